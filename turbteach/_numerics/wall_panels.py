"""Quadrature panels that follow the layers of a turbulent flow."""

import functools

import numpy as np

from turbteach._formulas.model import KAPPA, WAKE
from turbteach._inputs.arguments import Array

_LOG_LAYER = np.linspace(0, 1, 13)[1:-1]
_CORE = np.array([0.2, 0.4, 0.6, 0.8, 1])


@functools.cache
def _edges_around_kink(refinement: int) -> Array:
    """Panel edges near the wall, in units of the kink's y⁺. They crowd toward 0 and toward 1."""
    wall = 0.3 * 0.45 ** np.arange(1 + refinement, -1, -1)
    offsets = 0.42 * 0.2 ** np.arange(4 + min(refinement, 8))
    return np.concatenate([[0], wall, 1 - offsets, [1], 1 + offsets[::-1]])


def panel_edges(a_plus: Array, refinement: int = 0) -> Array:
    """Where to split 0 ≤ y⁺ ≤ a⁺ for quadrature. ``a_plus`` is a column.

    The term between bars in Eq. 4 passes through zero near y⁺ = 0.3, and the shear fraction has
    a sharp notch there. A Gauss rule converges only if that point is an edge.
    """
    kink = np.zeros_like(a_plus)
    for _ in range(4):
        kink = 1 / (KAPPA * np.log(KAPPA * a_plus / (1 + WAKE * kink / a_plus)))
    inner = kink * _edges_around_kink(refinement)
    log_layer = inner[:, -1:] * (_CORE[0] * a_plus / inner[:, -1:]) ** _LOG_LAYER
    return np.concatenate([inner, log_layer, a_plus * _CORE], axis=1)
