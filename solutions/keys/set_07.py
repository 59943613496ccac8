"""Set 07: Churchill's analogy."""

from functools import partial
from typing import Any

import numpy as np
import sympy as sp

from turbteach import analogies, flow
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.homework._working import call, carried, marked_as, named
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "D": Draw(0.025, 0.06, 0.005, "m"),
        "velocity": Draw(1.0, 2.5, 0.1, "m/s"),
        "difference": Draw(4, 9, 0.5, "K"),
    },
}

_DENSITY, _VISCOSITY = named("the density", 992.2), named("the viscosity", 6.53e-4)  # water, 40 °C
_CONDUCTIVITY, _HEAT_CAPACITY = named("the conductivity", 0.629), named("the heat capacity", 4179)
_PR = named("Pr", _VISCOSITY * _HEAT_CAPACITY / _CONDUCTIVITY)
_INVERSE = named("Pr_t/Pr", named("Pr_t", 0.85 + 0.015 / _PR) / _PR)
_KAPPA = named("κ", 0.436)

_OLD_EXPONENT = "That is the exponent of Churchill's analogy, which belongs to the cube."
_REICHARDTS_EXPONENT = "That is Reichardt's exponent. Take Nu∞ out of both wall terms with care."
_SKINS_EXPONENT = (
    "The exponent in your weight is the skin's. What is left once Nu∞ is taken out of both wall "
    "terms?"
)
_OWN_ASYMPTOTE = "That has Nu∞ at Pr = Pr_t. It should be at the fluid's own Pr."
_REICHARDTS_FORM = (
    "That has Reichardt's wall term. It meets both conditions, but Churchill's second term is "
    "proportional to Pr_t/Pr."
)
_NO_INTEGRAL = "That has the skin's thickness, but not the integral across it."
_CUBES_INTEGRAL = (
    "That has the cube's integral across the skin. Its value depends on the power too."
)
_NOT_S = "The velocity gradient is 1 − s, not s."


def _Psi(inverse: Any, power: float = 1 / 3) -> Any:
    """Eq. 40. Its misprint makes the ``power`` 5/3."""
    return 13.62 * inverse**power - 5.98 * inverse


def key_0a(p: Any) -> Number:
    inverse = named("Pr_t/Pr", 1 / named("Pr/Pr_t", 20))
    return Number(
        _Psi(inverse),
        mistakes={
            usual.UPSIDE_DOWN: _Psi(1 / inverse),
            usual.MISPRINTED_PSI: _Psi(inverse, power=5 / 3),
        },
    )


def key_0b(p: Any) -> Number:
    gradient = named("the velocity gradient", 1 / (_KAPPA * named("y⁺", 40)))
    s = named("s", 1 - gradient)
    return Number(
        s / (1 - s),
        mistakes={
            _NOT_S: gradient / s,
            "That is 1/(1 − s). Its numerator should be s.": 1 / gradient,
        },
    )


def _wall_units(p: Any) -> tuple[Any, Any]:
    """The friction velocity, and a⁺."""
    Re = named("Re", _DENSITY * p.velocity * p.D / _VISCOSITY)
    f = named("Fanning's f", call(flow.fanning, Re=Re))
    u_tau = named("the friction velocity", p.velocity * np.sqrt(f / 2))
    return u_tau, named("a⁺", _DENSITY * u_tau * named("the radius", p.D / 2) / _VISCOSITY)


def _u_centre(a_plus: Any, log: Any = np.log, kappa: Any = _KAPPA) -> Any:
    return named("u_c⁺", 7.64 + log(a_plus) / kappa)


def _T_centre(u_centre: Any, inverse: Any = _INVERSE, power: float = 1 / 3) -> Any:
    """Eq. 38."""
    outer = named("the first term of T_c⁺", inverse * (u_centre - 7.64))
    return named("T_c⁺", outer + named("Ψ", _Psi(inverse, power)), part="1a")


