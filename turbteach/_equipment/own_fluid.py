"""A fluid whose properties the user gives, as a textbook's problem does. They never vary."""

import math
from collections.abc import Mapping
from typing import Any

from turbteach._equipment.fluid_properties import State
from turbteach._inputs.arguments import POSITIVE, as_floats, did_you_mean
from turbteach._inputs.checking import came_plain, doubt, doubt_celsius
from turbteach._inputs.units import has_unit

_UNITS = {
    "density": "kilogram / meter ** 3",
    "viscosity": "pascal * second",
    "conductivity": "watt / meter / kelvin",
    "heat_capacity": "joule / kilogram / kelvin",
}
_DENSEST_GAS = 300  # kg/m³
_LEAST_HEAT_CAPACITY = 50  # J/(kg K); mercury has about 140
_LEAST_VISCOSITY_OF_LIQUID = 1e-5  # Pa s


class OwnFluid:
    label = "your fluid"

    def __init__(self, given: Mapping[Any, Any]) -> None:
        needs = f"fluid needs {', '.join(_UNITS)}, in SI units"
        for name in given:
            if name not in _UNITS:
                raise ValueError(
                    f"{needs}; it has no use for {name!r}.{did_you_mean(str(name), _UNITS)}"
                )
        if missing := [name for name in _UNITS if name not in given]:
            raise ValueError(f"{needs}; it lacks {' and '.join(missing)}")
        density, viscosity, _, heat_capacity = self._values = [_one(n, given[n]) for n in _UNITS]
        self._is_liquid, self._heat_capacity = density > _DENSEST_GAS, heat_capacity
        doubt(
            heat_capacity < _LEAST_HEAT_CAPACITY and not has_unit(given["heat_capacity"]),
            f"heat_capacity = {heat_capacity:g} looks like kJ/(kg K), but is in J/(kg K)",
        )
        doubt(
            self._is_liquid
            and viscosity < _LEAST_VISCOSITY_OF_LIQUID
            and not has_unit(given["viscosity"]),
            f"viscosity = {viscosity:g} looks kinematic, but is in Pa s: multiply by the density",
        )

    def state(self, T: float, pressure: float, argument: str = "T") -> State:
        if T <= 0:
            raise ValueError(f"{argument} = {T:g} K is not above absolute zero")
        if came_plain(argument):
            doubt_celsius(**{argument: T})
        # An ideal gas has a² = (γ − 1) c_p T. We are not told γ, so we take air's.
        sound_speed = math.sqrt(0.4 * self._heat_capacity * T)
        return State._make([T, *self._values, sound_speed, self._is_liquid])

    def wall_state(self, bulk: State, T_wall: float, pressure: float) -> State:
        return self.state(T_wall, pressure, "T_wall")

    def boils(self, T: float, pressure: float) -> bool:
        return False

    def vapour_pressure(self, T: float) -> float:
        """The pressure does not enter constant properties, so it can never be too low."""
        return -math.inf

    def enthalpy(self, T: float, pressure: float) -> float:
        return self._heat_capacity * T

    def fault_in(self, bulk: State) -> str:
        return ""


def _one(name: str, value: Any) -> float:
    where = f"fluid[{name!r}]"
    number = as_floats(where, value, _UNITS[name])
    if number.ndim or math.isnan(number):
        raise ValueError(f"{where} must be a single number")
    POSITIVE.require(where, number)
    return float(number)
