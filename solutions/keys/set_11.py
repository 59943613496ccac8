"""Set 11: the P-function."""

from typing import Any

import numpy as np
import sympy as sp
from scipy.special import lambertw

from turbteach import friction
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.homework._working import call, named
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "u_tau": Draw(0.06, 0.1, 0.005, "m/s"),
        "y": Draw(0.25, 0.4, 0.01, "mm"),
        "drop": Draw(8, 16, 0.5, "K"),
    },
    2: {"Nu": Draw(250, 300, 1)},
}

_PR_T, _KAPPA = named("Pr_t", 0.9), named("κ", 0.4)
_DENSITY, _VISCOSITY = named("the density", 971.8), named("the viscosity", 3.54e-4)  # water, 80 °C
_HEAT_CAPACITY, _CONDUCTIVITY = named("the heat capacity", 4197), named("the conductivity", 0.667)
_PR_WATER = named("Pr", _HEAT_CAPACITY * _VISCOSITY / _CONDUCTIVITY)
_RIG_FANNING = named("Fanning's f", 0.0055)

_SHORT_FORM = "That uses the short form of P. This code uses the full one."
_CHURCHILLS_P = "That uses Churchill's P. This code uses Jayatilleke's full form."
_NO_FACTOR = "It looks as if the factor Pr_t in front of the bracket is missing."
_NO_WALL_LAYER = "That leaves out the wall layer's extra resistance."
_LESSONS_LAW = "That uses the lesson's law of the wall. Problem 1 gives other constants for it."
_CHURCHILLS_KAPPA = "That has Churchill's κ = 0.436. This set takes the thesis's κ = 0.4."


def _ratio(Pr: Any) -> Any:
    return named("Pr/Pr_t", Pr / _PR_T)


def _short_P(ratio: Any) -> Any:
    return 9.24 * (ratio**0.75 - 1)


def _full_P(ratio: Any) -> Any:
    return named("P", _short_P(ratio) * (1 + 0.28 * np.exp(-0.007 * ratio)))


def _churchills_P(ratio: Any) -> Any:
    return 13.62 * (ratio ** (2 / 3) - 1)


def key_0a(p: Any) -> Number:
    Pr = named("Pr", 9)
    return Number(
        _short_P(_ratio(Pr)),
        mistakes={
            usual.NO_PR_T: _short_P(Pr),
            "That is the full form of P. This part asks for the short one.": _full_P(_ratio(Pr)),
        },
    )


def key_0b(p: Any) -> Number:
    u_plus, P = named("u⁺", 15), named("P", key_0a(p).value, part="0a")
    return Number(_PR_T * (u_plus + P), mistakes={_NO_FACTOR: u_plus + P})


def _y_plus(p: Any) -> Any:
    return named("y⁺", _DENSITY * p.u_tau * named("the distance", p.y / 1000) / _VISCOSITY)


def _resistances(p: Any) -> tuple[list[Any], dict[str, list[Any]]]:
    """The node's u⁺ and P, and the pair that each mistake gives."""
    y_plus, ratio = _y_plus(p), _ratio(_PR_WATER)
    u_plus, P = named("u⁺", 5.5 + np.log(y_plus) / _KAPPA), _full_P(ratio)
    return [u_plus, P], {
        _SHORT_FORM: [u_plus, _short_P(ratio)],
        _CHURCHILLS_P: [u_plus, _churchills_P(ratio)],
        usual.NO_PR_T: [u_plus, _full_P(_PR_WATER)],
        usual.UPSIDE_DOWN: [u_plus, _full_P(1 / ratio)],
        usual.LOG10: [5.5 + np.log10(y_plus) / _KAPPA, P],
        _LESSONS_LAW: [6.13 + np.log(y_plus) / 0.436, P],
        _CHURCHILLS_KAPPA: [5.5 + np.log(y_plus) / 0.436, P],
        _NO_WALL_LAYER: [u_plus, 0],
    }


def key_1a(p: Any) -> Number:
    def kilowatts(theta: Any) -> Any:
        watts = _DENSITY * _HEAT_CAPACITY * p.u_tau * p.drop / named("Θ⁺", theta)
        return watts / 1000

    (u_plus, P), wrong = _resistances(p)
    return Number(
        kilowatts(_PR_T * (u_plus + P)),
        mistakes={
            **{why: kilowatts(_PR_T * (pair[0] + pair[1])) for why, pair in wrong.items()},
            _NO_FACTOR: kilowatts(u_plus + P),
            "Pr_t multiplies the whole of u⁺ + P. You have it on u⁺ alone.": (
                kilowatts(_PR_T * u_plus + P)
            ),
            "That is conduction alone. Look at the node's y⁺: the eddies are at work there.": (
                kilowatts(_PR_WATER * _y_plus(p))
            ),
        },
    )


def key_1x(p: Any) -> Number:
    right, wrong = _resistances(p)
    return Number(right, within=0.003, mistakes=wrong)


def _w(fanning: Any) -> Any:
    return named("w", np.sqrt(fanning / 2))


def _shape_term(w: Any, kappa: Any = _KAPPA) -> Any:
    return 5 * w / (4 * kappa**2)


