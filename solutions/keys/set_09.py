"""Set 09: judging correlations."""

import functools
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import sympy as sp
from scipy.linalg import lstsq
from scipy.optimize import least_squares

import turbteach as tt
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.homework._working import call, entries, marked_as, named, value_of
from turbteach.lesson import symbols

GIVEN = {
    1: {"D": Draw(0.12, 0.25, 0.01, "m"), "velocity": Draw(3, 6, 0.25, "m/s")},
    4: {"R_o": Draw(0.06, 0.1, 0.002, "m² K/kW")},
}

_NOT_EXACT = (
    "That compares with Churchill's analogy, the default of tt.nusselt. Use the exact solution."
)


def _dittus_boelter(Re: Any, Pr: Any, m: float = 0.4) -> Any:
    return named("Dittus–Boelter's Nu", 0.023 * Re**0.8 * Pr**m)


def _error(formula: Any, Re: Any, Pr: Any, within: float) -> Number:
    """In percent, from the exact solution."""
    flow = {"Re": Re, "Pr": Pr, "heating": "uniform-temperature"}
    exact = named("the exact Nu", call(tt.nusselt, **flow, method="exact"))
    return Number(
        100 * (named("the ratio of the two Nu", formula / exact) - 1),
        within=within,
        mistakes={
            "That divides by the fit. The exact value is the reference.": (
                100 * (1 - exact / formula)
            ),
            "That is the ratio in percent. The error is its excess over 100.": 100
            * formula
            / exact,
            _NOT_EXACT: 100 * (formula / call(tt.nusselt, **flow) - 1),
        },
    )


def key_0a(p: Any) -> Number:
    Re, Pr = named("Re", 50_000), named("Pr", 3)
    return _error(_dittus_boelter(Re, Pr), Re, Pr, within=0.01)


def key_0b(p: Any) -> Expression:
    Re = symbols("Re")
    n = 1 - 1 / sp.log(Re)
    return Expression(
        n,
        mistakes={
            "That is dNu/dRe. The local exponent is the slope on logarithmic axes.": n / sp.log(Re),
            "That is d ln Nu/dRe. The exponent has ln Re below the line too.": n / Re,
            "That is dNu/d ln Re. The exponent has ln Nu above the line too.": n * Re / sp.log(Re),
        },
        domain={Re: (1e4, 1e6)},
    )


def _darcy(Re: Any, log: Any = np.log10) -> Any:
    return named("Darcy's f", (1.82 * log(Re) - 1.64) ** -2)


def _with_friction(Re: Any, Pr: Any, fanning: Any) -> Any:
    w = named("w", np.sqrt(named("Fanning's f", fanning) / 2))
    numerator = named("the numerator", (Re - 1000) * Pr * w**2)
    return numerator / named("the denominator", 1 + 12.7 * w * (Pr ** (2 / 3) - 1))


def _gnielinski(Re: Any, Pr: Any) -> Any:
    return _with_friction(Re, Pr, _darcy(Re) / 4)


def key_1a(p: Any) -> Function:
    def with_fanning(formula: Callable[[Any], Any]) -> Callable[..., Any]:
        return lambda Re, Pr: _with_friction(Re, Pr, formula(Re))

    return Function(
        _gnielinski,
        trials=[(8e3, 0.7), (5e4, 5.0), (3e5, 120.0), (2e6, 1.5)],
        mistakes={
            usual.LN: with_fanning(lambda Re: _darcy(Re, np.log) / 4),
            usual.DARCY: with_fanning(_darcy),
            usual.FANNING: with_fanning(lambda Re: _darcy(Re) / 16),
            "Gnielinski's formula has Re − 1000 in front, not Re.": (
                lambda Re, Pr: _gnielinski(Re, Pr) * Re / (Re - 1000)
            ),
            "That takes the friction from tt.flow. Use the formula in the statement.": (
                with_fanning(lambda Re: tt.flow.fanning(Re=Re))
            ),
            "That takes the friction from Petukhov's law, whose constants are rounded. Use the formula in "
            "the statement.": with_fanning(lambda Re: 2 / (2.235 * np.log(Re) - 4.64) ** 2),
            "That takes the friction from Blasius's law. Use the formula in the statement.": (
                with_fanning(lambda Re: 0.079 * Re**-0.25)
            ),
        },
    )


