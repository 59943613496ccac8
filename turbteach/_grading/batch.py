"""Grading a folder of submitted notebooks against a master."""

import os
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, field
from pathlib import Path

from nbformat import NotebookNode

from turbteach._grading import masters, running, submissions
from turbteach._grading.masters import is_test, role
from turbteach.homework import _draws


@dataclass
class Graded:
    file: str
    student: str
    student_id: str = ""
    points: dict[str, float] = field(default_factory=dict)  #: by test cell
    cells: list[NotebookNode] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    @property
    def score(self) -> float:
        return sum(self.points.values())

    @property
    def status(self) -> str:
        return "; ".join(self.faults) or "ok"


def maximum_points(master: NotebookNode) -> dict[str, float]:
    return {role(cell)["grade_id"]: role(cell)["points"] for cell in master.cells if is_test(cell)}


def grade_folder(
    folder: Path, master_path: Path, out: Path, seconds: int, progress: Callable[[str], None]
) -> tuple[NotebookNode, list[Graded]]:
    masters.require_nbgrader()
    master = masters.read(master_path)
    files = sorted(
        path
        for path in folder.iterdir()
        if not path.name.startswith(".")
        and path.resolve() not in (out.resolve(), master_path.resolve())
    )
    if not files:
        raise ValueError(f"{folder} holds no submissions")
    if not any(role(cell).get("grade") for cell in master.cells):
        raise ValueError(f"{master_path} has no graded cells, so it is not an nbgrader master")

    progress(f"Checking that {master_path.name} passes its own tests")
    model = _grade_file(master_path, master, master_path.stem, max(seconds, 60))
    worth = maximum_points(master)
    if failed := [name for name in worth if model.points.get(name, 0) < worth[name]]:
        raise ValueError(
            f"{master_path} fails its own tests ({', '.join(failed)}), so it cannot be used to "
            "grade; run it from the top, and give it the master rather than the students' version"
        )

    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    pool = ThreadPoolExecutor(min(cores or 1, 8))  # each thread only waits on a kernel
    try:
        jobs = [pool.submit(_grade_file, path, master, master_path.stem, seconds) for path in files]
        for done, job in enumerate(as_completed(jobs), 1):
            one = job.result()
            progress(
                f"[{done}/{len(jobs)}] {one.file}: {one.score:g}/{sum(worth.values()):g}, {one.status}"
            )
    finally:
        pool.shutdown(cancel_futures=True)
    results = [job.result() for job in jobs]
    _flag_shared_ids(results)
    return master, results


def _grade_file(path: Path, master: NotebookNode, master_name: str, seconds: int) -> Graded:
    from nbgrader.utils import determine_grade

    graded = Graded(submissions.readable(path.name), submissions.student_name(path, master_name))
    try:
        cells, graded.faults = submissions.merge(submissions.read(path), master)
        run = running.run(cells, seconds)
        graded.cells, graded.student_id = run.cells, _draws.normalised(run.student_id)[:100]
        graded.faults += run.faults
        for cell in filter(is_test, run.cells):
            # nbgrader gives nothing to a cell that writes to stderr, but a warning is no failure.
            outputs = [output for output in cell.outputs if output.get("name") != "stderr"]
            quiet = NotebookNode({**cell, "outputs": outputs})
            graded.points[role(cell)["grade_id"]] = determine_grade(quiet)[0] or 0
    except submissions.Unusable as reason:
        graded.faults.append(str(reason))
        return graded
    except Exception as error:  # one submission must never stop the batch
        graded.faults.append(f"grading failed: {type(error).__name__}: {error}")
        return graded
    raised = [
        role(cell).get("grade_id", "a cell of the student's own")
        for cell in run.cells
        if not is_test(cell)
        and any(output.get("ename", "Stopped") != "Stopped" for output in cell.get("outputs", []))
    ]
    if raised:
        graded.faults.append(f"errors in: {', '.join(dict.fromkeys(raised))}")
    if not graded.student_id and any("student_id" in cell.source for cell in master.cells):
        graded.faults.append("no ID, so the default numbers")
    return graded


def _flag_shared_ids(results: list[Graded]) -> None:
    by_id = defaultdict(list)
    for graded in results:
        by_id[graded.student_id].append(graded)
    for graded in results:
        others = [other.file for other in by_id[graded.student_id] if other is not graded]
        if graded.student_id and others:
            graded.faults.append(f"duplicate ID, the same as in {', '.join(others)}")
