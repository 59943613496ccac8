"""The names that a cell's statements set and use, found without running it."""

import ast
import re
import symtable
import threading
import warnings
from collections.abc import Iterator
from typing import NamedTuple

from IPython.core.inputtransformer2 import TransformerManager

_FILE = "<a cell>"
warnings.filterwarnings("ignore", module=_FILE)  # such as the \m in "$\mu$"
# Notebooks are graded in threads, and Python 3.11.7's ast.parse can fail if two run it at once.
_PARSING = threading.Lock()


class Statement(NamedTuple):
    node: ast.stmt
    text: str  #: without its layout and comments
    sets: frozenset[str]
    uses: frozenset[str]

    @property
    def is_import(self) -> bool:
        return isinstance(self.node, ast.Import | ast.ImportFrom)

    @property
    def is_a_draw(self) -> bool:
        """Whether it sets one of a student's own numbers."""
        return bool(self.sets and re.match(r"[^\n]*\bsheet\.(draw|numbers)\(", self.text))


def statements(source: str) -> list[Statement]:
    """Those at the top level. A cell that Python cannot read has none."""
    try:
        with _PARSING:
            tree = ast.parse(TransformerManager().transform_cell(source), _FILE)
        return [_statement(node) for node in tree.body]
    except (SyntaxError, ValueError, RuntimeError, MemoryError):
        return []


def names_set(source: str) -> set[str]:
    """Leaving out what is imported."""
    return {name for line in statements(source) if not line.is_import for name in line.sets}


def names_used(source: str) -> set[str]:
    """Those that must come from another cell."""
    used: set[str] = set()
    known: set[str] = set()
    for line in statements(source):
        used |= line.uses - known - (line.sets if hasattr(line.node, "body") else set())
        known |= line.sets
    return used


def _statement(node: ast.stmt) -> Statement:
    text = ast.unparse(node)
    table = symtable.symtable(text, _FILE, "exec")
    sets = {s.get_name() for s in table.get_symbols() if s.is_assigned() or s.is_imported()}
    # From Python 3.12, a comprehension's own variables are listed with the module's.
    loops = (found.target for found in ast.walk(node) if isinstance(found, ast.comprehension))
    own = {name.id for loop in loops for name in ast.walk(loop) if isinstance(name, ast.Name)}
    return Statement(node, text, frozenset(sets - own), frozenset(set(_globals_used(table)) - own))


def _globals_used(table: symtable.SymbolTable) -> Iterator[str]:
    yield from (s.get_name() for s in table.get_symbols() if s.is_referenced() and s.is_global())
    for inner in table.get_children():
        yield from _globals_used(inner)
