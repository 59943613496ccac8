"""Running a channel while sampling it, with a checkpoint from which the run can resume."""

import json
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from turbteach._inputs.arguments import Array
from turbteach.simulation._array_files import read_arrays, write_arrays
from turbteach.simulation._heated_channel import (
    HeatedChannel,
    channel_as_arrays,
    restore_channel,
)
from turbteach.simulation._run import TURNOVERS_BETWEEN_SAMPLES, ChannelRun, Signal

SECONDS_BETWEEN_CHECKPOINTS = 60
PROBE_HEIGHTS = (2, 5, 10, 15, 30, 60, 100, 180)


def record(
    channel: HeatedChannel,
    *,
    until: float,
    checkpoint: str | Path | None = None,
    watch: Callable[[HeatedChannel], object] | None = None,
) -> ChannelRun:
    """Advance the channel until its time is ``until`` turnovers, and return what was sampled.

    The plane means are sampled every 0.05 turnovers, and the probes at every step. ``watch`` is
    called with the channel after each step. The file ``checkpoint`` is written every minute, at the
    end, and if you interrupt. If it exists, the channel and the samples are first taken from it. So
    the same call resumes a run that was stopped, and a later ``until`` extends a finished one.
    """
    from scipy.interpolate import BarycentricInterpolator

    if not np.isfinite(until):
        raise ValueError(f"until must be a number of turnovers, but it is {until}.")
    last_step = round(until / channel.time_step)
    steps_between_samples = max(round(TURNOVERS_BETWEEN_SAMPLES / channel.time_step), 1)
    _, y_plus, _ = channel.points
    heights = [height for height in PROBE_HEIGHTS if height <= channel.a_plus]
    to_heights = BarycentricInterpolator(y_plus, np.eye(len(y_plus)))(heights).astype(np.float32)

    path = None if checkpoint is None else Path(checkpoint)
    log: dict[str, list[Any]] = {"time": [], "probe_time": [], "probes": []}
    if path is not None and path.exists():
        log = _resume(channel, path, last_step)
    first_step = round(channel.time / channel.time_step) + 1
    steps = range(first_step, last_step + 1)
    if not log["time"] and all(step % steps_between_samples != 0 for step in steps):
        raise ValueError(
            f"The channel's time is {channel.time:g} turnovers, so until={until:g} leaves no time "
            f"for a sample. One is taken every {steps_between_samples * channel.time_step:g}."
        )

    def take_step(step: int) -> None:
        channel.advance(channel.time_step)
        log["probe_time"].append(channel.time)
        log["probes"].append(channel.probe() @ to_heights.T)
        if step % steps_between_samples == 0:
            log["time"].append(channel.time)
            for name, profile in channel.plane_means().items():
                log.setdefault(f"mean_{name}", []).append(profile)
        if watch is not None:
            watch(channel)

    # The first step is saved, so that a path that cannot be written fails at once.
    saved_at = -np.inf
    for step in steps:
        before, lengths = channel_as_arrays(channel), {name: len(log[name]) for name in log}
        try:
            take_step(step)
        except KeyboardInterrupt:  # which may come at any moment, so the step is undone
            restore_channel(channel, before)
            finished = {name: log[name][:length] for name, length in lengths.items()}
            if path is not None and finished["probes"]:
                write_arrays(path, {**before, **finished})
            raise
        is_due = step == last_step or time.monotonic() - saved_at > SECONDS_BETWEEN_CHECKPOINTS
        if path is not None and is_due:
            write_arrays(path, {**channel_as_arrays(channel), **log})
            saved_at = time.monotonic()

    arrays = {name: np.array(entries) for name, entries in log.items()}
    return run_from_arrays(channel.settings, {**arrays, "heights": np.array(heights)})


def run_from_arrays(settings: dict[str, Any], arrays: dict[str, Array]) -> ChannelRun:
    history = {
        name.removeprefix("mean_"): samples
        for name, samples in arrays.items()
        if name.startswith("mean_")
    }
    probes = {}
    for index, height in enumerate(arrays.get("heights", np.array([])).tolist()):
        readings = arrays["probes"][:, :, index].T.astype(float)
        u, v, w = readings[:3]
        probes[height] = Signal(height, arrays["probe_time"], u, v, w, readings[3:])
    return ChannelRun(settings, arrays["time"], history, probes)


def _resume(channel: HeatedChannel, path: Path, last_step: int) -> dict[str, list[Any]]:
    saved = read_arrays(path, needing="probes")
    ours = channel_as_arrays(channel)
    if saved["settings"] != ours["settings"]:
        raise ValueError(
            f"{path} is the checkpoint of a channel with other settings, which are "
            f"{json.loads(str(saved['settings']))}. Give this run a file of its own."
        )
    if saved["origin"] != ours["origin"]:
        raise ValueError(
            f"{path} is the checkpoint of a run that had another start. To continue that run, take "
            "the channel from HeatedChannel.load. Otherwise give this run a file of its own."
        )
    began = round(saved["probe_time"][0] / channel.time_step) - 1
    if ours["steps"] not in (began, saved["steps"]):
        raise ValueError(
            f"{path} records the time from {began * channel.time_step:g} to "
            f"{saved['probe_time'][-1]:g} turnovers, but the channel is at {channel.time:g}. To "
            "continue that record, take the channel from HeatedChannel.load. Otherwise give this "
            "run a file of its own."
        )
    if saved["steps"] > last_step:
        raise ValueError(
            f"{path} has already reached {saved['steps'] * channel.time_step:g} turnovers, "
            "so until cannot be less than that."
        )
    restore_channel(channel, saved)
    return {name: list(saved[name]) for name in saved if name not in [*ours, "format"]}
