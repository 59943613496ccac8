"""The time and the peak memory to grade classes of 30 and 300, from Moodle's zip.

uv run --extra test python benchmarks/classroom.py [SET]
"""

import contextlib
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path
from typing import NamedTuple

import psutil

from turbteach._notebooks import course


class Cost(NamedTuple):
    seconds: float
    own_megabytes: float
    with_kernels: float


def write_export(path: Path, number: str, students: int) -> None:
    master = course.master(number).read_text(encoding="utf-8")
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for n in range(1, students + 1):
            work = master.replace('student_id = \\"\\"', f'student_id = \\"s{n}\\"')
            archive.writestr(f"Student {n}_{n}_assignsubmission_file/set.ipynb", work)


def megabytes(process: psutil.Process) -> float:
    with contextlib.suppress(psutil.Error):
        return process.memory_info().rss / 1e6
    return 0


def cost_to_grade(folder: Path, number: str, students: int, runs: int) -> Cost:
    command = [sys.executable, "-m", "turbteach", "grade", number, "export.zip"]
    own = with_kernels = 0.0
    with (folder / "log").open("w") as log:
        start = time.perf_counter()
        with psutil.Popen(command, cwd=folder, stdout=log, stderr=subprocess.STDOUT) as process:
            while process.poll() is None:
                own = max(own, now := megabytes(process))
                with_kernels = max(with_kernels, now + sum(map(megabytes, process.children())))
                time.sleep(0.1)
        seconds = time.perf_counter() - start
    printed = (folder / "log").read_text()
    assert f" 0 of {students} rows have a note" in printed, printed
    assert f"Notebooks run: {runs}." in printed, printed
    return Cost(seconds, own, with_kernels)


def main(number: str = "03") -> None:
    print("submissions  first run  run again  peak memory  with its kernels")
    seconds = {}
    for students in (30, 300):
        with tempfile.TemporaryDirectory() as folder:
            write_export(Path(folder, "export.zip"), number, students)
            first = cost_to_grade(Path(folder), number, students, runs=students)
            again = cost_to_grade(Path(folder), number, students, runs=0)
        seconds[students] = first.seconds
        print(
            f"{students:11} {first.seconds:8.0f} s {again.seconds:8.1f} s"
            f" {first.own_megabytes:9.0f} MB {first.with_kernels:14.0f} MB",
            flush=True,
        )
    print(f"Ten times the class takes {seconds[300] / seconds[30]:.1f} times as long.")


if __name__ == "__main__":
    main(*sys.argv[1:])
