"""Predicted against measured Nu."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from turbteach._inputs.arguments import require_choice
from turbteach._measurements import ranking
from turbteach._measurements.left_out import LeftOut
from turbteach._methods.table import METHODS
from turbteach.lesson._figures import frames, points
from turbteach.lesson._style import colour


def parity_plot(
    table: Any,
    methods: Sequence[str],
    *,
    geometry: str = "tube",
    heating: str = "uniform-temperature",
) -> list[Axes]:
    """A panel of predicted against measured Nu for each method, ready for ``show``.

    The arguments are those of ``assess``. The band is ±20%, and a hollow point is out of range.
    """
    left_out = LeftOut()
    rows, located = ranking.prepared(table, geometry, heating, left_out)
    left_out.report(len(rows))
    located.report()
    measured = rows["Nu"].to_numpy()
    for name in methods:
        require_choice("a method", name, METHODS)
    predictions = [found[1:] for found in ranking.predictions(rows, methods)]
    every_Nu = np.concatenate([measured, *(Nu for Nu, _ in predictions)])
    span = np.array([np.nanmin(every_Nu) / 1.5, np.nanmax(every_Nu) * 1.5])
    axes = [(f"{what} Nu", *span, "log") for what in ("measured", "predicted")]
    panels = frames(*[(*axes, METHODS[name].label) for name in methods], height=3.8)
    for ax, name, (Nu, in_range) in zip(panels, methods, predictions, strict=True):
        ax.fill_between(span, 0.8 * span, 1.2 * span, color="#e3e3e3", label="±20%")
        ax.plot(span, span, color=colour("grey"), linewidth=1)
        filled = {"markerfacecolor": colour(name), "label": "in range"}
        points(ax, measured[in_range], Nu[in_range], name, markersize=4.5, **filled)
        points(ax, measured[~in_range], Nu[~in_range], name, markersize=4.5, label="outside")
        ax.label_outer()
    panels[0].legend(loc="upper left", fontsize=11, handlelength=1, borderaxespad=0)
    return panels
