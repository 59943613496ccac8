"""What a message calls a step of the working: its name, its formula, or what it holds."""

import math
import operator
import re
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from turbteach.homework._diagnosis.comparing import listed
from turbteach.homework._diagnosis.findings import Piece
from turbteach.homework._working import Step

#: How tightly a formula binds, and so whether it needs brackets inside another.
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_SIGNS = {
    operator.add: (" + ", _SUM, _SUM, _SUM),
    operator.sub: (" − ", _SUM, _SUM, _PRODUCT),
    operator.mul: (" × ", _PRODUCT, _PRODUCT, _PRODUCT),
    operator.truediv: ("/", _PRODUCT, _POWER, _POWER),
    operator.pow: ("^", _POWER, _ATOM, _ATOM),
}
_FUNCTIONS = {np.log.__call__: "ln", np.log10.__call__: "log₁₀", np.exp.__call__: "exp"}
#: A longer formula would be hard to read in a sentence, and would give too much away.
_LONGEST = 24


class _Unwritable(Exception):
    pass


def label(step: Step, noun: str = "factor") -> Piece:
    if step.name:
        return Piece(step.name, (step.name,))
    written = formula(step)
    if step.is_number:
        return Piece(f"the {written.words}" if written else f"a constant {noun}")
    names = tuple(dict.fromkeys(_names_in(step)))[:3]
    if written:
        return Piece(f"the {noun} {written.words}", names)
    if step.operation is operator.pow and step.inputs[0].name:
        return Piece(f"the power of {names[0]}", names[:1])
    return Piece(f"the {noun} that holds {listed(names)}" if names else f"a {noun}", names)


def formula(step: Step) -> Piece | None:
    """The step in symbols, if it is short and every quantity in it has a symbol."""
    try:
        words, _ = _written(step)
    except _Unwritable:
        return None
    names = (step.name,) if step.name else tuple(_names_in(step))
    return Piece(words, names) if len(words) <= _LONGEST else None


def _names_in(step: Step) -> Iterator[str]:
    for source in step.inputs:
        yield from [source.name] if source.name else _names_in(source)


def _written(step: Step) -> tuple[str, int]:
    if step.name:
        symbol = re.sub(r"^\w+'s (?=f$)", "", step.name).strip("`")
        if re.search(r"[a-z]{2} | [a-z]{3}", symbol):
            raise _Unwritable
        return symbol, _SUM if " " in symbol else _PRODUCT if "/" in symbol else _ATOM
    if step.is_number:
        words = _number(step.constant)
        return words, _PRODUCT if re.search("[/−]", words) else _ATOM
    if step.operation in _FUNCTIONS:
        return f"{_FUNCTIONS[step.operation]}({_written(step.inputs[0])[0]})", _ATOM
    if step.operation is operator.neg:
        return f"−{_bracketed(step.inputs[0], _PRODUCT)}", _SUM
    if step.operation not in _SIGNS:
        raise _Unwritable
    left, right = step.inputs
    if step.operation is operator.pow and right.is_number and right.constant == 0.5:
        return f"√{_bracketed(left, _ATOM)}", _POWER
    if step.operation is operator.pow and right.is_number and right.constant == 2:
        return f"{_bracketed(left, _ATOM)}²", _POWER
    sign, binding, left_needs, right_needs = _SIGNS[step.operation]
    words = _bracketed(left, left_needs) + sign + _bracketed(right, right_needs)
    return words.replace("+ −", "− "), binding


def _bracketed(step: Step, needs: int) -> str:
    words, binding = _written(step)
    return words if binding >= needs else f"({words})"


def _number(value: float) -> str:
    """Only a number that the working spells out is quoted. Those of an expression are its answer."""
    if value == math.pi:
        return "π"
    if type(value) not in (int, float) and value != 1:
        raise _Unwritable
    if float(f"{value:.5g}") == value and abs(value) != 1.5:  # which is usually an exponent, 3/2
        return f"{value:,g}".replace("-", "−")
    if math.isclose(fraction := Fraction(value).limit_denominator(12), value, rel_tol=1e-12):
        return str(fraction).replace("-", "−")
    raise _Unwritable
