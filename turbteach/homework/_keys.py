"""Answer keys: what is right, what the usual mistakes give, and what to say about either."""

import contextlib
import copy
import functools
import inspect
import io
import math
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from turbteach._inputs.arguments import as_floats, bare_floats
from turbteach._inputs.units import has_unit, si_unit
from turbteach.homework import _symbols
from turbteach.homework._diagnosis import reasoning
from turbteach.homework._diagnosis.attempt import Attempt, Clues
from turbteach.homework._diagnosis.comparing import distance, high_or_low, how_far, listed
from turbteach.homework._diagnosis.variables import numbers_inside
from turbteach.homework._working import Step, as_step, call, named, plain, students_route

NOT_ANSWERED = "not answered yet"
_VARYING = "not off by a constant factor"


class Wrong(AssertionError):
    """An answer is not right. The message is for the student, and never holds the right one."""

    understood: Any = None  #: the answer, if it was the right kind of thing


class Key:
    within: float
    mistakes: Mapping[str, Any]

    def require(self, answer: Any) -> None:
        """Raise ``AssertionError``, with a message for the student, unless the answer is right."""
        self._judge(answer, Clues)

    def _judge(self, answer: Any, gather_clues: Callable[[], Clues]) -> None:
        if answer is None or answer is Ellipsis:
            raise Wrong(NOT_ANSWERED)
        with quietly():
            right, answer = self._values(self._right), self._accepted(answer)
            theirs = self._values(answer)
            if distance(theirs, right) <= self.within:
                return
            if theirs.shape != right.shape:
                values = f"{right.size} value{'s' * (right.size != 1)}"
                raise Wrong(f"I expected {values} in all, and got {theirs.size}.")
            verdict = Wrong(self._diagnosis(answer, theirs, right, gather_clues()))
        verdict.understood = answer
        raise verdict

    def _listed(self) -> dict[str, np.ndarray]:
        return {why: self._values(mistake) for why, mistake in self.mistakes.items()}

    @property
    def _right(self) -> Any:
        raise NotImplementedError

    def _accepted(self, answer: Any) -> Any:
        """The answer, if it is the right kind of thing."""
        raise NotImplementedError

    def _values(self, answer: Any) -> np.ndarray:
        """The numbers by which answers are compared."""
        raise NotImplementedError

    def _diagnosis(self, answer: Any, theirs: np.ndarray, right: np.ndarray, clues: Clues) -> str:
        raise NotImplementedError


@contextlib.contextmanager
def quietly() -> Iterator[None]:
    # nbgrader fails a test cell that writes to standard error, even if the answer is right.
    with warnings.catch_warnings(action="ignore"), contextlib.redirect_stderr(io.StringIO()):
        yield


