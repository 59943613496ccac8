"""From a CSV, TSV or xlsx file to numbered rows of cells, starting at the header."""

import codecs
import csv
import io
import itertools
import os
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, BinaryIO, NamedTuple

SIZE_LIMIT = 50_000_000
_TOO_LARGE = f"the file is larger than the limit of {SIZE_LIMIT // 10**6} MB, unpacked"
#: The header is looked for this far down.
_HEADER_ROWS = 200

Row = Sequence[Any]
#: How much a row looks like the header.
Score = Callable[[Row], int]
#: The least score of a header that has every column needed.
COMPLETE = 3


class Table(NamedTuple):
    header: Row
    rows: Iterator[tuple[int, Row]]  #: with the numbers that a spreadsheet would show
    delimiter: str = ""


def open_table(source: str | os.PathLike | BinaryIO, score: Score, sheet: str | None) -> Table:
    data = _read(source)
    if data.startswith(b"PK\x03\x04"):
        return _workbook(data, score, sheet)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("this is an old .xls or a password-protected workbook; save it as .xlsx")
    if sheet is not None:
        raise ValueError("a sheet was named, but this is a text file")
    return _delimited(_decode(data), score)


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


def _decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif 4 * data[:2000].count(0) > len(data[:2000]):  # UTF-16 with no mark
        encoding = "utf-16-le" if data[1:2000:2].count(0) > data[:2000:2].count(0) else "utf-16-be"
    else:
        encoding = "utf-8-sig"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8-sig":
            raise ValueError(
                f"the file is damaged: it starts as {encoding} and stops being so"
            ) from None
        # Digits, separators and our headers are the same in every Windows code page.
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    text = text.rstrip("\x00\x1a")
    if "\x00" in text:
        raise ValueError("this is not a CSV, TSV or xlsx file")
    return text


def _best(candidates: Iterable[Row], score: Score) -> tuple[int, int, Row]:
    """The score, number and cells of the row that looks most like the header."""
    numbered = enumerate(itertools.islice(candidates, _HEADER_ROWS), 1)
    scored = [(score(row), number, row) for number, row in numbered if any(row)]
    # The first complete header wins, so that no data lie above it.
    return max(scored, key=lambda entry: min(entry[0], COMPLETE), default=(-1, 0, ()))


def _delimited(text: str, score: Score) -> Table:
    def reader(delimiter: str) -> Iterator[tuple[int, list[str]]]:
        lines = io.StringIO(text, newline="")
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

    found, failures = {}, []
    for delimiter in "\t;,| ":
        try:
            found[delimiter] = _best((row for _, row in reader(delimiter)), score)
        except ValueError as failure:
            failures.append(failure)
    # Spaces also part the words of a title, so they must do clearly better to count.
    delimiter = max(found, key=lambda d: (found[d][0], d != " ", len(found[d][2])), default="")
    if failures and (not delimiter or found[delimiter][0] < COMPLETE or delimiter == " "):
        raise failures[0]
    _, header_number, header = found[delimiter]
    return Table(header, itertools.islice(reader(delimiter), header_number, None), delimiter)


def _single_spaced(line: str) -> str:
    """One space between cells, with a unit joined to its name and NumPy's ``#`` off the header."""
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
    found = {name: _best(_cells(pages[name]), score) for name in ([sheet] if sheet else pages)}
    if len(full := [name for name in found if found[name][0] >= COMPLETE]) > 1:
        raise ValueError(
            f"the sheets {', '.join(map(repr, full))} all hold measurements; "
            "choose one with sheet= or --sheet"
        )
    name = max(found, key=lambda name: found[name][0])
    _, header_number, header = found[name]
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
