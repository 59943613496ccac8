"""A student's marks, automatic and written together. What is not yet known is None, never zero."""

from dataclasses import dataclass

from turbteach._grading import sheets
from turbteach._grading.marks import Marks
from turbteach._grading.store import Classroom, Part, Student

FILE = "totals.csv"
CHANGED = "answer changed after marking"


@dataclass
class Total:
    student: Student
    points: dict[str, float | None]
    automatic: float | None
    written: float | None
    total: float | None
    status: str


def of_class(room: Classroom, marks: Marks) -> list[Total]:
    return [_total(student, room.parts, marks) for student in room.students]


def automatic_points(student: Student, part: Part) -> float | None:
    """To fail a test that the master's own solution fails proves nothing."""
    points = student.result.points.get(part.name)
    return None if part.is_faulty and points != part.points else points


def _total(student: Student, parts: list[Part], marks: Marks) -> Total:
    typed = {part.name: marks.of(student, part) for part in parts}
    points = {
        part.name: automatic_points(student, part)
        if typed[part.name].value is None
        else typed[part.name].value
        for part in parts
    }
    lists = {
        "to mark": [name for name in points if points[name] is None and student.result.is_graded],
        CHANGED: [name for name in typed if typed[name].has_changed],
        "overridden": [
            p.name for p in parts if not p.is_written and typed[p.name].value is not None
        ],
    }
    notes = [f"{what}: {', '.join(names)}" for what, names in lists.items() if names]
    automatic, written = (
        _sum([points[part.name] for part in parts if part.is_written == kind])
        for kind in (False, True)
    )
    total = _sum([automatic, written])
    if total is None and not student.result.is_graded:  # a sum of no parts would show as zero
        automatic, written = automatic or None, written or None
    status = "; ".join(student.result.faults + student.notes + notes) or "ok"
    return Total(student, points, automatic, written, total, status)


def _sum(values: list[float | None]) -> float | None:
    return None if None in values else sum(filter(None, values))


def table(room: Classroom, totals: list[Total]) -> bytes:
    header = "student platform_id automatic written total max_total late status id platform file other_files"
    most = sum(part.points for part in room.parts)
    rows = (
        (
            *(student.name, student.platform_id, t.automatic, t.written, t.total, most),
            *("yes" * student.is_late, t.status, student.result.student_id, student.platform),
            *(student.file, "; ".join(student.other_files)),
        )
        for t in totals
        for student in [t.student]
    )
    return sheets.new(header.split(), rows)
