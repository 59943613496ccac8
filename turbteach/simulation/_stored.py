"""The results that ship with the course, which ``tools/make_simulation.py`` makes."""

import dataclasses
import json
from pathlib import Path

from turbteach._inputs.arguments import require_choice
from turbteach.simulation._heated_channel import HeatedChannel, read_arrays
from turbteach.simulation._recording import run_from_arrays
from turbteach.simulation._run import ChannelRun, Snapshot

FOLDER = Path(__file__).parents[1] / "data" / "simulation"


def stored(name: str = "fine") -> ChannelRun:
    """One of the three stored runs, at a⁺ = 180, without the turnovers in which it started up.

    ``"fine"`` is the one that the course uses, and only it has probes and snapshots. ``"coarse"``
    has the same box and fewer points. ``"small"`` has a box of under a third of the area. It keeps
    its start-up, and carries water a second time, from a start that is far too warm.
    """
    require_choice("name", name, ["fine", "coarse", "small"])
    arrays = read_arrays(FOLDER / f"{name}.npz", needing="time")
    snapshots: dict[str, Snapshot] = {}
    for view in ("side", "end", "top"):
        if view in arrays:
            fields = arrays[view].astype(float)
            u, v, w = fields[:3]
            places = arrays[f"{view}_columns"], arrays[f"{view}_rows"]
            snapshots[view] = Snapshot(*places, u, v, w, fields[3:])
    run = run_from_arrays(json.loads(str(arrays["settings"])), arrays)
    return dataclasses.replace(run, snapshots=snapshots)


def stored_channel() -> HeatedChannel:
    """A new channel in the turbulent state at which the small run ended, with its clock at zero."""
    return HeatedChannel.load(FOLDER / "channel.npz")
