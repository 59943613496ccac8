"""The three limits of Nu that need no value of Pr_t, or only its value at the wall.

Equation numbers are those of Churchill and Zajic (AIChE J. 48, 927, 2002).
"""

import numpy as np

from turbteach import flow
from turbteach._formulas.model import doubt_transition
from turbteach._inputs.arguments import Numbers
from turbteach._inputs.checking import checked
from turbteach._solver.anchors import anchor, high_Pr_limit

__all__ = ["Nu_0", "Nu_0_fit", "Nu_1", "Nu_1_fit", "Nu_inf"]


@checked
def Nu_0(
    *, a_plus: Numbers, geometry: str = "tube", heating: str = "uniform-temperature"
) -> Numbers:
    """Eqs. 13 and 18: Nu at Pr = 0, where the eddies carry no heat.

    >>> round(Nu_0(a_plus=5000), 3)
    5.187
    """
    doubt_transition(a_plus)
    return anchor(0, geometry, heating)(a_plus)


@checked
def Nu_1(
    *, a_plus: Numbers, geometry: str = "tube", heating: str = "uniform-temperature"
) -> Numbers:
    """Eqs. 14 and 19: Nu at Pr = Pr_t, where the eddies carry heat just as they carry momentum.

    >>> round(Nu_1(a_plus=5000), 2)
    416.97
    """
    doubt_transition(a_plus)
    return anchor(1, geometry, heating)(a_plus)


@checked
def Nu_inf(*, a_plus: Numbers, Pr_ratio: Numbers = 1.0, geometry: str = "tube") -> Numbers:
    """Eq. 15c: the asymptote at large Pr, ``0.07343 (Pr/Pr_t)^(1/3) D⁺``, for any heating.

    ``Pr_ratio`` is Pr/Pr_t. Its default gives the paper's Nu_∞¹.

    >>> round(Nu_inf(a_plus=5000, Pr_ratio=1000))
    7343
    """
    doubt_transition(a_plus)
    return np.cbrt(Pr_ratio) * high_Pr_limit(a_plus, geometry)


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
