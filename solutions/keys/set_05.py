"""Set 05: Reynolds and Prandtl."""

from typing import Any

import numpy as np
import sympy as sp

from turbteach import flow
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.homework._working import Step, call, carried, named, value_of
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

_DENSITY, _VISCOSITY = named("the density", 971.8), named("the viscosity", 3.54e-4)  # water, 80 °C
_CONDUCTIVITY, _HEAT_CAPACITY = named("the conductivity", 0.667), named("the heat capacity", 4197)
_PR = named("Pr", _VISCOSITY * _HEAT_CAPACITY / _CONDUCTIVITY)
_SUBLAYER = named("δ⁺", 8.7)

_TWICE_N = (
    "Either the analogy has lost a ½ (the Stanton number is half of Fanning's factor), or the wall "
    "stress is doubled, as when the balance of forces has the diameter for the radius."
)
_EDGE = "The core starts from the velocity at the buffer's edge. There u⁺ is no longer y⁺."
_COUNTED_TWICE = "Your core reaches to the wall, so the inner layers count twice."
_OTHER_T_PLUS = "That T⁺ is Pr times the one in this course."


def key_0a(p: Any) -> Number:
    Nu = named("Pr", 0.7) * named("Re", 50_000) * (named("Fanning's f", 0.0053) / 2)
    return Number(Nu, mistakes={"The analogy has f/2, where you have f.": 2 * Nu})


def key_0b(p: Any) -> Number:
    u_mean, Pr = named("u_m⁺", 20), named("Pr", 4)
    T_mean = _SUBLAYER + named("the core's resistance", (u_mean - _SUBLAYER) / Pr)
    return Number(
        T_mean,
        mistakes={
            "Your core reaches to the wall. It should start at the sublayer's edge.": (
                _SUBLAYER + u_mean / Pr
            ),
            _OTHER_T_PLUS: Pr * T_mean,
        },
    )


def key_1a(p: Any) -> Expression:
    dp, rho, u_m, D, L = symbols("Delta_p rho u_m D L")
    units = dp / (rho * u_m**2)
    return Expression(
        units,
        mistakes={
            usual.DARCY: 4 * units,
            _TWICE_N: 2 * units,
            "That takes `dp` for the loss in each metre. It is the loss along the whole tube.": (
                L * units
            ),
            "That takes the pressure drop for the wall stress. They act on different areas.": (
                4 * L / D * units
            ),
        },
    )


def key_1b(p: Any) -> Number:
    wall, inlet = named("the wall's temperature", 100), named("the inlet temperature", 20)
    density = named("the density", 1.10)
    numbers = map(value_of, (p.pressure_drop, density, p.velocity))
    units = p.pressure_drop / (density * p.velocity**2)
    units = named("N", carried("1a", units, symbols("Delta_p rho u_m"), *numbers))
    difference = named("the difference at the inlet", wall - inlet)

    def outlet(units: Any) -> Any:
        return wall - named("the difference at the outlet", difference * np.exp(-units))

    return Number(
        outlet(units),
        mistakes={
            usual.DARCY: outlet(4 * units),
            usual.KELVIN: outlet(units) + 273.15,
            _TWICE_N: outlet(2 * units),
            "That is the wall's own temperature, so your N is far too large. Has it dimensions?": wall,
            "That is the rise in temperature. Add the inlet's.": outlet(units) - inlet,
            "exp(−N) is the share of the difference that remains, not the share that is gained.": (
                inlet + difference * np.exp(-units)
            ),
            "That keeps the inlet's difference all along the tube. It decays as the air warms.": (
                inlet + difference * units
            ),
            "That has the density of the lesson's air, 1.2 kg/m³. This air is warmer.": (
                outlet(units * density / 1.2)
            ),
        },
    )


def _handbook(p: Any, log: Any = np.log) -> tuple[Any, Any]:
    """Re, and Fanning's factor from the handbook's formula."""
    Re = named("Re", _DENSITY * p.velocity * p.D / _VISCOSITY)
    return Re, named("Fanning's f", named("λ", (0.790 * log(Re) - 1.64) ** -2) / 4)


def _prandtl(Re: Any, Pr: Any, f: Any, sublayer: Any = _SUBLAYER) -> Any:
    denominator = named("the denominator", 1 + sublayer * (Pr - 1) * np.sqrt(f / 2))
    return named("Nu", named("the numerator", Pr * Re * (f / 2)) / denominator)


def _h(p: Any, Re: Any, f: Any, sublayer: Any = _SUBLAYER) -> Any:
    return named("h", _prandtl(Re, _PR, f, sublayer) * _CONDUCTIVITY / p.D, part="2a")


def key_2a(p: Any) -> Number:
    Re, f = _handbook(p)
    return Number(
        _h(p, Re, f),
        mistakes={
            usual.DARCY: _h(p, Re, 4 * f),
            usual.LOG10: _h(p, *_handbook(p, np.log10)),
            "That is Reynolds's analogy. The sublayer is missing.": _h(p, Re, f, sublayer=0),
            "That is Nu. Go on to h.": _prandtl(Re, _PR, f),
            "That has a sublayer 5 wall units thick. Prandtl's is thicker.": _h(p, Re, f, 5),
        },
    )