def _unrounded(u_centre: Any) -> Any:
    """Eq. 38, with 1/0.07343 for the 13.62."""
    return _INVERSE * u_centre + (_INVERSE ** (1 / 3) - _INVERSE) / 0.07343


def key_1a(p: Any) -> Number:
    u_tau, a_plus = _wall_units(p)
    u_centre = _u_centre(a_plus)
    return Number(
        marked_as(_unrounded(u_centre), worked_as=_T_centre(u_centre)),
        mistakes={
            usual.MISPRINTED_PSI: _T_centre(u_centre, power=5 / 3),
            usual.UPSIDE_DOWN: _T_centre(u_centre, 1 / _INVERSE),
            usual.NO_PR_T: _T_centre(u_centre, 1 / _PR),
            usual.LOG10: _T_centre(_u_centre(a_plus, log=np.log10)),
            # Both slips double a⁺, so the answer cannot tell them apart.
            "Check a⁺. Is it on the diameter, or from Darcy's friction factor?": (
                _T_centre(_u_centre(2 * a_plus))
            ),
            "That has the mean velocity, u_m⁺, where the velocity on the axis belongs.": (
                _T_centre(p.velocity / u_tau)
            ),
            "That u_c⁺ has the 6.13 of the law of the wall. The axis lies above that line.": (
                _T_centre(u_centre - 7.64 + 6.13)
            ),
            "That has κ = 0.41. Churchill's constants go with 0.436.": (
                _T_centre(_u_centre(a_plus, kappa=0.41))
            ),
            "That has κ = 0.4. Churchill's constants go with 0.436.": (
                _T_centre(_u_centre(a_plus, kappa=0.4))
            ),
        },
    )


def key_1b(p: Any) -> Number:
    u_tau, a_plus = _wall_units(p)
    u_centre = _u_centre(a_plus)

    def kilowatts(T_centre: Any) -> Any:
        flux = _CONDUCTIVITY * p.difference * _DENSITY * u_tau / (_VISCOSITY * T_centre)
        return named("the flux in W/m²", flux) / 1000

    right = kilowatts(_T_centre(u_centre))
    return Number(
        marked_as(kilowatts(_unrounded(u_centre)), worked_as=right),
        mistakes={
            usual.DARCY: 2 * right,
            usual.MISPRINTED_PSI: kilowatts(_T_centre(u_centre, power=5 / 3)),
            "That has the mean velocity where the friction velocity belongs.": (
                right * p.velocity / u_tau
            ),
            "That uses other books' T⁺, with ρ c_p u_τ, which is Pr times ours.": right * _PR,
            "That is h times your difference. But h goes with the mixed mean, not the axis.": (
                kilowatts(2 * a_plus / call(analogies.churchill, a_plus=a_plus, Pr=_PR))
            ),
        },
    )


def key_2a(p: Any) -> Expression:
    y, c, inverse = symbols("y^+ c Pr_t/Pr")
    du_dy = c / 7 * y ** sp.Rational(-6, 7)

    def gradient(du_dy: Any) -> Any:
        return inverse * du_dy / (1 - (1 - inverse) * du_dy)

    right = gradient(du_dy)
    return Expression(
        right,
        mistakes={
            usual.UPSIDE_DOWN: right.subs(inverse, 1 / inverse),
            f"{_NOT_S} Or else s/(1 − s) is upside down.": gradient(1 - du_dy),
            "That is the gradient far from the wall. Keep the conduction.": inverse * du_dy,
            "The energy balance has s/(1 − s). It looks as if you used 1/(1 − s).": (
                1 / (1 + 1 / du_dy / inverse)
            ),
            "The energy balance has s/(1 − s). It looks as if you used s alone.": (
                1 / (1 + (1 - du_dy) / inverse)
            ),
            "That leaves out conduction, which is the 1 in the energy balance's denominator.": (
                inverse * du_dy / (1 - du_dy)
            ),
            "Check du⁺/dy⁺. Differentiating a power brings its exponent down.": gradient(7 * du_dy),
            "That has the velocity where the momentum balance has its gradient.": (
                gradient(7 * y * du_dy)
            ),
        },
        domain={y: (30, 300), c: (8, 9), inverse: (0.05, 0.9)},
    )


