"""Every small slip that could be made in a working, whatever the problem."""

import itertools
import math
import operator
from collections.abc import Iterator
from dataclasses import replace
from enum import Enum
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from turbteach._inputs.arguments import CHOICES
from turbteach.homework._diagnosis.findings import Finding, InWorking
from turbteach.homework._diagnosis.pieces import formula, label
from turbteach.homework._working import Step

KELVIN = 273.15
_FACTORS = {"2": 2, "4": 4, "π": math.pi, "10": 10, "100": 100, "1,000": 1000}
_EXPONENTS = [2, 3, 4, 1 / 2, 1 / 3, 2 / 3, 1 / 4, 3 / 4]
_SUMS, _PRODUCTS = (operator.add, operator.sub), (operator.mul, operator.truediv)
#: No sound working passes through the result of one of these, as it may through half a product.
_TELLING = {
    InWorking.DECIMAL_POINT,
    InWorking.LOG10_FOR_LN,
    InWorking.LN_FOR_LOG10,
    InWorking.TEN_FOR_E,
    InWorking.POWER_IN_LOGARITHM,
    InWorking.EXPONENT_WRITTEN,
    InWorking.EXPONENT_ROUNDED,
    InWorking.EXPONENT_UNBRACKETED,
    InWorking.KEYWORD_LEFT_OUT,
    InWorking.KEYWORD_WRONG,
}
#: These are clearer as "you wrote X where Y belongs", if X and Y are short enough to write.
_BEST_WRITTEN_OUT = {
    InWorking.FRACTION_TURNED,
    InWorking.SUBTRACTION_TURNED,
    InWorking.NO_COMPLEMENT,
    InWorking.BRACKET,
    InWorking.EXPONENT_MISSES,
}


class Slip(NamedTuple):
    finding: Finding
    changes: dict[Step, Step]
    #: Whether it only repeats what another slip says better, as by skipping a stage of the working.
    is_an_echo: bool = False

    @property
    def kind(self) -> Enum:
        return kind_of(self.finding)

    @property
    def is_telling(self) -> bool:
        return self.kind in _TELLING

    @property
    def only_leaves_out(self) -> bool:
        """Whether a sound working might keep its result in a variable, on the way to the next."""
        omissions = InWorking.MISSING, InWorking.NOT_DIVIDED, InWorking.POWER_LOST
        return self.is_an_echo or self.kind in (*omissions, InWorking.NO_LOGARITHM)


def kind_of(finding: Finding) -> Enum:
    """Whatever the place that it is said to be in."""
    return finding.facts.get("slip", finding).kind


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


def without_place(finding: Finding, quantity: Step) -> Finding:
    """For a reply that has already named the quantity."""
    return finding.facts["slip"] if finding.facts.get("quantity") == label(quantity) else finding


def in_working(answer: Step, quantities: list[Step]) -> Iterator[Slip]:
    """Each slip made once, and made in every use of the formula that holds it."""
    where = places(answer)
    copies: dict[object, list[Slip]] = {}
    for kind, slip in itertools.chain(_in_arithmetic(where), _in_quantities(where, quantities)):
        copies.setdefault((kind, *(step.site for step in slip.changes)), []).append(slip)
    for same in copies.values():
        if len(same) > 1:
            yield same[-1]._replace(changes={k: v for s in same for k, v in s.changes.items()})
        yield from same


def _in_arithmetic(where: dict[Step, Step | None]) -> Iterator[tuple[object, Slip]]:
    for step, place in reversed(where.items()):
        possible = itertools.chain(_in_operation(step), _in_brackets(step))
        for kind, (finding, instead) in enumerate(possible):
            is_the_whole_answer = place is None and step is next(iter(where))
            if finding.kind in _BEST_WRITTEN_OUT and not is_the_whole_answer:
                finding = _written_out(instead, step) or finding
            yield kind, Slip(located(finding, place), {step: instead})


