"""Answer keys: what is right, and what the usual mistakes give."""

import contextlib
import copy
import functools
import io
import time
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from turbteach._inputs.arguments import as_floats, bare_floats
from turbteach._inputs.units import has_unit, si_unit
from turbteach.homework import _patience, _symbols
from turbteach.homework._diagnosis import functions, numbers, wording
from turbteach.homework._diagnosis.attempt import Clues
from turbteach.homework._diagnosis.comparing import closest, distance, how_far
from turbteach.homework._diagnosis.findings import Cause, Finding, Measure, Unfit
from turbteach.homework._working import value_of

_HINTS = {"str": Unfit.TEXT, "function": Unfit.UNCALLED, "Solution": Unfit.WHOLE_SOLUTION}
#: How long a reply may take, in seconds. The search for a cause winds up before that.
REPLY_SECONDS = 4.5
#: How long SymPy may take over an answer when marks depend on it. It is within a cell's time limit.
_MARKING_SECONDS = 20


class Wrong(AssertionError):
    """An answer is not right. The message is for the student, and never holds the right one."""

    understood: Any = None  #: the answer, if it was the right kind of thing

    def __init__(self, *findings: Finding) -> None:
        self.findings, self.reply = findings, wording.reply(findings)
        super().__init__(self.reply.words)

    def __reduce__(self) -> tuple[Any, ...]:
        return Wrong, self.findings


class Key:
    within: float
    mistakes: Mapping[str, Any]

    def require(self, answer: Any) -> None:
        """Raise ``AssertionError``, with a message for the student, unless the answer is right."""
        self._judge(answer)

    def _judge(
        self,
        answer: Any,
        gather_clues: Callable[[], Clues] | None = None,
        is_for_marks: bool = True,
    ) -> None:
        """Only a shipped set has clues. A lecturer's listed mistake is named in their own words."""
        if answer is None or answer is Ellipsis:
            raise Wrong(Finding(Unfit.NOT_ANSWERED))
        started = time.monotonic()
        with quietly():
            right = self._values(self._right)
            answer, theirs = self._read(answer, _MARKING_SECONDS if is_for_marks else REPLY_SECONDS)
            if distance(theirs, right) <= self.within:
                return
            if theirs.shape != right.shape:
                expected = "1 value" if right.size == 1 else f"{right.size} values"
                raise Wrong(Finding(Unfit.COUNT, expected=expected, count=theirs.size))
            if gather_clues is None:
                why, miss = closest(theirs, self._listed())
                if why and miss <= self.within:
                    raise Wrong(Finding(Cause.LISTED, message=why))
            seconds = max(started + REPLY_SECONDS - time.monotonic(), REPLY_SECONDS / 4)
            verdict = Wrong(*self._cause(answer, theirs, right, gather_clues or Clues, seconds))
        verdict.understood = answer
        raise verdict

    def _read(self, answer: Any, seconds: float) -> tuple[Any, np.ndarray]:
        """The answer as we understand it, and its values. Only SymPy is ever cut short."""

        def read() -> tuple[Any, np.ndarray]:
            accepted = self._accepted(answer)
            return accepted, self._values(accepted)

        is_symbolic = hasattr(type(answer), "free_symbols") and not isinstance(self, Function)
        try:
            return _patience.within(seconds, read) if is_symbolic else read()
        except Wrong:
            raise
        except TimeoutError:
            raise Wrong(Finding(Unfit.TOO_SLOW)) from None
        except Exception as error:  # an answer may be any object at all
            raise Wrong(Finding(Unfit.UNREADABLE, error=type(error).__name__)) from None

    def _cause(
        self,
        answer: Any,
        theirs: np.ndarray,
        right: np.ndarray,
        gather_clues: Callable[[], Clues],
        seconds: float,
    ) -> list[Finding]:
        """The verdict is already known, so a search that fails or runs long costs only the cause."""
        deadline = time.monotonic() + 0.7 * seconds

        def search() -> list[Finding]:
            return self._diagnosis(
                answer, theirs, right, replace(gather_clues(), deadline=deadline)
            )

        # Their function runs again, so what it prints is dropped.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.suppress(Exception):
            return _patience.within(seconds, search)
        size = Finding(Measure.NOT_RIGHT)
        if theirs.size == 1:
            size = Finding(Measure.GAP, gap=how_far(theirs[0], right[0]))
        return [size, Finding(Measure.NO_CAUSE)]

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

    def _diagnosis(
        self, answer: Any, theirs: np.ndarray, right: np.ndarray, clues: Clues
    ) -> list[Finding]:
        raise NotImplementedError


@contextlib.contextmanager
def quietly() -> Iterator[None]:
    # nbgrader fails a test cell that writes to standard error, even if the answer is right.
    with warnings.catch_warnings(action="ignore"), contextlib.redirect_stderr(io.StringIO()):
        yield


