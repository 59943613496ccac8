"""Set 06: Reichardt."""

from functools import partial
from typing import Any

import sympy as sp

from turbteach import analogies, flow, limits, turbulent_prandtl
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "D": Draw(0.02, 0.04, 0.002, "m"),
        "velocity": Draw(1.5, 3.0, 0.1, "m/s"),
    },
}

_DENSITY, _VISCOSITY, _CONDUCTIVITY, _HEAT_CAPACITY = 1050, 1.4e-3, 0.41, 3450  # water and glycol
_PR = _VISCOSITY * _HEAT_CAPACITY / _CONDUCTIVITY
_RATIO = _PR / turbulent_prandtl.churchill(Pr=_PR)

_OWN_ASYMPTOTE = "That has Nu∞ at Pr = Pr_t. It should be at the fluid's own Pr."
_STILL_REICHARDT = "That is still Reichardt's wall term, with dy⁺ in place of du⁺."


def _a_plus(p: Any) -> float:
    return float(flow.a_plus_from_Re(Re=_DENSITY * p.velocity * p.D / _VISCOSITY))


def key_1a(p: Any) -> Number:
    asymptote = partial(limits.Nu_inf, a_plus=_a_plus(p))
    right = asymptote(Pr_ratio=_RATIO)
    return Number(
        right,
        mistakes={
            usual.DARCY: 2 * right,
            usual.RADIUS: right / 2,
            usual.UPSIDE_DOWN: asymptote(Pr_ratio=1 / _RATIO),
            usual.NO_PR_T: asymptote(Pr_ratio=_PR),
            _OWN_ASYMPTOTE: asymptote(Pr_ratio=1),
        },
    )


def key_1b(p: Any) -> Number:
    a_plus, per_Nu = _a_plus(p), _CONDUCTIVITY / p.D
    Nu = analogies.reichardt(a_plus=a_plus, Pr=_PR)
    Nu_1, Nu_inf = limits.Nu_1(a_plus=a_plus), limits.Nu_inf(a_plus=a_plus, Pr_ratio=_RATIO)
    return Number(
        per_Nu * Nu,
        mistakes={
            usual.UPSIDE_DOWN: per_Nu / (_RATIO / Nu_1 + (1 - _RATIO) / Nu_inf),
            usual.NO_PR_T: per_Nu * analogies.reichardt(a_plus=a_plus, Pr=_PR, Pr_t=1),
            usual.RADIUS: 2 * per_Nu * Nu,
            "That is Nu. Go on to h.": Nu,
        },
    )


def key_2a(p: Any) -> Expression:
    a, C, ratio = symbols("a^+ C Pr/Pr_t")
    per_skin = 2 * a * (C * ratio) ** sp.Rational(1, 5)
    right = per_skin * 5 * sp.sin(sp.pi / 5) / sp.pi
    return Expression(
        right,
        mistakes={
            usual.UPSIDE_DOWN: right.subs(ratio, 1 / ratio),
            usual.RADIUS: right / 2,
            "That has the cube's integral. Its value depends on the power too.": (
                per_skin * 3 * sp.sin(sp.pi / 3) / sp.pi
            ),
            "That keeps the factor 1 − Pr_t/Pr. What becomes of it at large Pr?": (
                right / (1 - 1 / ratio)
            ),
        },
        domain={ratio: (2, 20)},
    )


def key_2b(p: Any) -> Number:
    fifth = 5 * sp.sin(sp.pi / 5) / sp.pi * 2.7e-5**0.2
    cube = 3 * sp.sin(sp.pi / 3) / sp.pi * 0.0007 ** (1 / 3)
    crossing = float(fifth / cube) ** 7.5
    return Number(
        crossing,
        within=0.02,
        mistakes={
            usual.UPSIDE_DOWN: 1 / crossing,
            "One asymptote has a⁺ where the other has 2a⁺.": crossing * 2**7.5,
        },
    )


def key_3a(p: Any) -> Expression:
    C, ratio = symbols("C Pr/Pr_t")
    viscous_layer = 2 * sp.pi / (3 * sp.sqrt(3) * sp.cbrt(C))
    right = viscous_layer * (1 / sp.cbrt(ratio) - 1 / ratio)
    return Expression(
        right,
        mistakes={
            usual.UPSIDE_DOWN: right.subs(ratio, 1 / ratio),
            _STILL_REICHARDT: viscous_layer * (1 - 1 / ratio) / sp.cbrt(ratio),
            "The wall term's numerator is missing.": right / (1 - 1 / ratio),
        },
        domain={ratio: (2, 20)},
    )


def key_3b(p: Any) -> Expression:
    ratio = symbols("Pr/Pr_t")
    right = 1 - ratio ** sp.Rational(-2, 3)
    return Expression(
        right,
        mistakes={
            usual.UPSIDE_DOWN: right.subs(ratio, 1 / ratio),
            _STILL_REICHARDT: 1 - 1 / ratio,
            _OWN_ASYMPTOTE: right / sp.cbrt(ratio),
        },
        domain={ratio: (2, 20)},
    )


def _by_method(method: Any, ratio: float, a_plus: float, heating: str = "uniform-flux") -> Any:
    return method(a_plus=a_plus, Pr=ratio, Pr_t=1, heating=heating)


def _slipped(ratio: float, a_plus: float, *, in_weights: float = 1, in_Nu_inf: float = 1) -> Any:
    """The analogy, with the ratio raised to a wrong power in one of its two places."""
    Nu_1 = limits.Nu_1(a_plus=a_plus, heating="uniform-flux")
    Nu_inf = limits.Nu_inf(a_plus=a_plus, Pr_ratio=ratio**in_Nu_inf)
    weight = ratio**-in_weights
    return 1 / (weight / Nu_1 + (1 - weight ** (2 / 3)) / Nu_inf)


def key_4a(p: Any) -> Function:
    # Problem 3 arrives at Eq. 41, so the package's Eq. 41 is the reference.
    right = partial(_by_method, analogies.churchill)
    return Function(
        right,
        trials=[(1.2, 400.0), (4.0, 1000.0), (30.0, 5000.0), (900.0, 2000.0)],
        mistakes={
            usual.WALL_CONDITION: partial(right, heating="uniform-temperature"),
            usual.UPSIDE_DOWN: partial(_slipped, in_weights=-1),
            _OWN_ASYMPTOTE: partial(_slipped, in_Nu_inf=0),
            _STILL_REICHARDT: partial(_by_method, analogies.reichardt),
        },
    )
