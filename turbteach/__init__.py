"""Turbulent heat transfer, after Churchill: the helper package of the turbteach course.

Start with ``nusselt`` and ``solve``. The equations themselves are in the modules listed below.
"""

from turbteach import (
    analogies,
    blending,
    corrections,
    correlations,
    ducts,
    entrance,
    flat_plate,
    flow,
    friction,
    limits,
    p_function,
    refit,
    simulation,
    turbulent_prandtl,
)
from turbteach._equipment.duct_flow import duct_flow
from turbteach._equipment.duct_result import DuctFlow
from turbteach._equipment.heated_tube import heated_tube
from turbteach._equipment.tube_result import HeatedTube
from turbteach._inputs.checking import RangeWarning
from turbteach._measurements.left_out import DataWarning
from turbteach._measurements.ranking import assess
from turbteach._measurements.reading import read_measurements
from turbteach._measurements.shipped import data_file
from turbteach._methods.nusselt import compare, methods, nusselt
from turbteach._solver.solution import Solution, solve

__all__ = [
    "DataWarning",
    "DuctFlow",
    "HeatedTube",
    "RangeWarning",
    "Solution",
    "analogies",
    "assess",
    "blending",
    "compare",
    "corrections",
    "correlations",
    "data_file",
    "duct_flow",
    "ducts",
    "entrance",
    "flat_plate",
    "flow",
    "friction",
    "heated_tube",
    "limits",
    "methods",
    "nusselt",
    "p_function",
    "read_measurements",
    "refit",
    "simulation",
    "solve",
    "turbulent_prandtl",
]
