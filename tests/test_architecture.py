"""Imports point one way, and no module reaches for another's underscore names."""

import ast
import graphlib
from collections import Counter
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
    *["_methods", "_measurements", "_equipment", "_notebooks", "simulation", "__init__"],
    *["lesson", "homework", "_grading", "_publishing", "_commands", "__main__"],
]
#: The same, inside ``_grading``.
GRADING = [
    *["__init__", "faults", "records", "second_format", "store"],
    *["masters", "intake", "running", "marks", "pages", "grade", "release"],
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


def test_a_step_of_grading_imports_only_from_the_steps_before_it():
    for path in (PACKAGE / "_grading").rglob("*.py"):
        own = Path(path.relative_to(PACKAGE).parts[1]).stem
        for module in imported_modules(path.read_text(encoding="utf-8")):
            if module.startswith("turbteach._grading."):
                assert GRADING.index(module.split(".")[2]) <= GRADING.index(own), (path, module)


def test_publishing_needs_nothing_of_grading():
    for path in (PACKAGE / "_publishing").rglob("*.py"):
        modules = imported_modules(path.read_text(encoding="utf-8"))
        assert not [module for module in modules if module.startswith("turbteach._grading")], path


def test_no_two_modules_or_shared_classes_have_one_name():
    names = Counter(path.name for path in SOURCES if path.stem != "__init__")
    for path in SOURCES:
        body = ast.parse(path.read_text(encoding="utf-8")).body
        names.update(n.name for n in body if isinstance(n, ast.ClassDef) and n.name[0] != "_")
    assert not [name for name, count in names.items() if count > 1]


def multiplied_by_a_condition(source):
    """Each line on which a list or a string is multiplied by something that is true or false."""

    def is_a_condition(node):
        if isinstance(node, ast.Compare | ast.BoolOp):
            return True
        last_name = ast.unparse(node).partition("(")[0].rpartition(".")[2]
        return last_name == "bool" or last_name.startswith(("is_", "has_", "not "))

    def is_a_sequence(node):
        is_text = isinstance(node, ast.Constant) and isinstance(node.value, str)
        return is_text or isinstance(node, ast.List | ast.ListComp | ast.Tuple | ast.JoinedStr)

    products = (
        node
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult)
    )
    return [
        node.lineno for node in products if is_a_sequence(node.left) and is_a_condition(node.right)
    ]


def test_a_choice_is_written_with_if():
    examples = "[a] * bool(a)\n's' * (n != 1)\nf'{a}' * a.is_late\n[a] * (not b)\n[a] * 3"
    assert multiplied_by_a_condition(examples) == [1, 2, 3, 4]
    for path in SOURCES:
        assert not multiplied_by_a_condition(path.read_text(encoding="utf-8")), path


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
