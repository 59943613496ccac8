"""A wrong answer beside the key's working, and the test of whether a slip explains it."""

import math
import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from turbteach.homework._diagnosis.comparing import distance, errors, is_typed
from turbteach.homework._diagnosis.findings import Finding
from turbteach.homework._diagnosis.slips import Slip, in_working
from turbteach.homework._working import Step, named, worked

#: The most that we allow for the chance of a match by luck, in each family of guesses.
#: An answer that was typed in to a few figures can never match as closely as a computed one.
_LUCK, _LUCK_IF_TYPED = 0.001, 0.01
#: Values this close differ only as a printed constant does from the exact one.
SAME = 3e-4
#: Values this close came from the same arithmetic.
EXACT = 1e-9


def is_same(ours: Any, theirs: Any, within: float = SAME) -> bool:
    return isinstance(ours, float | int) and bool(abs(ours - theirs) <= within * abs(theirs))


@dataclass(frozen=True)
class Clues:
    """What else is known of a student's work."""

    #: The numbers in the student's notebook, by the words that a message calls them.
    variables: Mapping[str, Step] = field(default_factory=dict)
    #: Numbers that belong elsewhere in the set: its other draws, and its earlier answers.
    strays: Mapping[str, Step] = field(default_factory=dict)
    #: For each part, the wrong answers given so far, and whether it has since been put right.
    earlier: Mapping[str, tuple[Sequence[Any], bool]] = field(default_factory=dict)
    #: The variables that belong to other parts, whatever their names suggest.
    from_elsewhere: frozenset[str] = frozenset()
    #: When to stop looking for a cause, by ``time.monotonic``.
    deadline: float = math.inf

    @property
    def is_late(self) -> bool:
        return time.monotonic() > self.deadline


class Match(NamedTuple):
    slips: list[Slip]  #: those that no test of the value can tell apart
    distance: float

    @property
    def finding(self) -> Finding:
        return self.slips[0].finding


class Attempt:
    """``trials`` holds, for each evaluation of ``working``, the values that some steps take in it."""

    def __init__(
        self,
        theirs: np.ndarray,
        right: np.ndarray,
        within: float,
        working: Step,
        trials: Sequence[dict[Step, Any]] = (),
        arguments: Sequence[Step] = (),
    ) -> None:
        self.theirs, self.right, self.within = theirs, right, within
        self.answer, self.trials = named("your answer", working), list(trials) or [{}]
        self.errors = errors(theirs, right)
        #: Whether it was typed in to a few figures, and so can match a guess only roughly.
        self.is_typed = is_typed(theirs)
        sizes = [np.size(worked(working, {}, trial)) for trial in self.trials]
        self.trial_of = np.repeat(np.arange(len(sizes)), sizes)
        self.worst = int(self.errors.argmax())
        trial = int(self.trial_of[self.worst])
        #: The trial that went worst, and which of its values.
        self.worst_place = trial, self.worst - sum(sizes[:trial])
        #: How far a guess may miss: it must account for nearly all of the error.
        self.reach = min(within, self.errors.max() / 20)
        self.steps = dict.fromkeys(arguments) | working.sources
        self._touched: dict[tuple[tuple[Step, Step], ...], dict[Step, Any]] = {}

    @cached_property
    def quantities(self) -> list[Step]:
        """The named steps that are numbers, each after those that it rests on."""
        values = {step: self.value(step) for step in self.steps if step.name}
        kinds = float | int | np.ndarray
        arrays = {s: np.asarray(v) for s, v in values.items() if isinstance(v, kinds)}
        return [s for s, v in arrays.items() if v.dtype.kind in "fic" and np.isfinite(v).all()]

    @cached_property
    def slips(self) -> list[Slip]:
        return list(in_working(self.answer, self.quantities))

    @property
    def is_off_by_a_constant_factor(self) -> bool:
        factor = self.theirs[self.worst] / self.right[self.worst]
        return distance(self.theirs, self.right * factor) <= self.within

    def value(self, step: Step, changes: Mapping[Step, Step] | None = None, trial: int = -1) -> Any:
        """In the trial that went worst, unless another is given. NaN if the changes break it."""
        changes, trial = changes or {}, self.worst_place[0] if trial < 0 else trial
        is_worst = trial == self.worst_place[0]  # several stages ask about each slip there
        touched = self._touched.setdefault(tuple(changes.items()), {}) if is_worst else {}
        try:
            return worked(step, changes, self.trials[trial], touched)
        except Exception:  # a slip may take any function anywhere
            return math.nan

    def values(self, changes: Mapping[Step, Step], trial: int) -> np.ndarray:
        try:
            return np.ravel(np.asarray(self.value(self.answer, changes, trial), complex))
        except (TypeError, ValueError):
            return np.array([math.nan])

    def miss(self, changes: Mapping[Step, Step]) -> float:
        """How far the changed working lands from their answer. It stops at the first clear miss."""
        furthest, first = 0.0, self.worst_place[0]
        for trial in sorted(range(len(self.trials)), key=lambda trial: trial != first):
            theirs = self.theirs[self.trial_of == trial]
            furthest = max(furthest, distance(theirs, self.values(changes, trial)))
            if furthest > self.within:
                break
        return furthest

    def best(self, guesses: Iterable[Slip], is_a_fact: bool = False) -> Match | None:
        """The slips that give their answer, unless so many land nearby that one was bound to.

        A fact about the whole answer stays true if it matches by luck, so it may be looser.
        """
        luck = _LUCK_IF_TYPED if self.is_typed else _LUCK
        if is_a_fact:
            luck *= 5
        missed = [(self.miss(slip.changes), slip) for slip in guesses]
        least = min((miss for miss, _ in missed), default=math.inf)
        if not least <= self.reach:
            return None
        distinct = {float(f"{miss:.6g}") for miss, _ in missed if miss > 2 * least + 1e-9}
        crowd = max(max(sum(miss < near for miss in distinct) / near for near in (0.03, 0.3)), 2)
        if (least * crowd) ** min(2, (self.errors > self.within).sum()) > luck:
            return None
        return Match([slip for miss, slip in missed if miss <= 2 * least + 1e-9], least)
