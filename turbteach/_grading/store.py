"""What ``grade`` keeps in ``store/``, for ``mark`` and for its own next run."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from turbteach._grading.blocks import Block
from turbteach._grading.scoring import Result
from turbteach._notebooks.whole_files import write_whole

FOLDER = "store"
_FORMAT = 2


@dataclass
class Part:
    name: str
    points: float
    is_written: bool
    question: str = ""
    scheme: list[Block] = field(default_factory=list)
    is_faulty: bool = False  #: the master's own solution fails its test


@dataclass(eq=False)
class Student:
    key: str
    name: str
    platform: str
    platform_id: str
    is_late: bool
    file: str
    known_as: str
    result: Result
    notes: list[str] = field(default_factory=list)
    other_files: list[str] = field(default_factory=list)
    #: The written answers, in a folder that was graded before there was a store.
    texts: dict[str, str] = field(default_factory=dict)

    @property
    def label(self) -> str:
        return self.name + f" ({self.platform_id})" * (self.platform_id not in ("", self.name))


@dataclass
class Classroom:
    set_name: str
    parts: list[Part]
    students: list[Student]


def keep_aside(path: Path, data: bytes) -> Path:
    """Save what ``path`` held, as ``grades-earlier-1.csv`` or the like."""
    number = 1
    while (spare := path.with_stem(f"{path.stem}-earlier-{number}")).exists():
        number += 1
    write_whole(spare, data)
    return spare


def keep_run(out: Path, result: Result, blocks: list[Block], seconds: int) -> None:
    run = {"seconds": seconds, "result": asdict(result), "blocks": list(map(asdict, blocks))}
    write_whole(_run_path(out, result.stored_as), json.dumps(run).encode())


def result(out: Path, name: str, seconds: int) -> Result | None:
    """A stored run, if this time limit would give the same."""
    if not (run := _run(out, name)):
        return None
    was_cut_short = any("time limit" in fault for fault in run["result"]["faults"])
    is_valid = seconds == run["seconds"] or (seconds > run["seconds"] and not was_cut_short)
    return Result(**run["result"]) if is_valid else None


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
    write_whole(
        out / FOLDER / "class.json", json.dumps({"format": _FORMAT, **asdict(room)}).encode()
    )


def classroom(out: Path) -> Classroom | None:
    path = out / FOLDER / "class.json"
    if not path.exists():
        return None
    try:
        kept = json.loads(path.read_bytes())
        if kept["format"] > _FORMAT:
            raise ValueError
        parts = [Part(**p | {"scheme": [Block(**b) for b in p["scheme"]]}) for p in kept["parts"]]
        students = [Student(**s | {"result": Result(**s["result"])}) for s in kept["students"]]
    except (ValueError, KeyError, TypeError):
        raise ValueError(
            f"{path} is damaged, or from a later turbteach; delete it and grade again, which keeps "
            "your marks"
        ) from None
    return Classroom(kept["set_name"], parts, students)
