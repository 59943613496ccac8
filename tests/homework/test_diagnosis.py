"""The checker's reasoning, on mistakes that no key lists."""

import math
import random
import re

import numpy as np
import pytest
import sympy as sp

import turbteach as tt
from support.cells import run
from turbteach import lesson
from turbteach.homework import Expression, Function, Number, Sheet
from turbteach.homework._working import call, named, root, value_of

# Set 01 for this ID, worked here without its keys.
STUDENT = "s1234567"
DENSITY, VISCOSITY = 977.8, 4.04e-4
R, s, a, x, Pr, Pr_t, ratio = lesson.symbols("R s a^+ x Pr Pr_t Pr/Pr_t")


class Notebook:
    """Cells that run in one namespace, as in a kernel."""

    def __init__(self, number="01"):
        self.names = {"np": np, "sp": sp, "tt": tt, "Sheet": Sheet, "R": R, "s": s, "a": a}
        self.names |= {"density": DENSITY, "viscosity": VISCOSITY}
        self.run(f"sheet = Sheet({number!r}, {STUDENT!r}); p1 = sheet.numbers(1)")

    def run(self, source):
        return run(source, self.names)


U_TAU = "u_tau = (p1.pressure_gradient * p1.D / 4 / density) ** 0.5\n"
FLOW = """
a_plus = p1.D / 2 * u_tau * density / viscosity
u_plus = 3.2 - 227 / a_plus + (50 / a_plus) ** 2 + np.log(a_plus) / 0.436
mass_flow = density * u_plus * u_tau * np.pi * p1.D**2 / 4
sheet.check("1b", mass_flow)
"""


def said(key, answer):
    with pytest.raises(AssertionError) as verdict:
        key.require(answer)
    return str(verdict.value)


@pytest.mark.parametrize(
    ("wrong", "says"),
    [
        ("u_tau * density**0.5", "divided it by the square root of the density"),
        ("u_tau / density", "multiplied it by the density"),
        ("u_tau * p1.D**2", "divided it by the square of `p1.D`"),
        ("u_tau * 2", "too high by a factor of 2"),
        ("u_tau / 4", "too low by a factor of 4"),
        ("u_tau * np.pi", "factor of π"),
        ("u_tau * 1000", "factor of 1,000"),
        ("u_tau + 273.15", "too high by 273.15"),
        ("float(f'{u_tau * density**0.5:.3g}')", "square root of the density"),
    ],
)
def test_an_answer_off_by_a_factor_is_told_so(wrong, says):
    assert says in Notebook().run(f"{U_TAU}sheet.check('1a', {wrong})")


@pytest.mark.parametrize(
    ("right", "wrong", "says"),
    [
        ("3.2 - 227", "- 227", "left out the 3.2, in your formula for u_m⁺"),
        (
            "u_tau * density / viscosity",
            "u_tau / viscosity",
            "left out the density, in your formula for a⁺",
        ),
        ("/ 0.436", "* 0.436", "you put κ on the wrong side of a fraction"),
        ("3.2 -", "0.32 -", "misplaced the decimal point of the 3.2"),
        ("/ 0.436", "/ 0.37", "Look at `u_plus`. It is too high to be u_m⁺"),
        ("density * u_plus", "u_plus", "That is the volume flow"),
        ("density * u_plus", "0.83 * density * u_plus", "the same as you for u_m⁺ (`u_plus`)"),
    ],
)
def test_a_slip_inside_the_working_is_found(right, wrong, says):
    assert says in Notebook().run(U_TAU + FLOW.replace(right, wrong))


@pytest.mark.parametrize("u_tau", ["0.0913", "2**0.5 * u_tau"])
def test_a_wrong_answer_that_is_checked_again_is_not_blamed_on_itself(u_tau):
    notebook = Notebook()
    first = notebook.run(f"{U_TAU}u_tau = {u_tau}; sheet.check('1a', u_tau)")
    assert notebook.run("sheet.check('1a', u_tau)") == first


