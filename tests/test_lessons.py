"""What nbval cannot see: explorers in motion, links, and the state of the saved files."""

import re

import nbformat
import pytest
from conftest import ROOT

from turbteach import lesson

LESSONS = sorted((ROOT / "notebooks").glob("*.ipynb"))
every_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


def settings_of(control):
    if hasattr(control, "options"):
        return [option[1] if isinstance(option, tuple) else option for option in control.options]
    if hasattr(control, "base"):
        return [control.base**control.min, control.base**control.max]
    return [control.min, control.max] if hasattr(control, "min") else [False, True]


def drive(explorer, controls):
    """Visit every combination of the controls' ends, and return the pictures seen."""
    if not controls:
        assert not re.search(r"\b(nan|inf)\b", explorer._words), explorer._words
        return {explorer._picture.value}
    seen = set()
    for setting in settings_of(controls[0]):
        controls[0].value = setting
        seen |= drive(explorer, controls[1:])
    return seen


@every_lesson
def test_every_control_goes_to_both_ends(path, monkeypatch):
    explorers = []

    class Recorded(lesson.Explorer):
        def __init__(self, *args, **controls):
            super().__init__(*args, **controls)
            explorers.append((self, self._picture.value))

    monkeypatch.setattr(lesson, "Explorer", Recorded)
    monkeypatch.setattr(lesson, "show", lambda *_: None)
    monkeypatch.setattr(lesson, "sketch", lambda *_: None)
    namespace = {}
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "code":
            exec(cell.source, namespace)

    assert explorers
    for explorer, opening in explorers:
        explorer._redraw()
        assert explorer._picture.value == opening, "a later cell rebinds a name that it uses"
        controls = list(explorer._controls.values())
        assert 2 <= len(controls) <= 4
        assert len(drive(explorer, controls)) > len(controls)


@every_lesson
def test_the_saved_file_reads_well_without_a_kernel(path):
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    text = path.read_text(encoding="utf-8")
    assert len(text) < 1e6
    assert "application/vnd.jupyter.widget" not in text
    assert "nbval" not in text.lower(), "no cell may be exempt"
    assert all("slideshow" in cell.metadata for cell in notebook.cells)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for output in (output for cell in code for output in cell.outputs):
        assert output.get("name") != "stderr"
        if "image/png" in output.get("data", {}):
            assert output.metadata["image/png"]["alt"]
