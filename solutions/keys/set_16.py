"""Set 16: real tubes."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import numpy as np
from scipy.integrate import fixed_quad
from scipy.optimize import brentq
from sympy import log

from turbteach import correlations, duct_flow, entrance, friction, heated_tube, nusselt
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Corrected, Expression, Function, Number
from turbteach.homework._working import Step, call, named, root, value_of
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "mass_flow": Draw(1.3, 1.5, 0.02, "kg/s"),
        "D_o": Draw(0.037, 0.04, 0.001, "m"),
        "T_water_in": Draw(86, 92, 1, "°C"),
    },
    3: {
        "velocity": Draw(2.4, 2.6, 0.02, "m/s"),
        "pressure_drop": Draw(18500, 21000, 100, "Pa"),
    },
    4: {
        "mass_flow": Draw(0.6, 0.7, 0.01, "kg/s"),
        "T_in": Draw(140, 154, 2, "°C"),
        "T_wall": Draw(35, 45, 1, "°C"),
    },
}

_KELVIN = 273.15

# Problem 1: 30% glycol at 40 °C, around a steel tube
_MU_GLYCOL, _K_GLYCOL = named("`mu_glycol`", 1.29e-3), named("`k_glycol`", 0.483)
_CP_GLYCOL, _PR_GLYCOL = named("`cp_glycol`", 3775), named("`Pr_glycol`", 10.1)
_GLYCOL_IN, _GLYCOL_OUT = named("`T_glycol_in`", 35), named("`T_glycol_out`", 45)
_WATER_OUT = named("`T_water_out`", 50)
_BORE, _D_I, _K_STEEL = named("`bore`", 0.021), named("`D_i`", 0.025), named("`k_steel`", 16)
_H_WATER, _FOULING = named("`h_water`", 6500), named("`fouling`", 3.5e-4)

# Problem 3: water at 60 °C, in an old pipe
_DENSITY, _VISCOSITY = named("`density`", 983), named("`viscosity`", 4.66e-4)
_CONDUCTIVITY, _PR_WATER = named("`conductivity`", 0.651), named("`Pr_water`", 3.0)
_PIPE_BORE, _TAP_SPACING = named("`pipe_bore`", 0.04), named("`tap_spacing`", 5.0)

# Problem 4
_COOLER_BORE, _OIL_OUT, _OIL_PRESSURE = 0.018, 100.0, 5e5

_ORDINARY_MEAN = "That uses the ordinary mean of the two ends' differences. Use the log mean."


def _log_mean(one: Any, other: Any) -> Any:
    return named("the log-mean difference", (one - other) / np.log(one / other))


def key_0a(p: Any) -> Number:
    duty, resistance = named("the duty", 20) * 1000, named("Ω", 0.008)
    ends = named("the larger difference", 40), named("the smaller difference", 10)
    return Number(
        duty * resistance / _log_mean(*ends),
        mistakes={_ORDINARY_MEAN: duty * resistance / (sum(ends) / 2)},
    )


def key_0b(p: Any) -> Number:
    relative = named("ε/D", named("the roughness", 0.1) / named("the bore", 25))
    eps_plus = _in_wall_units(named("Re", 50_000), relative, named("f", 0.0075))
    return Number(
        eps_plus,
        mistakes={"This f is Fanning's, so the root is of f/2, and not of f/8.": eps_plus / 2},
    )


def _beside(working: Any, *tempting: Any) -> Any:
    """The same value, with other givens at hand that a slip may use by mistake."""
    return call(lambda value, *_: value, working, *tempting)


def _annulus(p: Any) -> tuple[Any, Any]:
    """The hydraulic diameter, and Re."""
    D_h = named("the hydraulic diameter", p.D_o - _D_I)
    area = named("the flow's area", np.pi / 4 * (p.D_o**2 - _D_I**2))
    return D_h, named("Re", p.mass_flow * D_h / (area * _MU_GLYCOL), part="1a")


def key_1a(p: Any) -> Number:
    D_h, Re = _annulus(p)
    times_diameter = Re * (p.D_o + _D_I)
    return Number(
        _beside(Re, _BORE),
        mistakes={
            "That is for a round tube of the hydraulic diameter. Use the annulus's true area.": (
                times_diameter / D_h
            ),
            "That counts only the heated wall. The hydraulic diameter counts every wetted one.": (
                times_diameter / _D_I
            ),
            "That is for the outer pipe with nothing inside it.": times_diameter / p.D_o,
            "It looks as if you took the width of the gap for the hydraulic diameter.": Re / 2,
            "That takes the outer pipe's whole section as the area. The tube fills part of it.": (
                Re * (1 - (_D_I / p.D_o) ** 2)
            ),
        },
    )


def _w(Re: Any) -> Any:
    return named("Petukhov's w", 1 / named("1/w", 2.235 * np.log(Re) - 4.64))


def _gnielinski(Re: Any, Pr: Any, w: Any) -> Any:
    below = named("Gnielinski's denominator", 1 + 12.7 * w * (Pr ** (2 / 3) - 1))
    return named("the round tube's Nu", (Re - 1000) * Pr * w**2 / below)


def _annulus_factor(inner: Any, outer: Any) -> Any:
    ratio = named("the ratio of the diameters", inner / outer)
    return named("the factor for an annulus", 0.86 * ratio**-0.16)


def _glycol_film(p: Any) -> Any:
    D_h, Re = _annulus(p)
    Nu = named(
        "the annulus's Nu", _annulus_factor(_D_I, p.D_o) * _gnielinski(Re, _PR_GLYCOL, _w(Re))
    )
    return Nu * _K_GLYCOL / D_h


def key_1b(p: Any) -> Number:
    h, (D_h, Re), Pr = _glycol_film(p), _annulus(p), _PR_GLYCOL
    w, in_a_tube = _w(Re), h / _annulus_factor(_D_I, p.D_o)
    h_per_Nu = h / _gnielinski(Re, Pr, w)
    return Number(
        _beside(h, _BORE),
        mistakes={
            "That is for a round tube at this Re. Apply the factor for an annulus.": in_a_tube,
            "The ratio of the diameters is upside down in the factor for an annulus.": (
                in_a_tube * _annulus_factor(p.D_o, _D_I)
            ),
            "It looks as if the 1000 is missing from Gnielinski's equation.": h * Re / (Re - 1000),
            "Nu and Re are based on the same length. Which is it, in an annulus?": h * D_h / _D_I,
            "That is the Nusselt number. Go on to h.": h * D_h / _K_GLYCOL,
            usual.DARCY: h_per_Nu * _gnielinski(Re, Pr, 2 * w),
            "It looks as if you took w for f. It is already √(f/2).": (
                h_per_Nu * _gnielinski(Re, Pr, np.sqrt(w / 2))
            ),
            "That is what Churchill's equation of 1977 gives, or the exact solution. Use Gnielinski's.": (
                h_per_Nu * call(correlations.churchill_1977, Re=Re, Pr=Pr, fanning=2 * w**2)
            ),
            "That is what the exact solution gives, or Churchill's equation of 1977. Use Gnielinski's.": (
                h_per_Nu * call(nusselt, Re=Re, Pr=Pr)
            ),
            "That is what Dittus–Boelter gives. Use Gnielinski's equation.": (
                h_per_Nu * call(correlations.dittus_boelter, Re=Re, Pr=Pr)
            ),
            "That is what Petukhov's equation gives. Use Gnielinski's.": (
                h_per_Nu * call(correlations.petukhov, Re=Re, Pr=Pr)
            ),
        },
    )


def key_1c(p: Any) -> Number:
    rise, fall = named("the glycol's rise", _GLYCOL_OUT - _GLYCOL_IN), p.T_water_in - _WATER_OUT
    duty = named("the duty", p.mass_flow * _CP_GLYCOL * rise)
    hot_end = named("the difference at the hot end", p.T_water_in - _GLYCOL_OUT)
    cold_end = named("the difference at the cold end", _WATER_OUT - _GLYCOL_IN)
    driving = _log_mean(hot_end, cold_end)
    h = named("the glycol's h", value_of(_glycol_film(p)), part="1b")
    water = named("the water's resistance", 1 / (_H_WATER * np.pi * _BORE))
    scale = named("the scale's resistance", _FOULING / (np.pi * _BORE))
    steel = named("the steel's resistance", np.log(_D_I / _BORE) / (2 * np.pi * _K_STEEL))
    glycol = named("the glycol's resistance", 1 / (h * np.pi * _D_I))
    total = named("Ω", water + scale + steel + glycol)
    per_resistance = duty / driving
    flat = 1 / _H_WATER + _FOULING + (_D_I - _BORE) / (2 * _K_STEEL) + 1 / h
    return Number(
        _beside(duty * total / driving, p.D_o),
        mistakes={
            "That is the length of a clean exchanger. Add the scale.": (
                per_resistance * (total - scale)
            ),
            "The fouling resistance is for a square metre. How much area has a metre of bore?": (
                per_resistance * (total - scale + _FOULING)
            ),
            "It looks as if the steel's resistance is missing.": per_resistance * (total - steel),
            "The steel lies between `bore` and `D_i`. Your logarithm spans the annulus.": (
                per_resistance * (total - steel + np.log(p.D_o / _D_I) / (2 * np.pi * _K_STEEL))
            ),
            "The glycol's film lies on the tube. The hydraulic diameter does not give its area.": (
                per_resistance * (total - glycol + glycol * _D_I / (p.D_o - _D_I))
            ),
            "That gives every layer the tube's outside area. The water and scale have less.": (
                per_resistance * flat / (np.pi * _D_I)
            ),
            "That gives every layer the bore's area. The steel and the glycol have more.": (
                per_resistance * flat / (np.pi * _BORE)
            ),
            _ORDINARY_MEAN: duty * total / ((hot_end + cold_end) / 2),
            "That is for parallel flow. In counterflow, what does each inlet face?": (
                duty * total / _log_mean(p.T_water_in - _GLYCOL_IN, _WATER_OUT - _GLYCOL_OUT)
            ),
            "That uses the difference between the two inlets. Use the log mean of the ends.": (
                duty * total / (p.T_water_in - _GLYCOL_IN)
            ),
            "That uses each stream's own change. The log mean is of differences between them.": (
                duty * total / _log_mean(fall, rise)
            ),
            "That duty has the glycol's flow, but the water's change of temperature.": (
                per_resistance * total * fall / rise
            ),
        },
    )


def key_2a(p: Any) -> Expression:
    phi = symbols("phi")
    ratio = (1 - phi) * log(1 / (1 - 2 * phi)) / (2 * phi)
    parallel_length = ratio / (1 - phi)
    return Expression(
        ratio,
        mistakes={
            "That is upside down. The smaller mean difference needs the greater length.": 1 / ratio,
            "The ordinary means of the two arrangements are equal. Their log means are not.": 1,
            "In parallel flow, both streams have changed by the time that they leave.": (
                (phi - 1) * log(1 - phi) / phi
            ),
            "In counterflow the two inlets are at opposite ends. What does each one face?": (
                parallel_length
            ),
            "In counterflow the two outlets are at opposite ends, so they never face each other.": (
                (1 - 2 * phi) * parallel_length
            ),
            "In counterflow, φ is each stream's own change. You need the gap between the streams.": (
                phi * parallel_length
            ),
            "That has one stream at a fixed temperature in counterflow. Both of them change.": (
                parallel_length * phi / log(1 / (1 - phi))
            ),
            "In parallel flow, φ is each stream's own change. How far apart are the outlets?": (
                log(1 / phi)
            ),
            "Check the top of the log mean in parallel flow. Both streams narrow the gap.": 2
            * ratio,
            "In parallel flow, 2φ is how much the difference shrinks. What is left of it?": (
                (1 - phi) * log(1 / (2 * phi)) / (1 - 2 * phi)
            ),
        },
        domain={phi: (0.1, 0.45)},
    )


def key_2b(p: Any) -> Expression:
    m, n = symbols("m n")
    return Expression(
        (m + n - 5) / m,
        mistakes={
            "That is the exponent of the bore. Go on to that of the length.": m + n - 5,
            "That is how the length goes with the bore. Go on to the pumping power.": m,
            "That is upside down: it gives the length as a power of the pumping.": m / (m + n - 5),
            "To go from the bore to the length, divide by the length's exponent.": m * (m + n - 5),
            "That is for the pressure gradient. The whole drop has the length in it too.": (
                (n - 5) / m
            ),
            "It looks as if the length goes as 1/h. A narrower tube also has less wall.": (
                (m + n - 4) / (m + 1)
            ),
            "Check how the length goes with the bore. More resistance needs more length.": (
                (m - n + 5) / m
            ),
            "It looks as if h goes as Nu. There is a D between them.": (m + n - 6) / (m - 1),
            "Check the pressure drop: it goes as L/D, and not as L alone.": (m + n - 4) / m,
            "The power is the pressure drop times the volume flow, and that flow is fixed.": (
                (m + n - 7) / m
            ),
            "Check the velocity: how it goes with the bore, and its power in the pressure drop.": (
                (m + n - 3) / m
            ),
            "Check the sign of n. Does f rise or fall as the bore shrinks?": (m - n - 5) / m,
            "Check Re. At a fixed mass flow, does it rise or fall as the bore shrinks?": (
                (m + n + 5) / m
            ),
            "Check Re. It has the bore in it, as well as the velocity.": (
                (2 * m + 2 * n - 5) / (2 * m)
            ),
            "That is for a fixed velocity. It is the mass flow that is fixed.": (m + n - 1) / m,
            "That keeps the velocity the same. At a fixed mass flow it depends on the bore.": (
                (m + n + 1) / m
            ),
        },
        domain={m: (0.7, 0.95), n: (0.1, 0.3)},
    )


def _colebrook(
    name: str, Re: Any, relative: Any, logarithm: Any = np.log10, viscous: float = 1.255
) -> Any:
    def imbalance(f: Any) -> Any:
        return 1 / np.sqrt(f) + 4 * logarithm(relative / 3.7 + viscous / (Re * np.sqrt(f)))

    if isinstance(relative, Step) or isinstance(Re, Step):
        return root(name, lambda f: named("Colebrook's equation", imbalance(f)), 1e-4, 1)
    return brentq(imbalance, 1e-4, 1)  # far quicker, where there are no steps to keep


def _in_wall_units(Re: Any, relative: Any, f: Any) -> Any:
    return named("ε⁺", relative * Re * np.sqrt(f / 2))


def _two_rules(
    Re: Any,
    Pr: Any,
    relative: Any,
    fanning: Callable[..., Any] = _colebrook,
    smooth: Callable[..., Any] = correlations.gnielinski,
) -> tuple[Any, Any]:
    """Nu by Norris's rule, and by Bhatti and Shah's law."""
    f, f_s = fanning("the rough wall's f", Re, relative), fanning("the smooth wall's f", Re, 0)
    gain = named("Norris's gain", named("f/f_s", f / f_s) ** (0.68 * Pr**0.215))
    norris = named("the smooth tube's Nu", call(smooth, Re=Re, Pr=Pr)) * gain
    layer = 4.5 * _in_wall_units(Re, relative, f) ** 0.2 * Pr**0.5 - 8.48
    below = named("Bhatti and Shah's denominator", 1 + np.sqrt(f / 2) * layer)
    return named("Norris's Nu", norris), named("Bhatti and Shah's Nu", Re * Pr * (f / 2) / below)


def _rough(Re: Any, Pr: Any, relative: Any, **slip: Any) -> Any:
    return np.minimum(*_two_rules(Re, Pr, relative, **slip))


def _gnielinski_when_rough(Re: Any, Pr: Any, relative: Any) -> Any:
    return _gnielinski(Re, Pr, np.sqrt(_colebrook("f", Re, relative) / 2))


def _smooth_from_petukhov(name: str, Re: Any, relative: Any) -> Any:
    return _colebrook(name, Re, relative) if relative else friction.fanning_petukhov(Re=Re)


_NO_CEILING = (
    "That is Norris's rule alone. Once the wall is fully rough, the gain has a ceiling. "
    "Yours is missing, or is so high that it never applies."
)
_DARCYS_CONSTANT = "The 2.51 belongs to Darcy's form of Colebrook's equation. Our f is Fanning's."


def key_3a(p: Any) -> Function:
    return Function(
        _rough,
        trials=[
            (3e4, 0.71, 0.002),
            (5e4, 7.0, 0.001),
            (1e5, 3.0, 0.004),
            (3e5, 5.0, 0.02),
            (8e5, 0.71, 0.03),
            (1e6, 7.0, 0.03),
        ],
        mistakes={
            _NO_CEILING: lambda *case: _two_rules(*case)[0],
            "That is Bhatti and Shah's law alone. It is too high for a slightly rough wall. "
            "Norris's rule is missing, or yours is so high that it never applies.": (
                lambda *case: _two_rules(*case)[1]
            ),
            "That is the larger of the two rules. Each is too high in the other's range.": (
                lambda *case: np.maximum(*_two_rules(*case))
            ),
            "That is the gain over a smooth tube. Return Nu itself.": (
                lambda Re, Pr, relative: (
                    _rough(Re, Pr, relative) / correlations.gnielinski(Re=Re, Pr=Pr)
                )
            ),
            "That is Gnielinski's equation with the rough wall's f. Use the lesson's two rules.": (
                _gnielinski_when_rough
            ),
            "That takes the smooth tube's Nu from the exact solution. Use Gnielinski's.": (
                partial(_rough, smooth=nusselt)
            ),
            "That takes the smooth tube's Nu from Dittus–Boelter. Use Gnielinski's.": (
                partial(_rough, smooth=correlations.dittus_boelter)
            ),
            "The 2 before the logarithm belongs to Darcy's form of Colebrook's equation.": (
                partial(_rough, fanning=partial(_colebrook, logarithm=lambda x: np.log10(x) / 2))
            ),
            "That takes f_s from Petukhov's formula. Take both factors from Colebrook's.": (
                partial(_rough, fanning=_smooth_from_petukhov)
            ),
            _DARCYS_CONSTANT: partial(_rough, fanning=partial(_colebrook, viscous=2.51)),
            usual.DARCY: partial(_rough, fanning=lambda *case: 4 * _colebrook(*case)),
            usual.LN: partial(_rough, fanning=partial(_colebrook, logarithm=np.log)),
        },
    )


def _pipe_test(p: Any) -> tuple[Any, Any]:
    """Re, and Fanning's f."""
    Re = named("Re", _DENSITY * p.velocity * _PIPE_BORE / _VISCOSITY)
    dynamic = named("the dynamic pressure", _DENSITY * p.velocity**2 / 2)
    return Re, named("Fanning's f", p.pressure_drop / (4 * (_TAP_SPACING / _PIPE_BORE) * dynamic))


