import numpy as np
import pandas as pd
import pint
import pytest
from fluids.friction import friction_factor

import turbteach as tt

Q = pint.UnitRegistry().Quantity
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
    assert flow(fluid=fluid, T=T, velocity=1 if Pr < 0.1 else 5).Pr == pytest.approx(Pr, rel=0.25)


def test_a_rectangle_uses_joness_Re_for_friction_only():
    duct = flow(diameter=None, width=0.05, height=0.05)
    assert duct.h == pytest.approx(flow().h)
    assert duct.darcy == pytest.approx(tt.flow.darcy(Re=16 / 14.227 * duct.Re), rel=1e-5)


def test_the_wall_correction_is_made_once():
    thinning = 1.002 / 0.4665  # water at 20 °C over 60 °C
    assert flow(T_wall=333.15).h / flow().h == pytest.approx(thinning**0.11, rel=1e-3)
    assert flow(T=333.15, T_wall=293.15).correction == pytest.approx(thinning**-0.25, rel=1e-3)
    assert flow(T_wall=333.15, method="sieder-tate").correction == pytest.approx(
        thinning**0.14, 1e-3
    )
    cooled = flow(T_wall=280, method="dittus-boelter")
    assert cooled.Nu == pytest.approx(0.023 * cooled.Re**0.8 * cooled.Pr**0.3)
    assert flow(fluid="air", T=300, T_wall=1200, velocity=20).correction == pytest.approx(0.5)
    assert flow(fluid="sodium", T=600, T_wall=700, velocity=1).correction == 1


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
        ({"pressure": 2}, ValueError, "^pressure = 2 Pa .*2 bar is 200,000(?!.*laminar)"),
        ({"fluid": "air", "pressure": 101.3}, ValueError, "101.3 kPa is 101,300"),
        ({"fluid": "oil", "T": 400, "pressure": 2}, ValueError, "^pressure = 2 Pa"),
        ({"diameter": 25, "velocity": None, "mass_flow": 0.3}, ValueError, "25 mm is 0.025"),
        ({"diameter": 900, "velocity": 2}, ValueError, "900 mm is 0.9.*1e9"),
        ({"T": 400, "velocity": 0.5}, ValueError, "laminar.*water is steam"),
        ({"fluid": "nitrogen", "T": 70, "T_wall": 80}, ValueError, "boil"),
        ({"fluid": "R407C", "T": 320, "T_wall": 295, "pressure": 1e6}, ValueError, "condense"),
        (
            {"fluid": "HEOS::R125[0.3]&R32[0.7]", "T": 280, "pressure": 2e6},
            ValueError,
            # CoolProp gives a cause of its own from version 8.2.
            ": (it has no viscosity|Viscosity of the mixture is not available)",
        ),
        ({"fluid": "HEOS::Nitrogen[0.5]&Oxygen[0.1]"}, ValueError, "add up to 1"),
        ({"fluid": "glycol 60% water"}, ValueError, "either part's"),
        ({"fluid": "glycol, 30% water"}, ValueError, "got 70%"),
    ],
)
def test_what_has_no_answer_says_why(changes, error, complaint):
    with pytest.raises(error, match=complaint):
        flow(**changes)


