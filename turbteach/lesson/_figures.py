"""Fixed frames, curves that carry their own labels, and pictures with alt text."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import PIL.Image
from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.text import Annotation
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from turbteach._inputs.arguments import Numbers
from turbteach._inputs.units import in_si, si_unit, takes_quantities
from turbteach._methods.table import METHODS
from turbteach.lesson import _style

WIDTH, HEIGHT, SCREEN_DPI = 9.0, 4.0, 100
_MARGIN_LABEL = "margin-label"
_LINE_POINTS = 15

#: ``(name, low, high)``, then ``"log"`` or ``"linear"`` if the name does not settle it.
Axis = tuple[Any, ...]


def frame(x: Axis, y: Axis, title: str = "", *, height: float = HEIGHT) -> Axes:
    """An empty plot with fixed limits, such as ``frame(("Pr", 0.5, 1e4), ("error", -50, 20))``.

    An axis is ``(name, low, high)``, with ``"log"`` added if need be. The names ``Pr``,
    ``Pr/Pr_t``, ``Re``, ``Nu``, ``a+``, ``y+``, ``y/a``, ``u+``, ``error`` and ``from model``
    stand for the course's usual label and scale. Any other name is the label.
    """
    return frames((x, y, title), height=height)[0]


def frames(*panels: tuple[Any, ...], height: float = HEIGHT) -> list[Axes]:
    """Plots side by side. Each panel is ``(x, y)`` or ``(x, y, title)``, as for ``frame``."""
    figure = new_figure(height)
    row = list(figure.subplots(1, len(panels), squeeze=False)[0])
    for ax, (x, y, *title) in zip(row, panels, strict=True):
        for letter, axis, (name, low, high, *scale) in (("x", ax.xaxis, x), ("y", ax.yaxis, y)):
            low, high = in_si(f"the limits of {name}", (low, high), si_unit(low, high))
            label, usual_scale = _style.AXES.get(name, (name, "linear"))
            settings = {"label": label, "scale": scale[0] if scale else usual_scale}
            ax.set(**{letter + key: value for key, value in settings.items()})
            ax.set(**{letter + "lim": (low, high)})
            if axis.get_scale() == "log":
                _plain_log_ticks(axis, low, high)
        if y[0] in ("error", "from model"):
            ax.axhline(0, color=_style.colour("black"), linewidth=1)
        ax.set_title(title[0] if title else "")
    return row


def new_figure(height: float) -> Figure:
    _style.use_colours()  # again, in case a dark style was chosen after the import
    figure = Figure(figsize=(WIDTH, height), dpi=SCREEN_DPI, layout="constrained")
    FigureCanvasAgg(figure)
    return figure


def _plain_log_ticks(axis: Any, low: float, high: float) -> None:
    axis.set_minor_formatter(NullFormatter())
    if high / low < 150:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    if high / low < 150 or (low >= 0.01 and high <= 1000):
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.10g}"))


@takes_quantities
def curve(
    ax: Axes,
    x: Numbers,
    y: Numbers,
    label: str = "",
    colour: str | None = None,
    *,
    at: float | None = None,
    side: str = "above",
    solid: Numbers = None,
    **line: Any,
) -> None:
    """Draw a curve and label it in its own colour.

    A method's name as ``label`` brings its title and colour. The label goes at the curve's end,
    or beside it at ``x = at``, on the ``side`` that ``note`` describes. Where ``solid`` is false
    the curve is dotted. Other keywords go to Matplotlib's ``plot``.
    """
    x, y = (np.asarray(values, float) for values in np.broadcast_arrays(x, y))
    shade = _style.colour(colour or (label if label in METHODS else "blue"))
    if solid is None or np.all(solid):
        _add_line(ax, x, y, color=shade, **line)
    else:
        _add_line(ax, x, y, color=shade, linestyle=":", linewidth=1.6)
        _add_line(ax, x, np.where(solid, y, np.nan), color=shade, **line)
    if not label:
        return
    label = METHODS[label].label if label in METHODS else label
    position = ax.transAxes.inverted().transform(ax.transData.transform(np.column_stack([x, y])))
    visible = np.flatnonzero((abs(position - 0.5) <= 0.5001).all(axis=1))
    if visible.size == 0:
        return
    if at is not None:
        nearest = visible[np.argmin(abs(x[visible] - at))]
        note(ax, x[nearest], y[nearest], label, shade, side=side)
        return
    last = visible[np.argmax(position[visible, 0])]
    across, up = position[last]
    if across > 0.97:
        place: dict[str, Any] = {"xycoords": "axes fraction", "textcoords": "offset points"}
        ax.annotate(label, (1, up), (5, 0), **place, va="center", color=shade, gid=_MARGIN_LABEL)
    else:
        inward = ("below " if up > 0.5 else "above ") + ("left" if across > 0.8 else "right")
        note(ax, x[last], y[last], label, shade, side=inward)


def _add_line(ax: Axes, x: np.ndarray, y: np.ndarray, **line: Any) -> None:
    """``ax.plot``, which in a fixed frame would spend half its time on limits that stay put."""
    if x.ndim != 1 or ax.get_autoscalex_on() or ax.get_autoscaley_on():
        ax.plot(x, y, **line)
    else:
        ax.add_artist(Line2D(x, y, **line)).set_clip_box(ax.bbox)


@takes_quantities
def points(ax: Axes, x: Numbers, y: Numbers, colour: str = "black", **marker: Any) -> None:
    """Draw data as open circles. Other keywords go to Matplotlib's ``plot``."""
    style = {"marker": "o", "markersize": 7, "markerfacecolor": "white", "markeredgewidth": 1.6}
    ax.plot(x, y, linestyle="", color=_style.colour(colour), **{"zorder": 4, **style, **marker})


