"""Copying the course to a folder of the student's own."""

from collections.abc import Iterator
from pathlib import Path

from turbteach._commands import versions
from turbteach._notebooks import course
from turbteach._notebooks.whole_files import is_cut_short, write_new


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
    copied: list[Path] = []
    kept: list[Path] = []
    for relative in files(folders):
        target = destination / relative
        is_copied = copy_new(relative, target)
        (copied if is_copied else kept).append(relative)
        # A run that was killed may have copied the file, and not yet recorded it.
        newest = versions.current(relative)
        is_recorded = newest in versions.given(destination, relative)
        if is_copied or (not is_recorded and versions.is_among(target, [newest])):
            versions.record(destination, relative)
    return copied, kept


def copy_new(relative: Path, target: Path) -> bool:
    """Copy one of the course's files, unless there is something at the target."""
    return write_new(target, (course.HOME / relative).read_bytes())


def remove_half_copied(destination: Path, folders: list[str]) -> None:
    """Earlier releases could leave the start of a file, if they were killed as they copied it."""
    for relative in files(folders):
        if is_cut_short(destination / relative, (course.HOME / relative).read_bytes()):
            (destination / relative).unlink()