@pytest.mark.parametrize("failure", [-0.05, float("nan"), ValueError(" : PropsSI(...)")])
def test_a_property_that_fails_without_a_cause_is_named(monkeypatch, failure):
    from CoolProp import CoolProp

    real = CoolProp.PropsSI

    def without_viscosity(code, *state):
        if code != "V":
            return real(code, *state)
        if isinstance(failure, Exception):
            raise failure
        return failure

    monkeypatch.setattr(CoolProp, "PropsSI", without_viscosity)
    with pytest.raises(ValueError, match=": it has no viscosity there"):
        flow()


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
        ({"diameter": 25}, "diameter = 25 m .* 25 mm is 0.025"),
        ({"diameter": None, "width": 8, "height": 4}, "8 mm is 0.008.*4 mm is 0.004"),
        ({"diameter": 0.025, "velocity": None, "mass_flow": 720}, "1,469 m/s.*720 kg/h is 0.2"),
        ({"velocity": 150}, "cm/s"),
        ({"fluid": "air", "diameter": 1, "velocity": 50, "pressure": 500}, "500 kPa"),
        ({"T_wall": 376}, "a little above the boiling point"),
        ({"fluid": "CO2", "T": 304.2, "T_wall": 350, "pressure": 15e6}, "pseudo-critical"),
        ({"fluid": "CO2", "T": 400, "T_wall": 320, "pressure": 15e6}, "pseudo-critical"),
        ({"fluid": "INCOMP::Ethanol", "T_wall": 420}, "boiling cannot be checked"),
        ({"fluid": "INCOMP::Ethanol", "T": 400}, "boiling cannot be checked"),
        ({"fluid": "INCOMP::MEA[0.5]", "T": 310, "pressure": 1e4}, "boiling cannot be checked"),
        ({"fluid": "glycol 30%", "T": 370, "pressure": 5e4}, "water would boil"),
        ({"fluid": "R134a", "T": 330, "pressure": 1.4e6, "velocity": 48}, "Mach"),
        ({"fluid": "INCOMP::Air", "pressure": 1e6}, "one atmosphere"),
        ({"fluid": "R410A.mix", "T": 283, "pressure": 2e6}, "only estimates"),
        ({"fluid": "30% water-glycol"}, "is taken as 30% glycol"),
    ],
)
def test_what_is_doubtful_warns(changes, doubt):
    with pytest.warns(tt.RangeWarning, match=doubt):
        flow(**changes)
    assert flow(T_wall=380, pressure=3e5).correction > 1


@pytest.mark.parametrize(
    "changes",
    [
        {"diameter": 2.5},
        {"diameter": Q(4, "m")},
        {"diameter": None, "width": 5, "height": 0.01},
        {"velocity": Q(40, "m/s")},
        {"fluid": "air", "T": Q(-100, "degC")},
        {"fluid": "HEOS::Air", "T": 120, "T_wall": 150},
        {"fluid": "steam", "T": 320, "pressure": 5e3, "diameter": 0.5, "velocity": 50},
        {"fluid": "helium", "T": 300, "velocity": 295},  # Mach 0.29, as γ is 5/3
        {"fluid": "INCOMP::Ethanol"},
        {"fluid": "lead-bismuth", "T": 600, "T_wall": 900, "velocity": 0.5},
        {"fluid": "glycol 30%", "T_wall": 373.15},
        {"T_wall": 373.1243},  # the boiling point itself, which CoolProp refuses
    ],
)
def test_what_is_unusual_but_sound_is_quiet(changes, recwarn):
    assert flow(**changes).h > 0
    assert not recwarn


def test_the_textbooks_steam_heated_tube():
    tube = flow(T=303, T_wall=373.15, diameter=0.025, velocity=None, mass_flow=0.3)
    assert tube.h == pytest.approx(3667, abs=1)
    assert tube.correction == pytest.approx((0.7998 / 0.2816) ** 0.11, rel=1e-3)


def test_a_dense_fluid_stays_a_liquid_up_to_its_peak_in_heat_capacity():
    """For CO₂ at 15 MPa that is near 337 K, and nothing happens at the critical 304.1 K."""
    dense = {"fluid": "CO2", "pressure": 15e6}
    below, above = flow(**dense, T=[304, 304.2], T_wall=336).h
    assert above == pytest.approx(below, rel=2e-3)
    with pytest.warns(tt.RangeWarning, match="pseudo-critical"):
        flow(**dense, T=336, T_wall=339)


@pytest.mark.parametrize(
    "name",
    [
        *["glycol, 60% water", "Glycol (60 % water)", "60% water, glycol", "water (60%), glycol"],
        *["glycol, water 60%", "glycol with 60% water", "glycol, 60% water mixture"],
        *["40% glycol in water", "glycol in water (40%)", "glycol/water 40%", "water/40% glycol"],
    ],
)
def test_a_percentage_belongs_to_the_word_beside_it(name):
    assert flow(fluid=name).fluid == "ethylene glycol, 40% by mass in water"
