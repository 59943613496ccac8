"""Pr/Pr_t from what a user gave as ``Pr_t``: nothing, a number, a name or a function."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from turbteach._inputs.arguments import Array, Numbers, as_floats, first, is_model, require_choice
from turbteach._inputs.checking import users_code
from turbteach._numerics.long_arrays import piecemeal
from turbteach.turbulent_prandtl import churchill, kays, kays_crawford


def uniform_ratio(Pr: Numbers, Pr_t: Numbers) -> Numbers:
    """Pr/Pr_t, for a Pr_t that is the same across the flow."""
    if is_model(Pr_t):
        raise TypeError(
            "Pr_t must be a number or None here; only solve() and method='exact' take a model"
        )
    if Pr_t is not None:
        return Pr / Pr_t
    return piecemeal(lambda Pr: Pr / churchill(Pr=Pr), Pr)


def ratio_level(Pr: Numbers, Pr_t: Any) -> Numbers:
    """What sets the size of Pr/Pr_t: the ratio itself, or Pr if Pr_t is a model."""
    return Pr if is_model(Pr_t) else uniform_ratio(Pr, Pr_t)


def ratio_across(Pr_t: Any, level: Numbers, a_plus: Numbers, y_plus: Array, shear: Array) -> Array:
    """Pr/Pr_t across the flow. ``level`` is from ``ratio_level``."""
    if not is_model(Pr_t):
        return level
    return _local_ratio(Pr_t, Pr=level, a_plus=a_plus, y_plus=y_plus, shear_fraction=shear)


def _local_ratio(model: str | Callable[..., Numbers], **local_flow: Array) -> Array:
    if isinstance(model, str):
        named: dict[str, Callable[..., Numbers]] = {
            "churchill": churchill,
            "kays": kays,
            "kays-crawford": kays_crawford,
        }
        require_choice("a named Pr_t", model, named)
        model = named[model]
    shape = local_flow["y_plus"].shape
    # Copies, so that a function that works in place cannot spoil the solver's grid.
    wanted = {name: np.broadcast_to(local_flow[name], shape).copy() for name in _needs(model)}
    with users_code():
        Pr_t = as_floats("what the Pr_t function returns", model(**wanted))
    if Pr_t.shape not in ((), shape):
        raise ValueError(f"the Pr_t function must return an array like its arguments, {shape}")
    missing_input = np.isnan(local_flow["Pr"] + local_flow["y_plus"])
    if np.any(bad := ~(Pr_t > 0) & ~missing_input):
        raise ValueError(
            f"Pr_t must be positive; the function returned {first(Pr_t, bad):g} "
            f"at y_plus = {first(local_flow['y_plus'], bad):.3g}"
        )
    return local_flow["Pr"] / Pr_t


def _needs(model: Callable[..., Numbers]) -> list[str]:
    offered = ["Pr", "a_plus", "y_plus", "shear_fraction"]
    parameters = inspect.signature(model).parameters.values()
    if any(p.kind is p.VAR_KEYWORD for p in parameters):
        return offered
    for p in parameters:
        if p.name not in offered and p.default is p.empty:
            raise TypeError(
                f"the Pr_t function asks for {p.name!r}; it may ask for {', '.join(offered)}"
            )
    return [p.name for p in parameters if p.name in offered]