def _wrong_shape_terms(w: Any) -> dict[str, Any]:
    one_wall = "That is a Z for plates with one heated wall, by the {} guess. The rig is a tube."
    return {
        "That is the Z for plates. The rig is a tube.": w / _KAPPA**2,
        _CHURCHILLS_KAPPA: _shape_term(w, 0.436),
        "That is the Z for plates, and with κ = 0.436. Take the tube's Z, and κ = 0.4.": (
            w / 0.436**2
        ),
        "That takes Z as 1/w alone. Keep its term for the shape.": 0,
        "In the last term of Z, the whole of 4κ² is below the line. Check your brackets.": (
            5 * w / 4 * _KAPPA**2
        ),
        one_wall.format("uniform"): 1 / _KAPPA,
        one_wall.format("two-portion"): 1 / (2 * _KAPPA) + w / (2 * _KAPPA**2),
    }


def key_2a(p: Any) -> Number:
    St, w = named("St", p.Nu / (named("Re", 40_000) * named("Pr", 7))), _w(_RIG_FANNING)

    def implied(w: Any, shape_term: Any = None, Pr_t: Any = _PR_T) -> Any:
        Z = named("Z", 1 / w + (_shape_term(w) if shape_term is None else shape_term))
        return w / (Pr_t * St) - Z

    return Number(
        implied(w),
        within=0.003,
        mistakes={
            **{why: implied(w, term) for why, term in _wrong_shape_terms(w).items()},
            usual.DARCY: implied(_w(4 * _RIG_FANNING)),
            _NO_FACTOR: implied(w, Pr_t=1),
            "That is P + Z. Take away the core's share.": w / (_PR_T * St),
            "That uses Blasius's f. The rig has measured its own.": (
                implied(_w(call(friction.fanning_blasius, Re=40_000)))
            ),
            "That is Jayatilleke's short formula. Find the P that the readings imply.": (
                _short_P(_ratio(7))
            ),
        },
    )


def key_2x(p: Any) -> Number:
    w = _w(_RIG_FANNING)
    return Number(
        _shape_term(w),
        mistakes={
            **_wrong_shape_terms(w),
            "That is the whole of Z. Take 1/w away from it.": 1 / w + _shape_term(w),
        },
    )


def key_2b(p: Any) -> Expression:
    P, Z = symbols("P Z")
    factor = -(P + Z) / P
    return Expression(
        factor,
        mistakes={
            "That is the effect of an error in P on St. This part asks for the reverse.": (
                1 / factor
            ),
            "That is the absolute change in P. Make it a relative one.": -P - Z,
            "A Pr_t is left over. It is missing from the relation that you used to be rid of St.": (
                factor / 0.9
            ),
            "A Pr_t is left over. It is missing from the P that you differentiated.": factor * 0.9,
            "That would hold if P were the whole resistance. Keep Z in the relation.": -1,
        },
    )


def key_3a(p: Any) -> Expression:
    ratio, delta = symbols("Pr/Pr_t delta^+")
    return Expression(
        delta * (ratio - 1),
        mistakes={
            usual.UPSIDE_DOWN: delta * (1 / ratio - 1),
            "That is the sublayer's whole resistance. P is only the extra part.": delta * ratio,
            "Zero is what the core gives, where s = 1. Inside the sublayer, s = 0.": 0,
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
            usual.UPSIDE_DOWN: for_power(4).subs(ratio, 1 / ratio),
        },
    )


def _crossing(Pr: float, constant: float, slope: float, branch: int) -> float:
    """A root of Pr y = constant + slope ln y. Lambert's lower branch, −1, gives the outer one."""
    length = slope / Pr
    return float(-length * lambertw(-np.exp(-constant / slope) / length, branch).real)


def _switch(Pr: Any, P: Any, law: tuple[Any, Any] = (5.5, _KAPPA), branch: int = -1) -> Any:
    intercept, kappa = law
    constant, slope = (_PR_T * term for term in (intercept + P, 1 / kappa))
    return call(_crossing, Pr, constant, slope, branch)


def key_4a(p: Any) -> Function:
    return Function(
        lambda Pr: _switch(Pr, _full_P(_ratio(Pr))),
        trials=[(0.006,), (0.71,), (5.0,), (120.0,)],
        mistakes={
            _SHORT_FORM: lambda Pr: _switch(Pr, _short_P(_ratio(Pr))),
            _CHURCHILLS_P: lambda Pr: _switch(Pr, _churchills_P(_ratio(Pr))),
            usual.NO_PR_T: lambda Pr: _switch(Pr, _full_P(Pr)),
            _LESSONS_LAW: lambda Pr: _switch(Pr, _full_P(_ratio(Pr)), (6.13, 0.436)),
            _CHURCHILLS_KAPPA: lambda Pr: _switch(Pr, _full_P(_ratio(Pr)), (5.5, 0.436)),
            # For an oil this root is too near zero for a root finder to tell it from zero.
            "That is the crossing nearer the wall. Move your bracket out, past it.": lambda Pr: (
                call(round, _switch(Pr, _full_P(_ratio(Pr)), branch=0), 11)
            ),
            "That is where the two slopes are equal. The pieces meet farther out.": lambda Pr: (
                _PR_T / (_KAPPA * Pr)
            ),
        },
    )