def _roughness(Re: Any, f: Any, viscous: float = 1.255, base: float = 10) -> Any:
    """In millimetres."""
    inside = named("Colebrook's bracket", base ** (-1 / (4 * np.sqrt(f))))
    relative = 3.7 * (inside - named("the term with Re", viscous / (Re * np.sqrt(f))))
    in_metres = named("the roughness in metres", named("ε/D", relative) * _PIPE_BORE)
    return 1000 * in_metres


def _roughness_key(Re: Any, f: Any, mistakes: dict[str, Any]) -> Number:
    right = _roughness(Re, f)
    return Number(
        _beside(right, _BORE),
        mistakes={
            usual.DARCY: _roughness(Re, 4 * f),
            "Colebrook's logarithm has the base 10, so the exponential does not undo it.": (
                _roughness(Re, f, base=np.e)
            ),
            "It looks as if Fanning's f went into Darcy's form of Colebrook's equation, or was "
            "divided by 4 once too often.": _roughness(Re, f / 4),
            "That is the roughness over the bore. Give the roughness itself.": (
                right / (1000 * _PIPE_BORE)
            ),
            "That leaves out the term with Re, as if the wall were fully rough. Keep it.": (
                _roughness(Re, f, viscous=0)
            ),
            _DARCYS_CONSTANT: _roughness(Re, f, viscous=2.51),
            **mistakes,
        },
    )


