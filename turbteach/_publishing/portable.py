"""A notebook in a form that stands without Jupyter, and an account of what cannot."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Literal

from nbformat import NotebookNode

from turbteach._publishing.markdown_cells import (
    Mathematics,
    embed_files,
    stills_for_films,
    unlink_files,
)
from turbteach._publishing.pictures import PICTURE

Medium = Literal["slides", "site", "book"]
_PICTURES = {PICTURE, "image/png", "image/jpeg", "image/svg+xml"}
_SHOWN = {*_PICTURES, "text/html", "text/markdown", "text/latex", "text/plain"}
_ONE_FORMULA = re.compile(r"\s*\$+[^$]+\$+\s*")
_PLAYER = re.compile(r"<(video|audio|iframe)\b")
_DIAGRAM = re.compile(r"(?m)^(\s*```+)\s*mermaid\b")


class Missing(str):
    """A loss that the author can mend, so the site and the book wait for it."""


def make_portable(notebook: NotebookNode, path: Path, medium: Medium) -> list[str]:
    """Return what is lost. A cell that is left out becomes empty, so the rest keep their numbers."""
    mathematics, losses = Mathematics(is_for_slides=medium == "slides"), []
    for number, cell in enumerate(notebook.cells, 1):
        if cell.cell_type == "markdown":  # even one that is left out may define a macro
            cell.source = mathematics.rewrite(cell.source)
        if _is_left_out(cell, medium):
            kept = {"id": cell.id} if "id" in cell else {}
            notebook.cells[number - 1] = NotebookNode(
                kept, cell_type="markdown", source="", metadata=NotebookNode()
            )
            continue
        for loss in dict.fromkeys(_mend_cell(cell, path.parent, medium, mathematics)):
            losses.append(type(loss)(f"{path.name}, cell {number}: {loss}"))
    return losses


def _is_left_out(cell: NotebookNode, medium: Medium) -> bool:
    if medium != "slides":
        return "jupyter-only" in cell.metadata.get("tags", [])
    kind = cell.metadata.get("slideshow", {}).get("slide_type")
    return kind == "skip" or (kind == "notes" and cell.cell_type == "code")


def _mend_cell(
    cell: NotebookNode, folder: Path, medium: Medium, mathematics: Mathematics
) -> Iterator[str]:
    is_html = "text/html" in (cell.metadata.get("raw_mimetype"), cell.metadata.get("format"))
    if cell.cell_type == "raw" and cell.source.strip():
        cell.cell_type = "markdown"
        cell.source = cell.source if is_html else f"``````text\n{cell.source}\n``````"
    texts = [(cell, "source")] if cell.cell_type == "markdown" else []
    for data in (output["data"] for output in cell.get("outputs", []) if "data" in output):
        yield from _mend_output(data, medium)
        for kind in data.keys() & {"text/markdown", "text/latex"}:
            data[kind] = mathematics.rewrite(data[kind])
        texts += [(data, kind) for kind in ("text/html", "text/markdown") if kind in data]
    for holder, key in texts:
        if medium == "book":
            holder[key] = stills_for_films(holder[key])
        holder[key], others = embed_files(holder[key], folder, cell.get("attachments", {}))
        holder[key], unlinked = unlink_files(holder[key], folder)
        for name in unlinked:
            yield f"the file {name} is not published, so its link is left as plain words."
        if _DIAGRAM.search(holder[key]):
            holder[key] = _DIAGRAM.sub(r"\1text", holder[key])
            yield "a Mermaid diagram is shown as its text. Save it as an image instead."
        if medium == "book" and _PLAYER.search(holder[key]):
            holder[key] = "*Open the notebook to play this.*" if key != "source" else holder[key]
            yield "a video, a sound or another page cannot be printed."
            continue
        for name in others:
            if "//" in name and medium != "book":
                yield f"{name} will show only where there is a network."
            else:
                yield Missing(f"the file {name} is not beside the notebook.")


def _mend_output(data: dict, medium: Medium) -> Iterator[str]:
    for kind in data.keys() & {"image/gif", "image/webp"}:
        data["text/html"] = f'<img src="data:{kind};base64,{"".join(data.pop(kind).split())}">'
    html = data.get("text/html", "")
    if "text/latex" in data and not _ONE_FORMULA.fullmatch(data["text/latex"]):
        latex = re.sub(r"(?<!\\)\\[][]", "$$", data.pop("text/latex"))
        if not html:  # it may be words with mathematics among them
            data.setdefault("text/markdown", latex)
    needs_jupyter = sorted(data.keys() - _SHOWN)
    if "<script" in html and "<table" not in html:
        if data.keys() & _PICTURES or medium == "book":
            needs_jupyter.append("text/html")
        else:
            yield "an output is drawn by a script, which may need Jupyter or a network. Look at it."
    for kind in needs_jupyter:
        del data[kind]
    if needs_jupyter and data.keys() <= {"text/plain"}:
        data.clear()
        data["text/markdown"] = "*Open the notebook to see this output.*"
        advice = "Use lesson.Explorer" if "widget" in needs_jupyter[0] else "Show it as an image"
        yield f"{_name_of(needs_jupyter[0])} needs Jupyter, and is left out. {advice} instead."


def _name_of(kind: str) -> str:
    names = {"widget": "a widget", "plotly": "a Plotly figure", "html": "a script's output"}
    return next((name for word, name in names.items() if word in kind), f"an output of type {kind}")
