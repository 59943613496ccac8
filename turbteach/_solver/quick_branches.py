"""``two_branches`` on the exact limits, arranged for speed, since it is the default method."""

import functools
from collections.abc import Callable

import numpy as np

from turbteach._formulas.forms import branch_power, high_branch, low_branch
from turbteach._inputs.arguments import Array, Numbers
from turbteach._numerics.interpolation import tabulated
from turbteach._numerics.long_arrays import CACHED, in_blocks
from turbteach._solver.anchors import anchor, high_Pr_limit

#: This span of Pr/Pr_t takes in the usual fluids, from liquid metals to oils.
_TABULATED = (1e-5, 1e6)


def on_exact_limits(
    a_plus: Numbers, Pr_ratio: Numbers, geometry: str, heating: str, exponent: float
) -> Array:
    def one_block(a_plus: Array, Pr_ratio: Array) -> Array:
        power = _power(Pr_ratio, exponent)
        Nu_1, Nu_inf_1 = anchor(1, geometry, heating)(a_plus), high_Pr_limit(a_plus, geometry)
        Nu = high_branch(Pr_ratio, power, Nu_1, Nu_inf_1)
        # Only the points below Pr = Pr_t need Nu₀ and Eq. 42.
        low = np.flatnonzero(Pr_ratio < 1)
        Nu_0 = anchor(0, geometry, heating)(a_plus[low])
        Nu[low] = low_branch(Pr_ratio[low], power[low], Nu_0, Nu_1[low], Nu_inf_1[low])
        return Nu

    return in_blocks(one_block, a_plus, Pr_ratio, size=CACHED)


def _power(Pr_ratio: Array, exponent: float) -> Array:
    """``branch_power`` to 2 parts in 10¹⁰. Looking it up is several times as quick."""
    power = _table_of_powers(exponent)(Pr_ratio)
    outside = (Pr_ratio < _TABULATED[0]) | (Pr_ratio > _TABULATED[1])
    if outside.any():
        power[outside] = branch_power(Pr_ratio[outside], exponent)
    return power


@functools.cache
def _table_of_powers(exponent: float) -> Callable[[Numbers], Array]:
    return tabulated(lambda Pr_ratio: branch_power(Pr_ratio, exponent), *_TABULATED)
