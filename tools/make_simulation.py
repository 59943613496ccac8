"""Run the three long simulations, and make the stored results and the films from them again.

    uv run --extra test python tools/make_simulation.py

It needs ffmpeg, 8 GB of disk in build/simulation, and about 100 minutes on two cores. If it is
stopped, the same command resumes it. The flow is chaotic, so on another machine the results agree
with ours only within their sampling errors. Set 17's answers rest on the stored digits, so read
docs/simulation.md before you commit new ones.
"""

import os
import shutil
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

# Each run has a core of its own, and more threads would only get in its way.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from long_runs import films, packing, runs

FOLDER = Path(__file__).resolve().parents[1] / "build" / "simulation"


def main() -> None:
    if shutil.which("ffmpeg") is None:
        sys.exit("The films need ffmpeg, which is not on PATH.")
    print(f"Running the simulations. Their checkpoints are in {FOLDER}.", flush=True)
    runs.start_of_fine(FOLDER)
    with ProcessPoolExecutor(2) as pool:
        jobs = [
            pool.submit(run, FOLDER) for run in (runs.fine_run, runs.coarse_run, runs.small_run)
        ]
        fine, coarse, small = (job.result() for job in jobs)
    packing.pack(FOLDER, small, coarse, fine)
    print("Making the films.", flush=True)
    with ProcessPoolExecutor(2) as pool:
        jobs = [pool.submit(films.write_film, FOLDER, name) for name in films.FILM_LIST]
        jobs.append(pool.submit(films.write_readme_picture, FOLDER))
        for job in jobs:
            job.result()
    print("Done. Now refresh the notebooks that use the results, and run tools/doc_tables.py.")


if __name__ == "__main__":
    main()
