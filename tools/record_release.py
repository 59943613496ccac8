"""Record what a release offered and what its users stored, for ``tests/release`` to hold.

    uv run --extra test python tools/record_release.py version-2

The record is made by the released code, from git. It is made once, and never edited. Its
students, answers and marks are made up.
"""

import contextlib
import csv
import io
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

import nbformat
import numpy as np
from nbclient import NotebookClient

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))
import turbteach as tt
from support import interface, releases
from turbteach.homework import Number, Sheet

IDS = ["", "s1234567", " Zoë 42"]
ANSWERED = "01-turbulent-flow.ipynb"
#: The student, the part, the mark and the comment. The last overrides an automatic mark.
MARKS = [
    ("Ada Right", "01-4b", "3", "Clear, and the plot is right — well done."),
    ("Ben Slip", "01-4b", "1.5", 'No range of Re; "too small" needs a figure.'),
    ("Cy Absent", "01-4b", "0", ""),
    ("Di Scan", "01-4b", "2", "Marked from the scan."),
    ("Ben Slip", "01-2b", "1", "Darcy's f, used consistently."),
]


def turbteach(*arguments: object) -> None:
    subprocess.check_call([sys.executable, "-m", "turbteach", *map(str, arguments)])


def sheets(number: str) -> dict[str, Any]:
    """For each ID: the numbers drawn, and the answers that are numbers."""
    record = {}
    for student_id in IDS:
        with contextlib.redirect_stdout(io.StringIO()):
            sheet = Sheet(number, student_id)
            drawn = {problem: sheet.numbers(problem)._asdict() for problem in sheet._set.GIVEN}
        keys = {part: sheet._key(part) for part in sheet._checked()}
        answers = {
            part: {"value": np.asarray(key._right, float).tolist(), "within": key.within}
            for part, key in keys.items()
            if isinstance(key, Number)
        }
        record[student_id] = {"drawn": drawn, "answers": answers}
    return record


def record_what_is_offered(folder: Path) -> None:
    masters = sorted(Path("solutions").glob("*.ipynb"))
    offered = {
        "names": interface.names(),
        "flags": {command: interface.flags(command) for command in interface.commands()},
        "methods": tt.methods()["options"].to_dict(),
        "sheets": {path.name[:2]: sheets(path.name[:2]) for path in masters},
        "cells": {path.name: interface.graded_cells(path) for path in masters},
    }
    for name, entries in offered.items():
        lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items()]
        (folder / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def answered(student_id: str, own: dict[str, str]) -> nbformat.NotebookNode:
    """The exercise with the master's answers, apart from the cells in ``own``, and with no plot."""
    notebook = nbformat.read(Path("exercises", ANSWERED), 4)
    solved = {cell.id: cell.source for cell in nbformat.read(Path("solutions", ANSWERED), 4).cells}
    own = {"01-student-id": f"student_id = {student_id!r}", "01-4b-answer": "", **own}
    for cell in notebook.cells:
        if cell.id in own:
            cell.source = own[cell.id]
        elif cell.id.endswith("-answer"):
            cell.source = re.sub(r"(?m)^ *### (BEGIN|END) SOLUTION\n?", "", solved[cell.id])
    return notebook


def hand_in(export: Path, who: str, notebook: nbformat.NotebookNode | None) -> Path:
    """As Moodle would export it. A student with no notebook hands in a scan."""
    folder = export / f"{who}_assignsubmission_file"
    folder.mkdir(parents=True, exist_ok=True)
    if notebook is None:
        (folder / "scan.jpg").write_bytes(b"not a notebook")
    else:
        nbformat.write(notebook, folder / ANSWERED)
    return folder


def type_marks(path: Path) -> None:
    """As a lecturer would in a spreadsheet."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        header = (reader := csv.DictReader(file)).fieldnames or []
        rows = {(row["student"], row["part"]): row for row in reader}
    for student, part, mark, comment in MARKS:
        row = rows.setdefault((student, part), {"student": student, "part": part})
        row.update(mark=mark, comment=comment)
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.DictWriter(file, header)
        writer.writeheader()
        writer.writerows(rows.values())


def record_a_graded_folder(folder: Path) -> None:
    """It is graded, marked, and graded again after one student has resubmitted and one has gone."""
    export, out = folder / "export", folder / "graded"
    slips = {"01-2b-answer": "f_Re = 96 / (1 - s)", "01-4a-answer": "1 / 0"}
    hand_in(export, "Ada Right_101", answered("s101", {"01-4b": "Within 3% up to $10^5$."}))
    hand_in(export, "Ben Slip_102", answered("s102", {**slips, "01-4b": "Too small."}))
    hand_in(export, "Di Scan_104", None)
    constant = {"01-3a-answer": "def fanning(Re):\n    return 0.0045"}
    absent = hand_in(export, "Cy Absent_103", answered("s102", {**slips, **constant}))
    turbteach("grade", "01", export, "--out", out)
    type_marks(out / "marks.csv")
    turbteach("grade", "01", export, "--out", out)
    shutil.rmtree(absent)
    hand_in(export, "Ben Slip_102", answered("s102", {**slips, "01-4b": "Too small, by 9%."}))
    turbteach("grade", "01", export, "--out", out)
    turbteach("totals", out, "--out", folder / "term.csv")
    for spare in [*out.glob("*-earlier-*"), *out.glob("store/*.lock")]:
        spare.unlink()


def record_a_students_copy(copy: Path) -> None:
    """To keep it small, it has one answered exercise, one untouched exercise and one lesson."""
    turbteach("init", copy)
    kept = [f"exercises/{ANSWERED}", "exercises/02-blending.ipynb", "notebooks/primer-sympy.ipynb"]
    for path in copy.glob("*/*.ipynb"):
        if path.relative_to(copy).as_posix() not in kept:
            path.unlink()
    notebook = answered(IDS[1], {"01-2b-answer": "f_Re = 96 / (1 - s)"})
    NotebookClient(notebook, kernel_name="python3", record_timing=False).execute()
    nbformat.write(notebook, copy / kept[0])


def record(folder: Path) -> None:
    assert Path(tt.__file__).is_relative_to(Path.cwd()), "this is not the released package"
    folder.mkdir()
    record_what_is_offered(folder)
    record_a_graded_folder(folder)
    record_a_students_copy(folder / "copy")


def main(version: str = "", *flags: str) -> int | str:
    folder = releases.RECORDS / version
    if version not in releases.RELEASES:
        return (
            f"name one of the releases in tests/support/releases.py: {', '.join(releases.RELEASES)}"
        )
    if folder.exists():
        return f"{version} is recorded already, and a record is never made again"
    if flags == ("--here",):
        record(folder)
        return 0
    with releases.checked_out(releases.RELEASES[version]) as release:
        environment = {**os.environ, "PYTHONPATH": str(release)}
        again = [sys.executable, Path(__file__).resolve(), version, "--here"]
        status = subprocess.call(again, cwd=release, env=environment)
    if status:
        shutil.rmtree(folder, ignore_errors=True)  # half a record would block the next try
    return status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
