"""Finding the course's notebooks, and reading one that a user names."""

import json
from pathlib import Path
from typing import Any


def course_home() -> Path:
    """The folder that holds ``notebooks/``: inside the package, or beside it in a clone."""
    package = Path(__file__).resolve().parents[1]
    return package / "_shipped" if (package / "_shipped").is_dir() else package.parent


def parse_json(data: bytes) -> Any:
    try:
        return json.loads(data)  # which detects UTF-8, with or without a mark, and UTF-16
    except UnicodeDecodeError:
        return json.loads(data.decode("cp1252", errors="replace"))


def read_notebook(path: Path) -> Any:
    import nbformat

    data = path.read_bytes()
    try:
        return nbformat.reads(data.decode("utf-8-sig"), as_version=4)
    except Exception as error:  # nbformat raises whatever the bad structure happens to cause
        raise ValueError(f"{path} is not a readable notebook ({error})") from None
