"""The checks on typeset equations read what a person would, and can fail."""

import random
import re

import nbformat
import pytest
import sympy as sp
from nbformat.v4 import new_markdown_cell, new_notebook

from support import ROOT, equations, proofs
from support.read_latex import Reader, symbol
from turbteach import lesson

y, R, ratio, Nu_1 = lesson.symbols("y^+ R Pr/Pr_t Nu_1")
u = sp.Function("u^+")(R)
NAMES = {"sp": sp, "y": y, "R": R, "ratio": ratio, "Nu_1": Nu_1, "u": u}


def drift(latex, *comments, home=None):
    display = equations.Display(latex, "1", list(comments), "here")
    return proofs.drift(display, NAMES, home and equations.Display(home, "1", [], "there"))


@pytest.mark.parametrize(
    ("latex", "value"),
    [
        (r"1/2 \times 4", 2),
        (r"-2^2", -4),
        (r"1{,}248.5\ \mathrm{W/(m^2\,K)}", 1248.5),
        (r"\frac12 + \sqrt[3]{27}", None),
        (r"\tfrac{1}{2} + \sqrt[3]{27}", 3.5),
        (r"\ln^2(e^3) + \log_{10} 1000", 12),
        (r"\left|1 - 3\right|\,5\%", 0.1),
        (r"\underbrace{2}_{\text{two}} \int_0^1 R^3\,dR", 0.5),
        (r"\int_0^\infty \frac{dz}{1 + z^2}\,\frac{2}{\pi}", 1),
        (r"\left[R^2\right]_{R=1}^{R=3}", 8),
        (r"\sum_{n=0}^{\infty} 2^{-n}", 2),
        (r"y^{+3}", None),
        (r"(1 + 2", None),
        (r"\oint 1", None),
    ],
)
def test_latex_is_read_or_refused(latex, value):
    if value is None:
        with pytest.raises(ValueError, match="cannot read"):
            Reader().read(latex)
    else:
        assert float(Reader().read(latex).doit()) == pytest.approx(value)


def test_what_sympy_typesets_is_read_back():
    draw, a, b = random.Random(1), symbol("a"), symbol("b")
    joins = [sp.Add, sp.Mul, lambda p, q: p / q, lambda p, q: sp.sqrt(p) + sp.exp(-q)]

    def expression(depth):
        if not depth:
            return draw.choice([a, b, a**2, sp.Integer(draw.randint(2, 9))])
        return draw.choice(joins)(expression(depth - 1), expression(depth - 1))

    for value in (expression(3) for _ in range(25)):
        read = Reader().read(sp.latex(value))
        assert float(read.subs({a: 0.7, b: 1.3})) == pytest.approx(
            float(value.subs({a: 0.7, b: 1.3}))
        )


PROVED = [
    (r"T = \frac{\mathrm{Pr}}{\mathrm{Pr}_t}\,(y^+)^3", "ratio * y**3", ("}_t", "}")),
    (r"T = \mathrm{Nu}_1^{2/3}", "Nu_1 ** sp.Rational(2, 3)", ("2/3", "-2/3")),
    (r"T = 2R + R = 3R", "3 * R", ("2R", "4R")),
    (r"1 - R = \frac{1}{y^+}", "1 - R = 1 / y", ("1 - R", "1 + R")),
    (r"T = 3.142\,R", "sp.pi * R; rounded", ("3.142", "3.141")),
    (r"T = 0.023\,R^{0.8}", "0.023 * 5**0.8; R = 5; rounded", ("0.023", "0.024")),
    (
        r"T = \left[R^2 u^+\right]_{R=0}^{R=1} - \int_0^1 R^2\,\frac{du^+}{dR}\,dR",
        "sp.Integral(2 * R * u, (R, 0, 1))",
        (r"- \int", r"+ \int"),
    ),
]


@pytest.mark.parametrize(("latex", "proof", "slip"), PROVED)
def test_one_slip_of_the_pen_is_caught(latex, proof, slip):
    assert not drift(latex, f"proof: {proof}")
    assert drift(latex.replace(*slip), f"proof: {proof}")


@pytest.mark.parametrize(
    "comments",
    [[], ["trust me"], ["proof: gone"], ["proof: _ = _"], ["proof: R"] * 2, ["recalled"]],
)
def test_a_display_must_say_what_it_rests_on(comments):
    assert drift("T = R", *comments)


def test_a_repeated_number_must_be_the_same_equation():
    assert not drift("T = R - R s", "recalled", home=r"T = R\,(1 - s)")
    assert drift("T = R + R s", "recalled", home=r"T = R\,(1 - s)")
    assert drift("T = R + R s", "given", home=r"T = R\,(1 - s)")


def test_citations_are_found_and_linked_once():
    text = "By Eqs. 1, 9 and 15c, Eq. 3.32 and Equation L9. Not $Eq. 5$, nor Eq. 999."
    assert equations.cited(text) == ["1", "9", "15c", "3.32", "L9", "5", "999"]
    notebook, path = new_notebook(cells=[new_markdown_cell(text)]), ROOT / "solutions/set.ipynb"
    [once] = equations.linked(path, notebook).values()
    links = re.findall(r"\[(?:\S+ )?(\S+)\]\((\S+)#cell-id=([\w-]+)\)", once)
    assert [number for number, *_ in links] == ["1", "9", "15c", "3.32", "L9"]
    for number, file, cell_id in links:
        [cell] = [c for c in nbformat.read(path.parent / file, 4).cells if c.id == cell_id]
        assert rf"\tag{{{number}}}" in cell.source
    notebook.cells[0].source = once.replace("cell-id=", "cell-id=dead-")
    assert list(equations.linked(path, notebook).values()) == [once]
