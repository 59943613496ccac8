"""Writing the students' versions, of masters that have no fault."""

import re
import tempfile
from pathlib import Path

import nbformat

from turbteach._grading import master_faults, masters
from turbteach._grading.grader import Grader
from turbteach._notebooks.notebook_files import read_notebook


def release(paths: list[Path], folder: Path, seconds: int = 30) -> list[Path]:
    versions = {folder / path.name: masters.student_version(masters.read(path)) for path in paths}
    if len(versions) < len(paths):
        raise ValueError("two masters have the same name; release them into different folders")
    for target in versions:
        if target.exists() and not _is_replaceable(target, paths):
            raise ValueError(f"{target} is a master or holds somebody's work; choose another --out")
    for path in paths:
        _require_faultless(path, seconds)
    folder.mkdir(parents=True, exist_ok=True)
    for target, notebook in versions.items():
        target.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
    return list(versions)


def _require_faultless(path: Path, seconds: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        grader = Grader(path, Path(scratch), seconds)
        has_tests = any(map(masters.is_test, grader.master.cells))
        if has_tests and (found := master_faults.faults(grader.master, grader.try_the_master())):
            raise ValueError(f"{path} is not released, because {'; and '.join(found)}")


def _is_replaceable(target: Path, paths: list[Path]) -> bool:
    text = target.read_text(encoding="utf-8", errors="replace")
    if re.search(r'"execution_count": *\d', text) or any(map(target.samefile, paths)):
        return False
    cells = read_notebook(target).cells
    return all(cell.metadata.get("released") == masters.digest(cell) for cell in cells)
