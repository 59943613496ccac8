"""Set 02: blending."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import minimize_scalar

from turbteach import blending
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.homework._working import as_step, call, marked_as, named
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "bead_density": Draw(2200, 4000, 50, "kg/m³"),
        "d": Draw(0.8, 1.6, 0.05, "mm"),
    },
}

# Water at 20 °C
_DENSITY, _VISCOSITY = named("the water's density", 998.2), named("the viscosity", 1.002e-3)
_GRAVITY = named("g", 9.81)
# The polymer solution's plateaus, in Pa s
_AT_REST, _FULLY_ALIGNED = named("`at_rest`", 0.060), named("`fully_aligned`", 0.008)
_NO_BUOYANCY = "The water buoys the bead up. Δρ is the difference of the two densities."


def _blend(one: Any, other: Any, b: Any) -> Any:
    return (one**b + other**b) ** (1 / b)


def key_0a(p: Any) -> Number:
    y_0, y_inf, b = named("y₀", 3), named("y_∞", 5), named("b", -1.5)
    return Number(
        _blend(y_0, y_inf, b),
        mistakes={
            "That is y^b. Take the bth root of the sum.": y_0**b + y_inf**b,
            "That lies above both asymptotes. Check the sign of b.": _blend(y_0, y_inf, -b),
        },
    )


def key_0b(p: Any) -> Expression:
    t = symbols("t")
    slope = (2 + t) / (1 + t)
    return Expression(
        slope,
        mistakes={
            "That is dy/dt. Multiply it by t/y.": slope * t / (1 + t),
            "That is d ln y/dt. The slope against ln t has a factor t as well.": slope / t,
        },
    )


def _excess_density(p: Any) -> Any:
    return named("Δρ", p.bead_density - _DENSITY)


def _settling_speeds(d: Any, excess: Any) -> tuple[Any, Any]:
    return (
        named("v₀", excess * _GRAVITY * d**2 / (18 * _VISCOSITY)),
        named("v_∞", np.sqrt(4 * excess * _GRAVITY * d / (as_step(3) * 0.44 * _DENSITY))),
    )


def key_1a(p: Any) -> Number:
    def crossing(excess: Any) -> Any:
        v_0, v_inf = _settling_speeds(1.0, excess)  # their ratio goes as d^(−3/2)
        return 1000 * named("the diameter in metres", (v_inf / v_0) ** (2 / 3))

    diameter = crossing(_excess_density(p))
    return Number(
        diameter,
        mistakes={
            usual.RADIUS: 2 * diameter,
            "That is the radius of the bead. Give its diameter.": diameter / 2,
            _NO_BUOYANCY: crossing(p.bead_density),
            "That is `p1.d`, the bead of part (b). Here you choose the bead yourself.": p.d,
            "That is the speed at the crossing. Give the diameter there.": (
                _settling_speeds(diameter / 1000, _excess_density(p))[0]
            ),
        },
    )


def key_1b(p: Any) -> Number:
    measured = named("the measured v/v₀", 0.43)
    b = named("b", np.log(as_step(2)) / np.log(measured))
    d, excess = named("the diameter in metres", p.d / 1000), _excess_density(p)
    v_0, v_inf = _settling_speeds(d, excess)
    return Number(
        _blend(v_0, v_inf, b),
        mistakes={
            usual.RADIUS: _blend(*_settling_speeds(d / 2, excess), b),
            _NO_BUOYANCY: _blend(*_settling_speeds(d, p.bead_density), b),
            "That lies above both asymptotes. Check the sign of b.": _blend(v_0, v_inf, -b),
            "That is v^b. Take the bth root of the sum.": v_0**b + v_inf**b,
            "That is 43% of this bead's v₀. The 43% holds only at the crossing.": measured * v_0,
            "That is 43% of this bead's v_∞. The 43% holds only at the crossing.": measured * v_inf,
        },
    )


def key_2a(p: Any) -> Expression:
    x, m, n, b, w = symbols("x m n b w")
    slope = (m + n * w**b) / (1 + w**b)
    return Expression(
        slope,
        mistakes={
            "The ratio is upside down: w is y_∞ over y₀.": (n + m * w**b) / (1 + w**b),
            "That is the slope of y^b. Take the root first.": b * slope,
            "That is the slope of a plain sum. Where is b?": (m + n * w) / (1 + w),
            "That is the slope of y₀ alone. Since w changes with x, differentiate before you "
            "put it in.": m,
            "That is d ln y/dx. The slope against ln x has a factor x as well.": slope / x,
            "That is the slope at the crossing only. Find it for any w.": (m + n) / 2,
            "That divides x dy/dx by y₀. Divide by the blend itself.": (
                slope * (1 + w**b) ** (1 / b)
            ),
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
            "That holds only if b = 1. A power or a root of a sum cannot be taken term by term.": (
                epsilon
            ),
            "That is y/y₀. The question asks for w, which is y_∞/y₀.": 1 + epsilon,
        },
    )


def _ramp(shear_rate: Any) -> Any:
    return named("the ramp", named("K", 0.4) * shear_rate**-0.6)


def _staggered(shear_rate: Any, b: Any, q: Any, height: Any = None) -> Any:
    height = height or named("the full height of the rise", _AT_REST**b - _FULLY_ALIGNED**b)
    rise = named("the rise above the floor", (_ramp(shear_rate) ** (b * q) + height**q) ** (1 / q))
    return (_FULLY_ALIGNED**b + rise) ** (1 / b)


def key_3a(p: Any) -> Function:
    return Function(
        _staggered,
        trials=[(0.01, 1.0, -1.0), (20.0, 1.0, -2.0), (150.0, 2.0, -0.7), (1e5, 1.5, -1.0)],
        mistakes={
            "That blends twice, and misses the floor. Blend only the rise above it.": (
                lambda rate, b, q: _blend(_blend(_FULLY_ALIGNED, _ramp(rate), b), _AT_REST, b * q)
            ),
            "That overshoots at rest. The full rise is the ceiling less the floor.": (
                lambda rate, b, q: _staggered(rate, b, q, _AT_REST**b)
            ),
            "Raise the ceiling and the floor to the power b before you subtract them.": (
                lambda rate, b, q: _staggered(rate, b, q, (_AT_REST - _FULLY_ALIGNED) ** b)
            ),
            "That is the simple form, with b = 1 and q = −1. Use the exponents that are passed in.": (
                lambda rate, b, q: _staggered(rate, 1, -1)
            ),
        },
    )


def key_4a(p: Any) -> Number:
    from fluids.drag import Clift

    Re = np.geomspace(0.1, 1e5, 60)
    drag = np.array([Clift(value) for value in Re])
    stokes = named("the asymptote at small Re", 24 / as_step(Re))
    plateau = named("the asymptote at large Re", 0.44)

    def squares(blend: Any) -> Any:
        return np.sum(np.log(blend / drag) ** 2)

    def search(misfit: Callable[..., Any], bounds: Any = (0.05, 5), blend: Any = _blend) -> Any:
        def least(y_0: Any, y_inf: Any) -> Any:
            return minimize_scalar(lambda b: misfit(blend(y_0, y_inf, b)), bounds=bounds).x

        return call(least, stokes, plateau)

    right = search(squares)
    return Number(
        marked_as(blending.fit_exponent(y=drag, y_0=24 / Re, y_inf=0.44), worked_as=right),
        mistakes={
            "That fits C_D itself, so its largest values decide. Fit the logarithm.": search(
                lambda blend: np.sum((blend - drag) ** 2)
            ),
            "That is the exponent from the crossing alone. Use all 60 points.": (
                blending.exponent_from_point(y=Clift(24 / 0.44), y_0=0.44, y_inf=0.44)
            ),
            "That only makes the errors cancel. Square each one before you add them up.": search(
                lambda blend: np.sum(np.log(blend / drag)) ** 2
            ),
            "That fits the fractional errors, which is close. Use the errors in ln C_D.": search(
                lambda blend: np.sum((blend / drag - 1) ** 2)
            ),
            "That makes the worst error least. Add up the squares of all 60.": search(
                lambda blend: np.max(np.log(blend / drag) ** 2)
            ),
            "That adds up the sizes of the errors. Add up their squares.": search(
                lambda blend: np.sum(abs(np.log(blend / drag)))
            ),
            "Your blend lacks its root. The sum of the two powers is C_D^b.": search(
                squares, blend=lambda y_0, y_inf, b: y_0**b + y_inf**b
            ),
            "That is b = 1, a plain sum. If it is one of your bounds, widen them.": 1,
            "That is the least value of the sum. The exponent that gives it is in `.x`.": call(
                squares, _blend(stokes, plateau, right)
            ),
            "That is negative, and is where a search with the fin's bounds stops. Does the drag lie "
            "above its asymptotes, or below?": search(squares, bounds=(-5, -1)),
        },
    )
