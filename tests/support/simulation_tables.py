"""The tables of the docs that rest on the stored simulations."""

import numpy as np
import pandas as pd
from scipy.integrate import cumulative_trapezoid

from support.evidence_tables import Rows, errors, simulations
from turbteach.simulation import ChannelRun, stored

FLUIDS = ("the metal", "air", "water")
CHANNEL = {"geometry": "plates", "heating": "uniform-flux"}


def _runs() -> dict[str, ChannelRun]:
    return {"fine": stored(), "coarse": stored("coarse"), "small": stored("small").between(4)}


def _with_error(run: ChannelRun, measure, digits: int) -> str:
    return f"{measure(run):.{digits}f} ± {run.error(measure):.{digits}f}"


def _extra_resistance(run: ChannelRun) -> float:
    theta_mean = run.Pr * run.T_mean_plus
    return theta_mean[2] - theta_mean[1]


def worst_heat_imbalance(run: ChannelRun) -> float:
    flow = cumulative_trapezoid(run.u_plus, run.y_plus, initial=0)
    return abs(run.flux_ratio[:3] - (1 - flow / flow[-1])).max()


def results() -> Rows:
    measures = {
        "bulk velocity, u_m⁺": (lambda run: run.u_mean_plus, 2),
        "s/y⁺³ at y⁺ = 1.5, times 10⁴": (
            lambda run: np.interp(
                1.54, run.y_plus[1:], 1e4 * run.shear_fraction[1:] / run.y_plus[1:] ** 3
            ),
            2,
        ),
        "Nu of the metal": (lambda run: run.Nu[0], 2),
        "Nu of air": (lambda run: run.Nu[1], 1),
        "Nu of water": (lambda run: run.Nu[2], 1),
        "water's Nu over air's": (lambda run: run.Nu[2] / run.Nu[1], 3),
        "water's extra resistance, Δ": (_extra_resistance, 1),
    }
    for index, fluid in enumerate(FLUIDS):
        measures[f"Pr_t of {fluid} at y⁺ = 30"] = (
            lambda run, index=index: np.interp(30, run.y_plus, run.Pr_t[index]),
            3,
        )
    measures["measured wall stress"] = (lambda run: run.wall_stress, 3)
    measures["measured wall flux of water"] = (lambda run: run.wall_flux[2], 3)
    runs = _runs()

    def row(title: str, describe) -> list[object]:
        return [title, *map(describe, runs.values())]

    return [
        ["", *(f"`{name}`" for name in runs)],
        row("points in x, y and z", lambda run: " × ".join(map(str, run.settings["grid"]))),
        row("box, in wall units", lambda run: "{:,.0f} × {:.0f}".format(*run.settings["box"])),
        row("steps in a turnover", lambda run: round(1 / run.settings["time_step"])),
        row("turnovers averaged", lambda run: round(len(run.time) * (run.time[1] - run.time[0]))),
        *(
            [title, *(_with_error(run, *how) for run in runs.values())]
            for title, how in measures.items()
        ),
        row(
            "worst imbalance of momentum",
            lambda run: f"{abs(run.stress_ratio - 1 + run.y_plus / run.a_plus).max():.1%}",
        ),
        row("worst imbalance of heat", lambda run: f"{worst_heat_imbalance(run):.1%}"),
    ]


def own_evidence() -> Rows:
    runs = _runs()
    abe = simulations().query("a_plus == 1020").iloc[0]

    def fast_water(run: ChannelRun) -> float:
        return 4 * abe.a_plus * 7 / (4 * abe.a_plus * abe.Pr / abe.Nu + _extra_resistance(run))

    fine = runs["fine"]
    cases = [
        ("air, simulated", fine, fine.Re, 0.71, lambda run: run.Nu[1], 1),
        ("water, simulated", fine, fine.Re, 7, lambda run: run.Nu[2], 1),
        ("**fast water, indirect**", fine, abe.Re, 7, fast_water, 0),
        ("the same, from the coarse grid", runs["coarse"], abe.Re, 7, fast_water, 0),
    ]
    predictors = ["model", "Gnielinski", "Dittus–Boelter", "Colburn"]
    table: Rows = [["our own result", "Re", "Nu", *predictors]]
    for title, run, Re, Pr, measure, digits in cases:
        point = pd.DataFrame({"Re": [Re], "Pr": Pr, "Nu": measure(run), **CHANNEL})
        scores = [f"{errors(point, name).item():+.1f}%".replace("-", "−") for name in predictors]
        table.append([title, f"{round(Re, -2):,.0f}", _with_error(run, measure, digits), *scores])
    return table


TABLES = {"runs": results, "own": own_evidence}
