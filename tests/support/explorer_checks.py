"""Move a published explorer in a browser, and set it against the live one that Matplotlib draws."""

import io
from pathlib import Path

import matplotlib
import nbformat
import numpy as np
import PIL.Image
from playwright.sync_api import Locator
from scipy.ndimage import maximum_filter, minimum_filter

from turbteach import lesson
from turbteach.lesson import _figures, _lettering

#: Less than the ink of one small marker. A label's letters account for these.
MOST_STRAYS = 40


def live_explorers(path: Path) -> list[lesson.Explorer]:
    """Those that end a cell, as the lessons' do."""
    names, found = {}, []
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "code":
            exec(cell.source.replace("lesson.Explorer(", "_made = lesson.Explorer("), names)
            found += [names.pop("_made")] if "_made" in names else []
    return found


def controls(published: Locator) -> list[Locator]:
    return published.locator("input, select").all()


def stops(control: Locator) -> int:
    return control.evaluate("c => c.options?.length ?? (c.type == 'range' ? +c.max + 1 : 2)")


def move(control: Locator, stop: int) -> None:
    kind = control.evaluate("control => control.type")
    if kind == "range":
        control.fill(str(stop))
    elif kind == "checkbox":
        control.set_checked(bool(stop))
    else:
        control.select_option(index=[stop])


def follow(live: lesson.Explorer, published: Locator) -> None:
    """Set the live explorer to what the page's labels say."""
    for widget, control in zip(live._controls.values(), controls(published), strict=True):
        kind = control.evaluate("control => control.type")
        if kind == "range":
            shown = control.locator("+ .value").inner_text()
            widget.value = float(shown.replace(",", "").replace("−", "-"))
        elif kind == "checkbox":
            widget.value = control.is_checked()
        else:
            widget.label = control.input_value()


def stray_pixels(live: lesson.Explorer, published: Locator) -> int:
    """How many pixels of either picture have nothing like them within two pixels in the other."""
    # Matplotlib would move level lines and letters on to whole pixels, and a browser does not.
    with matplotlib.rc_context({"path.snap": False, "text.hinting": "no_hinting"}):
        _lettering._stamp.cache_clear()
        live._redraw()
        _lettering._stamp.cache_clear()
    drawn = _figures.pixels(live._figure)
    shot = PIL.Image.open(io.BytesIO(published.locator(".picture").screenshot())).convert("RGB")
    one, other = np.asarray(drawn, int), np.asarray(shot.resize(drawn.size, PIL.Image.BOX), int)
    near, shade = (5, 5, 1), 70

    def strays(one: np.ndarray, other: np.ndarray) -> np.ndarray:
        low, high = minimum_filter(other, near) - shade, maximum_filter(other, near) + shade
        return ((one < low) | (one > high)).any(axis=2)

    # The frame was drawn earlier, with those moves.
    on_frame = minimum_filter(np.asarray(live._background)[..., :3].max(axis=2), 7) < 100
    return int(((strays(one, other) | strays(other, one)) & ~on_frame).sum())


def assert_alike(live: lesson.Explorer, published: Locator) -> None:
    follow(live, published)
    assert published.locator(".readout").text_content() == live._words
    # The text above puts the picture at any fraction of a pixel, and a screenshot blurs it more at
    # some than at others. A shape that is wrong or missing shows at all of them.
    counts = []
    for shift in (0, 0.25, 0.5, 0.75):
        published.evaluate("(node, shift) => (node.style.paddingTop = `${shift}px`)", shift)
        counts.append(stray_pixels(live, published))
        if counts[-1] <= MOST_STRAYS:
            break
    assert min(counts) <= MOST_STRAYS, (counts, live._words)
