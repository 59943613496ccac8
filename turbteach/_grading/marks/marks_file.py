"""``marks.csv``: the lecturer's marks and comments. No row that holds one is ever dropped."""

import contextlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import filelock

from turbteach._grading import store
from turbteach._grading.marks import spreadsheets
from turbteach._grading.marks.people import names_agree
from turbteach._grading.marks.spreadsheets import Row, as_text, comparable, comparable_id
from turbteach._grading.records import Classroom, Part, Student
from turbteach._notebooks.whole_files import write_whole

FILE = "marks.csv"
CHANGED = "The answer has changed since it was marked. Look again, then clear this note."
#: How release 0.2.0 began that note, which was then the only record that an answer had changed.
_CHANGED_AS_RELEASED = "The answer has changed"
#: ``ref`` holds the student's key and the fingerprint of the answer that was marked. This follows
#: them while a changed answer waits for a second look, which lasts until the note is cleared.
_FLAG = "changed"
_COLUMNS = ["student", "platform_id", "part", "max", "mark", "comment", "note", "ref"]


@dataclass(frozen=True)
class Mark:
    value: float | None = None
    comment: str = ""
    has_changed: bool = False
    rival: "Mark | None" = None  #: what another marker gave, until somebody chooses between them


class Marks:
    def __init__(self, path: Path, data: bytes, room: Classroom) -> None:
        data = data if data.strip() else ",".join(_COLUMNS).encode("utf-8-sig") + b"\r\n"
        self.sheet = spreadsheets.read(path, "student", "part", "mark", data=data)
        self.notes: list[str] = []
        self.loss = ""  #: a warning, if marks have vanished from the file since we last wrote it
        self._room = room
        self._rows: dict[tuple[str, str], Row] = {}
        self._marks: dict[tuple[str, str], Mark] = {}
        self._by: dict[tuple[str, str], list[Student]] = defaultdict(list)
        for student in room.students:
            known = [
                *(("key", key) for key in (student.key, *student.earlier_keys)),
                ("id", comparable_id(student.platform_id)),
                *(("name", comparable(name)) for name in (student.name, student.gradebook_name)),
            ]
            for way, value in dict.fromkeys(known):
                if value:
                    self._by[way, value].append(student)
        self._parts = {comparable(part.name): part for part in room.parts} | {
            part.name: part for part in room.parts
        }
        for row in self.sheet.rows:
            self._take_in(row)

    def of(self, student: Student, part: Part) -> Mark:
        return self._marks.get((student.key, part.name), Mark())

    def typed(self) -> set[tuple[str, str]]:
        """The student's key and the part, for each row that the lecturer has filled in."""
        return {where for where in self._rows if self._is_filled(self._rows[where])}

    def enter(
        self,
        student: Student,
        part: Part,
        mark: str | None,
        comment: str | None,
        has_changed: bool = False,
    ) -> None:
        """Set what is not None. A mark is for the answer as it stands, unless that ``has_changed``."""
        row = self._row(student, part)
        if comment is not None:
            self.sheet.put(row, "comment", as_text(comment))
        if mark is not None:
            self._put_number(row, "mark", mark)
            self.sheet.put(row, "note", CHANGED if has_changed else "")
            self.sheet.put(row, "ref", _ref(student, part, has_changed))
        self._marks[student.key, part.name] = self._mark(row, student, part)

    def set_rival(self, student: Student, part: Part, rival: Mark | None) -> None:
        row, rival = self._row(student, part), rival or Mark()
        self._put_number(row, "other_mark", spreadsheets.shown(rival.value))
        self.sheet.put(row, "other_comment", as_text(rival.comment))
        self._marks[student.key, part.name] = self._mark(row, student, part)

    def bring_up_to_date(self, before: Classroom | None) -> None:
        """Give each written answer a row, and note those that have changed since they were marked."""
        last_seen = {s.key: s.result.fingerprints for s in before.students} if before else {}
        unchecked = 0
        ours = set(map(id, self._rows.values()))
        self.sheet.rows = [
            row for row in self.sheet.rows if id(row) in ours or not self._is_unused(row)
        ]
        for part in self._room.parts:
            for student in self._room.students:
                if not part.is_written and (student.key, part.name) not in self._rows:
                    continue
                row = self._row(student, part)
                key, marked, _ = self._ref_of(row)
                has_changed = self._is_flagged(row)
                if not key:
                    marked = last_seen.get(student.key, {}).get(part.name, "")
                now = student.result.fingerprints.get(part.name, "")
                if self._is_filled(row) and marked and marked != now:
                    self.sheet.put(row, "note", CHANGED)
                    has_changed = True
                unchecked += bool(self._is_filled(row) and now and not marked)
                if key in student.earlier_keys or student.gradebook_name:
                    self.sheet.put(row, "student", as_text(student.shown_name))
                    self.sheet.put(row, "platform_id", as_text(student.platform_id))
                self._put_number(row, "max", spreadsheets.shown(part.points))
                self.sheet.put(row, "ref", _ref(student, part, has_changed))
                self._marks[student.key, part.name] = self._mark(row, student, part)
        if unchecked:
            self.notes.append(
                f"{unchecked} of your marks are older than {store.FOLDER}/, so I cannot tell whether "
                "those answers have changed since. They stand."
            )

    def require_reasons(self) -> None:
        for (key, name), mark in self._marks.items():
            if not self._parts[name].is_written and mark.value is not None and not mark.comment:
                raise self._error(
                    self._rows[key, name],
                    "a mark that overrides an automatic one needs its reason, as the comment",
                )

    def _put_number(self, row: Row, column: str, number: str) -> None:
        is_comma = self.sheet.delimiter == ";"
        self.sheet.put(row, column, number.replace(".", ",") if is_comma else number)

    def _row(self, student: Student, part: Part) -> Row:
        if (student.key, part.name) not in self._rows:
            self.sheet.rows.append(row := Row([]))
            self._rows[student.key, part.name] = row
            for column, text in zip(
                _COLUMNS, (student.shown_name, student.platform_id, part.name), strict=False
            ):
                self.sheet.put(row, column, as_text(text))
            self._put_number(row, "max", spreadsheets.shown(part.points))
            self.sheet.put(row, "ref", _ref(student, part))
        return self._rows[student.key, part.name]

    def _take_in(self, row: Row) -> None:
        if any(cell.strip() for cell in row.cells[len(self.sheet.header.cells) :]):
            raise self._error(
                row, "it has more cells than the header; put quotes round any with a comma"
            )
        name = self.sheet.get(row, "part")
        part = self._parts.get(name) or self._parts.get(comparable(name))
        students = self._students(row)
        if part is None or not students:
            if self._is_filled(row) and (name or students):
                lacking = (
                    "this set has no such part"
                    if students
                    else "nobody in this class has that name and ID"
                )
                self.notes.append(f"{self._where(row)} is kept but not counted: {lacking}.")
            return
        if len(students) > 1:
            if self._is_filled(row):
                raise self._error(
                    row,
                    "it could be any of several students; give the platform_id, or copy the ref",
                )
            return
        where = students[0].key, part.name
        if (other := self._rows.get(where)) and self._is_filled(other):
            if self._is_filled(row) and self._mark(row, students[0], part) != self._marks[where]:
                raise self._error(
                    row, f"row {other.number} marks the same answer; delete one of them"
                )
            return
        self._rows[where], self._marks[where] = row, self._mark(row, students[0], part)

    def _students(self, row: Row) -> list[Student]:
        """By what the lecturer can see first, since they may have copied a row and changed its name."""
        number = comparable_id(self.sheet.get(row, "platform_id"))
        name, key = self.sheet.get(row, "student"), self._ref_of(row)[0]
        by_name, by_key = self._by["name", comparable(name)], self._by["key", key]
        found = self._by["id", number] if number else by_name
        for evidence in (by_name, by_key):
            found = [student for student in found if student in evidence] or found
        if len(found) == 1 and by_name and found[0] not in by_name and by_key != found:
            raise self._error(row, "its student and its platform_id are two different people")
        if key and name and not by_key:  # we wrote it for somebody who is not in this class
            found = [student for student in found if names_agree(name, student.shown_name)]
        return found or by_key

    def _mark(self, row: Row, student: Student, part: Part) -> Mark:
        marked, now = self._ref_of(row)[1], student.result.fingerprints.get(part.name)
        is_for_another_answer = bool(self._is_filled(row) and marked and now and marked != now)
        rival = Mark(self._number(row, "other_mark", part), self.sheet.get(row, "other_comment"))
        return Mark(
            self._number(row, "mark", part),
            self.sheet.get(row, "comment"),
            self._is_flagged(row) or is_for_another_answer,
            rival if rival != Mark() else None,
        )

    def _number(self, row: Row, column: str, part: Part) -> float | None:
        text = self.sheet.get(row, column)
        value = spreadsheets.number(text, part.points)
        if text and value is None:
            raise self._error(
                row, f"the {column} must be a number from 0 to {part.points:g}; got {text!r}"
            )
        return value

    def _ref_of(self, row: Row) -> list[str]:
        """The key, the fingerprint and the flag. Any may be empty."""
        return [*self.sheet.get(row, "ref").lower().split("-"), "", ""][:3]

    def _is_flagged(self, row: Row) -> bool:
        note = self.sheet.get(row, "note")
        if self._ref_of(row)[2] == _FLAG:
            return bool(note)
        return note.startswith(_CHANGED_AS_RELEASED)

    def _is_filled(self, row: Row) -> bool:
        return bool(self.sheet.get(row, "mark") or self.sheet.get(row, "comment"))

    def _is_unused(self, row: Row) -> bool:
        """Whether we wrote it, and nobody has added a thing."""
        ours = {
            self.sheet.column(name) for name in ("student", "platform_id", "part", "max", "ref")
        }
        added = (cell.strip() for at, cell in enumerate(row.cells) if at not in ours)
        return bool(self.sheet.get(row, "ref")) and not any(added)

    def _where(self, row: Row) -> str:
        names = filter(None, (self.sheet.get(row, column) for column in ("student", "part")))
        return f"{self.sheet.path}, row {row.number} ({', '.join(names)})"

    def _error(self, row: Row, problem: str) -> ValueError:
        return ValueError(f"{self._where(row)}: {problem}")


