"""One run of ``grade``, from the export to every file that it writes."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from turbteach._grading import (
    batch,
    class_page,
    exports,
    gradebooks,
    marks,
    master_faults,
    masters,
    platforms,
    reports,
    store,
    totals,
)
from turbteach._grading.grader import Grader
from turbteach._grading.store import Classroom, Part, Student

_ABSENT = "not in this export, so as graded before"


def grade(
    export: Path,
    master_path: Path,
    out: Path,
    seconds: int,
    gradebook: Path | None,
    column: str | None,
    say: Callable[[str], None],
    complain: Callable[[str], None],
) -> None:
    set_name, before = master_path.stem, store.classroom(out)
    leave_out = [out, master_path, *filter(None, [gradebook])]
    with exports.opened(export, leave_out) as files:
        # Whatever can be refused is refused now, not after the whole class has run.
        handins = platforms.handins(files, set_name)
        book = gradebook and gradebooks.Gradebook(gradebook, column, set_name, handins)
        grader = Grader(master_path, out, seconds)
        _require_a_master(master_path, grader)
        out.mkdir(parents=True, exist_ok=True)
        say(f"Checking {master_path.name} against its own tests")
        trials = grader.try_the_master()
        warnings = [
            f"warning: in {master_path.name}, {fault}"
            for fault in master_faults.faults(grader.master, trials)
        ]
        parts = batch.parts(grader, trials)
        if faulty := [part.name for part in parts if part.is_faulty]:
            warnings.append(
                f"whoever fails {', '.join(faulty)} has no total until you mend the master and grade "
                "again, or mark that part yourself"
            )
        for warning in warnings:
            complain(warning)
        if before and before.set_name != set_name and not _is_renamed(before, parts, handins):
            _require_no_marks(out, before)
            before = None
        graded = batch.grade(handins, grader, say)

    anyone = any(student.result.is_graded for student in graded.students)
    if not anyone and before:
        raise ValueError(f"nothing in {export} could be graded, so {out} is left as it was")
    absent = _absent(before, graded.students)
    marked = {
        key
        for key, _ in marks.read(out, Classroom(set_name, parts, graded.students + absent)).typed()
    }
    room = Classroom(set_name, parts, graded.students + [s for s in absent if s.key in marked])
    with marks.editing(out, room) as typed:
        typed.require_reasons()
        typed.bring_up_to_date(before)
    store.keep_classroom(out, room)
    sums = totals.of_class(room, typed)
    present = {student.key for student in graded.students}
    regraded = [s for s in before.students if s.key in present] if before else []
    notes = typed.notes + reports.write(out, room, graded, typed, sums, regraded)
    if not anyone:
        raise ValueError(f"nothing in {export} could be graded; {out / totals.FILE} says why")

    if left_out := [student.label for student in absent if student.key not in marked]:
        notes.append(
            f"Graded before, but not in this export, and so left out: {'; '.join(left_out)}."
        )
    for note in notes + _summary(out, grader.runs, sums):
        say(note)
    if book:
        for note in book.fill(out, sums, sum(part.points for part in parts)):
            say(note)
    elif (out / gradebooks.FILE).exists():
        say(f"{out / gradebooks.FILE} is from an earlier run. Give --gradebook to renew it.")


def _require_a_master(path: Path, grader: Grader) -> None:
    cells = grader.master.cells
    if not any(masters.is_test(cell) or masters.is_marked_by_hand(cell) for cell in cells):
        raise ValueError(f"{path} has no graded cells, so it is not an nbgrader master")
    is_a_handout = all(
        cell.metadata.get("released") == masters.digest(cell)
        for cell in cells
        if masters.is_test(cell) or masters.is_answer(cell)
    )
    if is_a_handout and any(map(masters.is_test, cells)):
        raise ValueError(f"{path} is the students' version; give the master that it was made from")


def _is_renamed(before: Classroom, parts: list[Part], handins: list[platforms.Handin]) -> bool:
    """Whether a master with a new name is still the same set."""
    old_parts, old_files = {p.name for p in before.parts}, {s.file for s in before.students}
    return any(p.name in old_parts for p in parts) and any(
        h.file.name in old_files for h in handins
    )


def _require_no_marks(out: Path, before: Classroom) -> None:
    if marks.read(out, before).typed():
        raise ValueError(
            f"{out} holds your marks for {before.set_name}; give this set another --out"
        )


def _absent(before: Classroom | None, students: list[Student]) -> list[Student]:
    """Those graded last time who are not here now, under this file name or a new one."""

    def identity(student: Student) -> tuple[str, str]:
        return student.platform or student.name, student.platform_id

    known = before.students if before else []
    old, present = {student.key for student in known}, {student.key for student in students}
    arrived = {identity(student) for student in students if student.key not in old}
    gone = [s for s in known if s.key not in present and identity(s) not in arrived]
    return [replace(s, notes=list(dict.fromkeys([*s.notes, _ABSENT]))) for s in gone]


def _summary(out: Path, runs: int, sums: list[totals.Total]) -> list[str]:
    def named(what: str, chosen: list[totals.Total]) -> list[str]:
        return [f"{what}: {'; '.join(total.student.label for total in chosen)}."] * bool(chosen)

    flagged = sum(bool(total.student.result.faults or total.student.notes) for total in sums)
    ungraded = [t for t in sums if t.total is None and not t.student.result.is_graded]
    waiting = sum(total.total is None for total in sums) - len(ungraded)
    spare = [p for p in out.glob("marks.*") if p.suffix in (".xlsx", ".xls", ".ods", ".numbers")]
    return [
        f"Notebooks run: {runs}. Any others were unchanged, or could not be graded.",
        f"Totals are in {out / totals.FILE}; {flagged} of {len(sums)} rows have a note.",
        f"See how the class did in {out / class_page.FILE}. Feedback is in {out / 'feedback.zip'}.",
        *named("Not graded, so blank", ungraded),
        *named(
            "An answer has changed since you marked it",
            [t for t in sums if totals.CHANGED in t.status],
        ),
        *(f"{path} is not read. Save it as {marks.FILE}, if it holds marks." for path in spare),
        *[f"{waiting} still to mark: run 'turbteach mark' on {out}, then grade again."]
        * bool(waiting),
    ]
