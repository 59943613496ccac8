"""Set 07: Churchill's analogy."""

from functools import partial
from typing import Any

import numpy as np
import sympy as sp

from turbteach import flow, turbulent_prandtl
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "D": Draw(0.025, 0.06, 0.005, "m"),
        "velocity": Draw(1.0, 2.5, 0.1, "m/s"),
        "difference": Draw(4, 9, 0.5, "K"),
    },
}

_DENSITY, _VISCOSITY, _CONDUCTIVITY, _HEAT_CAPACITY = 992.2, 6.53e-4, 0.629, 4179  # water at 40 °C
_PR = _VISCOSITY * _HEAT_CAPACITY / _CONDUCTIVITY
_INVERSE = turbulent_prandtl.churchill(Pr=_PR) / _PR

_OLD_EXPONENT = "That is Eq. 41's exponent, which belongs to the cube."
_REICHARDTS_EXPONENT = "That is Eq. 26's exponent. Take Nu∞ out of both wall terms with care."


def _a_plus(p: Any) -> float:
    return float(flow.a_plus_from_Re(Re=_DENSITY * p.velocity * p.D / _VISCOSITY))


def _T_centre(
    a_plus: float, inverse: float = _INVERSE, power: float = 1 / 3, log: Any = np.log
) -> float:
    """Eq. 38. The misprint in Eq. 40 makes the ``power`` 5/3."""
    u_centre = 7.64 + log(a_plus) / 0.436
    return float(inverse * u_centre + (inverse**power - inverse) / 0.07343)


def key_1a(p: Any) -> Number:
    a_plus = _a_plus(p)
    return Number(
        _T_centre(a_plus),
        mistakes={
            usual.MISPRINTED_PSI: _T_centre(a_plus, power=5 / 3),
            usual.UPSIDE_DOWN: _T_centre(a_plus, 1 / _INVERSE),
            usual.NO_PR_T: _T_centre(a_plus, 1 / _PR),
            usual.LOG10: _T_centre(a_plus, log=np.log10),
            # Both slips double a⁺, so the answer cannot tell them apart.
            "Check a⁺. Is it on the diameter, or from Darcy's friction factor?": (
                _T_centre(2 * a_plus)
            ),
        },
    )


def key_1b(p: Any) -> Number:
    a_plus = _a_plus(p)
    across_a_wall_unit = _CONDUCTIVITY * p.difference * a_plus / (p.D / 2) / 1000
    right = across_a_wall_unit / _T_centre(a_plus)
    return Number(
        right,
        mistakes={
            usual.DARCY: 2 * right,
            usual.MISPRINTED_PSI: across_a_wall_unit / _T_centre(a_plus, power=5 / 3),
            "That has the mean velocity where the friction velocity belongs.": (
                right * flow.bulk_velocity(a_plus=a_plus)
            ),
        },
    )


def key_2a(p: Any) -> Expression:
    y, c, inverse = symbols("y^+ c Pr_t/Pr")
    du_dy = c / 7 * y ** sp.Rational(-6, 7)
    right = inverse * du_dy / (1 - (1 - inverse) * du_dy)
    return Expression(
        right,
        mistakes={
            usual.UPSIDE_DOWN: right.subs(inverse, 1 / inverse),
            "The velocity gradient is 1 − s, not s.": 1 / (1 + du_dy / (1 - du_dy) / inverse),
            "That is the gradient far from the wall. Keep the conduction.": inverse * du_dy,
        },
        domain={y: (30, 300), c: (8, 9), inverse: (0.05, 0.9)},
    )


def key_2b(p: Any) -> Expression:
    A, inverse = symbols("A Pr_t/Pr")
    right = A * (sp.cbrt(inverse) - inverse)
    return Expression(
        right,
        mistakes={
            usual.MISPRINTED_PSI: A * inverse * (inverse ** sp.Rational(2, 3) - 1),
            usual.UPSIDE_DOWN: right.subs(inverse, 1 / inverse),
            "That is the lesson's Ψ. Its 7.64 came from the logarithmic law.": (
                right + 7.64 * inverse
            ),
        },
        domain={inverse: (0.05, 0.9)},
    )


def key_3a(p: Any) -> Expression:
    K, b, u_c, inverse = symbols("K b u_c^+ Pr_t/Pr")
    quarter, across_skin = sp.Rational(1, 4), sp.pi / sp.sqrt(8)

    def T_centre(integral: Any = across_skin, power: Any = quarter) -> Any:
        return inverse * u_c + integral / K**quarter * (inverse**power - inverse)

    return Expression(
        T_centre(),
        mistakes={
            usual.UPSIDE_DOWN: T_centre().subs(inverse, 1 / inverse),
            "Your Ψ grows without limit at large Pr. Is Pr/Pr_t upside down in the skin?": (
                T_centre(power=-quarter)
            ),
            "The cube root of Pr_t/Pr belongs to the cubic law.": T_centre(power=sp.Rational(1, 3)),
            "That has the skin's thickness, but not the integral across it.": T_centre(integral=1),
            "Test it at Pr = Pr_t, where the temperature must equal the velocity.": (
                T_centre() - b * inverse
            ),
        },
        domain={inverse: (0.05, 0.9)},
    )


def key_3b(p: Any) -> Expression:
    Nu_1, Nu_inf, inverse = symbols("Nu_1 Nu_inf Pr_t/Pr")

    def resistance(exponent: Any) -> Any:
        return inverse / Nu_1 + (1 - inverse**exponent) / Nu_inf

    right = resistance(sp.Rational(3, 4))
    return Expression(
        right,
        mistakes={
            usual.UPSIDE_DOWN: right.subs(inverse, 1 / inverse),
            _OLD_EXPONENT: resistance(sp.Rational(2, 3)),
            _REICHARDTS_EXPONENT: resistance(1),
            "That is Nu. The question asks for its reciprocal.": 1 / right,
            "That has Nu∞ at Pr = Pr_t. It should be at the fluid's own Pr.": (
                right.subs(Nu_inf, Nu_inf / inverse ** sp.Rational(1, 4))
            ),
        },
        domain={inverse: (0.05, 0.9)},
    )


def _rival(
    ratio: float, a_plus: float, Nu_1: float, exponent: float = 3 / 4, cubic_skin: bool = False
) -> float:
    per_wall_unit = 4 * np.sin(np.pi / 4) / np.pi * (5e-5 * ratio) ** 0.25
    Nu_inf = 2 * a_plus * (0.07343 * ratio ** (1 / 3) if cubic_skin else per_wall_unit)
    return float(ratio * Nu_1 / (1 + ratio * (1 - ratio**-exponent) * Nu_1 / Nu_inf))


def key_4a(p: Any) -> Function:
    return Function(
        _rival,
        trials=[(1.5, 500.0, 55.0), (6.0, 5000.0, 420.0), (400.0, 2000.0, 190.0)],
        mistakes={
            usual.UPSIDE_DOWN: lambda ratio, a_plus, Nu_1: _rival(1 / ratio, a_plus, Nu_1),
            usual.RADIUS: lambda ratio, a_plus, Nu_1: _rival(ratio, a_plus / 2, Nu_1),
            _OLD_EXPONENT: partial(_rival, exponent=2 / 3),
            _REICHARDTS_EXPONENT: partial(_rival, exponent=1),
            "That has the Nu∞ of Eq. 15c. The rival has its own.": partial(_rival, cubic_skin=True),
        },
    )
