"""The correlations that textbooks and handbooks give for a round tube.

Equation numbers are those of Churchill and Zajic (AIChE J. 48, 927, 2002), and the original papers
are as cited by them, unless a docstring says otherwise. Each correlation uses its own author's
friction formula, where there is one. f is Fanning's friction factor.
"""

from math import inf

import numpy as np

from turbteach import friction
from turbteach._formulas.forms import HANDBOOK, LIQUID_METAL_PR, SIEDER_TATE_EXPONENT, stanton_Pr
from turbteach._inputs.arguments import Numbers
from turbteach._inputs.checking import correlation

__all__ = [
    "churchill_1977",
    "colburn",
    "dittus_boelter",
    "friend_metzner",
    "gnielinski",
    "lyon",
    "notter_sleicher",
    "petukhov",
    "petukhov_popov",
    "seban_shimazaki",
    "sieder_tate",
    "skupinski",
]

_CUSTOMARY = "customary in textbooks; not checked against the original"
_LIQUID_METALS = (0, LIQUID_METAL_PR)


@correlation(HANDBOOK, Re=(1e4, inf), Pr=(0.6, 160))
def dittus_boelter(*, Re: Numbers, Pr: Numbers, cooling: bool = False) -> Numbers:
    """Dittus and Boelter (1930) as textbooks give it: ``Nu = 0.023 Re^0.8 Pr^n``.

    n is 0.4, or 0.3 if the wall cools the fluid. For Re ≥ 10⁴ and Pr from 0.6 to 160.

    >>> round(dittus_boelter(Re=1e5, Pr=7))
    501
    """
    return 0.023 * Re**0.8 * Pr ** (0.3 if cooling else 0.4)


@correlation("that of Dittus–Boelter, which it recasts", Re=(1e4, inf), Pr=(0.6, 160))
def colburn(*, Re: Numbers, Pr: Numbers) -> Numbers:
    """Colburn (1933), Eqs. 49 and 50: ``Nu = Re (f/2) Pr^(1/3)`` with ``f = 0.046 Re^−0.2``.

    For Re ≥ 10⁴ and Pr from 0.6 to 160.

    >>> round(colburn(Re=1e5, Pr=8))
    460
    """
    return 0.023 * Re**0.8 * np.cbrt(Pr)


@correlation(_CUSTOMARY, Re=(1e4, inf), Pr=(0.7, 16700))
def sieder_tate(*, Re: Numbers, Pr: Numbers, viscosity_ratio: Numbers = 1.0) -> Numbers:
    """Sieder and Tate (1936): ``Nu = 0.027 Re^0.8 Pr^(1/3) (μ_bulk/μ_wall)^0.14``.

    As cited by the ht library. For Re ≥ 10⁴ and Pr from 0.7 to 16,700.

    >>> round(sieder_tate(Re=1e5, Pr=8, viscosity_ratio=2))
    595
    """
    return 0.027 * Re**0.8 * np.cbrt(Pr) * viscosity_ratio**SIEDER_TATE_EXPONENT


@correlation("Churchill and Zajic: the data it was fitted to", Pr=(0.7, inf))
def friend_metzner(*, Re: Numbers, Pr: Numbers) -> Numbers:
    """Friend and Metzner (1958), Eqs. 52 and 53. For Pr ≥ 0.7.

    ``Nu = Pr Re (f/2)/(1.2 + 11.8 (Pr − 1) Pr^(−1/3) √(f/2))``

    >>> round(friend_metzner(Re=1e5, Pr=7))
    536
    """
    half_f = friction.fanning_drew(Re=Re) / 2
    return Pr * Re * half_f / (1.2 + 11.8 * (Pr - 1) / np.cbrt(Pr) * np.sqrt(half_f))


@correlation(_CUSTOMARY, Re=(1e4, 5e6), Pr=(0.5, 2000))
def petukhov(*, Re: Numbers, Pr: Numbers) -> Numbers:
    """Petukhov (1970), Eqs. 54 to 57. For Re from 10⁴ to 5×10⁶ and Pr from 0.5 to 2,000.

    ``Nu = Pr Re (f/2)/(K₁ + K₂ (Pr^(2/3) − 1) √(f/2))``, with ``K₂ = 11.7 + 1.8 Pr^(−1/3)`` and
    ``K₁ = 1 + 27.2 (f/2)``. Eq. 55 prints 3.4 for 27.2, which belongs with Darcy's factor.

    >>> round(petukhov(Re=1e5, Pr=7))
    593
    """
    fanning = friction.fanning_petukhov(Re=Re)
    return Re * stanton_Pr(Pr, fanning, K_1=1 + 27.2 * fanning / 2, K_2=11.7 + 1.8 / np.cbrt(Pr))


