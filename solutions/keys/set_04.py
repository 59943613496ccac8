"""Set 04: the three limits."""

from typing import Any

import numpy as np
import sympy as sp
from scipy.integrate import cumulative_simpson, cumulative_trapezoid, simpson

from turbteach import flow, limits
from turbteach._solver.solution import exact
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.homework._working import call, marked_as, named
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "D": Draw(0.05, 0.09, 0.005, "m"),
        "pressure_gradient": Draw(25, 60, 1, "Pa/m"),
    },
    2: {
        "D": Draw(0.02, 0.028, 0.001, "m"),
        "mass_flow": Draw(0.8, 1.4, 0.05, "kg/s"),
        "T_out": Draw(365, 380, 1, "°C"),
    },
    5: {
        "D": Draw(0.08, 0.12, 0.005, "m"),
        "velocity": Draw(2.5, 4, 0.1, "m/s"),
    },
}


def _mean_velocity(a_plus: Any) -> Any:
    kappa = named("κ", 0.436)
    return named("u_m⁺", 3.2 - 227 / a_plus + (50 / a_plus) ** 2 + np.log(a_plus) / kappa)


def _fitted_floor(u_mean: Any) -> Any:
    return named(
        "Nu₀", 8 / named("the denominator of the fit to Nu₀", 1 + 1.54 / u_mean ** (1 / 3))
    )


def _cubic_asymptote(Pr_ratio: Any, diameter: Any) -> Any:
    return 0.07343 * Pr_ratio ** (1 / 3) * diameter


def key_0a(p: Any) -> Number:
    return Number(_fitted_floor(named("u_m⁺", 24)))


def key_0b(p: Any) -> Number:
    skin = (named("the cubic law's coefficient", 0.0007) * named("Pr/Pr_t", 200)) ** (-1 / 3)
    return Number(
        skin, mistakes={"That is T_m⁺, which is 1.209 skins. Give the skin itself.": 1.209 * skin}
    )


def key_1a(p: Any) -> Number:
    density, viscosity = named("the density", 0.70), named("the viscosity", 1.02e-5)
    conductivity = named("the conductivity", 0.025)  # ammonia vapour at 300 K
    stress = named("the wall stress", p.pressure_gradient * p.D / 4)
    u_tau = named("the friction velocity", np.sqrt(stress / density))
    a_plus = named("a⁺", named("the radius", p.D / 2) * u_tau * density / viscosity)

    def Nu_1(a_plus: Any) -> Any:
        u_mean = _mean_velocity(a_plus)
        denominator = named("the denominator of the fit to Nu₁", 1 + 145 / u_mean ** (5 / 2))
        return named(
            "Nu₁", named("the numerator of the fit to Nu₁", 2 * a_plus / u_mean) / denominator
        )

    def h(Nu: Any) -> Any:
        return Nu * conductivity / p.D

    right = h(Nu_1(a_plus))
    return Number(
        marked_as(h(call(limits.Nu_1_fit, a_plus=a_plus)), worked_as=right),
        mistakes={
            usual.DIAMETER: h(Nu_1(2 * a_plus)),
            usual.RADIUS: 2 * right,
            "Check the force balance: the pressure acts on π D²/4, and the stress on π D.": (
                h(Nu_1(2**0.5 * a_plus))
            ),
            # Without those brackets the denominator is 1, to four places.
            "That is Re f/2, which neglects γ. Either the denominator of the fit to Nu₁ is missing, or its "
            "exponent has lost the brackets of (5 / 2).": h(2 * a_plus / _mean_velocity(a_plus)),
            "That uses the fit to Nu₀, which is the floor. With Pr = Pr_t you need Nu₁.": (
                h(_fitted_floor(_mean_velocity(a_plus)))
            ),
            "That uses the limit at large Pr, which no flow follows at Pr = Pr_t. Use Nu₁.": (
                h(_cubic_asymptote(1, 2 * a_plus))
            ),
            usual.WALL_CONDITION: h(call(limits.Nu_1, a_plus=a_plus, heating="uniform-flux")),
            "That has a factor Pr in it. The fit to Nu₁ needs none, since Pr = Pr_t.": 0.87 * right,
        },
    )


