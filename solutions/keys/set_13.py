"""Set 13: the flat plate."""

from functools import partial
from typing import Any

import numpy as np

from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
from turbteach.homework._working import call, marked_as, named, value_of
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "speed": Draw(20, 36, 1, "m/s"),
        "x": Draw(0.6, 1.4, 0.05, "m"),
        "T_wall": Draw(50, 80, 2, "°C"),
    },
    4: {
        "speed": Draw(14, 17, 0.5, "m/s"),
        "flux": Draw(600, 900, 20, "W/m²"),
        "turbulence": Draw(1.4, 1.7, 0.05, "%"),
    },
}

_DENSITY, _VISCOSITY = named("the density", 1.205), named("the viscosity", 1.82e-5)  # air, 20 °C
_CONDUCTIVITY, _PR = named("the conductivity", 0.0259), named("Pr", 0.71)
_T_STREAM, _KELVIN = named("the stream's temperature in °C", 20.0), 273.15
_PLATE_LENGTH = named("the plate's length", 0.6)
_UNIFORM_FLUX, _UNIFORM_TEMPERATURE = 0.453, 0.332

_GAS_LAW = "That uses the short form for gases. Use the general turbulent law."
_COLBURN = "That uses Colburn's analogy. Use Lienhard's turbulent law."


def _laminar(Re: Any, Pr: Any, coefficient: float = _UNIFORM_FLUX) -> Any:
    return coefficient * Re**0.5 * Pr ** (1 / 3)


def _white(Re_x: Any, log: Any = np.log) -> Any:
    return named("C_f", 0.455 / log(0.06 * Re_x) ** 2)


def _turbulent(Re_x: Any, Pr: Any, log: Any = np.log) -> Any:
    C_f = _white(Re_x, log)
    denominator = named("the denominator", 1 + 12.7 * (Pr ** (2 / 3) - 1) * np.sqrt(C_f / 2))
    return named("Nu_turb", Re_x * Pr * (C_f / 2) / denominator)


def _gas_law(Re_x: Any, Pr: Any) -> Any:
    return 0.0296 * Re_x**0.8 * Pr**0.6


def _colburn(Re_x: Any, Pr: Any) -> Any:
    return _white(Re_x) / 2 * Re_x * Pr ** (1 / 3)


_WRONG_TURBULENT_LAWS: dict[str, Any] = {
    usual.LOG10: partial(_turbulent, log=np.log10),
    _GAS_LAW: _gas_law,
    _COLBURN: _colburn,
}


def _wrong_frictions(Re_x: Any) -> dict[str, Any]:
    instead = "This part asks for White's formula."
    return {
        usual.LOG10: _white(Re_x, np.log10),
        f"That uses the power law 0.0592 Re_x^−0.2. {instead}": 0.0592 * Re_x**-0.2,
        f"That uses a power law for the mean C_f of a whole plate. {instead}": 0.074 * Re_x**-0.2,
        f"That is the friction of a laminar layer. {instead}": 0.664 * Re_x**-0.5,
    }


def key_0a(p: Any) -> Number:
    density, viscosity = named("the density", 1.2), named("the viscosity", 1.8e-5)
    return Number(density * named("the speed", 6) * (named("the distance", 150) / 1000) / viscosity)


def key_0b(p: Any) -> Number:
    Re_x = named("Re_x", value_of(key_0a(p).value), part="0a")
    k, x = named("the conductivity", 0.026), named("the distance", 0.15)
    return Number(
        named("Nu_x", _laminar(Re_x, _PR, _UNIFORM_TEMPERATURE)) * k / x,
        mistakes={usual.WALL_CONDITION: _laminar(Re_x, _PR) * k / x},
    )


def _gauge_reynolds(p: Any) -> Any:
    return named("Re_x", _DENSITY * p.speed * p.x / _VISCOSITY)


def key_1a(p: Any) -> Number:
    Re_x, dynamic = _gauge_reynolds(p), named("the dynamic pressure", _DENSITY * p.speed**2 / 2)
    stress = _white(Re_x) * dynamic
    return Number(
        stress,
        mistakes={
            **{why: C_f * dynamic for why, C_f in _wrong_frictions(Re_x).items()},
            usual.FANNING: stress / 4,
            "Check the definition of C_f: the dynamic pressure has a half in it.": 2 * stress,
        },
    )


