"""Turbulent heat transfer, after Churchill: the helper package of the turbteach course.

Start with ``nusselt`` and ``solve``. The equations themselves are in the modules listed below.
"""

from turbteach import analogies, blending, correlations, flow, friction, limits, turbulent_prandtl
from turbteach._checking import RangeWarning
from turbteach._data import data_file
from turbteach._nusselt import compare, methods, nusselt
from turbteach._solve import Solution, solve

__all__ = [
    "RangeWarning",
    "Solution",
    "analogies",
    "blending",
    "compare",
    "correlations",
    "data_file",
    "flow",
    "friction",
    "limits",
    "methods",
    "nusselt",
    "solve",
    "turbulent_prandtl",
]
