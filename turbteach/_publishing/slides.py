"""Lessons as slides that need neither Python nor a network: reveal.js pages, or PDF files."""

import re
import tempfile
from pathlib import Path
from typing import Any

import nbformat
from nbconvert import HTMLExporter
from pygments.formatters import HtmlFormatter

from turbteach._notebooks.notebook_files import read_notebook
from turbteach._notebooks.whole_files import copy_whole, write_whole
from turbteach._publishing import contents, pictures, portable, web
from turbteach._publishing.contents import Say
from turbteach._publishing.markdown_cells import CODE

_NOTEBOOK_LINK = re.compile(r"\[([^\[\]]*)\]\((?=#|[^):]*\.ipynb)(?:([^)]*)\.ipynb)?(#[^)]*)?\)")
_HEADING = re.compile(rf"{CODE}|(?P<heading>^(?=#{{1,3}} ))", re.DOTALL | re.MULTILINE)


def has_slides(path: Path) -> bool:
    return any("slideshow" in cell.metadata for cell in read_notebook(path).cells)


def export(lessons: list[Path], folder: Path, say: Say, warn: Say) -> list[str]:
    """Write every deck, and return what could not be drawn. Such an explorer stays a picture."""
    decks, faults = _decks(lessons, True, say, warn)
    pages = _write(decks, folder, "deck.html")
    for page in pages:
        say(f"wrote {page}")
    try:
        from turbteach._publishing import printing

        findings = printing.measure_pages(dict.fromkeys(pages), say)
    except (ImportError, ValueError) as error:
        warn(f"the slides were not measured, so look for any that do not fit: {error}")
        return faults
    for words, _ in findings:
        warn(words)
    return faults


def export_pdf(lessons: list[Path], folder: Path, notes: bool, say: Say, warn: Say) -> list[str]:
    from turbteach._publishing import printing

    printing.require_a_browser()
    decks, faults = _decks(lessons, False, say, warn)
    with tempfile.TemporaryDirectory() as scratch:
        pages = _write(decks, Path(scratch), "handout.html", with_notes=notes)
        ending = "-notes.pdf" if notes else ".pdf"
        files = {page: folder / f"{page.stem}{ending}" for page in pages}
        for words, is_grave in printing.measure_pages(files, say):
            (faults.append if is_grave else warn)(words)
    return faults


def _decks(lessons: list[Path], live: bool, say: Say, warn: Say) -> tuple[dict, list[str]]:
    lessons = contents.distinct(lessons)
    stems = [path.stem for path in lessons]
    decks, faults = {}, []
    for path, redrawn in zip(lessons, pictures.redraw_all(lessons, live, say), strict=True):
        if redrawn.cannot_run:
            warn(f"{redrawn.cannot_run}. From there on, its explorers are their stored pictures.")
        for loss in portable.make_portable(redrawn.notebook, path, "slides"):
            warn(loss)
        web.pictures_to_html(redrawn.notebook)
        decks[path.stem] = _slides(redrawn.notebook, stems if live else [])
        faults += redrawn.faults
    return decks, faults


def _write(decks: dict, folder: Path, template: str, **options: bool) -> list[Path]:
    reveal = ["dist/reveal.js", "dist/reveal.css", "notes/notes.js", "revealjs/LICENSE"]
    assets = web.files_of("sphinx-revealjs", *reveal)
    assets += web.files_of("sphinx-mathjax-offline", "mathjax/tex-svg-full.js")
    assets += web.TEMPLATES.glob("*.js")
    for asset in {*assets, *web.EXPLORER_FILES, web.MATHJAX_LICENCE}:
        copy_whole(asset, folder / "lib" / asset.name)
    colours = HtmlFormatter().get_style_defs(".highlight")
    for stem, slides in decks.items():
        page = web.PAGES.get_template(template).render(
            options, title=stem, slides=slides, colours=colours
        )
        write_whole(folder / f"{stem}.html", web.with_films_apart(page, folder).encode())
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
    step = 0  # how many key presses it takes to show the cell
    for number, kind, cell in _typed_cells(notebook):
        if kind in ("slide", "subslide") or not slides:
            slides.append([])
            step = 0
        if kind == "fragment":
            step += 1
        if cell.cell_type == "markdown":
            cell.source = _NOTEBOOK_LINK.sub(link, cell.source)
        cell.setdefault("id", "none")  # an older notebook has none, and nbformat would warn
        html, _ = exporter.from_notebook_node(nbformat.v4.new_notebook(cells=[cell]))
        folded = cell.metadata.get("jupyter", {}).get("source_hidden")
        part = {"number": number, "kind": kind, "step": step, "folded": folded, "html": html}
        slides[-1].append(part)
    return slides


def _typed_cells(notebook: nbformat.NotebookNode) -> list[tuple[int, str | None, Any]]:
    """Each cell with its number and slide type. If none starts a slide, the headings do."""
    kinds = [cell.metadata.get("slideshow", {}).get("slide_type") for cell in notebook.cells]
    is_divided = "slide" in kinds or "subslide" in kinds
    cells = []
    for number, (kind, cell) in enumerate(zip(kinds, notebook.cells, strict=True), 1):
        if is_divided or cell.cell_type != "markdown" or kind == "notes":
            if kind in ("slide", "subslide") or cell.source.strip() or cell.get("outputs"):
                cells.append((number, kind, cell))
            continue
        marks = _HEADING.finditer(cell.source)
        starts = [mark.start() for mark in marks if mark["heading"] is not None]
        for start, end in zip([0, *starts], [*starts, None], strict=True):
            if text := cell.source[start:end].rstrip():
                section = nbformat.v4.new_markdown_cell(text)
                cells.append((number, "slide" if start in starts else kind, section))
    return cells
