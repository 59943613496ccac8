import numpy as np
import pandas as pd
import pytest
from fluids.friction import friction_factor

import turbteach as tt

WATER = {"fluid": "water", "T": 293.15, "diameter": 0.05, "velocity": 2}


def flow(**changes):
    return tt.duct_flow(**{**WATER, **changes})


def test_water_against_handbook_properties():
    result = flow()
    Re = 998.2 * 2 * 0.05 / 1.002e-3
    assert (result.Re, result.Pr) == pytest.approx((Re, 7.01), rel=2e-3)
    assert result.h == pytest.approx(tt.solve(Re=Re, Pr=7.01).Nu * 0.598 / 0.05, rel=2e-3)
    assert result.pressure_gradient == pytest.approx(friction_factor(Re) * 998.2 * 40, rel=0.02)
    assert flow(velocity=None, mass_flow=result.mass_flow).h == pytest.approx(result.h)
    assert "W/(m² K)" in repr(result)
    assert "<td>h</td>" in result._repr_html_()


@pytest.mark.parametrize(
    ("fluid", "T", "Pr"),
    [
        ("AIR", 300, 0.71),
        (" Sodium", 700, 0.005),
        ("Lead–Bismuth", 600, 0.02),
        ("Oil", 400, 36),
        ("Glycol 30%", 293, 17),
        ("50 % glycerol in water", 293, 47),
        ("glycol .5%", 293, 7),
        ("nitrogen", 300, 0.72),
        ("INCOMP::MPG[0.3]", 293, 26),
    ],
)
def test_fluids_by_name(fluid, T, Pr):
    assert flow(fluid=fluid, T=T, velocity=5).Pr == pytest.approx(Pr, rel=0.25)


def test_a_rectangle_uses_joness_Re_for_friction_only():
    duct = flow(diameter=None, width=0.05, height=0.05)
    assert duct.h == pytest.approx(flow().h)
    assert duct.darcy == pytest.approx(tt.flow.darcy(Re=16 / 14.227 * duct.Re), rel=1e-5)


def test_the_wall_correction_is_made_once():
    thinning = 1.002 / 0.4665  # water at 20 °C over 60 °C
    assert flow(T_wall=333.15).h / flow().h == pytest.approx(thinning**0.11, rel=1e-3)
    assert flow(T=333.15, T_wall=293.15).correction == pytest.approx(thinning**-0.14, rel=1e-3)
    assert flow(T_wall=333.15, method="sieder-tate").correction == pytest.approx(
        thinning**0.14, 1e-3
    )
    cooled = flow(T_wall=280, method="dittus-boelter")
    assert cooled.Nu == pytest.approx(0.023 * cooled.Re**0.8 * cooled.Pr**0.3)
    assert flow(fluid="air", T=300, T_wall=1200, velocity=20).correction == pytest.approx(0.5)
    assert flow(fluid="sodium", T=600, T_wall=700).correction == 1


def test_arrays_series_and_nan():
    result = flow(T=pd.Series({"cold": 293.15, "lost": np.nan}), T_wall=320)
    assert result.h["cold"] == pytest.approx(flow(T_wall=320).h)
    assert np.isnan(result.h["lost"])
    assert flow(T=[[290], [300]], velocity=[1, 2, 3]).density.shape == (2, 3)


@pytest.mark.parametrize(
    ("changes", "error", "complaint"),
    [
        ({"T": 20}, ValueError, "Celsius"),
        ({"T": -10, "fluid": "glycol 40%"}, ValueError, "Celsius"),
        ({"T": 120, "fluid": "air"}, ValueError, "Celsius"),
        ({"T_wall": 80}, ValueError, "T_wall = 80 K.*Celsius"),
        ({"T": 5000}, ValueError, "outside the range"),
        ({"T": 250, "fluid": "glycol 10%"}, ValueError, "outside the range"),
        ({"T_wall": 380}, ValueError, "boil"),
        ({"T_wall": 380, "fluid": "glycol 30%"}, ValueError, "boil"),
        ({"T": 700, "T_wall": 1300, "fluid": "sodium"}, ValueError, "boil"),
        ({"T": 400, "T_wall": 350, "fluid": "steam", "velocity": 30}, ValueError, "condense"),
        ({"velocity": 0.01}, ValueError, "laminar: Re = 498"),
        ({"fluid": "watter"}, ValueError, "Did you mean '[Ww]ater'"),
        ({"fluid": "glycerol 90%"}, ValueError, "up to 60%"),
        ({"fluid": "neon"}, ValueError, "no properties(?!.*boil)"),
        ({"fluid": "glycol -30%"}, ValueError, "got -30%"),
        ({"T": 273.15}, ValueError, "outside the range(?!.*Celsius)"),
        ({"fluid": 7}, TypeError, "fluid"),
        ({"mass_flow": 1}, TypeError, "exactly one"),
        ({"width": 0.1}, TypeError, "either diameter"),
        ({"diameter": -1}, ValueError, "diameter"),
    ],
)
def test_what_has_no_answer_says_why(changes, error, complaint):
    with pytest.raises(error, match=complaint):
        flow(**changes)


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        ({"fluid": "sodium", "T": 700, "diameter": None, "width": 0.1, "height": 0.02}, "shape"),
        ({"T": 400, "velocity": 30}, "steam"),
        ({"fluid": "glycol"}, "50%"),
        ({"fluid": "air", "velocity": 200}, "Mach"),
        ({"fluid": "CO2", "T": 306, "pressure": 8e6}, "critical"),
        ({"T": 500, "T_wall": 900, "pressure": 25e6}, "critical temperature lies between"),
        ({"fluid": "INCOMP::Air", "velocity": 300}, "Mach"),
        ({"fluid": "helium", "T": 25}, "Celsius"),
    ],
)
def test_what_is_doubtful_warns(changes, doubt):
    with pytest.warns(tt.RangeWarning, match=doubt):
        flow(**changes)
    assert flow(T_wall=380, pressure=3e5).correction > 1
