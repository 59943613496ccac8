"""The three views of the frames that the fine run has saved."""

import functools
from pathlib import Path

import numpy as np
from scipy.interpolate import CubicSpline

from long_runs import runs
from turbteach.simulation import Snapshot

VIEWS = ("side", "end", "top")
#: The top view is at this y⁺, where the streaks are strongest.
TOP_HEIGHT = 15
#: The end view moves downstream at this u⁺, with the eddies, which would otherwise flash past it.
END_SPEED = 11
#: The frame that is shipped as the snapshots, and as each film's still. It has a tall plume.
STILL = 100

_channel = functools.cache(runs.fine_channel)


def files(folder: Path) -> list[Path]:
    return sorted((folder / "frames").glob("*.npy"))


def snapshot(folder: Path, index: int, view: str) -> Snapshot:
    """One frame, seen from the "side", from upstream at the "end", or from the "top"."""
    channel = _channel()
    x, y, z = channel.points
    # The flow repeats, so the first line of x and of z is also the last.
    x, z = np.append(x, runs.WIDE_BOX[0]), np.append(z, runs.WIDE_BOX[1])
    fields = np.pad(np.load(files(folder)[index]), [(0, 0), (0, 0), (0, 1), (0, 1)], "wrap")
    if view == "side":
        columns, rows, plane = x, y, fields[:, :, :, 0]
    elif view == "end":
        time_plus = index * runs.STEPS_PER_FRAME * channel.time_step * channel.a_plus
        weights = CubicSpline(x, np.eye(len(x)))(END_SPEED * time_plus % x[-1])
        columns, rows, plane = z, y, np.einsum("x,fyxz->fyz", weights, fields)
    else:
        weights = CubicSpline(y, np.eye(len(y)))(TOP_HEIGHT)
        columns, rows, plane = x, z, np.einsum("y,fyxz->fzx", weights, fields)
    plane = plane.astype(float)
    return Snapshot(columns, rows, *plane[:3], plane[3:])
