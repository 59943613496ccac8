"""The first of a student's variables that is wrong, when no one slip explains the answer.

A variable that differs from ours is not thereby wrong. It may be half a product, a length in
millimetres, or left over from another part. So it is blamed only if its name, a slip that gives it
exactly, or the steps after it show what it was meant to be.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from turbteach.homework._diagnosis import guesses
from turbteach.homework._diagnosis.attempt import EXACT, SAME, Attempt, Clues, Match, is_same
from turbteach.homework._diagnosis.comparing import distance, high_or_low
from turbteach.homework._diagnosis.evidence import Evidence, is_plain
from turbteach.homework._diagnosis.findings import Cause, Finding, InWorking, Measure
from turbteach.homework._diagnosis.slips import KELVIN, Slip, without_place
from turbteach.homework._diagnosis.variable_names import Likeness, likeness
from turbteach.homework._working import Step


@dataclass
class Suspect:
    """One of the student's variables, taken as their value for one of our quantities."""

    step: Step
    name: str
    changes: dict[Step, Step]
    likeness: Likeness
    slips: list[Slip]  #: those that give it exactly
    listed: str  #: the message of a listed mistake that comes to the same
    is_confirmed: bool = False


class Search:
    def __init__(
        self, attempt: Attempt, mistakes: Mapping[str, np.ndarray], clues: Clues, evidence: Evidence
    ) -> None:
        self._attempt, self._mistakes = attempt, mistakes
        self._clues, self._evidence = clues, evidence
        right = [attempt.value(step) for step in attempt.steps]
        #: The student's numbers that are no step of the right working.
        self._unexplained = {
            name: value
            for name, value in evidence.theirs.items()
            if not any(is_same(ours, value) for ours in right)
        }

    def first(self, start: Match | None) -> Suspect | None:
        """``start`` is a variable from which the answer follows, so its meaning is already known."""
        blamed: list[Suspect] = []
        for step in self._evidence.ours:
            if step in self._evidence.used or any(s.step in step.sources for s in blamed):
                continue
            suspects = sorted(self._suspects(step), key=lambda s: (-s.likeness, not s.slips))
            if start and step not in start.slips[0].changes:
                taken = self._clues.from_elsewhere | {start.finding.facts["theirs"]}
                suspects = [suspect for suspect in suspects if suspect.name not in taken]
            blamed += next(([s] for s in suspects if self._is_to_blame(s)), [])
        order = list(self._evidence.theirs)
        return min(blamed, key=lambda suspect: order.index(suspect.name), default=None)

    def findings(self, suspect: Suspect) -> list[Finding]:
        evidence, step = self._evidence, suspect.step
        side = high_or_low(evidence.theirs[suspect.name], evidence.ours[step])
        kind = Cause.FIRST_WRONG_BY_NAME
        if suspect.is_confirmed or suspect.slips or suspect.listed:
            kind = Cause.FIRST_WRONG_STEP
        if suspect.name.strip("`") == step.name.removeprefix("the "):
            kind = Cause.FIRST_WRONG_VARIABLE
        found = [Finding(kind, theirs=suspect.name, ours=step.name, side=side)]
        causes = [without_place(cause, step) for cause in evidence.best_supported(suspect.slips)]
        if suspect.listed and not self._has_a_plain_effect(suspect):
            found.append(Finding(Cause.LISTED, message=suspect.listed))
        elif len(causes) == 1:
            found.append(Finding(Cause.ONE_SLIP, slip=causes[0]))
        elif 1 < len(causes) <= 3:
            found.append(Finding(Cause.POSSIBLE_SLIPS, slips=causes))
        possible = [suspect.changes, *(slip.changes for slip in suspect.slips)]
        if min(map(self._attempt.miss, possible)) > self._attempt.within:
            found.append(Finding(Measure.NOT_ALL))
        return found

    def _suspects(self, step: Step) -> Iterator[Suspect]:
        attempt, evidence = self._attempt, self._evidence
        right = evidence.ours[step]
        copies = [s for s, v in evidence.ours.items() if s.name == step.name and is_same(v, right)]
        upstream = [
            slip for slip in attempt.slips if not step.sources.keys().isdisjoint(slip.changes)
        ]
        slipped = [(slip, attempt.value(step, slip.changes)) for slip in upstream]
        for name, value in evidence.theirs.items():
            like = likeness(name, step.name)
            if self._clues.is_late or not (value and right):
                return
            if not self._could_be_meant_as(name, step):
                continue
            changes = dict.fromkeys(copies, self._clues.variables[name])
            outcome = attempt.outcome(changes)
            is_harmless = distance(outcome, attempt.right) <= attempt.within
            if is_harmless or evidence.rules_out(changes):
                continue
            slips = [slip for slip, result in slipped if is_same(result, value, EXACT)]
            near = SAME if like else EXACT
            listed = [why for why, at in self._mistakes.items() if distance(outcome, at) <= near]
            yield Suspect(step, name, changes, like, slips, listed[0] if listed else "")

    def _could_be_meant_as(self, name: str, step: Step) -> bool:
        attempt, ours, value = self._attempt, self._evidence.ours, self._evidence.theirs[name]
        like = likeness(name, step.name)
        if any(is_same(value, answer.real) for answer in attempt.theirs):
            return False
        if any(likeness(name, other.name) > like for other in ours):
            return False
        if any(is_same(quantity, value) for quantity in ours.values()):
            return like is Likeness.CLOSE
        return name in self._unexplained or like >= Likeness.SOME

    def _is_to_blame(self, suspect: Suspect) -> bool:
        value, right = self._evidence.theirs[suspect.name], self._evidence.ours[suspect.step]
        is_ours = suspect.name not in self._clues.from_elsewhere
        is_long = float(f"{value:.4g}") != value
        is_explained = bool(suspect.slips or suspect.listed)
        has_it_right_too = suspect.step in self._evidence.held
        if not has_it_right_too and not self._may_be_innocent(suspect, value, right):
            if is_long and any(slip.is_telling for slip in suspect.slips):
                return True
            if is_ours and suspect.likeness >= (Likeness.SOME if is_explained else Likeness.CLOSE):
                is_only_a_part = suspect.likeness < Likeness.CLOSE and self._is_a_stage(suspect)
                if not is_only_a_part:
                    return True
        if self._has_a_plain_effect(suspect) and not suspect.likeness:
            return False  # any other factor in the answer would look just the same
        suspect.is_confirmed = self._is_carried_on(suspect) or self._takes_one_more_slip(suspect)
        return suspect.is_confirmed

    def _may_be_innocent(self, suspect: Suspect, value: float, right: float) -> bool:
        """Whether it could be the right quantity in another unit or convention, or another of ours."""
        for other, ours in self._evidence.ours.items():
            if is_same(ours, value) and likeness(suspect.name, other.name) >= suspect.likeness:
                return True
        if is_same(abs(value - right), KELVIN) or is_same(value * right, 1):
            return True
        if suspect.likeness < Likeness.CLOSE:
            return suspect.name not in self._unexplained or is_plain(value / right)
        is_another_unit = is_same(abs(value / right), 10.0 ** round(np.log10(abs(value / right))))
        return is_another_unit or (suspect.name == "`f`" and is_plain(value / right))

    def _is_a_stage(self, suspect: Suspect) -> bool:
        """Whether it is the quantity with a piece yet to come, as ``Nu_core`` may be of Nu."""
        return any(slip.only_leaves_out for slip in suspect.slips)

    def _has_a_plain_effect(self, suspect: Suspect) -> bool:
        attempt = self._attempt
        trial, index = attempt.worst_place
        values = attempt.values(suspect.changes, trial)
        return is_plain(float((values[index % values.size] / attempt.right[attempt.worst]).real))

    def _is_carried_on(self, suspect: Suspect) -> bool:
        """Whether the answer, or a later variable, follows exactly from this one."""
        if self._attempt.miss(suspect.changes) <= EXACT:
            return True
        later = {name: v for name, v in self._unexplained.items() if name != suspect.name}
        for step, right in self._evidence.ours.items():
            if step not in suspect.changes and suspect.step in step.sources and right:
                carried: Any = self._attempt.value(step, suspect.changes)
                names = [name for name in later if is_same(carried, later[name], EXACT)]
                if any(likeness(n, step.name) or not is_plain(carried / right) for n in names):
                    return True
        return False

    def _takes_one_more_slip(self, suspect: Suspect) -> bool:
        attempt = self._attempt
        if not (suspect.likeness or suspect.slips) or attempt.is_typed:
            return False
        # Almost any stage of a product can be made up to the answer by some other factor.
        if not (suspect.likeness or suspect.listed) and self._is_a_stage(suspect):
            return False
        for slip in [*guesses.plain_factors(attempt), *attempt.slips]:
            if self._clues.is_late:
                return False
            is_apart = suspect.step.sources.keys().isdisjoint(slip.changes)
            # A slip that carries the variable to a later step would fit whatever its value.
            is_a_swap = slip.kind in (InWorking.STANDS_FOR, InWorking.SWAPPED)
            if not is_apart or (is_a_swap and suspect.step.name in slip.finding.names()):
                continue
            if attempt.miss(slip.changes | suspect.changes) <= EXACT:
                is_needed = attempt.miss(slip.changes) > SAME
                return is_needed and not self._evidence.rules_out(slip.changes)
        return False
