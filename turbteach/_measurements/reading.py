"""Reading a table of measurements, and accounting for every row of it."""

import itertools
import math
import os
import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, BinaryIO

import numpy as np

from turbteach._inputs.arguments import CHOICES, TURBULENT_RE, Array, require_case, require_choice
from turbteach._measurements import column_names, table_files
from turbteach._measurements.column_names import NUMBERS
from turbteach._measurements.written_numbers import Readings, readings

if TYPE_CHECKING:
    import pandas as pd

_EMPTY = re.compile(r"|[-–—?.]+|n/?a|n\.a\.?|nan|null|none|#.+", re.IGNORECASE)
_SUMMARY = re.compile(
    r"((grand |sub)?total|sum|mean|average|avg|median|std?\.? ?dev\w*|std|min(imum)?|max(imum)?)"
    r"( values?| of .*| ?\(.*)?|# .*",
    re.IGNORECASE,
)
_NO_UNIT = re.compile(r"[(\[]?\s*(-|–|—|dimensionless)?\s*[)\]]?|[(\[]1[)\]]")


class DataWarning(UserWarning):
    """Some rows of a table of measurements were left out."""

    __module__ = "turbteach"


class LeftOut:
    """The rows that are not used, by reason."""

    def __init__(self) -> None:
        self._rows: dict[str, list[Any]] = defaultdict(list)

    def add(self, reason: str, rows: Iterable[Any]) -> None:
        for row in rows:
            self._rows[reason].append(row)

    def report(self, rows_kept: int) -> None:
        account = "; ".join(f"{_list_rows(rows)} ({why})" for why, rows in self._rows.items())
        if rows_kept == 0:
            raise ValueError(
                "there are no usable rows" + (f": left out {account}" if account else "")
            )
        if account:
            warnings.warn(f"left out {account}", DataWarning, stacklevel=3)


def _list_rows(rows: list[Any]) -> str:
    runs: list[list[Any]] = []
    for row in rows:
        if runs and isinstance(row, int) and runs[-1][1] == row - 1:
            runs[-1][1] = row
        else:
            runs.append([row, row])
    listed = ", ".join(f"{start}" if start == end else f"{start}–{end}" for start, end in runs)
    return f"row {listed}" if len(rows) == 1 else f"rows {listed}"


def read_measurements(
    file: str | os.PathLike | BinaryIO, *, decimal: str | None = None, sheet: str | None = None
) -> "pd.DataFrame":
    """Read Re, Pr and Nu (or St) from a CSV, TSV or xlsx file of up to 50 MB, unpacked.

    The optional columns ``geometry``, ``heating``, ``aspect_ratio`` and ``viscosity_ratio`` are
    kept, and any others ignored. Rows that are incomplete or laminar are left out, with one
    ``DataWarning`` that gives their numbers as a spreadsheet shows them.

    Parameters
    ----------
    file
        A path, or a file opened in binary mode.
    decimal
        ``"."`` or ``","``. It is needed only if nothing in the file settles what 1,234 means.
    sheet
        The worksheet's name. It is needed only if several hold measurements.

    Examples
    --------
    >>> import turbteach as tt
    >>> read_measurements(tt.data_file("duct-measurements.csv")).loc[0, ["Re", "Pr", "Nu"]].tolist()
    [14000.0, 0.7, 42.0]
    """
    import pandas as pd

    if decimal is not None:
        require_choice("decimal", decimal, [".", ","])
    source = table_files.open_table(file, column_names.score, sheet)
    positions = locate_columns(source.header)
    left_out = LeftOut()
    numbers, cells = _gather(source, positions, left_out)

    def where(name: str, index: int) -> str:
        from openpyxl.utils import get_column_letter

        letter = get_column_letter(min(positions[name] + 1, 18278))
        return f"cell {letter}{numbers[index]} (row {numbers[index]}, column {name})"

    columns: dict[str, Any] = _read_numbers(cells, decimal, source.delimiter, where)
    unreadable = np.zeros(len(numbers), bool)
    for name, values in columns.items():
        for index in np.flatnonzero(np.isnan(values)):
            is_spare = name == "St" and "Nu" in columns and not np.isnan(columns["Nu"][index])
            if not (_is_empty(cell := cells[name][index]) or unreadable[index] or is_spare):
                unreadable[index] = True
                left_out.add(f"{name} is {str(cell)[:30]!r}, not a number", [numbers[index]])
    columns |= {name: cells[name] for name in cells if name not in NUMBERS}
    table = usable_rows(pd.DataFrame(columns, index=numbers)[~unreadable], left_out)
    left_out.report(len(table))
    return table.reset_index(drop=True)


