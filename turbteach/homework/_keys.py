"""Answer keys: what is right, what the usual mistakes give, and what to say about either."""

import cmath
import contextlib
import copy
import io
import math
import random
import re
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from turbteach._inputs.arguments import as_floats, bare_floats
from turbteach._inputs.units import has_unit, si_unit

NOT_ANSWERED = "not answered yet"


class Wrong(AssertionError):
    """An answer is not right. The message is for the student, and never holds the right one."""


class Key:
    within: float
    mistakes: Mapping[str, Any]

    def require(self, answer: Any) -> None:
        """Raise ``AssertionError``, with a message for the student, unless the answer is right."""
        if answer is None or answer is Ellipsis:
            raise Wrong(NOT_ANSWERED)
        with quietly():
            right, theirs = self._values(self._right), self._values(self._accepted(answer))
            if _distance(theirs, right) <= self.within:
                return
            distances = {
                why: _distance(theirs, self._values(m)) for why, m in self.mistakes.items()
            }
        likeliest = min(distances, key=distances.__getitem__, default="")
        if likeliest and distances[likeliest] <= self.within:
            raise Wrong(likeliest)
        raise Wrong(_general_hint(theirs, right, self.within) or self._last_resort(theirs, right))

    @property
    def _right(self) -> Any:
        raise NotImplementedError

    def _accepted(self, answer: Any) -> Any:
        """The answer, if it is the right kind of thing."""
        raise NotImplementedError

    def _values(self, answer: Any) -> np.ndarray:
        """The numbers by which answers are compared."""
        raise NotImplementedError

    def _last_resort(self, theirs: np.ndarray, right: np.ndarray) -> str:
        return "That is not it, and it is not a mistake that I recognise. Try the hints."


@contextlib.contextmanager
def quietly() -> Iterator[None]:
    # nbgrader fails a test cell that writes to standard error, even if the answer is right.
    with warnings.catch_warnings(action="ignore"), contextlib.redirect_stderr(io.StringIO()):
        yield


def _errors(theirs: np.ndarray, right: np.ndarray) -> np.ndarray:
    """Relative errors, or absolute ones where the right value is zero."""
    return abs(theirs - right) / np.where(abs(right) > 1e-300, abs(right), 1)


def _distance(theirs: np.ndarray, right: np.ndarray) -> float:
    if theirs.shape != right.shape:
        return math.inf
    return float(np.nan_to_num(_errors(theirs, right), nan=math.inf).max())


def _general_hint(theirs: np.ndarray, right: np.ndarray, within: float) -> str:
    if theirs.shape != right.shape:
        return (
            f"I expected {right.size} value{'s' * (right.size != 1)} in all, and got {theirs.size}."
        )
    if _distance(-theirs, right) <= within:
        return "The size is right, but check the sign."
    if any(_distance(theirs * 10.0**n, right) <= within for n in range(-9, 10)):
        return "The digits are right, but not the power of ten. Check the units, or percent."
    if _distance(theirs, right) <= max(5 * within, 1e-3):
        return (
            f"Close, but not within {100 * within:g}%. Look for early rounding, a dropped small "
            "term, a coarse grid or an unfinished iteration."
        )
    return ""


def _real(what: str, value: Any) -> np.ndarray:
    if getattr(value, "free_symbols", None):
        left = ", ".join(sorted(_plain_name(symbol) for symbol in value.free_symbols))
        raise Wrong(f"{what} still has symbols in it ({left}). Put numbers in with .subs().")
    try:
        values = bare_floats(what, value)
    except (TypeError, ValueError):
        hint = {
            "str": " Leave out the quotes and the unit.",
            "function": " Did you forget to call it?",
            "Solution": " Did you mean its .Nu?",
        }.get(type(value).__name__, "")
        if isinstance(value, complex | np.complexfloating):
            hint = " Did a negative number get raised to a fractional power?"
        raise Wrong(
            f"{what} should be a real number, not a {type(value).__name__}.{hint}"
        ) from None
    if not np.isfinite(values).all():
        raise Wrong(
            f"{what} is NaN or infinite. Look for a division by zero, or for a root or logarithm "
            "of a negative number."
        )
    return values


@dataclass(frozen=True)
class Number(Key):
    """A number or an array, to the relative tolerance ``within``.

    ``mistakes`` maps a message to the value that the mistake gives. A key does not know the unit
    that its question asks for, so a pint quantity is right if it matches in SI, or as it is written.

    >>> Number(0.005, mistakes={"That is Darcy's factor.": 0.02}).require(0.00502)
    """

    value: Any
    within: float = 0.01
    mistakes: Mapping[str, Any] = field(default_factory=dict)

    def require(self, answer: Any) -> None:
        if has_unit([answer, self.value]):
            with contextlib.suppress(TypeError, ValueError):
                unit = si_unit(self.value, answer)
                theirs, right = (as_floats("it", v, unit).ravel() for v in (answer, self.value))
                if _distance(theirs, right) <= self.within:
                    return
        super().require(answer)

    @property
    def _right(self) -> Any:
        return self.value

    def _accepted(self, answer: Any) -> Any:
        return _real("Your answer", answer)

    def _values(self, answer: Any) -> np.ndarray:
        return np.ravel(np.asarray(answer, float))


