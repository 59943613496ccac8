"""A student who types their ID half-way through a set, and runs only some of the cells again."""

import nbformat
import pytest

from support import ROOT
from support.cells import run
from turbteach import homework

ANSWER = """drho = p1.bead_density - density
c0, c_inf = drho * g / (18 * viscosity), (4 * drho * g / (3 * 0.44 * density)) ** 0.5
best_diameter = 1000 * (c_inf / c0) ** (2 / 3)"""


class Notebook:
    """Set 02, with its outputs and execution counts kept as Jupyter keeps them."""

    def __init__(self):
        self.file = nbformat.read(ROOT / "exercises/02-blending.ipynb", 4)
        self.cells = {cell.id[3:]: cell for cell in self.file.cells}
        self.cells["1a-answer"].source = ANSWER
        self.names, self.count = {}, 0

    def run(self, *names):
        for cell in map(self.cells.get, names):
            printed, self.count = run(cell.source, self.names), self.count + 1
            cell.update(
                execution_count=self.count, outputs=[nbformat.v4.new_output("stream", text=printed)]
            )
        return printed

    def progress(self, folder):
        nbformat.write(self.file, folder / "mine.ipynb")
        printed = run("homework.progress(folder)", {"homework": homework, "folder": folder})
        return " ".join(printed.split())


@pytest.fixture
def notebook():
    """Part 1a is right for the default numbers, and an ID has just been typed."""
    notebook = Notebook()
    assert "✓" in notebook.run("student-id", "start", "given-1", "1a-answer", "1a")
    notebook.cells["student-id"].source = 'student_id = "s1234567"'
    return notebook


def test_each_stage_says_what_to_run_next(notebook):
    notebook.run("student-id")
    assert "○ 1a: not checked, because your ID has changed" in notebook.run("1a")
    assert "your ID has changed" in notebook.run("summary")
    assert "this set is for a class" in run("sheet.model_answer('4b')", notebook.names)
    assert "`p1 = sheet.numbers(1)`" in notebook.run("start", "1a-answer", "1a")
    assert "right answer for the default numbers" in notebook.run("given-1", "1a")
    assert notebook.run("1a-answer", "1a") == "✓ 1a: correct\n"


def test_an_answer_for_an_earlier_id_is_known_for_what_it_is(notebook):
    assert "✓" in notebook.run("student-id", "start", "given-1", "1a-answer", "1a")
    notebook.cells["student-id"].source = 'student_id = "s7654321"'
    for _ in range(2):
        said = notebook.run("student-id", "start", "given-1", "1a")
        assert "the answer that you had before your ID changed" in said
    assert "✓" in notebook.run("1a-answer", "1a")


def test_an_id_that_is_only_retyped_or_is_given_to_the_sheet_itself_is_not_stale(notebook):
    notebook.run("student-id", "start", "given-1", "1a-answer")
    run("student_id = ' S1234567'", notebook.names)
    assert "✓" in notebook.run("1a")
    run("student_id = ''; sheet = homework.Sheet('02', 's1234567')", notebook.names)
    assert "✓" in notebook.run("1a")


@pytest.mark.parametrize("rerun", [(), ("student-id", "start"), ("student-id", "start", "given-1")])
def test_progress_does_not_count_ticks_for_other_numbers(notebook, tmp_path, rerun):
    if rerun:
        notebook.run(*rerun)
    said = notebook.progress(tmp_path)
    assert "mine 0 of" in said
    assert "the checks of 1a ran before" in said
    notebook.run("student-id", "start", "given-1", "1a-answer", "1a")
    assert "mine 2 of" in notebook.progress(tmp_path)


def test_progress_keeps_its_points_after_a_restart(tmp_path):
    notebook = Notebook()
    notebook.run("student-id", "start", "0a-answer", "0a", "given-1", "1a-answer", "1a")
    notebook.names, notebook.count = {}, 0
    assert "not run: 0a, 0b, 1a" in notebook.run("student-id", "start", "given-1", "summary")
    assert "mine 2 of" in notebook.progress(tmp_path)