def test_an_answer_that_follows_from_a_wrong_part_is_told_so():
    notebook = Notebook()
    notebook.run("u_tau = 0.0913; sheet.check('1a', u_tau)")
    assert "follows rightly from your answer to 1a" in notebook.run(FLOW)
    with_a_second_slip = notebook.run("sheet.check('1b', 1.37 * mass_flow)")
    assert "follows" not in with_a_second_slip
    assert "rests on 1a, which is still wrong" in with_a_second_slip
    notebook.run(f"{U_TAU}sheet.check('1a', u_tau)")
    assert "an old answer to 1a" in notebook.run("sheet.check('1b', mass_flow)")
    assert notebook.run(FLOW) == "✓ 1b: correct\n"

    notebook.run("sheet.check('2a', a * R**5 * (1 - s))")
    assert "your answer to 2a" in notebook.run("sheet.check('2b', 48 / (1 - s))")


def test_a_wrong_earlier_part_still_costs_the_later_one_its_marks():
    notebook = Notebook()
    notebook.run(f"u_tau = 0.0913; sheet.check('1a', u_tau)\n{FLOW}")
    with pytest.raises(AssertionError, match="your answer to 1a"):
        notebook.run("sheet.mark('1b', mass_flow)")


def test_it_never_credits_a_step_that_the_student_does_not_have():
    assert "the same as you" not in Notebook().run("sheet.check('1b', 12.3456789)")


@pytest.mark.parametrize(
    ("number", "part"),
    [
        ("01", "1a"),
        pytest.param("01", "1b", marks=pytest.mark.full),
        pytest.param("07", "1a", marks=pytest.mark.full),
        pytest.param("13", "1b", marks=pytest.mark.full),
    ],
)
def test_a_random_number_is_seldom_given_a_cause_and_always_a_true_side(number, part):
    key, rng, causes = Sheet(number, STUDENT)._key(part), random.Random(0), 0
    for _ in range(40):
        factor = math.exp(rng.choice([-1, 1]) * rng.uniform(0.03, 2))
        message = said(key, key._right * factor)
        causes += "I cannot tell why" not in message
        assert f"too {'low' if factor > 1 else 'high'}, by" not in message
        assert "rounding" not in message
        quoted = [float(n.replace(",", "")) for n in re.findall(r"\d[\d,]*\.?\d*", message)]
        assert not any(math.isclose(n, key._right, rel_tol=0.002) for n in quoted)
    assert causes <= 4


@pytest.mark.parametrize(
    ("factor", "says"),
    [
        (1.03, "too high, by less than 5%"),
        (0.9, "too low, by between 5% and 20%"),
        (1.7, "less than a factor of 2"),
        (1 / 7, "too low, by a factor between 2 and 10"),
        (37, "more than a factor of 10"),
        (-0.7, "wrong sign"),
        (0, "too low"),
    ],
)
def test_when_nothing_fits_it_says_which_way_and_roughly_how_far(factor, says):
    assert says in said(Number(250), 250 * factor)


@pytest.mark.parametrize(
    ("formula", "typed", "says"),
    [
        ("1 + 145 / u ** (5 / 2)", "1 + 145 / u**5/2", "brackets off a fractional exponent"),
        ("(u + 3) ** (1 / b)", "(u + 3) ** 1/b", "brackets off a fractional exponent"),
        ("1 + (50 / u) ** 2", "1 + 50 / u**2", "wrote 50/u² where (50/u)² belongs"),
        ("b + np.log(u) ** 2", "b + np.log(u**2)", "put the square inside the logarithm"),
        ("3 + u * b", "3 + u ** (1 / 3) * b", "gave u a fractional exponent"),
    ],
)
def test_a_misplaced_exponent_is_read_as_python_reads_it(formula, typed, says):
    key = Number(eval(formula, {"np": np, "u": named("u", 4.1), "b": named("b", 1.7)}))
    assert says in said(key, eval(typed, {"np": np, "u": 4.1, "b": 1.7}))


