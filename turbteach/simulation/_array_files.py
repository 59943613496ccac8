"""The simulation's files, each of which is a set of named arrays."""

import io
import zipfile
from pathlib import Path
from typing import Any

import numpy as np

from turbteach._notebooks.whole_files import write_whole

FILE_FORMAT = 1


def write_arrays(path: Path, arrays: dict[str, Any]) -> None:
    packed = io.BytesIO()
    np.savez(packed, format=FILE_FORMAT, **arrays)
    write_whole(path, packed.getvalue())


def arrays_in(path: Path) -> dict[str, np.ndarray]:
    """There are none in a file that is damaged, or is of another kind."""
    data = io.BytesIO(path.read_bytes())
    try:
        arrays = dict(np.load(data))
    except (ValueError, TypeError, EOFError, zipfile.BadZipFile):
        return {}
    return arrays if "format" in arrays else {}


def read_arrays(path: Path, needing: str) -> dict[str, np.ndarray]:
    arrays = arrays_in(path)
    if needing not in arrays:
        raise ValueError(f"{path} is damaged, or is not the kind of file that is needed here.")
    if arrays["format"] > FILE_FORMAT:
        raise ValueError(f"{path} was written by a newer turbteach, so upgrade to read it.")
    return arrays
