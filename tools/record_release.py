"""Record what a release offered and what its users stored, for ``tests/release`` to hold.

    uv run --extra test python tools/record_release.py version-1

The record is made by the released code, from git. Make it once, and never edit it.
"""

import contextlib
import dataclasses
import importlib
import inspect
import io
import json
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

import nbformat
import numpy as np
from run_released import RELEASES, ROOT, checked_out

IDS = ["", "s1234567", " Zoë 42"]
SETS = [f"{number:02}" for number in range(1, 15)]
ANSWERED = "01-turbulent-flow.ipynb"


def parameters(function: Any) -> list[list[str]]:
    """The name, kind and default of each."""
    found = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, "" if p.default is p.empty else repr(p.default)] for p in found]


def names() -> dict[str, list[list[str]]]:
    """Every public name, by its import path, with its parameters if it takes any."""
    import turbteach as tt

    modules = [value for name in tt.__all__ if inspect.ismodule(value := getattr(tt, name))]
    modules += [tt, *map(importlib.import_module, ["turbteach.lesson", "turbteach.homework"])]
    found: dict[str, list[list[str]]] = {}
    for module in modules:
        for name in module.__all__:
            value, path = getattr(module, name), f"{module.__name__}:{name}"
            is_warning = inspect.isclass(value) and issubclass(value, Warning)
            found[path] = parameters(value) if callable(value) and not is_warning else []
            if dataclasses.is_dataclass(value):
                found |= {f"{path}.{field.name}": [] for field in dataclasses.fields(value)}
            for owner in value.__mro__ if inspect.isclass(value) else ():
                for member, method in vars(owner).items():
                    ours = owner.__module__.startswith("turbteach") and member[0] != "_"
                    if ours and inspect.isfunction(method):
                        found.setdefault(f"{path}.{member}", parameters(method))
    return found


def usage(*command: str) -> str:
    call = [sys.executable, "-m", "turbteach", *command, "--help"]
    return subprocess.check_output(call, text=True, env={**os.environ, "COLUMNS": "999"})


def flags(command: str) -> list[str]:
    return sorted(set(re.findall(r"--[a-zA-Z][\w-]*", usage(command).splitlines()[0])))


def sheets(number: str) -> dict[str, Any]:
    """For each ID: the numbers drawn, and the answers that are numbers."""
    from turbteach.homework import Number, Sheet

    record = {}
    for student_id in IDS:
        with contextlib.redirect_stdout(io.StringIO()):
            sheet = Sheet(number, student_id)
            drawn = {problem: sheet.numbers(problem)._asdict() for problem in sheet._set.GIVEN}
        keys = {name[4:]: sheet._key(name[4:]) for name in dir(sheet._set) if name[:4] == "key_"}
        answers = {
            part: {"value": np.asarray(key._right, float).tolist(), "within": key.within}
            for part, key in keys.items()
            if isinstance(key, Number)
        }
        record[student_id] = {"drawn": drawn, "answers": answers}
    return record


def graded_cells(master: Path) -> dict[str, float]:
    """The ID of each cell that holds an answer or marks, and its points."""
    roles = {cell.id: cell.metadata.get("nbgrader", {}) for cell in nbformat.read(master, 4).cells}
    return {
        name: role.get("points", 0)
        for name, role in roles.items()
        if role.get("grade") or role.get("solution")
    }


def answer(folder: Path) -> None:
    """Fill in an exercise as a student would, with one part wrong, and grade it."""
    notebook = nbformat.read(Path("exercises", ANSWERED), 4)
    solved = {cell.id: cell.source for cell in nbformat.read(Path("solutions", ANSWERED), 4).cells}
    for cell in notebook.cells:
        if cell.id.endswith("-answer"):
            cell.source = re.sub(r"(?m)^ *### (BEGIN|END) SOLUTION\n?", "", solved[cell.id])
        if cell.id == "01-3a-answer":
            cell.source = "def fanning(Re):\n    return 0.0045"
        if cell.id.endswith("student-id"):
            cell.source = f"student_id = {IDS[1]!r}"
    (folder / "submissions").mkdir(exist_ok=True)
    nbformat.write(notebook, folder / "submissions" / f"Example Student_1_{ANSWERED}")
    subprocess.check_call(
        [sys.executable, "-m", "turbteach", "grade", "01", folder / "submissions"]
    )
    for name in ("grades.csv", "written.html"):
        (folder / name).write_bytes(Path("grades", name).read_bytes())


def record(folder: Path) -> None:
    import turbteach as tt

    assert Path(tt.__file__).is_relative_to(Path.cwd()), "this is not the released package"
    commands = re.findall(r"\{(.*?)\}", usage())[0].split(",")
    offered = {
        "names": names(),
        "flags": {command: flags(command) for command in commands},
        "methods": tt.methods()["options"].to_dict(),
        "sheets": {number: sheets(number) for number in SETS},
        "cells": {path.name: graded_cells(path) for path in sorted(Path("solutions").iterdir())},
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, entries in offered.items():
        lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items()]
        (folder / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
    answer(folder)


if __name__ == "__main__":
    version = sys.argv[1]
    if sys.argv[2:] == ["--here"]:
        record(ROOT / "tests" / "release" / version)
    else:
        with checked_out(RELEASES[version]) as release:
            environment = {**os.environ, "PYTHONPATH": str(release)}
            again = [sys.executable, Path(__file__).resolve(), version, "--here"]
            sys.exit(subprocess.call(again, cwd=release, env=environment))
