"""Running a student's notebook in a kernel of its own, whatever the notebook does."""

import contextlib
import copy
import hashlib
import os
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
import psutil
from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode

from turbteach._grading.faults import Fault, Kind
from turbteach._grading.masters.roles import is_test, name_of
from turbteach._grading.records import ABOUT_THE_ERROR, STOPPED
from turbteach._notebooks import kernels

#: A cell that hangs or crashes is left out and the notebook run again, this many times at most.
_RESTARTS = 3
_OUTPUT_LIMIT = 2_000_000  # characters for each cell

_BEFORE = """
student_id = ""
__import__("importlib").import_module("turbteach._grading.running.kernel_start").prepare(
    get_ipython(), {tests}
)
"""
_ASK_ID = """
__import__("builtins").print(getattr(globals().get("sheet"), "student_id", student_id) or "", end="")
"""


class Run(NamedTuple):
    cells: list[NotebookNode]  #: a code cell that did not finish cleanly holds an error
    student_id: str
    faults: list[Fault]
    left_out: dict[int, Kind]  #: the cells that hung or crashed, and how


class _Client(NotebookClient):
    """Keeps only the start of a flood of output, and notes what the kernel says of an error."""

    kept: dict[int, int]

    def output(self, outs: list, msg: dict, display_id: str | None, cell_index: int) -> Any:
        if about := msg["content"].get("data", {}).get(ABOUT_THE_ERROR):
            self.nb.cells[cell_index].metadata[ABOUT_THE_ERROR] = about
            return None
        self.kept[cell_index] = self.kept.get(cell_index, 0) + len(str(msg["content"]))
        if self.kept[cell_index] > _OUTPUT_LIMIT and msg["msg_type"] != "error":
            return None
        return super().output(outs, msg, display_id, cell_index)


def run(cells: list[NotebookNode], seconds: int, left_out: dict[int, Kind] | None = None) -> Run:
    """Run the cells in order, allowing each so many seconds."""
    left_out, has_crashed = dict(left_out or {}), False
    while True:
        ran, student_id, stop = _run_once(cells, seconds, left_out)
        if stop is None:
            break
        if stop[1] is Kind.CRASH and not has_crashed:
            has_crashed = True  # the kernel may have been killed from outside, so blame no cell yet
            continue
        left_out[stop[0]] = stop[1]
        if len(left_out) > _RESTARTS:
            for cell in ran[stop[0] :]:
                _fail(cell, "not run, because too many earlier cells hung or crashed")
            break
    faults = []
    for index, kind in left_out.items():
        is_slow = kind is Kind.TIME_LIMIT
        _fail(ran[index], f"time limit of {seconds} s reached" if is_slow else "kernel crashed")
        faults.append(Fault(kind, {"seconds": seconds, "cell": _describe(cells, index)}))
    if stop is not None:
        faults.append(Fault(Kind.GAVE_UP))
    return Run(ran, student_id, faults, left_out)


def _describe(cells: list[NotebookNode], index: int) -> str:
    name = name_of(cells[index])
    return f"cell {name}" if name else f"the cell that starts {cells[index].source.strip()[:30]!r}"


def _fail(cell: NotebookNode, reason: str, name: str = STOPPED) -> None:
    if cell.cell_type == "code":
        cell.outputs = [nbformat.v4.new_output("error", ename=name, evalue=reason, traceback=[])]


def _run_once(
    cells: list[NotebookNode], seconds: int, left_out: dict[int, Kind]
) -> tuple[list[NotebookNode], str, tuple[int, Kind] | None]:
    cells, student_id = copy.deepcopy(cells), ""
    for cell in cells:
        cell.outputs = []
    notebook = nbformat.v4.new_notebook()
    tests = [hashlib.sha256(cell.source.encode()).hexdigest() for cell in cells if is_test(cell)]
    ours = _BEFORE.format(tests=tests), _ASK_ID
    notebook.cells = [*cells, *map(nbformat.v4.new_code_cell, ours)]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        client, work = _client(notebook, Path(scratch)), Path(scratch, "work")
        work.mkdir()
        with (
            client.setup_kernel(cleanup_kc=True, **kernels.options(Path(scratch), work)),
            _ending_its_processes(client, Path(scratch)),
        ):
            client.execute_cell(notebook.cells[-2], len(cells))
            client.timeout = seconds  # only now, so that imports do not count against a cell
            for index, cell in enumerate(cells):
                if index in left_out or cell.cell_type != "code":
                    continue
                try:
                    client.execute_cell(cell, index)
                    asked = client.execute_cell(notebook.cells[-1], len(cells) + 1)
                    student_id = "".join(output.get("text", "") for output in asked.outputs)
                except CellTimeoutError:
                    return cells, student_id, (index, Kind.TIME_LIMIT)
                except DeadKernelError:
                    return cells, student_id, (index, Kind.CRASH)
    return cells, student_id, None


@contextlib.contextmanager
def _ending_its_processes(client: Any, scratch: Path) -> Iterator[None]:
    """An orphan is known by the kernel's session, or failing that by its environment."""
    kernel = client.km.provisioner.pid
    try:
        yield
    finally:
        for pid in set(psutil.pids()) - {kernel}:
            with contextlib.suppress(psutil.Error, OSError):
                process = psutil.Process(pid)
                is_in_session = os.name == "posix" and os.getsid(pid) == kernel
                if is_in_session or process.environ().get("IPYTHONDIR") == str(scratch / "ipython"):
                    process.kill()


def _client(notebook: NotebookNode, scratch: Path) -> _Client:
    def record_error(cell: NotebookNode, execute_reply: dict, **_: Any) -> None:
        reply = execute_reply["content"]
        if reply["status"] != "ok" and not any(o.output_type == "error" for o in cell.outputs):
            _fail(cell, reply.get("evalue", ""), reply.get("ename", STOPPED))

    client = _Client(
        notebook,
        km=kernels.manager(scratch),
        timeout=300,
        startup_timeout=300,
        allow_errors=True,
        force_raise_errors=False,
        shutdown_kernel="immediate",
        store_widget_state=False,
        record_timing=False,
        on_cell_executed=record_error,
    )
    client.kept = {}
    return client
