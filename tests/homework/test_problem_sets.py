"""The shipped problem sets: solutions, self-checks, and the students' versions."""

import re
import tomllib
import warnings
from pathlib import Path

import nbformat
import pytest

from support import ROOT
from support.answer_batches import verdict
from support.cells import run
from support.problem_sets import code_cells, every_set, is_accepted, is_check, part_of, sheet_for
from turbteach import RangeWarning, lesson
from turbteach._grading.masters import handouts, roles
from turbteach._grading.masters.master_file import read_master
from turbteach.homework import Number, _mistakes
from turbteach.homework._diagnosis.attempt import Clues
from turbteach.homework._working import students_route, value_of


@pytest.fixture(autouse=True)
def no_pictures(monkeypatch):
    monkeypatch.setattr(lesson, "show", lambda *_: None)


@pytest.mark.full
@every_set
def test_the_solutions_pass_and_real_mistakes_are_named(path):
    """With another student's numbers than the stored ones, which nbval covers."""
    mistakes = tomllib.loads(
        (ROOT / f"solutions/keys/set_{path.name[:2]}_mistakes.toml").read_text("utf-8")
    )
    cells, namespace = code_cells(path), {}
    checks = {part_of(cell): cell for cell in cells if is_check(cell)}
    assert set(mistakes) == set(checks) == set(sheet_for(path, "")._checked())
    for cell in cells:
        for mistake in mistakes.get(part_of(cell), []) if cell.id.endswith("-answer") else []:
            assert mistake["for"] in cell.source
            attempt, part = dict(namespace), part_of(cell)
            attempt["sheet"] = sheet_for(path, "Zoë 42")
            # A wrong answer may earn a true warning. The check that follows may not.
            with warnings.catch_warnings(action="ignore", category=RangeWarning):
                run(cell.source.replace(mistake["for"], mistake["write"]), attempt)
            said = run(checks[part].source.splitlines()[0], attempt)
            assert said.startswith(f"✗ {part}: ")
            assert mistake["says"] in said
        printed = run(cell.source.replace('student_id = ""', 'student_id = "Zoë 42"'), namespace)
        if is_check(cell):
            assert printed.endswith(f"✓ {part_of(cell)}: correct\n")
    assert all(mistakes.values())


@pytest.mark.full
@every_set
def test_each_listed_mistake_gets_its_own_message(path):
    for student in range(3):
        sheet = sheet_for(path, f"s{student}")
        for part in sheet._checked():
            if student and int(part[:-1]) not in sheet._set.GIVEN:
                continue
            key = sheet._key(part)
            key.require(as_answer(key._right))
            for message, wrong in key.mistakes.items():
                if not is_accepted(key, wrong):
                    with pytest.raises(AssertionError, match=re.escape(message)):
                        key._judge(as_answer(wrong), Clues)


@pytest.mark.full
@every_set
def test_right_answers_in_other_forms_are_accepted(path):
    """They are model-written, by readers who had a student's copy of the course and no key."""
    number = path.name[:2]
    answers = tomllib.loads(
        (Path(__file__).parent / f"right_answers/{number}.toml").read_text("utf-8")
    )
    checked = [part for part in answers["right"] if part in sheet_for(path, "")._checked()]
    for edit in [*({"part": part} for part in checked), *answers["also_right"]]:
        assert verdict(number, answers["right"], edit).endswith(f"✓ {edit['part']}: correct")


@every_set
def test_no_reply_cites_an_equation_by_its_number(path):
    """Numbers change as the lessons do, and mean nothing on a feedback page."""
    source = (ROOT / f"solutions/keys/set_{path.name[:2]}.py").read_text("utf-8")
    for text in (source, Path(_mistakes.__file__).read_text("utf-8")):
        assert not re.search(
            r"\bEqs?\.|[Ee]quations? L?\d", re.sub(r'(?s)""".*?"""|#[^\n]*', "", text)
        )


def as_answer(keyed):
    return (
        (lambda *arguments: value_of(keyed(*arguments)))
        if callable(keyed) and not hasattr(keyed, "free_symbols")
        else value_of(keyed)
    )


@every_set
def test_each_key_shows_a_working_that_gives_its_answer(path):
    sheet = sheet_for(path, "s1")
    for part in sheet._checked():
        key = sheet._key(part)
        if isinstance(key, Number):
            working = students_route(key.value)
            assert any(step.name for step in working.sources), part
            assert is_accepted(key, working), part


