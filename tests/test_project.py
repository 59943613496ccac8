"""The files around the code stay in step with it."""

import json
import re
import tomllib

import nbformat
import pytest
import yaml

from support import ROOT, doc_tables

COURSE_FOLDERS = {"notebooks", "exercises"}
PAGES = [
    ROOT / "README.md",
    *sorted((ROOT / "docs").glob("*.md")),
    *sorted(path for folder in COURSE_FOLDERS for path in (ROOT / folder).glob("*.ipynb")),
]


def test_the_conda_environment_matches_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    *conda, from_pip = yaml.safe_load((ROOT / "environment.yml").read_bytes())["dependencies"]
    expected = [f"python{project['requires-python']}", "pip", *project["dependencies"]]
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
    "page", sorted(ROOT.glob("[nes]*s/*.ipynb")), ids=lambda p: f"{p.parent.name}/{p.stem}"
)
def test_links_to_cells_lead_somewhere(page):
    text = "\n".join(cell.source for cell in nbformat.read(page, 4).cells)
    for file, fragment in set(re.findall(r"\]\(([^)#:\s]*)#([^)]*)\)", text)):
        cells = json.loads((page.parent / (file or page.name)).read_bytes())["cells"]
        assert fragment in {f"cell-id={cell['id']}" for cell in cells}, f"{file}#{fragment}"


@pytest.mark.parametrize(
    ("name", "tables"), [("accuracy.md", 7), ("real-tubes.md", 3), ("sources.md", 3)]
)
def test_every_computed_figure_in_the_docs_is_current(name, tables):
    page = (ROOT / "docs" / name).read_text(encoding="utf-8")
    assert page.count("<!-- table:") == tables
    assert page == doc_tables.filled(page), "run: python tools/doc_tables.py"


@pytest.mark.parametrize(
    "lesson", sorted((ROOT / "notebooks").glob("[0-9]*.ipynb"))[1:], ids=lambda p: p.stem
)
def test_each_lesson_links_to_its_problem_set(lesson):
    assert f"(../exercises/{lesson.name})" in lesson.read_text(encoding="utf-8")