@dataclass(frozen=True)
class Function(Key):
    """A function, which must match ``reference`` on each tuple of arguments in ``trials``.

    ``mistakes`` maps a message to a function that makes the mistake.

    >>> Function(lambda Re: 16 / Re, trials=[(100,), (900,)]).require(lambda x: 16 * x**-1)
    """

    reference: Callable[..., Any]
    trials: Sequence[tuple[Any, ...]]
    within: float = 0.001
    mistakes: Mapping[str, Callable[..., Any]] = field(default_factory=dict)

    @property
    def _right(self) -> Any:
        return self.reference

    def _accepted(self, answer: Any) -> Any:
        if not callable(answer):
            raise Wrong(
                f"I need the function itself, not a {type(answer).__name__}. Define it with def, "
                "and do not reuse its name for a value."
            )

        def guarded(*arguments: Any) -> Any:
            call = f"with the arguments {_shown(arguments)}"
            try:
                result = answer(*arguments)
            except (Exception, SystemExit) as error:
                if isinstance(error, NotImplementedError):
                    raise Wrong(NOT_ANSWERED) from None
                raise Wrong(
                    f"Your function raised {type(error).__name__} {call}: {error}"
                ) from None
            if result is None or result is Ellipsis:
                raise Wrong(f"{NOT_ANSWERED}: the function returns nothing")
            return _real(f"What your function returns {call}", result)

        return guarded

    def _values(self, answer: Any) -> np.ndarray:
        results = [answer(*copy.deepcopy(arguments)) for arguments in self.trials]
        return np.concatenate([np.ravel(np.asarray(result, float)) for result in results])

    def _last_resort(self, theirs: np.ndarray, right: np.ndarray) -> str:
        if np.ptp(theirs) == 0:
            return "Your function gives the same value whatever it is given. Use its arguments."
        sizes = [np.size(self.reference(*arguments)) for arguments in self.trials]
        failed = np.repeat(np.arange(len(sizes)), sizes)[_errors(theirs, right) > self.within]
        return (
            f"It is right for {len(sizes) - len(set(failed))} of my {len(sizes)} trials. "
            f"It is wrong with the arguments {_shown(self.trials[failed[0]])}."
        )


def _shown(arguments: tuple[Any, ...]) -> str:
    def one(value: Any) -> str:
        return f"{value:g}" if isinstance(value, float) else " ".join(repr(value).split())[:40]

    return f"({', '.join(map(one, arguments))})"


@dataclass(frozen=True)
class Expression(Key):
    """A SymPy expression, in any equivalent form. Of an equation, the right side is taken.

    Forms are compared at twelve points, with each symbol between 0.3 and 3 unless ``domain`` gives
    it another (low, high). ``mistakes`` maps a message to the expression that the mistake gives.

    >>> from sympy import Symbol
    >>> x = Symbol("x")
    >>> Expression((x + 1) ** 2).require(x**2 + 2 * x + 1)
    """

    expression: Any
    within: float = 1e-6
    mistakes: Mapping[str, Any] = field(default_factory=dict)
    domain: Mapping[Any, tuple[float, float]] = field(default_factory=dict)

    @property
    def _right(self) -> Any:
        return self.expression

    def _accepted(self, answer: Any) -> Any:
        import sympy

        if isinstance(answer, list | tuple | dict | set):
            raise Wrong("I need one expression. sp.solve gives a collection: pick one out of it.")
        if isinstance(answer, sympy.Equality):
            answer = answer.rhs
        if isinstance(answer, int | float | np.number) and not isinstance(answer, bool):
            answer = sympy.sympify(answer)
        if not isinstance(answer, sympy.Expr):
            raise Wrong(f"I need a SymPy expression, not a {type(answer).__name__}.")
        if answer.has(sympy.nan, sympy.zoo):
            raise Wrong("Your expression is undefined. Try sp.limit in place of .subs.")
        return answer

    def _values(self, answer: Any) -> np.ndarray:
        import sympy

        domain = {_plain_name(symbol): span for symbol, span in self.domain.items()}
        expression, values = sympy.sympify(answer).doit(), []
        for trial in range(12):
            # Seeded by name, so that a symbol which the student declared afresh gets the same value.
            point = {}
            for symbol in expression.free_symbols:
                name = _plain_name(symbol)
                drawn = random.Random(f"{name} {trial}").uniform(*domain.get(name, (0.3, 3)))
                point[symbol] = sympy.Float(drawn, 30)
            try:
                value = complex(expression.xreplace(point).evalf(30, chop=1e-20))
            except (TypeError, ValueError, AttributeError):
                value = complex(math.nan)
            values.append(value if cmath.isfinite(value) else math.nan)
        return np.array(values)

    def require(self, answer: Any) -> None:
        try:
            super().require(answer)
        except Wrong as verdict:
            if str(verdict) != _NOT_EQUIVALENT:
                raise
            theirs, right = (
                {_plain_name(symbol) for symbol in getattr(side, "free_symbols", ())}
                for side in (self._accepted(answer), self.expression)
            )
            if extra := ", ".join(sorted(theirs - right)):
                raise Wrong(f"Your expression still has {extra} in it, and should not.") from None
            if missing := ", ".join(sorted(right - theirs)):
                raise Wrong(
                    f"That is not equivalent to the answer, which has {missing} in it as a symbol."
                ) from None
            raise

    def _last_resort(self, theirs: np.ndarray, right: np.ndarray) -> str:
        return _NOT_EQUIVALENT


_NOT_EQUIVALENT = "That is not equivalent to the answer. Test it in a limit that you know."


def _plain_name(symbol: Any) -> str:
    return re.sub(r"\\mathrm|[\\{}()]", "", str(symbol)).replace("infty", "inf")
