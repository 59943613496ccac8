"""Numbers as people write them: decimal points or commas, thousands marks and powers of ten."""

import functools
import itertools
import re
import unicodedata
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from turbteach._inputs.arguments import Array

_EMPTY = re.compile(r"|[-–—?.]+|n/?a|n\.a\.?|nan|null|none|#.+", re.IGNORECASE)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_RAISED = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+")
_POWER_OF_TEN = re.compile(r"(?: ?[x×*·] ?|^)10(?:\^|\*\*)")


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    mark = f"[{thousands} '’_]"
    whole = (
        rf"[1-9]\d{{0,2}}(?:{mark}\d{{3}})+|[1-9]\d?(?:[{thousands}]\d\d)+[{thousands}]\d{{3}}|\d*"
    )
    return re.compile(rf"([+-]?)({whole})(?:[{decimal}](\d*))?(?:[ed]([+-]?\d+))?", re.ASCII)


_PATTERNS = (_pattern(".", ","), _pattern(",", "."))

_GROUPING = " '’\u00a0\u202f"
#: Every digit becomes 1, but for a leading 0, which rules out a thousands mark.
_TO_SHAPE = str.maketrans("023456789\1", "1111111110")
_USUAL = re.compile(f"[01][1.,eE+{_GROUPING}-]*")
_TO_PYTHON = (str.maketrans("", "", "," + _GROUPING), str.maketrans(",", ".", "." + _GROUPING))


class Readings(NamedTuple):
    """What a cell means if the decimal mark is a point, and if it is a comma."""

    point: float | None
    comma: float | None


def is_empty(cell: Any) -> bool:
    if isinstance(cell, str):
        return bool(_EMPTY.fullmatch(cell.strip()))
    return cell is None or cell != cell


def readings(cell: Any) -> Readings:
    if isinstance(cell, str):
        return _read_text(cell)
    value = float(cell) if type(cell) in (int, float) and abs(cell) < 1e308 else None
    return Readings(value, value)


def is_number(cell: Any) -> bool:
    return readings(cell) != (None, None)


def holds_numbers(row: Sequence[Any]) -> bool:
    """Whether a row has two or more, as data do, and a title or a date does not."""
    return len(list(itertools.islice(filter(is_number, row), 2))) == 2


def read_column(cells: Sequence[Any]) -> Array:
    """The ``readings`` of many cells, as two rows with NaN for None.

    Cells that differ only in their digits are valid or not together, so each shape is judged once.
    """
    import pandas as pd

    both = np.full((2, len(cells)), np.nan)
    text = "\0" + "\0".join([cell if type(cell) is str else "" for cell in cells]).replace(
        "\1", "?"
    )
    shapes = text.replace("\0" + "0", "\0\1").translate(_TO_SHAPE).split("\0")[1:]
    codes, kinds = pd.factorize(np.array(shapes, object))
    is_usual = np.array([bool(_USUAL.fullmatch(shape)) for shape in kinds], bool)
    for mark, to_python in enumerate(_TO_PYTHON):
        is_valid = np.array([readings(shape)[mark] is not None for shape in kinds], bool)
        if (valid := (is_usual & is_valid)[codes]).any():
            both[mark, valid] = np.array(text.translate(to_python).split("\0")[1:], object)[valid]
    for at in np.flatnonzero(~is_usual[codes]).tolist():
        both[:, at] = readings(cells[at])
    return both


@functools.lru_cache(maxsize=4096)
def _read_text(text: str) -> Readings:
    if not text.isascii():
        text = _RAISED.sub(lambda raised: "^" + raised[0].translate(_SUPERSCRIPTS), text)
        text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("–", "-")
    # Spreadsheets force a cell to be text with '… or ="…".
    text = text.lower().strip().lstrip("'=").strip('" ')
    if len(text) > 60:
        return Readings(None, None)
    text = _POWER_OF_TEN.sub(lambda power: "e" if power.start() else "1e", text)
    return Readings(*(_value(pattern.fullmatch(text)) for pattern in _PATTERNS))


def _value(match: re.Match[str] | None) -> float | None:
    if match is None or not (match[2] or match[3]):
        return None
    sign, whole, fraction, exponent = match.groups("")
    digits = re.sub(r"\D", "", whole)
    if exponent and digits != whole:
        return None  # nobody groups thousands before an exponent, so 1,234E+04 has a decimal comma
    return float(f"{sign}{digits or 0}.{fraction}e{exponent or 0}")
