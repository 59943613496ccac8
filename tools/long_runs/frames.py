"""The three views of the frames that the fine run has saved."""

import functools
from pathlib import Path

import numpy as np

from long_runs import runs
from turbteach.simulation._snapshots import Snapshot, cut_through

#: The end view moves downstream at this u⁺, with the eddies, which would otherwise flash past it.
END_SPEED = 11
#: The frame that is shipped as the snapshots, and as each film's still. It has a tall plume.
STILL = 100

_channel = functools.cache(runs.fine_channel)


def files(folder: Path) -> list[Path]:
    return sorted((folder / "frames").glob("*.npy"))


def snapshot(folder: Path, index: int, view: str) -> Snapshot:
    """One frame, seen from the "side", from upstream at the "end", or from the "top"."""
    channel, place = _channel(), None
    if view == "end":
        time_plus = index * runs.STEPS_PER_FRAME * channel.time_step * channel.a_plus
        place = END_SPEED * time_plus % runs.WIDE_BOX[0]
    return cut_through(np.load(files(folder)[index]), channel.points, view, place)
