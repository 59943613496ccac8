"""The boundary layer on a smooth flat plate, through laminar, transitional and turbulent flow.

Equation numbers are those of J. H. Lienhard V, J. Heat Transfer 142, 061805 (2020), and other
authors are as cited by him. A Reynolds number here is on a distance from the leading edge:
``Re_x`` at a point, ``Re_L`` at the trailing edge, ``Re_l`` where transition starts, ``Re_u`` where
it ends, and ``Re_x0`` where the heating starts. ``c`` is the slope of Nu in transition.
"""

import numpy as np

from turbteach._formulas.forms import stanton_Pr
from turbteach._inputs.arguments import HEATINGS, Array, Interval, Numbers, first
from turbteach._inputs.checking import checked, checked_with, doubt, doubt_celsius, positive_or_nan
from turbteach._numerics.long_arrays import in_blocks
from turbteach._numerics.quadrature import Panels
from turbteach.blending import three_regimes

__all__ = [
    "churchill_1976",
    "gas_correction",
    "laminar",
    "liquid_correction",
    "local_nusselt",
    "mean_nusselt",
    "mean_nusselt_piecewise",
    "skin_friction",
    "transition_exponent",
    "transition_onset",
    "transitional",
    "turbulent",
    "turbulent_gas",
]

_checked = checked_with(heating=HEATINGS["tube"])
_LAMINAR = {"uniform-temperature": 0.332, "uniform-flux": 0.453}
_LOWEST_RE = 1000


@_checked
def local_nusselt(
    *,
    Re_x: Numbers,
    Pr: Numbers,
    Re_l: Numbers,
    heating: str = "uniform-temperature",
    c: Numbers = None,
    Re_x0: Numbers = 0.0,
    gas_law: bool = False,
) -> Numbers:
    """Eq. 9: ``Nu_x = [Nu_lam⁵ + (Nu_trans^−10 + Nu_turb^−10)^(−1/2)]^(1/5)``.

    ``c`` comes from Eq. 11 unless it is given. ``gas_law=True`` uses Eq. 8 in place of Eq. 6. For
    Pr from 0.6 to 257 and Re_x from 1,000 to 4.3×10⁶.

    >>> round(local_nusselt(Re_x=3e5, Pr=0.71, Re_l=1.4e5))
    522
    """
    _doubt_range(Re_x, Pr, gas_law)
    doubt(Re_x <= Re_x0, "the wall is not heated before Re_x0")
    c = transition_exponent(Re_l=Re_l) if c is None else c
    Nu = _blend(Re_x, Pr, Re_l, c, Re_x0, heating, gas_law)
    return _usable(Nu, Re_x, Pr, Re_l, c, Re_x0)


@_checked
def mean_nusselt(
    *,
    Re_L: Numbers,
    Pr: Numbers,
    Re_l: Numbers,
    heating: str = "uniform-temperature",
    c: Numbers = None,
    Re_x0: Numbers = 0.0,
    gas_law: bool = False,
) -> Numbers:
    """``h L/k`` for the whole plate, by integrating ``local_nusselt``.

    h is the mean heat flux over the mean temperature difference, both taken over the heated part.

    >>> round(mean_nusselt(Re_L=6e5, Pr=0.71, Re_l=1.4e5, c=2), 1)
    947.3
    """
    _doubt_range(Re_L, Pr, gas_law)
    doubt(Re_L <= Re_x0, "the wall is not heated before Re_x0")
    c = transition_exponent(Re_l=Re_l) if c is None else c
    # Re_x grows as t⁶ from the start of heating, which removes the singularity there.
    panels = Panels(np.linspace(0, 1, 121)[None, :])
    stretch, weight = panels.nodes**6, 6 * panels.nodes**5

    def integrate(*point: Array) -> Array:
        Re_L, Pr, Re_l, c, Re_x0 = (value[:, None] for value in point)
        Re_x = np.maximum(Re_x0 + (Re_L - Re_x0) * stretch, Re_x0 * (1 + 1e-14))
        h = _blend(Re_x, Pr, Re_l, c, Re_x0, heating, gas_law) / Re_x
        if heating == "uniform-flux":
            return Re_L / panels.integral(weight / h)
        return Re_L * panels.integral(weight * h)

    Nu = in_blocks(integrate, Re_L, Pr, Re_l, c, Re_x0, size=32)
    return _usable(np.where(Re_L > Re_x0, Nu, np.nan), Re_L, Pr, Re_l, c, Re_x0)


