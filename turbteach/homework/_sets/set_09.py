"""Set 09: judging correlations."""

from typing import Any

import numpy as np
from scipy.stats import linregress

import turbteach as tt
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.lesson import symbols

GIVEN = {
    1: {"D": Draw(0.12, 0.25, 0.01, "m"), "velocity": Draw(3, 6, 0.25, "m/s")},
    4: {"R_o": Draw(0.06, 0.1, 0.002, "m² K/kW")},
}


def _gnielinski(Re: float, Pr: float, log: Any = np.log10, darcy_over_f: float = 4) -> float:
    half_f = (1.82 * log(Re) - 1.64) ** -2 / darcy_over_f / 2
    return float((Re - 1000) * Pr * half_f / (1 + 12.7 * half_f**0.5 * (Pr ** (2 / 3) - 1)))


def key_1a(p: Any) -> Function:
    return Function(
        _gnielinski,
        trials=[(8e3, 0.7), (5e4, 5.0), (3e5, 120.0), (2e6, 1.5)],
        mistakes={
            usual.LN: lambda Re, Pr: _gnielinski(Re, Pr, log=np.log),
            usual.DARCY: lambda Re, Pr: _gnielinski(Re, Pr, darcy_over_f=1),
            "Gnielinski's formula has Re − 1000 in front, not Re.": (
                lambda Re, Pr: _gnielinski(Re, Pr) * Re / (Re - 1000)
            ),
        },
    )


def key_1b(p: Any) -> Number:
    def factor(Re: float, cooling: bool = False) -> float:
        report = tt.correlations.dittus_boelter(Re=Re, Pr=7, cooling=cooling)
        return float(tt.correlations.gnielinski(Re=Re, Pr=7) / report)

    Re = p.velocity * p.D / 1e-6
    return Number(
        factor(Re),
        mistakes={
            usual.RADIUS: factor(Re / 2),
            "That is upside down. The factor multiplies Dittus–Boelter's h.": 1 / factor(Re),
            "That comes on top of the 1.2. Give the factor that replaces it.": factor(Re) / 1.2,
            "That has Pr^0.3, for a fluid that is cooled. This water is heated.": (
                factor(Re, cooling=True)
            ),
        },
    )


def key_2a(p: Any) -> Expression:
    w, Q, B = symbols("w Q B")
    through_w = B * w * (2 + Q * w) / (1 + Q * w)
    return Expression(
        1 - through_w,
        mistakes={
            "That holds w fixed, but the friction changes with Re too.": 1,
            "The w in the denominator changes with Re as well.": 1 - 2 * B * w,
            "Check the sign of dw/d ln Re: friction falls as Re rises.": 1 + through_w,
        },
        domain={w: (0.03, 0.07), Q: (1, 100)},
    )


def key_2b(p: Any) -> Number:
    B, C = 2.24, 4.64
    ln_Re = (B / 0.2 + C) / B
    return Number(
        np.exp(ln_Re),
        within=0.02,
        mistakes={
            usual.LOG10: 10**ln_Re,
            "That is ln Re. One step remains.": ln_Re,
            "That is for Q = 0, which is Pr = 1, and not for an oil.": np.exp(ln_Re + 1 / 0.2),
        },
    )


def _laboratory_fit() -> tuple[float, float, float]:
    """ln A, n and m. On a full grid the two slopes can be fitted one at a time."""
    Re, Pr = np.meshgrid([1e4, 1.5e4, 2e4, 3e4, 4e4], [4, 5.5, 7])
    ln_Nu = np.log(tt.nusselt(Re=Re, Pr=Pr, method="exact")).ravel()
    n, m = (linregress(np.log(group).ravel(), ln_Nu).slope for group in (Re, Pr))
    return ln_Nu.mean() - n * np.log(Re).mean() - m * np.log(Pr).mean(), n, m


def key_3a(p: Any) -> Number:
    ln_A, n, m = _laboratory_fit()
    return Number(
        [np.exp(ln_A), n, m],
        mistakes={
            usual.LOG10: [np.exp(ln_A / np.log(10)), n, m],
            "The first number is ln A. Give A itself.": [ln_A, n, m],
            "The exponents are in the wrong order. That of Re comes first.": [np.exp(ln_A), m, n],
        },
    )


def key_3b(p: Any) -> Number:
    ln_A, n, m = _laboratory_fit()
    fit = np.exp(ln_A) * 2e6**n * 0.9**m
    exact = tt.solve(Re=2e6, Pr=0.9).Nu
    return Number(
        100 * (fit / exact - 1),
        within=0.02,
        mistakes={
            "That divides by the fit. The exact value is the reference.": 100 * (1 - exact / fit),
            "That is the ratio in percent. The error is its excess over 100.": 100 * fit / exact,
        },
    )


def key_4a(p: Any) -> Number:
    Re = np.linspace(1e4, 5e4, 9)
    overall = 1000 * 0.020 / (0.614 * tt.nusselt(Re=Re, Pr=5.4, method="exact")) + p.R_o
    line = linregress(Re**-0.8, overall)
    return Number(
        line.intercept,
        mistakes={
            "That is the slope of the line. Which number belongs to infinite flow?": line.slope,
            "That is the true R_o. What does the straight line report?": p.R_o,
            "That plots 1/U against Re^0.8. A resistance goes as the reciprocal of h.": (
                linregress(Re**0.8, overall).intercept
            ),
        },
    )
