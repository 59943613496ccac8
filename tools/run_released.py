"""Run the released lessons and solutions, from git, on the package as it is now.

    uv run --extra test python tools/run_released.py [NUMBER ...]

An error is always a break. So is printed text that differs from what the release stored, unless
``tests/release/changed-on-purpose.toml`` lists it, or it comes only from a method that is newer
than the release. A new warning is listed for you to judge, and is no break if it is true.
"""

import difflib
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

import nbformat
from nbclient import NotebookClient

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))
import turbteach as tt
from support import releases
from support.releases import PrintedChange

_WITHOUT = "for name in {!r}: del __import__('turbteach')._methods.table.METHODS[name]\ndel name"


@dataclass
class Comparison:
    errors: list[str] = field(default_factory=list)
    changed_lines: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)  #: on what differs but is no break
    excused_by: list[PrintedChange] = field(default_factory=list)

    @property
    def breaks(self) -> list[str]:
        return self.errors + self.changed_lines


def _lines(cell: nbformat.NotebookNode, stderr: bool = False) -> list[str]:
    texts = [
        output.get("text") or output.get("data", {}).get("text/plain", "")
        for output in cell.get("outputs", [])
        if (output.get("name") == "stderr") == stderr
    ]
    return [line.rstrip() for text in texts for line in text.splitlines()]


def _run(path: Path, without: Sequence[str]) -> list[nbformat.NotebookNode]:
    notebook = nbformat.read(path, 4)
    notebook.cells.insert(0, nbformat.v4.new_code_cell(_WITHOUT.format(without) if without else ""))
    NotebookClient(
        notebook,
        kernel_name="python3",
        allow_errors=True,
        coalesce_streams=True,
        resources={"metadata": {"path": str(path.parent)}},
    ).execute(stderr=subprocess.DEVNULL)  # the kernel's own log
    return notebook.cells[1:]


def _compare(
    path: Path, label: str, meant: Sequence[PrintedChange], without: Sequence[str] = ()
) -> Comparison:
    found = Comparison()
    pairs = zip(nbformat.read(path, 4).cells, _run(path, without), strict=True)
    for index, (then, now) in enumerate(pairs):
        for output in now.get("outputs", []):
            if output.output_type == "error":
                found.errors.append(f"cell {index}: raises {output.ename}: {output.evalue}")
        for line in difflib.ndiff(_lines(then), _lines(now)):
            if line[0] not in "+-":
                continue
            excuse = next((c for c in meant if c.covers(label, line[2:], line[0] == "+")), None)
            if excuse:
                found.excused_by.append(excuse)
                found.remarks.append(f"cell {index}: {line}  ({excuse.reason})")
            else:
                found.changed_lines.append(f"cell {index}: {line}")
        found.remarks += [f"cell {index}: {line}" for line in _lines(now, stderr=True)]
    return found


def rerun(
    path: Path, label: str, meant: Sequence[PrintedChange], newer_methods: Sequence[str]
) -> Comparison:
    """A notebook that lists every method is compared again without those that it never knew."""
    found = _compare(path, label, meant)
    if newer_methods and found.changed_lines and not found.errors:
        again = _compare(path, label, meant, without=newer_methods)
        again.remarks.append(f"compared without the newer methods: {', '.join(newer_methods)}")
        if not again.errors:  # a default may now need one of them
            return again
    return found


def check(version: str, numbers: list[str], meant: list[PrintedChange]) -> list[Comparison]:
    known = releases.recorded(version, "methods")
    newer = [method for method in tt.methods().index if method not in known]
    results = []
    with (
        releases.checked_out(releases.RELEASES[version], "notebooks", "solutions") as folder,
        ThreadPoolExecutor(2) as pool,
    ):
        paths = {
            f"{version}:{path.relative_to(folder).as_posix()}": path
            for path in sorted(folder.glob("*/*.ipynb"))
            if not numbers or path.name.startswith(tuple(numbers))
        }
        runs = pool.map(lambda label: rerun(paths[label], label, meant, newer), paths)
        for label, found in zip(paths, runs, strict=True):
            verdict = "differs" if found.remarks else "same"
            print(f"{'BROKEN' if found.breaks else verdict:8}{label}", flush=True)
            for line in found.breaks + found.remarks:
                print(f"        {line}")
            results.append(found)
    return results


def main(numbers: list[str]) -> int:
    meant = releases.changed_on_purpose().printed
    results = [found for version in releases.RELEASES for found in check(version, numbers, meant)]
    broken = sum(bool(found.breaks) for found in results)
    print(f"{broken} of {len(results)} notebooks are broken")
    if broken:
        print(
            f"Mend the package. If a result was wrong before, list it in {releases.ON_PURPOSE.name}."
        )
    used = [change for found in results for change in found.excused_by]
    unused = [] if numbers else [change for change in meant if change not in used]
    for change in unused:
        print(f"{releases.ON_PURPOSE.name} lists a change that did not happen: {change.reason}")
    return int(bool(broken or unused or not results))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
