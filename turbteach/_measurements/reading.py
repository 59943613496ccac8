"""Reading a file of measurements."""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, BinaryIO

from turbteach._inputs.arguments import POSITIVE, Numbers, as_floats, require_choice
from turbteach._measurements import table_files
from turbteach._measurements.data_rows import DataRows
from turbteach._measurements.headers import Located, Wanted
from turbteach._measurements.left_out import LeftOut
from turbteach._measurements.usable_rows import usable_rows

if TYPE_CHECKING:
    import pandas as pd


def read_measurements(
    file: str | os.PathLike | BinaryIO,
    *,
    decimal: str | None = None,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    Pr: Numbers = None,
) -> "pd.DataFrame":
    """Read Re, Pr and Nu (or St) from a CSV, TSV or xlsx file of up to 50 MB, unpacked.

    The optional columns ``geometry``, ``heating``, ``aspect_ratio`` and ``viscosity_ratio`` are
    kept, and any others ignored. Rows that are incomplete or laminar are left out, with one
    ``DataWarning`` that gives their numbers as a spreadsheet shows them. If a header has a prefix
    or a suffix, as ``Nu_i`` does, a line says which columns were taken.

    Parameters
    ----------
    file
        A path, or a file opened in binary mode.
    decimal
        ``"."`` or ``","``. It is needed only if nothing in the file settles what 1,234 means.
    sheet
        The worksheet's name. It is needed only if several hold measurements.
    columns
        The header of any column that is not found by itself, as in ``{"Nu": "Nu_lab"}``.
    Pr
        One Prandtl number for every row, in place of a column.

    Examples
    --------
    >>> import turbteach as tt
    >>> read_measurements(tt.data_file("duct-measurements.csv"))[["Re", "Pr", "Nu"]].head(1)
            Re   Pr    Nu
    0  14000.0  0.7  42.0
    """
    table, located, left_out = read(file, decimal, sheet, columns, Pr)
    left_out.report(len(table))
    located.report()
    return table


def read(
    file: str | os.PathLike | BinaryIO,
    decimal: str | None,
    sheet: str | None,
    columns: Mapping[str, str] | None,
    Pr: Numbers,
) -> tuple["pd.DataFrame", Located, LeftOut]:
    """The table, and what there is to report about its columns and its rows."""
    if decimal is not None:
        require_choice("decimal", decimal, [".", ","])
    Pr = None if Pr is None else _constant_Pr(Pr)
    wanted = Wanted(columns, Pr)
    source = table_files.open_table(file, wanted.score, sheet)
    located, left_out = wanted.locate(source.header), LeftOut(source.across)
    table = DataRows(source, wanted, located, left_out).table(decimal)
    table = usable_rows(table if Pr is None else table.assign(Pr=Pr), left_out)
    located.refuse_viscosity(table["Nu"].max())
    return table.reset_index(drop=True), located, left_out


def _constant_Pr(Pr: Numbers) -> float:
    value = as_floats("Pr", Pr)
    if value.ndim or value != value:
        raise ValueError("Pr must be one number; if it varies, give it a column")
    POSITIVE.require("Pr", value)
    return float(value)
