"""CSV files that go to and from a spreadsheet. A row that is not changed keeps its very bytes."""

import csv
import functools
import io
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from turbteach._grading.intake.exports import readable
from turbteach._measurements.text_files import decode
from turbteach._measurements.written_numbers import readings

_HEADER_ROWS = 50


class Row:
    def __init__(self, cells: list[str], number: int = 0, written: str = "") -> None:
        self.cells, self.number, self.written = cells, number, written

    def __getitem__(self, at: int) -> str:
        return self.cells[at] if at < len(self.cells) else ""

    def __setitem__(self, at: int, value: str) -> None:
        self.cells += [""] * (at + 1 - len(self.cells))
        self.cells[at], self.written = value, ""


class Spreadsheet:
    def __init__(
        self, data: bytes, path: Path, is_header: Callable[[list[str]], bool], wanted: str
    ):
        self.path = path
        if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            raise ValueError(f"{path} is a workbook; save it as CSV")
        try:
            text, self._encoding, self._mark = decode(data)
        except ValueError as error:
            raise ValueError(f"{path}: {error}") from None
        lines = io.StringIO(text, newline="").readlines()
        for at, line in enumerate(lines[:_HEADER_ROWS]):
            for self.delimiter in ",;\t|":
                cells = next(csv.reader([line], delimiter=self.delimiter, skipinitialspace=True))
                if len(cells) > 1 and is_header(list(map(comparable, cells))):
                    self._above = "".join(lines[:at])
                    self._split(lines[at:], first=at + 1)
                    return
        raise ValueError(f"{path} has no header with {wanted}")

    def _split(self, lines: list[str], first: int) -> None:
        top = lines[0].rstrip("\r\n")
        self._newline = lines[0][len(top) :] or "\r\n"
        is_quoted = all(cell[:1] == '"' for cell in top.split(self.delimiter)[:2])
        self._quoting: Any = csv.QUOTE_ALL if is_quoted else csv.QUOTE_MINIMAL
        is_spaced = top.count(self.delimiter) == top.count(f"{self.delimiter} ")
        reader = csv.reader(
            lines, delimiter=self.delimiter, skipinitialspace=is_spaced, strict=True
        )
        self.rows: list[Row] = []
        start = 0
        try:
            for cells in reader:
                self.rows.append(
                    Row(cells, first + len(self.rows), "".join(lines[start : reader.line_num]))
                )
                start = reader.line_num
        except csv.Error:
            raise ValueError(
                f"{self.path}, row {first + len(self.rows)}: a quote is out of place"
            ) from None
        self.header = self.rows.pop(0)

    def column(self, *names: str) -> int | None:
        found = list(map(comparable, self.header.cells))
        return next(
            (found.index(comparable(name)) for name in names if comparable(name) in found), None
        )

    def get(self, row: Row, name: str) -> str:
        at = self.column(name)
        return "" if at is None else from_text(row[at].strip())

    def put(self, row: Row, name: str, value: str) -> None:
        if self.get(row, name) == from_text(value):
            return
        if (at := self.column(name)) is None:
            at = len(self.header.cells)
            self.header[at] = name
        row[at] = value

    def to_bytes(self) -> bytes:
        text = io.StringIO()
        text.write(self._above)
        writer = csv.writer(
            text, delimiter=self.delimiter, quoting=self._quoting, lineterminator=self._newline
        )
        for row in (self.header, *self.rows):
            if not row.written:
                writer.writerow(row.cells + [""] * (len(self.header.cells) - len(row.cells)))
            elif row.written.endswith(("\r", "\n")) or row is (self.rows or [row])[-1]:
                text.write(row.written)
            else:
                text.write(row.written + self._newline)
        try:
            return (self._mark + text.getvalue()).encode(self._encoding)
        except UnicodeEncodeError:
            return readable(text.getvalue()).encode("utf-8-sig")


def read(path: Path, *columns: str, data: bytes | None = None) -> Spreadsheet:
    """A file that has these columns, among others."""
    wanted = set(map(comparable, columns))
    data = path.read_bytes() if data is None else data
    return Spreadsheet(data, path, lambda names: wanted <= set(names), ", ".join(columns))


def new(header: Sequence[str], rows: Iterable[Sequence[str | float | None]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    for row in (header, *rows):
        writer.writerow([as_text(v) if isinstance(v, str) else _rounded(v) for v in row])
    return readable(text.getvalue()).encode("utf-8-sig")  # Excel needs the mark to read accents


def _rounded(value: float | None) -> float | str:
    return "" if value is None else int(value) if value == int(value) else round(value, 6)


def shown(value: float | None) -> str:
    return str(_rounded(value))


def number(text: str, at_most: float) -> float | None:
    """From 0 to ``at_most``, with a decimal point or comma. None if it is not, or could be either."""
    values = {value for value in readings(text) if value is not None and 0 <= value <= at_most}
    return values.pop() + 0.0 if len(values) == 1 else None


@functools.lru_cache(maxsize=4096)
def comparable(text: str) -> str:
    """For comparing: without case, spaces or punctuation. A vowel sign counts as a letter."""
    folded = unicodedata.normalize("NFKC", text).casefold()
    return "".join(letter for letter in folded if unicodedata.category(letter)[0] in "LMN")


def comparable_id(text: str) -> str:
    """A spreadsheet may have dropped an ID's leading zeros, or added decimals."""
    text = text.strip().lstrip("'").casefold()
    digits = re.fullmatch(r"0*(\d+?)(?:[.,]0+)?", text)
    return digits[1] if digits else text


def as_text(value: str) -> str:
    """Guard what a spreadsheet would run as a formula, or alter as a number or a date."""
    bare = value.lstrip("'")  # or an apostrophe of the writer's own would be taken for the guard
    formula = re.match(r"\s*[=+\-@＝＋－＠]|[\t\r\n]", bare)
    altered = re.fullmatch(r"0\d+|\d{12,}|\d+e[+-]?\d+|\d+[./:,-][\d./:,-]+", bare, re.IGNORECASE)
    return f"'{value}" if formula or altered else value


def from_text(cell: str) -> str:
    return cell[1:] if as_text(cell[1:]) == cell else cell
