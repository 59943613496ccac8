"""From a submitted file to a notebook that has the student's work and the master's tests."""

import copy
import re
import unicodedata
from collections import Counter
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from turbteach._grading.masters import digest, is_explanation, is_practice, role
from turbteach._inputs.notebook_files import read_json

_SIZE_LIMIT = 50_000_000


class Unusable(Exception):
    """A file cannot be graded at all. The message is its status."""


def student_name(path: Path, master_name: str) -> str:
    """The name in, say, ``Surname Name_12345_late_01-turbulent-flow (1).ipynb``."""
    stem = readable(path.stem)
    name = re.split(rf"_\d+(?:_|$)|_late(?:_|$)|[_ -]*{re.escape(master_name)}", stem, flags=re.I)[
        0
    ]
    return name.strip() or stem


def readable(text: str) -> str:
    """Text that can be written as UTF-8, with accents composed as Excel expects."""
    return unicodedata.normalize("NFC", text.encode(errors="replace").decode())


def read(path: Path) -> list[NotebookNode]:
    """The cells, rebuilt from their text alone: no stored output or metadata is believed."""
    if not path.is_file():
        raise Unusable("not graded: this is a folder, not a notebook")
    try:
        if (size := path.stat().st_size) > _SIZE_LIMIT:
            raise Unusable(f"not graded: larger than {_SIZE_LIMIT // 10**6} MB")
        if size == 0:
            raise Unusable("not graded: the file is empty")
        return [_cell(cell) for cell in read_json(path)["cells"]]
    except OSError as error:
        raise Unusable(f"not graded: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        if path.suffix.lower() != ".ipynb":
            raise Unusable("not graded: this is not a notebook") from None
        raise Unusable(f"not graded: broken JSON ({error})") from None
    except (KeyError, TypeError, AttributeError):
        raise Unusable("not graded: this is JSON, but not a notebook") from None


def _cell(raw: Any) -> NotebookNode:
    source = _clean_source("".join(raw.get("source") or ""))
    is_code = raw.get("cell_type") == "code"
    cell = (nbformat.v4.new_code_cell if is_code else nbformat.v4.new_markdown_cell)(source)
    # Some editors drop metadata, so a cell's own ID is a second way to know it.
    cell.metadata["names"] = [str(role(raw).get("grade_id")), str(raw.get("id"))]
    cell.metadata["as_released"] = dict(raw.get("metadata") or {}).get("released") == digest(cell)
    return cell


def _clean_source(source: str) -> str:
    return source.encode(errors="replace").decode().replace("\r\n", "\n")


def merge(cells: list[NotebookNode], master: NotebookNode) -> tuple[list[NotebookNode], list[str]]:
    """The cells to run, and what was amiss.

    The master sets the order, and supplies its locked cells and tests. Answers come from the
    student, as does any cell of their own, which stays behind the cell that it followed.
    """
    ours = {role(c)["grade_id"]: c for c in master.cells if role(c).get("grade_id")}
    known = {**{c.get("id"): name for name, c in ours.items()}, **{name: name for name in ours}}
    theirs: dict[str | None, list[NotebookNode]] = {None: [], **{name: [] for name in ours}}
    seen: Counter[str] = Counter()
    edited, retyped, last = [], [], None
    for cell in cells:
        names, as_released = cell.metadata.pop("names"), cell.metadata.pop("as_released")
        name = next((known[n] for n in names if n in known), None)
        if name is not None:
            seen[name] += 1
            last = name
            if role(ours[name]).get("solution"):
                cell.metadata["nbgrader"] = copy.deepcopy(role(ours[name]))
                if ours[name].cell_type == "code" != cell.cell_type:
                    retyped.append(name)
            elif ours[name].cell_type == "code":
                whole = ours[name].source.strip()
                if cell.source.strip() not in (whole, _visible(whole)):
                    edited.append(name)
                continue
            else:  # an answer may have been typed into the question
                given = set(map(str.strip, ours[name].source.splitlines()))
                added = [line for line in cell.source.splitlines() if line.strip() not in given]
                if as_released or not "".join(added).strip():  # we may have reworded it since
                    continue
                cell = nbformat.v4.new_markdown_cell("\n".join(added))
        theirs[last].append(cell)
    if not seen:
        raise Unusable("not graded: wrong set" + _guess_set(cells))

    merged = theirs[None]
    for name, cell in ours.items():
        if not role(cell).get("solution") and not is_explanation(cell):
            merged.append(copy.deepcopy(cell))
        merged += theirs[name]
    matters = [n for n, c in ours.items() if c.cell_type == "code" or role(c).get("solution")]
    matters = [name for name in matters if not is_practice(ours[name])]
    faults = {
        "deleted cells": [name for name in matters if not seen[name]],
        "duplicated cells": [name for name in matters if seen[name] > 1],
        "code in a text cell": retyped,
        "edited cells restored": list(dict.fromkeys(edited)),
    }
    return merged, [f"{fault}: {', '.join(names)}" for fault, names in faults.items() if names]


def _visible(source: str) -> str:
    hidden = r"^[ \t]*### BEGIN HIDDEN TESTS.*?### END HIDDEN TESTS[ \t]*\n?"
    return re.sub(hidden, "", source, flags=re.S | re.M).strip()


def _guess_set(cells: list[NotebookNode]) -> str:
    found = re.search(r'Sheet\("(\d\d)"', "\n".join(cell.source for cell in cells))
    return f"; this looks like set {found[1]}" if found else "; none of its cells are this set's"
