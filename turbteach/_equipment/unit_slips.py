"""Inputs so unlikely that they are probably slips: mostly plain numbers that are not in SI units."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from turbteach._equipment.fluid_properties import Fluid, State
from turbteach._equipment.own_fluid import OwnFluid
from turbteach._inputs.arguments import Numbers, first
from turbteach._inputs.checking import LIKELY_CELSIUS, came_with_unit, doubt

_WIDEST_BORE, _WIDEST_SIDE = 3, 10  # m
_FASTEST_LIQUID = 30  # m/s
_LOWEST_PRESSURE = 3000  # Pa


class Slips:
    """Each slip is a warning. It also leads any error, of which it is the likely cause."""

    def __init__(self) -> None:
        self.found: dict[str, str] = {}

    def in_sizes(self, diameter: Numbers, width: Numbers, height: Numbers) -> None:
        sizes = {"diameter": (diameter, _WIDEST_BORE)}
        if diameter is None:
            # One long side may be meant, to stand for parallel plates.
            limit = np.where(np.minimum(width, height) > _WIDEST_BORE, _WIDEST_BORE, _WIDEST_SIDE)
            sizes = {"width": (width, limit), "height": (height, limit)}  # type: ignore[dict-item]
        for name, (size, largest) in sizes.items():
            if np.any(huge := size > largest):
                size = first(size, huge)
                problem = (
                    f"{size:g} m is huge: its unit is the metre, and {size:g} mm is {size / 1e3:g}"
                )
                self._add(name, huge, problem)

    def in_pressure(self, pressure: Numbers) -> None:
        if np.any(low := pressure < _LOWEST_PRESSURE):
            p = first(pressure, low)
            meant = f"{p:g} bar is {p * 1e5:,.0f}" if p < 90 else f"{p:g} kPa is {p * 1e3:,.0f}"
            self._add(
                "pressure", low, f"{p:g} Pa is nearly a vacuum: its unit is the pascal, and {meant}"
            )

    def in_temperatures(self, T_in: float, **others: float | None) -> None:
        for name, T in others.items():
            if T is not None and T < LIKELY_CELSIUS <= T_in:
                self._add(name, True, f"{T:g} looks like Celsius, but is in kelvin")

    def in_speed(self, velocity: Numbers, mass_flow: Numbers, bulk: State) -> None:
        """``mass_flow`` is None if the user gave the velocity."""
        if not np.any(
            fast := velocity > np.where(bulk.is_liquid, _FASTEST_LIQUID, bulk.sound_speed)
        ):
            return
        speed = f"{first(velocity, fast):,.0f} m/s"
        if mass_flow is None:
            problem = f"{speed} is too fast to be likely: its unit is m/s, not cm/s or ft/min"
            self._add("velocity", fast, problem)
        else:
            rate = first(mass_flow, fast)
            self._add(
                "mass_flow",
                fast,
                f"{rate:g} kg/s means {speed} in this duct: its unit is kg/s, not kg/h or g/s, "
                f"and {rate:g} kg/h is {rate / 3600:.3g}",
            )

    def in_properties(self, fluid: Fluid | OwnFluid, bulk: State) -> None:
        if fault := fluid.fault_in(bulk):
            problem = (
                f"{fluid.label!r} has {fault} in CoolProp, which no such liquid has, so the "
                "results cannot be trusted: choose another fluid, or give your own properties"
            )
            self._add("fluid", True, problem)

    def _add(self, name: str, where: Numbers, problem: str) -> None:
        if not came_with_unit(name):
            self.found[name] = f"{name} = {problem}"
            doubt(where, self.found[name])


@contextmanager
def watching_for_slips() -> Iterator[Slips]:
    slips = Slips()
    try:
        yield slips
    except ValueError as error:
        if not slips.found:
            raise
        raise ValueError(f"{'; '.join(slips.found.values())}. As it stands, {error}") from None
