"""The parts that sketches are made of. A drawing is measured in tenths of an inch."""

from typing import Any

import numpy as np
from matplotlib.patches import Rectangle

from turbteach._inputs.arguments import Numbers
from turbteach.lesson._figures import WIDTH, new_figure
from turbteach.lesson._style import colour

FLUID, WARM = "#EAF4FB", "#FBE3D1"


class Drawing:
    def __init__(self, height: float) -> None:
        self.ax = new_figure(height / 10).add_axes((0, 0, 1, 1))
        self.ax.figure.set_layout_engine("none")  # type: ignore[union-attr]
        self.ax.set(xlim=(0, 10 * WIDTH), ylim=(0, height))
        self.ax.set_axis_off()

    def text(self, x: float, y: float, words: str, ink: str = "black", **style: Any) -> None:
        self.ax.text(x, y, words, color=colour(ink), **{"ha": "center", "va": "center", **style})

    def title(self, x: float, y: float, words: str, ink: str = "black") -> None:
        self.text(x, y, words, ink, weight="bold")

    def line(self, x: Numbers, y: Numbers, ink: str = "black", **style: Any) -> None:
        self.ax.plot(*np.broadcast_arrays(x, y), color=colour(ink), **style)

    def guide(self, x: Numbers, y: Numbers, ink: str = "grey") -> None:
        self.line(x, y, ink, linestyle="--", linewidth=1.3)

    def box(self, x: tuple[float, float], y: tuple[float, float], fill: str, **style: Any) -> None:
        corner, size = (x[0], y[0]), (x[1] - x[0], y[1] - y[0])
        self.ax.add_patch(Rectangle(corner, *size, facecolor=colour(fill), **style))

    def wall(self, x: tuple[float, float], y: float, outward: int, ink: str = "grey") -> None:
        self.box(x, (y, y + 1.2 * outward), ink)

    def duct(
        self, x: tuple[float, float], y: tuple[float, float], low: str = "grey", top: str = "grey"
    ) -> None:
        self.box(x, y, FLUID)
        self.wall(x, y[0], -1, low)
        self.wall(x, y[1], 1, top)

    def arrow(
        self,
        start: tuple[float, float],
        end: tuple[float, float],
        ink: str = "black",
        *,
        both: bool = False,
        bend: float = 0,
        width: float = 1.8,
    ) -> None:
        style = {
            "arrowstyle": "<|-|>" if both else "-|>",
            "color": colour(ink),
            "linewidth": 1.2 if both else width,
            "shrinkA": 0,
            "shrinkB": 0,
            "connectionstyle": f"arc3,rad={bend}",
        }
        self.ax.annotate("", end, start, arrowprops=style)

    def axes(self, x: tuple[float, float], y: tuple[float, float], across: str, up: str) -> None:
        self.arrow((x[0], y[0]), (x[1], y[0]), width=1.2)
        self.arrow((x[0], y[0]), (x[0], y[1]), width=1.2)
        self.text((x[0] + x[1]) / 2, y[0] - 2, across)
        self.text(x[0] - 2, (y[0] + y[1]) / 2, up, rotation=90)

    def eddy(self, x: float, y: float, radius: float, ink: str = "sky") -> None:
        turn = np.linspace(0, 1, 60)
        spiral = radius * (0.25 + 0.75 * turn) * np.exp(1j * (3.4 * np.pi * turn + x + y))
        self.line(x + spiral.real, y + spiral.imag, ink, linewidth=1.3)

    def resistor(self, start: tuple[float, float], end: tuple[float, float], ink: str) -> None:
        along = np.array([0, 0.2, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.8, 1])
        aside = np.array([0, 0, 1, -1, 1, -1, 1, -1, 0, 0])
        span = complex(*end) - complex(*start)
        path = complex(*start) + span * (along + 1j * aside / abs(span))
        self.line(path.real, path.imag, ink, linewidth=2)

    def dot(self, x: Numbers, y: Numbers, ink: str = "black") -> None:
        self.line(x, y, ink, marker="o", linestyle="", markersize=7, zorder=5)

    def profile(
        self, x: float, y: Numbers, reach: Numbers, ink: str, arrows: int = 0, fill: str = ""
    ) -> None:
        """A profile that stands on the vertical line at x."""
        self.line(x, y[[0, -1]], ink, linewidth=1)
        self.line(x + reach, y, ink)
        if fill:
            self.ax.fill_betweenx(y, x, x + reach, color=fill, linewidth=0)
        for level in np.linspace(y[0], y[-1], arrows + 2)[1:-1]:
            self.arrow((x, level), (x + np.interp(level, y, reach), level), ink, width=1)
