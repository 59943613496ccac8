"""The table of methods behind ``nusselt``. To add a correlation, write its function and a last row.

A function gets whichever of ``SUPPLIED`` it names. Its other parameters are the method's options.
"""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from turbteach import analogies, correlations, ducts, p_function, refit
from turbteach._inputs.arguments import ANY_CASE, CASES, Numbers
from turbteach._inputs.checking import describe_range
from turbteach._solver import solution
from turbteach._solver.operating_point import OperatingPoint

SUPPLIED = ("Re", "a_plus", "fanning", "Pr", "geometry", "heating")


@dataclass(frozen=True)
class Method:
    label: str
    formula: Callable[..., Numbers]
    cases: tuple[tuple[str, str], ...] = ANY_CASE

    @functools.cached_property
    def _parameters(self) -> list[str]:
        return list(inspect.signature(self.formula).parameters)

    @functools.cached_property
    def options(self) -> list[str]:
        return [name for name in self._parameters if name not in SUPPLIED]

    @functools.cached_property
    def imitates_model(self) -> bool:
        """Whether it stands in for the exact solution, and so shares that one's default Pr_t."""
        Pr_t = inspect.signature(self.formula).parameters.get("Pr_t")
        return Pr_t is not None and Pr_t.default is None and self.formula is not solution.exact

    @property
    def stated_range(self) -> str:
        ranges = vars(self.formula)["ranges"]
        return ", ".join(describe_range(name, *ranges[name]) for name in ranges) or "any Re and Pr"

    @property
    def range_source(self) -> str:
        return str(vars(self.formula)["range_source"])

    @property
    def covers(self) -> str:
        geometries = dict.fromkeys(geometry for geometry, _ in self.cases)
        if len(geometries) > 1:
            left_out = dict.fromkeys(h for g, h in ANY_CASE if (g, h) not in self.cases)
            return "all" + (f" but {' and '.join(left_out)}" if left_out else "")
        return "; ".join(
            f"{g}: {', '.join(h for at, h in self.cases if at == g)}" for g in geometries
        )

    def evaluate(self, point: OperatingPoint, Pr: Numbers, heating: str, **options: Any) -> Numbers:
        inputs = {"Pr": Pr, "geometry": point.geometry, "heating": heating}
        inputs = {name: value for name, value in inputs.items() if name in self._parameters}
        from_flow: list[str] = [
            name for name in ("Re", "a_plus", "fanning") if name in self._parameters
        ]
        if from_flow == ["Re", "a_plus"]:  # the formula has its own way from one to the other
            from_flow = [point.given]
        return self.formula(**inputs, **{n: getattr(point, n) for n in from_flow}, **options)


_NOT_OPPOSED = tuple(case for case in CASES if case[1] != "opposed-temperatures")
_TUBE_AT_FLUX = (("tube", "uniform-flux"),)
_TUBE_AT_TEMPERATURE = (("tube", "uniform-temperature"),)

METHODS = {
    "exact": Method("exact", solution.exact),
    "churchill": Method("Churchill", analogies.churchill, CASES),
    "churchill-refit": Method("our refit", refit.churchill_refit, CASES),
    "churchill-zajic": Method("Churchill–Zajic", analogies.churchill_zajic, _TUBE_AT_TEMPERATURE),
    "reichardt": Method("Reichardt", analogies.reichardt, CASES),
    "prandtl": Method("Prandtl", analogies.prandtl),
    "reynolds": Method("Reynolds", analogies.reynolds),
    "dittus-boelter": Method("Dittus–Boelter", correlations.dittus_boelter),
    "colburn": Method("Colburn", correlations.colburn),
    "sieder-tate": Method("Sieder–Tate", correlations.sieder_tate),
    "friend-metzner": Method("Friend–Metzner", correlations.friend_metzner),
    "petukhov": Method("Petukhov", correlations.petukhov),
    "petukhov-popov": Method("Petukhov–Popov", correlations.petukhov_popov),
    "gnielinski": Method("Gnielinski", correlations.gnielinski),
    "churchill-1977": Method("Churchill 1977", correlations.churchill_1977, CASES),
    "notter-sleicher": Method("Notter–Sleicher", correlations.notter_sleicher, CASES),
    "skupinski": Method("Skupinski", correlations.skupinski, _TUBE_AT_FLUX),
    "lyon": Method("Lyon", correlations.lyon, _TUBE_AT_FLUX),
    "seban-shimazaki": Method(
        "Seban–Shimazaki", correlations.seban_shimazaki, _TUBE_AT_TEMPERATURE
    ),
    "spalding-jayatilleke": Method("P-function", p_function.spalding_jayatilleke, _NOT_OPPOSED),
    "barrow": Method("Barrow", ducts.barrow, tuple(c for c in _NOT_OPPOSED if c[0] == "plates")),
    "james-martin-martin": Method(
        "James and others", ducts.james_martin_martin, cases=(("plates", "one-wall"),)
    ),
}
