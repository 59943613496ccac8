"""Knowing a student again in a later export, so that their marks follow them and nobody else."""

from dataclasses import replace

from turbteach._grading.faults import Fault, Kind
from turbteach._grading.intake import platforms
from turbteach._grading.marks.people import is_same_name
from turbteach._grading.records import Student


def carry_over(before: list[Student], students: list[Student]) -> list[Student]:
    """Give each student what was known of them, and return those who are not in this export."""
    known = {student.key: student for student in before}
    for student in students:
        if old := known.pop(student.key, None):
            student.gradebook_name, student.members = old.gradebook_name, old.members
            student.email, student.earlier_keys = old.email, old.earlier_keys

    old_keys = {student.key for student in before}
    arrived = [student for student in students if student.key not in old_keys]
    pairs = [(old, new) for old in known.values() for new in arrived if _is_one_person(old, new)]
    for old, new in pairs:
        if sum(old is other or new is rival for other, rival in pairs) == 1:
            new.earlier_keys = [*old.earlier_keys, old.key]
            del known[old.key]

    note = Fault(Kind.ABSENT)
    return [s if note in s.notes else replace(s, notes=[*s.notes, note]) for s in known.values()]


def _is_one_person(old: Student, new: Student) -> bool:
    if not old.platform:
        is_named_alike = not new.platform and (old.name, old.platform_id) == (
            new.name,
            new.platform_id,
        )
        # Release 0.2.0 did not see that some files' names were Canvas's.
        return is_named_alike or old.file == new.file
    if old.platform != new.platform:
        return False
    if platforms.is_anonymous(old.platform, old.platform_id):
        file_id_and_name = old.known_as.partition(old.platform_id)[2]
        return new.known_as.endswith(f"_{new.platform_id}{file_id_and_name}")
    if old.platform_id != new.platform_id:
        return False
    if old.platform == platforms.MOODLE or not old.platform_id:
        # The number may now be a group's, or another person's. Or a name may have been revealed.
        is_same_work = old.result.fingerprints == new.result.fingerprints
        return is_same_name(old.name, new.name) or (is_same_work and bool(old.platform_id))
    return True
