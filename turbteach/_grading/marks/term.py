"""One table for a term, from each set's ``totals.csv``."""

import math
import statistics
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from pathlib import Path

from turbteach._grading import store
from turbteach._grading.intake.platforms import MOODLE
from turbteach._grading.marks import graded_folders, marks_file, spreadsheets, totals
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


#: What shows two rows to be one student's, the surest first. Moodle numbers each assignment afresh.
_EVIDENCE: list[Callable[[_Entry], tuple[Hashable, ...]]] = [
    lambda entry: (comparable(entry.name), comparable_id(entry.platform_id)),
    lambda entry: (entry.platform, comparable_id(entry.platform_id)),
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
    most = 0.0
    for name, folder in zip(names, folders, strict=True):
        entries, out_of = _read(folder, notes)
        most += out_of
        _join(people, name, entries)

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
        if namesakes[comparable(last.name)] > 1:
            status.append("another row has this name")
        points = [person[name].total if name in person else None for name in names]
        total = None if lists["not complete in"] else sum(filter(None, points))
        rows.append(
            [
                last.name,
                last.platform_id,
                last.typed_id,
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
        entries.append(_Entry(name, platform, number, typed, points, is_late, has_changed))
        maxima.append(maximum)
    if not entries:
        raise ValueError(f"{path} names no student; run 'turbteach grade' again")
    return entries, statistics.mode(maxima)


def _is_outdated(kept: Path, current: bytes) -> bool:
    """Only the columns that it has are compared, since an earlier release wrote fewer."""
    old, new = spreadsheets.read(kept), spreadsheets.read(kept, data=current)
    then, now = (
        [[table.get(row, column) for column in old.header.cells] for row in table.rows]
        for table in (old, new)
    )
    return then != now


def _join(people: list[dict[str, _Entry]], set_name: str, entries: list[_Entry]) -> None:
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
            is_a_namesake = len(clue) == 1 and any(_differ(entry, e) for e in person.values())
            if set_name not in person and not is_a_namesake:
                person[set_name] = entry
        joined = {person.get(set_name) for person in people}
        entries = [entry for entry in entries if entry not in joined]
    people += [{set_name: entry} for entry in entries]


def _differ(one: _Entry, other: _Entry) -> bool:
    """Whether two rows with one name have IDs that set them apart."""
    has_lasting_ids = (
        one.platform == other.platform != MOODLE and one.platform_id and other.platform_id
    )
    return bool(has_lasting_ids or (one.typed_id and other.typed_id))
