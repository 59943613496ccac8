"""Set 06: Reichardt."""

from functools import partial
from typing import Any

import numpy as np
import sympy as sp

from turbteach import analogies, flow, limits
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.homework._working import call, carried, marked_as, named
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "D": Draw(0.02, 0.04, 0.002, "m"),
        "velocity": Draw(1.5, 3.0, 0.1, "m/s"),
    },
}

_DENSITY, _VISCOSITY = named("the density", 1050), named("the viscosity", 1.4e-3)  # water, glycol
_CONDUCTIVITY, _HEAT_CAPACITY = named("the conductivity", 0.41), named("the heat capacity", 3450)
_PR = named("Pr", _VISCOSITY * _HEAT_CAPACITY / _CONDUCTIVITY)
_PR_T = named("Pr_t", 0.85 + 0.015 / _PR)
_RATIO = named("Pr/Pr_t", _PR / _PR_T)

_OWN_ASYMPTOTE = "That has Nu∞ at Pr = Pr_t. It should be at the fluid's own Pr."
_STILL_REICHARDT = "That is still Reichardt's wall term, with dy⁺ in place of du⁺."
_AVERAGED = "That adds the Nusselt numbers. It is the resistances, their reciprocals, that add."
_UNWEIGHTED = "That adds the two resistances as they are. Each needs its weight."


def _reichardt(ratio: Any, Nu_1: Any, Nu_inf: Any) -> Any:
    weight = named("Pr_t/Pr", 1 / ratio)
    core, wall = (
        named("the core term", weight / Nu_1),
        named("the wall term", (1 - weight) / Nu_inf),
    )
    return 1 / named("1/Nu", core + wall)


def key_0a(p: Any) -> Number:
    ratio, Nu_1, Nu_inf = named("Pr/Pr_t", 5), named("Nu₁", 200), named("Nu∞", 600)
    return Number(
        _reichardt(ratio, Nu_1, Nu_inf),
        mistakes={
            usual.UPSIDE_DOWN: _reichardt(1 / ratio, Nu_1, Nu_inf),
            _AVERAGED: Nu_1 / ratio + (1 - 1 / ratio) * Nu_inf,
            _UNWEIGHTED: 1 / (1 / Nu_1 + 1 / Nu_inf),
        },
    )


def key_0b(p: Any) -> Number:
    ratio, C = named("Pr/Pr_t", 200), named("C", 0.0007)
    return Number(
        (ratio * C) ** (-1 / 3),
        mistakes={
            usual.UPSIDE_DOWN: (C / ratio) ** (-1 / 3),
            "There the eddies carry half of the momentum. For the heat, Pr/Pr_t matters.": (
                C ** (-1 / 3)
            ),
        },
    )


def _a_plus(p: Any) -> Any:
    Re = named("Re", _DENSITY * p.velocity * p.D / _VISCOSITY)
    f = named("Fanning's f", call(flow.fanning, Re=Re))
    return named("a⁺", Re * np.sqrt(f / 2) / 2)


def _asymptote(a_plus: Any, ratio: Any = _RATIO) -> Any:
    return named("Nu∞", 0.07343 * ratio ** (1 / 3) * named("2a⁺", 2 * a_plus), part="1a")


def key_1a(p: Any) -> Number:
    a_plus = _a_plus(p)
    right = _asymptote(a_plus)
    return Number(
        marked_as(call(limits.Nu_inf, a_plus=a_plus, Pr_ratio=_RATIO), worked_as=right),
        mistakes={
            "Either Re √(f/2), which is already 2a⁺, has been doubled, or Darcy's friction factor "
            "stands where Fanning's belongs.": 2 * right,
            usual.HALF_OF_2A_PLUS: right / 2,
            usual.UPSIDE_DOWN: _asymptote(a_plus, 1 / _RATIO),
            usual.NO_PR_T: _asymptote(a_plus, _PR),
            _OWN_ASYMPTOTE: _asymptote(a_plus, 1),
        },
    )


