"""What a header or a word in a table of measurements stands for."""

import re
import unicodedata
from collections.abc import Sequence

from turbteach._inputs.arguments import CHOICES

NUMBERS = ("Re", "Pr", "Nu", "St", "aspect_ratio", "viscosity_ratio")
_SPELLINGS = {
    "Re": "re reynolds reynold red redh nre",
    "Pr": "pr prandtl prandl npr",
    "Nu": "nu nusselt nud nudh nnu",
    "St": "st stanton nst",
    "aspect_ratio": "aspectratio aspect",
    "viscosity_ratio": "viscosityratio muratio mumuw μμw mumuwall μμwall mubmuw μbμw",
    "geometry": "geometry",
    "heating": "heating heatingcondition wallcondition",
}
_COLUMN = {word: name for name, words in _SPELLINGS.items() for word in words.split()}
_FILLER = re.compile(
    "number|num|no|nr|n|s|zahl|nombre|de|d|dh|h|b|bulk|mean|avg|average|exp|experimental"
    "|meas|measured|dimensionless|1"
)
_BRACKET = re.compile(r"[(\[{](.*?)[)\]}]")
#: A remark that makes a column something other than the measurement at bulk conditions.
_OTHER = re.compile(r"wall|film|pred|calc|theor|corr(?!ected)|model|fit|uncert|err|±|\bstd\b")
_INVERSE_RATIO = re.compile(r"(mu|μ)_?w(all)?\s*/\s*(mu|μ)")
_SCALE = re.compile(r"10|\de[+-]?\d|%|‰|thousand|million|\blog|\bln\b")

_SYNONYMS = {
    "tube": "pipe round circular round-tube circular-tube",
    "plates": "plate parallel-plates parallel-plate channel rectangular rectangular-duct",
    "uniform-flux": "uhf flux uniform-heat-flux constant-flux constant-heat-flux",
    "uniform-temperature": "uwt uniform-wall-temperature constant-temperature isothermal",
    "one-wall": "one-side one-sided",
}
_WORD = {word: name for name, words in _SYNONYMS.items() for word in words.split()}


def _plain(cell: object) -> str:
    text = unicodedata.normalize("NFKC", str(cell)[:200]).casefold()
    return re.sub("[\u200b-\u200f\ufeff]", "", text)


def _column(words: str) -> str | None:
    kept = [re.sub("(number|zahl)$", "", w) for w in re.findall(r"[^\W_]+", words)]
    kept = [word for word in kept if word and not _FILLER.fullmatch(word)]
    names = {_COLUMN.get(word) for word in kept}
    return _COLUMN.get("".join(kept)) or (names.pop() if len(names) == 1 else None)


def recognise(header: object) -> tuple[str | None, int]:
    """The column that a header names, and how surely: 2 plainly, 1 with a strange unit."""
    if not isinstance(header, str):
        return None, 0
    if header.strip() in _SPELLINGS:
        return header.strip(), 2
    if header.strip() == "nu":  # as likely the kinematic viscosity, so any rival wins
        return "Nu", 1
    text = _plain(header)
    if name := _column(text):
        return name, 2
    remark = " ".join(_BRACKET.findall(text))
    # A ratio of units marks another quantity, such as the viscosity nu [m²/s].
    if not re.search(r"[ms]\W?[2²]|/ ?s\b|bar|pa\b|cst", remark):
        name = _column(re.sub(r"[\d^]+|\b[xe](?![a-z])", " ", _BRACKET.sub(" ", text)))
        if name in ("Re", "Pr", "Nu", "St") and _OTHER.search(remark):
            return None, 0
        if name and (_BRACKET.search(text) or is_scaled(header)):
            return name, 1
    return None, 0


def is_scaled(header: object) -> bool:
    """Whether a header or a unit says something like ``Re × 10⁻⁴``."""
    return bool(_SCALE.search(_plain(header)))


def is_inverse_ratio(header: object) -> bool:
    """Whether a header says μ_wall/μ_bulk, the inverse of our viscosity ratio."""
    return bool(_INVERSE_RATIO.search(_plain(header)))


def score(row: Sequence[object]) -> int:
    """How much a row looks like the header: 3 or more if it has all that is needed."""
    names = {recognise(cell)[0] for cell in row} - {None}
    needed = ("Re" in names) + ("Pr" in names) + bool(names & {"Nu", "St"})
    return len(names) if needed == 3 else min(len(names), 2)


def word(column: str, cell: object) -> str | None:
    """The geometry or heating that a cell names."""
    text = "-".join(re.findall(r"[^\W_]+", _plain(cell)))
    text = _WORD.get(text, text)
    return text if text in CHOICES[column] else None
