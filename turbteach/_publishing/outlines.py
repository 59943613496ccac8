"""A Matplotlib renderer that keeps what it is given as outlines, for ``explorer.js`` to paint.

A mark is a style, a shape and a place, and a part is the marks of one artist. Each is stored once,
however many settings share it. Lengths are quarter pixels, from the bottom left.
"""

import base64
import io
import json
from collections.abc import Hashable
from typing import Any

import numpy as np
import PIL.Image
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

UNITS = 4
_STRAIGHT_ENOUGH = 0.2  # pixels
_LETTERS = {Path.MOVETO: "m", Path.LINETO: "l", Path.CURVE3: "q", Path.CURVE4: "c"}


class Numbering(dict[Hashable, int]):
    """Numbers its entries in the order that they are first seen."""

    size = 0

    def __missing__(self, entry: Hashable) -> int:
        self.size += len(str(entry))
        self[entry] = len(self)
        return self[entry]


class Recorder(RendererBase):
    def __init__(self, figure: Figure) -> None:
        super().__init__()
        self.dpi, self._size = figure.dpi, (figure.bbox.width, figure.bbox.height)
        self.styles, self.shapes, self.parts = Numbering(), Numbering(), Numbering()
        self._marks: list[int] = []
        self._lettering: dict[Hashable, int] = {}

    def part(self, artist: Artist) -> int:
        self._marks = []
        try:
            artist.draw(self)
        except NotImplementedError:
            self._marks = []
            self._keep_pixels(artist)
        return self.parts[tuple(self._marks)]

    def _keep_pixels(self, artist: Artist) -> None:
        """Images, hatching and the like have no outline."""
        sheet = RendererAgg(*self._size, self.dpi)
        artist.draw(sheet)
        picture, file = PIL.Image.fromarray(np.asarray(sheet.buffer_rgba())), io.BytesIO()
        if box := picture.getchannel("A").getbbox():
            picture.crop(box).save(file, "png")
            shape = self.shapes[
                f"data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"
            ]
            self._marks = [
                self.styles["{}"],
                shape,
                UNITS * box[0],
                UNITS * (picture.height - box[1]),
            ]

    def draw_path(self, gc: Any, path: Path, transform: Any, rgbFace: Any = None) -> None:
        is_line = rgbFace is None and path.codes is None
        path = Path(path.vertices, path.codes)
        path.simplify_threshold = _STRAIGHT_ENOUGH
        clip = (0, 0, *self._size) if is_line else None
        path = path.cleaned(transform, remove_nans=True, clip=clip, simplify=is_line, curves=True)
        if len(path) > 1:
            self._mark(self._style(gc, rgbFace), self.shapes[_outline(path, 0)], 0, 0)

    def draw_markers(
        self, gc: Any, marker: Path, scale: Any, path: Path, transform: Any, rgbFace: Any = None
    ) -> None:
        style = self._style(gc, rgbFace)
        shape = self.shapes[_outline(marker.cleaned(scale, curves=True), 1)]
        for x, y in transform.transform(path.vertices):
            self._mark(style, shape, x, y)

    def draw_text(
        self,
        gc: Any,
        x: float,
        y: float,
        s: str,
        prop: Any,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        if (key := (s, hash(prop), angle, ismath)) not in self._lettering:
            vertices, codes = text_to_path.get_text_path(prop, s, ismath)
            size = self.points_to_pixels(prop.get_size_in_points()) / text_to_path.FONT_SCALE
            letters = Path(np.reshape(vertices, (-1, 2)), codes or None)
            letters = letters.cleaned(Affine2D().scale(size).rotate_deg(angle), curves=True)
            self._lettering[key] = self.shapes[_outline(letters, 1)]
        gc.set_linewidth(0)
        self._mark(self._style(gc, gc.get_rgb()), self._lettering[key], x, y)

    def _mark(self, style: int, shape: int, x: float, y: float) -> None:
        if np.isfinite(x) and np.isfinite(y):
            self._marks += [style, shape, round(UNITS * x), round(UNITS * y)]

    def _style(self, gc: Any, face: Any) -> int:
        if gc.get_hatch() or gc.get_sketch_params() or gc.get_clip_path()[0] is not None:
            raise NotImplementedError

        def length(points: float) -> float:
            return round(UNITS * self.points_to_pixels(points), 2)

        style: dict[str, Any] = {}
        if face is not None:
            is_forced = gc.get_forced_alpha() or len(face) == 3
            style["fill"] = _colour(*face[:3], gc.get_alpha() if is_forced else face[3])
        if gc.get_linewidth():
            offset, dashes = gc.get_dashes()
            style["dashes"] = [] if dashes is None else list(map(length, dashes))
            style["pen"] = {
                "strokeStyle": _colour(*gc.get_rgb()),
                "lineWidth": length(gc.get_linewidth()),
                "lineCap": gc.get_capstyle().replace("projecting", "square"),
                "lineJoin": gc.get_joinstyle(),
                "lineDashOffset": length(offset or 0),
            }
        if (box := gc.get_clip_rectangle()) is not None:
            style["clip"] = [round(UNITS * side) for side in box.bounds]
        return self.styles[json.dumps(style)]

    def draw_image(self, *_: Any, **__: Any) -> None:
        raise NotImplementedError

    def start_filter(self) -> None:
        raise NotImplementedError

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> Any:
        return self._size

    def points_to_pixels(self, points: Any) -> Any:
        return points * self.dpi / 72


def _colour(*rgba: float) -> str:
    return "#" + "".join(f"{round(255 * part):02x}" for part in rgba)


def _outline(path: Any, decimals: int) -> str:
    """An SVG path in steps from point to point, which are short and compress well."""
    points = iter(zip((UNITS * path.vertices).round(decimals).tolist(), path.codes, strict=True))
    text, last, here, start = "", "", [0.0, 0.0], [0.0, 0.0]
    for point, code in points:
        if code == Path.CLOSEPOLY:
            text, last, here = text + "z", "z", start
        elif letter := _LETTERS.get(code):
            run = [point] + [next(points)[0] for _ in range(Path.NUM_VERTICES_FOR_CODE[code] - 1)]
            steps = (round(p[axis] - here[axis], decimals) + 0.0 for p in run for axis in (0, 1))
            text += (" " if letter == last != "m" else letter) + " ".join(f"{s:.9g}" for s in steps)
            last, here, start = letter, run[-1], run[-1] if letter == "m" else start
    return text.replace(" -", "-")
