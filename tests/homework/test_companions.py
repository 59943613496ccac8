"""No student's numbers let a listed mistake pass unnoticed.

This is the slowest test of a set. In a file of its own, it runs beside the others on another core.
"""

import pytest

from support.problem_sets import code_cells, every_set, is_accepted, part_of, sheet_for
from turbteach._grading.masters import roles


@pytest.mark.full
@every_set
def test_a_mistake_inside_a_tolerance_is_caught_by_a_companion(path):
    """A companion is a part with no marks, in the same problem, that lists the same mistake."""
    marked = [part_of(cell) for cell in code_cells(path) if roles.is_test(cell)]
    for student in range(60):
        sheet = sheet_for(path, f"s{student}")
        parts = [p for p in sheet._checked() if not student or int(p[:-1]) in sheet._set.GIVEN]
        keys = {part: sheet._key(part) for part in parts}
        caught = {
            (part, message): not is_accepted(key, wrong)
            for part, key in keys.items()
            for message, wrong in key.mistakes.items()
        }
        for part, message in (pair for pair, is_caught in caught.items() if not is_caught):
            companions = [p for p in parts if p[0] == part[0] and p not in marked]
            assert any(caught.get((p, message)) for p in companions), (student, part, message)
