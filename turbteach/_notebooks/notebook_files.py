"""Reading a notebook, as an editor may have saved it."""

import json
from pathlib import Path
from typing import Any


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