def key_2a(p: Any) -> Number:
    viscosity, conductivity = named("the viscosity", 2.8e-4), named("the conductivity", 72.0)
    c_p = named("c_p", 1280.0)  # sodium at 400 °C
    Re = named("Re", 4 * p.mass_flow / (np.pi * p.D * viscosity))
    a_plus = named("a⁺", call(flow.a_plus_from_Re, Re=Re))
    T_in, T_wall = named("the inlet temperature", 450), named("the wall's temperature", 350)
    at_inlet = named("the difference at the inlet", T_in - T_wall)
    at_outlet = named("the difference at the outlet", p.T_out - T_wall)
    logarithm = named("ln(ΔT_in/ΔT_out)", np.log(at_inlet / at_outlet))
    floor, cooling = named("Nu₀", call(limits.Nu_0, a_plus=a_plus)), T_in - p.T_out

    def length(Nu: Any = floor, transfer_units: Any = logarithm) -> Any:
        h = named("h", Nu * conductivity / p.D)
        area = named("the wall's area", transfer_units * p.mass_flow * c_p / h)
        return area / named("the perimeter", np.pi * p.D)

    right, shrinks = length(), "The difference from the wall decays exponentially along the tube."
    no_wall = "The logarithm needs each temperature's excess over the wall's, and not the"
    return Number(
        marked_as(length(call(limits.Nu_0_fit, a_plus=a_plus)), worked_as=right),
        mistakes={
            usual.WALL_CONDITION: length(call(limits.Nu_0, a_plus=a_plus, heating="uniform-flux")),
            usual.RADIUS: right / 2,
            usual.LOG10: right / np.log(10),
            "That uses the laminar Nu. Turbulent flow has a higher floor.": length(3.657),
            "That uses the laminar Nu for a uniform flux. Find the turbulent floor for this wall.": (
                length(48 / 11)
            ),
            "That uses Nu = 8, which is for a flat profile at uniform flux. The floor is lower.": (
                length(8)
            ),
            "That has the cross-section for the perimeter. Heat leaves through the wall, π D L.": (
                right * 4 / p.D
            ),
            "That uses Nu₁, which is no bound. Which limit is Nu never below?": (
                length(call(limits.Nu_1_fit, a_plus=a_plus))
            ),
            "That uses a Nu that rests on Churchill's Pr_t. The client trusts none, so use a bound.": (
                length(call(exact, a_plus=a_plus, Pr=viscosity * c_p / conductivity))
            ),
            f"That uses the arithmetic mean of the two temperature differences. {shrinks}": length(
                transfer_units=2 * cooling / (at_inlet + at_outlet)
            ),
            f"That keeps the inlet's temperature difference all the way. {shrinks}": length(
                transfer_units=cooling / at_inlet
            ),
            f"That uses the outlet's temperature difference all the way. {shrinks}": length(
                transfer_units=cooling / at_outlet
            ),
            f"{no_wall} fall from inlet to outlet.": length(
                transfer_units=np.log(at_inlet / cooling)
            ),
            f"{no_wall} temperature itself.": length(transfer_units=np.log(T_in / p.T_out)),
            f"{no_wall} absolute temperature.": length(
                transfer_units=np.log((T_in + 273.15) / (p.T_out + 273.15))
            ),
        },
    )


def key_3a(p: Any) -> Expression:
    B, a, ratio = symbols("B a^+ Pr/Pr_t")
    skin, cubic_skin = 1 / sp.root(B * ratio, 4), 1 / sp.cbrt(B * ratio)
    integral, cubic_integral = sp.pi / (2 * sp.sqrt(2)), 2 * sp.pi / (3 * sp.sqrt(3))
    Nu = 2 * a / (skin * integral)
    return Expression(
        Nu,
        mistakes={
            usual.UPSIDE_DOWN: Nu.subs(ratio, 1 / ratio),
            usual.RADIUS: Nu / 2,
            "That is T_m⁺. Go on to Nu.": skin * integral,
            "That keeps the lesson's integral of 1/(1 + z³). The new power changes it too.": (
                2 * a / (skin * cubic_integral)
            ),
            "That keeps the lesson's cube root. The new power changes the skin's thickness too.": (
                2 * a / (cubic_skin * integral)
            ),
            "That is the lesson's result with B for C. The new power changes both the skin's "
            "thickness and the integral.": 2 * a / (cubic_skin * cubic_integral),
            "That takes T_m⁺ to be the skin's thickness. It is that times an integral.": (
                2 * a / skin
            ),
            "The skin's thickness is upside down in T_m⁺. Stronger eddies make a thinner skin.": (
                2 * a * skin / integral
            ),
            "The integral over z is upside down. It multiplies T_m⁺, and so divides Nu.": (
                2 * a * integral / skin
            ),
            "The skin's thickness is missing from T_m⁺. When you change to z, change dy⁺ too.": (
                2 * a / integral
            ),
        },
    )


def key_3b(p: Any) -> Number:
    def evaluated(expression: Any, B: float, Pr_ratio: float) -> float:
        """With a⁺ = 1, since it cancels."""
        values = zip(symbols("B a^+ Pr/Pr_t"), map(sp.Float, (B, 1, Pr_ratio)), strict=True)
        return float(expression.xreplace(dict(values)))

    formula = named("your formula", key_3a(p).expression, part="3a")
    C, y = named("the cubic law's coefficient", 0.0007), named("y⁺", 5)
    Pr_ratio, B = named("Pr/Pr_t", 1e4), named("B", C * y**3 / y**4)
    ours = named("our own Nu_∞", _cubic_asymptote(Pr_ratio, 2))

    def rival(B: Any) -> Any:
        return named("the rival's Nu_∞", call(evaluated, formula, B, Pr_ratio))

    right = rival(B) / ours
    return Number(
        marked_as(rival(B) / (limits.Nu_inf(a_plus=1000, Pr_ratio=1e4) / 1000), worked_as=right),
        mistakes={
            "That keeps B = 0.0007. Match the two laws at y⁺ = 5.": rival(C) / ours,
            "Check B. At y⁺ = 5 the fourth power exceeds the cube, so B must be below 0.0007.": (
                rival(C * y) / ours
            ),
            "That is our own limit over the rival's. Turn it over.": 1 / right,
            f"{usual.RADIUS} Each Nu_∞ has the factor 2a⁺.": 2 * right,
        },
    )


