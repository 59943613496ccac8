"""Rough walls, annuli and the user's own properties, in ``duct_flow`` and ``heated_tube`` alike."""

import ht
import numpy as np
import pandas as pd
import pint
import pytest
from fluids.friction import Colebrook
from hypothesis import given
from hypothesis import strategies as st

import turbteach as tt
from support.tube_tables import own
from turbteach.lesson import ignoring_range

Q = pint.UnitRegistry().Quantity
BOOK = own(1000, 0.001, 0.8, 4000)  # Pr = 5
PIPE = {"fluid": BOOK, "diameter": 0.05, "velocity": 2}  # Re = 100,000


def flow(**changes):
    return tt.duct_flow(**{**PIPE, "T": 300, **changes})


def tube(**changes):
    case = {**PIPE, "T_in": 300, "T_wall": 340, "length": 1, "entrance": False}
    return tt.heated_tube(**{**case, **changes})


both = pytest.mark.parametrize("call", [flow, tube])


def test_own_properties_give_the_textbooks_arithmetic():
    assert flow(method="dittus-boelter").h == pytest.approx(0.023 * 1e4 * 5**0.4 * 16)
    assert flow(method="dittus-boelter", T_wall=280).h == pytest.approx(0.023 * 1e4 * 5**0.3 * 16)
    air = own(1.2, 1.8e-5, 0.026, 1005)
    assert flow(fluid=air, velocity=50, T_wall=900).correction == 1
    assert tube(fluid=air, velocity=50, T_wall=900).h == pytest.approx(
        flow(fluid=air, velocity=50).h
    )
    dressed = own(Q(1, "g/cm^3"), Q(1, "cP"), Q(800, "mW/m/K"), Q(4, "kJ/kg/K"))
    assert flow(fluid=dressed).h == pytest.approx(flow().h)


@both
@pytest.mark.parametrize(
    ("changes", "error", "complaint"),
    [
        ({"fluid": {"density": 1, "viscosity": 1}}, ValueError, "lacks conductivity and heat_cap"),
        ({"fluid": {**BOOK, "Pr": 5}}, ValueError, "no use for 'Pr'"),
        ({"fluid": {"heat capacity": 1}}, ValueError, "Did you mean 'heat_capacity'"),
        ({"fluid": {**BOOK, "density": -1}}, ValueError, r"fluid\['density'\] must be positive"),
        ({"fluid": {**BOOK, "density": "1000"}}, TypeError, "real number"),
        ({"fluid": {**BOOK, "density": [1, 2]}}, ValueError, "single number"),
        ({"fluid": {**BOOK, "viscosity": Q(1, "cSt")}}, ValueError, "viscosity.*convertible"),
        ({"roughness": -1e-5}, ValueError, "roughness must"),
        ({"roughness": 0.045}, ValueError, "block the flow.*0.045 mm is 4.5e-05"),
        ({"roughness": 0.003, "inner_diameter": 0.04}, ValueError, "block the flow"),
        ({"inner_diameter": 0.05}, ValueError, "less than diameter"),
        ({"inner_diameter": 0}, ValueError, "inner_diameter must"),
    ],
)
def test_bad_input_is_named(call, changes, error, complaint):
    with pytest.raises(error, match=complaint):
        call(**changes)


def test_a_rectangle_has_no_inner_diameter():
    with pytest.raises(TypeError, match="inner_diameter goes with diameter"):
        flow(diameter=None, width=0.1, height=0.1, inner_diameter=0.01)


@both
@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"fluid": {**BOOK, "heat_capacity": 4.18}}, "looks like kJ"),
        ({"fluid": {**BOOK, "viscosity": 1e-6}}, "looks kinematic"),
        ({"roughness": 0.004}, "roughness over diameter ≤ 0.05"),
        ({"roughness": 1e-4, "velocity": 0.15}, "rough wall is meant for Re"),
        ({"roughness": 1e-4, "fluid": {**BOOK, "conductivity": 0.1}}, "rough wall is meant for Pr"),
        ({"inner_diameter": 0.002}, "inner_diameter over diameter from 0.1"),
        ({"inner_diameter": 0.046}, "annulus is meant for Re"),
    ],
)
def test_warnings(call, changes, warning):
    with pytest.warns(tt.RangeWarning, match=warning):
        call(**changes)


