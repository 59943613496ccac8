"""What grading leaves behind: the spreadsheets, the written answers, and each student's feedback."""

import hashlib
import os
import re
import sys
import zipfile
from collections import defaultdict
from functools import partial
from pathlib import Path, PurePosixPath
from urllib.parse import quote

from turbteach._grading import faults, store
from turbteach._grading.intake.exports import is_zip
from turbteach._grading.marks import spreadsheets, totals
from turbteach._grading.marks.marks_file import Marks
from turbteach._grading.marks.totals import Total
from turbteach._grading.pages import class_page, rendering
from turbteach._grading.records import Classroom, Student
from turbteach._grading.running.attempts import Graded
from turbteach._notebooks.whole_files import write_whole


def write(
    out: Path,
    room: Classroom,
    graded: Graded,
    marks: Marks,
    sums: list[Total],
    before: list[Student],
) -> list[str]:
    """Return a note for each file that was set aside, since it may hold the lecturer's own edits."""
    listed = sorted(graded.students + graded.not_counted, key=lambda student: student.file)
    page_of = _pages(listed + room.students)
    own_totals = {(total.student.key, total.student.file): total for total in sums}
    for student in listed + room.students[len(graded.students) :]:
        total = own_totals.get((student.key, student.file))
        rendering.write(
            "feedback.html",
            out / page_of[student.key, student.file],
            room=room,
            student=student,
            total=total,
            marks={part.name: marks.of(student, part) for part in room.parts} if total else {},
            notes=_notes_for(student, total),
            blocks=store.blocks(out, student.result),
        )
    _zip_feedback(out, room.students, page_of)
    for outdated in set(_pages(before).values()) - set(page_of.values()):
        (out / outdated).unlink(missing_ok=True)
    links = {s.key: quote(page_of[s.key, s.file]) for s in room.students}
    answer = partial(rendering.answer, out)
    rendering.write("written.html", out / "written.html", room=room, links=links, answer=answer)
    class_page.write(out, room, marks, sums)

    table, as_written = totals.table(room, sums), out / store.FOLDER / totals.FILE
    notes = replace_keeping(out / "grades.csv", _grades(room, listed, page_of))
    notes += replace_keeping(out / totals.FILE, table, as_written)
    write_whole(as_written, table)
    return notes


def _notes_for(student: Student, total: Total | None) -> list[str]:
    """A file that could not be run may since have been marked by eye."""
    is_marked = total is not None and total.total is not None
    shown = (f for f in student.faults if not (is_marked and f.kind is faults.Kind.NOT_GRADED))
    return [fault.for_the_student() for fault in shown]


def replace_keeping(path: Path, data: bytes, as_written: Path | None = None) -> list[str]:
    """Write a table, and keep the old one unless it is the same, or is as we last wrote it."""
    old = path.read_bytes() if path.exists() else None
    if old == data:
        return []
    store_has_it = as_written and as_written.exists() and as_written.read_bytes() == old
    spare = None if old is None or store_has_it else store.keep_aside(path, old)
    write_whole(path, data)
    return [f"The {path.name} that was there is now {spare}."] if spare else []


def _pages(students: list[Student]) -> dict[tuple[str, str], str]:
    """File names that are safe anywhere, and differ whenever the submissions' do."""
    found = {}
    first_owner: dict[str, str] = {}
    for student in students:
        is_shared = first_owner.setdefault(student.file, student.key) != student.key
        storable = os.fsdecode(student.file.encode(sys.getfilesystemencoding(), "replace"))
        stem = re.sub(r"[^\w ()-]", "_", storable.removesuffix(".ipynb"))
        owner = student.file + student.key if is_shared else student.file
        mark = hashlib.sha256(owner.encode()).hexdigest()[:6]
        found[student.key, student.file] = (
            f"feedback/{stem.encode()[:150].decode(errors='ignore')}-{mark}.html"
        )
    return found


def _zip_feedback(out: Path, students: list[Student], page_of: dict[tuple[str, str], str]) -> None:
    draft, names = out / store.FOLDER / "feedback.zip", set()
    with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as archive:
        for student in students:
            parts = student.known_as.replace("\\", "_").split("/")
            last = next((at for at, part in enumerate(parts) if is_zip(part)), len(parts) - 1)
            stem = str(PurePosixPath(*parts[: last + 1]).with_suffix(""))
            if stem in names:
                stem += f"-{student.key}"
            names.add(stem)
            archive.write(out / page_of[student.key, student.file], f"{stem}.html")
    draft.replace(out / draft.name)


def _problem(test_name: str) -> str:
    shipped = re.fullmatch(r"\d\d-(\d+)[a-z]", test_name)
    return f"problem_{shipped[1]}" if shipped else f"problem_{test_name}"


def _grades(room: Classroom, listed: list[Student], page_of: dict[tuple[str, str], str]) -> bytes:
    """A row for each file, with its automatic marks as they were earned."""
    worth = {part.name: part.points for part in room.parts if not part.is_written}
    problems = list(dict.fromkeys(map(_problem, worth)))
    rows: dict[str, list] = {}
    for student in listed:
        points: dict[str, float] = defaultdict(float)
        for name, earned in student.result.points.items():
            points[_problem(name)] += earned
        marks = [sum(points.values()), sum(worth.values()), *(points[name] for name in problems)]
        status = faults.joined(student.faults) or "ok"
        who = [student.file, student.name, student.result.student_id]
        rows.setdefault(student.file, [*who, *marks, status, page_of[student.key, student.file]])
    header = ["file", "student", "id", "score", "max_score", *problems, "status", "feedback"]
    return spreadsheets.new(header, rows.values())
