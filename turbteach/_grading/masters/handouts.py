"""The students' version of a master, and the secrets that it leaves out."""

import copy
import hashlib
import re
from urllib.parse import unquote

from nbformat import NotebookNode

from turbteach._grading.masters.roles import SHIPPED_ONLY, SOLUTION_ONLY, is_explanation, name_of
from turbteach._notebooks import course
from turbteach._notebooks.notebook_files import read_notebook
from turbteach.homework._self_study import WRITE_HERE

#: The stub raises nothing, so that an untouched set runs from top to bottom.
_STUBS = {"code_stub": {"python": "# YOUR CODE HERE"}, "text_stub": WRITE_HERE}
_SECRET = re.compile(r"(?m)^.*BEGIN (HIDDEN TESTS|MARK SCHEME).*\n((?s:.*?))^.*END \1.*\n?")


def _is_shipped(master: NotebookNode) -> bool:
    """Whether it is one of the course's own sets, word for word."""
    number = str(master.cells[0].get("id"))[:2] if master.cells else ""
    if (path := course.shipped_masters().get(number)) is None:
        return False
    return [c.source for c in master.cells] == [c.source for c in read_notebook(path).cells]


def student_version(master: NotebookNode) -> NotebookNode:
    from nbgrader import preprocessors

    notebook = copy.deepcopy(master)
    left_out = {SOLUTION_ONLY} if _is_shipped(master) else {SOLUTION_ONLY, SHIPPED_ONLY}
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