@checked
def mean_nusselt_piecewise(
    *, Re_L: Numbers, Pr: Numbers, Re_l: Numbers, c: Numbers = None, Re_u: Numbers = None
) -> Numbers:
    """Eq. 15, corrected, for a gas at uniform wall temperature: the three laws end to end::

        0.664 Re_l^½ Pr^⅓ + (0.0296 Re_u^0.8 Pr^0.6 − 0.332 Re_l^½ Pr^⅓)/c
                          + 0.037 Pr^0.6 (Re_L^0.8 − Re_u^0.8)

    ``Re_u`` is where the transition law meets Eq. 8, unless it is given. A plate that ends sooner
    gets only the laws that it reaches.

    >>> round(mean_nusselt_piecewise(Re_L=6e5, Pr=0.71, Re_l=1.4e5, c=2, Re_u=3.35e5), 1)
    954.0
    """
    _doubt_range(Re_L, Pr, gas_law=True)
    c = transition_exponent(Re_l=Re_l) if c is None else c
    at_onset = _laminar(Re_l, Pr)
    if Re_u is None:
        Re_u = Re_l * np.maximum(_gas_law(Re_l, Pr) / at_onset, 1) ** (1 / (c - 0.8))
    if np.any(Re_u < Re_l):
        raise ValueError("Re_u must be at least Re_l: transition cannot end before it starts")
    turbulent = Re_L >= Re_u
    at_end = np.where(turbulent, _gas_law(Re_u, Pr), at_onset * np.maximum(Re_L / Re_l, 1) ** c)
    Nu = 2 * _laminar(np.minimum(Re_L, Re_l), Pr) + (at_end - at_onset) / c
    Nu = Nu + np.maximum(_gas_law(Re_L, Pr) - _gas_law(Re_u, Pr), 0) / 0.8
    return _usable(Nu, Re_L, Pr, Re_l, c, Re_u)


@_checked
def laminar(
    *, Re_x: Numbers, Pr: Numbers, heating: str = "uniform-temperature", Re_x0: Numbers = 0.0
) -> Numbers:
    """Eq. 3: ``0.332 Re_x^½ Pr^⅓``, or 0.453 at uniform flux, times ``[1 − (x₀/x)^¾]^(−⅓)``.

    >>> round(laminar(Re_x=1e4, Pr=1), 1)
    33.2
    """
    doubt(Pr < 0.6, "the laminar law is meant for Pr ≥ 0.6")
    return _usable(_laminar(Re_x, Pr, heating, Re_x0), Re_x, Pr, Re_x0)


@_checked
def transitional(
    *,
    Re_x: Numbers,
    Pr: Numbers,
    Re_l: Numbers,
    heating: str = "uniform-temperature",
    c: Numbers = None,
    Re_x0: Numbers = 0.0,
) -> Numbers:
    """Eq. 5: ``Nu_lam(Re_l) (Re_x/Re_l)^c``.

    >>> round(transitional(Re_x=2e4, Pr=1, Re_l=1e4, c=2), 1)
    132.8
    """
    c = transition_exponent(Re_l=Re_l) if c is None else c
    return _usable(_transitional(Re_x, Pr, Re_l, c, Re_x0, heating), Re_x, Pr, Re_l, c, Re_x0)


@checked
def turbulent(*, Re_x: Numbers, Pr: Numbers, C_f: Numbers = None) -> Numbers:
    """Eq. 6: ``Re_x Pr (C_f/2)/(1 + 12.7 (Pr^⅔ − 1) √(C_f/2))``, with Eq. 7's C_f unless given.

    >>> round(turbulent(Re_x=1e6, Pr=0.71))
    1503
    """
    _doubt_range(Re_x, Pr)
    C_f = skin_friction(Re_x=Re_x) if C_f is None else C_f
    return _usable(Re_x * stanton_Pr(Pr, C_f), Re_x, Pr, C_f)


@checked
def turbulent_gas(*, Re_x: Numbers, Pr: Numbers) -> Numbers:
    """Eq. 8, for gases: ``0.0296 Re_x^0.8 Pr^0.6``.

    >>> round(turbulent_gas(Re_x=1e6, Pr=0.71))
    1521
    """
    _doubt_range(Re_x, Pr, gas_law=True)
    return _usable(_gas_law(Re_x, Pr), Re_x, Pr)


@checked
def skin_friction(*, Re_x: Numbers) -> Numbers:
    """Eq. 7, White's turbulent ``C_f = 0.455/ln²(0.06 Re_x)``. C_f is a Fanning factor.

    >>> round(skin_friction(Re_x=1e6), 5)
    0.00376
    """
    doubt(Re_x < _LOWEST_RE, "turbulent friction means nothing below Re_x = 1,000")
    return 0.455 / np.log(0.06 * Re_x) ** 2


@checked
def transition_exponent(*, Re_l: Numbers) -> Numbers:
    """Eq. 11: ``c = 0.9922 log₁₀ Re_l − 3.013``, for Re_l from 3×10⁴ to 5×10⁵.

    >>> round(transition_exponent(Re_l=1e5), 3)
    1.948
    """
    c = 0.9922 * np.log10(Re_l) - 3.013
    if np.any(flat := c <= 0.8):
        raise ValueError(
            f"Re_l = {first(Re_l, flat):g} is too low for Eq. 11 to give c; give c too"
        )
    doubt((Re_l < 3e4) | (Re_l > 5e5), "Eq. 11 for c is meant for Re_l from 30,000 to 500,000")
    return c


