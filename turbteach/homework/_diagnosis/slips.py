"""Every small slip that could be made in a working, whatever the problem."""

import itertools
import math
import operator
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from turbteach._inputs.arguments import CHOICES
from turbteach.homework._diagnosis.comparing import listed
from turbteach.homework._working import Step

KELVIN = 273.15
_FACTORS = {"2": 2, "4": 4, "π": math.pi, "10": 10, "100": 100, "1,000": 1000}
_EXPONENTS = [2, 3, 4, 1 / 2, 1 / 3, 2 / 3, 1 / 4, 3 / 4]
_SUMS, _PRODUCTS = (operator.add, operator.sub), (operator.mul, operator.truediv)


class Slip(NamedTuple):
    words: str
    changes: dict[Step, Step]


def label(step: Step, kind: str = "factor") -> str:
    """What a message calls a step. Only a number that the working spells out is quoted."""
    if step.name:
        return step.name
    if step.is_number:
        is_spelt = (
            type(step.constant) in (int, float) and float(f"{step.constant:.5g}") == step.constant
        )
        return (
            f"the {step.constant:,g}"
            if is_spelt
            else "π"
            if step.constant == math.pi
            else "a number"
        )
    names = list(dict.fromkeys(_names_in(step)))
    if step.operation is operator.pow and step.inputs[0].name:
        return f"the power of {names[0]}"
    return f"the {kind} with {listed(names[:3])}" if names else f"a {kind}"


def _names_in(step: Step) -> Iterator[str]:
    for source in step.inputs:
        yield from [source.name] if source.name else _names_in(source)


def places(answer: Step) -> dict[Step, str]:
    """For each step, the words that say which named quantity it helps to work out."""
    found = {answer.inputs[0]: ""}
    for step in reversed(answer.inputs[0].sources):
        for source in step.inputs:
            found.setdefault(source, f" in {step.name}" if step.name else found[step])
    return found


def in_working(answer: Step, quantities: list[Step]) -> Iterator[Slip]:
    """Each slip made once, and made in every use of the formula that holds it."""
    where = places(answer)
    copies: dict[object, list[Slip]] = {}
    for kind, slip in itertools.chain(_in_arithmetic(where), _in_quantities(where, quantities)):
        copies.setdefault((kind, *(step.site for step in slip.changes)), []).append(slip)
    for same in copies.values():
        if len(same) > 1:
            yield Slip(same[-1].words, {k: v for slip in same for k, v in slip.changes.items()})
        yield from same


def _in_arithmetic(where: dict[Step, str]) -> Iterator[tuple[object, Slip]]:
    for step, place in reversed(where.items()):
        possible = itertools.chain(_in_operation(step), _in_brackets(step))
        for kind, (words, instead) in enumerate(possible):
            yield kind, Slip(words + place, {step: instead})


def _in_operation(step: Step) -> Iterator[tuple[str, Any]]:
    operation, inputs = step.operation, step.inputs
    if operation in _SUMS + _PRODUCTS:
        kind, nothing = ("term", 0) if operation in _SUMS else ("factor", 1)
        for index, operand in enumerate(inputs):
            name = label(operand, kind)
            yield f"{name} is missing", step.with_input(index, nothing)
            if kind == "term":
                yield f"{name} has the wrong sign", step.with_input(index, -operand)
            else:
                turned = step.with_input(index, 1 / operand)
                yield f"{name} is on the wrong side of a fraction", turned
            if operand.is_number and operand.constant % 1:
                for shift in (10, 0.1):
                    moved = step.with_input(index, operand.constant * shift)
                    yield f"{name} has its decimal point in the wrong place", moved
        if operation is operator.truediv:
            yield "a fraction is upside down", inputs[1] / inputs[0]
            if inputs[1].operation is operator.pow:
                for words, top, bottom in _unbracketed(*inputs[1].inputs):
                    yield words, inputs[0] / top / bottom
        if operation is operator.sub:
            yield "a subtraction is the wrong way round", inputs[1] - inputs[0]
    elif operation is operator.pow:
        yield from _in_power(*inputs)
    elif operation == np.log.__call__:
        yield "log₁₀ stands for ln (which NumPy calls np.log)", np.log10(inputs[0])
        yield "the logarithm is missing", inputs[0]
    elif operation == np.log10.__call__:
        yield "ln stands for log₁₀ (which NumPy calls np.log10)", np.log(inputs[0])
    elif operation == np.exp.__call__:
        yield "a power of 10 stands for the exponential", 10 ** inputs[0]
        yield "the exponential has the wrong sign inside it", 1 / step.with_input(0, inputs[0])
    elif operation is operator.call:
        yield from _in_call(step)


