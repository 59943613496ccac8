"""Two slips whose effects multiply, where no variable of the student's shows either of them."""

import operator
from collections.abc import Mapping

import numpy as np

from turbteach.homework._diagnosis import guesses
from turbteach.homework._diagnosis.attempt import EXACT, Attempt
from turbteach.homework._diagnosis.evidence import Evidence, is_plain
from turbteach.homework._diagnosis.findings import Cause, Finding
from turbteach.homework._working import Step

_POWERS = np.array([1, 2, 1 / 2, 1 / 3, 1 / 4])


def one_of_them(
    attempt: Attempt, mistakes: Mapping[str, np.ndarray], evidence: Evidence
) -> list[Finding]:
    """A slip is named only if its effect is like no other's, and every pair that fits has it."""
    # The working's own result, since a key's right value may come by a slightly different route.
    right = attempt.values({}, attempt.worst_place[0])
    if attempt.is_typed or not right.all():
        return []
    trial = attempt.worst_place[0]
    in_trial = attempt.trial_of == trial
    slips = [slip for slip in attempt.slips if not evidence.rules_out(slip.changes)]
    outcomes: dict[str | int, np.ndarray] = {
        why: values[in_trial] for why, values in mistakes.items() if values.shape == in_trial.shape
    }
    for index, slip in enumerate([*slips, *guesses.plain_factors(attempt)]):
        outcomes[index] = attempt.values(slip.changes, trial)
    effects = {
        which: outcome / right
        for which, outcome in outcomes.items()
        if outcome.shape == right.shape and np.isfinite(outcome).all()
    }
    table, wanted = np.array(list(effects.values())), attempt.theirs[in_trial] / right

    def has_a_partner(effect: np.ndarray) -> bool:
        rest = wanted / effect
        if np.allclose(rest, effect):  # one factor upside down, and not the same slip twice
            return False
        # Over several values, any constant factor is as good a partner as a slip that we know.
        is_steady = np.unique(effect.round(4)).size >= 3 and np.allclose(rest, rest[0], EXACT, 0)
        return bool(is_steady or np.isclose(table, rest, EXACT, 0).all(axis=1).any())

    products = _products_of_givens(attempt)
    found: dict[str | int, np.ndarray] = {}
    for which, effect in effects.items():
        is_telling = isinstance(which, str) or (which < len(slips) and slips[which].is_telling)
        if (
            is_telling
            and has_a_partner(effect)
            and not is_plain(effect[attempt.worst_place[1]] / products)
        ):
            found[which] = effect
    if not found:
        return []
    first, effect = next(iter(found.items()))
    for other in found.values():
        if not (np.allclose(other, effect) or np.allclose(other * effect, wanted)):
            return []
    if isinstance(first, str):
        return [Finding(Cause.ONE_OF_TWO_LISTED, message=first)]
    return [Finding(Cause.ONE_OF_TWO_SLIPS, slip=slips[first].finding)]


def _products_of_givens(attempt: Attempt) -> np.ndarray:
    """What leaving out, or swapping, one or two plain quantities could do to the answer."""

    def is_a_product(step: Step) -> bool:
        allowed = (None, operator.mul, operator.truediv, operator.pow)
        return all(source.name or source.operation in allowed for source in step.sources)

    values = [attempt.value(step) for step in attempt.quantities if is_a_product(step)]
    sizes = [
        float(abs(np.ravel(value)[attempt.worst_place[1] % np.size(value)])) for value in values
    ]
    powers = np.array([1.0, *(size**n for size in sizes if size for n in (*_POWERS, *-_POWERS))])
    return np.unique(np.outer(powers, powers))
