"""Fully developed turbulent flow in a round tube and between parallel plates.

Equation numbers are those of Churchill and Zajic (AIChE J. 48, 927, 2002). Lengths and velocities
are in wall units. ``a_plus`` is the radius of the tube, or half the gap between the plates.
"""

import functools
from collections.abc import Callable

import numpy as np

from turbteach._formulas.model import (
    CENTRE_INTERCEPT,
    CURVATURE,
    DIAMETER,
    KAPPA,
    WAKE,
    WALL_CUBIC,
    doubt_transition,
)
from turbteach._inputs.arguments import TURBULENT_A_PLUS, Array, Numbers, first
from turbteach._inputs.checking import checked
from turbteach._numerics.interpolation import log_log_interpolant, log_nodes
from turbteach._numerics.long_arrays import in_blocks
from turbteach._numerics.quadrature import Panels
from turbteach._numerics.wall_panels import panel_edges
from turbteach.blending import two_regimes

__all__ = [
    "Re_from_a_plus",
    "a_plus_from_Re",
    "bulk_velocity",
    "bulk_velocity_fit",
    "centre_velocity_fit",
    "darcy",
    "fanning",
    "shear_fraction",
    "velocity",
]


@checked
def shear_fraction(*, y_plus: Numbers, a_plus: Numbers) -> Numbers:
    """Eq. 4: the fraction of the shear stress that turbulence carries, the paper's (u'v')⁺⁺.

    >>> round(shear_fraction(y_plus=10, a_plus=5000), 3)
    0.406
    """
    _require_inside(y_plus, a_plus)
    near_wall = WALL_CUBIC * y_plus * y_plus * y_plus
    core = np.exp(-1 / (KAPPA * abs(y_plus))) - (1 + WAKE * y_plus / a_plus) / (KAPPA * a_plus)
    return two_regimes(y_0=near_wall, y_inf=abs(core), b=-8 / 7)


@checked
def velocity(*, y_plus: Numbers, a_plus: Numbers) -> Numbers:
    """The velocity u⁺, from Eq. 1: ``du⁺/dy⁺ = (1 − y⁺/a⁺)(1 − shear fraction)``.

    >>> round(velocity(y_plus=100, a_plus=5000), 2)
    16.58
    """
    _require_inside(y_plus, a_plus)
    doubt_transition(a_plus)

    def integrate(y_plus: Array, a_plus: Array) -> Array:
        panels = Panels(np.minimum(panel_edges(a_plus[:, None]), y_plus[:, None]))
        return panels.integral(_velocity_gradient(panels.nodes, a_plus[:, None]))

    return in_blocks(integrate, y_plus, a_plus, size=64)


@checked
def bulk_velocity(*, a_plus: Numbers, geometry: str = "tube") -> Numbers:
    """Eq. 3: the mean of u⁺ over the cross-section, u_m⁺.

    >>> round(bulk_velocity(a_plus=5000), 4)
    22.6833
    """
    doubt_transition(a_plus)
    return Re_from_a_plus(a_plus=a_plus, geometry=geometry) / (DIAMETER[geometry] * a_plus)


@checked
def Re_from_a_plus(*, a_plus: Numbers, geometry: str = "tube") -> Numbers:
    """The Reynolds number on the hydraulic diameter: ``Re = D⁺ u_m⁺``.

    >>> round(Re_from_a_plus(a_plus=5000))
    226833
    """
    return _conversions(geometry)[0](a_plus)


@checked
def a_plus_from_Re(*, Re: Numbers, geometry: str = "tube") -> Numbers:
    """The inverse of ``Re_from_a_plus``.

    >>> round(a_plus_from_Re(Re=226833))
    5000
    """
    return _conversions(geometry)[1](Re)


@checked
def fanning(*, Re: Numbers, geometry: str = "tube") -> Numbers:
    """Fanning's friction factor, ``f = 2 τ_w/(ρ u_m²) = 2/u_m⁺²``.

    >>> round(fanning(Re=1e5), 5)
    0.00456
    """
    a_plus = a_plus_from_Re(Re=Re, geometry=geometry)
    doubt_transition(a_plus)
    return 2 * (DIAMETER[geometry] * a_plus / Re) ** 2


@checked
def darcy(*, Re: Numbers, geometry: str = "tube") -> Numbers:
    """Darcy's friction factor, the one on a Moody chart: four times Fanning's.

    >>> round(darcy(Re=1e5), 4)
    0.0182
    """
    return 4 * fanning(Re=Re, geometry=geometry)


@checked
def bulk_velocity_fit(*, a_plus: Numbers) -> Numbers:
    """Eq. 5, for a tube: ``u_m⁺ ≈ 3.2 − 227/a⁺ + (50/a⁺)² + ln(a⁺)/0.436``.

    >>> round(bulk_velocity_fit(a_plus=5000), 2)
    22.69
    """
    doubt_transition(a_plus)
    return 3.2 - 227 / a_plus + (50 / a_plus) ** 2 + np.log(a_plus) / KAPPA


@checked
def centre_velocity_fit(*, a_plus: Numbers) -> Numbers:
    """Eq. 37: ``u_c⁺ ≈ 7.64 + ln(a⁺)/0.436``.

    >>> round(centre_velocity_fit(a_plus=5000), 2)
    27.17
    """
    doubt_transition(a_plus)
    return CENTRE_INTERCEPT + np.log(a_plus) / KAPPA


def _require_inside(y_plus: Numbers, a_plus: Numbers) -> None:
    # The margin forgives the rounding in, say, logspace(0, log10(a_plus)).
    if np.count_nonzero(beyond := y_plus > a_plus * (1 + 1e-12)):
        raise ValueError(
            f"y_plus must be from 0 (the wall) to a_plus (the centre); got {first(y_plus, beyond):g}"
        )


def _velocity_gradient(y_plus: Array, a_plus: Array) -> Array:
    return (1 - y_plus / a_plus) * (1 - shear_fraction(y_plus=y_plus, a_plus=a_plus))


@functools.cache
def _conversions(geometry: str) -> tuple[Callable[[Numbers], Array], Callable[[Numbers], Array]]:
    """Re(a⁺) and a⁺(Re), interpolated from the integral of Eq. 3."""
    a_plus = log_nodes(TURBULENT_A_PLUS.low, TURBULENT_A_PLUS.high, 32)[:, None]
    panels = Panels(panel_edges(a_plus))
    # Integrating by parts weights the gradient with the share of the area that lies further in.
    area_inside = (1 - panels.nodes / a_plus) ** (1 + CURVATURE[geometry])
    u_mean = panels.integral(area_inside * _velocity_gradient(panels.nodes, a_plus))
    a_plus, Re = a_plus.ravel(), (DIAMETER[geometry] * a_plus * u_mean).ravel()
    return log_log_interpolant(a_plus, Re), log_log_interpolant(Re, a_plus)
