"""A lecturer's own master: its faults are caught, and its secrets are kept."""

import zipfile

import nbformat
import pytest

from support import ROOT
from support.quiz import answer, cell, handed_in, hidden, master, table, written
from turbteach._commands import cli
from turbteach._grading.masters import defects
from turbteach._grading.masters.master_file import read_master

SHEET = "from turbteach import homework\nsheet = homework.Sheet('own', student_id)"
DRAW = "Re = sheet.draw('Re', 500, 2000, 1)"


def start():
    return [cell('student_id = ""'), cell(SHEET, "start", locked=True)]


def defects_in_the_text(notebook):
    return list(defects.in_the_text(notebook))


def grade(folder, path, **work):
    (folder / "in").mkdir()
    for name, data in work.items():
        (folder / "in" / f"{name}.ipynb").write_bytes(data)
    arguments = ["grade", "own", folder / "in", "--master", path, "--out", folder / "out"]
    assert cli.main(list(map(str, arguments))) == 0
    return {row["student"]: row for row in table(folder / "out" / "totals.csv")}


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        ([answer(), cell("### AUTOTEST x", "q", grade=True, points=5)], "AUTOTEST"),
        ([answer(), hidden("### HASHED AUTOTEST x")], "AUTOTEST"),
        ([answer(stub=""), hidden("x == 42", visible="# x")], "'x == 42' with no assert"),
        ([answer(), hidden("for n in (1, 2):\n    np.isclose(x, 42)")], "with no assert"),
        ([answer(), hidden("assert (x == 42, 'no')")], "always true"),
        ([cell("y = 42", tags=["solution-only"]), answer(), hidden("assert x == y")], "uses y,"),
        ([answer("six = 6\nx = six * 7"), hidden("assert x == 7 * six")], "uses six,"),
        ([*start(), cell(DRAW), answer(), hidden()], "could change Re"),
        ([*start(), answer(stub=f"{DRAW}\nx = None"), hidden()], "could change Re"),
        ([cell("n = 6"), answer(), hidden("assert x == 7 * n")], "could change n"),
    ],
)
def test_a_fault_is_found_by_reading(cells, fault):
    [found] = defects_in_the_text(nbformat.v4.new_notebook(cells=cells))
    assert fault in found


def test_sound_masters_have_no_fault_in_their_text():
    cells = [
        cell("import numpy as np\nscratch = 1"),
        cell("Write a function `sq`.", kind="markdown"),
        answer("def sq(n):\n    return n * n\nright = [n for n in range(3)]", stub=""),
        hidden("right = 4\nassert all(np.isclose(sq(n), right) for n in (2, -2))"),
    ]
    shipped = map(read_master, ROOT.glob("solutions/*.ipynb"))
    for notebook in (nbformat.v4.new_notebook(cells=cells), *shipped):
        assert not defects_in_the_text(notebook)


@pytest.mark.full
def test_release_refuses_what_only_running_shows(tmp_path, capsys):
    path = master(
        tmp_path / "quiz.ipynb",
        *start(),
        cell(DRAW, "given", locked=True),
        answer("x = Re"),
        hidden("assert x == homework.Sheet('own').draw('Re', 500, 2000, 1)"),
        hidden("print(x == Re)", "free"),
    )
    assert cli.main(["release", str(path), "--out", str(tmp_path / "out")]) == 1
    refusal = capsys.readouterr().err
    assert "fails its own tests (q) once an ID is typed" in refusal
    assert "the blank handout passes free" in refusal
    assert not (tmp_path / "out").exists()


@pytest.mark.full
def test_a_changed_given_value_is_refused_but_still_grades(tmp_path, capsys):
    path = tmp_path / "changed.ipynb"
    text = (ROOT / "solutions" / "01-turbulent-flow.ipynb").read_text(encoding="utf-8")
    path.write_text(text.replace("= 977.8, 4.04e-4", "= 850, 4.04e-4"), encoding="utf-8")
    assert cli.main(["release", str(path), "--out", str(tmp_path / "out")]) == 1
    assert "fails its own tests (01-1a" in capsys.readouterr().err

    rows = grade(tmp_path, path, right=path.read_bytes())
    assert "warning: in changed.ipynb, it fails its own tests (01-1a" in capsys.readouterr().err
    assert rows["right"]["automatic"] == "", "a right answer must not lose marks to a faulty test"
    assert "to mark: 01-1a" in rows["right"]["status"]
    [row] = table(tmp_path / "out" / "grades.csv")
    assert (row["problem_2"], row["problem_3"]) == ("5", "5")


