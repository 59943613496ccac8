"""The exact solution as a spline, for tables too long to solve row by row."""

import functools
from typing import Any

import numpy as np

from turbteach._inputs.arguments import TURBULENT_A_PLUS, Array
from turbteach._solver import energy
from turbteach._solver.prandtl_ratio import uniform_ratio

_RATIOS = (1e-10, 1e7)
#: About as many points as the spline takes to build.
BREAK_EVEN = 20_000


def exact(*, a_plus: Array, Pr: Array, geometry: str, heating: str) -> Array:
    """With the default Pr_t, to 10⁻⁵."""
    ratio = uniform_ratio(Pr, None)
    Nu = np.exp(_spline(geometry, heating).ev(np.log(a_plus), np.log(ratio)))
    if (beyond := (ratio < _RATIOS[0]) | (ratio > _RATIOS[1])).any():
        Nu[beyond] = energy.nusselt(a_plus[beyond], ratio[beyond], geometry, heating)
    return Nu


@functools.cache
def _spline(geometry: str, heating: str) -> Any:
    from scipy.interpolate import RectBivariateSpline

    a_plus = np.geomspace(TURBULENT_A_PLUS.low, TURBULENT_A_PLUS.high, 80)
    ratios = np.geomspace(*_RATIOS, 160)
    Nu = energy.nusselt(a_plus, ratios[:, None], geometry, heating).T
    return RectBivariateSpline(np.log(a_plus), np.log(ratios), np.log(Nu))
