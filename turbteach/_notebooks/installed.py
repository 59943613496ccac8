"""What a notebook's run depends on besides its cells, so that a cache can tell when it is stale."""

import ast
import hashlib
import importlib.metadata
from collections.abc import Iterable
from pathlib import Path

from turbteach._notebooks import course

#: No lesson runs the code in these folders.
_NOT_IN_LESSONS = ("_commands", "_grading", "_shipped")


def for_marks() -> str:
    """It changes with any byte of the package or the keys, since a stale mark would do harm."""
    files = [*_sources(leave_out=("_shipped",)), *course.key_files().values()]
    return _digest(path.read_bytes() for path in files)


def for_pictures() -> str:
    """It ignores comments and docstrings, since the pictures take minutes to draw again."""
    return _digest(map(_what_it_does, _sources(leave_out=_NOT_IN_LESSONS)))


def _sources(leave_out: tuple[str, ...]) -> list[Path]:
    paths = sorted(course.PACKAGE.rglob("*.py"))
    return [path for path in paths if path.relative_to(course.PACKAGE).parts[0] not in leave_out]


def _what_it_does(path: Path) -> bytes:
    tree = ast.parse(path.read_bytes())
    for node in ast.walk(tree):
        if not isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            continue
        # A sketch's docstring is its alt text, and so is part of the picture.
        is_a_sketch = isinstance(node, ast.FunctionDef) and path.name.startswith("_sketches_of_")
        if ast.get_docstring(node) is not None and not is_a_sketch:
            del node.body[0]
    return ast.dump(tree).encode()


def _digest(code: Iterable[bytes]) -> str:
    tables = [*course.PACKAGE.glob("data/*.csv"), *course.PACKAGE.glob("data/simulation/*.npz")]
    data = [path.read_bytes() for path in sorted(tables)]
    libraries = sorted({f"{d.name} {d.version}" for d in importlib.metadata.distributions()})
    return hashlib.sha256(b"\0".join([*code, *data, ascii(libraries).encode()])).hexdigest()
