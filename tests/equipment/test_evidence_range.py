import numpy as np
import pandas as pd
import pytest
from fluids.friction import friction_factor
from hypothesis import given
from hypothesis import strategies as st

import turbteach as tt
from support import evidence_tables
from turbteach._equipment.evidence_range import nusselt_range
from turbteach.lesson import ignoring_range

WATER = {"fluid": "water", "T": 300, "diameter": 0.02, "velocity": 1.5}
SQUARE = {"diameter": None, "width": 0.02, "height": 0.02}
heatings = st.sampled_from(["uniform-flux", "uniform-temperature"])


def flow(**changes):
    with ignoring_range():
        return tt.duct_flow(**{**WATER, **changes})


def width(result):
    return (result.h_high - result.h_low) / result.h


def test_it_holds_about_nine_in_ten_simulations():
    simulations = evidence_tables.simulations()
    assert len(simulations) == 16
    assert evidence_tables.inside_range(simulations) in (14, 15)
    assert evidence_tables.inside_range(simulations, factor=1.01) == 16


def test_at_its_narrowest_it_is_the_scatter_of_good_measurements():
    air = flow(fluid="air", diameter=0.2, velocity=30)
    nine_in_ten = 1.645 * 0.055  # Lienhard's standard deviation
    assert (air.h_low / air.h, air.h_high / air.h) == pytest.approx(
        (1 - nine_in_ten, 1 + nine_in_ten), abs=1e-3
    )


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"velocity": 0.3}, "low Re"),
        ({"fluid": "oil", "T": 330, "diameter": 0.1, "velocity": 8}, "high Pr"),
        ({"fluid": "lead-bismuth", "T": 600, "velocity": 1.3, "heating": "uniform-flux"}, "metals"),
        (SQUARE, "shape"),
        ({"method": "colburn"}, "this method's answer"),
    ],
)
def test_what_widens_it_is_named(changes, reason):
    usual, wider = flow(), flow(**changes)
    assert width(wider) > 1.1 * width(usual)
    assert reason not in repr(usual)
    assert reason in repr(wider).splitlines()[-1]
    assert reason.replace("'", "&#x27;") in wider._repr_html_()
    assert all(f"{value:,.0f} W" in repr(usual) for value in (usual.h_low, usual.h_high))


@given(st.floats(3.37, 7), st.floats(-2.7, -1.01), heatings, st.booleans())
def test_a_metals_range_holds_the_handbooks_equations(log_Re, log_Pr, heating, circular):
    Re, Pr = np.array(10**log_Re), np.array(10**log_Pr)
    likely = nusselt_range(Re, Pr, heating, circular=circular)
    assert likely.low < 4.82 + 0.0185 * (Re * Pr) ** 0.827 < likely.high
    if heating == "uniform-temperature":
        assert likely.low < 5 + 0.025 * (Re * Pr) ** 0.8 < likely.high


def test_fast_sodium_reaches_skupinskis_fit():
    tube = {"fluid": "sodium", "T": 700, "diameter": 0.05, "velocity": 5}
    sodium = flow(**tube, heating="uniform-flux", method="exact")
    assert 1.7 * sodium.h < 22.4 * sodium.conductivity / 0.05 < sodium.h_high


@given(st.floats(0.15, 30), st.floats(285, 360))
def test_the_model_has_at_least_the_scatter_of_measurements_on_each_side(velocity, T_wall):
    """Stretching the range to reach h would leave no room on that side."""
    result = flow(velocity=velocity, T_wall=T_wall, method="exact")
    assert 0 < result.h_low < 0.91 * result.h
    assert result.h_high > 1.09 * result.h
    assert "this method's answer" not in repr(result)


@pytest.mark.parametrize(
    ("changes", "stretched", "unmoved"),
    [
        ({"method": "colburn"}, "h_low", "h_high"),
        ({"method": "colburn", "fluid": "sodium", "T": 700}, "h_high", "h_low"),
    ],
)
def test_it_is_stretched_to_a_method_that_lies_outside_and_no_further(changes, stretched, unmoved):
    outside, model = flow(**changes), flow(**changes | {"method": "exact"})
    assert not model.h_low < outside.h < model.h_high
    assert getattr(outside, stretched) == pytest.approx(outside.h)
    assert getattr(outside, unmoved) == pytest.approx(getattr(model, unmoved))


def test_it_follows_the_evidence_and_not_the_method():
    heated = flow(T_wall=340)
    other = flow(T_wall=340, method="sieder-tate")
    assert (other.h_low, other.h_high) == pytest.approx((heated.h_low, heated.h_high))


def test_in_transition_it_reaches_down_to_laminar_flow_without_a_jump():
    Re = np.linspace(2300, 6000, 371)
    low = nusselt_range(Re, 7 + 0 * Re, "uniform-temperature").low
    assert low[0] == pytest.approx(3.657, abs=0.01)
    assert np.all((np.diff(low) > 0) & (np.diff(low) < 0.5))


def test_each_point_of_an_array_gets_its_own_range():
    speeds = pd.Series({"slow": 0.2, "fast": 5, "lost": np.nan})
    sodium = {"fluid": "sodium", "T": 700, **SQUARE}
    together = flow(**sodium, velocity=speeds)
    assert together.h_high["fast"] == pytest.approx(flow(**sodium, velocity=5).h_high)
    assert together.h_low["slow"] == pytest.approx(flow(**sodium, velocity=0.2).h_low)
    assert np.isnan([together.h_low["lost"], together.h_high["lost"]]).all()


def test_friction_warns_where_it_is_a_tenth_too_high():
    per_Re = WATER["velocity"] / flow().Re
    with pytest.warns(tt.RangeWarning, match="friction is 13% above"):
        slow = tt.duct_flow(**{**WATER, "velocity": 4000 * per_Re})
    assert slow.darcy / friction_factor(4000) == pytest.approx(1.13, abs=0.005)
    assert tt.duct_flow(**{**WATER, "velocity": 5500 * per_Re}).darcy < 1.1 * friction_factor(5500)
