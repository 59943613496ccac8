"""Finding the course's notebooks, and copying them to a folder of the student's own."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from turbteach._commands import versions
from turbteach._inputs.notebook_files import course_home

FIRST_LESSON = "notebooks/00-start-here.ipynb"


def master(number: str, folder: Path | None = None) -> Path:
    """The master of a problem set, by its number."""
    masters = sorted((folder or course_home() / "solutions").glob("[0-9][0-9]-*.ipynb"))
    for path in masters:
        if number.zfill(2) in (path.name[:2], path.stem, path.name):
            return path
    numbers = ", ".join(path.name[:2] for path in masters)
    raise ValueError(f"there is no problem set {number!r}; the sets are {numbers or 'missing'}")


def files(folders: list[str]) -> Iterator[Path]:
    for folder in folders:
        for path in sorted((course_home() / folder).rglob("*")):
            relative = path.relative_to(course_home())
            if path.is_file() and not any(p.startswith((".", "__")) for p in relative.parts):
                yield relative


def copy(destination: Path, folders: list[str]) -> tuple[list[Path], list[Path]]:
    """Copy what is missing, and return the files copied and those kept as they were."""
    if destination.exists() and not destination.is_dir():
        raise ValueError(f"{destination} is a file, not a folder")
    copied, kept = [], []
    for relative in files(folders):
        if copy_new(relative, destination / relative):
            versions.record(destination, relative)
            copied.append(relative)
        else:
            kept.append(relative)
    return copied, kept


def copy_new(relative: Path, target: Path) -> bool:
    """Copy one of the course's files, unless there is something at the target."""
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        new_file = target.open("xb")  # fails rather than overwrite, even in a race
    except FileExistsError:
        return False
    try:
        with new_file, (course_home() / relative).open("rb") as original:
            shutil.copyfileobj(original, new_file)
    except BaseException:
        target.unlink()  # or the next run would keep half a file
        raise
    return True
