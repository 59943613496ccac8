"""In any class, every mark is on its own student, or that student is listed.

The classes have namesakes, groups, names in many scripts, and numbers of different kinds that collide.
"""

import csv
import io
import random
import unicodedata
from typing import NamedTuple

import pytest

from support.quiz import table
from turbteach._grading.intake import platforms
from turbteach._grading.intake.exports import File
from turbteach._grading.marks import marks_file, totals
from turbteach._grading.marks.gradebooks import Gradebook
from turbteach._grading.records import Classroom, Part, Result, Student

#: The two Hindi names differ only in a vowel sign.
FIRST = ["Alex", "Zoë", "Văn An", "अनु", "अना", "สมชาย", "小明", "علي", "அருண்", "Mary-Jo"]
LAST = ["Kim", "O'Neil", "शर्मा", "ศรีสุข", "王"]
KINDS = ["moodle", "moodle groups", "canvas", "blackboard", "gradescope", "by hand"]
BOOK = "quiz.ipynb"


class Person(NamedTuple):
    first: str
    last: str
    number: int  #: the platform's
    sid: int  #: the institution's, from the same few numbers
    group: int


def made_up(rng):
    numbers, sids = (rng.sample(range(1, 20), 14) for _ in range(2))
    return [
        Person(rng.choice(FIRST), rng.choice(LAST), number, sid, rng.randrange(1, 6))
        for number, sid in zip(numbers, sids, strict=True)
    ]


def file_of(kind, person):
    name = f"{person.first} {person.last}"
    if kind == "moodle":
        return f"{name.replace(chr(39), '')}_{person.number}_assignsubmission_file/{BOOK}"
    if kind == "moodle groups":
        return f"Team {person.group}_{person.group}_assignsubmission_file/{BOOK}"
    if kind == "canvas":
        letters = [c for c in person.last + person.first if unicodedata.category(c)[0] in "LM"]
        return f"{''.join(letters).lower()}_{person.number}_9{person.number}_{BOOK}"
    if kind == "blackboard":
        return f"Quiz_{person.number}_attempt_2026-10-05-09-00-00_{BOOK}"
    if kind == "gradescope":
        return f"submission_{person.number}/{BOOK}"
    return f"{name}_{person.sid}_{BOOK}"


def records(people):
    return "".join(
        f"submission_{p.number}:\n  :submitters:\n  - :name: {p.first} {p.last}\n    :sid: {p.sid}\n"
        for p in people
    ).encode()


def gradebook(kind, people):
    """The marks go in the last column."""
    if kind.startswith("moodle"):
        rows = [["Identifier", "Full name", "ID number", "Group", "Grade"]]
        rows += [
            [f"Participant {p.number}", f"{p.first} {p.last}", p.sid, f"Team {p.group}", ""]
            for p in people
        ]
    elif kind == "blackboard":
        rows = [["Last Name", "First Name", "Username", "Student ID", "Quiz [Pts: 99 Score] |7"]]
        rows += [[p.last, p.first, p.number, p.sid, ""] for p in people]
    else:
        rows = [["Student", "ID", "SIS User ID", "Section", "Quiz (7)"]]
        rows += [[f"{p.last}, {p.first}", p.number, p.sid, "A", ""] for p in people]
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(15))
def test_every_mark_is_on_its_own_student_or_the_student_is_listed(tmp_path, kind, seed):
    rng = random.Random(f"{kind} {seed}")
    everyone = made_up(rng)
    # Some have left the course since they handed in, and some hand in nothing.
    enrolled, handed_in = rng.sample(everyone, 12), rng.sample(everyone, 11)
    marks = {file_of(kind, person): mark for mark, person in enumerate(handed_in)}
    files = [File(name, bytes) for name in marks]
    if kind == "gradescope":
        files.append(File("submission_metadata.yml", lambda: records(handed_in)))
    handins = platforms.handins(files, "quiz")
    students = []
    for h in handins:
        result = Result(is_graded=True, points={"q": marks[h.file.name]})
        who = h.key, h.name, h.platform, h.platform_id, False
        students.append(Student(*who, h.file.name, h.known_as, result))
    assert len({student.key for student in students}) == len(marks)

    (tmp_path / "book.csv").write_text(gradebook(kind, enrolled), "utf-8")
    room = Classroom("quiz", [Part("q", 99, False)], students)
    book = Gradebook(tmp_path / "book.csv", None, "quiz", handins)
    notes = book.fill(tmp_path, totals.of_class(room, marks_file.read(tmp_path, room)), 99)
    unmatched = "".join(note for note in notes if note.startswith("Not matched"))

    uploaded = [list(row.values())[-1] for row in table(tmp_path / "upload.csv")]
    for person, cell in zip(enrolled, uploaded, strict=True):
        own = str(marks.get(file_of(kind, person), ""))
        assert cell in ((own, "") if kind == "by hand" else (own,)), person
    for student in students:
        assert (str(marks[student.file]) in uploaded) != (f" {student.label}, since" in unmatched)
    assert f"has {sum(map(bool, uploaded))} marks" in notes[0]
