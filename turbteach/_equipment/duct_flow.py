"""From a real fluid in a real duct to h and the pressure gradient, in SI units."""

from collections.abc import Mapping

import numpy as np

from turbteach import flow, friction
from turbteach._equipment import fluid_names, notes
from turbteach._equipment.channel import channel
from turbteach._equipment.duct_result import DuctFlow
from turbteach._equipment.fluid_properties import Fluid, State
from turbteach._equipment.own_fluid import OwnFluid
from turbteach._equipment.regimes import Regimes
from turbteach._equipment.unit_slips import watching_for_slips
from turbteach._inputs.arguments import ANY_KELVIN, HEATINGS, TURBULENT_RE, Numbers, first
from turbteach._inputs.checking import checked_with, doubt
from turbteach._methods.table import METHODS


@checked_with(
    T=ANY_KELVIN, T_wall=ANY_KELVIN, method=METHODS, heating=(*HEATINGS["tube"], "one-wall")
)
def duct_flow(
    *,
    fluid: str | Mapping[str, Numbers],
    T: Numbers,
    diameter: Numbers = None,
    width: Numbers = None,
    height: Numbers = None,
    velocity: Numbers = None,
    mass_flow: Numbers = None,
    pressure: Numbers = 101_325.0,
    T_wall: Numbers = None,
    heating: str = "uniform-temperature",
    method: str | None = None,
    roughness: Numbers = 0.0,
    inner_diameter: Numbers = None,
) -> DuctFlow:
    """Heat transfer and friction for a real fluid, far from the inlet, at Re of 2,300 or more.

    Plain numbers are in SI units, and pint quantities are converted. The results are in SI units.
    In a sweep, laminar points are NaN, with one warning. A single laminar point is an error.

    ``h_low`` and ``h_high`` are the doubt in the model for a clean and ideal tube: about 9% either
    way at best, and more at low Re, for oils and metals, in other shapes, and with a hot or cold
    wall. They are no design margin. Measurements on liquids in tubes scatter by 20%, and fouling
    and errors in the properties come on top of that.

    Parameters
    ----------
    fluid
        ``"air"``, ``"water"``, ``"steam"``, ``"oil"`` (Therminol 66), ``"seawater"``,
        ``"solar salt"``, ``"sodium"``, ``"lead-bismuth"``; ``"glycol 30%"``,
        ``"propylene glycol 30%"`` or ``"glycerol 30%"``, by mass in water up to 60%; or any CoolProp
        name. Or your own constant properties, as a dict of ``density``, ``viscosity`` (dynamic),
        ``conductivity`` and ``heat_capacity``.
    T
        The mixed-mean temperature, in kelvin.
    diameter, width, height
        In metres: the diameter of a tube, or the sides of a rectangular duct. A duct is treated as
        a tube of the same hydraulic diameter, with Jones's Re* for friction.
    velocity, mass_flow
        Give one, in m/s or kg/s.
    pressure
        The absolute pressure, in pascals.
    T_wall
        The wall's temperature, in kelvin, to correct for varying properties: Nu by Kays's rule for
        a gas, and Nu and the friction by powers of the viscosity ratio for a liquid. A liquid metal
        is not corrected. A method such as ``"sieder-tate"`` makes its own allowance in Nu.
    heating
        ``"uniform-temperature"`` or ``"uniform-flux"``. A rectangle also takes ``"one-wall"``: a
        uniform flux on one wall of its ``width``, with the other three insulated.
    method
        Without one, the result is that of ``heated_tube(entrance=False)`` at this state: the exact
        solution, a fit to measurements for a liquid metal, and a blend with laminar flow below
        Re = 10,000. A name from ``methods()`` gives that method's turbulent value, with no blend.
    roughness
        The equivalent sand roughness of the walls, in metres, as on a Moody chart.
    inner_diameter
        Makes an annulus, heated from its inner wall. This is the outside of the inner tube, and
        ``diameter`` is the bore of the outer one, which is insulated.

    Examples
    --------
    >>> flow = duct_flow(fluid="water", T=300, diameter=0.02, velocity=1.5)
    >>> round(flow.Re, -2), round(flow.h, -1)
    (35000.0, 6960.0)
    >>> round(flow.h_low, -2), round(flow.h_high, -2)
    (6300.0, 7600.0)
    """
    if (velocity is None) == (mass_flow is None):
        raise TypeError("give exactly one of velocity and mass_flow")
    substance = fluid_names.find(fluid)
    duct = channel(diameter, inner_diameter, roughness, width, height)
    if heating == "one-wall" and duct.shape != "rectangle":
        raise ValueError("heating='one-wall' is for a rectangular duct: give width and height")
    with watching_for_slips() as slips:
        slips.in_sizes(diameter, width, height)
        slips.in_pressure(pressure)
        bulk, wall = _states(substance, T, T if T_wall is None else T_wall, pressure)
        slips.in_properties(substance, bulk)
        if velocity is None:
            velocity = mass_flow / (bulk.density * duct.area)
        slips.in_speed(velocity, mass_flow, bulk)
        Re = bulk.density * velocity * duct.D / bulk.viscosity
        if np.broadcast(Re, roughness).size == 1:
            _require_turbulent(Re, substance.label, bulk, heating, explained=bool(slips.found))
        doubt(
            is_laminar := Re < TURBULENT_RE.low,
            "the flow is laminar below Re = 2,300, so h and the friction are NaN there: "
            "heated_tube takes laminar flow",
        )
        mass_flux = np.where(is_laminar, np.nan, bulk.density * velocity)
        regimes = Regimes(duct, mass_flux, bulk.Pr, heating, method, blends=method is None)
        plain = regimes.if_turbulent(bulk)
    for reason, where in plain.doubts.items():
        doubt(where, reason)
    regimes.doubt_mach(bulk)
    regimes.doubt_buoyancy(bulk, wall)
    _doubt_friction(regimes, bulk)

    h, h_low, h_high = regimes.h(bulk, wall, plain)
    darcy = regimes.darcy(bulk, wall, plain.darcy)
    return DuctFlow(
        fluid=substance.label,
        method=regimes.label(regimes.Re(bulk)),
        hydraulic_diameter=duct.D,
        velocity=velocity,
        mass_flow=bulk.density * duct.area * velocity,
        density=bulk.density,
        viscosity=bulk.viscosity,
        conductivity=bulk.conductivity,
        heat_capacity=bulk.heat_capacity,
        Re=Re,
        Pr=bulk.Pr,
        correction=np.asarray(1.0 if T_wall is None else h / regimes.h(bulk, bulk, plain)[0]),
        Nu=h * duct.D / bulk.conductivity,
        h=h,
        darcy=darcy,
        pressure_gradient=regimes.pressure_gradient(bulk, darcy),
        h_low=h_low,
        h_high=h_high,
        roughness_factor=np.asarray(plain.roughness_factor),
        annulus_factor=np.asarray(plain.annulus_factor),
        notes=(
            *notes.on_h(regimes, bulk, wall, plain),
            notes.on_range(regimes, bulk, wall, plain, (h, h_low, h_high)),
        ),
    )