def key_3b(p: Any) -> Number:
    Re, f = _pipe_test(p)
    no_half = "Check the definition of f: the dynamic pressure has a half in it."
    return _roughness_key(Re, f, {no_half: _roughness(Re, f / 2)})


def key_3x(p: Any) -> Number:
    return _roughness_key(named("Re", 200_000), named("Fanning's f", 0.0053), {})


def key_3c(p: Any) -> Number:
    Re, f = _pipe_test(p)
    roughness = named("the roughness", value_of(_roughness(Re, f)), part="3b")
    relative = named("the relative roughness", roughness / 1000 / _PIPE_BORE)
    Nu = named("Nu", call(named("your function", _rough, part="3a"), Re, _PR_WATER, relative))
    h_per_Nu = _CONDUCTIVITY / _PIPE_BORE
    return Number(
        _beside(Nu * _CONDUCTIVITY / _PIPE_BORE, _TAP_SPACING, _BORE),
        mistakes={
            _NO_CEILING: _two_rules(Re, _PR_WATER, relative)[0] * h_per_Nu,
            "It looks as if the roughness went in as metres. Divide it by the bore.": (
                _rough(Re, _PR_WATER, relative * _PIPE_BORE) * h_per_Nu
            ),
            "It looks as if the roughness went in as millimetres. The function wants ε/D.": (
                _rough(Re, _PR_WATER, roughness) * h_per_Nu
            ),
            "That is for a smooth pipe. Use the roughness that you found in (b).": (
                call(correlations.gnielinski, Re=Re, Pr=_PR_WATER) * h_per_Nu
            ),
            "That is the Nusselt number. Go on to h.": Nu,
        },
    )


