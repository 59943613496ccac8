"""The files around the code stay in step with it."""

import json
import re
import tomllib

import nbformat
import pytest
import yaml
from packaging.specifiers import SpecifierSet

from support import ROOT, doc_tables
from support.lessons import EXERCISES, MASTERS, NOTEBOOKS
from turbteach._notebooks import course

COURSE_FOLDERS = {"notebooks", "exercises"}
PAGES = [*doc_tables.PAGES, *NOTEBOOKS, *EXERCISES]


def test_the_conda_environment_matches_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    *conda, from_pip = yaml.safe_load((ROOT / "environment.yml").read_bytes())["dependencies"]
    pinned = re.fullmatch(r"python=(3\.\d+)", conda.pop(0))  # the only form that Binder reads
    assert pinned[1] in SpecifierSet(project["requires-python"])
    expected = ["pip", *project["dependencies"]]
    left_to_pip = ("CoolProp", "jupyterlab-deck")
    assert sorted(conda) == sorted(name for name in expected if not name.startswith(left_to_pip))
    assert from_pip == {"pip": ["--editable ."]}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: f"{page.parent.name}/{page.name}")
def test_links_lead_somewhere(page):
    if page.suffix == ".ipynb":
        cells = nbformat.read(page, 4).cells
        text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    else:
        text = page.read_text(encoding="utf-8")
    for link in re.findall(r"\]\(([^)#:\s]+\.\w+)(?:#[^)]*)?\)", text):
        target = (page.parent / link).resolve()
        assert target.exists(), link
        if page.suffix == ".ipynb":
            assert target.parent.name in COURSE_FOLDERS, f"{link} is not in a student's copy"


@pytest.mark.parametrize(
    "page", NOTEBOOKS + EXERCISES + MASTERS, ids=lambda p: f"{p.parent.name}/{p.stem}"
)
def test_links_to_cells_lead_somewhere(page):
    text = "\n".join(cell.source for cell in nbformat.read(page, 4).cells)
    for file, fragment in set(re.findall(r"\]\(([^)#:\s]*)#([^)]*)\)", text)):
        cells = json.loads((page.parent / (file or page.name)).read_bytes())["cells"]
        assert fragment in {f"cell-id={cell['id']}" for cell in cells}, f"{file}#{fragment}"


@pytest.mark.parametrize("path", doc_tables.PAGES, ids=lambda path: path.name)
def test_every_computed_figure_in_the_docs_is_current(path):
    page = path.read_text(encoding="utf-8")
    assert page == doc_tables.filled(page), "run: python tools/doc_tables.py"


def test_every_computed_table_stands_once_in_the_docs():
    pages = "".join(path.read_text(encoding="utf-8") for path in doc_tables.PAGES)
    assert sorted(name for name, _ in doc_tables.MARKED.findall(pages)) == sorted(doc_tables.TABLES)


def test_the_manifest_lists_every_notebook_once():
    assert sorted(course.manifest().lessons) == sorted(ROOT.glob("notebooks/*.ipynb"))


def test_every_master_has_its_keys_and_its_exercise():
    assert list(course.key_files()) == [path.name[:2] for path in MASTERS]
    assert [path.name for path in EXERCISES] == [path.name for path in MASTERS]


@pytest.mark.parametrize("path", MASTERS, ids=lambda path: path.stem)
def test_each_lesson_links_to_its_problem_set(path):
    lesson = (ROOT / "notebooks" / path.name).read_text(encoding="utf-8")
    assert f"(../exercises/{path.name})" in lesson
