"""What ``heated_tube`` returns, and how it shows itself."""

import io
import textwrap
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from turbteach._equipment.duct_result import as_text, rounded
from turbteach._inputs.arguments import Array, Numbers
from turbteach._inputs.checking import profile_field

_FLUID, _WALL, _H = "#0072B2", "#D55E00", "#008866"


@dataclass(frozen=True, eq=False, repr=False)
class HeatedTube:
    """What ``heated_tube`` returns, in SI units.

    ``T_out``, ``length``, ``duty``, ``pressure_drop`` and ``h_mean`` are for the whole tube. ``x``,
    ``Re``, ``T_bulk``, ``T_wall`` and ``h`` are profiles from the inlet to the outlet, along a last
    axis if the inputs are arrays. Where the heating starts h is infinite, so its first value is
    taken just downstream. ``…_low`` and ``…_high`` are the least and the most that the range of h
    gives.
    """

    fluid: str
    method: str  #: ``"exact"`` for laminar flow, and by default ``"transition-blend"`` above that
    notes: tuple[str, ...]  #: what else was used, what was left out, and what to design with
    mass_flow: Numbers  #: kg/s
    T_in: Numbers  #: K
    T_out: Numbers  #: K
    T_out_low: Numbers
    T_out_high: Numbers
    length: Numbers  #: m
    length_low: Numbers
    length_high: Numbers
    duty: Numbers  #: the heat that the fluid gains, W; negative if it is cooled
    duty_low: Numbers
    duty_high: Numbers
    pressure_drop: Numbers  #: to friction, and to speeding up as the density falls, Pa
    h_mean: Numbers  #: the mean of h, or at uniform flux that of T_wall − T_bulk as an h
    x: Array = profile_field()  #: the distance from the inlet, m; the stations crowd toward it
    Re: Array = profile_field()
    T_bulk: Array = profile_field()  #: the mixed mean, K
    T_wall: Array = profile_field()  #: K
    T_wall_low: Array = profile_field()
    T_wall_high: Array = profile_field()
    h: Array = profile_field()  #: W/(m² K)
    h_low: Array = profile_field()
    h_high: Array = profile_field()

    def __repr__(self) -> str:
        def row(name: str, unit: str, *values: Numbers, figures: int = 4) -> tuple[str, str, str]:
            value, *ends = (rounded(v, figures) for v in values)
            has_range = len(set(ends)) > 1 and np.ndim(values[0]) == 0
            return name, value, f"{unit}, range {ends[0]} to {ends[1]}" if has_range else unit

        walls = (T[..., -1] for T in (self.T_wall, self.T_wall_low, self.T_wall_high))
        rows = [
            row("T_out", "K", self.T_out, self.T_out_low, self.T_out_high, figures=5),
            row("length", "m", self.length, self.length_low, self.length_high),
            row("duty", "W", self.duty, self.duty_low, self.duty_high),
            row("pressure_drop", "Pa", self.pressure_drop),
            row("h_mean", "W/(m² K)", self.h_mean),
            row("T_wall at outlet", "K", *walls, figures=5),
            row("Re at inlet", "", self.Re[..., 0]),
            row("Re at outlet", "", self.Re[..., -1]),
        ]
        return as_text(f"{self.fluid}, by the method '{self.method}'", rows, self.notes)

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]] | None:
        if self.x.ndim > 1 or np.isnan(self.length):
            return None
        from matplotlib import style
        from matplotlib.figure import Figure

        with style.context(["default", {"font.size": 13}]):
            figure = Figure(figsize=(9, 3.5 + 0.2 * len(self._footnotes())), layout="constrained")
            self._draw(figure)
            file = io.BytesIO()
            figure.savefig(file, format="png", dpi=150, metadata={"Software": None})
        alt = f"The temperatures and h along the tube. {' '.join(repr(self).split())}"
        return file.getvalue(), {"width": 900, "alt": alt}

    def _footnotes(self) -> list[str]:
        notes = [f"{self.fluid}, by the method '{self.method}'", *self.notes]
        return [line for note in notes for line in textwrap.wrap(note, 100, subsequent_indent="  ")]

    def _draw(self, figure: Any) -> None:
        temperatures, coefficient = figure.subplots(1, 2)
        for ax, middle, low, high, colour in [
            (temperatures, self.T_wall, self.T_wall_low, self.T_wall_high, _WALL),
            (coefficient, self.h, self.h_low, self.h_high, _H),
        ]:
            ax.fill_between(self.x, low, high, color=colour, alpha=0.18, linewidth=0)
            ax.plot(self.x, middle, color=colour, linewidth=2.4, label="wall")
            ax.set(xlabel="distance along the tube, $x$ (m)", xlim=(0, self.length))
            ax.spines[["top", "right"]].set_visible(False)
        temperatures.plot(self.x, self.T_bulk, color=_FLUID, linewidth=2.4, label="fluid")
        temperatures.set_ylabel("temperature (K)")
        temperatures.legend(frameon=False)
        top = 1.4 * self.h_high[self.x > self.length / 20].max()
        coefficient.set(ylabel="$h$ and its range, W/(m² K)", ylim=(0, top))

        def spread(value: float, low: float, high: float, figures: int) -> str:
            middle, least, most = (rounded(one, figures) for one in (value, low, high))
            return middle if least == most else f"{middle} ({least} to {most})"

        headline = (
            f"outlet {spread(self.T_out, self.T_out_low, self.T_out_high, 4)} K after "
            f"{spread(self.length, self.length_low, self.length_high, 3)} m\n"
            f"duty {rounded(self.duty)} W, pressure drop {rounded(self.pressure_drop)} Pa"
        )
        figure.suptitle(headline, weight="bold", size=13)
        foot = "\n".join(self._footnotes())
        figure.supxlabel(foot, x=0.01, ha="left", size=12, color="#555555", parse_math=False)


def gathered(
    tubes: list[HeatedTube | None], label: str, shape: tuple[int, ...], stations: int
) -> HeatedTube:
    """One result of this shape. None stands for a tube with NaN among its inputs."""
    solved = [tube for tube in tubes if tube]
    arrays = {}
    for item in fields(HeatedTube)[3:]:
        missing = np.full(stations if item.metadata else (), np.nan)
        values = [getattr(tube, item.name) if tube else missing for tube in tubes]
        arrays[item.name] = np.reshape(values, shape + missing.shape)
    methods = (name for tube in solved for name in tube.method.split(" and "))
    method = " and ".join(dict.fromkeys(methods))
    notes = tuple(dict.fromkeys(note for tube in solved for note in tube.notes))
    return HeatedTube(label, method, notes, **arrays)
