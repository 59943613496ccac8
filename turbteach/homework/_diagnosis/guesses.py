"""Guesses that start from the student's side: the answer as a whole, and their other numbers."""

import operator
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import root_scalar

from turbteach.homework._diagnosis import slips
from turbteach.homework._diagnosis.attempt import Attempt, Clues, Match, is_same
from turbteach.homework._diagnosis.comparing import high_or_low
from turbteach.homework._diagnosis.findings import Cause, EarlierPart, Finding, InWorking, Piece
from turbteach.homework._diagnosis.pieces import label
from turbteach.homework._diagnosis.slips import KELVIN, Slip
from turbteach.homework._diagnosis.variable_names import Likeness, likeness
from turbteach.homework._working import Step

_FACTORS = {
    "2": (2, "Look for a lost 2 or ½, a wrong coefficient, or a radius and a diameter mixed up."),
    "4": (4, "Look for a lost 4, Darcy's f mixed up with Fanning's, or a diameter in an area."),
    "π": (np.pi, "Look for a π that is missing, or is there twice."),
    "√2": (2**0.5, "Look for a wrong coefficient, or a factor of 2 under a root."),
    **{
        f"{10**n:,}": (10**n, "Check units, percent, and the zeros in constants.")
        for n in range(1, 10)
    },
}
_POWERS = {"": 1, "the square of ": 2, "the square root of ": 0.5}


def plain_factors(attempt: Attempt) -> Iterator[Slip]:
    [right] = attempt.answer.inputs
    guesses = {
        Finding(Cause.SIGN): -right,
        Finding(Cause.RECIPROCAL): 1 / right,
        Finding(Cause.SQUARE): right**2,
        Finding(Cause.SQUARE_ROOT): right**0.5,
        Finding(Cause.KELVIN, side="high"): right + KELVIN,
        Finding(Cause.KELVIN, side="low"): right - KELVIN,
    }
    larger, smaller = ("high", "low") if attempt.right.real.min() >= 0 else ("large", "small")
    for shown, (factor, advice) in _FACTORS.items():
        guesses[Finding(Cause.FACTOR, side=larger, factor=shown, advice=advice)] = right * factor
        guesses[Finding(Cause.FACTOR, side=smaller, factor=shown, advice=advice)] = right / factor
    return (Slip(finding, {attempt.answer: instead}) for finding, instead in guesses.items())


def stopped_early(attempt: Attempt) -> Iterator[Slip]:
    for step in attempt.quantities:
        yield Slip(Finding(Cause.STOPPED_EARLY, quantity=step.name), {attempt.answer: step})


def by_quantities(attempt: Attempt) -> Iterator[Slip]:
    [right] = attempt.answer.inputs
    for shown, power in _POWERS.items():
        for step in attempt.quantities:
            for verb, exponent in (("divided", power), ("multiplied", -power)):
                finding = Finding(
                    Cause.TIMES_A_QUANTITY, verb=verb, power=shown, quantity=step.name
                )
                yield Slip(finding, {attempt.answer: right * step**exponent})


def is_rounded(attempt: Attempt) -> bool:
    """Whether each value is the right one, to one, two or three figures."""
    return any(
        [float(f"{value.real:.{figures}g}") for value in attempt.right] == list(attempt.theirs)
        for figures in (1, 2, 3)
    )


def from_earlier_parts(attempt: Attempt, clues: Clues) -> Iterator[Slip]:
    for part, (answers, is_mended) in clues.earlier.items():
        finding = Finding(EarlierPart.STALE if is_mended else EarlierPart.FOLLOWS, part=part)
        steps = [step for step in attempt.answer.sources if step.part == part]
        yield from (Slip(finding, dict.fromkeys(steps, Step(a))) for a in answers if steps)


def from_variables(attempt: Attempt, clues: Clues) -> Match | None:
    """A number that gives their answer, where half or twice that number would not do as well."""
    match = attempt.best(_variables_in_place(attempt, clues))
    if match is None:
        return None
    for slip in match.slips:
        scaled = ({step: k * value for step, value in slip.changes.items()} for k in (0.5, 2))
        if min(map(attempt.miss, scaled)) > attempt.reach:
            return Match([slip], match.distance)
    return None


