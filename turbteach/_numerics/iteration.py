"""Fixed-point iteration on arrays."""

from collections.abc import Callable

import numpy as np

from turbteach._inputs.arguments import Array, Numbers

_MOST_ROUNDS = 500


def settled(
    improved: Callable[[Array], Array], guess: Array, tolerance: float
) -> tuple[Array, Numbers]:
    """The values that ``improved`` leaves alone, and where it still moves them by ``tolerance``."""
    share, before = np.ones_like(guess), np.zeros_like(guess)
    for _ in range(_MOST_ROUNDS):
        change = improved(guess) - guess
        if not np.any(restless := abs(change) > tolerance):
            return guess + change, restless
        # An entry that swings to and fro takes shorter steps until it calms down.
        swings = (change * before < 0) & (abs(change) > abs(before) / 2)
        share = np.where(swings, share / 2, np.minimum(1.1 * share, 1))
        guess, before = guess + share * change, change
    return guess, restless