def _written_out(theirs: Step, ours: Step) -> Finding | None:
    wrong, right = formula(theirs), formula(ours)
    return Finding(InWorking.WROTE, theirs=wrong, ours=right) if wrong and right else None


def _complemented(step: Step) -> Step | None:
    """The x of a step that is 1 − x."""
    if step.operation not in _SUMS or not step.inputs[0].is_number or step.inputs[0].constant != 1:
        return None
    second = step.inputs[1]
    if step.operation is operator.sub:
        return second
    return second.inputs[0] if second.operation is operator.neg else None


def _in_operation(step: Step) -> Iterator[tuple[Finding, Any]]:
    operation, inputs = step.operation, step.inputs
    if operation in _SUMS + _PRODUCTS:
        if inner := _complemented(step):
            yield Finding(InWorking.NO_COMPLEMENT, piece=label(inner, "term")), inner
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
        without = step.with_input(index, 0 if is_a_sum else 1)
        if step.operation is operator.truediv and index == 1:
            divisor = formula(operand) if operand.is_number else None
            yield Finding(InWorking.NOT_DIVIDED, piece=divisor or piece), without
        elif index == 1 and _complemented(step):  # "you left out x" could be read as "put in an x"
            yield _written_out(Step(1), step) or Finding(InWorking.MISSING, piece=piece), without
        else:
            yield Finding(InWorking.MISSING, piece=piece), without
        if is_a_sum:
            yield Finding(InWorking.SIGN, piece=piece), step.with_input(index, -operand)
        elif not (operand.is_number and operand.constant in (2, 4)):  # those read better as factors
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
        yield Finding(InWorking.POWER_IN_LOGARITHM, piece=piece, power=power), inside
    yield Finding(InWorking.EXPONENT_SIGN, piece=piece), base**-exponent
    yield from ((finding, top / bottom) for finding, top, bottom in _unbracketed(base, exponent))
    yield Finding(InWorking.EXPONENT_AS_FACTOR, piece=piece), base * exponent
    others = [1 / exponent]
    if exponent.is_number and exponent.constant:
        values = [1 / abs(exponent.constant), *_EXPONENTS]
        others = [Step(math.copysign(value, exponent.constant)) for value in values]
        for digits in (1, 2, 3) if round(exponent.constant, 3) != exponent.constant else ():
            for rounding in (round, math.trunc):
                rounded = rounding(exponent.constant * 10**digits) / 10**digits
                yield Finding(InWorking.EXPONENT_ROUNDED), base**rounded
    for other in others:
        if (ours := formula(exponent)) and (theirs := formula(other)):
            yield Finding(InWorking.EXPONENT_WRITTEN, theirs=theirs, ours=ours), base**other
        else:
            yield Finding(InWorking.EXPONENT_WRONG, piece=piece), base**other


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
    complements = {each for step in where if _complemented(step) for each in (step, step.inputs[1])}
    for quantity in used:
        uses = [(s, i) for s in where for i, source in enumerate(s.inputs) if source is quantity]
        for finding, instead in _misused(quantity, quantities):
            is_an_echo = bool(instead.name) and instead in quantity.sources
            # Inside 1 − x, "one minus x" would describe the opposite of what the student wrote.
            barred = complements if finding.kind is InWorking.ONE_MINUS else set()
            allowed = [(step, index) for step, index in uses if step not in barred]
            if quantity not in instead.sources and (allowed or not uses):
                yield finding, Slip(finding, {quantity: instead}, is_an_echo)
            for step, index in allowed if len(uses) > 1 else ():
                if step in instead.sources:
                    continue
                if where[step]:
                    there = located(finding, where[step])
                else:
                    there = Finding(InWorking.IN_ONE_PLACE, slip=finding)
                change = {step: step.with_input(index, instead)}
                # A power of the base of a power is only another way to get its exponent wrong.
                is_a_base = step.operation is instead.operation is operator.pow
                yield (finding, index), Slip(there, change, is_an_echo or is_a_base)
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
        kind = InWorking.UNIT if factor >= 100 else InWorking.SCALED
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
