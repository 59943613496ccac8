"""What ``grade`` keeps in ``store/``, for ``mark`` and for its own next run."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

from turbteach._grading import second_format
from turbteach._grading.faults import Fault, Kind
from turbteach._grading.records import Block, Classroom, Error, Part, Result, Student
from turbteach._notebooks.whole_files import write_whole
from turbteach.homework._diagnosis.wording import Outcome, Reply

FOLDER = "store"
_FORMAT = 3


def keep_aside(path: Path, data: bytes) -> Path:
    """Save what ``path`` held, as ``grades-earlier-1.csv`` or the like."""
    number = 1
    while (spare := path.with_stem(f"{path.stem}-earlier-{number}")).exists():
        number += 1
    write_whole(spare, data)
    return spare


def keep_run(out: Path, result: Result, blocks: list[Block], seconds: int) -> None:
    run = {"seconds": seconds, "result": asdict(result), "blocks": list(map(asdict, blocks))}
    write_whole(_run_path(out, result.stored_as), _as_json(run))


def result(out: Path, name: str, seconds: int) -> Result | None:
    """A stored run, if another with this time limit would give the same."""
    if not (run := _run(out, name)):
        return None
    stored = _result(run["result"])
    kinds = {fault.kind for fault in stored.faults}
    if Kind.CRASH in kinds:  # the computer may have been at fault, as when its memory ran out
        return None
    was_cut_short = Kind.TIME_LIMIT in kinds
    is_valid = seconds == run["seconds"] or (seconds > run["seconds"] and not was_cut_short)
    return stored if is_valid else None


def blocks(out: Path, of: Result) -> list[Block]:
    run = _run(out, of.stored_as)
    if of.stored_as and not run:
        raise ValueError(f"{out / FOLDER} is incomplete; run 'turbteach grade' again")
    return [Block(**block) for block in run.get("blocks", [])]


def _run(out: Path, name: str) -> dict[str, Any]:
    try:
        return json.loads(_run_path(out, name).read_bytes())
    except (FileNotFoundError, ValueError):
        return {}


def _run_path(out: Path, name: str) -> Path:
    return out / FOLDER / "runs" / f"{name}.json"


def keep_classroom(out: Path, room: Classroom) -> None:
    write_whole(out / FOLDER / "class.json", _as_json({"format": _FORMAT, **asdict(room)}))


def classroom(out: Path) -> Classroom | None:
    path = out / FOLDER / "class.json"
    if not path.exists():
        return None
    try:
        kept = json.loads(path.read_bytes())
        if kept["format"] > _FORMAT:
            raise ValueError
        if kept["format"] == 2:
            second_format.upgrade(kept)
        parts = [Part(**p | {"scheme": [Block(**b) for b in p["scheme"]]}) for p in kept["parts"]]
        students = list(map(_student, kept["students"]))
    except (ValueError, KeyError, TypeError, AttributeError):
        raise ValueError(
            f"{path} is damaged, or from a later turbteach; delete it and grade again, which keeps "
            "your marks"
        ) from None
    return Classroom(kept["set_name"], parts, students)


def _as_json(value: Any) -> bytes:
    return json.dumps(value, default=lambda kind: kind.name).encode()


def _student(kept: dict[str, Any]) -> Student:
    student = Student(**kept)
    student.result, student.notes = _result(kept["result"]), _faults(kept["notes"])
    return student


def _result(kept: dict[str, Any]) -> Result:
    result = Result(**kept)
    result.faults = _faults(kept["faults"])
    result.errors = {part: Error(**error) for part, error in kept["errors"].items()}
    result.replies = {
        part: Reply(Outcome(reply["kind"]), reply["words"], reply["cause"])
        for part, reply in kept["replies"].items()
    }
    return result


def _faults(kept: list[dict[str, Any]]) -> list[Fault]:
    return [Fault(Kind[fault["kind"]], fault["facts"]) for fault in kept]
