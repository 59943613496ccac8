"""Set 03: the energy balance."""

from typing import Any

import numpy as np

from turbteach._solver.solution import exact, solve
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "velocity_gradient": Draw(3350, 3600, 25, "1/s"),
        "temperature_gradient": Draw(6.5, 7.1, 0.1, "K/mm"),
    },
    4: {
        "D": Draw(0.02, 0.03, 0.001, "m"),
        "mass_flow": Draw(0.5, 1.0, 0.05, "kg/s"),
        "heat_flux": Draw(200, 500, 20, "kW/m²"),
    },
}

_PR_WATER = 7.0
_SODIUM_VISCOSITY, _SODIUM_CONDUCTIVITY, _PR_SODIUM = 2.8e-4, 72.0, 0.005  # at 400 °C


def _gradients_in_wall_units(p: Any) -> np.ndarray:
    """du⁺/dy⁺ and dT⁺/dy⁺, for water at 20 °C under 9.1 Pa and 50 kW/m²."""
    return np.array([1.002e-3 * p.velocity_gradient / 9.1, 0.598 * p.temperature_gradient / 50])


def key_1a(p: Any) -> Number:
    molecular = _gradients_in_wall_units(p)
    return Number(
        1 - molecular,
        within=0.005,
        mistakes={
            "Those are the molecules' shares. The eddies carry the rest.": molecular,
            "Give s first, and s_T second.": 1 - molecular[::-1],
            "The temperature gradient is in K/mm. Convert it to K/m.": 1 - molecular / [1, 1000],
        },
    )


def key_1b(p: Any) -> Number:
    du_dy, dT_dy = _gradients_in_wall_units(p)
    Pr_ratio = (1 / dT_dy - 1) / (1 / du_dy - 1)
    return Number(
        _PR_WATER / Pr_ratio,
        mistakes={
            usual.UPSIDE_DOWN: _PR_WATER * Pr_ratio,
            "That is Pr/Pr_t. Go on to Pr_t.": Pr_ratio,
            "That is the empirical Eq. 32. Use the readings.": 0.85 + 0.015 / _PR_WATER,
            "Equation 8 compares the odds, s/(1 − s), and not the fractions.": (
                _PR_WATER * (1 - du_dy) / (1 - dT_dy)
            ),
        },
    )


def key_2a(p: Any) -> Expression:
    Y, q = symbols("Y q")
    flow_passed = 3 * Y**2 - 2 * Y**3
    return Expression(
        1 - (1 + q) * flow_passed,
        mistakes={
            "That takes the second board to remove heat. It supplies it.": (
                1 - (1 - q) * flow_passed
            ),
            "That is for a flat velocity profile. Slow layers absorb less.": 1 - (1 + q) * Y,
        },
        domain={Y: (0.1, 0.9)},
    )


def key_2b(p: Any) -> Expression:
    q = symbols("q")
    return Expression(
        140 / (26 - 9 * q),
        mistakes={
            usual.GAP: 70 / (26 - 9 * q),
            "That uses the plain mean temperature. The mixed mean is weighted by the flow.": (
                40 / (7 - 3 * q)
            ),
        },
        domain={q: (0.1, 2)},
    )


def _channel_nusselt(a_plus: float, Pr_ratio: float, **case: str) -> Any:
    return exact(a_plus=a_plus, Pr=Pr_ratio, Pr_t=1, **{"geometry": "plates", **case})


def key_3a(p: Any) -> Function:
    return Function(
        _channel_nusselt,
        trials=[(300.0, 0.002), (5000.0, 0.02), (1000.0, 0.8), (2400.0, 50.0)],
        within=0.005,
        mistakes={
            usual.WALL_CONDITION: lambda *at: _channel_nusselt(*at, heating="uniform-flux"),
            usual.GAP: lambda *at: _channel_nusselt(*at) / 2,
            usual.UPSIDE_DOWN: lambda *at: _channel_nusselt(at[0], 1 / at[1]),
            "That is still the tube. Between plates the area does not shrink with R.": (
                lambda *at: _channel_nusselt(*at, geometry="tube")
            ),
        },
    )


def key_4a(p: Any) -> Number:
    Re = 4 * p.mass_flow / (np.pi * p.D * _SODIUM_VISCOSITY)

    def drops(heating: str = "uniform-flux", Pr_t: float | None = None) -> tuple[Any, Any]:
        """From the wall to the mixed mean, and to the axis."""
        tube: Any = solve(Re=Re, Pr=_PR_SODIUM, Pr_t=Pr_t, heating=heating)
        to_mean = 1000 * p.heat_flux * p.D / (_SODIUM_CONDUCTIVITY * tube.Nu)
        return to_mean, to_mean * tube.T_plus[-1] / tube.T_mean_plus

    to_mean, to_axis = drops()
    return Number(
        to_axis,
        mistakes={
            usual.WALL_CONDITION: drops(heating="uniform-temperature")[1],
            usual.DIAMETER: 2 * to_axis,
            usual.NO_PR_T: drops(Pr_t=1)[1],
            "That is the drop to the mixed mean. The thermocouple is on the axis.": to_mean,
        },
    )
