"""The thermal entrance: Nu near the place where the heating starts, in a flow that is developed.

With s the shear fraction, and A the radius in a tube or 1 between plates, this solves::

    Pr u⁺ ∂T/∂x⁺ = (1/A) ∂/∂y⁺ [A (1 + (Pr/Pr_t) s/(1 − s)) ∂T/∂y⁺]

It is the model of ``solve``, which it meets far downstream. It leaves out conduction along the flow,
so it warns below Re Pr = 100, and is never true within about 1/√Pr wall units of the start.
"""

import functools
from typing import Any

import numpy as np

from turbteach._formulas.model import doubt_axial_conduction
from turbteach._inputs.arguments import HEATINGS, POSITIVE, Numbers
from turbteach._inputs.checking import checked_with, positive_or_nan
from turbteach._numerics.long_arrays import in_blocks
from turbteach._solver import developing
from turbteach._solver.operating_point import OperatingPoint
from turbteach._solver.prandtl_ratio import ratio_level

__all__ = ["local_nusselt", "mean_nusselt"]

_STATIONS_AT_ONCE = 2048  # each one takes a row of about a hundred modes
_checked = checked_with(Re=POSITIVE, a_plus=POSITIVE, heating=HEATINGS["tube"])


@_checked
def local_nusselt(
    *,
    Re: Numbers = None,
    a_plus: Numbers = None,
    Pr: Numbers,
    x_over_D: Numbers,
    Pr_t: Any = None,
    geometry: str = "tube",
    heating: str = "uniform-temperature",
    laminar: bool = False,
) -> Numbers:
    """Nu at ``x_over_D`` hydraulic diameters from the start of the heating.

    h rests on the local mixed mean. The other arguments are those of ``solve``, with ``heating``
    either ``"uniform-temperature"`` or ``"uniform-flux"``. Many distances cost little more than one.

    >>> local_nusselt(Re=1e5, Pr=0.7, x_over_D=[1, 10]).round()
    array([248., 199.])
    >>> round(local_nusselt(Re=1000, Pr=10, x_over_D=10, laminar=True), 2)  # Graetz's problem
    10.13
    """
    point = OperatingPoint(Re, a_plus, geometry, laminar)
    return _nusselt(point, Pr, x_over_D, Pr_t, heating, laminar, mean=False)


@_checked
def mean_nusselt(
    *,
    Re: Numbers = None,
    a_plus: Numbers = None,
    Pr: Numbers,
    x_over_D: Numbers,
    Pr_t: Any = None,
    geometry: str = "tube",
    heating: str = "uniform-temperature",
    laminar: bool = False,
) -> Numbers:
    """Nu over a heated length of ``x_over_D`` hydraulic diameters. See ``local_nusselt``.

    At uniform wall temperature this is the mean of h, which gives the outlet's temperature:
    ``(T_w − T_out)/(T_w − T_in) = exp(−4 Nu x_over_D/(Re Pr))``. At uniform flux it rests on the
    mean of T_w − T_m.

    >>> round(mean_nusselt(Re=1e5, Pr=0.7, x_over_D=20))
    207
    """
    point = OperatingPoint(Re, a_plus, geometry, laminar)
    return _nusselt(point, Pr, x_over_D, Pr_t, heating, laminar, mean=True)


def _nusselt(
    point: OperatingPoint,
    Pr: Numbers,
    x_over_D: Numbers,
    Pr_t: Any,
    heating: str,
    laminar: bool,
    mean: bool,
) -> Numbers:
    doubt_axial_conduction(point.Re * Pr)
    level = ratio_level(Pr, Pr_t)
    a_plus, level, x_star = np.broadcast_arrays(point.a_plus, level, x_over_D / (point.Re * Pr))
    Nu = np.full(x_star.shape, np.nan)
    # One eigenproblem serves every distance in the same flow of the same fluid.
    cases = a_plus + 1j * level
    for case in np.unique(cases[~np.isnan(cases)]):
        here = cases == case
        curve = developing.in_duct(case.real, case.imag, Pr_t, point.geometry, heating, laminar)
        along = functools.partial(curve.nusselt, mean=mean)
        Nu[here] = in_blocks(along, x_star[here], size=_STATIONS_AT_ONCE)
    return positive_or_nan(Nu, "the start of the heating", [a_plus, level, x_over_D])
