"""Set 08: liquid metals."""

import math
from typing import Any

from scipy.optimize import brentq

import turbteach as tt
from turbteach._solver.anchors import three_limits
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "D": Draw(0.02, 0.026, 0.001, "m"),
        "velocity": Draw(3, 5, 0.25, "m/s"),
        "heat_flux": Draw(300, 600, 20, "kW/m²"),
    },
    4: {"a_plus": Draw(4000, 12000, 250)},
}

_DENSITY, _VISCOSITY, _CONDUCTIVITY, _PR = 857, 2.8e-4, 69.5, 0.0052  # sodium at 400 °C
_PR_RATIO = _PR / tt.turbulent_prandtl.churchill(Pr=_PR)


def _sodium_limits(velocity: float, D: float, heating: str = "uniform-flux") -> dict[str, float]:
    return three_limits(
        tt.flow.a_plus_from_Re(Re=_DENSITY * velocity * D / _VISCOSITY), "tube", heating
    )


def _churchill(limits: dict[str, float], Pr_ratio: float = _PR_RATIO) -> float:
    return float(tt.analogies.churchill_from_limits(Pr_ratio=Pr_ratio, **limits))


def _eq_41(ratio: Any, Nu_1: Any, Nu_inf_1: Any) -> Any:
    return 1 / (1 / (ratio * Nu_1) + (1 - ratio ** (-2 / 3)) / (Nu_inf_1 * ratio ** (1 / 3)))


def _eq_42(
    ratio: float, n: float, Nu_0: float, Nu_1: float, Nu_inf_1: float, weight: float = 2 / 3
) -> float:
    """Unlike the package's, it never changes branch, and its 2/3 can be changed."""
    coefficient = Nu_1 * (Nu_inf_1 - weight * Nu_1) / (Nu_inf_1 * (Nu_1 - Nu_0))
    return float(Nu_0 + (Nu_1 - Nu_0) / (1 + coefficient * (1 / ratio - 1) * ratio**n))


def key_1a(p: Any) -> Number:
    limits = _sodium_limits(p.velocity, p.D)
    return Number(
        _churchill(limits),
        mistakes={
            usual.BRANCH: _eq_41(_PR_RATIO, limits["Nu_1"], limits["Nu_inf_1"]),
            usual.WALL_CONDITION: _churchill(
                _sodium_limits(p.velocity, p.D, "uniform-temperature")
            ),
            usual.NO_PR_T: _churchill(limits, _PR),
            usual.UPSIDE_DOWN: _eq_42(1 / _PR_RATIO, 1 / 8, **limits),
            usual.RADIUS: _churchill(_sodium_limits(p.velocity, p.D / 2)),
        },
    )


def key_1b(p: Any) -> Number:
    conduction_alone = 1000 * p.heat_flux * p.D / _CONDUCTIVITY
    slow = conduction_alone / _churchill(_sodium_limits(p.velocity / 10, p.D))
    full = conduction_alone / _churchill(_sodium_limits(p.velocity, p.D))
    isothermal = _sodium_limits(p.velocity / 10, p.D, "uniform-temperature")
    return Number(
        slow,
        mistakes={
            usual.WALL_CONDITION: conduction_alone / _churchill(isothermal),
            usual.RADIUS: slow / 2,
            "That is at full flow. Find Nu again for the lower velocity.": full,
            "That scales Nu as Re^0.8, which a liquid metal does not follow.": full * 10**0.8,
        },
    )


def key_2a(p: Any) -> Expression:
    Nu_0, Nu_1, Nu_inf_1 = symbols("Nu_0 Nu_1 Nu_inf^1")
    slope = Nu_1 * (1 - 2 * Nu_1 / (3 * Nu_inf_1))
    return Expression(
        slope / (Nu_1 - Nu_0),
        mistakes={
            "That matches the slope of Reichardt's Eq. 26, not that of Eq. 41.": (
                Nu_1 * (1 - Nu_1 / Nu_inf_1) / (Nu_1 - Nu_0)
            ),
            "The floor is missing. The bridge climbs from Nu₀, not from zero.": slope / Nu_1,
        },
        domain={Nu_0: (4, 8), Nu_1: (100, 400), Nu_inf_1: (500, 900)},
    )


def key_2b(p: Any) -> Expression:
    ratio, s = symbols("Pr/Pr_t s")
    eddies = ratio * s / (1 - s)
    return Expression(
        eddies,
        mistakes={
            "That is the share in full. Go on to the first term of its series.": (
                eddies / (1 + eddies)
            ),
            usual.UPSIDE_DOWN: eddies.subs(ratio, 1 / ratio),
            "That is the share that is conducted. The eddies carry the rest.": 1 - eddies,
            "Eq. 9 weighs the eddies' stress against the viscous stress, not the total.": ratio * s,
        },
        domain={ratio: (0.05, 0.5), s: (0.1, 0.9)},
    )


def _exponent(Nu: float, ratio: float, *limits: float, weight: float = 2 / 3) -> float:
    Nu_0, Nu_1, Nu_inf_1 = limits
    return float(brentq(lambda n: _eq_42(ratio, n, Nu_0, Nu_1, Nu_inf_1, weight) - Nu, -2, 2))


def key_3a(p: Any) -> Function:
    return Function(
        _exponent,
        trials=[
            (18.0, 0.01, 5.2, 417.0, 734.0),
            (24.0, 0.2, 6.5, 56.0, 73.0),
            (21.0, 0.001, 7.1, 3400.0, 7340.0),
        ],
        mistakes={
            usual.UPSIDE_DOWN: lambda *point: -_exponent(*point),
            "The 2/3 is missing: that is the coefficient of Eq. 30.": (
                lambda *point: _exponent(*point, weight=1)
            ),
            "It looks as if one logarithm is log₁₀ and the other ln. Use one base for both.": (
                lambda *point: _exponent(*point) / math.log(10)
            ),
        },
    )


def key_4a(p: Any) -> Number:
    def fitted(geometry: str, heating: str, **wrong_limits: float) -> float:
        case: dict[str, Any] = {"a_plus": p.a_plus, "geometry": geometry, "heating": heating}
        exact = tt.nusselt(**case, Pr=0.01, Pr_t=1, method="exact")
        return _exponent(exact, 0.01, *(three_limits(**case) | wrong_limits).values())

    return Number(
        fitted("plates", "one-wall"),
        mistakes={
            "That is for plates that are both heated. Here one is insulated.": (
                fitted("plates", "uniform-flux")
            ),
            usual.GAP: fitted("plates", "one-wall", Nu_inf_1=tt.limits.Nu_inf(a_plus=p.a_plus)),
        },
    )
