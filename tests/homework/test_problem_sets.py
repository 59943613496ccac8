"""The shipped problem sets: solutions, self-checks, and the students' versions."""

import contextlib
import io
import re
import tomllib
import warnings

import nbformat
import pytest
from conftest import ROOT

from turbteach import RangeWarning, lesson
from turbteach._grading import masters
from turbteach.homework import Sheet

MASTERS = sorted((ROOT / "solutions").glob("*.ipynb"))
every_set = pytest.mark.parametrize("path", MASTERS, ids=lambda path: f"set{path.name[:2]}")


@pytest.fixture(autouse=True)
def no_pictures(monkeypatch):
    monkeypatch.setattr(lesson, "show", lambda *_: None)


def run(source, namespace):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        exec(source, namespace)
    return printed.getvalue()


def code_cells(path):
    return [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]


def part_of(cell):
    return cell.id.split("-")[1]


@every_set
def test_the_solutions_pass_and_real_mistakes_are_named(path):
    """With another student's numbers than the stored ones, which nbval covers."""
    mistakes = tomllib.loads(
        (ROOT / f"tests/homework/mistakes/{path.name[:2]}.toml").read_text("utf-8")
    )
    cells, namespace = code_cells(path), {}
    checks = {part_of(cell): cell for cell in cells if masters.is_test(cell)}
    assert set(mistakes) == set(checks)
    for cell in cells:
        for mistake in mistakes.get(part_of(cell), []) if cell.id.endswith("-answer") else []:
            assert mistake["for"] in cell.source
            attempt = dict(namespace)
            # A wrong answer may earn a true warning. The check that follows may not.
            with warnings.catch_warnings(action="ignore", category=RangeWarning):
                run(cell.source.replace(mistake["for"], mistake["write"]), attempt)
            with pytest.raises(AssertionError, match=re.escape(mistake["says"])):
                run(checks[part_of(cell)].source, attempt)
        printed = run(cell.source.replace('student_id = ""', 'student_id = "Zoë 42"'), namespace)
        if masters.is_test(cell):
            assert printed.endswith(f"✓ {part_of(cell)}: correct\n")
    assert all(mistakes.values())


@every_set
def test_every_students_numbers_are_in_range_and_keep_the_mistakes_apart(path):
    parts = [part_of(cell) for cell in code_cells(path) if masters.is_test(cell)]
    for student in range(12):
        sheet = Sheet(path.name[:2], f"s{student}")
        for part in parts:
            if student and int(part[:-1]) not in sheet._set.GIVEN:
                continue
            key = sheet._key(part)
            key.require(key._right)
            for message, wrong in key.mistakes.items():
                with pytest.raises(AssertionError, match=re.escape(message)):
                    key.require(wrong)


@every_set
def test_an_untouched_exercise_runs_and_earns_nothing(path):
    namespace = {}
    for cell in code_cells(ROOT / "exercises" / path.name):
        printed = run(cell.source, namespace)
        assert ("not answered yet" in printed) == masters.is_test(cell)


@every_set
def test_the_exercise_is_in_step_with_its_master(path):
    generated = masters.student_version(masters.read(path))
    assert nbformat.read(ROOT / "exercises" / path.name, 4) == generated, "run: turbteach release"


@every_set
def test_no_answer_reaches_the_exercise(path):
    """Found without the code that makes the exercise."""
    secret, public = set(), set()
    for cell in nbformat.read(path, 4).cells:
        is_answer = cell.cell_type == "markdown" and (
            cell.source.startswith("**Solution") or masters.role(cell).get("solution")
        )
        regions = re.split(r"### (?:BEGIN|END) .*", cell.source)
        for index, text in enumerate(regions):
            (secret if is_answer or index % 2 else public).update(map(str.strip, text.splitlines()))
    cells = nbformat.read(ROOT / "exercises" / path.name, 4).cells
    shown = {line.strip() for cell in cells for line in cell.source.splitlines()}
    assert len(secret - public) > 20
    assert not shown & (secret - public)
    assert not [line for line in shown if re.search(r"BEGIN|sheet\.mark|\*\*Solution", line)]
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in cells)


@every_set
def test_the_stated_points_and_times_add_up(path):
    cells = nbformat.read(path, 4).cells
    text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    problems = re.findall(r"## Problem (\d)\..*\n\n\*(\d+) points, about (\d+) minutes\*", text)
    graded = [
        (part_of(c), c.metadata.nbgrader.points) for c in cells if masters.role(c).get("grade")
    ]
    assert len(problems) >= 4
    for number, points, _ in problems:
        assert int(points) == sum(worth for part, worth in graded if part[0] == number)
    assert [int(n) for n in re.findall(r"\*\((\d+) points?\)\*", text)] == [n for _, n in graded]
    assert f"for {sum(worth for _, worth in graded)} points" in text
    assert 100 <= sum(int(minutes) for *_, minutes in problems) <= 140
    assert all("<details>" in problem for problem in text.split("## Problem")[1:])
    assert f"(../notebooks/{path.name})" in text
