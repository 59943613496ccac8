import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

import turbteach as tt
from turbteach import flat_plate
from turbteach.lesson import ignoring_range

EXAMPLE = {"Re_l": 1.4e5, "c": 2}


def table_4(Re, Pr, Re_l, c, lead=0.332, Re_x0=0):
    def laminar(Re):
        return lead * Re**0.5 * Pr ** (1 / 3) * (1 - (Re_x0 / Re) ** 0.75) ** (-1 / 3)

    half_f = 0.455 / math.log(0.06 * Re) ** 2 / 2
    turbulent = Re * Pr * half_f / (1 + 12.7 * (Pr ** (2 / 3) - 1) * half_f**0.5)
    transition = laminar(Re_l) * (Re / Re_l) ** c
    return (laminar(Re) ** 5 + (transition**-10 + turbulent**-10) ** -0.5) ** 0.2


@given(st.floats(3.7, 6.6), st.floats(0.7, 250), st.floats(3e4, 5e5), st.floats(0, 4000))
def test_the_local_value_follows_lienhards_table(log_Re, Pr, Re_l, Re_x0):
    Re, c = 10**log_Re, 0.9922 * math.log10(Re_l) - 3.013
    ours = flat_plate.local_nusselt(Re_x=Re, Pr=Pr, Re_l=Re_l, Re_x0=Re_x0, heating="uniform-flux")
    assert ours == pytest.approx(table_4(Re, Pr, Re_l, c, 0.453, Re_x0))


@pytest.mark.parametrize("Re_x0", [0, 4e4])
@pytest.mark.parametrize("c", [2, 6])
def test_the_means_against_adaptive_quadrature(Re_x0, c):
    case, Re_L = {"Pr": 7, "Re_l": 1.4e5, "c": c, "Re_x0": Re_x0}, 3e6

    def mean(function):
        return quad(function, Re_x0, Re_L, points=[1e5, 2e5, 4e5], limit=200)[0] / (Re_L - Re_x0)

    h = mean(lambda Re: table_4(Re, **case) / Re)
    assert flat_plate.mean_nusselt(Re_L=Re_L, **case) == pytest.approx(h * Re_L, rel=1e-6)
    drop = mean(lambda Re: Re / table_4(Re, lead=0.453, **case))
    flux = flat_plate.mean_nusselt(Re_L=Re_L, heating="uniform-flux", **case)
    assert flux == pytest.approx(Re_L / drop, rel=1e-6)


def test_his_worked_example():
    def piecewise(Re_L, Pr=0.71):
        return flat_plate.mean_nusselt_piecewise(Re_L=Re_L, Pr=Pr, Re_u=3.35e5, **EXAMPLE)

    assert piecewise(1.4e5) == pytest.approx(221.6, abs=0.05)
    assert piecewise(6e5) - piecewise(3.35e5) == pytest.approx(470.7, abs=0.05)
    assert piecewise(3.35e5, 0.7) - piecewise(1.4e5, 0.7) == pytest.approx(259.2, abs=0.1)


def test_the_piecewise_mean_stays_near_the_integral_on_any_plate():
    case = {"Re_L": np.geomspace(1e3, 4e6, 60), "Pr": 0.71, **EXAMPLE}
    whole = flat_plate.mean_nusselt(gas_law=True, **case)
    assert flat_plate.mean_nusselt_piecewise(**case) == pytest.approx(whole, rel=0.03)


@pytest.mark.parametrize("Pr", [0.01, 0.71, 1, 100])
def test_the_leading_edge_is_laminar_through_the_singularity(Pr):
    Re = np.array([1e-9, 5, 1 / 0.06, 30, 57, 900])
    with pytest.warns(tt.RangeWarning):
        Nu = flat_plate.local_nusselt(Re_x=Re, Pr=Pr, **EXAMPLE)
    assert Nu == pytest.approx(0.332 * Re**0.5 * Pr ** (1 / 3))


def test_the_turbulent_law_against_a_simulation():
    data = pd.read_csv(tt.data_file("published-flat-plate.csv"))
    St = flat_plate.turbulent(Re_x=1e6, Pr=data.Pr, C_f=data.C_f) / (1e6 * data.Pr)
    np.testing.assert_allclose(St, data.St, rtol=0.026)


def test_whites_friction_against_schultz_grunow(published_profiles):
    file = published_profiles / "schultz-grunow-flat-plate.csv"
    log_Re, log_C_f = np.loadtxt(file, delimiter=",", skiprows=1, usecols=(0, 1)).T
    excess = flat_plate.skin_friction(Re_x=10**log_Re) / 10 ** (log_C_f - 10) - 1
    assert excess.mean() == pytest.approx(0.055, abs=0.01)


def test_churchills_blend_reaches_the_limits_that_lienhard_quotes():
    turbulent = flat_plate.churchill_1976(Re_x=1e12, Pr=1e6, Re_u=1e5)
    assert turbulent == pytest.approx(0.032 * 1e12**0.8 * 1e6 ** (8 / 15), rel=0.005)
    laminar = flat_plate.churchill_1976(Re_x=1e4, Pr=1e6, Re_u=1e12, heating="uniform-flux")
    assert laminar == pytest.approx(0.4637 * 100 * 100, rel=0.001)


@pytest.mark.parametrize(
    ("bad", "complaint"),
    [
        ({"Re_x": 0}, "Re_x"),
        ({"heating": "one-wall"}, "heating"),
        ({"c": 0.5}, "c must"),
        ({"Re_l": 2000}, "give c"),
        ({"Re_x0": 2e5}, "Re_x0 must be below"),
    ],
)
def test_bad_input_is_named(bad, complaint):
    with pytest.raises(ValueError, match=complaint):
        flat_plate.local_nusselt(**{"Re_x": 3e5, "Pr": 0.71, "Re_l": 1.4e5, **bad})


def test_an_unheated_wall_has_no_Nu_and_percent_is_not_a_fraction():
    with ignoring_range():
        assert np.isnan(flat_plate.local_nusselt(Re_x=[1e4, 2e4], Pr=1, Re_x0=2e4, **EXAMPLE)).all()
        assert np.isnan(flat_plate.mean_nusselt(Re_L=1e4, Pr=1, Re_x0=2e4, **EXAMPLE))
    with pytest.raises(ValueError, match="0.02 for 2%"):
        flat_plate.transition_onset(turbulence=2)
