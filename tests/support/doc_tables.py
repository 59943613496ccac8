"""The tables of results in the docs, which ``tools/doc_tables.py`` writes into the pages."""

import re
from collections.abc import Callable, Iterable

import numpy as np
import pandas as pd
from fluids.friction import oregon_fd_smooth, oregon_Res

import turbteach as tt
from support import ROOT, evidence_tables, lessons, simulation_tables, tube_tables
from support.source_checks import CHECKS
from turbteach._inputs.arguments import CASES
from turbteach._methods.nusselt import evaluate_quietly
from turbteach._methods.table import METHODS
from turbteach.lesson import ignoring_range

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
MARKED = re.compile(r"<!-- table: (\w+) -->(.*?)<!-- end -->", re.DOTALL)
A_PLUS = np.geomspace(150, 5e4, 41)[:, None]


def table(header: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    header = list(header)
    return "\n".join(
        "| " + " | ".join(map(str, row)) + " |" for row in [header, ["---"] * len(header), *rows]
    )


def every_method() -> str:
    Pr, rows = np.geomspace(1e-3, 1e4, 141), []
    for name, method in METHODS.items():
        geometry, heating = method.cases[0]
        exact = tt.nusselt(a_plus=A_PLUS, Pr=Pr, geometry=geometry, heating=heating, method="exact")
        Nu, in_range = evaluate_quietly(method, None, A_PLUS, Pr, geometry, heating, {})
        error = 100 * (Nu / exact - 1)[np.broadcast_to(in_range, exact.shape)]
        spread = f"{error.min():+.1f}% to {error.max():+.1f}%".replace("-", "−")
        rms = f"{np.sqrt(np.mean(error**2)):.1f}%"
        rows.append([f"`{name}`", method.stated_range, f"{geometry}, {heating}", spread, rms])
    return table(["method", "range", "tested on", "error", "RMS"], rows[1:])


def six_cases() -> str:
    low, high = np.geomspace(1e-6, 1, 241), np.geomspace(1, 1e4, 81)

    def worst(method: str, ratio: np.ndarray, geometry: str, heating: str) -> str:
        case = {"a_plus": A_PLUS, "Pr": ratio, "Pr_t": 1, "geometry": geometry, "heating": heating}
        with ignoring_range():
            error = tt.nusselt(**case, method=method) / tt.nusselt(**case, method="exact") - 1
        return f"{abs(error).max():.1%}"

    columns = [("churchill", high), ("churchill", low), ("churchill-refit", low)]
    rows = [[", ".join(case), *(worst(*column, *case) for column in columns)] for case in CASES]
    return table(
        ["case", "Eq. 41, Pr ≥ Pr_t", "Eq. 42, Pr ≤ Pr_t", "`churchill-refit`, Pr ≤ Pr_t"], rows
    )


def published() -> str:
    def row(what: str, source: str, model: Iterable[float], data: Iterable[float]) -> list[object]:
        error = 100 * (np.asarray(model) / np.asarray(data) - 1)
        spread = dict.fromkeys(f"{e:+.1f}%".replace("-", "−") for e in (error.min(), error.max()))
        return [what, source, error.size, " to ".join(spread)]

    ducts, rows = pd.read_csv(tt.data_file("published-ducts.csv")), []
    for (source, geometry), some in ducts.dropna(subset="u_mean_plus").groupby(
        ["source", "geometry"]
    ):
        model = tt.flow.bulk_velocity(a_plus=some.a_plus, geometry=geometry)
        rows.append(row(f"bulk velocity, {geometry}", source, model, some.u_mean_plus))
    Re, darcy = np.array(
        [(Re, f) for Re, f in zip(oregon_Res, oregon_fd_smooth, strict=True) if Re > 4e3]
    ).T
    rows.append(
        row("friction, tube", "Oregon data, from the `fluids` library", tt.flow.darcy(Re=Re), darcy)
    )
    plate = pd.read_csv(tt.data_file("published-flat-plate.csv"))
    St = tt.flat_plate.turbulent(Re_x=1e6, Pr=plate.Pr, C_f=plate.C_f) / (1e6 * plate.Pr)
    rows.append(row("St, flat plate, by Lienhard's Eq. 6", plate.source[0], St, plate.St))
    return table(["quantity", "source", "points", "model against data"], rows)


def claims(source: str) -> Callable[[], str]:
    def link(number: str) -> str:
        [lesson] = (ROOT / "notebooks").glob(f"{number}-*.ipynb")
        return f"[{number}](../notebooks/{lesson.name})"

    return lambda: table(
        ["the source says", "we compute", "lesson"],
        [(says, check(), link(lesson)) for says, lesson, check in CHECKS[source]],
    )


def from_rows(header_and_rows: Callable[[], Iterable[Iterable[object]]]) -> Callable[[], str]:
    def written() -> str:
        header, *rows = header_and_rows()
        return table(map(str, header), rows)

    return written


TABLES = {"methods": every_method, "cases": six_cases, "published": published}
for module in (evidence_tables, simulation_tables, tube_tables, lessons):
    TABLES |= {name: from_rows(rows) for name, rows in module.TABLES.items()}
TABLES |= {source: claims(source) for source in CHECKS}


def filled(page: str) -> str:
    def fill(found: re.Match[str]) -> str:
        return f"<!-- table: {found[1]} -->\n\n{TABLES[found[1]]()}\n\n<!-- end -->"

    return MARKED.sub(fill, page)
