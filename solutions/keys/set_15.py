"""Set 15: the thermal entrance."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

from turbteach import entrance, flow, limits, nusselt, solve
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.homework._working import as_step, call, marked_as, named, root, value_of
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "speed": Draw(0.2, 0.28, 0.01, "m/s"),
        "length": Draw(1.5, 2.0, 0.05, "m"),
        "T_in": Draw(56, 70, 1, "°C"),
    },
    3: {"Re": Draw(20_000, 50_000, 2_000), "Pr": Draw(18, 44, 2)},
    4: {
        "Re": Draw(20_000, 30_000, 1_000),
        "bore": Draw(0.02, 0.032, 0.001, "m"),
        "L_over_D": Draw(30, 40, 1),
    },
}

# A hydraulic oil, in its tube
_DENSITY, _VISCOSITY = named("the density", 860.0), named("the viscosity", 0.028)
_HEAT_CAPACITY, _CONDUCTIVITY = named("the heat capacity", 1950.0), named("the conductivity", 0.135)
_BORE, _T_WALL = named("the bore", 0.008), named("the wall's temperature", 35.0)

_PR_AIR, _B_AIR, _GOAL = 0.71, 2, 0.02

# Lévêque's coefficients: local and mean at a uniform wall temperature, and local at uniform flux.
_LOCAL = 1 / (math.gamma(4 / 3) * 9 ** (1 / 3))
_MEAN = 1.5 * _LOCAL
_LOCAL_AT_FLUX = math.gamma(2 / 3) / 9 ** (1 / 3)

_LOCAL_LAW = "It looks as if you used Lévêque's local law where his mean belongs."
_LEVEQUE_ALONE = "That comes from Lévêque's mean alone. Use the whole laminar blend."
_STILL_SHIFTED = "The laminar blend is of Nu plus a constant. Take the constant off again."
_FROM_THE_BLEND = "That comes from the entrance blend. Use the full solution."
_FROM_THE_ANALOGY = (
    "It looks as if the developed Nu came from tt.nusselt, which is a formula. Take it from "
    "tt.solve: a small error in it is a large error in the excess."
)


def _leveque(Re: Any, Pr: Any, length: Any, f: Any, lead: float = 0.8075) -> Any:
    """The mean over ``length`` diameters, unless ``lead`` is the coefficient of a local law."""
    return lead * named("Lévêque's bracket", f / 2 * Re**2 * Pr / length) ** (1 / 3)


def key_0a(p: Any) -> Number:
    case = named("Re", 40_000), named("Pr", 5), named("x/D", 0.02), named("f", 0.0056)
    return Number(
        _leveque(*case, lead=0.5384),
        mistakes={
            "That is Lévêque's mean up to x. Use his local law.": _leveque(*case),
            usual.WALL_CONDITION: _leveque(*case, lead=_LOCAL_AT_FLUX),
        },
    )


def key_0b(p: Any) -> Number:
    case = {"Re": named("Re", 40_000), "Pr": named("Pr", 5), "x_over_D": named("the length", 3)}
    return Number(
        call(entrance.mean_nusselt, **case),
        mistakes={
            "That is the local Nu at the end of that length. Give the mean over it.": (
                call(entrance.local_nusselt, **case)
            ),
            "That is Lévêque's mean. Use the full solution.": _leveque(40_000, 5, 3, 0.0056),
        },
    )


def _graetz(p: Any) -> Any:
    Re = named("Re", _DENSITY * p.speed * _BORE / _VISCOSITY)
    Pr = named("Pr", _HEAT_CAPACITY * _VISCOSITY / _CONDUCTIVITY)
    return named("Gz", Re * Pr * named("D/L", _BORE / p.length))


def _laminar_leveque(Gz: Any) -> Any:
    return named("Lévêque's mean", 1.615 * Gz ** (1 / 3))


def _laminar_blend(Gz: Any, developed: float = 4.41) -> Any:
    powers = _laminar_leveque(Gz) ** 3.3 + named("the 4.41", developed) ** 3.3
    return named("the blend's bracket", powers) ** (1 / 3.3) - 0.75


def key_1a(p: Any) -> Number:
    Gz = _graetz(p)
    return Number(
        _laminar_blend(Gz),
        mistakes={
            _LEVEQUE_ALONE: _laminar_leveque(Gz),
            _STILL_SHIFTED: _laminar_blend(Gz) + 0.75,
            usual.RADIUS: _laminar_blend(Gz / 4),
            "Check the Graetz number. It should fall as the tube gets longer.": (
                _laminar_blend(Gz * (p.length / _BORE) ** 2)
            ),
            "It looks as if 3.66 is inside the blend. The developed value must be shifted too.": (
                _laminar_blend(Gz, developed=3.66)
            ),
            "That is a plain blend with 3.66. The laminar blend has a shift in it.": (
                _laminar_blend(Gz, developed=3.66) + 0.75
            ),
            _LOCAL_LAW: _laminar_blend(Gz / 1.5**3),
            "Check your brackets: the cube root is of Gz alone, without the 1.615.": (
                _laminar_blend(Gz / 1.615**2)
            ),
            "Some books define Gz by the mass flow, which puts π/4 in it. Use the lesson's.": (
                _laminar_blend(np.pi / 4 * Gz)
            ),
        },
    )


def key_1b(p: Any) -> Number:
    Gz, at_inlet = _graetz(p), named("the difference at the inlet", p.T_in - _T_WALL)
    Nu = named("the mean Nu", _laminar_blend(Gz), part="1a")

    def fall(mean: Any) -> Any:
        left = named("the share that is left", np.exp(-named("the exponent", 4 * mean / Gz)))
        return at_inlet * (1 - left)

    return Number(
        fall(Nu),
        mistakes={
            _LEVEQUE_ALONE: fall(_laminar_leveque(Gz)),
            "That uses the developed Nu. This oil is still in the entrance.": fall(3.66),
            "That is the outlet's temperature. Give the fall from the inlet.": p.T_in - fall(Nu),
            "That is the difference from the wall that is left at the outlet. How much has gone?": (
                at_inlet - fall(Nu)
            ),
            "That keeps the inlet's temperature difference all along the tube. It shrinks.": (
                at_inlet * 4 * Nu / Gz
            ),
            "It looks as if L/D is missing from the exponent.": fall(Nu * _BORE / p.length),
            "It looks as if the exponent has h in it, where it should have Nu.": (
                fall(Nu * _CONDUCTIVITY / _BORE)
            ),
        },
    )


def key_2a(p: Any) -> Expression:
    Q, W, L, k, mu, alpha, delta_T = symbols("Q W L k mu alpha ΔT")
    stress = mu * alpha / L**2 * (Q / (_MEAN * k * W * delta_T)) ** 3
    return Expression(
        stress,
        within=0.01,
        mistakes={
            "That gives the whole film the h of its downstream edge. Add up the heat along it.": (
                stress * (_MEAN / _LOCAL) ** 3
            ),
            "That gives the whole film the h of its middle. Add up the heat along it.": (
                stress * (_MEAN / _LOCAL) ** 3 / 2
            ),
            "That is β, the slope of the velocity. Go on to the stress, which is μβ.": stress / mu,
            "It looks as if you took h to be k/δ. The exact h has a number in it too.": (
                stress / math.gamma(4 / 3) ** 3
            ),
            "It looks as if the 0.893 multiplies k, where it should multiply δ.": (
                stress / math.gamma(4 / 3) ** 6
            ),
            "It looks as if the 9 is missing from the layer's thickness.": stress / 9,
            "That takes the mean twice. Integrate the local h, or multiply the mean h by L.": (
                stress * (_LOCAL / _MEAN) ** 3
            ),
            usual.WALL_CONDITION: stress * (_LOCAL / _LOCAL_AT_FLUX) ** 3,
        },
    )


def key_2b(p: Any) -> Expression:
    a_plus, Pr, Pr_t = symbols("a^+ Pr Pr_t")
    skin = limits.Nu_inf(a_plus=1000) / 2000  # the coefficient of Eq. 15c
    number = (_LOCAL / skin) ** 3
    return Expression(
        number * Pr_t,
        within=0.01,
        mistakes={
            "That is where Lévêque's mean crosses the limit. Use his local law.": (
                (_MEAN / skin) ** 3 * Pr_t
            ),
            usual.WALL_CONDITION: (_LOCAL_AT_FLUX / skin) ** 3 * Pr_t,
            usual.RADIUS: number * Pr_t / 2,
            usual.NO_PR_T: number,
            usual.UPSIDE_DOWN: number * Pr**2 / Pr_t,
            "That is x/D. Turn it into wall units.": number * Pr_t / (2 * a_plus),
            "It looks as if Lévêque's law has a⁺ for the diameter, which is 2a⁺.": (
                number * Pr_t / 8
            ),
            "It looks as if the limit at large Pr has a⁺ for the diameter, which is 2a⁺.": (
                number * Pr_t * 8
            ),
        },
    )


def _blend(
    Re: Any, Pr: Any, L_over_D: Any, f: Any, Nu_dev: Any, b: Any, lead: float = 0.8075
) -> Any:
    short = named("Lévêque's mean", _leveque(Re, Pr, L_over_D, f, lead))
    return (short**b + Nu_dev**b) ** (1 / b)


def key_3a(p: Any) -> Function:
    return Function(
        lambda *case: marked_as(call(partial(_blend, lead=_MEAN), *case), worked_as=_blend(*case)),
        trials=[
            (5e4, 0.7, 20.0, 0.0053, 108.0, 2.0),
            (2e4, 7.0, 1.5, 0.0067, 160.0, 2.5),
            (1e5, 100.0, 0.05, 0.0046, 1700.0, 3.0),
        ],
        mistakes={
            _LOCAL_LAW: partial(_blend, lead=0.5384),
            "Lévêque's law has f/2 in it, and f is Fanning's factor already.": (
                partial(_blend, lead=0.8075 * math.cbrt(2))
            ),
            "That has f/8, which is for Darcy's factor. This f is Fanning's.": (
                partial(_blend, lead=0.8075 / math.cbrt(4))
            ),
            "The length is upside down. A longer tube has a lower mean Nu.": (
                lambda Re, Pr, L_over_D, *rest: _blend(Re, Pr, 1 / L_over_D, *rest)
            ),
            "That follows the smaller of the two limits. Check the sign of the exponent.": (
                lambda Re, Pr, L_over_D, f, Nu_dev, b: _blend(Re, Pr, L_over_D, f, Nu_dev, -b)
            ),
            "That has Lévêque's mean for laminar flow, in which f = 16/Re. Use the f that is given.": (
                lambda Re, Pr, L_over_D, f, *rest: _blend(Re, Pr, L_over_D, 16 / Re, *rest)
            ),
            "That has the exponent for air built in. Use the b that is given.": (
                lambda Re, Pr, L_over_D, f, Nu_dev, b: _blend(Re, Pr, L_over_D, f, Nu_dev, _B_AIR)
            ),
            "That subtracts the 0.75, which belongs to the laminar blend only.": (
                lambda *case: _blend(*case) - 0.75
            ),
        },
    )


def _developed(**case: Any) -> float:
    return float(solve(**case).Nu)


def key_3b(p: Any) -> Number:
    case = {"Re": value_of(p.Re), "Pr": value_of(p.Pr)}
    f = named("f", call(flow.fanning, Re=p.Re))
    developed = named("the developed Nu", call(partial(_developed, **case)))

    def crossing(lead: float = 0.8075) -> Any:
        return named("L/D at the crossing", f / 2 * p.Re**2 * p.Pr * (lead / developed) ** 3)

    def exponent(L_over_D: Any, full: Any = entrance.mean_nusselt) -> Any:
        mean = named("the full solution's Nu", call(partial(full, **case), x_over_D=L_over_D))
        return np.log(as_step(2)) / np.log(named("the ratio of the two Nu", mean / developed))

    right = exponent(crossing())
    return Number(
        marked_as(exponent(crossing(_MEAN)), worked_as=right),
        mistakes={
            _LOCAL_LAW: exponent(crossing(0.5384)),
            usual.DARCY: exponent(4 * crossing()),
            "That uses the local Nu of the full solution. The blend is of the mean.": (
                exponent(crossing(), entrance.local_nusselt)
            ),
            "That is 1/b. At the crossing, the blend is 2^(1/b) times either limit.": 1 / right,
            "That uses the lesson's crossing, which is for air. Find your mixture's own.": (
                exponent(1.96)
            ),
        },
    )


def _excess(
    L_over_D: float,
    Re: float,
    full: Callable[..., Any] = entrance.mean_nusselt,
    heating: str = "uniform-temperature",
) -> float:
    """The fraction by which the rig's Nu exceeds the developed one."""
    case: dict[str, Any] = {"Re": Re, "Pr": _PR_AIR, "heating": heating}
    return float(full(**case, x_over_D=L_over_D) / _developed(**case) - 1)


