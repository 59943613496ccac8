"""Grading notebooks against one master, on every core, and never the same one twice."""

import hashlib
import threading
from pathlib import Path

from turbteach._grading import master_faults, masters, scoring, store, submissions
from turbteach._grading.scoring import NOT_GRADED, Result
from turbteach._notebooks import installed
from turbteach._notebooks.kernels import in_parallel


class Grader:
    def __init__(self, master_path: Path, out: Path, seconds: int) -> None:
        self.master = masters.read(master_path)
        self.out, self.seconds = out, seconds
        self.runs = 0  #: how many notebooks were not found in the store
        self._ours = masters.as_handed_out(self.master)
        cells = [(c.cell_type, c.source, c.metadata) for c in self.master.cells]
        self._setting = hashlib.sha256(ascii([cells, installed.for_marks()]).encode()).digest()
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
