"""Labels drawn once and stamped after that, since lettering costs more than the curves do."""

import functools
import math
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties

_MARGIN = 4  # pixels, for ink beyond the measured box


def stamp_text(renderer: Any) -> None:
    """From now on, have an Agg renderer reuse its level text, placed to the nearest pixel."""
    draw_afresh = renderer.draw_text

    def draw_text(
        gc: Any, x: float, y: float, s: str, prop: Any, angle: float, ismath: Any = False, **kw: Any
    ) -> None:
        if angle:
            return draw_afresh(gc, x, y, s, prop, angle, ismath, **kw)
        stamp, baseline = _stamp(s, prop.copy(), ismath, tuple(gc.get_rgb()), renderer.dpi)
        opaque = renderer.new_gc()  # the stamp has the text's own transparency
        opaque.set_clip_rectangle(gc.get_clip_rectangle())
        bottom = renderer.height - y - baseline
        return renderer.draw_image(opaque, round(x) - _MARGIN, round(bottom), stamp)

    renderer.draw_text = draw_text


@functools.lru_cache(maxsize=256)
def _stamp(
    text: str, font: FontProperties, ismath: Any, colour: tuple, dpi: float
) -> tuple[np.ndarray, int]:
    """The text's pixels from the bottom row up, and the height of its baseline among them."""
    width, height, descent = RendererAgg(1, 1, dpi).get_text_width_height_descent(
        text, font, ismath
    )
    baseline = math.ceil(descent) + _MARGIN
    sheet = RendererAgg(
        math.ceil(width) + 2 * _MARGIN, math.ceil(height - descent) + baseline + _MARGIN, dpi
    )
    gc = sheet.new_gc()
    gc.set_foreground(colour, isRGBA=True)
    sheet.draw_text(gc, _MARGIN, sheet.height - baseline, text, font, 0, ismath)
    return np.array(sheet.buffer_rgba())[::-1].copy(), baseline
