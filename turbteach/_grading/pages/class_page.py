"""How the class did on each part, and its commonest mistakes. The page names no student."""

from collections import Counter
from pathlib import Path
from statistics import fmean
from typing import Any

from turbteach._grading.marks.totals import Total
from turbteach._grading.pages import rendering
from turbteach._grading.records import Classroom, Part
from turbteach.homework._diagnosis.wording import Outcome, Reply

FILE = "class.html"
_NO_REPLY = Reply(Outcome.NO_CAUSE_FOUND, "")


def write(out: Path, room: Classroom, totals: list[Total]) -> None:
    parts = [_summary(part, totals) for part in room.parts]
    mistakes = [
        (count, summary["part"].name, words)
        for summary in parts
        for (kind, words), count in summary["mistakes"]
        if kind is Outcome.CAUSE_FOUND
    ]
    final = [total.total for total in totals if total.total is not None]
    rendering.write(
        FILE,
        out / FILE,
        room=room,
        parts=parts,
        commonest=sorted(mistakes, key=lambda mistake: -mistake[0])[:5],
        final=len(final),
        mean=fmean(final) if final else None,
    )


def _summary(part: Part, totals: list[Total]) -> dict[str, Any]:
    known = [(t, points) for t in totals if (points := t.points[part.name]) is not None]
    short = [total for total, points in known if points < part.points]
    if part.is_written:  # a comment that was used once may be personal
        comments = Counter(filter(None, (total.marks[part.name].comment for total in short)))
        causes = Counter(
            {(Outcome.CAUSE_FOUND, words): n for words, n in comments.items() if n > 1}
        )
    else:
        results = (t.student.result for t in short if t.student.result.is_graded)
        replies = (result.replies.get(part.name, _NO_REPLY) for result in results)
        causes = Counter((reply.kind, reply.cause) for reply in replies)
    blank = causes.pop((Outcome.NOT_ANSWERED, ""), 0)
    return {
        "part": part,
        "count": len(known),
        "mean": fmean(points for _, points in known) if known else None,
        "full": len(known) - len(short),
        "short": len(short) - blank,
        "blank": blank,
        "mistakes": causes.most_common(4),
    }
