"""Running a notebook's cells in this process, which is quicker than starting a kernel."""

import contextlib
import io
from typing import Any


def run(source: str, names: dict[str, Any]) -> str:
    """What a cell prints, with each of the checker's replies on one line."""
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        exec(source, names)
    return printed.getvalue().replace("\n  ", " ")
