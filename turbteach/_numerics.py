"""Quadrature and interpolation, vectorised over many operating points at once."""

import functools
from collections.abc import Callable

import numpy as np
from numpy.polynomial import Chebyshev, chebyshev, legendre

from turbteach._arguments import Array, Numbers

ORDER = 8
#: A few arrays of this many points fit in the processor's cache.
CACHED = 16384


@functools.cache
def _gauss_legendre(order: int) -> tuple[Array, Array, Array]:
    """Nodes and weights on [0, 1], and the matrix that integrates from 0 to each node."""
    nodes, weights = legendre.leggauss(order)
    basis = np.linalg.inv(legendre.legvander(nodes, order - 1))
    running = legendre.legval(nodes, legendre.legint(basis, lbnd=-1))
    return (nodes + 1) / 2, weights / 2, running / 2


class Panels:
    """Gauss–Legendre panels between ``edges``, which has one row for each operating point.

    A single row serves any number of rows of values.
    """

    def __init__(self, edges: Array, order: int = ORDER) -> None:
        nodes, self._weights, self._running = _gauss_legendre(order)
        self._widths = edges[:, 1:] - edges[:, :-1]
        points, panels = self._widths.shape
        widths = self._widths[:, :, None]
        self.nodes = (edges[:, :-1, None] + widths * nodes).reshape(points, panels * order)
        self._node_weights = (widths * self._weights).reshape(self.nodes.shape)

    def integral(self, values: Array) -> Array:
        """The integral over all the panels, as a column."""
        return np.vecdot(values, self._node_weights)[:, None]

    def running_integral(self, values: Array) -> Array:
        """The integral from the first edge to each node."""
        rows = values.reshape(-1, len(self._weights))
        by_panel = (len(values), self._widths.shape[1], len(self._weights))
        totals = (rows @ self._weights).reshape(by_panel[:2]) * self._widths
        result = (rows @ self._running).reshape(by_panel)
        result *= self._widths[:, :, None]
        result += (totals.cumsum(axis=1) - totals)[:, :, None]
        return result.reshape(values.shape)


def in_blocks(function: Callable[..., Array], *arrays: Numbers, size: int) -> Array:
    """Apply ``function`` to ``size`` points at a time, which bounds memory and stays in cache."""
    broadcast = np.broadcast_arrays(*arrays)
    flat = [array.reshape(-1) for array in broadcast]
    result = np.empty(flat[0].size)
    for start in range(0, result.size, size):
        block = slice(start, start + size)
        result[block] = function(*(array[block] for array in flat)).reshape(-1)
    return result.reshape(broadcast[0].shape)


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
