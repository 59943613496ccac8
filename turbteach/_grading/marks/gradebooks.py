"""Filling in Moodle's, Canvas's or Blackboard's own CSV, with every other cell left as it was."""

import math
import re
from collections import Counter, defaultdict
from pathlib import Path

from turbteach._grading.intake.platforms import BLACKBOARD, CANVAS, GRADESCOPE, MOODLE, Handin
from turbteach._grading.marks import spreadsheets
from turbteach._grading.marks.spreadsheets import Row, Spreadsheet, comparable, comparable_id
from turbteach._grading.marks.totals import Total
from turbteach._grading.records import Student
from turbteach._notebooks.whole_files import write_whole

FILE = "upload.csv"
#: The ends of the headers that take marks, such as "Set 3 (1204)" and "Set 3 [Total Pts: 20 Score] |1204".
_COLUMN_ID = {
    CANVAS: re.compile(r" \(\d+\)$"),
    BLACKBOARD: re.compile(r"( ?\[[^\[\]]*\])? ?\|\d+$"),
}
_OTHER_IDS = ("SIS User ID", "SIS Login ID", "Student ID", "ID number", "Username", "Email address")


class Gradebook:
    def __init__(
        self, path: Path, column: str | None, set_name: str, handins: list[Handin]
    ) -> None:
        wanted = (
            "the columns of Moodle's grading worksheet, or of Canvas's or Blackboard's gradebook"
        )
        self.sheet = Spreadsheet(
            path.read_bytes(), path, lambda names: sum(map(bool, names)) > 2, wanted
        )
        self.platform, self._id_at = self._recognise()
        others = {handin.platform for handin in handins} - {"", GRADESCOPE}
        if others and self.platform not in others:
            raise ValueError(
                f"{path} is {self.platform}'s, but the submissions are {others.pop()}'s"
            )
        assignments = [set_name, *(handin.assignment for handin in handins)]
        titles = set(map(comparable, assignments)) - {""}
        self._mark_at = self._named(column) if column else self._guessed(set_name, titles)

    def _recognise(self) -> tuple[str, int]:
        sheet = self.sheet
        if sheet.column("Section") is not None and (at := sheet.column("ID")) is not None:
            return CANVAS, at
        if (at := sheet.column("Identifier")) is not None:
            return MOODLE, at
        if any(map(_COLUMN_ID[BLACKBOARD].search, map(str.strip, sheet.header.cells))):
            at = sheet.column("Username")
            return BLACKBOARD, 2 if at is None else at  # it is third in every language
        first = [row[0].strip() for row in sheet.rows if row[0].strip()]
        if first and all(re.fullmatch(r"\D+\d+", cell) for cell in first):  # "Teilnehmer/in12345"
            return MOODLE, 0
        raise ValueError(
            f"{sheet.path} is not Moodle's grading worksheet, or Canvas's or Blackboard's gradebook "
            "with its columns' IDs; download it again, and give it unchanged"
        )

    def _choices(self) -> dict[int, str]:
        """The columns that take marks, by their titles."""
        ending = _COLUMN_ID.get(self.platform)
        cells = enumerate(map(str.strip, self.sheet.header.cells))
        return {
            at: ending.sub("", cell) if ending else cell
            for at, cell in cells
            if not ending or ending.search(cell)
        }

    def _named(self, column: str) -> int:
        headers = dict(enumerate(self.sheet.header.cells))
        for found in (
            [at for at, header in headers.items() if header.strip() == column.strip()],
            [
                at
                for at, title in self._choices().items()
                if comparable(title) == comparable(column)
            ],
            [at for at in self._choices() if comparable(column) in comparable(headers[at])],
        ):
            if len(found) == 1 and found[0] != self._id_at:
                return found[0]
        raise self._unsure(f"no one column is called {column!r}")

    def _guessed(self, set_name: str, titles: set[str]) -> int:
        if self.platform == MOODLE:
            at = self.sheet.column("Grade")
            if at is None and (at := self._moodle_maximum()):
                return at - 1
            if at is None:
                raise self._unsure("I cannot tell which column takes the marks")
            return at
        choices = self._choices()
        number = set_name[:2].lstrip("0") if re.match(r"\d\d-", set_name) else "none"
        numbered = re.compile(rf"(?i)\b(set|ps|pset|homework|hw|sheet)[\W_]*0*{number}(?![\d.])")
        for found in (
            list(choices),
            [at for at, title in choices.items() if comparable(title) in titles],
            [
                at
                for at, title in choices.items()
                if comparable(set_name) in comparable(title) or numbered.search(title)
            ],
        ):
            if len(found) == 1:
                return found[0]
        raise self._unsure("I cannot tell which column takes the marks")

    def _unsure(self, problem: str) -> ValueError:
        titles = ", ".join(repr(self.sheet.header[at]) for at in self._choices())
        advice = (
            f"choose one of {titles} with --column"
            if titles
            else "create the assignment, and download it again"
        )
        return ValueError(f"{self.sheet.path}: {problem}; {advice}")

    def _moodle_maximum(self) -> int | None:
        """The headers are translated, but the maximum is the last column with one number throughout."""
        rows = [row for row in self.sheet.rows if self._id(row)]
        for at in reversed(range(2, len(self.sheet.header.cells))):
            cells = {row[at].strip() for row in rows}
            if len(cells) == 1 and re.fullmatch(r"\d+([.,]\d+)?", cells.pop()):
                return at
        return None

    def _maximum(self) -> str:
        """As the file writes it, which also shows its decimal mark."""
        if self.platform == BLACKBOARD:
            found = re.search(
                r"\[[^\[\]\d]*([\d.,]+)[^\[\]]*\] ?\|", self.sheet.header[self._mark_at]
            )
            return found[1] if found else ""
        at = self._mark_at if self.platform == CANVAS else self._moodle_maximum()
        rows = (row for row in self.sheet.rows if bool(self._id(row)) == (self.platform == MOODLE))
        return next((row[at].strip() for row in rows if at and re.match(r"\s*\d", row[at])), "")

    def _id(self, row: Row) -> str:
        cell = row[self._id_at]
        return comparable_id(re.sub(r"^\D*", "", cell.strip()) if self.platform == MOODLE else cell)

    def _rows(self, students: list[Student]) -> dict[str, Row]:
        """By the platform's own ID. Work from elsewhere is matched by any other ID, never by name."""
        own, other = defaultdict(list), defaultdict(list)
        columns = [at for name in _OTHER_IDS if (at := self.sheet.column(name)) is not None]
        for row in filter(self._id, self.sheet.rows):
            own[self._id(row)].append(row)
            for known in {comparable_id(row[at]) for at in columns} - {""}:
                other[known].append(row)
        found = {}
        for student in students:
            number = comparable_id(student.platform_id)
            if student.platform == self.platform:
                rows = own[number]
                if len(rows) > 1:  # usernames that differ only in their leading zeros
                    rows = [row for row in rows if row[self._id_at] == student.platform_id]
            elif student.platform:
                rows = other[number]
            else:  # a number in a name that somebody typed may be anything, so the name must agree
                words = set(map(comparable, student.name.split()))
                rows = [
                    r
                    for r in own[number] + other[number]
                    if words <= set(map(comparable, " ".join(r.cells).split()))
                ]
                rows = list(dict.fromkeys(rows)) or other[comparable_id(student.name)]
            if len(rows) == 1:
                found[student.key] = rows[0]
        claims = Counter(found.values())
        return {key: row for key, row in found.items() if claims[row] == 1}

    def fill(self, out: Path, totals: list[Total], most: float) -> list[str]:
        """Write ``upload.csv``, and return what the lecturer should know."""
        rows, maximum = self._rows([total.student for total in totals]), self._maximum()
        if not rows:
            raise ValueError(
                f"nobody who handed in is in {self.sheet.path}; is it this assignment's?"
            )
        is_comma = "," in maximum or (self.sheet.delimiter == ";" and "." not in maximum)
        lists: dict[str, list[str]] = defaultdict(list)
        filled = 0
        for total in totals:
            row, who = rows.get(total.student.key), total.student.label
            old = row[self._mark_at].strip() if row else ""
            if row is None:
                lists["Not matched in the gradebook"].append(who)
            elif total.total is None:
                lists["Left as they were, since their marks are not complete"].append(who)
            elif old.upper() == "EX":
                lists["Left as excused"].append(who)
            else:
                if spreadsheets.number(old, math.inf) not in (None, total.total):
                    lists["A different mark was replaced for"].append(f"{who}, who had {old}")
                row[self._mark_at] = spreadsheets.shown(total.total).replace(
                    ".", "," if is_comma else "."
                )
                filled += 1
        names = slice(1, 2) if self.platform == MOODLE else slice(0, self._id_at or 1)
        matched = set(rows.values())
        for row in (row for row in self.sheet.rows if self._id(row) and row not in matched):
            lists["In the gradebook, with no work matched"].append(
                f"{', '.join(row.cells[names])} ({row[self._id_at]})"
            )
        column = self.sheet.header[self._mark_at]
        write_whole(out / FILE, self.sheet.to_bytes())
        notes = [f"{out / FILE} has {filled} marks for {self.platform}, in the column {column!r}."]
        if maximum and spreadsheets.number(maximum, math.inf) not in (None, most):
            notes.append(
                f"Warning: that column is out of {maximum}, and the set is out of {most:g}. Marks are "
                f"not scaled, so make the assignment's maximum {most:g} before you upload."
            )
        return notes + [f"{title}: {'; '.join(found)}." for title, found in lists.items()]