def _excess_by_blend(L_over_D: float, Re: float) -> float:
    developed = _developed(Re=Re, Pr=_PR_AIR)
    mean = _blend(Re, _PR_AIR, L_over_D, flow.fanning(Re=Re), developed, _B_AIR)
    return float(value_of(mean) / developed - 1)


def _excess_over_analogy(L_over_D: float, Re: float) -> float:
    mean = entrance.mean_nusselt(Re=Re, Pr=_PR_AIR, x_over_D=L_over_D)
    return float(mean / nusselt(Re=Re, Pr=_PR_AIR) - 1)


_WRONG_EXCESSES: dict[str, Callable[[float, float], float]] = {
    "That is for the local h at the outlet. The rig measures the mean over the sleeve.": (
        partial(_excess, full=entrance.local_nusselt)
    ),
    usual.WALL_CONDITION: partial(_excess, heating="uniform-flux"),
    _FROM_THE_BLEND: _excess_by_blend,
    _FROM_THE_ANALOGY: _excess_over_analogy,
    "That measures the excess against the reported h. Measure it against the developed one.": (
        lambda L_over_D, Re: 1 - 1 / (1 + _excess(L_over_D, Re))
    ),
}


def key_4a(p: Any) -> Number:
    case = {"Re": p.Re, "Pr": named("Pr", _PR_AIR)}
    mean = named("the mean Nu", call(entrance.mean_nusselt, **case, x_over_D=p.L_over_D))
    developed = named("the developed Nu", call(_developed, **case))
    percent = 100 * (mean / developed - 1)
    return Number(
        percent,
        mistakes={
            **{why: 100 * call(wrong, p.L_over_D, p.Re) for why, wrong in _WRONG_EXCESSES.items()},
            "That is the ratio of the two, in percent. Give only the excess.": 100 + percent,
            "That is the ratio of the two. Give the excess, in percent.": mean / developed,
            "That is the difference in Nu. Give it as a percentage.": mean - developed,
            "It looks as if x_over_D was given the length in metres. It wants diameters.": (
                100 * call(_excess, p.L_over_D * p.bore, p.Re)
            ),
        },
    )


