"""Set 03: the energy balance."""

from collections.abc import Callable, Collection
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np
import sympy as sp

from turbteach import flow
from turbteach._solver.solution import exact, solve
from turbteach.homework import _mistakes as usual
from turbteach.homework._diagnosis.comparing import listed
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.homework._working import as_step, call, marked_as, named, value_of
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

_PLAIN_MEAN = "That uses the plain mean temperature. The mixed mean is weighted by the flow."
#: Where a tube's solver has an R for the area of a ring.
_ABSORBED, _FLUX, _MEAN = _RINGS = ("the heat absorbed", "the flux", "the mixed mean")


def _conductivity(Pr_ratio: Any, s: Any) -> Any:
    return named(
        "the denominator of the energy balance", 1 + named("k_t/k", Pr_ratio * s / (1 - s))
    )


def key_0a(p: Any) -> Number:
    return Number(1 / _conductivity(named("Pr/Pr_t", 3), named("s", 0.8)))


def key_0b(p: Any) -> Number:
    weighted = named("the integral of uT", 20 / 2 + 30 / 3)
    return Number(weighted / named("the integral of u", 1 / 2), mistakes={_PLAIN_MEAN: 20 + 30 / 2})


def _molecular_shares(p: Any) -> tuple[Any, Any]:
    """Of the stress and of the heat, for water at 20 °C."""
    viscous = named("the viscous stress", named("the viscosity", 1.002e-3) * p.velocity_gradient)
    gradient = named("the temperature gradient in K/m", 1000 * p.temperature_gradient)
    conducted = named("the conducted flux", named("the conductivity", 0.598) * gradient)
    return (
        named("the molecules' share of the stress", viscous / named("the wall stress", 9.1)),
        named("the molecules' share of the heat", conducted / named("the wall flux", 50e3)),
    )


def key_1a(p: Any) -> Number:
    stress, heat = _molecular_shares(p)
    s, s_T = named("s", 1 - stress), named("s_T", 1 - heat)
    return Number(
        as_step([s, s_T]),
        within=0.005,
        mistakes={
            "Those are the molecules' shares. The eddies carry the rest.": [stress, heat],
            "Give s first, and s_T second.": [s_T, s],
            "The temperature gradient is in K/mm. Convert it to K/m.": [s, 1 - heat / 1000],
            "Your s_T is above 1. The reading is the size of the gradient, so the conducted flux "
            "needs no minus sign.": [s, 1 + heat],
            "Those compare the eddies with the molecules. Give the eddies' shares of the whole.": [
                s / stress,
                s_T / heat,
            ],
        },
    )


def key_1b(p: Any) -> Number:
    fractions = named("the list [s, s_T]", [1 - share for share in _molecular_shares(p)], part="1a")
    s, s_T = named("s", call(np.take, fractions, 0)), named("s_T", call(np.take, fractions, 1))
    momentum, heat = named("s/(1 − s)", s / (1 - s)), named("s_T/(1 − s_T)", s_T / (1 - s_T))
    Pr, Pr_ratio = named("Pr", 7.0), named("Pr/Pr_t", heat / momentum)
    Pr_t = Pr / Pr_ratio
    rounded = value_of(Pr * (1 / call(round, s_T, 2) - 1) / (1 / call(round, s, 2) - 1))
    rounding = (
        "It looks as if you rounded the fractions. Since 1 − s_T is small, carry every digit."
    )
    # For some readings, rounding leaves the answer as accurate as is asked, and is no mistake.
    is_harmless = abs(rounded / value_of(Pr_t) - 1) <= Number.within
    return Number(
        Pr_t,
        mistakes={
            usual.UPSIDE_DOWN: Pr * Pr_ratio,
            "That is Pr/Pr_t. Go on to Pr_t.": Pr_ratio,
            "That is Pr_t/Pr. Go on to Pr_t.": 1 / Pr_ratio,
            "That is Churchill's empirical formula for Pr_t. Use the readings.": 0.85 + 0.015 / Pr,
            "The definition of Pr_t compares the odds, s/(1 − s), and not the fractions.": Pr
            * s
            / s_T,
            "That compares only the molecules' shares. Pr_t has the eddies' shares in it too.": (
                Pr * (1 - s_T) / (1 - s)
            ),
            **({} if is_harmless else {rounding: rounded}),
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
            "Divide the flow between the first board and Y by the whole flow, to get a fraction.": (
                1 - (1 + q) * flow_passed / 6
            ),
            "That has the oil absorb the first board's heat only. The second heats it too.": (
                1 - flow_passed
            ),
            "That has the oil absorb the second board's heat only. The first heats it too.": (
                1 - q * flow_passed
            ),
            "That is the heat absorbed between the first board and Y. The flux is what is left.": (
                (1 + q) * flow_passed
            ),
            "That takes away the heat absorbed beyond Y. Integrate from the first board.": (
                1 - (1 + q) * (1 - flow_passed)
            ),
            "That weights the flow by Y, as if the layers were rings. Here they have equal areas.": (
                1 - (1 + q) * (4 * Y**3 - 3 * Y**4)
            ),
        },
        domain={Y: (0.1, 0.9)},
    )


