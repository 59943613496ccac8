"""Numbers as people write them: decimal points or commas, thousands marks and powers of ten."""

import re
import unicodedata
from typing import NamedTuple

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


class Readings(NamedTuple):
    """What a cell means if the decimal mark is a point, and if it is a comma."""

    point: float | None
    comma: float | None


def readings(text: str) -> Readings:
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