def test_a_rough_wall_is_a_factor_on_the_smooth_one():
    smooth, rough = flow(), flow(roughness=1e-4)
    ratio = Colebrook(1e5, 0.002) / Colebrook(1e5, 0)
    assert rough.darcy / smooth.darcy == pytest.approx(ratio)
    assert rough.h / smooth.h == pytest.approx(ratio ** (0.68 * 5**0.215))
    assert rough.h_high / rough.h_low > smooth.h_high / smooth.h_low
    assert "Norris" in repr(rough)
    assert "Norris" in rough._repr_html_()
    assert "rough" not in repr(smooth)


def test_a_fully_rough_wall_has_bhatti_and_shahs_Nu():
    expected = ht.turbulent_Bhatti_Shah(Re=1e6, Pr=5, fd=Colebrook(1e6, 0.02), eD=0.02)
    assert flow(velocity=20, roughness=0.001).Nu == pytest.approx(expected)


def test_lienhards_rough_pipe():
    """Example 7.4 of A Heat Transfer Textbook, as FOSSEE's textbook companion works it."""
    water = own(977, 977 * 4.07e-7, 0.661, 2.47 * 0.661 / (977 * 4.07e-7))
    pipe = tt.duct_flow(fluid=water, T=323, diameter=0.12, mass_flow=21.5, roughness=260e-6)
    assert (pipe.darcy, pipe.h) == pytest.approx((0.02424, 16_400), rel=0.05)


def test_friction_against_nikuradses_fully_rough_pipes(published_profiles):
    runs = pd.read_csv(published_profiles / "nikuradse-rough-pipes.csv")
    runs = runs.assign(relative=0.5 / runs.radius_over_k)
    runs = runs.query("relative * Re * (darcy / 8) ** 0.5 > 100")
    assert len(runs) > 50
    found = flow(velocity=runs.Re * 2e-5, roughness=0.05 * runs.relative).darcy
    assert (found / runs.darcy).mean() == pytest.approx(1, abs=0.05)


@given(st.floats(3.4, 7), st.floats(-2.3, 3))
def test_h_rises_from_the_smooth_value_with_no_jump(log_Re, log_Pr):
    heights = np.append(0, np.geomspace(1e-13, 2.5e-3, 300))
    with ignoring_range():
        rough = flow(
            fluid=own(1000, 0.001, 4 / 10**log_Pr, 4000),
            velocity=10**log_Re * 2e-5,
            roughness=heights,
        )
    for values in (rough.h, rough.h_low, rough.h_high, rough.darcy):
        assert values[1] == pytest.approx(values[0], rel=1e-5)
        assert abs(np.diff(np.log(values))).max() < 0.1
    assert np.all((rough.h_low <= rough.h) & (rough.h <= rough.h_high) & (rough.h >= rough.h[0]))


def test_an_annulus_has_its_true_area():
    jacket = tt.duct_flow(fluid="water", T=305, mass_flow=0.8, diameter=0.045, inner_diameter=0.025)
    assert jacket.velocity == pytest.approx(0.8 / 995.1 / (np.pi * 0.00035), rel=1e-4)
    assert jacket.h / jacket.annulus_factor == pytest.approx(4005, abs=0.5)
    assert jacket.annulus_factor == pytest.approx(0.86 * 1.8**0.16)
    assert "Petukhov and Roizen" in repr(jacket)


def test_a_thin_annulus_has_the_friction_of_a_thin_rectangle():
    annulus = flow(diameter=2, inner_diameter=1.99999, velocity=20, fluid=own(1e3, 1e-5, 0.01, 4e3))
    slot = flow(diameter=None, width=5, height=5e-6, velocity=20, fluid=own(1e3, 1e-5, 0.01, 4e3))
    assert annulus.darcy == pytest.approx(slot.darcy, rel=1e-5)


def test_a_laminar_annulus_has_the_closed_form_pressure_drop():
    a, b = 0.01, 0.025
    conductance = np.pi / 8e-3 * (b**4 - a**4 - (b**2 - a**2) ** 2 / np.log(b / a))
    slow = tube(inner_diameter=0.02, velocity=0.01, roughness=1e-4)
    assert slow.pressure_drop == pytest.approx(slow.mass_flow / 1000 / conductance)


@pytest.mark.parametrize("shape", [{}, {"inner_diameter": 0.02}, {"roughness": 2e-4}])
def test_the_two_functions_agree(shape):
    along = tube(fluid="water", **shape)
    inlet = flow(fluid="water", T_wall=340, **shape)
    for name in ("h", "h_low", "h_high"):
        assert getattr(along, name)[0] == pytest.approx(getattr(inlet, name), rel=1e-4)
    assert tube(**shape).pressure_drop == pytest.approx(flow(**shape).pressure_gradient)
    assert set(inlet.notes[:-1]) < set(along.notes)
