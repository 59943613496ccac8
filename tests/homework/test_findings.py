"""A diagnosis is data until it is worded, so nothing else needs to read its sentences."""

import ast
import string

import pytest

from support import ROOT
from turbteach.homework import Function, Number, Sheet
from turbteach.homework._diagnosis import findings
from turbteach.homework._diagnosis.wording import Outcome
from turbteach.homework._keys import Wrong


def findings_in_the_source():
    """The kind and the names of the facts, wherever the source spells out both."""
    for path in (ROOT / "turbteach").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and ast.unparse(node.func) == "Finding":
                for kind in ast.walk(node.args[0]):
                    if isinstance(kind, ast.Attribute) and kind.attr.isupper():
                        family = getattr(findings, kind.value.id)
                        yield family[kind.attr], {keyword.arg for keyword in node.keywords}


def test_each_finding_is_given_a_fact_for_every_blank_in_its_sentence():
    """A missing fact would raise in a student's notebook, and only for that one mistake."""
    found = list(findings_in_the_source())
    assert found
    for kind, facts in found:
        blanks = {name for _, name, _, _ in string.Formatter().parse(kind.value) if name}
        assert blanks <= facts, kind


def reply_to(key, answer):
    with pytest.raises(Wrong) as verdict:
        key.require(answer)
    return verdict.value.reply


@pytest.mark.parametrize(
    ("answer", "outcome"),
    [
        (..., Outcome.NOT_ANSWERED),
        (-7.31, Outcome.CAUSE_FOUND),
        ("7.31 m", Outcome.CAUSE_FOUND),
        (8.9, Outcome.NO_CAUSE_FOUND),
    ],
)
def test_a_reply_carries_its_outcome(answer, outcome):
    assert reply_to(Number(7.31), answer).kind is outcome


@pytest.mark.parametrize(
    "words", ["Your answer is too high.", "not answered yet", "This follows from a slip."]
)
def test_a_listed_mistake_is_a_cause_whatever_its_words(words):
    reply = reply_to(Number(7.31, mistakes={words: 8.9}), 8.9)
    assert (reply.kind, reply.cause) == (Outcome.CAUSE_FOUND, words)


def reply_to_1b(student, variable):
    """The student has the wrong κ in the bulk velocity, which they keep in ``variable``."""
    source = f"""
p1 = sheet.numbers(1)
density, viscosity = 977.8, 4.04e-4
u_tau = (p1.pressure_gradient * p1.D / 4 / density) ** 0.5
a_plus = p1.D / 2 * u_tau * density / viscosity
{variable} = 3.2 - 227 / a_plus + (50 / a_plus) ** 2 + log(a_plus) / 0.37
sheet.mark("1b", density * {variable} * u_tau * pi * p1.D**2 / 4)
"""
    with pytest.raises(Wrong) as verdict:
        exec(f"from math import log, pi\n{source}", {"sheet": Sheet("01", student)})
    return verdict.value.reply


def test_one_slip_has_one_cause_whatever_the_students_variables_and_numbers():
    one, other = reply_to_1b("s1234567", "u_plus"), reply_to_1b("s7654321", "bulk")
    assert "`u_plus`" in one.words
    assert "`bulk`" in other.words
    assert one.cause == other.cause == "The value taken for u_m⁺ is too high."


def test_one_wrong_property_is_one_cause_whatever_it_is_called():
    causes = set()
    for name in ("rho", "dens", "r0", "density"):
        source = (
            f"p1 = sheet.numbers(1); {name} = 1200\n"
            f"sheet.mark('1a', (p1.pressure_gradient * p1.D / 4 / {name}) ** 0.5)"
        )
        with pytest.raises(Wrong, match=f"`{name}`") as verdict:
            exec(source, {"sheet": Sheet("01", name)})
        causes.add(verdict.value.reply.cause)
    assert causes == {"The value taken for the density is too high."}


def test_one_exception_has_one_cause_whatever_its_message():
    key = Function(lambda x: x, [(2.0,)])
    one, other = (reply_to(key, lambda x, name=name: {}[name]) for name in ("Re", "Pr"))
    assert one.words != other.words
    assert one.cause == other.cause == "Your function raised KeyError."
