"""Progress through the course, read from the outputs saved in a student's notebooks."""

import re
from pathlib import Path
from typing import Any

from turbteach._inputs.notebook_files import read_json
from turbteach.homework._self_study import (
    RIGHT,
    SELF_MARKED,
    UNTRIED,
    WRITE_HERE,
    WRONG,
    points_by_part,
    shipped_masters,
)


def progress(folder: str | Path = ".") -> None:
    """Print how far you are with every problem set, from the outputs saved in your notebooks.

    ``folder`` is your copy of the course, a folder in it, or the one that holds
    ``turbteach-course``. No notebook is run or changed.
    """
    print(progress_table(Path(folder).expanduser()))


def progress_table(folder: Path) -> str:
    if not folder.is_dir():
        raise ValueError(f"{folder} is not a folder")
    near = [folder / "turbteach-course", folder, folder.resolve().parent]
    exercises = next((f / "exercises" for f in near if (f / "exercises").is_dir()), folder)
    files = sorted(
        path
        for path in exercises.rglob("*.ipynb")
        if "/." not in f"/{path.relative_to(exercises).as_posix()}"
    )
    found: dict[str, list[tuple[Path, list[Any]]]] = {number: [] for number in shipped_masters()}
    unread = []
    for path in files:
        try:
            cells = [_text_of(cell) for cell in read_json(path)["cells"]]
        except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
            unread.append(f"{path.name} is not a readable notebook, and is left out.")
            continue
        code = "\n".join(source for _, source, _ in cells)
        if (
            named := re.search(r"""Sheet\(\s*["'](\d\d)["']""", code)
        ) and "### BEGIN SOLUTION" not in code:
            found.get(named[1], []).append((path, cells))
    if not any(found.values()):
        raise ValueError(
            f"there are no problem sets in {folder}; give the folder of your copy of the course"
        )

    rows, points, possible, next_up = [("set", "points", "wrong", "untried", "written")], 0, 0, ""
    for number, copies in found.items():
        checked = points_by_part(number)[0]
        states = [(path.relative_to(exercises), *_state(number, cells)) for path, cells in copies]
        rows += [(path.with_suffix("").as_posix(), *row) for path, _, row in states]
        rows += [(shipped_masters()[number].stem, "no file", "", "", "")] * (not copies)
        best = max((earned for _, earned, _ in states), default=0)
        points, possible = points + best, possible + sum(checked.values())
        next_up = next_up or (
            f" Set {number} is the first with more to do." * (best < sum(checked.values()))
        )
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    lines = ["".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    total = f"You have {points} of the {possible} points that the checks can give.{next_up}"
    return "\n".join(
        [
            *lines,
            "",
            total,
            "This reads the saved outputs, so run a set's checks and save it first.",
            *unread,
        ]
    )


def _text_of(cell: Any) -> tuple[str, str, str]:
    """Its ID, its source, and what it printed."""
    printed = ("".join(output.get("text", "")) for output in cell.get("outputs") or [])
    name = (cell.get("metadata") or {}).get("nbgrader", {}).get("grade_id") or cell.get("id")
    return str(name), "".join(cell.get("source") or ""), "\n".join(printed)


def _state(number: str, cells: list[tuple[str, str, str]]) -> tuple[int, tuple[str, ...]]:
    checked, written = points_by_part(number)
    printed = "\n".join(text for *_, text in cells)
    verdicts = {part: sign for sign, part in re.findall(r"(?m)^([✓✗○]) (\d[a-z]): ", printed)}
    self_marks = dict(re.findall(rf"(?m)^{SELF_MARKED} (\d[a-z]): ([\d.]+ of \d+)", printed))
    sources = {name: source.strip() for name, source, _ in cells}
    wrong = [part for part, sign in verdicts.items() if sign == WRONG]
    untried = [part for part in checked if verdicts.get(part, UNTRIED) == UNTRIED]
    prose = []
    for part in written:
        is_blank = sources.get(f"{number}-{part}", "") in ("", WRITE_HERE)
        prose.append(f"{part} {self_marks.get(part) or ('blank' if is_blank else 'unmarked')}")
    earned: Any = sum(worth for part, worth in checked.items() if verdicts.get(part) == RIGHT)
    return earned, (
        f"{earned} of {sum(checked.values())}",
        " ".join(wrong) or "-",
        "all" if len(untried) == len(checked) else " ".join(untried) or "-",
        ", ".join(prose),
    )
