"""Reading a student's SymPy expression: what its symbols stand for, and its values at test points."""

import cmath
import math
import random
import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

DEFAULT_SPAN = (0.3, 3)
#: What the lessons' code and text call the two ratios.
_NICKNAMES = {"ratio": "Pr/Prt", "Prratio": "Pr/Prt", "inverse": "Prt/Pr", "sigma": "Prt/Pr"}
_GREEK = dict(
    zip(
        ["Delta", "delta", "epsilon", "kappa", "mu", "phi", "rho", "tau", "inf"],
        "Δδεκμφρτ∞",
        strict=True,
    )
)


def plain_name(symbol: Any) -> str:
    return re.sub(r"\\mathrm|[\\{}()]", "", str(symbol)).replace("infty", "inf")


def shown(symbol: Any) -> str:
    name = re.sub(r"[A-Za-z]+", lambda word: _GREEK.get(word[0], word[0]), plain_name(symbol))
    return name.replace("^+", "⁺").replace("^1", "¹").replace("Δ ", "Δ")


def _gist(symbol: Any) -> str:
    """One spelling for a⁺, a^+, a_plus and a, for ε and epsilon, and for Δp, Delta_p and dP."""
    name = unicodedata.normalize("NFKC", plain_name(symbol)).replace("∞", "inf")
    name = re.sub("[Α-ω]", lambda letter: unicodedata.name(letter[0]).split()[-1].lower(), name)
    name = re.sub(r"(?<=.)(\+|plus)$|[_^ ]|^var", "", name).replace("Delta", "delta")
    name = re.sub(
        r"^(?:delta|d|D(?=[pPT]))([A-Za-z])$", lambda found: f"delta{found[1].lower()}", name
    )
    return _NICKNAMES.get(name, name)


def understood(answer: Any, ours: Iterable[Any]) -> Any:
    """The answer in our symbols, wherever it has an obvious other name for one of them."""
    import sympy
    from sympy.core.function import AppliedUndef

    answer = answer.doit()
    if not answer.has(sympy.Derivative, sympy.Integral):  # under which s(R) is not just s
        calls = [f for f in answer.atoms(AppliedUndef) if all(a.is_Symbol for a in f.args)]
        if len({f.func for f in calls}) == len(calls):
            answer = answer.xreplace({f: sympy.Symbol(str(f.func)) for f in calls})
    ours, used = set(ours), {plain_name(symbol) for symbol in answer.free_symbols}
    meanings: dict[str, list[Any]] = {}
    for symbol in ours:
        if plain_name(symbol) not in used:
            meanings.setdefault(_gist(symbol), []).append(symbol)
    gists = [_gist(symbol) for symbol in answer.free_symbols]
    renamed = {
        symbol: meanings[_gist(symbol)][0]
        for symbol in answer.free_symbols
        if len(meanings.get(_gist(symbol), ())) == 1 == gists.count(_gist(symbol))
    }
    renamed |= {
        s: our for s in answer.free_symbols for our in ours if plain_name(s) == plain_name(our)
    }
    return _in_our_ratio(answer.xreplace(renamed), ours)


def _in_our_ratio(answer: Any, ours: set[Any]) -> Any:
    """Pr/Pr_t may be one symbol or two, and either way up."""
    import sympy

    by_gist = {_gist(symbol): symbol for symbol in ours}
    if "Pr/Prt" in by_gist or "Prt/Pr" in by_gist:
        ratio = by_gist.get("Pr/Prt") or 1 / by_gist["Prt/Pr"]
        Pr_t = sympy.Symbol("Pr_t", positive=True)
        forms = {"Pr": ratio * Pr_t, "Prt": Pr_t}
    elif "Pr" in by_gist and "Prt" in by_gist:
        ratio, forms = by_gist["Pr"] / by_gist["Prt"], {}
    else:
        return answer
    forms |= {"Pr/Prt": ratio, "Prt/Pr": 1 / ratio}
    others = [s for s in answer.free_symbols - ours if _gist(s) in forms]
    if "Pr" in (gists := set(map(_gist, others))) and "Prt" not in gists:
        return answer
    return answer.xreplace({symbol: forms[_gist(symbol)] for symbol in others})


def points(symbols: Iterable[Any], domain: Mapping[Any, Any]) -> list[dict[Any, float]]:
    """Seeded by name, so that a symbol which the student declared afresh gets the same value."""
    spans = {plain_name(symbol): span for symbol, span in domain.items()}

    def drawn(name: str, trial: int) -> float:
        return random.Random(f"{name} {trial}").uniform(*spans.get(name, DEFAULT_SPAN))

    return [{s: drawn(plain_name(s), trial) for s in symbols} for trial in range(12)]


def value_at(expression: Any, point: Mapping[Any, Any], digits: int = 30) -> complex:
    import sympy

    numbers = {symbol: sympy.Float(value, digits) for symbol, value in point.items()}
    try:
        # A tower of powers would keep SymPy in one multiplication, where it cannot be interrupted.
        for node in sympy.postorder_traversal(expression):
            exponent = (
                node.exp.xreplace(numbers) if isinstance(node, sympy.Pow | sympy.exp) else None
            )
            if isinstance(exponent, sympy.Float) and math.isinf(exponent):
                return math.nan
        value = complex(expression.xreplace(numbers).evalf(digits, chop=10.0 ** (10 - digits)))
    except (TypeError, ValueError, AttributeError, OverflowError):
        return math.nan
    return value if cmath.isfinite(value) else math.nan


def values_of(expression: Any, domain: Mapping[Any, Any]) -> np.ndarray:
    return np.array([value_at(expression, at) for at in points(expression.free_symbols, domain)])
