"""Writing the students' versions, of masters that have no defect."""

import re
import tempfile
from pathlib import Path

import nbformat

from turbteach._grading.masters import handouts, roles
from turbteach._grading.masters.master_file import read_master
from turbteach._grading.running import master_trials
from turbteach._grading.running.cached_runs import CachedRuns
from turbteach._notebooks.notebook_files import read_notebook
from turbteach._notebooks.whole_files import is_cut_short, write_whole


def write_handouts(paths: list[Path], folder: Path, seconds: int = 30) -> list[Path]:
    versions = {folder / path.name: _handout(path) for path in paths}
    if len(versions) < len(paths):
        raise ValueError("two masters have the same name; release them into different folders")
    for target, data in versions.items():
        if target.exists() and not (is_cut_short(target, data) or _is_replaceable(target, paths)):
            raise ValueError(f"{target} is a master or holds somebody's work; choose another --out")
    for path in paths:
        _require_no_defect(path, seconds)
    for target, data in versions.items():
        write_whole(target, data)
    return list(versions)


def _handout(master: Path) -> bytes:
    return (nbformat.writes(handouts.student_version(read_master(master))) + "\n").encode()


def _require_no_defect(path: Path, seconds: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        runs = CachedRuns(path, Path(scratch), seconds)
        if not any(map(roles.is_test, runs.master.cells)):
            return
        if found := master_trials.all_defects(runs.master, master_trials.run(runs)):
            raise ValueError(f"{path} is not released, because {'; and '.join(found)}")


def _is_replaceable(target: Path, paths: list[Path]) -> bool:
    text = target.read_text(encoding="utf-8", errors="replace")
    if re.search(r'"execution_count": *\d', text) or any(map(target.samefile, paths)):
        return False
    cells = read_notebook(target).cells
    return all(cell.metadata.get("released") == handouts.digest(cell) for cell in cells)
