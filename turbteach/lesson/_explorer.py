"""A figure that follows its controls.

The frame is drawn once and cached. A move redraws only what ``draw`` adds, and sends the picture.
"""

import base64
import html
import io
import math
import textwrap
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import ipywidgets as widgets
import numpy as np
import PIL.Image
from matplotlib.axes import Axes

from turbteach._inputs.units import takes_quantities
from turbteach.lesson import _figures, _lettering
from turbteach.lesson._moving_figure import MovingFigure


class Explorer(widgets.VBox):
    """Controls, a picture and a readout in words.

    ``draw`` gets each of ``axes``, then each control's value by name. It adds curves to the axes,
    which keep their limits and what was drawn on them before, and returns the readout.
    ``alt`` describes the picture.
    A saved notebook keeps the opening picture, for readers without a kernel.
    """

    def __init__(
        self,
        axes: Axes | Sequence[Axes],
        draw: Callable[..., str],
        alt: str,
        **controls: widgets.ValueWidget,
    ) -> None:
        self._controls, self._alt = controls, alt
        self._moving = MovingFigure(axes, draw, self._setting())
        self._figure = self._moving.figure
        width = f"{self._figure.bbox.width:.0f}px"
        self._picture = widgets.Image(format="url")
        self._picture.layout = {"width": width, "max_width": "100%", "margin": "0"}
        self._readout = widgets.HTML(layout={"min_height": "48px", "max_width": width})
        panel = widgets.Box(list(controls.values()))
        panel.layout = {"flex_flow": "row wrap", "max_width": width}
        super().__init__([panel, self._picture, self._readout])

        self._figure.canvas.draw()
        self._background = self._figure.canvas.copy_from_bbox(self._figure.bbox)
        _lettering.stamp_text(self._figure.canvas.get_renderer())
        self._redraw()
        for control in controls.values():
            control.observe(self._redraw, "value")
            # Echoing a move back keeps the server and browser busy just when we need to draw.
            control._value_metadata = {"echo_update": False}

    def _setting(self) -> dict[str, Any]:
        return {name: control.value for name, control in self._controls.items()}

    def _redraw(self, _change: object = None) -> None:
        try:
            with self._moving.showing(self._setting()) as (parts, self._words):
                self._figure.canvas.restore_region(self._background)
                for artist in parts:
                    self._figure.draw_artist(artist)
        except Exception as error:
            # Jupyter hides what a callback raises, and a frozen picture would mislead.
            self._say(f"This setting failed: {type(error).__name__}: {error}")
            raise
        self._picture.value = _data_url(np.asarray(self._figure.canvas.buffer_rgba()))
        self._say(self._words)

    def _say(self, words: str) -> None:
        style = "font-size: 16px; line-height: 22px; padding: 2px 8px"
        self._readout.value = f'<div role="status" style="{style}">{html.escape(words)}</div>'

    def _repr_mimebundle_(self, **kwargs: Any) -> tuple[dict, dict]:
        live = super()._repr_mimebundle_(**kwargs)
        width = round(self._figure.bbox.width)
        picture, prompt_top = self._picture_with_readout()
        data, metadata = _figures.stored_picture(picture, width, self._alt)
        # Publishing cuts off the prompt to run the cell, which a page's reader cannot do.
        metadata["turbteach"] = {"explorer_prompt_top": prompt_top}
        return {**live, **data, "text/plain": f"Explorer: {self._alt}"}, metadata

    def _picture_with_readout(self) -> tuple[PIL.Image.Image, int]:
        """The picture, and the row of pixels at which its last line begins."""
        lines = textwrap.wrap(self._words, 88)
        strip = _figures.new_figure(0.38 + 0.23 * len(lines))
        strip.set_layout_engine("none")
        strip.text(0.01, 0.92, "\n".join(lines), va="top", parse_math=False)
        prompt = strip.text(0.01, 0.08, "Run this cell to get the controls.", color="#666666")
        strip.canvas.draw()
        plot, caption = _figures.pixels(self._figure), _figures.pixels(strip)
        whole = PIL.Image.new("RGB", (plot.width, plot.height + caption.height), "white")
        whole.paste(plot)
        whole.paste(caption, (0, plot.height))
        return whole, whole.height - math.ceil(prompt.get_window_extent().y1) - 2


def parts_of(explorer: Explorer) -> tuple[MovingFigure, dict[str, widgets.ValueWidget], str]:
    """Its figure, its controls and its alt text, for publishing."""
    return explorer._moving, explorer._controls, explorer._alt


def _data_url(rgba: np.ndarray) -> bytes:
    """A frame as a URL, which a browser shows sooner than the blob made of plain bytes."""
    height, width, _ = rgba.shape
    frame = PIL.Image.frombuffer("RGBX", (width, height), rgba, "raw", "RGBX", 0, 1)
    file = io.BytesIO()
    # At this quality a JPEG looks like the PNG, and is encoded six times as fast.
    frame.save(file, "jpeg", quality=90, subsampling=0)
    return b"data:image/jpeg;base64," + base64.b64encode(file.getvalue())


def _labelled(label: str) -> dict[str, Any]:
    return {
        "description": label,
        "style": {"description_width": "160px"},
        "layout": {"width": "440px"},
    }


@takes_quantities
def slider(label: str, low: float, high: float, start: float, step: float) -> widgets.FloatSlider:
    """A linear slider."""
    decimals = len(f"{step:f}".rstrip("0").partition(".")[2])
    return widgets.FloatSlider(
        start, min=low, max=high, step=step, readout_format=f",.{decimals}f", **_labelled(label)
    )


@takes_quantities
def log_slider(label: str, low: float, high: float, start: float) -> widgets.FloatLogSlider:
    """A logarithmic slider, for Re, Pr and their like."""
    low, high = math.log10(low), math.log10(high)
    # The browser snaps to whole steps from the low end, so the start must be one.
    span = math.log10(start) - low or high - low
    step = span / math.ceil(50 * span)
    return widgets.FloatLogSlider(
        start, min=low, max=high, step=step, readout_format=",.3r", **_labelled(label)
    )


def choice(label: str, options: Sequence[str] | Mapping[str, Any]) -> widgets.Dropdown:
    """A menu, which opens on its first entry. A mapping gives a value for each entry."""
    entries = list(options.items()) if isinstance(options, Mapping) else list(options)
    return widgets.Dropdown(options=entries, **_labelled(label))


def switch(label: str, start: bool = False) -> widgets.Checkbox:
    """A tick box."""
    layout = {"width": "420px", "margin": "2px 2px 2px 22px"}
    return widgets.Checkbox(start, description=label, indent=False, layout=layout)
