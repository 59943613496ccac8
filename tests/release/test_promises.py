"""What a release offered keeps working, and what its users stored keeps its marks.

``tools/record_release.py`` made each ``version-*`` folder, with the released code.
"""

import csv
import json
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import numpy as np
import pytest
import record_release
import run_released
from conftest import ROOT

import turbteach as tt
from turbteach._commands import cli
from turbteach._grading import masters, submissions
from turbteach._grading.marking import Desk
from turbteach.homework import Sheet


@pytest.fixture(params=run_released.RELEASES)
def release(request):
    return Path(__file__).parent / request.param


def recorded(release, name):
    return json.loads((release / f"{name}.json").read_text(encoding="utf-8"))


def test_every_released_call_still_binds(release):
    offered = record_release.names()
    for name, then in recorded(release, "names").items():
        now = offered[name]
        by_position = [p for p in then if p[1] == "POSITIONAL_OR_KEYWORD"]
        assert [p[:2] for p in now[: len(by_position)]] == [p[:2] for p in by_position], name
        defaults = {parameter: default for parameter, _, default in now}
        for parameter, _, default in then:
            assert parameter in defaults, name
            assert default in ("", defaults[parameter]), f"{name} changed {parameter}'s default"
        needed = {
            parameter for parameter, kind, default in now if not default and "VAR" not in kind
        }
        assert needed <= {parameter for parameter, *_ in then}, name


def test_every_released_flag_is_still_there(release):
    for command, flags in recorded(release, "flags").items():
        assert set(flags) <= set(record_release.flags(command)), command


def test_every_released_method_keeps_its_options(release):
    options = tt.methods()["options"]
    for method, then in recorded(release, "methods").items():
        assert set(then.split(", ")) - {""} <= set(options[method].split(", ")), method


@pytest.mark.parametrize("number", record_release.SETS)
def test_an_id_draws_the_same_numbers_and_its_answers_stay_right(release, number):
    for student_id, then in recorded(release, "sheets")[number].items():
        sheet = Sheet(number, student_id)
        for problem, drawn in then["drawn"].items():
            assert drawn.items() <= sheet.numbers(int(problem))._asdict().items()
        for part, answer in then["answers"].items():
            for edge in (-0.98, 0.98):
                sheet.mark(part, np.array(answer["value"]) * (1 + edge * answer["within"]))


def test_the_masters_keep_their_cells_and_totals(release):
    for name, then in recorded(release, "cells").items():
        now = record_release.graded_cells(ROOT / "solutions" / name)
        assert then.items() <= now.items(), name
        assert sum(now.values()) == sum(then.values()), name


def test_an_answered_notebook_keeps_its_marks(release, tmp_path):
    def row(folder):
        with (folder / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
            [only] = csv.DictReader(file)
        return only

    shutil.copy(release / "grades.csv", tmp_path)
    grade = ["grade", "01", release / "submissions", "--out", tmp_path]
    subprocess.run([sys.executable, "-m", "turbteach", *grade], check=True)
    then, now = row(release), row(tmp_path)
    assert 0 < float(then["score"]) < float(then["max_score"])
    assert then.items() <= now.items()
    kept = [path.read_bytes() for path in tmp_path.glob("grades*.csv")]
    assert (release / "grades.csv").read_bytes() in kept


def test_a_released_folder_of_grades_can_be_marked_totalled_and_graded_again(release, tmp_path):
    out, term = tmp_path / "set 1", tmp_path / "term.csv"
    out.mkdir()
    for name in ("grades.csv", "written.html"):
        shutil.copy(release / name, out)
    desk = Desk(out)
    assert "Blasius's law is within 3%" in desk.scheme.value
    assert "(no answer)" in desk.answer.children[0].value
    desk.mark.value = "2"
    assert cli.main(["totals", str(out), "--out", str(term)]) == 0
    assert '"Example Student","1","s1234567",11,11,20,"ok"' in term.read_text("utf-8")
    assert (out / "grades.csv").read_bytes() == (release / "grades.csv").read_bytes()

    assert cli.main(["grade", "01", str(release / "submissions"), "--out", str(out)]) == 0
    assert '"Example Student","1",9,2,11,20,"","ok"' in (out / "totals.csv").read_text("utf-8")


def test_a_released_question_is_not_taken_for_the_students_answer(release):
    """The statements and hints have been reworded since, and cells have been added."""
    [path] = (release / "submissions").iterdir()
    master = masters.read(ROOT / "solutions" / record_release.ANSWERED)
    cells, faults = submissions.merge(
        submissions.read(path.read_bytes(), path.name), masters.as_handed_out(master)
    )
    assert not faults
    assert [cell.source for cell in cells if not masters.role(cell)] == ["student_id = 's1234567'"]


def test_rerunning_tells_a_break_from_a_warning(tmp_path):
    def cell(source, printed):
        outputs = [nbformat.v4.new_output("stream", name="stdout", text=printed)]
        return nbformat.v4.new_code_cell(source, outputs=outputs)

    cells = [
        cell("import warnings; warnings.warn('new'); print(1)", "1\n"),
        cell("print(2.1)", "2.0\n"),
        cell("print(3); gone", "3\n"),
        cell("print('  h 5\\n  h_low 4\\nmore')", "  h 5\n"),
        cell("print(1)", "1\n  h_low 4\n"),
    ]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "old.ipynb")
    breaks, warnings = run_released.rerun(tmp_path / "old.ipynb")
    assert breaks == [
        "cell 1: - 2.0",
        "cell 1: + 2.1",
        "cell 2: + NameError: name 'gone' is not defined",
        "cell 3: + more",
        "cell 4: -   h_low 4",
    ]
    assert "UserWarning: new" in warnings[0]
    assert warnings[-1] == "cell 3: +   h_low 4"
