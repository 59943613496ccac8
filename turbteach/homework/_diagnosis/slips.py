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
from turbteach.homework._diagnosis.findings import Finding, InWorking, Piece
from turbteach.homework._working import Step

KELVIN = 273.15
_FACTORS = {"2": 2, "4": 4, "π": math.pi, "10": 10, "100": 100, "1,000": 1000}
_EXPONENTS = [2, 3, 4, 1 / 2, 1 / 3, 2 / 3, 1 / 4, 3 / 4]
_SUMS, _PRODUCTS = (operator.add, operator.sub), (operator.mul, operator.truediv)


class Slip(NamedTuple):
    finding: Finding
    changes: dict[Step, Step]


def label(step: Step, noun: str = "factor") -> Piece:
    """What a message calls a step. Only a number that the working spells out is quoted."""
    if step.name:
        return Piece(step.name, (step.name,))
    if step.is_number:
        if type(step.constant) in (int, float) and float(f"{step.constant:.5g}") == step.constant:
            return Piece(f"the {step.constant:,g}")
        return Piece("π" if step.constant == math.pi else "a number")
    names = tuple(dict.fromkeys(_names_in(step)))[:3]
    if step.operation is operator.pow and step.inputs[0].name:
        return Piece(f"the power of {names[0]}", names[:1])
    return Piece(f"the {noun} with {listed(names)}" if names else f"a {noun}", names)


def _names_in(step: Step) -> Iterator[str]:
    for source in step.inputs:
        yield from [source.name] if source.name else _names_in(source)


def places(answer: Step) -> dict[Step, Step | None]:
    """For each step, the named quantity that it helps to work out, if there is one."""
    found: dict[Step, Step | None] = {answer.inputs[0]: None}
    for step in reversed(answer.inputs[0].sources):
        for source in step.inputs:
            found.setdefault(source, step if step.name else found[step])
    return found


def located(finding: Finding, quantity: Step | None) -> Finding:
    if quantity is None:
        return finding
    return Finding(InWorking.SOMEWHERE, slip=finding, quantity=label(quantity))


def in_working(answer: Step, quantities: list[Step]) -> Iterator[Slip]:
    """Each slip made once, and made in every use of the formula that holds it."""
    where = places(answer)
    copies: dict[object, list[Slip]] = {}
    for kind, slip in itertools.chain(_in_arithmetic(where), _in_quantities(where, quantities)):
        copies.setdefault((kind, *(step.site for step in slip.changes)), []).append(slip)
    for same in copies.values():
        if len(same) > 1:
            yield Slip(same[-1].finding, {k: v for slip in same for k, v in slip.changes.items()})
        yield from same


def _in_arithmetic(where: dict[Step, Step | None]) -> Iterator[tuple[object, Slip]]:
    for step, place in reversed(where.items()):
        possible = itertools.chain(_in_operation(step), _in_brackets(step))
        for kind, (finding, instead) in enumerate(possible):
            yield kind, Slip(located(finding, place), {step: instead})


def _in_operation(step: Step) -> Iterator[tuple[Finding, Any]]:
    operation, inputs = step.operation, step.inputs
    if operation in _SUMS + _PRODUCTS:
        yield from _in_operands(step)
        if operation is operator.truediv:
            yield Finding(InWorking.FRACTION_TURNED), inputs[1] / inputs[0]
            if inputs[1].operation is operator.pow:
                for finding, top, bottom in _unbracketed(*inputs[1].inputs):
                    yield finding, inputs[0] / top / bottom
        if operation is operator.sub:
            yield Finding(InWorking.SUBTRACTION_TURNED), inputs[1] - inputs[0]
    elif operation is operator.pow:
        yield from _in_power(*inputs)
    elif operation == np.log.__call__:
        yield Finding(InWorking.LOG10_FOR_LN), np.log10(inputs[0])
        yield Finding(InWorking.NO_LOGARITHM), inputs[0]
    elif operation == np.log10.__call__:
        yield Finding(InWorking.LN_FOR_LOG10), np.log(inputs[0])
    elif operation == np.exp.__call__:
        yield Finding(InWorking.TEN_FOR_E), 10 ** inputs[0]
        yield Finding(InWorking.SIGN_IN_EXPONENTIAL), 1 / step.with_input(0, inputs[0])
    elif operation is operator.call:
        yield from _in_call(step)


def _in_operands(step: Step) -> Iterator[tuple[Finding, Any]]:
    """In one term of a sum, or in one factor of a product."""
    is_a_sum = step.operation in _SUMS
    for index, operand in enumerate(step.inputs):
        piece = label(operand, "term" if is_a_sum else "factor")
        yield Finding(InWorking.MISSING, piece=piece), step.with_input(index, 0 if is_a_sum else 1)
        if is_a_sum:
            yield Finding(InWorking.SIGN, piece=piece), step.with_input(index, -operand)
        else:
            turned = step.with_input(index, 1 / operand)
            yield Finding(InWorking.SIDE_OF_FRACTION, piece=piece), turned
        if operand.is_number and operand.constant % 1:
            for shift in (10, 0.1):
                moved = step.with_input(index, operand.constant * shift)
                yield Finding(InWorking.DECIMAL_POINT, piece=piece), moved


