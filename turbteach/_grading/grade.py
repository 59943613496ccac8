"""One run of ``grade``, from the export to every file that it writes."""

from collections.abc import Callable, Sequence
from pathlib import Path

from turbteach._grading import store
from turbteach._grading.faults import Kind
from turbteach._grading.intake import exports, platforms
from turbteach._grading.marks import gradebooks, marks_file, merging, succession, totals
from turbteach._grading.masters import handouts, roles
from turbteach._grading.pages import class_page, reports
from turbteach._grading.records import Classroom, Part
from turbteach._grading.running import attempts, choosing, master_trials
from turbteach._grading.running.cached_runs import CachedRuns


def grade_export(
    export: Path,
    master_path: Path,
    out: Path,
    seconds: int,
    gradebook: Path | None,
    column: str | None,
    say: Callable[[str], None],
    complain: Callable[[str], None],
    count: Sequence[str] = (),
) -> None:
    set_name, before = master_path.stem, store.classroom(out)
    leave_out = [out, master_path, *filter(None, [gradebook])]
    with exports.opened(export, leave_out) as files:
        # Whatever can be refused is refused now, not after the whole class has run.
        handins = platforms.handins(files, set_name)
        book = gradebook and gradebooks.Gradebook(gradebook, column, set_name, handins)
        chosen = choosing.named_files(count, handins)
        runs = CachedRuns(master_path, out, seconds)
        _require_a_master(master_path, runs)
        out.mkdir(parents=True, exist_ok=True)
        say(f"Checking {master_path.name} against its own tests")
        trials = master_trials.run(runs)
        warnings = [
            f"warning: in {master_path.name}, {defect}"
            for defect in master_trials.all_defects(runs.master, trials)
        ]
        parts = master_trials.parts(runs, trials)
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
        known = before.students if before else []
        chosen += choosing.still_chosen(known, handins, chosen)
        graded = attempts.run_all(handins, runs, trials.blank, chosen, say)

    anyone = any(student.result.is_graded for student in graded.students)
    if not anyone and before:
        raise ValueError(f"nothing in {export} could be graded, so {out} is left as it was")
    absent = succession.carry_over(known, graded.students)
    if book:
        book.introduce(graded.students)
    everyone = Classroom(set_name, parts, graded.students + absent)
    marked = {key for key, _ in marks_file.read(out, everyone).typed()}
    room = Classroom(set_name, parts, graded.students + [s for s in absent if s.key in marked])
    with marks_file.editing(out, room) as typed:
        typed.require_reasons()
        typed.bring_up_to_date(before)
    store.keep_classroom(out, room)
    sums = totals.of_class(room, typed)
    present = {key for student in graded.students for key in (student.key, *student.earlier_keys)}
    regraded = [student for student in known if student.key in present]
    notes = typed.notes + reports.write(out, room, graded, sums, regraded)
    if not anyone:
        raise ValueError(f"nothing in {export} could be graded; {out / totals.FILE} says why")

    if left_out := [student.label for student in absent if student.key not in marked]:
        notes.append(
            f"Graded before, but not in this export, and so left out: {'; '.join(left_out)}."
        )
    for note in notes + _summary(out, runs.count, sums) + merging.unmerged_copies(out, room):
        say(note)
    if book:
        for note in book.fill(out, sums, sum(part.points for part in parts)):
            say(note)
    elif (out / gradebooks.FILE).exists():
        say(f"{out / gradebooks.FILE} is from an earlier run. Give --gradebook to renew it.")


def _require_a_master(path: Path, runs: CachedRuns) -> None:
    cells = runs.master.cells
    if not any(roles.is_test(cell) or roles.is_marked_by_hand(cell) for cell in cells):
        raise ValueError(f"{path} has no graded cells, so it is not an nbgrader master")
    is_a_handout = all(
        cell.metadata.get("released") == handouts.digest(cell)
        for cell in cells
        if roles.is_test(cell) or roles.is_answer(cell)
    )
    if is_a_handout and any(map(roles.is_test, cells)):
        raise ValueError(f"{path} is the students' version; give the master that it was made from")


def _is_renamed(before: Classroom, parts: list[Part], handins: list[platforms.Handin]) -> bool:
    """Whether a master with a new name is still the same set."""
    old_parts, old_files = {p.name for p in before.parts}, {s.file for s in before.students}
    return any(p.name in old_parts for p in parts) and any(
        h.file.name in old_files for h in handins
    )


def _require_no_marks(out: Path, before: Classroom) -> None:
    if marks_file.read(out, before).typed():
        raise ValueError(
            f"{out} holds your marks for {before.set_name}; give this set another --out"
        )


def _summary(out: Path, notebooks_run: int, sums: list[totals.Total]) -> list[str]:
    flagged = sum(bool(total.student.faults) for total in sums)
    lines = [
        f"Notebooks run: {notebooks_run}. Any others were unchanged, or could not be graded.",
        f"Totals are in {out / totals.FILE}; {flagged} of {len(sums)} rows have a note.",
        f"See how the class did in {out / class_page.FILE}. Feedback is in {out / 'feedback.zip'}.",
    ]
    ungraded = [t.student.label for t in sums if t.total is None and not t.student.result.is_graded]
    if ungraded:
        lines.append(f"Not graded, so blank: {'; '.join(ungraded)}.")
        lines.append("Mark every part of those by eye, or give 0 with Alt+0 on the marking page.")
    if changed := [total.student.label for total in sums if total.changed]:
        lines.append(f"An answer has changed since you marked it: {'; '.join(changed)}.")
    if lapsed := [total.student.label for total in sums if total.lapsed]:
        lines.append(
            "A mark that you gave to an earlier answer could only lower the new one, so it is not "
            f"applied unless you keep it on the marking page: {'; '.join(lapsed)}."
        )
    if disputed := [t.student.label for t in sums if any(mark.rival for mark in t.marks.values())]:
        lines.append(f"Two markers differ, so choose on the marking page: {'; '.join(disputed)}.")
    for student in (total.student for total in sums if total.student.has(Kind.UNDECIDED)):
        lines.append(
            f"I cannot tell which of {student.label}'s notebooks is the latest. For now the total "
            f"is that of {student.file}, and is not uploaded. The others are "
            f"{', '.join(student.other_files)}. Grade again with --count FILE to choose."
        )
    if waiting := sum(total.total is None for total in sums) - len(ungraded):
        lines.append(f"{waiting} still to mark: run 'turbteach mark' on {out}, then grade again.")
    return lines
