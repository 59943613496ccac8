"""Fully developed turbulent flow in a real channel, at constant properties."""

from typing import Any, NamedTuple

import numpy as np

from turbteach import flow
from turbteach._equipment import borrowed_factors
from turbteach._equipment.channel import Channel
from turbteach._equipment.evidence_range import geometry_for, nusselt_range
from turbteach._formulas.forms import LIQUID_METAL_PR
from turbteach._inputs.arguments import Numbers
from turbteach._inputs.checking import collecting_doubts, doubt
from turbteach._methods.liquid_metals import doubt_default_Pr_t
from turbteach._methods.nusselt import nusselt
from turbteach._methods.table import METHODS

ONE_WALL = "one heated wall: the model takes the duct for plates, of which one is insulated"
_DEEPEST_LIKE_PLATES = 2  # height over width


class Developed(NamedTuple):
    Nu: Numbers
    low: Numbers
    high: Numbers
    darcy: Numbers
    roughness_factor: Numbers
    annulus_factor: Numbers
    case: dict[str, Any]  #: the arguments that ``nusselt`` was given
    borrowed: list[str]  #: the correlations behind those factors
    allows_for: list[str]  #: what widens the range
    doubts: dict[str, Numbers]  #: for the caller to raise, if the fluid does reach these states


def developed(Re: Numbers, Pr: Numbers, duct: Channel, heating: str, method: str) -> Developed:
    geometry = geometry_for(heating)
    case = {"Re": Re, "Pr": Pr, "geometry": geometry, "heating": heating, "method": method}
    if "aspect_ratio" in METHODS[method].options:
        case["aspect_ratio"] = duct.aspect_ratio
    with collecting_doubts() as doubts:
        plain = nusselt(**case)
        if method == "exact":  # the model itself does not warn, but here it answers for a fluid
            doubt_default_Pr_t(Re, Pr, duct.shape, heating)
        if duct.shape != "tube":
            doubt(Pr < LIQUID_METAL_PR, "for a liquid metal, a duct's shape matters: it is no tube")
        likely = nusselt_range(Re, Pr, heating, circular=duct.shape == "tube")
        borrowed, allows_for, shaped = [], likely.allows_for, 1.0
        if duct.shape == "annulus":
            shaped = borrowed_factors.annulus(Re, Pr, duct.diameter_ratio)
            borrowed.append(borrowed_factors.ANNULUS)
        if heating == "one-wall" and "aspect_ratio" not in case:
            borrowed.append(ONE_WALL)
            doubt(
                duct.aspect_ratio > _DEEPEST_LIKE_PLATES,
                "the heated wall is the one of this width, and the duct is over twice as high, so "
                "it is not like plates: see method='james-martin-martin'",
            )
        roughness = duct.relative_roughness
        on_friction, gain = borrowed_factors.rough_wall(Re, Pr, roughness, likely.model)
        darcy = flow.darcy(Re=duct.laminar_equivalent * Re) * on_friction
    if np.any(roughness > 0):
        borrowed.append(borrowed_factors.ROUGHNESS)
        allows_for.append("roughness")
    unsure = 0.2 * (gain - 1)  # a roughness's height does not tell its shape
    return Developed(
        Nu=plain * shaped * gain,
        low=likely.low * shaped * (gain - unsure),
        high=likely.high * shaped * (gain + unsure),
        darcy=darcy,
        roughness_factor=gain,
        annulus_factor=shaped,
        case=case,
        borrowed=borrowed,
        allows_for=allows_for,
        doubts=doubts,
    )
