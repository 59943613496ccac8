"""A platform's own CSV: which platform's it is, and where it keeps IDs and names."""

import re
from pathlib import Path

from turbteach._grading.intake.platforms import BLACKBOARD, CANVAS, MOODLE
from turbteach._grading.marks.spreadsheets import Row, Spreadsheet, comparable_id

#: The ends of the headers that take marks, such as "Set 3 (1204)" and "Set 3 [Total Pts: 20 Score] |1204".
COLUMN_ID = {
    CANVAS: re.compile(r" \(\d+\)$"),
    BLACKBOARD: re.compile(r"( ?\[[^\[\]]*\])? ?\|\d+$"),
}
_WANTED = "the columns of Moodle's grading worksheet, or of Canvas's or Blackboard's gradebook"
_NAMES = ("Full name", "Student", "Last Name", "First Name")


class GradebookFile(Spreadsheet):
    def __init__(self, path: Path) -> None:
        super().__init__(path.read_bytes(), path, lambda names: sum(map(bool, names)) > 2, _WANTED)
        self.platform, self.id_at = self._recognise()
        #: The rows that are people, and not the points possible or the like.
        self.people = [row for row in self.rows if self.id_of(row)]
        self.names_at = [at for name in _NAMES if (at := self.column(name)) is not None]
        if not self.names_at:  # the headers are translated
            self.names_at = [1] if self.platform == MOODLE else list(range(self.id_at))

    def _recognise(self) -> tuple[str, int]:
        if self.column("Section") is not None and (at := self.column("ID")) is not None:
            return CANVAS, at
        if (at := self.column("Identifier")) is not None:
            return MOODLE, at
        if any(COLUMN_ID[BLACKBOARD].search(cell.strip()) for cell in self.header.cells):
            at = self.column("Username")
            return BLACKBOARD, 2 if at is None else at  # it is third in every language
        first = [row[0].strip() for row in self.rows if row[0].strip()]
        if first and all(re.fullmatch(r"\D+\d+", cell) for cell in first):  # "Teilnehmer/in12345"
            return MOODLE, 0
        raise ValueError(
            f"{self.path} is not Moodle's grading worksheet, or Canvas's or Blackboard's gradebook "
            "with its columns' IDs; download it again, and give it unchanged"
        )

    def id_of(self, row: Row) -> str:
        cell = row[self.id_at].strip()
        return comparable_id(re.sub(r"^\D*", "", cell) if self.platform == MOODLE else cell)

    def name_of(self, row: Row) -> str:
        return ", ".join(filter(None, (row[at].strip() for at in self.names_at)))

    def email_of(self, row: Row) -> str:
        """By its form, since the header may be translated."""
        cells = (cell.strip().casefold() for cell in row.cells)
        return next((cell for cell in cells if re.fullmatch(r"[^\s@<>;]+@[^\s@<>;]+", cell)), "")

    def label_of(self, row: Row) -> str:
        return f"{self.name_of(row)} ({row[self.id_at].strip()})"
