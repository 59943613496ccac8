"""From an export's files to a class: every notebook graded, and one counted for each student."""

import hashlib
import itertools
from collections import defaultdict
from collections.abc import Callable, Collection
from typing import NamedTuple

from turbteach._grading import faults
from turbteach._grading.faults import Fault, Kind
from turbteach._grading.intake import exports
from turbteach._grading.intake.exports import File
from turbteach._grading.intake.platforms import Handin
from turbteach._grading.intake.submissions import Unusable
from turbteach._grading.masters.roles import is_test, name_of, role
from turbteach._grading.records import Result, Student, not_graded
from turbteach._grading.running import choosing
from turbteach._grading.running.cached_runs import CachedRuns
from turbteach._notebooks.kernels import in_parallel


class Graded(NamedTuple):
    """The students, and each file that is listed but not counted, as if it were."""

    students: list[Student]
    not_counted: list[Student]


def run_all(
    handins: list[Handin],
    runs: CachedRuns,
    blank: Result,
    chosen: Collection[str],
    progress: Callable[[str], None],
) -> Graded:
    """``blank`` is the result of the untouched handout, and ``chosen`` the files that must count."""

    def result_of(file: File) -> Result:
        data = b""
        try:
            result = runs.result(data := file.read(), file.name)
        except Unusable as reason:
            result = not_graded(str(reason))
        if not result.is_graded:  # it may be marked by eye, and then replaced
            names = filter(None, map(name_of, runs.master.cells))
            result.fingerprints = dict.fromkeys(names, hashlib.sha256(data).hexdigest()[:6])
        return result

    files = list({handin.file.name: handin.file for handin in handins}.values())
    most = sum(role(cell)["points"] for cell in filter(is_test, runs.master.cells))
    results = {}
    for done, (file, result) in enumerate(
        zip(files, in_parallel(result_of, files), strict=True), 1
    ):
        results[file.name] = result
        status = faults.joined(result.faults) or "ok"
        if result.is_graded:
            status = f"{sum(result.points.values()):g}/{most:g}, {status}"
        progress(f"[{done}/{len(files)}] {file.name}: {status}")

    by_student = defaultdict(list)
    for handin in handins:
        by_student[handin.key].append(choosing.Candidate(handin, results[handin.file.name]))
    graded = Graded([], [])
    for attempts in by_student.values():
        counted, *others = _counted_first(attempts, blank, chosen)
        graded.students.append(counted)
        graded.not_counted.extend(others)
    _flag_shared_ids(graded.students)
    return graded


def _counted_first(
    attempts: list[choosing.Candidate], blank: Result, chosen: Collection[str]
) -> list[Student]:
    winner, why = choosing.choose(attempts, blank, chosen)
    latest, result = winner
    others = [attempt for attempt in choosing.ranked(attempts) if attempt is not winner]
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
            found[-1].notes.append(Fault(Kind.NOT_COUNTED, {"file": latest.file.name}))
            skipped.append(name)
        elif is_an_attempt and choosing.is_later(handin, latest):
            counted.notes.append(Fault(Kind.LATER_FILE_FAILED, {"file": name}))
        counted.other_files.append(name)
    if skipped:
        counted.notes.append(Fault(why, {"count": len(skipped) + 1, "names": skipped}))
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
            if len(files) > 6:
                others[-1] += " and others"
            student.notes.append(Fault(Kind.SHARED_ID, {"files": others}))
