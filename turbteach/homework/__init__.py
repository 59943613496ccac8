"""The problem sets' self-check, and the parts from which a lecturer can build more problems."""

from turbteach.homework._keys import Expression, Function, Number
from turbteach.homework._sheet import Sheet

__all__ = ["Expression", "Function", "Number", "Sheet"]
