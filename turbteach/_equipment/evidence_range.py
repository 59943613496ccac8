"""The doubt in the model's Nu for a clean, ideal tube. docs/accuracy.md gives each term's source.

No constant here was fitted to the simulations, so they remain a test of the range.
"""

from typing import NamedTuple

import numpy as np

from turbteach import correlations, flow
from turbteach._formulas.forms import LIQUID_METAL_PR
from turbteach._inputs.arguments import TURBULENT_RE, Numbers
from turbteach._inputs.checking import collecting_doubts
from turbteach._solver.solution import exact

SCATTER, _METAL, _SHAPE = 0.09, 0.10, 0.08
_LAMINAR_NU, _TURBULENT_RE = 3.66, 4000


class Range(NamedTuple):
    low: Numbers
    high: Numbers
    allows_for: list[str]  #: what widens it noticeably, in words
    model: Numbers  #: the exact solution that it is set around


def nusselt_range(Re: Numbers, Pr: Numbers, heating: str, *, circular: bool = True) -> Range:
    """For constant properties. With ``"one-wall"`` it is set around the solution for plates."""
    is_metal = Pr < LIQUID_METAL_PR
    with collecting_doubts():  # the caller warns about its own answer
        lowest = highest = model = _model(Re, Pr, heating, geometry_for(heating))
        if np.any(is_metal):
            least, most = _span_for_metal(model, Re, Pr, heating, circular)
            lowest, highest = np.where(is_metal, least, model), np.where(is_metal, most, model)

    friction_excess = 500 / Re
    viscous = 0.01 * np.log10(np.maximum(Pr, 1)) ** 2
    either_way = np.sqrt(
        SCATTER**2 + viscous**2 + is_metal * _METAL**2 + (not circular) * _SHAPE**2
    )
    low = lowest * (1 - np.hypot(either_way, friction_excess))
    maybe_laminar = np.interp(Re, [TURBULENT_RE.low, _TURBULENT_RE], [1, 0])
    low = low - maybe_laminar * np.maximum(low - _LAMINAR_NU, 0)

    notable = {
        "the scatter of measurements in air": True,
        "low Re": friction_excess > 0.025,
        "high Pr": viscous > 0.02,
        "the fits for liquid metals": is_metal,
        "the duct's shape": not circular,
    }
    reasons = [reason for reason, where in notable.items() if np.any(where)]
    return Range(low, highest * (1 + either_way), reasons, model)


def geometry_for(heating: str) -> str:
    """Any channel is taken for a tube, unless only one of its walls is heated."""
    return "plates" if heating == "one-wall" else "tube"


def _model(Re: Numbers, Pr: Numbers, heating: str, geometry: str = "tube") -> Numbers:
    a_plus = flow.a_plus_from_Re(Re=Re, geometry=geometry)
    return exact(a_plus=a_plus, Pr=Pr, geometry=geometry, heating=heating)


def _span_for_metal(
    model: Numbers, Re: Numbers, Pr: Numbers, heating: str, circular: bool
) -> tuple[Numbers, Numbers]:
    """The least and the most of the model and the handbook's equations."""
    measured = correlations.skupinski(Re=Re, Pr=Pr)
    rivals = [model, measured]
    if heating != "uniform-flux":
        rivals.append(measured * model / _model(Re, Pr, "uniform-flux"))
    if heating == "uniform-temperature":
        rivals.append(correlations.seban_shimazaki(Re=Re, Pr=Pr))
    flatness = 1 if circular else _model(Re, Pr, heating, "plates") / model
    return np.min(rivals, axis=0), np.max(rivals, axis=0) * np.maximum(flatness, 1)
