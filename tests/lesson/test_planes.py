"""Pictures of the simulated flow."""

import numpy as np
import pytest

from turbteach import lesson
from turbteach.simulation import Snapshot

COLUMNS, ROWS = np.linspace(0, 400, 9), np.array([0.0, 5, 20, 60, 100])
FIELD = ROWS[:, None] / 200 + COLUMNS / 1000
SNAPSHOT = Snapshot(COLUMNS, ROWS, FIELD, FIELD, FIELD, FIELD[None])


def test_each_pixel_and_each_arrow_has_the_value_at_its_place_on_an_uneven_grid():
    [ax] = lesson.planes(
        SNAPSHOT, {"mine": FIELD}, ("x", 100, 300), ("y", 0, 50), arrows=(FIELD, -FIELD)
    )
    pixels, [arrows] = ax.images[0].get_array(), ax.collections
    assert (ax.get_xlim(), ax.get_ylim()) == ((100, 300), (0, 50))
    corners = [pixels[0, 0], pixels[0, -1], pixels[-1, 0]]
    assert corners == pytest.approx([0.1, 0.3, 0.35], abs=1e-3)
    assert np.asarray(arrows.U) == pytest.approx(arrows.Y / 200 + arrows.X / 1000)
    assert np.asarray(arrows.V) == pytest.approx(-np.asarray(arrows.U))


@pytest.mark.parametrize(
    ("field", "x", "says"),
    [
        (FIELD, ("x", 0, 500), "between 0 and 400"),
        (FIELD, (0, 400), "a label and two limits"),
        (FIELD.T, ("x", 0, 400), "one plane of the shape"),
        (20 * FIELD, ("x", 0, 400), "a scale of its own"),
    ],
)
def test_a_picture_that_would_mislead_is_refused(field, x, says):
    with pytest.raises(ValueError, match=says):
        lesson.planes(SNAPSHOT, {"mine": field}, x, ("y", 0, 100))
