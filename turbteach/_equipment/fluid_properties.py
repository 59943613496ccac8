"""Real fluids by name, and their properties from CoolProp, with its failures put into words."""

import functools
import math
import re
from dataclasses import dataclass
from typing import NamedTuple

from turbteach._inputs.arguments import did_you_mean
from turbteach._inputs.checking import doubt

_PURE = {
    "air": "Air",
    "water": "Water",
    "steam": "Water",
    "oil": "INCOMP::T66",
    "therminol 66": "INCOMP::T66",
    "sodium": "INCOMP::LiqNa",
    "lead bismuth": "INCOMP::LBE",
    "lbe": "INCOMP::LBE",
}
_IN_WATER = {
    "glycol": "MEG",
    "ethylene glycol": "MEG",
    "propylene glycol": "MPG",
    "glycerol": "MGL",
    "glycerine": "MGL",
}
_LABELS = {
    "INCOMP::T66": "oil (Therminol 66)",
    "INCOMP::LBE": "lead–bismuth eutectic",
    "INCOMP::NaK": "INCOMP::NaK (a nitrate salt, not the metal)",
    "MEG": "ethylene glycol",
    "MPG": "propylene glycol",
    "MGL": "glycerol",
}
_CELSIUS_ZERO = 273.15


class State(NamedTuple):
    density: float
    viscosity: float
    conductivity: float
    heat_capacity: float
    is_liquid: bool


def _ask(*question: object) -> float:
    """CoolProp's answer, or NaN where the fluid has none, such as an oil's critical point."""
    from CoolProp.CoolProp import PropsSI

    try:
        return float(PropsSI(*question))  # type: ignore[call-overload]
    except ValueError:
        return math.nan


@dataclass(frozen=True)
class Fluid:
    name: str  #: CoolProp's
    label: str

    @property
    def _is_incompressible(self) -> bool:
        return self.name.startswith("INCOMP::")

    @functools.cached_property
    def _limits(self) -> tuple[float, float, float]:
        freezes, lowest = _ask("T_freeze", self.name), _ask("Tmin", self.name)
        return max(lowest, freezes), _ask("Tmax", self.name), _ask("pmax", self.name)

    @functools.cached_property
    def _critical(self) -> tuple[float, float]:
        return _ask("Tcrit", self.name), _ask("pcrit", self.name)

    def state(self, T: float, pressure: float, argument: str = "T") -> State:
        """The properties at T, which the user passed as ``argument``."""
        from CoolProp.CoolProp import PropsSI

        self._require_range(T, pressure, argument)
        try:
            values = [float(PropsSI(what, "T", T, "P", pressure, self.name)) for what in "DVLC"]
            if not all(0 < value < math.inf for value in values):
                raise ValueError(
                    "it lacks one of density, viscosity, conductivity and heat capacity"
                )
        except ValueError as error:
            cause = str(error).split(" : PropsSI")[0].strip()
            if self._is_incompressible and self._boils(T, pressure):
                cause = "it would boil"
            raise ValueError(
                f"CoolProp has no properties for {self.label} at {argument} = {T:g} K "
                f"and pressure = {pressure:g} Pa: {cause}"
            ) from None
        return State._make([*values, self._is_liquid(T, pressure)])

    def wall_state(self, bulk: State, T_wall: float, pressure: float) -> State:
        at = f"{self.label} at pressure = {pressure:g} Pa"
        if bulk.is_liquid and self._boils(T_wall, pressure):
            raise ValueError(
                f"T_wall = {T_wall:g} K is hot enough to boil {at}, and these methods are for "
                "one phase; lower T_wall or raise the pressure"
            )
        wall = self.state(T_wall, pressure, "T_wall")
        if wall.is_liquid and not bulk.is_liquid and not pressure > self._critical[1]:
            raise ValueError(
                f"T_wall = {T_wall:g} K is cold enough to condense {at}, and these methods are "
                "for one phase"
            )
        doubt(
            wall.is_liquid != bulk.is_liquid,
            "the critical temperature lies between T and T_wall, so no property correction holds",
        )
        return wall

    def _require_range(self, T: float, pressure: float, argument: str) -> None:
        lowest, highest, highest_pressure = self._limits
        celsius = f"temperatures are in kelvin, and {T:g} °C is {T + _CELSIUS_ZERO:g} K"
        if not lowest <= T <= highest:
            problem = (
                f"{argument} = {T:g} K is outside the range for {self.label}, "
                f"{lowest:.5g} to {highest:.5g} K"
            )
            if (lowest <= T + _CELSIUS_ZERO <= highest and T < 0.9 * lowest) or T < 200:
                problem += f". It looks like Celsius: {celsius}"
            raise ValueError(problem)
        if pressure > highest_pressure:
            raise ValueError(f"pressure must be at most {highest_pressure:g} Pa for {self.label}")
        if T < 200 and self.label == "air":
            raise ValueError(
                f"{argument} = {T:g} looks like Celsius: {celsius}. "
                "For air that really is this cold, use fluid='HEOS::Air'"
            )
        doubt(
            T < 200 and "::" not in self.label, f"{argument} looks like Celsius, but is in kelvin"
        )
        T_critical, p_critical = self._critical
        doubt(
            0.8 < pressure / p_critical < 2 and 0.95 < T / T_critical < 1.15,
            "near the critical point, properties vary too fast for these methods",
        )

    def _boils(self, T: float, pressure: float) -> bool:
        if not self._is_incompressible:
            return T >= _ask("T", "P", pressure, "Q", 0, self.name)
        # CoolProp has no vapour pressure for a solution. Water's is a little higher, so is safe.
        is_solution = "[" in self.name or self.name.endswith("%")
        return _ask("P", "T", T, "Q", 0, "Water" if is_solution else self.name) > pressure

    def _is_liquid(self, T: float, pressure: float) -> bool:
        if self._is_incompressible:
            return self.name != "INCOMP::Air"
        T_critical, p_critical = self._critical
        if pressure > p_critical:
            return T < T_critical
        return T < _ask("T", "P", pressure, "Q", 0, self.name)


