"""Set 04: the three limits."""

from typing import Any

import numpy as np
import sympy as sp
from scipy.integrate import cumulative_simpson, simpson

from turbteach import flow, limits
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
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


def key_1a(p: Any) -> Number:
    density, viscosity, conductivity = 0.70, 1.02e-5, 0.025  # ammonia vapour at 300 K
    a_plus = p.D / 2 * np.sqrt(p.pressure_gradient * p.D / 4 * density) / viscosity
    h_per_Nu = conductivity / p.D
    h = h_per_Nu * limits.Nu_1_fit(a_plus=a_plus)
    return Number(
        h,
        mistakes={
            usual.DIAMETER: h_per_Nu * limits.Nu_1_fit(a_plus=2 * a_plus),
            usual.RADIUS: 2 * h,
            "Check the force balance: the pressure acts on π D²/4, and the stress on π D.": (
                h_per_Nu * limits.Nu_1_fit(a_plus=2**0.5 * a_plus)
            ),
            "That is Re f/2, which neglects γ. Keep the denominator of Eq. 44.": (
                h_per_Nu * 2 * a_plus / flow.bulk_velocity(a_plus=a_plus)
            ),
        },
    )


def key_2a(p: Any) -> Number:
    viscosity, conductivity, c_p = 2.8e-4, 72.0, 1280.0  # sodium at 400 °C
    a_plus = flow.a_plus_from_Re(Re=4 * p.mass_flow / (np.pi * p.D * viscosity))
    at_inlet, at_outlet = 450 - 350, p.T_out - 350
    log_mean = (at_inlet - at_outlet) / np.log(at_inlet / at_outlet)
    duty = p.mass_flow * c_p * (450 - p.T_out)
    length_times_Nu = duty / (np.pi * conductivity * log_mean)
    length = length_times_Nu / limits.Nu_0_fit(a_plus=a_plus)
    return Number(
        length,
        mistakes={
            usual.WALL_CONDITION: (
                length_times_Nu / limits.Nu_0(a_plus=a_plus, heating="uniform-flux")
            ),
            usual.RADIUS: length / 2,
            usual.LOG10: length / np.log(10),
            "That uses the laminar Nu. Turbulent flow has a higher floor.": (
                length_times_Nu / 3.657
            ),
        },
    )


def _quartic_asymptote(B: Any, a_plus: Any, Pr_ratio: Any) -> Any:
    return 4 * sp.sqrt(2) / sp.pi * sp.root(B * Pr_ratio, 4) * a_plus


def key_3a(p: Any) -> Expression:
    B, a, ratio = symbols("B a^+ Pr/Pr_t")
    Nu = _quartic_asymptote(B, a, ratio)
    return Expression(
        Nu,
        mistakes={
            usual.UPSIDE_DOWN: _quartic_asymptote(B, a, 1 / ratio),
            usual.RADIUS: Nu / 2,
            "That is T_m⁺. Go on to Nu.": 2 * a / Nu,
        },
    )


def key_3b(p: Any) -> Number:
    def rival_over_ours(B: float) -> float:
        return float(_quartic_asymptote(B, 1000, 1e4) / limits.Nu_inf(a_plus=1000, Pr_ratio=1e4))

    right = rival_over_ours(0.0007 / 5)
    return Number(
        right,
        mistakes={
            "That keeps B = 0.0007. Match the two laws at y⁺ = 5.": rival_over_ours(0.0007),
            "That is Eq. 15c over the rival's. Turn it over.": 1 / right,
            usual.RADIUS: 2 * right,
        },
    )


def _floor(R: np.ndarray, u: np.ndarray, weight_by_flow: bool = True) -> float:
    """By way of the temperature profile, and not of Eq. 12."""
    flow_inside = cumulative_simpson(u * R, x=R, initial=0)
    flux = np.append(0, flow_inside[1:] / R[1:]) / flow_inside[-1]
    above_axis = cumulative_simpson(flux, x=R, initial=0)
    weight = u * R if weight_by_flow else R
    return float(2 * simpson(weight, x=R) / simpson(weight * (above_axis[-1] - above_axis), x=R))


def key_4a(p: Any) -> Function:
    R = np.linspace(0, 1, 2001)
    return Function(
        _floor,
        trials=[(R, 3 * (1 - R**2)), (R, 0.4 * (1 - R**6)), (R, 20 * (1 - R) ** (1 / 7))],
        within=0.005,
        mistakes={
            usual.RADIUS: lambda R, u: _floor(R, u) / 2,
            "That has 1 + γ only once, and so uses the plain mean temperature, not the mixed mean.": (
                lambda R, u: _floor(R, u, weight_by_flow=False)
            ),
        },
    )


def key_5a(p: Any) -> Number:
    density, viscosity, conductivity, Pr = 1113.0, 0.021, 0.25, 200.0  # ethylene glycol at 20 °C
    a_plus = flow.a_plus_from_Re(Re=density * p.velocity * p.D / viscosity)
    Pr_ratio = Pr / (0.85 + 0.015 / Pr)

    def h(ratio: float) -> Any:
        return limits.Nu_inf(a_plus=a_plus, Pr_ratio=ratio) * conductivity / p.D

    return Number(
        h(Pr_ratio),
        mistakes={
            usual.UPSIDE_DOWN: h(1 / Pr_ratio),
            usual.NO_PR_T: h(Pr),
            # The two slips give the same number, so one message must name both.
            f"{usual.DARCY} Or the radius stands for the diameter in h = Nu k/D.": 2 * h(Pr_ratio),
            usual.RADIUS: h(Pr_ratio) / 2,
        },
    )
