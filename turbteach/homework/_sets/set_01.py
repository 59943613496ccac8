"""Set 01: turbulent flow."""

from typing import Any

import numpy as np
from scipy.optimize import brentq

from turbteach import flow
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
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

_DENSITY, _VISCOSITY = 977.8, 4.04e-4  # water at 70 °C


def _friction_velocity(p: Any) -> float:
    return float(np.sqrt(p.pressure_gradient * p.D / 4 / _DENSITY))


def key_1a(p: Any) -> Number:
    u_tau = _friction_velocity(p)
    return Number(
        u_tau,
        mistakes={
            usual.DIAMETER: u_tau * 2**0.5,
            "That is τ_w/ρ. A velocity needs the square root.": u_tau**2,
            "That is the wall stress. Go on to the friction velocity.": u_tau**2 * _DENSITY,
        },
    )


def key_1b(p: Any) -> Number:
    u_tau = _friction_velocity(p)
    a_plus = p.D / 2 * u_tau * _DENSITY / _VISCOSITY
    u_mean = flow.bulk_velocity(a_plus=a_plus)
    per_u_plus = _DENSITY * u_tau * np.pi * p.D**2 / 4
    return Number(
        per_u_plus * u_mean,
        mistakes={
            usual.DIAMETER: per_u_plus * flow.bulk_velocity(a_plus=2 * a_plus),
            usual.LOG10: per_u_plus * (u_mean - (np.log(a_plus) - np.log10(a_plus)) / 0.436),
            "Check the area: it is π a², or π D²/4.": 4 * per_u_plus * u_mean,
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
            "That is the velocity gradient alone. Integrating by parts weights it.": a
            * R
            * (1 - s),
        },
        domain={R: (0.1, 0.9), s: (0.1, 0.9)},
    )


def key_2b(p: Any) -> Expression:
    s = symbols("s")
    return Expression(
        24 / (1 - s),
        mistakes={
            usual.DARCY: 96 / (1 - s),
            usual.GAP: 12 / (1 - s),
            "That is the result for a tube.": 16 / (1 - s),
        },
        domain={s: (0.1, 0.9)},
    )


def _fanning(Re: float, log: Any = np.log, diameter_over_a: float = 2) -> float:
    def u_mean(a: float) -> float:
        return float(3.2 - 227 / a + (50 / a) ** 2 + log(a) / 0.436)

    return 2 / u_mean(brentq(lambda a: diameter_over_a * a * u_mean(a) - Re, 40, 1e9)) ** 2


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
    velocity = p.mass_flow / (_DENSITY * np.pi * p.D**2 / 4)
    Re = _DENSITY * velocity * p.D / _VISCOSITY
    kilowatts_per_f = 2 * velocity**2 / p.D * p.length * p.mass_flow
    return Number(
        kilowatts_per_f * _fanning(Re),
        mistakes={
            usual.DARCY: 4 * kilowatts_per_f * _fanning(Re),
            usual.FANNING: kilowatts_per_f * _fanning(Re) / 4,
            "That is what Blasius's law gives. This part asks for Eq. 5.": (
                kilowatts_per_f * 0.079 * Re**-0.25
            ),
        },
    )
