"""Reading a master, and refusing one whose markers would let a solution through."""

import difflib
import re
from collections import Counter
from pathlib import Path

from nbformat import NotebookNode

from turbteach._grading.masters.roles import SOLUTION_ONLY, is_task, is_test, role
from turbteach._notebooks.notebook_files import read_notebook

_REGIONS = {"SOLUTION": "solution", "HIDDEN TESTS": "grade"}
_MARKERS = [f"### {edge} {region}" for region in _REGIONS for edge in ("BEGIN", "END")]


def holds_solutions(cells: list[NotebookNode]) -> bool:
    return any(_MARKERS[0] in cell.source for cell in cells)


def read_master(path: Path) -> NotebookNode:
    """A master whose markers are all sound."""
    master = read_notebook(path)
    names = Counter(role(cell).get("grade_id") for cell in master.cells)
    for number, cell in enumerate(master.cells, 1):
        try:
            _require_sound(cell, names)
        except ValueError as error:
            raise ValueError(f"{path}, cell {number}: {error}") from None
    return master


def _require_sound(cell: NotebookNode, names: Counter) -> None:
    name = role(cell).get("grade_id")
    if any(role(cell).get(kind) for kind in ("grade", "solution", "locked")):
        if not name or names[name] > 1:
            raise ValueError(f"its nbgrader ID, {name!r}, must be given and unique")
        points = role(cell).get("points")
        if role(cell).get("grade") and not (isinstance(points, int | float) and points >= 0):
            raise ValueError(f"its points must be a number; got {points!r}")
    if is_test(cell) and cell.cell_type != "code":
        raise ValueError("a cell of tests must be a code cell")
    for tag in cell.metadata.get("tags", []):
        if tag != SOLUTION_ONLY and difflib.get_close_matches(tag.lower(), [SOLUTION_ONLY]):
            raise ValueError(f"the tag {tag!r} looks like a mistyped {SOLUTION_ONLY!r}")
    _require_sound_mark_scheme(cell)
    inside = None
    for line in map(str.strip, cell.source.splitlines()):
        if line not in _MARKERS:
            if meant := _marker_like(line):
                raise ValueError(f"{line!r} looks like a mistyped {meant!r}")
            continue
        _, edge, region = line.split(" ", 2)
        if not role(cell).get(_REGIONS[region]):
            raise ValueError(
                f"{line!r} is in a cell that is not marked as a {_REGIONS[region]} cell"
            )
        if inside != (None if edge == "BEGIN" else region):
            raise ValueError(f"{line!r} is unbalanced")
        inside = region if edge == "BEGIN" else None
    if inside:
        raise ValueError(f"'### BEGIN {inside}' is unbalanced: it has no END")


def _require_sound_mark_scheme(cell: NotebookNode) -> None:
    edges = []
    for line in cell.source.splitlines():
        if exact := re.search("(BEGIN|END) MARK SCHEME", line):
            edges.append(exact[1])
        elif re.match(r"\s*[=#]+\s*\w+\W+mark\w*\W*sch\w*\W*$", line, re.IGNORECASE) and _opens(
            line
        ):
            raise ValueError(f"{line!r} looks like a mistyped BEGIN or END MARK SCHEME")
    if edges and not is_task(cell):
        raise ValueError("a mark scheme is in a cell that is not marked as a task cell")
    if edges != ["BEGIN", "END"] * (len(edges) // 2):
        raise ValueError("its MARK SCHEME markers are unbalanced")


def _opens(line: str) -> bool:
    """Whether the first word is near BEGIN or END, as that of the heading "The solution" is not."""
    word = "".join(re.findall("[A-Z]+", line.upper())[:1])
    near = difflib.get_close_matches(word, ["BEGIN", "END"], cutoff=0.6)
    return bool(near) or word.startswith(("BEGIN", "END"))


def _marker_like(line: str) -> str | None:
    for marker in _MARKERS:
        if marker[4:] in line:
            return marker
    words = " ".join(re.findall("[A-Z]+", line.upper()))
    if line.startswith("#") and len(words) < 25 and _opens(line):
        for near in difflib.get_close_matches(words, [m[4:] for m in _MARKERS], n=1, cutoff=0.82):
            return f"### {near}"
    return None