def locate_columns(header: Sequence[Any]) -> dict[str, int]:
    matches = defaultdict(list)
    for position, cell in enumerate(header):
        name, sureness = column_names.recognise(cell)
        if name:
            matches[name].append((sureness, position))
    if not any(cell is not None and str(cell) for cell in header):
        raise ValueError("the table is empty")
    missing = [name for name in ("Re", "Pr") if name not in matches]
    missing += [] if matches.keys() & {"Nu", "St"} else ["Nu (or St)"]
    if missing:
        seen = ", ".join(repr(str(cell)[:30]) for cell in header[:20] if cell)
        raise ValueError(f"there is no column for {' or '.join(missing)}; the header has {seen}")
    positions = {}
    for name in (*NUMBERS, "geometry", "heating"):
        if name in matches:
            best = [at for sureness, at in matches[name] if sureness == max(matches[name])[0]]
            if len(best) > 1:
                both = " and ".join(repr(header[at]) for at in best)
                raise ValueError(f"the columns {both} could each be {name}; rename all but one")
            _refuse_scaled(name, header[best[0]])
            positions[name] = best[0]
    if "viscosity_ratio" in positions and column_names.is_inverse_ratio(
        label := header[positions["viscosity_ratio"]]
    ):
        raise ValueError(f"column {label!r} is upside down; viscosity_ratio is μ_bulk/μ_wall")
    return positions


def _refuse_scaled(name: str, label: object) -> None:
    if column_names.is_scaled(label):
        raise ValueError(
            f"column {name} is labelled {label!r}, and authors mean such a scale both ways round; "
            f"give {name} itself"
        )


def _is_empty(cell: Any) -> bool:
    if isinstance(cell, str):
        return bool(_EMPTY.fullmatch(cell.strip()))
    return cell is None or cell != cell


def _gather(
    source: table_files.Table, positions: dict[str, int], left_out: LeftOut
) -> tuple[list[int], dict[str, list[Any]]]:
    """The number of each row of data, and the cells of the columns that we use."""
    numbers: list[int] = []
    cells: dict[str, list[Any]] = {name: [] for name in positions}
    for number, row in source.rows:
        filled = [cell for cell in row if cell is not None and str(cell).strip()]
        if not filled:
            continue
        ours = {name: row[at] if at < len(row) else None for name, at in positions.items()}
        if not numbers and _is_row_of_units(ours):
            continue
        if _SUMMARY.fullmatch(str(filled[0]).strip(" :")):
            left_out.add("a summary or a comment", [number])
            continue
        if not any(_readings(ours[name]) != (None, None) for name in ("Re", "Pr")):
            _refuse_second_table(number, row, positions)
        _refuse_shifted(source, number, row, positions)
        numbers.append(number)
        for name, cell in ours.items():
            cells[name].append(cell)
    return numbers, cells


def _is_row_of_units(cells: dict[str, Any]) -> bool:
    units = {name: str(cells[name] or "").strip() for name in cells if name in NUMBERS}
    for name, unit in units.items():
        others_are_units = all(_NO_UNIT.fullmatch(units[n]) for n in units if n != name)
        is_power = others_are_units and re.match(r"10[\^⁻¹²³⁴-⁹]|1e|%", unit)
        if is_power or unit.startswith(("(", "[", "×", "x", "*")):
            _refuse_scaled(name, unit)
    return any(units.values()) and all(_NO_UNIT.fullmatch(unit) for unit in units.values())


