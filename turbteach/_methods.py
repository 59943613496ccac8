"""The table of methods behind ``nusselt``. To add a correlation, write its function and a row.

A function gets whichever of ``SUPPLIED`` it names. Its other parameters are the method's options.
"""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from turbteach import _solve, analogies, correlations
from turbteach._arguments import CASES, Numbers
from turbteach._checking import describe_range
from turbteach._operating_point import OperatingPoint

SUPPLIED = ("Re", "a_plus", "fanning", "Pr", "geometry", "heating")


@dataclass(frozen=True)
class Method:
    label: str
    formula: Callable[..., Numbers]
    cases: tuple[tuple[str, str], ...] = CASES

    @functools.cached_property
    def _defaults(self) -> dict[str, Any]:
        return {n: p.default for n, p in inspect.signature(self.formula).parameters.items()}

    @functools.cached_property
    def options(self) -> list[str]:
        return [name for name in self._defaults if name not in SUPPLIED]

    @functools.cached_property
    def required_options(self) -> list[str]:
        return [name for name in self.options if self._defaults[name] is inspect.Parameter.empty]

    @property
    def stated_range(self) -> str:
        ranges = vars(self.formula)["ranges"]
        return ", ".join(describe_range(name, *ranges[name]) for name in ranges) or "any Re and Pr"

    @property
    def range_source(self) -> str:
        return str(vars(self.formula)["range_source"])

    @property
    def covers(self) -> str:
        return "all" if self.cases == CASES else "; ".join(map(", ".join, self.cases))

    def evaluate(self, point: OperatingPoint, Pr: Numbers, heating: str, **options: Any) -> Numbers:
        inputs = {"Pr": Pr, "geometry": point.geometry, "heating": heating}
        inputs = {name: value for name, value in inputs.items() if name in self._defaults}
        from_flow: list[str] = [
            name for name in ("Re", "a_plus", "fanning") if name in self._defaults
        ]
        if from_flow == ["Re", "a_plus"]:  # the formula has its own way from one to the other
            from_flow = [point.given]
        return self.formula(**inputs, **{n: getattr(point, n) for n in from_flow}, **options)


METHODS = {
    "exact": Method("exact", _solve.exact),
    "churchill": Method("Churchill", analogies.churchill),
    "churchill-zajic": Method(
        "Churchill–Zajic", analogies.churchill_zajic, cases=(("tube", "uniform-temperature"),)
    ),
    "reichardt": Method("Reichardt", analogies.reichardt),
    "prandtl": Method("Prandtl", analogies.prandtl),
    "reynolds": Method("Reynolds", analogies.reynolds),
    "dittus-boelter": Method("Dittus–Boelter", correlations.dittus_boelter),
    "colburn": Method("Colburn", correlations.colburn),
    "sieder-tate": Method("Sieder–Tate", correlations.sieder_tate),
    "friend-metzner": Method("Friend–Metzner", correlations.friend_metzner),
    "petukhov": Method("Petukhov", correlations.petukhov),
    "petukhov-popov": Method("Petukhov–Popov", correlations.petukhov_popov),
    "gnielinski": Method("Gnielinski", correlations.gnielinski),
    "churchill-1977": Method("Churchill 1977", correlations.churchill_1977),
    "notter-sleicher": Method("Notter–Sleicher", correlations.notter_sleicher),
}
