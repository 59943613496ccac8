"""Run in each grading kernel, before the student's cells."""

import contextlib
import random
import re
import sys
from dataclasses import asdict
from typing import Any

import matplotlib
import numpy as np
import sympy  # noqa: F401
from IPython.display import publish_display_data

import turbteach.lesson  # noqa: F401
from turbteach._grading.records import ABOUT_THE_ERROR
from turbteach.homework._keys import Wrong

_INSTALLS = re.compile(r"\b(pip3?|conda|mamba|uv)\b.*\b(install|add)\b")


def prepare(shell: Any) -> None:
    random.seed(0)
    np.random.seed(0)
    if sys.platform == "linux":
        import resource

        most = resource.getrlimit(resource.RLIMIT_DATA)[1]
        resource.setrlimit(resource.RLIMIT_DATA, (4 << 30, most))
    _ignore_the_students_own_setup(shell)
    shell.events.register("post_run_cell", _describe_the_error)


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
