"""The releases that we have promised to keep working, and what has changed since on purpose."""

import fnmatch
import io
import json
import subprocess
import tempfile
import tomllib
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from support import ROOT

#: The commit of each version of the stored formats.
RELEASES = {"version-1": "64c10bf", "version-2": "83429a2"}
RECORDS = ROOT / "tests" / "release"
ON_PURPOSE = RECORDS / "changed-on-purpose.toml"


class PrintedChange(NamedTuple):
    notebooks: str
    reason: str
    gained: Sequence[str] = ()
    lost: Sequence[str] = ()

    def covers(self, notebook: str, line: str, is_gained: bool) -> bool:
        starts = tuple(self.gained if is_gained else self.lost)
        return fnmatch.fnmatchcase(notebook, self.notebooks) and line.startswith(starts)


class DefaultChange(NamedTuple):
    name: str
    parameter: str
    was: str
    now: str
    reason: str


class OnPurpose(NamedTuple):
    printed: list[PrintedChange]
    defaults: list[DefaultChange]


def changed_on_purpose(path: Path = ON_PURPOSE) -> OnPurpose:
    listed = tomllib.loads(path.read_text(encoding="utf-8"))
    try:
        printed = [PrintedChange(**entry) for entry in listed.pop("printed", [])]
        defaults = [DefaultChange(**entry) for entry in listed.pop("default", [])]
    except TypeError as error:
        raise ValueError(f"{path.name} has an entry with a wrong or missing key: {error}") from None
    if listed:
        raise ValueError(f"{path.name} holds only 'printed' and 'default', not {', '.join(listed)}")
    if not all(change.reason.strip() for change in (*printed, *defaults)):
        raise ValueError(f"every entry of {path.name} needs its reason")
    for starts in (starts for change in printed for starts in (change.gained, change.lost)):
        if isinstance(starts, str) or not all(start.strip() for start in starts):
            raise ValueError(f"in {path.name}, {starts!r} must list how some lines start")
    return OnPurpose(printed, defaults)


def recorded(version: str, name: str) -> Any:
    return json.loads((RECORDS / version / f"{name}.json").read_text(encoding="utf-8"))


@contextmanager
def checked_out(commit: str, *folders: str) -> Iterator[Path]:
    archive = subprocess.check_output(
        ["git", "archive", "--format=zip", commit, *folders], cwd=ROOT
    )
    with tempfile.TemporaryDirectory() as scratch:
        zipfile.ZipFile(io.BytesIO(archive)).extractall(scratch)
        yield Path(scratch)
