"""Smooth functions rebuilt from a few of their values."""

import functools
from collections.abc import Callable

import numpy as np
from numpy.polynomial import Chebyshev, chebyshev

from turbteach._inputs.arguments import Array, Numbers
from turbteach._numerics.long_arrays import piecemeal

#: Dropping this many of a float's 52 bits of fraction leaves the number of a cell, 256 to an octave.
_FINE_BITS = 44


def log_log_interpolant(x: Array, y: Array) -> Callable[[Numbers], Array]:
    """The polynomial in ln x that passes through every ln y. Take x from ``log_nodes``."""
    series = Chebyshev.fit(np.log(x), np.log(y), len(x) - 1)
    return tabulated(lambda at: np.exp(series(np.log(at))), x.min() / 1.2, x.max() * 1.2)


def tabulated(
    function: Callable[[Array], Array], low: float, high: float
) -> Callable[[Numbers], Array]:
    """``function`` from ``low`` to ``high``, stored as a parabola for each short cell.

    For our gentle curves it is true to 10⁻⁹, and it has no logarithm to take. A power of two is
    always the edge of a cell, so the function may have a corner there.
    """
    first, last = (np.array([low, high], float).view(np.int64) >> _FINE_BITS).tolist()
    edges = (np.arange(first, last + 2, dtype=np.int64) << _FINE_BITS).view(float)
    nodes = edges[:-1, None] + np.diff(edges)[:, None] * (1 + chebyshev.chebpts2(3)) / 2
    powers = nodes[:, :, None] ** np.array([2, 1, 0])
    parabolas = np.linalg.solve(powers, function(nodes)[:, :, None])
    highest, *rest = parabolas[:, :, 0].T.copy()

    def evaluate(at: Numbers) -> Array:
        at = np.asarray(at, float)
        cell = (at.view(np.int64) >> _FINE_BITS) - first
        total = highest.take(cell, mode="clip")
        for coefficients in rest:
            total *= at
            total += coefficients.take(cell, mode="clip")
        return total

    return functools.partial(piecemeal, evaluate)


def log_nodes(low: float, high: float, count: int) -> Array:
    """Chebyshev's points, in ln x, from low to high."""
    return low * (high / low) ** ((1 - np.cos(np.linspace(0, np.pi, count))) / 2)
