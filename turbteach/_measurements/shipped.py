"""The small tables of published figures that ship with the course."""

from pathlib import Path

from turbteach._inputs.arguments import require_choice

_FOLDER = Path(__file__).parents[1] / "data"


def data_file(name: str) -> Path:
    """The path of a table that ships with the course. ``README.md`` credits and describes them.

    >>> data_file("published-ducts.csv").is_file()
    True
    """
    require_choice("name", name, sorted(path.name for path in _FOLDER.glob("*.*")))
    return _FOLDER / name
