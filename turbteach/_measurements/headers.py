"""Choosing a table's column for each quantity, and saying which was chosen."""

import sys
import warnings
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from turbteach._inputs.arguments import did_you_mean, require_choice
from turbteach._measurements import column_names
from turbteach._measurements.column_names import (
    COLUMNS,
    LOOSE,
    PLAIN,
    WEAK,
    Reading,
    folded,
    recognise,
)
from turbteach._measurements.left_out import DataWarning
from turbteach._measurements.table_files import COMPLETE, MENTIONS_ALL

_CHOSEN = PLAIN + 1
_WIDEST = 16384  # a spreadsheet's
_LEAST_NU = 0.01  # far below any duct's Nu, and above an oil's kinematic viscosity in m²/s


class Located(NamedTuple):
    header: Sequence[Any]
    positions: dict[str, int]
    readings: dict[int, Reading]  #: by position, of each cell that mentions a quantity
    Pr: float | None  #: a constant, in place of a column

    def account(self) -> list[str]:
        """A line for each quantity."""
        lines = []
        for name in COLUMNS:
            passed_over = self._listed(name, 0)
            others = f" (not {passed_over})" if passed_over else ""
            if name in self.positions:
                lines.append(f"{name} from {self.header[self.positions[name]]!r}{others}")
            elif name == "Pr":
                lines.append(f"Pr = {self.Pr:g} throughout{others}")
        return lines

    def report(self, always_told: bool = False) -> None:
        """Tell a caller in Python what was guessed. The command prints every choice itself."""
        for name in COLUMNS:
            at = self.positions.get(name)
            if not (rivals := self._listed(name, LOOSE)):
                continue
            if name == "Pr" and at is None:
                warnings.warn(f"Pr was given, so {rivals} is not used", DataWarning, stacklevel=3)
            elif at is not None and self.readings[at].sureness < _CHOSEN:
                took = f"took {self.header[at]!r} for {name}, and not {rivals}"
                warnings.warn(f"{took}; {_how_to_choose(name)}", DataWarning, stacklevel=3)
        if not always_told and any(self.readings[at].is_affixed for at in self.positions.values()):
            print(f"Took {', '.join(self.account())}.", file=sys.stderr)

    def refuse_viscosity(self, largest_Nu: float) -> None:
        """A header such as NU could be either, and only its values can tell."""
        at = self.positions.get("Nu")
        if at is None or self.readings[at].sureness == _CHOSEN or not largest_Nu < _LEAST_NU:
            return
        rivals = self._listed("Nu", WEAK)
        raise ValueError(
            f"column {self.header[at]!r} reaches only {largest_Nu:g}, too small for Nu; is it the "
            f"viscosity? {f'Nu may be {rivals};' if rivals else 'Add Nu, or'} {_how_to_choose('Nu')}"
        )

    def _listed(self, name: str, least: int) -> str:
        passed_over = [
            repr(self.header[at])
            for at, reading in self.readings.items()
            if reading.name == name and reading.sureness >= least and at != self.positions.get(name)
        ]
        if len(passed_over) > 4:
            passed_over[4:] = ["others"]
        return " or ".join(passed_over)


