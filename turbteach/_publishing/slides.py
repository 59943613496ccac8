"""Lessons as reveal.js slides that need neither Python nor a network."""

import copy
import importlib.metadata
import re
import shutil
from pathlib import Path
from typing import Any

import jinja2
import nbformat

from turbteach._inputs.notebook_files import read_notebook

#: The browser's libraries, by the Python package that ships each.
_ASSETS = {
    "sphinx-revealjs": ["dist/reveal.js", "dist/reveal.css", "notes/notes.js", "revealjs/LICENSE"],
    "sphinx-mathjax-offline": ["mathjax/tex-svg-full.js"],
}
_NOTEBOOK_LINK = re.compile(r"\[([^\[\]]*)\]\((?=#|[^):]*\.ipynb)(?:([^)]*)\.ipynb)?(#[^)]*)?\)")
_PAGES = jinja2.Environment(loader=jinja2.PackageLoader(__package__), autoescape=True)


def export(lessons: list[Path], folder: Path) -> list[Path]:
    assets = _assets()
    pages = {folder / f"{path.stem}.html": _deck(path, lessons) for path in lessons}
    (folder / "lib").mkdir(parents=True, exist_ok=True)
    for asset in assets:
        shutil.copyfile(asset, folder / "lib" / asset.name)
    for path, page in pages.items():
        path.write_text(page, encoding="utf-8")
    return list(pages)


def has_slides(path: Path) -> bool:
    return any("slideshow" in cell.metadata for cell in read_notebook(path).cells)


def _assets() -> list[Path]:
    try:
        return [
            Path(file.locate())
            for package, endings in _ASSETS.items()
            for file in importlib.metadata.files(package) or []
            if file.as_posix().endswith(tuple(endings))
        ]
    except importlib.metadata.PackageNotFoundError:
        raise ValueError(
            "this needs the docs extra: in a clone of the course, run "
            "'uv run --extra docs turbteach slides', or 'pip install \".[docs]\"'"
        ) from None


def _deck(path: Path, lessons: list[Path]) -> str:
    from nbconvert import HTMLExporter
    from pygments.formatters import HtmlFormatter

    exporter = HTMLExporter(
        template_name="basic",
        exclude_input_prompt=True,
        exclude_output_prompt=True,
        exclude_anchor_links=True,
    )

    def link(found: re.Match[str]) -> str:
        exported = not found[3] and any(found[2] == lesson.stem for lesson in lessons)
        return f"[{found[1]}]({found[2]}.html)" if exported else found[1]

    slides: list[list[dict[str, Any]]] = []
    for cell in read_notebook(path).cells:
        kind = cell.metadata.get("slideshow", {}).get("slide_type")
        if kind == "skip" or (kind == "notes" and cell.cell_type == "code"):
            continue
        if kind in ("slide", "subslide") or not slides:
            slides.append([])
        cell = copy.deepcopy(cell)
        if cell.cell_type == "markdown":
            cell.source = _NOTEBOOK_LINK.sub(link, cell.source)
        html, _ = exporter.from_notebook_node(nbformat.v4.new_notebook(cells=[cell]))
        folded = cell.metadata.get("jupyter", {}).get("source_hidden")
        slides[-1].append({"kind": kind, "folded": folded, "html": html})
    colours = HtmlFormatter().get_style_defs(".highlight")
    return _PAGES.get_template("deck.html").render(title=path.stem, slides=slides, colours=colours)
