"""Set 11: the P-function."""

from typing import Any

import numpy as np
import sympy as sp
from scipy.special import lambertw

from turbteach import p_function
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "u_tau": Draw(0.06, 0.1, 0.005, "m/s"),
        "y": Draw(0.25, 0.4, 0.01, "mm"),
        "drop": Draw(8, 16, 0.5, "K"),
    },
    2: {"Nu": Draw(250, 300, 1)},
}

_PR_T, _KAPPA, _INTERCEPT = 0.9, 0.4, 5.5
_DENSITY, _VISCOSITY, _HEAT_CAPACITY, _CONDUCTIVITY = 971.8, 3.54e-4, 4197, 0.667  # water at 80 °C
_SHORT_FORM = "That uses the short form of P. This code uses the full one."
_NO_FACTOR = "It looks as if the factor Pr_t in front of the bracket is missing."


def _full_P(Pr_ratio: float) -> float:
    return float(p_function.jayatilleke(Pr_ratio=Pr_ratio, full=True))


def key_1a(p: Any) -> Number:
    y_plus = p.y / 1000 * p.u_tau * _DENSITY / _VISCOSITY
    Pr = _HEAT_CAPACITY * _VISCOSITY / _CONDUCTIVITY

    def flux(P: float, log: Any = np.log) -> float:
        theta = _PR_T * (_INTERCEPT + log(y_plus) / _KAPPA + P)
        return float(_DENSITY * _HEAT_CAPACITY * p.u_tau * p.drop / theta / 1000)

    P = _full_P(Pr / _PR_T)
    return Number(
        flux(P),
        mistakes={
            _SHORT_FORM: flux(p_function.jayatilleke(Pr_ratio=Pr / _PR_T)),
            _NO_FACTOR: flux(P) * _PR_T,
            usual.NO_PR_T: flux(_full_P(Pr)),
            usual.UPSIDE_DOWN: flux(_full_P(_PR_T / Pr)),
            usual.LOG10: flux(P, np.log10),
            "That leaves out the wall layer's extra resistance.": flux(0),
        },
    )


def key_2a(p: Any) -> Number:
    St, fanning = p.Nu / (40_000 * 7), 0.0055
    P = p_function.from_stanton(St=St, fanning=fanning)
    total = P + p_function.core_resistance(fanning=fanning)
    return Number(
        P,
        within=0.003,
        mistakes={
            usual.DARCY: p_function.from_stanton(St=St, fanning=4 * fanning),
            _NO_FACTOR: p_function.from_stanton(St=St, fanning=fanning, Pr_t=1),
            "That is P + Z. Take away the core's share.": total,
            "That takes Z as 1/w alone. Keep its term for the shape.": total - (2 / fanning) ** 0.5,
        },
    )


def key_2b(p: Any) -> Expression:
    P, Z = symbols("P Z")
    return Expression(
        -1 - Z / P,
        mistakes={
            "That is the effect of an error in P on St. This part asks for the reverse.": (
                -P / (P + Z)
            ),
            "That is the absolute change in P. Make it a relative one.": -P - Z,
        },
    )


def key_3a(p: Any) -> Expression:
    ratio, delta = symbols("Pr/Pr_t delta^+")
    return Expression(
        delta * (ratio - 1),
        mistakes={
            usual.UPSIDE_DOWN: delta * (1 / ratio - 1),
            "That is the sublayer's whole resistance. P is only the extra part.": delta * ratio,
        },
    )


def key_3b(p: Any) -> Expression:
    ratio, b = symbols("Pr/Pr_t b")

    def for_power(n: int) -> Any:
        return b * (ratio - 1) / sp.root(ratio, n) * sp.pi / (n * sp.sin(sp.pi / n))

    return Expression(
        for_power(4),
        mistakes={
            "That is the result for a cube. This model has the fourth power.": for_power(3),
            "That is the limit for large Pr/Pr_t. The exact P must vanish when Pr = Pr_t.": (
                for_power(4) * ratio / (ratio - 1)
            ),
            "When you change the variable, du⁺ changes too.": for_power(4) * sp.root(ratio, 4) / b,
        },
    )


def _crossing(Pr: float, P: float) -> float:
    """The outer root of Pr y⁺ = Pr_t (u⁺ + P) is on the lower branch of Lambert's function."""
    length = _PR_T / (_KAPPA * Pr)
    return float(-length * lambertw(-np.exp(-_KAPPA * (_INTERCEPT + P)) / length, -1).real)


def key_4a(p: Any) -> Function:
    return Function(
        lambda Pr: _crossing(Pr, _full_P(Pr / _PR_T)),
        trials=[(0.006,), (0.71,), (5.0,), (120.0,)],
        mistakes={
            _SHORT_FORM: lambda Pr: _crossing(Pr, p_function.jayatilleke(Pr_ratio=Pr / _PR_T)),
            usual.NO_PR_T: lambda Pr: _crossing(Pr, _full_P(Pr)),
        },
    )
