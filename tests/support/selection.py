"""The tests of a single lesson or problem set, for ``pytest --lesson`` and ``pytest --set``."""

from pathlib import Path

import pytest

from support import ROOT

_FOLDERS = {"lesson": ["notebooks"], "set": ["solutions", "exercises"]}


def notebooks(config: pytest.Config) -> set[Path]:
    """What the options name, by its number, its name or its path. With neither, it is empty."""
    chosen: set[Path] = set()
    for option, folders in _FOLDERS.items():
        if (given := config.getoption(option)) is None:
            continue
        known = sorted((ROOT / folders[0]).glob("*.ipynb"))
        name = Path(given).stem.zfill(2)
        found = [path.name for path in known if name in (path.stem, path.stem.partition("-")[0])]
        if len(found) != 1:
            names = ", ".join(path.stem for path in known)
            raise pytest.UsageError(f"--{option} {given} must name one of these: {names}")
        chosen.update(ROOT / folder / found[0] for folder in folders)
    return chosen


def is_about(test: pytest.Item, chosen: set[Path]) -> bool:
    """Whether it is a cell of one of the notebooks, or takes one as a parameter.

    Tests in a browser are left out, since some of them build the whole site first.
    """
    if "browser" in getattr(test, "fixturenames", ()):
        return False
    parameters = test.callspec.params.values() if hasattr(test, "callspec") else ()
    return any(isinstance(path, Path) and path in chosen for path in (test.path, *parameters))
