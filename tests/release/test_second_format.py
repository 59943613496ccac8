"""The sentences that release 0.2.0 stored in ``class.json`` become kinds and facts."""

import pytest

from turbteach._grading import second_format
from turbteach._grading.faults import Fault, Kind
from turbteach.homework._diagnosis.wording import Outcome


def upgraded(faults=(), reply=""):
    result = {"faults": list(faults), "replies": {"1a": reply}, "errors": {}}
    second_format.upgrade({"students": [{"notes": [], "result": result}]})
    return result


def test_a_fault_keeps_its_words_and_gains_the_kind_that_decides_its_marks():
    stored = {
        "not graded: it is not a notebook;\nperhaps {a} PDF": Kind.NOT_GRADED,
        "duplicate ID, the same as in a.ipynb, b.ipynb": Kind.SHARED_ID,
        "not in this export, so as graded before": Kind.ABSENT,
        "errors in: {01-1a}": Kind.AS_STORED,
    }
    faults = [Fault(Kind[f["kind"]], f["facts"]) for f in upgraded(stored)["faults"]]
    assert {str(fault): fault.kind for fault in faults} == stored


def reply(words):
    return upgraded(reply=words)["replies"]["1a"]


def test_one_slip_has_one_cause_whatever_the_students_variables_and_numbers():
    slip = "It looks as if the diameter stands where the radius belongs."
    follows = "It is too high to be the wall stress, and your answer follows from using it as that."
    for words in (
        f"{slip} Look at `tau_w`. {follows}",
        f"{slip} With Re = 6000, it is too low. The error is not a constant factor.",
    ):
        assert reply(words) == {"kind": Outcome.CAUSE_FOUND, "words": words, "cause": slip}
    one, other = (reply(f"Look at `{name}`. {follows}") for name in ("t", "stress"))
    assert one["cause"] == other["cause"]


@pytest.mark.parametrize(
    ("words", "kind"),
    [
        ("That is zero on the axis. It should be zero at the wall.", Outcome.CAUSE_FOUND),
        ("Your answer is too high by a factor of 1,000. Check units.", Outcome.CAUSE_FOUND),
        ("Look at `Sh`. It is too low here, and your answer follows from it.", Outcome.CAUSE_FOUND),
        ("I get your answer if the 100 is missing.", Outcome.CAUSE_FOUND),
        ("Your expression still has t and tau in it, and should not.", Outcome.CAUSE_FOUND),
        (
            "This follows rightly from your answer to 1a, which is wrong. Mend that first.",
            Outcome.FROM_AN_EARLIER_PART,
        ),
        (
            "Your answer is too high, by more than 20%. I cannot tell why. Try the hints.",
            Outcome.NO_CAUSE_FOUND,
        ),
        (
            "With Pr = 0.006, it is too low, by between 5% and 20%. The error is not a constant "
            "factor. You have P (`P_full`) right, so look at the other steps.",
            Outcome.NO_CAUSE_FOUND,
        ),
    ],
)
def test_a_reply_in_the_releases_own_words_gets_its_kind(words, kind):
    assert reply(words)["kind"] == kind
