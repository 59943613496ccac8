"""A made-up class, as each platform would export it: for the tests and the benchmark.

The layouts follow the platforms' published sources and other tools' readers, not a live export.
"""

import base64
import csv
import io
import json
import zipfile
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
from PIL import Image, ImageDraw

from support import ROOT

NAME = "01-turbulent-flow"
PARTS = ("1a", "1b", "2a", "2b", "3a", "4a", "4b")
PLATFORMS = ("moodle", "canvas", "blackboard", "gradescope")
LITTER = ("__MACOSX/._x.ipynb", ".DS_Store", "Thumbs.db", f".ipynb_checkpoints/{NAME}.ipynb")


class Student(NamedTuple):
    first: str
    last: str
    number: int
    attempts: list[bytes]  #: the earliest first
    is_late: bool = False
    file: str = f"{NAME}.ipynb"

    @property
    def name(self) -> str:
        return f"{self.first} {self.last}"


def submission(student_id: str, answered: tuple[str, ...] = PARTS, **sources: str) -> Any:
    """The exercise, with some answers copied from the master and some cells rewritten."""
    notebook = nbformat.read(ROOT / "exercises" / f"{NAME}.ipynb", 4)
    master = nbformat.read(ROOT / "solutions" / f"{NAME}.ipynb", 4)
    solved = {cell.id: cell.source for cell in master.cells}
    for cell in notebook.cells:
        if cell.id.endswith("-answer") and cell.id[3:5] in answered:
            lines = solved[cell.id].splitlines()
            cell.source = "\n".join(line for line in lines if "SOLUTION" not in line)
        if cell.id.endswith("student-id"):
            cell.source = f"student_id = {student_id!r}"
        cell.source = sources.get("cell_" + cell.id[3:].replace("-", "_"), cell.source)
    return notebook


def saved(notebook: Any) -> bytes:
    return json.dumps(notebook).encode()


def sketch() -> dict[str, str]:
    picture, data = Image.new("RGB", (240, 120), "white"), io.BytesIO()
    ImageDraw.Draw(picture).line([(10, 60), (60, 25), (120, 45), (230, 110)], "navy", 3)
    picture.save(data, "png")
    return {"image/png": base64.b64encode(data.getvalue()).decode()}


def students() -> list[Student]:
    """Their automatic marks are 17, 15, 15 and none. The second Alex Kim's first attempt has 0."""
    prose = (
        "Blasius is **within 3%** from $\\mathrm{Re} = 10^4$ to $10^5$. The pump is too small:\n\n"
        "$$\\frac{f_\\text{Blasius}}{f} \\propto \\mathrm{Re}^{-1/4}\\,(\\ln \\mathrm{Re})^2$$\n\n"
        "![my sketch](attachment:image.png)"
    )
    zoe = submission("s101", cell_4b=prose)
    next(cell for cell in zoe.cells if cell.id == "01-4b").attachments = {"image.png": sketch()}
    script = '<script>window.ran = 1</script><img src=x onerror="window.ran = 1"> Too small.'
    alex, other = (
        submission(number, cell_2b_answer="f_Re = 96 / (1 - s)", cell_4b=text)
        for number, text in (("s102", script), ("s103", "A larger coefficient would mend it."))
    )
    return [
        Student("Zoë", "Müller", 101, [saved(zoe)]),
        Student("Alex", "Kim", 102, [saved(alex)]),
        Student("Alex", "Kim", 103, [saved(submission("s103", ())), saved(other)], is_late=True),
        Student("Bo", "Li", 104, [b"%PDF-1.7"], file="scan.pdf"),
    ]


def files(platform: str, group: list[Student]) -> dict[str, bytes]:
    found, records = dict.fromkeys(LITTER, b"litter"), ""
    for student in group:
        latest, number = student.attempts[-1], student.number
        if platform == "moodle":
            found[f"{student.name}_{number}_assignsubmission_file/{student.file}"] = latest
        elif platform == "gradescope":
            found[f"assignment_7_export/submission_{5000 + number}/{student.file}"] = latest
            records += (
                f"submission_{5000 + number}:\n  :submitters:\n  - :name: {student.name}\n"
                f"    :sid: '{number}'\n    :email: s{number}@example.edu\n"
            )
            found["assignment_7_export/submission_metadata.yml"] = records.encode()
        for attempt, data in enumerate(student.attempts):
            if platform == "canvas":
                who = (student.last + student.first).lower() + ("_LATE" if student.is_late else "")
                file = student.file.replace(".", f"-{attempt}." if attempt else ".")
                found[f"{who}_{number}_{9000 + 10 * number + attempt}_{file}"] = data
            elif platform == "blackboard":
                head = f"Problem set 1_{number}_attempt_2026-10-0{attempt + 2}-17-30-00"
                found[f"{head}_{student.file}"] = data
                found[f"{head}.txt"] = f"Name: {student.name} ({number})\nFiles:\n".encode()
    return found


def zipped(contents: dict[str, bytes]) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return data.getvalue()


def gradebook(platform: str, group: list[Student]) -> bytes:
    """With one more student, who handed in nothing."""
    everyone = [*group, Student("Ida", "Idle", 99, [])]
    if platform == "moodle":
        header = (
            "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed"
        )
        rows = [[*header.split(","), "Last modified (grade)", "Feedback comments"]]
        for s in everyone:
            who = [f"Participant {s.number}", s.name, f"s{s.number}@example.edu"]
            rows.append([*who, "Submitted for grading", "", "20.00", "Yes", "-", ""])
    elif platform == "canvas":
        header = "Student,ID,SIS User ID,Section,Quiz 1 (71),Problem set 1 (72),Current Score"
        rows = [
            header.split(","),
            ["    Points Possible", "", "", "", "5.00", "20.00", "(read only)"],
        ]
        for s in everyone:
            rows.append(
                [f"{s.last}, {s.first}", str(s.number), f"00{s.number}", "A", "4.50", "", "90.00"]
            )
    else:
        columns = ["Quiz 1 [Total Pts: 5 Score] |71", "Problem set 1 [Total Pts: 20 Score] |72"]
        rows = [["Last Name", "First Name", "Username", "Student ID", *columns]]
        rows += [
            [s.last, s.first, str(s.number), f"00{s.number}", "4.50", "Needs Grading"]
            for s in everyone
        ]
    text = io.StringIO()
    quoting = csv.QUOTE_ALL if platform == "blackboard" else csv.QUOTE_MINIMAL
    csv.writer(text, quoting=quoting, lineterminator="\n").writerows(rows)
    return text.getvalue().encode("utf-8-sig")


def write(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    group = students()
    for platform in PLATFORMS:
        (folder / f"{platform}.zip").write_bytes(zipped(files(platform, group)))
        if platform != "gradescope":
            (folder / f"{platform}.csv").write_bytes(gradebook(platform, group))
