"""Grading one class again and again, as marks are typed and work comes in."""

import shutil
import signal
import subprocess
import sys
import zipfile

import nbformat
import pytest

from support.made_up_class import zipped
from support.quiz import Visit, answer, cell, handed_in, hidden, master, table, written
from turbteach._commands import cli


class Course:
    def __init__(self, folder):
        self.folder, self.out = folder, folder / "grades"
        self.master = folder / "quiz.ipynb"

    def work(self, words, code="x = 42"):
        """A notebook that leaves a line behind each time that it is run."""
        log = f"print({words!r}, file=open({str(self.folder.parent / 'ran')!r}, 'a'), flush=True)"
        return handed_in(self.master, f"{log}\n{code}", words)

    def ran(self):
        log = self.folder.parent / "ran"
        found = set(log.read_text().split()) if log.exists() else set()
        log.unlink(missing_ok=True)
        return found

    def arguments(self, files):
        (self.folder / "export.zip").write_bytes(zipped(files))
        export = self.folder / "export.zip"
        return list(map(str, ["grade", "quiz", export, "--master", self.master, "--out", self.out]))

    def grade(self, files, *more):
        return cli.main([*self.arguments(files), *map(str, more)])

    def totals(self):
        return {row["student"]: row for row in table(self.out / "totals.csv")}

    def type_marks(self, **marks):
        for name, mark in marks.items():
            assert Visit(self.out, name).type(mark, f"For {name} <b>alone</b>.")


pytestmark = pytest.mark.full


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    course = Course(tmp_path_factory.mktemp("regrading") / "first")
    course.folder.mkdir()
    master(course.master, answer(), hidden(), cell("Why?", kind="markdown"), written())
    files = {"ann_1_11_q.ipynb": course.work("Ann"), "bo_2_12_q.ipynb": course.work("Bo", "x = 1")}
    assert course.grade(files) == 0
    assert course.ran() == {"Ann", "Bo"}
    course.type_marks(ann="3", bo="1.5")
    return course, files


@pytest.fixture
def marked(first, request):
    course, files = first
    copy = shutil.copytree(course.folder, course.folder.with_name(request.node.name))
    course.ran()
    return Course(copy), dict(files)


def test_a_second_run_takes_in_the_marks_and_runs_nothing(marked):
    course, files = marked
    assert course.grade(files) == 0
    assert not course.ran()
    totals = course.totals()
    assert [(row["total"], row["status"]) for row in totals.values()] == [
        ("5.5", "ok"),
        ("1.5", "ok"),
    ]
    assert not list(course.out.glob("*-earlier-*"))
    with zipfile.ZipFile(course.out / "feedback.zip") as archive:
        assert archive.namelist() == ["ann_1_11_q.ipynb", "bo_2_12_q.ipynb"]
        notebook = nbformat.reads(archive.read("bo_2_12_q.ipynb").decode(), 4)
    nbformat.validate(notebook)
    [page] = course.out.glob("feedback/bo_*")
    for text in (page.read_text("utf-8"), "\n".join(each.source for each in notebook.cells)):
        assert "1.5 of 5.5" in text
        assert "Why?" in text, "the question"
        assert "For bo &lt;b" in text
        assert "For ann" not in text
        assert "6 * 7" not in text
        assert "x == 42" not in text


