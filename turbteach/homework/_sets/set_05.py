"""Set 05: Reynolds and Prandtl."""

from typing import Any

import numpy as np
import sympy as sp

from turbteach import flow
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "velocity": Draw(24, 28, 0.5, "m/s"),
        "pressure_drop": Draw(290, 420, 10, "Pa"),
    },
    2: {
        "D": Draw(0.02, 0.04, 0.002, "m"),
        "velocity": Draw(1.0, 2.4, 0.1, "m/s"),
    },
}

_DENSITY, _VISCOSITY, _CONDUCTIVITY, _HEAT_CAPACITY = 971.8, 3.54e-4, 0.667, 4197  # water at 80 °C
_PR = _VISCOSITY * _HEAT_CAPACITY / _CONDUCTIVITY
_SUBLAYER = 8.7

_STANTON_IS_F = "Check the analogy: the Stanton number is half of Fanning's factor."
_EDGE = "The core starts from the velocity at the buffer's edge. There u⁺ is no longer y⁺."


def key_1a(p: Any) -> Expression:
    dp, rho, u_m = symbols("Delta_p rho u_m")
    units = dp / (rho * u_m**2)
    return Expression(units, mistakes={usual.DARCY: 4 * units, _STANTON_IS_F: 2 * units})


def key_1b(p: Any) -> Number:
    units = p.pressure_drop / (1.10 * p.velocity**2)

    def outlet(units: float) -> float:
        return float(20 - 80 * np.expm1(-units))

    return Number(
        outlet(units),
        mistakes={
            usual.DARCY: outlet(4 * units),
            usual.KELVIN: outlet(units) + 273.15,
            _STANTON_IS_F: outlet(2 * units),
            "That is the rise in temperature. Add the inlet's.": outlet(units) - 20,
        },
    )


def _u_mean_plus(p: Any, log: Any = np.log) -> float:
    Re = _DENSITY * p.velocity * p.D / _VISCOSITY
    return float(8**0.5 * (0.790 * log(Re) - 1.64))


def _resistance(u_mean_plus: float, sublayer: float = _SUBLAYER) -> float:
    return sublayer + (u_mean_plus - sublayer) / _PR


def key_2a(p: Any) -> Number:
    def h(u_mean_plus: float, sublayer: float = _SUBLAYER) -> float:
        wall_unit = _VISCOSITY * u_mean_plus / (_DENSITY * p.velocity)
        return float(_CONDUCTIVITY / wall_unit / _resistance(u_mean_plus, sublayer))

    u_mean = _u_mean_plus(p)
    return Number(
        h(u_mean),
        mistakes={
            usual.DARCY: h(u_mean / 2),
            usual.LOG10: h(_u_mean_plus(p, np.log10)),
            "That is Reynolds's analogy. The sublayer is missing.": h(u_mean, sublayer=0),
            "That is Nu. Go on to h.": h(u_mean) * p.D / _CONDUCTIVITY,
        },
    )


def key_2b(p: Any) -> Number:
    u_mean = _u_mean_plus(p)
    return Number(
        _SUBLAYER / _resistance(u_mean),
        mistakes={
            usual.DARCY: _SUBLAYER / _resistance(u_mean / 2),
            "That is the core's share. The sublayer has the rest.": (
                1 - _SUBLAYER / _resistance(u_mean)
            ),
            "That is the sublayer's share of the velocity, not of the temperature.": (
                _SUBLAYER / u_mean
            ),
        },
    )


def _buffer(Pr: Any, log: Any = sp.log) -> Any:
    return 5 * log(1 + 5 * Pr) / Pr


def key_3a(p: Any) -> Expression:
    Pr = symbols("Pr")
    return Expression(
        _buffer(Pr),
        mistakes={
            usual.UPSIDE_DOWN: _buffer(1 / Pr),
            "Eq. 9 has the odds s/(1 − s). It looks as if you used 1/(1 − s).": (
                5 * sp.log((1 + 6 * Pr) / (1 + Pr)) / Pr
            ),
            "That T⁺ is Pr times the one in this course. Start from Eq. 9.": Pr * _buffer(Pr),
        },
    )


def key_3b(p: Any) -> Expression:
    Pr, u_mean = symbols("Pr u_m^+")
    inner = 5 + _buffer(Pr)
    core = (u_mean - 5 - 5 * sp.log(6)) / Pr
    return Expression(
        inner + core,
        mistakes={
            _EDGE: inner + (u_mean - 30) / Pr,
            "Your core reaches to the wall, so the inner layers count twice.": inner + u_mean / Pr,
            "The sublayer's resistance is missing.": _buffer(Pr) + core,
        },
        domain={u_mean: (15, 28)},
    )


def _von_karman(Re: float, Pr: float, factor: float = 1, log: Any = np.log) -> float:
    half_f = factor * flow.fanning(Re=Re) / 2
    return float(Pr * Re * half_f / (1 + 5 * half_f**0.5 * (Pr - 1 + log((1 + 5 * Pr) / 6))))


def key_4a(p: Any) -> Function:
    return Function(
        _von_karman,
        trials=[(2e4, 0.7), (1e5, 3.0), (5e4, 12.0), (1e6, 200.0)],
        mistakes={
            usual.DARCY: lambda Re, Pr: _von_karman(Re, Pr, factor=4),
            usual.LOG10: lambda Re, Pr: _von_karman(Re, Pr, log=np.log10),
            usual.RADIUS: lambda Re, Pr: _von_karman(Re, Pr) / 2,
        },
    )
