"""Where measurements on liquid metals do not bear out the default Pr_t.

The test is a uniformly heated tube against Skupinski's fit. Its verdict on Pr_t holds for any duct.
"""

import numpy as np

from turbteach import correlations, flow
from turbteach._formulas.forms import LIQUID_METAL_PR
from turbteach._inputs.arguments import Array, Numbers, first
from turbteach._inputs.checking import collecting_doubts, doubt
from turbteach._solver import solution
from turbteach._solver.error_map import ErrorMap

_TOLERANCE = 0.15
_RE, _PE = (vars(correlations.skupinski)["ranges"][name] for name in ("Re", "Pe"))
_BEYOND = (
    f"this liquid metal is beyond the top of Skupinski's fit to measurements (Re = {_RE[1]:,.0f} or "
    f"Re Pr = {_PE[1]:,.0f}), where the default Pr_t is untested and can make Nu far too low"
)
#: The methods to use in its place.
FOR_METALS = {"uniform-flux": "skupinski", "uniform-temperature": "seban-shimazaki"}


def _model(Re: Numbers, Pr: Numbers) -> Array:
    return solution.exact(a_plus=flow.a_plus_from_Re(Re=Re), Pr=Pr, heating="uniform-flux")


def _is_far_off(model: Array, Re: Array, Pr: Array) -> Numbers:
    return abs(model / correlations.skupinski(Re=Re, Pr=Pr) - 1) > _TOLERANCE


_MAP = ErrorMap(_model, _is_far_off, _RE, (_PE[0] / _RE[1], LIQUID_METAL_PR))


def doubt_default_Pr_t(Re: Numbers, Pr: Numbers, geometry: str, heating: str) -> None:
    Re, Pr = np.broadcast_arrays(Re, Pr)
    shape, metals = Re.shape, np.flatnonzero(Pr < LIQUID_METAL_PR)
    if not metals.size:
        return
    Re, Pr = Re.take(metals), Pr.take(metals)

    def doubt_these(where: Numbers, reason: str) -> None:
        among_all = np.zeros(shape, bool)
        among_all.reshape(-1)[metals] = where
        doubt(among_all, reason)

    Pe = Re * Pr
    convects = Pe >= _PE[0]  # below that the eddies carry little heat, and Pr_t matters little
    beyond = convects & ((Re > _RE[1]) | (Pe > _PE[1]))
    if (far_off := convects & ~beyond & _MAP.far_off(Re, Pr)).any():
        doubt_these(far_off, _how_far(first(Re, far_off), first(Pr, far_off), geometry, heating))
    doubt_these(beyond, _BEYOND)


def _how_far(Re: float, Pr: float, geometry: str, heating: str) -> str:
    with collecting_doubts():
        fit = correlations.skupinski(Re=Re, Pr=Pr)
        error = float(_model(Re, Pr)) / fit - 1
    reason = (
        f"for a liquid metal at Re = {Re:,.0f} and Pr = {Pr:.2g}, the default Pr_t puts a uniformly "
        f"heated tube {abs(error):.0%} {'above' if error > 0 else 'below'} Skupinski's fit to "
        "measurements"
    )
    if geometry != "tube":
        return reason
    figure = f", which gives Nu = {fit:.1f}" if heating == "uniform-flux" else ""
    return f"{reason}{figure}: see method={FOR_METALS[heating]!r}"
