"""The cross-section that a fluid flows through: a tube, an annulus or a rectangle."""

from typing import NamedTuple

import numpy as np

from turbteach import ducts
from turbteach._inputs.arguments import Numbers, first


class Channel(NamedTuple):
    shape: str
    area: Numbers
    D: Numbers  #: the hydraulic diameter
    heated_perimeter: Numbers
    laminar_equivalent: Numbers  #: Re*/Re, where laminar flow has Darcy's factor 64/Re*
    diameter_ratio: Numbers = 0.0  #: inner over outer
    relative_roughness: Numbers = 0.0
    aspect_ratio: Numbers = 0.0  #: a rectangle's height over its width


def channel(
    diameter: Numbers,
    inner_diameter: Numbers,
    roughness: Numbers,
    width: Numbers = None,
    height: Numbers = None,
) -> Channel:
    if diameter is not None and width is None and height is None:
        smooth = _tube(diameter) if inner_diameter is None else _annulus(diameter, inner_diameter)
        gap = smooth.D if inner_diameter is None else smooth.D / 2
    elif diameter is None and width is not None and height is not None:
        if inner_diameter is not None:
            raise TypeError("inner_diameter goes with diameter, and not with width and height")
        area, perimeter, gap = width * height, 2 * (width + height), np.minimum(width, height)
        jones = ducts.jones_factor(aspect_ratio=height / width)
        smooth = Channel(
            "rectangle", area, 4 * area / perimeter, perimeter, jones, aspect_ratio=height / width
        )
    else:
        raise TypeError("give either diameter, or both width and height")
    if np.any(blocked := roughness >= gap / 2):
        size = first(roughness, blocked)
        raise ValueError(
            f"roughness = {size:g} m would block the flow: its unit is the metre, and {size:g} mm "
            f"is {size / 1e3:g}"
        )
    return smooth._replace(relative_roughness=roughness / smooth.D)


def _tube(diameter: Numbers) -> Channel:
    return Channel("tube", np.pi * diameter**2 / 4, diameter, np.pi * diameter, 1.0)


def _annulus(outer: Numbers, inner: Numbers) -> Channel:
    if np.any(no_gap := inner >= outer):
        raise ValueError(
            f"inner_diameter must be less than diameter, the bore of the outer pipe; got "
            f"{first(inner, no_gap):g} and {first(outer, no_gap):g} m"
        )
    a = np.minimum(inner / outer, 0.999)  # by then it is plates, and the formula loses its digits
    equivalent = (1 + a**2 + (1 - a**2) / np.log(a)) / (1 - a) ** 2
    area = np.pi * (outer**2 - inner**2) / 4
    return Channel("annulus", area, outer - inner, np.pi * inner, equivalent, inner / outer)
