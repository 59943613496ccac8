"""What is wrong with a master, as far as reading it can show."""

import ast
import re
from collections.abc import Iterator

from nbformat import NotebookNode

from turbteach._grading.masters import code_names, handouts
from turbteach._grading.masters.roles import is_answer, is_explanation, is_test, name_of

_ALWAYS_THEIRS = {"student_id", "sheet"}


def in_the_text(master: NotebookNode) -> Iterator[str]:
    code = [cell for cell in master.cells if cell.cell_type == "code"]
    tested = {name for cell in filter(is_test, code) for name in code_names.names_used(cell.source)}
    for number, cell in enumerate(master.cells, 1):
        if cell.cell_type == "code" and not is_explanation(cell):
            where = f"cell {number} ({name_of(cell)})" if name_of(cell) else f"cell {number}"
            found = _in_a_test(cell) if is_test(cell) else _in_an_open_cell(cell, tested)
            yield from (f"{where} {defect}" for defect in found)

    handout = [cell.source for cell in handouts.student_version(master).cells]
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
        if line.is_a_draw or (is_given and line.sets & tested - _ALWAYS_THEIRS):
            yield (
                f"is not locked, so a student could change {', '.join(sorted(line.sets))}; "
                "set it in a read-only cell"
            )
