"""From the guesses that explain an answer to the findings that are worth reporting."""

import math
from collections.abc import Mapping

import numpy as np

from turbteach.homework._diagnosis import guesses, slips
from turbteach.homework._diagnosis.attempt import SAME, Attempt, Clues, Match, is_same
from turbteach.homework._diagnosis.comparing import closest, listed
from turbteach.homework._diagnosis.findings import Cause, EarlierPart, Finding, Measure, has_kind
from turbteach.homework._diagnosis.slips import Slip

#: A guess that lands this many times closer than another is preferred to it.
_CLOSER = 30
_EXACT = 1e-9


def explain(attempt: Attempt, mistakes: Mapping[str, np.ndarray], clues: Clues) -> list[Finding]:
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
        if len(causes) > 2:
            causes = []
        return _first(whole) + (_first(start) or _perhaps(causes))

    inner = inner or guesses.fitted(attempt)
    causes = _best_supported(attempt, inner, clues) if inner else []
    if has_kind(_first(start), Cause.STANDS_IN):
        return _first(start)
    if len(causes) == 1:
        return [Finding(Cause.ONE_SLIP, slip=causes[0])]
    return _first(start) + _perhaps(causes)


def from_earlier_part(attempt: Attempt, clues: Clues) -> list[Finding]:
    return _first(attempt.best(guesses.from_earlier_parts(attempt, clues)))


def where_to_look(attempt: Attempt, clues: Clues) -> list[Finding]:
    """An earlier part that is still wrong, or else the furthest of our steps that the student has."""
    for part, (_, is_mended) in clues.earlier.items():
        if not is_mended and any(step.part == part for step in attempt.answer.sources):
            return [Finding(EarlierPart.RESTS_ON, part=part)]
    found = {
        step: name
        for step in attempt.quantities
        for name, variable in clues.variables.items()
        if not step.is_given and is_same(attempt.value(step), value := attempt.value(variable))
        if not is_same(attempt.right[attempt.worst], value)
    }
    last = [s for s in found if not any(s in other.sources for other in found if other is not s)]
    names = list(dict.fromkeys(f"{step.name} ({found[step]})" for step in last))[-3:]
    return [Finding(Measure.RIGHT_SO_FAR, quantities=listed(names))] if names else []


def _first(match: Match | None) -> list[Finding]:
    return [match.slips[0].finding] if match else []


def _perhaps(causes: list[Finding]) -> list[Finding]:
    return [Finding(Cause.POSSIBLE_SLIPS, slips=causes[:3])] if causes else []


def _rivals(match: Match, nearest: float) -> bool:
    """Whether it lands about as close as the nearest guess. Only an exact one rivals an exact one."""
    return match.distance <= _CLOSER * nearest + (SAME if nearest > _EXACT else _EXACT)


def _hedged(usual: str, miss: float, factor: Match | None, start: Match | None) -> list[Finding]:
    """A plain factor has many causes, so the listed one is offered only as a guess."""
    if not (factor and has_kind(_first(factor), Cause.FACTOR) and _rivals(factor, miss)):
        return [Finding(Cause.LISTED, message=usual)]
    facts = factor.slips[0].finding.facts
    return [
        Finding(Cause.FACTOR_ALONE, side=facts["side"], factor=facts["factor"]),
        Finding(Cause.LISTED_AS_A_GUESS, message=usual),
        *_first(start),
    ]


def _best_supported(attempt: Attempt, match: Match, clues: Clues) -> list[Finding]:
    """The causes whose steps on the way are most often among the student's own numbers."""
    theirs = [attempt.value(variable) for variable in clues.variables.values()]

    def support(slip: Slip) -> int:
        values = (attempt.value(step, slip.changes) for step in attempt.quantities)
        return sum(any(is_same(value, their) for their in theirs) for value in values)

    scores = [support(slip) for slip in match.slips]
    best = (slip for slip, score in zip(match.slips, scores, strict=True) if score == max(scores))
    causes: dict[frozenset[str], Finding] = {}
    for slip in best:  # one that names no new quantity is the same slip in other words
        names = frozenset(slip.finding.names()) & {step.name for step in attempt.quantities}
        if not any(names <= known for known in causes):
            causes[names] = slip.finding
    return list(causes.values())
