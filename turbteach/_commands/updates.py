"""Bringing a copy of the course up to date, without touching what its owner has edited."""

import itertools
from collections.abc import Iterator
from pathlib import Path

from turbteach._commands import copying, versions
from turbteach._notebooks import course
from turbteach._notebooks.whole_files import write_whole


def folders_in(copy: Path) -> list[str]:
    return copying.folders(with_solutions=(copy / "solutions").is_dir())


def find_copy(folder: Path | None) -> Path:
    places = [folder] if folder else [Path("turbteach-course"), Path(), Path("..")]
    for place in places:
        is_ours = place.resolve() == course.HOME
        if not is_ours and any(
            (place / file).exists() for file in copying.files(folders_in(place))
        ):
            return place
    raise ValueError(
        f"there is no copy of the course in {places[0]}; name your folder, or make one with "
        "'turbteach init'"
    )


def waiting(copy: Path) -> list[Path]:
    """The course's files that this copy has, in an older version only."""
    return [
        relative
        for relative in copying.files(folders_in(copy))
        if (copy / relative).exists() and _is_behind(copy, relative)
    ]


def _is_behind(copy: Path, relative: Path) -> bool:
    newest = versions.current(relative)
    if versions.is_among(copy / relative, [newest]):
        return False
    was_given = newest in versions.given(copy, relative)
    return not was_given or versions.is_unedited(copy / relative, copy, relative)


def deliver(copy: Path, relative: Path) -> Path:
    """Put the new version in the old one's place, or beside it if that is edited. Return where."""
    for place in _places(copy / relative):
        if versions.is_unedited(place, copy, relative):
            write_whole(place, (course.HOME / relative).read_bytes())
            break
        if copying.copy_new(relative, place):
            break
    versions.record(copy, relative)
    return place


def _places(path: Path) -> Iterator[Path]:
    yield path
    yield path.with_stem(f"{path.stem}-new")
    yield from (path.with_stem(f"{path.stem}-new-{number}") for number in itertools.count(2))
