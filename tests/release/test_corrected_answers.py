"""Sets 14 and 16 use results that have been corrected. An answer that was right keeps its marks."""

import warnings

import nbformat
import pint
import pytest

from support import ROOT
from support.problem_sets import sheet_for
from support.quiz import table
from support.releases import RELEASES, checked_out, recorded
from turbteach._commands import cli

STUDENT = "s1234567"
CORRECTED = [("14", "0b"), ("14", "2b"), ("16", "4a")]


def master(number, folder=ROOT):
    [path] = folder.glob(f"solutions/{number}-*.ipynb")
    return path


@pytest.mark.parametrize(("number", "part"), CORRECTED)
def test_both_values_are_right_and_nothing_between_or_beyond_them(number, part, capsys):
    sheet = sheet_for(master(number), STUDENT)
    then = recorded("version-2", "sheets")[number][STUDENT]["answers"][part]["value"]
    now = sheet._key(part)._right
    with warnings.catch_warnings(action="error"):
        for right in (then, float(f"{then:.3g}"), now):
            sheet.check(part, right)
            assert capsys.readouterr() == (f"✓ {part}: correct\n", "")
    low, high = sorted([then, now])
    for wrong in (0.985 * low, (low + high) / 2, 1.015 * high):
        with pytest.raises(AssertionError):
            sheet.mark(part, wrong)


def test_a_released_value_may_carry_a_unit():
    then = recorded("version-2", "sheets")["16"][STUDENT]["answers"]["4a"]["value"]
    sheet = sheet_for(master("16"), STUDENT)
    sheet.mark("4a", pint.Quantity(100 * then, "cm"))
    with pytest.raises(AssertionError):
        sheet.mark("4a", pint.Quantity(90 * then, "cm"))


@pytest.mark.full
@pytest.mark.parametrize(
    ("version", "number", "part", "name"),
    [
        ("version-1", "14", "2b", "wall_rise"),
        ("version-2", "14", "2b", "wall_rise"),
        ("version-2", "16", "4a", "cooler_length"),
    ],
)
def test_a_released_notebook_gets_full_marks_by_a_call_or_a_typed_number(
    version, number, part, name, tmp_path
):
    with checked_out(RELEASES[version], "solutions", "exercises") as folder:
        solved = {cell.id: cell.source for cell in nbformat.read(master(number, folder), 4).cells}
        notebook = nbformat.read(folder / "exercises" / master(number).name, 4)
    for cell in notebook.cells:
        if cell.id.endswith("-answer"):
            cell.source = solved[cell.id]
        cell.source = cell.source.replace('student_id = ""', f"student_id = {STUDENT!r}")
    (handed_in := tmp_path / "handed in").mkdir()
    nbformat.write(notebook, handed_in / "calls.ipynb")
    value = recorded(version, "sheets")[number][STUDENT]["answers"][part]["value"]
    [answer] = (cell for cell in notebook.cells if cell.id == f"{number}-{part}-answer")
    answer.source += f"\n{name} = {value:.4g}"
    (typed := tmp_path / "typed").mkdir()
    nbformat.write(notebook, typed / "types.ipynb")

    for submissions in (handed_in, typed):
        out = tmp_path / f"{submissions.name} graded"
        assert cli.main(["grade", number, str(submissions), "--out", str(out)]) == 0
        [row] = table(out / "grades.csv")
        assert float(row["score"]) == float(row["max_score"]) > 10
        [total] = table(out / "totals.csv")
        assert "error" not in " ".join(total.values())