def key_1x(p: Any) -> Number:
    Re_x = named("Re_x", 1e9)
    return Number(_white(Re_x), mistakes=_wrong_frictions(Re_x))


def key_1b(p: Any) -> Number:
    Re_x = _gauge_reynolds(p)
    T_wall = named("the wall's temperature in kelvin", p.T_wall + _KELVIN)
    T_stream = named("the stream's temperature in kelvin", _T_STREAM + _KELVIN)
    ratio = named("the ratio of temperatures", T_wall / T_stream)
    correction = named("the correction", ratio**-0.4)

    def flux(correction: Any = correction, law: Any = _turbulent) -> Any:
        h = named(
            "h", named("the corrected Nu_x", law(Re_x, _PR) * correction) * _CONDUCTIVITY / p.x
        )
        return h * named("the temperature difference", p.T_wall - _T_STREAM)

    return Number(
        flux(),
        mistakes={
            **{why: flux(law=law) for why, law in _WRONG_TURBULENT_LAWS.items()},
            usual.CELSIUS: flux((p.T_wall / _T_STREAM) ** -0.4),
            "That is the flux at constant properties. Correct it for the hot wall.": flux(1),
            "The correction is upside down. A hot wall lowers a gas's Nu.": flux(1 / correction),
            "That is the laminar law. The trip wire makes the layer turbulent.": (
                flux(law=partial(_laminar, coefficient=_UNIFORM_TEMPERATURE))
            ),
        },
    )


def key_1y(p: Any) -> Number:
    case = named("Re_x", 2e6), named("Pr", 7)
    return Number(
        _turbulent(*case), mistakes={why: law(*case) for why, law in _WRONG_TURBULENT_LAWS.items()}
    )


def key_2a(p: Any) -> Expression:
    n = symbols("n")
    return Expression(
        2 - n,
        mistakes={
            usual.WALL_CONDITION: 1 / n,
            "That is the ratio of the temperature rises. Go on to the coefficients.": 1 / (2 - n),
            "It looks as if h varies as Nu_x does. Nu_x has an x in it.": 1 - n,
            "That is the mean of Nu_x. The definition averages the temperature rise.": 1 / (n + 1),
            "That averages the power of z that h has. The rise, j_w/h, has the opposite power.": n,
        },
        domain={n: (0.2, 0.9)},
    )


def _hottest(c: Any) -> Any:
    return (2 * c - 2) ** (-2 / (10 * c - 5))


def key_2b(p: Any) -> Expression:
    c = symbols("c")
    return Expression(
        _hottest(c),
        mistakes={
            "That is where the two asymptotes cross. The blend has its least h elsewhere.": 1,
            "That is for a plain sum of the two laws. The blend adds their fifth powers.": (
                (2 * c - 2) ** (-2 / (2 * c - 1))
            ),
            "That is upside down: z is Re_x over Re_l. Or did a fraction turn over as you solved?": (
                1 / _hottest(c)
            ),
            "To turn Nu_x into h, divide both laws by z. You have divided only the laminar one.": (
                _hottest(c + 1)
            ),
            "The base is right, but not its exponent. Check the signs as you gather the powers of z.": (
                (2 * c - 2) ** (-2 / (10 * c - 15))
            ),
        },
        domain={c: (1.6, 4)},
    )


def _slope(Re_l: Any, log: Any = np.log10) -> Any:
    return named("c", 0.9922 * log(Re_l) - 3.013)


def _blend(laminar: Any, transition: Any, turbulent: Any, exponent: float = -1 / 2) -> Any:
    return (laminar**5 + (transition**-10 + turbulent**-10) ** exponent) ** (1 / 5)


def _local(
    Re_x: Any,
    Pr: Any,
    Re_l: Any,
    coefficients: tuple[float, float] = (_UNIFORM_FLUX, _UNIFORM_FLUX),
    slope: Any = _slope,
    turbulent: Any = _turbulent,
    blend: Any = _blend,
) -> Any:
    Nu_lam = named("Nu_lam", _laminar(Re_x, Pr, coefficients[0]))
    Nu_l = named("Nu_l", _laminar(Re_l, Pr, coefficients[1]))
    Nu_trans = named("Nu_trans", Nu_l * (Re_x / Re_l) ** slope(Re_l))
    return blend(Nu_lam, Nu_trans, turbulent(Re_x, Pr))


_at_uniform_temperature = partial(_local, coefficients=(_UNIFORM_TEMPERATURE,) * 2)


