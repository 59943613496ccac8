"""What each cell of a master is for, from its nbgrader metadata and its tags."""

from typing import Any

from nbformat import NotebookNode

#: A cell with this tag explains a solution, and is left out of the students' version.
SOLUTION_ONLY = "solution-only"
#: A cell with this tag offers what is true only of a shipped set: its model answers, or its summary.
SHIPPED_ONLY = "shipped-only"
#: A cell with this tag belongs to a part with no marks, which a submission may lack.
_PRACTICE = "practice"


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
    return SOLUTION_ONLY in cell.metadata.get("tags", [])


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
