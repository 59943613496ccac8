"""What a sheet can see of the notebook around it: whether its numbers are current, and whose."""

from collections.abc import Mapping
from typing import Any

from turbteach.homework import _draws


def typed_id(names: Mapping[str, Any]) -> str | None:
    """The notebook's ``student_id``, or None if it has none that could be an ID."""
    try:
        return _draws.normalised(names["student_id"])
    except (KeyError, TypeError):
        return None


def holds_other_numbers(names: Mapping[str, Any], problem: int, given: Any) -> bool:
    """Whether ``p1``, or the like, holds a problem's numbers that are not the ones given."""
    theirs = names.get(f"p{problem}")
    return (
        isinstance(theirs, tuple)
        and getattr(theirs, "_fields", None) == given._fields
        and theirs != given
    )


class Origins:
    """Which part each variable's value was worked out for: the first whose check saw it."""

    def __init__(self) -> None:
        self._seen: dict[str, tuple[float, str]] = {}

    def note(self, variables: Mapping[str, float], part: str) -> None:
        for name, value in variables.items():
            if name not in self._seen or self._seen[name][0] != value:
                self._seen[name] = value, part

    def from_other_parts(self, part: str) -> set[str]:
        return {name for name, (_, origin) in self._seen.items() if origin != part}
