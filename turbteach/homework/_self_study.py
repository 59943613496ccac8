"""For a student with no teacher: model answers, marking oneself, and a set's summary."""

import base64
import json
import numbers
import re
from collections.abc import Mapping
from typing import Any

from turbteach._notebooks import course

RIGHT, WRONG, UNTRIED, SELF_MARKED = "✓", "✗", "○", "✎"
WRITE_HERE = "*Write your answer here.*"
_CHECKLIST = "**Marking.**"


def _master_cells(number: str) -> dict[str, Any]:
    """By their IDs, less the set's number. A lecturer's own set has none."""
    path = course.shipped_masters().get(number)
    cells = json.loads(path.read_bytes())["cells"] if path else []
    return {cell["id"].removeprefix(f"{number}-"): cell for cell in cells}


def points_by_part(number: str) -> tuple[dict[str, float], dict[str, float]]:
    """What the checked parts are worth, and the written ones."""
    roles = {part: c["metadata"].get("nbgrader", {}) for part, c in _master_cells(number).items()}
    checked, written = (
        {part: r["points"] for part, r in roles.items() if r.get("grade") and r["solution"] == kind}
        for kind in (False, True)
    )
    return checked, written


def _worth(number: str, part: str) -> float:
    written = points_by_part(number)[1]
    if part not in written:
        others = ", ".join(written) or "none"
        raise ValueError(f"{part!r} is not a written part of set {number}; it has {others}")
    return written[part]


def show_model_answer(number: str, part: str) -> None:
    from IPython.display import Image, Markdown, display

    worth, cells = _worth(number, part), _master_cells(number)
    answer, _, checklist = "".join(cells[part]["source"]).partition(_CHECKLIST)
    display(Markdown(f"### A model answer to {part}"))
    for output in cells.get(f"{part}-answer", {}).get("outputs", []):
        if picture := output.get("data", {}).get("image/png"):
            display(Image(base64.b64decode("".join(picture)), **output["metadata"]["image/png"]))
        elif output["output_type"] == "stream":
            print("".join(output["text"]), end="")
    boxes = re.sub(r"(?m)^- ", "- ☐ ", checklist)
    record = (
        f'Then add them up, and run `sheet.self_mark("{part}", …)` with your points out of {worth}.'
    )
    display(Markdown(f"{answer}**Mark your own answer.**{boxes}\n\n{record}"))


def self_mark_line(number: str, part: str, points: float) -> str:
    worth = _worth(number, part)
    if isinstance(points, bool) or not isinstance(points, numbers.Real) or not 0 <= points <= worth:
        raise ValueError(
            f"the points for {part} must be a number from 0 to {worth}; got {points!r}"
        )
    return f"{SELF_MARKED} {part}: {float(points):g} of {worth}, by your own marking"


def summary(
    number: str, parts: list[str], verdicts: Mapping[str, str], self_marks: Mapping[str, float]
) -> str:
    checked, written = points_by_part(number)
    # A problem may have gained a part with no marks since this copy was made. Until its check has
    # run, we cannot tell whether the student has it. Every copy has the warm-up, problem 0.
    parts = [part for part in parts if part in checked or part in verdicts or part[0] == "0"]
    lines = [f"Set {number}, as its checks last ran"]
    for sign, title in ((RIGHT, "right"), (WRONG, "wrong"), (UNTRIED, "untried")):
        found = [part for part in parts if verdicts.get(part) == sign]
        lines.append(f"{sign} {title + ':':9}{', '.join(found) or 'none'}")
    if not_run := [part for part in parts if part not in verdicts]:
        lines.append(f"{UNTRIED} not run: {', '.join(not_run)}")
    for part, worth in written.items():
        mark = f"{self_marks[part]:g} of {worth}, by your own marking" if part in self_marks else ""
        lines.append(
            f"{SELF_MARKED} written: {part}, {mark or f'worth {worth}, has no self-check'}"
        )
    earned = sum(worth for part, worth in checked.items() if verdicts.get(part) == RIGHT)
    lines.append(
        f"You have {earned} of the {sum(checked.values())} points that the checks can give."
    )
    if self_marks:
        total = sum(checked.values()) + sum(written.values())
        lines.append(
            f"With your own marking, that is {earned + sum(self_marks.values()):g} of {total}."
        )
    if not_run:
        lines.append(
            "Some checks have not been run since the set-up cell last ran, as after a restart."
        )
        lines.append("They are not counted here. To count them, choose Run → Run All Cells.")
    return "\n".join(lines)
