"""Set 02: blending."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from turbteach import blending
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "bead_density": Draw(2200, 4000, 50, "kg/m³"),
        "d": Draw(0.8, 1.6, 0.05, "mm"),
    },
}

_DENSITY, _VISCOSITY, _GRAVITY = 998.2, 1.002e-3, 9.81  # water at 20 °C
_AT_REST, _FULLY_ALIGNED = 0.060, 0.008  # the polymer solution's plateaus, in Pa s
_NO_BUOYANCY = "The water buoys the bead up. Δρ is the difference of the two densities."


def _settling_speeds(millimetres: float, excess_density: float) -> dict[str, float]:
    d, weight = millimetres / 1000, excess_density * _GRAVITY
    return {
        "y_0": weight * d**2 / (18 * _VISCOSITY),
        "y_inf": (4 * weight * d / (3 * 0.44 * _DENSITY)) ** 0.5,
    }


def _crossing(excess_density: float) -> float:
    def gap(millimetres: float) -> float:
        speeds = _settling_speeds(millimetres, excess_density)
        return speeds["y_0"] - speeds["y_inf"]

    return float(brentq(gap, 0.01, 10))


def key_1a(p: Any) -> Number:
    diameter = _crossing(p.bead_density - _DENSITY)
    return Number(
        diameter,
        mistakes={
            usual.RADIUS: 2 * diameter,
            "That is the radius of the bead. Give its diameter.": diameter / 2,
            _NO_BUOYANCY: _crossing(p.bead_density),
        },
    )


def key_1b(p: Any) -> Number:
    b = blending.exponent_from_point(y=0.43, y_0=1, y_inf=1)

    def speed(d: float = p.d, excess: float = p.bead_density - _DENSITY, b: Any = b) -> Any:
        return blending.two_regimes(**_settling_speeds(d, excess), b=b)

    return Number(
        speed(),
        mistakes={
            usual.RADIUS: speed(d=p.d / 2),
            _NO_BUOYANCY: speed(excess=p.bead_density),
            "That lies above both asymptotes. Check the sign of b.": speed(b=-b),
        },
    )


def key_2a(p: Any) -> Expression:
    m, n, b, w = symbols("m n b w")
    return Expression(
        (m + n * w**b) / (1 + w**b),
        mistakes={
            "The ratio is upside down: w is y_∞ over y₀.": (n + m * w**b) / (1 + w**b),
            "That is the slope of y^b. Take the root first.": b * (m + n * w**b) / (1 + w**b),
            "That is the slope of a plain sum. Where is b?": (m + n * w) / (1 + w),
        },
    )


def key_2b(p: Any) -> Expression:
    b, epsilon = symbols("b epsilon")
    return Expression(
        ((1 + epsilon) ** b - 1) ** (1 / b),
        mistakes={
            "That is w^b. Go on to w.": (1 + epsilon) ** b - 1,
            "That puts y^b, and not y, a fraction ε above its asymptote.": epsilon ** (1 / b),
            "That holds only for small ε. Keep the power exact.": (b * epsilon) ** (1 / b),
        },
    )


def _viscosity(blend: Callable[..., Any], ceiling_counts_floor: bool = True) -> Callable[..., Any]:
    def viscosity(shear_rate: float, b: float, q: float) -> Any:
        ceiling = _AT_REST if ceiling_counts_floor else (_AT_REST**b + _FULLY_ALIGNED**b) ** (1 / b)
        return blend(y_0=_FULLY_ALIGNED, y_i=0.4 * shear_rate**-0.6, y_inf=ceiling, b=b, q=q)

    return viscosity


def key_3a(p: Any) -> Function:
    return Function(
        _viscosity(blending.staggered),
        trials=[(0.01, 1.0, -1.0), (20.0, 1.0, -2.0), (150.0, 2.0, -0.7), (1e5, 1.5, -1.0)],
        mistakes={
            "That blends twice, and misses the floor. Blend only the rise above it.": _viscosity(
                blending.three_regimes
            ),
            "That overshoots at rest. The full rise is the ceiling less the floor.": _viscosity(
                blending.staggered, ceiling_counts_floor=False
            ),
        },
    )


def key_4a(p: Any) -> Number:
    from fluids.drag import Clift

    Re = np.geomspace(0.1, 1e5, 60)
    drag = np.array([Clift(value) for value in Re])

    def plain_misfit(b: float) -> float:
        return float(np.sum((blending.two_regimes(y_0=24 / Re, y_inf=0.44, b=b) - drag) ** 2))

    return Number(
        blending.fit_exponent(y=drag, y_0=24 / Re, y_inf=0.44),
        mistakes={
            "That fits C_D itself, so its largest values decide. Fit the logarithm.": (
                minimize_scalar(plain_misfit, bounds=(0.2, 3)).x
            ),
            "That is the exponent from the crossing alone. Use all 60 points.": (
                blending.exponent_from_point(y=Clift(24 / 0.44), y_0=0.44, y_inf=0.44)
            ),
        },
    )