def _refuse_second_table(number: int, row: Sequence[Any], positions: dict[str, int]) -> None:
    if column_names.score(row) >= table_files.COMPLETE and locate_columns(row) != positions:
        raise ValueError(
            f"row {number} starts a second table, with other columns; give each its own file"
        )


def _refuse_shifted(
    source: table_files.Table, number: int, row: Sequence[Any], positions: dict[str, int]
) -> None:
    """A delimiter inside a cell moves every later cell one column along."""
    width = len(source.header)
    extra = [cell for cell in row[width:] if str(cell).strip()]
    ends_in_number = any(positions.get(name) == width - 1 for name in NUMBERS)
    is_remark = ends_in_number and all(readings(cell) == (None, None) for cell in extra)
    if source.delimiter == " " and 3 <= len(row) < width:
        raise ValueError(
            f"row {number} has {len(row)} cells, but the header has {width}, and spaces cannot "
            "show which is empty; part the cells with commas or tabs"
        )
    if source.delimiter and extra and not is_remark:
        raise ValueError(
            f"row {number} has {len(row)} cells, but the header has {width}; a cell that contains "
            f"{source.delimiter!r}, such as a number with a decimal comma, must be in quotes"
        )


def _read_numbers(
    cells: dict[str, list[Any]],
    decimal: str | None,
    delimiter: str,
    where: Callable[[str, int], str],
) -> dict[str, Array]:
    """A cell such as 1,234 is read as its column's other cells are, or else as the file's are."""
    both = {
        name: np.array([_readings(cell) for cell in cells[name]], float).reshape(-1, 2).T
        for name in cells
        if name in NUMBERS
    }
    marks = {
        name: {mark for mark, one, other in ((".", *pair), (",", *pair[::-1]))
               if np.any(~np.isnan(one) & np.isnan(other))}
        for name, pair in both.items()
    }  # fmt: skip
    in_file = set().union(*marks.values())
    columns: dict[str, Array] = {}
    for name, (point, comma) in both.items():
        unclear = np.flatnonzero((point != comma) & ~np.isnan(point + comma))
        options = {decimal} if decimal else marks[name] or in_file
        # Commas between cells suggest decimal points, but a quoted 1,234 could still be either,
        # unless it is a Re, which cannot be so small.
        if not options and delimiter == "," and (name == "Re" or all(point[unclear] < 1000)):
            options = {"."}
        if unclear.size and len(options) != 1:
            at = unclear[0]
            raise ValueError(
                f"{where(name, at)} is ambiguous: {cells[name][at]!r} could be {point[at]:g} or "
                f"{comma[at]:g}; name the decimal mark with decimal= or --decimal"
            )
        preferred, other = (comma, point) if options == {","} else (point, comma)
        columns[name] = np.asarray(np.where(np.isnan(preferred), other, preferred))
    return columns


def _readings(cell: Any) -> Readings:
    if isinstance(cell, str):
        return readings(cell)
    value = float(cell) if type(cell) in (int, float) and abs(cell) < 1e308 else None
    return Readings(value, value)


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
    table = table[[n for n in (*NUMBERS, "geometry", "heating") if n in table and n != "St"]]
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
    table = table[keep]
    table = table.assign(**{n: _words(table, n) for n in ("geometry", "heating") if n in table})
    if {"geometry", "heating"} <= set(table):
        require_cases(table.dropna(subset=["geometry", "heating"]))
    return table


def require_cases(table: "pd.DataFrame") -> None:
    for row, geometry, heating in table[["geometry", "heating"]].drop_duplicates().itertuples():
        try:
            require_case(geometry, heating)
        except ValueError as error:
            raise ValueError(f"row {row}: {error}") from None


def _words(table: "pd.DataFrame", name: str) -> Any:
    cells = table[name].astype(object).where(table[name].notna(), "")
    meaning = {cell: column_names.word(name, cell) for cell in cells.unique()}
    for row, cell in itertools.compress(cells.items(), ~cells.duplicated()):
        if meaning[cell] is None and not _is_empty(cell):
            raise ValueError(
                f"row {row}, column {name}: {str(cell)[:40]!r} is not one of {', '.join(CHOICES[name])}"
            )
    return cells.map(meaning).astype(object)
