"""The analogies between momentum and heat, from Reynolds to Churchill.

Equation numbers are those of Churchill and Zajic (AIChE J. 48, 927, 2002), who also cite the
original papers. ``Pr_ratio`` is Pr/Pr_t, and ``Nu_inf_1`` is Nu_∞ at Pr = Pr_t.
"""

import numpy as np

from turbteach import flow, limits
from turbteach._formulas.forms import HANDBOOK, two_branches
from turbteach._formulas.model import doubt_transition
from turbteach._inputs.arguments import Numbers
from turbteach._inputs.checking import correlation
from turbteach._solver import quick_branches
from turbteach._solver.anchors import three_limits
from turbteach._solver.error_map import doubt_if_far_off
from turbteach._solver.operating_point import OperatingPoint
from turbteach._solver.prandtl_ratio import uniform_ratio

__all__ = [
    "churchill",
    "churchill_from_limits",
    "churchill_zajic",
    "prandtl",
    "reichardt",
    "reichardt_from_limits",
    "reynolds",
]

_EXPONENT = 1 / 8  # Eq. 42's


@correlation("ours: Churchill and Zajic say Pr of order 1", Pr=(0.7, 1.5))
def reynolds(*, Re: Numbers, Pr: Numbers, fanning: Numbers) -> Numbers:
    """Reynolds (1874), Eq. 45: ``Nu = Pr Re f/2``. For Pr from 0.7 to 1.5.

    >>> round(reynolds(Re=1e5, Pr=1, fanning=0.0045))
    225
    """
    return Pr * Re * fanning / 2


@correlation(HANDBOOK, Re=(1e4, 5e6), Pr=(0.5, 5))
def prandtl(*, Re: Numbers, Pr: Numbers, fanning: Numbers, delta_plus: Numbers = 8.7) -> Numbers:
    """Prandtl (1910), Eq. 46: ``Nu = Pr Re (f/2)/(1 + δ⁺ (Pr − 1) √(f/2))``.

    ``delta_plus`` is the thickness of the sublayer. For Re from 10⁴ to 5×10⁶, Pr from 0.5 to 5.

    >>> round(prandtl(Re=1e5, Pr=3, fanning=0.0045))
    370
    """
    return Pr * Re * fanning / 2 / (1 + delta_plus * (Pr - 1) * np.sqrt(fanning / 2))


@correlation("any")
def reichardt_from_limits(
    *, Pr_ratio: Numbers, Nu_0: Numbers, Nu_1: Numbers, Nu_inf_1: Numbers
) -> Numbers:
    """Eq. 26 for Pr ≥ Pr_t, and Eq. 30 below::

        1/Nu = (Pr_t/Pr)/Nu₁ + (1 − Pr_t/Pr)/Nu_∞                                      (26)
        (Nu − Nu₀)/(Nu₁ − Nu₀) = 1/[1 + (Pr_t/Pr − 1) Nu₁ (Nu_∞¹ − Nu₁)/(Nu_∞¹ (Nu₁ − Nu₀))]  (30)

    >>> round(reichardt_from_limits(Pr_ratio=8, Nu_0=5, Nu_1=400, Nu_inf_1=700))
    1067
    """
    Nu_inf = Nu_inf_1 * np.cbrt(Pr_ratio)
    high = 1 / (1 / (Pr_ratio * Nu_1) + (1 - 1 / Pr_ratio) / Nu_inf)
    lag = (1 / Pr_ratio - 1) * Nu_1 * (Nu_inf_1 - Nu_1) / (Nu_inf_1 * (Nu_1 - Nu_0))
    return np.where(Pr_ratio >= 1, high, Nu_0 + (Nu_1 - Nu_0) / (1 + lag))


