"""Running lessons again, for sharp figures and for explorers that move without Python."""

import contextlib
import hashlib
import json
import re
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import platformdirs
from nbclient import NotebookClient
from nbclient.exceptions import DeadKernelError
from nbformat import NotebookNode, v4

from turbteach._notebooks import course, installed, kernels
from turbteach._notebooks.notebook_files import read_notebook
from turbteach._notebooks.whole_files import write_whole

#: An output with ``svg`` and ``alt``. An explorer's has ``setting``, ``readout`` and maybe ``live``.
PICTURE = "text/x-turbteach-picture"
_PREPARE = """__import__("importlib").import_module("turbteach._publishing.sampling").prepare(
    get_ipython(), {!r})"""


class Redrawn(NamedTuple):
    notebook: NotebookNode  #: as it was saved, but for the cells that drew a picture
    faults: list[str]  #: what could not be drawn
    cannot_run: str  #: why the notebook stopped, if it is not one of ours


def redraw_all(lessons: list[Path], live: bool, say: Callable[[str], None]) -> Iterator[Redrawn]:
    """With ``live``, sample the explorers and leave the other figures as they were stored."""
    notebooks = {path: read_notebook(path) for path in lessons}
    code = installed.for_pictures()

    def one(path: Path) -> Redrawn:
        notebook, is_ours = notebooks[path], path.resolve().parent == course.HOME / "notebooks"
        cells = _cells_to_run(notebook, live, is_ours)
        # Only our own lessons are remembered. Anyone else's may read files that we do not know of.
        slot = _slot(path, cells, code) if is_ours else None
        found = _remembered(*slot) if slot else None
        if found is None:
            if cells:
                say(f"drawing {path.stem}")
            found = _run(path, cells, is_ours)
            if slot and not found["faults"] and not found["stopped"]:
                _remember(*slot, found)
        for index, outputs in found["outputs"].items():
            if not live or any("readout" in picture_in(output) for output in outputs):
                notebook.cells[int(index)].outputs = list(map(NotebookNode, outputs))
        if is_ours and found["stopped"]:
            return Redrawn(notebook, [*found["faults"], found["stopped"]], "")
        return Redrawn(notebook, found["faults"], found["stopped"])

    return kernels.in_parallel(one, lessons)


def picture_in(output: dict[str, Any]) -> dict[str, Any]:
    return json.loads(output.get("data", {}).get(PICTURE, "{}"))


def prompt_top(output: dict[str, Any]) -> int | None:
    """The row of a stored explorer's picture at which it says to run the cell."""
    return output.get("metadata", {}).get("turbteach", {}).get("explorer_prompt_top")


def is_stored_explorer(output: dict[str, Any]) -> bool:
    data = output.get("data", {})
    # Up to release 0.2.0, only its text marked an explorer.
    is_as_released = data.get("text/plain", "").startswith("Explorer: ")
    return "image/png" in data and (prompt_top(output) is not None or is_as_released)


class _Cell(NamedTuple):
    position: int
    source: str
    try_this: str | None
    may_fail: bool


def try_this_after(notebook: NotebookNode, index: int) -> str:
    """The next "Try this", with its answers."""
    for cell in notebook.cells[index:]:
        if cell.cell_type == "markdown" and (found := re.search("(?i)try this", cell.source)):
            return cell.source[found.start() :].partition("</details>")[0]
    return ""


def _cells_to_run(notebook: NotebookNode, live: bool, is_ours: bool) -> list[_Cell]:
    """The code up to the last picture that we need. A lecturer's is run only for its explorers."""
    cells: list[_Cell] = []
    for index, cell in reversed(list(enumerate(notebook.cells))):
        if cell.cell_type != "code":
            continue
        is_explorer = "Explorer(" in cell.source or any(map(is_stored_explorer, cell.outputs))
        if cells or is_explorer or (is_ours and not live):
            may_fail = not is_explorer and any(o.output_type == "error" for o in cell.outputs)
            try_this = try_this_after(notebook, index) if live else None
            cells.append(_Cell(index, cell.source, try_this, may_fail))
    return cells[::-1]


def _run(path: Path, cells: list[_Cell], is_strict: bool) -> dict[str, Any]:
    found: dict[str, Any] = {"outputs": {}, "faults": [], "stopped": ""}
    try:
        for cell, outputs in _outputs(path, cells):
            where = f"{path.name}, cell {cell.position + 1}"
            pictures = list(filter(None, map(picture_in, outputs)))
            if pictures:
                found["outputs"][cell.position] = outputs
            found["faults"] += [
                f"{where}: this explorer cannot be drawn, because {picture['fault']}"
                for picture in pictures
                if "fault" in picture
            ]
            for output in outputs:
                if output.output_type == "error" and not cell.may_fail:
                    return found | {"stopped": f"{where}: {output.ename}: {output.evalue}"}
                if is_strict and output.get("name") == "stderr":
                    found["faults"].append(f"{where} warns: {output.text.splitlines()[0]}")
    except DeadKernelError:
        found["stopped"] = f"{path.name}: its kernel crashed"
    return found


def _outputs(path: Path, cells: list[_Cell]) -> Iterator[tuple[_Cell, list[NotebookNode]]]:
    if not cells:
        return
    notebook = v4.new_notebook()
    for cell in cells:
        notebook.cells += map(v4.new_code_cell, [_PREPARE.format(cell.try_this), cell.source])
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        client = NotebookClient(
            notebook,
            km=kernels.manager(Path(scratch)),
            startup_timeout=300,
            allow_errors=True,
            shutdown_kernel="immediate",
            store_widget_state=False,
            coalesce_streams=True,
        )
        with client.setup_kernel(cleanup_kc=True, **kernels.options(Path(scratch), path.parent)):
            for index, ran in enumerate(notebook.cells):
                yield cells[index // 2], client.execute_cell(ran, index).outputs


def _slot(path: Path, cells: list[_Cell], code: str) -> tuple[Path, str]:
    kind = "live" if any(cell.try_this is not None for cell in cells) else "still"
    beside = [f for f in sorted(path.parent.glob("[!.]*")) if f.is_file() and f.suffix != ".ipynb"]
    inputs = ascii([cells, code, [file.read_bytes() for file in beside]])
    file = platformdirs.user_cache_path("turbteach") / f"{path.stem}-{kind}.json"
    return file, hashlib.sha256(inputs.encode()).hexdigest()


def _remembered(file: Path, key: str) -> dict[str, Any] | None:
    with contextlib.suppress(OSError, ValueError):
        return json.loads(file.read_bytes()).get(key)
    return None


def _remember(file: Path, key: str, found: dict[str, Any]) -> None:
    with contextlib.suppress(OSError, ValueError):
        write_whole(file, json.dumps({key: found}).encode())
