"""A real fluid's properties from CoolProp, with its failures and limits put into words."""

import functools
import itertools
import math
import re
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from turbteach._formulas.forms import LIQUID_METAL_PR
from turbteach._inputs.arguments import Numbers, first
from turbteach._inputs.checking import LIKELY_CELSIUS, came_plain, doubt, doubt_celsius

_CELSIUS_ZERO = 273.15
_PROPERTIES = {"D": "density", "V": "viscosity", "L": "conductivity", "C": "heat capacity"}
#: Any of CoolProp's incompressible liquids stays liquid in an open vessel on a warm day.
_WARM_DAY, _ABOUT_ONE_ATMOSPHERE = 303.15, 0.9e5
_NEVER_BOIL = ("INCOMP::NaK", "INCOMP::Air")
#: Solutions of ethanol, methanol and ammonia, which boil before water does.
_VOLATILE_SOLUTION = re.compile("INCOMP::(MEA|MMA|VMA|MAM|IceEA)")
#: Water conducts best of the ordinary liquids, and reaches 0.69 W/(m K).
_MOST_CONDUCTIVITY = 0.8
#: In Pa s, above and below 0 °C. Glycerol at 60% in water reaches 0.03 and 0.5.
_THICKEST_SOLUTION, _THICKEST_COLD_SOLUTION = 0.1, 10


class State(NamedTuple):
    T: Numbers
    density: Numbers
    viscosity: Numbers
    conductivity: Numbers
    heat_capacity: Numbers
    sound_speed: Numbers  #: NaN for an incompressible liquid
    is_liquid: Numbers

    @property
    def Pr(self) -> Numbers:
        return self.heat_capacity * self.viscosity / self.conductivity


def ask(*question: object) -> float:
    """CoolProp's answer, or NaN where the fluid has none, such as an oil's critical point."""
    from CoolProp.CoolProp import PropsSI

    try:
        return float(PropsSI(*question))  # type: ignore[call-overload]
    except ValueError:
        return math.nan


def superheat(T_wall: Numbers) -> Numbers:
    """How far a wall must pass the boiling point before bubbles grow on it, in kelvin."""
    return np.minimum(5, T_wall / 70)  # less for a cryogenic liquid


