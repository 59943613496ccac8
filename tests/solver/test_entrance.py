import math
import tracemalloc
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import turbteach as tt
from turbteach._solver import developing
from turbteach.entrance import local_nusselt, mean_nusselt
from turbteach.lesson import ignoring_range

REFERENCE = pd.read_csv(Path(__file__).parent / "data" / "entrance-nusselt.csv")
HOT, FLUX = "uniform-temperature", "uniform-flux"
CASES = [{"geometry": g, "heating": h} for g in ("tube", "plates") for h in (HOT, FLUX)]
every_case = pytest.mark.parametrize("case", CASES, ids=lambda case: " ".join(case.values()))
GRAETZ = {"Re": 1000, "Pr": 10, "laminar": True}  # so that x* is x_over_D/10,000


def powers_of_ten(low, high):
    return st.floats(low, high).map(lambda power: 10**power)


@every_case
def test_agrees_with_an_independent_march(case):
    rows = REFERENCE.query("geometry == @case['geometry'] and heating == @case['heating']").copy()
    assert len(rows) >= 15
    inputs = {**case, **rows[["a_plus", "Pr", "Pr_t", "x_over_D"]]}
    np.testing.assert_allclose(local_nusselt(**inputs), rows.Nu_local, rtol=1e-4)
    if case["heating"] == FLUX:
        return
    if case["geometry"] == "tube":
        # Once h has settled, the mean's excess must fall as 1/x. The table's last row here does not.
        settled, last = rows.loc[3], rows.loc[4]
        assert settled.Nu_local == last.Nu_local
        excess = (settled.Nu_mean - settled.Nu_local) * settled.x_over_D / last.x_over_D
        assert last.Nu_mean / (last.Nu_local + excess) == pytest.approx(0.9989, abs=1e-4)
        rows.loc[4, "Nu_mean"] = last.Nu_local + excess
    np.testing.assert_allclose(mean_nusselt(**inputs), rows.Nu_mean, rtol=1e-4)


@pytest.mark.parametrize(
    ("function", "heating", "published"),
    [
        (local_nusselt, HOT, [106.54, 10.130, 4.916]),
        (mean_nusselt, HOT, [160.36, 15.384, 7.155]),
        (local_nusselt, FLUX, [129.20, 12.538, 6.148]),
    ],
)
def test_graetzs_values(function, heating, published):
    Nu = function(**GRAETZ, x_over_D=[0.01, 10, 100], heating=heating)
    np.testing.assert_allclose(Nu, published, rtol=1e-4)


def test_the_last_of_the_entrance_decays_by_graetzs_second_eigenvalue():
    near, far, settled = local_nusselt(**GRAETZ, x_over_D=[1200, 1400, 1e6])
    assert settled == pytest.approx(2.70436**2 / 2, rel=1e-5)
    rate = math.log((near - settled) / (far - settled)) / 0.02
    assert rate == pytest.approx(2 * (6.67903**2 - 2.70436**2), rel=1e-3)


@every_case
@pytest.mark.parametrize("flow", [{"Re": 1e3, "laminar": True}, {"Re": 1e4}, {"Re": 1e6}])
def test_leveques_limit(case, flow):
    Re, x, geometry = flow["Re"], 1e-11, case["geometry"]
    if flow.get("laminar"):
        fanning = {"tube": 16, "plates": 24}[geometry] / Re
    else:
        fanning = tt.flow.fanning(Re=Re, geometry=geometry)
    constant, mean_over_local = {HOT: (0.5384, 3 / 2), FLUX: (0.6510, 4 / 3)}[case["heating"]]
    law = constant * (fanning / 2 * Re**2 * 7 / x) ** (1 / 3)
    inputs = {**case, **flow, "Pr": 7, "x_over_D": x}
    assert local_nusselt(**inputs) == pytest.approx(law, rel=2e-4)
    assert mean_nusselt(**inputs) == pytest.approx(mean_over_local * law, rel=2e-4)


def rising_at_wall(y_plus):
    return 0.85 + 0.3 / (1 + y_plus / 10)