def key_2b(p: Any) -> Number:
    Re, f = _handbook(p)

    def thickness(f: Any) -> Any:
        u_tau = named("the friction velocity", p.velocity * np.sqrt(f / 2))
        return named("the sublayer's thickness", _SUBLAYER * _VISCOSITY / (_DENSITY * u_tau))

    def share(f: Any) -> Any:
        return named("the sublayer's resistance", thickness(f) / _CONDUCTIVITY) * _h(p, Re, f)

    right, u_mean = share(f), np.sqrt(2 / f)
    return Number(
        right,
        mistakes={
            usual.DARCY: share(4 * f),
            "That is the core's share. The sublayer has the rest.": 1 - right,
            "That is the sublayer's share of the velocity, not of the temperature.": (
                _SUBLAYER / u_mean
            ),
            "That is the sublayer's share of the radius, not of the temperature.": (
                thickness(f) / (p.D / 2)
            ),
            "That counts the sublayer twice: 1/h is already the whole resistance.": (
                right / (1 + right)
            ),
            "That compares the sublayer with the core. Compare it with the two together.": (
                right / (1 - right)
            ),
            "Your core reaches to the wall. It should start at the sublayer's edge.": (
                _SUBLAYER / (_SUBLAYER + u_mean / _PR)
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
            "It looks as if Pr is upside down in the energy balance.": _buffer(1 / Pr),
            "The energy balance has the odds s/(1 − s). It looks as if you used 1/(1 − s).": (
                5 * sp.log((1 + 6 * Pr) / (1 + Pr)) / Pr
            ),
            "The energy balance has the odds s/(1 − s). It looks as if you used s alone.": (
                25 / (1 + Pr) + 5 * Pr * sp.log(6 + 5 * Pr) / (1 + Pr) ** 2
            ),
            "The velocity gradient is 1 − s, not s. Or else s/(1 − s) is upside down.": (
                25 - 5 * Pr * sp.log(1 + 5 / Pr)
            ),
            f"{_OTHER_T_PLUS} Either it has another book's scale, or a factor was lost in "
            "integrating: differentiate your integral to see.": Pr * _buffer(Pr),
            "That treats the buffer like the core. Here the molecules carry heat too.": (
                5 * sp.log(6) / Pr
            ),
            "That is the rise in u⁺. The rise in T⁺ equals it only at Pr = 1.": 5 * sp.log(6),
            "That treats the buffer like the sublayer. Here the eddies carry heat too.": 25,
        },
    )


def key_3b(p: Any) -> Expression:
    Pr, u_mean = symbols("Pr u_m^+")
    buffer, edge = _buffer(Pr), 5 + 5 * sp.log(6)
    inner, core = 5 + buffer, (u_mean - edge) / Pr
    return Expression(
        named("the buffer's resistance", buffer, part="3a") + (5 + core),
        mistakes={
            _EDGE: inner + (u_mean - 30) / Pr,
            _COUNTED_TWICE: inner + u_mean / Pr,
            "Your core starts at the sublayer's edge, so the buffer counts twice.": (
                inner + (u_mean - 5) / Pr
            ),
            "The velocity at the buffer's edge includes what was gained across the sublayer.": (
                inner + (u_mean - edge + 5) / Pr
            ),
            "Check the velocity at the buffer's edge. Its logarithm is of y⁺/5, not of y⁺.": (
                inner + (u_mean - 5 - 5 * sp.log(30)) / Pr
            ),
            "The sublayer's resistance is missing.": buffer + core,
            "The buffer's resistance is missing.": 5 + core,
            "The core's resistance is its rise in velocity, divided by Pr.": inner + Pr * core,
            "Your sublayer has another book's T⁺. In ours, Pr does not enter its resistance.": (
                5 * Pr + buffer + core
            ),
            "Only eddies bring in 1/Pr, and the sublayer has none.": 5 / Pr + buffer + core,
            "That has Prandtl's sublayer. Von Kármán's is thinner.": 8.7 + buffer + core,
            _OTHER_T_PLUS: Pr * (inner + core),
        },
        domain={u_mean: (15, 28)},
    )


def _von_karman(Re: Any, Pr: Any, f: Any = None, log: Any = np.log, edge: Any = None) -> Any:
    f = f or named("Fanning's f", call(flow.fanning, Re=Re))
    u_mean = named("u_m⁺", np.sqrt(2 / f))
    if edge is None:
        edge = named("the velocity at the buffer's edge", 5 + 5 * log(Step(6)))
    T_mean = (
        named("the sublayer's resistance", 5)
        + named("the buffer's resistance", _buffer(Pr, log))
        + named("the core's resistance", (u_mean - edge) / Pr)
    )
    T_mean = named("T_m⁺", carried("3b", T_mean, symbols("Pr u_m^+"), Pr, u_mean))
    return named("2a⁺", Re * np.sqrt(f / 2)) / T_mean


def key_4a(p: Any) -> Function:
    return Function(
        _von_karman,
        trials=[(2e4, 0.7), (1e5, 3.0), (5e4, 12.0), (1e6, 200.0)],
        mistakes={
            usual.DARCY: lambda Re, Pr: _von_karman(Re, Pr, f=flow.darcy(Re=Re)),
            usual.LOG10: lambda Re, Pr: _von_karman(Re, Pr, log=np.log10),
            usual.RADIUS: lambda Re, Pr: _von_karman(Re, Pr) / 2,
            "Re √(f/2) is already 2a⁺. Have you doubled it?": lambda Re, Pr: (
                2 * _von_karman(Re, Pr)
            ),
            _EDGE: lambda Re, Pr: _von_karman(Re, Pr, edge=30),
            _COUNTED_TWICE: lambda Re, Pr: _von_karman(Re, Pr, edge=0),
            "That is Prandtl's analogy, with two layers. Use your own sum of three.": (
                lambda Re, Pr: _prandtl(Re, Pr, flow.fanning(Re=Re))
            ),
        },
    )
