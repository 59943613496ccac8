"""Accounting for the rows of a table that are not used."""

import itertools
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import Any

_MOST_LISTED = 100  # reasons, and stretches of rows for each


class DataWarning(UserWarning):
    """Some of a table of measurements was left out, or may not be what it seems."""

    __module__ = "turbteach"


def column_letter(number: int) -> str:
    from openpyxl.utils import get_column_letter

    return get_column_letter(number) if number <= 18278 else str(number)


class LeftOut:
    """The rows that are not used, by reason. If the table runs ``across``, they are its columns."""

    def __init__(self, across: bool = False) -> None:
        self._rows: dict[str, list[Any]] = defaultdict(list)
        self._noun = "column" if across else "row"
        self._label: Callable[[Any], str] = column_letter if across else str

    def place(self, row: Any) -> str:
        return f"{self._noun} {self._label(row)}"

    def add(self, reason: str, rows: Iterable[Any]) -> None:
        for row in rows:
            if len(self._rows) >= _MOST_LISTED and reason not in self._rows:
                reason = "other reasons"
            self._rows[reason].append(row)

    def report(self, rows_kept: int) -> None:
        account = "; ".join(f"{self._listed(rows)} ({why})" for why, rows in self._rows.items())
        if rows_kept == 0:
            raise ValueError(
                "there are no usable rows" + (f": left out {account}" if account else "")
            )
        if account:
            warnings.warn(f"left out {account}", DataWarning, stacklevel=3)

    def _listed(self, rows: list[Any]) -> str:
        stretches = list(itertools.islice(_stretches(rows), _MOST_LISTED + 1))
        listed = ", ".join(
            "–".join(map(self._label, dict.fromkeys(ends))) for ends in stretches[:_MOST_LISTED]
        )
        if len(stretches) > _MOST_LISTED:
            listed += f" and more, {len(rows):,} in all"
        noun = f"{self._noun}s" if len(rows) > 1 else self._noun
        return f"{noun} {listed}"


def _stretches(rows: list[Any]) -> Iterator[tuple[Any, Any]]:
    start = end = rows[0]
    for row in rows[1:]:
        if not (isinstance(row, int) and end == row - 1):
            yield start, end
            start = row
        end = row
    yield start, end
