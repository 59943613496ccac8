"""Hot and cold walls: the corrections, the range that holds their rivals, and what to design with."""

import ht
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st

import turbteach as tt

COOLER = {"fluid": "oil", "T": 363, "diameter": 0.0266, "mass_flow": 1.5}


def oil(code, T):
    return PropsSI(code, "T", T, "P", 101_325, "INCOMP::T66")


def test_the_oil_cooler():
    cooled, plain = tt.duct_flow(**COOLER, T_wall=318), tt.duct_flow(**COOLER)
    assert cooled.h == pytest.approx(831, abs=0.5)
    assert cooled.pressure_gradient / plain.pressure_gradient == pytest.approx(1.52, abs=0.005)
    assert cooled.h_low < 831 < 999 < cooled.h_high
    assert "rival rules" in repr(cooled)
    assert "rival rules" not in repr(plain)


@given(st.floats(290, 480), st.sampled_from([None, "exact", "gnielinski"]))
def test_a_liquid_has_the_factors_of_the_ht_library(T_wall, method):
    walled, plain = (tt.duct_flow(**COOLER, T_wall=T, method=method) for T in (T_wall, None))
    viscosities = {"mu": oil("V", 363), "mu_wall": oil("V", T_wall), "liquid": True}
    on_Nu = ht.wall_factor_Nu(**viscosities)
    assert (walled.h / plain.h, walled.correction) == pytest.approx((on_Nu, on_Nu))
    assert walled.darcy / plain.darcy == pytest.approx(ht.wall_factor_fd(**viscosities))
    ratio = viscosities["mu"] / viscosities["mu_wall"]
    assert tt.corrections.liquid(viscosity_ratio=ratio, rule="petukhov") == pytest.approx(on_Nu)


@given(st.floats(290, 480))
def test_a_liquids_range_holds_each_rival_rule_with_its_own_scatter(T_wall):
    walled, plain = tt.duct_flow(**COOLER, T_wall=T_wall), tt.duct_flow(**COOLER)
    sieder_tate = (oil("V", 363) / oil("V", T_wall)) ** 0.14
    gnielinski = (oil("Prandtl", 363) / oil("Prandtl", T_wall)) ** 0.11
    for rule in (sieder_tate, gnielinski):
        assert walled.h_low <= rule * plain.h_low * (1 + 1e-6)
        assert walled.h_high >= rule * plain.h_high * (1 - 1e-6)


@pytest.mark.parametrize("T_wall", [300, 450, 750, 1200])
def test_a_gas_has_petukhovs_rule_in_its_range_and_keeps_its_friction(T_wall):
    air = {"fluid": "air", "T": 600, "diameter": 0.05, "velocity": 40}
    walled, plain = tt.duct_flow(**air, T_wall=T_wall), tt.duct_flow(**air)
    exponent = 0.36 + 0.3 * np.log10(max(T_wall / 600, 1))
    assert walled.h_low < plain.h * (600 / T_wall) ** exponent < walled.h_high / 1.089
    assert walled.darcy == plain.darcy


@pytest.mark.parametrize("walls", [[363, 350, 330, 300], [363, 380, 420, 480]])
def test_both_sides_of_the_range_widen_with_the_correction(walls):
    sweep = tt.duct_flow(**COOLER, T_wall=walls)
    assert np.all(np.diff(sweep.h_low / sweep.h) < 0)
    assert np.all(np.diff(sweep.h_high / sweep.h) > 0)


@pytest.mark.parametrize(
    ("fluid", "T", "velocity", "is_told"),
    [
        ("water", 300, 2, True),
        ("oil", 400, 2, True),
        ("air", 300, 20, False),
        ("sodium", 600, 2, False),
    ],
)
def test_only_an_ordinary_liquid_is_told_of_the_wider_scatter(fluid, T, velocity, is_told):
    pipe = {"fluid": fluid, "diameter": 0.03, "velocity": velocity}
    flow, tube = tt.duct_flow(**pipe, T=T), tt.heated_tube(**pipe, T_in=T, T_wall=T + 5, length=1)
    for result in (flow, tube):
        assert ("scatter by 20%" in repr(result)) == is_told
        assert "the doubt in the model for a clean, ideal tube" in result.notes[-1]
