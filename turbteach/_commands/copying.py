"""Copying the course to a folder of the student's own."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from turbteach._commands import versions
from turbteach._notebooks import course


def folders(with_solutions: bool) -> list[str]:
    return ["notebooks", "exercises", "solutions"] if with_solutions else ["notebooks", "exercises"]


def files(folders: list[str]) -> Iterator[Path]:
    for folder in folders:
        for path in sorted((course.HOME / folder).rglob("*")):
            relative = path.relative_to(course.HOME)
            is_hidden = any(part.startswith((".", "__")) for part in relative.parts)
            if path.is_file() and not is_hidden and not relative.is_relative_to(course.KEYS):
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
        with new_file, (course.HOME / relative).open("rb") as original:
            shutil.copyfileobj(original, new_file)
    except BaseException:
        target.unlink()  # or the next run would keep half a file
        raise
    return True
