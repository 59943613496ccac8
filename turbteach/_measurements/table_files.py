"""From a CSV, TSV or xlsx file to numbered rows of cells, starting at the header."""

import csv
import io
import itertools
import os
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, BinaryIO, NamedTuple

from turbteach._measurements.text_files import decode
from turbteach._measurements.written_numbers import holds_numbers, is_number

SIZE_LIMIT = 50_000_000
_TOO_LARGE = f"the file is larger than the limit of {SIZE_LIMIT // 10**6} MB, unpacked"
#: The header is looked for this far down.
_HEADER_ROWS = 200

Row = Sequence[Any]
#: How much a row looks like the header.
Score = Callable[[Row], int]
#: The scores of a header that mentions every quantity needed, and of one that has their columns.
MENTIONS_ALL, COMPLETE = 3, 4


class Table(NamedTuple):
    header: Row
    rows: Iterator[tuple[int, Row]]  #: with the numbers that a spreadsheet would show
    delimiter: str = ""
    across: bool = False  #: whether the header runs down a column, so that the "rows" are columns


class _Header(NamedTuple):
    heads_data: bool = False  #: a title can name every quantity too, but has no numbers beneath it
    score: int = -1
    number: int = 0
    cells: Row = ()


def open_table(source: str | os.PathLike | BinaryIO, score: Score, sheet: str | None) -> Table:
    data = _read(source)
    if data.startswith(b"PK\x03\x04"):
        return _workbook(data, score, sheet)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("this is an old .xls or a password-protected workbook; save it as .xlsx")
    if sheet is not None:
        raise ValueError("a sheet was named, but this is a text file")
    return _delimited(decode(data).text.encode(), score)


def _read(source: Any) -> bytes:
    if isinstance(source, str | os.PathLike):
        with open(os.path.expanduser(source), "rb") as file:
            return _read(file)
    if not hasattr(source, "read"):
        raise TypeError(f"file must be a path or an open file; got {type(source).__name__}")
    data = source.read(SIZE_LIMIT + 1)
    if len(data) > SIZE_LIMIT:
        raise ValueError(_TOO_LARGE)
    return data.encode() if isinstance(data, str) else data


def _top(rows: Iterable[Row]) -> list[Row]:
    return list(itertools.islice(rows, _HEADER_ROWS + 20))


def _best(top: Sequence[Row], score: Score) -> _Header:
    """The row that looks most like the header. The first wins a tie, so no data lie above it."""
    best = candidate = _Header()
    for number, row in enumerate(top, 1):
        header = _Header(False, score(row), number, row)
        if header.score >= MENTIONS_ALL:
            candidate = header
        elif candidate.number and holds_numbers(row):
            header = candidate._replace(heads_data=True)
        if header[:2] > best[:2] and any(header.cells) and header.number <= _HEADER_ROWS:
            best = header
    return best


def _best_down(top: Sequence[Row], score: Score) -> _Header:
    """The column that looks most like the header, if each run has a column to itself."""
    # A title has no numbers beside it, and is no label.
    rows = [row if any(map(is_number, row)) else () for row in top]
    return _best(_top(itertools.zip_longest(*rows)), score)


def _headers(tops: dict[str, list[Row]], score: Score) -> tuple[dict[str, _Header], bool]:
    """The header of each sheet or way of splitting the file, and whether the runs lie across."""
    along = {name: _best(top, score) for name, top in tops.items()}
    if any(header.heads_data for header in along.values()):
        return along, False
    down = {name: _best_down(top, score) for name, top in tops.items()}
    best_along, best_down = (
        max((h[:2] for h in way.values()), default=()) for way in (along, down)
    )
    return (down, True) if best_down > max(best_along, (False, 1)) else (along, False)


def _turned(top: Sequence[Row], header: _Header, score: Score, delimiter: str = "") -> Table:
    lengths = {n: len(top[n - 1]) for n, label in enumerate(header.cells, 1) if score([label])}
    if delimiter and len(set(lengths.values())) > 1:
        counts = ", ".join(f"row {number} has {count}" for number, count in lengths.items())
        raise ValueError(
            f"each run has a column, but the rows have different numbers of cells ({counts}); "
            f"fill any gaps, and quote a cell that contains {delimiter!r}"
        )
    runs = enumerate(itertools.zip_longest(*top), 1)
    return Table(header.cells, itertools.islice(runs, header.number, None), delimiter, across=True)


