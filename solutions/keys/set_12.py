"""Set 12: plates and ducts."""

from functools import cache, lru_cache
from typing import Any

import numpy as np
import pandas as pd
import sympy as sp

from turbteach import data_file, flow, nusselt
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Number
from turbteach.homework._working import call, named, root
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "gap": Draw(0.02, 0.03, 0.001, "m"),
        "velocity": Draw(18, 28, 0.5, "m/s"),
        "T_wall": Draw(380, 480, 5, "°C"),
    },
    4: {
        "gap": Draw(0.025, 0.035, 0.001, "m"),
        "velocity": Draw(6.5, 9, 0.1, "m/s"),
        "absorbed": Draw(550, 800, 10, "W/m²"),
    },
}

_ZERO_CELSIUS = 273.15
_HOT_AIR = named("the air's temperature in °C", 150)
_HOT_KELVIN = named("the air's temperature in kelvin", _HOT_AIR + _ZERO_CELSIUS)
_WARM_KELVIN = named("the air's temperature in kelvin", 40 + _ZERO_CELSIUS)
_JONES = named("φ*", 2 / 3)

_nusselt = lru_cache(maxsize=1024)(nusselt)  # a diagnosis asks for the same case many times


def key_0a(p: Any) -> Number:
    width, depth = named("the width", 80), named("the depth", 20)
    area = named("the area", width * depth)
    return Number(
        4 * area / named("the perimeter", 2 * (width + depth)),
        mistakes={
            "That counts only the heated wall, or is the width. All four walls drag on the fluid.": (
                4 * area / width
            ),
            "That is twice the depth, which holds only when the side walls are negligible.": (
                2 * depth
            ),
            "That is the circle of the same area. The hydraulic diameter needs the perimeter.": (
                np.sqrt(4 * area / np.pi)
            ),
        },
    )


def _first_plate(q: Any, even: Any, odd: Any) -> Any:
    return (1 + q) / (2 * even) + (1 - q) / (2 * odd)


def key_0b(p: Any) -> Number:
    q, even, odd = named("q", 0.4), named("Nu_even", 80), named("Nu_odd", 50)
    return Number(
        1 / _first_plate(q, even, odd),
        mistakes={
            "That adds shares of the two Nu. It is the temperature differences, 1/Nu, that add.": (
                (1 + q) / 2 * even + (1 - q) / 2 * odd
            ),
        },
    )


def _hydraulic_diameter(p: Any) -> Any:
    return named("the hydraulic diameter", 2 * p.gap)


def _hot_density(T: Any = _HOT_KELVIN) -> Any:
    return named("the density", named("the pressure", 101_325) / (named("R_air", 287.05) * T))


def _hot_reynolds(p: Any, density: Any, D: Any) -> Any:
    return named("Re", density * p.velocity * D / named("the viscosity", 2.403e-5))


def key_1a(p: Any) -> Number:
    D, density = _hydraulic_diameter(p), _hot_density()

    def gradient(
        D: Any = D, phi: Any = _JONES, density: Any = density, fanning: Any = flow.fanning
    ) -> Any:
        Re_star = named("Re*", phi * _hot_reynolds(p, density, D))
        f = named("Fanning's f", call(fanning, Re=Re_star))
        return 4 * named("the wall stress", f * density * p.velocity**2 / 2) / D

    return Number(
        gradient(),
        mistakes={
            usual.GAP: gradient(D=p.gap),
            usual.CELSIUS: gradient(density=_hot_density(_HOT_AIR)),
            usual.DARCY: 4 * gradient(),
            usual.FANNING: gradient() / 4,
            "That is the tube's friction at the ordinary Re. Use Jones's Re*.": gradient(phi=1),
            "It looks as if you divided Re by φ*. Multiply.": gradient(phi=1 / _JONES),
            "That has a square duct's φ*. For wide plates, α is zero.": gradient(phi=1.125),
            "φ* belongs only in the Re at which you read f. The force balance keeps the true D.": (
                gradient() / _JONES
            ),
            "φ* multiplies Re, and not f.": _JONES * gradient(phi=1),
            "That is the laminar friction. Look at your Re: this flow is turbulent.": (
                gradient(fanning=lambda Re: 16 / Re)
            ),
            "That has the density at the wall's temperature. Take it at the mixed mean.": (
                gradient(density=_hot_density(p.T_wall + _ZERO_CELSIUS))
            ),
        },
    )


