"""A key's working: arithmetic that remembers its steps, so that it can be redone with a slip in it.

>>> radius = named("the radius", 3.0)
>>> area = np.pi * radius**2
>>> round(value_of(area), 1), round(worked(area, {radius: Step(6.0)}, {}), 1)
(28.3, 113.1)
"""

import inspect
import math
import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy.optimize import brentq

_OPERATORS: dict[Any, Callable[..., Any]] = {
    np.add: operator.add,
    np.subtract: operator.sub,
    np.multiply: operator.mul,
    np.true_divide: operator.truediv,
    np.power: operator.pow,
}
_ROOTS: dict[Any, float] = {np.sqrt: 1 / 2, np.cbrt: 1 / 3}


def _operator(operation: Callable[..., Any], reflected: bool = False) -> Callable[..., "Step"]:
    def method(*operands: Any) -> "Step":
        return _step(operation, *(operands[::-1] if reflected else operands))

    return method


@dataclass(frozen=True, eq=False)
class Step:
    """A constant, or an operation on other steps, of which the last may be passed by keyword."""

    constant: Any = None
    operation: Callable[..., Any] | None = None
    inputs: tuple["Step", ...] = ()
    keywords: tuple[str, ...] = ()
    name: str = ""
    part: str = ""  #: the earlier part that asked for this value
    site: object = None  #: where it was written: a formula used twice has the same slip twice

    __add__, __radd__ = _operator(operator.add), _operator(operator.add, True)
    __sub__, __rsub__ = _operator(operator.sub), _operator(operator.sub, True)
    __mul__, __rmul__ = _operator(operator.mul), _operator(operator.mul, True)
    __truediv__, __rtruediv__ = _operator(operator.truediv), _operator(operator.truediv, True)
    __pow__, __rpow__ = _operator(operator.pow), _operator(operator.pow, True)
    __neg__, __abs__ = _operator(operator.neg), _operator(abs)

    def __array_ufunc__(self, ufunc: Any, method: str, *operands: Any) -> "Step":
        if ufunc in _ROOTS:
            return self ** _ROOTS[ufunc]
        return _step(_OPERATORS.get(ufunc, getattr(ufunc, method)), *operands)

    @cached_property
    def sources(self) -> dict["Step", None]:
        """This step and all that it rests on, each after its own inputs."""
        return {source: None for step in self.inputs for source in step.sources} | {self: None}

    @property
    def is_number(self) -> bool:
        return isinstance(self.constant, int | float)

    @property
    def is_given(self) -> bool:
        """Whether it is a name for a constant, with no working behind it."""
        return len(self.sources) <= 2

    def with_input(self, index: int, other: Any) -> "Step":
        inputs = (*self.inputs[:index], as_step(other), *self.inputs[index + 1 :])
        return replace(self, inputs=inputs)


def as_step(value: Any) -> Step:
    if isinstance(value, list | tuple) and any(isinstance(item, Step) for item in value):
        return _step(_together, *value)
    return value if isinstance(value, Step) else Step(value)


def _step(operation: Callable[..., Any], *inputs: Any) -> Step:
    frame: Any = inspect.currentframe()
    while frame.f_code.co_filename == __file__:
        frame = frame.f_back
    site = (frame.f_code, frame.f_lasti)
    return Step(operation=operation, inputs=tuple(map(as_step, inputs)), site=site)


def _together(*values: Any) -> np.ndarray:
    return np.array(values)


def _first(value: Any, *_: Any) -> Any:
    return value


def named(name: str, value: Any, part: str = "") -> Any:
    """A quantity that a message may name, and that is the answer to ``part`` if one is given."""
    return replace(_step(_first, value), name=name, part=part)


def call(function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    """One step, done by a function that knows nothing of steps."""
    step = _step(operator.call, function, *arguments, *keywords.values())
    return replace(step, keywords=tuple(keywords))


def entries(values: Any, *names: str) -> list[Any]:
    """A name for each of the values that one step gives."""
    return [named(name, call(operator.getitem, values, index)) for index, name in enumerate(names)]


def root(name: str, residual: Callable[[Any], Any], low: float, high: float) -> Any:
    """The named quantity at which ``residual``, itself worked in steps, is zero."""
    unknown = named(name, math.nan)
    return named(name, _step(brentq, residual(unknown), unknown, (low, high)))


def marked_as(value: Any, *, worked_as: Any) -> Any:
    """For a key whose right value comes by another route than the one that students take."""
    return _step(_first, value, worked_as)


def carried(part: str, value: Any, symbols: Sequence[Any], *numbers: Any) -> Any:
    """A number, for which the student's expression from ``part`` is tried with ``numbers`` in it."""

    def evaluated(value: Any, *values: Any) -> Any:
        is_expression = hasattr(value, "subs")
        return float(value.subs(zip(symbols, values, strict=True))) if is_expression else value

    return call(evaluated, named("", value, part=part), *numbers)


def students_route(value: Any) -> Step:
    step = as_step(value)
    return step.inputs[1] if step.operation is _first and not step.name else step


def worked(
    step: Step,
    changes: Mapping[Step, Step],
    known: dict[Step, Any],
    touched_before: dict[Step, Any] | None = None,
) -> Any:
    """The value, with some steps changed for others. ``known`` keeps what no change touches.

    ``touched_before`` keeps the rest, for a caller who asks for several steps with the same changes.
    """
    touched = {} if touched_before is None else touched_before

    def value(step: Step) -> Any:
        if step in changes:
            return value(changes[step])
        store = known if step.sources.keys().isdisjoint(changes) else touched
        if step not in store:
            store[step] = compute(step)
        return store[step]

    def compute(step: Step) -> Any:
        if step.operation is None:
            return step.constant
        if step.operation is brentq:
            residual, unknown, bracket = step.inputs
            # What does not depend on the unknown is worked out once, and not at every iteration.
            varying = [source for source in residual.sources if unknown in source.sources]
            inputs = {each for source in varying for each in source.inputs} - {*varying}
            fixed = {**changes, **{each: Step(value(each)) for each in inputs if each.inputs}}
            return brentq(
                lambda x: worked(residual, {**fixed, unknown: Step(x)}, known), *bracket.constant
            )
        values = [value(source) for source in step.inputs]
        if step.operation in _OPERATORS.values():
            return step.operation(*values)
        split = len(values) - len(step.keywords)
        keywords = dict(zip(step.keywords, values[split:], strict=True))
        return value_of(step.operation(*values[:split], **keywords))

    return value(step)


def value_of(value: Any) -> Any:
    """The value of a step, or of a list of steps. Anything else is returned as it is."""
    step = as_step(value)
    return worked(step, {}, {}) if step.operation else step.constant
