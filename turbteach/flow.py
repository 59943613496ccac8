"""Fully developed turbulent flow in a round tube and between parallel plates.

Equation numbers are those of Churchill and Zajic (AIChE J. 48, 927, 2002). Lengths and velocities
are in wall units. ``a_plus`` is the radius of the tube, or half the gap between the plates.
"""

import functools
from collections.abc import Callable

import numpy as np

from turbteach._inputs.arguments import TURBULENT_A_PLUS, Array, Numbers, first
from turbteach._inputs.checking import checked, doubt
from turbteach._numerics.blocks import in_blocks
from turbteach._numerics.interpolation import log_log_interpolant, log_nodes
from turbteach._numerics.quadrature import Panels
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

_KAPPA = 0.436  # the logarithmic law's constant
_WALL_CUBIC = 0.0007  # the shear fraction starts as this times y⁺³
_WAKE = 6.95
_CENTRE_INTERCEPT = 7.64
_FULLY_TURBULENT = 145  # the lowest such a⁺

#: The hydraulic diameter over a.
_DIAMETER = {"tube": 2, "plates": 4}
#: The area that the flux crosses shrinks toward the centre as R to this power.
_CURVATURE = {"tube": 1, "plates": 0}


@checked
def shear_fraction(*, y_plus: Numbers, a_plus: Numbers) -> Numbers:
    """Eq. 4: the fraction of the shear stress that turbulence carries, the paper's (u'v')⁺⁺.

    >>> round(shear_fraction(y_plus=10, a_plus=5000), 3)
    0.406
    """
    _require_inside(y_plus, a_plus)
    near_wall = _WALL_CUBIC * y_plus * y_plus * y_plus
    core = np.exp(-1 / (_KAPPA * abs(y_plus))) - (1 + _WAKE * y_plus / a_plus) / (_KAPPA * a_plus)
    return two_regimes(y_0=near_wall, y_inf=abs(core), b=-8 / 7)


@checked
def velocity(*, y_plus: Numbers, a_plus: Numbers) -> Numbers:
    """The velocity u⁺, from Eq. 1: ``du⁺/dy⁺ = (1 − y⁺/a⁺)(1 − shear fraction)``.

    >>> round(velocity(y_plus=100, a_plus=5000), 2)
    16.58
    """
    _require_inside(y_plus, a_plus)
    _doubt_transition(a_plus)

    def integrate(y_plus: Array, a_plus: Array) -> Array:
        panels = Panels(np.minimum(_panel_edges(a_plus[:, None]), y_plus[:, None]))
        return panels.integral(_velocity_gradient(panels.nodes, a_plus[:, None]))

    return in_blocks(integrate, y_plus, a_plus, size=64)


@checked
def bulk_velocity(*, a_plus: Numbers, geometry: str = "tube") -> Numbers:
    """Eq. 3: the mean of u⁺ over the cross-section, u_m⁺.

    >>> round(bulk_velocity(a_plus=5000), 4)
    22.6833
    """
    _doubt_transition(a_plus)
    return Re_from_a_plus(a_plus=a_plus, geometry=geometry) / (_DIAMETER[geometry] * a_plus)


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
    _doubt_transition(a_plus)
    return 2 * (_DIAMETER[geometry] * a_plus / Re) ** 2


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
    _doubt_transition(a_plus)
    return 3.2 - 227 / a_plus + (50 / a_plus) ** 2 + np.log(a_plus) / _KAPPA


@checked
def centre_velocity_fit(*, a_plus: Numbers) -> Numbers:
    """Eq. 37: ``u_c⁺ ≈ 7.64 + ln(a⁺)/0.436``.

    >>> round(centre_velocity_fit(a_plus=5000), 2)
    27.17
    """
    _doubt_transition(a_plus)
    return _CENTRE_INTERCEPT + np.log(a_plus) / _KAPPA


def _require_inside(y_plus: Numbers, a_plus: Numbers) -> None:
    # The margin forgives the rounding in, say, logspace(0, log10(a_plus)).
    if np.any(beyond := y_plus > a_plus * (1 + 1e-12)):
        raise ValueError(
            f"y_plus must be from 0 (the wall) to a_plus (the centre); got {first(y_plus, beyond):g}"
        )


def _doubt_transition(a_plus: Numbers) -> None:
    # The margin lets the Re of a⁺ = 145 come back as fully turbulent.
    doubt(
        a_plus < _FULLY_TURBULENT * (1 - 1e-7),
        f"the flow is transitional below a_plus = {_FULLY_TURBULENT}, "
        "which is Re of about 3,800 in a tube and 8,700 between plates",
    )


def _velocity_gradient(y_plus: Array, a_plus: Array) -> Array:
    return (1 - y_plus / a_plus) * (1 - shear_fraction(y_plus=y_plus, a_plus=a_plus))


@functools.cache
def _conversions(geometry: str) -> tuple[Callable[[Numbers], Array], Callable[[Numbers], Array]]:
    """Re(a⁺) and a⁺(Re), interpolated from the integral of Eq. 3."""
    a_plus = log_nodes(TURBULENT_A_PLUS.low, TURBULENT_A_PLUS.high, 32)[:, None]
    panels = Panels(_panel_edges(a_plus))
    # Integrating by parts weights the gradient with the share of the area that lies further in.
    area_inside = (1 - panels.nodes / a_plus) ** (1 + _CURVATURE[geometry])
    u_mean = panels.integral(area_inside * _velocity_gradient(panels.nodes, a_plus))
    a_plus, Re = a_plus.ravel(), (_DIAMETER[geometry] * a_plus * u_mean).ravel()
    return log_log_interpolant(a_plus, Re), log_log_interpolant(Re, a_plus)


_LOG_LAYER = np.linspace(0, 1, 13)[1:-1]
_CORE = np.array([0.2, 0.4, 0.6, 0.8, 1])


@functools.cache
def _edges_around_kink(refinement: int) -> Array:
    """Panel edges near the wall, in units of the kink's y⁺. They crowd toward 0 and toward 1."""
    wall = 0.3 * 0.45 ** np.arange(1 + refinement, -1, -1)
    offsets = 0.42 * 0.2 ** np.arange(4 + min(refinement, 8))
    return np.concatenate([[0], wall, 1 - offsets, [1], 1 + offsets[::-1]])


def _panel_edges(a_plus: Array, refinement: int = 0) -> Array:
    """Where to split 0 ≤ y⁺ ≤ a⁺ for quadrature. ``a_plus`` is a column.

    The term between bars in Eq. 4 passes through zero near y⁺ = 0.3, and the shear fraction has
    a sharp notch there. A Gauss rule converges only if that point is an edge.
    """
    kink = np.zeros_like(a_plus)
    for _ in range(4):
        kink = 1 / (_KAPPA * np.log(_KAPPA * a_plus / (1 + _WAKE * kink / a_plus)))
    inner = kink * _edges_around_kink(refinement)
    log_layer = inner[:, -1:] * (_CORE[0] * a_plus / inner[:, -1:]) ** _LOG_LAYER
    return np.concatenate([inner, log_layer, a_plus * _CORE], axis=1)