def find(name: str) -> Fluid:
    """A plain name in any letter case, or one of CoolProp's."""
    if not isinstance(name, str):
        raise TypeError(f"fluid must be a name, such as 'water'; got {name!r}")
    percent = re.search(r"((?:(?<!\w)-)?\d*[.,]?\d+)\s*%", name)
    words = re.findall(
        r"[a-z]+|\d+", name.replace(percent[0], " ").lower() if percent else name.lower()
    )
    if (plain := " ".join(words)) in _PURE and not percent:
        return Fluid(_PURE[plain], _LABELS.get(_PURE[plain], plain))
    solute = " ".join(word for word in words if word not in ("water", "in", "mixture"))
    if solute in _IN_WATER:
        doubt(
            percent is None, f"{solute} is taken as 50% in water; say how much, as '{solute} 30%'"
        )
        share = float(percent[1].replace(",", ".")) if percent else 50
        if not 0 <= share <= 60:
            raise ValueError(
                f"fluid: CoolProp has {solute} from 0 up to 60% in water; got {share:g}%"
            )
        code = _IN_WATER[solute]
        return Fluid(
            f"INCOMP::{code}[{share / 100:g}]", f"{_LABELS[code]}, {share:g}% by mass in water"
        )
    known = _coolprop_names()
    name = known.get(name.strip().lower(), name.strip())
    if math.isnan(_ask("Tmin", name)):
        raise ValueError(
            f"fluid must be air, water, steam, oil, sodium, lead-bismuth, 'glycol 30%', "
            f"'glycerol 30%' or a CoolProp name; got {name!r}."
            + did_you_mean(name, [*known.values(), *_PURE, *_IN_WATER])
        )
    return Fluid(name, _LABELS.get(name, name))


@functools.cache
def _coolprop_names() -> dict[str, str]:
    from CoolProp.CoolProp import get_global_param_string

    names = get_global_param_string("FluidsList").split(",")
    names += [
        f"INCOMP::{n}" for n in get_global_param_string("incompressible_list_pure").split(",")
    ]
    return {name.lower(): name for name in names}
