"""The time and memory that ``turbteach assess`` takes on a file near its size limit (Linux).

uv run python benchmarks/measurements.py
"""

import csv
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

SIZE = 49_000_000
GERMAN = str.maketrans(",.", ".,")
#: A header, and how a row is written. The shorter the rows, the more of them there are.
FORMS: dict[str, tuple[str, Callable[[float, float, float], str]]] = {
    "short rows": ("Re,Pr,Nu", "{:.0f},{:.1f},{:.0f}".format),
    "full precision": ("Re,Pr,Nu", "{},{},{}".format),
    "decimal commas": (
        "Re;Pr;Nu",
        lambda *row: "{:,.0f};{:.2f};{:.1f}".format(*row).translate(GERMAN),
    ),
}


def write(path: Path, header: str, written: Callable[[float, float, float], str]) -> int:
    draw, rows = random.Random(0), 0
    with path.open("w") as file:
        size = file.write(header + "\n")
        while size < SIZE:
            Re, Pr = 10 ** draw.uniform(3.8, 5.5), 10 ** draw.uniform(-0.15, 1.5)
            Nu = 0.024 * Re**0.8 * Pr**0.42 * draw.gauss(1, 0.04)
            size += file.write(written(Re, Pr, Nu) + "\n")
            rows += 1
    return rows


def seconds_to_split(path: Path, delimiter: str) -> float:
    start = time.perf_counter()
    with path.open(newline="") as file:
        for _ in csv.reader(file, delimiter=delimiter):
            pass
    return time.perf_counter() - start


def cost_to_assess(path: Path, rows: int) -> tuple[float, float]:
    """Seconds, and bytes at the peak."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "turbteach", "assess", str(path)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        printed = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    assert f"Rows used: {rows}." in printed, printed
    return time.perf_counter() - start, 1024 * usage.ru_maxrss


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "large.csv")
        for name, (header, written) in FORMS.items():
            rows = write(path, header, written)
            seconds, peak = cost_to_assess(path, rows)
            print(
                f"{name} ({rows:,} rows): {seconds:.0f} s (target 30), or "
                f"{seconds / seconds_to_split(path, header[2]):.0f} times csv.reader alone; "
                f"{peak / 1e6:.0f} MB (target 1,000), or {peak / SIZE:.0f} times the file"
            )
