"""Bringing a ``class.json`` of format 2 up to date. It held faults and replies as sentences.

The patterns here are for the wording of release 0.2.0, so they never change.
"""

import re
from typing import Any

from turbteach._grading.faults import Kind
from turbteach.homework._diagnosis.wording import Outcome

_FAULTS = {
    Kind.NOT_GRADED: "not graded: (?P<reason>.*)",
    Kind.SHARED_ID: "duplicate ID, the same as in (?P<files>.*)",
    Kind.ABSENT: "not in this export, so as graded before",
}
#: A sentence of the self-check's that measures the error, or advises, but names no cause.
_NO_CAUSE = re.compile(
    r"(Your answer|Value \d+|With .*, (it|value \d+)) is (too \w+(,.*|\.)|zero.*)"
    r"|You have .* right\b.*|(I cannot tell|Try the hints|Mend that|Run this part)\b.*"
    r"|(It is|The error is|It is right in .*, so the error is) (off by|not) a constant factor\."
)


def upgrade(kept: dict[str, Any]) -> None:
    for student in kept["students"]:
        result = student["result"]
        student["notes"] = list(map(_fault, student["notes"]))
        result["faults"] = list(map(_fault, result["faults"]))
        result["replies"] = {p: _reply(words) for p, words in result["replies"].items() if words}
        result["errors"] = {p: _error(words) for p, words in result["errors"].items() if words}


def _fault(words: str) -> dict[str, Any]:
    for kind, pattern in _FAULTS.items():
        if found := re.fullmatch(pattern, words, re.DOTALL):
            return {"kind": kind.name, "facts": found.groupdict()}
    return {"kind": Kind.AS_STORED.name, "facts": {"words": words}}


def _error(words: str) -> dict[str, str]:
    name, _, message = words.partition(": ")
    return {"name": name, "message": message}


def _reply(words: str) -> dict[str, str]:
    if words.startswith("not answered yet"):
        return {"kind": Outcome.NOT_ANSWERED, "words": words, "cause": ""}
    cause = _cause(words)
    kind = Outcome.CAUSE_FOUND if cause else Outcome.NO_CAUSE_FOUND
    if cause.startswith(("This follows", "This part rests")):
        kind = Outcome.FROM_AN_EARLIER_PART
    return {"kind": kind, "words": words, "cause": cause}


def _cause(words: str) -> str:
    words = re.sub(r"^(Your function raised \w+) .*", r"\1.", words, flags=re.DOTALL)
    words = re.sub(
        r"Look at `[^`]*`\. It is (too \w+) to be (.*?), and your answer follows from using it as that\.",
        r"The value taken for \2 is \1.",
        words,
    )
    sentences = [s for s in re.split(r"(?<=[.?!]) (?=[A-Z])", words) if not _NO_CAUSE.fullmatch(s)]
    later = [s for s in sentences[1:] if not s.startswith(("The value taken", "I get"))]
    return " ".join(sentences[:1] + later)
