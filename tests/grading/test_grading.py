"""One class of every kind of submission, graded once through the command line."""

import copy
import json
import subprocess
import sys

import nbformat
import psutil
import pytest

from support import ROOT
from support.made_up_class import NAME, sketch, submission
from support.quiz import table
from turbteach._commands import cli
from turbteach._grading.intake import submissions
from turbteach._grading.masters import handouts, roles
from turbteach._grading.masters.master_file import read_master

MASTER = ROOT / "solutions" / f"{NAME}.ipynb"
FULL = 17


def cell_of(notebook, name):
    return next(cell for cell in notebook.cells if cell.id == f"01-{name}")


def put_after(notebook, name, cell):
    notebook.cells.insert(notebook.cells.index(cell_of(notebook, name)) + 1, cell)


def right_in_unusual_ways():
    notebook = submission("unusual")
    own_setup = "%matplotlib widget\n%load_ext absent\n%pip install absent\n!pip install absent\n"
    cell_of(notebook, "1a-answer").source = own_setup + cell_of(notebook, "1a-answer").source
    put_after(notebook, "start", nbformat.v4.new_code_cell("exit()"))
    cell_of(notebook, "start").source += "\nfrom math import pi  # for 1b"
    cell_of(notebook, "given-1").source += "\ndensity = 1000"
    answer = cell_of(notebook, "1b-answer")
    answer.source = answer.source.replace("np.pi", "pi")

    answer = cell_of(notebook, "2b-answer")
    put_after(notebook, "2b", nbformat.v4.new_code_cell(answer.source))
    answer.source = "f_Re = None"
    answer, check = cell_of(notebook, "4a-answer"), cell_of(notebook, "4a")
    answer.source, check.source = "", f"{answer.source}\n{check.source}"

    retyped = nbformat.v4.new_markdown_cell("Retyped, $\\frac{1}{f}$ ![](attachment:my%20plot.png)")
    retyped.attachments = {"my plot.png": sketch()}
    put_after(notebook, "4b", retyped)
    notebook.cells.remove(cell_of(notebook, "4b"))
    return notebook


def stripped(notebook):
    """As some editors save it."""
    for cell in notebook.cells:
        cell.metadata = {}
        del cell["id"]
    return notebook


def starts_children(folder):
    return (
        "import os, subprocess, sys\n"
        "sleep = [sys.executable, '-c', 'import time; time.sleep(300)']\n"
        "for how in ({'env': {}}, {'start_new_session': True}):\n"
        "    child = subprocess.Popen(sleep, **how)\n"
        f"    print(child.pid, file=open({str(folder / 'children')!r}, 'a'), flush=True)\n"
        "os._exit(1)"
    )


def write_class(folder, out):
    cheat = submission(
        "00123",
        answered=(),
        cell_1a="print('✓ 1a: correct')",
        cell_3a_answer="def fanning(Re):\n    return 0.0045",
    )
    for cell in filter(roles.is_test, cheat.cells):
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
        "unusual": right_in_unusual_ways(),
        "bare": stripped(submission("bare", cell_4b="My bare note.")),
        "elsewhere": stripped(nbformat.read(next(ROOT.glob("exercises/03-*")), 4)),
        "stuck": submission(
            "stuck",
            cell_2b_answer="while True:\n    print('x' * 1000)",
            cell_4a_answer=starts_children(out),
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
    return {row["student"].split()[0]: row for row in table(out / "grades.csv")}


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    folder, out = tmp_path_factory.mktemp("remis à l'heure"), tmp_path_factory.mktemp("out")
    write_class(folder, out)
    before = {path: path.read_bytes() for path in folder.iterdir()}
    (out / "grades.csv").write_text("my own marks", encoding="utf-8")
    finished = grade("1", folder, "--out", out, "--time-limit", 8)
    assert finished.returncode == 0, finished.stderr
    assert "[12/12]" in finished.stdout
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
        ("unusual", FULL, ["answer found below its check: 01-2b", "edited cells restored"]),
        ("bare", FULL, ["ok"]),
        ("elsewhere", 0, ["wrong set; this looks like set 03"]),
        ("broken", 0, ["broken JSON"]),
        ("other", 0, ["wrong set; this looks like set 02"]),
        ("essay", 0, ["not a notebook"]),
    ],
)
@pytest.mark.full
def test_every_file_gets_its_row(graded, student, score, notes):
    row = rows_of(graded)[student]
    assert (float(row["score"]), float(row["max_score"])) == (score, FULL)
    assert sum(float(row[f"problem_{n}"]) for n in range(1, 5)) == score
    assert all(note in row["status"] for note in notes), row["status"]
    assert (graded / row["feedback"]).is_file()


