"""This course's own equation for Pr < Pr_t. It is not Churchill's: lesson 14 builds it."""

import functools
from collections.abc import Callable

from turbteach._formulas.forms import two_branches
from turbteach._formulas.model import doubt_transition
from turbteach._inputs.arguments import Numbers
from turbteach._inputs.checking import correlation
from turbteach._solver.anchors import three_limits
from turbteach._solver.error_map import doubt_if_far_off
from turbteach._solver.prandtl_ratio import uniform_ratio

__all__ = ["churchill_refit"]

_EXPONENTS = {
    ("tube", "uniform-temperature"): 0.147,
    ("tube", "uniform-flux"): 0.162,
    ("plates", "uniform-temperature"): 0.140,
    ("plates", "uniform-flux"): 0.151,
    ("plates", "one-wall"): 0.115,
    ("plates", "opposed-temperatures"): 0.096,
}
_LOWER_KNEE, _UPPER_KNEE, _EASING = 0.24, 14, 0.036


@correlation("ours: where it was fitted", a_plus=(150, 5e4))
def churchill_refit(
    *,
    a_plus: Numbers,
    Pr: Numbers,
    Pr_t: Numbers = None,
    geometry: str = "tube",
    heating: str = "uniform-temperature",
) -> Numbers:
    """Churchill's Eq. 41, and below Pr_t his Eq. 42 with another factor for (Pr/Pr_t)^(1/8)::

        knee(0.24)^n / knee(14)^0.036,      knee(c) = (Pr/Pr_t + c Nu₀/Nu₁)/(1 + c Nu₀/Nu₁)

    n depends on the case. The constants are this course's fit to the exact solution, for a⁺ from
    150 to 50,000 and any Pr. The limits and the slope at Pr = Pr_t are Churchill's.

    >>> case = {"a_plus": 5000, "Pr": 0.01, "geometry": "plates", "heating": "opposed-temperatures"}
    >>> round(churchill_refit(**case), 1)
    8.7
    """
    Pr_ratio = uniform_ratio(Pr, Pr_t)
    equation = _equation(_EXPONENTS[geometry, heating])
    doubt_if_far_off(equation, "churchill-refit", a_plus, Pr_ratio, geometry, heating)
    doubt_transition(a_plus)
    return equation(Pr_ratio=Pr_ratio, **three_limits(a_plus, geometry, heating))


@functools.cache
def _equation(exponent: float) -> Callable[..., Numbers]:
    def from_limits(Pr_ratio: Numbers, Nu_0: Numbers, Nu_1: Numbers, Nu_inf_1: Numbers) -> Numbers:
        def knee(position: float) -> Numbers:
            return (Pr_ratio + position * Nu_0 / Nu_1) / (1 + position * Nu_0 / Nu_1)

        factor = knee(_LOWER_KNEE) ** exponent / knee(_UPPER_KNEE) ** _EASING
        return two_branches(Pr_ratio, Nu_0, Nu_1, Nu_inf_1, factor=factor)

    return from_limits
