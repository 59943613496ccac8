"""Set 10: the turbulent Prandtl number."""

import functools
from typing import Any

import numpy as np
import sympy as sp
from scipy.optimize import brentq

import turbteach as tt
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.homework._working import call, marked_as, named
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "D": Draw(0.016, 0.026, 0.002, "m"),
        "velocity": Draw(0.8, 2, 0.1, "m/s"),
        "saturation": Draw(0.08, 0.15, 0.01),
    },
    4: {"a_plus": Draw(450, 750, 25), "bias": Draw(5, 7, 0.5, "%")},
}

# Benzoic acid in water at 25 °C
_VISCOSITY, _DIFFUSIVITY = named("the kinematic viscosity", 8.9e-7), named("the diffusivity", 1e-9)
_SC, _SC_T = named("Sc", _VISCOSITY / _DIFFUSIVITY), named("Sc_t", 0.85)


def _eq_32(Pr: Any) -> Any:
    return 0.85 + 0.015 / Pr


def key_0a(p: Any) -> Number:
    return Number(_eq_32(named("Pr", 0.01)))


def key_0b(p: Any) -> Number:
    a_plus, Pr = named("a⁺", 3000), named("Pr", 0.01)

    def quotient(heating: str = "uniform-flux", method: str = "exact") -> Any:
        flow = {"a_plus": a_plus, "Pr": Pr, "heating": heating, "method": method}
        constant = named("Nu with the constant", call(tt.nusselt, **flow, Pr_t=0.85))
        return constant / named("Nu with Churchill's Pr_t", call(tt.nusselt, **flow))

    return Number(
        quotient(),
        within=0.002,
        mistakes={
            usual.WALL_CONDITION: quotient(heating="uniform-temperature"),
            "That uses Churchill's analogy, the default of tt.nusselt. Use the exact solution.": (
                quotient(method="churchill")
            ),
        },
    )


def _Reynolds(p: Any) -> Any:
    return named("Re", p.velocity * p.D / _VISCOSITY)


def _k_c(p: Any, Sc_ratio: Any = _SC / _SC_T) -> Any:
    Re = _Reynolds(p)
    f = named("Fanning's f", call(tt.flow.fanning, Re=Re))
    a_plus = named("a⁺", Re * np.sqrt(f / 2) / 2)
    diameter = named("2a⁺", 2 * a_plus)
    Sh = named("Sh", 0.07343 * named("Sc/Sc_t", Sc_ratio) ** (1 / 3) * diameter)
    return Sh * _DIFFUSIVITY / p.D


def _k_c_unrounded(p: Any) -> Any:
    a_plus = call(tt.flow.a_plus_from_Re, Re=_Reynolds(p))
    return call(tt.limits.Nu_inf, a_plus=a_plus, Pr_ratio=_SC / _SC_T) * _DIFFUSIVITY / p.D


def key_1a(p: Any) -> Number:
    k_c, Re = _k_c(p), _Reynolds(p)
    return Number(
        marked_as(_k_c_unrounded(p), worked_as=k_c),
        mistakes={
            "Either Darcy's friction factor stands where Fanning's belongs, or the radius and the "
            "diameter are mixed up: a⁺ is on the radius, and Sh on the diameter.": 2 * k_c,
            usual.HALF_OF_2A_PLUS: k_c / 2,
            usual.UPSIDE_DOWN: _k_c(p, _SC_T / _SC),
            "The turbulent Schmidt number is missing. The limit has the ratio Sc/Sc_t.": _k_c(
                p, _SC
            ),
            "That is the Sherwood number. Go on to k_c.": k_c * p.D / _DIFFUSIVITY,
            "That takes the limit at a ratio of 1, the default of tt.limits.Nu_inf. It needs Sc/Sc_t.": (
                _k_c(p, 1)
            ),
            "That takes Sh from Colburn's analogy. This part asks for the limit at large Pr.": (
                0.023 * Re**0.8 * _SC ** (1 / 3) * _DIFFUSIVITY / p.D
            ),
        },
    )


def key_1b(p: Any) -> Number:
    flow = named("the volume flow", p.velocity * named("the cross-section", np.pi * p.D**2 / 4))
    perimeter = named("the perimeter", np.pi * p.D)
    transfer_units = named("the number of transfer units", -np.log(1 - p.saturation))
    per_transfer_unit = flow / (named("k_c", _k_c_unrounded(p), part="1a") * perimeter)
    length = transfer_units * per_transfer_unit
    return Number(
        length,
        mistakes={
            usual.LOG10: length / np.log(10),
            usual.RADIUS: length / 2,
            "That keeps the inlet's driving force, which falls as the water takes up solute.": (
                per_transfer_unit * p.saturation
            ),
            "That uses the outlet's driving force all along. It is larger near the inlet.": (
                per_transfer_unit * p.saturation / (1 - p.saturation)
            ),
            "That takes `p1.saturation` as the share of the driving force that is left. It is the "
            "share that has been used up.": -per_transfer_unit * np.log(p.saturation),
        },
    )


