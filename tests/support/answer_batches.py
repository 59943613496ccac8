"""Putting a reader's answers to a problem set, with an edit in one of them, to the self-check."""

import warnings
from typing import Any

import nbformat

from support import ROOT
from support.cells import run

STUDENT = "s1234567"


def verdict(number: str, right: dict[str, str], edit: dict[str, str]) -> str:
    """Work the set from the top, as far as the check of the part that is edited.

    The edit puts ``write`` in place of ``for``, and for a second slip ``and_write`` for ``and_for``.
    """
    [path] = ROOT.glob(f"exercises/{number}-*.ipynb")
    names: dict[str, Any] = {}
    for cell in nbformat.read(path, 4).cells:
        part, source = cell.id.split("-")[1], cell.source
        if cell.id.endswith("-answer"):
            source = right.get(part, source)
            for old, new in (("for", "write"), ("and_for", "and_write")):
                if part == edit["part"] and old in edit:
                    assert edit[old] in source
                    source = source.replace(edit[old], edit[new])
        elif cell.cell_type != "code" or (source.startswith("sheet.") and part != edit["part"]):
            continue
        with warnings.catch_warnings(action="ignore"):
            printed = run(source.replace('student_id = ""', f"student_id = {STUDENT!r}"), names)
        if cell.id == f"{number}-{edit['part']}":
            return printed.strip()
    raise ValueError(f"set {number} has no check for {edit['part']}")
