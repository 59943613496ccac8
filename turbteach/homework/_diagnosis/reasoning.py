"""From the guesses that explain an answer to the message that a student reads."""

import math
import re
from collections.abc import Mapping

import numpy as np

from turbteach.homework._diagnosis import guesses, slips
from turbteach.homework._diagnosis.attempt import SAME, Attempt, Clues, Match, is_same
from turbteach.homework._diagnosis.comparing import closest, listed
from turbteach.homework._diagnosis.slips import Slip

#: A guess that lands this many times closer than another is preferred to it.
_CLOSER = 30
_EXACT = 1e-9


def explain(attempt: Attempt, mistakes: Mapping[str, np.ndarray], clues: Clues) -> str:
    """The likeliest cause, or nothing. ``mistakes`` holds the values of those that the key lists."""
    if follows := from_earlier_part(attempt, clues):
        return follows
    usual, miss = closest(attempt.theirs, mistakes)
    start = guesses.from_variables(attempt, clues)
    factor = attempt.best(guesses.plain_factors(attempt), is_a_fact=True)
    if miss <= min(SAME, attempt.within):
        return _hedged(usual, miss, factor, start)

    stop = attempt.best(guesses.stopped_early(attempt), is_a_fact=True)
    whole = stop or factor or attempt.best(guesses.by_quantities(attempt), is_a_fact=True)
    if whole and start and whole.distance > SAME + _CLOSER * start.distance:
        whole = None  # a coincidence, beside what one of their own numbers explains exactly
    inner = attempt.best(slips.in_working(attempt.answer, attempt.quantities))
    nearest = min((match.distance for match in (whole, inner) if match), default=math.inf)
    if miss <= min(attempt.reach, _CLOSER * nearest):
        return _hedged(usual, miss, factor, start)
    if whole and _rivals(whole, nearest):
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


def where_to_look(attempt: Attempt, clues: Clues) -> str:
    """An earlier part that is still wrong, or else the furthest of our steps that the student has."""
    for part, (_, is_mended) in clues.earlier.items():
        if not is_mended and any(step.part == part for step in attempt.answer.sources):
            return f"This part rests on {part}, which is still wrong. Mend that first."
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


def _rivals(match: Match, nearest: float) -> bool:
    """Whether it lands about as close as the nearest guess. Only an exact one rivals an exact one."""
    return match.distance <= _CLOSER * nearest + (SAME if nearest > _EXACT else _EXACT)


def _hedged(usual: str, miss: float, factor: Match | None, start: Match | None) -> str:
    """A plain factor has many causes, so the listed one is offered only as a guess."""
    fact = _words(factor).partition(". ")[0]
    if not (factor and "by a factor of" in fact and _rivals(factor, miss)):
        return usual
    hedge = "" if usual.startswith("It looks") else "My best guess:"
    return _joined(f"{fact}.", hedge, usual, _words(start))


def _best_supported(attempt: Attempt, match: Match, clues: Clues) -> list[str]:
    """The causes whose steps on the way are most often among the student's own numbers."""
    theirs = [attempt.value(variable) for variable in clues.variables.values()]

    def support(slip: Slip) -> int:
        values = (attempt.value(step, slip.changes) for step in attempt.quantities)
        return sum(any(is_same(value, their) for their in theirs) for value in values)

    scores = [support(slip) for slip in match.slips]
    best = (slip for slip, score in zip(match.slips, scores, strict=True) if score == max(scores))
    causes: dict[frozenset[str], str] = {}
    for slip in best:  # one that names no new quantity is the same slip in other words
        names = frozenset(step.name for step in attempt.quantities if _names(slip.words, step.name))
        if not any(names <= known for known in causes):
            causes[names] = slip.words
    return list(causes.values())


def _names(words: str, name: str) -> bool:
    return bool(re.search(rf"(?<!\w){re.escape(name)}(?!\w)", words))