@correlation("that of Petukhov's later form", Re=(1e4, 5e6), Pr=(0.5, 2000))
def petukhov_popov(*, Re: Numbers, Pr: Numbers) -> Numbers:
    """Petukhov and Popov (1963): Eq. 54 with K₁ = 1.07 and K₂ = 12.7.

    As in Eq. 3.6 of the thesis on rectangular channels, with Kármán–Nikuradse friction. For Re
    from 10⁴ to 5×10⁶ and Pr from 0.5 to 2,000.

    >>> round(petukhov_popov(Re=1e5, Pr=7))
    589
    """
    return Re * stanton_Pr(Pr, friction.fanning_karman_nikuradse(Re=Re), K_1=1.07, K_2=12.7)


@correlation(_CUSTOMARY, Re=(3e3, 5e6), Pr=(0.5, 2000))
def gnielinski(*, Re: Numbers, Pr: Numbers) -> Numbers:
    """Gnielinski (1976): ``Nu = (Re − 1000) Pr (f/2)/(1 + 12.7 (Pr^(2/3) − 1) √(f/2))``.

    As cited by the ht library, with f from Eq. 57. For Re from 3,000 to 5×10⁶ and Pr from 0.5 to
    2,000.

    >>> round(gnielinski(Re=1e5, Pr=7))
    599
    """
    return (Re - 1000) * stanton_Pr(Pr, friction.fanning_petukhov(Re=Re))


@correlation("Churchill and Zajic: all Re and Pr")
def churchill_1977(
    *, Re: Numbers, Pr: Numbers, fanning: Numbers, heating: str = "uniform-temperature"
) -> Numbers:
    """Churchill (1977), Eq. 58: ``Nu = Nu₀ + 0.079 Pr Re √(f/2)/(1 + Pr^(4/5))^(5/6)``.

    Nu₀ is 6.3 at uniform flux and 4.8 at uniform temperature. For any Pr.

    >>> round(churchill_1977(Re=1e5, Pr=7, fanning=0.0045))
    616
    """
    rise = 0.079 * Pr * Re * np.sqrt(fanning / 2) / (1 + Pr ** (4 / 5)) ** (5 / 6)
    return (6.3 if _is_flux(heating) else 4.8) + rise


@correlation(_CUSTOMARY, Re=(1e4, 1e6), Pr=(0.004, 0.1))
def notter_sleicher(*, Re: Numbers, Pr: Numbers, heating: str = "uniform-temperature") -> Numbers:
    """Notter and Sleicher (1972), for liquid metals: ``Nu = A + B Re^0.85 Pr^0.93``.

    A and B are 6.3 and 0.0167 at uniform flux, and 4.8 and 0.0156 at uniform temperature. For Re
    from 10⁴ to 10⁶ and Pr from 0.004 to 0.1.

    >>> round(notter_sleicher(Re=1e5, Pr=0.01), 2)
    8.63
    """
    A, B = (6.3, 0.0167) if _is_flux(heating) else (4.8, 0.0156)
    return A + B * Re**0.85 * Pr**0.93


@correlation(f"{_CUSTOMARY}; ours for Pr", Re=(3.6e3, 9.05e5), Pe=(100, 1e4), Pr=_LIQUID_METALS)
def skupinski(*, Re: Numbers, Pr: Numbers) -> Numbers:
    """Skupinski and others (1965), for a liquid metal at uniform flux: ``4.82 + 0.0185 Pe^0.827``.

    A fit to measurements in a tube, as textbooks give it. Pe is Re Pr. For Re from 3,600 to
    9.05×10⁵ and Pe from 100 to 10⁴.

    >>> round(skupinski(Re=1e5, Pr=0.01), 2)
    10.42
    """
    return 4.82 + 0.0185 * (Re * Pr) ** 0.827


@correlation("ours: that of Seban and Shimazaki", Pe=(100, inf), Pr=_LIQUID_METALS)
def lyon(*, Re: Numbers, Pr: Numbers) -> Numbers:
    """Lyon (1951), for a liquid metal in a tube at uniform flux: ``Nu = 7 + 0.025 Pe^0.8``.

    As cited by the MOOSE framework's manual. Pe is Re Pr. For Pe ≥ 100.

    >>> round(lyon(Re=1e5, Pr=0.01), 2)
    13.28
    """
    return 7 + 0.025 * (Re * Pr) ** 0.8


@correlation(f"{_CUSTOMARY}; ours for Pr", Pe=(100, inf), Pr=_LIQUID_METALS)
def seban_shimazaki(*, Re: Numbers, Pr: Numbers) -> Numbers:
    """Seban and Shimazaki (1951), for a liquid metal in a tube at uniform wall temperature.

    ``Nu = 5 + 0.025 Pe^0.8``, as cited by the TRANSFORM library. Pe is Re Pr. For Pe ≥ 100.

    >>> round(seban_shimazaki(Re=1e5, Pr=0.01), 2)
    11.28
    """
    return 5 + 0.025 * (Re * Pr) ** 0.8


def _is_flux(heating: str) -> bool:
    return heating in ("uniform-flux", "one-wall")