def test_late_and_changed_work_alone_is_run_and_no_mark_is_lost(marked, capsys):
    course, files = marked
    files |= {
        "ann_LATE_1_20_q-1.ipynb": course.work("Anew"),
        "bo_2_21_q.pdf": b"%PDF",
        "bo_2_22_q.ipynb": b"{",
        "cy_LATE_3_23_work.zip": zipped({"q.ipynb": course.work("Cy"), "other.ipynb": b"{}"}),
    }
    assert course.grade(files) == 0
    assert course.ran() == {"Anew", "Cy"}
    assert "An answer has changed since you marked it: ann (1)." in capsys.readouterr().out
    ann, bo, cy = course.totals().values()
    assert (ann["total"], ann["late"], ann["other_files"]) == ("5.5", "yes", "ann_1_11_q.ipynb")
    assert "not counted: ann_1_11_q.ipynb" in ann["status"]
    assert "answer changed after marking: why" in ann["status"]
    assert (ann["answer_changed"], bo["answer_changed"]) == ("why", "")
    assert (bo["total"], bo["status"]) == (
        "1.5",
        "a later file could not be graded: bo_2_22_q.ipynb",
    )
    assert (cy["automatic"], cy["total"], cy["status"]) == ("2.5", "", "to mark: why")
    with zipfile.ZipFile(course.out / "feedback.zip") as archive:
        inner = zipfile.ZipFile(archive.open("cy_LATE_3_23_work.zip"))
        assert inner.namelist() == ["feedback.html"]

    visit = Visit(course.out, "ann")
    assert "Anew" in visit.shown()["answer"]
    assert visit.opened["hasChanged"]
    visit.type(visit.opened["mark"])
    assert course.grade(files) == 0
    assert "changed" not in course.totals()["ann"]["status"]
    assert course.totals()["ann"]["total"] == "5.5"


def test_a_mark_for_a_scan_is_flagged_when_a_notebook_replaces_it(marked, capsys):
    course, files = marked
    assert course.grade(files | {"cy_3_13_q.pdf": b"%PDF"}) == 0
    assert "feedback yourself: cy (3)." in capsys.readouterr().out
    course.type_marks(cy="2")
    assert course.grade(files | {"cy_3_14_q.ipynb": course.work("Cy")}) == 0
    assert course.totals()["cy"]["status"] == "answer changed after marking: why"
    assert len(list(course.out.glob("feedback/cy_*"))) == 1
    assert cli.main(["totals", str(course.out), "--out", str(course.folder / "term.csv")]) == 0
    assert (
        table(course.folder / "term.csv")[2]["status"] == "answer changed after marking in grades"
    )


def test_a_student_who_is_not_in_the_next_export_keeps_their_marks(marked):
    course, files = marked
    assert course.grade({"bo_2_12_q.ipynb": files["bo_2_12_q.ipynb"]}) == 0
    assert course.totals()["ann"]["total"] == "5.5"
    assert "not in this export" in course.totals()["ann"]["status"]
    assert course.grade(files) == 0
    assert course.totals()["ann"]["status"] == "ok"


def test_a_wrong_export_or_another_set_leaves_the_marks_alone(marked, capsys):
    course, files = marked
    before = {path: path.read_bytes() for path in course.out.glob("*.*")}
    assert course.grade({"ann_1_11_q.pdf": b"%PDF"}) == 1
    assert "left as it was" in capsys.readouterr().err
    course.master = course.master.rename(course.master.with_name("second.ipynb"))
    assert course.grade({"ann_1_31_q.ipynb": course.work("Second")}) == 1
    assert "holds your marks for quiz" in capsys.readouterr().err
    assert {path: path.read_bytes() for path in course.out.glob("*.*")} == before
    assert course.grade(files) == 0, "the same work, with a master that has only been renamed"


def test_a_run_that_grades_nobody_fails(marked, capsys):
    course, _ = marked
    (course.out / "store" / "class.json").unlink()
    assert course.grade({"ann_1_11_q.pdf": b"%PDF"}) == 1
    assert "could be graded" in capsys.readouterr().err
    assert course.totals()["ann"]["total"] == ""


def test_totals_that_were_edited_by_hand_are_kept(marked):
    course, files = marked
    edited = (course.out / "totals.csv").read_bytes() + b"my own note\r\n"
    (course.out / "totals.csv").write_bytes(edited)
    assert course.grade(files) == 0
    assert (course.out / "totals-earlier-1.csv").read_bytes() == edited


CANVAS = """Student,ID,Section,quiz (71)
Points Possible,,,5.50
"Ames, Ann",1,A,
"शर्मा, अनु",2,A,
"""


