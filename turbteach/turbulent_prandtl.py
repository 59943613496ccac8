"""Models of the turbulent Prandtl number, Pr_t.

``tt.solve`` and the method ``"exact"`` take any of these as ``Pr_t``: ``None`` for Churchill's
Eq. 32, a number, the name ``"kays-crawford"``, or a function. The function names what it needs,
out of ``Pr``, ``a_plus``, ``y_plus`` and ``shear_fraction``, and is called with arrays:

>>> import turbteach as tt
>>> def rising_at_wall(y_plus):
...     return 0.85 + 0.3 / (1 + y_plus / 10)
>>> round(tt.solve(Re=1e5, Pr=7, Pr_t=rising_at_wall).Nu)
576
"""

import inspect
from collections.abc import Callable

import numpy as np

from turbteach._inputs.arguments import Array, Numbers, as_floats, first, is_model, require_choice
from turbteach._inputs.checking import checked, users_code

__all__ = ["churchill", "kays_crawford"]

_CORE_VALUE = 0.85


@checked
def churchill(*, Pr: Numbers) -> Numbers:
    """Eq. 32 of Churchill and Zajic (2002): ``Pr_t = 0.85 + 0.015/Pr``.

    >>> round(churchill(Pr=0.8673), 4)
    0.8673
    """
    return _CORE_VALUE + 0.015 / np.abs(Pr)


@checked
def kays_crawford(*, Pr: Numbers, shear_fraction: Numbers) -> Numbers:
    """Kays and Crawford's local model, which runs from 1.7 at the wall to 0.85 in strong eddies.

    With s the shear fraction, ``Pe = Pr s/(1 − s)`` and C = 0.3::

        1/Pr_t = 1/(2 × 0.85) + C Pe/√0.85 − (C Pe)² [1 − exp(−1/(C Pe √0.85))]

    >>> round(kays_crawford(Pr=0.7, shear_fraction=0.9), 3)
    0.927
    """
    z = (1 - shear_fraction) / (0.3 * Pr * shear_fraction * np.sqrt(_CORE_VALUE))
    # The last two terms are (z − 1 + exp(−z))/(0.85 z²), which cancels badly at small z.
    eddies = np.where(z < 1e-4, 1 / 2 - z / 6 + z * z / 24, (1 + np.expm1(-z) / z) / z)
    return _CORE_VALUE / (1 / 2 + eddies)


def _ratio(Pr: Numbers, Pr_t: Numbers) -> Numbers:
    """Pr/Pr_t, for a Pr_t that is the same across the flow."""
    if is_model(Pr_t):
        raise TypeError(
            "Pr_t must be a number or None here; only solve() and method='exact' take a model"
        )
    return Pr / (churchill(Pr=Pr) if Pr_t is None else Pr_t)


def _local_ratio(model: str | Callable[..., Numbers], **local_flow: Array) -> Array:
    """Pr/Pr_t at each point of the flow."""
    if isinstance(model, str):
        named: dict[str, Callable[..., Numbers]] = {
            "churchill": churchill,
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
