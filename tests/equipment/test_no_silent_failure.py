"""A broken balance, buoyancy, boiling and impossible properties are each said aloud."""

import math
import re

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import turbteach as tt
from support import tube_sweep
from support.tube_tables import own
from turbteach._equipment import property_curves

CO2 = {"fluid": "CO2", "pressure": 74e5, "T_in": 293, "diameter": 0.01, "mass_flow": 0.01}
FLASHING = {"fluid": "water", "T_in": 360, "T_wall": 365, "diameter": 0.005, "velocity": 3}


def test_the_length_near_the_critical_point_follows_from_the_enthalpy():
    tube, warning = tube_sweep.run(CO2, T_out=320, heat_flux=1500)
    gain = np.diff(PropsSI("H", "T", [293, 320], "P", 74e5, "CO2"))[0]
    assert tube.length == pytest.approx(0.01 * gain / (math.pi * 0.01 * 1500), rel=1e-5)
    assert tube.length == pytest.approx(40.80, abs=0.005)
    assert "energy balance" not in warning


@pytest.mark.parametrize("wall", [{"heat_flux": 1500}, {"T_wall": 330}])
def test_a_balance_that_does_not_close_is_reported(wall, monkeypatch):
    assert "energy balance" not in tube_sweep.run(CO2, T_out=320, **wall)[1]
    monkeypatch.setattr(property_curves, "_HALVINGS", 6)  # too few to follow the peak in c_p
    assert "energy balance could not be closed" in tube_sweep.run(CO2, T_out=320, **wall)[1]


@pytest.mark.parametrize("pressure", [7_377_300, 73.78e5, 73.8e5])
def test_at_the_critical_pressure_itself_it_closes_or_says_so(pressure):
    case = tube_sweep.Drawn(CO2 | {"pressure": pressure}, "CO2", math.pi * 0.01)
    tube, warning = tube_sweep.run(case.arguments, T_wall=330, length=5)
    assert (tube_sweep.imbalance(case, tube) > 1e-3) == ("energy balance" in warning)


def test_buoyancy_in_turbulent_flow():
    main = {"fluid": "water", "T_wall": 360, "diameter": 0.5}
    with pytest.warns(tt.RangeWarning, match="^buoyancy"):
        assert tt.duct_flow(**main, T=300, velocity=0.02).h == pytest.approx(124, abs=0.5)
    with pytest.warns(tt.RangeWarning, match="^buoyancy"):
        tt.heated_tube(**main, T_in=300, velocity=0.02, length=10)
    # Gr/Re² is g D (Δρ/ρ)/u², and water's density falls from 996.6 to 967.4 kg/m³.
    limit = math.sqrt(9.81 * 0.5 * (1 - 967.4 / 996.6) / 0.25)
    with pytest.warns(tt.RangeWarning, match=r"^buoyancy.*\(1 of 2 points\)"):
        tt.duct_flow(**main, T=300, velocity=[0.99 * limit, 1.01 * limit], method="gnielinski")


def boiling_place(case, **changes):
    found = re.search(r"by x = (\S+) m .* would boil", tube_sweep.run(case, **changes)[1])
    return found and float(found[1])


@pytest.mark.parametrize(
    ("case", "name"),
    [
        (FLASHING | {"pressure": 1.5e5}, "Water"),
        (FLASHING | {"fluid": "R134a", "T_in": 300, "T_wall": 290, "pressure": 10e5}, "R134a"),
        (FLASHING | {"fluid": "CO2", "T_in": 290, "T_wall": 292, "pressure": 58e5}, "CO2"),
    ],
)
def test_a_liquid_whose_pressure_drop_would_boil_it_is_told_where(case, name):
    place = boiling_place(case, length=100)
    assert boiling_place(case, length=0.98 * place) is None
    that_far, _ = tube_sweep.run(case, length=place)
    vapour = PropsSI("P", "T", that_far.T_out, "Q", 0, name)
    assert that_far.pressure_drop == pytest.approx(case["pressure"] - vapour, rel=0.01)


def test_an_oil_cannot_lose_more_pressure_than_it_has():
    case = {"fluid": "oil", "T_in": 300, "T_wall": 300, "diameter": 0.01, "velocity": 1}
    poiseuille = 32 * PropsSI("V", "T", 300, "P", 101_325, "INCOMP::T66") / 0.01**2
    assert boiling_place(case, length=20) == pytest.approx(101_325 / poiseuille, rel=0.005)
    assert boiling_place(case, length=20, pressure=10e5) is None
    assert boiling_place(case, length=200, fluid=own(1000, 0.08, 0.1, 2000)) is None