def test_marks_that_were_given_anonymously_follow_the_names_once_those_are_shown(marked, capsys):
    course, files = marked
    shutil.rmtree(course.out)
    (book := course.folder / "book.csv").write_text(CANVAS, "utf-8")
    ann, bo = files.values()
    hidden_names = {"anon_Ab3dE_11_q.ipynb": ann, "LATE_anon_Zz9yX_12_q.ipynb": bo}
    assert course.grade(hidden_names, "--gradebook", book) == 1
    assert "anonymous marking" in capsys.readouterr().err
    assert course.grade(hidden_names) == 0
    course.type_marks(Ab3dE="3", Zz9yX="1")

    named = {"amesann_1_11_q.ipynb": ann, "शर्माअनु_LATE_2_12_q.ipynb": bo}
    for more in (["--gradebook", book], []):
        assert course.grade(named, *more) == 0
        found = {name: (row["total"], row["status"]) for name, row in course.totals().items()}
        assert found == {"Ames, Ann": ("5.5", "ok"), "शर्मा, अनु": ("1", "ok")}
    assert [row["quiz (71)"] for row in table(course.out / "upload.csv")] == ["5.50", "5.5", "1"]
    assert len(list(course.out.glob("feedback/*"))) == 2


def test_a_choice_between_two_notebooks_is_asked_for_and_then_remembered(marked, capsys):
    course, _ = marked
    shutil.rmtree(course.out)
    book = course.folder / "book.csv"
    book.write_text("Identifier,Full name,Grade,Maximum Grade\nParticipant 7,Ann Ames,,5.50\n")
    folder = "Ann Ames_7_assignsubmission_file"
    files = {f"{folder}/q{end}.ipynb": course.work(f"Draft{end}") for end in ("", "_final")}

    def uploaded(*more):
        assert course.grade(files, "--gradebook", book, *more) == 0
        return course.totals()["Ann Ames"]["file"], table(course.out / "upload.csv")[0]["Grade"]

    uploaded()
    course.type_marks(Ann="3")
    assert uploaded()[1] == ""
    assert "--count FILE" in capsys.readouterr().out
    assert uploaded("--count", "q_final") == uploaded() == (f"{folder}/q_final.ipynb", "5.5")
    files[f"{folder}/q_v3.ipynb"] = course.work("Third")
    assert uploaded()[1] == "", "a new file is a new question"


def test_a_kernel_that_was_killed_costs_no_marks_once_it_is_not(marked):
    course, files = marked

    def killed_while(count):
        deaths = course.folder / "deaths"
        deaths.write_text("x" * count)
        code = (
            f"import os, pathlib\ndeaths = pathlib.Path({str(deaths)!r})\n"
            "if left := deaths.read_text():\n    deaths.write_text(left[1:])\n    os._exit(1)\n"
            "x = 42"
        )
        assert course.grade(files | {"cy_3_13_q.ipynb": course.work("Cy", code)}) == 0
        return course.totals()["cy"]["automatic"]

    assert killed_while(9) == "0"
    assert killed_while(1) == "2.5"


@pytest.mark.skipif(sys.platform == "win32", reason="it needs SIGKILL")
def test_a_run_that_was_killed_resumes(marked):
    course, files = marked
    late = {
        f"z{name}_{n}_{n}_q.ipynb": course.work(f"Late{n}") for n, name in enumerate("abcde", 10)
    }
    command = [sys.executable, "-m", "turbteach", *course.arguments(files | late)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        next(line for line in process.stdout if line.startswith("[3/7]"))
        process.send_signal(signal.SIGKILL)
    assert "Late10" in course.ran()
    assert course.grade(files | late) == 0
    assert "Late10" not in course.ran()
    assert [row["automatic"] for row in course.totals().values()] == ["2.5", "0", *["2.5"] * 5]
    assert course.totals()["ann"]["total"] == "5.5"
