"""How the class did on each part, and its commonest mistakes. The page names no student."""

import re
from collections import Counter
from pathlib import Path
from statistics import fmean
from typing import Any

from turbteach._grading import pages
from turbteach._grading.marks import Marks
from turbteach._grading.store import Classroom, Part
from turbteach._grading.totals import Total
from turbteach.homework._keys import NOT_ANSWERED

FILE = "class.html"
_UNKNOWN = "Wrong, with no cause found."
#: A sentence of the self-check's that measures the error, or advises, but names no cause.
_NO_CAUSE = re.compile(
    r"(Your answer|Value \d+|With .*, (it|value \d+)) is (too \w+(,.*|\.)|zero.*)"
    r"|You have .* right\b.*|(I cannot tell|Try the hints|Mend that|Run this part)\b.*"
    r"|(It is|The error is|It is right in .*, so the error is) (off by|not) a constant factor\."
)


def write(out: Path, room: Classroom, marks: Marks, totals: list[Total]) -> None:
    parts = [_summary(part, marks, totals) for part in room.parts]
    mistakes = [
        (count, summary["part"].name, words)
        for summary in parts
        for words, count in summary["mistakes"]
        if words != _UNKNOWN and not words.startswith(("This follows", "This part rests"))
    ]
    final = [total.total for total in totals if total.total is not None]
    pages.write(
        FILE,
        out / FILE,
        room=room,
        parts=parts,
        commonest=sorted(mistakes, key=lambda mistake: -mistake[0])[:5],
        final=len(final),
        mean=fmean(final) if final else None,
    )


def _summary(part: Part, marks: Marks, totals: list[Total]) -> dict[str, Any]:
    known = [(t.student, points) for t in totals if (points := t.points[part.name]) is not None]
    short = [student for student, points in known if points < part.points]
    if part.is_written:  # a comment that was used once may be personal
        comments = Counter(filter(None, (marks.of(student, part).comment for student in short)))
        causes = Counter({words: count for words, count in comments.items() if count > 1})
    else:
        results = (student.result for student in short if student.result.is_graded)
        causes = Counter(cause(result.replies.get(part.name, "")) for result in results)
    blank = causes.pop(NOT_ANSWERED, 0)
    return {
        "part": part,
        "count": len(known),
        "mean": fmean(points for _, points in known) if known else None,
        "full": len(known) - len(short),
        "short": len(short) - blank,
        "blank": blank,
        "mistakes": causes.most_common(4),
    }


def cause(reply: str) -> str:
    """A reply, less what is particular to one student: their variables, and the size of their error."""
    if reply.startswith(NOT_ANSWERED):
        return NOT_ANSWERED
    reply = re.sub(r"^(Your function raised \w+) .*", r"\1.", reply, flags=re.S)
    reply = re.sub(
        r"Look at `[^`]*`\. It is (too \w+) to be (.*?), and your answer follows from using it as that\.",
        r"The value taken for \2 is \1.",
        reply,
    )
    sentences = [s for s in re.split(r"(?<=[.?!]) (?=[A-Z])", reply) if not _NO_CAUSE.fullmatch(s)]
    # The first guess is the same for everyone who made the slip. What follows depends on their code.
    first = [
        s
        for at, s in enumerate(sentences)
        if not (at and s.startswith(("The value taken", "I get")))
    ]
    return " ".join(first) or _UNKNOWN
