"""Guesses that start from the student's side: the answer as a whole, and their other numbers."""

import operator
from collections.abc import Iterator

import numpy as np
from scipy.optimize import root_scalar

from turbteach.homework._diagnosis import slips
from turbteach.homework._diagnosis.attempt import Attempt, Clues, Match, is_same
from turbteach.homework._diagnosis.comparing import high_or_low
from turbteach.homework._diagnosis.slips import KELVIN, Slip
from turbteach.homework._working import Step

STANDS = "stands where"
_FOLLOWS = "This follows rightly from your answer to {}, which is wrong. Mend that first."
_STALE = "This follows from an old answer to {}. Run this part's own cell again."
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
        "The size is right, but check the sign.": -right,
        "Your answer is upside down: it is the reciprocal of what is asked.": 1 / right,
        "Your answer is the square of what is asked. Is a root missing?": right**2,
        "Your answer is the square root of what is asked. Is a square missing?": right**0.5,
        "Your answer is too high by 273.15. Check kelvin against Celsius.": right + KELVIN,
        "Your answer is too low by 273.15. Check kelvin against Celsius.": right - KELVIN,
    }
    larger, smaller = ("high", "low") if attempt.right.real.min() >= 0 else ("large", "small")
    for words, (factor, advice) in _FACTORS.items():
        guesses[f"Your answer is too {larger} by a factor of {words}. {advice}"] = right * factor
        guesses[f"Your answer is too {smaller} by a factor of {words}. {advice}"] = right / factor
    return (Slip(words, {attempt.answer: instead}) for words, instead in guesses.items())


def stopped_early(attempt: Attempt) -> Iterator[Slip]:
    for step in attempt.quantities:
        yield Slip(f"That is {step.name}, which is not what is asked.", {attempt.answer: step})


def by_quantities(attempt: Attempt) -> Iterator[Slip]:
    [right] = attempt.answer.inputs
    for words, power in _POWERS.items():
        for step in attempt.quantities:
            for verb, exponent in (("times", power), ("divided by", -power)):
                yield Slip(
                    f"Your answer is off by a factor: it is what is asked {verb} {words}{step.name}.",
                    {attempt.answer: right * step**exponent},
                )


def from_earlier_parts(attempt: Attempt, clues: Clues) -> Iterator[Slip]:
    for part, (answers, is_mended) in clues.earlier.items():
        words = (_STALE if is_mended else _FOLLOWS).format(part)
        steps = [step for step in attempt.answer.sources if step.part == part]
        yield from (Slip(words, dict.fromkeys(steps, Step(a))) for a in answers if steps)


def from_variables(attempt: Attempt, clues: Clues) -> Match | None:
    """A number that gives their answer, where half or twice that number would not do as well."""
    if (match := attempt.best(_variables_in_place(attempt, clues))) is None:
        return None
    for slip in match.slips:
        scaled = ({step: k * value for step, value in slip.changes.items()} for k in (0.5, 2))
        if min(map(attempt.miss, scaled)) > attempt.reach:
            return Match([slip], match.distance)
    return None


def _variables_in_place(attempt: Attempt, clues: Clues) -> Iterator[Slip]:
    """Each of the student's numbers in place of each of ours, the earliest steps first."""
    ours = {step: attempt.value(step) for step in attempt.quantities}
    accounted_for = [*ours.values(), attempt.theirs[attempt.worst]]
    offered = {**clues.strays, **clues.variables}
    theirs = {name: attempt.value(variable) for name, variable in offered.items()}
    theirs = {n: v for n, v in theirs.items() if not any(is_same(a, v) for a in accounted_for)}
    for step, right in ours.items():
        copies = [
            other for other in ours if other.name == step.name and is_same(ours[other], right)
        ]
        for name, value in theirs.items() if copies[:1] == [step] else ():
            side = high_or_low(value, right)
            if name.strip("`") == step.name.removeprefix("the "):
                words = f"Look at {name}. It is {side} here, and your answer follows from it."
            elif name in clues.strays or (step.is_given and not step.part):
                words = f"It looks as if {name} {STANDS} {step.name} belongs."
            else:
                words = (
                    f"Look at {name}. It is {side} to be {step.name}, and your answer follows "
                    "from using it as that."
                )
            if 1e-7 * abs(right) < abs(value) < 1e7 * abs(right):
                yield Slip(words, dict.fromkeys(copies, offered[name]))


def fitted(attempt: Attempt) -> Match | None:
    """One piece wrong by any factor at all. It takes a second wrong value to confirm the fit."""
    second = np.sort(attempt.errors)[-2:][0]
    if attempt.errors.size < 3 or second <= attempt.within or attempt.is_off_by_a_constant_factor:
        return None
    where = slips.places(attempt.answer)
    pieces: dict[tuple[str, object], list[tuple[Step, int]]] = {}
    for step in where:
        for index, piece in enumerate(step.inputs if not step.name else ()):
            if step.operation is operator.pow and index == 1:
                name = f"the exponent of {slips.label(step.inputs[0], 'bracket')}"
            elif piece.name or piece.is_number or step.operation in (operator.add, operator.sub):
                name = slips.label(piece, "term")
            else:
                continue
            pieces.setdefault((name, piece), []).append((step, index))
            pieces.setdefault((name + where[step], (step.site, index)), []).append((step, index))
    match = attempt.best(_fit(attempt, name, uses) for (name, _), uses in pieces.items())
    if match is None or match.distance > second / 300:
        return None
    return Match(match.slips[:1], match.distance)  # the outermost piece, which holds the others


def _fit(attempt: Attempt, name: str, uses: list[tuple[Step, int]]) -> Slip:
    trial, index = attempt.worst_place

    def changes(factor: float) -> dict[Step, Step]:
        return {step: step.with_input(i, step.inputs[i] * factor) for step, i in uses}

    def gap(factor: float) -> float:
        values = attempt.values(changes(factor), trial)
        return float((values[index % values.size] / attempt.theirs[attempt.worst]).real - 1)

    factor = root_scalar(gap, x0=1.0, x1=1.05, method="secant", maxiter=15).root
    fault = (
        "wrong" if factor < 0 or "exponent" in name else f"too {'large' if factor > 1 else 'small'}"
    )
    return Slip(f"{name} is {fault}", changes(factor))
