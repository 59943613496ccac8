"""The films beside the lessons, and the README's moving picture. The films need ffmpeg."""

import functools
import subprocess
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import PIL.Image
from matplotlib import colormaps
from matplotlib.axes import Axes

from long_runs import frames
from turbteach import lesson
from turbteach.lesson._figures import lay_out, pixels
from turbteach.simulation import Snapshot, stored

ROOT = Path(__file__).resolve().parents[2]
FILMS = ROOT / "notebooks" / "films"
FRAMES_PER_SECOND = 30
FILM_WIDTH, README_WIDTH = 1152, 720  # pixels
FLUIDS = ("liquid metal", "air", "water")

_run = functools.cache(stored)


def three_fluids(end: Snapshot) -> list[Axes]:
    return lesson.planes(
        end,
        dict(zip(FLUIDS, _run().warmth(end.T), strict=True)),
        ("across the flow, which is going into the page, $z^+$", 210, 390),
        ("from the hot wall, $y^+$", 0, 170),
        side_by_side=True,
        height=3.125,
    )


def downstream(side: Snapshot) -> list[Axes]:
    return lesson.planes(
        side,
        dict(zip(FLUIDS, _run().warmth(side.T), strict=True)),
        ("along the flow, which is from left to right, $x^+$", 0, 990),
        ("distance from the hot wall, $y^+$", 0, 120),
        height=4,
    )


def streaks(top: Snapshot) -> list[Axes]:
    return lesson.planes(
        top,
        {"Looking down on the wall, at $y^+$ = 15": top.u},
        ("along the flow, which is from left to right, $x^+$", 0, 1131),
        ("across the flow, $z^+$", 0, 440),
        ("velocity, $u^+$", 4, 17),
        colours="YlGnBu",
        height=3.625,
    )


class Film(NamedTuple):
    draw: Callable[[Snapshot], list[Axes]]
    view: str
    frames: Sequence[int]


FILM_LIST = {
    "three-fluids": Film(three_fluids, "end", range(0, 840, 2)),
    "downstream": Film(downstream, "side", range(360)),
    "streaks": Film(streaks, "top", range(360)),
}
README_FILM = Film(three_fluids, "end", range(0, 420, 4))
README_MILLISECONDS = 70  # for each frame


def pictures(folder: Path, film: Film, width: int) -> Iterator[PIL.Image.Image]:
    """The first frame is laid out, and the others are painted into its panels."""
    panels = film.draw(frames.snapshot(folder, 0, film.view))
    figure = panels[0].figure
    figure.set_dpi(width / figure.get_figwidth())
    lay_out(figure)
    for index in film.frames:
        drawn = film.draw(frames.snapshot(folder, index, film.view))
        for panel, new in zip(panels, drawn, strict=True):
            panel.images[0].set_data(new.images[0].get_array())
        figure.canvas.draw()
        yield pixels(figure)


def write_film(folder: Path, name: str) -> None:
    """H.264 plays in the most browsers and editors."""
    film = FILM_LIST[name]
    [still] = pictures(folder, film._replace(frames=[frames.STILL]), FILM_WIDTH)
    FILMS.mkdir(exist_ok=True)
    still.save(FILMS / f"{name}.jpg", quality=88, subsampling=0)
    source = f"-f rawvideo -pix_fmt rgb24 -s {still.width}x{still.height} -r {FRAMES_PER_SECOND}"
    encoding = "-c:v libx264 -preset slow -crf 22 -pix_fmt yuv420p -movflags +faststart"
    colours = "-vf scale=out_color_matrix=bt709 -colorspace bt709 -color_primaries bt709"
    command = f"ffmpeg -y -loglevel error {source} -i - {encoding} {colours}".split()
    with subprocess.Popen([*command, FILMS / f"{name}.mp4"], stdin=subprocess.PIPE) as encoder:
        for shot in pictures(folder, film, FILM_WIDTH):
            encoder.stdin.write(shot.tobytes())
    if encoder.returncode:
        raise RuntimeError(f"ffmpeg could not write the film {name}.")


def write_readme_picture(folder: Path) -> None:
    """A GIF, since that is the one moving picture that a reader on GitHub can pause."""
    shots = list(pictures(folder, README_FILM, README_WIDTH))
    colours = [
        colormaps[name](np.linspace(0, 1, count), bytes=True)[:, :3]
        for name, count in [("inferno", 72), ("gray", 8)]  # for the fluids and for the lettering
    ]
    palette = PIL.Image.new("P", (1, 1))
    palette.putpalette(np.concatenate(colours).tobytes())
    first, *others = (
        shot.quantize(palette=palette, dither=PIL.Image.Dither.NONE) for shot in shots
    )
    target = ROOT / "docs" / "three-fluids.gif"
    first.save(target, save_all=True, append_images=others, duration=README_MILLISECONDS, loop=0)
