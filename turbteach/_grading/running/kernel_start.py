"""Run in each grading kernel, before the student's cells."""

import ast
import contextlib
import hashlib
import random
import re
import sys
from dataclasses import asdict
from typing import Any
from unittest.mock import MagicMock

import matplotlib
import numpy as np
import sympy  # noqa: F401
from IPython.display import publish_display_data

import turbteach.lesson  # noqa: F401
from turbteach._grading.records import ABOUT_THE_ERROR
from turbteach.homework._keys import Wrong

_INSTALLS = re.compile(r"\b(pip3?|conda|mamba|uv)\b.*\b(install|add)\b")


def prepare(shell: Any, tests: list[str]) -> None:
    """``tests`` holds a digest of each test's text, which must itself stay hidden."""
    random.seed(0)
    np.random.seed(0)
    if sys.platform == "linux":
        import resource

        most = resource.getrlimit(resource.RLIMIT_DATA)[1]
        resource.setrlimit(resource.RLIMIT_DATA, (4 << 30, most))
    _ignore_the_students_own_setup(shell)
    _show_only_the_last_value_of(tests, shell)
    shell.events.register("post_run_cell", _describe_the_error)


def _show_only_the_last_value_of(tests: list[str], shell: Any) -> None:
    """nbgrader takes a value that a test displays for its mark, so no student's setting may apply."""
    theirs = []

    def set_ours(cell: Any) -> None:
        if hashlib.sha256(cell.raw_cell.encode()).hexdigest() in tests:
            text = shell.display_formatter.formatters["text/plain"]
            theirs.append((shell.ast_node_interactivity, text.float_precision))
            shell.ast_node_interactivity, text.float_precision = "last_expr", ""

    def restore_theirs(_: Any) -> None:
        if theirs:
            text = shell.display_formatter.formatters["text/plain"]
            shell.ast_node_interactivity, text.float_precision = theirs.pop()

    shell.events.register("pre_run_cell", set_ours)
    shell.events.register("post_run_cell", restore_theirs)


def _describe_the_error(result: Any) -> None:
    """Jupyter sends an error as text alone, so its fields go in a message of their own."""
    error = result.error_in_exec
    if isinstance(error, Wrong):
        publish_display_data({ABOUT_THE_ERROR: {"reply": asdict(error.reply)}})
    elif isinstance(error, ModuleNotFoundError) and error.name:
        publish_display_data({ABOUT_THE_ERROR: {"missing_module": error.name.partition(".")[0]}})


def _ignore_the_students_own_setup(shell: Any) -> None:
    """A line that suits their computer must not cost the cell that it is in, or install anything."""
    load_extension, system = shell.find_line_magic("load_ext"), shell.system

    def load_if_installed(line: str) -> None:
        with contextlib.suppress(ImportError):
            load_extension(line)

    def ignore(*_: Any, **__: Any) -> None:
        return None

    for name in ("matplotlib", "gui", "pip", "conda", "mamba", "micromamba", "uv"):
        shell.register_magic_function(ignore, magic_name=name)
    shell.register_magic_function(load_if_installed, magic_name="load_ext")
    shell.system = lambda command: None if _INSTALLS.search(command) else system(command)
    matplotlib.use = ignore
    # These stop the kernel a moment after their cell has ended, so the next cell would be blamed.
    shell.ask_exit = shell.kernel.do_shutdown = ignore
    shell.ast_transformers.append(_WithoutColab())


def stand_in() -> MagicMock:
    return MagicMock(name="Google Colab, which is not here")


class _WithoutColab(ast.NodeTransformer):
    """Gives each name that is imported from Colab a stand-in, whose functions do nothing."""

    def visit_Try(self, node: ast.Try) -> ast.Try:
        """A notebook that asks whether it is on Colab must learn that it is not."""
        return node

    def visit_ImportFrom(self, node: ast.ImportFrom) -> Any:
        if not _is_colabs(node.module or ""):
            return node
        return [_standing_in(alias) for alias in node.names]

    def visit_Import(self, node: ast.Import) -> Any:
        return [
            _standing_in(alias) if _is_colabs(alias.name) else ast.Import([alias])
            for alias in node.names
        ]


def _is_colabs(module: str) -> bool:
    return module.split(".")[:2] == ["google", "colab"]


def _standing_in(alias: ast.alias) -> ast.stmt:
    name = (alias.asname or alias.name).partition(".")[0].replace("*", "_")
    return ast.parse(f"{name} = __import__('sys').modules[{__name__!r}].stand_in()").body[0]
