"""From a submitted file to a notebook that has the student's work and the master's tests."""

import copy
import re
from collections import Counter, defaultdict
from typing import Any

import nbformat
from nbformat import NotebookNode

from turbteach._grading import faults
from turbteach._grading.faults import Fault, Kind
from turbteach._grading.intake import matching
from turbteach._grading.masters import code_names
from turbteach._grading.masters.handouts import digest, without_secrets
from turbteach._grading.masters.roles import is_answer, is_practice, is_test, name_of, role
from turbteach._notebooks.notebook_files import parse_json


class Unusable(Exception):
    """A file cannot be graded at all. The message says why."""


def read(data: bytes, file: str) -> list[NotebookNode]:
    """The cells, with their text and pasted pictures alone: no stored output is believed."""
    if not data:
        raise Unusable("the file is empty")
    try:
        return [_cell(cell) for cell in parse_json(data)["cells"]]
    except (ValueError, RecursionError) as error:
        if not file.lower().endswith(".ipynb"):
            raise Unusable("this is not a notebook") from None
        raise Unusable(f"broken JSON ({error})") from None
    except (KeyError, TypeError, AttributeError):
        raise Unusable("this is JSON, but not a notebook") from None


def _cell(raw: Any) -> NotebookNode:
    source = "".join(raw.get("source") or "").encode(errors="replace").decode()
    is_code = raw.get("cell_type") == "code"
    make = nbformat.v4.new_code_cell if is_code else nbformat.v4.new_markdown_cell
    cell = make(source.replace("\r\n", "\n"))
    if not is_code and isinstance(raw.get("attachments"), dict):
        cell.attachments = raw["attachments"]
    metadata = dict(raw.get("metadata") or {})
    # Some editors drop metadata, so a cell's own ID is a second way to know it.
    cell.metadata["names"] = [name_of(NotebookNode(metadata=metadata)), str(raw.get("id"))]
    cell.metadata["as_released"] = metadata.get("released") == digest(cell)
    return cell


def merge(
    cells: list[NotebookNode], ours: list[NotebookNode]
) -> tuple[list[NotebookNode], list[Fault]]:
    """The cells to run, and what was amiss. ``ours`` is the master, as handed out.

    The master sets the order, and supplies its locked cells and tests. Answers come from the
    student, as does any cell of their own, which stays behind the cell that it followed.
    """
    given = {name_of(cell): cell for cell in ours if name_of(cell)}
    names = matching.names(cells, ours)
    if not any(names):
        raise Unusable("wrong set; " + _other_set(cells))
    plain = {cell.source.strip() for cell in ours if not name_of(cell)}
    before: dict[str, list[NotebookNode]] = defaultdict(list)
    after: dict[str, list[NotebookNode]] = defaultdict(list)
    edited, retyped, last = [], [], ""
    for cell, name in zip(cells, names, strict=True):
        last, master = name or last, given.get(name)
        if master is None:
            cell.metadata["is_given"] = cell.source.strip() in plain
            after[last].append(cell)
        elif is_answer(master):
            cell.metadata["nbgrader"] = copy.deepcopy(role(master))
            if master.cell_type == "code" and cell.cell_type != "code":
                retyped.append(name)
            after[name].append(cell)
        elif cell.metadata.as_released:  # we may have reworded it since
            continue
        elif master.cell_type != "code":
            after[name] += _added_text(cell, master)
        elif cell.source.strip() not in (master.source.strip(), without_secrets(master.source)):
            edited.append(name)
            for added in _added_code(cell, master):
                needed = code_names.names_set(added.source) & code_names.names_used(master.source)
                (before if needed or is_test(master) else after)[name].append(added)

    merged = after[""]
    for name, cell in given.items():
        merged += before[name]
        if not is_answer(cell):
            merged.append(copy.deepcopy(cell))
        merged += after[name]
    seen = Counter(names)
    matters = [n for n, c in given.items() if c.cell_type == "code" or is_answer(c)]
    matters = [name for name in matters if not is_practice(given[name])]
    amiss = {
        Kind.DELETED_CELLS: [name for name in matters if not seen[name]],
        Kind.DUPLICATED_CELLS: [name for name in matters if seen[name] > 1],
        Kind.CODE_IN_TEXT: retyped,
        Kind.EDITED_CELLS: edited,
    }
    return merged, faults.naming(amiss)


def _added_text(cell: NotebookNode, question: NotebookNode) -> list[NotebookNode]:
    """An answer may have been typed into the question."""
    given = set(map(str.strip, question.source.splitlines())) - {""}
    lines = [line for line in cell.source.splitlines() if line.strip() not in given]
    added = nbformat.v4.new_markdown_cell("\n".join(lines).strip())
    ours = question.get("attachments", {})
    added.attachments = {n: p for n, p in cell.get("attachments", {}).items() if n not in ours}
    return [added] if added.source else []


def _added_code(cell: NotebookNode, locked: NotebookNode) -> list[NotebookNode]:
    """What a student has imported or defined in a locked cell, unless it changes a given value."""
    visible = without_secrets(locked.source)
    given = {line.text for line in code_names.statements(visible)}
    fixed = code_names.names_set(visible)
    added = [
        line.text
        for line in code_names.statements(without_secrets(cell.source))
        if (line.sets or line.is_import) and line.text not in given and not line.sets & fixed
    ]
    return [nbformat.v4.new_code_cell(text) for text in added]


def _other_set(cells: list[NotebookNode]) -> str:
    if re.fullmatch(r"\d\d", number := matching.set_named_in(cells)):
        return f"this looks like set {number}"
    return "none of its cells are this set's"
