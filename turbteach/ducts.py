"""Parallel plates and rectangular ducts. Re and Nu are on the hydraulic diameter.

Equation numbers are those of the thesis on rectangular channels that the course's sources list,
and the original papers are as cited by it.
"""

import numpy as np

from turbteach._formulas.forms import james_exponent
from turbteach._inputs.arguments import POSITIVE, Numbers
from turbteach._inputs.checking import checked, checked_with, correlation, doubt, positive_or_nan
from turbteach._solver import solution
from turbteach._solver.operating_point import OperatingPoint

__all__ = ["barrow", "james_martin_martin", "jones_factor", "unequal_fluxes"]

_BARROW_HEATINGS = ("uniform-flux", "uniform-temperature", "one-wall")


@correlation("ours: the data that the thesis tests it on", Re=(6e3, 2e5), Pr=(0.6, 7.4))
def barrow(*, Re: Numbers, Pr: Numbers, heating: str = "uniform-flux") -> Numbers:
    """Barrow's analogy for plates, Eqs. 4.2 and 5.1, with g = 1 for both walls and 2 for one::

        Nu = 0.1986 Re^(7/8) Pr/(5.03 g Re^(1/8) + 9.74 (Pr − g))

    For Re from 6,000 to 2×10⁵ and Pr from 0.6 to 7.4; with one wall, for gases only.

    >>> round(barrow(Re=1e5, Pr=0.7))
    180
    """
    if heating not in _BARROW_HEATINGS:
        raise ValueError(f"barrow does not cover heating={heating!r}")
    g = 2 if heating == "one-wall" else 1
    doubt((g == 2) & (Pr > 1), "with one wall heated, barrow is meant for gases")
    return 0.1986 * Re ** (7 / 8) * Pr / (5.03 * g * Re ** (1 / 8) + 9.74 * (Pr - g))


@correlation(
    "the thesis: its authors' range of moderate confidence",
    Re=(3e3, 2e5),
    Pr=(0.7, 100),
    viscosity_ratio=(1, 10),
)
def james_martin_martin(
    *, Re: Numbers, Pr: Numbers, aspect_ratio: Numbers = 0.0, viscosity_ratio: Numbers = 1.0
) -> Numbers:
    """James, Martin and Martin's fit for a rectangular duct with one heated wall, Eq. 5.2::

        Nu = 0.104 Re^(0.0016 m + 0.75) Pr^0.4 m^(231 Re^−0.9)/(2.05 + 1.62 exp(−A))

    The formula is reconstructed from a damaged scan. A, the ``aspect_ratio``, is the unheated side
    over the heated width, so 0 for plates. m is μ_bulk/μ_wall. For Re from 3,000 to 2×10⁵, Pr from
    0.7 to 100 and m from 1 to 10.

    >>> round(james_martin_martin(Re=22_000, Pr=6.5, aspect_ratio=2.5))
    185
    """
    m = viscosity_ratio
    shape = 2.05 + 1.62 * np.exp(-aspect_ratio)
    return 0.104 * Re ** (0.0016 * m + 0.75) * Pr**0.4 * m ** james_exponent(Re) / shape


@checked_with(Re=POSITIVE, a_plus=POSITIVE)
def unequal_fluxes(
    *,
    Re: Numbers = None,
    a_plus: Numbers = None,
    Pr: Numbers,
    Pr_t: Numbers = None,
    second_wall: Numbers,
) -> Numbers:
    """The exact Nu of one plate, when the other gives q = ``second_wall`` times its heat flux::

        1/Nu = (1 + q)/(2 Nu_uniform-flux) + (1 − q)/(2 Nu_opposed-temperatures)

    q is 1 for equal heating, 0 for an insulated wall, and −1 if the heat passes straight across.
    A large q makes this wall cooler than the mixed mean. Nu then means little, and is NaN.

    >>> round(unequal_fluxes(Re=1e5, Pr=0.7, second_wall=0.5))
    172
    """
    case = {"a_plus": OperatingPoint(Re, a_plus, "plates").a_plus, "Pr": Pr, "Pr_t": Pr_t}
    even = solution.exact(**case, geometry="plates", heating="uniform-flux")
    odd = solution.exact(**case, geometry="plates", heating="opposed-temperatures")
    Nu = 2 / ((1 + second_wall) / even + (1 - second_wall) / odd)
    return positive_or_nan(Nu, "this wall", [*case.values(), second_wall])


@checked
def jones_factor(*, aspect_ratio: Numbers, approximate: bool = False) -> Numbers:
    """Jones's φ* for a rectangular duct, Eq. 2.7. A tube at ``Re* = φ* Re`` has the same friction.

    With α the short side over the long one (``aspect_ratio`` may be either way up)::

        φ* = ⅔ (1 + α)² [1 − (192 α/π⁵) Σ tanh(nπ/(2α))/n⁵],    n = 1, 3, 5, …
           ≈ ⅔ + (11/24) α (2 − α)                               (2.8)

    >>> jones_factor(aspect_ratio=[0, 0.5, 1]).round(3)
    array([0.667, 1.029, 1.125])
    """
    alpha = np.minimum(abs(aspect_ratio), 1 / np.abs(aspect_ratio))
    if approximate:
        return 2 / 3 + 11 / 24 * alpha * (2 - alpha)
    series = sum(np.tanh(n * np.pi / (2 * alpha)) / n**5 for n in range(1, 100, 2))
    return 2 / 3 * (1 + alpha) ** 2 * (1 - 192 * alpha / np.pi**5 * series)
