"""Which lessons the site and the book hold, and in what order."""

import base64
import mimetypes
import re
from pathlib import Path
from urllib.parse import unquote

from nbformat import NotebookNode

from turbteach._inputs.notebook_files import course_home

_IN_JUPYTER = "jupyter-only"
_PLACES = {"00-start-here": 0, "primer-turbulence": 1, "primer-sympy": 2, "reference": 4}


def lessons(own: list[Path]) -> list[Path]:
    """One of a lecturer's own takes the place of ours of the same name. The reference comes last."""
    for path in own:
        if path.suffix != ".ipynb":
            raise ValueError(f"{path} is not a notebook")
    by_name = {path.stem: path for path in [*course_home().glob("notebooks/*.ipynb"), *own]}
    return [by_name[name] for name in sorted(by_name, key=lambda n: (_PLACES.get(n, 3), n))]


def for_readers(notebook: NotebookNode, folder: Path) -> NotebookNode:
    """Without what speaks only of Jupyter, and with its images written into the text."""
    notebook.cells = [c for c in notebook.cells if _IN_JUPYTER not in c.metadata.get("tags", [])]
    for cell in (cell for cell in notebook.cells if cell.cell_type == "markdown"):
        for address in set(re.findall(r"!\[[^\]]*\]\(([^)\s]+)", cell.source)):
            name = unquote(address)
            if pasted := cell.get("attachments", {}).get(name.removeprefix("attachment:")):
                kind, data = next(iter(pasted.items()))
            elif ":" not in name and (folder / name).is_file():
                kind = mimetypes.guess_type(name)[0]
                data = base64.b64encode((folder / name).read_bytes()).decode()
            else:
                continue
            embedded = f"](data:{kind};base64,{''.join(data.split())}"
            cell.source = cell.source.replace(f"]({address}", embedded)
    return notebook