@pytest.mark.full
def test_a_student_who_sets_a_drawn_number_is_noted(tmp_path, capsys):
    cells = [*start(), cell(DRAW), answer("x = 16 / Re"), hidden("assert x == 16 / Re")]
    path = master(tmp_path / "quiz.ipynb", *cells)
    later = cell("Re = [1, 2]  # for a plot")
    rows = grade(
        tmp_path,
        path,
        honest=handed_in(path, "x = 16 / Re", "", later),
        sly=handed_in(path, "Re = 16\nx = 1"),
    )
    assert "could change Re" in capsys.readouterr().err
    assert rows["honest"]["total"] == "2.5"
    assert "given value" not in rows["honest"]["status"]
    assert "given value changed: Re" in rows["sly"]["status"]


@pytest.mark.full
def test_nothing_secret_reaches_a_student(tmp_path):
    tests = (
        "import warnings\nwarnings.warn('SECRET warning')\nprint('SECRET print')\n"
        "display('SECRET display')\nkept = 'SECRET variable'\nassert x == 42, 'SECRET message'"
    )
    key = "homework.Number(42, mistakes={'You added.': 13}).require(x)  # SECRET key"
    scheme = "# === BEGIN MARK SCHEME ===\nprint('SECRET scheme')\n# === END MARK SCHEME ==="
    path = master(
        tmp_path / "quiz.ipynb",
        cell("from turbteach import homework", "start", locked=True),
        answer(),
        hidden(tests, visible="print('in view')"),
        hidden(key, "keyed"),
        cell("Why is it so?", kind="markdown"),
        written("SECRET model"),
        cell(f"print('Plot it.')\n{scheme}", "plot", task=True, locked=True, points=1),
        cell(f"Sketch it.\n{scheme}", "sketch", "markdown", task=True, locked=True, points=4),
    )
    assert cli.main(["release", str(path), "--out", str(tmp_path / "handout")]) == 0
    handout = tmp_path / "handout" / "quiz.ipynb"
    assert "SECRET" not in handout.read_text(encoding="utf-8")

    prying = cell("print(globals().get('kept'), In)")
    right = nbformat.reads(handed_in(path, "x = 42", "Wall layer.", prying).decode(), 4)
    right.cells[-2].source += "\nTyped into the task."
    as_text = nbformat.reads(handed_in(path).decode(), 4)
    as_text.cells[1] = nbformat.v4.new_markdown_cell("x = 42", metadata=as_text.cells[1].metadata)
    rows = grade(
        tmp_path,
        path,
        right=nbformat.writes(right).encode(),
        wrong=handed_in(path, "x = 13", "", prying),
        text=nbformat.writes(as_text).encode(),
    )
    assert [rows[name]["automatic"] for name in ("right", "wrong")] == ["5", "0"]
    assert rows["right"]["max_total"] == "13"
    assert "code in a text cell: answer" in rows["text"]["status"]

    out = tmp_path / "out"
    with zipfile.ZipFile(out / "feedback.zip") as archive:
        pages = {name: archive.read(name).decode() for name in archive.namelist()}
    assert sorted(pages) == ["right.html", "text.html", "wrong.html"]
    for path in (*out.glob("feedback/*"), *out.glob("*.csv"), out / "class.html"):
        pages[path] = path.read_text(encoding="utf-8")
    assert not [name for name, page in pages.items() if "SECRET" in page]
    assert "in view" in pages["wrong.html"]
    assert "You added." in pages["wrong.html"]

    for_the_lecturer = (out / "written.html").read_text(encoding="utf-8")
    assert for_the_lecturer.count("Why is it so?") == 1
    for shown in ("SECRET model", "SECRET scheme", "Wall layer.", "Typed into the task."):
        assert shown in for_the_lecturer


def test_the_students_version_is_refused_as_a_master(tmp_path, capsys):
    handout = ROOT / "exercises" / "01-turbulent-flow.ipynb"
    (tmp_path / "one.ipynb").touch()
    arguments = ["grade", "1", tmp_path, "--master", handout, "--out", tmp_path / "out"]
    assert cli.main(list(map(str, arguments))) == 1
    assert "is the students' version" in capsys.readouterr().err
