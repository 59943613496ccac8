"""Setting one result against another: checks that can fail, error curves, and plain words."""

import math
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from turbteach._inputs.arguments import Numbers, require_choice
from turbteach._inputs.checking import RangeWarning
from turbteach._inputs.units import in_si, si_unit
from turbteach._methods.nusselt import evaluate_quietly, nusselt
from turbteach._methods.table import METHODS
from turbteach.lesson._figures import curve


def agree(what: str, one: Any, other: Any, within: float = 1e-6) -> None:
    """Print a tick if two results are the same, and raise ``AssertionError`` if not.

    Numbers and arrays must agree to the relative tolerance ``within``. SymPy expressions with
    symbols in them must be identical.

    >>> agree("a third", 1 / 3, 0.3333, within=1e-3)
    ✓ a third: 0.333 and 0.333
    """
    one, other = _in_one_unit(one=one, other=other)
    within = in_si("within", within)
    if getattr(one, "free_symbols", None) or getattr(other, "free_symbols", None):
        import sympy

        if (difference := sympy.simplify(one - other)) != 0:
            raise AssertionError(f"{what}: the two differ by {difference}")
        print(f"✓ {what}")
        return
    one, other = np.asarray(one, float), np.asarray(other, float)
    if one.size == 0 or not np.all(np.isfinite(other) & (abs(one - other) <= within * abs(other))):
        raise AssertionError(f"{what}: {one} and {other} differ by more than {within:g}")
    if one.size == other.size == 1:
        digits = min(max(round(-math.log10(within)), 3), 6)
        print(f"✓ {what}: {_plain(one.item(), digits)} and {_plain(other.item(), digits)}")
    else:
        print(f"✓ {what}: {max(one.size, other.size)} values, all within {100 * within:g}%")


def _in_one_unit(**values: Any) -> list[Any]:
    unit = si_unit(*values.values())
    return [in_si(name, value, unit) for name, value in values.items()]


def _plain(value: float, digits: int) -> str:
    return f"{value:,.0f}" if 10 ** (digits - 1) <= abs(value) < 1e9 else f"{value:,.{digits}g}"


@contextmanager
def ignoring_range() -> Iterator[None]:
    """Silence ``RangeWarning``, where the point is to see how a method fails."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RangeWarning)
        yield


def error_curves(
    ax: Axes,
    x: Numbers,
    methods: Sequence[str],
    *,
    Re: Numbers = None,
    a_plus: Numbers = None,
    Pr: Numbers,
    Pr_t: Numbers = None,
    geometry: str = "tube",
    heating: str = "uniform-temperature",
    **options: Any,
) -> dict[str, Numbers]:
    """Plot against ``x``, and return, each method's error in percent from the exact solution.

    A curve is dotted outside its method's range. The keywords are those of ``nusselt``.
    """
    case = {"Re": Re, "a_plus": a_plus, "Pr": Pr, "geometry": geometry, "heating": heating}
    with ignoring_range():
        exact = nusselt(**case, Pr_t=Pr_t, method="exact")
    options["Pr_t"] = Pr_t
    for given in (case, options):
        given.update({name: in_si(name, value) for name, value in given.items()})
        given.update({name: np.asarray(v, float) for name, v in given.items() if np.ndim(v)})
    errors = {}
    for name in methods:
        require_choice("a method", name, METHODS)
        Nu, in_range = evaluate_quietly(METHODS[name], **case, options=options)
        errors[name] = 100 * (Nu / exact - 1)
        curve(ax, x, errors[name], name, solid=in_range)
    return errors


def off_by(value: float, reference: float) -> str:
    """How far a value is from a reference, in words.

    >>> off_by(92, 100), off_by(101.26, 100), off_by(450, 100)
    ('8% low', '1.3% high', '4.5 times too high')
    """
    value, reference = _in_one_unit(value=value, reference=reference)
    percent = 100 * (value / reference - 1)
    if math.isnan(percent):
        return "undefined"
    if abs(percent) < 0.05:
        return "within 0.1%"
    if percent >= 200:
        return f"{value / reference:,.{int(percent < 900)}f} times too high"
    return f"{abs(percent):.{int(abs(percent) < 4.95)}f}% {'high' if percent > 0 else 'low'}"


_FLUIDS = {
    0.005: "liquid sodium",
    0.022: "mercury or lead–bismuth",
    0.2: "a helium–xenon mixture",
    0.71: "air",
    1.8: "water near 100 °C",
    3.6: "water at 50 °C",
    7: "water at 20 °C",
    13: "water near 0 °C",
    33: "half-and-half antifreeze",
    150: "warm heat-transfer oil",
    1500: "cold heat-transfer oil",
    12000: "glycerol",
}


def fluid_like(Pr: float) -> str:
    """A familiar fluid with about this Prandtl number.

    >>> fluid_like(7), fluid_like(0.07)
    ('Pr = 7, like water at 20 °C', 'Pr = 0.07, like no common fluid')
    """
    Pr = in_si("Pr", Pr)
    nearest = min(_FLUIDS, key=lambda known: abs(math.log(max(Pr, 1e-300) / known)))
    fluid = _FLUIDS[nearest] if 1 / 2.5 < Pr / nearest < 2.5 or Pr > 7 else "no common fluid"
    return f"Pr = {_plain(float(f'{Pr:.2g}'), 2)}, like {fluid}"
