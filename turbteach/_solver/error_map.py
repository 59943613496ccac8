"""Where an equation strays from the exact solution.

The map comes from the solver on first use, so it cannot fall out of step with the equations.
"""

import functools
import math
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

Span = tuple[float, float]
Surface = Callable[[Array, Array], Array]

TOLERANCE = 0.065

_A_PLUS = (float(FULLY_TURBULENT), TURBULENT_A_PLUS.high)
# Between and beyond these spans of Pr/Pr_t the equations are close everywhere; a test scans for it.
_LIQUID_METALS = (1e-9, 0.4)
_VERY_VISCOUS = (1e4, 1e11)
_CELLS = 512


class ErrorMap:
    """Where ``is_far_off(exact Nu, flow, fluid)``, within a span of the flow and one of the fluid.

    Nothing is solved until a fluid falls inside its own.
    """

    def __init__(
        self, exact: Surface, is_far_off: Callable[..., Numbers], flows: Span, fluids: Span
    ) -> None:
        self._exact, self._is_far_off, self._flows, self._fluids = exact, is_far_off, flows, fluids

    def far_off(self, flow: Numbers, fluid: Numbers) -> NDArray[np.bool_]:
        flow, fluid = np.broadcast_arrays(flow, fluid)
        found = np.asarray((fluid < self._fluids[1]) & (fluid > self._fluids[0]))
        if found.any():
            found &= (flow >= self._slowest_far_off) & (flow <= self._flows[1])
        # Where most points are in the span, picking them out would cost more than it saves.
        if 2 * np.count_nonzero(found) > found.size:
            return found & self._look_up(flow, fluid)
        if (at := np.flatnonzero(found)).size:  # far quicker than indexing by the mask three times
            found.put(at, self._look_up(flow.take(at), fluid.take(at)))
        return found

    def _look_up(self, flow: Array, fluid: Array) -> NDArray[np.bool_]:
        """A point outside the span gets some other cell's verdict, which the caller must drop."""
        cells = _cell(flow, self._flows) * _CELLS + _cell(fluid, self._fluids)
        return self._table.take(cells, mode="clip")

    @functools.cached_property
    def _slowest_far_off(self) -> float:
        """Most calls stay below this flow, and so need no look at the table."""
        rows = np.flatnonzero(self._table.any(axis=1))
        return np.geomspace(*self._flows, _CELLS)[max(rows[0] - 1, 0)] if rows.size else math.inf

    @functools.cached_property
    def _table(self) -> NDArray[np.bool_]:
        rows, columns = 14, 32
        coarse = log_nodes(*self._flows, rows)[:, None], log_nodes(*self._fluids, columns)
        fine = np.geomspace(*self._flows, _CELLS)[:, None], np.geomspace(*self._fluids, _CELLS)
        with collecting_doubts():
            exact = np.exp(_refine(rows) @ np.log(self._exact(*coarse)) @ _refine(columns).T)
            return self._is_far_off(exact, *fine)


def doubt_if_far_off(
    equation: Callable[..., Numbers],
    name: str,
    a_plus: Numbers,
    Pr_ratio: Numbers,
    geometry: str,
    heating: str,
) -> None:
    """``equation`` takes Pr/Pr_t and the three limits."""
    for error_map in _maps(equation, geometry, heating):
        doubt(
            error_map.far_off(a_plus, Pr_ratio),
            f"{name} is more than {TOLERANCE:.1%} from the exact solution here; use method='exact'",
        )


@functools.cache
def _maps(equation: Callable[..., Numbers], geometry: str, heating: str) -> list[ErrorMap]:
    def is_far_off(exact: Array, a_plus: Array, Pr_ratio: Array) -> Numbers:
        Nu = equation(Pr_ratio=Pr_ratio, **three_limits(a_plus, geometry, heating))
        return abs(Nu / exact - 1) > TOLERANCE

    exact = functools.partial(energy.nusselt, geometry=geometry, heating=heating)
    return [ErrorMap(exact, is_far_off, _A_PLUS, span) for span in (_LIQUID_METALS, _VERY_VISCOUS)]


def _cell(values: Array, span: Span) -> NDArray[np.int32]:
    # Single precision is ample to pick a cell, and its logarithm is several times as quick.
    position = np.log(values.astype(np.float32) * (1 / span[0]))
    return (position * ((_CELLS - 1) / math.log(span[1] / span[0])) + 0.5).astype(np.int32)


def _refine(count: int) -> Array:
    """The matrix that interpolates from Chebyshev's points to evenly spaced cells."""
    nodes = chebyshev.chebvander(chebyshev.chebpts2(count), count - 1)
    return chebyshev.chebvander(np.linspace(-1, 1, _CELLS), count - 1) @ np.linalg.inv(nodes)
