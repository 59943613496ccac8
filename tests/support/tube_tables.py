"""The tables of docs/real-tubes.md: ``heated_tube`` against salts, Gnielinski and textbooks."""

import functools
import math
from typing import Any

import numpy as np
import pandas as pd

import turbteach as tt
from support.evidence_tables import Rows
from turbteach.lesson import ignoring_range

CELSIUS = 273.15
SALT_TUBE = 136  # diameters: Cooke and Cox's, and taken for the runs that give no station


def own(*properties: float) -> dict[str, float]:
    names = ["density", "viscosity", "conductivity", "heat_capacity"]
    return dict(zip(names, properties, strict=True))


def unit_tube(Re: Any, Pr: float, diameters: Any, **wall: Any) -> tt.HeatedTube:
    """D and k are both 1, so h is Nu."""
    with ignoring_range():
        fluid = own(1000, 0.001, 1, 1000 * Pr)
        speed = np.multiply(Re, 1e-6)
        return tt.heated_tube(
            fluid=fluid, T_in=300, diameter=1, velocity=speed, length=diameters, **wall
        )


@functools.cache
def salts() -> pd.DataFrame:
    """Every run, with each prediction over the measurement, and whether the range holds it."""
    runs = pd.read_csv(tt.data_file("molten-salt-tubes.csv"))
    is_laminar = runs.Re < 2300
    runs["Nu"] /= runs.viscosity_ratio.fillna(1) ** np.where(is_laminar, 0.14, 0.11)
    for run in runs.itertuples():
        tube = unit_tube(run.Re, run.Pr, np.nan_to_num(run.x_over_D, nan=SALT_TUBE), heat_flux=1)
        is_mean = is_laminar[run.Index] and math.isnan(run.x_over_D)
        ratio = (tube.h_mean if is_mean else tube.h[-1]) / run.Nu
        runs.loc[run.Index, "blend"] = ratio
        runs.loc[run.Index, "inside"] = float(
            tube.h_low[-1] <= tube.h[-1] / ratio <= tube.h_high[-1]
        )
    faster = runs[~is_laminar]
    with ignoring_range():
        for method in ("exact", "gnielinski"):
            Nu = tt.nusselt(Re=faster.Re, Pr=faster.Pr, heating="uniform-flux", method=method)
            runs[method] = Nu / faster.Nu
    return runs


def _percent(ratio: float) -> str:
    if math.isnan(ratio):
        return "–"
    return f"{round(100 * (ratio - 1)):+}%".replace("-", "−").replace("+0", "0")


def against_salts() -> Rows:
    rows: Rows = [
        ["Re", "points", "bias", "worst", "inside the range", "the model alone", "Gnielinski"]
    ]
    bands = pd.cut(salts().Re, [400, 1000, 2300, 4000, 6000, 10_000, 45_000])
    for band, runs in salts().groupby(bands, observed=True):
        worst = runs.blend[abs(runs.blend - 1).idxmax()]
        own_scores = [_percent(runs.blend.mean()), _percent(worst), int(runs.inside.sum())]
        rivals = [_percent(runs[method].mean()) for method in ("exact", "gnielinski")]
        rows.append([f"{band.left:,} to {band.right:,}", len(runs), *own_scores, *rivals])
    return rows


def over_gnielinski(Re: Any, Pr: float, diameters: float) -> Any:
    """The mean Nu at uniform wall temperature, over his, with his factor for the entrance."""
    theirs = tt.correlations.gnielinski(Re=Re, Pr=Pr) * (1 + diameters ** (-2 / 3))
    return unit_tube(Re, Pr, diameters, T_wall=301).h_mean / theirs


def against_gnielinski() -> Rows:
    Re = [3000, 4000, 5000, 7000, 10_000, 100_000]
    return [["Pr", "L/D", *(f"Re = {one:,}" for one in Re)]] + [
        [Pr, f"{diameters:,}", *map(_percent, over_gnielinski(Re, Pr, diameters))]
        for Pr in (0.7, 7, 70)
        for diameters in (50, 1000)
    ]


def textbook_answers() -> list[tuple[str, str, float, float]]:
    """The problem, what it asks, the published answer, and ours from one call with its properties."""

    def tube(properties: tuple[float, ...], T_in: float, **rest: Any) -> tt.HeatedTube:
        temperatures = {
            name: rest.pop(name) + CELSIUS for name in ("T_wall", "T_out") if name in rest
        }
        return tt.heated_tube(fluid=own(*properties), T_in=T_in + CELSIUS, **temperatures, **rest)

    # fmt: off
    rough = tube((978, 4e-4, 0.664, 4174), 40, T_out=60, T_wall=90, diameter=0.02,
                 mass_flow=989 * 3 * math.pi * 0.01**2, roughness=2.2e-5)
    slow = tube((982, 4.36e-4, 0.656, 4185), 60, T_wall=80, diameter=0.0254, velocity=0.02, length=3)
    lake = tube((888.1, 888.1 * 9.429e-4, 0.145, 1880), 20, T_wall=0, diameter=0.3, velocity=2,
                length=200)
    heater = tube((992.1, 992.1 * 0.658e-6, 0.631, 4179), 15, heat_flux=73_460, diameter=0.03,
                  mass_flow=992.1 / 6000, length=5)
    air = tube((1.493, 2.57e-5, 0.0386, 1025), 200, heat_flux=103.5 / (math.pi * 0.0254),
               diameter=0.0254, velocity=10, length=3)
    metal = tube((1e4, 1.34e-3, 15.6, 149), 415, heat_flux=4.5 * 149 * 25 / (math.pi * 0.05 * 1.56),
                 diameter=0.05, mass_flow=4.5, length=1.56)
    jacket = tube((852.1, 0.0325, 0.138, 2131), 100, T_out=60, T_wall=35, diameter=0.045,
                  inner_diameter=0.025, mass_flow=0.1)
    # fmt: on
    pipeline = "Çengel 8-3: laminar oil, cooled in a lake"
    return [
        ("Holman 6-5: water in a rough tube", "length, m", 1.40, rough.length),
        ("Holman 6-2: laminar water", "outlet, °C", 71.9, slow.T_out - CELSIUS),
        (pipeline, "outlet, °C", 19.74, lake.T_out - CELSIUS),
        (pipeline, "pressure drop, kPa", 119, lake.pressure_drop / 1000),
        ("Çengel 8-5: water, uniform flux", "last wall, °C", 115, heater.T_wall[-1] - CELSIUS),
        ("Holman 6-1: air, uniform flux", "wall over air, K", 20, air.T_wall[-1] - air.T_out),
        ("Holman 6-12: bismuth", "wall over metal, K", 20, metal.T_wall[-1] - metal.T_out),
        ("Incropera 11.1: laminar annulus", "developed Nu", 5.63, jacket.h[-1] * 0.02 / 0.138),
    ]


def against_textbooks() -> Rows:
    return [["example", "quantity", "published", "`heated_tube`"]] + [
        [name, what, f"{theirs:g}", f"{ours:.4g}"]
        for name, what, theirs, ours in textbook_answers()
    ]


TABLES = {"transition": against_salts, "gnielinski": against_gnielinski, "books": against_textbooks}
