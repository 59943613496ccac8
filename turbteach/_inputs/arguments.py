"""What each argument may be. A name means the same thing in every function that takes it."""

import difflib
import math
import sys
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from turbteach._inputs.units import KELVIN, in_si, is_series

Array: TypeAlias = NDArray[np.float64]
#: A number, a list, an array, a pandas Series or a pint quantity.
Numbers: TypeAlias = Any

HEATINGS = {
    "tube": ("uniform-temperature", "uniform-flux"),
    "plates": ("uniform-temperature", "uniform-flux", "one-wall", "opposed-temperatures"),
}
#: The six cases of a heated wall, which the analogies cover.
CASES = tuple((geometry, heating) for geometry in HEATINGS for heating in HEATINGS[geometry])
#: Heat released evenly in the fluid, as in some simulations. Either geometry may have it.
SOURCE = "uniform-source"
ANY_HEATING = (*HEATINGS["plates"], SOURCE)
ANY_CASE = (*CASES, *((geometry, SOURCE) for geometry in HEATINGS))


@dataclass(frozen=True)
class Interval:
    """The values that a numerical argument accepts, and how to say so."""

    low: float
    high: float
    accepts: str
    #: What a quantity is converted to. Arguments with None may have any dimension, if they agree.
    unit: str | None = ""

    def require(self, name: str, values: Array) -> None:
        bad = (values < self.low) | (values > self.high)
        if np.count_nonzero(bad):
            raise ValueError(f"{name} must be {self.accepts}; got {first(values, bad):g}")


_LARGEST, _SMALLEST = sys.float_info.max, math.ulp(0.0)
FINITE = Interval(-_LARGEST, _LARGEST, "finite")
POSITIVE = Interval(_SMALLEST, _LARGEST, "positive and finite")
NON_NEGATIVE = Interval(0, _LARGEST, "finite and not negative")
FRACTION = Interval(0, 1, "a fraction from 0 to 1")
TURBULENT_RE = Interval(2300, 1e9, "from 2,300 (slower flow is laminar) to 1e9")
# A little wider than TURBULENT_RE in either geometry.
TURBULENT_A_PLUS = Interval(50, 1.25e7, "from 50 (slower flow is laminar) to 1.25e7")
_KELVIN = Interval(_SMALLEST, _LARGEST, "a temperature in kelvin", KELVIN)
#: For a real fluid, which has its own range, and its own message for a temperature outside it.
ANY_KELVIN = replace(FINITE, unit=KELVIN)
_METRES = replace(POSITIVE, unit="meter")
_ASYMPTOTE = Interval(0, math.inf, "zero or positive", unit=None)

INTERVALS = {
    "Re": TURBULENT_RE,
    "a_plus": TURBULENT_A_PLUS,
    **dict.fromkeys(["Pr", "Pr_ratio", "y_plus", "aspect_ratio", "Re_x0"], NON_NEGATIVE),
    "x_over_D": NON_NEGATIVE,
    **dict.fromkeys(["Pr_t", "Nu_0", "Nu_1", "Nu_inf_1", "fanning", "u_mean_plus"], POSITIVE),
    **dict.fromkeys(["y_0", "y_i", "y_inf"], _ASYMPTOTE),
    **dict.fromkeys(["b", "q", "P", "second_wall"], FINITE),
    **dict.fromkeys(["delta_plus", "viscosity_ratio", "St", "C_f"], POSITIVE),
    **dict.fromkeys(["Re_x", "Re_L", "Re_l", "Re_u", "Pr_wall", "Pr_stream"], POSITIVE),
    **dict.fromkeys(["diameter", "inner_diameter", "width", "height", "length"], _METRES),
    "roughness": replace(NON_NEGATIVE, unit="meter"),
    "heat_flux": replace(FINITE, unit="watt / meter ** 2"),
    "outer_resistance": replace(NON_NEGATIVE, unit="meter ** 2 * kelvin / watt"),
    "velocity": replace(POSITIVE, unit="meter / second"),
    "mass_flow": replace(POSITIVE, unit="kilogram / second"),
    "pressure": replace(POSITIVE, unit="pascal"),
    "y": replace(POSITIVE, unit=None),
    **dict.fromkeys(["T_bulk", "T_wall", "T_stream", "T_outside"], _KELVIN),
    "c": Interval(math.nextafter(0.8, 1), _LARGEST, "above 0.8, the slope of the turbulent law"),
    "shear_fraction": FRACTION,
    "exponent": Interval(0, 1 - 1e-9, "from 0 to less than 1"),
}
CHOICES = {
    "geometry": tuple(HEATINGS),
    "heating": ANY_HEATING,
    "profile": ("two-portion", "uniform"),
}
SWITCHES = {"approximate", "cooling", "entrance", "full", "gas_law", "laminar"}


def first(values: Numbers, where: Numbers) -> float:
    """The first offending value, to quote in a message."""
    values, where = np.broadcast_arrays(values, where)
    return float(values.flat[where.argmax()])


def is_model(Pr_t: object) -> bool:
    """Whether Pr_t is a function or a name, and so may vary across the flow."""
    return callable(Pr_t) or isinstance(Pr_t, str)


def as_floats(name: str, value: Numbers, unit: str = "") -> Array:
    """``value`` as an array of floats, with quantities in ``unit`` and missing entries as NaN."""
    return bare_floats(name, in_si(name, value, unit))


def bare_floats(name: str, value: Numbers) -> Array:
    """Like ``as_floats``, but blind to units."""
    if isinstance(value, float):
        return np.asarray(value)
    try:
        if is_series(value) and value.hasnans:
            value = value.astype(object).where(value.notna(), np.nan)
        array = np.asarray(value)
        if array.dtype == object and not any(isinstance(v, str | bytes | bool) for v in array.flat):
            array = np.reshape([float(v) for v in array.flat], array.shape)
    except OverflowError:
        raise ValueError(f"{name} must be finite; got a number too large for a float") from None
    except (TypeError, ValueError):
        array = np.asarray(None)
    if array.dtype.kind not in "iuf":
        shown = " ".join(repr(value).split())[:60]
        raise TypeError(f"{name} must be a real number or an array of them; got {shown}")
    array = array.astype(float, copy=False)
    return np.where(np.ma.getmask(value), np.nan, array) if np.ma.isMA(value) else array


def did_you_mean(word: str, known: Iterable[str], likeness: float = 0.5) -> str:
    by_lower_case = {name.lower(): name for name in known}
    nearest = difflib.get_close_matches(word.lower(), by_lower_case, n=1, cutoff=likeness)
    return f" Did you mean {by_lower_case[nearest[0]]!r}?" if nearest else ""


def require_choice(name: str, value: object, choices: Iterable[str]) -> None:
    if isinstance(value, str) and value in choices:
        return
    problem = f"{name} must be one of {', '.join(map(repr, choices))}; got {value!r}."
    if not isinstance(value, str):
        raise TypeError(problem)
    raise ValueError(problem + did_you_mean(value, choices))


def require_case(geometry: str, heating: str) -> None:
    if (geometry, heating) not in ANY_CASE:
        raise ValueError(
            f"heating={heating!r} needs geometry='plates'; "
            f"a {geometry} takes {' or '.join(map(repr, HEATINGS[geometry]))}"
        )
