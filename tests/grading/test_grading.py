"""One class of every kind of submission, graded once through the command line."""

import copy
import csv
import json
import subprocess
import sys

import nbformat
import pytest
from conftest import ROOT

from turbteach._commands import cli
from turbteach._grading import masters, reports, submissions

NAME = "01-turbulent-flow"
MASTER = ROOT / "solutions" / f"{NAME}.ipynb"
FULL = 17


def submission(student_id, answered=("1a", "1b", "2a", "2b", "3a", "4a", "4b"), **sources):
    """The exercise, with some answers copied from the master and some cells rewritten."""
    notebook = nbformat.read(ROOT / "exercises" / f"{NAME}.ipynb", 4)
    solved = {cell.id: cell.source for cell in nbformat.read(MASTER, 4).cells}
    for cell in notebook.cells:
        if cell.id.endswith("-answer") and cell.id[3:5] in answered:
            cell.source = solved[cell.id]
        if cell.id.endswith("student-id"):
            cell.source = f"student_id = {student_id!r}"
        cell.source = sources.get("cell_" + cell.id[3:].replace("-", "_"), cell.source)
    return notebook


def write_class(folder):
    cheat = submission(
        "00123",
        answered=(),
        cell_1a="print('✓ 1a: correct')",
        cell_3a_answer="def fanning(Re):\n    return 0.0045",
    )
    for cell in filter(masters.is_test, cheat.cells):
        cell.metadata.nbgrader.points = 100
        cell.outputs = [nbformat.v4.new_output("stream", text="✓ correct")]
    untidy = submission("untidy")
    by_id = {cell.id: cell for cell in untidy.cells}
    untidy.cells.remove(by_id["01-1a"])
    untidy.cells.remove(by_id["01-2b-answer"])
    untidy.cells += [copy.deepcopy(by_id["01-1b"])]
    for cell in untidy.cells:
        cell.metadata = {}
    notebooks = {
        f"Müller Zoë_12345_late_{NAME} (1)": submission(
            " AB 12 ", cell_4b="<script>alert(1)</script>"
        ),
        f"=cmd()_2_{NAME}": submission("=1+1", answered=()),
        f"Half <b>_3_{NAME}": submission("ab12", ("1a", "1b"), cell_2a_answer="F = 1 / 0"),
        "cheat": cheat,
        "untidy": untidy,
        "stuck": submission(
            "stuck",
            cell_2b_answer="while True:\n    print('x' * 1000)",
            cell_4a_answer="import os\nos._exit(1)",
        ),
    }
    for name, notebook in notebooks.items():
        path = folder / f"{name}.ipynb".replace("<b>", "<b>" if sys.platform != "win32" else "")
        path.write_text(json.dumps(notebook), encoding="utf-8-sig")
    (folder / "broken.ipynb").write_text(json.dumps(cheat)[:500], encoding="utf-8")
    (folder / "other.ipynb").write_bytes(next((ROOT / "exercises").glob("02-*")).read_bytes())
    (folder / "essay.pdf").write_bytes(b"%PDF-1.7 \xff\xfe")


