"""Which of the master's cells each submitted cell is: by its metadata, its ID or its content."""

import functools
import itertools
import re

from nbformat import NotebookNode

from turbteach._grading.masters.handouts import without_secrets
from turbteach._grading.masters.roles import is_answer, is_practice, name_of


def names(cells: list[NotebookNode], ours: list[NotebookNode]) -> list[str]:
    """The master's name for each cell. A student's own has none, nor has any cell of another set."""
    named = [cell for cell in ours if name_of(cell)]
    known = {c.get("id"): name_of(c) for c in named} | {name_of(c): name_of(c) for c in named}
    found = [next((known[n] for n in cell.metadata.names if n in known), "") for cell in cells]
    if not any(found) and not _reads_like(cells, ours):
        return found

    seen, place = set(found), {name_of(cell): index for index, cell in enumerate(ours)}
    for is_known, group in itertools.groupby(enumerate(found[:]), lambda pair: bool(pair[1])):
        if is_known:
            continue
        run = [index for index, _ in group]
        start = place[found[run[0] - 1]] + 1 if run[0] else 0
        gap = itertools.takewhile(lambda c: not name_of(c) or name_of(c) not in seen, ours[start:])
        for index, cell in _aligned([cells[index] for index in run], list(gap)):
            found[run[index]] = name_of(cell)
            seen.add(name_of(cell))
    return found


def set_named_in(cells: list[NotebookNode]) -> str:
    found = re.search(r"""Sheet\(\s*["']([^"']+)""", "\n".join(cell.source for cell in cells))
    return found[1] if found else ""


def _reads_like(cells: list[NotebookNode], ours: list[NotebookNode]) -> bool:
    if set_named_in(cells) and set_named_in(ours):
        return set_named_in(cells) == set_named_in(ours)
    given, theirs = (
        {line.strip() for cell in side for line in without_secrets(cell.source).splitlines()} - {""}
        for side in (ours, cells)
    )
    given -= {"# YOUR CODE HERE"}
    return 2 * len(given & theirs) >= len(given) > 0


def _aligned(
    theirs: list[NotebookNode], ours: list[NotebookNode]
) -> list[tuple[int, NotebookNode]]:
    """The likeliest pairs that keep both lists in order."""
    best: list[tuple[float, list]] = [(0, [])] * (len(ours) + 1)
    for index, cell in enumerate(theirs):
        row = best[:1]
        for at, given in enumerate(ours):
            options = [best[at + 1], row[at]]
            if likeness := _likeness(cell, given):
                options.append((best[at][0] + likeness, [*best[at][1], (index, given)]))
            row.append(max(options, key=lambda option: option[0]))
        best = row
    return best[-1][1]


def _likeness(cell: NotebookNode, given: NotebookNode) -> float:
    if (cell.cell_type == "code") != (given.cell_type == "code"):
        return 0
    theirs, ours = _words(cell.source), _words(given.source)
    shared = len(theirs & ours) / (len(theirs | ours) or 1)
    if is_answer(given):  # which may hold anything
        return shared if is_practice(given) else shared + 0.1
    return 1 + shared if shared >= 0.6 or (len(ours) > 2 and ours <= theirs) else 0


@functools.lru_cache(maxsize=1024)
def _words(source: str) -> frozenset[str]:
    return frozenset(re.findall(r"\w+", without_secrets(source)))
