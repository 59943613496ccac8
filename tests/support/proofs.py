r"""Compare each typeset equation with the code that proves it.

A comment follows each equation of a display. ``docs/contributing.md`` gives its forms.
"""

import random
import re
from collections.abc import Iterator, Mapping
from typing import Any

import mpmath
import sympy as sp
from sympy.core.function import AppliedUndef

from support.equations import Display
from support.read_latex import Reader, symbol

_RELATION = r"=|\\approx|\\equiv|\\(?:to|longrightarrow)(?![a-z])"
_NEXT_EQUATION = rf"\\qquad|\\Longrightarrow|\\\\(?!\s*&\s*(?:{_RELATION}|[+-]|\\quad))"
_TRIALS = 3


def _split(latex: str, at: str) -> list[str]:
    """Split outside braces."""
    parts, start = [], 0
    for found in re.finditer(at, latex):
        before = latex[: found.start()]
        if before.count("{") == before.count("}"):
            parts.append(latex[start : found.start()])
            start = found.end()
    return [*parts, latex[start:]]


def sides(latex: str) -> list[list[str]]:
    r"""The sides of each equation in a display, less any remark that opens with ``\quad\text``."""
    latex = re.sub(r"\\(?:begin|end)\{(?:aligned|gathered)\}|(?<=\\\\)\[\d+pt\]", "", latex)
    equations = []
    for part in _split(latex, _NEXT_EQUATION):
        lines = [_split(line, r"\\quad\s*\\text")[0] for line in _split(part, r"\\\\")]
        equations.append(_split(re.sub(r"(?<!\\)[,.;]\s*$", "", " ".join(lines)), _RELATION))
    return [equation for equation in equations if len(equation) > 1]


def _as_typeset(value: Any) -> tuple[sp.Expr, dict[sp.Symbol, sp.Expr]]:
    """A lesson's expression in the reader's symbols, and the functions that it holds, by name."""
    value = sp.sympify(value)
    named = [s for s in value.atoms(sp.Symbol) if not s.is_Dummy]
    value = value.xreplace({s: Reader().read(sp.latex(s)) for s in named})
    functions = sorted(value.atoms(AppliedUndef), key=lambda f: f.args[0].is_Symbol)
    return value, {Reader().read(sp.latex(symbol(f.name))): f for f in functions}


def _with_trial_functions(value: sp.Expr) -> sp.Expr:
    """Put a smooth function of its own in place of each unknown one, and differentiate."""

    def trial(function: sp.Expr) -> sp.Expr:
        draw = random.Random(function.name).uniform
        return draw(0.2, 0.4) + sp.sin(sum(draw(0.5, 1.5) * x for x in function.args)) / 5

    value = value.replace(lambda part: isinstance(part, AppliedUndef), trial)
    return value.replace(lambda part: isinstance(part, sp.Derivative | sp.Subs), _worked_out)


def _worked_out(part: sp.Expr) -> sp.Expr:
    return part.doit(integrals=False)


def differ(typeset: sp.Expr, proved: sp.Expr, rounding: Mapping[sp.Symbol, tuple]) -> bool:
    """Whether two expressions differ, at seeded random points, by more than their rounding."""
    pair = [_with_trial_functions(side) for side in (typeset, proved)]
    names = sorted(pair[0].free_symbols | pair[1].free_symbols, key=str)
    plain = {name: sp.Symbol(f"x{i}") for i, name in enumerate(sp.Tuple(*pair).atoms(sp.Symbol))}
    arguments = [plain[name] for name in names]
    one, other = (sp.lambdify(arguments, side.xreplace(plain), "mpmath") for side in pair)
    for trial in range(_TRIALS):
        point = {name: random.Random(f"{name}{trial}").uniform(0.3, 0.9) for name in names}
        point |= {name: rounding[name][0] for name in names if name in rounding}
        point = {name: mpmath.mpf(value) for name, value in point.items()}
        value, wanted = one(*point.values()), other(*point.values())
        allowed = 1e-8 * abs(wanted) + 1e-14
        for name in point.keys() & rounding.keys():
            allowed += abs(one(*{**point, name: sum(rounding[name])}.values()) - value)
        if not (value == wanted or abs(value - wanted) <= allowed):
            return True
    return False


def _unproved(equation: list[str], comment: str, names: dict[str, Any]) -> Iterator[str]:
    claim, *clauses = (part.strip() for part in comment.removeprefix("proof:").split(";"))
    entries = claim.split(" = ")
    if len(entries) == 1:
        entries = ["_"] + entries * (len(equation) - 1)
    if len(entries) != len(equation) or set(entries) == {"_"}:
        raise ValueError(f"the equation has {len(equation)} sides, and its proof is {claim}")
    settings = [clause.split(" = ", 1) for clause in clauses if clause != "rounded"]
    where = [(Reader().read(name), _as_typeset(eval(code, names))[0]) for name, code in settings]
    proved = {code: _as_typeset(eval(code, names)) for code in entries if code != "_"}
    functions = {name: f for _, found in proved.values() for name, f in found.items()}
    for side, code in zip(equation, entries, strict=True):
        if code != "_":
            reader = Reader(functions, rounded="rounded" in clauses)
            typeset, value = reader.read(side).subs(where), proved[code][0].subs(where)
            if differ(typeset, value, reader.rounding):
                yield f"{side.strip()} is not {code}, which is {value}"


def same_equation(one: str, other: str) -> bool:
    """Whether two displays begin and end alike, side for side."""
    ends = [[Reader().read(e[i]) for e in sides(latex) for i in (0, -1)] for latex in (one, other)]
    return len(ends[0]) == len(ends[1]) and not any(map(differ, *ends, [{}] * len(ends[0])))


def drift(display: Display, names: dict[str, Any], home: Display | None) -> list[str]:
    """What is wrong with a display, given the lesson's names and its number's first display."""
    equations, comments = sides(display.latex), display.comments
    faults = []
    try:
        if home and home != display and not same_equation(display.latex, home.latex):
            faults.append(f"it is not the Eq. {home.number} of cell {home.cell}: {home.latex}")
        if comments == ["recalled"]:
            return faults if home else ["it is recalled, but no lesson derives its number"]
        if comments == ["given"]:
            return faults
        if len(comments) != len(equations) or not comments:
            return [f"it has {len(equations)} equations and {len(comments)} comments"]
        for equation, comment in zip(equations, comments, strict=True):
            if comment.startswith("proof:"):
                faults += _unproved(equation, comment, names)
            elif comment != "given":
                faults.append(f"{comment!r} is neither 'given' nor 'proof: …'")
    except (ValueError, NameError, SyntaxError, TypeError) as error:
        faults.append(f"{type(error).__name__}: {error}")
    return faults
