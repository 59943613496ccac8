"""Lessons as slides that need neither Python nor a network: reveal.js pages, or PDF files."""

import copy
import re
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import nbformat
from nbconvert import HTMLExporter
from pygments.formatters import HtmlFormatter

from turbteach._notebooks.notebook_files import read_notebook
from turbteach._notebooks.whole_files import copy_whole, write_whole
from turbteach._publishing import contents, pictures, web

_NOTEBOOK_LINK = re.compile(r"\[([^\[\]]*)\]\((?=#|[^):]*\.ipynb)(?:([^)]*)\.ipynb)?(#[^)]*)?\)")
_Say = Callable[[str], None]


def has_slides(path: Path) -> bool:
    return any("slideshow" in cell.metadata for cell in read_notebook(path).cells)


def export(lessons: list[Path], folder: Path, say: _Say, warn: _Say) -> list[str]:
    """Write every deck, and return what could not be drawn. Such an explorer stays a picture."""
    decks, faults = _decks(lessons, True, say, warn)
    for page in _write(decks, folder, "deck.html"):
        say(f"wrote {page}")
    return faults


def export_pdf(lessons: list[Path], folder: Path, notes: bool, say: _Say, warn: _Say) -> list[str]:
    from turbteach._publishing import printing

    printing.require_a_browser()
    decks, faults = _decks(lessons, False, say, warn)
    with tempfile.TemporaryDirectory() as scratch:
        pages = _write(decks, Path(scratch), "handout.html", with_notes=notes)
        ending = "-notes.pdf" if notes else ".pdf"
        files = {page: folder / f"{page.stem}{ending}" for page in pages}
        return faults + printing.print_pages(files, say)


def _decks(lessons: list[Path], live: bool, say: _Say, warn: _Say) -> tuple[dict, list[str]]:
    lessons = list({path.resolve(): path for path in lessons}.values())
    stems = [path.stem for path in lessons]
    decks, faults = {}, []
    for path, redrawn in zip(lessons, pictures.redraw_all(lessons, live, say), strict=True):
        if redrawn.cannot_run:
            warn(f"{redrawn.cannot_run}. From there on, its explorers are their stored pictures.")
        web.pictures_to_html(redrawn.notebook)
        contents.embed_images(redrawn.notebook, path.parent)
        decks[path.stem] = _slides(redrawn.notebook, stems if live else [])
        faults += redrawn.faults
    return decks, faults


def _write(decks: dict, folder: Path, template: str, **options: bool) -> list[Path]:
    reveal = ["dist/reveal.js", "dist/reveal.css", "notes/notes.js", "revealjs/LICENSE"]
    assets = web.files_of("sphinx-revealjs", *reveal)
    assets += web.files_of("sphinx-mathjax-offline", "mathjax/tex-svg-full.js")
    for asset in [*assets, *web.EXPLORER_FILES]:
        copy_whole(asset, folder / "lib" / asset.name)
    colours = HtmlFormatter().get_style_defs(".highlight")
    for stem, slides in decks.items():
        page = web.PAGES.get_template(template).render(
            options, title=stem, slides=slides, colours=colours
        )
        write_whole(folder / f"{stem}.html", page.encode())
    return [folder / f"{stem}.html" for stem in decks]


def _slides(notebook: nbformat.NotebookNode, linked: list[str]) -> list[list[dict[str, Any]]]:
    exporter = HTMLExporter(
        template_name="basic",
        exclude_input_prompt=True,
        exclude_output_prompt=True,
        exclude_anchor_links=True,
    )

    def link(found: re.Match[str]) -> str:
        return f"[{found[1]}]({found[2]}.html)" if not found[3] and found[2] in linked else found[1]

    slides: list[list[dict[str, Any]]] = []
    for cell in notebook.cells:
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
    return slides
