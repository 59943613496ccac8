"""Writing a file so that a crash leaves either the old one or the new one."""

import os
import threading
from pathlib import Path


def write_whole(path: Path, data: bytes) -> None:
    path = path.resolve()  # it may be a link into a shared folder
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}-{threading.get_ident()}")
    try:
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except PermissionError:
        holder = "a spreadsheet" if path.suffix == ".csv" else "another program"
        raise ValueError(f"{path} cannot be written; is it open in {holder}?") from None
    finally:
        draft.unlink(missing_ok=True)
