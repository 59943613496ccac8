"""Replies that must point toward the answer: with two slips, and with variables that could deceive."""

import tomllib
from pathlib import Path

import pytest

from support.answer_batches import verdict

RIGHT = {
    "1a": """
Re = density * p1.velocity * p1.D / viscosity
Pr = viscosity * heat_capacity / conductivity
Prt = 0.85 + 0.015 / Pr
f = tt.flow.fanning(Re=Re)
two_a = Re * np.sqrt(f / 2)
Nu_wall = 0.07343 * (Pr / Prt) ** (1 / 3) * two_a
""",
    "1b": """
sig = Prt / Pr
Nu1 = tt.limits.Nu_1(a_plus=two_a / 2)
h = 1 / (sig / Nu1 + (1 - sig) / Nu_wall) * conductivity / p1.D
""",
}
EIGHTH, ONE, HALF = ("f / 2", "f / 8"), ("0.85 + 0.015 / Pr", "1"), ("(1 / 3)", "0.5")


def reply(part, first, second=None):
    edit = {"part": part, "for": first[0], "write": first[1]}
    if second:
        edit |= {"and_for": second[0], "and_write": second[1]}
    return verdict("06", RIGHT, edit)


@pytest.mark.parametrize(
    ("wrong", "says"),
    [
        ("sig / Nu_wall", "you wrote Pr_t/Pr where 1 − Pr_t/Pr belongs"),
        ("1 / Nu_wall", "you wrote 1 where 1 − Pr_t/Pr belongs"),
    ],
)
def test_a_slip_in_one_minus_something_is_told_the_right_way_round(wrong, says):
    assert says in reply("1b", ("(1 - sig) / Nu_wall", wrong))


@pytest.mark.parametrize(
    ("first", "second", "variable"),
    [
        (ONE, EIGHTH, "Prt"),
        (ONE, HALF, "Prt"),
        (EIGHTH, HALF, "two_a"),
        (("* p1.D /", "* p1.D / 2 /"), ("0.07343", "0.081"), "Re"),
        (("tt.flow.fanning(Re=Re)", "0.316 * Re**-0.25"), HALF, "f"),
    ],
)
def test_the_first_wrong_variable_is_named_and_none_is_cleared(first, second, variable):
    said = reply("1a", first, second)
    assert f"Look first at `{variable}`" in said
    assert "the same as you" not in said


def test_a_variable_that_is_right_by_chance_is_not_cleared():
    """With f/8, this is numerically a⁺, but the student uses it as 2a⁺."""
    right = {"1a": RIGHT["1a"].replace("two_a", "dia").replace("f / 2", "f / 8")}
    assert "`dia`" not in verdict("06", right, {"part": "1a", "for": "0.07343", "write": "0.081"})


@pytest.mark.parametrize(
    "innocent",
    [
        "D = p1.D * 1000",
        "Pe = Re * Pr",
        "f_darcy = 4 * f",
        "Re_half = Re / 2",
        "Nu_part = 0.07343 * two_a",
        "root = np.sqrt(f)",
    ],
)
def test_a_bystander_is_not_blamed(innocent):
    said = reply("1a", ("Nu_wall = 0.07343", f"{innocent}\nNu_wall = 0.081"))
    assert f"`{innocent.split()[0]}`" not in said


def test_one_of_two_slips_on_a_single_line_is_named():
    said = reply("1a", ("(Pr / Prt)", "Pr"), ("* two_a", "* two_a * 1000"))
    assert "Part of the error" in said
    assert "Pr where the formula has Pr/Pr_t" in said


def test_another_name_for_a_symbol_is_accepted_and_rounded_decimals_get_the_real_cause():
    right = {"1a": "N = sp.Symbol('dp') / (rho * u_m**2)"}
    assert verdict("05", right, {"part": "1a"}) == "✓ 1a: correct"
    right = tomllib.loads((Path(__file__).parent / "right_answers/03.toml").read_text("utf-8"))[
        "right"
    ]
    rounded = {
        "part": "2b",
        "for": "sp.simplify(2 / mean_drop)",
        "write": "2 / sp.expand(mean_drop).n(3)",
    }
    assert "exact fractions" in verdict("03", right, rounded)


RIG = """
St_rig = p2.Nu / (Re_rig * Pr_rig)
w_rig = np.sqrt(fanning_rig / 2)
Z_rig = 1 / w_rig + 5 * w_rig / (4 * kappa**2)
P_measured = (w_rig / St_rig - Z_rig) / Pr_t
"""
TURNED = "P_smooth = (ratio - 1) * sp.root(ratio, 4) / b * sp.pi / (2 * sp.sqrt(2))"
BLEND = """
def blended_nusselt(Re, Pr, L_over_D, f, Nu_dev, b):
    lev = 1.5 * 0.5384 * (f / 2 * Re * Pr / L_over_D) ** (1 / 3)
    return (lev**b + Nu_dev**b) ** (1 / b)
"""


@pytest.mark.parametrize(
    ("number", "part", "answer", "false"),
    [
        ("11", "2a", RIG, "Z for plates"),
        ("11", "3b", TURNED, "du⁺"),
        ("15", "3a", BLEND, "That is `Nu_dev`"),
    ],
    ids=["a listed mistake nearby", "one slip taken twice", "a term that has become tiny"],
)
def test_a_coincidence_is_not_offered_as_the_cause(number, part, answer, false):
    said = verdict(number, {part: answer}, {"part": part})
    assert said.startswith("✗")
    assert false not in said
