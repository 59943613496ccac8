"""The time to grade a class of 30, and how reading measurements scales with the rows.

uv run --extra test python benchmarks/classroom.py [SET]
"""

import io
import subprocess
import sys
import tempfile
import time
import tracemalloc
from pathlib import Path

import turbteach as tt
from turbteach._commands import course


def seconds_to_grade(number: str, students: int) -> float:
    master = course.master(number).read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        for n in range(students):
            work = master.replace('student_id = \\"\\"', f'student_id = \\"s{n}\\"')
            Path(folder, f"Student {n}_{n}_set.ipynb").write_text(work, encoding="utf-8")
        command = [
            sys.executable,
            "-m",
            "turbteach",
            "grade",
            number,
            folder,
            "--out",
            f"{folder}/out",
        ]
        start = time.perf_counter()
        printed = subprocess.check_output(command, text=True)
        assert f" 0 of {students} rows have a note" in printed, printed
        return time.perf_counter() - start


def cost_of_reading(rows: int) -> tuple[float, int]:
    data = ("Re;Pr;Nu\n" + "".join(f"{5000 + n};0,71;{n % 500},5\n" for n in range(rows))).encode()
    start = time.perf_counter()
    tt.read_measurements(io.BytesIO(data))
    seconds = time.perf_counter() - start
    tracemalloc.start()
    tt.read_measurements(io.BytesIO(data))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak


if __name__ == "__main__":
    cost_of_reading(10)
    few, many = cost_of_reading(20_000), cost_of_reading(200_000)
    print(
        f"10 times the rows: {many[0] / few[0]:.1f} times the time, {many[1] / few[1]:.1f} the memory"
    )
    number = sys.argv[1] if len(sys.argv) > 1 else "03"
    print(f"30 submissions of set {number}: {seconds_to_grade(number, 30):.0f} s")