@correlation("any")
def churchill_from_limits(
    *,
    Pr_ratio: Numbers,
    Nu_0: Numbers,
    Nu_1: Numbers,
    Nu_inf_1: Numbers,
    exponent: Numbers = _EXPONENT,
) -> Numbers:
    """Eq. 41 for Pr ≥ Pr_t, and Eq. 42 below, where ``exponent`` is the paper's empirical 1/8::

        1/Nu = (Pr_t/Pr)/Nu₁ + (1 − (Pr_t/Pr)^(2/3))/Nu_∞                              (41)
        (Nu − Nu₀)/(Nu₁ − Nu₀)
          = 1/[1 + (Pr_t/Pr − 1) (Pr/Pr_t)^(1/8) Nu₁ (Nu_∞¹ − ⅔Nu₁)/(Nu_∞¹ (Nu₁ − Nu₀))]  (42)

    >>> round(churchill_from_limits(Pr_ratio=8, Nu_0=5, Nu_1=400, Nu_inf_1=700))
    1179
    """
    return two_branches(Pr_ratio, Nu_0, Nu_1, Nu_inf_1, exponent)


@correlation("Churchill and Zajic: all fully turbulent flow")
def reichardt(
    *,
    a_plus: Numbers,
    Pr: Numbers,
    Pr_t: Numbers = None,
    geometry: str = "tube",
    heating: str = "uniform-temperature",
) -> Numbers:
    """Reichardt (1951) as recast by Churchill: Eqs. 26 and 30 on exact limits. For any Pr.

    >>> round(reichardt(a_plus=5000, Pr=7))
    1130
    """
    Pr_ratio = uniform_ratio(Pr, Pr_t)
    doubt_transition(a_plus)
    return reichardt_from_limits(Pr_ratio=Pr_ratio, **three_limits(a_plus, geometry, heating))


@correlation("ours: within 6.5% of the exact solution")
def churchill(
    *,
    a_plus: Numbers,
    Pr: Numbers,
    Pr_t: Numbers = None,
    geometry: str = "tube",
    heating: str = "uniform-temperature",
) -> Numbers:
    """Churchill's Eqs. 41 and 42 on exact limits, for every geometry, heating and Pr.

    It warns where it is more than 6.5% from the exact solution: for liquid metals at very high Re
    or with asymmetric heating, and for Pr above about 10⁵ at very high Re.

    >>> round(churchill(a_plus=5000, Pr=7))
    1248
    """
    Pr_ratio = uniform_ratio(Pr, Pr_t)
    doubt_if_far_off(churchill_from_limits, "churchill", a_plus, Pr_ratio, geometry, heating)
    doubt_transition(a_plus)
    return quick_branches.on_exact_limits(a_plus, Pr_ratio, geometry, heating, _EXPONENT)


@correlation("Churchill and Zajic: what they computed", a_plus=(150, 5e4))
def churchill_zajic(
    *, Re: Numbers = None, a_plus: Numbers = None, Pr: Numbers, Pr_t: Numbers = None
) -> Numbers:
    """The paper's own recipe: Eqs. 41 and 42, with Eqs. 5, 43 and 44 in place of exact limits.

    For a tube at uniform wall temperature, any Pr, and a⁺ from 150 to 50,000.

    >>> round(churchill_zajic(a_plus=5000, Pr=7))
    1247
    """
    point = OperatingPoint(Re, a_plus, "tube")
    if a_plus is None:
        a_plus = point.a_plus
        for _ in range(12):  # Eq. 5, solved for a⁺
            a_plus = Re / (2 * flow.bulk_velocity_fit(a_plus=a_plus))
        return churchill_zajic(a_plus=a_plus, Pr=Pr, Pr_t=Pr_t)
    return churchill_from_limits(
        Pr_ratio=uniform_ratio(Pr, Pr_t),
        Nu_0=limits.Nu_0_fit(a_plus=a_plus),
        Nu_1=limits.Nu_1_fit(a_plus=a_plus),
        Nu_inf_1=limits.Nu_inf(a_plus=a_plus),
    )
