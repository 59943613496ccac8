"""The exact solution as users meet it: Nu alone, or Nu with its profiles."""

import functools
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from turbteach import flow
from turbteach._formulas.model import DIAMETER
from turbteach._inputs.arguments import ANY_HEATING, POSITIVE, SOURCE, Array, Numbers, is_model
from turbteach._inputs.checking import checked_with, correlation, profile_field
from turbteach._numerics.long_arrays import in_blocks
from turbteach._solver import energy
from turbteach._solver.operating_point import OperatingPoint
from turbteach._solver.prandtl_ratio import ratio_across, ratio_level, uniform_ratio


@dataclass(frozen=True, eq=False)
class Solution:
    """What ``solve`` returns.

    The profiles run from the heated wall to the centre, or across the whole gap for
    ``"one-wall"`` and ``"opposed-temperatures"``. With arrays as input they gain a last axis.
    """

    Nu: Numbers  #: the Nusselt number, on the hydraulic diameter
    Re: Numbers  #: the Reynolds number, on the hydraulic diameter
    a_plus: Numbers  #: the radius, or the half-gap, in wall units
    Pr: Numbers  #: the Prandtl number
    geometry: str
    heating: str
    u_mean_plus: Numbers = field(repr=False)  #: the bulk velocity
    T_mean_plus: Numbers = field(repr=False)  #: the mixed-mean temperature, D⁺/Nu
    y_plus: Array = profile_field()  #: the distance from the heated wall
    u_plus: Array = profile_field()  #: the velocity
    T_plus: Array = profile_field()  #: Churchill's T⁺; multiply by Pr for the usual one
    flux_ratio: Array = profile_field()  #: the heat flux over its value at the wall, j/j_w
    gamma: Array = profile_field()  #: γ in j/j_w = (1 + γ)(1 − y⁺/a⁺); NaN where it is infinite
    shear_fraction: Array = (
        profile_field()
    )  #: the share of the shear stress that turbulence carries
    heat_fraction: Array = profile_field()  #: the share of the heat flux that turbulence carries


@checked_with(Re=POSITIVE, a_plus=POSITIVE, heating=ANY_HEATING)
def solve(
    *,
    Re: Numbers = None,
    a_plus: Numbers = None,
    Pr: Numbers,
    Pr_t: Any = None,
    geometry: str = "tube",
    heating: str = "uniform-temperature",
    laminar: bool = False,
) -> Solution:
    """Solve the energy balance of fully developed flow, for Nu and the profiles behind it.

    The arguments are those of ``nusselt``. ``Pr_t`` may also be a model that varies across the
    flow: see ``turbteach.turbulent_prandtl``. ``laminar=True`` switches turbulence off.

    >>> solution = solve(a_plus=5000, Pr=7)
    >>> round(solution.Nu), round(solution.Re)
    (1242, 226833)
    >>> round(solve(Re=1000, Pr=7, laminar=True).Nu, 5)
    3.65679
    """
    point = OperatingPoint(Re, a_plus, geometry, laminar=laminar)
    section, Pr_ratio, shape = _set_up(point.a_plus, Pr, Pr_t, geometry, laminar)
    conducted = energy.conducted_fraction(section.shear, Pr_ratio(section.y_plus, section.shear))
    heat = energy.heat(section, conducted, heating)
    u_mean = (point.Re / (DIAMETER[geometry] * point.a_plus)) * np.ones(shape)

    half = _half_profiles(section, heat.flux, conducted, Pr_ratio, laminar)
    if heating in ("one-wall", "opposed-temperatures"):
        profiles = _whole_gap(half, section, conducted, heating)
    elif heating == SOURCE:
        profiles = {**half, "gamma": 0 * half["y_plus"]}
    else:
        profiles = half
        # At the centre j/j_w and R both vanish, and Eq. 7 gives their ratio.
        warming = half["T_plus"][:, -1:] / heat.T_mean if heating == "uniform-temperature" else 1
        half["gamma"][:, -1:] = warming * half["u_plus"][:, -1:] / u_mean.reshape(-1, 1) - 1
    return Solution(
        Nu=(section.diameter / heat.T_mean).reshape(shape),
        Re=point.Re,
        a_plus=point.a_plus,
        Pr=Pr,
        geometry=geometry,
        heating=heating,
        u_mean_plus=u_mean,
        T_mean_plus=heat.T_mean.reshape(shape),
        **{name: values.reshape(*shape, values.shape[1]) for name, values in profiles.items()},
    )


