"""Loading a shipped set's keys, which are course content and so lie beside the solutions.

A file has ``GIVEN``, the draws of each problem by its number, and a function such as ``key_2a``
for each checked part, which gets that problem's numbers. Students' stored work depends on the
names and ranges in ``GIVEN``, so those must never change.
"""

import functools
import importlib.util
from types import ModuleType

from turbteach._notebooks import course


@functools.cache
def load(set_name: str) -> ModuleType | None:
    """A lecturer's own set has no such file."""
    if not set_name.isdecimal() or (path := course.key_files().get(set_name)) is None:
        return None
    spec = importlib.util.spec_from_file_location(path.stem, path)
    assert spec is not None
    assert spec.loader is not None
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