def key_1b(p: Any) -> Number:
    a_plus = _a_plus(p)
    Nu_1 = named("Nu₁", call(limits.Nu_1, a_plus=a_plus, heating="uniform-temperature"))
    Nu_inf = _asymptote(a_plus)
    Nu = named("Nu", _reichardt(_RATIO, Nu_1, Nu_inf))

    def h(Nu: Any) -> Any:
        return Nu * _CONDUCTIVITY / p.D

    return Number(
        marked_as(h(call(analogies.reichardt, a_plus=a_plus, Pr=_PR)), worked_as=h(Nu)),
        mistakes={
            usual.UPSIDE_DOWN: h(_reichardt(1 / _RATIO, Nu_1, Nu_inf)),
            usual.NO_PR_T: h(_reichardt(_PR, Nu_1, _asymptote(a_plus, _PR))),
            usual.RADIUS: 2 * h(Nu),
            "That is Nu. Go on to h.": Nu,
            _OWN_ASYMPTOTE: h(_reichardt(_RATIO, Nu_1, _asymptote(a_plus, 1))),
            "Check a⁺. Is it on the diameter, or from Darcy's friction factor?": (
                h(call(analogies.reichardt, a_plus=2 * a_plus, Pr=_PR))
            ),
            "The two terms add up to 1/Nu. Turn their sum over before you go on to h.": h(1 / Nu),
            _AVERAGED: h(Nu_1 / _RATIO + (1 - 1 / _RATIO) * Nu_inf),
            _UNWEIGHTED: h(1 / (1 / Nu_1 + 1 / Nu_inf)),
        },
    )


def _integral(n: int) -> Any:
    """Of 1/(1 + zⁿ), from 0 to ∞."""
    return sp.pi / (n * sp.sin(sp.pi / n))


def key_2a(p: Any) -> Expression:
    a, C, ratio = symbols("a^+ C Pr/Pr_t")
    per_skin = 2 * a * (C * ratio) ** sp.Rational(1, 5)
    right = per_skin / _integral(5)
    return Expression(
        right,
        mistakes={
            usual.UPSIDE_DOWN: right.subs(ratio, 1 / ratio),
            usual.RADIUS: right / 2,
            "That has the cube's integral. Its value depends on the power too.": (
                per_skin / _integral(3)
            ),
            "That keeps the factor 1 − Pr_t/Pr. What becomes of it at large Pr?": (
                right / (1 - 1 / ratio)
            ),
            "That has the skin's thickness, but not the integral across it.": per_skin,
            "The integral is part of the resistance, so it belongs in Nu's denominator.": (
                per_skin * _integral(5)
            ),
            "The cube root belongs to the cubic law. Find the skin's thickness afresh.": (
                2 * a * sp.cbrt(C * ratio) / _integral(5)
            ),
            "That is the resistance, T⁺. Go on to Nu.": 2 * a / right,
        },
        domain={ratio: (2, 20)},
    )


def key_2b(p: Any) -> Number:
    def crossing(
        C: Any = 2.7e-5, integral: int = 5, cube: Any = 0.07343, powers: Any = None
    ) -> Any:
        fifth = 2 * named("C", C) ** (1 / 5) / named("the integral", float(_integral(integral)))
        fifth = carried("2a", fifth, symbols("a^+ C Pr/Pr_t"), 1, C, 1)
        quotient = named("Reichardt's coefficient", fifth) / named(
            "the cubic asymptote's coefficient", 2 * cube
        )
        powers = powers or named("the cube's exponent", 1 / 3) - named(
            "Reichardt's exponent", 1 / 5
        )
        exponent = 1 / named("the difference of the exponents", powers)
        return named("the quotient of the coefficients", quotient) ** exponent

    right, unrounded = crossing(), 0.0007 ** (1 / 3) / float(_integral(3))
    return Number(
        marked_as(crossing(cube=unrounded), worked_as=right),
        within=0.02,
        mistakes={
            "That is upside down: it is Pr_t/Pr. Check the quotient, and its exponent's sign.": (
                1 / right
            ),
            "One asymptote has a⁺ where the other has 2a⁺.": right * 2**7.5,
            "Your fifth-power asymptote has a⁺ where the cubic one has 2a⁺.": right / 2**7.5,
            "That has the cube's C in the fifth-power law. Each law has its own.": crossing(0.0007),
            "Your fifth-power asymptote has the cube's integral.": crossing(integral=3),
        },
    )