def key_1b(p: Any) -> Number:
    Re = named("Re", p.velocity * p.D / named("the kinematic viscosity", 1e-6))
    Pr = named("Pr", 7)

    def factor(Re: Any, m: float = 0.4) -> Any:
        Nu = call(named("your function", _gnielinski, part="1a"), Re, Pr)
        return named("Gnielinski's Nu", Nu) / _dittus_boelter(Re, Pr, m)

    right = factor(Re)
    by_the_package = call(tt.correlations.gnielinski, Re=Re, Pr=Pr) / _dittus_boelter(Re, Pr)
    return Number(
        marked_as(by_the_package, worked_as=right),
        mistakes={
            usual.RADIUS: factor(Re / 2),
            "That is upside down. The factor multiplies Dittus–Boelter's h.": 1 / right,
            "That comes on top of the 1.2. Give the factor that replaces it.": right / 1.2,
            "That has Pr^0.3, for a fluid that is cooled. This water is heated.": factor(Re, 0.3),
            "That is the margin alone. Give the whole factor, which would replace 1.2.": right - 1,
        },
    )


def key_2a(p: Any) -> Expression:
    w, Q, B = symbols("w Q B")
    above, below = 2 * B * w, B * Q * w**2 / (1 + Q * w)  # through the w on each side of the line
    through_w = above - below
    return Expression(
        1 - through_w,
        mistakes={
            "That holds w fixed, but the friction changes with Re too.": 1,
            "The w in the denominator changes with Re as well.": 1 - above,
            "The w² in the numerator changes with Re as well.": 1 + below,
            "Check the sign of dw/d ln Re: friction falls as Re rises.": 1 + through_w,
            "That is what comes through w. Re also acts on Nu directly.": -through_w,
            "The part that comes through w lacks a factor of w. Have you mixed up dw with d ln w?": (
                1 - through_w / w
            ),
            "The part that comes through w has a w too many. Have you mixed up dw with d ln w?": (
                1 - through_w * w
            ),
            "That uses the derivative of 1/w, where the chain rule needs that of w.": (
                1 + through_w / w**2
            ),
        },
        domain={w: (0.03, 0.07), Q: (1, 100)},
    )


@functools.cache
def _w_for_an_oil(exponent: Any) -> Any:
    """As a function of B, and of the value that the exponent should have."""
    w, Q, B, n = symbols("w Q B n")
    [root] = sp.solve(sp.cancel(sp.limit(exponent, Q, sp.oo)) - n, w, check=False)
    return sp.lambdify([B, n], root)


def key_2b(p: Any) -> Number:
    B, C, n = named("B", 2.24), named("C", 4.64), named("the exponent", 0.8)
    formula = call(_w_for_an_oil, named("n", key_2a(p).expression, part="2a"))
    w = named("w", call(formula, B, n))
    ln_Re = named("ln Re", (named("1/w", 1 / w) + C) / B)
    return Number(
        np.exp(ln_Re),
        within=0.02,
        mistakes={
            usual.LOG10: 10**ln_Re,
            "That is ln Re. One step remains.": ln_Re,
            "That is for Q = 0, which is Pr = 1, and not for an oil. The term with Q does not "
            "vanish as Q grows.": np.exp((2 / w + C) / B),
        },
    )


@functools.cache
def _laboratory() -> tuple[Any, Any, Any]:
    Re, Pr = (grid.ravel() for grid in np.meshgrid([1e4, 1.5e4, 2e4, 3e4, 4e4], [4, 5.5, 7]))
    return Re, Pr, tt.nusselt(Re=Re, Pr=Pr, method="exact")


