"""What a header or a word in a table of measurements stands for."""

import difflib
import functools
import re
import unicodedata
from typing import NamedTuple

from turbteach._inputs.arguments import CHOICES
from turbteach._methods.table import METHODS

GROUPS = ("Re", "Pr", "Nu", "St")
NUMBERS = (*GROUPS, "aspect_ratio", "viscosity_ratio")
COLUMNS = (*NUMBERS, "geometry", "heating")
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
_INVERSE_RATIO = re.compile(r"(mu|μ)_?w(all)?\s*/\s*(mu|μ)")
_SCALE = re.compile(r"10|\de[+-]?\d|%|‰|thousand|million|\blog|\bln\b")

_SUPERSCRIPT = re.compile("[⁰¹²³⁴-⁹⁻⁺½⅓⅔¼¾]+")
_TYPESETTING = re.compile(r"\$|\\(math\w+|text\w*|rm|overline|bar)\b")
#: Says nothing about the quantity: "/ 1" and "/ -" for no unit, or a long name before its symbol.
_IDLE = re.compile(r"(?i)/\s*[-–1]?\s*$|(?<=number)\s*/|(?<=[a-z]{6})\s*/(?=\s*(re|pr|nu|st)\s*$)")
_ARITHMETIC = re.compile(
    r"[\^/⁄×·⋅÷√∛+]|\*.|\d[.,]\d|[-–−]\s*\d\d|\s[-–−]\s*\d"
    r"|\b(sqrt|cbrt|root|squared|cubed|inv|inverse|frac|pow|power|per|over|times|div|divided)\b"
    r"|\b(ln|lg)\b|^([2-9]|\d\d+) ?(re|pr|nu|st)$"
    r"|\b(re|pr) ?(0 ?\d+|[12] ?3)$"  # Re_08 and Pr13 are powers, in names that allow no point
)
#: In brackets, a definition such as (hD/k) is harmless, but a bare power or factor is not.
_ARITHMETIC_REMARK = re.compile(
    r"^\s*[\^/*]|^\s*-?\d+[./](?!1\s*$)\d+\s*$|(?<![a-z])(re|pr)\s*(\^|\*\*)"
    r"|\b(nu|st)\s*/(?!\s*(a|α|alpha|κ|kappa)\b)|sqrt|\b(root|divided|multiplied|times)\b"
)
#: A ratio of units marks another quantity, such as the viscosity nu [m²/s].
_UNIT = re.compile(r"[ms]\W?[2²]|/ ?s\b|bar|pa\b|cst|psi")
#: Anywhere in a header, these make it something other than the measurement at bulk conditions.
_OTHER = re.compile(
    r"wall|film|pred|calc|theor|corr(?!ected)|model|\bfit|uncert|err|±|\bstd\b|\bratio\b|normali"
    r"|\btau\b|τ|∞"
)
#: So do these, as a prefix or a suffix.
_OTHER_AFFIXES = {
    "Re": "x l theta θ crit critical cr",
    "Pr": "t turb turbulent s surface drop loss gauge sensor bar pa kpa mpa psi atm",
    "Nu": "0 inf infty cst th theo cal cor",
    "St": "0",
}
_ANY_OTHER_AFFIX = (
    "w min max dev deviation stdev sd sigma σ delta δ diff difference unc rel norm residual eq eqn "
    "equation formula emp empirical lit literature est estimated expected"
)
_AUTHORS = {word for name in METHODS for word in re.findall("[a-z]+", name)} - {*_COLUMN, "refit"}
_AUTHORS |= {"hausen", "mcadams", "mikheev", "kirillov", "karman", "analogy", "db", "gn", "pet"}

_SYNONYMS = {
    "tube": "pipe round circular round-tube circular-tube",
    "plates": "plate parallel-plates parallel-plate channel rectangular rectangular-duct",
    "uniform-flux": "uhf flux uniform-heat-flux constant-flux constant-heat-flux",
    "uniform-temperature": "uwt uniform-wall-temperature constant-temperature isothermal",
    "one-wall": "one-side one-sided",
}
_WORD = {word: name for name, words in _SYNONYMS.items() for word in words.split()}


#: How surely a header names a column. At 0 it only mentions it.
WEAK, LOOSE, PLAIN = 1, 2, 3


class Reading(NamedTuple):
    name: str = ""
    sureness: int = 0
    objection: str = ""  #: why the header is not what it mentions
    is_affixed: bool = False  #: whether a prefix or suffix of unknown meaning was passed over


def folded(cell: object) -> str:
    """A cell's text, without case or invisible characters."""
    text = unicodedata.normalize("NFKC", str(cell)[:200]).casefold()
    return re.sub("[\u200b-\u200f\ufeff]", "", text)


def _column(words: str) -> str | None:
    kept = [re.sub("(number|zahl)$", "", w) for w in re.findall(r"[^\W_]+", words)]
    kept = [word for word in kept if word and not _FILLER.fullmatch(word)]
    names = {_COLUMN.get(word) for word in kept}
    return _COLUMN.get("".join(kept)) or (names.pop() if len(names) == 1 else None)


