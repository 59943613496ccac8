"""Filling in Moodle's, Canvas's or Blackboard's own CSV, with every other cell left as it was."""

import math
from collections import defaultdict
from pathlib import Path

from turbteach._grading.faults import Kind
from turbteach._grading.intake import platforms
from turbteach._grading.intake.platforms import GRADESCOPE, MOODLE, Handin
from turbteach._grading.marks import gradebook_rows, spreadsheets
from turbteach._grading.marks.gradebook_columns import MarkColumn
from turbteach._grading.marks.gradebook_file import GradebookFile
from turbteach._grading.marks.totals import Total
from turbteach._grading.records import Student
from turbteach._notebooks.whole_files import write_whole

FILE = "upload.csv"


class Gradebook:
    def __init__(
        self, path: Path, column: str | None, set_name: str, handins: list[Handin]
    ) -> None:
        self._book = book = GradebookFile(path)
        others = {handin.platform for handin in handins} - {"", GRADESCOPE}
        if others and book.platform not in others:
            raise ValueError(
                f"{path} is {book.platform}'s, but the submissions are {others.pop()}'s"
            )
        if any(platforms.is_anonymous(handin.platform, handin.platform_id) for handin in handins):
            raise ValueError(
                "this export was made with Canvas's anonymous marking, so its names fit no row of "
                f"{path}. Grade and mark it without --gradebook. Then turn anonymous marking off, "
                "download the submissions again, and grade those with the same --out, which keeps "
                "your marks"
            )
        assignments = {handin.assignment for handin in handins} - {""}
        self._column = MarkColumn(book, column, set_name, assignments)

    def introduce(self, students: list[Student]) -> None:
        """Give each student the name that the gradebook has for them, and each group its members."""
        pairings = gradebook_rows.pair(self._book, students)
        for student in students:
            pairing = pairings[student.key]
            people = [(self._book.name_of(row), self._book.email_of(row)) for row in pairing.rows]
            if pairing.is_a_group:
                student.members = [f"{name} <{email}>" if email else name for name, email in people]
            elif people and student.platform == MOODLE:
                student.email = people[0][1]
            elif people and student.platform == self._book.platform:
                is_squeezed = " " not in student.name
                student.gradebook_name = people[0][0] if is_squeezed else ""

    def fill(self, out: Path, totals: list[Total], most: float) -> list[str]:
        """Write ``upload.csv``, and return what the lecturer should know."""
        book, column = self._book, self._column
        pairings = gradebook_rows.pair(book, [total.student for total in totals])
        matched = {row for pairing in pairings.values() for row in pairing.rows}
        if not matched:
            first = totals[0].student
            raise ValueError(
                f"nobody who handed in could be matched in {book.path}; is it this assignment's? "
                f"For {first.label}, {pairings[first.key].why_not}"
            )
        lists: dict[str, list[str]] = defaultdict(list)
        filled = 0
        for total in totals:
            pairing = pairings[total.student.key]
            if not pairing.rows:
                lists["Not matched in the gradebook, so enter these yourself"].append(
                    f"{total.student.label}, since {pairing.why_not}"
                )
            for row in pairing.rows:
                who = book.label_of(row) if pairing.is_a_group else total.student.label
                if total.total is None:
                    lists["Left as they were, since their marks are not complete"].append(who)
                elif total.student.has(Kind.UNDECIDED):
                    lists["Left as they were, until you choose a file with --count"].append(who)
                elif reason := column.why_skipped(row, total.total):
                    lists[f"Left as they were, since {reason}"].append(who)
                else:
                    old = row[column.at].strip()
                    if spreadsheets.number(old, math.inf) not in (None, total.total):
                        lists["A different mark was replaced for"].append(f"{who}, who had {old}")
                    row[column.at] = self._written(total.total)
                    filled += 1
        for row in book.people:
            if row not in matched:
                lists["In the gradebook, with no work matched"].append(book.label_of(row))

        write_whole(out / FILE, book.to_bytes())
        notes = [
            f"{out / FILE} has {filled} marks for {book.platform}, in the column {column.header!r}."
        ]
        if column.maximum not in (None, most):
            notes.append(
                f"Warning: that column is out of {column.maximum_as_written}, and the set is out of "
                f"{most:g}. Marks are not scaled, so make the assignment's maximum {most:g}, "
                "download the gradebook again, and give that."
            )
        return notes + [f"{title}: {'; '.join(found)}." for title, found in lists.items()]

    def _written(self, total: float) -> str:
        maximum = self._column.maximum_as_written
        is_comma = "," in maximum or (self._book.delimiter == ";" and "." not in maximum)
        return spreadsheets.shown(total).replace(".", "," if is_comma else ".")
