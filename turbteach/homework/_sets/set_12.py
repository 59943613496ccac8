"""Set 12: plates and ducts."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import fixed_point

from turbteach import corrections, data_file, ducts, flow, nusselt
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Expression, Number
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
_HOT_AIR = 150  # °C
_HOT_VISCOSITY, _HOT_CONDUCTIVITY, _HOT_PR = 2.403e-5, 0.0350, 0.698
_WARM_AIR = 40  # °C
_WARM_DENSITY, _WARM_VISCOSITY, _WARM_CONDUCTIVITY, _WARM_PR = 1.127, 1.917e-5, 0.02735, 0.705
_RADIATION = 0.85 * 5.670e-8  # the emissivity times σ


def _hot_density(zero: float = _ZERO_CELSIUS) -> float:
    return 101_325 / (287.05 * (_HOT_AIR + zero))


def key_1a(p: Any) -> Number:
    jones = ducts.jones_factor(aspect_ratio=0)

    def gradient(D: float = 2 * p.gap, phi: float = jones, zero: float = _ZERO_CELSIUS) -> float:
        density = _hot_density(zero)
        darcy = flow.darcy(Re=phi * density * p.velocity * D / _HOT_VISCOSITY)
        return float(darcy * density * p.velocity**2 / (2 * D))

    return Number(
        gradient(),
        mistakes={
            usual.GAP: gradient(D=p.gap),
            usual.CELSIUS: gradient(zero=0),
            usual.DARCY: 4 * gradient(),
            usual.FANNING: gradient() / 4,
            "That is the tube's friction at the ordinary Re. Use Jones's Re*.": gradient(phi=1),
            "It looks as if you divided Re by φ*. Multiply.": gradient(phi=1 / jones),
        },
    )


def key_1b(p: Any) -> Number:
    def uncorrected(D: float) -> float:
        Re = _hot_density() * p.velocity * D / _HOT_VISCOSITY
        Nu = nusselt(Re=Re, Pr=_HOT_PR, method="exact")
        return float(Nu * _HOT_CONDUCTIVITY / D * (p.T_wall - _HOT_AIR))

    plain = uncorrected(2 * p.gap)
    factor = corrections.gas(T_bulk=_HOT_AIR + _ZERO_CELSIUS, T_wall=p.T_wall + _ZERO_CELSIUS)
    return Number(
        plain * factor,
        mistakes={
            usual.CELSIUS: plain * (_HOT_AIR / p.T_wall) ** 0.5,
            usual.GAP: uncorrected(p.gap) * factor,
            "That is for constant properties. Correct it for the hot wall.": plain,
            "The ratio of temperatures is upside down. A hot wall lowers a gas's Nu.": plain
            / factor,
        },
    )


def key_2a(p: Any) -> Expression:
    q, even, odd = symbols("q Nu_even Nu_odd")
    # Exchanging the plates' roles turns q into 1/q, and the unit of flux into q j₁.
    per_own_flux = (1 + 1 / q) / (2 * even) + (1 - 1 / q) / (2 * odd)
    return Expression(
        q * per_own_flux,
        mistakes={
            "That is the first plate. One of the two parts changes sign across the gap.": (
                per_own_flux.subs(q, 1 / q)
            ),
            "That is in units of the second plate's own flux. Use the first's.": per_own_flux,
        },
    )


def key_2b(p: Any) -> Expression:
    even, odd = symbols("Nu_even Nu_odd")
    return Expression(
        (even - odd) / (even + odd),
        mistakes={
            "That q brings the first plate to the mixed mean, not the second.": (
                (even + odd) / (even - odd)
            ),
        },
    )


def key_3a(p: Any) -> Number:
    table = pd.read_csv(data_file("duct-measurements.csv"))
    rows = table.query("source == 'James et al.' and Re >= 10_000")

    def shares(heating: str) -> np.ndarray:
        Nu = nusselt(Re=rows.Re, Pr=rows.Pr, geometry="plates", heating=heating, method="exact")
        return np.asarray(Nu / rows.Nu)

    def best_factor(share: np.ndarray) -> float:
        return float(np.linalg.lstsq(share[:, None], np.ones_like(share), rcond=None)[0][0])

    share = shares("one-wall")
    return Number(
        best_factor(share),
        within=0.003,
        mistakes={
            "That makes the mean deviation zero, which is not the least RMS.": 1 / share.mean(),
            "That is the mean of measured over predicted, which does not give the least RMS.": (
                np.mean(1 / share)
            ),
            "That is for plates with both walls heated.": best_factor(shares("uniform-flux")),
        },
    )


def _collector_responses(velocity: float, D: float) -> tuple[float, float]:
    """How far unit flux from one plate lifts that plate, and the other, above the air."""
    case = {"Re": _WARM_DENSITY * velocity * D / _WARM_VISCOSITY, "Pr": _WARM_PR}
    one_wall, both_walls = (
        D
        / (_WARM_CONDUCTIVITY * nusselt(**case, geometry="plates", heating=heating, method="exact"))
        for heating in ("one-wall", "uniform-flux")
    )
    return one_wall, both_walls - one_wall


def key_4a(p: Any) -> Number:
    def excess(own: float, other: float, zero: float = _ZERO_CELSIUS) -> float:
        def rises(radiated: Any) -> np.ndarray:
            return np.array([[own, other], [other, own]]) @ [p.absorbed - radiated, radiated]

        def radiation(radiated: Any) -> Any:
            upper, lower = _WARM_AIR + zero + rises(radiated)
            return _RADIATION * (upper**4 - lower**4)

        return float(rises(fixed_point(radiation, 0.0))[0])

    own, other = _collector_responses(p.velocity, 2 * p.gap)
    return Number(
        excess(own, other),
        within=0.005,
        mistakes={
            # In Celsius the radiation is so small that the two mistakes cannot be told apart.
            f"{usual.CELSIUS} Or did you leave out the radiation?": excess(own, other, zero=0),
            usual.GAP: excess(*_collector_responses(p.velocity, p.gap)),
            "That treats each plate as if the other were insulated. Each flux affects both.": (
                excess(own, 0)
            ),
        },
    )
