"""Pictures of a plane through the simulated flow."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from turbteach._inputs.arguments import Array
from turbteach.lesson._figures import HEIGHT, new_figure
from turbteach.simulation import Snapshot

_PIXELS_ACROSS = 800
_PIXELS_BETWEEN_ARROWS = 22
# It starts below zero, so that fluid colder than the mean at mid-gap can be seen too.
_WARMTH = ("temperature", -0.17, 1)


def planes(
    snapshot: Snapshot,
    fields: Mapping[str, Array],
    x: tuple[str, float, float],
    y: tuple[str, float, float],
    scale: tuple[str, float, float] = _WARMTH,
    *,
    colours: Any = "inferno",
    arrows: tuple[Array, Array] | None = None,
    side_by_side: bool = False,
    height: float = HEIGHT,
) -> list[Axes]:
    """Paint fields of a simulation's snapshot to scale, each under its title, with one colour bar.

    ``x``, ``y`` and ``scale`` are each a label, a lowest value and a highest. The usual scale is for
    a run's ``warmth``. ``colours`` is one of Matplotlib's colour maps. ``arrows`` are the velocities
    along the two axes, to draw on every panel. The panels are stacked, unless ``side_by_side``.
    """
    from scipy.interpolate import RectBivariateSpline

    def sampled(values: Array, across: Array, up: Array) -> Array:
        return RectBivariateSpline(snapshot.rows, snapshot.columns, values)(up, across)

    _require_a_true_picture(snapshot, fields, x, y, scale)
    rows, columns = (1, len(fields)) if side_by_side else (len(fields), 1)
    figure = new_figure(height)
    figure.set_layout_engine("compressed")
    grid = figure.subplots(rows, columns, sharex=True, sharey=True, squeeze=False)
    pixel = (x[2] - x[1]) * columns / _PIXELS_ACROSS
    across, up = (np.arange(low + pixel / 2, high, pixel) for _, low, high in (x, y))
    for ax, (title, values) in zip(grid.flat, fields.items(), strict=True):
        limits = {"vmin": scale[1], "vmax": scale[2], "extent": (*x[1:], *y[1:])}
        picture = ax.imshow(sampled(values, across, up), colours, origin="lower", **limits)
        if arrows is not None:
            some = slice(_PIXELS_BETWEEN_ARROWS // 2, None, _PIXELS_BETWEEN_ARROWS)
            lengths = [sampled(component, across[some], up[some]) for component in arrows]
            # A speed of 1.6 friction velocities just reaches the next arrow.
            style = {"units": "x", "scale_units": "x", "width": 1.7 * pixel, "color": "white"}
            scale_of_arrows = 1.6 / (_PIXELS_BETWEEN_ARROWS * pixel)
            ax.quiver(across[some], up[some], *lengths, scale=scale_of_arrows, pivot="mid", **style)
        ax.set_title(title, pad=4)
        ax.grid(False)
    for ax in grid[-1, (columns - 1) // 2 : columns // 2 + 1]:  # the middle one or two
        ax.set_xlabel(x[0])
    grid[rows // 2, 0].set_ylabel(y[0])
    bar = figure.colorbar(picture, ax=grid, label=scale[0], pad=0.015, aspect=5 * height)
    if scale == _WARMTH:
        bar.set_ticks(scale[1:], labels=["cold", "hot"])
        bar.set_label(scale[0], labelpad=-24)
    return list(grid.flat)


def _require_a_true_picture(
    snapshot: Snapshot, fields: Mapping[str, Array], x: tuple, y: tuple, scale: tuple
) -> None:
    for name, axis, places in (("x", x, snapshot.columns), ("y", y, snapshot.rows)):
        if len(axis) != 3 or not 0 <= axis[1] < axis[2] <= places[-1] + 1e-6:
            raise ValueError(
                f"{name} must be a label and two limits between 0 and {places[-1]:g}, where this "
                f"snapshot ends, but it is {axis!r}."
            )
    for title, values in fields.items():
        if np.shape(values) != snapshot.u.shape:
            raise ValueError(
                f"{title!r} must be one plane of the shape {snapshot.u.shape}, but its shape is "
                f"{np.shape(values)}."
            )
        if scale == _WARMTH and np.max(values) > 1.2:
            raise ValueError(f"{title!r} is not a run's warmth, so give it a scale of its own.")
