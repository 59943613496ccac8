"""The Spalding–Jayatilleke P-function: the extra resistance of the wall layer, as one number.

Equation numbers are those of the thesis on rectangular channels that the course's sources list.
With ``w = √(f/2)`` and ``St = Nu/(Re Pr)``, every case is ``w/St = Pr_t (P + Z)``.
"""

from math import inf

import numpy as np

from turbteach import friction
from turbteach._formulas.model import HIGH_PR_COEFFICIENT, doubt_transition
from turbteach._inputs.arguments import Array, Numbers
from turbteach._inputs.checking import checked, correlation, positive_or_nan
from turbteach._numerics.long_arrays import in_blocks
from turbteach._solver import energy
from turbteach._solver.prandtl_ratio import uniform_ratio

__all__ = [
    "churchill",
    "core_resistance",
    "exact",
    "from_stanton",
    "jayatilleke",
    "spalding_jayatilleke",
    "stanton",
]

_KAPPA = 0.4
_PR_T = 0.9


@checked
def jayatilleke(*, Pr_ratio: Numbers, full: bool = False) -> Numbers:
    """Eq. 3.31: ``P = 9.24 ((Pr/Pr_t)^(3/4) − 1)``, which the thesis computes with.

    ``full=True`` gives Eq. 3.32, which multiplies it by ``1 + 0.28 exp(−0.007 Pr/Pr_t)``.

    >>> round(jayatilleke(Pr_ratio=8), 1), round(jayatilleke(Pr_ratio=8, full=True), 1)
    (34.7, 43.9)
    """
    short = 9.24 * (Pr_ratio**0.75 - 1)
    return short * (1 + 0.28 * np.exp(-0.007 * Pr_ratio)) if full else short


@checked
def churchill(*, Pr_ratio: Numbers) -> Numbers:
    """The P that Churchill's Ψ implies: ``13.62 ((Pr/Pr_t)^(2/3) − 1)``.

    >>> round(churchill(Pr_ratio=8), 1)
    40.9
    """
    return (Pr_ratio ** (2 / 3) - 1) / HIGH_PR_COEFFICIENT


@checked
def exact(*, Pr_ratio: Numbers, a_plus: Numbers) -> Numbers:
    """Eq. 3.29, P's definition, integrated with Churchill's shear fraction.

    It equals ``(Pr/Pr_t) T_c⁺ − u_c⁺`` from the energy balance with γ = 0.

    >>> round(exact(Pr_ratio=8, a_plus=5000), 1)
    41.4
    """
    doubt_transition(a_plus)

    def integrate(Pr_ratio: Array, a_plus: Array) -> Array:
        section = energy.Section(a_plus[:, None], "tube", largest_ratio=energy.largest(Pr_ratio))
        ratio = Pr_ratio[:, None]
        heat = ratio * section.R * energy.conducted_fraction(section.shear, ratio)
        return section.panels.integral(heat - section.u_gradient)

    return in_blocks(integrate, Pr_ratio, a_plus, size=energy.BLOCK)


@checked
def core_resistance(
    *,
    fanning: Numbers,
    geometry: str = "tube",
    heating: str = "uniform-temperature",
    profile: str | None = None,
) -> Numbers:
    """Z, the resistance that would remain if heat moved like momentum right up to the wall::

        tube                                 1/w + 5w/(4κ²)                  (3.30)
        plates, both heated                  1/w + w/κ²                      (4.17)
        one wall, profile="uniform"          1/w + 1/κ                       (5.11)
        one wall, profile="two-portion"      1/w + 1/(2κ) + w/(2κ²)          (5.17)

    κ is 0.4. The two-portion profile is the default for one wall.

    >>> round(core_resistance(fanning=0.005), 2)
    20.39
    """
    if heating == "opposed-temperatures":
        raise ValueError("the P-function does not cover heating='opposed-temperatures'")
    if profile is not None and heating != "one-wall":
        raise ValueError("profile applies only to heating='one-wall'")
    w = np.sqrt(fanning / 2)
    if geometry == "tube":
        return 1 / w + 5 * w / (4 * _KAPPA**2)
    if heating != "one-wall":
        return 1 / w + w / _KAPPA**2
    if profile == "uniform":
        return 1 / w + 1 / _KAPPA
    return 1 / w + 1 / (2 * _KAPPA) + w / (2 * _KAPPA**2)


@checked
def stanton(
    *,
    P: Numbers,
    fanning: Numbers,
    Pr_t: Numbers = _PR_T,
    geometry: str = "tube",
    heating: str = "uniform-temperature",
    profile: str | None = None,
) -> Numbers:
    """The Stanton number for a given P: ``St = w/(Pr_t (P + Z))``.

    >>> round(stanton(P=34.7, fanning=0.005), 6)
    0.001008
    """
    Z = core_resistance(fanning=fanning, geometry=geometry, heating=heating, profile=profile)
    St = np.sqrt(fanning / 2) / (Pr_t * (P + Z))
    return positive_or_nan(St, "the P-function", [P, fanning, Pr_t])


@checked
def from_stanton(
    *,
    St: Numbers,
    fanning: Numbers,
    Pr_t: Numbers = _PR_T,
    geometry: str = "tube",
    heating: str = "uniform-temperature",
    profile: str | None = None,
) -> Numbers:
    """The P that a measured Stanton number implies.

    >>> round(from_stanton(St=0.001, fanning=0.005), 1)
    35.2
    """
    Z = core_resistance(fanning=fanning, geometry=geometry, heating=heating, profile=profile)
    return np.sqrt(fanning / 2) / (Pr_t * St) - Z


@correlation(
    "the thesis for Re, as for Blasius's friction; ours for Pr", Re=(3e3, 1e5), Pr=(0.5, inf)
)
def spalding_jayatilleke(
    *,
    Re: Numbers,
    Pr: Numbers,
    Pr_t: Numbers = _PR_T,
    geometry: str = "tube",
    heating: str = "uniform-temperature",
    profile: str | None = None,
    full: bool = False,
) -> Numbers:
    """Nu as the thesis computes it: the short P, Pr_t = 0.9 and Blasius's friction.

    For Re from 3,000 to 10⁵ and Pr ≥ 0.5. ``profile`` and ``full`` are as above.

    >>> round(spalding_jayatilleke(Re=1e5, Pr=7))
    662
    """
    St = stanton(
        P=jayatilleke(Pr_ratio=uniform_ratio(Pr, Pr_t), full=full),
        fanning=friction.fanning_blasius(Re=Re),
        Pr_t=Pr_t,
        geometry=geometry,
        heating=heating,
        profile=profile,
    )
    return St * Re * Pr
