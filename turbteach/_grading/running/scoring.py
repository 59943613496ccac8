"""One notebook's automatic marks, and what its author may be shown of the run."""

import copy
import hashlib
import re

from nbformat import NotebookNode

from turbteach._grading import faults
from turbteach._grading.faults import Fault, Kind
from turbteach._grading.intake import submissions
from turbteach._grading.masters import code_names
from turbteach._grading.masters.handouts import secret_lines, without_secrets
from turbteach._grading.masters.master_file import holds_solutions
from turbteach._grading.masters.roles import is_answer, is_test, name_of
from turbteach._grading.records import ABOUT_THE_ERROR, STOPPED, Block, Error, Result
from turbteach._grading.running import blocks, execution
from turbteach.homework import _draws
from turbteach.homework._diagnosis.wording import Outcome, Reply

_HARMLESS = re.compile(r"\s*(sheet\.mark\(.*\))?\s*")


def score(
    cells: list[NotebookNode], master: NotebookNode, ours: list[NotebookNode], seconds: int
) -> tuple[Result, list[Block]]:
    merged, amiss = submissions.merge(cells, ours)
    merged = _with_second_tries(merged, master)
    run = execution.run(merged, seconds)
    result = Result(amiss + run.faults, True, holds_solutions(cells))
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
        raised, reply = [block.raised for block in answer if block.raised], result.replies.get(part)
        if raised and part in result.errors and (reply is None or _is_blank(reply)):
            result.replies[part] = _plain_reply(f"The answer's own cell raised {raised[0]}.")
    result.faults += _raised(shown) + _changed_givens(merged, master)
    if not result.student_id and any("student_id" in cell.source for cell in ours):
        result.faults.append(Fault(Kind.NO_ID))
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
        # nbgrader goes by the first error, warning or value that it meets. A warning is no failure,
        # and an error is one whatever was shown before it.
        errors = [output for output in cell.outputs if output.output_type == "error"]
        values = [output for output in cell.outputs if output.output_type == "execute_result"]
        points = determine_grade(NotebookNode(cell, outputs=errors + values[-1:]))[0] or 0
        part = name_of(cell)
        if part in counted:
            if points <= result.points[part] and not _is_blank(result.replies.get(part)):
                continue
            below.append(part)
        counted[part], result.points[part] = index, points
        result.errors.pop(part, None)
        result.replies.pop(part, None)
        if error := next(iter(errors), None):
            result.errors[part] = Error(error.ename, error.evalue[:500])
            if reply := _reply(error, cell):
                result.replies[part] = reply
    result.faults += faults.naming({Kind.BELOW_ITS_CHECK: below})
    return set(counted.values())


def _is_blank(reply: Reply | None) -> bool:
    return reply is not None and reply.kind is Outcome.NOT_ANSWERED


def _plain_reply(words: str) -> Reply:
    return Reply(Outcome.CAUSE_FOUND, words, cause=words)


def _reply(error: NotebookNode, test: NotebookNode) -> Reply | None:
    """Only a key's diagnosis is written for students. Any other message may give the answer away."""
    secrets = map(str.strip, secret_lines(test.source))
    if any(len(line) > 8 and line in error.evalue for line in secrets):
        return None
    if sent := test.metadata.get(ABOUT_THE_ERROR, {}).get("reply"):
        return Reply(Outcome(sent["kind"]), sent["words"][:1000], sent["cause"][:1000])
    return _plain_reply(error.evalue[:1000]) if error.ename == STOPPED and error.evalue else None


def _as_the_student_would_see_it(
    cells: list[NotebookNode], run: execution.Run, seconds: int
) -> list[NotebookNode]:
    """A later cell could print what a hidden test left behind, so the notebook runs without them."""
    shown, has_secrets = copy.deepcopy(cells), False
    for cell, ran in zip(shown, run.cells, strict=True):
        if name_of(cell) and not is_answer(cell):
            lines = secret_lines(cell.source) if cell.cell_type == "code" else []
            has_secrets |= not all(map(_HARMLESS.fullmatch, lines))
            cell.source, cell.attachments = without_secrets(cell.source), {}
        cell.outputs, cell.metadata = ran.get("outputs", []), ran.metadata
    return execution.run(shown, seconds, run.left_out).cells if has_secrets else shown


def _raised(cells: list[NotebookNode]) -> list[Fault]:
    failed, missing = [], []
    for cell in cells:
        errors = [output.ename for output in cell.get("outputs", []) if "ename" in output]
        if not is_test(cell) and any(name != STOPPED for name in errors):
            failed.append(name_of(cell) or "a cell of the student's own")
            if module := cell.metadata.get(ABOUT_THE_ERROR, {}).get("missing_module"):
                missing.append(str(module))
    return faults.naming({Kind.ERRORS: failed, Kind.NOT_INSTALLED: missing})


def _changed_givens(cells: list[NotebookNode], master: NotebookNode) -> list[Fault]:
    """A test that works from a drawn number would follow the student, if they set it themselves."""
    given = [code_names.statements(c.source) for c in master.cells if c.cell_type == "code"]
    texts = {line.text for lines in given for line in lines}
    drawn = {name for lines in given for line in lines if line.is_a_draw for name in line.sets}
    changed: set[str] = set()
    relied_on: set[str] = set()
    for cell in (cell for cell in cells if cell.cell_type == "code" and drawn):
        if is_test(cell):
            relied_on |= changed & code_names.names_used(cell.source)
        for line in code_names.statements(cell.source):
            changed = changed - line.sets if line.text in texts else changed | (line.sets & drawn)
    return faults.naming({Kind.GIVEN_CHANGED: sorted(relied_on)})
