"""The templates, and what they share. Everything that goes into one is escaped."""

from pathlib import Path
from typing import Any

import jinja2

from turbteach._grading import store
from turbteach._grading.intake.exports import readable
from turbteach._grading.marks import spreadsheets
from turbteach._grading.pages import markup
from turbteach._grading.records import Block, Part, Student
from turbteach._grading.running import blocks
from turbteach._notebooks.whole_files import write_whole

_PAGES = jinja2.Environment(
    loader=jinja2.PackageLoader(__package__), autoescape=True, trim_blocks=True, lstrip_blocks=True
)
_PAGES.filters |= {"rendered": markup.rendered, "points": spreadsheets.shown}


def page(template: str, **values: Any) -> bytes:
    return _PAGES.get_template(template).render(values).encode(errors="replace")


def write(template: str, path: Path, **values: Any) -> None:
    write_whole(path, page(template, **values))


def piece(macro: str, *values: Any) -> str:
    return readable(str(getattr(_PAGES.get_template("pieces.html").module, macro)(*values)))


def answer(out: Path, student: Student, part: Part) -> tuple[list[Block], list[Block]]:
    """A student's answer, and any other text of theirs that might be meant as part of it."""
    if text := student.texts.get(part.name):
        return [Block(text)], []
    everything = store.blocks(out, student.result)
    stray = blocks.stray_text(everything) if part.is_written else []
    return blocks.answer(everything, part.name), stray
