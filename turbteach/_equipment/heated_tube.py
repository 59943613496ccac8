"""A real fluid followed along a heated or cooled tube, in SI units."""

import functools
from collections.abc import Mapping
from typing import Any

import numpy as np

from turbteach._equipment import fluid_names, marching
from turbteach._equipment.channel import channel
from turbteach._equipment.developed import doubt_mach
from turbteach._equipment.fluid_properties import Fluid, State
from turbteach._equipment.own_fluid import OwnFluid
from turbteach._equipment.property_curves import PropertyCurves
from turbteach._equipment.regimes import LAMINAR_RE, Regimes, in_transition
from turbteach._equipment.tube_limits import Limits, require_reachable
from turbteach._equipment.tube_result import HeatedTube, gathered
from turbteach._equipment.unit_slips import watching_for_slips
from turbteach._inputs.arguments import ANY_KELVIN, Array, Numbers
from turbteach._inputs.checking import checked_with, doubt, doubts_about
from turbteach._methods.table import METHODS


@checked_with(T_in=ANY_KELVIN, T_out=ANY_KELVIN, T_wall=ANY_KELVIN, method=METHODS)
def heated_tube(
    *,
    fluid: str | Mapping[str, Numbers],
    T_in: Numbers,
    diameter: Numbers,
    mass_flow: Numbers = None,
    velocity: Numbers = None,
    T_wall: Numbers = None,
    heat_flux: Numbers = None,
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

    h is corrected for the wall's temperature, as in ``duct_flow``. For a laminar liquid, h and the
    friction both have a power of μ_bulk/μ_wall, which can change an oil's pressure drop severalfold.
    The pressure drop also includes the change in the fluid's momentum.

    Parameters
    ----------
    fluid, diameter, roughness, inner_diameter
        As for ``duct_flow``.
    T_in
        The inlet's temperature, in kelvin.
    mass_flow, velocity
        Give one, in kg/s or m/s. The velocity is the inlet's.
    T_wall, heat_flux
        Give one: the wall's uniform temperature in kelvin, or its uniform flux in W/m². A
        negative flux cools the fluid.
    length, T_out
        Give one, in metres or kelvin.
    pressure
        The absolute pressure, in pascals. The properties are taken at it all along the tube.
    method
        For turbulent flow, as for ``nusselt``. The default is ``"exact"``, but for a liquid metal it
        is ``"skupinski"`` at uniform flux and ``"seban-shimazaki"`` at uniform temperature.
    entrance
        ``False`` leaves out the thermal entrance, as if h were developed from the start.

    Examples
    --------
    >>> tube = heated_tube(
    ...     fluid="water", T_in=308.15, mass_flow=0.8, diameter=0.025, T_wall=363.15, T_out=333.15
    ... )
    >>> round(tube.length, 1), round(tube.length_low, 1), round(tube.length_high, 1)
    (2.7, 2.5, 3.0)
    """
    pairs = {
        "mass_flow and velocity": (mass_flow, velocity),
        "T_wall and heat_flux": (T_wall, heat_flux),
        "length and T_out": (length, T_out),
    }
    for names, (one, other) in pairs.items():
        if (one is None) == (other is None):
            raise TypeError(f"give exactly one of {names}")
    substance = fluid_names.find(fluid)
    numbers = [T_in, diameter, mass_flow, velocity, T_wall, heat_flux, length, T_out, pressure]
    points = np.broadcast(*numbers, roughness, inner_diameter)
    tubes = []
    for index, point in enumerate(points):
        with doubts_about((np.arange(points.size) == index).reshape(points.shape)):
            is_known = not any(value is not None and np.isnan(value) for value in point)
            tubes.append(_one_tube(substance, method, entrance, *point) if is_known else None)
    return gathered(tubes, substance.label, points.shape, marching.STATIONS)


def _one_tube(
    fluid: Fluid | OwnFluid,
    method: str | None,
    entrance: bool,
    T_in: float,
    diameter: float,
    mass_flow: Any,
    velocity: Any,
    T_wall: Any,
    heat_flux: Any,
    length: Any,
    T_out: Any,
    pressure: float,
    roughness: float,
    inner_diameter: Any,
) -> HeatedTube:
    from scipy.integrate import simpson

    duct = channel(diameter, inner_diameter, roughness)
    with watching_for_slips() as slips:
        slips.in_sizes(diameter, None, None)
        slips.in_pressure(pressure)
        inlet = fluid.state(T_in, pressure, "T_in")
        limits = Limits(fluid, inlet, pressure, T_wall, heat_flux)
        if velocity is None:
            velocity = mass_flow / (inlet.density * duct.area)
        slips.in_speed(velocity, mass_flow, inlet)
        mass_flow = inlet.density * velocity * duct.area
        if T_out is not None:
            slips.in_outlet(T_in, T_out)
            require_reachable(T_in, T_out, T_wall, heat_flux)
        heating = "uniform-flux" if T_wall is None else "uniform-temperature"
        regimes = Regimes(duct, mass_flow, inlet, heating, method, entrance)
        curves = PropertyCurves(limits.wall_state, inlet, limits.T_far)
        tube = regimes, curves, mass_flow / duct.heated_perimeter
        if T_wall is None:
            march_to = functools.partial(marching.at_flux, *tube, heat_flux)
        else:
            march_to = functools.partial(marching.at_wall_temperature, *tube, T_in, T_wall)
        march = march_to(length, T_out)
        outlet = limits.outlet(march, march_to)

    x, h, bulk, wall = march.x, march.h[0], curves(march.T_bulk), curves(march.T_wall[0])
    regimes.doubt_buoyancy(bulk, wall)
    gradient = regimes.friction_gradient(bulk, wall, march.plain)
    outlet_velocity = velocity * inlet.density / outlet.density
    pressure_drop = simpson(gradient, x=x) + mass_flow / duct.area * (outlet_velocity - velocity)
    doubt_mach(velocity, inlet)
    doubt_mach(outlet_velocity, outlet)
    doubt(
        not inlet.is_liquid and pressure_drop > pressure / 10,
        "the gas loses over a tenth of its pressure, but its density is taken at one pressure",
    )
    # At uniform flux the mean is that of the temperature difference, and so of 1/h.
    power = 1 if heat_flux is None else -1
    along = np.cbrt(x / x[-1])
    return HeatedTube(
        fluid=fluid.label,
        method="exact" if (Re := regimes.Re(bulk)).max() <= LAMINAR_RE else regimes.method,
        notes=_notes(Re, bulk, wall, march.plain.borrowed, entrance),
        mass_flow=mass_flow,
        T_in=T_in,
        pressure_drop=pressure_drop,
        h_mean=simpson(3 * along**2 * h**power, x=along) ** power,
        x=x,
        T_bulk=march.T_bulk,
        Re=Re,
        **_with_range("T_out", march.T_out),
        **_with_range("length", march.length),
        **_with_range("duty", mass_flow * curves.heat_to(march.T_out)),
        **_with_range("T_wall", march.T_wall),
        **_with_range("h", march.h),
    )


def _with_range(name: str, three: Array) -> dict[str, Any]:
    return {name: three[0], f"{name}_low": three.min(axis=0), f"{name}_high": three.max(axis=0)}


def _notes(
    Re: Array, bulk: State, wall: State, borrowed: list[str], entrance: bool
) -> tuple[str, ...]:
    varies = np.any(bulk.viscosity != wall.viscosity)
    notes = {
        "the thermal entrance is " + ("included" if entrance else "left out"): True,
        "laminar flow: solved without buoyancy, which can raise h well above its range": (
            Re.min() <= LAMINAR_RE
        ),
        "laminar flow: h and friction have borrowed factors for the viscosity at the wall": (
            Re.min() <= LAMINAR_RE and varies and bulk.is_liquid
        ),
        "the pressure drop includes the change in the gas's momentum": varies
        and not bulk.is_liquid,
        "transition: Churchill's blend of 1977": in_transition(Re),
        **dict.fromkeys(borrowed, Re.max() > LAMINAR_RE),
    }
    return tuple(note for note, applies in notes.items() if applies)