def grade(*arguments):
    command = [sys.executable, "-m", "turbteach", "grade", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")


def rows_of(out):
    with (out / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["student"].split()[0]: row for row in csv.DictReader(file)}


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    folder, out = tmp_path_factory.mktemp("remis à l'heure"), tmp_path_factory.mktemp("out")
    write_class(folder)
    before = {path: path.read_bytes() for path in folder.iterdir()}
    (out / "grades.csv").write_text("my own marks", encoding="utf-8")
    finished = grade("1", folder, "--out", out, "--time-limit", 8)
    assert finished.returncode == 0, finished.stderr
    assert "[9/9]" in finished.stdout
    assert {path: path.read_bytes() for path in folder.iterdir()} == before
    return out


@pytest.mark.parametrize(
    ("student", "score", "notes"),
    [
        ("Müller", FULL, ["duplicate ID"]),
        ("'=cmd()", 0, ["ok"]),
        ("Half", 4, ["duplicate ID", "errors in: 01-2a-answer"]),
        ("cheat", 0, ["edited cells restored: 01-1a"]),
        ("untidy", FULL - 2, ["deleted cells: 01-1a, 01-2b-answer", "duplicated cells: 01-1b"]),
        ("stuck", FULL - 5, ["time limit of 8 s reached in cell 01-2b", "crashed in cell 01-4a"]),
        ("broken", 0, ["broken JSON"]),
        ("other", 0, ["wrong set; this looks like set 02"]),
        ("essay", 0, ["not a notebook"]),
    ],
)
def test_every_file_gets_its_row(graded, student, score, notes):
    row = rows_of(graded)[student]
    assert (float(row["score"]), float(row["max_score"])) == (score, FULL)
    assert sum(float(row[f"problem_{n}"]) for n in range(1, 5)) == score
    assert all(note in row["status"] for note in notes), row["status"]
    assert (graded / row["feedback"]).is_file()


def test_the_master_itself_has_no_edited_cells():
    _, faults = submissions.merge(submissions.read(MASTER), masters.read(MASTER))
    assert not faults


def test_names_and_ids_stay_text(graded):
    rows = rows_of(graded)
    assert (graded / "grades.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert (rows["Müller"]["student"], rows["Müller"]["id"]) == ("Müller Zoë", "ab12")
    assert (rows["'=cmd()"]["id"], rows["cheat"]["id"]) == ("'=1+1", "'00123")
    pages = "".join(path.read_text(encoding="utf-8") for path in graded.rglob("*.html"))
    assert "<script>" not in pages
    assert "<b>" not in pages
    assert "&lt;script&gt;alert(1)" in (graded / "written.html").read_text(encoding="utf-8")


def test_an_unreadable_file_is_not_said_to_have_no_written_answer(graded):
    page = (graded / "written.html").read_text(encoding="utf-8")
    assert "Open this file yourself (not graded: broken JSON" in page


def test_feedback_explains_and_keeps_secrets(graded):
    page = (graded / rows_of(graded)["cheat"]["feedback"]).read_text(encoding="utf-8")
    assert "the same value whatever it is given" in page
    assert "sheet.mark" not in page
    assert "Half" not in (graded / rows_of(graded)["Müller"]["feedback"]).read_text(
        encoding="utf-8"
    )


def test_earlier_marks_are_kept(graded):
    assert (graded / "grades-earlier-1.csv").read_text(encoding="utf-8") == "my own marks"


def own_master(path, hidden):
    def cell(source, name, **kind):
        metadata = {"grade": False, "solution": False, "locked": False, "schema_version": 3}
        return nbformat.v4.new_code_cell(
            source, metadata={"nbgrader": {**metadata, "grade_id": name, **kind}}
        )

    cells = [
        cell("x = None\n### BEGIN SOLUTION\nx = 6 * 7\n### END SOLUTION", "answer", solution=True),
        cell(
            f"### BEGIN HIDDEN TESTS\n{hidden}\n### END HIDDEN TESTS", "q", grade=True, points=2.5
        ),
    ]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), path)
    return path


def test_a_lecturers_own_set_from_release_to_grades_twice(tmp_path):
    master = own_master(tmp_path / "quiz.ipynb", "assert x == 42")
    assert cli.main(["release", str(master), "--out", str(tmp_path / "in")]) == 0
    text = (tmp_path / "in" / "quiz.ipynb").read_text(encoding="utf-8")
    assert "x == 42" not in text
    (tmp_path / "in" / "right.ipynb").write_text(
        text.replace("# YOUR CODE HERE", "x = 42"), "utf-8"
    )
    arguments = ["grade", "quiz", str(tmp_path / "in"), "--master", str(master)]
    for _ in range(2):
        assert cli.main([*arguments, "--out", str(tmp_path / "out")]) == 0
    assert {name: row["score"] for name, row in rows_of(tmp_path / "out").items()} == {
        "quiz": "0",
        "right": "2.5",
    }
    assert not list((tmp_path / "out").glob("grades-earlier*")), "the second run differed"