def _real(what: str, value: Any) -> np.ndarray:
    if getattr(value, "free_symbols", None):
        left = ", ".join(sorted(map(_symbols.shown, value.free_symbols)))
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

    @property
    def _right(self) -> Any:
        return plain(self.value)

    def _accepted(self, answer: Any) -> Any:
        if has_unit([answer, self.value]):
            with contextlib.suppress(TypeError, ValueError):
                unit = si_unit(self._right, answer)
                theirs, right = (as_floats("it", v, unit).ravel() for v in (answer, self._right))
                if distance(theirs, right) <= self.within:
                    return self._right
        return _real("Your answer", answer)

    def _values(self, answer: Any) -> np.ndarray:
        return np.ravel(np.asarray(plain(answer), float))

    def _diagnosis(self, answer: Any, theirs: np.ndarray, right: np.ndarray, clues: Clues) -> str:
        working = students_route(self.value)
        attempt = Attempt(theirs, right, self.within, working if working.inputs else Step(right))
        if cause := reasoning.explain(attempt, self._listed(), clues):
            return cause
        if right.size == 1:
            verdict = f"Your answer is {how_far(theirs[0], right[0])}."
        elif distance(np.sort(theirs), np.sort(right)) <= self.within:
            return "Those are the right values, in the wrong order."
        else:
            worst, wrong = attempt.worst, (attempt.errors > self.within).sum()
            verdict = (
                f"You have {right.size - wrong} of the {right.size} values right. "
                f"Value {worst + 1} is {how_far(theirs[worst], right[worst])}."
            )
        lead = reasoning.right_so_far(attempt, clues) or "I cannot tell why. Try the hints."
        return f"{verdict} {lead}"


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

        @functools.wraps(answer, updated=())
        def guarded(*arguments: Any) -> Any:
            call = f"with {_shown(answer, arguments)}"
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
        results = [plain(answer(*copy.deepcopy(arguments))) for arguments in self.trials]
        return np.concatenate([np.ravel(np.asarray(result, float)) for result in results])

    def _attempt(self, answer: Any, theirs: np.ndarray, right: np.ndarray) -> Attempt:
        count = min(map(len, self.trials))
        arguments = [named(f"`{name}`", None) for name in _parameters(answer, count)]
        trials = [
            {step.inputs[0]: value for step, value in zip(arguments, trial, strict=False)}
            for trial in copy.deepcopy(self.trials)
        ]
        results = [self.reference(*trial) for trial in copy.deepcopy(self.trials)]
        if as_step(results[0]).inputs:
            working = students_route(self.reference(*arguments))
        else:  # a lecturer's function may be slow, so it is not run again with slips
            working = Step()
            for trial, result in zip(trials, results, strict=True):
                trial[working] = np.asarray(result, float)
        return Attempt(theirs, right, self.within, working, trials, arguments)

    def _diagnosis(self, answer: Any, theirs: np.ndarray, right: np.ndarray, clues: Clues) -> str:
        attempt = self._attempt(answer, theirs, right)
        variables: dict[str, Step] = {}
        for known, arguments in zip(attempt.trials, copy.deepcopy(self.trials), strict=True):
            for name, value in numbers_inside(answer, arguments).items():
                known[variables.setdefault(name, Step(math.nan))] = value
        clues = Clues(variables, clues.earlier)
        cause = reasoning.explain(attempt, self._listed(), clues)
        if np.ptp(theirs) == 0 < np.ptp(right):
            return (
                cause
                or "Your function gives the same value whatever it is given. Use its arguments."
            )
        worst, is_wrong = attempt.worst, attempt.errors > self.within
        trial = attempt.trial_of[worst]
        position = worst - np.argmax(attempt.trial_of == trial) + 1
        which = f"value {position}" if right.size > len(self.trials) else "it"
        gap = (high_or_low if cause else how_far)(theirs[worst], right[worst])
        passed = len(self.trials) - len(set(attempt.trial_of[is_wrong]))
        if distance(theirs, right * theirs[worst] / right[worst]) <= self.within:
            trend = "It is off by a constant factor."
        elif passed:
            trend = f"It is right in {passed} of my {len(self.trials)} trials, so it is {_VARYING}."
        else:
            trend = f"It is wrong in every trial, but {_VARYING}."
        lead = "" if cause else reasoning.right_so_far(attempt, clues)
        case = f"With {_shown(answer, self.trials[trial])}, {which} is {gap}."
        return f"{cause} {case} {trend} {lead}".strip()


def _parameters(function: Any, count: int) -> list[str]:
    try:
        found = inspect.signature(function).parameters.values()
        names = [p.name for p in found if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    except (TypeError, ValueError):
        names = []
    return names[:count] + [f"argument {number + 1}" for number in range(len(names), count)]


def _shown(function: Any, arguments: tuple[Any, ...]) -> str:
    def one(value: Any) -> str:
        if np.ndim(value):
            return f"an array of {np.size(value):,} values"
        return f"{value:,.7g}" if isinstance(value, float) else " ".join(repr(value).split())[:40]

    names = _parameters(function, len(arguments))
    pairs = [f"{name} = {one(value)}" for name, value in zip(names, arguments, strict=True)]
    return listed(pairs or ["no arguments"])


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
        import sympy

        return sympy.sympify(plain(self.expression)).doit()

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
        keyed = [self._right, *map(sympy.sympify, map(plain, self.mistakes.values()))]
        return _symbols.understood(answer, set().union(*(e.free_symbols for e in keyed)))

    def _values(self, answer: Any) -> np.ndarray:
        import sympy

        return _symbols.values_of(sympy.sympify(plain(answer)).doit(), self.domain)

    def _diagnosis(self, answer: Any, theirs: np.ndarray, right: np.ndarray, clues: Clues) -> str:
        from turbteach.homework._diagnosis import expressions

        values = call(self._values, students_route(self.expression))
        if cause := reasoning.from_earlier_part(Attempt(theirs, right, self.within, values), clues):
            return cause
        usual = self._listed()
        return expressions.diagnosis(answer, self._right, usual, self.domain, self.within)
