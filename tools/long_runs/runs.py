"""The three long runs behind the stored results. Each resumes from its checkpoint in a folder."""

from pathlib import Path

import numpy as np
from scipy.interpolate import BarycentricInterpolator
from scipy.signal import resample

from turbteach.simulation import ChannelRun, HeatedChannel, record

WIDE_BOX = (1131, 565)  # 2π by π half-gaps
#: The turnovers that each run lasts, and how many of the first ones its averages leave out.
LENGTH = {"small": 44, "coarse": 34, "fine": 15}
START_UP = {"small": 4, "coarse": 6, "fine": 1}
#: The films come from these turnovers of the fine run, with a frame at every second step.
FILMED = (1.1, 4)
STEPS_PER_FRAME = 2


def small_run(folder: Path) -> ChannelRun:
    """A small box on the coarse grid. It carries water twice, from two very different starts."""
    channel = HeatedChannel(Pr=(0.025, 0.71, 7, 7))
    channel.stir(seed=1)
    temperature = channel.temperature()
    temperature[3] = 2.5 * temperature[1]  # the shape of air's profile, and much too low a level
    channel.start(channel.velocity(), temperature)
    return record(channel, until=LENGTH["small"], checkpoint=folder / "small.npz")


def _coarse_channel() -> HeatedChannel:
    channel = HeatedChannel(grid=(48, 65, 64), box=WIDE_BOX)
    channel.stir(seed=2)
    return channel


def start_of_fine(folder: Path) -> HeatedChannel:
    """The coarse run's state at the end of its start-up, which is run first if need be."""
    file = folder / "start-of-fine.npz"
    if not file.exists():
        channel = _coarse_channel()
        record(channel, until=START_UP["coarse"], checkpoint=folder / "coarse.npz")
        channel.save(file)
    return HeatedChannel.load(file)


def coarse_run(folder: Path) -> ChannelRun:
    """The wide box on the coarse grid."""
    return record(_coarse_channel(), until=LENGTH["coarse"], checkpoint=folder / "coarse.npz")


def fine_channel() -> HeatedChannel:
    return HeatedChannel(grid=(72, 97, 96), box=WIDE_BOX, time_step=1 / 600)


def fine_run(folder: Path) -> ChannelRun:
    """The wide box on the fine grid, which starts from the coarse run's turbulence."""
    parent = start_of_fine(folder)
    channel = fine_channel()
    channel.start(
        refined(parent.velocity(), parent, channel), refined(parent.temperature(), parent, channel)
    )
    (folder / "frames").mkdir(exist_ok=True)

    def save_frame(channel: HeatedChannel) -> None:
        step = round(channel.time / channel.time_step)
        if step % STEPS_PER_FRAME == 0 and FILMED[0] < round(channel.time, 6) <= FILMED[1]:
            fields = np.concatenate([channel.velocity(), channel.temperature()])
            np.save(folder / "frames" / f"{step:05}.npy", fields.astype(np.float16))

    return record(channel, until=LENGTH["fine"], checkpoint=folder / "fine.npz", watch=save_frame)


def refined(fields: np.ndarray, old: HeatedChannel, new: HeatedChannel) -> np.ndarray:
    (_, old_y, _), (x, y, z) = old.points, new.points
    fields = resample(resample(fields, len(x), axis=2), len(z), axis=3)
    # These are the barycentric weights of Chebyshev's points. SciPy's own involve a random shuffle.
    weights = (-1.0) ** np.arange(len(old_y))
    weights[[0, -1]] /= 2
    return BarycentricInterpolator(old_y, fields, axis=1, wi=weights)(y)
