"""Which lessons are published, in what order, and in a form that stands without Jupyter."""

import base64
import functools
import mimetypes
import re
from collections.abc import Callable
from pathlib import Path
from urllib.parse import unquote

from nbformat import NotebookNode

from turbteach._notebooks import course
from turbteach._publishing import pictures

#: Markdown's code, which a pattern matches first in order to leave it alone.
CODE = r"(?<!`)(?P<ticks>`+)(?!`).+?(?<!`)(?P=ticks)(?!`)"
_IMAGE = re.compile(
    CODE
    + r"""|!\[[^\]]*\]\((?P<linked><[^>]+>|[^)\s]+)|<img\b[^>]*?\bsrc=["'](?P<quoted>[^"']+)""",
    re.DOTALL,
)
_ENVIRONMENT = re.compile(
    CODE + r"|(?P<dollars>\$\$\s*)?\\begin\{(?P<kind>equation|align|gather)\*?\}(?P<body>.*?)"
    r"\\end\{(?P=kind)\*?\}(?(dollars)\s*\$\$)",
    re.DOTALL,
)
_IN_JUPYTER = "jupyter-only"


def lessons(own: list[Path]) -> list[Path]:
    """One of a lecturer's own takes the place of ours of the same name.

    One that ``course.toml`` does not list goes between the first part and the last, by its name.
    """
    for path in own:
        if path.suffix != ".ipynb":
            raise ValueError(f"{path} is not a notebook")
    opening, *middle, closing = course.manifest().parts.values()
    taught = [path for part in middle for path in part]
    files = {path.stem: path for path in [*course.HOME.glob("notebooks/*.ipynb"), *own]}
    for name in sorted(files.keys() - {path.stem for path in [*opening, *taught, *closing]}):
        later = (at for at, path in enumerate(taught) if path.stem > name)
        taught.insert(next(later, len(taught)), files[name])
    return [files.get(path.stem, path) for path in [*opening, *taught, *closing]]


def redrawn(
    lessons: list[Path], live: bool, say: Callable[[str], None]
) -> tuple[dict[Path, NotebookNode], list[str]]:
    """The lessons for the site or the book, and the faults. One that cannot run is a fault."""
    notebooks, faults = {}, []
    for path, run in zip(lessons, pictures.redraw_all(lessons, live, say), strict=True):
        notebooks[path] = _for_readers(run.notebook, path.parent)
        faults += run.faults
        if run.cannot_run:
            faults.append(run.cannot_run)
    return notebooks, faults


def _for_readers(notebook: NotebookNode, folder: Path) -> NotebookNode:
    """Without what speaks only of Jupyter, and without what only Jupyter would understand."""
    notebook.cells = [c for c in notebook.cells if _IN_JUPYTER not in c.metadata.get("tags", [])]
    embed_images(notebook, folder)
    for cell in (cell for cell in notebook.cells if cell.cell_type == "markdown"):
        cell.source = _ENVIRONMENT.sub(_as_displays, cell.source)
    return notebook


def embed_images(notebook: NotebookNode, folder: Path) -> None:
    """Write each pasted or neighbouring image into the text, so that the notebook can be moved."""

    def embedded(found: re.Match[str], cell: NotebookNode) -> str:
        if found["ticks"]:
            return found[0]
        name = unquote((found["linked"] or found["quoted"]).strip("<>"))
        if pasted := cell.get("attachments", {}).get(name.removeprefix("attachment:")):
            kind, data = next(iter(pasted.items()))
        elif ":" not in name and (folder / name).is_file():
            kind = mimetypes.guess_type(name)[0]
            data = base64.b64encode((folder / name).read_bytes()).decode()
        else:
            return found[0]
        before = found[0].removesuffix(found["linked"] or found["quoted"])
        return f"{before}data:{kind};base64,{''.join(data.split())}"

    for cell in (cell for cell in notebook.cells if cell.cell_type == "markdown"):
        cell.source = _IMAGE.sub(functools.partial(embedded, cell=cell), cell.source)


def _as_displays(found: re.Match[str]) -> str:
    """Jupyter needs no dollars round an environment. Rows with a number each are set one by one."""
    if found["ticks"]:
        return found[0]
    rows = [found["body"].strip()]
    if found["kind"] != "equation" and "\\tag" in found["body"] and "\\begin" not in found["body"]:
        rows = [row.replace("&", "").strip() for row in found["body"].split("\\\\")]
    elif found["kind"] != "equation":
        rows = [f"\\begin{{{found['kind']}ed}}\n{rows[0]}\n\\end{{{found['kind']}ed}}"]
    return "".join(f"\n\n$$\n{row}\n$$\n\n" for row in rows if row)
