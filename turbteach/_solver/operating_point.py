"""A flow given by either Re or a⁺, from which the other follows when it is asked for."""

import functools

import numpy as np

from turbteach import flow
from turbteach._formulas.model import DIAMETER, FULLY_TURBULENT, doubt_transition
from turbteach._inputs.arguments import TURBULENT_RE, Interval, Numbers


class OperatingPoint:
    def __init__(self, Re: Numbers, a_plus: Numbers, geometry: str, laminar: bool = False) -> None:
        if (Re is None) == (a_plus is None):
            raise TypeError("give exactly one of Re and a_plus")
        self._Re, self._a_plus, self.geometry, self._laminar = Re, a_plus, geometry, laminar
        self.given = "a_plus" if Re is None else "Re"
        if laminar:
            return
        a_plus_range, fully_turbulent_Re = _turbulent_range(geometry)
        if Re is None:
            a_plus_range.require("a_plus", np.asarray(a_plus))
            doubt_transition(a_plus)
        else:
            TURBULENT_RE.require("Re", np.asarray(Re))
            doubt_transition(Re, fully_turbulent_Re)

    @functools.cached_property
    def Re(self) -> Numbers:
        if self._Re is not None:
            return self._Re
        if self._laminar:
            return _LAMINAR_RE[self.geometry] * self._a_plus**2
        return flow.Re_from_a_plus(a_plus=self._a_plus, geometry=self.geometry)

    @functools.cached_property
    def a_plus(self) -> Numbers:
        if self._a_plus is not None:
            return self._a_plus
        if self._laminar:
            return np.sqrt(self._Re / _LAMINAR_RE[self.geometry])
        return flow.a_plus_from_Re(Re=self._Re, geometry=self.geometry)

    @property
    def fanning(self) -> Numbers:
        return 2 * (DIAMETER[self.geometry] * self.a_plus / self.Re) ** 2


#: Re/a⁺² for the parabolic profile.
_LAMINAR_RE = {"tube": 1 / 2, "plates": 4 / 3}


@functools.cache
def _turbulent_range(geometry: str) -> tuple[Interval, float]:
    """The a⁺ that Re may span, and the Re at which the flow becomes fully turbulent."""
    ends = np.array([TURBULENT_RE.low, TURBULENT_RE.high])
    low, high = flow.a_plus_from_Re(Re=ends, geometry=geometry).tolist()
    accepts = f"from {low:.4g} to {high:.4g} in this geometry, so that Re is {TURBULENT_RE.accepts}"
    threshold = flow.Re_from_a_plus(a_plus=FULLY_TURBULENT, geometry=geometry)
    return Interval(low, high, accepts), float(threshold)
