"""Writing a file so that a crash leaves either the old one or the new one."""

import contextlib
import os
import threading
from collections.abc import Iterator
from pathlib import Path


def write_whole(path: Path, data: bytes) -> None:
    path = path.resolve()  # it may be a link into a shared folder
    with _drafted(path, data) as draft:
        draft.replace(path)


def write_new(path: Path, data: bytes) -> bool:
    """As ``write_whole``, unless there is something at the path. Return whether it was written."""
    if os.path.lexists(path):
        return False
    with _drafted(path, data) as draft:
        try:
            os.link(draft, path)  # this fails rather than overwrite, even in a race
        except OSError:
            if os.path.lexists(path):
                return False
            draft.replace(path)  # some drives have no hard links
    return True


def copy_whole(source: str | Path, target: str | Path) -> None:
    write_whole(Path(target), Path(source).read_bytes())


def is_cut_short(path: Path, data: bytes) -> bool:
    """Whether the file is only the start of ``data``, and so holds nobody's work."""
    if path.is_symlink() or not path.is_file() or path.stat().st_size >= len(data):
        return False
    return data.startswith(path.read_bytes())


@contextlib.contextmanager
def _drafted(path: Path, data: bytes) -> Iterator[Path]:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name[:40]}.{os.getpid()}-{threading.get_ident()}")
    try:
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        yield draft
    except PermissionError:
        holder = "a spreadsheet" if path.suffix == ".csv" else "another program"
        raise ValueError(
            f"{path} cannot be written; is it open in {holder}, or is its folder read-only?"
        ) from None
    except OSError as error:  # a full disk names no file, and otherwise it would be the draft
        raise OSError(error.errno, error.strerror or str(error), str(path)) from None
    finally:
        draft.unlink(missing_ok=True)
