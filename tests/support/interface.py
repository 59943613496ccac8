"""What the package offers its users, read in the same way from a release and from today's code."""

import contextlib
import dataclasses
import functools
import importlib
import inspect
import io
import re
from pathlib import Path
from typing import Any

import nbformat

import turbteach as tt
from turbteach._commands import cli


def _parameters(function: Any) -> list[list[str]]:
    """The name, kind and default of each."""
    found = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, "" if p.default is p.empty else repr(p.default)] for p in found]


def names() -> dict[str, list[list[str]]]:
    """Every public name, by its import path, with its parameters if it takes any."""
    modules = [value for name in tt.__all__ if inspect.ismodule(value := getattr(tt, name))]
    modules += [tt, *map(importlib.import_module, ["turbteach.lesson", "turbteach.homework"])]
    found: dict[str, list[list[str]]] = {}
    for module in modules:
        for name in module.__all__:
            value, path = getattr(module, name), f"{module.__name__}:{name}"
            is_warning = inspect.isclass(value) and issubclass(value, Warning)
            found[path] = _parameters(value) if callable(value) and not is_warning else []
            if inspect.isclass(value):
                found |= {f"{path}.{member}": takes for member, takes in _members(value).items()}
    return found


def _members(kind: type) -> dict[str, list[list[str]]]:
    found: dict[str, list[list[str]]] = {}
    if dataclasses.is_dataclass(kind):
        found = {field.name: [] for field in dataclasses.fields(kind)}
    for owner in kind.__mro__:
        if owner.__module__.startswith("turbteach"):
            for name, member in vars(owner).items():
                if inspect.isfunction(member):
                    found.setdefault(name, _parameters(member))
                elif isinstance(member, property | functools.cached_property):
                    found.setdefault(name, [])
    return {name: takes for name, takes in found.items() if not name.startswith("_")}


def _usage(command: str) -> str:
    with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.suppress(SystemExit):
        cli.main([*command.split(), "--help"])
    return printed.getvalue().partition("\n\n")[0]


def commands() -> list[str]:
    """The first is empty, and stands for ``turbteach`` itself."""
    return ["", *re.findall(r"\{(.*?)\}", _usage(""))[0].split(",")]


def flags(command: str) -> list[str]:
    return sorted(set(re.findall(r"--[a-zA-Z][\w-]*", _usage(command))))


def graded_cells(master: Path) -> dict[str, float]:
    """The ID of each cell that holds an answer or marks, and its points."""
    roles = {cell.id: cell.metadata.get("nbgrader", {}) for cell in nbformat.read(master, 4).cells}
    return {
        name: role.get("points", 0)
        for name, role in roles.items()
        if role.get("grade") or role.get("solution")
    }