@dataclass(frozen=True)
class Fluid:
    name: str  #: CoolProp's
    label: str

    def state(self, T: float, pressure: float, argument: str = "T") -> State:
        """The bulk of the fluid. ``argument`` is what a message calls T."""
        self._check_range(T, pressure, argument)
        bulk = self._properties(T, pressure, argument)
        doubt(
            self.label == "water" and not bulk.is_liquid, "at this T and pressure, water is steam"
        )
        doubt(self.label == "steam" and bulk.is_liquid, "at this T and pressure, steam is liquid")
        doubt(
            self._is_incompressible and self.boils(T, pressure),
            f"water would boil at this T and pressure, and so may {self.label}",
        )
        doubt(
            self.name == "INCOMP::Air" and abs(pressure / 101_325 - 1) > 0.02,
            "INCOMP::Air is always at one atmosphere, whatever the pressure: use fluid='air'",
        )
        doubt(
            bulk.is_liquid and ("&" in self.name or self.name.lower().endswith(".mix")),
            "CoolProp only estimates a liquid mixture's viscosity and conductivity, and can be out "
            "by a factor of two",
        )
        return bulk

    def wall_state(self, bulk: State, T_wall: float, pressure: float) -> State:
        """The fluid at the wall, which must be in the same phase as the bulk."""
        if bulk.is_liquid:
            pressure = self._pressure_that_keeps_liquid(T_wall, pressure)
        self._check_range(T_wall, pressure, "T_wall")
        if not bulk.is_liquid and T_wall <= self._saturation(pressure, vapour_fraction=1):
            advice = ""
            if self.label == "water":
                advice = "; it is steam here, so for liquid water raise the pressure"
            raise ValueError(
                f"T_wall = {T_wall:g} K is cold enough to condense {self.label} at pressure = "
                f"{pressure:g} Pa, and these methods are for one phase{advice}"
            )
        wall = self._properties(T_wall, pressure, "T_wall")
        doubt(
            wall.is_liquid != bulk.is_liquid,
            "the pseudo-critical temperature lies between T and T_wall, so no property correction "
            "holds",
        )
        return wall

    @property
    def _is_incompressible(self) -> bool:
        return self.name.startswith("INCOMP::")

    @property
    def _is_solution(self) -> bool:
        return "[" in self.name or self.name.endswith("%")

    @functools.cached_property
    def _limits(self) -> tuple[float, float, float]:
        freezes, lowest = ask("T_freeze", self.name), ask("Tmin", self.name)
        return max(lowest, freezes), ask("Tmax", self.name), ask("pmax", self.name)

    @functools.cached_property
    def _critical(self) -> tuple[float, float]:
        return ask("Tcrit", self.name), ask("pcrit", self.name)

    @functools.cached_property
    def _vapour(self) -> str | None:
        """The fluid whose vapour pressure tells when this one boils, if there is one."""
        if not self._is_incompressible or ask("P", "T", self._limits[1], "Q", 0, self.name) > 0:
            return self.name
        # Water's is a little above that of a brine or a glycol, and so is safe.
        return "Water" if self._is_solution and not _VOLATILE_SOLUTION.match(self.name) else None

    def _properties(self, T: float, pressure: float, argument: str) -> State:
        from CoolProp.CoolProp import PropsSI

        values = []
        for code, what in _PROPERTIES.items():
            cause = f"it has no {what} there"
            try:
                values.append(float(PropsSI(code, "T", T, "P", pressure, self.name)))
            except ValueError as error:
                values.append(math.nan)
                cause = str(error).split(" : PropsSI")[0].strip() or cause
            if not 0 < values[-1] < math.inf:
                boils = self._is_incompressible and self.boils(T, pressure)
                raise ValueError(
                    f"CoolProp has no properties for {self.label} at {argument} = {T:g} K "
                    f"and pressure = {pressure:g} Pa: {'it would boil' if boils else cause}"
                )
        if self.name == "INCOMP::Air":
            sound_speed = math.sqrt(1.4 * 287 * T)
        else:
            sound_speed = ask("A", "T", T, "P", pressure, self.name)
        return State._make([T, *values, sound_speed, self._is_liquid(T, pressure)])

    def _check_range(self, T: float, pressure: float, argument: str) -> None:
        lowest, highest, highest_pressure = self._limits
        is_plain = came_plain(argument)
        celsius = f"temperatures are in kelvin, and {T:g} °C is {T + _CELSIUS_ZERO:g} K"
        if not lowest <= T <= highest:
            problem = (
                f"{argument} = {T:g} K is outside the range for {self.label}, "
                f"{lowest:.5g} to {highest:.5g} K, over which CoolProp has data"
            )
            fits_as_celsius = lowest <= T + _CELSIUS_ZERO <= highest and T < 0.9 * lowest
            if is_plain and (fits_as_celsius or T < LIKELY_CELSIUS):
                problem += f". It looks like Celsius: {celsius}"
            raise ValueError(problem)
        if pressure > highest_pressure:
            raise ValueError(f"pressure must be at most {highest_pressure:g} Pa for {self.label}")
        if is_plain and T < LIKELY_CELSIUS and self.label == "air":
            raise ValueError(
                f"{argument} = {T:g} looks like Celsius: {celsius}. "
                "For air that really is this cold, use fluid='HEOS::Air'"
            )
        if is_plain and "::" not in self.label:
            doubt_celsius(**{argument: T})
        T_critical, p_critical = self._critical
        doubt(
            0.8 < pressure / p_critical < 2 and 0.95 < T / T_critical < 1.15,
            "near the critical point, properties vary too fast for these methods",
        )
        doubt(
            self._vapour is None
            and self.name not in _NEVER_BOIL
            and (T > _WARM_DAY or pressure < _ABOUT_ONE_ATMOSPHERE),
            f"CoolProp has no vapour pressure for {self.label}, so boiling cannot be checked",
        )

    def _pressure_that_keeps_liquid(self, T_wall: float, pressure: float) -> float:
        if not self.boils(T_wall + 0.01, pressure):
            return pressure
        saturated = ask("P", "T", T_wall, "Q", 0, self._vapour)
        if self.boils(T_wall - superheat(T_wall), pressure) or math.isnan(saturated):
            raise ValueError(
                f"T_wall = {T_wall:g} K is hot enough to boil {self.label} at pressure = "
                f"{pressure:g} Pa, and these methods are for one phase; lower T_wall or raise the "
                "pressure"
            )
        doubt(
            self.boils(T_wall - superheat(T_wall) / 10, pressure),
            "T_wall is a little above the boiling point, and h will be higher if bubbles form",
        )
        return 1.001 * saturated

    def _saturation(self, pressure: float, vapour_fraction: int) -> float:
        """The bubble point or the dew point. NaN above the critical pressure."""
        if pressure > self._critical[1]:
            return math.nan
        return ask("T", "P", pressure, "Q", vapour_fraction, self.name)

    def boils(self, T: float, pressure: float) -> bool:
        if not self._is_incompressible:
            return T >= self._saturation(pressure, vapour_fraction=0)
        return self._vapour is not None and ask("P", "T", T, "Q", 0, self._vapour) > pressure

    def vapour_pressure(self, T: float) -> float:
        """Zero where CoolProp has none, since no liquid can flow below that."""
        T_critical, p_critical = self._critical
        if T >= T_critical:  # a fluid that is still dense here parts into two phases below this
            return p_critical
        return float(np.nan_to_num(ask("P", "T", T, "Q", 0, self._vapour or self.name)))

    def enthalpy(self, T: float, pressure: float) -> float:
        return ask("H", "T", T, "P", pressure, self.name)

    def fault_in(self, bulk: State) -> str:
        """Some of CoolProp's fits for liquids have a wrong unit, or run wild near their limits."""
        if not self._is_incompressible:
            return ""
        if self.name.startswith("INCOMP::Example"):
            return "made-up example data"
        is_ordinary = (bulk.Pr > LIQUID_METAL_PR) & ("::Ice" not in self.name)
        if np.any(high := is_ordinary & (bulk.conductivity > _MOST_CONDUCTIVITY)):
            return f"a conductivity of {first(bulk.conductivity, high):.2g} W/(m K)"
        most = np.where(bulk.T > _CELSIUS_ZERO, _THICKEST_SOLUTION, _THICKEST_COLD_SOLUTION)
        if self._is_solution and np.any(thick := bulk.viscosity > most):
            return f"a viscosity of {first(bulk.viscosity, thick):.2g} Pa s"
        return ""

    def _is_liquid(self, T: float, pressure: float) -> bool:
        if self._is_incompressible:
            return self.name != "INCOMP::Air"
        T_critical, p_critical = self._critical
        if not pressure > p_critical:
            return T < self._saturation(pressure, vapour_fraction=0)
        if T_critical <= T < 2 * T_critical:
            return T < _pseudo_critical(self.name, T_critical, pressure)
        return T < T_critical


@functools.lru_cache(maxsize=256)
def _pseudo_critical(name: str, T_critical: float, pressure: float) -> float:
    """Where the heat capacity peaks above the critical pressure, and a liquid turns into a gas."""
    from scipy.optimize import minimize_scalar

    def minus_cp(T: float) -> float:
        return -ask("C", "T", T, "P", pressure, name)

    scan = np.geomspace(T_critical, 2 * T_critical, 50).tolist()
    for step, (T, next_T) in enumerate(itertools.pairwise(scan)):
        if minus_cp(next_T) > minus_cp(T):
            bounds = (scan[max(step - 1, 0)], next_T)
            return float(minimize_scalar(minus_cp, bounds=bounds, method="bounded").x)
    return T_critical  # at a very high pressure the peak is gone