def _least_squares(target: Any, *columns: Any) -> Any:
    """SciPy's solver refuses the infinities that a slip may make. NumPy's prints complaints."""
    return lstsq(np.column_stack(np.broadcast_arrays(*columns)), target)[0]


def _fitted_without_logarithms(guess: Any) -> Any:
    Re, Pr, Nu = _laboratory()
    return least_squares(lambda c: c[0] * Re ** c[1] * Pr ** c[2] - Nu, guess).x


def key_3a(p: Any) -> Number:
    Re, Pr, Nu = map(named, ["`Re_lab`", "`Pr_lab`", "`Nu_lab`"], _laboratory())
    ln_Re, ln_Pr, ln_Nu = map(named, ["ln Re", "ln Pr", "ln Nu"], map(np.log, (Re, Pr, Nu)))
    ln_A, n, m = entries(call(_least_squares, ln_Nu, 1, ln_Re, ln_Pr), "ln A", "n", "m")
    A = np.exp(ln_A)
    return Number(
        [A, n, m],
        mistakes={
            usual.LOG10: [np.exp(ln_A / np.log(10)), n, m],
            "The first number is ln A. Give A itself.": [ln_A, n, m],
            "The first number is log₁₀ A. Give A itself.": [np.log10(A), n, m],
            "The exponents are in the wrong order. That of Re comes first.": [A, m, n],
            "That makes the errors in Nu small. Fit the logarithms, as the equation is written.": (
                call(_fitted_without_logarithms, [A, n, m])
            ),
            "That fit has no constant term, which forces A to be 1. Add a column of ones.": (
                [1, *entries(call(_least_squares, ln_Nu, ln_Re, ln_Pr), "n", "m")]
            ),
        },
    )


def _error_of_the_fit(p: Any, Re: Any, Pr: Any) -> Number:
    constants = named("`constants`", value_of(key_3a(p).value), part="3a")
    A, n, m = entries(constants, "A", "n", "m")
    Re, Pr = named("Re", Re), named("Pr", Pr)
    return _error(named("the fit's Nu", A * Re**n * Pr**m), Re, Pr, within=0.02)


def key_3b(p: Any) -> Number:
    return _error_of_the_fit(p, 2e6, 0.9)


def key_3x(p: Any) -> Number:
    key = _error_of_the_fit(p, 2e4, 5.5)
    return replace(key, mistakes={_NOT_EXACT: key.mistakes[_NOT_EXACT]})


def key_4a(p: Any) -> Number:
    flows = np.linspace(1e4, 5e4, 9)
    water = 1000 * 0.020 / (0.614 * tt.nusselt(Re=flows, Pr=5.4, method="exact"))
    Re, overall = named("`Re_test`", flows), named("`overall_resistance`", water + value_of(p.R_o))

    def line(x: Any, y: Any) -> list[Any]:
        return entries(call(_least_squares, y, x, 1), "the slope", "the intercept")

    slope, intercept = line(Re**-0.8, overall)
    return Number(
        call(float, intercept),
        mistakes={
            "That is the slope of the line. Which number belongs to infinite flow?": slope,
            "That is the true R_o. What does the straight line report?": p.R_o,
            "That plots 1/U against Re^0.8. A resistance goes as the reciprocal of h.": (
                line(Re**0.8, overall)[1]
            ),
            "That plots 1/U against Re itself. Which power of Re makes the line straight?": (
                line(Re, overall)[1]
            ),
            "That plots 1/U against 1/Re. The Wilson plot assumes another exponent.": (
                line(1 / Re, overall)[1]
            ),
            "The two axes have changed places. np.polyfit takes the horizontal one first.": (
                line(overall, Re**-0.8)[1]
            ),
            "That is 1/U at the highest flow tested. Extend the line to infinite flow.": (
                call(np.min, overall)
            ),
        },
    )