def test_a_variable_is_not_blamed_where_any_value_would_do():
    """Any tiny density would cool the oil right down to the wall's 35 °C."""
    reply = Notebook("15").run("bystander = 1e-3; sheet.check('1b', p1.T_in - 35)")
    assert reply == "✗ 1b: That is the difference at the inlet, which is not what is asked.\n"


def test_an_array_says_which_value_is_wrong():
    key = Number([1.1, 2.3, 3.7])
    assert "2 of the 3 values right. Value 2 is too high" in said(key, [1.1, 2.9, 3.7])
    assert "wrong order" in said(key, [2.3, 1.1, 3.7])


def petukhov(Re, Pr):
    half_f = named("f", (0.79 * np.log(Re) - 1.64) ** -2 / 4) / 2
    return (
        Re * Pr * half_f / named("the denominator", 1.07 + 12.7 * half_f**0.5 * (Pr ** (2 / 3) - 1))
    )


def students_petukhov(right, wrong):
    source = """def nusselt(Re, Pr):
        f = (0.79 * np.log(Re) - 1.64) ** -2 / 4
        return Re * Pr * (f / 2) / (1.07 + 12.7 * (f / 2) ** 0.5 * (Pr ** (2 / 3) - 1))"""
    assert right in source
    exec(source.replace(right, wrong), names := {"np": np})
    return names["nusselt"]


@pytest.mark.parametrize(
    ("right", "wrong", "says"),
    [
        ("return Re", "return 1.3 * Re", "too high.*off by the same factor"),
        ("return Re * Pr", "return Re", "multiplied it by `Pr`"),
        ("** (2 / 3)", "** 2 / 3", "brackets off a fractional exponent.*for the denominator"),
        (
            "1.07",
            "1.7",
            "the 1.07 .*too large.* with Re = 10000 and Pr = 0.7, its result is too low",
        ),
        ("(0.79 * np.log(Re) - 1.64) ** -2 / 4", "0.079 * Re**-0.25", "Look at `f`"),
    ],
)
def test_a_function_is_told_its_arguments_its_side_and_its_slip(right, wrong, says):
    key = Function(petukhov, [(1e4, 0.7), (1e5, 5.0), (1e6, 80.0), (3e4, 2.0)])
    assert re.search(says, said(key, students_petukhov(right, wrong)))


def test_a_lecturers_function_is_not_run_again_for_each_guess():
    calls = []

    def reference(x, table):
        calls.append(x)
        return x + len(table)

    key = Function(reference, [(1.0, [[1], [1, 2]]), (2.0, [])])
    key.require(lambda x, table: x + len(table))
    assert "x = 1 and table = [[1], [1, 2]], its result is too low" in said(key, lambda x, table: x)
    assert len(calls) < 10


INTEGRAND = Expression(a * R**2 * (1 - s), domain={R: (0.1, 0.9), s: (0.1, 0.9)})
WEIGHT = Expression(1 - ratio ** sp.Rational(-2, 3), domain={ratio: (2, 20)})


@pytest.mark.parametrize(
    ("key", "answer"),
    [
        *((INTEGRAND, sp.Symbol(name) * R**2 * (1 - s)) for name in ("a", "a_plus", "aplus", "a⁺")),
        (INTEGRAND, a * R**2 * (1 - sp.Function("s")(R))),
        (WEIGHT, 1 - (Pr_t / Pr) ** sp.Rational(2, 3)),
        (WEIGHT, 1 - sp.Symbol("ratio") ** sp.Rational(-2, 3)),
        (WEIGHT, 1 - lesson.symbols("Pr_t/Pr") ** sp.Rational(2, 3)),
        (Expression(Pr / Pr_t), ratio),
        *((Expression(lesson.symbols("Δp")), sp.Symbol(name)) for name in ("dp", "dP", "Delta_p")),
        (
            Expression(lesson.symbols("epsilon") * lesson.symbols("Nu_inf")),
            sp.Symbol("ε") * sp.Symbol("Nu_∞"),
        ),
    ],
)
def test_an_obvious_other_name_is_understood(key, answer):
    assert key.require(answer) is None


