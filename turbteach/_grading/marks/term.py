"""One table for a term, from each set's ``totals.csv``."""

import math
import statistics
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from pathlib import Path

from turbteach._grading import store
from turbteach._grading.intake.platforms import MOODLE
from turbteach._grading.marks import graded_folders, marks_file, merging, spreadsheets, totals
from turbteach._grading.marks.people import names_agree
from turbteach._grading.marks.spreadsheets import comparable, comparable_id


@dataclass(frozen=True, eq=False)
class _Entry:
    name: str
    platform: str
    platform_id: str
    typed_id: str
    total: float | None
    is_late: bool
    has_changed: bool
    email: str = ""

    @property
    def lasting_id(self) -> str:
        """Moodle numbers each assignment afresh, so its numbers mean nothing across sets."""
        return "" if self.platform == MOODLE else comparable_id(self.platform_id)


#: What shows two rows to be one student's, the surest first. A name alone comes last.
_EVIDENCE: list[Callable[[_Entry], tuple[Hashable, ...]]] = [
    lambda entry: (entry.platform, entry.lasting_id),
    lambda entry: (comparable(entry.name), entry.platform or "by hand", entry.lasting_id),
    lambda entry: (comparable(entry.name), "email", entry.email),
    lambda entry: (comparable(entry.name), entry.typed_id),
    lambda entry: (comparable(entry.name),),
]
#: Rows that a lecturer may have added in a spreadsheet.
_NOT_STUDENTS = ("", "total", "totals", "sum", "average", "mean", "median")


def table(folders: list[Path]) -> tuple[bytes, list[str]]:
    """The table, and what the lecturer should know."""
    folders = list({folder.resolve(): folder for folder in folders}.values())
    names = [folder.resolve().name for folder in folders]
    if len(set(names)) < len(names):
        names = [folder.as_posix() for folder in folders]
    people: list[dict[str, _Entry]] = []
    notes: list[str] = []
    sets, maxima = zip(*(_read(folder, notes) for folder in folders), strict=True)
    most = sum(maxima)
    counts = (Counter(comparable(entry.name) for entry in entries) for entries in sets)
    shared_names = {name for count in counts for name in count if count[name] > 1}
    for name, entries in zip(names, sets, strict=True):
        _join(people, name, entries, shared_names)

    for name, entries in zip(names, sets, strict=True):
        is_apart = len(sets) > 1 and all(len(person) == 1 for person in people if name in person)
        if is_apart and entries[0].platform == MOODLE:
            notes.append(
                f"Warning: nobody in {name} is in another set. If it was handed in by groups, grade "
                "it again with --gradebook, which shows their members."
            )

    namesakes = Counter(comparable([*person.values()][-1].name) for person in people)
    rows = []
    for person in people:
        last = [*person.values()][-1]
        lists = {
            "nothing handed in for": [name for name in names if name not in person],
            "not complete in": [name for name in person if person[name].total is None],
            "late in": [name for name in person if person[name].is_late],
            f"{totals.CHANGED} in": [name for name in person if person[name].has_changed],
        }
        status = [f"{what} {', '.join(sets)}" for what, sets in lists.items() if sets]
        status += _differences(list(person.values()))
        if namesakes[comparable(last.name)] > 1:
            status.append("another row has this name")
        points = [person[name].total if name in person else None for name in names]
        total = None if lists["not complete in"] else sum(filter(None, points))
        rows.append(
            [
                last.name,
                next((e.platform_id for e in reversed(person.values()) if e.platform_id), ""),
                next((e.typed_id for e in reversed(person.values()) if e.typed_id), ""),
                *points,
                total,
                most,
                "; ".join(status) or "ok",
            ]
        )
    rows.sort(key=lambda row: comparable(str(row[0])))
    notes.append(
        f"{len(rows)} students, of whom {sum(row[-1] != 'ok' for row in rows)} have a note."
    )
    return spreadsheets.new(
        ["student", "platform_id", "id", *names, "total", "max_total", "status"], rows
    ), notes


def _differences(entries: list[_Entry]) -> list[str]:
    """What the lecturer may want to check, in rows that we have taken for one student's."""
    notes = []
    typed = list(dict.fromkeys(entry.typed_id for entry in entries if entry.typed_id))
    if len(typed) > 1:
        notes.append(f"typed different IDs: {', '.join(typed)}")
    names = {entry.name: None for entry in entries if not names_agree(entry.name, entries[-1].name)}
    if names.keys() - {entries[-1].name, comparable_id(entries[-1].platform_id)}:
        notes.append(f"has the same platform ID as {', '.join(names)}")
    return notes