def key_1b(p: Any) -> Number:
    D, Pr, k = _hydraulic_diameter(p), named("Pr", 0.698), named("the conductivity", 0.0350)
    T_wall = named("the wall's temperature in kelvin", p.T_wall + _ZERO_CELSIUS)
    ratio = named("the ratio of temperatures", _HOT_KELVIN / T_wall)
    correction = named("the correction", ratio**0.5)

    def flux(correction: Any = correction, D: Any = D, phi: Any = None, **options: str) -> Any:
        Re = _hot_reynolds(p, _hot_density(), D)
        case = {"geometry": "tube", "heating": "uniform-temperature", "method": "exact"} | options
        Nu_cp = named("Nu_cp", call(_nusselt, Re=Re if phi is None else phi * Re, Pr=Pr, **case))
        h = named("h", named("the corrected Nu", Nu_cp * correction) * k / D)
        return h * named("the temperature difference", p.T_wall - _HOT_AIR)

    return Number(
        flux(),
        mistakes={
            usual.CELSIUS: flux((_HOT_AIR / p.T_wall) ** 0.5),
            usual.GAP: flux(D=p.gap),
            "That is for constant properties. Correct it for the hot wall.": flux(1),
            "The ratio of temperatures is upside down. A hot wall lowers a gas's Nu.": (
                flux(1 / correction)
            ),
            "That has Jones's Re*, which is only for friction. Take Nu at the ordinary Re.": (
                flux(phi=_JONES)
            ),
            "That has the exponent for a liquid. A gas has its own.": flux(ratio**0.11),
            "That is Dittus–Boelter's Nu. This part asks for the exact solution.": (
                flux(method="dittus-boelter")
            ),
        },
    )


def _second_plate() -> Any:
    q, even, odd = symbols("q Nu_even Nu_odd")
    return (1 + q) / (2 * even) - (1 - q) / (2 * odd)


def key_2a(p: Any) -> Expression:
    q, even, odd = symbols("q Nu_even Nu_odd")
    return Expression(
        _second_plate(),
        mistakes={
            "That is the first plate. One of the two parts changes sign across the gap.": (
                _first_plate(q, even, odd)
            ),
            "That is in units of the second plate's own flux. Use the first's.": (
                _first_plate(1 / q, even, odd)
            ),
            "The whole has the wrong sign. It is the odd part that changes sign across the gap.": (
                -_second_plate()
            ),
            "Each Nu belongs below the line. Put brackets round each denominator.": (
                (1 + q) / 2 * even - (1 - q) / 2 * odd
            ),
            "That changes the sign of q. The fluxes are as before: only the wall is another.": (
                _first_plate(-q, even, odd)
            ),
            "That scales the first plate's temperature by q. But each flux affects both plates.": (
                q * _first_plate(q, even, odd)
            ),
        },
    )


def key_2b(p: Any) -> Expression:
    q, even, odd = symbols("q Nu_even Nu_odd")
    second_plate = named("the second plate's temperature", _second_plate(), part="2a")
    return Expression(
        call(lambda temperature: sp.solve(temperature, q)[0], second_plate),
        mistakes={
            "That q brings the first plate to the mixed mean, not the second.": (
                (even + odd) / (even - odd)
            ),
            "That q makes the two plates equally hot. Compare the second with the mixed mean.": 1,
            "That q insulates the second plate, which leaves it cooler than the mixed mean.": 0,
        },
    )


def key_3a(p: Any) -> Number:
    table = pd.read_csv(data_file("duct-measurements.csv"))
    rows = table.query("source == 'James et al.' and Re >= 10_000")

    def nusselts(**options: str) -> tuple[Any, Any]:
        case = {"geometry": "plates", "heating": "one-wall", "method": "exact"} | options
        predicted = call(nusselt, Re=rows.Re.to_numpy(), Pr=rows.Pr.to_numpy(), **case)
        return named("the predicted Nu", predicted), named("the measured Nu", rows.Nu.to_numpy())

    def best_factor(predicted: Any, measured: Any) -> Any:
        share = named("predicted over measured", predicted / measured)
        return call(np.sum, share) / call(np.sum, share**2)

    predicted, measured = nusselts()
    share = predicted / measured
    return Number(
        best_factor(predicted, measured),
        within=0.003,
        mistakes={
            "That makes the mean deviation zero, which is not the least RMS.": (
                1 / call(np.mean, share)
            ),
            "That is the mean of measured over predicted, which does not give the least RMS.": (
                call(np.mean, 1 / share)
            ),
            "That is the mean of predicted over measured. C must make the RMS deviation least.": (
                call(np.mean, share)
            ),
            "That is the ratio of the two totals, which does not give the least RMS.": (
                call(np.sum, measured) / call(np.sum, predicted)
            ),
            "That fits the differences in Nu. A deviation is relative: divide by the measured Nu.": (
                call(np.sum, predicted * measured) / call(np.sum, predicted**2)
            ),
            "That fits the logarithms, which is not quite the deviation that is defined here.": (
                np.exp(-call(np.mean, np.log(share)))
            ),
            "That divides each difference by the predicted Nu. Divide by the measured one.": (
                1 / best_factor(measured, predicted)
            ),
            "That is for plates with both walls heated.": (
                best_factor(*nusselts(heating="uniform-flux"))
            ),
            "That is for a tube. Give tt.nusselt the geometry and the heating.": (
                best_factor(*nusselts(geometry="tube", heating="uniform-temperature"))
            ),
        },
    )


