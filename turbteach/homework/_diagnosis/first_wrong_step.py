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
from turbteach.homework._diagnosis.comparing import distance, high_or_low, is_typed
from turbteach.homework._diagnosis.evidence import Evidence, is_plain
from turbteach.homework._diagnosis.findings import Cause, Finding, InWorking, Measure
from turbteach.homework._diagnosis.slips import KELVIN, Slip, without_place
from turbteach.homework._diagnosis.variable_names import Likeness, likeness
from turbteach.homework._working import Step

#: The student's other steps may differ from ours by this much, if they took another route.
_NEARLY = 1e-5


@dataclass
class Suspect:
    """One of the student's variables, taken as their value for one of our quantities."""

    step: Step
    name: str
    changes: dict[Step, Step]
    likeness: Likeness
    slips: list[Slip]  #: those that give it exactly
    listed: str = ""  #: the message of a listed mistake that comes to the same
    is_confirmed: bool = False

    @property
    def may_be_a_stage(self) -> bool:
        """Whether it may be the quantity with a piece yet to come, as ``Nu_core`` may be of Nu."""
        return any(slip.only_leaves_out for slip in self.slips)


class Search:
    def __init__(
        self, attempt: Attempt, mistakes: Mapping[str, np.ndarray], clues: Clues, evidence: Evidence
    ) -> None:
        self._attempt = attempt
        self._mistakes = {
            why: at for why, at in mistakes.items() if at.shape == attempt.right.shape
        }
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
        suspects = []
        for step in (step for step in self._evidence.ours if step not in self._evidence.used):
            found = sorted(self._suspects(step), key=lambda each: (-each.likeness, not each.slips))
            if start and step not in start.slips[0].changes:
                taken = self._clues.from_elsewhere | {start.finding.facts["theirs"]}
                found = [suspect for suspect in found if suspect.name not in taken]
            suspects += found

        first: Suspect | None = None
        # The second test is slow, so it is kept for those who would come before the first found.
        for test in (self._is_to_blame, self._takes_one_more_slip):
            for suspect in suspects:
                if (first is None or self._comes_before(suspect, first)) and test(suspect):
                    first = suspect
        return first

    def _comes_before(self, one: Suspect, other: Suspect) -> bool:
        """By our working if one rests on the other, and otherwise by the student's own order."""
        if other.step in one.step.sources:
            return False
        order = list(self._evidence.theirs)
        return one.step in other.step.sources or order.index(one.name) < order.index(other.name)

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
        right, trial = evidence.ours[step], attempt.worst_place[0]
        in_trial = attempt.trial_of == trial
        copies = [s for s, v in evidence.ours.items() if s.name == step.name and is_same(v, right)]
        upstream = [
            slip for slip in attempt.slips if not step.sources.keys().isdisjoint(slip.changes)
        ]
        slipped = [(slip, attempt.value(step, slip.changes)) for slip in upstream]
        for name, value in evidence.theirs.items():
            like = likeness(name, step.name)
            if self._clues.is_late:
                return
            if not (value and right) or not self._could_be_meant_as(name, step):
                continue
            changes = dict.fromkeys(copies, self._clues.variables[name])
            slips = [slip for slip, result in slipped if is_same(result, value, EXACT)]
            near = SAME if like else EXACT
            worst = attempt.values(changes, trial)
            is_listed = any(distance(worst, at[in_trial]) <= near for at in self._mistakes.values())
            suspect = Suspect(step, name, changes, like, slips)
            is_likely = like or slips or is_listed or self._is_carried_on(suspect)
            if not is_likely or evidence.rules_out(changes):
                continue
            outcome = self._outcome(changes)
            if distance(outcome, attempt.right) <= attempt.within:
                continue
            # A match shows nothing, if any other value would do as well.
            if not slips and like < Likeness.CLOSE:
                doubled = self._outcome({copy: 2 * given for copy, given in changes.items()})
                if distance(doubled, outcome) <= attempt.within:
                    continue
            listed = (why for why, at in self._mistakes.items() if distance(outcome, at) <= near)
            suspect.listed = next(listed, "")
            yield suspect

    def _outcome(self, changes: dict[Step, Step]) -> np.ndarray:
        trials = range(len(self._attempt.trials))
        return np.concatenate([self._attempt.values(changes, trial) for trial in trials])

    def _could_be_meant_as(self, name: str, step: Step) -> bool:
        attempt, ours, value = self._attempt, self._evidence.ours, self._evidence.theirs[name]
        like = likeness(name, step.name)
        if any(is_same(value, answer.real) for answer in attempt.theirs):
            return False
        if any(likeness(name, other.name) > like for other in ours):
            return False
        twins = [other for other in ours if is_same(ours[other], value)]
        if any(not twin.is_given or likeness(name, twin.name) for twin in twins):
            return like is Likeness.CLOSE
        return name in self._unexplained or like >= Likeness.SOME

    def _is_to_blame(self, suspect: Suspect) -> bool:
        value, right = self._evidence.theirs[suspect.name], self._evidence.ours[suspect.step]
        is_ours = suspect.name not in self._clues.from_elsewhere
        is_long = not is_typed([value])
        is_explained = bool(suspect.slips or suspect.listed)
        has_it_right_too = suspect.step in self._evidence.held
        if not has_it_right_too and not self._may_be_innocent(suspect, value, right):
            is_whole = not suspect.may_be_a_stage
            is_listed = suspect.listed and is_whole and not self._has_a_plain_effect(suspect)
            if is_long and (is_listed or any(slip.is_telling for slip in suspect.slips)):
                return True
            needed = Likeness.SOME if is_explained and is_whole else Likeness.CLOSE
            if is_ours and suspect.likeness >= needed:
                return True
        suspect.is_confirmed = self._could_be_confirmed(suspect) and self._is_carried_on(suspect)
        return suspect.is_confirmed

    def _could_be_confirmed(self, suspect: Suspect) -> bool:
        """Without a name to go by, a plain factor here looks just like one anywhere else."""
        return bool(suspect.likeness) or not self._has_a_plain_effect(suspect)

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

    def _has_a_plain_effect(self, suspect: Suspect) -> bool:
        attempt = self._attempt
        trial, index = attempt.worst_place
        values = attempt.values(suspect.changes, trial)
        return is_plain(float((values[index % values.size] / attempt.right[attempt.worst]).real))

    def _is_carried_on(self, suspect: Suspect) -> bool:
        """Whether the answer, or a later variable, follows exactly from this one."""
        if self._attempt.miss(suspect.changes) <= (SAME if suspect.likeness else EXACT):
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
        """Whether the answer follows from this variable, once a second error is allowed."""
        attempt = self._attempt
        is_ours = suspect.name not in self._clues.from_elsewhere
        is_likely = is_ours and (suspect.likeness or suspect.slips)
        if not is_likely or attempt.is_typed or not self._could_be_confirmed(suspect):
            return False
        near = _NEARLY if suspect.likeness and (suspect.slips or suspect.listed) else EXACT
        for changes in self._second_errors(suspect):
            if self._clues.is_late:
                return False
            is_apart = suspect.step.sources.keys().isdisjoint(changes)
            if is_apart and attempt.miss(changes | suspect.changes) <= near:
                is_needed = attempt.miss(changes) > SAME
                if is_needed and not self._evidence.rules_out(changes):
                    suspect.is_confirmed = True
                    return True
        return False

    def _second_errors(self, suspect: Suspect) -> Iterator[dict[Step, Step]]:
        # Almost any stage of a product can be made up to the answer by some other factor.
        is_doubtful = suspect.may_be_a_stage and not (suspect.likeness or suspect.listed)
        for slip in [*guesses.plain_factors(self._attempt), *self._attempt.slips]:
            # A slip that carries the variable to a later step would fit whatever its value.
            is_a_swap = slip.kind in (InWorking.STANDS_FOR, InWorking.SWAPPED)
            moves_it = is_a_swap and suspect.step.name in slip.finding.names()
            if not moves_it and (slip.is_telling or not is_doubtful):
                yield slip.changes
        for step in self._evidence.ours if not is_doubtful else ():
            for name in self._unexplained:
                if name != suspect.name and likeness(name, step.name):
                    yield {step: self._clues.variables[name]}