class Wanted:
    """The columns to look for: any that the user has named, and the rest by their headers."""

    def __init__(self, named: Mapping[str, str] | None = None, Pr: float | None = None) -> None:
        named = {} if named is None else named
        if not isinstance(named, Mapping) or not all(isinstance(h, str) for h in named.values()):
            raise TypeError(f"columns must be like {{'Nu': 'Nu_lab'}}; got {named!r}")
        for name in named:
            require_choice("the quantity of a named column", name, COLUMNS)
        if Pr is not None and "Pr" in named:
            raise ValueError("give either a constant Pr or a column for it, not both")
        if len({header.strip() for header in named.values()}) < len(named):
            raise ValueError("one column is named for two quantities")
        self._named, self._Pr = {name: header.strip() for name, header in named.items()}, Pr

    def score(self, row: Sequence[Any]) -> int:
        """How much a row looks like the header."""
        readings = self._readings(row).values()
        mentioned = {reading.name for reading in readings}
        if self._missing(mentioned):
            return min(len(mentioned), MENTIONS_ALL - 1)
        found = {reading.name for reading in readings if reading.sureness}
        return MENTIONS_ALL if self._missing(found) else COMPLETE

    def locate(self, header: Sequence[Any]) -> Located:
        if not any(cell is not None and str(cell) for cell in header):
            raise ValueError("the table is empty")
        readings = self._readings(header)
        candidates: dict[str, dict[int, Reading]] = defaultdict(dict)
        for at, reading in readings.items():
            if reading.sureness and not (reading.name == "Pr" and self._Pr is not None):
                candidates[reading.name][at] = reading
        self._require_all(header, readings, set(candidates))
        for name, other in (("Nu", "St"), ("St", "Nu")):
            if _overshadows(candidates.get(name, {}), candidates.get(other, {})):
                candidates.pop(other, None)
        positions = {n: _surest(n, candidates[n], header) for n in COLUMNS if n in candidates}
        return Located(header, positions, readings, self._Pr)

    def _readings(self, row: Sequence[Any]) -> dict[int, Reading]:
        readings = {at: recognise(cell) for at, cell in enumerate(row[:_WIDEST])}
        for name, label in self._named.items():
            cells = {at: str(row[at]).strip() for at in readings}
            matches = [at for at, cell in cells.items() if cell == label] or [
                at for at, cell in cells.items() if _squeezed(cell) == _squeezed(label)
            ]
            for at, reading in readings.items():
                if at in matches:
                    readings[at] = Reading(name, _CHOSEN)
                elif reading.name == name:
                    readings[at] = Reading(name)
        return {at: reading for at, reading in readings.items() if reading.name}

    def _missing(self, names: set[str]) -> list[str]:
        always = ["Re", "Pr"] if self._Pr is None else ["Re"]
        missing = [name for name in dict.fromkeys([*always, *self._named]) if name not in names]
        if not names & {"Nu", "St"} and "Nu" not in missing:
            missing.append("Nu")
        return missing

    def _require_all(
        self, header: Sequence[Any], readings: dict[int, Reading], found: set[str]
    ) -> None:
        if not (missing := self._missing(found)):
            return
        cells = [str(cell) for cell in header[:_WIDEST] if cell]
        seen = "the header has " + ", ".join(repr(cell[:30]) for cell in cells[:20])
        for name in self._named.keys() & missing:
            label = self._named[name]
            raise ValueError(f"there is no column {label!r}; {seen}.{did_you_mean(label, cells)}")
        objections = [
            f"{header[at]!r} {reading.objection}"
            for at, reading in readings.items()
            if reading.objection and reading.name.replace("St", "Nu") in missing
        ]
        ways_on = [_how_to_choose(missing[0])]
        if "Pr" in missing:
            ways_on.append("or give a constant with --Pr or Pr=")
        lacks = " or ".join(missing).replace("Nu", "Nu (or St)")
        raise ValueError(
            f"there is no column for {lacks}; {', and '.join(objections[:4]) or seen}. "
            f"Add one, or {', '.join(ways_on)}"
        )


def _squeezed(text: str) -> str:
    return "".join(folded(text).split())


def _how_to_choose(name: str) -> str:
    return f"choose a column with --column {name}=HEADER or columns="


def _overshadows(ours: dict[int, Reading], theirs: dict[int, Reading]) -> bool:
    """Whether Nu's column makes St's needless, or the other way round."""
    best, rival = (max((r.sureness for r in side.values()), default=0) for side in (ours, theirs))
    return best > rival and (best == _CHOSEN or all(r.is_affixed for r in theirs.values()))


def _surest(name: str, candidates: dict[int, Reading], header: Sequence[Any]) -> int:
    sureness = max(reading.sureness for reading in candidates.values())
    best = [at for at, reading in candidates.items() if reading.sureness == sureness]
    labels = [header[at] for at in best]
    if len(best) > 1:
        way_on = _how_to_choose(name) if len(set(labels)) > 1 else "rename all but one"
        raise ValueError(
            f"the columns {' and '.join(map(repr, labels[:6]))} could each be {name}; {way_on}"
        )
    if sureness < _CHOSEN:
        refuse_scaled(name, labels[0])
        if name == "viscosity_ratio" and column_names.is_inverse_ratio(labels[0]):
            raise ValueError(
                f"column {labels[0]!r} is upside down; viscosity_ratio is μ_bulk/μ_wall"
            )
    return best[0]


def refuse_scaled(name: str, label: object) -> None:
    if column_names.is_scaled(label):
        raise ValueError(
            f"column {name} is labelled {label!r}, and authors mean such a scale both ways round; "
            f"give {name} itself"
        )