def _diameters(excess: Callable[[float, float], float], Re: float, goal: float = _GOAL) -> float:
    return float(brentq(lambda L_over_D: excess(L_over_D, Re) - goal, 1, 2000, rtol=1e-6))


def _mean_against_length(Re: float) -> Callable[[float], float]:
    """The full solution for air as a spline, which is quick to search."""
    lengths = np.geomspace(0.1, 1e5, 120)
    spline = CubicSpline(
        np.log(lengths), entrance.mean_nusselt(Re=Re, Pr=_PR_AIR, x_over_D=lengths)
    )
    return lambda L_over_D: float(spline(np.log(L_over_D)))


def key_4b(p: Any) -> Number:
    Re = value_of(p.Re)
    mean_at, goal = call(_mean_against_length, Re), named("the goal", _GOAL)
    developed = named("the developed Nu", call(partial(_developed, Re=Re, Pr=_PR_AIR)))

    def above_goal(L_over_D: Any) -> Any:
        mean = named("the mean Nu", call(mean_at, L_over_D))
        return named("the excess", mean / developed - 1) - goal

    needed = root("the length in diameters", above_goal, 0.1, 1e5)
    return Number(
        marked_as(call(_diameters, _excess, Re) * p.bore, worked_as=needed * p.bore),
        mistakes={
            **{why: call(_diameters, wrong, Re) * p.bore for why, wrong in _WRONG_EXCESSES.items()},
            "That is the length in diameters. Give it in metres.": needed,
            "That is the length to be added. Give the whole sleeve's.": (needed - p.L_over_D)
            * p.bore,
        },
    )
