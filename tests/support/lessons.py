"""The course's notebooks, as ``course.toml`` lists them, and the docs' tables of lessons."""

import tomllib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import nbformat

from support import ROOT

MINUTES_FOR_A_SLIDE, MINUTES_FOR_AN_EXPLORER = 2.5, 3


class Lesson(NamedTuple):
    """The top of ``course.toml`` describes each field."""

    name: str
    slides: bool = True
    question: str = ""
    aim: str = ""
    misconception: str = ""
    second_lecture: str = ""
    reading: str = ""
    try_this: Sequence[dict[str, list[float]]] = ()

    @property
    def path(self) -> Path:
        return ROOT / "notebooks" / f"{self.name}.ipynb"

    @property
    def short_name(self) -> str:
        return self.name[:2] if self.name[0].isdigit() else self.name


def _listed() -> dict[Path, Lesson]:
    parts = tomllib.loads((ROOT / "course.toml").read_text(encoding="utf-8"))["part"]
    lessons = [Lesson(**entry) for part in parts for entry in part["lesson"]]
    return {lesson.path: lesson for lesson in lessons}


LESSONS = _listed()
NOTEBOOKS = list(LESSONS)
DECKS = [path for path, lesson in LESSONS.items() if lesson.slides]
MASTERS = sorted(ROOT.glob("solutions/*.ipynb"))
EXERCISES = sorted(ROOT.glob("exercises/*.ipynb"))


def slides_of(path: Path) -> list[str]:
    """The text of each cell that starts a slide."""
    cells = nbformat.read(path, 4).cells
    return [cell.source for cell in cells if cell.metadata.slideshow.slide_type == "slide"]


def questions() -> Iterator[list[object]]:
    yield ["lesson", "the question"]
    for path, lesson in LESSONS.items():
        if lesson.question:
            heading = nbformat.read(path, 4).cells[0].source.splitlines()[0]
            title = heading.removeprefix("# ").replace(" · ", " ")
            yield [f"[{title}](notebooks/{path.name})", lesson.question]


def timings() -> Iterator[list[object]]:
    yield ["lesson", "slides", "minutes", "second lecture starts at", "also leave as reading"]
    for path in DECKS:
        lesson, slides = LESSONS[path], len(slides_of(path))
        explorers = path.read_text(encoding="utf-8").count("lesson.Explorer(")
        minutes = MINUTES_FOR_A_SLIDE * slides + MINUTES_FOR_AN_EXPLORER * explorers
        split = f'"{lesson.second_lecture}"' if lesson.second_lecture else ""
        yield [lesson.short_name, slides, 5 * round(minutes / 5), split, lesson.reading]


def aims() -> Iterator[list[object]]:
    yield ["lesson", "aim", "a misconception to expect"]
    for lesson in LESSONS.values():
        if lesson.aim:
            yield [lesson.short_name, lesson.aim, lesson.misconception]


TABLES = {"lessons": questions, "timings": timings, "aims": aims}