def _doubt_friction(regimes: Regimes, bulk: State) -> None:
    Re = regimes.duct.laminar_equivalent * regimes.Re(bulk)
    smooth = regimes.darcy(bulk, bulk, flow.darcy(Re=Re))
    excess = smooth / (4 * friction.fanning_karman_nikuradse(Re=Re)) - 1
    if np.any(far_off := excess > 0.1):
        doubt(
            far_off,
            f"at so low a Re the model's friction is {first(excess, far_off):.0%} above the "
            "smooth-pipe law, so darcy and pressure_gradient are too high",
        )


def _require_turbulent(Re: Numbers, label: str, bulk: State, heating: str, explained: bool) -> None:
    if not np.any(slow := Re < TURBULENT_RE.low):
        return
    needs = f"Re = {first(Re, slow):,.4g}, and these methods need at least {TURBULENT_RE.low:,.0f}"
    if explained:
        raise ValueError(needs)
    advice = "check the velocity or mass_flow, and that all units are SI"
    if label == "water" and not first(bulk.is_liquid, slow):
        advice = "at this T and pressure, water is steam"
    if heating != "one-wall":
        advice += ". heated_tube takes laminar flow"
    raise ValueError(f"the flow is laminar: {needs}; {advice}")


def _states(
    fluid: Fluid | OwnFluid, T: Numbers, T_wall: Numbers, pressure: Numbers
) -> tuple[State, State]:
    """The bulk and the wall, as states whose fields are arrays."""
    points = np.broadcast(T, T_wall, pressure)
    table = np.full((points.size, 2, len(State._fields)), np.nan)
    for row, (one_T, one_wall, one_pressure) in zip(table, points, strict=True):
        if np.isnan(one_T + one_pressure):
            continue
        row[:] = bulk = fluid.state(one_T, one_pressure)
        if one_wall != one_T:
            row[1] = (
                np.nan if np.isnan(one_wall) else fluid.wall_state(bulk, one_wall, one_pressure)
            )
    columns = table.transpose(1, 2, 0).reshape(2, len(State._fields), *points.shape)
    return State(*columns[0]), State(*columns[1])
