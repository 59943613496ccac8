"""A student's marks, automatic and written together. What is not yet known is None, never zero."""

from collections.abc import Callable
from dataclasses import dataclass

from turbteach._grading import faults
from turbteach._grading.marks import spreadsheets
from turbteach._grading.marks.marks_file import Mark, Marks
from turbteach._grading.records import Classroom, Part, Student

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
    changed: list[str]  #: the parts whose answers have changed since they were marked
    lapsed: list[str]  #: those of them whose marks no longer count
    marks: dict[str, Mark]  #: those of the lecturer's that count


def of_class(room: Classroom, marks: Marks) -> list[Total]:
    return [_total(student, room.parts, marks) for student in room.students]


def automatic_points(student: Student, part: Part) -> float | None:
    """To fail a test that the master's own solution fails proves nothing."""
    points = student.result.points.get(part.name)
    return None if part.is_faulty and points != part.points else points


def has_lapsed(mark: Mark, student: Student, part: Part) -> bool:
    """Whether it is for an earlier answer, and could only lower the new one, which nobody has seen."""
    if not mark.has_changed:
        return False
    if part.is_written:
        return mark.value == 0
    if (earned := automatic_points(student, part)) is None:
        return False
    return earned >= (part.points if mark.value is None else mark.value)


def _points(mark: Mark, student: Student, part: Part) -> float | None:
    if mark.rival:
        return None
    return automatic_points(student, part) if mark.value is None else mark.value


def _total(student: Student, parts: list[Part], marks: Marks) -> Total:
    typed = {part.name: marks.of(student, part) for part in parts}
    changed = [name for name in typed if typed[name].has_changed]
    lapsed = [part.name for part in parts if has_lapsed(typed[part.name], student, part)]
    typed |= dict.fromkeys(lapsed, Mark())
    points = {part.name: _points(typed[part.name], student, part) for part in parts}
    lists = {
        "to mark": [name for name in points if points[name] is None and student.result.is_graded],
        "two markers differ": [name for name in typed if typed[name].rival],
        CHANGED: changed,
        "mark for an earlier answer not applied": lapsed,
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
    status = faults.joined([*student.faults, *notes]) or "ok"
    return Total(student, points, automatic, written, total, status, changed, lapsed, typed)


def _sum(values: list[float | None]) -> float | None:
    return None if None in values else sum(filter(None, values))


def table(room: Classroom, totals: list[Total]) -> bytes:
    most = sum(part.points for part in room.parts)
    columns: dict[str, Callable[[Total], str | float | None]] = {
        "student": lambda total: total.student.shown_name,
        "platform_id": lambda total: total.student.platform_id,
        "automatic": lambda total: total.automatic,
        "written": lambda total: total.written,
        "total": lambda total: total.total,
        "max_total": lambda _: most,
        "late": lambda total: "yes" if total.student.is_late else "",
        "status": lambda total: total.status,
        "id": lambda total: total.student.result.student_id,
        "platform": lambda total: total.student.platform,
        "file": lambda total: total.student.file,
        "other_files": lambda total: "; ".join(total.student.other_files),
        "answer_changed": lambda total: ", ".join(total.changed),
        "awaits_choice": lambda total: "yes" if total.student.has(faults.Kind.UNDECIDED) else "",
        "email": lambda total: total.student.email,
        "members": lambda total: "; ".join(total.student.members),
    }
    rows = ([cell(total) for cell in columns.values()] for total in totals)
    return spreadsheets.new(list(columns), rows)
