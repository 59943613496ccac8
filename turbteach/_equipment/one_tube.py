"""One tube of a call of ``heated_tube``: check its inputs, march along it, and judge the result."""

from typing import Any, NamedTuple

import numpy as np

from turbteach._equipment import marching, notes
from turbteach._equipment.channel import channel
from turbteach._equipment.fluid_properties import Fluid, State
from turbteach._equipment.own_fluid import OwnFluid
from turbteach._equipment.property_curves import PropertyCurves
from turbteach._equipment.regimes import CLEAR_RE, LAMINAR_RE, Regimes, in_transition
from turbteach._equipment.thermal_entrance import Entrance
from turbteach._equipment.tube_limits import Limits, require_reachable
from turbteach._equipment.tube_result import HeatedTube
from turbteach._equipment.unit_slips import watching_for_slips
from turbteach._formulas.model import TRANSITIONAL, doubt_axial_conduction
from turbteach._inputs.arguments import Array
from turbteach._inputs.checking import doubt


class Given(NamedTuple):
    """The arguments of ``heated_tube``. Each is a single number, or None."""

    T_in: float
    diameter: Any
    width: Any
    height: Any
    inner_diameter: Any
    roughness: float
    mass_flow: Any
    velocity: Any
    T_wall: Any
    heat_flux: Any
    T_outside: Any
    outer_resistance: Any
    length: Any
    T_out: Any
    pressure: float


def solved(
    fluid: Fluid | OwnFluid, given: Given, method: str | None, entrance: bool
) -> tuple[HeatedTube, float]:
    """The result, and the place at which a liquid's loss of pressure would boil it, or NaN."""
    duct = channel(given.diameter, given.inner_diameter, given.roughness, given.width, given.height)
    toward = "T_wall" if given.T_outside is None else "T_outside"
    T_toward, flux = getattr(given, toward), given.heat_flux
    with watching_for_slips() as slips:
        slips.in_sizes(given.diameter, given.width, given.height)
        slips.in_pressure(given.pressure)
        inlet = fluid.state(given.T_in, given.pressure, "T_in")
        slips.in_properties(fluid, inlet)
        slips.in_temperatures(given.T_in, T_out=given.T_out, T_outside=given.T_outside)
        limits = Limits(fluid, inlet, given.pressure, T_toward, flux, given.T_wall is not None)
        velocity = given.velocity or given.mass_flow / (inlet.density * duct.area)
        slips.in_speed(velocity, given.mass_flow, inlet)
        if given.T_out is not None:
            require_reachable(given.T_in, given.T_out, toward, T_toward, flux)

        heating = "uniform-temperature" if flux is None else "uniform-flux"
        regimes = Regimes(duct, inlet.density * velocity, inlet.Pr, heating, method)
        curves = PropertyCurves(limits.wall_state, inlet, limits.T_far)
        tube = marching.Tube(regimes, curves, Entrance(regimes, inlet) if entrance else None)
        march_to: marching.AtFlux | marching.TowardOutside
        if flux is None:
            march_to = marching.TowardOutside(tube, T_toward, given.outer_resistance or 0)
        else:
            march_to = marching.AtFlux(tube, flux)
        march = march_to(given.length, given.T_out)
        outlet = limits.outlet(march, march_to)

    bulk, wall = curves(march.T_bulk), curves(march.T_wall[0])
    Re = regimes.Re(bulk)
    heat = curves.heat_to(march.T_out)
    lost = _lost(regimes, march, bulk, wall)
    _doubt_flow(regimes, march, bulk, entrance)
    regimes.doubt_buoyancy(bulk, wall)
    regimes.doubt_mach(inlet)
    regimes.doubt_mach(outlet)
    doubt(
        not (inlet.is_liquid and outlet.is_liquid) and lost[-1] > given.pressure / 10,
        "the gas loses over a tenth of its pressure, but its density is taken at one pressure",
    )
    limits.doubt_balance(march, tube.flow_per_perimeter, heat[0])

    said = ["the thermal entrance is " + ("included" if entrance else "left out")]
    if not np.all(bulk.is_liquid) and np.ptp(bulk.density) > 0:
        said.append("the pressure drop includes the change in the gas's momentum")
    said += notes.on_h(regimes, bulk, wall, march.plain)
    if np.any(Re > LAMINAR_RE):
        said.append(notes.RANGE)
    mass_flow = regimes.mass_flux * duct.area
    result = HeatedTube(
        fluid=fluid.label,
        method=regimes.label(Re),
        notes=tuple(said),
        mass_flow=mass_flow,
        T_in=given.T_in,
        pressure_drop=lost[-1],
        # At uniform flux the mean is that of the temperature difference, and so of 1/h.
        h_mean=_mean(march.x, march.h[0]) if flux is None else 1 / _mean(march.x, 1 / march.h[0]),
        x=march.x,
        T_bulk=march.T_bulk,
        Re=Re,
        **_with_range("T_out", march.T_out),
        **_with_range("length", march.length),
        **_with_range("duty", mass_flow * heat),
        **_with_range("T_wall", march.T_wall),
        **_with_range("h", march.h),
    )
    return result, limits.boiling_place(march, bulk.is_liquid, lost)


def _doubt_flow(regimes: Regimes, march: marching.March, bulk: State, entrance: bool) -> None:
    Re = regimes.Re(bulk)
    for reason, where in march.plain.doubts.items():
        if reason != TRANSITIONAL:  # the next warning covers it
            doubt(where & (Re > LAMINAR_RE), reason)
    doubt(
        in_transition(Re),
        f"the flow may be in transition, with Re between {LAMINAR_RE:,} and {CLEAR_RE:,}, "
        "where h and the pressure drop are uncertain",
    )
    if entrance:
        doubt_axial_conduction(Re * bulk.Pr)


def _lost(regimes: Regimes, march: marching.March, bulk: State, wall: State) -> Array:
    """The pressure lost by each station, to friction and to speeding up."""
    from scipy.interpolate import PchipInterpolator

    gradient = regimes.pressure_gradient(bulk, regimes.darcy(bulk, wall, march.plain.darcy))
    to_friction = PchipInterpolator(march.x, gradient).antiderivative()(march.x)
    return to_friction + regimes.mass_flux**2 * (1 / bulk.density - 1 / bulk.density[0])


def _mean(x: Array, values: Array) -> float:
    """The integral is over the cube root of x, in which even the entrance's h is smooth."""
    from scipy.interpolate import PchipInterpolator

    along = np.cbrt(x / x[-1])
    weighted, weights = PchipInterpolator(along, [values * along**2, along**2], 1).integrate(0, 1)
    return float(weighted / weights)


def _with_range(name: str, three: Array) -> dict[str, Any]:
    return {name: three[0], f"{name}_low": three.min(axis=0), f"{name}_high": three.max(axis=0)}
