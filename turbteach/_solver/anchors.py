"""Nu at Pr = 0 and at Pr = Pr_t, interpolated from the solver on first use."""

import functools
from collections.abc import Callable

from turbteach._formulas.model import DIAMETER, HIGH_PR_COEFFICIENT
from turbteach._inputs.arguments import TURBULENT_A_PLUS, Array, Numbers
from turbteach._numerics.interpolation import log_log_interpolant, log_nodes
from turbteach._solver import energy


def three_limits(a_plus: Numbers, geometry: str, heating: str) -> dict[str, Numbers]:
    """The arguments that the analogies' ``…_from_limits`` take."""
    return {
        "Nu_0": anchor(0, geometry, heating)(a_plus),
        "Nu_1": anchor(1, geometry, heating)(a_plus),
        "Nu_inf_1": high_Pr_limit(a_plus, geometry),
    }


def high_Pr_limit(a_plus: Numbers, geometry: str) -> Numbers:
    """Nu_∞ at Pr = Pr_t."""
    return HIGH_PR_COEFFICIENT * DIAMETER[geometry] * a_plus


@functools.cache
def anchor(Pr_ratio: float, geometry: str, heating: str) -> Callable[[Numbers], Array]:
    """Nu against a⁺ at one Pr/Pr_t."""
    a_plus = log_nodes(TURBULENT_A_PLUS.low, TURBULENT_A_PLUS.high, 18)
    return log_log_interpolant(a_plus, energy.nusselt(a_plus, Pr_ratio, geometry, heating))
