"""Opening a folder that ``grade`` wrote, even one from before there was a store."""

import html
import math
import re
from pathlib import Path

from turbteach._grading import store
from turbteach._grading.faults import Fault, Kind
from turbteach._grading.intake import platforms
from turbteach._grading.intake.exports import File
from turbteach._grading.marks import spreadsheets
from turbteach._grading.records import Block, Classroom, Part, Result, Student

#: The first format kept no part's own points, so they all stand as one part.
AUTOMATIC = "all automatic parts"


def classroom(out: Path) -> Classroom:
    if room := store.classroom(out):
        return room
    if not (out / "grades.csv").exists():
        raise ValueError(f"{out} holds no grades; give the folder that 'turbteach grade' wrote")
    return _first_format(out)


def _first_format(out: Path) -> Classroom:
    """From ``grades.csv`` and ``written.html`` alone."""
    sheet = spreadsheets.read(out / "grades.csv", "file", "student", "score", "max_score")
    rows = {sheet.get(row, "file"): row for row in sheet.rows if sheet.get(row, "file")}
    page = (out / "written.html").read_text("utf-8") if (out / "written.html").exists() else ""
    parts, texts = _written(page)
    titles = [found[0] for file in rows if (found := re.search(r"\d\d-[a-z]+(-[a-z]+)*", file))]
    set_name = max(titles, key=titles.count, default=out.resolve().name)

    students: dict[str, list[tuple[tuple, Student]]] = {}
    most = 0.0
    handins = platforms.handins([File(name, bytes) for name in rows], set_name)
    for handin in handins:
        row = rows[handin.file.name]
        score, out_of = (
            spreadsheets.number(sheet.get(row, name), math.inf) for name in ("score", "max_score")
        )
        if score is None or out_of is None:
            raise ValueError(f"{sheet.path}, row {row.number}: its scores must be numbers")
        most, status = max(most, out_of), sheet.get(row, "status")
        is_graded = not re.search("not graded|grading failed", status)
        faults = [] if status in ("", "ok") else [Fault(Kind.AS_STORED, {"words": status})]
        result = Result(faults, is_graded, student_id=sheet.get(row, "id"))
        result.points = {AUTOMATIC: score} if is_graded else {}
        name = handin.name if handin.platform else sheet.get(row, "student")
        who = handin.key, name, handin.platform, handin.platform_id, handin.is_late
        student = Student(
            *who, handin.file.name, handin.known_as, result, texts=texts.get(handin.file.name, {})
        )
        students.setdefault(handin.key, []).append(((is_graded, handin.order), student))
    latest = [max(attempts, key=lambda pair: pair[0])[1] for attempts in students.values()]
    return Classroom(set_name, [Part(AUTOMATIC, most, is_written=False), *parts], latest)


def _written(page: str) -> tuple[list[Part], dict[str, dict[str, str]]]:
    def first(pattern: str, text: str) -> str:
        found = re.search(pattern, text, re.S)
        return html.unescape(found[1]) if found else ""

    parts = []
    texts: dict[str, dict[str, str]] = {}
    prose = '<pre class="prose">(.*?)</pre>'
    for section in page.split("<h2>")[1:]:
        head, *answers = section.split("<h3>")
        name, points = (
            first("^(.*?), for [^ ]+ points</h2>", head),
            first(", for ([^ ]+) points</h2>", head),
        )
        question = first('<p class="question">(.*?)</p>', head)
        parts.append(Part(name, float(points), True, question, [Block(first(prose, head))]))
        for answer in answers:
            texts.setdefault(first("<small>(.*?)</small>", answer), {})[name] = first(prose, answer)
    return parts, texts