def _delimited(data: bytes, score: Score) -> Table:
    """``data`` is UTF-8, which takes a quarter of the room that a stream of text would."""

    def reader(delimiter: str) -> Iterator[tuple[int, list[str]]]:
        lines = io.TextIOWrapper(io.BytesIO(data), "utf-8", newline="")
        if delimiter == " ":
            lines = map(_single_spaced, lines)  # type: ignore[assignment]
        rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        for number in itertools.count(1):
            start = rows.line_num
            try:
                row = next(rows)
            except StopIteration:
                return
            except csv.Error as error:
                raise ValueError(f"row {number} cannot be read: {error}") from None
            if rows.line_num > start + 1 and (cell := _swallowing(row, delimiter)):
                raise ValueError(f"row {number}: a quote is not closed in {cell[:30]!r}")
            yield number, row

    tops, failures = {}, []
    for delimiter in "\t;,| ":
        try:
            tops[delimiter] = _top(row for _, row in reader(delimiter))
        except ValueError as failure:
            failures.append(failure)
    found, across = _headers(tops, score)

    def merit(delimiter: str) -> tuple[int, ...]:
        # Spaces also part the words of a header or a title, so they must do clearly better to count.
        heads_data, points, _, cells = found[delimiter]
        return heads_data, heads_data and delimiter != " ", points, delimiter != " ", len(cells)

    delimiter = max(found, key=merit, default="")
    header = found.get(delimiter, _Header())
    is_sure = header.heads_data or (header.score == COMPLETE and delimiter != " ")
    if failures and (not is_sure or delimiter == " "):
        raise failures[0]
    if across:
        return _turned(tops[delimiter], header, score, delimiter)
    return Table(header.cells, itertools.islice(reader(delimiter), header.number, None), delimiter)


def _single_spaced(line: str) -> str:
    """One space between cells, with a unit joined to its name and NumPy's ``#`` off the header."""
    if not ("#" in line or "(" in line or "[" in line):
        return " ".join(line.split())
    line = re.sub(r"^\s*#(?=.*\b(re|reynolds)\b)", "", line, flags=re.IGNORECASE)
    line = " ".join(line.split())
    return re.sub(r"(?<=[^\W\d]) ([(\[][^()\[\]]*[)\]])", lambda m: m[1].replace(" ", ""), line)


def _swallowing(row: list[str], delimiter: str) -> str:
    """A cell whose opening quote has run on through later rows of data, if there is one."""
    for cell in row:
        lines = cell.splitlines()
        for line in lines if len(lines) > 1 else ():
            if sum(any(c.isdigit() for c in part) for part in line.split(delimiter)) >= 3:
                return cell
    return ""


def _workbook(data: bytes, score: Score, sheet: str | None) -> Table:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            # zipfile never reads past a member's declared size, so the sum can be trusted.
            too_large = sum(member.file_size for member in archive.infolist()) > SIZE_LIMIT
            warnings.simplefilter("ignore")  # about styles and extensions that it skips
            book = too_large or openpyxl.load_workbook(io.BytesIO(data), True, data_only=True)
    except Exception as error:  # openpyxl has no error type of its own for a damaged file
        raise ValueError(f"this is not a readable xlsx workbook ({error})") from None
    if book is True:
        raise ValueError(_TOO_LARGE)

    pages = {page.title: page for page in book.worksheets}
    if not pages or (sheet is not None and sheet not in pages):
        raise ValueError(
            f"there is no sheet {sheet!r}; the sheets are {', '.join(map(repr, pages))}"
        )
    tops = {name: _top(_cells(pages[name])) for name in ([sheet] if sheet else pages)}
    found, across = _headers(tops, score)
    name = max(found, key=lambda name: found[name][:2])
    full = [other for other in found if found[other][:2] == found[name][:2]]
    if len(full) > 1 and found[name].score == COMPLETE:
        raise ValueError(
            f"the sheets {', '.join(map(repr, full))} all hold measurements; "
            "choose one with sheet= or --sheet"
        )
    if across:
        return _turned(tops[name], found[name], score)
    *_, header_number, header = found[name]
    # One stray cell far to the right would otherwise pad every row out to it.
    width = max((i for i, cell in enumerate(header, 1) if score([cell]) or i < 50), default=1)
    window = {"min_row": header_number + 1, "max_col": width}
    rows = _values_or_formulas(data, pages[name], window)
    return Table(header[:width], enumerate(rows, header_number + 1))


def _values_or_formulas(data: bytes, page: Any, window: dict[str, int]) -> Iterator[Row]:
    """A formula that was never calculated has no value, and its row must not pass for blank."""
    formulas = enumerate(_formulas(data, page.title, window))  # read only as far as is needed
    for index, row in enumerate(_cells(page, **window)):
        if any(cell is not None for cell in row):
            yield row
        else:
            yield next(written for at, written in formulas if at == index)


def _formulas(data: bytes, sheet: str, window: dict[str, int]) -> Iterator[Row]:
    import openpyxl

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        book = openpyxl.load_workbook(io.BytesIO(data), True)
    yield from _cells(book[sheet], **window)


def _cells(page: Any, **window: int) -> Iterator[Row]:
    page.reset_dimensions()  # some programs declare a size that cuts the data short
    try:
        yield from itertools.islice(page.iter_rows(values_only=True, **window), 2**20)
    except Exception as error:
        raise ValueError(f"the sheet {page.title!r} is damaged ({error})") from None
