"""What is wrong with a master: found by reading it, and by running it as a student's copy."""

import ast
import copy
import re
from collections.abc import Iterator, Mapping

import nbformat
from nbformat import NotebookNode

from turbteach._grading import code_names, masters
from turbteach._grading.masters import is_answer, is_explanation, is_test, name_of, role
from turbteach._grading.scoring import Result, is_a_draw

SOLVED, WITH_ID, BLANK = "solved", "solved, with an ID", "blank"
_STUDENT_ID = re.compile(r"""(?m)^student_id *= *(".*?"|'.*?')""")
_ALWAYS_THEIRS = {"student_id", "sheet"}


def trial_copies(master: NotebookNode) -> dict[str, bytes]:
    """The files that a perfect student and an idle one would hand in."""
    solved = copy.deepcopy(master)
    solved.cells = [cell for cell in solved.cells if not is_explanation(cell)]
    with_id = copy.deepcopy(solved)
    for cell in with_id.cells:
        cell.source = _STUDENT_ID.sub('student_id = "s1234567"', cell.source)
    copies = {SOLVED: solved, WITH_ID: with_id, BLANK: masters.student_version(master)}
    return {name: nbformat.v4.writes(notebook).encode() for name, notebook in copies.items()}


def unearned(master: NotebookNode, trial: Result) -> list[str]:
    tests = filter(is_test, master.cells)
    return [name_of(c) for c in tests if trial.points.get(name_of(c), 0) < role(c)["points"]]


def faults(master: NotebookNode, trials: Mapping[str, Result]) -> list[str]:
    return [*_in_the_text(master), *_in_the_runs(master, trials)]


def _in_the_runs(master: NotebookNode, trials: Mapping[str, Result]) -> Iterator[str]:
    for trial, when in ((SOLVED, "as a student's copy"), (WITH_ID, "once an ID is typed")):
        result = trials[trial]
        if failed := unearned(master, result):
            why = result.errors.get(failed[0]) or "; ".join(result.faults) or "too few points"
            yield f"it fails its own tests ({', '.join(failed)}) {when}: {why}"
            break
        if raised := [fault for fault in result.faults if fault.startswith("errors in")]:
            yield f"its solution has {raised[0]}, {when}"
            break
    if free := [part for part, points in trials[BLANK].points.items() if points]:
        yield f"the blank handout passes {', '.join(free)}; a test must raise an error to fail"


def _in_the_text(master: NotebookNode) -> Iterator[str]:
    code = [cell for cell in master.cells if cell.cell_type == "code"]
    tested = {name for cell in filter(is_test, code) for name in code_names.names_used(cell.source)}
    for number, cell in enumerate(master.cells, 1):
        if cell.cell_type == "code" and not is_explanation(cell):
            where = f"cell {number}" + f" ({name_of(cell)})" * bool(name_of(cell))
            found = _in_a_test(cell) if is_test(cell) else _in_an_open_cell(cell, tested)
            yield from (f"{where} {fault}" for fault in found)

    handout = [cell.source for cell in masters.student_version(master).cells]
    known = set(re.findall(r"\w+", "\n".join(handout)))
    known |= {name for cell in filter(is_test, code) for name in code_names.names_set(cell.source)}
    withheld = (cell.source for cell in code if is_answer(cell) or is_explanation(cell))
    lines = (line for source in withheld for line in code_names.statements(source))
    if unknown := sorted((tested - known) & {name for line in lines for name in line.sets}):
        yield (
            f"a test uses {', '.join(unknown)}, which only the solution or a solution-only cell "
            "sets, and the handout never names; set it among the hidden tests, or ask for it by name"
        )


def _in_a_test(cell: NotebookNode) -> Iterator[str]:
    if re.search(r"(?im)^\s*#+\s*(hashed\s+)?autotest\b", cell.source):
        yield "has an AUTOTEST line, which is not expanded; write the test out, with assert"
    for line in code_names.statements(cell.source):
        for node in ast.walk(line.node):
            if isinstance(node, ast.Expr) and _is_a_condition(node.value):
                yield f"has {ast.unparse(node)!r} with no assert, so a wrong answer passes"
            elif isinstance(node, ast.Assert) and isinstance(node.test, ast.Tuple):
                yield f"has {ast.unparse(node)!r}, whose brackets make it always true"


def _is_a_condition(node: ast.expr) -> bool:
    if isinstance(node, ast.Call):
        return ast.unparse(node.func).rpartition(".")[2] in ("isclose", "allclose", "array_equal")
    return isinstance(node, ast.Compare)


def _in_an_open_cell(cell: NotebookNode, tested: set[str]) -> Iterator[str]:
    if name_of(cell) and not is_answer(cell):
        return
    # A solution may draw a number again for its own use.
    shown = re.sub(r"(?s)### BEGIN SOLUTION.*?### END SOLUTION", "pass", cell.source)
    for line in code_names.statements(shown):
        is_given = isinstance(line.node, ast.Assign) and not is_answer(cell)
        if is_a_draw(line) or (is_given and line.sets & tested - _ALWAYS_THEIRS):
            yield (
                f"is not locked, so a student could change {', '.join(sorted(line.sets))}; "
                "set it in a read-only cell"
            )
