"""Which of one student's files counts, and how sure we are of that."""

from collections.abc import Collection
from typing import NamedTuple

from turbteach._grading.faults import Kind
from turbteach._grading.intake import exports
from turbteach._grading.intake.platforms import Handin
from turbteach._grading.records import Result, Student

#: A platform may date each file as it packs it, so dates this close show nothing.
_SAME_MOMENT = 120  # seconds


class Candidate(NamedTuple):
    handin: Handin
    result: Result


def named_files(wanted: Collection[str], handins: list[Handin]) -> list[str]:
    """The files that ``--count`` names, each by its whole path or by any piece that is its alone."""
    owners = {handin.file.name: handin.key for handin in handins}
    chosen: dict[str, str] = {}
    for words in wanted:
        piece = exports.readable(words).replace("\\", "/")
        found = [piece] if piece in owners else [name for name in owners if piece in name]
        if len(found) != 1:
            raise ValueError(
                f"--count {words!r} fits {len(found)} files in the export; give one file's path, "
                "as it is in grades.csv"
            )
        [name] = found
        if chosen.setdefault(owners[name], name) != name:
            raise ValueError(f"--count names two files of one student, and one is {name}")
    return list(chosen.values())


def still_chosen(before: list[Student], handins: list[Handin], chosen_now: list[str]) -> list[str]:
    """An earlier choice holds until the lecturer makes another, or the student's files change."""
    kept = []
    for student in before:
        if student.has(Kind.CHOSEN_ATTEMPT):
            files = {handin.file.name for handin in handins if handin.key == student.key}
            if files == {student.file, *student.other_files} and files.isdisjoint(chosen_now):
                kept.append(student.file)
    return kept


def ranked(attempts: list[Candidate]) -> list[Candidate]:
    """The likeliest to count comes first. Copy numbers and marks only order what is otherwise equal."""

    def rank(attempt: Candidate) -> tuple:
        return _standing(attempt), attempt.handin.order, sum(attempt.result.points.values())

    return sorted(attempts, key=rank, reverse=True)


def _standing(attempt: Candidate) -> tuple:
    handin, result = attempt
    is_notebook = exports.is_notebook(handin.file.name)
    return result.is_graded, is_notebook, handin.when, not result.is_a_master, handin.is_late


def choose(
    attempts: list[Candidate], blank: Result, chosen: Collection[str]
) -> tuple[Candidate, Kind]:
    """The attempt that counts, and the kind of note that says why."""
    for attempt in attempts:
        if attempt.handin.file.name in chosen:
            if not attempt.result.is_graded:
                raise ValueError(
                    f"--count names {attempt.handin.file.name}, which cannot be graded"
                )
            return attempt, Kind.CHOSEN_ATTEMPT

    attempts = ranked(attempts)
    together = [attempt for attempt in attempts if _standing(attempt) == _standing(attempts[0])]
    if len(together) == 1 or not attempts[0].result.is_graded:
        return attempts[0], Kind.LATEST_ATTEMPT

    # A spare copy, or an untouched handout, is no rival even if it has the later date.
    rivals = list(together)
    for attempt in reversed(together):
        others = (other for other in rivals if other is not attempt)
        if any(_adds_nothing(attempt.result, other.result, blank) for other in others):
            rivals.remove(attempt)
    if len(rivals) == 1:
        return rivals[0], Kind.FULLEST_ATTEMPT

    latest = [a for a in rivals if not any(is_later(other.handin, a.handin) for other in rivals)]
    if len(latest) == 1:
        return latest[0], Kind.LATEST_ATTEMPT
    return (latest or rivals)[0], Kind.UNDECIDED


def _adds_nothing(result: Result, other: Result, blank: Result) -> bool:
    return all(
        answer in (other.fingerprints.get(part), blank.fingerprints.get(part))
        for part, answer in result.fingerprints.items()
    )


def is_later(handin: Handin, other: Handin) -> bool:
    """By the platform's own record of attempts, or failing that by the files' dates."""
    if handin.when != other.when:
        return handin.when > other.when
    for date, other_date in zip(handin.file.dates, other.file.dates, strict=False):
        if abs(date - other_date) > _SAME_MOMENT:
            return date > other_date
    return False
