"""Running a master as a student's copy, to find its defects and to learn what its parts are."""

import copy
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import nbformat
from nbformat import NotebookNode

from turbteach._grading import faults, store
from turbteach._grading.masters import defects, handouts, roles
from turbteach._grading.masters.roles import is_explanation, is_test, name_of, role
from turbteach._grading.records import Part, Result
from turbteach._grading.running import blocks
from turbteach._grading.running.cached_runs import CachedRuns
from turbteach._notebooks.kernels import in_parallel

_STUDENT_ID = re.compile(r"""(?m)^student_id *= *(".*?"|'.*?')""")


class Trials(NamedTuple):
    """What a perfect student would earn, without an ID and with one, and what an idle one would."""

    solved: Result
    with_id: Result
    blank: Result


def run(runs: CachedRuns) -> Trials:
    solved = copy.deepcopy(runs.master)
    solved.cells = [cell for cell in solved.cells if not is_explanation(cell)]
    with_id = copy.deepcopy(solved)
    for cell in with_id.cells:
        cell.source = _STUDENT_ID.sub('student_id = "s1234567"', cell.source)
    notebooks = solved, with_id, handouts.student_version(runs.master)
    files = [nbformat.v4.writes(notebook).encode() for notebook in notebooks]
    different = list(dict.fromkeys(files))
    found = in_parallel(lambda data: runs.result(data, ".ipynb", seconds=60), different)
    results = dict(zip(different, found, strict=True))
    runs.count = 0  # the count is of students' notebooks
    return Trials(*(results[file] for file in files))


def all_defects(master: NotebookNode, trials: Trials) -> list[str]:
    return [*defects.in_the_text(master), *_in_the_runs(master, trials)]


def _in_the_runs(master: NotebookNode, trials: Trials) -> Iterator[str]:
    perfect = (trials.solved, "as a student's copy"), (trials.with_id, "once an ID is typed")
    for result, when in perfect:
        if failed := _unearned(master, result):
            why = result.errors.get(failed[0]) or faults.joined(result.faults) or "too few points"
            yield f"it fails its own tests ({', '.join(failed)}) {when}: {why}"
            break
        if raised := [fault for fault in result.faults if fault.kind is faults.Kind.ERRORS]:
            yield f"its solution has {raised[0]}, {when}"
            break
    if free := [part for part, points in trials.blank.points.items() if points]:
        yield f"the blank handout passes {', '.join(free)}; a test must raise an error to fail"


def _unearned(master: NotebookNode, trial: Result) -> list[str]:
    tests = filter(is_test, master.cells)
    return [name_of(c) for c in tests if trial.points.get(name_of(c), 0) < role(c)["points"]]


def _gives_values(cell: NotebookNode) -> bool:
    is_locked = cell.cell_type == "code" and bool(role(cell).get("locked"))
    return is_locked and not is_test(cell) and not is_explanation(cell)


def parts(runs: CachedRuns, trials: Trials) -> list[Part]:
    """Each part that carries marks, with its question and its mark scheme."""
    solved = store.blocks(runs.out, trials.solved)
    failed = _unearned(runs.master, trials.solved) + _unearned(runs.master, trials.with_id)
    found, question = [], []
    for cell in runs.master.cells:
        is_prose = cell.cell_type == "markdown" and not roles.is_answer(cell)
        if roles.is_task(cell) or (is_prose and not is_explanation(cell)):
            question.append(
                re.sub(r"(?s)<details>.*?</details>", "", handouts.without_secrets(cell.source))
            )
        elif _gives_values(cell):
            question.append(f"````python\n{handouts.without_secrets(cell.source)}\n````")
        if roles.is_practice(cell):
            question = []
        elif is_test(cell) or roles.is_marked_by_hand(cell):
            name, scheme = name_of(cell), blocks.answer(solved, name_of(cell))
            if secret := "\n".join(handouts.secret_lines(cell.source)):
                scheme.append(replace(blocks.of_cell(cell), source=secret, printed="", plots=[]))
            for block in scheme:
                block.source = re.sub(r"(?m)^\s*### (BEGIN|END) SOLUTION\n?", "", block.source)
            points, is_written = role(cell).get("points", 0), not is_test(cell)
            found.append(
                Part(name, points, is_written, "\n\n".join(question), scheme, name in failed)
            )
            question = []
    return found
