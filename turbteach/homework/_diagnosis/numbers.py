"""What to say of a wrong number, or a wrong array of numbers."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from turbteach.homework._diagnosis import reasoning
from turbteach.homework._diagnosis.attempt import Attempt, Clues
from turbteach.homework._diagnosis.comparing import distance, how_far
from turbteach.homework._working import Step, students_route


def diagnosis(
    theirs: np.ndarray,
    right: np.ndarray,
    keyed: Any,
    mistakes: Mapping[str, np.ndarray],
    within: float,
    clues: Clues,
) -> str:
    working = students_route(keyed)
    attempt = Attempt(theirs, right, within, working if working.inputs else Step(right))
    if cause := reasoning.explain(attempt, mistakes, clues):
        return cause
    if distance(np.sort(theirs), np.sort(right)) <= within:
        return "Those are the right values, in the wrong order."
    gap = how_far(theirs[attempt.worst], right[attempt.worst])
    verdict = f"Your answer is {gap}."
    if right.size > 1:
        count = f"{(attempt.errors <= within).sum()} of the {right.size}"
        verdict = f"You have {count} values right. Value {attempt.worst + 1} is {gap}."
    return f"{verdict} {reasoning.where_to_look(attempt, clues) or 'I cannot tell why. Try the hints.'}"