@correlation("the model's own")
def exact(
    *,
    a_plus: Numbers,
    Pr: Numbers,
    Pr_t: Any = None,
    geometry: str = "tube",
    heating: str = "uniform-temperature",
) -> Numbers:
    """The numerical solution of Eqs. 1, 4 and 9 of Churchill and Zajic (2002).

    It is exact for that model. The model itself rests on a fitted shear fraction and on Pr_t.

    >>> round(exact(a_plus=5000, Pr=7))
    1242
    """
    if not is_model(Pr_t):
        return energy.nusselt(a_plus, uniform_ratio(Pr, Pr_t), geometry, heating)

    def with_model(a_plus: Array, Pr: Array) -> Array:
        return solve(a_plus=a_plus, Pr=Pr, Pr_t=Pr_t, geometry=geometry, heating=heating).Nu

    return in_blocks(with_model, a_plus, Pr, size=energy.BLOCK)


def _set_up(
    a_plus: Numbers, Pr: Numbers, Pr_t: Any, geometry: str, laminar: bool
) -> tuple[energy.Section, Any, tuple[int, ...]]:
    """The flow, Pr/Pr_t as a function of position in it, and the shape of the inputs."""
    a_plus, level = np.broadcast_arrays(a_plus, ratio_level(Pr, Pr_t))
    shape, a_plus, level = a_plus.shape, a_plus.reshape(-1, 1), level.reshape(-1, 1)
    Pr_ratio = functools.partial(ratio_across, Pr_t, level, a_plus)
    largest = energy.largest(level)
    return (
        energy.Section(a_plus, geometry, largest_ratio=largest, laminar=laminar),
        Pr_ratio,
        shape,
    )


def _with_ends(wall: Numbers, inside: Array, centre: Numbers) -> Array:
    result = np.empty((inside.shape[0], inside.shape[1] + 2))
    result[:, :1], result[:, 1:-1], result[:, -1:] = wall, inside, centre
    return result


def _integrated(section: energy.Section, gradient: Array) -> Array:
    panels = section.panels
    return _with_ends(0, panels.running_integral(gradient), panels.integral(gradient))


def _half_profiles(
    section: energy.Section, flux: Array, conducted: Array, Pr_ratio: Any, laminar: bool
) -> dict[str, Array]:
    """The quadrature's nodes stop short of the wall and the centre: add both."""
    a_plus = section.a_plus
    shear = 0 * a_plus if laminar else flow.shear_fraction(y_plus=a_plus, a_plus=a_plus)
    conducted_centre = energy.conducted_fraction(shear, Pr_ratio(a_plus, shear))
    return {
        "y_plus": _with_ends(0, section.y_plus, a_plus),
        "u_plus": _with_ends(0, section.u_plus, section.panels.integral(section.u_gradient)),
        "T_plus": _integrated(section, flux * conducted),
        "flux_ratio": _with_ends(1, flux, 0),
        "gamma": _with_ends(0, flux / section.R - 1, np.nan),
        "shear_fraction": _with_ends(0, section.shear, shear),
        "heat_fraction": 1 - _with_ends(1, conducted, conducted_centre),
    }


def _whole_gap(
    half: dict[str, Array], section: energy.Section, conducted: Array, heating: str
) -> dict[str, Array]:
    """Continue the profiles to the far wall, as an even part and an odd part."""

    def joined(near: Array, far: Array) -> Array:
        return np.concatenate([near, far[:, -2::-1]], axis=1)

    crossing = 1 / 2 if heating == "one-wall" else 1  # j/j_w at mid-gap
    flux, T_crossing = half["flux_ratio"], crossing * _integrated(section, conducted)
    flux[:, -1] = crossing
    T_far = half["T_plus"] + 2 * (T_crossing[:, -1:] - T_crossing)
    whole = {name: joined(values, values) for name, values in half.items()}
    whole["y_plus"] = joined(half["y_plus"], 2 * section.a_plus - half["y_plus"])
    whole["T_plus"] = joined(half["T_plus"], T_far)
    whole["flux_ratio"] = joined(flux, 2 * crossing - flux)
    R = 1 - whole["y_plus"] / section.a_plus
    whole["gamma"] = np.where(R == 0, np.nan, whole["flux_ratio"] / R - 1)
    return whole
