"""The P-function, ducts, property corrections and the refit."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

import turbteach as tt
from turbteach import corrections, ducts, p_function
from turbteach._inputs.arguments import CASES

ONE_WALL = {"geometry": "plates", "heating": "one-wall"}
MEASURED = pd.read_csv(tt.data_file("duct-measurements.csv"))


@pytest.mark.parametrize(
    ("case", "area", "temperature"),
    [
        ({}, lambda eta: 2 * (1 - eta), lambda u, centre: u),
        ({"geometry": "plates"}, lambda eta: 1, lambda u, centre: u),
        ({**ONE_WALL, "profile": "uniform"}, lambda eta: 1, lambda u, centre: centre),
        (ONE_WALL, lambda eta: 1, lambda u, centre: (u + centre) / 2),
    ],
)
def test_the_core_resistance_is_the_mixed_mean_of_the_log_profile(case, area, temperature):
    def mean(function):
        return quad(lambda eta: function(25 + np.log(eta) / 0.4) * area(eta), 0, 1)[0]

    u_mean = mean(lambda u: u)
    Z = p_function.core_resistance(fanning=2 / u_mean**2, **case)
    assert Z == pytest.approx(mean(lambda u: u * temperature(u, 25)) / u_mean)


@given(st.floats(-3, 3000), st.floats(0.002, 0.01))
def test_P_comes_back_from_its_stanton_number(P, fanning):
    St = p_function.stanton(P=P, fanning=fanning, **ONE_WALL)
    assert p_function.from_stanton(St=St, fanning=fanning, **ONE_WALL) == pytest.approx(P, abs=1e-9)


def test_the_exact_P_at_its_limits():
    assert p_function.exact(Pr_ratio=1, a_plus=900) == pytest.approx(0, abs=1e-12)
    assert p_function.exact(Pr_ratio=1e12, a_plus=900) == pytest.approx(1e8 / 0.07343, rel=1e-3)


@pytest.mark.parametrize(
    ("arguments", "error", "complaint"),
    [
        ({"method": "spalding-jayatilleke", "profile": "uniform"}, ValueError, "only to heating"),
        ({"method": "spalding-jayatilleke", "profile": "flat", **ONE_WALL}, ValueError, "profile"),
        ({"method": "spalding-jayatilleke", "Pr_t": "kays-crawford"}, TypeError, "Pr_t"),
        ({"method": "barrow"}, ValueError, "does not cover"),
        ({"method": "james-martin-martin", "geometry": "plates"}, ValueError, "does not cover"),
    ],
)
def test_what_the_duct_methods_refuse(arguments, error, complaint):
    with pytest.raises(error, match=complaint):
        tt.nusselt(Re=5e4, Pr=7, **arguments)


def test_against_the_thesiss_own_scores():
    """It reports 44.7% and 5.7% on all of these authors' rows; ours are the legible ones."""

    def score(source, method):
        rows = MEASURED[MEASURED.source == source]
        return tt.assess(rows, relative_to="predicted").rms_percent[method]

    assert score("Sparrow et al.", "barrow") == pytest.approx(44.7, abs=1)
    assert score("James et al.", "james-martin-martin") == pytest.approx(5.7, abs=1.1)


def test_unequal_fluxes_pass_through_the_three_solved_cases():
    heatings = ["uniform-flux", "one-wall", "opposed-temperatures"]
    solved = [tt.solve(Re=1e5, Pr=0.02, geometry="plates", heating=h).Nu for h in heatings]
    assert ducts.unequal_fluxes(Re=1e5, Pr=0.02, second_wall=[1, 0, -1]) == pytest.approx(solved)
    with pytest.warns(tt.RangeWarning, match="no positive"):
        assert np.isnan(ducts.unequal_fluxes(Re=1e5, Pr=0.02, second_wall=50))


def test_jones_against_the_laminar_friction_of_rectangles():
    f_Re = {0: 24, 0.125: 20.585, 0.25: 18.233, 0.5: 15.548, 1: 14.227, 2: 15.548}
    assert 16 / ducts.jones_factor(aspect_ratio=list(f_Re)) == pytest.approx(
        list(f_Re.values()), 1e-4
    )
    alpha = np.linspace(0, 1, 21)
    approximate = ducts.jones_factor(aspect_ratio=alpha, approximate=True)
    assert approximate == pytest.approx(ducts.jones_factor(aspect_ratio=alpha), rel=0.022)


def test_jones_removes_the_bias_on_huebschers_duct(published_profiles):
    file = published_profiles / "huebscher-duct-8-to-1.csv"
    Re, darcy = np.loadtxt(file, delimiter=",", skiprows=1, usecols=(10, 11)).T
    plain, corrected = (
        np.mean(4 * tt.friction.fanning_karman_nikuradse(Re=factor * Re) / darcy - 1)
        for factor in (1, ducts.jones_factor(aspect_ratio=8))
    )
    assert plain < -0.04
    assert abs(corrected) < 0.015


def test_property_corrections():
    assert corrections.liquid(viscosity_ratio=3, rule="petukhov") == pytest.approx(1.12845, 1e-5)
    assert corrections.liquid(viscosity_ratio=3, rule="james", Re=1e4) == pytest.approx(
        1.0658, 1e-4
    )
    assert corrections.gas(T_bulk=400, T_wall=[900, 200]) == pytest.approx([2 / 3, 1])
    petukhov = corrections.gas(T_bulk=2500, T_wall=[25000, 250], rule="petukhov")
    assert petukhov == pytest.approx([10**-0.66, 10**0.36])
    with pytest.raises(TypeError, match="give Re"):
        corrections.liquid(viscosity_ratio=3, rule="james")


@pytest.mark.parametrize(("geometry", "heating"), CASES)
def test_the_refit_away_from_the_points_it_was_fitted_to(geometry, heating):
    rng = np.random.default_rng(4)
    a_plus = np.append(150 * (5e4 / 150) ** rng.random(2000), [150, 5e4] * 200)
    case = {"a_plus": a_plus, "Pr": 10 ** rng.uniform(-7, 0, 2400), "Pr_t": 1}
    case |= {"geometry": geometry, "heating": heating}
    exact = tt.nusselt(method="exact", **case)
    assert tt.nusselt(method="churchill-refit", **case) == pytest.approx(exact, rel=0.03)