def key_2b(p: Any) -> Expression:
    A, inverse = symbols("A Pr_t/Pr")
    skin = A * sp.cbrt(inverse)
    right = A * (sp.cbrt(inverse) - inverse)
    return Expression(
        right,
        mistakes={
            usual.MISPRINTED_PSI: A * inverse * (inverse ** sp.Rational(2, 3) - 1),
            usual.UPSIDE_DOWN: right.subs(inverse, 1 / inverse),
            "That is the lesson's Ψ. Its 7.64 came from the logarithmic law.": (
                right + 7.64 * inverse
            ),
            "The power 1/7 belongs outside the wall layer. At large Pr the cubic law still rules.": (
                A * (sp.root(inverse, 7) - inverse)
            ),
            _REICHARDTS_FORM: skin * (1 - inverse),
            "That is right at large Pr. Add a second term, for the condition at Pr = Pr_t.": skin,
            "Your second term is a constant, so it spoils the limit of large Pr.": skin - A,
            "At Pr = Pr_t it is T_c⁺/u_c⁺ that equals 1. What does that leave for Ψ?": right
            + inverse,
        },
        domain={inverse: (0.05, 0.9)},
    )


def key_3a(p: Any) -> Expression:
    K, b, u_c, inverse = symbols("K b u_c^+ Pr_t/Pr")
    quarter, across_skin = sp.Rational(1, 4), sp.pi / sp.sqrt(8)
    A = across_skin / K**quarter

    def T_centre(A: Any = A, power: Any = quarter) -> Any:
        return inverse * u_c + A * (inverse**power - inverse)

    return Expression(
        T_centre(),
        mistakes={
            usual.UPSIDE_DOWN: T_centre().subs(inverse, 1 / inverse),
            "Your Ψ grows without limit at large Pr. Is Pr/Pr_t upside down in the skin?": (
                T_centre(power=-quarter)
            ),
            "The cube root of Pr_t/Pr belongs to the cubic law.": T_centre(power=sp.Rational(1, 3)),
            "That whole skin is the cubic law's. Integrate across it afresh, with the fourth power.": (
                T_centre(2 * sp.pi / sp.sqrt(27) / sp.cbrt(K), sp.Rational(1, 3))
            ),
            _NO_INTEGRAL: T_centre(K**-quarter),
            _CUBES_INTEGRAL: T_centre(2 * sp.pi / sp.sqrt(27) / K**quarter),
            "Your wall term has the coefficient of Nu∞. A resistance needs its reciprocal.": (
                T_centre(1 / A)
            ),
            "Test it at Pr = Pr_t, where the temperature must equal the velocity.": (
                T_centre() - b * inverse
            ),
            "Your b should cancel. Did you keep it when you put u_c⁺ in place of ln a⁺?": (
                T_centre() + b * inverse
            ),
            "That has the lesson's 7.64. The rival has a constant of its own.": (
                T_centre() + (7.64 - b) * inverse
            ),
            _REICHARDTS_FORM: inverse * u_c + A * inverse**quarter * (1 - inverse),
            "That is Ψ alone. Put it back into T_c⁺.": T_centre() - inverse * (u_c - b),
        },
        domain={inverse: (0.05, 0.9)},
    )


def _wall_terms(T_centre: Any) -> tuple[Any, Any]:
    """What is left of T_c⁺ without its core term, and the part of that which rules at large Pr."""
    u_c, inverse = symbols("u_c^+ Pr_t/Pr")
    wall = sp.expand(T_centre.subs(u_c, 0))
    return wall, wall.as_leading_term(inverse)


