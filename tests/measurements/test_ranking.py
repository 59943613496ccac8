import numpy as np
import pandas as pd
import pytest

import turbteach as tt
from turbteach._methods.table import METHODS
from turbteach._solver import surface

RE = np.array([2e4, 5e4, 1e5, 3e5])
COLBURN = 0.046 * RE**0.8  # at Pr = 8


def test_assess_finds_the_method_that_made_the_data():
    Re = np.array([2e4, 5e4, 1e5, 5e3])
    table = pd.DataFrame({"Re": Re, "Pr": 8, "Nu": 0.046 * Re**0.8 / [1.03, 0.99, 1.03, 0.99]})
    ranking = tt.assess(table)
    assert ranking.rms_percent.is_monotonic_increasing
    assert ranking.loc["colburn"].tolist() == pytest.approx([5**0.5, 1, 4, 3])
    assert ranking.index[0] == "colburn"


def test_a_rows_own_case_overrides_the_arguments():
    cases = {
        "geometry": ["plates", None],
        "heating": ["one-wall", None],
        "viscosity_ratio": [2, None],
    }
    one_wall = tt.solve(Re=5e4, Pr=0.7, geometry="plates", heating="one-wall").Nu
    flux = tt.solve(Re=5e4, Pr=0.7, heating="uniform-flux").Nu
    table = pd.DataFrame({"Re": 5e4, "Pr": 0.7, "Nu": [one_wall, flux], **cases})
    with pytest.warns(tt.DataWarning, match="suspiciously exact"):
        ranking = tt.assess(table, heating="uniform-flux")
    assert ranking.rms_percent["exact"] < 1e-6
    assert ranking.points[["exact", "james-martin-martin"]].tolist() == [2, 1]
    sieder_tate = 0.027 * 5e4**0.8 * 0.7 ** (1 / 3) * np.array([2**0.14, 1])
    assert ranking.bias_percent["sieder-tate"] == pytest.approx(
        100 * np.mean(sieder_tate / table.Nu - 1)
    )


def test_assess_reports_rows_by_their_labels():
    table = pd.DataFrame({"Re": [2e4, 100], "Pr": 7, "Nu": 150}, index=["good", "slow"])
    with pytest.warns(tt.DataWarning, match="row slow .laminar"):
        assert tt.assess(table).points.max() == 1


@pytest.mark.parametrize("slip", [8**-0.4, 1 / 1000, 3, 100])
def test_a_best_method_that_is_far_off_is_doubted(slip):
    with pytest.warns(tt.DataWarning, match="even the best method.*check that the columns"):
        tt.assess(pd.DataFrame({"Re": RE, "Pr": 8, "Nu": slip * COLBURN}))


def test_a_calculated_column_is_doubted_even_when_rounded():
    with pytest.warns(tt.DataWarning, match="colburn matches .* suspiciously exact"):
        tt.assess(pd.DataFrame({"Re": RE, "Pr": 8, "Nu": COLBURN.round()}))


def test_real_measurements_are_not_doubted(recwarn):
    tt.assess(tt.read_measurements(tt.data_file("duct-measurements.csv")))
    assert not recwarn


@pytest.mark.parametrize(("geometry", "heating"), sorted(METHODS["exact"].cases))
def test_the_spline_follows_the_solver(geometry, heating):
    random = np.random.default_rng(0)
    a_plus = np.r_[150, 1e6, 150, 150 * (1e6 / 150) ** random.random(300)]
    Pr = np.r_[1e-9, 1e9, 1e9, 10 ** random.uniform(-4, 6, 300)]
    case = {"a_plus": a_plus, "Pr": Pr, "geometry": geometry, "heating": heating}
    assert surface.exact(**case) == pytest.approx(tt.nusselt(**case, method="exact"), rel=1e-5)


def test_a_long_table_ranks_as_its_rows_do():
    Re = np.r_[2300, RE, 1e9]  # beyond the solver's range at both ends
    table = pd.DataFrame({"Re": Re, "Pr": 8, "Nu": 0.05 * Re**0.8})
    copies = surface.BREAK_EVEN // len(table) + 1
    short, long = tt.assess(table), tt.assess(pd.concat([table] * copies))
    expected = short * [1, 1, copies, copies]
    pd.testing.assert_frame_equal(long.sort_index(), expected.sort_index(), atol=1e-3)
