"""What to say of a wrong number, or a wrong array of numbers."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from turbteach.homework._diagnosis import reasoning
from turbteach.homework._diagnosis.attempt import EXACT, Attempt, Clues
from turbteach.homework._diagnosis.comparing import distance, how_far
from turbteach.homework._diagnosis.evidence import Evidence
from turbteach.homework._diagnosis.findings import Cause, Finding, Measure
from turbteach.homework._working import Step, as_step, students_route, worked


def diagnosis(
    theirs: np.ndarray,
    right: np.ndarray,
    keyed: Any,
    mistakes: Mapping[str, Any],
    within: float,
    clues: Clues,
) -> list[Finding]:
    working = students_route(keyed)
    attempt = Attempt(theirs, right, within, working if working.inputs else Step(right))
    if cause := reasoning.explain(attempt, _still_possible(mistakes, attempt, clues), clues):
        return cause
    if distance(np.sort(theirs), np.sort(right)) <= within:
        return [Finding(Cause.WRONG_ORDER)]
    gap = how_far(theirs[attempt.worst], right[attempt.worst])
    verdict = Finding(Measure.GAP, gap=gap)
    if right.size > 1:
        passed, place = (attempt.errors <= within).sum(), attempt.worst + 1
        verdict = Finding(
            Measure.GAP_IN_ARRAY, right=passed, count=right.size, place=place, gap=gap
        )
    return [verdict, *(reasoning.where_to_look(attempt, clues) or [Finding(Measure.NO_CAUSE)])]


def _still_possible(
    mistakes: Mapping[str, Any], attempt: Attempt, clues: Clues
) -> dict[str, np.ndarray]:
    """The value of each listed mistake, unless it would spoil a step that the student has right."""
    evidence, found = Evidence(attempt, clues), {}
    names_right = {step.name for step in evidence.used if not step.is_given}
    names_right -= {step.name for step in evidence.ours if step not in evidence.used}
    for why, mistake in mistakes.items():
        steps: dict[Step, Any] = {}
        values = np.ravel(np.asarray(worked(as_step(mistake), {}, steps), float))
        spoils = any(
            s.name in names_right and not evidence.has(value) for s, value in steps.items()
        )
        if not spoils or distance(attempt.theirs, values) <= EXACT:
            found[why] = values
    return found
