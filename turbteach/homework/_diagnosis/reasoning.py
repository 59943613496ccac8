"""From the guesses that explain an answer to the findings that are worth reporting."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from turbteach.homework._diagnosis import first_wrong_step, guesses, slips, two_slips
from turbteach.homework._diagnosis.attempt import EXACT, SAME, Attempt, Clues, Match, is_same
from turbteach.homework._diagnosis.comparing import closest, listed
from turbteach.homework._diagnosis.evidence import Evidence
from turbteach.homework._diagnosis.findings import (
    Cause,
    EarlierPart,
    Finding,
    InWorking,
    Measure,
)
from turbteach.homework._working import Step

#: A guess that lands this many times closer than another is preferred to it.
_CLOSER = 30
#: How far a computed answer may be from a listed mistake's, as by another fit for the friction.
_NEAR = 0.003


class _Explanation(NamedTuple):
    findings: list[Finding]
    #: Whether it names the slip itself. If not, a variable or a second slip may say more.
    is_settled: bool = True


def explain(attempt: Attempt, mistakes: Mapping[str, np.ndarray], clues: Clues) -> list[Finding]:
    """The likeliest cause, or nothing. ``mistakes`` holds the values of those that the key lists."""
    if follows := from_earlier_part(attempt, clues):
        return follows
    evidence, start = Evidence(attempt, clues), guesses.from_variables(attempt, clues)
    findings, is_settled = _by_one_slip(attempt, mistakes, clues, evidence, start)
    if is_settled or clues.is_late:
        return findings

    is_bare = findings == _first(start)
    pair = two_slips.one_of_them(attempt, mistakes, evidence) if is_bare else []
    search = first_wrong_step.Search(attempt, mistakes, clues, evidence)
    suspect = search.first(start)
    is_news = suspect and not (start and suspect.step in start.slips[0].changes)
    if suspect and is_news:
        return _resting_on(attempt, clues) or search.findings(suspect)
    if not is_bare:
        return findings
    stray = (
        None
        if start or clues.is_late
        else attempt.best(guesses.strays_in_one_place(attempt, clues))
    )
    if stray and stray.distance <= EXACT:
        return [stray.finding]
    findings += pair
    if start and len(findings) == 1:
        findings += _right_so_far(attempt, evidence, before=next(iter(start.slips[0].changes)))
    return findings


def _by_one_slip(
    attempt: Attempt,
    mistakes: Mapping[str, np.ndarray],
    clues: Clues,
    evidence: Evidence,
    start: Match | None,
) -> _Explanation:
    """``start`` is a number of the student's own from which their answer follows."""
    usual, miss = closest(attempt.theirs, mistakes)
    factor = attempt.best(guesses.plain_factors(attempt), is_a_fact=True)
    if miss <= min(SAME, attempt.within):
        return _Explanation(_hedged(usual, miss, factor, start))

    stop = attempt.best(guesses.stopped_early(attempt), is_a_fact=True)
    if stop and stop.distance <= EXACT:
        return _Explanation([stop.finding])
    inner = attempt.best(attempt.slips)
    if stop and any(stop.distance > _CLOSER * match.distance for match in (start, inner) if match):
        stop = None  # their slip has only made the other terms very small
    whole = stop or factor or attempt.best(guesses.by_quantities(attempt), is_a_fact=True)
    if whole and start and whole.distance > SAME + _CLOSER * start.distance:
        whole = None  # a coincidence, beside what one of their own numbers explains exactly
    nearest = min((match.distance for match in (whole, inner) if match), default=math.inf)
    if miss <= min(attempt.reach, _CLOSER * nearest, math.inf if attempt.is_typed else _NEAR):
        if attempt.is_typed:
            return _Explanation(_hedged(usual, miss, factor, start))
        return _Explanation([Finding(Cause.LISTED_AS_A_GUESS, message=usual)], is_settled=False)
    if whole and _rivals(whole, nearest):
        is_enough = stop or (whole is factor and not clues.variables)
        causes = evidence.best_supported(inner.slips) if inner and not is_enough else []
        more = _first(start) or _perhaps(causes if len(causes) <= 2 else [])
        return _Explanation([whole.finding, *more], is_settled=bool(stop or more))

    inner = inner or guesses.fitted(attempt)
    causes = evidence.best_supported(inner.slips) if inner else []
    if start and (start.finding.kind is Cause.STANDS_IN or _is_for_a_given(start)):
        return _Explanation([start.finding])
    is_exact = bool(inner and (inner.distance <= 1e-6 or attempt.is_typed))
    if len(causes) == 1 and is_exact:
        # A factor in one quantity is hard to tell from factors in two others.
        if slips.kind_of(causes[0]) in (InWorking.SCALED, InWorking.UNIT):
            return _Explanation(_first(start) + _perhaps(causes), is_settled=bool(start))
        return _Explanation([Finding(Cause.ONE_SLIP, slip=causes[0])])
    if not causes and not start and guesses.is_rounded(attempt):
        return _Explanation([Finding(Cause.ROUNDED)])
    return _Explanation(_first(start) + _perhaps(causes), is_settled=bool(causes) and is_exact)


def _is_for_a_given(match: Match) -> bool:
    return all(step.is_given and not step.part for step in match.slips[0].changes)


def from_earlier_part(attempt: Attempt, clues: Clues) -> list[Finding]:
    return _first(attempt.best(guesses.from_earlier_parts(attempt, clues)))


def where_to_look(attempt: Attempt, clues: Clues) -> list[Finding]:
    """An earlier part that is still wrong, or else the furthest of our steps that the student has."""
    evidence = Evidence(attempt, clues)
    return _resting_on(attempt, clues) or _right_so_far(attempt, evidence, before=attempt.answer)


def _resting_on(attempt: Attempt, clues: Clues) -> list[Finding]:
    for part, (_, is_mended) in clues.earlier.items():
        if not is_mended and any(step.part == part for step in attempt.answer.sources):
            return [Finding(EarlierPart.RESTS_ON, part=part)]
    return []


def _right_so_far(attempt: Attempt, evidence: Evidence, before: Step) -> list[Finding]:
    found = {
        step: name
        for step, name in evidence.surely_right().items()
        if step in before.sources and not is_same(evidence.ours[step], attempt.right[attempt.worst])
    }
    last = [s for s in found if not any(s in other.sources for other in found if other is not s)]
    names = list(dict.fromkeys(f"{step.name} ({found[step]})" for step in last))[-3:]
    return [Finding(Measure.RIGHT_SO_FAR, quantities=listed(names))] if names else []


def _first(match: Match | None) -> list[Finding]:
    return [match.finding] if match else []


def _perhaps(causes: list[Finding]) -> list[Finding]:
    return [Finding(Cause.POSSIBLE_SLIPS, slips=causes[:3])] if causes else []


def _rivals(match: Match, nearest: float) -> bool:
    """Whether it lands about as close as the nearest guess. Only an exact one rivals an exact one."""
    return match.distance <= _CLOSER * nearest + (SAME if nearest > EXACT else EXACT)


def _hedged(usual: str, miss: float, factor: Match | None, start: Match | None) -> list[Finding]:
    """A plain factor has many causes, so the listed one is offered only as a guess."""
    if not (factor and factor.finding.kind is Cause.FACTOR and _rivals(factor, miss)):
        return [Finding(Cause.LISTED, message=usual)]
    facts = factor.finding.facts
    return [
        Finding(Cause.FACTOR_ALONE, side=facts["side"], factor=facts["factor"]),
        Finding(Cause.LISTED_AS_A_GUESS, message=usual),
        *_first(start),
    ]
