"""One notebook's automatic marks, and what its author may be shown of the run."""

import copy
import hashlib
import re
from dataclasses import dataclass, field

from nbformat import NotebookNode

from turbteach._grading import blocks, code_names, running, submissions
from turbteach._grading.blocks import Block
from turbteach._grading.masters import (
    holds_solutions,
    is_answer,
    is_test,
    name_of,
    secret_lines,
    without_secrets,
)
from turbteach.homework import _draws
from turbteach.homework._keys import NOT_ANSWERED

NOT_GRADED = "not graded: "
_HARMLESS = re.compile(r"\s*(sheet\.mark\(.*\))?\s*")


@dataclass
class Result:
    faults: list[str] = field(default_factory=list)
    is_graded: bool = False
    is_a_master: bool = False
    student_id: str = ""
    points: dict[str, float] = field(default_factory=dict)  #: by test cell
    replies: dict[str, str] = field(default_factory=dict)  #: why a part failed, for the student
    errors: dict[str, str] = field(default_factory=dict)  #: the same, for the lecturer alone
    fingerprints: dict[str, str] = field(default_factory=dict)  #: of the answer to each part
    stored_as: str = ""


def score(
    cells: list[NotebookNode], master: NotebookNode, ours: list[NotebookNode], seconds: int
) -> tuple[Result, list[Block]]:
    merged, faults = submissions.merge(cells, ours)
    merged = _with_second_tries(merged, master)
    run = running.run(merged, seconds)
    result = Result(faults + run.faults, True, holds_solutions(cells))
    result.student_id = _draws.normalised(run.student_id)[:100]
    counted = _mark(run.cells, result)

    shown = _as_the_student_would_see_it(merged, run, seconds)
    shown = [cell for i, cell in enumerate(shown) if not is_test(cell) or i in counted]
    pages = blocks.of_cells(shown)
    for part in filter(None, (block.marks for block in pages)):
        answer = blocks.answer(pages, part)
        seen = answer + (blocks.stray_text(pages) if part not in result.points else [])
        text = ascii([(b.source.strip(), b.pasted) for b in seen] + [result.points.get(part)])
        result.fingerprints[part] = hashlib.sha256(text.encode()).hexdigest()[:6]
        error = re.search(r"(?m)^\w+Error(?=: )", "\n".join(block.printed for block in answer))
        reply = result.replies.get(part, "")
        if error and result.errors.get(part) and (not reply or reply.startswith(NOT_ANSWERED)):
            result.replies[part] = f"The answer's own cell raised {error[0]}."
    result.faults += _raised(shown) + _changed_givens(merged, master)
    if not result.student_id and any("student_id" in cell.source for cell in ours):
        result.faults.append("no ID, so the default numbers")
    return result, pages


def _with_second_tries(cells: list[NotebookNode], master: NotebookNode) -> list[NotebookNode]:
    """An answer may be in a new cell below its test, so that test is run there as well."""
    answers = {n for c in filter(is_answer, master.cells) for n in code_names.names_set(c.source)}
    sets = [code_names.names_set(c.source) if c.cell_type == "code" else set() for c in cells]
    again: dict[int, list[NotebookNode]] = {}
    for index, test in enumerate(cells):
        asked = code_names.names_used(test.source) & answers if is_test(test) else set()
        later = [
            i for i in range(index + 1, len(cells)) if sets[i] & asked and not name_of(cells[i])
        ]
        if later:
            end = later[0]
            while end + 1 < len(cells) and not name_of(cells[end + 1]):
                end += 1
            again.setdefault(max(i for i in later if i <= end), []).append(copy.deepcopy(test))
    return [each for index, cell in enumerate(cells) for each in (cell, *again.get(index, []))]


def _mark(cells: list[NotebookNode], result: Result) -> set[int]:
    """Fill in the points and replies, and return the places of the tests that count."""
    from nbgrader.utils import determine_grade

    counted, below = {}, []
    for index, cell in enumerate(cells):
        if not is_test(cell):
            continue
        # nbgrader gives nothing to a cell that writes to stderr, but a warning is no failure.
        outputs = [output for output in cell.outputs if output.get("name") != "stderr"]
        part, points = name_of(cell), determine_grade(NotebookNode(cell, outputs=outputs))[0] or 0
        if part in counted:
            was_blank = result.replies.get(part, "").startswith(NOT_ANSWERED)
            if points <= result.points[part] and not was_blank:
                continue
            below.append(part)
        counted[part], result.points[part] = index, points
        error = next((output for output in outputs if output.output_type == "error"), None)
        result.errors[part] = f"{error.ename}: {error.evalue}"[:500] if error else ""
        result.replies[part] = _reply(error, cell) if error else ""
    if below:
        result.faults.append(f"answer found below its check: {', '.join(below)}")
    return set(counted.values())


def _reply(error: NotebookNode, test: NotebookNode) -> str:
    """Only a key's diagnosis is written for students. Any other message may give the answer away."""
    quotes_the_test = any(
        len(line.strip()) > 8 and line.strip() in error.evalue for line in secret_lines(test.source)
    )
    return (
        error.evalue[:1000] if error.ename in ("Wrong", "Stopped") and not quotes_the_test else ""
    )


def _as_the_student_would_see_it(
    cells: list[NotebookNode], run: running.Run, seconds: int
) -> list[NotebookNode]:
    """A later cell could print what a hidden test left behind, so the notebook runs without them."""
    shown, has_secrets = copy.deepcopy(cells), False
    for cell, ran in zip(shown, run.cells, strict=True):
        if name_of(cell) and not is_answer(cell):
            lines = secret_lines(cell.source) if cell.cell_type == "code" else []
            has_secrets |= not all(map(_HARMLESS.fullmatch, lines))
            cell.source, cell.attachments = without_secrets(cell.source), {}
        cell.outputs = ran.get("outputs", [])
    return running.run(shown, seconds, run.left_out).cells if has_secrets else shown


def _raised(cells: list[NotebookNode]) -> list[str]:
    errors = [
        (name_of(cell) or "a cell of the student's own", output)
        for cell in cells
        for output in cell.get("outputs", [])
        if not is_test(cell) and output.get("ename", "Stopped") != "Stopped"
    ]
    missing = (re.match(r"No module named '(\w+)", output.evalue) for _, output in errors)
    found = {
        "errors in": [name for name, _ in errors],
        "not installed here": [module[1] for module in missing if module],
    }
    return [f"{fault}: {', '.join(dict.fromkeys(of))}" for fault, of in found.items() if of]


def _changed_givens(cells: list[NotebookNode], master: NotebookNode) -> list[str]:
    """A test that works from a drawn number would follow the student, if they set it themselves."""
    given = [code_names.statements(c.source) for c in master.cells if c.cell_type == "code"]
    texts = {line.text for lines in given for line in lines}
    drawn = {name for lines in given for line in lines if is_a_draw(line) for name in line.sets}
    changed: set[str] = set()
    relied_on: set[str] = set()
    for cell in (cell for cell in cells if cell.cell_type == "code" and drawn):
        if is_test(cell):
            relied_on |= changed & code_names.names_used(cell.source)
        for line in code_names.statements(cell.source):
            changed = changed - line.sets if line.text in texts else changed | (line.sets & drawn)
    return [f"given value changed: {', '.join(sorted(relied_on))}"] * bool(relied_on)


def is_a_draw(line: code_names.Statement) -> bool:
    return bool(line.sets and re.match(r"[^\n]*\bsheet\.(draw|numbers)\(", line.text))
