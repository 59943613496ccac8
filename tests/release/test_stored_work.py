"""What users stored with a release opens whole, and keeps its marks."""

import shutil

import nbformat
import pytest

from support import ROOT
from support.quiz import Visit, table
from support.releases import RECORDS
from turbteach import homework
from turbteach._commands import cli, versions
from turbteach._grading.intake import submissions
from turbteach._grading.masters import handouts, roles
from turbteach._grading.masters.master_file import read_master

FIRST, SECOND = RECORDS / "version-1", RECORDS / "version-2"
ANSWERED = "01-turbulent-flow.ipynb"


def assert_nothing_is_lost(then, now):
    """A table may gain columns."""
    for old, new in zip(table(then), table(now), strict=True):
        assert old.items() <= new.items()


def run(*arguments):
    assert cli.main(list(map(str, arguments))) == 0


@pytest.mark.full
def test_an_answered_notebook_of_the_first_release_keeps_its_marks(tmp_path):
    shutil.copy(FIRST / "grades.csv", tmp_path)
    run("grade", "01", FIRST / "submissions", "--out", tmp_path)
    [then] = table(FIRST / "grades.csv")
    assert 0 < float(then["score"]) < float(then["max_score"])
    assert_nothing_is_lost(FIRST / "grades.csv", tmp_path / "grades.csv")
    kept = [path.read_bytes() for path in tmp_path.glob("grades*.csv")]
    assert (FIRST / "grades.csv").read_bytes() in kept


@pytest.mark.full
def test_a_folder_of_the_first_release_can_be_marked_totalled_and_graded_again(tmp_path):
    out, term = tmp_path / "set 1", tmp_path / "term.csv"
    out.mkdir()
    for name in ("grades.csv", "written.html"):
        shutil.copy(FIRST / name, out)
    visit = Visit(out, "Example Student", "01-4b")
    assert "Blasius's law is within 3%" in visit.shown()["scheme"]
    assert "(no answer)" in visit.shown()["answer"]
    visit.type("2")
    run("totals", out, "--out", term)
    assert '"Example Student","1","s1234567",11,11,20,"ok"' in term.read_text("utf-8")
    assert (out / "grades.csv").read_bytes() == (FIRST / "grades.csv").read_bytes()

    run("grade", "01", FIRST / "submissions", "--out", out)
    assert '"Example Student","1",9,2,11,20,"","ok"' in (out / "totals.csv").read_text("utf-8")


@pytest.mark.parametrize(
    "path", [*FIRST.glob("submissions/*"), SECOND / "copy/exercises" / ANSWERED], ids=["1", "2"]
)
def test_a_released_question_is_not_taken_for_the_students_answer(path):
    """The statements and hints may have been reworded since, and cells added."""
    master = read_master(ROOT / "solutions" / ANSWERED)
    cells, faults = submissions.merge(
        submissions.read(path.read_bytes(), path.name), handouts.as_handed_out(master)
    )
    assert not faults
    handed_in = nbformat.read(path, 4).cells
    plain_code = [c.source for c in handed_in if c.cell_type == "code" and not roles.role(c)]
    assert plain_code[0] == "student_id = 's1234567'"
    assert [cell.source for cell in cells if not roles.role(cell)] == plain_code


@pytest.fixture
def graded(tmp_path):
    return shutil.copytree(SECOND / "graded", tmp_path / "graded")


def typed_marks(folder):
    columns = ("student", "part", "mark", "comment", "note")
    return [[row[column] for column in columns] for row in table(folder / "marks.csv")]


def test_the_marking_page_shows_every_released_mark_and_comment(graded):
    changed = Visit(graded, "Ben Slip", "01-4b")
    assert changed.opened["hasChanged"]
    assert "Too small, by 9%." in changed.shown()["answer"]
    for name, part, mark, comment, _ in typed_marks(SECOND / "graded"):
        visit = Visit(graded, name, part)
        assert (visit.opened["mark"], visit.opened["comment"]) == (mark, comment)
    assert part == "01-2b", "the last row is an override"
    answer = visit.shown()["answer"]
    assert "The test gave 0 of 2.</strong>\nYour answer is too high by a factor of 4." in answer
    assert "In this notebook: errors in: 01-4a-answer." in answer
    assert (graded / "marks.csv").read_bytes() == (SECOND / "graded/marks.csv").read_bytes()


def test_a_released_folder_gives_the_same_term(graded, capsys):
    run("totals", graded, "--out", graded.parent / "term.csv")
    assert_nothing_is_lost(SECOND / "term.csv", graded.parent / "term.csv")
    assert "Warning" not in capsys.readouterr().out


def test_a_released_folder_is_graded_again_with_every_mark_comment_and_override(graded):
    for _ in range(2):
        run("grade", "01", SECOND / "export", "--out", graded)
        assert typed_marks(graded) == typed_marks(SECOND / "graded")
        for name in ("totals.csv", "grades.csv"):
            assert_nothing_is_lost(SECOND / "graded" / name, graded / name)
    assert not list(graded.glob("*-earlier-*"))

    # This student is in no export now, so all that is known of them comes from the release.
    [feedback] = (page.read_text("utf-8") for page in graded.glob("feedback/Cy*"))
    assert "7 of 20" in feedback
    assert "duplicate ID" in feedback
    assert "Ben" not in feedback
    mistakes = (graded / "class.html").read_text("utf-8")
    assert "01-3a, 1 student.</strong> Your function gives the same value" in mistakes
    assert "01-4a, 2 students.</strong> The answer&#39;s own cell raised ZeroDivision" in mistakes


@pytest.fixture
def copy(tmp_path):
    return shutil.copytree(SECOND / "copy", tmp_path / "turbteach-course")


def test_a_released_copy_knows_which_notebooks_were_edited(copy):
    unedited = {
        path.name: versions.is_unedited(path, copy, path.relative_to(copy))
        for path in copy.glob("*/*.ipynb")
    }
    assert unedited == {ANSWERED: False, "02-blending.ipynb": True, "primer-sympy.ipynb": True}


def test_a_released_copy_is_updated_and_keeps_its_answers_and_progress(copy, capsys):
    mine = f"exercises/{ANSWERED}"
    run("update", copy)
    assert (copy / mine).read_bytes() == (SECOND / "copy" / mine).read_bytes()
    for ours in [*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("exercises/*.ipynb")]:
        if ours != ROOT / mine:
            sources = [
                [cell.source for cell in nbformat.read(path, 4).cells]
                for path in (ours, copy / ours.relative_to(ROOT))
            ]
            assert sources[0] == sources[1], ours.name
    homework.progress(copy)
    assert "01-turbulent-flow 15 of 17 2b " in " ".join(capsys.readouterr().out.split())
