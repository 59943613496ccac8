"""What can be amiss with a submission. A fault is a kind and its facts, and is worded when shown."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, unique
from typing import Any


@unique
class Kind(Enum):
    """Graded folders store these names. The wording is free to change."""

    NOT_GRADED = "not graded: {reason}"
    DELETED_CELLS = "deleted cells: {names}"
    DUPLICATED_CELLS = "duplicated cells: {names}"
    CODE_IN_TEXT = "code in a text cell: {names}"
    EDITED_CELLS = "edited cells restored: {names}"
    TIME_LIMIT = "time limit of {seconds} s reached in {cell}"
    CRASH = "kernel crashed in {cell}"
    GAVE_UP = "gave up on the rest"
    BELOW_ITS_CHECK = "answer found below its check: {names}"
    ERRORS = "errors in: {names}"
    NOT_INSTALLED = "not installed here: {names}"
    GIVEN_CHANGED = "given value changed: {names}"
    NO_ID = "no ID, so the default numbers"
    # These come from comparing one file with others.
    NOT_COUNTED = "not counted, since {file} is"
    LATER_FILE_FAILED = "a later file could not be graded: {file}"
    LATEST_ATTEMPT = "the latest of {count} attempts; not counted: {names}"
    FULLEST_ATTEMPT = "the fullest of {count} notebooks; not counted: {names}"
    CHOSEN_ATTEMPT = "the lecturer's choice of {count} notebooks; not counted: {names}"
    UNDECIDED = "one of {count} notebooks, and the export does not show the latest; also: {names}"
    SHARED_ID = "duplicate ID, the same as in {files}"
    ABSENT = "not in this export, so as graded before"
    #: What a release stored as a sentence, and we need to know no more about.
    AS_STORED = "{words}"


@dataclass
class Fault:
    kind: Kind
    facts: dict[str, Any] = field(default_factory=dict)

    def __str__(self) -> str:
        facts = {
            name: ", ".join(fact) if isinstance(fact, list) else fact
            for name, fact in self.facts.items()
        }
        return self.kind.value.format(**facts)

    def for_the_student(self) -> str:
        """Feedback goes to one student, so it must not name another."""
        return "duplicate ID" if self.kind is Kind.SHARED_ID else str(self)


def naming(found: dict[Kind, list[str]]) -> list[Fault]:
    """A fault for each kind that has anything to name."""
    return [
        Fault(kind, {"names": list(dict.fromkeys(names))}) for kind, names in found.items() if names
    ]


def joined(faults: Iterable[Fault | str]) -> str:
    return "; ".join(map(str, faults))
