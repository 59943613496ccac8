"""Where an equation built on the three limits strays from the exact solution.

The map comes from the solver on first use, so it cannot fall out of step with the equations.
"""

import functools
from collections.abc import Callable

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import NDArray

from turbteach._formulas.model import FULLY_TURBULENT
from turbteach._inputs.arguments import TURBULENT_A_PLUS, Array, Numbers
from turbteach._inputs.checking import collecting_doubts, doubt
from turbteach._numerics.interpolation import log_nodes
from turbteach._solver import energy
from turbteach._solver.anchors import three_limits

TOLERANCE = 0.065

_A_PLUS = (float(FULLY_TURBULENT), TURBULENT_A_PLUS.high)
# Between and beyond these spans of Pr/Pr_t the equations are close everywhere; a test scans for it.
_LIQUID_METALS = (1e-9, 0.4)
_VERY_VISCOUS = (1e4, 1e11)
_CELLS = 512


def doubt_if_far_off(
    equation: Callable[..., Numbers],
    name: str,
    a_plus: Numbers,
    Pr_ratio: Numbers,
    geometry: str,
    heating: str,
) -> None:
    a_plus, Pr_ratio = np.broadcast_arrays(a_plus, Pr_ratio)
    far_off = np.zeros(a_plus.shape, bool)
    for span in (_LIQUID_METALS, _VERY_VISCOUS):
        inside = (Pr_ratio > span[0]) & (Pr_ratio < span[1]) & (a_plus > _A_PLUS[0])
        if inside.any():
            at = np.flatnonzero(inside)  # far quicker than indexing by the mask three times
            cells = _CELLS * _cell(a_plus.take(at), _A_PLUS) + _cell(Pr_ratio.take(at), span)
            far_off.put(at, _map(equation, span, geometry, heating).take(cells))
    doubt(
        far_off,
        f"{name} is more than {TOLERANCE:.1%} from the exact solution here; use method='exact'",
    )


def _cell(values: Array, span: tuple[float, float]) -> NDArray[np.intp]:
    position = np.log(values / span[0]) * ((_CELLS - 1) / np.log(span[1] / span[0]))
    return (position + 0.5).astype(np.intp)


@functools.cache
def _map(
    equation: Callable[..., Numbers], span: tuple[float, float], geometry: str, heating: str
) -> NDArray[np.bool_]:
    a_count, ratio_count = 14, 32
    coarse = log_nodes(*_A_PLUS, a_count)[:, None], log_nodes(*span, ratio_count)
    log_exact = np.log(energy.nusselt(*coarse, geometry, heating))
    exact = np.exp(_refine(a_count) @ log_exact @ _refine(ratio_count).T)
    with collecting_doubts():
        anchors = three_limits(np.geomspace(*_A_PLUS, _CELLS)[:, None], geometry, heating)
        return (
            abs(equation(Pr_ratio=np.geomspace(*span, _CELLS), **anchors) / exact - 1) > TOLERANCE
        )


def _refine(count: int) -> Array:
    """The matrix that interpolates from Chebyshev's points to evenly spaced cells."""
    nodes = chebyshev.chebvander(chebyshev.chebpts2(count), count - 1)
    return chebyshev.chebvander(np.linspace(-1, 1, _CELLS), count - 1) @ np.linalg.inv(nodes)
