"""The energy balance, Eq. 9 of Churchill and Zajic (2002), integrated across the flow.

    dT⁺/dy⁺ = (j/j_w) / (1 + (Pr/Pr_t) s/(1 − s)),    s = the shear fraction

Every array here has a row for each operating point and a column for each quadrature node.
"""

import math
from typing import NamedTuple

import numpy as np

from turbteach import flow
from turbteach._formulas.model import CURVATURE, DIAMETER
from turbteach._inputs.arguments import SOURCE, Array, Numbers
from turbteach._numerics.long_arrays import in_blocks
from turbteach._numerics.quadrature import ORDER, Panels
from turbteach._numerics.wall_panels import panel_edges

#: Operating points solved together: few enough for their arrays to stay in cache.
BLOCK = 128


class Section:
    """The flow from the wall to the centre. ``a_plus`` is a column; ``cuts`` are more edges."""

    def __init__(
        self,
        a_plus: Array,
        geometry: str,
        *,
        largest_ratio: float = 1.0,
        laminar: bool = False,
        order: int = ORDER,
        cuts: Array | None = None,
    ) -> None:
        if laminar:
            edges = a_plus * np.linspace(0, 1, 13)
        else:
            # The thermal layer thins as Pr/Pr_t grows, and the panels must follow it.
            decades = math.log10(min(max(largest_ratio, 2e4), 1e308) / 2e4)
            edges = panel_edges(a_plus, refinement=math.ceil(decades))
        if cuts is not None:
            edges = np.sort(np.concatenate([edges[:, 1:-1], cuts], axis=1))
        self.panels = Panels(edges, order)
        self.a_plus, self.y_plus = a_plus, self.panels.nodes
        self.diameter = DIAMETER[geometry] * a_plus
        self.R = 1 - self.y_plus / a_plus
        self.area = self.R if CURVATURE[geometry] else np.ones_like(self.R)
        if laminar:
            self.shear = np.zeros_like(self.R)
        else:
            self.shear = flow.shear_fraction(y_plus=self.y_plus, a_plus=a_plus)
        self.u_gradient = self.R * (1 - self.shear)
        self.u_plus = self.panels.running_integral(self.u_gradient)


def conducted_fraction(shear: Array, Pr_ratio: Array) -> Array:
    """The share of the heat flux that is conducted: 1 over the denominator of Eq. 9."""
    viscous = 1 - shear
    return viscous / (viscous + Pr_ratio * shear)


def largest(values: Numbers) -> float:
    """The maximum, leaving NaN out."""
    return float(np.fmax.reduce(values, axis=None, initial=0.0))


def nusselt(a_plus: Numbers, Pr_ratio: Numbers, geometry: str, heating: str) -> Array:
    """Nu = D⁺/T_m⁺, for a Pr/Pr_t that does not vary across the flow."""

    def solve(a_plus: Array, Pr_ratio: Array) -> Array:
        if (a_plus == a_plus[0]).all():
            a_plus = a_plus[:1]  # a sweep over Pr has one flow
        section = Section(a_plus[:, None], geometry, largest_ratio=largest(Pr_ratio))
        conducted = conducted_fraction(section.shear, Pr_ratio[:, None])
        return section.diameter / heat(section, conducted, heating).T_mean

    return in_blocks(solve, a_plus, Pr_ratio, size=BLOCK)


class Heat(NamedTuple):
    flux: Array  #: j/j_w
    T_mean: Array  #: T_m⁺, a column


def heat(section: Section, conducted: Array, heating: str) -> Heat:
    """The heat flux from the heated wall to the centre, and the mixed-mean temperature."""
    if heating == "uniform-flux":
        return _warming_evenly(section, conducted)
    if heating == "uniform-temperature":
        return _warming_toward_wall(section, conducted)
    if heating == SOURCE:
        return _heated_within(section, conducted)
    # Between a hot and a cold wall the same flux crosses the whole gap, and T_m is T at mid-gap.
    crossing = Heat(np.ones_like(conducted), section.panels.integral(conducted))
    if heating == "opposed-temperatures":
        return crossing
    # One heated wall is the mean of that case and of two equally heated walls.
    both = _warming_evenly(section, conducted)
    return Heat((both.flux + crossing.flux) / 2, (both.T_mean + crossing.T_mean) / 2)


def _flux(section: Section, absorbed: Array) -> tuple[Array, Array]:
    """Eq. 7: the heat that passes y⁺ is what the fluid further in absorbs."""
    total = section.panels.integral(absorbed)
    return (1 - section.panels.running_integral(absorbed) / total) / section.area, total


def _warming_evenly(section: Section, conducted: Array) -> Heat:
    flux, _ = _flux(section, section.u_plus * section.area)
    return Heat(flux, section.panels.integral(flux * flux * section.area * conducted))  # Eq. 12


def _heated_within(section: Section, conducted: Array) -> Heat:
    """The flux is linear, like the stress. By parts, T_m weights each rise with the flow beyond."""
    flow_beyond, _ = _flux(section, section.u_plus * section.area)
    gradient = section.R * conducted
    return Heat(section.R, section.panels.integral(flow_beyond * section.area * gradient))


def _warming_toward_wall(section: Section, conducted: Array) -> Heat:
    """Eqs. 10 and 16 in turn, until they agree."""
    panels, flow_rate = section.panels, section.u_plus * section.area
    total_flow = panels.integral(flow_rate)
    flux, T_mean = section.R, np.zeros_like(total_flow)
    for _ in range(50):
        T_plus = panels.running_integral(flux * conducted)
        # Scaled, so that the squares below stay in range at any Pr.
        T_plus /= T_plus[:, -1:]
        absorbed = flow_rate * T_plus
        flux, total = _flux(section, absorbed)
        # This is Rayleigh's quotient: its error is the square of the error in the profile.
        unevenness = total_flow * panels.integral(absorbed * T_plus) / total**2
        previous = T_mean
        T_mean = panels.integral(flux * flux * section.area * conducted) / unevenness
        if not np.any(abs(T_mean - previous) > 1e-9 * T_mean):
            break
    return Heat(flux, T_mean)
