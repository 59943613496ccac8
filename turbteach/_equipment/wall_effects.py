"""What a wall that is hotter or colder than the fluid does to h and to the friction.

The exponents are Kays and Crawford's, as cited by the ht library.
"""

from typing import Any, NamedTuple

import numpy as np

from turbteach import corrections
from turbteach._equipment.fluid_properties import State
from turbteach._formulas.forms import LIQUID_METAL_PR
from turbteach._inputs.arguments import Numbers
from turbteach._inputs.checking import collecting_doubts
from turbteach._methods.nusselt import nusselt
from turbteach._methods.table import METHODS

#: Where no rival rule lies to one side of ours, we still doubt our exponent by this share.
_DOUBT_IN_EXPONENT = 0.2


class HeatFactors(NamedTuple):
    """On the turbulent Nu at constant properties."""

    chosen: Numbers
    least: Numbers  #: the least that any of the rules gives
    most: Numbers


def on_laminar_heat(bulk: State, wall: State) -> Numbers:
    return corrections.liquid(viscosity_ratio=_thinning(bulk, wall))


def on_laminar_friction(bulk: State, wall: State) -> Numbers:
    thinning = _thinning(bulk, wall)
    return thinning ** np.where(thinning > 1, -0.58, -0.5)


def on_turbulent_friction(bulk: State, wall: State) -> Numbers:
    return _thinning(bulk, wall) ** -0.25


def on_turbulent_heat(bulk: State, wall: State, case: dict[str, Any]) -> HeatFactors:
    """``case`` is the arguments of ``nusselt``, since some methods make their own allowance."""
    thinning = _thinning(bulk, wall)
    for_liquid = [
        corrections.liquid(viscosity_ratio=thinning, rule="petukhov"),
        corrections.liquid(viscosity_ratio=thinning, rule="sieder-tate"),
        np.where(thinning == 1, 1, bulk.Pr / wall.Pr) ** 0.11,  # Gnielinski's, as is the 0.45
    ]
    with collecting_doubts():  # the fluid has judged these temperatures already
        for_gas = [
            corrections.gas(T_bulk=bulk.T, T_wall=wall.T, rule="kays"),
            corrections.gas(T_bulk=bulk.T, T_wall=wall.T, rule="petukhov"),
            np.minimum(bulk.T / wall.T, 1) ** 0.45,
        ]
    # A gas is corrected by temperature, but not if its properties were given as constants.
    is_liquid = np.logical_or(bulk.is_liquid, bulk.viscosity == wall.viscosity)
    usual, *rivals = (np.where(is_liquid, *pair) for pair in zip(for_liquid, for_gas, strict=True))
    rivals += [usual ** (1 - _DOUBT_IN_EXPONENT), usual ** (1 + _DOUBT_IN_EXPONENT)]

    heat, options = usual, METHODS[case["method"]].options
    if "viscosity_ratio" in options:
        heat = nusselt(**case, viscosity_ratio=bulk.viscosity / wall.viscosity) / nusselt(**case)
    elif "cooling" in options:
        warming = wall.T - bulk.T
        cooled = nusselt(**case, cooling=True) / nusselt(**case)
        heat = np.where(warming < 0, cooled, 1 + 0 * warming)
    return HeatFactors(heat, np.min(rivals, axis=0), np.max(rivals, axis=0))


def _thinning(bulk: State, wall: State) -> Numbers:
    """μ_bulk/μ_wall for an ordinary liquid. It is 1 for a gas or a metal, which have no such rule."""
    is_ordinary = np.logical_and(bulk.is_liquid, bulk.Pr >= LIQUID_METAL_PR)
    # Adding 0 × T keeps a missing wall temperature missing.
    return np.where(is_ordinary, bulk.viscosity / wall.viscosity, 1 + 0 * wall.T)
