"""Ranking the methods on a table of measurements."""

from typing import TYPE_CHECKING, Any

import numpy as np

from turbteach._inputs.arguments import CHOICES, as_floats, require_choice
from turbteach._measurements.column_names import NUMBERS
from turbteach._measurements.reading import LeftOut, locate_columns, require_cases, usable_rows
from turbteach._methods.nusselt import evaluate_quietly
from turbteach._methods.table import METHODS

if TYPE_CHECKING:
    import pandas as pd

#: The optional columns that methods take as options, and what an empty cell stands for.
_OPTIONS = {"aspect_ratio": 0.0, "viscosity_ratio": 1.0}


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
    different ``points`` were judged on different rows.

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

    require_choice("relative_to", relative_to, ["measured", "predicted"])
    left_out = LeftOut()
    rows = prepared(table, geometry, heating, left_out)
    left_out.report(len(rows))
    measured, scores = rows["Nu"].to_numpy(), {}
    for name in METHODS:
        Nu, in_range = predict(rows, name)
        deviation = 100 * (Nu - measured) / (measured if relative_to == "measured" else Nu)
        deviation = deviation[~np.isnan(Nu)]
        if count := deviation.size:
            rms = np.hypot.reduce(abs(deviation)) / np.sqrt(count)
            scores[name] = (rms, deviation.mean(), count, int(in_range.sum()))
    columns = ["rms_percent", "bias_percent", "points", "in_range"]
    ranking = pd.DataFrame.from_dict(scores, orient="index", columns=columns)
    return ranking.sort_values("rms_percent", kind="stable").rename_axis("method")


def prepared(table: Any, geometry: str, heating: str, left_out: LeftOut) -> "pd.DataFrame":
    """The usable rows, with every optional column filled in."""
    import pandas as pd

    if not isinstance(table, pd.DataFrame):
        raise TypeError("table must be a DataFrame; read a file with read_measurements() first")
    require_choice("geometry", geometry, CHOICES["geometry"])
    require_choice("heating", heating, CHOICES["heating"])
    columns = {name: table.iloc[:, at] for name, at in locate_columns(list(table.columns)).items()}
    values = {
        name: as_floats(f"column {name}", column) if name in NUMBERS else column.to_numpy()
        for name, column in columns.items()
    }
    rows = usable_rows(pd.DataFrame(values, index=table.index), left_out)
    for name, default in {"geometry": geometry, "heating": heating, **_OPTIONS}.items():
        rows[name] = rows[name].where(rows[name].notna(), default) if name in rows else default
    require_cases(rows)
    return rows


def predict(rows: "pd.DataFrame", method: str) -> tuple[np.ndarray, np.ndarray]:
    """A method's Nu for each row, NaN where it does not apply, and whether that is in range."""
    Nu, in_range = np.full(len(rows), np.nan), np.zeros(len(rows), bool)
    for geometry, heating in METHODS[method].cases:
        here = ((rows["geometry"] == geometry) & (rows["heating"] == heating)).to_numpy()
        if here.any():
            Re, Pr, *extras = (rows[name].to_numpy()[here] for name in ("Re", "Pr", *_OPTIONS))
            options = dict(zip(_OPTIONS, extras, strict=True))
            Nu[here], in_range[here] = evaluate_quietly(
                METHODS[method], Re, None, Pr, geometry, heating, options
            )
    return Nu, in_range
