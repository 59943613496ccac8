"""What one student is told: each question, their answer, and its mark. It is a page, or a notebook."""

import re
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from turbteach._grading import store
from turbteach._grading.faults import Kind
from turbteach._grading.intake.exports import readable
from turbteach._grading.marks.marks_file import Mark
from turbteach._grading.marks.spreadsheets import shown
from turbteach._grading.marks.totals import Total
from turbteach._grading.pages import rendering
from turbteach._grading.records import Block, Classroom, Part, Student
from turbteach._grading.running import blocks

#: Without one, Jupyter asks the student to choose a kernel before it shows anything.
_KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


@dataclass
class _Section:
    part: Part
    score: str
    is_full: bool
    numbers: list[str]  #: what the question's own cells printed for this student
    answer: list[Block]
    remarks: list[str]
    comment: str


class Feedback:
    def __init__(self, out: Path, room: Classroom, student: Student, total: Total | None) -> None:
        """A file that is listed but not counted has no ``total``."""
        self._student, self._total = student, total
        self._blocks = store.blocks(out, student.result)
        self.title = f"Feedback for {student.shown_name}"
        self.facts = self._facts(room)
        self.sections = [self._section(part) for part in room.parts]
        self.rest = [block for block in blocks.answer(self._blocks, "") if block.is_students]

    def _facts(self, room: Classroom) -> list[tuple[str, str]]:
        student, total = self._student, self._total
        facts = [("Set", room.set_name), ("File", student.file)]
        facts.append(("ID", student.result.student_id or "none"))
        is_marked = total is not None and total.total is not None
        if total:
            most = shown(sum(part.points for part in room.parts))
            facts.append(
                ("Total", f"{shown(total.total)} of {most}" if is_marked else "not complete yet")
            )
        for fault in student.faults:
            if not (is_marked and fault.kind is Kind.NOT_GRADED):  # it has been marked by eye
                facts.append(("Note", fault.for_the_student()))
        return facts

    def _section(self, part: Part) -> _Section:
        total = self._total
        points = (total.points if total else self._student.result.points).get(part.name)
        mark = total.marks[part.name] if total and not total.marks[part.name].rival else Mark()
        score = "not marked yet" if points is None else f"{shown(points)} of {shown(part.points)}"
        given = (b for b in self._blocks if b.is_code and not b.is_students and not b.marks)
        numbers = [b.printed for b in given if b.printed and b.source.strip() in part.question]
        remarks = [] if part.is_written else self._verdict(part, mark)
        if mark.has_changed:
            remarks.append("Your lecturer marked an earlier version of this answer.")
        answer = [block for block in blocks.answer(self._blocks, part.name) if block.is_students]
        return _Section(part, score, points == part.points, numbers, answer, remarks, mark.comment)

    def _verdict(self, part: Part, mark: Mark) -> list[str]:
        result = self._student.result
        remarks = [b.printed for b in self._blocks if b.marks == part.name and b.printed]
        printed = " ".join(" ".join(remarks).split())
        if reply := result.replies.get(part.name):
            if " ".join(reply.words.split()) not in printed:
                remarks.append(reply.words)
        elif not remarks and part.name in result.errors:
            remarks.append("Your answer did not pass the tests.")
        if mark.value is not None and result.is_graded:
            earned = shown(result.points.get(part.name))
            remarks.append(f"The test gave {earned}, and your lecturer has set the mark.")
        # The self-check wraps its replies to fit a notebook.
        return [re.sub(r"(?m)(?<=\S)\n  (?=\S)", " ", remark) for remark in remarks]

    def as_page(self) -> bytes:
        return rendering.page("feedback.html", feedback=self)

    def as_notebook(self) -> bytes:
        """For Canvas, which hands a file back under the name of the student's own notebook."""
        facts = "\n".join(f"- **{name}:** {_as_markdown(value)}" for name, value in self.facts)
        cells = [_text(f"# {_as_markdown(self.title)}\n\n{facts}")]
        for section in self.sections:
            heading = f"**Part {_as_markdown(section.part.name)}: {section.score}**"
            numbers = [f"````\n{printed}\n````" for printed in section.numbers]
            cells.append(_text("\n\n".join(["---", section.part.question, *numbers])))
            cells += map(_cell, section.answer)
            lines = [heading, *map(_as_markdown, section.remarks)]
            if section.comment:
                lines.append(f"**Your lecturer's comment:** {_as_markdown(section.comment)}")
            cells.append(_text("> " + "\n>\n> ".join(lines)))
        notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": _KERNEL})
        return readable(nbformat.v4.writes(notebook)).encode()


def _as_markdown(text: str) -> str:
    """Text that stays text. Jupyter finds mathematics first, so a dollar needs two backslashes."""
    escaped = re.sub(r"[\\`*_\[\]#|~]", r"\\\g<0>", text).replace("$", r"\\$")
    return escaped.replace("&", "&amp;").replace("<", "&lt;").replace("\n", "<br>")


def _text(source: str) -> NotebookNode:
    return nbformat.v4.new_markdown_cell(source)


def _cell(block: Block) -> NotebookNode:
    if not block.is_code:
        cell = _text(block.source)
        cell.attachments = {name: _bundle(url) for name, url in block.pasted.items()}
        return cell
    outputs = [nbformat.v4.new_output("stream", text=block.printed)] if block.printed else []
    pictures = [_bundle(url) for url in block.plots if not url.startswith("data:image/svg")]
    outputs += [nbformat.v4.new_output("display_data", picture) for picture in pictures]
    return nbformat.v4.new_code_cell(block.source, outputs=outputs)


def _bundle(data_url: str) -> dict[str, str]:
    kind, _, data = data_url.removeprefix("data:").partition(";base64,")
    return {kind: data}
