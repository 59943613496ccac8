"""From an export's files to a class: every notebook graded, and one counted for each student."""

import hashlib
import itertools
import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

from turbteach._grading import blocks, exports, master_faults, masters, store
from turbteach._grading.exports import File
from turbteach._grading.grader import Grader
from turbteach._grading.masters import name_of, role
from turbteach._grading.platforms import Handin
from turbteach._grading.scoring import NOT_GRADED, Result
from turbteach._grading.store import Part, Student
from turbteach._grading.submissions import Unusable
from turbteach._notebooks.kernels import in_parallel

SHARED_ID = "duplicate ID"


class Graded(NamedTuple):
    """The students, and each file that is listed but not counted, as if it were."""

    students: list[Student]
    not_counted: list[Student]


def parts(grader: Grader, trials: Mapping[str, Result]) -> list[Part]:
    solved = store.blocks(grader.out, trials[master_faults.SOLVED])
    failed = {
        name
        for trial in (master_faults.SOLVED, master_faults.WITH_ID)
        for name in master_faults.unearned(grader.master, trials[trial])
    }
    found, question = [], []
    for cell in grader.master.cells:
        is_prose = cell.cell_type == "markdown" and not masters.is_answer(cell)
        if masters.is_task(cell) or (is_prose and not masters.is_explanation(cell)):
            question.append(
                re.sub(r"(?s)<details>.*?</details>", "", masters.without_secrets(cell.source))
            )
        if masters.is_practice(cell):
            question = []
        elif masters.is_test(cell) or masters.is_marked_by_hand(cell):
            name, scheme = name_of(cell), blocks.answer(solved, name_of(cell))
            if secret := "\n".join(masters.secret_lines(cell.source)):
                scheme.append(replace(blocks.of_cell(cell), source=secret, printed="", plots=[]))
            for block in scheme:
                block.source = re.sub(r"(?m)^\s*### (BEGIN|END) SOLUTION\n?", "", block.source)
            points, is_written = role(cell).get("points", 0), not masters.is_test(cell)
            found.append(
                Part(name, points, is_written, "\n\n".join(question), scheme, name in failed)
            )
            question = []
    return found


def grade(handins: list[Handin], grader: Grader, progress: Callable[[str], None]) -> Graded:
    def result_of(file: File) -> Result:
        data = b""
        try:
            result = grader.result(data := file.read(), file.name)
        except Unusable as reason:
            result = Result([NOT_GRADED + str(reason)])
        if not result.is_graded:  # it may be marked by eye, and then replaced
            names = filter(None, map(name_of, grader.master.cells))
            result.fingerprints = dict.fromkeys(names, hashlib.sha256(data).hexdigest()[:6])
        return result

    files = list({handin.file.name: handin.file for handin in handins}.values())
    most = sum(role(cell)["points"] for cell in filter(masters.is_test, grader.master.cells))
    results = {}
    for done, (file, result) in enumerate(
        zip(files, in_parallel(result_of, files), strict=True), 1
    ):
        results[file.name] = result
        said = [f"{sum(result.points.values()):g}/{most:g}"] * result.is_graded
        progress(
            f"[{done}/{len(files)}] {file.name}: {', '.join([*said, '; '.join(result.faults) or 'ok'])}"
        )

    by_student = defaultdict(list)
    for handin in handins:
        by_student[handin.key].append((handin, results[handin.file.name]))
    graded = Graded([], [])
    for attempts in by_student.values():
        counted, *others = _counted_first(attempts)
        graded.students.append(counted)
        graded.not_counted.extend(others)
    _flag_shared_ids(graded.students)
    return graded


def _counted_first(attempts: list[tuple[Handin, Result]]) -> list[Student]:
    """The latest notebook of this set counts. Of those handed in together, the best does."""

    def rank(attempt: tuple[Handin, Result]) -> tuple:
        handin, result = attempt
        is_notebook = exports.is_notebook(handin.file.name)
        points = sum(result.points.values())
        return (
            result.is_graded,
            is_notebook,
            handin.when,
            not result.is_a_master,
            handin.order,
            points,
        )

    (latest, result), *others = sorted(attempts, key=rank, reverse=True)
    counted = _student(latest, result)
    found, skipped = [counted], []
    for handin, result in others:
        name = handin.file.name
        is_an_attempt = result.is_graded or (
            exports.is_notebook(name) and ".zip/" not in name.lower()
        )
        if is_an_attempt or not (handin.platform or "/" in name):
            found.append(_student(handin, result))
        if result.is_graded:
            found[-1].notes.append(f"not counted, since {latest.file.name} is")
            skipped.append(name)
        elif is_an_attempt and handin.when > latest.when:
            counted.notes.append(f"a later file could not be graded: {name}")
        counted.other_files.append(name)
    if skipped:
        counted.notes.append(
            f"the latest of {len(skipped) + 1} attempts; not counted: {', '.join(skipped)}"
        )
    return found


def _student(handin: Handin, result: Result) -> Student:
    who = handin.key, handin.name, handin.platform, handin.platform_id
    return Student(*who, handin.is_late, handin.file.name, handin.known_as, result)


def _flag_shared_ids(students: list[Student]) -> None:
    by_id: dict[str, dict[str, None]] = defaultdict(dict)
    for student in students:
        by_id[student.result.student_id][student.file] = None
    for student in students:
        files = by_id[student.result.student_id]
        if student.result.student_id and len(files) > 1:
            others = [file for file in itertools.islice(files, 6) if file != student.file][:5]
            more = " and others" * (len(files) > 6)
            student.notes.append(f"{SHARED_ID}, the same as in {', '.join(others)}{more}")
