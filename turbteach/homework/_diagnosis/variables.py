"""The numbers that a student worked out on the way to an answer."""

import dataclasses
import inspect
import sys
from collections.abc import Callable, Mapping
from typing import Any


def numbers_among(names: Mapping[str, Any]) -> dict[str, float]:
    """Plain numbers, and those in results such as ``tt.solve``'s, by what a message calls them."""
    found = {}
    for name, value in list(names.items()):
        if name.startswith("_"):
            continue
        found[name] = value
        if dataclasses.is_dataclass(value) and type(value).__module__.startswith("turbteach"):
            found |= {f"{name}.{field}": item for field, item in vars(value).items()}
    return {
        f"`{name}`": float(value)
        for name, value in found.items()
        if isinstance(value, float | int) and not isinstance(value, bool) and -1e300 < value < 1e300
    }


def numbers_inside(function: Callable[..., Any], arguments: tuple[Any, ...]) -> dict[str, float]:
    """A function's own variables, as they stand when it returns."""
    code, frames, before = getattr(inspect.unwrap(function), "__code__", None), [], sys.getprofile()

    def catch(frame: Any, *_: Any) -> None:
        if frame.f_code is code:
            frames.append(frame)
            sys.setprofile(None)

    if code and before is None:  # a profiler that is running is left alone
        sys.setprofile(catch)
        try:
            function(*arguments)
        finally:
            sys.setprofile(None)
    return numbers_among(frames[0].f_locals) if frames else {}