def _floor_by_temperature(R: np.ndarray, u: np.ndarray) -> float:
    """By way of the temperature profile, and not of Eq. 12."""
    flow_inside = cumulative_simpson(u * R, x=R, initial=0)
    flux = np.append(0, flow_inside[1:] / R[1:]) / flow_inside[-1]
    above_axis = cumulative_simpson(flux, x=R, initial=0)
    return float(2 * simpson(u * R, x=R) / simpson(u * R * (above_axis[-1] - above_axis), x=R))


def _flow_fraction(R: Any, u: Any) -> Any:
    rings = named("the integrand of the flow", u * R)
    inside = call(lambda *arrays: cumulative_trapezoid(*arrays, initial=0), rings, R)
    return named("the flow fraction F", inside / named("the whole flow", call(np.take, inside, -1)))


def _one_plus_gamma(R: Any, u: Any) -> Any:
    return named("1 + γ", _flow_fraction(R, u) / R**2)


def _floor(R: Any, one_plus_gamma: Any, power: int = 2) -> Any:
    """Eq. 12 with the ratio at zero. Its integrand is 0/0 on the axis, and tends to zero."""
    integrand = named("the integrand of the resistance integral", one_plus_gamma**power * R**3)
    return 1 / named("1/Nu₀", call(np.trapezoid, call(np.nan_to_num, integrand), R) / 2)


def key_4a(p: Any) -> Function:
    def reference(R: Any, u: Any) -> Any:
        by_eq_12 = _floor(R, _one_plus_gamma(R, u))
        return marked_as(call(_floor_by_temperature, R, u), worked_as=by_eq_12)

    R = np.linspace(0, 1, 2001)
    return Function(
        reference,
        trials=[(R, 3 * (1 - R**2)), (R, 0.4 * (1 - R**6)), (R, 20 * (1 - R) ** (1 / 7))],
        within=0.005,
        mistakes={
            f"{usual.RADIUS} Check the ½ in the resistance integral.": lambda R, u: (
                reference(R, u) / 2
            ),
            "That has 1 + γ only once, and so uses the plain mean temperature, not the mixed mean.": (
                lambda R, u: _floor(R, _one_plus_gamma(R, u), power=1)
            ),
            "That takes the flow fraction F for 1 + γ. They differ: F = (1 + γ) R².": (
                lambda R, u: _floor(R, _flow_fraction(R, u))
            ),
            "That takes the flux ratio j/j_w, or F/R, for 1 + γ. They differ: F = (1 + γ) R².": (
                lambda R, u: _floor(R, _flow_fraction(R, u) / R)
            ),
            "That has γ where the resistance integral has 1 + γ.": lambda R, u: _floor(
                R, _one_plus_gamma(R, u) - 1
            ),
            "That takes the local u/u_m for 1 + γ. It depends on all the flow inside R.": (
                lambda R, u: _floor(R, u / np.trapezoid(2 * u * R, R))
            ),
        },
    )


def key_5a(p: Any) -> Number:
    density, viscosity = named("the density", 1113.0), named("the viscosity", 0.021)
    conductivity, Pr = named("the conductivity", 0.25), named("Pr", 200.0)  # glycol at 20 °C
    Re = named("Re", density * p.velocity * p.D / viscosity)
    Pr_ratio = named("Pr/Pr_t", Pr / named("Pr_t", 0.85 + 0.015 / Pr))
    diameter = named("2a⁺", Re * np.sqrt(named("Fanning's f", call(flow.fanning, Re=Re)) / 2))

    def h(ratio: Any, diameter: Any = diameter) -> Any:
        return named("Nu_∞", _cubic_asymptote(ratio, diameter)) * conductivity / p.D

    right = h(Pr_ratio)
    a_plus = call(flow.a_plus_from_Re, Re=Re)
    Nu = call(limits.Nu_inf, a_plus=a_plus, Pr_ratio=Pr_ratio)
    return Number(
        marked_as(Nu * conductivity / p.D, worked_as=right),
        mistakes={
            usual.UPSIDE_DOWN: h(1 / Pr_ratio),
            usual.NO_PR_T: h(Pr),
            # The three slips give the same number, so one message must name them all.
            "Either you doubled Re √(f/2), which is 2a⁺ already, or you used Darcy's friction factor "
            "where Fanning's belongs, or you used the radius in h = Nu k/D.": 2 * right,
            usual.HALF_OF_2A_PLUS: right / 2,
            "That is for Pr = Pr_t. Pass `Pr_ratio=`, or multiply by its cube root.": h(1),
            "That puts Re where the limit at large Pr has 2a⁺, which is Re √(f/2).": h(
                Pr_ratio, Re
            ),
            "That is the exact solution, or close to it. This part asks for the limit at large Pr.": (
                call(exact, a_plus=a_plus, Pr=Pr) * conductivity / p.D
            ),
        },
    )
