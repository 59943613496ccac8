"""Set 14: the capstone."""

from functools import partial
from typing import Any

import numpy as np
from scipy.optimize import minimize_scalar
from sympy import sqrt

from turbteach import duct_flow, nusselt, turbulent_prandtl
from turbteach._inputs.arguments import Array
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "mass_flow": Draw(0.03, 0.05, 0.002, "kg/s"),
        "T_out": Draw(360, 420, 10, "°C"),
        "T_limit": Draw(620, 700, 10, "°C"),
    },
    2: {
        "power": Draw(40, 60, 1, "kW"),
        "mass_flow": Draw(3, 4.5, 0.1, "kg/s"),
    },
}

_KELVIN = 273.15
_T_IN, _PRESSURE, _BORE, _ALLOWED_LOSS = 200.0, 10e5, 0.025, 6000.0
_CHANNEL_BORE, _CHANNEL_LENGTH, _T_CHANNEL = 0.02, 1.5, 350.0
_UNCORRECTED = "That is for constant properties. Give duct_flow the wall's temperature too."


def _heater(
    p: Any,
    diameter: float,
    *,
    zero: float = _KELVIN,
    corrected: bool = True,
    heating: str = "uniform-flux",
) -> tuple[float, float]:
    """The length and the pressure gradient. ``zero`` is what gets added to a Celsius value."""
    air = partial(
        duct_flow, fluid="air", diameter=diameter, mass_flow=p.mass_flow, pressure=_PRESSURE
    )
    middle = air(T=zero + (_T_IN + p.T_out) / 2)
    outlet = air(T=zero + p.T_out, T_wall=zero + p.T_limit if corrected else None, heating=heating)
    duty = p.mass_flow * middle.heat_capacity * (p.T_out - _T_IN)
    length = duty / (np.pi * outlet.Nu * outlet.conductivity * (p.T_limit - p.T_out))
    return length, middle.pressure_gradient


def key_1a(p: Any) -> Number:
    return Number(
        _heater(p, _BORE)[0],
        mistakes={
            usual.CELSIUS: _heater(p, _BORE, zero=0)[0],
            usual.WALL_CONDITION: _heater(p, _BORE, heating="uniform-temperature")[0],
            _UNCORRECTED: _heater(p, _BORE, corrected=False)[0],
        },
    )


def _bore_in_millimetres(p: Any, fixed_length: float | None = None, **slip: Any) -> float:
    diameter = _BORE
    # The loss varies nearly as D⁻⁴, so each round gains about a digit.
    for _ in range(4):
        length, gradient = _heater(p, diameter, **slip)
        diameter *= ((fixed_length or length) * gradient / _ALLOWED_LOSS) ** 0.25
    return 1000 * diameter


def key_1b(p: Any) -> Number:
    return Number(
        _bore_in_millimetres(p),
        mistakes={
            usual.CELSIUS: _bore_in_millimetres(p, zero=0),
            _UNCORRECTED: _bore_in_millimetres(p, corrected=False),
            "That keeps the length from (a). A narrower tube can be shorter.": (
                _bore_in_millimetres(p, fixed_length=_heater(p, _BORE)[0])
            ),
        },
    )


_TWO_PEAKS = "That adds two peaks which come at different places along the channel."


def key_2a(p: Any) -> Expression:
    T_b, T_f = symbols("T_b T_f")
    return Expression(
        (T_b + sqrt(T_b**2 + 4 * T_f**2)) / 2,
        mistakes={
            _TWO_PEAKS: T_b + T_f,
            "That is the wall at mid-length. The coolant is still warming there.": T_b / 2 + T_f,
            "Check the coolant's rise: it should reach T_b at the outlet, and no more.": (
                T_b + sqrt(T_b**2 + T_f**2)
            ),
            "That is the sinusoid's least value. Take the other root.": (
                (T_b - sqrt(T_b**2 + 4 * T_f**2)) / 2
            ),
        },
    )


