"""Numbers of one's own, drawn from a student's ID.

Stored homework depends on every detail here: the same ID must give the same numbers for ever.
"""

import hashlib
import numbers
import unicodedata
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple


class Draw(NamedTuple):
    low: float
    high: float
    step: float
    unit: str = ""


def normalised(student_id: object) -> str:
    """An ID without case, spaces or invisible characters. No ID at all is the empty string."""
    if student_id is None:
        return ""
    if isinstance(student_id, bool) or not isinstance(student_id, str | numbers.Integral):
        raise TypeError(f'student_id must be text in quotes, such as "ab123"; got {student_id!r}')
    text = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", str(student_id)).casefold())
    return "".join(c for c in text if not c.isspace() and unicodedata.category(c) != "Cf")


def draw(set_name: str, student_id: str, name: str, low: float, high: float, step: float) -> float:
    if not (step > 0 and low <= high):
        raise ValueError(f"a draw needs low ≤ high and a positive step; got {low}, {high}, {step}")
    # Decimals keep 0.1 + 0.2 at 0.3, and a hash is the same on every machine and Python.
    start, end, stride = (Decimal(repr(float(value))) for value in (low, high, step))
    digest = hashlib.sha256(f"{set_name}\n{student_id}\n{name}".encode()).digest()
    return float(start + stride * (int.from_bytes(digest) % int((end - start) // stride + 1)))


def of_problem(
    set_name: str, student_id: str, problem: int, ranges: Mapping[str, Draw]
) -> dict[str, float]:
    return {
        name: draw(set_name, student_id, f"{problem}.{name}", low, high, step)
        for name, (low, high, step, _) in ranges.items()
    }


def lines(set_name: str, student_id: str, problem: int, ranges: Mapping[str, Draw]) -> list[str]:
    """A problem's numbers, as a notebook prints them."""
    values = of_problem(set_name, student_id, problem, ranges)
    return [
        f"{name} = {value:,.10g} {ranges[name].unit}".rstrip() for name, value in values.items()
    ]
