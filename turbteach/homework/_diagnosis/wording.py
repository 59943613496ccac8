"""From findings to the reply that a student reads, and to the cause that a class's page counts."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import Any

from turbteach.homework._diagnosis.findings import (
    Cause,
    EarlierPart,
    Finding,
    Measure,
    Piece,
    Stale,
    Unfit,
)


class Outcome(StrEnum):
    """Graded folders store these values."""

    NOT_ANSWERED = auto()
    CAUSE_FOUND = auto()
    FROM_AN_EARLIER_PART = auto()
    NO_CAUSE_FOUND = auto()


@dataclass(frozen=True)
class Reply:
    kind: Outcome
    words: str
    #: The words without what is particular to one student: their variables, and the error's size.
    cause: str = ""


_OF_A_VARIABLE = (
    Cause.WRONG_VARIABLE,
    Cause.VARIABLE_USED_AS,
    Cause.IN_PLACE_OF_A_GIVEN,
    Cause.FIRST_WRONG_VARIABLE,
    Cause.FIRST_WRONG_STEP,
    Cause.FIRST_WRONG_BY_NAME,
)
#: How a cause is put for a whole class, where that differs from what one student reads.
_FOR_A_CLASS: dict[Enum, str] = {
    Unfit.RAISED: "Your function raised {error}.",
    **dict.fromkeys(_OF_A_VARIABLE, "The value taken for {ours} is {side}."),
    Cause.STANDS_IN: "Another of the set's numbers was used where {ours} belongs.",
    Stale.OLD_ANSWER: "The answer was worked out with other numbers than the student's own.",
    Stale.DEFAULT_ANSWER: "The answer is for the default numbers, and not the student's own.",
    EarlierPart.FOLLOWS: "This follows rightly from your answer to {part}, which is wrong.",
    EarlierPart.STALE: "This follows from an old answer to {part}.",
    EarlierPart.RESTS_ON: "This part rests on {part}, which is still wrong.",
}
#: These depend on the student's own code, so a class's page has one only if nothing else is known.
_PERSONAL = (*_OF_A_VARIABLE, Cause.POSSIBLE_SLIPS)


def reply(findings: Sequence[Finding]) -> Reply:
    words = " ".join(map(_sentence, findings))
    causes = [finding for finding in findings if not isinstance(finding.kind, Measure)]
    if not causes:
        return Reply(Outcome.NO_CAUSE_FOUND, words)
    first = causes[0]
    if first.kind in (Unfit.NOT_ANSWERED, Unfit.RETURNS_NOTHING):
        return Reply(Outcome.NOT_ANSWERED, words)
    shared = [finding for finding in causes if finding.kind not in _PERSONAL] or [first]
    cause = " ".join(_sentence(finding, _FOR_A_CLASS.get(finding.kind)) for finding in shared)
    if isinstance(first.kind, EarlierPart):
        return Reply(Outcome.FROM_AN_EARLIER_PART, words, cause)
    return Reply(Outcome.CAUSE_FOUND, words, cause)


def _sentence(finding: Finding, template: str | None = None) -> str:
    facts = {name: _phrase(fact) for name, fact in finding.facts.items()}
    # A key's author may have hedged their own sentence already.
    if finding.kind is Cause.LISTED_AS_A_GUESS and facts["message"].startswith("It looks"):
        return facts["message"]
    return (template or finding.kind.value).format(**facts)


def _phrase(fact: Any) -> str:
    if isinstance(fact, Finding):
        return _sentence(fact)
    if isinstance(fact, Piece):
        return fact.words
    if isinstance(fact, list):
        return ". Or perhaps ".join(map(_phrase, fact))
    return str(fact)
