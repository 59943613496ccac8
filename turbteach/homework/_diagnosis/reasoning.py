"""From the guesses that explain an answer to the message that a student reads."""

import math
from collections.abc import Mapping

import numpy as np

from turbteach.homework._diagnosis import guesses, slips
from turbteach.homework._diagnosis.attempt import SAME, Attempt, Clues, Match, is_same
from turbteach.homework._diagnosis.comparing import distance, listed
from turbteach.homework._diagnosis.slips import Slip

#: A guess that lands this many times closer than another is preferred to it.
_CLOSER = 30


def explain(attempt: Attempt, mistakes: Mapping[str, np.ndarray], clues: Clues) -> str:
    """The likeliest cause, or nothing. ``mistakes`` holds the values of those that the key lists."""
    if follows := from_earlier_part(attempt, clues):
        return follows
    misses = {why: distance(attempt.theirs, values) for why, values in mistakes.items()}
    usual = min(misses, key=misses.__getitem__, default="")
    miss = misses.get(usual, math.inf)
    factor = attempt.best(guesses.plain_factors(attempt), is_a_fact=True)
    start = attempt.best(guesses.from_variables(attempt, clues))
    if miss <= min(SAME, attempt.within):
        return _hedged(usual, factor, start)

    stop = attempt.best(guesses.stopped_early(attempt), is_a_fact=True)
    whole = stop or factor or attempt.best(guesses.by_quantities(attempt), is_a_fact=True)
    inner = attempt.best(slips.in_working(attempt.answer, attempt.quantities))
    nearest = min((match.distance for match in (whole, inner) if match), default=math.inf)
    if miss <= min(attempt.reach, _CLOSER * nearest):
        return _hedged(usual, factor, start)
    if whole and whole.distance <= SAME + _CLOSER * nearest:
        is_enough = stop or (whole is factor and not clues.variables)
        causes = _best_supported(attempt, inner, clues) if inner and not is_enough else []
        return _joined(_words(whole), _words(start) or _perhaps(causes * (len(causes) <= 2)))

    inner = inner or guesses.fitted(attempt)
    causes = _best_supported(attempt, inner, clues) if inner else []
    if start and guesses.STANDS in _words(start):
        return _words(start)
    if len(causes) == 1:
        return f"It looks as if {causes[0]}."
    return _joined(_words(start), _perhaps(causes))


def from_earlier_part(attempt: Attempt, clues: Clues) -> str:
    return _words(attempt.best(guesses.from_earlier_parts(attempt, clues)))


def right_so_far(attempt: Attempt, clues: Clues) -> str:
    """The furthest steps of our working that the student has too."""
    found = {
        step: name
        for step in attempt.quantities
        for name, variable in clues.variables.items()
        if not step.is_given and is_same(attempt.value(step), value := attempt.value(variable))
        if not is_same(attempt.right[attempt.worst], value)
    }
    last = [s for s in found if not any(s in other.sources for other in found if other is not s)]
    names = list(dict.fromkeys(f"{step.name} ({found[step]})" for step in last))[-3:]
    return f"You have {listed(names)} right, so look at the other steps." if names else ""


def _words(match: Match | None) -> str:
    return match.slips[0].words if match else ""


def _joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def _perhaps(causes: list[str]) -> str:
    return f"I get your answer if {', or if '.join(causes[:3])}." if causes else ""


def _hedged(usual: str, factor: Match | None, start: Match | None) -> str:
    """A plain factor has many causes, so the listed one is offered only as a guess."""
    fact = _words(factor).partition(". ")[0]
    if "by a factor of" not in fact:
        return usual
    return _joined(f"{fact}. My best guess:", usual, _words(start))


def _best_supported(attempt: Attempt, match: Match, clues: Clues) -> list[str]:
    """The causes whose steps on the way are most often among the student's own numbers."""
    theirs = [attempt.value(variable) for variable in clues.variables.values()]

    def support(slip: Slip) -> int:
        values = (attempt.value(step, slip.changes) for step in attempt.quantities)
        return sum(any(is_same(value, their) for their in theirs) for value in values)

    scores = [support(slip) for slip in match.slips]
    best = (slip for slip, score in zip(match.slips, scores, strict=True) if score == max(scores))
    return list(dict.fromkeys(slip.words for slip in best))
