"""Where the course's files are, and the order that ``course.toml`` gives them."""

import tomllib
from pathlib import Path
from typing import NamedTuple

PACKAGE = Path(__file__).resolve().parents[1]
#: The folder that holds ``notebooks/``. A wheel has it inside the package, and a clone beside it.
HOME = PACKAGE / "_shipped" if (PACKAGE / "_shipped").is_dir() else PACKAGE.parent
#: Inside ``HOME``. A student's copy never has this folder.
KEYS = Path("solutions", "keys")
#: Releases have shipped fewer sets, so a lecturer may have given one of these numbers to their own.
LATER_SETS = ("17",)


class Manifest(NamedTuple):
    title: str
    author: str
    parts: dict[str, list[Path]]  #: the lessons, by the title of their part

    @property
    def lessons(self) -> list[Path]:
        return [path for part in self.parts.values() for path in part]


def manifest() -> Manifest:
    listed = tomllib.loads((HOME / "course.toml").read_text(encoding="utf-8"))
    parts = {
        part["title"]: [HOME / "notebooks" / f"{lesson['name']}.ipynb" for lesson in part["lesson"]]
        for part in listed["part"]
    }
    return Manifest(listed["title"], listed["author"], parts)


def first_lesson() -> str:
    """Its path in a student's copy."""
    return manifest().lessons[0].relative_to(HOME).as_posix()


def shipped_masters() -> dict[str, Path]:
    """By the number of their set."""
    return {path.name[:2]: path for path in _masters_in(HOME / "solutions")}


def master(number: str, folder: Path | None = None) -> Path:
    """The master of a problem set, by its number or its name."""
    masters = _masters_in(folder or HOME / "solutions")
    if number in LATER_SETS:
        # An update may have put ours beside a lecturer's own, which had the number first.
        ours = shipped_masters()[number].stem
        masters.sort(key=lambda path: path.stem.startswith(ours))
    for path in masters:
        if number.zfill(2) in (path.name[:2], path.stem, path.name):
            return path
    numbers = ", ".join(path.name[:2] for path in masters)
    raise ValueError(f"there is no problem set {number!r}; the sets are {numbers or 'missing'}")


def _masters_in(folder: Path) -> list[Path]:
    return sorted(folder.glob("[0-9][0-9]-*.ipynb"))


def key_files() -> dict[str, Path]:
    """The file of each shipped set's keys, by the set's number."""
    files = sorted((HOME / KEYS).glob("set_*.py"))
    if not files:  # or every shipped set would pass for a lecturer's own, and check nothing
        raise FileNotFoundError(
            f"the problem sets' keys are missing from {HOME / KEYS}; install turbteach again"
        )
    return {path.stem.removeprefix("set_"): path for path in files}