def test_warnings_tasks_and_misplaced_answers(tmp_path):
    path = own_master(
        tmp_path / "quiz.ipynb", "import warnings\nwarnings.warn('hm')\nassert x == 42"
    )
    master = nbformat.read(path, 4)
    task = {"grade_id": "why", "task": True, "locked": True, "points": 4, "schema_version": 3}
    question = "## The solution\nWhy?\n=== BEGIN MARK SCHEME ===\nSECRET\n=== END MARK SCHEME ==="
    master.cells.append(nbformat.v4.new_markdown_cell(question, metadata={"nbgrader": task}))
    nbformat.write(master, path)
    [handout] = masters.release([path], tmp_path / "in")
    text = handout.read_text(encoding="utf-8")
    assert "SECRET" not in text

    work = nbformat.reads(text.replace("# YOUR CODE HERE", "x = 42"), 4)
    work.cells[2].source += "\nBecause of the wall layer."
    nbformat.write(work, handout)
    with pytest.raises(ValueError, match="somebody's work"):
        masters.release([path], tmp_path / "in")
    work.cells[0] = nbformat.v4.new_markdown_cell("x = 42", metadata=work.cells[0].metadata)
    nbformat.write(work, tmp_path / "in" / "text.ipynb")

    out = tmp_path / "out"
    arguments = ["grade", "quiz", str(tmp_path / "in"), "--master", str(path), "--out", str(out)]
    assert cli.main(arguments) == 0
    assert rows_of(out)["quiz"]["score"] == "2.5"
    assert "code in a text cell: answer" in rows_of(out)["text"]["status"]
    assert "Because of the wall layer." in (out / "written.html").read_text(encoding="utf-8")


def test_a_master_that_fails_its_own_tests_is_refused(tmp_path, capsys):
    master = own_master(tmp_path / "quiz.ipynb", "assert x == 41")
    (tmp_path / "one.ipynb").touch()
    arguments = ["grade", "1", str(tmp_path), "--master", str(master), "--out", str(tmp_path / "o")]
    assert cli.main(arguments) == 1
    assert "fails its own tests (q)" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("number", "folder", "complaint"),
    [
        ("99", ".", "no problem set '99'"),
        ("01", "absent", "not a folder"),
        ("01", ".", "no submissions"),
    ],
)
def test_bad_arguments_get_one_line(tmp_path, monkeypatch, capsys, number, folder, complaint):
    monkeypatch.chdir(tmp_path)
    assert cli.main(["grade", number, folder]) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert complaint in line


def test_without_nbgrader_it_says_how_to_install_it(tmp_path, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "nbgrader.utils", None)
    assert cli.main(["grade", "01", str(tmp_path)]) == 1
    assert ".[instructor]" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("file", "name"),
    [
        (f"Surname Name_12345_late_{NAME} (1).ipynb", "Surname Name"),
        (f"surnamename_LATE_12345_678_{NAME}-2.ipynb", "surnamename"),
        (f"Zoe\u0308_{NAME}.ipynb", "Zoë"),
        (f"{NAME}.ipynb", NAME),
    ],
)
def test_the_students_name_comes_from_the_file(tmp_path, file, name):
    assert submissions.student_name(tmp_path / file, NAME) == name


@pytest.mark.parametrize(
    "value", ["=1", " +1", "-x", "@x", "007", "1e5", "3-4", "1234567890123456"]
)
def test_what_a_spreadsheet_would_alter_is_guarded(value):
    assert reports._as_text(value) == "'" + value
    assert reports._as_text("12345") == "12345"
