"""Telling which version of a notebook a student has, and whether they have edited it.

Each folder of a copy lists the fingerprints of what was put there. The first copies had no list,
so their fingerprints ship with the package.
"""

import functools
import hashlib
import json
from pathlib import Path

from turbteach._notebooks import course
from turbteach._notebooks.notebook_files import parse_json
from turbteach._notebooks.whole_files import write_whole

RECORD = ".turbteach.json"
EARLIER = Path(__file__).with_name("earlier-versions.json")


def fingerprint(data: bytes) -> str:
    """A digest of the cells' text, then one of their slide types. Running and saving alter neither."""
    try:
        cells = [(cell, "".join(cell["source"])) for cell in parse_json(data)["cells"]]
        # Shift-Enter in the last cell adds an empty one.
        cells = [(cell, source) for cell, source in cells if source.strip()]
        text = [(cell["cell_type"], source.strip().splitlines()) for cell, source in cells]
        slides = [c.get("metadata", {}).get("slideshow", {}).get("slide_type") for c, _ in cells]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return _digest(data)
    of_text = _digest(json.dumps(text).encode())
    return of_text + _digest(json.dumps(slides).encode()) if any(slides) else of_text


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:12]


def current(relative: Path) -> str:
    return fingerprint((course.HOME / relative).read_bytes())


def is_among(path: Path, fingerprints: list[str]) -> bool:
    """A file that has lost all its slide types, as some editors leave it, counts by its text."""
    try:
        found = fingerprint(path.read_bytes())
    except OSError:
        return False
    return any(known.startswith(found) for known in fingerprints)


def is_unedited(path: Path, copy: Path, relative: Path) -> bool:
    """Whether the file is some version of the course's ``relative``, as it was handed out."""
    known = given(copy, relative) + _earlier().get(relative.as_posix(), [])
    return not path.is_symlink() and is_among(path, known)


def given(copy: Path, relative: Path) -> list[str]:
    return _read((copy / relative).with_name(RECORD)).get(relative.name, [])


def record(copy: Path, relative: Path) -> None:
    path = (copy / relative).with_name(RECORD)
    entries = _read(path)
    entries[relative.name] = sorted({*entries.get(relative.name, []), current(relative)})
    write_whole(path, json.dumps(entries, indent=1).encode())


@functools.cache
def _earlier() -> dict[str, list[str]]:
    return json.loads(EARLIER.read_bytes())


def _read(path: Path) -> dict[str, list[str]]:
    """Without its list a notebook may seem edited, which is the safe mistake."""
    try:
        return {name: list(map(str, each)) for name, each in parse_json(path.read_bytes()).items()}
    except (OSError, ValueError, TypeError, AttributeError):
        return {}