def _in_power(base: Step, exponent: Step) -> Iterator[tuple[Finding, Any]]:
    piece = label(base, "bracket")
    power = {2: "square", 0.5: "square root"}.get(
        exponent.is_number and exponent.constant, "exponent"
    )
    yield Finding(InWorking.POWER_LOST, piece=piece, power=power), base
    if base.operation in (np.log.__call__, np.log10.__call__):
        inside = base.with_input(0, base.inputs[0] ** exponent)
        yield Finding(InWorking.POWER_IN_LOGARITHM, power=power), inside
    yield Finding(InWorking.EXPONENT_SIGN, piece=piece), base**-exponent
    yield Finding(InWorking.EXPONENT_TURNED, piece=piece), base ** (1 / exponent)
    yield from ((finding, top / bottom) for finding, top, bottom in _unbracketed(base, exponent))
    yield Finding(InWorking.EXPONENT_AS_FACTOR, piece=piece), base * exponent
    for other in _EXPONENTS if exponent.is_number else ():
        instead = base ** math.copysign(other, exponent.constant)
        yield Finding(InWorking.EXPONENT_WRONG, piece=piece), instead


def _unbracketed(base: Step, exponent: Step) -> Iterator[tuple[Finding, Step, Any]]:
    """Python reads x**1/3 as x**1 over 3."""
    finding = Finding(InWorking.EXPONENT_UNBRACKETED, piece=label(base, "bracket"))
    if exponent.operation is operator.truediv:
        yield finding, base ** exponent.inputs[0], exponent.inputs[1]
    elif exponent.is_number and exponent.constant % 1:
        top, bottom = Fraction(exponent.constant).limit_denominator(12).as_integer_ratio()
        yield finding, base**top, bottom


def _in_call(step: Step) -> Iterator[tuple[Finding, Any]]:
    for index, keyword in enumerate(step.keywords, len(step.inputs) - len(step.keywords)):
        inputs = step.inputs[:index] + step.inputs[index + 1 :]
        keywords = tuple(other for other in step.keywords if other != keyword)
        without = replace(step, inputs=inputs, keywords=keywords)
        yield Finding(InWorking.KEYWORD_LEFT_OUT, keyword=keyword), without
        for choice in CHOICES.get(keyword, ()):
            finding = Finding(InWorking.KEYWORD_WRONG, keyword=keyword, choice=choice)
            yield finding, step.with_input(index, choice)


def _in_brackets(step: Step) -> Iterator[tuple[Finding, Any]]:
    """The operation reaches only one half of what a bracket should hold."""
    if step.operation not in (*_PRODUCTS, operator.pow, operator.sub):
        return
    inside = _SUMS + _PRODUCTS if step.operation is operator.pow else _SUMS
    for index, held in enumerate(step.inputs):
        bracket = held.inputs[0] if held.name else held
        if bracket.operation in inside:
            for half, operand in enumerate(bracket.inputs):
                instead = bracket.with_input(half, step.with_input(index, operand))
                if step.operation is operator.pow and index == 0:
                    missed = label(bracket.inputs[1 - half])
                    yield Finding(InWorking.EXPONENT_MISSES, piece=missed), instead
                elif held.name:
                    yield Finding(InWorking.BRACKET_ROUND, piece=label(held)), instead
                else:
                    yield Finding(InWorking.BRACKET), instead


def _in_quantities(
    where: dict[Step, Step | None], quantities: list[Step]
) -> Iterator[tuple[object, Slip]]:
    """A named quantity goes wrong wherever it is used, or in just one of its uses."""
    used = [quantity for quantity in quantities if quantity in where]
    for quantity in used:
        uses = [(s, i) for s in where for i, source in enumerate(s.inputs) if source is quantity]
        for finding, instead in _misused(quantity, quantities):
            if quantity not in instead.sources:
                yield finding, Slip(finding, {quantity: instead})
            for step, index in uses if len(uses) > 1 else ():
                if step in instead.sources:
                    continue
                if where[step]:
                    there = located(finding, where[step])
                else:
                    there = Finding(InWorking.IN_ONE_PLACE, slip=finding)
                yield (finding, index), Slip(there, {step: step.with_input(index, instead)})
    for one, other in itertools.combinations(used, 2):
        if one not in other.sources and other not in one.sources:
            finding = Finding(InWorking.SWAPPED, piece=label(one), other=label(other))
            yield finding, Slip(finding, {one: other.inputs[0], other: one.inputs[0]})


def _misused(quantity: Step, quantities: list[Step]) -> Iterator[tuple[Finding, Step]]:
    piece, [value] = label(quantity), quantity.inputs
    for other in quantities:
        if other.name != quantity.name:
            yield Finding(InWorking.STANDS_FOR, piece=piece, other=label(other)), other
    for shown, factor in _FACTORS.items():
        kind = InWorking.UNIT if factor >= 10 else InWorking.SCALED
        yield Finding(kind, piece=piece, factor=shown, side="large"), value * factor
        yield Finding(kind, piece=piece, factor=shown, side="small"), value / factor
    yield Finding(InWorking.TURNED, piece=piece), 1 / value
    yield Finding(InWorking.SIGN, piece=piece), -value
    yield Finding(InWorking.SQUARED, piece=piece), value**2
    for exponent in (1 / 2, 1 / 3, 2 / 3):
        yield Finding(InWorking.STRAY_EXPONENT, piece=piece), value**exponent
    yield Finding(InWorking.ONE_MINUS, piece=piece), 1 - value
    yield Finding(InWorking.AS_KELVIN, piece=piece), value + KELVIN
    yield Finding(InWorking.AS_CELSIUS, piece=piece), value - KELVIN
