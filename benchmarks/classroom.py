"""The time to grade a class of 30.

uv run --extra test python benchmarks/classroom.py [SET]
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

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


if __name__ == "__main__":
    number = sys.argv[1] if len(sys.argv) > 1 else "03"
    print(f"30 submissions of set {number}: {seconds_to_grade(number, 30):.0f} s")
