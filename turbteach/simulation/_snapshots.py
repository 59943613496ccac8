"""One plane of the flow at one instant."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from turbteach._inputs.arguments import Array, require_choice

#: For each view: which of x, y and z it cuts across, and where, unless another place is given.
VIEWS = {"side": ("z", 0), "end": ("x", 0), "top": ("y", 15)}


@dataclass(frozen=True, eq=False, repr=False)
class Snapshot:
    """One plane of the flow at one instant, in wall units, with fields indexed [row, column]."""

    columns: Array  #: the position of each column
    rows: Array  #: the position of each row
    u: Array
    v: Array
    w: Array
    T: Array  #: Θ, with a plane for each fluid


def snapshot_of(columns: Array, rows: Array, fields: Array) -> Snapshot:
    u, v, w, *temperatures = fields.astype(float)
    return Snapshot(columns, rows, u, v, w, np.array(temperatures))


def cut_through(
    fields: Array, points: Sequence[Array], view: str, at: float | None = None
) -> Snapshot:
    """A plane through fields that are indexed [field, y, x, z]."""
    from scipy.interpolate import CubicSpline

    require_choice("view", view, list(VIEWS))
    x, y, z = points
    # The flow repeats, so the first line of x and of z is also the last.
    places = {"x": np.append(x, x[-1] + x[1]), "y": y, "z": np.append(z, z[-1] + z[1])}
    fields = np.pad(fields, [(0, 0), (0, 0), (0, 1), (0, 1)], "wrap")

    normal, usual_place = VIEWS[view]
    at, line = usual_place if at is None else at, places[normal]
    if not 0 <= at <= line[-1]:
        raise ValueError(f"The {view} view needs {normal}⁺ from 0 to {line[-1]:g}, but at is {at}.")
    weights = CubicSpline(line, np.eye(len(line)))(at)
    rows, columns = {"side": ("y", "x"), "end": ("y", "z"), "top": ("z", "x")}[view]
    plane = np.einsum(f"{normal},fyxz->f{rows}{columns}", weights, fields)
    return snapshot_of(places[columns], places[rows], plane)
