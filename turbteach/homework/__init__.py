"""The problem sets' self-check, and the parts from which a lecturer can build more problems.

Only what a student's kernel needs belongs here: the sheet, the checker, and what helps a
student who is alone. The shipped sets' keys are in ``solutions/keys``.
"""

from turbteach.homework._keys import Expression, Function, Number
from turbteach.homework._progress import progress
from turbteach.homework._sheet import Sheet

__all__ = ["Expression", "Function", "Number", "Sheet", "progress"]
