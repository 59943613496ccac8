"""Numbers that carry a unit: pint's are converted to SI, and any other kind is refused.

pint is never imported. Whoever holds one of its quantities has done that.
"""

import functools
import sys
from collections.abc import Callable, Iterator
from typing import Any, ParamSpec, TypeVar

import numpy as np

_P = ParamSpec("_P")
_R = TypeVar("_R")

#: As a unit to convert to, this means a temperature, and never a difference of two.
KELVIN = "kelvin"
_PLAIN = {float, int, bool, str, type(None), np.float64}
# Spelled out, because a registry's own base units may be cgs or imperial.
_BASE = {
    "[length]": "meter",
    "[mass]": "kilogram",
    "[time]": "second",
    "[temperature]": "kelvin",
    "[substance]": "mole",
    "[current]": "ampere",
    "[luminosity]": "candela",
}


def is_series(value: object) -> bool:
    # Whoever holds a Series has imported pandas already.
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, pandas.Series)


def _is_pint(value: object) -> bool:
    return "pint" in sys.modules and hasattr(type(value), "m_as")


def _items(value: Any) -> list[Any] | None:
    """What is in a container that could hold quantities."""
    if isinstance(value, list | tuple):
        return list(value)
    is_array = isinstance(value, np.ndarray) or is_series(value)
    return value.tolist() if is_array and value.dtype == object and value.ndim else None


def _carrier(value: Any) -> Any:
    """The quantity that a value is or wraps, or else None."""
    if is_series(value):
        value = value.array  # the Series' own attributes are its labels
    if type(value) in _PLAIN or type(value) is np.ndarray:
        return None
    for inner in (value, getattr(value, "quantity", None), getattr(value, "data", None)):
        if _is_pint(inner):
            return inner
    named = any(getattr(value, mark, None) is not None for mark in ("unit", "units"))
    # To some libraries these are a physical dimension, and to others a method that counts axes.
    sized = any(not callable(getattr(value, mark, len)) for mark in ("dim", "dimensions"))
    return value if named or sized else None


def _carriers(value: Any) -> Iterator[Any]:
    if (items := _items(value)) is None:
        if (carrier := _carrier(value)) is not None:
            yield carrier
    elif not set(map(type, items)) <= _PLAIN:
        for item in items:
            yield from _carriers(item)


def has_unit(value: object) -> bool:
    return type(value) not in _PLAIN and next(_carriers(value), None) is not None


def si_unit(*values: object) -> str:
    """The SI unit of the first pint quantity among the values."""
    for carrier in (carrier for value in values for carrier in _carriers(value)):
        if _is_pint(carrier):
            powers = carrier.dimensionality.items()
            return " * ".join(f"{_BASE.get(base, 1)} ** {power}" for base, power in powers)
    return ""


def in_si(name: str, value: Any, unit: str = "") -> Any:
    """``value`` with each quantity in it replaced by its size in ``unit``, "" for a pure number."""
    if not has_unit(value):
        return value
    if (items := _items(value)) is not None:
        return [in_si(name, item, unit) for item in items]
    if not _is_pint(quantity := _carrier(value)):
        raise TypeError(
            f"{name} carries a unit that cannot be converted here (it is a "
            f"{type(value).__module__.partition('.')[0]} {type(value).__name__}); "
            "give a plain number in SI units, or a pint quantity"
        )
    if unit == KELVIN and "delta_" in f"{quantity.units:D}":
        raise ValueError(f"{name} must be a temperature; got a difference, in {quantity.units:D}")
    try:
        return quantity.m_as(unit or "dimensionless")
    except TypeError:  # pint's DimensionalityError
        wanted = f"convertible to {unit.replace(' ** 1', '')}" if unit else "dimensionless"
        raise ValueError(f"{name} must be {wanted}; got a quantity in {quantity.units:D}") from None


def takes_quantities(function: Callable[_P, _R]) -> Callable[_P, _R]:
    """For a function whose numbers may have any dimension: each quantity arrives in SI units."""
    names = function.__code__.co_varnames

    def converted(name: str, value: Any) -> Any:
        return in_si(name, value, si_unit(value)) if has_unit(value) else value

    @functools.wraps(function)
    def call(*args: _P.args, **kwargs: _P.kwargs) -> _R:
        by_name = {name: converted(name, value) for name, value in kwargs.items()}
        return function(*map(converted, names, args), *args[len(names) :], **by_name)  # type: ignore[arg-type]

    return call