@checked_with(turbulence=Interval(1e-9, 0.3, "a fraction up to 0.3, such as 0.02 for 2%"))
def transition_onset(*, turbulence: Numbers) -> Numbers:
    """Eq. 12, Mayle's ``Re_l = 3.6×10⁵ (100 u'/u_∞)^(−5/4)``, good to about a factor of two.

    ``turbulence`` is the free stream's u'/u_∞, as a fraction.

    >>> round(transition_onset(turbulence=0.01))
    360000
    """
    doubt(turbulence > 0.05, "Lienhard's data stop at a free-stream turbulence of 0.05, or 5%")
    Re_l = 3.6e5 * (100 * turbulence) ** -1.25
    doubt(Re_l > 2.8e6, "transition has not been seen to wait beyond Re_l = 2,800,000")
    return Re_l


@_checked
def churchill_1976(
    *, Re_x: Numbers, Pr: Numbers, Re_u: Numbers, heating: str = "uniform-temperature"
) -> Numbers:
    """Churchill's blend, Eqs. A1 and A2, for comparison. At uniform wall temperature::

        Nu_x = 0.45 + 0.3387 φ^½ {1 + (φ/2600)^(3/5)/[1 + (φ_u/φ)^(7/2)]^(2/5)}^½
        φ = Re_x Pr^⅔ [1 + (0.0468/Pr)^⅔]^(−½),      φ_u = φ at Re_u

    >>> round(churchill_1976(Re_x=3e5, Pr=0.71, Re_u=3.35e5))
    530
    """
    flux = heating == "uniform-flux"
    lead, low_Pr, scale = (0.4637, 0.02052, 7420) if flux else (0.3387, 0.0468, 2600)
    phi = Re_x * Pr ** (2 / 3) / np.sqrt(1 + (low_Pr / Pr) ** (2 / 3))
    rise = (phi / scale) ** (3 / 5) / (1 + (Re_u / Re_x) ** (7 / 2)) ** (2 / 5)
    return _usable(0.45 + lead * np.sqrt(phi * (1 + rise)), Re_x, Pr, Re_u)


@checked
def gas_correction(*, T_wall: Numbers, T_stream: Numbers) -> Numbers:
    """The factor ``(T_wall/T_stream)^−0.4`` on a turbulent gas's Nu. Temperatures are in kelvin.

    >>> round(gas_correction(T_wall=330, T_stream=300), 3)
    0.963
    """
    doubt_celsius(T_wall=T_wall, T_stream=T_stream)
    return (T_wall / T_stream) ** -0.4


@checked
def liquid_correction(*, Pr_wall: Numbers, Pr_stream: Numbers) -> Numbers:
    """The factor ``(Pr_stream/Pr_wall)^0.25`` on a liquid's Nu, with free-stream properties.

    >>> round(liquid_correction(Pr_wall=3.5, Pr_stream=7), 3)
    1.189
    """
    return (Pr_stream / Pr_wall) ** 0.25


def _laminar(
    Re_x: Numbers, Pr: Numbers, heating: str = "uniform-temperature", Re_x0: Numbers = 0
) -> Numbers:
    return _LAMINAR[heating] * Re_x**0.5 * np.cbrt(Pr) * (1 - (Re_x0 / Re_x) ** 0.75) ** (-1 / 3)


def _transitional(
    Re_x: Numbers, Pr: Numbers, Re_l: Numbers, c: Numbers, Re_x0: Numbers, heating: str
) -> Numbers:
    if np.any(Re_x0 >= Re_l):
        raise ValueError("Re_x0 must be below Re_l: the heating has to start in the laminar part")
    return _laminar(Re_l, Pr, heating, Re_x0) * (Re_x / Re_l) ** c


def _gas_law(Re_x: Numbers, Pr: Numbers) -> Numbers:
    return 0.0296 * Re_x**0.8 * Pr**0.6


def _blend(
    Re_x: Numbers,
    Pr: Numbers,
    Re_l: Numbers,
    c: Numbers,
    Re_x0: Numbers,
    heating: str,
    gas_law: bool,
) -> Numbers:
    # Eq. 7 is singular at Re_x = 16.7, and Eq. 6 negative around it. The term hardly counts so
    # near the leading edge, so hold C_f steady there, and let a negative value cap nothing.
    C_f = skin_friction(Re_x=np.maximum(Re_x, _LOWEST_RE))
    ceiling = _gas_law(Re_x, Pr) if gas_law else Re_x * stanton_Pr(Pr, C_f)
    return three_regimes(
        y_0=np.where(ceiling < 0, np.inf, ceiling),
        y_i=_transitional(Re_x, Pr, Re_l, c, Re_x0, heating),
        y_inf=_laminar(Re_x, Pr, heating, Re_x0),
        b=-10,
        q=-1 / 2,
    )


def _doubt_range(Re: Numbers, Pr: Numbers, gas_law: bool = False) -> None:
    doubt((Re < _LOWEST_RE) | (Re > 4.3e6), "Lienhard's range is Re from 1,000 to 4,300,000")
    doubt((Pr < 0.6) | (Pr > 257), "Lienhard's range is Pr from 0.6 to 257")
    doubt(gas_law & (Pr > 1), "Eq. 8 is meant for gases")


def _usable(Nu: Numbers, *inputs: Numbers) -> Numbers:
    return positive_or_nan(Nu, "the flat plate", inputs)
