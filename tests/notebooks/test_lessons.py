"""What nbval cannot see: explorers in motion, typeset equations, and the saved files."""

import functools
import re

import nbformat
import pytest
import sympy

import turbteach as tt
from support import ROOT, equations, proofs
from support.lessons import DECKS, EXERCISES, LESSONS, MASTERS, NOTEBOOKS, slides_of
from turbteach import lesson
from turbteach._publishing import pictures, stops

SETS = MASTERS + EXERCISES
SYMPY_ONLY = set(dir(sympy.Expr)) - set(dir(str)) - set(dir(list)) - {"round"}


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda p: f"{p.parent.name}/{p.stem}")


def cells(path, kind):
    return [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == kind]


def visible_code(path):
    shown = [c for c in cells(path, "code") if "hide-input" not in c.metadata.get("tags", [])]
    return "\n".join(cell.source for cell in shown)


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


@functools.cache
def run(path):
    """A notebook's names once it has run, and its explorers with their opening pictures."""
    names, explorers = {}, []

    class Recorded(lesson.Explorer):
        def __init__(self, *args, **controls):
            super().__init__(*args, **controls)
            explorers.append((self, self._picture.value))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(lesson, "Explorer", Recorded)
        patch.setattr(lesson, "show", lambda *_: None)
        patch.setattr(lesson, "sketch", lambda *_: None)
        for cell in cells(path, "code"):
            exec(cell.source, names)
    return names, explorers


@pytest.mark.full
@each(DECKS)
def test_every_control_goes_to_both_ends(path):
    _, explorers = run(path)
    assert explorers
    for explorer, opening in explorers:
        explorer._redraw()
        assert explorer._picture.value == opening, "a later cell rebinds a name that it uses"
        controls = list(explorer._controls.values())
        assert 2 <= len(controls) <= 4
        start = [control.value for control in controls]
        assert len(drive(explorer, controls)) > len(controls)
        for control, value in zip(controls, start, strict=True):
            control.value = value


@each(DECKS)
def test_a_published_explorer_stops_wherever_the_lesson_says_to_go(path):
    notebook = nbformat.read(path, 4)
    places = [at for at, cell in enumerate(notebook.cells) if "lesson.Explorer(" in cell.source]
    for at, (explorer, _), wanted in zip(places, run(path)[1], LESSONS[path].try_this, strict=True):
        try_this = pictures.try_this_after(notebook, at)
        sampled = stops.controls(explorer._controls, try_this)
        for name, values in wanted.items():
            assert set(values) <= set(sampled[name].values), name


@each(NOTEBOOKS)
def test_the_saved_file_reads_well_without_a_kernel(path):
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    text = path.read_text(encoding="utf-8")
    assert len(text) < 1e6
    assert "application/vnd.jupyter.widget" not in text
    assert "nbval" not in text.lower(), "no cell may be exempt"
    assert all(("slideshow" in cell.metadata) == (path in DECKS) for cell in notebook.cells)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for output in (output for cell in code for output in cell.outputs):
        assert output.get("name") != "stderr"
        if "image/png" in output.get("data", {}):
            assert output.metadata["image/png"]["alt"]


@pytest.fixture(scope="module")
def homes():
    return equations.homes()


@each(NOTEBOOKS)
def test_what_is_typeset_is_what_is_proved(path, homes):
    def lesson_names(number):
        return run(next(other for other in DECKS if other.name.startswith(number)))[0]

    names = {**run(path)[0], "lesson_names": lesson_names}
    faults = [
        f"{display.cell}: {fault}"
        for display in equations.displays(nbformat.read(path, 4))
        for fault in proofs.drift(display, names, homes.get(display.number, (None, None))[1])
    ]
    assert not faults, "\n".join(faults)


@each(NOTEBOOKS + SETS)
def test_every_cited_equation_is_displayed(path, homes):
    text = "\n".join(cell.source for cell in nbformat.read(path, 4).cells)
    missing = sorted(set(equations.cited(text)) - set(homes))
    assert not missing


@each(NOTEBOOKS + SETS)
def test_every_citation_links_to_its_display(path):
    stored = {cell.id: cell.source for cell in cells(path, "markdown")}
    assert stored == equations.linked(path, nbformat.read(path, 4)), "run tools/refresh.py"


@each(DECKS)
def test_each_option_of_a_question_has_a_reply_and_one_is_right(path):
    questions = [c.source for c in cells(path, "markdown") if re.match("#+ Question", c.source)]
    assert 3 <= len(questions) <= 4
    for question in questions:
        options = re.findall(r"<summary>([A-D])\. (.+?)</summary>\n\n(Right|No)\. \S", question)
        assert 3 <= len(options) == question.count("<details>")
        assert [verdict for *_, verdict in options].count("Right") == 1
        assert not any("$" in words for _, words, _ in options), "a site shows it as typed"


@each(DECKS)
def test_an_example_is_worked_by_hand(path):
    assert any(re.match("#+ Worked example", cell.source) for cell in cells(path, "markdown"))


@each(DECKS)
def test_visible_code_uses_only_what_the_primer_teaches(path):
    primer = visible_code(ROOT / "notebooks/primer-sympy.ipynb")
    code = visible_code(path)
    used = set(re.findall(r"\bsp\.\w+", code))
    used |= set(re.findall(r"\w+", " ".join(re.findall(r"from scipy\S* import (.*)", code))))
    used |= {f".{name}" for name in re.findall(r"(?<!\bnp)\.(\w+)\(", code) if name in SYMPY_ONLY}
    assert not {name for name in used if not re.search(rf"{re.escape(name)}\b", primer)}


def test_the_reference_gives_every_method_its_range():
    text = "\n".join(c.source for c in cells(ROOT / "notebooks/reference.ipynb", "markdown"))
    text = text.replace("a⁺", "a_plus").replace("the viscosity ratio", "viscosity_ratio")
    stated = dict(re.findall(r"Method `([\w-]+)`: (.+?)\.(?!\d)", text))
    assert stated == tt.methods()["range"].to_dict()


@each(DECKS)
def test_the_lecturers_guide_names_slides_that_exist(path):
    titles = [slide.lstrip("# ") for slide in slides_of(path)]
    for start in [LESSONS[path].second_lecture, *re.findall('"(.+?)"', LESSONS[path].reading)]:
        assert any(title.startswith(start) for title in titles), start
