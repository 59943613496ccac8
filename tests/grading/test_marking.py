"""What the marking page's requests do to marks.csv, and how two markers' copies are merged."""

import random
import shutil
from pathlib import Path

import pytest

from support.quiz import Visit, classroom, student, table
from turbteach._commands import cli
from turbteach._grading import store
from turbteach._grading.marks import marks_file, merging, totals
from turbteach._grading.pages.marking import Desk


def saved(out):
    return [(row["mark"], row["comment"]) for row in table(out / "marks.csv")]


@pytest.fixture
def out(tmp_path):
    classroom(tmp_path / "mine", student("Ann", "1"), student("Bo", "2"), student("Cy", "3"))
    return tmp_path / "mine"


@pytest.mark.parametrize("typed", ["1", "3", "12", ""])
def test_a_mark_that_the_marker_has_not_seen_is_never_replaced(out, typed):
    desk = Desk(out)
    one, other = Visit(out, "Ann", desk=desk), Visit(out, "Ann", desk=desk)
    assert one.type("3", "Good.")
    assert not other.type(typed)
    assert saved(out) == [("3", "Good.")]


def test_requests_may_be_repeated_unanswered_or_out_of_order(out):
    visit = Visit(out, "Ann")
    edits = [visit.edit("2", "Too small."[:length]) for length in range(11)]
    for seed in range(5):
        for edit in random.Random(seed).sample(edits, len(edits)):
            assert visit.desk.save(edit)["isSaved"]
        assert saved(out) == [("2", "Too small.")]


def test_a_mark_that_cannot_be_saved_leaves_the_file_alone_until_it_can(out, monkeypatch):
    visit = Visit(out, "Ann")
    visit.type("1")

    def locked(*_):
        raise PermissionError

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", locked)
        with pytest.raises(ValueError, match="open in a spreadsheet"):
            visit.type("2")
    assert saved(out) == [("1", "")]
    assert visit.type("2")
    assert saved(out) == [("2", "")]


def test_a_mark_out_of_range_puts_back_the_one_before_with_its_flag(out):
    (out / "marks.csv").write_text(f'student,part,mark,note\nBo,why,1,"{marks_file.CHANGED}"\n')
    visit = Visit(out, "Bo")
    for typed_so_far in ("2", "25"):
        visit.type(typed_so_far)
    [row] = table(out / "marks.csv")
    assert (row["mark"], row["note"]) == ("1", marks_file.CHANGED)


def test_a_comment_of_several_lines_survives_a_new_mark(out):
    (out / "marks.csv").write_text('student,part,mark,comment\nBo,why,1,"One.\nTwo."\n')
    Visit(out, "Bo").type("2")
    assert saved(out) == [("2", "One.\nTwo.")]


def test_a_mark_for_an_answer_that_a_regrade_has_replaced_is_saved_and_flagged(out):
    visit, room = Visit(out, "Ann"), store.classroom(out)
    room.students[0].result.fingerprints["why"] = "another"
    store.keep_classroom(out, room)
    assert visit.type("2", "For the old one.")
    assert visit.now()["saved"]["hasChanged"]
    Visit(out, "Ann").type("2")
    assert not visit.now()["saved"]["hasChanged"]


def test_a_second_markers_copy_is_merged_and_each_conflict_waits_for_a_choice(out, capsys):
    def merge():
        assert cli.main(["mark", str(out), "--merge", str(theirs)]) == 0
        room = store.classroom(out)
        return [total.total for total in totals.of_class(room, marks_file.read(out, room))]

    Visit(out, "Ann").type("3")
    theirs = shutil.copytree(out, out.with_name("theirs"))
    Visit(out, "Bo").type("1", "Mine.")
    for name, mark, comment in [("Ann", "3", "Clear."), ("Bo", "2", "Theirs."), ("Cy", "0", "")]:
        Visit(theirs, name).type(mark, comment)

    for _ in range(2):
        assert merge() == [5.5, None, 2.5]
        assert (
            "Bo (2), why has 1 ('Mine.') here, and 2 ('Theirs.') there." in capsys.readouterr().out
        )
    assert saved(out) == [("3", "Clear."), ("1", "Mine."), ("0", "")]

    Visit(out, "Bo").type(settles=True)
    assert merge() == [5.5, 3.5, 2.5], "a mark that was turned down does not come back"
    Visit(theirs, "Bo").type("2.5")
    assert merge() == [5.5, None, 2.5], "but a new one does"
    Visit(theirs, "Cy").type("")
    merge()
    assert "withdrawn them, clear them on the marking page: Cy (3), why." in capsys.readouterr().out


@pytest.mark.parametrize(
    "name", ["marks (conflicted copy).csv", "marks.sync-conflict-2026.csv", "Copy of marks.csv"]
)
def test_a_stray_copy_is_named_for_as_long_as_it_holds_marks_that_we_lack(out, name):
    room = store.classroom(out)
    (out / name).write_text("student,part,mark\nBo,why,2\n")
    [warning] = merging.unmerged_copies(out, room)
    assert f"1 of the marks in {name}" in warning
    assert Desk(out).state()["notes"] == [warning]
    merging.merge(out, room, out / name)
    assert not merging.unmerged_copies(out, room)


def test_another_sets_marks_are_not_merged(out, capsys):
    (out.parent / "other.csv").write_text("student,part,mark\nBo,02-4b,2\n")
    assert cli.main(["mark", str(out), "--merge", str(out.parent / "other.csv")]) == 1
    assert "no marks for this class and set" in capsys.readouterr().err