def key_2a(p: Any) -> Expression:
    z = symbols("z")
    kept = (1 - sp.exp(-z)) / z
    return Expression(
        kept,
        mistakes={
            "That compares the excess with Gτ. What would it have been with no leak?": (
                1 - sp.exp(-z)
            ),
            "That is a lump that has all its excess from the start. This one gains it as it goes.": (
                sp.exp(-z)
            ),
            "That is more than 1, so your lump gains by its leak. Check the sign of θ/τ.": (
                (sp.exp(z) - 1) / z
            ),
            "That is the fraction that is lost. Give the fraction that is kept.": 1 - kept,
            "That is the steady excess, over Gt. The lump starts from θ = 0, and is still on its "
            "way there.": 1 / z,
        },
    )


@functools.cache
def _at_large_Pr(expression: Any, order: int = 2) -> Any:
    z, B, Pr = symbols("z B Pr")
    return sp.series(expression, z, 0, order).removeO().subs(z, B / Pr)


def key_2b(p: Any) -> Expression:
    P, B, Pr = symbols("P B Pr")
    kept = named("the fraction", key_2a(p).expression, part="2a")
    leaky = call(sp.Mul, P, 1 / kept)
    return Expression(
        call(_at_large_Pr, leaky),
        mistakes={
            "That multiplies Pr_t by the fraction. Is heat above or below the line in Pr_t?": (
                P - P * B / (2 * Pr)
            ),
            "That is the limit alone. Keep one more term.": P,
            "That is the whole model. Go on to its series.": P * B / Pr / (1 - sp.exp(-B / Pr)),
            "That expands the fraction, but leaves it below the line. Expand Pr_t as a whole.": (
                P / (1 - B / (2 * Pr))
            ),
            "That has a term too many. Stop at the one in 1/Pr.": call(_at_large_Pr, leaky, 3),
            "That is the form at small Pr. Large Pr is small z.": P * B / Pr,
        },
    )


@functools.lru_cache(maxsize=1024)
def _inverted(
    Nu: float, a_plus: float, Pr: float, heating: str = "uniform-temperature", method: str = "exact"
) -> float:
    def mismatch(ln_Pr_t: float) -> float:
        model = tt.nusselt(
            a_plus=a_plus, Pr=Pr, Pr_t=np.exp(ln_Pr_t), heating=heating, method=method
        )
        return float(np.log(model / Nu))

    return float(np.exp(brentq(mismatch, np.log(0.2), np.log(50), xtol=1e-6)))


def _implied_Pr_t(Nu: Any, a_plus: Any, Pr: Any) -> Any:
    return call(_inverted, Nu, a_plus, Pr, heating="uniform-flux")


def key_3a(p: Any) -> Function:
    return Function(
        _implied_Pr_t,
        trials=[(11.0, 5000.0, 0.005), (16.0, 2000.0, 0.025), (85.0, 1000.0, 0.71)],
        mistakes={
            usual.WALL_CONDITION: _inverted,
            "That inverts Churchill's analogy, the default of tt.nusselt. Use the exact solution.": (
                lambda *point: _inverted(*point, "uniform-flux", "churchill")
            ),
            "That has both defaults of tt.nusselt: Churchill's analogy, and a uniform wall "
            "temperature. Neither is wanted here.": lambda *point: _inverted(
                *point, method="churchill"
            ),
            "That is Pr/Pr_t. Return Pr_t itself.": (
                lambda Nu, a_plus, Pr: Pr / _implied_Pr_t(Nu, a_plus, Pr)
            ),
        },
    )


def key_4a(p: Any) -> Number:
    Pr = named("Pr", 0.005)
    eq_32, too_high = named("the true Pr_t", _eq_32(Pr)), 1 + p.bias / 100

    def true_Nu(Pr_t: Any = eq_32, heating: str = "uniform-flux", method: str = "exact") -> Any:
        flow = {"a_plus": p.a_plus, "Pr": Pr, "Pr_t": Pr_t, "heating": heating, "method": method}
        return named("the true Nu", call(tt.nusselt, **flow))

    def reported(Nu: Any) -> Any:
        function = named("your function", _implied_Pr_t, part="3a")
        return call(function, named("the measured Nu", Nu), p.a_plus, Pr)

    by_analogy = true_Nu(method="churchill") * too_high
    return Number(
        reported(true_Nu() * too_high),
        mistakes={
            "That is the true Pr_t. The laboratory works from the biased Nu.": eq_32,
            "That takes Nu to be inversely proportional to Pr_t, which it is not.": (
                eq_32 / too_high
            ),
            "That puts the bias on Pr_t. It is Nu that is measured too high.": eq_32 * too_high,
            "That takes the true Pr_t as 0.85. Churchill's formula has a second term.": (
                reported(true_Nu(0.85) * too_high)
            ),
            "That makes the true Nu with Churchill's analogy, the default of tt.nusselt. Nature "
            "follows the exact solution here.": reported(by_analogy),
            "That adds the bias to Nu. It is a percentage of Nu.": (
                reported(true_Nu() + p.bias / 100)
            ),
            usual.WALL_CONDITION: call(
                _inverted, true_Nu(heating="uniform-temperature") * too_high, p.a_plus, Pr
            ),
        },
    )