def _variables_in_place(attempt: Attempt, clues: Clues) -> Iterator[Slip]:
    """Each of the student's numbers in place of each of ours, the earliest steps first."""
    ours = {step: attempt.value(step) for step in attempt.quantities}
    offered = {**clues.strays, **clues.variables}
    values = {name: attempt.value(variable) for name, variable in offered.items()}
    theirs = {n: v for n, v in values.items() if not is_same(v, attempt.theirs[attempt.worst])}

    def is_free_for(name: str, step: Step) -> bool:
        """A number that is one of ours is taken to be that, unless its name says otherwise."""
        twins = [other for other in ours if is_same(ours[other], theirs[name])]
        is_named_so = likeness(name, step.name) is Likeness.CLOSE
        return not twins or (
            is_named_so and all(likeness(name, t.name) < Likeness.CLOSE for t in twins)
        )

    for step, right in ours.items():
        copies = [
            other for other in ours if other.name == step.name and is_same(ours[other], right)
        ]
        names = [name for name in theirs if copies[:1] == [step] and is_free_for(name, step)]
        for name in sorted(names, key=lambda n: (n not in clues.strays, -likeness(n, step.name))):
            value = theirs[name]
            side = high_or_low(value, right)
            kind = Cause.IN_PLACE_OF_A_GIVEN if step.is_given else Cause.VARIABLE_USED_AS
            if name in clues.strays:
                kind = Cause.STANDS_IN
            elif name.strip("`") == step.name.removeprefix("the ").strip("`"):
                kind = Cause.WRONG_VARIABLE
            finding = Finding(kind, theirs=name, ours=step.name, side=side)
            if 1e-7 * abs(right) < abs(value) < 1e7 * abs(right):
                yield Slip(finding, dict.fromkeys(copies, offered[name]))


def strays_in_one_place(attempt: Attempt, clues: Clues) -> Iterator[Slip]:
    """A number from elsewhere, in just one of the places where a given quantity is used."""
    for step in attempt.answer.sources:
        for index, given in enumerate(step.inputs):
            for name, stray in clues.strays.items() if given.name and given.is_given else ():
                finding = Finding(Cause.STANDS_IN, theirs=name, ours=given.name)
                yield Slip(finding, {step: step.with_input(index, stray)})


class _Scaled(NamedTuple):
    """A piece of the working, or its exponent, that may be wrong by any factor."""

    piece: Piece
    is_exponent: bool
    place: Piece | None = None


def fitted(attempt: Attempt) -> Match | None:
    """One piece wrong by any factor at all. It takes a second wrong value to confirm the fit."""
    second = np.sort(attempt.errors)[-2:][0]
    if attempt.errors.size < 3 or second <= attempt.within or attempt.is_off_by_a_constant_factor:
        return None
    uses: dict[tuple[_Scaled, object], list[tuple[Step, int]]] = {}
    for step, place in slips.places(attempt.answer).items():
        for index, piece in enumerate(step.inputs if not step.name else ()):
            if step.operation is operator.pow and index == 1:
                scaled = _Scaled(label(step.inputs[0], "bracket"), is_exponent=True)
            elif piece.name or piece.is_number or step.operation in (operator.add, operator.sub):
                scaled = _Scaled(label(piece, "term"), is_exponent=False)
            else:
                continue
            here = scaled._replace(place=label(place) if place else None)
            uses.setdefault((scaled, piece), []).append((step, index))
            uses.setdefault((here, (step.site, index)), []).append((step, index))
    match = attempt.best(_fit(attempt, scaled, places) for (scaled, _), places in uses.items())
    if match is None or match.distance > second / 300:
        return None
    return Match(match.slips[:1], match.distance)  # the outermost piece, which holds the others


def _fit(attempt: Attempt, scaled: _Scaled, uses: list[tuple[Step, int]]) -> Slip:
    trial, index = attempt.worst_place

    def changes(factor: float) -> dict[Step, Step]:
        return {step: step.with_input(i, step.inputs[i] * factor) for step, i in uses}

    def gap(factor: float) -> float:
        values = attempt.values(changes(factor), trial)
        return float((values[index % values.size] / attempt.theirs[attempt.worst]).real - 1)

    factor = root_scalar(gap, x0=1.0, x1=1.05, method="secant", maxiter=15).root
    if scaled.is_exponent:
        finding = Finding(InWorking.EXPONENT_WRONG, piece=scaled.piece)
    else:
        fault = "wrong" if factor < 0 else "too large" if factor > 1 else "too small"
        finding = Finding(InWorking.FITTED, piece=scaled.piece, fault=fault)
    if scaled.place:
        finding = Finding(InWorking.SOMEWHERE, slip=finding, quantity=scaled.place)
    return Slip(finding, changes(factor))
