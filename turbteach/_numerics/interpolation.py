"""Smooth functions rebuilt from a few of their values."""

from collections.abc import Callable

import numpy as np
from numpy.polynomial import Chebyshev, chebyshev

from turbteach._inputs.arguments import Array, Numbers
from turbteach._numerics.blocks import CACHED, in_blocks


def log_log_interpolant(x: Array, y: Array) -> Callable[[Numbers], Array]:
    """The polynomial in ln x that passes through every ln y. Take x from ``log_nodes``."""
    series = Chebyshev.fit(np.log(x), np.log(y), len(x) - 1)
    offset, scale = series.mapparms()
    # Horner's rule in place is three times as quick as NumPy's, and the series decays fast enough
    # for the power basis to lose nothing.
    highest, *rest = chebyshev.cheb2poly(series.coef)[::-1].tolist()

    def evaluate(at: Array) -> Array:
        scaled, total = offset + scale * np.log(at), highest
        for coefficient in rest:
            total *= scaled
            total += coefficient
        return np.exp(total)

    def interpolate(at: Numbers) -> Array:
        return evaluate(at) if np.size(at) <= CACHED else in_blocks(evaluate, at, size=CACHED)

    return interpolate


def log_nodes(low: float, high: float, count: int) -> Array:
    """Chebyshev's points, in ln x, from low to high."""
    return low * (high / low) ** ((1 - np.cos(np.linspace(0, np.pi, count))) / 2)