def _in_power(base: Step, exponent: Step) -> Iterator[tuple[str, Any]]:
    name = label(base, "bracket")
    power = {2: "square", 0.5: "square root"}.get(
        exponent.is_number and exponent.constant, "exponent"
    )
    yield f"{name} has lost its {power}", base
    if base.operation in (np.log.__call__, np.log10.__call__):
        yield f"the {power} is inside the logarithm", base.with_input(0, base.inputs[0] ** exponent)
    yield f"the exponent of {name} has the wrong sign", base**-exponent
    yield f"the exponent of {name} is upside down", base ** (1 / exponent)
    yield from ((words, top / bottom) for words, top, bottom in _unbracketed(base, exponent))
    yield f"{name} is multiplied by its exponent (a power is **)", base * exponent
    for other in _EXPONENTS if exponent.is_number else ():
        yield f"the exponent of {name} is wrong", base ** math.copysign(other, exponent.constant)


def _unbracketed(base: Step, exponent: Step) -> Iterator[tuple[str, Step, Any]]:
    """Python reads x**1/3 as x**1 over 3."""
    words = f"the exponent of {label(base, 'bracket')} is a fraction without its brackets"
    if exponent.operation is operator.truediv:
        yield words, base ** exponent.inputs[0], exponent.inputs[1]
    elif exponent.is_number and exponent.constant % 1:
        top, bottom = Fraction(exponent.constant).limit_denominator(12).as_integer_ratio()
        yield words, base**top, bottom


def _in_call(step: Step) -> Iterator[tuple[str, Any]]:
    for index, keyword in enumerate(step.keywords, len(step.inputs) - len(step.keywords)):
        inputs = step.inputs[:index] + step.inputs[index + 1 :]
        keywords = tuple(other for other in step.keywords if other != keyword)
        without = replace(step, inputs=inputs, keywords=keywords)
        yield f"`{keyword}=` is left out or has its default value", without
        for choice in CHOICES.get(keyword, ()):
            yield f'`{keyword}` is "{choice}"', step.with_input(index, choice)


def _in_brackets(step: Step) -> Iterator[tuple[str, Any]]:
    """The operation reaches only one half of what a bracket should hold."""
    if step.operation not in (*_PRODUCTS, operator.pow, operator.sub):
        return
    inside = _SUMS + _PRODUCTS if step.operation is operator.pow else _SUMS
    for index, held in enumerate(step.inputs):
        bracket = held.inputs[0] if held.name else held
        if bracket.operation in inside:
            for half, operand in enumerate(bracket.inputs):
                instead = bracket.with_input(half, step.with_input(index, operand))
                around = f" round {held.name}" if held.name else ""
                if step.operation is operator.pow and index == 0:
                    yield f"an exponent misses {label(bracket.inputs[1 - half])}", instead
                else:
                    yield f"a bracket{around} is missing or misplaced", instead


def _in_quantities(where: dict[Step, str], quantities: list[Step]) -> Iterator[tuple[object, Slip]]:
    """A named quantity goes wrong wherever it is used, or in just one of its uses."""
    used = [quantity for quantity in quantities if quantity in where]
    for quantity in used:
        uses = [(s, i) for s in where for i, source in enumerate(s.inputs) if source is quantity]
        for words, instead in _misused(quantity, quantities):
            if quantity not in instead.sources:
                yield words, Slip(words, {quantity: instead})
            for step, index in uses if len(uses) > 1 else ():
                if step not in instead.sources:
                    changed = {step: step.with_input(index, instead)}
                    yield (words, index), Slip(words + (where[step] or " in one place"), changed)
    for one, other in itertools.combinations(used, 2):
        if one not in other.sources and other not in one.sources:
            words = f"{one.name} and {other.name} have changed places"
            yield words, Slip(words, {one: other.inputs[0], other: one.inputs[0]})


def _misused(quantity: Step, quantities: list[Step]) -> Iterator[tuple[str, Step]]:
    name, [value] = quantity.name, quantity.inputs
    for other in quantities:
        if other.name != name:
            yield f"{other.name} stands for {name}", other
    for words, factor in _FACTORS.items():
        why = " (check its unit)" * (factor >= 10)
        yield f"{name} is {words} times too large{why}", value * factor
        yield f"{name} is {words} times too small{why}", value / factor
    yield f"{name} is upside down", 1 / value
    yield f"{name} has the wrong sign", -value
    yield f"{name} is squared", value**2
    for exponent in (1 / 2, 1 / 3, 2 / 3):
        yield f"{name} has a fractional exponent that does not belong", value**exponent
    yield f"one minus {name} stands for {name}", 1 - value
    yield f"{name} has 273.15 added to it, as if in kelvin", value + KELVIN
    yield f"{name} has 273.15 taken from it, as if in Celsius", value - KELVIN
