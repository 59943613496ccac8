"""The tables of docs/accuracy.md that set the model against other people's results."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

import turbteach as tt
from turbteach._equipment.evidence_range import nusselt_range
from turbteach.lesson import ignoring_range

Rows = list[list[object]]
PREDICTORS: dict[str, dict[str, Any]] = {
    "model": {"method": "exact"},
    "Gnielinski": {"method": "gnielinski"},
    "Kays–Crawford": {"method": "exact", "Pr_t": "kays-crawford"},
    "Kays": {"method": "exact", "Pr_t": "kays"},
    "Dittus–Boelter": {"method": "dittus-boelter"},
    "Colburn": {"method": "colburn"},
}
TUBE = {"geometry": "tube", "heating": "uniform-flux"}
CLEAR_OF_TRANSITION = 1e4


def _read(name: str) -> pd.DataFrame:
    return pd.read_csv(tt.data_file(name))


def simulations() -> pd.DataFrame:
    channels = _read("published-ducts.csv").dropna(subset="Nu")
    channels["Re"] = tt.flow.Re_from_a_plus(a_plus=channels.a_plus, geometry="plates")
    rows = pd.concat([_read("heat-simulations.csv"), channels], ignore_index=True)
    return rows.assign(source=rows.source.str.replace(r" \(.*", "", regex=True))


def _at_constant_properties(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(Nu=rows.Nu / rows.viscosity_ratio.fillna(1) ** 0.11)


def salts() -> pd.DataFrame:
    """The rows that are not laminar."""
    return _at_constant_properties(_read("molten-salt-tubes.csv").query("Re >= 2300")).assign(
        **TUBE
    )


def _fits() -> pd.DataFrame:
    grids = np.meshgrid(np.geomspace(1e4, 9e5, 9), [0.005, 0.01, 0.025])
    metal = pd.DataFrame({"Re": grids[0].ravel(), "Pr": grids[1].ravel()})
    metal = metal.query("100 <= Re * Pr <= 1e4").copy()
    metal["Nu"] = tt.correlations.skupinski(Re=metal.Re, Pr=metal.Pr)
    metal["source"] = np.where(
        metal.Re * metal.Pr < 1e3, "Skupinski, Pe < 1,000", "Skupinski, Pe ≥ 1,000"
    )
    Re, Sc = (grid.ravel() for grid in np.meshgrid([2e4, 5e4], np.geomspace(1e3, 3e4, 4)))
    Sh = 0.089 * Sc**-0.704 * Sc * 2 * tt.flow.a_plus_from_Re(Re=Re)
    solute = pd.DataFrame({"Re": Re, "Pr": Sc, "Nu": Sh})
    both = [metal, solute.assign(source="Shaw and Hanratty")]
    return pd.concat(both, ignore_index=True).assign(**TUBE)


def _sources() -> Iterator[tuple[str, str, pd.DataFrame]]:
    measured = salts()
    kinds = {
        "simulation": simulations(),
        "salt": measured[measured.Re >= CLEAR_OF_TRANSITION],
        "salt, near transition": measured[measured.Re < CLEAR_OF_TRANSITION],
        "rectangular duct": _at_constant_properties(_read("duct-measurements.csv")),
        "a fit to measurements": _fits(),
    }
    for kind, rows in kinds.items():
        for source, some in rows.groupby("source", sort=False):
            yield str(source), kind, some
        if kind == "simulation":
            yield "**all simulations**", kind, rows


def errors(rows: pd.DataFrame, predictor: str) -> np.ndarray:
    """In percent, at equal Re."""
    Nu = pd.Series(np.nan, rows.index)
    with ignoring_range():
        for (geometry, heating), some in rows.groupby(["geometry", "heating"]):
            case = {"geometry": geometry, "heating": heating, **PREDICTORS[predictor]}
            Nu[some.index] = tt.nusselt(Re=some.Re, Pr=some.Pr, **case)
    return (100 * (Nu / rows.Nu - 1)).to_numpy()


def _score(rows: pd.DataFrame, predictor: str) -> str:
    """The bias and the worst error. A correlation for ordinary fluids is not asked about metals."""
    if PREDICTORS[predictor]["method"] != "exact":
        rows = rows[rows.Pr > 0.5]
    if rows.empty:
        return "–"
    off = errors(rows, predictor)
    return f"{off.mean():+.1f}% ({off[abs(off).argmax()]:+.1f}%)".replace("-", "−")


def _span(values: pd.Series) -> str:
    ends = (f"{float(f'{v:.3g}'):,g}" for v in (values.min(), values.max()))
    return " to ".join(dict.fromkeys(ends))


def by_source() -> Rows:
    names = ["model", "Gnielinski", "Dittus–Boelter"]
    return [["source", "kind", "Re", "Pr", "points", *names]] + [
        [source, kind, _span(rows.Re), _span(rows.Pr), len(rows), *(_score(rows, n) for n in names)]
        for source, kind, rows in _sources()
    ]


def rivals() -> Rows:
    names = ["Kays–Crawford", "Kays"]
    return [["source", *names]] + [
        [source, *(_score(rows, name) for name in names)]
        for source, kind, rows in _sources()
        if kind in ("simulation", "salt", "a fit to measurements")
    ]


def inside_range(rows: pd.DataFrame, *, factor: float = 1, of_k: bool = False) -> int:
    """How many rows the range holds, if Nu may be multiplied or divided by up to ``factor``.

    With ``of_k`` the cause is the conductivity, so that Pr changes by the same factor.
    """
    count = 0
    for (geometry, heating), some in rows.groupby(["geometry", "heating"]):
        change = np.geomspace(1 / factor, factor, 21)[:, None]
        Re, Pr, Nu = (some[name].to_numpy() * np.ones_like(change) for name in ("Re", "Pr", "Nu"))
        likely = nusselt_range(Re, Pr * change**of_k, heating, circular=geometry == "tube")
        count += int(((likely.low <= Nu * change) & (Nu * change <= likely.high)).any(axis=0).sum())
    return count


def coverage() -> Rows:
    table: Rows = [["source", "points", "inside the range"]]
    for source, kind, rows in _sources():
        if "all" in source or kind == "a fit to measurements" or source == "Novotny et al.":
            table.append([source.strip("*"), len(rows), inside_range(rows)])
    return table


def salt_coverage() -> Rows:
    factor = 1 / 0.85
    header = ["source", "kind", "points", "inside the range"]
    return [[*header, "if k may be 15% out", "if Nu alone may be"]] + [
        [source, kind, len(rows), inside_range(rows)]
        + [inside_range(rows, factor=factor, of_k=of_k) for of_k in (True, False)]
        for source, kind, rows in _sources()
        if kind.startswith("salt")
    ]


TABLES = {"sources": by_source, "rivals": rivals, "coverage": coverage, "salts": salt_coverage}
