"""The subcommands that need the instructor extra."""

import importlib.util
from pathlib import Path

from turbteach._commands.output import complain, say
from turbteach._notebooks import course

_EXTRA = ("nbgrader", "filelock", "latex2mathml", "mdit_py_plugins", "psutil", "yaml")


def _require_the_extra() -> None:
    if not all(map(importlib.util.find_spec, _EXTRA)):
        raise ValueError(
            "this needs the instructor extra: in a clone of the course, run "
            "'uv run --extra instructor turbteach …', or 'pip install \".[instructor]\"'"
        )


def release(masters: list[Path], out: Path, time_limit: int) -> None:
    _require_the_extra()
    from turbteach._grading.release import write_handouts

    files = [
        f for path in masters for f in (sorted(path.glob("*.ipynb")) if path.is_dir() else [path])
    ]
    if not files:
        raise ValueError(f"there are no notebooks in {masters[0]}")
    for path in write_handouts(files, out, time_limit):
        say(f"wrote {path}")


def grade(
    number: str,
    export: Path,
    out: Path,
    master: Path | None,
    time_limit: int,
    gradebook: Path | None,
    column: str | None,
    count: list[str] | None,
) -> None:
    _require_the_extra()
    from turbteach._grading.grade import grade_export

    if master is None or master.is_dir():
        master = course.master(number, master)
    if out.resolve() == export.resolve():
        raise ValueError("--out must not be the folder of submissions itself")
    if column and not gradebook:
        raise ValueError("--column names a column of the --gradebook, and there is none")
    grade_export(export, master, out, time_limit, gradebook, column, say, complain, count or [])


def mark(folder: Path, hide_names: bool, port: int, no_browser: bool, merge: Path | None) -> None:
    _require_the_extra()
    from turbteach._grading.marks import graded_folders, merging
    from turbteach._grading.pages import marking_server

    if merge:
        for note in merging.merge(folder, graded_folders.classroom(folder), merge):
            say(note)
    else:
        marking_server.serve(folder, hide_names, port, not no_browser, say)


def totals(folders: list[Path], out: Path) -> None:
    _require_the_extra()
    from turbteach._grading.marks import term
    from turbteach._grading.pages import reports

    table, notes = term.table(folders)
    for note in reports.replace_keeping(out, table) + notes:
        say(note)
    say(f"The term's marks are in {out}.")
