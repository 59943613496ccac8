"""Set 10: the turbulent Prandtl number."""

from typing import Any

import numpy as np
import sympy as sp
from scipy.optimize import brentq

import turbteach as tt
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "D": Draw(0.016, 0.026, 0.002, "m"),
        "velocity": Draw(0.8, 2, 0.1, "m/s"),
        "saturation": Draw(0.08, 0.15, 0.01),
    },
    4: {"a_plus": Draw(450, 750, 25), "bias": Draw(5, 7, 0.5, "%")},
}

_KINEMATIC_VISCOSITY, _DIFFUSIVITY = 8.9e-7, 1.0e-9  # benzoic acid in water at 25 °C
_SC = _KINEMATIC_VISCOSITY / _DIFFUSIVITY
_PR_SODIUM = 0.005


def _k_c(p: Any, Sc_ratio: float = _SC / 0.85) -> float:
    a_plus = tt.flow.a_plus_from_Re(Re=p.velocity * p.D / _KINEMATIC_VISCOSITY)
    return float(tt.limits.Nu_inf(a_plus=a_plus, Pr_ratio=Sc_ratio) * _DIFFUSIVITY / p.D)


def key_1a(p: Any) -> Number:
    k_c = _k_c(p)
    return Number(
        k_c,
        mistakes={
            usual.DARCY: 2 * k_c,
            usual.RADIUS: k_c / 2,
            usual.UPSIDE_DOWN: _k_c(p, 0.85 / _SC),
            "The turbulent Schmidt number is missing. Eq. 15c has a ratio.": _k_c(p, _SC),
            "That is the Sherwood number. Go on to k_c.": k_c * p.D / _DIFFUSIVITY,
        },
    )


def key_1b(p: Any) -> Number:
    per_transfer_unit = p.velocity * p.D / (4 * _k_c(p))
    length = -per_transfer_unit * np.log1p(-p.saturation)
    return Number(
        length,
        mistakes={
            usual.LOG10: length / np.log(10),
            usual.RADIUS: length / 2,
            "That keeps the inlet's driving force, which falls as the water takes up solute.": (
                per_transfer_unit * p.saturation
            ),
        },
    )


def key_2a(p: Any) -> Expression:
    z = symbols("z")
    return Expression(
        (1 - sp.exp(-z)) / z,
        mistakes={
            "That compares the excess with Gτ. What would it have been with no leak?": (
                1 - sp.exp(-z)
            ),
            "That is a lump that has all its excess from the start. This one gains it as it goes.": (
                sp.exp(-z)
            ),
        },
    )


def key_2b(p: Any) -> Expression:
    P, B, Pr = symbols("P B Pr")
    return Expression(
        P + P * B / (2 * Pr),
        mistakes={
            "That multiplies Pr_t by the fraction. Is heat above or below the line in Pr_t?": (
                P - P * B / (2 * Pr)
            ),
            "That is the limit alone. Keep one more term.": P,
            "That is the whole model. Go on to its series.": P * B / Pr / (1 - sp.exp(-B / Pr)),
        },
    )


def _implied_Pr_t(
    Nu: float, a_plus: float, Pr: float, heating: str = "uniform-flux", method: str = "exact"
) -> float:
    def mismatch(ln_Pr_t: float) -> float:
        model = tt.nusselt(
            a_plus=a_plus, Pr=Pr, Pr_t=np.exp(ln_Pr_t), heating=heating, method=method
        )
        return float(np.log(model / Nu))

    return float(np.exp(brentq(mismatch, np.log(0.2), np.log(50), xtol=1e-6)))


def key_3a(p: Any) -> Function:
    return Function(
        _implied_Pr_t,
        trials=[(11.0, 5000.0, 0.005), (16.0, 2000.0, 0.025), (85.0, 1000.0, 0.71)],
        mistakes={
            usual.WALL_CONDITION: lambda Nu, a_plus, Pr: _implied_Pr_t(
                Nu, a_plus, Pr, heating="uniform-temperature"
            ),
            "That inverts Eqs. 41 and 42, the default of tt.nusselt. Use the exact solution.": (
                lambda Nu, a_plus, Pr: _implied_Pr_t(Nu, a_plus, Pr, method="churchill")
            ),
            "That is Pr/Pr_t. Return Pr_t itself.": (
                lambda Nu, a_plus, Pr: Pr / _implied_Pr_t(Nu, a_plus, Pr)
            ),
        },
    )


def key_4a(p: Any) -> Number:
    def reported(true_Pr_t: float) -> float:
        true_Nu = tt.nusselt(
            a_plus=p.a_plus, Pr=_PR_SODIUM, Pr_t=true_Pr_t, heating="uniform-flux", method="exact"
        )
        return _implied_Pr_t(true_Nu * too_high, p.a_plus, _PR_SODIUM)

    too_high = 1 + p.bias / 100
    eq_32 = tt.turbulent_prandtl.churchill(Pr=_PR_SODIUM)
    return Number(
        reported(eq_32),
        mistakes={
            "That is the true Pr_t. The laboratory works from the biased Nu.": eq_32,
            "That takes Nu to be inversely proportional to Pr_t, which it is not.": eq_32
            / too_high,
            "That takes the true Pr_t as 0.85. Eq. 32 has a second term.": reported(0.85),
        },
    )
