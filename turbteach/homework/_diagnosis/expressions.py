"""Testing a wrong expression as one would by hand: symbol by symbol, and in the limits."""

import functools
import operator
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import sympy
from sympy.core.function import AppliedUndef

from turbteach.homework import _symbols
from turbteach.homework._diagnosis import reasoning
from turbteach.homework._diagnosis.attempt import Attempt, Clues
from turbteach.homework._diagnosis.comparing import distance, high_or_low, how_far, listed
from turbteach.homework._diagnosis.findings import Cause, Finding, Form, Unfit, has_kind
from turbteach.homework._symbols import DEFAULT_SPAN, shown, value_at, values_of
from turbteach.homework._working import Step, call, named, students_route, value_of

_ENDS = {"0": "1e-40", "1": "0." + "9" * 40, "∞": "1e40"}
#: The most that decimals of two or three figures are taken to explain.
_ROUNDING = 0.02


def diagnosis(
    theirs: Any,
    keyed: Any,
    domain: Mapping[Any, Any],
    mistakes: Mapping[str, np.ndarray],
    within: float,
    clues: Clues,
) -> list[Finding]:
    def evaluated(expression: Any) -> np.ndarray:
        return values_of(sympy.sympify(expression).doit(), domain)

    if theirs.has(sympy.Derivative, AppliedUndef):
        return [Finding(Unfit.UNKNOWN_FUNCTION)]
    right = _without_idle_symbols(sympy.sympify(value_of(keyed)).doit(), domain)
    if theirs.has(sympy.Integral, sympy.Sum):
        return [Finding(Unfit.UNDONE)]
    theirs = _without_idle_symbols(theirs, domain)
    values = evaluated(theirs), evaluated(right)
    derivation = Attempt(*values, within, call(evaluated, students_route(keyed)))
    if follows := reasoning.from_earlier_part(derivation, clues):
        return follows
    attempt = Attempt(*values, within, _as_working(right, domain))
    cause = reasoning.explain(attempt, mistakes, Clues(deadline=clues.deadline))
    if has_kind(cause, Cause.LISTED, Cause.LISTED_AS_A_GUESS):
        return cause
    if symbols := _wrong_symbols(theirs, right, domain, within):
        return symbols
    if _has_rounded_decimals(theirs) and distance(*values) < _ROUNDING:
        return [Finding(Form.DECIMALS)]
    return cause or _stray_factor(theirs, right, domain) or _tested(theirs, right, domain, within)


def _wrong_symbols(
    theirs: Any, right: Any, domain: Mapping[Any, Any], within: float
) -> list[Finding]:
    extra, missing = (
        theirs.free_symbols - right.free_symbols,
        right.free_symbols - theirs.free_symbols,
    )
    for symbol in extra if len(extra) == 1 else ():
        for ours in missing:
            renamed = theirs.xreplace({symbol: ours})
            if distance(values_of(renamed, domain), values_of(right, domain)) <= within:
                return [Finding(Form.OTHER_SYMBOL, theirs=shown(symbol), ours=shown(ours))]
    if extra:
        return [Finding(Form.EXTRA_SYMBOLS, symbols=listed(sorted(map(shown, extra))))]
    if missing:
        return [Finding(Form.MISSING_SYMBOLS, symbols=listed(sorted(map(shown, missing))))]
    return []


def _has_rounded_decimals(expression: Any) -> bool:
    """A decimal such as 0.5 or 0.25 is as exact as a fraction."""
    return any(float(number) * 64 % 1 for number in expression.atoms(sympy.Float))


def _stray_factor(theirs: Any, right: Any, domain: Mapping[Any, Any]) -> list[Finding]:
    """A short factor, such as 1 − x, by which the two differ."""
    quotient = values_of(theirs, domain) / values_of(right, domain)
    for x in sorted(right.free_symbols, key=str):
        name = shown(x)
        turned = "/".join(reversed(name.split("/"))) if "/" in name else f"1/{name}"
        for words, factor in {
            f"1 − {name}": 1 - x,
            f"1 + {name}": 1 + x,
            f"1 − {turned}": 1 - 1 / x,
        }.items():
            if distance(quotient, values_of(factor, domain)) < 1e-9:
                return [Finding(Form.EXTRA_FACTOR, factor=words)]
            if distance(1 / quotient, values_of(factor, domain)) < 1e-9:
                return [Finding(Form.LOST_FACTOR, factor=words)]
    return []


def _without_idle_symbols(expression: Any, domain: Mapping[Any, Any]) -> Any:
    """A symbol that would cancel is given a value."""
    values = values_of(expression, domain)
    for symbol, value in _symbols.points(expression.free_symbols, domain)[0].items():
        fixed = expression.xreplace({symbol: sympy.Rational(f"{value:.2g}")})
        if distance(values_of(fixed, domain), values) < 1e-12:
            expression = fixed
    return expression