@given(
    st.sampled_from(CASES),
    powers_of_ten(4, 9),
    powers_of_ten(-3, 5),
    st.sampled_from([None, 0.9, "kays", "kays-crawford", rising_at_wall]),
)
def test_it_falls_steadily_to_the_developed_value(case, Re, Pr, Pr_t):
    inputs = {**case, "Re": Re, "Pr": Pr, "Pr_t": Pr_t}
    x = np.geomspace(1e-9, 1e7, 100)
    with ignoring_range():
        local, mean = local_nusselt(**inputs, x_over_D=x), mean_nusselt(**inputs, x_over_D=x)
    assert np.all(np.diff(local) <= 1e-9 * local[1:])
    assert np.all(mean >= local)
    assert [local[-1], mean[-1]] == pytest.approx([tt.solve(**inputs).Nu] * 2, rel=1e-4)


@every_case
def test_the_mean_is_that_of_h_or_of_the_temperature_difference(case):
    root = np.linspace(0, 1, 2001)[1:]
    power = 1 if case["heating"] == HOT else -1
    local = local_nusselt(Re=5e4, Pr=0.7, x_over_D=20 * root**3, **case)
    mean = np.trapezoid(3 * root**2 * local**power, root) ** power
    assert mean_nusselt(Re=5e4, Pr=0.7, x_over_D=20, **case) == pytest.approx(mean, rel=1e-4)


@pytest.mark.parametrize(
    ("ratio", "published"), [(0.05, 17.46), (0.1, 11.56), (0.25, 7.37), (0.5, 5.74), (1, 4.86)]
)
def test_a_laminar_annulus_against_kays_and_perkinss_table(ratio, published):
    assert developing.in_laminar_tube(ratio, HOT).developed == pytest.approx(published, abs=0.005)


def test_a_thin_laminar_annulus_is_plates_with_one_wall_heated():
    annulus = developing.in_laminar_tube(1 - 1e-9, FLUX)
    assert annulus.developed == pytest.approx(70 / 13, rel=2e-4)  # it is solved at a ratio of 0.999
    plates = local_nusselt(**GRAETZ, x_over_D=[1e-6, 1], geometry="plates", heating=FLUX)
    assert annulus.nusselt(np.array([1e-10, 1e-4])) == pytest.approx(plates, rel=0.01)


def test_arrays_series_and_nan():
    grid = local_nusselt(Re=[[1e4], [1e5]], Pr=[7, 0.7, 7], x_over_D=[1, 2, 3])
    assert grid[1, 2] == pytest.approx(local_nusselt(Re=1e5, Pr=7, x_over_D=3))
    series = mean_nusselt(Re=1e5, Pr=pd.Series({"air": 0.7, "lost": np.nan}), x_over_D=5)
    assert series.isna().to_dict() == {"air": False, "lost": True}
    assert np.isnan(local_nusselt(Re=[np.nan, 1e5], Pr=7, x_over_D=[1, np.nan])).all()


def test_warnings():
    with pytest.warns(tt.RangeWarning, match="axial conduction"):
        local_nusselt(Re=1e4, Pr=0.005, x_over_D=1)
    with pytest.warns(tt.RangeWarning, match="axial conduction"):
        assert local_nusselt(Re=1e4, Pr=0, x_over_D=1) == pytest.approx(
            tt.solve(Re=1e4, Pr=0).Nu, 1e-4
        )
    with pytest.warns(tt.RangeWarning, match="start of the heating.*1 of 2"):
        assert np.isnan(mean_nusselt(Re=1e4, Pr=7, x_over_D=[0, 1])).tolist() == [True, False]


@pytest.mark.parametrize(
    ("bad", "complaint"),
    [
        ({"x_over_D": -1}, "x_over_D must"),
        ({"Re": 1000}, "laminar"),
        ({"geometry": "plates", "heating": "one-wall"}, "heating must"),
        ({"Pr_t": "kais"}, "Did you mean 'kays'"),
    ],
)
def test_bad_input_is_named(bad, complaint):
    with pytest.raises(ValueError, match=complaint):
        local_nusselt(**{"Re": 1e5, "Pr": 7, "x_over_D": 1, **bad})


def test_a_million_stations_fit_in_a_small_memory():
    stations = np.geomspace(0.01, 100, 10**6)
    tracemalloc.start()
    try:
        Nu = tt.entrance.local_nusselt(Re=1e5, Pr=7, x_over_D=stations)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 150e6
    some = tt.entrance.local_nusselt(Re=1e5, Pr=7, x_over_D=stations[::99_999])
    assert Nu[::99_999] == pytest.approx(some, rel=1e-12)
