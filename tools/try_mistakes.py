"""Put each mistake of a batch to the self-check, and print what a student would read.

    uv run --extra test python tools/try_mistakes.py benchmarks/diagnosis [NUMBER ...]

A batch has a file for each set, with a reader's ``right`` answers and the edits that spoil them.
"""

import sys
import time
import tomllib
import warnings
from pathlib import Path
from typing import Any

import matplotlib
import nbformat

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))
from support import ROOT
from support.cells import run

STUDENT = "s1234567"


def verdict(number: str, right: dict[str, str], edit: dict[str, str]) -> str:
    """Work the set from the top with one edit, as far as the check that should notice it."""
    [path] = ROOT.glob(f"exercises/{number}-*.ipynb")
    names: dict[str, Any] = {}
    wanted = {edit["part"], edit.get("seen_in", edit["part"])}
    for cell in nbformat.read(path, 4).cells:
        part, source = cell.id.split("-")[1], cell.source
        if cell.id.endswith("-answer"):
            source = right.get(part, source)
            source = source.replace(edit["for"], edit["write"]) if part == edit["part"] else source
        elif cell.cell_type != "code" or (source.startswith("sheet.") and part not in wanted):
            continue
        with warnings.catch_warnings(action="ignore"):
            printed = run(source.replace('student_id = ""', f"student_id = {STUDENT!r}"), names)
        if cell.id == f"{number}-{max(wanted)}":
            return printed.strip()
    raise ValueError(f"set {number} has no check for {max(wanted)}")


def main(folder: str, *numbers: str) -> None:
    matplotlib.use("agg")
    for path in sorted(Path(folder).glob("[0-9][0-9].toml")):
        batch = tomllib.loads(path.read_text("utf-8"))
        for kind in ("mistake", "also_right") if path.stem in (numbers or [path.stem]) else ():
            for index, edit in enumerate(batch.get(kind, []), 1):
                started = time.perf_counter()
                said = verdict(path.stem, batch["right"], edit)
                took = time.perf_counter() - started
                print(f"{path.stem} {kind} {index}, in {edit['part']}: {edit.get('slip', '')}")
                print(f"    {said} [{took:.1f} s]", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
