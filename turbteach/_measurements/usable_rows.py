"""The rows of a table that can be assessed."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from turbteach._inputs.arguments import CHOICES, TURBULENT_RE, require_case
from turbteach._measurements import column_names
from turbteach._measurements.column_names import COLUMNS, NUMBERS
from turbteach._measurements.left_out import LeftOut
from turbteach._measurements.written_numbers import is_empty

if TYPE_CHECKING:
    import pandas as pd


def usable_rows(table: "pd.DataFrame", left_out: LeftOut) -> "pd.DataFrame":
    """The rows that can be assessed, with Nu filled in from St and words spelled our way."""
    if "St" in table:
        from_St = table["St"] * table["Re"] * table["Pr"]
        if "Nu" in table:
            # Far beyond rounding: one column is not what its header suggests.
            clash = ((table["Nu"] / from_St - 1).abs() > 0.5) & (table["Nu"] > 0) & (from_St > 0)
            left_out.add("Nu and St·Re·Pr disagree", table.index[clash].tolist())
            table, from_St = table[~clash], from_St[~clash]
        table = table.assign(Nu=table["Nu"].fillna(from_St) if "Nu" in table else from_St)
    table = table[[n for n in COLUMNS if n in table and n != "St"]]
    faults = {f"{name} is missing": table[name].isna() for name in ("Re", "Pr", "Nu")}
    for name in table.columns.intersection(NUMBERS):
        too_low = table[name] < 0 if name == "aspect_ratio" else table[name] <= 0
        faults[f"{name} is not a positive, finite number"] = too_low | (table[name] == math.inf)
    faults[f"laminar: Re is below {TURBULENT_RE.low:,}"] = table["Re"] < TURBULENT_RE.low
    faults[f"Re is above {TURBULENT_RE.high:g}"] = table["Re"] > TURBULENT_RE.high
    keep = np.ones(len(table), bool)
    for reason, where in faults.items():
        left_out.add(reason, table.index[keep & where.to_numpy()].tolist())
        keep &= ~where.to_numpy()
    table = table if keep.all() else table[keep]
    table = table.assign(
        **{n: _words(table, n, left_out) for n in ("geometry", "heating") if n in table}
    )
    if {"geometry", "heating"} <= set(table):
        require_cases(table.dropna(subset=["geometry", "heating"]), left_out)
    return table


def require_cases(table: "pd.DataFrame", left_out: LeftOut) -> None:
    for row, geometry, heating in table[["geometry", "heating"]].drop_duplicates().itertuples():
        try:
            require_case(geometry, heating)
        except ValueError as error:
            raise ValueError(f"{left_out.place(row)}: {error}") from None


def _words(table: "pd.DataFrame", name: str, left_out: LeftOut) -> Any:
    cells = table[name].astype(object).where(table[name].notna(), "")
    meaning = {cell: column_names.word(name, cell) for cell in cells.unique()}
    for row, cell in cells.drop_duplicates().items():
        if meaning[cell] is None and not is_empty(cell):
            raise ValueError(
                f"{left_out.place(row)}, column {name}: {str(cell)[:40]!r} is not one of "
                + ", ".join(CHOICES[name])
            )
    return cells.map(meaning).astype(object)
