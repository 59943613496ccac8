"""Set 01: turbulent flow."""

from typing import Any

import numpy as np
import sympy as sp

from turbteach import flow
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.homework._working import call, marked_as, named, root
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "D": Draw(0.08, 0.2, 0.01, "m"),
        "pressure_gradient": Draw(60, 200, 5, "Pa/m"),
    },
    4: {
        "D": Draw(0.25, 0.45, 0.01, "m"),
        "mass_flow": Draw(150, 260, 5, "kg/s"),
        "length": Draw(8, 20, 1, "km"),
    },
}

_DENSITY, _VISCOSITY = named("the density", 977.8), named("the viscosity", 4.04e-4)  # water, 70 °C


def key_0a(p: Any) -> Number:
    density, viscosity = named("the density", 1000), named("the viscosity", 0.001)
    y, u_tau = named("the distance", 0.6) / 1000, named("the friction velocity", 0.04)
    return Number(y * u_tau * density / viscosity)


def key_0b(p: Any) -> Expression:
    r, a = symbols("R a^+")
    return Expression(
        a * (1 - r**2) / 2,
        mistakes={"That is zero on the axis. It should be zero at the wall.": -a * r**2 / 2},
        domain={r: (0.1, 0.9)},
    )


def _wall_stress(p: Any) -> Any:
    return named("the wall stress", p.pressure_gradient * p.D / 4)


def _friction_velocity(p: Any) -> Any:
    return named("the friction velocity", np.sqrt(_wall_stress(p) / _DENSITY), part="1a")


def _mean_velocity(a_plus: Any, log: Any = np.log) -> Any:
    return named("u_m⁺", 3.2 - 227 / a_plus + (50 / a_plus) ** 2 + log(a_plus) / named("κ", 0.436))


def key_1a(p: Any) -> Number:
    u_tau = _friction_velocity(p)
    return Number(
        u_tau,
        mistakes={
            usual.DIAMETER: u_tau * 2**0.5,
            "That is τ_w/ρ. A velocity needs the square root.": u_tau**2,
            "That is the wall stress. Go on to the friction velocity.": _wall_stress(p),
        },
    )


def key_1b(p: Any) -> Number:
    u_tau, radius = _friction_velocity(p), named("the radius", p.D / 2)
    a_plus = named("a⁺", radius * u_tau * _DENSITY / _VISCOSITY)
    area = named("the area", np.pi * radius**2)

    def mass_flow(u_mean_plus: Any) -> Any:
        return _DENSITY * named(
            "the volume flow", named("the mean velocity", u_mean_plus * u_tau) * area
        )

    right = mass_flow(_mean_velocity(a_plus))
    return Number(
        marked_as(mass_flow(call(flow.bulk_velocity, a_plus=a_plus)), worked_as=right),
        mistakes={
            usual.DIAMETER: mass_flow(_mean_velocity(2 * a_plus)),
            usual.LOG10: mass_flow(_mean_velocity(a_plus, np.log10)),
            "Check the area: it is π a², or π D²/4.": 4 * right,
        },
    )


def key_2a(p: Any) -> Expression:
    R, s, a = symbols("R s a^+")
    return Expression(
        a * R**2 * (1 - s),
        mistakes={
            "That is the tube's integrand. Between plates the area does not shrink with R.": (
                a * R**3 * (1 - s)
            ),
            "That is the velocity gradient alone. Integrating by parts weights it.": (
                a * R * (1 - s)
            ),
        },
        domain={R: (0.1, 0.9), s: (0.1, 0.9)},
    )


def key_2b(p: Any) -> Expression:
    R, s, a = symbols("R s a^+")
    u_mean = call(sp.integrate, named("F", key_2a(p).expression, part="2a"), (R, 0, 1))
    return Expression(
        call(sp.factor, 2 / u_mean**2 * (4 * a * u_mean)),
        mistakes={
            usual.DARCY: 96 / (1 - s),
            usual.GAP: 12 / (1 - s),
            "That is the result for a tube.": 16 / (1 - s),
        },
        domain={s: (0.1, 0.9)},
    )


def _fanning(Re: Any, log: Any = np.log, diameter_over_a: float = 2) -> Any:
    def mean_velocity(a_plus: Any) -> Any:
        return _mean_velocity(a_plus, log)

    a_plus = root("a⁺", lambda a: diameter_over_a * a * mean_velocity(a) - Re, 40, 1e9)
    return 2 / mean_velocity(a_plus) ** 2


def key_3a(p: Any) -> Function:
    return Function(
        _fanning,
        trials=[(6e3,), (4.5e4,), (3e5,), (8e6,)],
        mistakes={
            usual.DARCY: lambda Re: 4 * _fanning(Re),
            usual.LOG10: lambda Re: _fanning(Re, log=np.log10),
            usual.RADIUS: lambda Re: _fanning(Re, diameter_over_a=1),
        },
    )


def key_4a(p: Any) -> Number:
    volume_flow = named("the volume flow", p.mass_flow / _DENSITY)
    area = named("the area", np.pi * p.D**2 / 4)
    velocity = named("the velocity", p.mass_flow / (_DENSITY * area))
    Re = named("Re", _DENSITY * velocity * p.D / _VISCOSITY)

    def kilowatts(f: Any) -> Any:
        gradient = named("the pressure gradient", 2 * f * _DENSITY * velocity**2 / p.D)
        return named("the pressure drop", gradient * (1000 * p.length)) * volume_flow / 1000

    right = kilowatts(named("Fanning's f", call(named("your function", _fanning, part="3a"), Re)))
    return Number(
        right,
        mistakes={
            usual.DARCY: 4 * right,
            usual.FANNING: right / 4,
            "That is what Blasius's law gives. This part asks for the mean-velocity formula.": (
                kilowatts(0.079 * Re**-0.25)
            ),
        },
    )
