"""Finding the one column of a gradebook that is this set's, and making sure that it takes points."""

import math
import re

from turbteach._grading.intake.platforms import BLACKBOARD, CANVAS, MOODLE
from turbteach._grading.marks import spreadsheets
from turbteach._grading.marks.gradebook_file import COLUMN_ID, GradebookFile
from turbteach._grading.marks.spreadsheets import Row, comparable

#: What Blackboard's header says of a column, as in "[Total Pts: 20 Score]".
_DISPLAY = re.compile(r"\[(?P<before>[^\[\]\d]*)(?P<maximum>[\d.,]+)(?P<display>[^\[\]]*)\] ?\|")
_POINTS = {"", "score", "points", "note", "punktzahl", "puntuación", "pontuação", "punteggio"}
_NOT_POINTS = re.compile(r"p(er|our|or|ro)[cz]ent|%|letter|text|/", re.IGNORECASE)
#: Moodle's answer under "Grade can be changed", in its commoner languages.
_NO = re.compile(
    "no|nein|non|nee|nej|nei|não|nie|ne|ei|nem|nu|hayır|tidak|không|όχι|нет|ні|لا|לא|否|いいえ|아니오",
    re.IGNORECASE,
)


class MarkColumn:
    def __init__(
        self, book: GradebookFile, named: str | None, set_name: str, assignments: set[str]
    ) -> None:
        """``assignments`` holds the titles that the export itself gives."""
        self._book, self._is_named = book, bool(named)
        if book.platform == MOODLE:
            self._refuse_a_scale()
        self.at = self._named(named) if named else self._found(set_name, assignments)
        self.header = book.header[self.at].strip()
        self._require_points()
        #: As the file writes it, which also shows its decimal mark.
        self.maximum_as_written = self._maximum()
        self.maximum = spreadsheets.number(self.maximum_as_written, math.inf)

    def why_skipped(self, row: Row, total: float) -> str:
        """Why the platform would not take this mark, or should not. It is empty if all is well."""
        old = row[self.at].strip().upper()
        if old == "EX":
            return "they are excused"
        if old == "N/A":
            return "this assignment is not given to them"
        if self._book.platform == MOODLE:
            if any(_NO.fullmatch(row[at].strip()) for at in self._lock_columns()):
                return "Moodle has locked their grade, and would skip it"
            if self.maximum is not None and total > self.maximum:
                return "their mark is above the assignment's maximum, and Moodle would skip it"
        return ""

    def _lock_columns(self) -> list[int]:
        """In a translated worksheet, it follows the maximum or the marking workflow's state."""
        if (at := self._book.column("Grade can be changed")) is not None:
            return [at]
        return [self.at + 2, self.at + 3]

    def _choices(self) -> dict[int, str]:
        """The columns that take marks, by their titles."""
        book = self._book
        headers = dict(enumerate(map(str.strip, book.header.cells)))
        if ending := COLUMN_ID.get(book.platform):
            return {at: ending.sub("", text) for at, text in headers.items() if ending.search(text)}
        if (at := book.column("Grade")) is not None:
            return {at: headers[at]}
        if book.column("Identifier") is not None and book.column("Maximum Grade") is None:
            return {at: text for at, text in headers.items() if self._is_named and at > 1}
        return {at - 1: headers[at - 1] for at in self._moodle_maxima()}

    def _named(self, column: str) -> int:
        choices, wanted = self._choices(), comparable(column)
        for found in (
            [at for at in choices if self._book.header[at].strip() == column.strip()],
            [at for at, title in choices.items() if comparable(title) == wanted],
            [at for at in choices if _has_words(self._book.header[at], column)],
        ):
            if len(found) == 1:
                return found[0]
        raise self._unsure(f"no one column that takes marks is called {column!r}")

    def _found(self, set_name: str, assignments: set[str]) -> int:
        choices = self._choices()
        if self._book.platform == MOODLE and choices:  # a worksheet is one assignment's alone
            return max(choices)
        titles = {comparable(title) for title in assignments or {set_name}}
        found = [at for at, title in choices.items() if comparable(title) in titles]
        if not found and not assignments and re.match(r"\d\d-", set_name):
            found = [at for at, title in choices.items() if self._is_our_sets(at, title, set_name)]
        if len(found) != 1:
            raise self._unsure(f"I cannot tell which column is for {set_name}")
        return found[0]

    def _is_our_sets(self, at: int, title: str, set_name: str) -> bool:
        number = rf"[\W_]*0*{int(set_name[:2])}(?![\w.])"
        if _has_words(title, set_name) or re.search(rf"(?i)\b(set|ps|pset){number}", title):
            return True
        # A lecturer's third homework need not be set 03, so such a column must at least be empty.
        has_marks = any(re.match(r"\s*\d", row[at]) for row in self._book.people)
        return bool(re.search(rf"(?i)\b(homework|hw|sheet){number}", title)) and not has_marks

    def _unsure(self, problem: str) -> ValueError:
        titles = ", ".join(repr(self._book.header[at].strip()) for at in self._choices())
        if titles:
            advice = f"name it with --column, if it is one of {titles}"
        else:
            advice = "create the assignment, graded in points, and download the file again"
        return ValueError(f"{self._book.path}: {problem}; {advice}")

    def _moodle_maxima(self) -> list[int]:
        """The headers may be translated, but the maximum is one number throughout."""
        if (at := self._book.column("Maximum Grade")) is not None:
            return [at]
        return [at for at, text in self._uniform().items() if re.fullmatch(r"\d+([.,]\d+)?", text)]

    def _uniform(self) -> dict[int, str]:
        """What each column holds that is the same for everyone."""
        columns = range(2, len(self._book.header.cells))
        cells = {at: {row[at].strip() for row in self._book.people} for at in columns}
        return {at: found.pop() for at, found in cells.items() if len(found) == 1}

    def _refuse_a_scale(self) -> None:
        book = self._book
        is_translated = book.column("Grade") is None
        has_a_list = any("\n" in text for text in self._uniform().values())
        if book.column("Scale") is not None or (is_translated and has_a_list):
            raise ValueError(
                f"{book.path}: this assignment is graded on a scale, so Moodle would skip every "
                "mark in points; set its grade type to Point, and download the worksheet again"
            )

    def _require_points(self) -> None:
        book, where = self._book, f"{self._book.path}: the column {self.header!r}"
        if book.platform == CANVAS:
            for cell in (row[self.at].strip() for row in book.people):
                if cell.upper() not in ("", "EX", "N/A") and not re.fullmatch(r"-?[\d.,]+", cell):
                    raise ValueError(
                        f"{where} holds grades such as {cell!r}, and not points; have Canvas "
                        "display this grade as Points, and export the gradebook again"
                    )
        elif book.platform == BLACKBOARD and (found := _DISPLAY.search(self.header)):
            display = found["display"].strip()
            if "up to" in found["before"]:
                raise ValueError(f"{where} is calculated from others; name another with --column")
            if _NOT_POINTS.search(display):
                raise ValueError(
                    f"{where} shows marks as {display}, and not as points; set its Primary Display "
                    "to Score, and download the file again"
                )
            if display.casefold() not in _POINTS and not self._is_named:
                raise ValueError(
                    f"{where} shows marks as {display}, and I cannot tell whether that means "
                    "points; if it does, name the column with --column"
                )

    def _maximum(self) -> str:
        book = self._book
        if book.platform == BLACKBOARD:
            found = _DISPLAY.search(self.header)
            return found["maximum"] if found else ""
        if book.platform == CANVAS:
            cells = [row[self.at] for row in book.rows if not book.id_of(row)]
        else:
            cells = [row[at] for at in self._moodle_maxima()[-1:] for row in book.people]
        return next((cell.strip() for cell in cells if re.match(r"\s*\d", cell)), "")


def _has_words(title: str, wanted: str) -> bool:
    """Whole words only, so that "Set 1" is not found in "Set 10"."""
    pattern = r"[\W_]*".join(re.findall(r"[^\W_]+", wanted))
    return bool(pattern and re.search(rf"(?i)(?<![^\W_]){pattern}(?![^\W_]|\.\d)", title))
