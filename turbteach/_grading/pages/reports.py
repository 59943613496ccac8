"""What grading leaves behind: the spreadsheets, the written answers, and each student's feedback."""

import hashlib
import io
import os
import re
import sys
import zipfile
from collections import defaultdict
from functools import partial
from pathlib import Path, PurePosixPath
from urllib.parse import quote

from turbteach._grading import faults, store
from turbteach._grading.intake.exports import is_notebook, is_zip
from turbteach._grading.intake.platforms import CANVAS
from turbteach._grading.marks import spreadsheets, totals
from turbteach._grading.marks.totals import Total
from turbteach._grading.pages import class_page, rendering
from turbteach._grading.pages.feedback import Feedback
from turbteach._grading.records import Classroom, Student
from turbteach._grading.running.attempts import Graded
from turbteach._notebooks.whole_files import write_whole


def write(
    out: Path,
    room: Classroom,
    graded: Graded,
    sums: list[Total],
    before: list[Student],
) -> list[str]:
    """Return what the lecturer should know, such as that a file with their edits was set aside."""
    listed = sorted(graded.students + graded.not_counted, key=lambda student: student.file)
    page_of = _pages(listed + room.students)
    for student in graded.not_counted:
        page = Feedback(out, room, student, None).as_page()
        write_whole(out / page_of[student.key, student.file], page)
    notes = _write_feedback(out, room, sums, page_of)
    for outdated in set(_pages(before).values()) - set(page_of.values()):
        (out / outdated).unlink(missing_ok=True)
    links = {s.key: quote(page_of[s.key, s.file]) for s in room.students}
    answer = partial(rendering.answer, out)
    rendering.write("written.html", out / "written.html", room=room, links=links, answer=answer)
    class_page.write(out, room, sums)

    table, as_written = totals.table(room, sums), out / store.FOLDER / totals.FILE
    notes += replace_keeping(out / "grades.csv", _grades(room, listed, page_of))
    notes += replace_keeping(out / totals.FILE, table, as_written)
    write_whole(as_written, table)
    return notes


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


def _write_feedback(
    out: Path, room: Classroom, sums: list[Total], page_of: dict[tuple[str, str], str]
) -> list[str]:
    """Each student's page, and a zip of them under the names that the platform will match."""
    packed, stems, left_out = io.BytesIO(), set(), []
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for total in sums:
            student = total.student
            feedback = Feedback(out, room, student, total)
            page = feedback.as_page()
            write_whole(out / page_of[student.key, student.file], page)

            parts = student.known_as.replace("\\", "_").split("/")
            last = next((at for at, part in enumerate(parts) if is_zip(part)), len(parts) - 1)
            handed_in = PurePosixPath(*parts[: last + 1])
            stem = str(handed_in.with_suffix(""))
            if stem in stems:
                stem += f"-{student.key}"
            stems.add(stem)
            # Canvas gives the file the name of the submission, so it must be of the same kind.
            if student.platform != CANVAS or handed_in.suffix == ".html":
                archive.writestr(f"{stem}.html", page)
            elif is_notebook(handed_in.name):
                archive.writestr(f"{stem}.ipynb", feedback.as_notebook())
            elif is_zip(handed_in.name):
                archive.writestr(f"{stem}.zip", _zipped("feedback.html", page))
            else:
                left_out.append(student.label)
    write_whole(out / "feedback.zip", packed.getvalue())
    if not left_out:
        return []
    return [
        "Canvas would hand back their feedback as a file that does not open, so it is not in "
        f"feedback.zip. Attach their pages from {out / 'feedback'} yourself: {'; '.join(left_out)}."
    ]


def _zipped(name: str, data: bytes) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr(name, data)
    return packed.getvalue()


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
        who = [student.file, student.shown_name, student.result.student_id]
        rows.setdefault(student.file, [*who, *marks, status, page_of[student.key, student.file]])
    header = ["file", "student", "id", "score", "max_score", *problems, "status", "feedback"]
    return spreadsheets.new(header, rows.values())
