import contextlib
import math
import time

import nbformat
import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

import turbteach as tt
from support import ROOT
from turbteach import lesson
from turbteach._grading.release import write_handouts
from turbteach.homework import Expression, Function, Number, Sheet, _draws, _key_files, _keys

x, Pr = lesson.symbols("x Pr")
NUMBER = Number(250, mistakes={"Darcy": 1000})
FUNCTION = Function(math.log, [(2.0,), (5.0,), (90.0,)], mistakes={"log₁₀": math.log10})
EXPRESSION = Expression(sp.sqrt(x) / (1 + Pr), mistakes={"upside down": (1 + Pr) / sp.sqrt(x)})


@pytest.mark.parametrize(
    ("key", "answer"),
    [
        *((NUMBER, answer) for answer in (248, np.float32(250), [250.1], sp.Rational(500, 2))),
        (FUNCTION, np.log),
        (FUNCTION, sp.log),
        (EXPRESSION, sp.exp(sp.log(x) / 2 - sp.log(1 + Pr))),
        (EXPRESSION, sp.Eq(sp.Symbol("y"), x**0.5 * (1 - Pr) / (1 - Pr**2))),
        (EXPRESSION, sp.sqrt(sp.Symbol("x")) / (1 + sp.Symbol("Pr"))),
        (EXPRESSION, sp.Derivative(sp.sqrt(x) * sp.log(1 + Pr), Pr)),
    ],
)
def test_any_right_form_passes(key, answer):
    assert key.require(answer) is None


@pytest.mark.parametrize(
    ("key", "answer", "says"),
    [
        (NUMBER, None, "not answered yet"),
        (NUMBER, ..., "not answered yet"),
        (NUMBER, 1003, "Darcy"),
        (NUMBER, -250, "sign"),
        (NUMBER, 0.25, "units"),
        (NUMBER, 256, "too high, by less than 5%"),
        (Number(0.0723), 0.07, "rounded your answer"),
        (NUMBER, 77, "Try the hints"),
        (NUMBER, "250 W", "quotes"),
        (NUMBER, True, "not a bool"),
        (NUMBER, (-1) ** 0.5, "negative number"),
        (NUMBER, math.nan, "NaN"),
        (NUMBER, [250, 250], "expected 1 value"),
        (NUMBER, 250 * x, "still has symbols"),
        (NUMBER, math.log, "real number"),
        (FUNCTION, lambda v: None, "not answered yet"),
        (FUNCTION, math.log10, "log₁₀"),
        (FUNCTION, 0.69, "function itself"),
        (FUNCTION, lambda v: 0.693, "same value"),
        (FUNCTION, lambda v: 1 / (v - 5), "ZeroDivisionError with v = 5"),
        (FUNCTION, lambda: 1, "TypeError"),
        (FUNCTION, lambda v: np.log(-v), "NaN"),
        (
            FUNCTION,
            lambda v: math.log(min(v, 50)),
            "v = 90, its result is too low.*2 of my 3 trials",
        ),
        (EXPRESSION, (1 + Pr) * x**-0.5, "upside down"),
        (EXPRESSION, x / (1 + Pr), "square root off x"),
        (EXPRESSION, sp.Function("g")(x), "still has g"),
        (EXPRESSION, x * sp.Symbol("k"), "still has k"),
        (EXPRESSION, [x], "pick one"),
        (EXPRESSION, "sqrt(x)", "not a str"),
        (EXPRESSION, sp.nan, "undefined"),
    ],
)
def test_a_wrong_answer_is_explained_and_not_corrected(key, answer, says):
    with pytest.raises(AssertionError, match=says) as verdict:
        key.require(answer)
    assert "250" not in str(verdict.value)


class Unruly:
    def __getattr__(self, name):
        raise RuntimeError


@pytest.mark.parametrize("part", ["0b", "1a", "3a"], ids=["expression", "number", "function"])
def test_whatever_the_answer_is_there_is_a_verdict(part, capsys):
    symbolic = [sp.series(sp.cos(x), x, 0, 4), sp.Lambda(x, x), sp.ImmutableMatrix([x]), x > 1]
    others = [10**400, [[1], [1, 2]], Unruly(), object, lambda *_: [], lambda *_: 1e308, sp.sin]
    sheet = Sheet("01")
    for answer in symbolic + others:
        capsys.readouterr()
        sheet.check(part, answer)
        assert capsys.readouterr().out.startswith(f"✗ {part}: ")


class Endless(sp.Function):
    def doit(self, **_):
        while True:
            with contextlib.suppress(Exception):
                sum(range(1000))


def test_sympy_is_cut_short_and_no_verdict_is_guessed(monkeypatch, capsys):
    monkeypatch.setattr(_keys, "REPLY_SECONDS", 0.2)
    hard = sp.Integral(sp.sin(sp.sin(x)) * sp.log(x) / (1 + x**5), x)
    for answer in (hard, 2 * Endless(x)):
        Sheet("01").check("0b", answer)
        assert "○ 0b: I cannot tell whether this is right" in capsys.readouterr().out


@pytest.mark.parametrize("search", [lambda *_: Endless(x).doit(), lambda *_: 1 / 0])
def test_a_search_that_fails_or_never_ends_costs_only_the_cause(monkeypatch, search):
    monkeypatch.setattr(_keys, "REPLY_SECONDS", 0.2)
    monkeypatch.setattr(Number, "_diagnosis", search)
    with pytest.raises(AssertionError, match=r"too low, by a factor .* I cannot tell why"):
        NUMBER.require(77)