def _ref(student: Student, part: Part, has_changed: bool = False) -> str:
    ref = f"{student.key}-{student.result.fingerprints.get(part.name, '')}"
    return f"{ref}-{_FLAG}" if has_changed else ref


def read(out: Path, room: Classroom) -> Marks:
    return Marks(out / FILE, _bytes(out / FILE), room)


@contextlib.contextmanager
def editing(out: Path, room: Classroom) -> Iterator[Marks]:
    """Read the file as it is now, and write it back, while no other tab or command can."""
    path, copy = out / FILE, out / store.FOLDER / FILE
    copy.parent.mkdir(parents=True, exist_ok=True)
    with filelock.FileLock(copy.with_suffix(".lock"), timeout=30):
        data, last = _bytes(path), _bytes(copy)
        marks = Marks(path, data, room)
        gone = set()
        if last != data:
            with contextlib.suppress(ValueError):  # it may not suit a master that has been mended
                gone = Marks(path, last, room).typed() - marks.typed()
        yield marks
        if gone:  # perhaps by a spreadsheet that was left open on an older copy
            marks.loss = (
                f"{len(gone)} of the marks that {path} had are gone from it. If you did not mean "
                f"that, they are in {store.keep_aside(path, last)}."
            )
            marks.notes.append(marks.loss)
        new = marks.sheet.to_bytes()
        for target, old in ((path, data), (copy, last)):
            if new != old:
                write_whole(target, new)


def _bytes(path: Path) -> bytes:
    return path.read_bytes() if path.exists() else b""