@every_set
def test_an_untouched_exercise_runs_and_earns_nothing(path):
    namespace = {}
    for cell in code_cells(ROOT / "exercises" / path.name):
        printed = run(cell.source, namespace)
        assert ("not answered yet" in printed) == is_check(cell)
    assert "right:   none" in printed
    assert "You have 0 of" in printed


@every_set
def test_a_student_alone_meets_no_dead_end(path):
    cells = nbformat.read(path, 4).cells
    statement, stages = "", ["Hint 1: a nudge", "Hint 2: the method", "Hint 3: the first step"]
    for index, cell in enumerate(cells):
        if cell.cell_type == "markdown" and "<details>" in cell.source:
            statement = cell.source
        if is_check(cell) or roles.is_written(cell):
            assert re.findall("<summary>(.*)</summary>", statement) == stages, cell.id
            statement = ""
        if roles.is_written(cell):
            checklist = cell.source.partition("**Marking.**")[2]
            assert checklist.count("\n- ") == roles.role(cell)["points"]
            assert cells[index + 1].source.endswith(f'# sheet.model_answer("{part_of(cell)}")')
    first = next(filter(is_check, cells))
    assert part_of(first) == "0a"
    assert not roles.is_test(first)
    assert cells[-2].source == "sheet.summary()"
    onward = [*sorted(ROOT.glob(f"notebooks/{int(path.name[:2]) + 1:02}-*")), "reference.ipynb"][0]
    assert f"(../notebooks/{Path(onward).name}" in cells[-1].source


@every_set
def test_statements_use_the_names_that_the_cells_define(path):
    """A drawn number is `p1.D`. A bare `D` is undefined, or worse, is something else."""
    cells, given = (
        nbformat.read(ROOT / "exercises" / path.name, 4).cells,
        sheet_for(path, "")._set.GIVEN,
    )
    problem, defined, used = 0, set(), []
    for cell in cells:
        if heading := re.search(r"## Problem (\d)", cell.source):
            problem = int(heading[1])
        if cell.cell_type == "code":
            defined |= set(re.findall(r"\w+", re.sub("#.*", "", cell.source)))
        else:
            text = re.sub(r"(?s)<details>.*</details>", "", cell.source)
            used += [(problem, name) for name in re.findall(r"`(\w+(?:\.\w+)?)`", text)]
    for problem, name in used:
        owner, _, field = name.partition(".")
        assert name not in given.get(problem, {}), f"write p{problem}.{name}"
        assert owner in defined, name
        if re.fullmatch(r"p\d", owner) and field:
            assert field in given[int(owner[1])], name


@every_set
def test_the_warm_up_uses_only_tools_that_have_been_taught(path):
    earlier = [
        p
        for p in ROOT.glob("notebooks/*.ipynb")
        if p.name[:2] <= path.name[:2] or "primer" in p.name
    ]
    taught = "\n".join(
        cell.source
        for lesson_path in earlier
        for cell in nbformat.read(lesson_path, 4).cells
        if "hide-input" not in cell.metadata.get("tags", [])
    )
    warm_up = "\n".join(
        c.source for c in nbformat.read(path, 4).cells if re.search(r"-0[a-z]", c.id)
    )
    tools = set(re.findall(r"\b(?:sp|np|tt|lesson)\.[\w.]*\w", warm_up))
    assert not {tool for tool in tools if not re.search(rf"\b{tool.rpartition('.')[2]}\b", taught)}


@every_set
def test_the_exercise_is_in_step_with_its_master(path):
    generated = handouts.student_version(read_master(path))
    assert nbformat.read(ROOT / "exercises" / path.name, 4) == generated, "run tools/refresh.py"


@every_set
def test_no_answer_reaches_the_exercise(path):
    """Found without the code that makes the exercise."""
    secret, public = set(), set()
    for cell in nbformat.read(path, 4).cells:
        is_answer = cell.cell_type == "markdown" and (
            cell.source.startswith("**Solution") or roles.role(cell).get("solution")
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
    graded = [(part_of(c), c.metadata.nbgrader.points) for c in cells if roles.role(c).get("grade")]
    assert len(problems) >= 4
    for number, points, _ in problems:
        assert int(points) == sum(worth for part, worth in graded if part[0] == number)
    assert [int(n) for n in re.findall(r"\*\((\d+) points?\)\*", text)] == [n for _, n in graded]
    assert f"for {sum(worth for _, worth in graded)} points" in text
    assert 100 <= sum(int(minutes) for *_, minutes in problems) <= 140
    assert f"(../notebooks/{path.name})" in text
