"""Progress through the course, read from the outputs saved in a student's notebooks."""

import re
from pathlib import Path
from typing import Any, NamedTuple

from turbteach._notebooks import course
from turbteach._notebooks.notebook_files import parse_json
from turbteach.homework import _draws, _key_files
from turbteach.homework import _self_study as study


class _Saved(NamedTuple):
    """One saved copy of a problem set."""

    number: str
    title: str
    sources: dict[str, str]  #: by cell ID
    printed: str
    outputs: dict[str, str]  #: by cell ID
    counts: dict[str, int]  #: when each cell last ran, by its ID


def progress(folder: str | Path = ".") -> None:
    """Print how far you are with every problem set, from the outputs saved in your notebooks.

    ``folder`` is your copy of the course, a folder in it, or the one that holds
    ``turbteach-course``. No notebook is run or changed.
    """
    print(progress_table(Path(folder).expanduser()))


def progress_table(folder: Path) -> str:
    copies, notes = _read_all(folder)
    rows: list[tuple[str, ...]] = [("set", "points", "wrong", "untried", "written")]
    earned, possible, unfinished = 0.0, 0.0, []
    for number, master in course.shipped_masters().items():
        scored = [_row(saved, notes) for saved in copies if saved.number == number]
        rows += [row for _, row in scored] or [(master.stem, "no file", "", "", "")]
        best = max((points for points, _ in scored), default=0)
        worth = sum(study.points_by_part(number)[0].values())
        earned, possible = earned + best, possible + worth
        if best < worth:
            unfinished.append(number)
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    lines = ["".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    lines += ["", f"You have {earned:g} of the {possible:g} points that the checks can give."]
    lines += [f"The first set with points left to earn is {number}." for number in unfinished[:1]]
    lines += ["This reads saved outputs, so run a set's checks and save it first.", *notes]
    return "\n".join(lines)


def _read_all(folder: Path) -> tuple[list[_Saved], list[str]]:
    """Each problem set in the folder, whatever its file is called, and a note on each broken file."""
    if not folder.is_dir():
        raise ValueError(f"{folder} is not a folder")
    near = [folder / "turbteach-course", folder, folder.resolve().parent]
    exercises = next((f / "exercises" for f in near if (f / "exercises").is_dir()), folder)
    shipped = course.shipped_masters()
    copies, notes = [], []
    for path in sorted(exercises.glob("[!.]*.ipynb")):
        try:
            saved = _read(path)
        except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
            notes.append(f"{path.name} is not a readable notebook, and is left out.")
        else:
            is_a_lecturers = saved.number in course.LATER_SETS and not any(
                "sheet.numbers(" in source for source in saved.sources.values()
            )
            if saved.number in shipped and not is_a_lecturers:
                copies.append(saved)
    if not copies:
        advice = " ".join(notes) or "Give the folder of your copy of the course."
        raise ValueError(f"there are no problem sets in {folder}. {advice}")
    return copies, notes


def _read(path: Path) -> _Saved:
    def name(cell: Any) -> str:
        return cell.get("metadata", {}).get("nbgrader", {}).get("grade_id") or cell.get("id", "")

    cells = parse_json(path.read_bytes())["cells"]
    sources = [(name(cell), "".join(cell["source"]).strip()) for cell in cells]
    number = re.search(r"""Sheet\(\s*["'](\d\d)["']""", "\n".join(text for _, text in sources))
    outputs = [
        (name(cell), "\n".join("".join(each.get("text", "")) for each in cell.get("outputs", [])))
        for cell in cells
    ]
    counts = {
        name(c): c["execution_count"] for c in cells if isinstance(c.get("execution_count"), int)
    }
    printed = "\n".join(text for _, text in outputs)
    set_number = number[1] if number else ""
    return _Saved(set_number, path.stem, dict(sources), printed, dict(outputs), counts)


def _stale_problems(saved: _Saved) -> set[str]:
    """Those whose printed numbers are not the ones for the ID that is typed in the notebook."""
    source = saved.sources.get(f"{saved.number}-student-id", "")
    if not (typed := re.search(r"""(?m)^student_id *= *(?:"(.*?)"|'(.*?)'|([1-9]\d*))""", source)):
        return set()
    student_id, stale = _draws.normalised("".join(typed.groups(""))), set()
    for problem, ranges in vars(_key_files.load(saved.number))["GIVEN"].items():
        expected = _draws.lines(saved.number, student_id, problem, ranges)
        printed = saved.outputs.get(_cell_that_draws(saved, str(problem)), "").splitlines()
        is_printed = any(line.startswith(f"{name} = ") for line in printed for name in ranges)
        if is_printed and not set(expected) <= set(printed):
            stale.add(str(problem))
    return stale


def _cell_that_draws(saved: _Saved, problem: str) -> str:
    found = (name for name, text in saved.sources.items() if f"sheet.numbers({problem})" in text)
    return next(found, "")


def _was_checked_earlier(saved: _Saved, part: str) -> bool:
    """Whether the ID's cell, and then the problem's numbers, seem to have run since the check did."""
    cells = f"{saved.number}-{part}", f"{saved.number}-student-id", _cell_that_draws(saved, part[0])
    check, typed, drawn = (saved.counts.get(cell, 0) for cell in cells)
    return 0 < check < typed < drawn


def _row(saved: _Saved, notes: list[str]) -> tuple[float, tuple[str, ...]]:
    checked, written = study.points_by_part(saved.number)
    signs = study.RIGHT + study.WRONG + study.UNTRIED
    verdicts = {part: sign for sign, part in re.findall(rf"([{signs}]) (\d[a-z]): ", saved.printed)}
    problems = _stale_problems(saved)
    judged = [part for part in verdicts if verdicts[part] != study.UNTRIED]
    if stale := [p for p in judged if p[0] in problems or _was_checked_earlier(saved, p)]:
        verdicts |= dict.fromkeys(stale, study.UNTRIED)
        notes.append(
            f"In {saved.title}, the checks of {', '.join(stale)} ran before your ID's cell or your "
            "numbers last did, so they are not counted. Run all its cells, and save it."
        )
    marks = dict(re.findall(rf"{study.SELF_MARKED} (\d[a-z]): ([\d.]+ of \d+)", saved.printed))
    for part in written:
        is_blank = saved.sources.get(f"{saved.number}-{part}") in ("", study.WRITE_HERE)
        marks.setdefault(part, "blank" if is_blank else "unmarked")
    earned = sum(worth for part, worth in checked.items() if verdicts.get(part) == study.RIGHT)
    untried = [part for part in checked if verdicts.get(part, study.UNTRIED) == study.UNTRIED]
    return earned, (
        saved.title,
        f"{earned} of {sum(checked.values())}",
        " ".join(part for part, sign in verdicts.items() if sign == study.WRONG) or "-",
        "all" if len(untried) == len(checked) else " ".join(untried) or "-",
        ", ".join(f"{part}: {marks[part]}" for part in written),
    )
