"""``turbteach assess``: the columns taken, the ranking, and a plot."""

import warnings
from pathlib import Path
from typing import Any

import turbteach as tt
from turbteach._commands.output import complain, say
from turbteach._measurements.reading import read

_MOST_PLOTTED = 20_000


def assess(
    file: Path,
    geometry: str,
    heating: str,
    plot: Path | None,
    decimal: str | None,
    sheet: str | None,
    column: list[tuple[str, str]] | None,
    Pr: float | None,
) -> None:
    if plot and plot.suffix.lower() not in (".png", ".pdf", ".svg"):
        raise ValueError(f"--plot needs a name that ends in .png, .pdf or .svg; got {plot}")
    columns = dict(column or [])
    if len(columns) < len(set(column or [])):
        raise ValueError("--column names two columns for one quantity")
    with warnings.catch_warnings(record=True) as notices:
        warnings.simplefilter("always", tt.DataWarning)
        try:
            table, located, left_out = read(file, decimal, sheet, columns, Pr)
            say(f"Took {', '.join(located.account())}.")
            left_out.report(len(table))
            located.report(always_told=True)
            ranking = tt.assess(table, geometry=geometry, heating=heating)
        except ValueError as error:
            raise ValueError(f"{file}: {error}") from None
    _print_ranking(ranking, len(table))
    for notice in notices:  # last, where they will be seen
        complain(notice.message)
    if plot:
        _save_plot(plot, table, ranking.index[0], geometry=geometry, heating=heating)


def _print_ranking(ranking: Any, rows: int) -> None:
    say(f"Rows used: {rows}. A deviation is predicted/measured - 1.\n")
    say(f"{'method':22}{'RMS %':>8}{'bias %':>8}{'points':>8}{'in range':>10}")
    for name, rms, bias, points, in_range in ranking.itertuples():
        form = ".1f" if rms < 1e4 else ".0e"
        partial = " *" if points < rows else ""
        say(f"{name:22}{rms:8{form}}{bias:+8{form}}{points:8}{in_range:10}{partial}")
    if (ranking["points"] < rows).any():
        say("\n* gives no value for some rows, and is judged on the others only")


def _save_plot(path: Path, table: Any, best: str, **case: str) -> None:
    from turbteach.lesson import parity_plot

    if len(table) > _MOST_PLOTTED:
        table = table.sample(_MOST_PLOTTED, random_state=0)
        say(f"The plot shows {_MOST_PLOTTED:,} rows, picked at random.")
    panels = parity_plot(table, list(dict.fromkeys([best, "exact", "dittus-boelter"])), **case)
    figure: Any = panels[0].figure
    figure.savefig(path, dpi=150)