def test_a_slow_function_that_is_right_is_never_cut_short(monkeypatch):
    monkeypatch.setattr(_keys, "_MARKING_SECONDS", 0.01)
    assert FUNCTION.require(lambda v: time.sleep(0.05) or math.log(v)) is None


@pytest.mark.parametrize("name", [1, "1"])
def test_a_sets_number_without_its_zero_is_still_a_lecturers_set_but_is_queried(name, capsys):
    sheet = Sheet(name, "ab")
    assert 'Did you mean Sheet("01")?' in capsys.readouterr().out
    assert sheet.draw("x", 0, 1e6, 1) == _draws.draw("1", "ab", "x", 0, 1e6, 1)


def test_one_id_however_it_is_typed():
    spellings = ["Zoë42", " ZOË 42\n", "zoe\u0308４２", "\ufeffzoë\u00a042"]
    assert {Sheet("01", typed).student_id for typed in spellings} == {"zoë42"}
    assert Sheet("01", 123).numbers(1) == Sheet("01", "123").numbers(1)
    assert Sheet("01", None).numbers(1) == Sheet("01", " ").numbers(1)
    with pytest.raises(TypeError, match="student_id"):
        Sheet("01", 1.5)


def test_the_draw_is_the_documented_hash():
    # printf '01\nab123\n1.D' | sha256sum
    digest = 0xCA2CD33D980F20166146A2DCF09669790E662614C5253A7751BF5148C67F7DA5
    assert Sheet("01", "AB123").numbers(1).D == round(0.08 + 0.01 * (digest % 13), 2)


@given(st.text(), st.integers(1, 50))
def test_a_draw_is_a_round_number_in_range(student_id, steps):
    value = _draws.draw("05", _draws.normalised(student_id), "x", 0.1, (1 + steps) / 10, 0.1)
    assert value in [(1 + step) / 10 for step in range(steps + 1)]


@pytest.mark.parametrize(
    ("marker", "typed", "complaint"),
    [
        ("### BEGIN SOLUTION", "### BEGIN SOLUTON", "mistyped"),
        ("### BEGIN SOLUTION", "## begin solution", "mistyped"),
        ("### BEGIN SOLUTION", "###BEGIN  SOLUTION", "mistyped"),
        ("### BEGIN SOLUTION", "", "unbalanced"),
        ("### END SOLUTION", "", "unbalanced"),
        ("### END SOLUTION", "### BEGIN SOLUTION", "unbalanced"),
        ("### BEGIN HIDDEN TESTS", "### BEGIN HIDDEN TEST", "mistyped"),
        ("### END HIDDEN TESTS", "", "unbalanced"),
        ("solution-only", "solutions-only", "mistyped"),
        ('"solution": true', '"solution": false', "not marked as a solution"),
        ('"grade_id": "01-1b"', '"grade_id": "01-1a"', "unique"),
    ],
)
def test_a_damaged_master_is_refused(tmp_path, marker, typed, complaint):
    text = (ROOT / "solutions" / "01-turbulent-flow.ipynb").read_text(encoding="utf-8")
    (tmp_path / "master.ipynb").write_text(text.replace(marker, typed, 1), encoding="utf-8")
    with pytest.raises(ValueError, match=f"cell \\d+: .*{complaint}"):
        write_handouts([tmp_path / "master.ipynb"], tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.full
def test_release_overwrites_neither_a_master_nor_a_students_work(tmp_path):
    master = tmp_path / "set.ipynb"
    master.write_bytes((ROOT / "solutions" / "01-turbulent-flow.ipynb").read_bytes())
    with pytest.raises(ValueError, match="another --out"):
        write_handouts([master], tmp_path)
    [exercise] = write_handouts([master], tmp_path / "out")
    assert write_handouts([master], tmp_path / "out") == [exercise]
    worked = nbformat.read(exercise, 4)
    worked.cells[2].execution_count = 1
    nbformat.write(worked, exercise)
    with pytest.raises(ValueError, match="somebody's work"):
        write_handouts([master], tmp_path / "out")


def test_a_keys_own_warnings_never_reach_the_student(monkeypatch, recwarn, capsys):
    def key(_):
        return Number(tt.nusselt(Re=1e8, Pr=0.01))

    monkeypatch.setattr(_key_files.load("14"), "key_2b", key)
    Sheet("14").check("2b", 1)
    assert "✗ 2b" in capsys.readouterr().out
    assert not recwarn


def test_a_long_reply_is_broken_between_words(monkeypatch, capsys):
    advice = "Think again about the mixed-mean temperature, and about its weight. " * 4
    monkeypatch.setattr(
        _key_files.load("14"), "key_2b", lambda _: Number(1.0, mistakes={advice: 1.37})
    )
    Sheet("14").check("2b", 1.37)
    reply = capsys.readouterr().out.partition("✗ 2b:")[2]
    assert reply.split() == advice.split()
    assert max(map(len, reply.splitlines())) <= 88


@pytest.mark.parametrize(
    ("key", "answer"),
    [
        (Number(0.005, mistakes={"In my words.": 0.02}), 0.0201),
        (Expression(x / 2, mistakes={"In my words.": x}), x),
        (Function(abs, [(1,), (3,)], mistakes={"In my words.": lambda v: 2 * v}), lambda v: v + v),
    ],
)
def test_a_lecturers_listed_mistake_is_named_in_their_words_alone(key, answer):
    with pytest.raises(AssertionError, match=r"^In my words\.$"):
        key.require(answer)
