"""From the rows beneath a header to columns of numbers, with every other row accounted for."""

import itertools
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from turbteach._inputs.arguments import Array
from turbteach._measurements.column_names import NUMBERS
from turbteach._measurements.headers import Located, Wanted, refuse_scaled
from turbteach._measurements.left_out import LeftOut, column_letter
from turbteach._measurements.table_files import MENTIONS_ALL, Row, Table
from turbteach._measurements.written_numbers import holds_numbers, is_empty, is_number, read_column

#: Only so many rows are held as text at a time.
_CHUNK = 2000
_SUMMARY = re.compile(
    r"((grand |sub)?total|sum|mean|average|avg|median|std?\.? ?dev\w*|std|min(imum)?|max(imum)?)"
    r"( values?| of .*| ?\(.*)?|# .*",
    re.IGNORECASE,
)
_NO_UNIT = re.compile(r"[(\[]?\s*(-|–|—|dimensionless)?\s*[)\]]?|[(\[]1[)\]]")


class DataRows:
    def __init__(self, source: Table, wanted: Wanted, located: Located, left_out: LeftOut) -> None:
        self._source, self._wanted, self._left_out = source, wanted, left_out
        self._positions = located.positions
        self._numbers: list[NDArray[np.int64]] = [np.zeros(0, np.int64)]
        self._readable: list[NDArray[np.bool_]] = [np.zeros(0, bool)]
        #: By column: both readings of each number, or else the words.
        self._pairs = {name: [np.zeros((2, 0))] for name in self._positions if name in NUMBERS}
        self._words: dict[str, list[Any]] = {n: [] for n in self._positions if n not in NUMBERS}
        self._first_unclear: dict[str, str] = {}
        self._has_data = False
        #: A row that names every quantity again: a footnote, or the start of a second table.
        self._other_header = 0
        while chunk := list(itertools.islice(source.rows, _CHUNK)):
            self._take(*zip(*chunk, strict=True))

    def table(self, decimal: str | None) -> Any:
        """A DataFrame, indexed by the numbers that a spreadsheet shows.

        A cell such as 1,234 is read as its column's other cells are, or else as the file's are.
        """
        import pandas as pd

        marks = {name: set().union(*map(_marks, pairs)) for name, pairs in self._pairs.items()}
        in_file, columns = set().union(*marks.values()), dict[str, Any](self._words)
        for name in list(self._pairs):
            point, comma = np.concatenate(self._pairs.pop(name), axis=1)
            options = {decimal} if decimal else marks[name] or in_file
            # Commas between cells suggest decimal points, but a quoted 1,234 could still be either,
            # unless it is a Re, which cannot be so small.
            if not options and self._source.delimiter == ",":
                is_settled = name == "Re" or np.all(point[_unclear(point, comma)] < 1000)
                options = {"."} if is_settled else options
            if name in self._first_unclear and len(options) != 1:
                raise ValueError(
                    f"{self._first_unclear[name]}; name the decimal mark with decimal= or --decimal"
                )
            preferred, other = (comma, point) if options == {","} else (point, comma)
            columns[name] = np.where(np.isnan(preferred), other, preferred)
        table = pd.DataFrame(columns, index=np.concatenate(self._numbers), copy=False)
        return table[np.concatenate(self._readable)]

    def _take(self, numbers: Sequence[int], rows: Sequence[Row]) -> None:
        cells = {name: _column(rows, at) for name, at in self._positions.items()}
        pairs = {name: read_column(cells[name]) for name in self._pairs}
        filled = {name: ~np.isnan(pair).all(axis=0) for name, pair in pairs.items()}
        complete = filled.get("Nu", False) | filled.get("St", False)
        complete = filled["Re"] & filled.get("Pr", True) & complete
        ordinary = self._ordinary(rows, filled)
        # Until the data begin, a number could be a scale in a row of units.
        has_begun = np.logical_or.accumulate(complete & ordinary) | self._has_data
        keep = ordinary & has_begun & (filled["Re"] | filled.get("Pr", False))
        for at in np.flatnonzero(~keep).tolist():
            self._has_data |= bool(has_begun[at])
            keep[at] = self._is_data(numbers[at], rows[at])
            self._has_data |= bool(keep[at])
        self._has_data |= bool(keep.any())
        if self._other_header:
            self._refuse_second_table(numbers, rows)

        readable = keep.copy()
        for name, (point, comma) in pairs.items():
            is_spare = filled.get("Nu", False) if name == "St" else False
            for at in np.flatnonzero(readable & ~(filled[name] | is_spare)).tolist():
                if not is_empty(cell := cells[name][at]):
                    readable[at] = False
                    self._left_out.add(f"{name} is {str(cell)[:30]!r}, not a number", [numbers[at]])
            if name not in self._first_unclear and (unclear := keep & _unclear(point, comma)).any():
                at = int(unclear.argmax())
                self._first_unclear[name] = (
                    f"{self._cell(name, numbers[at])} is ambiguous: {cells[name][at]!r} could be "
                    f"{point[at]:g} or {comma[at]:g}"
                )
            self._pairs[name].append(pairs[name][:, keep])
        for name, words in self._words.items():
            distinct: dict[Any, Any] = {}  # one copy of each, to save memory
            words += [distinct.setdefault(c, c) for c in itertools.compress(cells[name], keep)]
        self._numbers.append(np.array(numbers)[keep])
        self._readable.append(readable[keep])

    def _cell(self, name: str, number: int) -> str:
        position = self._positions[name] + 1
        if self._source.across:
            return f"cell {column_letter(number)}{position} ({name})"
        return f"cell {column_letter(position)}{number} (row {number}, column {name})"

    def _ordinary(self, rows: Sequence[Row], filled: dict[str, Any]) -> NDArray[np.bool_]:
        """A quick test that spares most rows ``_is_data``."""
        starts_with_number = next((filled[n] for n in filled if self._positions[n] == 0), False)
        ordinary = starts_with_number & (
            np.fromiter(map(len, rows), int) == len(self._source.header)
        )
        ordinary[~ordinary] = [
            self._is_ordinary(row) for row in itertools.compress(rows, ~ordinary)
        ]
        return ordinary

    def _is_ordinary(self, row: Row) -> bool:
        label, width = str(next(filter(None, row), "")).strip(" :"), len(self._source.header)
        fits = len(row) == width or (self._source.delimiter != " " and not any(row[width:]))
        return fits and bool(label) and not _SUMMARY.fullmatch(label)

    def _is_data(self, number: int, row: Row) -> bool:
        label = next((text for cell in row if cell is not None and (text := str(cell).strip())), "")
        if not label:
            return False
        ours = {name: row[at] if at < len(row) else None for name, at in self._positions.items()}
        if not self._has_data and _is_row_of_units(ours):
            return False
        if _SUMMARY.fullmatch(label.strip(" :")):
            self._left_out.add("a summary or a comment", [number])
            return False
        is_text = not any(is_number(ours[name]) for name in ("Re", "Pr") if name in ours)
        if is_text and not self._other_header and self._is_another_header(row):
            self._other_header = number
        if not self._other_header:
            self._refuse_shifted(number, row)
        return True

    def _is_another_header(self, row: Row) -> bool:
        if self._wanted.score(row) < MENTIONS_ALL:
            return False
        try:
            return self._wanted.locate(row).positions != self._positions
        except ValueError:
            return True

    def _refuse_second_table(self, numbers: Sequence[int], rows: Sequence[Row]) -> None:
        below = (
            row for number, row in zip(numbers, rows, strict=True) if number > self._other_header
        )
        if any(map(holds_numbers, below)):
            raise ValueError(
                f"{self._left_out.place(self._other_header)} starts a second table, with other "
                "columns; give each its own file"
            )

    def _refuse_shifted(self, number: int, row: Row) -> None:
        """A delimiter inside a cell moves every later cell one column along."""
        width, delimiter = len(self._source.header), self._source.delimiter
        mismatch = f"row {number} has {len(row)} cells, but the header has {width}"
        if delimiter == " " and 3 <= len(row) < width:
            raise ValueError(
                f"{mismatch}, and spaces cannot show which is empty; part the cells with commas or "
                "tabs"
            )
        if not (delimiter and (extra := [cell for cell in row[width:] if str(cell).strip()])):
            return
        ends_in_number = any(self._positions.get(name) == width - 1 for name in NUMBERS)
        if not ends_in_number or any(map(is_number, extra)):
            raise ValueError(
                f"{mismatch}; a cell that contains {delimiter!r}, such as a number with a decimal "
                "comma, must be in quotes"
            )


def _column(rows: Sequence[Row], at: int) -> list[Any]:
    try:
        return [row[at] for row in rows]
    except IndexError:
        return [row[at] if at < len(row) else None for row in rows]


def _unclear(point: Array, comma: Array) -> NDArray[np.bool_]:
    return (point != comma) & ~np.isnan(point + comma)


def _marks(pair: Array) -> set[str]:
    """The decimal marks that some cell can only be read with."""
    no_point, no_comma = np.isnan(pair)
    only = {".": no_comma & ~no_point, ",": no_point & ~no_comma}
    return {mark for mark, where in only.items() if where.any()}


def _is_row_of_units(cells: dict[str, Any]) -> bool:
    units = {name: str(cells[name] or "").strip() for name in cells if name in NUMBERS}
    for name, unit in units.items():
        others_are_units = all(_NO_UNIT.fullmatch(units[n]) for n in units if n != name)
        is_power = others_are_units and re.match(r"10[\^⁻¹²³⁴-⁹]|1e|%", unit)
        if is_power or unit.startswith(("(", "[", "×", "x", "*")):
            refuse_scaled(name, unit)
    return any(units.values()) and all(_NO_UNIT.fullmatch(unit) for unit in units.values())
