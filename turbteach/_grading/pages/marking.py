"""What the marking page asks of a graded folder: the marks, an answer, and to save what was typed.

The page itself is in ``templates/marking``, and owns its fields. An edit says which saved mark the
marker had seen, and is refused if the file now holds another.
"""

import hashlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from turbteach._grading import store
from turbteach._grading.marks import graded_folders, marks_file, merging, spreadsheets, totals
from turbteach._grading.marks.marks_file import Mark, Marks
from turbteach._grading.pages import rendering
from turbteach._grading.records import Classroom, Part, Student

_Json = dict[str, Any]


@dataclass(frozen=True)
class Edit:
    """All that a marker has typed on one visit to one answer."""

    visit: str
    revision: int  #: it counts the keystrokes, since requests may arrive out of order
    student: str
    part: str
    fingerprint: str  #: of the answer that was on the screen
    opened: _Json  #: the saved mark when the visit began
    seen: _Json  #: the saved mark that this may replace
    mark: str | None = None  #: None if the field was not touched
    comment: str | None = None
    settles: bool = False  #: whether the marker has chosen between two markers' marks


class _Saved(NamedTuple):
    edit: Edit
    mark: _Json


class Desk:
    def __init__(self, out: Path) -> None:
        self.out = out
        self._room: tuple[object, Classroom] | None = None
        self._last: dict[tuple[str, str], _Saved] = {}
        self._loss = ""

    @property
    def room(self) -> Classroom:
        """As it is now, since the folder may be graded again while the page is open."""
        stamp = self._stamp()
        if self._room is None or self._room[0] != stamp:
            self._room = stamp, graded_folders.classroom(self.out)
        return self._room[1]

    def _stamp(self) -> list[tuple[str, int, int]]:
        paths = [self.out / store.FOLDER / "class.json", *sorted(self.out.glob("*.csv"))]
        found = [path for path in paths if path.name != marks_file.FILE and path.exists()]
        return [(path.name, path.stat().st_mtime_ns, path.stat().st_size) for path in found]

    def state(self, known_version: str = "") -> _Json:
        """The whole class and its marks, unless the page has this version already."""
        path = self.out / marks_file.FILE
        data = path.read_bytes() if path.exists() else b""
        grading = hashlib.sha256(ascii(self._stamp()).encode()).hexdigest()
        version = grading + hashlib.sha256(data).hexdigest()
        if version == known_version:
            return {"version": version}
        room = self.room
        marks = Marks(path, data, room)
        parts = [part for part in room.parts if part.name != graded_folders.AUTOMATIC]
        parts.sort(key=lambda part: not part.is_written)
        students = sorted(room.students, key=lambda s: spreadsheets.comparable(s.shown_name))
        return {
            "version": version,
            "grading": grading,
            "parts": [
                {"name": p.name, "points": p.points, "isWritten": p.is_written} for p in parts
            ],
            "students": [_student(student, parts, marks) for student in students],
            "notes": [*filter(None, [self._loss]), *merging.unmerged_copies(self.out, room)],
        }

    def answer(self, key: str, part_name: str, is_named: bool) -> _Json:
        student, part = _find(self.room, key, part_name)
        found = rendering.answer(self.out, student, part)
        return {
            "answer": rendering.piece("to_mark", student, part, found, is_named),
            "scheme": rendering.piece("scheme", part),
        }

    def save(self, edit: Edit) -> _Json:
        """Return the mark that the file holds afterwards, and whether it is this edit's."""
        room = self.room
        student, part = _find(room, edit.student, edit.part)
        with marks_file.editing(self.out, room) as marks:
            now = _as_json(marks.of(student, part))
            last = self._last.get((student.key, part.name))
            is_own = last and last.edit.visit == edit.visit and _is_same(last.mark, now)
            if last and is_own and last.edit.revision >= edit.revision:
                return {"isSaved": True, "saved": now}
            if not (is_own or _is_same(edit.seen, now)):
                return {"isSaved": False, "saved": now}
            _enter(edit, marks, student, part)
        saved = _as_json(marks.of(student, part))
        self._last[student.key, part.name] = _Saved(edit, saved)
        self._loss = marks.loss or self._loss
        return {"isSaved": True, "saved": saved}


def _enter(edit: Edit, marks: Marks, student: Student, part: Part) -> None:
    mark, has_changed = None, False
    if edit.mark is not None:
        value = spreadsheets.number(edit.mark, part.points)
        mark = spreadsheets.shown(value)
        if value is None and edit.mark.strip():  # undo the "1" that was saved on the way to "12"
            mark, has_changed = edit.opened["mark"], edit.opened["hasChanged"]
    if edit.fingerprint != student.result.fingerprints.get(part.name, ""):
        has_changed = True
        if mark is None:
            mark = spreadsheets.shown(marks.of(student, part).value)
    comment = None if edit.comment is None else edit.comment.strip()
    marks.enter(student, part, mark, comment, has_changed)
    if edit.settles:
        marks.set_rival(student, part, None)


def _find(room: Classroom, key: str, part_name: str) -> tuple[Student, Part]:
    students = [s for s in room.students if key in (s.key, *s.earlier_keys)]
    parts = [part for part in room.parts if part.name == part_name]
    if not (students and parts):
        raise ValueError("the folder has been graded again, and no longer has this answer")
    return students[0], parts[0]


def _student(student: Student, parts: list[Part], marks: Marks) -> _Json:
    answers = {
        part.name: {
            "fingerprint": student.result.fingerprints.get(part.name, ""),
            "automatic": totals.automatic_points(student, part),
            "hasLapsed": totals.has_lapsed(marks.of(student, part), student, part),
            "saved": _as_json(marks.of(student, part)),
        }
        for part in parts
    }
    is_graded = student.result.is_graded
    return {"key": student.key, "label": student.label, "isGraded": is_graded, "answers": answers}


def _as_json(mark: Mark) -> _Json:
    return {
        "mark": spreadsheets.shown(mark.value),
        "comment": mark.comment,
        "hasChanged": mark.has_changed,
        "rival": _as_json(mark.rival) if mark.rival else None,
    }


def _is_same(one: _Json, other: _Json) -> bool:
    return all(one[field] == other[field] for field in ("mark", "comment", "rival"))
