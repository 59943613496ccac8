"""Taking in a second marker's copy of ``marks.csv``. Where the two differ, a person chooses."""

import hashlib
import re
from collections.abc import Iterator
from pathlib import Path

from turbteach._grading import store
from turbteach._grading.marks import marks_file, spreadsheets
from turbteach._grading.marks.marks_file import Mark, Marks
from turbteach._grading.records import Classroom, Part, Student
from turbteach._notebooks.whole_files import write_whole

#: A digest of each mark that has been offered, so that none comes back after it was turned down.
_OFFERED = "merged.txt"


def merge(out: Path, room: Classroom, other: Path) -> list[str]:
    """Return what the lecturer should know. The other file is not changed."""
    other = other / marks_file.FILE if other.is_dir() else other
    theirs = Marks(other, other.read_bytes(), room)
    if not (in_theirs := theirs.typed()):
        raise ValueError(f"{other} holds no marks for this class and set")
    taken, deferred = 0, []
    with marks_file.editing(out, room) as ours:
        offered = _offered(out)
        for student, part, mark in _filled_in(theirs, room):
            own, digest = ours.of(student, part), _digest(student, part, mark)
            where = f"{student.label}, {part.name}"
            if digest in offered or _adds_nothing(mark, own):
                offered.add(digest)
                continue
            if _adds_nothing(own, mark):
                number = spreadsheets.shown(mark.value) if own.value is None else None
                ours.enter(student, part, number, mark.comment, mark.has_changed)
                taken += 1
            elif own.rival in (None, Mark(mark.value, mark.comment)):
                ours.set_rival(student, part, mark)
            else:
                deferred.append(f"{where} has a third mark. Choose between two, and merge again.")
                continue
            offered.add(digest)
    write_whole(out / store.FOLDER / _OFFERED, "\n".join(sorted(offered)).encode())

    disputes, withdrawn = [], []
    for student, part, own in _filled_in(ours, room):
        where, is_merged = f"{student.label}, {part.name}", _digest(student, part, own) in offered
        if own.rival:
            whose = "from an earlier merge" if is_merged else "here"
            disputes.append(f"{where} has {_shown(own)} {whose}, and {_shown(own.rival)} there.")
        elif is_merged and (student.key, part.name) not in in_theirs:
            withdrawn.append(where)
    notes = [*theirs.notes, f"Taken from {other}: {taken}. In conflict: {len(disputes)}."]
    if disputes:
        notes += [*disputes, "These have no total until you choose, on the marking page."]
    if withdrawn:
        notes.append(
            "These were in a file that you merged earlier, and are not in this one. If that marker "
            f"has withdrawn them, clear them on the marking page: {'; '.join(withdrawn)}."
        )
    return notes + deferred


def unmerged_copies(out: Path, room: Classroom) -> list[str]:
    """A warning for each file, such as a sync program's conflicted copy, whose marks we lack."""
    notes = []
    for path in sorted(out.glob("*[mM]arks*")):
        if path.name.startswith((".", "~$")) or re.fullmatch(
            r"marks(-earlier-\d+)?\.csv", path.name
        ):
            continue
        if path.suffix in (".xlsx", ".xls", ".ods", ".numbers"):
            notes.append(f"{path} is not read. If it holds marks, save it as {marks_file.FILE}.")
        elif path.suffix == ".csv":
            try:
                theirs = Marks(path, path.read_bytes(), room)
            except (OSError, ValueError) as error:
                notes.append(f"Warning: {path.name} may hold marks, but cannot be read: {error}.")
                continue
            ours, offered = marks_file.read(out, room), _offered(out)
            lacking = sum(
                not _adds_nothing(mark, ours.of(student, part))
                for student, part, mark in _filled_in(theirs, room)
                if _digest(student, part, mark) not in offered
            )
            if lacking:
                notes.append(
                    f"Warning: {lacking} of the marks in {path.name} are not in {marks_file.FILE}, "
                    f'and do not count. To take them in: turbteach mark "{out}" --merge "{path}"'
                )
    return notes


def _filled_in(marks: Marks, room: Classroom) -> Iterator[tuple[Student, Part, Mark]]:
    typed = marks.typed()
    for student in room.students:
        for part in room.parts:
            if (student.key, part.name) in typed:
                yield student, part, marks.of(student, part)


def _adds_nothing(mark: Mark, other: Mark) -> bool:
    return mark.value in (None, other.value) and mark.comment in ("", other.comment)


def _shown(mark: Mark) -> str:
    number = spreadsheets.shown(mark.value) or "no mark"
    return f"{number} ({mark.comment!r})" if mark.comment else number


def _digest(student: Student, part: Part, mark: Mark) -> str:
    facts = student.key, part.name, mark.value, mark.comment
    return hashlib.sha256(ascii(facts).encode()).hexdigest()[:16]


def _offered(out: Path) -> set[str]:
    path = out / store.FOLDER / _OFFERED
    return set(path.read_text("ascii", "replace").split()) if path.exists() else set()
