"""What grading leaves behind: a spreadsheet, a page of written answers, and feedback pages."""

import csv
import hashlib
import io
import itertools
import re
from collections import defaultdict
from pathlib import Path
from typing import Any
from urllib.parse import quote

import jinja2
from nbformat import NotebookNode

from turbteach._grading.batch import Graded, maximum_points
from turbteach._grading.masters import is_task, is_test, is_written, role
from turbteach._grading.submissions import readable

_PAGES = jinja2.Environment(loader=jinja2.PackageLoader(__package__), autoescape=True)


def write(out: Path, master: NotebookNode, results: list[Graded]) -> Path | None:
    """Write everything. If a different ``grades.csv`` was there, return where it was moved to."""
    (out / "feedback").mkdir(parents=True, exist_ok=True)
    worth = maximum_points(master)
    for graded in results:
        cells = [_shown(cell, graded) for cell in graded.cells if _is_worth_showing(cell)]
        _render("feedback.html", out / _page(graded), graded=graded, worth=worth, cells=cells)
    questions = [
        {
            "name": role(cell)["grade_id"],
            "points": role(cell).get("points", 0),
            "question": question,
            "model": "" if is_task(cell) else cell.source,
            "answers": [(g, quote(_page(g)), _written(g, role(cell)["grade_id"])) for g in results],
        }
        for cell, question in _with_questions(master)
    ]
    _render("written.html", out / "written.html", questions=questions)

    table, target, moved = _spreadsheet(worth, results), out / "grades.csv", None
    if target.exists() and target.read_bytes() != table:  # it may hold the lecturer's own marks
        names = (out / f"grades-earlier-{n}.csv" for n in itertools.count(1))
        moved = target.rename(next(name for name in names if not name.exists()))
    target.write_bytes(table)
    return moved


def _render(template: str, path: Path, **values: Any) -> None:
    path.write_text(readable(_PAGES.get_template(template).render(values)), encoding="utf-8")


def _page(graded: Graded) -> str:
    """A file name that is safe anywhere, and differs whenever the submission's does."""
    stem = re.sub(r"[^\w ()-]", "_", graded.file.removesuffix(".ipynb"))
    mark = hashlib.sha256(graded.file.encode()).hexdigest()[:6]
    return f"feedback/{stem.encode()[:150].decode(errors='ignore')}-{mark}.html"


def _problem(test_name: str) -> str:
    shipped = re.fullmatch(r"\d\d-(\d+)[a-z]", test_name)
    return f"problem_{shipped[1]}" if shipped else f"problem_{test_name}"


def _spreadsheet(worth: dict[str, float], results: list[Graded]) -> bytes:
    problems = list(dict.fromkeys(map(_problem, worth)))
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(
        ["file", "student", "id", "score", "max_score", *problems, "status", "feedback"]
    )
    for graded in results:
        points: dict[str, float] = defaultdict(float)
        for name, earned in graded.points.items():
            points[_problem(name)] += earned
        marks = [graded.score, sum(worth.values()), *(points[problem] for problem in problems)]
        writer.writerow(
            [
                *map(_as_text, (graded.file, graded.student, graded.student_id)),
                *(int(mark) if mark == int(mark) else round(mark, 6) for mark in marks),
                _as_text(graded.status),
                _page(graded),
            ]
        )
    return readable(text.getvalue()).encode("utf-8-sig")  # Excel needs the mark to read accents


def _as_text(value: str) -> str:
    """Guard what a spreadsheet would run as a formula, or alter as a number or a date."""
    formula = re.match(r"\s*[=+\-@＝＋－＠]|[\t\r\n]", value)
    altered = re.fullmatch(r"0\d+|\d{12,}|\d+e[+-]?\d+|\d+[./:,-][\d./:,-]+", value, re.IGNORECASE)
    return f"'{value}" if formula or altered else value


def _is_worth_showing(cell: NotebookNode) -> bool:
    return cell.cell_type == "code" or not role(cell).get("locked")


def _shown(cell: NotebookNode, graded: Graded) -> dict[str, Any]:
    """A cell as plain text and pictures. A test's source and tracebacks would reveal hidden tests."""
    name, texts, pictures = role(cell).get("grade_id", ""), [], []
    for output in cell.get("outputs", []):
        data = output.get("data", {})
        if re.fullmatch(r"[A-Za-z0-9+/=\s]+", str(data.get("image/png", ""))):
            pictures.append(data["image/png"])
        elif output.output_type != "error":
            texts.append(str(output.get("text") or data.get("text/plain", "")))
        elif not (output.evalue and any(output.evalue in text for text in texts)):
            texts.append(f"{output.ename}: {output.evalue}\n")
    return {
        "name": name,
        "points": graded.points.get(name, 0) if is_test(cell) else None,
        "written": is_written(cell),
        "source": "" if is_test(cell) else re.sub(r"(?s)### BEGIN HIDDEN.*", "", cell.source),
        "text": "".join(texts)[:5000],
        "pictures": pictures,
    }


def _with_questions(master: NotebookNode) -> list[tuple[NotebookNode, str]]:
    pairs, question = [], ""
    for cell in master.cells:
        if is_written(cell):
            pairs.append((cell, question))
        elif is_task(cell):
            pairs.append((cell, cell.source))
        elif cell.cell_type == "markdown":
            question = cell.source.split("<details>")[0]
    return pairs


def _written(graded: Graded, name: str) -> str:
    """The answer's cell, and the student's own text from the question to the next of our cells."""
    parts: list[str] = []
    found = False
    for cell in graded.cells:
        if role(cell).get("grade_id") == name:
            found = True
            parts = [] if is_task(cell) else [*parts, cell.source]
        elif not role(cell):
            parts += [cell.source] * (cell.cell_type == "markdown")
        elif found:
            break
        elif cell.cell_type == "markdown":
            parts = []
    return "\n\n".join(parts) if found else ""
