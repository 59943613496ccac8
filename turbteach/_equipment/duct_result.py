"""What ``duct_flow`` returns, and how it shows itself."""

import html
from dataclasses import dataclass

import numpy as np

from turbteach._inputs.arguments import POSITIVE, Numbers
from turbteach._inputs.checking import checked_with

_IF_USED = ("roughness_factor", "annulus_factor")
_SHOWN = {
    "hydraulic_diameter": "m",
    "velocity": "m/s",
    "mass_flow": "kg/s",
    **dict.fromkeys(["Re", "Pr", "correction", *_IF_USED, "Nu"], ""),
    **dict.fromkeys(["h", "h_low", "h_high"], "W/(m² K)"),
    "pressure_gradient": "Pa/m",
    "wall_stress": "Pa",
    "friction_velocity": "m/s",
}


@dataclass(frozen=True, eq=False, repr=False)
class DuctFlow:
    """What ``duct_flow`` returns. Properties are at the bulk temperature."""

    fluid: str
    method: str  #: a name from ``methods()``, or ``"transition-blend"``
    hydraulic_diameter: Numbers  #: m
    velocity: Numbers  #: m/s
    mass_flow: Numbers  #: kg/s
    density: Numbers  #: kg/m³
    viscosity: Numbers  #: Pa s
    conductivity: Numbers  #: W/(m K)
    heat_capacity: Numbers  #: J/(kg K)
    Re: Numbers
    Pr: Numbers
    correction: Numbers  #: the factor for the wall's temperature, already in Nu and h
    Nu: Numbers
    h: Numbers  #: W/(m² K)
    darcy: Numbers  #: Darcy's friction factor, corrected for the wall's temperature in a liquid
    pressure_gradient: Numbers  #: the pressure lost per metre, Pa/m
    h_low: Numbers = np.nan  #: the least h that is likely in a clean, ideal tube, W/(m² K)
    h_high: Numbers = np.nan  #: the most, W/(m² K)
    roughness_factor: Numbers = 1.0  #: the factor for a rough wall, already in the turbulent Nu
    annulus_factor: Numbers = 1.0  #: the factor for an annulus, already in the turbulent Nu
    notes: tuple[str, ...] = ()  #: how h was found, what sets its range, and what to design with

    @property
    def wall_stress(self) -> Numbers:
        """The shear stress on the wall, in Pa. It is the mean around the perimeter."""
        return self.pressure_gradient * self.hydraulic_diameter / 4

    @property
    def friction_velocity(self) -> Numbers:
        """The square root of the wall stress over the density, in m/s."""
        return (self.wall_stress / self.density) ** 0.5

    def wall_distance(self, y_plus: Numbers) -> Numbers:
        """The distance from the wall, in metres, at which y⁺ has this value: ``y⁺ μ/(ρ u_τ)``.

        It is the height of a mesh's first node, so a cell with its node at the centre is twice as
        high. μ and ρ are the bulk's. Where a hot wall halves a liquid's viscosity, a program that
        uses the wall's properties will report about twice this y⁺. On a rough wall, check that the
        node stands above the roughness.
        """
        wall_unit = self.viscosity / (self.density * self.friction_velocity)
        return _in_metres(y_plus=y_plus, flow=wall_unit)

    def _rows(self) -> list[tuple[str, str, str]]:
        return [
            (name, rounded(getattr(self, name)), unit)
            for name, unit in _SHOWN.items()
            if name not in _IF_USED or np.any(getattr(self, name) != 1)
        ]

    def __repr__(self) -> str:
        return as_text(f"{self.fluid}, by the method '{self.method}'", self._rows(), self.notes)

    def _repr_html_(self) -> str:
        title = html.escape(f"{self.fluid}, by the method '{self.method}'")
        rows = "".join(
            f'<tr><td>{name}</td><td>{value}</td><td style="text-align: left">{unit}</td></tr>'
            for name, value, unit in self._rows()
        )
        table = f'<table><thead><tr><th colspan="3">{title}</th></tr></thead>{rows}</table>'
        return table + "".join(f"<p>{html.escape(note)}</p>" for note in self.notes)


@checked_with(flow=POSITIVE)
def _in_metres(*, y_plus: Numbers, flow: Numbers) -> Numbers:
    """``flow`` is the flow's wall unit, and is so named for the message about unlike shapes."""
    return y_plus * flow


def as_text(title: str, rows: list[tuple[str, str, str]], notes: tuple[str, ...]) -> str:
    lines = [f"  {name:19}{value:>10} {unit}".rstrip() for name, value, unit in rows]
    return "\n".join([title, *lines, *notes])


def rounded(values: Numbers, figures: int = 4) -> str:
    def one(value: float) -> str:
        return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.{figures}g}"

    flat = np.ravel(values)
    return "; ".join(map(one, flat)) if flat.size <= 4 else f"{one(flat[0])} … {one(flat[-1])}"
