"""Seeded, realistic calls of ``heated_tube``, and two checks that lean on nothing inside it."""

import warnings
from typing import Any, NamedTuple

import numpy as np
from CoolProp.CoolProp import PropsSI

import turbteach as tt
from turbteach.lesson import ignoring_range

#: Our name, CoolProp's, the span of temperature in kelvin, and of pressure in bar.
ORDINARY = [
    ("water", "Water", (280, 365), (2, 10)),
    ("water", "Water", (450, 590), (120, 160)),
    ("air", "Air", (250, 900), (1, 30)),
    ("steam", "Water", (460, 800), (1, 8)),
    ("oil", "INCOMP::T66", (300, 580), (3, 10)),
    ("glycol 30%", "INCOMP::MEG[0.3]", (265, 360), (2, 6)),
    ("seawater", "INCOMP::MITSW[0.035]", (278, 350), (2, 6)),
    ("solar salt", "INCOMP::NaK", (580, 850), (2, 10)),
    ("sodium", "INCOMP::LiqNa", (450, 900), (2, 10)),
    ("lead-bismuth", "INCOMP::LBE", (450, 800), (2, 10)),
    ("R134a", "R134a", (250, 305), (10, 20)),
]
#: Each is taken from 0.1% to 30% above its critical pressure, and across its critical temperature.
NEAR_CRITICAL = ["CO2", "CO2", "Water", "R134a", "Methane"]
SHAPE = ("diameter", "inner_diameter", "width", "height", "roughness")


class Drawn(NamedTuple):
    arguments: dict[str, Any]
    coolprop_name: str
    heated_perimeter: float


def drawn(seed: int) -> Drawn:
    """Every fourth one is near the critical point."""
    rng = np.random.default_rng(seed)

    def between(low: float, high: float) -> float:
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    if seed % 4:
        fluid, name, span, bars = ORDINARY[rng.integers(len(ORDINARY))]
        T_in, T_far = rng.uniform(*span, 2)
        pressure = 1e5 * between(*bars)
    else:
        fluid = name = NEAR_CRITICAL[rng.integers(len(NEAR_CRITICAL))]
        sides = rng.permutation([rng.uniform(0.9, 0.999), rng.uniform(1.005, 1.15)])
        T_in, T_far = PropsSI("Tcrit", name) * sides
        pressure = PropsSI("pcrit", name) * (1 + between(0.001, 0.3))

    D = between(0.005, 0.1)
    shape, perimeter = [
        ({"diameter": D}, np.pi * D),
        ({"diameter": D, "roughness": D * between(1e-4, 1e-2)}, np.pi * D),
        ({"diameter": 2.5 * D, "inner_diameter": 1.5 * D}, 1.5 * np.pi * D),
        ({"width": (width := D * between(1, 10)), "height": D}, 2 * (width + D)),
    ][rng.choice(4, p=[0.5, 0.2, 0.1, 0.2])]
    density, viscosity, k = (PropsSI(code, "T", T_in, "P", pressure, name) for code in "DVL")
    Re = between(1000, 3e5)
    velocity = min(Re * viscosity / (density * D), 5 if density > 300 else 40)
    Nu = 5 + 0.01 * (density * velocity * D / viscosity) ** 0.8
    h = Nu * k / D  # roughly, to give a flux or a resistance of a likely size

    T_out = T_in + rng.uniform(0.05, 0.95) * (T_far - T_in)
    sized = {"T_out": T_out} if rng.random() < 0.5 else {"length": D * between(10, 2000)}
    wall = [
        {"T_wall": T_far, **sized},
        {"T_outside": T_far, "outer_resistance": between(0.05, 20) / h, **sized},
        {"heat_flux": rng.uniform(0.05, 0.5) * h * (T_far - T_out), "T_out": T_out},
    ][rng.integers(3)]
    flow = {"fluid": fluid, "T_in": T_in, "pressure": pressure, "velocity": velocity}
    return Drawn({**flow, **shape, **wall}, name, perimeter)


def run(arguments: dict[str, Any], **changes: Any) -> tuple[tt.HeatedTube, str]:
    """The result, and its warning if it has one."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", tt.RangeWarning)
        tube = tt.heated_tube(**arguments | changes)
    return tube, " ".join(str(warning.message) for warning in caught)


def imbalance(case: Drawn, tube: tt.HeatedTube) -> float:
    """The duty, the fluid's gain in enthalpy and the heat through the wall: their greatest gap."""
    ends = [tube.T_in, tube.T_out]
    H = PropsSI("H", "T", ends, "P", case.arguments["pressure"], case.coolprop_name)
    through_wall = np.trapezoid(tube.h * (tube.T_wall - tube.T_bulk), tube.x)
    heats = [tube.duty, tube.mass_flow * (H[1] - H[0]), case.heated_perimeter * through_wall]
    return float(np.ptp(heats) / abs(tube.duty))


def disagreement(case: Drawn) -> float:
    """The greatest gap from ``duct_flow`` in h, its range and the friction. NaN if all is laminar."""
    given = case.arguments
    tube, _ = run(given, entrance=False)
    same = {name: given[name] for name in ("fluid", "pressure", *SHAPE) if name in given}
    heating = "uniform-flux" if "heat_flux" in given else "uniform-temperature"
    with ignoring_range():
        flow = tt.duct_flow(
            **same, mass_flow=tube.mass_flow, T=tube.T_bulk, T_wall=tube.T_wall, heating=heating
        )
    assert np.array_equal(np.isnan(flow.h), flow.Re < 2300)
    gaps = [getattr(tube, name) / getattr(flow, name) - 1 for name in ("h", "h_low", "h_high")]
    speeding_up = flow.density[0] * flow.velocity[0] * (flow.velocity[-1] - flow.velocity[0])
    gaps.append(
        [(tube.pressure_drop - speeding_up) / np.trapezoid(flow.pressure_gradient, tube.x) - 1]
    )
    return float(np.fmax.reduce(abs(np.concatenate(gaps))))
