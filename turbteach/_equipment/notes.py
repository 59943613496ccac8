"""What a result says beneath its figures: how h was found, and how far to trust it."""

import numpy as np

from turbteach._equipment import laminar
from turbteach._equipment.developed import Developed
from turbteach._equipment.fluid_properties import State
from turbteach._equipment.regimes import LAMINAR_RE, Regimes, in_transition
from turbteach._inputs.arguments import Numbers

_FOR_A_METAL = "a liquid metal: h is from a fit to measurements, and not from the model"
_FOR_A_LIQUID = (
    "for design: measurements on liquids in tubes scatter by 20%, so take 0.8 h, or h_low if that "
    "is less, and add fouling"
)


def on_h(
    regimes: Regimes, bulk: State, wall: State, plain: Developed, h_and_range: Numbers
) -> list[str]:
    Re, notes = regimes.Re(bulk), []
    varies = abs(bulk.viscosity - wall.viscosity) > 0
    is_corrected = bool(np.any(varies)) and not regimes.is_metal
    has_liquid = bool(np.any(bulk.is_liquid == 1)) and not regimes.is_metal
    if np.any(Re <= LAMINAR_RE):
        notes.append(
            "laminar flow: solved without buoyancy, which can raise h well above its range"
        )
        if is_corrected and has_liquid:
            notes.append(
                "laminar flow: h and friction have borrowed factors for the viscosity at the wall"
            )
        if regimes.duct.shape == "rectangle":
            notes.append(laminar.RECTANGLE)
    if not np.any(Re > LAMINAR_RE):
        return notes

    reasons = list(plain.allows_for)
    if regimes.blends and np.any(in_transition(Re)):
        notes.append(
            f"transition: Churchill's blend of 1977, from laminar flow to {regimes.method!r}"
        )
        reasons.append("transition")
    if regimes.is_metal and regimes.is_default and not regimes.is_model:
        notes.append(_FOR_A_METAL)
    notes += plain.borrowed
    if is_corrected:
        reasons.append("the rival rules for a hot or cold wall")
    h, h_low, h_high = h_and_range
    if np.any((h <= h_low) | (h >= h_high)):
        reasons.append("this method's answer")
    if has_liquid:
        notes.append(_FOR_A_LIQUID)
    doubt_in_model = "h_low to h_high: the doubt in the model for a clean, ideal tube"
    return [*notes, f"{doubt_in_model}, which allows for {'; '.join(reasons)}"]
