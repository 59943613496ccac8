"""Grading notebooks against one master, on every core, and never the same one twice."""

import hashlib
import importlib.metadata
import os
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

from turbteach._grading import master_faults, masters, scoring, store, submissions
from turbteach._grading.scoring import NOT_GRADED, Result

_Item = TypeVar("_Item")


class Grader:
    def __init__(self, master_path: Path, out: Path, seconds: int) -> None:
        self.master = masters.read(master_path)
        self.out, self.seconds = out, seconds
        self.runs = 0  #: how many notebooks were not found in the store
        self._ours = masters.as_handed_out(self.master)
        cells = [(c.cell_type, c.source, c.metadata) for c in self.master.cells]
        self._setting = hashlib.sha256(ascii([cells, _installed()]).encode()).digest()
        self._counting = threading.Lock()

    def try_the_master(self) -> dict[str, Result]:
        copies = master_faults.trial_copies(self.master)
        different = list(dict.fromkeys(copies.values()))
        found = in_parallel(lambda data: self.result(data, ".ipynb", seconds=60), different)
        results = dict(zip(different, found, strict=True))
        self.runs = 0
        return {name: results[data] for name, data in copies.items()}

    def result(self, data: bytes, file: str, seconds: int = 0) -> Result:
        name, seconds = (
            hashlib.sha256(self._setting + data).hexdigest()[:20],
            max(seconds, self.seconds),
        )
        if stored := store.result(self.out, name, seconds):
            return stored
        try:
            cells = submissions.read(data, file)
            result, blocks = scoring.score(cells, self.master, self._ours, seconds)
        except submissions.Unusable as reason:
            return Result([NOT_GRADED + str(reason)])
        except Exception as error:  # one submission must never stop the batch
            return Result([f"{NOT_GRADED}grading failed, with {type(error).__name__}: {error}"])
        result.stored_as = name
        store.keep_run(self.out, result, blocks, seconds)
        with self._counting:
            self.runs += 1
        return result


def in_parallel(job: Callable[[_Item], Result], items: Iterable[_Item]) -> Iterator[Result]:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    pool = ThreadPoolExecutor(min(cores or 1, 8))  # each thread only waits on a kernel
    try:
        yield from pool.map(job, items)
    finally:
        pool.shutdown(cancel_futures=True)


def _installed() -> list[str]:
    """What else a run depends on: our own code, and the libraries that a student may import."""
    ours = sorted(Path(__file__).parents[1].rglob("*.py"))
    code = hashlib.sha256(b"".join(path.read_bytes() for path in ours)).hexdigest()
    return [code, *sorted({f"{d.name} {d.version}" for d in importlib.metadata.distributions()})]
