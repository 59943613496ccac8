"""The three limits of Nu that need no value of Pr_t, or only its value at the wall.

Equation numbers are those of Churchill and Zajic (AIChE J. 48, 927, 2002).
"""

import functools
import math
from collections.abc import Callable

import numpy as np

from turbteach import flow
from turbteach._inputs.arguments import TURBULENT_A_PLUS, Array, Numbers
from turbteach._inputs.checking import checked
from turbteach._numerics.interpolation import log_log_interpolant, log_nodes
from turbteach._solver import energy

__all__ = ["Nu_0", "Nu_0_fit", "Nu_1", "Nu_1_fit", "Nu_inf"]

#: 0.07343
_HIGH_PR_COEFFICIENT = 3**1.5 * flow._WALL_CUBIC ** (1 / 3) / (2 * math.pi)


@checked
def Nu_0(
    *, a_plus: Numbers, geometry: str = "tube", heating: str = "uniform-temperature"
) -> Numbers:
    """Eqs. 13 and 18: Nu at Pr = 0, where the eddies carry no heat.

    >>> round(Nu_0(a_plus=5000), 3)
    5.187
    """
    flow._doubt_transition(a_plus)
    return _anchor(0, geometry, heating)(a_plus)


@checked
def Nu_1(
    *, a_plus: Numbers, geometry: str = "tube", heating: str = "uniform-temperature"
) -> Numbers:
    """Eqs. 14 and 19: Nu at Pr = Pr_t, where the eddies carry heat just as they carry momentum.

    >>> round(Nu_1(a_plus=5000), 2)
    416.97
    """
    flow._doubt_transition(a_plus)
    return _anchor(1, geometry, heating)(a_plus)


@checked
def Nu_inf(*, a_plus: Numbers, Pr_ratio: Numbers = 1.0, geometry: str = "tube") -> Numbers:
    """Eq. 15c: the asymptote at large Pr, ``0.07343 (Pr/Pr_t)^(1/3) D⁺``, for any heating.

    ``Pr_ratio`` is Pr/Pr_t. Its default gives the paper's Nu_∞¹.

    >>> round(Nu_inf(a_plus=5000, Pr_ratio=1000))
    7343
    """
    flow._doubt_transition(a_plus)
    return _HIGH_PR_COEFFICIENT * np.cbrt(Pr_ratio) * flow._DIAMETER[geometry] * a_plus


@checked
def Nu_0_fit(*, a_plus: Numbers) -> Numbers:
    """Eq. 43, for a tube at uniform wall temperature: ``8/(1 + 1.54/u_m⁺^(1/3))``.

    >>> round(Nu_0_fit(a_plus=5000), 2)
    5.18
    """
    return 8 / (1 + 1.54 / flow.bulk_velocity_fit(a_plus=a_plus) ** (1 / 3))


@checked
def Nu_1_fit(*, a_plus: Numbers) -> Numbers:
    """Eq. 44, for a tube at uniform wall temperature: ``(2a⁺/u_m⁺)/(1 + 145/u_m⁺^(5/2))``.

    >>> round(Nu_1_fit(a_plus=5000))
    416
    """
    u_mean = flow.bulk_velocity_fit(a_plus=a_plus)
    return 2 * a_plus / u_mean / (1 + 145 / u_mean**2.5)


def _all(a_plus: Numbers, geometry: str, heating: str) -> dict[str, Numbers]:
    return {
        "Nu_0": Nu_0(a_plus=a_plus, geometry=geometry, heating=heating),
        "Nu_1": Nu_1(a_plus=a_plus, geometry=geometry, heating=heating),
        "Nu_inf_1": Nu_inf(a_plus=a_plus, geometry=geometry),
    }


@functools.cache
def _anchor(Pr_ratio: float, geometry: str, heating: str) -> Callable[[Numbers], Array]:
    """Nu against a⁺ at one Pr/Pr_t, interpolated from the solver on first use."""
    a_plus = log_nodes(TURBULENT_A_PLUS.low, TURBULENT_A_PLUS.high, 18)
    return log_log_interpolant(a_plus, energy.nusselt(a_plus, Pr_ratio, geometry, heating))