def key_2b(p: Any) -> Number:
    coolant = partial(
        duct_flow,
        fluid="lead-bismuth",
        T=_T_CHANNEL + _KELVIN,
        diameter=_CHANNEL_BORE,
        mass_flow=p.mass_flow,
    )
    imposed, isothermal = coolant(heating="uniform-flux"), coolant(heating="uniform-temperature")
    bulk_rise = 1000 * p.power / (p.mass_flow * imposed.heat_capacity)
    peak_flux = 1000 * p.power / (2 * _CHANNEL_BORE * _CHANNEL_LENGTH)
    theta = np.linspace(0, np.pi, 1001)

    def hottest(film_drop: float) -> float:
        return float(np.max(bulk_rise * np.sin(theta / 2) ** 2 + film_drop * np.sin(theta)))

    return Number(
        hottest(peak_flux / imposed.h),
        mistakes={
            usual.WALL_CONDITION: hottest(peak_flux / isothermal.h),
            _TWO_PEAKS: bulk_rise + peak_flux / imposed.h,
            "It looks as if the mean flux stands where the peak flux belongs.": (
                hottest(2 / np.pi * peak_flux / imposed.h)
            ),
        },
    )


def _fit(X: Array, Nu: Array, relative: bool = True) -> tuple[float, float, float]:
    """A and B enter linearly, so only n needs a search."""
    weight = 1 / Nu if relative else np.ones_like(Nu)

    def linear_fit(n: float) -> Any:
        return np.linalg.lstsq(np.column_stack([weight, weight * X**n]), weight * Nu, rcond=None)

    n = minimize_scalar(lambda n: linear_fit(n)[1][0], bounds=(0.3, 2), method="bounded").x
    A, B = linear_fit(n)[0]
    return A, B, n


def key_3a(p: Any) -> Function:
    X = np.geomspace(30, 2e4, 12)
    # Neither curve has the fitted form, so the measure of error decides the constants.
    return Function(
        _fit,
        trials=[(X, np.hypot(7, 0.04 * X**0.75)), (X, 5 + 0.2 * X**0.4 + 0.004 * X)],
        within=0.01,
        mistakes={
            "That minimises the differences in Nu. The question asks for relative errors.": (
                partial(_fit, relative=False)
            ),
        },
    )


def _simulated(Re_values: Array, Pr_values: list[float]) -> tuple[Array, Array, Array]:
    Re, Pr = (grid.ravel() for grid in np.meshgrid(Re_values, Pr_values))
    return Re, Pr, nusselt(Re=Re, Pr=Pr, heating="uniform-flux", method="exact")


def key_3b(p: Any) -> Number:
    Re_all = np.geomspace(2e4, 1e6, 13)
    training = _simulated(Re_all[::2], [0.005, 0.01, 0.02, 0.03])
    testing = _simulated(Re_all[1::2], [0.007, 0.015, 0.025])

    def worst(Pr_t_power: int, fitted_to: Any = training, judged_on: Any = testing) -> float:
        def variable(Re: Array, Pr: Array) -> Any:
            return Re * Pr * turbulent_prandtl.churchill(Pr=Pr) ** Pr_t_power

        A, B, n = _fit(variable(*fitted_to[:2]), fitted_to[2])
        return float(100 * abs((A + B * variable(*judged_on[:2]) ** n) / judged_on[2] - 1).max())

    return Number(
        [worst(0), worst(-1)],
        within=0.02,
        mistakes={
            "Those are the errors at the training points. Judge a fit on the others.": [
                worst(power, judged_on=training) for power in (0, -1)
            ],
            "It looks as if the constants were fitted to the test points.": [
                worst(power, fitted_to=testing) for power in (0, -1)
            ],
            "Those are the right errors in the wrong order.": [worst(-1), worst(0)],
            "It looks as if Pr is multiplied by Pr_t, where it should be divided.": [
                worst(0),
                worst(1),
            ],
        },
    )
