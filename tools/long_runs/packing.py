"""Cutting the long runs down to the files that ship with the package."""

import json
from pathlib import Path

import numpy as np

from long_runs import frames, runs
from turbteach.simulation import ChannelRun, HeatedChannel
from turbteach.simulation._array_files import FILE_FORMAT
from turbteach.simulation._snapshots import VIEWS
from turbteach.simulation._stored import FOLDER

STEPS_PER_PROBE_READING = 3
PROBES = (5, 15, 30, 100)
#: The runs that are only compared with the fine one keep the mean of this many samples at a time.
SAMPLES_MERGED = 10


def pack(folder: Path, small: ChannelRun, coarse: ChannelRun, fine: ChannelRun) -> None:
    FOLDER.mkdir(exist_ok=True)
    _write("small", small, SAMPLES_MERGED)
    _write("coarse", coarse.between(runs.START_UP["coarse"]), SAMPLES_MERGED)
    fine = fine.between(runs.START_UP["fine"])
    _write("fine", fine, 1, **_probes(fine), **_snapshots(folder))

    ended = HeatedChannel.load(folder / "small.npz")
    channel = HeatedChannel()
    channel.start(ended.velocity(), ended.temperature()[:3])
    channel.save(FOLDER / "channel.npz")


def _write(name: str, run: ChannelRun, merged: int, **others: np.ndarray) -> None:
    """The clock of a stored run starts where the run itself does."""
    start = 2 * run.time[0] - run.time[1]
    arrays = {"time": (run.time[merged - 1 :: merged] - start).round(6), **others}
    for quantity, samples in run.history.items():
        means = samples.reshape(-1, merged, *samples.shape[1:]).mean(axis=1)
        arrays[f"mean_{quantity}"] = means
    np.savez_compressed(
        FOLDER / f"{name}.npz", format=FILE_FORMAT, settings=json.dumps(run.settings), **arrays
    )


def _probes(run: ChannelRun) -> dict[str, np.ndarray]:
    time = run.probes[PROBES[0]].time - runs.START_UP["fine"]
    kept = slice(STEPS_PER_PROBE_READING - 1, None, STEPS_PER_PROBE_READING)
    signals = [run.probes[height] for height in PROBES]
    readings = np.array([[signal.u, signal.v, signal.w, *signal.T] for signal in signals])
    return {
        "heights": np.array(PROBES),
        "probe_time": time[kept].round(6),
        "probes": readings.T[kept].astype(np.float16),
    }


def _snapshots(folder: Path) -> dict[str, np.ndarray]:
    arrays = {}
    for view in VIEWS:
        snapshot = frames.snapshot(folder, frames.STILL, view)
        fields = [snapshot.u, snapshot.v, snapshot.w, *snapshot.T]
        arrays[view] = np.array(fields, np.float16)
        arrays[f"{view}_columns"], arrays[f"{view}_rows"] = snapshot.columns, snapshot.rows
    return arrays