@lru_cache(maxsize=256)
def _cooler(T_in: float, T_wall: float, mass_flow: float, bore: float, **options: Any) -> Any:
    return heated_tube(
        fluid="oil",
        diameter=bore,
        mass_flow=mass_flow,
        T_in=T_in + _KELVIN,
        T_out=_OIL_OUT + _KELVIN,
        T_wall=T_wall + _KELVIN,
        pressure=_OIL_PRESSURE,
        **options,
    )


def _length_at_inlet_properties(T_in: float, T_wall: float, mass_flow: float, bore: float) -> Any:
    inlet = duct_flow(fluid="oil", T=T_in + _KELVIN, diameter=bore, mass_flow=mass_flow)
    duty = mass_flow * inlet.heat_capacity * (T_in - _OIL_OUT)
    return duty / (inlet.h * np.pi * bore * _log_mean(T_in - T_wall, _OIL_OUT - T_wall))


def _released_length(T_in: float, T_wall: float, mass_flow: float, bore: float) -> float:
    """The second release gave a cooled liquid Sieder and Tate's exponent, 0.14, and not 0.25."""
    tube = partial(duct_flow, fluid="oil", diameter=bore, mass_flow=mass_flow)

    def metres_per_kelvin(T: Any) -> Any:
        oil = tube(T=T + _KELVIN, T_wall=T_wall + _KELVIN)
        h = oil.h / oil.correction * oil.correction ** (0.14 / 0.25)
        return mass_flow * oil.heat_capacity / (np.pi * bore * h * (T - T_wall))

    developed = fixed_quad(metres_per_kelvin, _OIL_OUT, T_in)[0]
    inlet = tube(T=T_in + _KELVIN)
    with_entrance = entrance.mean_nusselt(Re=inlet.Re, Pr=inlet.Pr, x_over_D=developed / bore)
    return float(developed * inlet.Nu / with_entrance)


def key_4a(p: Any) -> Number:
    temperatures = value_of(p.T_in), value_of(p.T_wall)
    given = (*temperatures, value_of(p.mass_flow), _COOLER_BORE)

    def length(mass_flow: float, bore: float) -> Any:
        # Each march is slow, so only a slip that leaves a believable cooler is followed through.
        is_believable = 0.5 < mass_flow < 1.6 and 0.008 < bore < 0.041
        return _cooler(*temperatures, mass_flow, bore).length if is_believable else np.nan

    return Corrected(
        call(length, p.mass_flow, named("`cooler_bore`", _COOLER_BORE)),
        released=_released_length(*given),
        mistakes={
            "That matches the long end of the range. This part asks for the best estimate. If you "
            "did give `.length`, check that the flow and the bore are not those of Problem 1.": (
                _cooler(*given).length_high
            ),
            "That is the short end of the range, which needs h to be at its highest.": (
                _cooler(*given).length_low
            ),
            "That is for an oil that keeps its inlet's properties. Let heated_tube follow them.": (
                call(_length_at_inlet_properties, *given)
            ),
            "That is what Gnielinski's method gives. Leave `method` at its default.": (
                call(lambda: _cooler(*given, method="gnielinski").length)
            ),
        },
    )
