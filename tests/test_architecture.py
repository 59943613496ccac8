"""Imports point one way, and no module reaches for another's underscore names."""

import ast
import graphlib
from pathlib import Path

import pytest

from support import ROOT

PACKAGE = ROOT / "turbteach"
#: From the ground up. A module or a folder may import only those that come before it.
ORDER = [
    *["_inputs", "_formulas", "_numerics"],
    *["blending", "flow", "friction", "turbulent_prandtl"],
    "_solver",
    *["limits", "analogies", "refit", "correlations", "corrections"],
    *["p_function", "ducts", "flat_plate", "entrance"],
    *["_methods", "_measurements", "_equipment", "__init__"],
    *["_notebooks", "lesson", "homework", "_grading", "_publishing", "_commands", "__main__"],
]
SOURCES = sorted(PACKAGE.rglob("*.py"))
every_module = pytest.mark.parametrize(
    "path", SOURCES, ids=lambda path: path.relative_to(PACKAGE).as_posix()
)


def is_module(dotted):
    path = ROOT.joinpath(*dotted.split("."))
    return path.is_dir() or path.with_suffix(".py").is_file()


def bindings(tree):
    """Each name that an import from the package binds, and the dotted path that it stands for."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert not getattr(node, "level", 0), "imports are absolute"
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for alias in node.names:
                if (prefix + alias.name).split(".")[0] == "turbteach":
                    yield alias.asname or alias.name, prefix + alias.name


def imported_modules(source):
    paths = (dotted for _, dotted in bindings(ast.parse(source)))
    return {dotted if is_module(dotted) else dotted.rpartition(".")[0] for dotted in paths}


def underscore_names(source):
    tree = ast.parse(source)
    bound = dict(bindings(tree))
    used = list(bound.values())
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute):
            head, _, rest = ast.unparse(node).partition(".")
            used += [f"{bound[head]}.{rest}"] if head in bound else []
    reaches = (dotted.rpartition(".") for dotted in used if not is_module(dotted))
    return {
        f"{owner}.{name}"
        for owner, _, name in reaches
        if is_module(owner) and name.startswith("_") and not name.endswith("__")
    }


def test_everything_at_the_top_has_its_place():
    assert {Path(path.relative_to(PACKAGE).parts[0]).stem for path in SOURCES} == set(ORDER)


@every_module
def test_imports_point_down(path):
    own = Path(path.relative_to(PACKAGE).parts[0]).stem
    for module in imported_modules(path.read_text(encoding="utf-8")):
        theirs = f"{module}.__init__".split(".")[1]
        assert ORDER.index(theirs) <= ORDER.index(own), f"{own} stands below {module}"


def test_no_folder_has_a_cycle_inside_it():
    graph = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): (
            imported_modules(path.read_text(encoding="utf-8"))
        )
        for path in SOURCES
    }
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) == len(SOURCES)


@every_module
def test_no_module_reaches_for_anothers_underscore_names(path):
    assert not underscore_names(path.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "source",
    [
        "from turbteach.flow import _x",
        "from turbteach import flow as f\nf._x",
        "import turbteach as tt\ntt.flow._x(1)",
        "def late():\n    from turbteach import flow\n    return flow._x",
    ],
)
def test_a_reach_is_found_however_it_is_spelled(source):
    assert underscore_names(source) == {"turbteach.flow._x"}
