"""The course's displayed equations, and the links from each "Eq. 9" to its display."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import nbformat

from support import ROOT

NOTEBOOKS = ROOT / "notebooks"
_DISPLAY = re.compile(r"\$\$(.+?)\$\$((?:\s*<!--.*?-->)*)", re.DOTALL)
_NUMBER = r"L?\d+(?:\.\d+)?[a-c]?(?![\w%])"
_CITATION = re.compile(
    rf"\b(?:Eq\.|Equation)\s{_NUMBER}"
    rf"|\b(?:Eqs\.|Equations)\s{_NUMBER}(?:,\s{_NUMBER})*,?\s(?:and|to|or)\s{_NUMBER}"
)
_LINK = re.compile(rf"\[((?:(?:Eqs?\.|Equations?)\s)?{_NUMBER})\]\([^)\s]*#[^)\s]*\)")
# Mathematics, code, comments, headings, other links and HTML summaries can hold no link.
_UNLINKABLE = re.compile(
    r"(\$\$.+?\$\$|\$.+?\$|`.+?`|<!--.*?-->|<summary>.*?</summary>|^#+ [^\n]*|\[[^\[\]]*\]\([^)]*\))",
    re.DOTALL | re.MULTILINE,
)


class Display(NamedTuple):
    latex: str
    number: str
    comments: list[str]
    cell: str


def displays(notebook: nbformat.NotebookNode) -> Iterator[Display]:
    for cell in notebook.cells:
        for latex, after in _DISPLAY.findall(cell.source) if cell.cell_type == "markdown" else []:
            tag = re.search(r"\\tag\{(.*?)\}", latex)
            comments = [c.strip() for c in re.findall("<!--(.*?)-->", after, re.DOTALL)]
            bare = latex.replace(tag[0], "") if tag else latex
            yield Display(bare, tag[1] if tag else "", comments, cell.id)


def homes() -> dict[str, tuple[Path, Display]]:
    """For each number, the lesson that first displays it."""
    found: dict[str, tuple[Path, Display]] = {}
    for path in sorted(NOTEBOOKS.glob("[0-9]*.ipynb")):
        for display in displays(nbformat.read(path, 4)):
            if display.number and display.comments != ["recalled"]:
                found.setdefault(display.number, (path, display))
    return found


def cited(text: str) -> list[str]:
    citations = _CITATION.findall(_LINK.sub(r"\1", text))
    return [number for citation in citations for number in re.findall(_NUMBER, citation)]


def linked(path: Path, notebook: nbformat.NotebookNode) -> dict[str, str]:
    """The source of each Markdown cell, by its ID, with every citation linked afresh.

    A link leads to the display in the same notebook if there is one, and otherwise to its lesson.
    """
    folder = "" if path.resolve().parent == NOTEBOOKS else "../notebooks/"
    targets = {n: f"{folder}{home.name}#cell-id={d.cell}" for n, (home, d) in homes().items()}
    if not folder and path.name[0].isdigit():
        own = reversed(list(displays(notebook)))
        targets |= {d.number: f"#cell-id={d.cell}" for d in own if d.number}

    def link(found: re.Match[str]) -> str:
        return f"[{found[0]}]({targets[found[1]]})" if found[1] in targets else found[0]

    def link_each(citation: re.Match[str]) -> str:
        return re.sub(rf"(?:Eq\S+\s)?({_NUMBER})", link, citation[0])

    sources = {}
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            parts = _UNLINKABLE.split(_LINK.sub(r"\1", cell.source))
            parts[::2] = [_CITATION.sub(link_each, part) for part in parts[::2]]
            sources[cell.id] = "".join(parts)
    return sources
