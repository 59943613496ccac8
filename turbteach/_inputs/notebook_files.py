"""Reading a notebook that a user names."""

from pathlib import Path
from typing import Any


def read_notebook(path: Path) -> Any:
    import nbformat

    data = path.read_bytes()
    try:
        return nbformat.reads(data.decode("utf-8-sig"), as_version=4)
    except Exception as error:  # nbformat raises whatever the bad structure happens to cause
        raise ValueError(f"{path} is not a readable notebook ({error})") from None