def key_2b(p: Any) -> Expression:
    Y, q = symbols("Y q")

    def from_flux(flux: Any) -> Any:
        drop = sp.integrate(sp.expand(flux), (Y, 0, Y))
        return 2 / sp.integrate(sp.expand(6 * Y * (1 - Y) * drop), (Y, 0, 1))

    Nu = 140 / (26 - 9 * q)
    flux = named("the flux", key_2a(p).expression, part="2a")
    return Expression(
        marked_as(Nu, worked_as=call(from_flux, flux)),
        mistakes={
            usual.GAP: Nu / 2,
            _PLAIN_MEAN: 40 / (7 - 3 * q),
            "That uses the second board's temperature. Integrate the flux from the first board, "
            "where Y = 0.": 140 / (9 - 26 * q),
            "In the mixed mean, divide the integral of u times the drop by the integral of u.": (
                6 * Nu
            ),
            "That uses the difference between the two boards. Use the drop to the mixed mean.": (
                4 / (1 - q)
            ),
            "That uses the temperature at mid-gap. Use the mixed mean.": 64 / (13 - 3 * q),
            "That is based on the heat from both boards. Use j_w alone.": (1 + q) * Nu,
        },
        domain={q: (0.1, 2)},
    )


def _grid(a_plus: float) -> np.ndarray:
    return np.append(0, np.geomspace(0.01, 0.9999 * a_plus, 2000))


def _running_integral(values: np.ndarray, y: np.ndarray) -> np.ndarray:
    return np.append(0, np.cumsum((values[1:] + values[:-1]) * np.diff(y)) / 2)


def _temperature(
    y: np.ndarray, uptake: np.ndarray, conductivity: np.ndarray, area: Any, passes: int
) -> np.ndarray:
    """The lesson's iteration. Its first pass is for a uniform flux."""
    T = np.ones_like(y)
    for _ in range(passes):
        absorbed = _running_integral(uptake * T, y)
        T = _running_integral((1 - absorbed / absorbed[-1]) / area / conductivity, y)
    return T


def _channel(
    a_plus: Any,
    Pr_ratio: Any,
    rings: Collection[str] = (),
    passes: int = 6,
    stress: Callable[[Any], Any] = lambda R: R,
    flux: Callable[[Any], Any] | None = None,
    uptake: Callable[[Any], Any] = lambda u: u,
    weights: Callable[[Any, Any], tuple[Any, Any]] = lambda u, R: (u, u),
) -> Any:
    """The lesson's solver, between plates. Each option lets in a mistake."""
    y = call(_grid, a_plus)
    R = named("R", 1 - y / a_plus)
    s = named("s", call(lambda y: flow.shear_fraction(y_plus=y, a_plus=y[-1] / 0.9999), y))
    u = call(_running_integral, named("the velocity gradient", stress(R) * (1 - s)), y)
    conductivity = _conductivity(Pr_ratio, s)
    if flux:
        T = call(_running_integral, flux(R) / conductivity, y)
    else:
        taken, area = u * R if _ABSORBED in rings else uptake(u), R if _FLUX in rings else 1
        T = call(_temperature, y, taken, conductivity, area, passes)
    above, below = (u * R, u * R) if _MEAN in rings else weights(u, R)
    weighted = named("the integral of u⁺T⁺", call(np.trapezoid, above * T, y))
    T_mean = named("T_m⁺", weighted / named("the integral of u⁺", call(np.trapezoid, below, y)))
    return 4 * a_plus / T_mean


