"""What the site and the slides share: pictures as HTML, and the files that a browser needs."""

import base64
import hashlib
import importlib.metadata
import io
import mimetypes
import re
from pathlib import Path
from typing import Any
from urllib.parse import quote

import jinja2
import numpy as np
import PIL.Image
from nbformat import NotebookNode, v4

from turbteach._notebooks.whole_files import write_whole
from turbteach._publishing.pictures import is_stored_explorer, picture_in, prompt_top

TEMPLATES = Path(__file__).with_name("templates")
PAGES = jinja2.Environment(loader=jinja2.FileSystemLoader(TEMPLATES), autoescape=True)
PAGES.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}
MATHJAX_LICENCE = TEMPLATES / "LICENSE-MathJax.txt"  # the package that carries MathJax lacks it
EXPLORER_FILES = [TEMPLATES / "explorer.js", TEMPLATES / "explorer.css"]
_VIDEO = re.compile(r"<video\b.*?</video>", re.DOTALL)
_EMBEDDED = re.compile(r"data:(?P<kind>[\w/+.-]+);base64,(?P<content>[A-Za-z0-9+/=]+)")


def files_of(package: str, *endings: str) -> list[Path]:
    files = importlib.metadata.files(package) or []
    return [Path(file.locate()) for file in files if file.as_posix().endswith(endings)]


def with_films_apart(page: str, folder: Path) -> str:
    """A page whose videos are files in ``folder/films``, so that it opens before they have loaded."""

    def as_file(found: re.Match[str]) -> str:
        content = base64.b64decode(found["content"])
        ending = mimetypes.guess_extension(found["kind"]) or ""
        name = f"films/{hashlib.sha256(content).hexdigest()[:12]}{ending}"
        write_whole(folder / name, content)
        return name

    return _VIDEO.sub(lambda video: _EMBEDDED.sub(as_file, video[0]), page)


def pictures_to_html(notebook: NotebookNode) -> None:
    for cell in notebook.cells:
        for index, output in enumerate(cell.get("outputs", [])):
            if picture := picture_in(output):
                address = "data:image/svg+xml," + quote(picture["svg"], safe=" /=:;,")
                html = PAGES.get_template("explorer.html").render(picture, address=address)
                cell.outputs[index] = v4.new_output("display_data", {"text/html": html})
            elif is_stored_explorer(output):
                _cut_off_the_prompt(output)


def _cut_off_the_prompt(output: dict[str, Any]) -> None:
    """A stored explorer ends by telling its reader to run the cell."""
    picture = PIL.Image.open(io.BytesIO(base64.b64decode(output["data"]["image/png"])))
    height = prompt_top(output) or _top_of_the_last_line(picture)
    file = io.BytesIO()
    picture.crop((0, 0, picture.width, height)).save(file, "png")
    output["data"]["image/png"] = base64.b64encode(file.getvalue()).decode()


def _top_of_the_last_line(picture: PIL.Image.Image) -> int:
    """For notebooks saved up to release 0.2.0, which did not record where the prompt is."""
    inked = np.flatnonzero(np.asarray(picture.convert("L")).min(axis=1) < 200)
    gaps = np.flatnonzero(np.diff(inked) > 1)
    return int(inked[gaps[-1] + 1]) - 2 if gaps.size else picture.height