def _read(folder: Path, notes: list[str]) -> tuple[list[_Entry], float]:
    path, kept = folder / totals.FILE, folder / store.FOLDER
    data = path.read_bytes() if path.exists() else None
    if data is None or (kept / totals.FILE).exists():
        room = graded_folders.classroom(folder)
        current = totals.table(room, totals.of_class(room, marks_file.read(folder, room)))
        if data and _is_outdated(kept / totals.FILE, current):
            notes.append(
                f"Warning: {path} lacks your latest marks; run 'turbteach grade' again for it."
            )
        notes += merging.unmerged_copies(folder, room)
        data = data or current
    sheet = spreadsheets.read(path, "student", "total", "max_total", data=data)
    entries, maxima = [], []
    for row in sheet.rows:
        name, total, out_of = (
            sheet.get(row, column) for column in ("student", "total", "max_total")
        )
        if comparable(name) in _NOT_STUDENTS and not sheet.get(row, "file"):
            continue
        points, maximum = (spreadsheets.number(cell, math.inf) for cell in (total, out_of))
        if maximum is None or (total and points is None):
            raise ValueError(f"{path}, row {row.number}: total and max_total must be numbers")
        platform, number, typed, late = (
            sheet.get(row, c) for c in ("platform", "platform_id", "id", "late")
        )
        has_changed = bool(sheet.get(row, "answer_changed"))
        if sheet.column("answer_changed") is None:  # release 0.2.0 said so only in the status
            has_changed = "answer changed after marking" in sheet.get(row, "status")
        is_late = late.lower() == "yes"
        if sheet.get(row, "awaits_choice"):
            points = None
            notes.append(f"Warning: in {folder}, choose {name}'s notebook with 'grade --count'.")
        entry = _Entry(
            name, platform, number, typed, points, is_late, has_changed, sheet.get(row, "email")
        )
        entries += _members(entry, sheet.get(row, "members")) or [entry]
        maxima.append(maximum)
    if not entries:
        raise ValueError(f"{path} names no student; run 'turbteach grade' again")
    return entries, statistics.mode(maxima)


def _members(group: _Entry, members: str) -> list[_Entry]:
    """The group's number, and the ID that it typed, are no member's own."""
    people = (member.removesuffix(">").partition(" <") for member in members.split("; ") if member)
    return [
        replace(group, name=name, platform_id="", typed_id="", email=email)
        for name, _, email in people
    ]


def _is_outdated(kept: Path, current: bytes) -> bool:
    """Only the columns that it has are compared, since an earlier release wrote fewer."""
    old, new = spreadsheets.read(kept), spreadsheets.read(kept, data=current)
    then, now = (
        [[table.get(row, column) for column in old.header.cells] for row in table.rows]
        for table in (old, new)
    )
    return then != now


def _join(
    people: list[dict[str, _Entry]], set_name: str, entries: list[_Entry], shared_names: set[str]
) -> None:
    for evidence in _EVIDENCE:
        known: dict[tuple, dict[int, dict[str, _Entry]]] = defaultdict(dict)
        new = defaultdict(list)
        for person in (person for person in people if set_name not in person):
            for entry in person.values():
                known[evidence(entry)][id(person)] = person
        for entry in entries:
            new[evidence(entry)].append(entry)
        for clue, (entry, *twins) in new.items():
            if twins or len(known[clue]) != 1 or not all(clue):
                continue
            [person] = known[clue].values()
            may_be_a_namesake = len(clue) == 1 and clue[0] in shared_names
            is_another = any(_have_different_ids(entry, other) for other in person.values())
            if set_name not in person and not may_be_a_namesake and not is_another:
                person[set_name] = entry
        joined = {person.get(set_name) for person in people}
        entries = [entry for entry in entries if entry not in joined]
    people += [{set_name: entry} for entry in entries]


def _have_different_ids(one: _Entry, other: _Entry) -> bool:
    """The ID in a notebook does not count, since a student may mistype it."""
    ids = {one.lasting_id, other.lasting_id} - {""}
    emails = {one.email, other.email} - {""}
    return (one.platform == other.platform and len(ids) > 1) or len(emails) > 1
