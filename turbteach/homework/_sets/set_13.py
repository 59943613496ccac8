"""Set 13: the flat plate."""

from functools import partial
from typing import Any

import numpy as np

from turbteach import flat_plate
from turbteach.blending import three_regimes
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Function, Number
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

_DENSITY, _VISCOSITY, _CONDUCTIVITY, _PR = 1.205, 1.82e-5, 0.0259, 0.71  # air at 20 °C
_T_STREAM, _KELVIN = 20.0, 273.15
_PLATE_LENGTH = 0.6
_LOG10_ON_C_F = np.log(10) ** 2


def _gauge_reynolds(p: Any) -> float:
    return float(_DENSITY * p.speed * p.x / _VISCOSITY)


def key_1a(p: Any) -> Number:
    stress = flat_plate.skin_friction(Re_x=_gauge_reynolds(p)) * _DENSITY * p.speed**2 / 2
    return Number(
        stress,
        mistakes={
            usual.LOG10: _LOG10_ON_C_F * stress,
            usual.FANNING: stress / 4,
            "Check the definition of C_f: the dynamic pressure has a half in it.": 2 * stress,
        },
    )


def key_1b(p: Any) -> Number:
    Re_x = _gauge_reynolds(p)
    flux_per_Nu = _CONDUCTIVITY / p.x * (p.T_wall - _T_STREAM)
    plain = flux_per_Nu * flat_plate.turbulent(Re_x=Re_x, Pr=_PR)
    correction = flat_plate.gas_correction(T_wall=p.T_wall + _KELVIN, T_stream=_T_STREAM + _KELVIN)
    with_log10 = flat_plate.turbulent(
        Re_x=Re_x, Pr=_PR, C_f=_LOG10_ON_C_F * flat_plate.skin_friction(Re_x=Re_x)
    )
    return Number(
        plain * correction,
        mistakes={
            usual.CELSIUS: plain * (p.T_wall / _T_STREAM) ** -0.4,
            usual.LOG10: flux_per_Nu * with_log10 * correction,
            "That is the flux at constant properties. Correct it for the hot wall.": plain,
            "The correction is upside down. A hot wall lowers a gas's Nu.": plain / correction,
        },
    )


def key_2a(p: Any) -> Expression:
    n = symbols("n")
    return Expression(
        2 - n,
        mistakes={
            usual.WALL_CONDITION: 1 / n,
            "That is the ratio of the temperature rises. Go on to the coefficients.": 1 / (2 - n),
            "It looks as if h varies as Nu_x does. Nu_x has an x in it.": 1 - n,
        },
        domain={n: (0.2, 0.9)},
    )


def key_2b(p: Any) -> Expression:
    c = symbols("c")
    return Expression(
        (2 * c - 2) ** (-2 / (10 * c - 5)),
        mistakes={
            "That is where the two asymptotes cross. The blend has its least h elsewhere.": 1,
            "That is for a plain sum of the two laws. The blend adds their fifth powers.": (
                (2 * c - 2) ** (-2 / (2 * c - 1))
            ),
            "That is upside down: z is Re_x over Re_l.": (2 * c - 2) ** (2 / (10 * c - 5)),
        },
        domain={c: (1.6, 4)},
    )


def _with_log10_in_eq_7(Re_x: float, Pr: float, Re_l: float) -> Any:
    case: dict[str, Any] = {"Re_x": Re_x, "Pr": Pr, "heating": "uniform-flux"}
    C_f = _LOG10_ON_C_F * flat_plate.skin_friction(Re_x=Re_x)
    return three_regimes(
        y_0=flat_plate.turbulent(Re_x=Re_x, Pr=Pr, C_f=C_f),
        y_i=flat_plate.transitional(**case, Re_l=Re_l),
        y_inf=flat_plate.laminar(**case),
        b=-10,
        q=-1 / 2,
    )


def _local(Re_x: Any, Pr: float, Re_l: float, heating: str = "uniform-flux", c: Any = None) -> Any:
    return flat_plate.local_nusselt(Re_x=Re_x, Pr=Pr, Re_l=Re_l, heating=heating, c=c)


def _with_ln_in_eq_11(Re_x: Any, Pr: float, Re_l: float) -> Any:
    return _local(Re_x, Pr, Re_l, c=0.9922 * np.log(Re_l) - 3.013)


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
            usual.WALL_CONDITION: partial(_local, heating="uniform-temperature"),
            usual.LN: _with_ln_in_eq_11,
            usual.LOG10: _with_log10_in_eq_7,
        },
    )


def key_4a(p: Any) -> Number:
    Re_per_metre = _DENSITY * p.speed / _VISCOSITY
    Re_l = flat_plate.transition_onset(turbulence=p.turbulence / 100)
    Re_x = np.linspace(5e3, Re_per_metre * _PLATE_LENGTH, 1000)
    scale = p.flux / (_CONDUCTIVITY * Re_per_metre)
    rise = scale * Re_x / _local(Re_x, _PR, Re_l)
    laminar = flat_plate.laminar(Re_x=Re_l, Pr=_PR, heating="uniform-flux")
    return Number(
        rise.max(),
        mistakes={
            usual.WALL_CONDITION: max(
                scale * Re_x / _local(Re_x, _PR, Re_l, "uniform-temperature")
            ),
            "That is the rise at the trailing edge. Is h least there?": rise[-1],
            "That is the laminar law at Re_l. The blend has left it by then.": (
                scale * Re_l / laminar
            ),
            "That is the wall's temperature. Give its rise above the stream's.": (
                rise.max() + _T_STREAM
            ),
        },
    )
