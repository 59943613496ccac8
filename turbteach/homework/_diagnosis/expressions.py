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
    theirs = _without_idle_symbols(theirs, domain)
    values = evaluated(theirs), evaluated(right)
    derivation = Attempt(*values, within, call(evaluated, students_route(keyed)))
    if follows := reasoning.from_earlier_part(derivation, clues):
        return follows
    attempt = Attempt(*values, within, _as_working(right, domain))
    cause = reasoning.explain(attempt, mistakes, Clues())
    if has_kind(cause, Cause.LISTED, Cause.LISTED_AS_A_GUESS):
        return cause
    if extra := sorted(map(shown, theirs.free_symbols - right.free_symbols)):
        return [Finding(Form.EXTRA_SYMBOLS, symbols=listed(extra))]
    if missing := sorted(map(shown, right.free_symbols - theirs.free_symbols)):
        return [Finding(Form.MISSING_SYMBOLS, symbols=listed(missing))]
    return cause + _tested(theirs, right, domain, within, is_explained=bool(cause))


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


def _tested(
    theirs: Any, right: Any, domain: Mapping[Any, Any], within: float, is_explained: bool
) -> list[Finding]:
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
        return [] if is_explained else [Finding(Form.CONSTANT_FACTOR, gap=gap)]
    if is_steady(yours - ours):
        return [Finding(Form.CONSTANT_TERM, side=high_or_low(yours[0], ours[0]))]

    gap = how_far(yours[0], ours[0])
    findings, good, bad = [], [], []
    for symbol in symbols:
        along = np.array([at[symbol] for at in points])
        yours, ours = values([points[0] | {symbol: value} for value in along])
        ratio = abs(yours / ours)
        powers = np.diff(np.log(ratio)) / np.diff(np.log(along))
        if is_steady(ratio) or is_steady(yours - ours):
            good.append(shown(symbol))
        elif is_steady(powers):
            side = high_or_low(powers[0], 0)
            findings.append(Finding(Form.POWER, symbol=shown(symbol), side=side))
        else:
            bad.append(symbol)
    wrong = [shown(symbol) for symbol in bad]
    if good and bad:
        findings.append(Finding(Form.DEPENDS_PARTLY, good=listed(good), bad=listed(wrong, "or")))
    elif good:
        findings.append(Finding(Form.DEPENDS_RIGHTLY, good=listed(good)))
    elif bad and not is_explained:
        findings.append(Finding(Form.DEPENDS_WRONGLY, bad=listed(wrong)))

    holds, fails = [], []
    for symbol, end in _limits([s for s in bad if "/" in str(s)] or bad, domain):
        yours, ours = values([at | {symbol: _ENDS[end]} for at in everywhere], digits=300)
        limit = f"as {shown(symbol)} → {end}"
        # At 1 a value may vanish. At the other ends, the rate at which it vanishes matters too.
        is_near = abs(yours - ours) <= max(within, 1e-2) * abs(ours) + 1e-9 * (end == "1")
        if is_near.all():
            holds.append(limit)
        elif np.isfinite([yours, ours]).all():
            sides = set(map(high_or_low, yours, ours))
            fails.append(f"{sides.pop() if len(sides) == 1 else 'wrong'} {limit}")
    if bad and not fails and not is_explained:
        fails = [f"{gap}, at a point that I tried"]
    if holds and fails:
        findings.append(Finding(Form.SOME_LIMITS_HOLD, holds=listed(holds[:2]), fails=fails[0]))
    elif holds:
        findings.append(Finding(Form.LIMITS_HOLD, holds=listed(holds[:2])))
    elif fails:
        findings.append(Finding(Form.LIMITS_FAIL, fails=listed(fails[:2])))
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
