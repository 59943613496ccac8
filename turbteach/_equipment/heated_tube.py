"""A real fluid followed along a heated or cooled tube, in SI units."""

from collections.abc import Mapping

import numpy as np

from turbteach._equipment import fluid_names, marching
from turbteach._equipment.one_tube import Given, solved
from turbteach._equipment.tube_result import HeatedTube, gathered
from turbteach._inputs.arguments import ANY_KELVIN, Numbers, first
from turbteach._inputs.checking import checked_with, doubt, doubts_about
from turbteach._methods.table import METHODS


@checked_with(T_in=ANY_KELVIN, T_out=ANY_KELVIN, T_wall=ANY_KELVIN, method=METHODS)
def heated_tube(
    *,
    fluid: str | Mapping[str, Numbers],
    T_in: Numbers,
    diameter: Numbers = None,
    width: Numbers = None,
    height: Numbers = None,
    mass_flow: Numbers = None,
    velocity: Numbers = None,
    T_wall: Numbers = None,
    heat_flux: Numbers = None,
    T_outside: Numbers = None,
    outer_resistance: Numbers = None,
    length: Numbers = None,
    T_out: Numbers = None,
    pressure: Numbers = 101_325.0,
    roughness: Numbers = 0.0,
    inner_diameter: Numbers = None,
    method: str | None = None,
    entrance: bool = True,
) -> HeatedTube:
    """The outlet's temperature for a length of tube, or the length for an outlet's temperature.

    It follows the fluid with its local properties, in laminar, transitional or turbulent flow. The
    velocity profile is developed before the heating starts, and buoyancy is left out. In a notebook
    the result draws itself; print it for the figures, with their ranges.

    The local h, its range and the friction are those of ``duct_flow``, with the entrance added. They
    are corrected for the wall's temperature, which can change an oil's pressure drop severalfold.
    The pressure drop also includes the change in the fluid's momentum. The range is the doubt in the
    model for a clean and ideal tube, and is no design margin.

    Parameters
    ----------
    fluid, diameter, width, height, roughness, inner_diameter
        As for ``duct_flow``. A rectangle is heated on all four sides.
    T_in
        The inlet's temperature, in kelvin.
    mass_flow, velocity
        Give one, in kg/s or m/s. The velocity is the inlet's.
    T_wall, heat_flux, T_outside
        Give one: the wall's uniform temperature in kelvin, its uniform flux in W/m², or the uniform
        temperature of a bath or a room outside it. A negative flux cools the fluid.
    outer_resistance
        With ``T_outside``: all that lies between it and the fluid's own film, in m² K/W of the
        heated, wetted area. For a tube of bore D and outside diameter D_o, that is
        ``fouling + D ln(D_o/D)/(2 k_wall) + D/(D_o h_outside)``.
    length, T_out
        Give one, in metres or kelvin.
    pressure
        The absolute pressure at the inlet, in pascals. The properties are taken at it throughout.
    method
        For turbulent flow, as for ``nusselt``. The default is ``"exact"``, but for a liquid metal it
        is ``"skupinski"`` at uniform flux and ``"seban-shimazaki"`` otherwise.
    entrance
        ``False`` leaves out the thermal entrance, as if h were developed from the start.

    Examples
    --------
    >>> tube = heated_tube(
    ...     fluid="water", T_in=308.15, mass_flow=0.8, diameter=0.025, T_wall=363.15, T_out=333.15
    ... )
    >>> round(tube.length, 1), round(tube.length_low, 1), round(tube.length_high, 1)
    (2.7, 2.4, 3.0)
    """
    choices = {
        "mass_flow and velocity": (mass_flow, velocity),
        "T_wall and heat_flux, or else T_outside": (T_wall, heat_flux, T_outside),
        "length and T_out": (length, T_out),
    }
    for names, values in choices.items():
        if sum(value is not None for value in values) != 1:
            raise TypeError(f"give exactly one of {names}")
    if (T_outside is None) != (outer_resistance is None):
        raise TypeError(
            "T_outside and outer_resistance go together: give both, or give T_wall if nothing lies "
            "between that temperature and the fluid"
        )
    substance = fluid_names.find(fluid)
    points = np.broadcast(
        *(T_in, diameter, width, height, inner_diameter, roughness, mass_flow, velocity),
        *(T_wall, heat_flux, T_outside, outer_resistance, length, T_out, pressure),
    )
    tubes: list[HeatedTube | None] = [None] * points.size
    boils_at = np.full(points.shape, np.nan)
    for index, point in enumerate(points):
        if any(value is not None and np.isnan(value) for value in point):
            continue
        with doubts_about((np.arange(points.size) == index).reshape(points.shape)):
            tubes[index], boils_at.flat[index] = solved(substance, Given(*point), method, entrance)
    if np.any(boils := ~np.isnan(boils_at)):
        doubt(
            boils,
            f"by x = {first(boils_at, boils):.3g} m the liquid has lost so much of its pressure that "
            "it would boil: give a higher pressure at the inlet, or widen the tube",
        )
    return gathered(tubes, substance.label, points.shape, marching.STATIONS)