def key_3a(p: Any) -> Function:
    def reference(a_plus: Any, Pr_ratio: Any) -> Any:
        Nu = call(exact, a_plus=a_plus, Pr=Pr_ratio, Pr_t=1, geometry="plates")
        return marked_as(Nu, worked_as=_channel(a_plus, Pr_ratio))

    leftovers = {
        f"It looks as if the tube's R is still in {listed(rings)}. It measured the area of a ring, "
        "and between plates every layer has the same area.": partial(_channel, rings=rings)
        for count in (1, 2, 3)
        for rings in combinations(_RINGS, count)
    }
    return Function(
        reference,
        trials=[(300.0, 0.002), (5000.0, 0.02), (1000.0, 0.8), (2400.0, 50.0)],
        within=0.005,
        mistakes={
            f"{usual.WALL_CONDITION} A uniform temperature needs the iteration.": partial(
                _channel, passes=1
            ),
            usual.GAP: lambda *at: _channel(*at) / 2,
            usual.UPSIDE_DOWN: lambda *at: _channel(at[0], 1 / at[1]),
            "That is still the tube. Between plates the area does not shrink with R.": (
                lambda a_plus, ratio: _channel(a_plus, ratio, _RINGS) / 2
            ),
            **leftovers,
            "The R in the momentum balance must stay. The stress is linear between plates too.": (
                partial(_channel, stress=lambda R: 1)
            ),
            "That takes the flux to fall in a straight line, so that γ = 0. Find it from the heat "
            "absorbed.": partial(_channel, flux=lambda R: R),
            "That keeps the flux at j_w right to the centre. The fluid absorbs heat on the way.": (
                partial(_channel, flux=lambda R: 1)
            ),
            _PLAIN_MEAN: partial(_channel, weights=lambda u, R: (u**0, u**0)),
            "The tube's R is still in the mixed mean, in the integral above the line.": partial(
                _channel, weights=lambda u, R: (u * R, u)
            ),
            "The tube's R is still in the mixed mean, in the integral below the line.": partial(
                _channel, weights=lambda u, R: (u, u * R)
            ),
            "The velocity is missing from the heat absorbed. Slow layers absorb less.": partial(
                _channel, uptake=lambda u: u**0
            ),
            "That stops after two passes. Iterate until Nu settles.": partial(_channel, passes=2),
        },
    )


def key_4a(p: Any) -> Number:
    viscosity, conductivity = named("the viscosity", 2.8e-4), named("the conductivity", 72.0)
    Pr = named("Pr", 0.005)  # sodium at 400 °C
    Re = named("Re", 4 * p.mass_flow / (np.pi * p.D * viscosity))
    flux, radius = named("the flux in W/m²", 1000 * p.heat_flux), named("the radius", p.D / 2)

    def drops(heating: str = "uniform-flux", **model: float) -> tuple[Any, Any]:
        """From the wall to the mixed mean, and to the axis."""
        tube = call(solve, Re=Re, Pr=Pr, heating=heating, **model)
        wall_unit = named("the wall unit", radius / named("a⁺", call(getattr, tube, "a_plus")))
        scale = named("the drop for one unit of T⁺", flux * wall_unit / conductivity)
        on_axis = named("T⁺ on the axis", call(lambda tube: tube.T_plus[-1], tube))
        return call(getattr, tube, "T_mean_plus") * scale, on_axis * scale

    to_mean, to_axis = drops()
    return Number(
        to_axis,
        mistakes={
            usual.WALL_CONDITION: drops(heating="uniform-temperature")[1],
            usual.DIAMETER: 2 * to_axis,
            usual.NO_PR_T: drops(Pr_t=1)[1],
            "That takes Pr_t as 0.85. For sodium the second term of Churchill's Pr_t is the larger.": (
                drops(Pr_t=0.85)[1]
            ),
            "That is the drop to the mixed mean. The thermocouple is on the axis.": to_mean,
            "That is the drop from the mixed mean to the axis. Start from the wall.": (
                to_axis - to_mean
            ),
            "That reads T⁺ as other books define it, which is Pr times ours. Use the lesson's "
            "definition.": to_axis / Pr,
            "That has a factor Pr in it. The solver's T⁺ is the lesson's, and needs none.": (
                to_axis * Pr
            ),
            "That is zero, as T⁺ is at the wall. The axis is at the other end of `T_plus`.": 0,
        },
    )