def _as_working(expression: Any, domain: Mapping[Any, Any]) -> Step:
    """The expression as steps, in which each symbol is its values at the test points."""
    points = _symbols.points(expression.free_symbols, domain)

    @functools.cache
    def step(node: Any) -> Any:
        if node.is_number:
            return Step(np.float64(node) if node.is_real else complex(node))
        if node.is_Symbol:
            return named(shown(node), np.array([at[node] for at in points]))
        if node.is_Mul and node.args[0] == -1:
            return -step(-node)
        if node.is_Add or node.is_Mul:
            return functools.reduce(
                operator.add if node.is_Add else operator.mul, map(step, node.args)
            )
        if node.is_Pow and node.exp == -1:
            return 1 / step(node.base)
        if node.is_Pow:
            return step(node.base) ** step(node.exp)
        if isinstance(node, sympy.log | sympy.exp):
            return getattr(np, type(node).__name__)(step(node.args[0]))
        return Step(np.array([value_at(node, at) for at in points]))

    return (
        step(expression)
        if expression.free_symbols
        else Step(np.full(len(points), complex(expression)))
    )


def _tested(theirs: Any, right: Any, domain: Mapping[Any, Any], within: float) -> list[Finding]:
    symbols = sorted(right.free_symbols, key=lambda symbol: ("/" not in str(symbol), str(symbol)))
    everywhere = _symbols.points(symbols, domain)
    points = everywhere[:4]

    def values(at: list[dict[Any, Any]], digits: int = 30) -> np.ndarray:
        return np.array([[value_at(side, p, digits) for p in at] for side in (theirs, right)])

    def is_steady(values: np.ndarray) -> bool:
        return bool(np.allclose(values, values[0], rtol=min(within, 1e-6), atol=0))

    yours, ours = values(points)
    if not np.isfinite(yours).all() or yours.imag.any():
        return [Finding(Form.NOT_REAL)]
    if is_steady(yours / ours):
        gap = how_far(yours[0], ours[0])
        return [Finding(Form.CONSTANT_FACTOR, gap=gap)]
    if is_steady(yours - ours):
        return [Finding(Form.CONSTANT_TERM, side=high_or_low(yours[0], ours[0]))]

    gap = how_far(yours[0], ours[0])
    findings, bad = [], []
    for symbol in symbols:
        along = np.array([at[symbol] for at in points])
        yours, ours = values([points[0] | {symbol: value} for value in along])
        ratio = abs(yours / ours)
        powers = np.diff(np.log(ratio)) / np.diff(np.log(along))
        if is_steady(ratio) or is_steady(yours - ours):
            continue
        if is_steady(powers):
            side = high_or_low(powers[0], 0)
            findings.append(Finding(Form.POWER, symbol=shown(symbol), side=side))
        else:
            bad.append(symbol)
    if not bad:
        return findings or [Finding(Form.AT_A_POINT, gap=gap)]
    if len(bad) < len(symbols):
        findings.append(Finding(Form.LOOK_AT_SYMBOLS, bad=listed(list(map(shown, bad)), "or")))

    holds, fails = [], []
    for symbol, end in _limits([s for s in bad if "/" in str(s)] or bad, domain):
        yours, ours = values([at | {symbol: _ENDS[end]} for at in everywhere], digits=300)
        limit = f"{shown(symbol)} → {end}"
        # At 1 a value may vanish. At the other ends, the rate at which it vanishes matters too.
        is_near = abs(yours - ours) <= max(within, 1e-2) * abs(ours) + 1e-9 * (end == "1")
        if is_near.all():
            holds.append(limit)
        elif np.isfinite([yours, ours]).all():
            side, *others = set(map(high_or_low, yours, ours))
            off = Finding(Form.LIMIT_IS_OFF, limit=limit, side=side)
            fails.append(Finding(Form.LIMIT_FAILS, limit=limit) if others else off)
    findings += fails[:1] or [Finding(Form.AT_A_POINT, gap=gap)]
    if holds:
        findings.append(Finding(Form.LIMITS_HOLD, limits=" and when ".join(holds[:2])))
    return findings


def _limits(symbols: list[Any], domain: Mapping[Any, Any]) -> Iterator[tuple[Any, str]]:
    """The ends toward which each symbol's test values lie."""
    for symbol in symbols:
        low, high = domain.get(symbol, DEFAULT_SPAN)
        is_ratio = "/" in str(symbol)
        ends = {
            "1": is_ratio or 0.8 <= high <= 1,
            "0": 0 <= low <= 0.3,
            "∞": high >= 3 * max(low, 1),
        }
        yield from ((symbol, end) for end, applies in ends.items() if applies)
