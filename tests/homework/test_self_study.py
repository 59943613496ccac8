"""Model answers, a set's summary, and progress through the course."""

import json
import re

import nbformat
import pytest

from support import ROOT
from support.lessons import MASTERS
from turbteach import homework
from turbteach._commands import cli
from turbteach._grading.masters import handouts, roles

FIRST = "01-turbulent-flow.ipynb"


@pytest.fixture
def displayed(monkeypatch):
    shown = []
    monkeypatch.setattr("IPython.display.display", shown.append)
    return shown


@pytest.mark.parametrize("path", MASTERS, ids=lambda path: path.name[:2])
def test_every_written_part_has_a_model_answer_and_a_box_for_each_point(path, displayed):
    cells = {cell.id: cell for cell in nbformat.read(path, 4).cells}
    written = list(filter(roles.is_written, cells.values()))
    assert written
    for cell in written:
        displayed.clear()
        homework.Sheet(path.name[:2]).model_answer(cell.id[3:])
        text = displayed[-1].data
        assert text.startswith(cell.source[:80])
        assert text.count("☐") == cell.metadata.nbgrader.points
        plotted = "image/png" in json.dumps(cells.get(f"{cell.id}-answer", {}))
        assert any(type(item).__name__ == "Image" for item in displayed) == plotted


@pytest.mark.parametrize(("name", "student_id"), [("01", "ab123"), ("midterm", ""), ("99", "")])
def test_no_model_answer_is_shown_to_a_class_or_in_a_lecturers_set(
    name, student_id, displayed, capsys
):
    homework.Sheet(name, student_id).model_answer("4b")
    assert not displayed
    assert "lecturer" in capsys.readouterr().out


def test_a_set_that_a_lecturer_has_changed_does_not_offer_the_shipped_answers(tmp_path):
    master = nbformat.read(ROOT / "solutions" / FIRST, 4)
    assert "model_answer" in nbformat.writes(handouts.student_version(master))
    master.cells[0].source += " It is due on Friday."
    handout = nbformat.writes(handouts.student_version(master))
    assert "model_answer" not in handout
    assert "sheet.summary" not in handout


@pytest.mark.parametrize(
    ("ask", "complaint"),
    [
        (lambda sheet: sheet.model_answer("1a"), "not a written part of set 01; it has 4b"),
        (lambda sheet: sheet.self_mark("4a", 1), "not a written part"),
        *(
            (lambda sheet, n=n: sheet.self_mark("4b", n), "from 0 to 3")
            for n in (4, -1, "2", True, ...)
        ),
    ],
)
def test_a_bad_part_or_mark_is_refused(ask, complaint):
    with pytest.raises(ValueError, match=complaint):
        ask(homework.Sheet("01"))


def work(sheet):
    """With the default numbers: 1a right at the second try, 1b wrong, and 4b marked."""
    sheet.check("1a", 1)
    sheet.check("1a", (200 * 0.09 / 4 / 977.8) ** 0.5)
    sheet.check("1b", 3)
    sheet.check("2a", None)
    sheet.self_mark("4b", 2)


def test_an_older_copy_is_not_told_to_try_a_part_that_it_lacks(monkeypatch, capsys):
    sheet = homework.Sheet("01")
    monkeypatch.setattr(sheet._set, "key_1c", sheet._set.key_1b, raising=False)
    sheet.summary()
    assert "not run: 0a, 0b, 1a, 1b, 2a," in capsys.readouterr().out
    sheet.check("1c", None)
    sheet.summary()
    assert "untried: 1c\n" in capsys.readouterr().out


def test_the_summary_follows_the_latest_checks(capsys):
    work(sheet := homework.Sheet("01"))
    capsys.readouterr()
    sheet.summary()
    assert capsys.readouterr().out.splitlines()[1:] == [
        "✓ right:   1a",
        "✗ wrong:   1b",
        "○ untried: 2a",
        "○ not run: 0a, 0b, 2b, 3a, 4a",
        "✎ written: 4b, 2 of 3, by your own marking",
        "You have 2 of the 17 points that the checks can give.",
        "With your own marking, that is 4 of 20.",
        "Some checks have not been run since the set-up cell last ran, as after a restart.",
        "They are not counted here. To count them, choose Run → Run All Cells.",
    ]


@pytest.fixture
def course(tmp_path, capsys):
    folder = tmp_path / "turbteach-course"
    cli.main(["init", str(folder), "--with-solutions"])
    capsys.readouterr()
    work(homework.Sheet("01"))
    notebook = nbformat.read(folder / "exercises" / FIRST, 4)
    output = nbformat.v4.new_output("stream", text=capsys.readouterr().out)
    notebook.cells.append(nbformat.v4.new_code_cell("work(sheet)", outputs=[output]))
    nbformat.write(notebook, folder / "exercises" / FIRST)
    return folder


def rows(capsys):
    return [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]


def total(rows):
    return rows[rows.index("") + 1]


@pytest.mark.parametrize("place", ["..", ".", "exercises", "notebooks", "solutions"])
def test_progress_is_the_same_from_anywhere_in_a_students_folder(
    course, place, monkeypatch, capsys
):
    monkeypatch.chdir(course / place)
    assert cli.main(["progress"]) == 0
    printed = rows(capsys)
    assert printed[1] == "01-turbulent-flow 2 of 17 1b 2a 2b 3a 4a 4b: 2 of 3"
    for master, row in zip(MASTERS[1:], printed[2 : printed.index("")], strict=True):
        assert re.fullmatch(rf"{master.stem} 0 of \d+ - all .*blank", row)
    assert total(printed).startswith("You have 2 of the ")
    homework.progress()
    assert rows(capsys) == printed


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_progress_copes_with_copies_renamed_missing_and_broken_files(course, encoding, capsys):
    exercises = course / "exercises"
    text = (exercises / FIRST).read_text("utf-8")
    (exercises / "my second try.ipynb").write_text(text, encoding, newline="\r\n")
    (exercises / "Untitled.ipynb").write_text(nbformat.writes(nbformat.v4.new_notebook()))
    next(exercises.glob("02-*")).unlink()
    next(exercises.glob("03-*")).write_text(text[:300])
    homework.progress(course)
    printed = rows(capsys)
    assert printed[2] == printed[1].replace("01-turbulent-flow", "my second try")
    assert printed[3:5] == ["02-blending no file", "03-energy-balance no file"]
    assert total(printed).startswith("You have 2 of the ")
    assert printed[-1] == "03-energy-balance.ipynb is not a readable notebook, and is left out."


def test_progress_outside_the_course_says_so(tmp_path, capsys):
    assert cli.main(["progress", str(tmp_path)]) == 1
    assert "there are no problem sets in" in capsys.readouterr().err
