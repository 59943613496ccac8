"""The cost of one time step of the simulation, against the bare Fourier transforms that it needs.

uv run --extra test python benchmarks/time_step.py
"""

import os
import statistics
import sys
import timeit

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the transforms use one core, so the step gets no more

import numpy as np
from scipy import fft

from turbteach.simulation import HeatedChannel

TARGET = 3
GRIDS = [((32, 65, 32), (707, 283)), ((72, 97, 96), (1131, 565))]


def compare(grid: tuple[int, int, int], box: tuple[int, int]) -> bool:
    channel = HeatedChannel(grid=grid, box=box, time_step=1 / 600)
    channel.stir()
    nx, ny, nz = grid
    fluids = len(channel.Pr)
    # Each of three stages takes every field to the padded grid, and brings back six products of
    # velocities and three for each fluid.
    outward, back = 3 * (3 + fluids), 3 * (6 + 3 * fluids)
    values = np.random.default_rng(0).random((ny, 3 * nx // 2, 3 * nz // 2), np.float32)
    modes = fft.rfft2(values)
    lines = np.ascontiguousarray(modes[:, :, : nz // 2])

    def usual() -> None:
        for _ in range(outward):
            fft.irfft2(modes)
        for _ in range(back):
            fft.rfft2(values)

    def fastest() -> None:
        """These leave out the lines that hold only padding, as the step does."""
        for _ in range(outward):
            fft.irfft(fft.ifft(lines, axis=1), n=values.shape[2])
        for _ in range(back):
            fft.fft(fft.rfft(values)[:, :, : nz // 2], axis=1)

    jobs = (lambda: channel.advance(channel.time_step), usual, fastest)
    turns = [[timeit.timeit(job, number=1) for job in jobs] for _ in range(11)]
    step, whole, pruned = map(statistics.median, zip(*turns, strict=True))
    print(
        f"{nx} × {ny} × {nz}: a step takes {1000 * step:.0f} ms, which is {step / whole:.2f} times "
        f"its {outward + back} transforms, and {step / pruned:.2f} times their fastest form "
        f"(target: at most {TARGET})"
    )
    return step <= TARGET * min(whole, pruned)


if __name__ == "__main__":
    results = [compare(grid, box) for grid, box in GRIDS]
    sys.exit(0 if all(results) else 1)