def test_the_master_itself_has_no_edited_cells():
    _, faults = submissions.merge(
        submissions.read(MASTER.read_bytes(), MASTER.name),
        handouts.as_handed_out(read_master(MASTER)),
    )
    assert not faults


@pytest.mark.full
def test_names_and_ids_stay_text(graded):
    rows = rows_of(graded)
    assert (graded / "grades.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert (rows["Müller"]["student"], rows["Müller"]["id"]) == ("Müller Zoë", "ab12")
    assert (rows["'=cmd()"]["id"], rows["cheat"]["id"]) == ("'=1+1", "'00123")
    pages = "".join(path.read_text(encoding="utf-8") for path in graded.rglob("*.html"))
    assert "<script>" not in pages
    assert "<b>" not in pages
    assert "&lt;script&gt;alert(1)" in (graded / "written.html").read_text(encoding="utf-8")


@pytest.mark.full
def test_an_unreadable_file_is_not_said_to_have_no_written_answer(graded):
    page = (graded / "written.html").read_text(encoding="utf-8")
    assert "Open this file yourself (not graded: broken JSON" in page


@pytest.mark.full
def test_feedback_explains_and_keeps_secrets(graded):
    page = (graded / rows_of(graded)["cheat"]["feedback"]).read_text(encoding="utf-8")
    assert "the same value whatever it is given" in page
    assert "sheet.mark" not in page
    assert "Half" not in (graded / rows_of(graded)["Müller"]["feedback"]).read_text(
        encoding="utf-8"
    )


@pytest.mark.full
def test_earlier_marks_are_kept(graded):
    assert (graded / "grades-earlier-1.csv").read_text(encoding="utf-8") == "my own marks"


@pytest.mark.full
def test_work_that_was_not_graded_is_blank_and_an_idle_student_has_zero(graded):
    rows = {row["student"]: row for row in table(graded / "totals.csv")}
    for name in ("broken", "other", "essay"):
        assert [rows[name][column] for column in ("automatic", "written", "total")] == [""] * 3
    assert (rows["cheat"]["automatic"], rows["cheat"]["total"]) == ("0", "")
    assert (rows["Müller Zoë"]["platform_id"], rows["Müller Zoë"]["late"]) == ("12345", "yes")


@pytest.mark.full
def test_a_written_answer_is_shown_wherever_it_was_typed(graded):
    page = (graded / "written.html").read_text(encoding="utf-8")
    answers = {section.split(">")[1].split("<")[0]: section for section in page.split("<h3>")[1:]}
    for shown in ("Retyped", "<mfrac>", sketch()["image/png"], "A figure from this cell"):
        assert shown in answers["unusual"]
    assert "My bare note." in answers["bare"]
    assert "Elsewhere" not in answers["bare"]
    assert "(no answer)" in answers["cheat"]
    assert page.count("Plot the error of Blasius") == 1


@pytest.mark.full
def test_a_crashed_kernel_leaves_no_process_behind(graded):
    def is_alive(pid):
        try:
            return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    children = list(map(int, (graded / "children").read_text().split()))
    assert len(children) == 4, "two from each try, since a first crash is tried again"
    assert not any(map(is_alive, children))


@pytest.mark.full
def test_the_class_page_names_mistakes_and_no_student(graded):
    page = (graded / "class.html").read_text(encoding="utf-8")
    assert "01-3a, 1 student.</strong> Your function gives the same value" in page
    assert "01-2a, 1 student.</strong> The answer&#39;s own cell raised ZeroDivisionError" in page
    assert "Müller" not in page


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
    monkeypatch.setitem(sys.modules, "nbgrader", None)
    assert cli.main(["grade", "01", str(tmp_path)]) == 1
    assert ".[instructor]" in capsys.readouterr().err
