"""Ranking the methods on a table of measurements."""

import dataclasses
import warnings
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from turbteach._inputs.arguments import CHOICES, as_floats, require_choice
from turbteach._measurements.column_names import NUMBERS
from turbteach._measurements.headers import Located, Wanted
from turbteach._measurements.left_out import DataWarning, LeftOut
from turbteach._measurements.usable_rows import require_cases, usable_rows
from turbteach._methods.nusselt import evaluate_quietly
from turbteach._methods.table import METHODS
from turbteach._numerics.long_arrays import CACHED
from turbteach._solver import surface

if TYPE_CHECKING:
    import pandas as pd

#: The optional columns that methods take as options, and what an empty cell stands for.
_OPTIONS = {"aspect_ratio": 0.0, "viscosity_ratio": 1.0}
#: In percent RMS. No sound measurements are further from every method, or closer to one.
_ABSURD, _TOO_GOOD = 40, 0.2


def assess(
    table: "pd.DataFrame",
    *,
    geometry: str = "tube",
    heating: str = "uniform-temperature",
    relative_to: str = "measured",
) -> "pd.DataFrame":
    """Rank the methods on measurements, by their root-mean-square deviation in percent.

    ``bias_percent`` is the mean deviation. ``points`` counts the rows for which the method gave a
    value, all of which enter its score, and ``in_range`` those inside its range. Methods with
    different ``points`` were judged on different rows. A ``DataWarning`` says if the best method
    is so far off, or so close, that a column is probably not what it seems.

    Parameters
    ----------
    table
        Columns Re, Pr and Nu (or St), as from ``read_measurements``. The columns ``aspect_ratio``
        and ``viscosity_ratio`` go to the methods that have those options.
    geometry, heating
        For the rows that do not give their own, in columns of these names.
    relative_to
        Whether a deviation is a share of the ``"measured"`` Nu, or of the ``"predicted"`` one.

    Examples
    --------
    >>> import turbteach as tt
    >>> assess(tt.read_measurements(tt.data_file("duct-measurements.csv"))).loc["exact"].round()
    rms_percent     19.0
    bias_percent    -5.0
    points          53.0
    in_range        43.0
    Name: exact, dtype: float64
    """
    import pandas as pd
    from scipy.linalg import norm  # which, unlike NumPy's, cannot overflow

    require_choice("relative_to", relative_to, ["measured", "predicted"])
    left_out = LeftOut()
    rows, located = prepared(table, geometry, heating, left_out)
    left_out.report(len(rows))
    located.report()
    measured, scores = rows["Nu"].to_numpy(), {}
    for name, Nu, in_range in predictions(rows, METHODS):
        deviation = 100 * (Nu - measured) / (measured if relative_to == "measured" else Nu)
        deviation = deviation[~np.isnan(Nu)]
        if count := deviation.size:
            rms = norm(deviation, check_finite=False) / np.sqrt(count)
            scores[name] = (rms, deviation.mean(), count, int(in_range.sum()))
    columns = ["rms_percent", "bias_percent", "points", "in_range"]
    ranking = pd.DataFrame.from_dict(scores, orient="index", columns=columns)
    ranking = ranking.sort_values("rms_percent", kind="stable").rename_axis("method")
    if suspicion := _suspicion(ranking):
        warnings.warn(suspicion, DataWarning, stacklevel=2)
    return ranking


def _suspicion(ranking: "pd.DataFrame") -> str:
    # Far outside its range, some method or other comes near almost anything.
    fair = ranking[2 * ranking["in_range"] >= ranking["points"]]
    name, rms, *_ = next((fair if len(fair) else ranking).itertuples())
    if not rms <= _ABSURD:
        return (
            f"even the best method for these rows, {name}, is {rms:,.3g}% RMS from them; check that "
            "the columns hold Re, Pr and Nu themselves, on the hydraulic diameter, and that the "
            "geometry and heating are right"
        )
    name, rms, _, points, _ = next(ranking.itertuples())
    if rms < _TOO_GOOD and points > 1:
        return (
            f"{name} matches these rows to {rms:.2f}% RMS, which is suspiciously exact: "
            "was Nu calculated, and not measured?"
        )
    return ""


def prepared(
    table: Any, geometry: str, heating: str, left_out: LeftOut
) -> tuple["pd.DataFrame", Located]:
    """The usable rows, with every optional column filled in."""
    import pandas as pd

    if not isinstance(table, pd.DataFrame):
        raise TypeError("table must be a DataFrame; read a file with read_measurements() first")
    require_choice("geometry", geometry, CHOICES["geometry"])
    require_choice("heating", heating, CHOICES["heating"])
    located = Wanted().locate(list(table.columns))
    columns = {name: table.iloc[:, at] for name, at in located.positions.items()}
    values = {
        name: as_floats(f"column {name}", column) if name in NUMBERS else column.to_numpy()
        for name, column in columns.items()
    }
    rows = usable_rows(pd.DataFrame(values, index=table.index, copy=False), left_out)
    for name, default in {"geometry": geometry, "heating": heating, **_OPTIONS}.items():
        rows[name] = rows[name].where(rows[name].notna(), default) if name in rows else default
    require_cases(rows, left_out)
    return rows, located


def predictions(
    rows: "pd.DataFrame", methods: Iterable[str]
) -> Iterator[tuple[str, np.ndarray, np.ndarray]]:
    """Each method's Nu for each row, NaN where it does not apply, and whether that is in range."""
    cases: dict[Any, Any] = rows.groupby(["geometry", "heating"]).indices
    columns = [rows[name].to_numpy() for name in ("Re", "Pr", *_OPTIONS)]
    for name in methods:
        Nu, in_range = np.full(len(rows), np.nan), np.zeros(len(rows), bool)
        for geometry, heating in cases.keys() & METHODS[name].cases:
            method, members = METHODS[name], cases[geometry, heating]
            if name == "exact" and len(members) > surface.BREAK_EVEN:
                method = dataclasses.replace(method, formula=surface.exact)
            for here in np.split(members, range(CACHED, len(members), CACHED)):
                Re, Pr, *extras = (column[here] for column in columns)
                options = dict(zip(_OPTIONS, extras, strict=True))
                Nu[here], in_range[here] = evaluate_quietly(
                    method, Re, None, Pr, geometry, heating, options
                )
        yield name, Nu, in_range