@pytest.mark.parametrize(
    ("key", "answer", "says"),
    [
        (INTEGRAND, sp.Symbol("b") * R**2 * (1 - s), "wrote b where a⁺ belongs"),
        (INTEGRAND, a * sp.Symbol("r") ** 2 * (1 - s), "wrote r where R belongs"),
        (INTEGRAND, sp.Symbol("a") * a * R**2 * (1 - s), "still has a in"),
        (INTEGRAND, a * R**2 * (1 - s) + sp.Function("s")(R).diff(R), "derivative"),
        (INTEGRAND, a * R**2 * (1 - sp.Function("s")(0)), "unknown function"),
        (INTEGRAND, R**2 * (1 - s), "lacks a⁺"),
        (INTEGRAND, a * R**5 * (1 - s), "raised R to the wrong power"),
        (
            INTEGRAND,
            a * R**2 * sp.cos(s),
            "where s appears.*too high in the limit s → 1.*should when s → 0",
        ),
        (INTEGRAND, a * R**2 * (1 - s) / 3, "number in front is too low"),
        (INTEGRAND, (a * R**2 * (1 - s) + x) ** 1 - x + 3, "too high by a constant term"),
        (WEIGHT, 1 - Pr ** sp.Rational(-2, 3), "wrote Pr where Pr/Pr_t belongs"),
        (WEIGHT, 1 - 1 / ratio, "raised Pr/Pr_t to the wrong power"),
        (WEIGHT, ratio / (1 + ratio), "too high in the limit Pr/Pr_t → 1.*should when Pr/Pr_t → ∞"),
        (WEIGHT, sp.sqrt(1 - ratio), "not a real number"),
        (
            Expression(x / (1 + ratio)),
            1 / (1 + ratio) + x * ratio / (1 + ratio),
            "too high in the limit Pr/Pr_t → 1",
        ),
        (INTEGRAND, a * R**2 * (1 - s) * (1 + R), "a factor 1 \\+ R that does not belong"),
        (INTEGRAND, sp.series(sp.cos(R), R, 0, 4), r"\.removeO\(\)"),
        (INTEGRAND, sp.Lambda(x, x), "not a Lambda"),
        (INTEGRAND, sp.exp(sp.exp(sp.exp(sp.exp(10 * R + 5)))) * a * s, "not a real number"),
        (WEIGHT, 1 - ratio**-0.667, "exact fractions"),
        (Expression(24), 17, "too low"),
    ],
)
def test_an_expression_is_tested_by_symbol_and_in_the_limits(key, answer, says):
    assert re.search(says, said(key, answer))


def test_any_wrong_expression_gets_a_message_that_quotes_none_of_the_answers_numbers():
    rng, key = random.Random(0), Expression(137 * x / (26 - 9 * s), domain={s: (0.1, 0.9)})
    pieces = [x, s, 1 - s, sp.log(x), sp.exp(s), sp.sqrt(x - 1), sp.Integer(0), 137 * x, 26 - 9 * s]
    for _ in range(40):
        one, other, third = (rng.choice(pieces) for _ in range(3))
        answer = rng.choice([one * other + third, one / (other + third + 1), one**other])
        message = said(key, answer)
        assert message.endswith(".")
        assert not re.search(r"137|26|\b9\b", message)


def test_steps_give_what_plain_arithmetic_gives():
    rng = random.Random(0)
    formulas = [
        lambda u, v: (3 - u) * v / (1 + np.sqrt(u)) ** 2 - 2 / v,
        lambda u, v: np.float64(2) ** -u + abs(np.log10(v)) * np.cbrt(u) - np.exp(u) ** v,
    ]
    for formula in formulas * 10:
        u, v = rng.uniform(0.1, 3), rng.uniform(0.1, 3)
        assert value_of(formula(named("u", u), named("v", v))) == pytest.approx(formula(u, v))
    assert value_of(root("x", lambda x: x**2 - named("two", 2), 0, 9)) == pytest.approx(2**0.5)
    assert value_of(call(round, named("π", math.pi), ndigits=2)) == 3.14
