"""Reading a lecturer's master notebook, and making the students' version from it."""

import copy
import difflib
import hashlib
import re
from collections import Counter
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from nbformat import NotebookNode

from turbteach._notebooks import course
from turbteach._notebooks.notebook_files import read_notebook
from turbteach.homework._self_study import WRITE_HERE

_REGIONS = {"SOLUTION": "solution", "HIDDEN TESTS": "grade"}
_MARKERS = [f"### {edge} {region}" for region in _REGIONS for edge in ("BEGIN", "END")]
#: A cell with this tag explains a solution, and is left out of the students' version.
_SOLUTION_ONLY = "solution-only"
#: A cell with this tag belongs to a part with no marks, which a submission may lack.
_PRACTICE = "practice"
#: A cell with this tag offers what is true only of a shipped set: its model answers, or its summary.
_SHIPPED_ONLY = "shipped-only"
#: The stub raises nothing, so that an untouched set runs from top to bottom.
_STUBS = {"code_stub": {"python": "# YOUR CODE HERE"}, "text_stub": WRITE_HERE}
_SECRET = re.compile(r"(?m)^.*BEGIN (HIDDEN TESTS|MARK SCHEME).*\n((?s:.*?))^.*END \1.*\n?")


def role(cell: NotebookNode) -> dict[str, Any]:
    """A cell's nbgrader metadata."""
    found = cell.get("metadata", {}).get("nbgrader")
    return found if isinstance(found, dict) else {}


def is_test(cell: NotebookNode) -> bool:
    """Whether a cell carries points that need no human marker."""
    return bool(role(cell).get("grade")) and not role(cell).get("solution")


def is_answer(cell: NotebookNode) -> bool:
    """Whether a cell is for the student to fill in."""
    return bool(role(cell).get("solution"))


def is_explanation(cell: NotebookNode) -> bool:
    return _SOLUTION_ONLY in cell.metadata.get("tags", [])


def is_practice(cell: NotebookNode) -> bool:
    return _PRACTICE in cell.metadata.get("tags", [])


def is_written(cell: NotebookNode) -> bool:
    return bool(role(cell).get("grade") and role(cell).get("solution"))


def is_task(cell: NotebookNode) -> bool:
    """Whether a cell sets work that is marked by hand and has no answer cell."""
    return bool(role(cell).get("task"))


def is_marked_by_hand(cell: NotebookNode) -> bool:
    return is_written(cell) or is_task(cell)


def name_of(cell: NotebookNode) -> str:
    return str(role(cell).get("grade_id") or "")


def holds_solutions(cells: list[NotebookNode]) -> bool:
    return any(_MARKERS[0] in cell.source for cell in cells)


def read(path: Path) -> NotebookNode:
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
        if tag != _SOLUTION_ONLY and difflib.get_close_matches(tag.lower(), [_SOLUTION_ONLY]):
            raise ValueError(f"the tag {tag!r} looks like a mistyped {_SOLUTION_ONLY!r}")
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


def _is_shipped(master: NotebookNode) -> bool:
    """Whether it is one of the course's own sets, word for word."""
    number = str(master.cells[0].get("id"))[:2] if master.cells else ""
    if (path := course.shipped_masters().get(number)) is None:
        return False
    return [c.source for c in master.cells] == [c.source for c in read_notebook(path).cells]


def student_version(master: NotebookNode) -> NotebookNode:
    from nbgrader import preprocessors

    notebook = copy.deepcopy(master)
    left_out = {_SOLUTION_ONLY} if _is_shipped(master) else {_SOLUTION_ONLY, _SHIPPED_ONLY}
    notebook.cells = [c for c in notebook.cells if left_out.isdisjoint(c.metadata.get("tags", []))]
    notebook.metadata.pop("widgets", None)
    for step in (
        preprocessors.ClearSolutions(**_STUBS),
        preprocessors.ClearHiddenTests(),
        preprocessors.ClearMarkScheme(check_attachment_leakage=False),
        preprocessors.ClearOutput(),
        preprocessors.LockCells(),
    ):
        notebook, _ = step.preprocess(notebook, {})
    for cell in notebook.cells:
        # A picture pasted into a model answer or a mark scheme goes with it.
        for name in list(cell.get("attachments", {})):
            if f"attachment:{name}" not in unquote(cell.source):
                del cell.attachments[name]
        cell.metadata["released"] = digest(cell)  # so that a later release can tell an edit
    return notebook


def as_handed_out(master: NotebookNode) -> list[NotebookNode]:
    """The cells that a submission is compared with: blank answers, but every test and scheme.

    Plain text is given a name, so that it is known from a student's own.
    """
    from nbgrader.preprocessors import ClearSolutions

    notebook = copy.deepcopy(master)
    notebook.cells = [cell for cell in notebook.cells if not is_explanation(cell)]
    cells = ClearSolutions(**_STUBS).preprocess(notebook, {})[0].cells
    for number, cell in enumerate(cells):
        if cell.cell_type != "code" and not name_of(cell):
            cell.metadata["nbgrader"] = {"grade_id": f"text {number}", "locked": True}
    return cells


def without_secrets(source: str) -> str:
    """A cell's text, less its hidden tests and mark schemes."""
    return _SECRET.sub("", source).strip()


def secret_lines(source: str) -> list[str]:
    return [line for found in _SECRET.finditer(source) for line in found[2].splitlines()]


def digest(cell: NotebookNode) -> str:
    return hashlib.sha256(cell.source.encode()).hexdigest()[:8]
