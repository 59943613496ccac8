"""The caches of pictures and of graded runs each notice the changes that matter to them."""

import shutil

import pytest

from support import ROOT
from turbteach._notebooks import course, installed
from turbteach.homework import Sheet, _key_files

FILES = [
    "turbteach/friction.py",
    "turbteach/data/heat-simulations.csv",
    "turbteach/lesson/_sketches_of_flow.py",
    "turbteach/_commands/cli.py",
    "solutions/keys/set_01.py",
]


@pytest.fixture
def home(tmp_path, monkeypatch):
    for name in FILES:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(ROOT / name, tmp_path / name)
    monkeypatch.setattr(course, "HOME", tmp_path)
    monkeypatch.setattr(course, "PACKAGE", tmp_path / "turbteach")
    return tmp_path


@pytest.mark.parametrize(
    ("file", "old", "new", "redraws"),
    [
        pytest.param(FILES[0], '"""', '"""More words.\n\n', False, id="a module's docstring"),
        pytest.param(
            FILES[0], '    """', '    """More words. ', False, id="a function's docstring"
        ),
        pytest.param(FILES[0], "\nimport", "\n# A comment.\nimport", False, id="a comment"),
        pytest.param(FILES[0], "return ", "return 2 * ", True, id="a formula"),
        pytest.param(FILES[1], "1", "2", True, id="the data"),
        pytest.param(FILES[2], "A heated pipe", "A hot pipe", True, id="a sketch's alt text"),
        pytest.param(FILES[3], "return 1", "return 2", False, id="the command line"),
        pytest.param(FILES[4], "977.8", "850", False, id="a key"),
    ],
)
def test_every_edit_regrades_but_only_some_redraw(home, file, old, new, redraws):
    pictures, marks = installed.for_pictures(), installed.for_marks()
    text = (home / file).read_text(encoding="utf-8")
    (home / file).write_text(text.replace(old, new, 1), encoding="utf-8")
    assert installed.for_marks() != marks
    assert (installed.for_pictures() != pictures) == redraws


def test_an_install_without_its_keys_says_so(home):
    shutil.rmtree(home / "solutions")
    _key_files.load.cache_clear()
    with pytest.raises(FileNotFoundError, match="keys are missing"):
        Sheet("01")
    assert Sheet("midterm").draw("x", 1, 1, 1) == 1
