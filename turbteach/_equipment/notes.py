"""What a result says beneath its figures: how h was found, and how far to trust it."""

import numpy as np

from turbteach._equipment import laminar
from turbteach._equipment.developed import Developed
from turbteach._equipment.fluid_properties import State
from turbteach._equipment.regimes import LAMINAR_RE, Regimes, in_transition
from turbteach._inputs.arguments import Numbers

RANGE = "h_low to h_high: the doubt in the model for a clean, ideal tube"
_LAMINAR = "laminar flow: solved without buoyancy, which can raise h well above its range"
_LAMINAR_WALL = "laminar flow: h and friction have borrowed factors for the viscosity at the wall"
_FOR_A_METAL = "a liquid metal: h is from a fit to measurements, and not from the model"
_FOR_A_LIQUID = (
    "for design: data on liquids scatter by 20%, so use the lower of 0.8 h and h_low, and add "
    "fouling"
)


def on_h(regimes: Regimes, bulk: State, wall: State, plain: Developed) -> list[str]:
    Re, notes = regimes.Re(bulk), []
    has_liquid = np.any(bulk.is_liquid == 1) and not regimes.is_metal
    if np.any(Re <= LAMINAR_RE):
        notes.append(_LAMINAR)
        if has_liquid and _is_corrected(regimes, bulk, wall):
            notes.append(_LAMINAR_WALL)
        if regimes.duct.shape == "rectangle":
            notes.append(laminar.RECTANGLE)
    if not np.any(Re > LAMINAR_RE):
        return notes
    if regimes.blends and np.any(in_transition(Re)):
        notes.append(
            f"transition: Churchill's blend of 1977, from laminar flow to {regimes.method!r}"
        )
    if regimes.is_metal and regimes.is_default and not regimes.is_model:
        notes.append(_FOR_A_METAL)
    notes += plain.borrowed
    if has_liquid:
        notes.append(_FOR_A_LIQUID)
    return notes


def on_range(
    regimes: Regimes, bulk: State, wall: State, plain: Developed, h_and_range: Numbers
) -> str:
    h, h_low, h_high = h_and_range
    widened_by = {
        "transition": regimes.blends and np.any(in_transition(regimes.Re(bulk))),
        "the rival rules for a hot or cold wall": _is_corrected(regimes, bulk, wall),
        "this method's answer": np.any((h <= h_low) | (h >= h_high)),
    }
    reasons = [*plain.allows_for, *(reason for reason, holds in widened_by.items() if holds)]
    return f"{RANGE}, which allows for {'; '.join(reasons)}"


def _is_corrected(regimes: Regimes, bulk: State, wall: State) -> bool:
    return bool(np.any(abs(bulk.viscosity - wall.viscosity) > 0)) and not regimes.is_metal