def test_a_gas_cooler_that_falls_below_the_critical_pressure():
    cooler = {"fluid": "CO2", "T_in": 373.15, "mass_flow": 0.05, "diameter": 0.006, "length": 13}
    cooler |= {"T_outside": 293.15, "outer_resistance": 4e-4}
    tube, _ = tube_sweep.run(cooler, pressure=75e5)
    enthalpy = PropsSI("H", "T", tube.T_out, "P", 75e5, "CO2")
    assert 0 < PropsSI("Q", "H", enthalpy, "P", 75e5 - tube.pressure_drop, "CO2") < 1
    assert 5 < boiling_place(cooler, pressure=75e5) < 13
    assert boiling_place(cooler, pressure=80e5) is None


def test_a_sweep_names_one_place():
    _, warning = tube_sweep.run(FLASHING, pressure=[1.5e5, 1.6e5, 5e5], length=6)
    assert re.fullmatch(r"by x = 3.99 m [^;]*\(2 of 3 points\)", warning)


def test_a_gas_of_your_own_that_outruns_sound_is_asked_about_the_unit():
    air = {"fluid": own(1.2, 1.8e-5, 0.026, 1005), "diameter": 0.02}
    with pytest.warns(tt.RangeWarning, match="95,493 m/s.*36 kg/h is 0.01"):
        tt.duct_flow(**air, T=300, mass_flow=36)
    with pytest.warns(tt.RangeWarning, match="36 kg/h is 0.01"):
        tt.heated_tube(**air, T_in=300, mass_flow=36, T_wall=350, length=1)
    with pytest.warns(tt.RangeWarning, match=r"Mach 0.3.*\(1 of 2 points\)"):
        tt.duct_flow(**air, T=300, velocity=[0.29 * 347, 0.31 * 347])


@pytest.mark.parametrize(
    ("fluid", "T", "fault"),
    [
        ("INCOMP::HFE", 300, "conductivity of 0.97"),
        ("INCOMP::MMG[0.3]", 300, "viscosity of 5.5"),
        ("INCOMP::MMG-30%", 260, "viscosity of"),
        ("INCOMP::ExamplePure", 350, "example data"),
    ],
)
def test_properties_that_no_such_liquid_has(fluid, T, fault):
    pipe = {"fluid": fluid, "diameter": 0.02, "velocity": 1.5}
    assert re.search(
        f"{fault}.*no such liquid", tube_sweep.run(pipe, T_in=T, T_wall=T, length=1)[1]
    )
    if "HFE" in fluid:
        with pytest.warns(tt.RangeWarning, match=fault):
            tt.duct_flow(**pipe, T=T)
    else:  # so thick that it is laminar, and then the cause leads the error
        with pytest.raises(ValueError, match=f"^fluid = .*{fault}"):
            tt.duct_flow(**pipe, T=T)


@pytest.mark.parametrize(
    ("fluid", "T"),
    [
        ("INCOMP::HFE2", 300),
        ("INCOMP::MMG[0.2]", 260),
        ("INCOMP::IceNA[0.35]", 265),
        ("propylene glycol 60%", 224),
        ("glycerol 60%", 274),
        ("oil", 275),
    ],
)
def test_sound_properties_pass_however_thick(fluid, T):
    pipe = {"fluid": fluid, "diameter": 0.05, "velocity": 0.5, "length": 0.1}
    assert "no such liquid" not in tube_sweep.run(pipe, T_in=T, T_wall=T)[1]


def test_seawater_and_salt_have_names():
    pipe = {"diameter": 0.02, "velocity": 1.5}
    assert tt.duct_flow(fluid="Sea water", T=298.15, **pipe).density == pytest.approx(1023.5, abs=1)
    salt = tt.duct_flow(fluid="molten salt", T=673.15, **pipe)
    assert salt.density == pytest.approx(2090 - 0.636 * 400, rel=1e-3)
    assert "60% NaNO₃" in salt.fluid


@pytest.mark.parametrize("name", ["mercury", "kerosene", "brine", "engine oil", "FLiBe"])
def test_an_unknown_fluid_gets_no_wild_guess(name):
    with pytest.raises(ValueError, match="a dict of properties") as caught:
        tt.duct_flow(fluid=name, T=300, diameter=0.02, velocity=1.5)
    assert "Did you mean" not in str(caught.value)
