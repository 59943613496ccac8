"""The results of notebooks against one master. The same file is never run twice."""

import hashlib
import threading
from pathlib import Path

from turbteach._grading import store
from turbteach._grading.intake import submissions
from turbteach._grading.masters import handouts
from turbteach._grading.masters.master_file import read_master
from turbteach._grading.records import Result, not_graded
from turbteach._grading.running import scoring
from turbteach._notebooks import installed


class CachedRuns:
    def __init__(self, master_path: Path, out: Path, seconds: int) -> None:
        self.master = read_master(master_path)
        self.out, self.seconds = out, seconds
        self.count = 0  #: how many notebooks were not found in the store
        self._ours = handouts.as_handed_out(self.master)
        cells = [(c.cell_type, c.source, c.metadata) for c in self.master.cells]
        self._setting = hashlib.sha256(ascii([cells, installed.for_marks()]).encode()).digest()
        self._counting = threading.Lock()

    def result(self, data: bytes, file: str, seconds: int = 0) -> Result:
        name = hashlib.sha256(self._setting + data).hexdigest()[:20]
        seconds = max(seconds, self.seconds)
        if stored := store.result(self.out, name, seconds):
            return stored
        try:
            cells = submissions.read(data, file)
            result, blocks = scoring.score(cells, self.master, self._ours, seconds)
        except submissions.Unusable as reason:
            return not_graded(str(reason))
        except Exception as error:  # one submission must never stop the batch
            return not_graded(f"grading failed, with {type(error).__name__}: {error}")
        result.stored_as = name
        store.keep_run(self.out, result, blocks, seconds)
        with self._counting:
            self.count += 1
        return result
