"""From a real fluid in a real duct to h and the pressure gradient, in SI units."""

from collections.abc import Mapping

import numpy as np

from turbteach import flow, friction
from turbteach._equipment import fluid_names
from turbteach._equipment.channel import channel
from turbteach._equipment.developed import developed, doubt_mach, wall_corrections
from turbteach._equipment.duct_result import DuctFlow
from turbteach._equipment.fluid_properties import Fluid, State
from turbteach._equipment.own_fluid import OwnFluid
from turbteach._equipment.unit_slips import watching_for_slips
from turbteach._inputs.arguments import ANY_KELVIN, HEATINGS, TURBULENT_RE, Numbers, first
from turbteach._inputs.checking import checked_with, doubt
from turbteach._methods.table import METHODS


@checked_with(T=ANY_KELVIN, T_wall=ANY_KELVIN, method=METHODS, heating=HEATINGS["tube"])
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
    method: str = "exact",
    roughness: Numbers = 0.0,
    inner_diameter: Numbers = None,
) -> DuctFlow:
    """Heat transfer and friction for a real fluid in turbulent flow, far from the inlet.

    Plain numbers are in SI units, and pint quantities are converted. The results are in SI units.

    ``h_low`` and ``h_high`` say how far the evidence lets you trust ``h``: about 9% either way at
    best, and more at low Re, for oils and metals, and in a rectangular duct. They are set around
    the exact solution whatever the method, and stretched to take in that method's ``h``. They
    assume that a rectangle is heated on all sides, and leave out errors in the properties and their
    correction.

    Parameters
    ----------
    fluid
        ``"air"``, ``"water"``, ``"steam"``, ``"oil"`` (Therminol 66), ``"sodium"``,
        ``"lead-bismuth"``; ``"glycol 30%"``, ``"propylene glycol 30%"`` or ``"glycerol 30%"``, by
        mass in water up to 60%; or any CoolProp name. Or your own constant properties, as a dict of
        ``density``, ``viscosity`` (dynamic), ``conductivity`` and ``heat_capacity``.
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
        The wall's temperature, in kelvin, to correct Nu for varying properties: by Kays's rule for
        a gas, Petukhov's for a heated liquid and Sieder and Tate's for a cooled one. A liquid metal
        is not corrected. ``"sieder-tate"`` and ``"dittus-boelter"`` make their own allowance.
    heating, method
        As for ``nusselt``.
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
    with watching_for_slips() as slips:
        slips.in_sizes(diameter, width, height)
        slips.in_pressure(pressure)
        bulk, wall = _states(substance, T, T if T_wall is None else T_wall, pressure)
        if velocity is None:
            velocity = mass_flow / (bulk.density * duct.area)
        slips.in_speed(velocity, mass_flow, bulk)
        Re = bulk.density * velocity * duct.D / bulk.viscosity
        _require_turbulent(Re, substance.label, bulk, explained=bool(slips.found))
        plain = developed(Re, bulk.Pr, duct, heating, method)
    doubt_mach(velocity, bulk)
    _doubt_friction(duct.laminar_equivalent * Re)

    usual, correction = (1.0, 1.0) if T_wall is None else wall_corrections(Re, bulk, wall, method)
    Nu, h_per_Nu = plain.Nu * correction, bulk.conductivity / duct.D
    low, high = plain.low * usual, plain.high * usual
    reasons = list(plain.allows_for)
    if np.any((Nu < low) | (Nu > high)):
        reasons.append("this method's answer")
    range_note = f"h_low to h_high: the exact solution, widened for {'; '.join(reasons)}"
    return DuctFlow(
        fluid=substance.label,
        method=method,
        hydraulic_diameter=duct.D,
        velocity=velocity,
        mass_flow=bulk.density * duct.area * velocity,
        density=bulk.density,
        viscosity=bulk.viscosity,
        conductivity=bulk.conductivity,
        heat_capacity=bulk.heat_capacity,
        Re=Re,
        Pr=bulk.Pr,
        correction=np.asarray(correction),
        Nu=Nu,
        h=Nu * h_per_Nu,
        darcy=plain.darcy,
        pressure_gradient=plain.darcy * bulk.density * velocity**2 / (2 * duct.D),
        h_low=np.fmin(low, Nu) * h_per_Nu,
        h_high=np.fmax(high, Nu) * h_per_Nu,
        roughness_factor=np.asarray(plain.roughness_factor),
        annulus_factor=np.asarray(plain.annulus_factor),
        notes=(*plain.borrowed, range_note),
    )


def _doubt_friction(Re: Numbers) -> None:
    excess = flow.fanning(Re=Re) / friction.fanning_karman_nikuradse(Re=Re) - 1
    if np.any(far_off := excess > 0.1):
        doubt(
            far_off,
            f"at so low a Re the model's friction is {first(excess, far_off):.0%} above the "
            "smooth-pipe law, so darcy and pressure_gradient are too high",
        )


def _require_turbulent(Re: Numbers, label: str, bulk: State, explained: bool) -> None:
    if not np.any(slow := Re < TURBULENT_RE.low):
        return
    needs = f"Re = {first(Re, slow):,.4g}, and these methods need at least {TURBULENT_RE.low:,.0f}"
    if explained:
        raise ValueError(needs)
    advice = "check the velocity or mass_flow, and that all units are SI"
    if label == "water" and not first(bulk.is_liquid, slow):
        advice = "at this T and pressure, water is steam"
    raise ValueError(f"the flow is laminar: {needs}; {advice}. heated_tube takes laminar flow")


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
