"""Which lessons are published, and in what order."""

import re
import sys
from collections.abc import Callable
from pathlib import Path

from nbformat import NotebookNode

from turbteach._notebooks import course
from turbteach._publishing import pictures, portable

Say = Callable[[str], None]


def lessons(own: list[Path]) -> list[Path]:
    """One of a lecturer's own takes the place of ours of the same name.

    One that ``course.toml`` does not list goes between the first part and the last, by its name.
    """
    for path in own:
        if path.suffix != ".ipynb":
            raise ValueError(f"{path} is not a notebook")
    opening, *middle, closing = course.manifest().parts.values()
    taught = [path for part in middle for path in part]
    files = {path.stem: path for path in [*course.HOME.glob("notebooks/*.ipynb"), *distinct(own)]}
    for name in sorted(files.keys() - {path.stem for path in [*opening, *taught, *closing]}):
        later = (at for at, path in enumerate(taught) if path.stem > name)
        taught.insert(next(later, len(taught)), files[name])
    return [files.get(path.stem, path) for path in [*opening, *taught, *closing]]


def distinct(lessons: list[Path]) -> list[Path]:
    """Each file once. What is published is named after its file, so two cannot share a name."""
    named: dict[str, Path] = {}
    for path in lessons:
        name = path.stem if sys.platform == "linux" else path.stem.casefold()
        if named.setdefault(name, path).resolve() != path.resolve():
            raise ValueError(f"{named[name]} and {path} have the same name; rename one of them")
    return list(named.values())


def redrawn(
    lessons: list[Path], medium: portable.Medium, say: Say, warn: Say
) -> tuple[dict[Path, NotebookNode], list[str]]:
    """The lessons for the site or the book, and the faults. One that cannot run is a fault."""
    notebooks, faults = {}, []
    for path, run in zip(lessons, pictures.redraw_all(lessons, medium == "site", say), strict=True):
        notebooks[path] = run.notebook
        faults += run.faults
        if run.cannot_run:
            faults.append(run.cannot_run)
        for loss in portable.make_portable(run.notebook, path, medium):
            (faults.append if isinstance(loss, portable.Missing) else warn)(loss)
    return notebooks, faults


def missing_title(notebook: NotebookNode, name: str) -> str:
    """A heading for a lesson that has none of its own."""
    text = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    first = re.search(r"(?m)^#+ |^===+$", text)
    return "" if first and "##" not in first[0] else f"# {name}\n\n"
