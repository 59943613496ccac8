"""The results that ship with the course, which ``tools/make_simulation.py`` makes."""

import dataclasses
import json
from pathlib import Path

from turbteach._inputs.arguments import require_choice
from turbteach.simulation._array_files import read_arrays
from turbteach.simulation._heated_channel import HeatedChannel
from turbteach.simulation._recording import run_from_arrays
from turbteach.simulation._run import ChannelRun
from turbteach.simulation._snapshots import VIEWS, snapshot_of

FOLDER = Path(__file__).parents[1] / "data" / "simulation"


def stored(name: str = "fine") -> ChannelRun:
    """One of the three stored runs, at a⁺ = 180.

    ``"fine"`` is the one that the course uses, and only it has probes and snapshots. ``"coarse"``
    has the same box and fewer points. ``"small"`` has a box of under a third of the area. It alone
    keeps its start-up, which ``between(4)`` leaves out. It also carries water a second time, as a
    fourth fluid, from a start that is far too warm.
    """
    require_choice("name", name, ["fine", "coarse", "small"])
    arrays = read_arrays(FOLDER / f"{name}.npz", needing="time")
    snapshots = {
        view: snapshot_of(arrays[f"{view}_columns"], arrays[f"{view}_rows"], arrays[view])
        for view in VIEWS
        if view in arrays
    }
    run = run_from_arrays(json.loads(str(arrays["settings"])), arrays)
    return dataclasses.replace(run, snapshots=snapshots)


def stored_channel() -> HeatedChannel:
    """A new channel in the turbulent state at which the small run ended, with its clock at zero."""
    return HeatedChannel.load(FOLDER / "channel.npz")
