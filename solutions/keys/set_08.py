"""Set 08: liquid metals."""

from typing import Any

import numpy as np

import turbteach as tt
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.homework._working import call, named
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "D": Draw(0.02, 0.026, 0.001, "m"),
        "velocity": Draw(3, 5, 0.25, "m/s"),
        "heat_flux": Draw(300, 600, 20, "kW/m²"),
    },
    4: {"a_plus": Draw(4000, 12000, 250)},
}

# Sodium at 400 °C
_DENSITY, _VISCOSITY = named("the density", 857), named("the viscosity", 2.8e-4)
_CONDUCTIVITY, _PR = named("the conductivity", 69.5), named("Pr", 0.0052)

_TWO_THIRDS = named("the 2/3", 2 / 3)


def _ratio(Pr: Any) -> Any:
    return named("Pr/Pr_t", Pr / named("Pr_t", 0.85 + 0.015 / Pr))


def _a_plus(Re: Any) -> Any:
    return named("a⁺", call(tt.flow.a_plus_from_Re, Re=Re))


def _limits(a_plus: Any, heating: str = "uniform-flux", **geometry: str) -> list[Any]:
    by_heating = [
        named(name, call(limit, a_plus=a_plus, heating=heating, **geometry))
        for name, limit in (("Nu₀", tt.limits.Nu_0), ("Nu₁", tt.limits.Nu_1))
    ]
    return [*by_heating, named("Nu∞¹", call(tt.limits.Nu_inf, a_plus=a_plus, **geometry))]


def _coefficient(Nu_0: Any, Nu_1: Any, Nu_inf_1: Any, weight: Any) -> Any:
    return named("the coefficient", Nu_1 / Nu_inf_1 * (Nu_inf_1 - weight * Nu_1) / (Nu_1 - Nu_0))


def _from_junction(ratio: Any) -> Any:
    return named("(Pr_t/Pr − 1)", named("Pr_t/Pr", 1 / ratio) - 1)


def _eq_42(ratio: Any, *limits: Any, weight: Any = _TWO_THIRDS, n: float = 1 / 8) -> Any:
    Nu_0, Nu_1, Nu_inf_1 = limits
    coefficient = _coefficient(Nu_0, Nu_1, Nu_inf_1, weight)
    bracket = 1 + coefficient * _from_junction(ratio) * ratio**n
    return Nu_0 + named(
        "Nu − Nu₀", (Nu_1 - Nu_0) / named("the bracket of the lower branch", bracket)
    )


def key_0a(p: Any) -> Number:
    return Number(_ratio(named("Pr", 0.025)))


def key_0b(p: Any) -> Number:
    a_plus = _a_plus(named("Re", 100_000))
    return Number(
        call(tt.limits.Nu_0, a_plus=a_plus, heating="uniform-flux"),
        mistakes={
            usual.WALL_CONDITION: call(tt.limits.Nu_0, a_plus=a_plus),
            "That is the laminar value. The floor belongs to a turbulent velocity profile.": 48
            / 11,
        },
    )


def _sodium(velocity: Any, D: Any) -> tuple[Any, dict[str, Any]]:
    """Nu, and what each mistake makes of it."""
    Re = named("Re", _DENSITY * velocity * D / _VISCOSITY)
    a_plus, ratio = _a_plus(Re), _ratio(_PR)
    Nu_0, Nu_1, Nu_inf_1 = limits = _limits(a_plus)
    Nu_inf = Nu_inf_1 * ratio ** (1 / 3)
    return _eq_42(ratio, *limits), {
        usual.BRANCH: 1 / (1 / (ratio * Nu_1) + (1 - ratio ** (-2 / 3)) / Nu_inf),
        usual.WALL_CONDITION: _eq_42(ratio, *_limits(a_plus, "uniform-temperature")),
        usual.NO_PR_T: _eq_42(_PR, *limits),
        usual.UPSIDE_DOWN: _eq_42(1 / ratio, *limits),
        "It looks as if Nu∞ is taken at the metal's own Pr/Pr_t. The lower branch has Nu∞¹, its "
        "value at a ratio of 1.": _eq_42(ratio, Nu_0, Nu_1, Nu_inf),
        "That uses Reichardt's lower branch. Churchill's has a 2/3 and an exponent.": (
            _eq_42(ratio, *limits, weight=1, n=0)
        ),
        "That takes Nu from the exact solution. This problem asks for Churchill's equation.": (
            call(tt.nusselt, Re=Re, Pr=_PR, heating="uniform-flux", method="exact")
        ),
        "That takes Nu from Skupinski's fit. This problem asks for Churchill's equation.": (
            4.82 + 0.0185 * (Re * _PR) ** 0.827
        ),
    }


def key_1a(p: Any) -> Number:
    Nu, mistakes = _sodium(p.velocity, p.D)
    return Number(
        Nu,
        mistakes={
            **mistakes,
            usual.RADIUS: _sodium(p.velocity, p.D / 2)[0],
        },
    )


def key_1x(p: Any) -> Number:
    Nu, mistakes = _sodium(named("the velocity", 6), named("the diameter", 0.1))
    return Number(Nu, mistakes=mistakes)


