"""What to say of a wrong number, or a wrong array of numbers."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from turbteach.homework._diagnosis import reasoning
from turbteach.homework._diagnosis.attempt import Attempt, Clues
from turbteach.homework._diagnosis.comparing import distance, how_far
from turbteach.homework._diagnosis.findings import Cause, Finding, Measure
from turbteach.homework._working import Step, students_route


def diagnosis(
    theirs: np.ndarray,
    right: np.ndarray,
    keyed: Any,
    mistakes: Mapping[str, np.ndarray],
    within: float,
    clues: Clues,
) -> list[Finding]:
    working = students_route(keyed)
    attempt = Attempt(theirs, right, within, working if working.inputs else Step(right))
    if cause := reasoning.explain(attempt, mistakes, clues):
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