def _wall_integral(n: int = 3) -> Any:
    C, ratio = symbols("C Pr/Pr_t")
    return _integral(n) / sp.root(C, n) * (1 / sp.root(ratio, n) - 1 / ratio)


def key_3a(p: Any) -> Expression:
    C, ratio = symbols("C Pr/Pr_t")
    right, skin = _wall_integral(), _integral(3) / sp.cbrt(C * ratio)
    return Expression(
        right,
        mistakes={
            usual.UPSIDE_DOWN: right.subs(ratio, 1 / ratio),
            _STILL_REICHARDT: (1 - 1 / ratio) * skin,
            "The wall term's numerator is missing.": right / (1 - 1 / ratio),
            "Pr/Pr_t is upside down in the wall term's numerator.": -ratio * right,
            "It looks as if you took du⁺/dy⁺ to be s. The momentum balance makes it 1 − s.": (
                (1 - 1 / ratio) * skin - right
            ),
            "That is only the skin's resistance. The wall term must vanish at Pr = Pr_t.": skin,
            "That has the fifth power of Problem 2. Here we are back with the cube.": (
                _wall_integral(5)
            ),
            "Each fraction has its thickness, but not the integral across it.": right
            / _integral(3),
        },
        domain={ratio: (2, 20)},
    )


def key_3b(p: Any) -> Expression:
    C, ratio = symbols("C Pr/Pr_t")
    wall = named("the wall term", _wall_integral(), part="3a")
    right = 1 - ratio ** sp.Rational(-2, 3)
    return Expression(
        marked_as(right, worked_as=wall * (sp.cbrt(C * ratio) / _integral(3))),
        mistakes={
            usual.UPSIDE_DOWN: right.subs(ratio, 1 / ratio),
            _STILL_REICHARDT: 1 - 1 / ratio,
            _OWN_ASYMPTOTE: right / sp.cbrt(ratio),
            "That has the Nu∞ of the fifth power. Here we are back with the cube.": (
                _wall_integral() * sp.root(C * ratio, 5) / _integral(5)
            ),
        },
        domain={ratio: (2, 20)},
    )


def _improved(
    ratio: Any,
    a_plus: Any,
    *,
    heating: str = "uniform-flux",
    weight: Any = None,
    asymptote_at: Any = None,
    exponent: float = 2 / 3,
) -> Any:
    Nu_1 = named("Nu₁", call(limits.Nu_1, a_plus=a_plus, heating=heating))
    Nu_inf = named("Nu∞", call(limits.Nu_inf, a_plus=a_plus, Pr_ratio=asymptote_at or ratio))
    weight = named("Pr_t/Pr", weight or 1 / ratio)
    F = named("F", carried("3b", 1 - weight**exponent, [symbols("Pr/Pr_t")], ratio))
    core, wall = named("the core term", weight / Nu_1), named("the wall term", F / Nu_inf)
    return 1 / named("1/Nu", core + wall)


def key_4a(p: Any) -> Function:
    def right(ratio: Any, a_plus: Any) -> Any:
        # Problem 3 arrives at Eq. 41, so the package's Eq. 41 is the reference.
        eq_41 = call(analogies.churchill, a_plus=a_plus, Pr=ratio, Pr_t=1, heating="uniform-flux")
        return marked_as(eq_41, worked_as=_improved(ratio, a_plus))

    def with_fit(ratio: float, a_plus: float) -> Any:
        Nu_1, Nu_inf = limits.Nu_1_fit(a_plus=a_plus), limits.Nu_inf(a_plus=a_plus, Pr_ratio=ratio)
        return 1 / (1 / (ratio * Nu_1) + (1 - ratio ** (-2 / 3)) / Nu_inf)

    return Function(
        right,
        trials=[(1.2, 400.0), (4.0, 1000.0), (30.0, 5000.0), (900.0, 2000.0)],
        mistakes={
            usual.WALL_CONDITION: partial(_improved, heating="uniform-temperature"),
            usual.UPSIDE_DOWN: lambda ratio, a_plus: _improved(ratio, a_plus, weight=ratio),
            _OWN_ASYMPTOTE: partial(_improved, asymptote_at=1),
            _STILL_REICHARDT: partial(_improved, exponent=1),
            "That has the fit to Nu₁, which is for a wall at uniform temperature.": with_fit,
        },
    )