def key_3a(p: Any) -> Function:
    return Function(
        _local,
        trials=[
            (2e4, 0.71, 2e5),
            (2.8e5, 0.71, 2e5),
            (2e6, 0.71, 2e5),
            (1.2e5, 6.0, 6e4),
            (9e5, 100.0, 1e5),
        ],
        mistakes={
            **{why: partial(_local, turbulent=law) for why, law in _WRONG_TURBULENT_LAWS.items()},
            usual.WALL_CONDITION: _at_uniform_temperature,
            usual.LN: partial(_local, slope=partial(_slope, log=np.log)),
            "Nu_l still has the 0.332 of a uniform temperature. It must lie on your laminar law.": (
                partial(_local, coefficients=(_UNIFORM_FLUX, _UNIFORM_TEMPERATURE))
            ),
            "Nu_lam still has the 0.332 of a uniform temperature, though Nu_l is right.": (
                partial(_local, coefficients=(_UNIFORM_TEMPERATURE, _UNIFORM_FLUX))
            ),
            "That has the c = 2 of the lesson's panel. Work c out from Re_l.": (
                partial(_local, slope=lambda _: 2)
            ),
            "That adds 4% to the turbulent law, which serves for a uniform flux as it stands.": (
                partial(_local, turbulent=lambda *case: 1.04 * _turbulent(*case))
            ),
            "That is hardly more than the laminar law. Check the inner bracket's exponents.": (
                partial(_local, blend=partial(_blend, exponent=-1 / 10))
            ),
            "That switches sharply from one law to the next. Lienhard's equation blends them.": partial(
                _local, blend=lambda laminar, *others: np.maximum(laminar, np.minimum(*others))
            ),
        },
    )


def _at_each(function: Any, *case: Any) -> Any:
    """A student's function need only take one value at a time."""
    return function(*case) if function is _local else np.vectorize(function)(*case)


def key_4a(p: Any) -> Number:
    Re_per_metre = _DENSITY * p.speed / _VISCOSITY
    x = named("x", call(np.linspace, 0.005, _PLATE_LENGTH, 600))
    heater = partial(call, _at_each, named("your function", _local, part="3a"))

    def onset(percent: Any) -> Any:
        return named("Re_l", 3.6e5 * percent**-1.25)

    def rise(x: Any, Re_l: Any, nusselt: Any = heater) -> Any:
        Nu_x = named("Nu_x", nusselt(named("Re_x", Re_per_metre * x), _PR, Re_l))
        return p.flux / named("h", Nu_x * _CONDUCTIVITY / x)

    def laminar(Re_x: Any, Pr: Any, _: Any) -> Any:
        return _laminar(Re_x, Pr)

    Re_l, too_late = onset(p.turbulence), onset(p.turbulence / 100)
    peak, x_l = call(np.max, rise(x, Re_l)), Re_l / Re_per_metre
    unit = "Check the unit of the turbulence: `p4.turbulence` is in percent, as Mayle's formula needs it"
    finer = call(np.linspace, 5e3 / Re_per_metre, _PLATE_LENGTH, 1000)
    return Number(
        marked_as(call(np.max, rise(finer, Re_l)), worked_as=peak),
        mistakes={
            usual.WALL_CONDITION: call(np.max, rise(x, Re_l, _at_uniform_temperature)),
            "That is the rise at the trailing edge. Is h least there?": rise(_PLATE_LENGTH, Re_l),
            "That is the laminar law at Re_l. The blend has left it by then.": (
                rise(x_l, Re_l, laminar)
            ),
            "That is the rise at Re_l, where transition starts. The peak comes a little before it.": (
                rise(x_l, Re_l)
            ),
            "That is the wall's temperature. Give its rise above the stream's.": peak + _T_STREAM,
            "That is the mean rise along the mat. Find the greatest.": call(np.mean, rise(x, Re_l)),
            # A Re_l far too high never starts the climb. One far too low makes c negative, so that
            # there is no climb. Either way the laminar law holds to the end.
            f"That is the rise at the end of a mat that stays laminar throughout. {unit}, so "
            "neither divide it by 100 to make a fraction, nor multiply it by 100.": (
                rise(_PLATE_LENGTH, Re_l, laminar)
            ),
            f"That peak lies far beyond the end of the mat. {unit}, and not a fraction.": (
                rise(_hottest(_slope(too_late)) * too_late / Re_per_metre, too_late)
            ),
        },
    )
