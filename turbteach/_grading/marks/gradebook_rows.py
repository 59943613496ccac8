"""Whose each row of a gradebook is. An ID counts only within its kind, and if the name agrees."""

import re
from collections import Counter, defaultdict
from typing import NamedTuple

from turbteach._grading.intake.platforms import MOODLE
from turbteach._grading.marks.gradebook_file import GradebookFile
from turbteach._grading.marks.people import is_same_name, names_agree
from turbteach._grading.marks.spreadsheets import Row, comparable, comparable_id
from turbteach._grading.records import Student

#: The IDs that an institution gives, as against those that a platform makes for itself.
_OTHER_IDS = ("SIS User ID", "SIS Login ID", "Student ID", "ID number", "Username", "Email address")


class Pairing(NamedTuple):
    rows: list[Row]  #: several for a group, and none if the student could not be placed
    why_not: str = ""
    is_a_group: bool = False


def pair(book: GradebookFile, students: list[Student]) -> dict[str, Pairing]:
    """By each student's key."""
    index = _Index(book)
    group_at = index.group_column(students)
    found = {}
    for student in students:
        if group_at is not None and student.platform == MOODLE:
            found[student.key] = index.members(student, group_at)
        else:
            found[student.key] = index.person(student)
    claims = Counter(row for pairing in found.values() for row in pairing.rows)
    for key, pairing in found.items():
        if any(claims[row] > 1 for row in pairing.rows):
            found[key] = Pairing([], "another submission fits the same row")
    return found


class _Index:
    def __init__(self, book: GradebookFile) -> None:
        self._book = book
        self._own: dict[str, list[Row]] = defaultdict(list)
        self._other: dict[str, list[Row]] = defaultdict(list)
        columns = [at for name in _OTHER_IDS if (at := book.column(name)) is not None]
        for row in book.people:
            self._own[book.id_of(row)].append(row)
            for known in {comparable_id(row[at]) for at in columns} - {""}:
                self._other[known].append(row)

    def group_column(self, students: list[Student]) -> int | None:
        """Moodle numbers groups apart from people, so only their names show a group assignment."""
        book, ours = self._book, [student for student in students if student.platform == MOODLE]
        if book.platform != MOODLE:
            return None
        columns = [at for at in range(2, len(book.header.cells)) if at not in book.names_at]
        if (at := book.column("Group")) is not None:
            columns = [at]

        def groups_named_in(at: int) -> int:
            cells = {comparable(row[at]) for row in book.people} - {""}
            return sum(comparable(student.name) in cells for student in ours)

        best = max(columns, key=groups_named_in, default=0)
        people_named = sum(bool(self.person(student).rows) for student in ours)
        return best if best and groups_named_in(best) >= max(people_named, 1) else None

    def members(self, group: Student, at: int) -> Pairing:
        rows = [row for row in self._book.people if comparable(row[at]) == comparable(group.name)]
        if len({row[at] for row in rows}) > 1:  # such as "Group 1.1" and "Group 11"
            rows = [row for row in rows if _as_a_folder(row[at]) == _as_a_folder(group.name)]
        if len({row[at] for row in rows}) != 1 or not rows[0][at].strip():
            return Pairing([], "no one group has that name")
        return Pairing(rows, is_a_group=True)

    def person(self, student: Student) -> Pairing:
        book, number = self._book, comparable_id(student.platform_id)
        if student.platform == book.platform:
            rows = self._own[number]
            if len(rows) > 1:  # usernames that differ only in their leading zeros
                rows = [row for row in rows if row[book.id_at].strip() == student.platform_id]
        elif student.platform:
            rows = self._other[number]
        elif number:  # a number that somebody typed into a file's name may be of any kind
            rows = list(dict.fromkeys(self._own[number] + self._other[number]))
        else:
            rows = self._other[comparable_id(student.name)]
            return Pairing(rows) if len(rows) == 1 else Pairing([], "the file's name holds no ID")

        agreeing = [row for row in rows if self._agrees(student, row)]
        if not rows:
            return Pairing([], "no row has that ID")
        if not agreeing:
            return Pairing([], f"that ID is beside another name, {book.name_of(rows[0])}")
        if len(agreeing) > 1 or self._may_be_a_namesake(student, agreeing[0]):
            return Pairing([], "the name and the number could be those of two people")
        return Pairing(agreeing)

    def _agrees(self, student: Student, row: Row) -> bool:
        name = self._book.name_of(row)
        if student.platform == MOODLE:
            # With anonymous marking, both the folder and the row say only "Participant".
            anonymous = re.sub(r"\d+\s*$", "", row[self._book.id_at])
            return is_same_name(student.name, name) or is_same_name(student.name, anonymous)
        has_no_name = student.platform and student.name == student.platform_id
        return bool(has_no_name) or names_agree(student.name, name)

    def _may_be_a_namesake(self, student: Student, row: Row) -> bool:
        """A typed number may be one student's own, and by chance the platform's for a namesake."""
        if student.platform or row in self._other[comparable_id(student.platform_id)]:
            return False
        return sum(self._agrees(student, other) for other in self._book.people) > 1


def _as_a_folder(name: str) -> str:
    """Moodle drops some signs from the name of a folder, and turns underscores into spaces."""
    return " ".join(re.sub(r"""[&<>"`|':\\/]""", "", name).replace("_", " ").split())