def recognise(header: object) -> Reading:
    """The column that a header names, and how surely."""
    return _recognise(header[:200].strip()) if isinstance(header, str) else Reading()


@functools.lru_cache(maxsize=1024)
def _recognise(header: str) -> Reading:
    if header in _SPELLINGS:
        return Reading(header, PLAIN)
    if header == "nu":  # as likely the kinematic viscosity, so any rival wins
        return Reading("Nu", WEAK)
    if not any(map(str.isalpha, header)):
        return Reading()
    text = folded(header)
    whole, bare = _column(text), _column(re.sub(r"[\d^]+", " ", _BRACKET.sub(" ", text)))
    if (name := whole or bare) and name not in GROUPS:
        if re.search(r"\^|\*\*|^1\s*/", text) or not (whole or _BRACKET.search(text)):
            return Reading(name, WEAK) if is_scaled(header) else Reading()
        return Reading(name, PLAIN if whole else LOOSE)
    return _recognise_group(header, whole)


def _recognise_group(header: str, plainly: str | None) -> Reading:
    """Re, Pr, Nu or St. ``plainly`` is what the words name, if none of them is strange."""
    marked = _SUPERSCRIPT.sub(r"^\g<0>", _TYPESETTING.sub("", header))
    marked = re.sub(r"(?<=[a-z])(?=[A-Z\d])|(?<=^Nu)(?=exp|meas|lab)|[_{}]|['’]s\b", " ", marked)
    head, _, definition = _IDLE.sub(" ", _BRACKET.sub(" ", marked)).partition("=")
    remark = folded(" ".join([*_BRACKET.findall(marked), definition]))
    outside = folded(head).strip()
    words = [re.sub("(?<=.)(number|zahl)$", "", w) for w in re.findall(r"[^\W_]+", outside)]
    named = [_COLUMN[word] for word in words if _COLUMN.get(word) in GROUPS]
    if not (named or plainly):
        inside = [_COLUMN[w] for w in re.findall(r"\w+", remark) if _COLUMN.get(w) in GROUPS]
        return Reading(inside[0], 0, f"is not plainly {inside[0]}") if inside else Reading()
    name = plainly or named[0]
    affixes = [word for word in words if word not in _COLUMN]
    if name in ("Nu", "St") and _names_a_method(affixes, remark):
        return Reading(name, 0, "names a method, and so is a prediction")
    if _OTHER.search(f"{outside} {remark}") or _UNIT.search(remark.replace("^", "")):
        return Reading(name, 0, f"is not the measured {name} of the bulk fluid")
    if len(set(named)) == 1 and is_scaled(header):
        return Reading(name, WEAK)
    if len(set(named)) > 1 or _ARITHMETIC.search(outside) or _ARITHMETIC_REMARK.search(remark):
        return Reading(name, 0, f"is a function of {name}")
    # One letter in front makes a difference or an uncertainty, as in dNu. N_Re is an old notation.
    is_operator = bool(named) and len(words[0]) == 1 and words[0] != "n" and words[0].isalpha()
    labels = {*affixes, *re.findall(r"^\s*(\w{3,})\s*$", remark)}
    if is_operator or labels & {*f"{_OTHER_AFFIXES[name]} {_ANY_OTHER_AFFIX}".split()}:
        return Reading(name, 0, f"is not the measured {name} of the bulk fluid")
    if plainly:
        return Reading(name, PLAIN)
    is_affixed = _column(folded(_BRACKET.sub(" ", header))) != name
    is_lower_case = re.search(rf"(?<![a-zA-Z]){name.lower()}(?![a-z])", head)
    return Reading(name, WEAK if is_lower_case else LOOSE, is_affixed=is_affixed)


def _names_a_method(affixes: list[str], remark: str) -> bool:
    words = [*affixes, *re.findall(r"[^\W_]+", remark)]
    if words in (["d", "b"], ["s", "t"], ["reynolds"], ["prandtl"]):
        return True
    return any(
        word == author
        or (len(word) > 3 and author.startswith(word))
        or (
            len(author) > 5
            and (author in word or difflib.get_close_matches(word, [author], 1, 0.85))
        )
        for word in words
        for author in _AUTHORS
    )


def is_scaled(header: object) -> bool:
    """Whether a header or a unit says something like ``Re × 10⁻⁴``."""
    return bool(_SCALE.search(folded(header).replace("_", " ")))


def is_inverse_ratio(header: object) -> bool:
    """Whether a header says μ_wall/μ_bulk, the inverse of our viscosity ratio."""
    return bool(_INVERSE_RATIO.search(folded(header)))


def word(column: str, cell: object) -> str | None:
    """The geometry or heating that a cell names."""
    text = "-".join(re.findall(r"[^\W_]+", folded(cell)))
    text = _WORD.get(text, text)
    return text if text in CHOICES[column] else None