def key_3b(p: Any) -> Expression:
    Nu_1, Nu_inf, inverse = symbols("Nu_1 Nu_inf Pr_t/Pr")

    def resistance(exponent: Any) -> Any:
        return inverse / Nu_1 + (1 - inverse**exponent) / Nu_inf

    def finished(T_centre: Any) -> Any:
        wall, skin = _wall_terms(T_centre)
        return inverse / Nu_1 + wall / skin / Nu_inf

    right = resistance(sp.Rational(3, 4))
    return Expression(
        marked_as(right, worked_as=call(finished, named("T_c⁺", key_3a(p).expression, part="3a"))),
        mistakes={
            usual.UPSIDE_DOWN: right.subs(inverse, 1 / inverse),
            _OLD_EXPONENT: resistance(sp.Rational(2, 3)),
            _REICHARDTS_EXPONENT: resistance(1),
            _SKINS_EXPONENT: resistance(sp.Rational(1, 4)),
            "The core term has lost its weight. It must fade away at large Pr.": (
                right + (1 - inverse) / Nu_1
            ),
            "That is Nu. The question asks for its reciprocal.": 1 / right,
            f"{_OWN_ASYMPTOTE} It then holds the skin's power of Pr_t/Pr already.": (
                right.subs(Nu_inf, Nu_inf / inverse ** sp.Rational(1, 4))
            ),
        },
        domain={inverse: (0.05, 0.9)},
    )


def _skin_in_numbers(skin: Any, inverse: float) -> Any:
    """In place of a number, the student's own T_c⁺ may be given."""
    if isinstance(skin, sp.Expr):
        return float(_wall_terms(skin)[1].subs({symbols("K"): 5e-5, symbols("Pr_t/Pr"): inverse}))
    return skin


def _rival(
    ratio: Any,
    a_plus: Any,
    Nu_1: Any,
    exponent: float = 3 / 4,
    integral: float = np.pi / 8**0.5,
    K: float = 5e-5,
    Nu_inf: Any = None,
) -> Any:
    inverse = named("Pr_t/Pr", 1 / ratio)
    thickness = named("the skin's thickness", (named("K", K) * ratio) ** (-1 / 4))
    skin = named("", named("the integral across the skin", integral) * thickness, part="3a")
    skin = named("the skin's resistance", call(_skin_in_numbers, skin, inverse))
    Nu_inf = named("Nu∞", Nu_inf or 2 * a_plus / skin)
    core = named("the core term", inverse / Nu_1)
    wall = named("the wall term", (1 - inverse**exponent) / Nu_inf)
    resistance = carried("3b", core + wall, symbols("Pr_t/Pr Nu_1 Nu_inf"), inverse, Nu_1, Nu_inf)
    return 1 / named("1/Nu", resistance)


def key_4a(p: Any) -> Function:
    return Function(
        _rival,
        trials=[(1.5, 500.0, 55.0), (6.0, 5000.0, 420.0), (400.0, 2000.0, 190.0)],
        mistakes={
            usual.UPSIDE_DOWN: lambda ratio, a_plus, Nu_1: _rival(1 / ratio, a_plus, Nu_1),
            "Your Nu∞ is half what it should be. Check the 2 of 2a⁺, and the integral's brackets.": (
                lambda ratio, a_plus, Nu_1: _rival(ratio, a_plus / 2, Nu_1)
            ),
            _OLD_EXPONENT: partial(_rival, exponent=2 / 3),
            _REICHARDTS_EXPONENT: partial(_rival, exponent=1),
            _SKINS_EXPONENT: partial(_rival, exponent=1 / 4),
            _CUBES_INTEGRAL: partial(_rival, integral=2 * np.pi / 27**0.5),
            "That has the Nu∞ of the cubic law. The rival has its own.": lambda ratio, a_plus, Nu_1: (
                _rival(ratio, a_plus, Nu_1, Nu_inf=0.07343 * ratio ** (1 / 3) * 2 * a_plus)
            ),
            "That has the cubic law's 0.0007 in place of the rival's K.": partial(_rival, K=0.0007),
            _OWN_ASYMPTOTE: lambda ratio, a_plus, Nu_1: _rival(ratio, a_plus / ratio**0.25, Nu_1),
        },
    )