def key_1b(p: Any) -> Number:
    def excess(Nu: Any) -> Any:
        h = named("h", named("Nu", Nu) * _CONDUCTIVITY / p.D)
        return named("the heat flux in W/m²", 1000 * p.heat_flux) / h

    Nu, mistakes = _sodium(named("the new velocity", p.velocity / 10), p.D)
    slow, full = excess(Nu), excess(_sodium(p.velocity, p.D)[0])
    return Number(
        slow,
        mistakes={
            **{why: excess(wrong) for why, wrong in mistakes.items()},
            usual.RADIUS: slow / 2,
            "That is at full flow. Find Nu again for the lower velocity.": full,
            "That scales Nu as Re^0.8, which a liquid metal does not follow.": full * 10**0.8,
            "That scales Nu with the velocity, but conduction needs no pump.": full * 10,
            "That lowers the velocity by a tenth. It falls to a tenth of what it was.": (
                excess(_sodium(0.9 * p.velocity, p.D)[0])
            ),
            "That adds the sodium's own temperature. Give only the difference.": slow + 400,
            "That is the rise in T_w − T_m. Give its whole new value.": slow - full,
        },
    )


def key_2a(p: Any) -> Expression:
    Nu_0, Nu_1, Nu_inf_1 = symbols("Nu_0 Nu_1 Nu_inf^1")
    slope = Nu_1 * (1 - 2 * Nu_1 / (3 * Nu_inf_1))
    b = slope / (Nu_1 - Nu_0)
    return Expression(
        b,
        mistakes={
            "That matches the slope of Reichardt's analogy, not that of Churchill's.": (
                Nu_1 * (1 - Nu_1 / Nu_inf_1) / (Nu_1 - Nu_0)
            ),
            "The floor is missing. The bridge climbs from Nu₀, not from zero.": slope / Nu_1,
            "That takes the slope of 1/Nu from Churchill's analogy. Compare the slopes of Nu itself.": (
                -b / Nu_1**2
            ),
            "That is the slope of Churchill's analogy. Now set the bridge's slope equal to it.": slope,
            "That is the lesson's α, for another curve. Find the slope of the bridge itself.": (
                b * Nu_0 / Nu_1
            ),
            "Check the sign. Is one slope taken against Pr/Pr_t, and the other against Pr_t/Pr?": -b,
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
            "That is the conducted share, in full. The eddies carry the rest.": 1 / (1 + eddies),
            "Either the series is in s, which need not be small, or the 1 − s is lost. The "
            "energy balance weighs the eddies' stress against the viscous stress, not the total.": ratio
            * s,
            "That has two terms of the series. Keep only the first.": eddies - eddies**2,
            "That is the limit at Pr = 0. Take the series one term further.": 0,
        },
        domain={ratio: (0.05, 0.5), s: (0.1, 0.9)},
    )


def _exponent(Nu: Any, ratio: Any, *limits: Any, weight: Any = _TWO_THIRDS) -> Any:
    Nu_0, Nu_1, Nu_inf_1 = limits
    bracket = named("the bracket of the lower branch", (Nu_1 - Nu_0) / (Nu - Nu_0))
    known = _coefficient(Nu_0, Nu_1, Nu_inf_1, weight) * _from_junction(ratio)
    power = named("(Pr/Pr_t)ⁿ", named("the bracket's second term", bracket - 1) / known)
    return np.log(power) / np.log(ratio)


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
            "The 2/3 is missing: that is the coefficient of Reichardt's lower branch.": (
                lambda *point: _exponent(*point, weight=1)
            ),
            "It looks as if one logarithm is log₁₀ and the other ln. Use one base for both.": (
                lambda *point: _exponent(*point) / np.log(10)
            ),
        },
    )


def key_4a(p: Any) -> Number:
    ratio = named("Pr/Pr_t", 0.01)

    def exact(heating: str, geometry: str, **options: Any) -> Any:
        case = {"a_plus": p.a_plus, "heating": heating, "geometry": geometry, "Pr": ratio}
        return named("the exact Nu", call(tt.nusselt, **case, method="exact", **options))

    def through(Nu: Any, *limits: Any) -> Any:
        return call(named("your function", _exponent, part="3a"), Nu, ratio, *limits)

    def fitted(heating: str, geometry: str) -> Any:
        limits = _limits(p.a_plus, heating, geometry=geometry)
        return through(exact(heating, geometry, Pr_t=1), *limits)

    Nu = exact("one-wall", "plates", Pr_t=1)
    Nu_0, Nu_1, _ = limits = _limits(p.a_plus, "one-wall", geometry="plates")
    return Number(
        through(Nu, *limits),
        mistakes={
            "That is for plates that are both heated. Here one is insulated.": (
                fitted("uniform-flux", "plates")
            ),
            "That is for a tube, the package's default. Give it the geometry and the heating.": (
                fitted("uniform-temperature", "tube")
            ),
            "Your Nu∞¹ is a tube's. It needs the geometry too.": through(
                Nu, Nu_0, Nu_1, call(tt.limits.Nu_inf, a_plus=p.a_plus)
            ),
            "It looks as if the exact Nu is at Pr = 0.01, with Churchill's Pr_t. It is the ratio "
            "that should be 0.01.": through(exact("one-wall", "plates"), *limits),
            "That is the lower branch's own 1/8. Did your Nu come from tt.nusselt's default method, "
            "and not from the exact solution?": 1 / 8,
        },
    )