@takes_quantities
def note(
    ax: Axes,
    x: float,
    y: float,
    words: str,
    colour: str = "grey",
    *,
    side: str = "",
    **text: Any,
) -> None:
    """Write at a point, or just to one ``side``: ``"above"``, ``"left"``, ``"below right"``, …"""
    across = ("right" in side) - ("left" in side)
    up = ("above" in side) - ("below" in side)
    gap = 3 if across and up else 6
    ax.annotate(
        words,
        (x, y),
        (gap * across, gap * up),
        textcoords="offset points",
        ha=("center", "left", "right")[across],
        va=("center", "bottom", "top")[up],
        color=_style.colour(colour),
        **{"zorder": 5, **text},
    )


def spread_margin_labels(ax: Axes) -> None:
    """Part the labels at the right edge, moving them as little as possible."""
    labels = [t for t in ax.texts if isinstance(t, Annotation) and t.get_gid() == _MARGIN_LABEL]
    if len(labels) < 2:
        return
    from scipy.optimize import isotonic_regression

    labels.sort(key=lambda label: label.xy[1])
    height = ax.bbox.height * 72 / ax.figure.dpi
    wanted = height * np.array([label.xy[1] for label in labels])
    stack = _LINE_POINTS * np.arange(len(labels))
    placed = np.clip(isotonic_regression(wanted - stack).x, 0, max(height - stack[-1], 0)) + stack
    for label, shift in zip(labels, placed - wanted, strict=True):
        label.xyann = (5, shift)


def figure_of(axes: Axes | Sequence[Axes]) -> Any:
    return (axes if isinstance(axes, Axes) else axes[0]).figure


def lay_out(figure: Figure) -> None:
    """Fit the margins to what is drawn now, and keep them."""
    for _ in range(2):
        figure.draw_without_rendering()
        for ax in figure.axes:
            spread_margin_labels(ax)
    figure.set_layout_engine("none")


def pixels(figure: Any) -> PIL.Image.Image:
    return PIL.Image.fromarray(np.asarray(figure.canvas.buffer_rgba())).convert("RGB")


def stored_picture(picture: PIL.Image.Image, width: int, alt: str) -> tuple[dict, dict]:
    """The data and metadata of a notebook output. A palette keeps the notebook small."""
    file = io.BytesIO()
    picture.quantize(256, method=PIL.Image.Quantize.MAXCOVERAGE).save(file, "png", optimize=True)
    data = {"image/png": file.getvalue(), "text/plain": alt}
    return data, {"image/png": {"width": width, "alt": alt}}


@dataclass
class Picture:
    """A finished figure. Publishing gives it another form than the one that notebooks store."""

    figure: Figure
    alt: str

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict, dict]:
        self.figure.set_dpi(1.5 * SCREEN_DPI)
        self.figure.canvas.draw()
        return stored_picture(pixels(self.figure), round(WIDTH * SCREEN_DPI), self.alt)

    def __repr__(self) -> str:
        return self.alt


def show(axes: Axes | Sequence[Axes], alt: str) -> None:
    """Display a finished figure. ``alt`` says what it shows, for those who cannot see it."""
    figure = figure_of(axes)
    lay_out(figure)
    display(Picture(figure, alt))
