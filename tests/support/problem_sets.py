"""What the tests of the shipped problem sets share."""

import contextlib
import io

import nbformat
import pytest

from support.lessons import MASTERS
from turbteach.homework import Sheet
from turbteach.homework._diagnosis.comparing import distance
from turbteach.homework._keys import quietly

every_set = pytest.mark.parametrize("path", MASTERS, ids=lambda path: f"set{path.name[:2]}")


def code_cells(path):
    return [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]


def part_of(cell):
    return cell.id.split("-")[1]


def is_check(cell):
    return cell.source.startswith("sheet.check(")


def sheet_for(path, student):
    with contextlib.redirect_stdout(io.StringIO()):
        return Sheet(path.name[:2], student)


def is_accepted(key, answer):
    """The verdict alone, without the time that a diagnosis takes."""
    with quietly():
        return distance(key._values(answer), key._values(key._right)) <= key.within