def _real(what: str, value: Any) -> np.ndarray:
    if getattr(value, "free_symbols", None):
        left = ", ".join(sorted(map(_symbols.shown, value.free_symbols)))
        raise Wrong(Finding(Unfit.HAS_SYMBOLS, what=what, symbols=left))
    try:
        values = bare_floats(what, value)
    except (TypeError, ValueError):
        findings = [Finding(Unfit.NOT_REAL, what=what, type=type(value).__name__)]
        if isinstance(value, complex | np.complexfloating):
            findings.append(Finding(Unfit.COMPLEX))
        elif hint := _HINTS.get(type(value).__name__):
            findings.append(Finding(hint))
        raise Wrong(*findings) from None
    if not np.isfinite(values).all():
        raise Wrong(Finding(Unfit.NOT_FINITE, what=what))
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
        return value_of(self.value)

    def _accepted(self, answer: Any) -> Any:
        if has_unit([answer, self.value]):
            with contextlib.suppress(TypeError, ValueError):
                unit = si_unit(self._right, answer)
                theirs, right = (as_floats("it", v, unit).ravel() for v in (answer, self._right))
                if distance(theirs, right) <= self.within:
                    return self._right
        return _real("Your answer", answer)

    def _values(self, answer: Any) -> np.ndarray:
        return np.ravel(np.asarray(value_of(answer), float))

    def _diagnosis(
        self, answer: Any, theirs: np.ndarray, right: np.ndarray, clues: Clues
    ) -> list[Finding]:
        return numbers.diagnosis(theirs, right, self.value, self.mistakes, self.within, clues)


@dataclass(frozen=True)
class Corrected(Number):
    """A number that a correction to the package has changed.

    A student may have typed in what an earlier release gave them, so ``released`` is right too.
    """

    released: Any = field(kw_only=True)

    def _accepted(self, answer: Any) -> Any:
        before = Number(self.released, self.within)
        theirs, right = before._values(before._accepted(answer)), before._values(before._right)
        return self._right if distance(theirs, right) <= self.within else super()._accepted(answer)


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
            raise Wrong(Finding(Unfit.NOT_A_FUNCTION, type=type(answer).__name__))

        @functools.wraps(answer, updated=())
        def guarded(*arguments: Any) -> Any:
            trial = functions.shown(answer, arguments)
            try:
                result = answer(*arguments)
            except NotImplementedError:
                raise Wrong(Finding(Unfit.NOT_ANSWERED)) from None
            except (Exception, SystemExit) as error:
                name = type(error).__name__
                raise Wrong(
                    Finding(Unfit.RAISED, error=name, arguments=trial, message=str(error))
                ) from None
            if result is None or result is Ellipsis:
                raise Wrong(Finding(Unfit.RETURNS_NOTHING))
            return _real(f"What your function returns with {trial}", result)

        return guarded

    def _values(self, answer: Any) -> np.ndarray:
        results = [value_of(answer(*copy.deepcopy(arguments))) for arguments in self.trials]
        return np.concatenate([np.ravel(np.asarray(result, float)) for result in results])

    def _diagnosis(
        self, answer: Any, theirs: np.ndarray, right: np.ndarray, clues: Clues
    ) -> list[Finding]:
        return functions.diagnosis(
            answer, theirs, right, self.reference, self.trials, self._listed(), self.within, clues
        )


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

        return sympy.sympify(value_of(self.expression)).doit()

    def _accepted(self, answer: Any) -> Any:
        import sympy

        if isinstance(answer, list | tuple | dict | set):
            raise Wrong(Finding(Unfit.COLLECTION))
        if isinstance(answer, sympy.Equality):
            answer = answer.rhs
        if isinstance(answer, int | float | np.number) and not isinstance(answer, bool):
            answer = sympy.sympify(answer)
        if isinstance(answer, sympy.Lambda):
            raise Wrong(Finding(Unfit.LAMBDA))
        if not isinstance(answer, sympy.Expr) or answer.is_Matrix:
            raise Wrong(Finding(Unfit.NOT_AN_EXPRESSION, type=type(answer).__name__))
        if answer.has(sympy.Order):
            raise Wrong(Finding(Unfit.ORDER_TERM))
        if answer.has(sympy.nan, sympy.zoo):
            raise Wrong(Finding(Unfit.UNDEFINED))
        keyed = [self._right, *map(sympy.sympify, map(value_of, self.mistakes.values()))]
        return _symbols.understood(answer, set().union(*(e.free_symbols for e in keyed)))

    def _values(self, answer: Any) -> np.ndarray:
        import sympy

        return _symbols.values_of(sympy.sympify(value_of(answer)).doit(), self.domain)

    def _diagnosis(
        self, answer: Any, theirs: np.ndarray, right: np.ndarray, clues: Clues
    ) -> list[Finding]:
        from turbteach.homework._diagnosis import expressions

        return expressions.diagnosis(
            answer, self.expression, self.domain, self._listed(), self.within, clues
        )