@cache
def _in_numbers(temperature: Any) -> Any:
    return sp.lambdify(symbols("q Nu_even Nu_odd"), temperature)


def _collector(
    p: Any,
    emissivity: float = 0.85,
    D: Any = None,
    T_air: Any = _WARM_KELVIN,
    first: Any = _first_plate,
    second: Any = None,
    first_share: Any = lambda q: 1 / (1 + q),
) -> tuple[Any, Any]:
    """How far the upper plate and the lower are above the air."""
    density, viscosity = named("the density", 1.127), named("the viscosity", 1.917e-5)
    k, exchange = named("the conductivity", 0.02735), named("the emissivity", emissivity) * 5.670e-8
    D = D or _hydraulic_diameter(p)
    second = second or call(_in_numbers, named("your formula", _second_plate(), part="2a"))
    Re = named("Re", density * p.velocity * D / viscosity)
    case = {"Re": Re, "Pr": named("Pr", 0.705), "geometry": "plates", "method": "exact"}
    even = named("Nu_even", call(_nusselt, **case, heating="uniform-flux"))
    odd = named("Nu_odd", call(_nusselt, **case, heating="opposed-temperatures"))

    def plates(q: Any) -> tuple[Any, Any, Any]:
        j_1 = named("j₁", p.absorbed * first_share(q))
        unit = j_1 * D / k
        return j_1, unit * first(q, even, odd), unit * call(second, q, even, odd)

    def imbalance(q: Any) -> Any:
        j_1, upper, lower = plates(q)
        T_1, T_2 = named("T₁", T_air + upper), named("T₂", T_air + lower)
        return named("the radiation", exchange * (T_1**4 - T_2**4)) - q * j_1

    return plates(root("q", imbalance, -0.2, 1))[1:]


def _wrong_collectors(p: Any) -> dict[str, dict[str, Any]]:
    return {
        usual.GAP: {"D": p.gap},
        "That treats each plate as if the other were insulated. Each flux affects both.": {
            "first": lambda q, *Nu: _first_plate(0, *Nu),
            "second": lambda q, *Nu: q * _first_plate(0, *Nu),
        },
        "That gives the air all of the absorbed flux as j₁. Take off what is radiated.": {
            "first_share": lambda q: 1
        },
        "That has the lower plate at the air's temperature. Problem 2 gives its own.": {
            "second": lambda *_: 0
        },
    }


def key_4a(p: Any) -> Number:
    upper, lower = _collector(p)
    return Number(
        upper,
        within=0.005,
        mistakes={
            **{why: _collector(p, **fault)[0] for why, fault in _wrong_collectors(p).items()},
            # In Celsius the radiation is so small that a rounded answer might be either mistake.
            f"{usual.CELSIUS} Or did you leave out the radiation?": _collector(p, T_air=40)[0],
            "That has no radiation in it. Is it left out, or does your working make T₂ equal T₁?": (
                _collector(p, emissivity=0)[0]
            ),
            "That is the lower plate's excess. The question asks for the upper one's.": lower,
            "That is the upper plate's temperature in °C. Give its excess over the air's.": upper
            + 40,
            "That is the upper plate's temperature in kelvin. Give its excess over the air's.": (
                upper + _WARM_KELVIN
            ),
        },
    )


def key_4x(p: Any) -> Number:
    def difference(emissivity: float = 0.1, **fault: Any) -> Any:
        upper, lower = _collector(p, emissivity, **fault)
        return named("T₁ − T_m", upper) - named("T₂ − T_m", lower)

    return Number(
        difference(),
        mistakes={
            **{why: difference(**fault) for why, fault in _wrong_collectors(p).items()},
            "That still has the emissivity of (a).": difference(0.85),
        },
    )
