"""What a student's own variables say for or against a guess."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from turbteach.homework._diagnosis.attempt import EXACT, Attempt, Clues, is_same
from turbteach.homework._diagnosis.findings import Finding, InWorking
from turbteach.homework._diagnosis.slips import Slip, kind_of
from turbteach.homework._diagnosis.variable_names import Likeness, likeness
from turbteach.homework._working import Step

#: The factors by which a change of unit or of convention alters a quantity, give or take its sign.
_PLAIN = np.array([2, 4, 8, 2**0.5, math.pi, 4 / math.pi, *(10**n for n in range(10))])


def is_plain(ratio: Any) -> bool:
    """Of an array, whether any of its values is."""
    factors = np.concatenate([_PLAIN, 1 / _PLAIN])
    return bool(np.isclose(np.abs(ratio)[..., None], factors, rtol=1e-8, atol=0).any())


class Evidence:
    def __init__(self, attempt: Attempt, clues: Clues) -> None:
        self._attempt = attempt
        values = {name: attempt.value(step) for name, step in clues.variables.items()}
        #: The student's numbers, in the order in which they first set them.
        self.theirs = {name: value for name, value in values.items() if math.isfinite(value)}
        values_by_step = {step: attempt.value(step) for step in attempt.quantities}
        #: Our quantities that are single numbers.
        self.ours = {s: v for s, v in values_by_step.items() if isinstance(v, float | int)}
        #: For each of those that the student has too, the variable that holds it.
        self.held: dict[Step, str] = {}
        #: Those that they worked out for this part, and so presumably used in it.
        self.used: set[Step] = set()
        for step, value in self.ours.items():
            equal = [name for name in self.theirs if is_same(value, self.theirs[name])]
            if names := [name for name in equal if not self._is_meant_as_another(name, step)]:
                self.held[step] = max(names, key=lambda name: likeness(name, step.name))
                if not clues.from_elsewhere.issuperset(names):
                    self.used.add(step)

    def _is_meant_as_another(self, name: str, step: Step) -> bool:
        return likeness(name, step.name) < Likeness.CLOSE and any(
            likeness(name, other.name) is Likeness.CLOSE and not is_same(value, self.theirs[name])
            for other, value in self.ours.items()
        )

    def has(self, value: object) -> bool:
        return any(is_same(value, own) for own in self.theirs.values())

    def rules_out(self, changes: Mapping[Step, Step]) -> bool:
        """Whether the student has a later step right, which these changes would have spoiled."""
        for step in self.used:
            if (
                step not in changes
                and not step.is_given
                and not self.has(self._attempt.value(step, changes))
            ):
                return True
        return False

    def surely_right(self) -> dict[Step, str]:
        """The name must fit as well as the value, since a slip can turn one quantity into another."""
        others = [self._attempt.value(step) for step in self._attempt.steps if step.inputs]
        numbers = [value for value in others if isinstance(value, float)]

        def is_sure(step: Step, name: str) -> bool:
            value = self.ours[step]
            twins = (value * factor for factor in (2, 4, 1 / 2, 1 / 4))
            has_a_twin = any(is_same(twin, other, EXACT) for twin in twins for other in numbers)
            is_round = float(f"{value:.2g}") == value
            needed = Likeness.CLOSE if has_a_twin or is_round else Likeness.SOME
            return likeness(name, step.name) >= needed

        own = {step for step in self.used if not step.is_given}
        return {s: name for s, name in self.held.items() if s in own and is_sure(s, name)}

    def best_supported(self, slips: list[Slip]) -> list[Finding]:
        """The causes whose steps on the way are most often among the student's own numbers."""
        attempt = self._attempt
        slips = [slip for slip in slips if not self._refutes(slip)]
        scores = [
            sum(self.has(attempt.value(s, slip.changes)) for s in self.ours) for slip in slips
        ]
        best = [slip for slip, score in zip(slips, scores, strict=True) if score == max(scores)]
        causes: dict[frozenset[str], Finding] = {}
        for slip in [slip for slip in best if not slip.is_an_echo] or best:
            names = frozenset(slip.finding.names()) & {step.name for step in attempt.quantities}
            # One that names no new quantity is the same slip in other words.
            if not any(names <= known for known in causes):
                causes[names] = slip.finding
        found = list(causes.values())
        # Of many that fit, a lost conversion is likelier than a wrong unit for some other quantity.
        others = [finding for finding in found if kind_of(finding) is not InWorking.UNIT]
        return others if others and len(found) > 2 else found

    def _refutes(self, slip: Slip) -> bool:
        is_resized = slip.kind in (InWorking.SCALED, InWorking.UNIT)
        if is_resized and any(step in self.used and not step.is_given for step in slip.changes):
            return True
        return self.rules_out(slip.changes)
