import io
import math
import re

import numpy as np
import pandas as pd
import PIL.Image
import pytest
from CoolProp.CoolProp import PropsSI
from fluids.friction import Churchill_1977
from hypothesis import given
from hypothesis import strategies as st
from IPython.core.formatters import DisplayFormatter
from scipy.integrate import quad

import turbteach as tt
from support import tube_tables
from support.tube_tables import own, unit_tube
from turbteach._equipment import marching, property_curves
from turbteach.lesson import ignoring_range

WATER = {"fluid": "water", "T_in": 308.15, "mass_flow": 0.8, "diameter": 0.025}
AIR = {"fluid": "air", "mass_flow": 0.02, "diameter": 0.03, "length": 3}
SODIUM = {"fluid": "sodium", "T_in": 600, "velocity": 4, "diameter": 0.02, "length": 1}
#: Each with CoolProp's name for its fluid.
TUBES = [
    ({**WATER, "T_wall": 363.15, "length": 2}, "Water"),
    ({**WATER, "heat_flux": -5e4, "length": 10}, "Water"),
    ({**WATER, "mass_flow": 0.02, "T_wall": 363.15, "length": 12}, "Water"),
    ({**WATER, "diameter": 0.045, "inner_diameter": 0.025, "heat_flux": 1e5, "length": 5}, "Water"),
    ({**AIR, "T_in": 300, "heat_flux": 2e4}, "Air"),
    ({**AIR, "T_in": 900, "T_wall": 300}, "Air"),
    ({**SODIUM, "T_wall": 700}, "INCOMP::LiqNa"),
    (
        {**AIR, "fluid": "oil", "T_in": 450, "T_wall": 300, "mass_flow": 0.2, "length": 60},
        "INCOMP::T66",
    ),
    ({**AIR, "fluid": "CO2", "pressure": 8e6, "T_in": 290, "T_wall": 350, "length": 9}, "CO2"),
]
every_tube = pytest.mark.parametrize(("case", "name"), TUBES)


def quietly(case, **changes):
    with ignoring_range():
        return tt.heated_tube(**{**case, **changes})


def water(**changes):
    return tt.heated_tube(**{**WATER, **changes})


@every_tube
def test_the_enthalpy_balance_closes(case, name):
    tube = quietly(case)
    H = PropsSI("H", "T", [case["T_in"], tube.T_out], "P", case.get("pressure", 101_325), name)
    perimeter = np.pi * case.get("inner_diameter", case["diameter"])
    through_wall = perimeter * np.trapezoid(tube.h * (tube.T_wall - tube.T_bulk), tube.x)
    assert [tube.duty, through_wall] == pytest.approx(
        [tube.mass_flow * (H[1] - H[0])] * 2, rel=1e-3
    )
    assert (tube.x[0], tube.x[-1], tube.T_bulk[-1]) == (0, case["length"], tube.T_out)
    assert tube.T_bulk[0] == pytest.approx(case["T_in"], rel=1e-12)


@every_tube
def test_length_to_outlet_to_length_returns(case, name):
    forward = quietly(case)
    back = quietly(case, length=None, T_out=forward.T_out)
    assert (back.length, back.pressure_drop) == pytest.approx(
        (case["length"], forward.pressure_drop), rel=1e-5
    )


@every_tube
def test_refining_the_steps_changes_nothing(case, name, monkeypatch):
    def answers():
        tube = quietly(case)
        return [
            tube.duty,
            tube.duty_low,
            tube.pressure_drop,
            tube.h_mean,
            tube.T_wall[-1] - tube.T_out,
        ]

    usual = answers()
    monkeypatch.setattr(marching, "STATIONS", 801)
    monkeypatch.setattr(marching, "_TOLERANCE", 1e-9)
    monkeypatch.setattr(property_curves, "_TOLERANCE", 1e-6)
    assert answers() == pytest.approx(usual, rel=1e-4)


def test_local_properties_against_a_quadrature_of_duct_flow():
    def metres_per_kelvin(T):
        here = tt.duct_flow(fluid="water", T=T, T_wall=363.15, diameter=0.025, mass_flow=0.8)
        return 0.8 * here.heat_capacity / (np.pi * 0.025 * here.h * (363.15 - T))

    length = water(T_wall=363.15, T_out=350, entrance=False).length
    assert length == pytest.approx(quad(metres_per_kelvin, 308.15, 350)[0], rel=1e-5)


@pytest.mark.parametrize(("x_star", "mean_Nu"), [(1e-6, 160.36), (1e-3, 15.384), (1e-2, 7.155)])
def test_constant_properties_give_graetzs_outlet(x_star, mean_Nu):
    tube = unit_tube(1000, 10, 1e4 * x_star, T_wall=400)
    assert tube.T_out - 300 == pytest.approx(-100 * math.expm1(-4 * mean_Nu * x_star), rel=1e-4)
    assert tube.h_mean == pytest.approx(mean_Nu, rel=1e-4)
    assert tube.pressure_drop == pytest.approx(32 * 0.001 * 0.001 * tube.length)


def test_constant_properties_give_the_turbulent_entrance():
    case = {"Re": 5e4, "Pr": 0.7, "x_over_D": 20}
    Nu = tt.entrance.mean_nusselt(**case)
    assert unit_tube(5e4, 0.7, 20, T_wall=400).T_out == pytest.approx(
        400 - 100 * np.exp(-Nu / 437.5)
    )
    heated = unit_tube(5e4, 0.7, 20, heat_flux=1)
    assert heated.h_mean == pytest.approx(tt.entrance.mean_nusselt(**case, heating="uniform-flux"))


@pytest.mark.parametrize(
    ("Re", "method", "at_temperature", "at_flux"),
    [(500, None, 3.65679, 48 / 11), (1e5, "colburn", 460, 460)],
)
def test_without_the_entrance_the_closed_forms_hold(Re, method, at_temperature, at_flux):
    case = {"Re": Re, "Pr": 8, "diameters": 200, "method": method, "entrance": False}
    cooled = unit_tube(**case, T_wall=250)
    units = 800 * at_temperature / (8 * Re)
    outlets = 250 + 50 * np.exp(-units * np.array([1, 0.91, 1.09]))
    assert cooled.T_out == pytest.approx(outlets[0], abs=1e-4)
    if Re == 500:
        assert (cooled.T_out_high, cooled.T_out_low) == pytest.approx(outlets[1:], abs=1e-4)
    heated = unit_tube(**case, heat_flux=100)
    assert heated.T_bulk == pytest.approx(300 + 400 * heated.x / (8 * Re))
    assert heated.T_wall - heated.T_bulk == pytest.approx(100 / at_flux, rel=1e-5)


def test_the_range_of_h_reaches_the_answer():
    pipe = {"fluid": own(1000, 0.001, 0.6, 4200), "diameter": 0.025, "mass_flow": 0.8}
    flow = tt.duct_flow(**pipe, T=300)
    sized = tt.heated_tube(**pipe, T_in=300, T_wall=360, T_out=330, entrance=False)
    needs = 0.8 * 4200 * math.log(2) / (np.pi * 0.025 * np.array([flow.h_high, flow.h, flow.h_low]))
    assert (sized.length_low, sized.length, sized.length_high) == pytest.approx(needs)
    heated = water(heat_flux=1e5, length=2)
    assert heated.T_wall_high == pytest.approx(heated.T_bulk + 1e5 / heated.h_low)


def test_a_laminar_liquid_is_corrected_for_its_wall():
    short = water(mass_flow=0.02, T_in=293.15, T_wall=333.15, length=1e-4, entrance=False)
    thinning = 1.002 / 0.4665
    assert short.h[0] == pytest.approx(3.657 * 0.598 / 0.025 * thinning**0.14, rel=2e-3)
    poiseuille = 128 * 1.002e-3 * 1e-4 * 0.02 / (998.2 * np.pi * 0.025**4)
    assert short.pressure_drop == pytest.approx(poiseuille * thinning**-0.58, rel=0.01)


def test_a_heated_gas_also_loses_pressure_by_speeding_up():
    tube = tt.heated_tube(**AIR, T_in=300, heat_flux=5e3)
    along = tt.duct_flow(fluid="air", T=tube.T_bulk, diameter=0.03, mass_flow=0.02)
    momentum = 0.02 / (np.pi * 0.015**2) * (along.velocity[-1] - along.velocity[0])
    friction = np.trapezoid(along.pressure_gradient, tube.x)
    assert tube.pressure_drop == pytest.approx(friction + momentum, rel=1e-4)


@pytest.mark.parametrize("Pr", [0.01, 0.7, 100])
def test_nothing_jumps_from_laminar_to_turbulent(Pr):
    Re = np.geomspace(1800, 12_000, 65)  # steps of 3%
    tube = unit_tube(Re, Pr, 300, heat_flux=1)
    for values in (tube.h[:, -1], tube.h_low[:, -1], tube.pressure_drop):
        assert abs(np.diff(np.log(values))).max() < 0.2
    assert np.all(np.diff(tube.h[:, -1]) > -1e-9)
    assert np.all((tube.h_low < tube.h) & (tube.h < tube.h_high))


def test_friction_in_transition_follows_churchills():
    Re = np.array([1500, 2100, 2400, 2600])
    darcy = unit_tube(Re, 7, 1, heat_flux=1).pressure_drop / (500 * (Re * 1e-6) ** 2)
    assert darcy == pytest.approx([Churchill_1977(one, 0) for one in Re], rel=0.02)


def test_transition_against_the_salts():
    runs = tube_tables.salts()
    between, beyond = runs.query("2300 < Re < 1e4"), runs.query("Re > 1e4")
    assert len(between) == 68
    # The salts' conductivity is uncertain, so the test is that transition adds no error of its own.
    assert between.blend.mean() == pytest.approx(beyond.blend.mean(), abs=0.05)
    assert between.blend.std() < between.exact.std() / 1.5
    assert runs.query("2300 < Re < 6000").inside.mean() > 0.9
    assert runs.query("Re < 1000").blend.mean() == pytest.approx(1, abs=0.15)


@pytest.mark.parametrize("Pr", [0.7, 7, 70])
def test_transition_against_gnielinski(Pr):
    assert tube_tables.over_gnielinski([4000, 5000, 7000, 1e4], Pr, 50) == pytest.approx(1, abs=0.1)
    assert 0.75 < tube_tables.over_gnielinski(3000, Pr, 50) < 1


def test_published_answers():
    *_, theirs, ours = zip(*tube_tables.textbook_answers(), strict=True)
    # The two wide ones are of books that use another equation: see docs/real-tubes.md.
    allowed = [0.01, 1.6, 0.005, 0.5, 4.1, 0.1, 0.1, 0.07]
    np.testing.assert_array_less(abs(np.subtract(ours, theirs)), allowed)


def test_the_books_own_method_gives_the_books_answer():
    heater = {"T_in": 288.15, "heat_flux": 73_460, "diameter": 0.03, "mass_flow": 992.1 / 6000}
    fluid = own(992.1, 992.1 * 0.658e-6, 0.631, 4179)
    tube = water(**heater, fluid=fluid, length=5, method="dittus-boelter")
    assert tube.T_wall[-1] - 273.15 == pytest.approx(115, abs=0.5)


def test_a_liquid_metal_takes_the_fit_to_measurements():
    heated = tt.heated_tube(**SODIUM, heat_flux=1e5, entrance=False)
    Pe = 4 * 0.02 * PropsSI("D", "T", 600, "P", 1e5, "INCOMP::LiqNa")
    conductivity, heat_capacity = (PropsSI(n, "T", 600, "P", 1e5, "INCOMP::LiqNa") for n in "LC")
    Pe *= heat_capacity / conductivity
    assert heated.method == "skupinski"
    assert heated.h[0] == pytest.approx((4.82 + 0.0185 * Pe**0.827) * conductivity / 0.02, rel=5e-3)
    assert tt.heated_tube(**SODIUM, T_wall=620).method == "seban-shimazaki"
    with pytest.warns(tt.RangeWarning, match="below Skupinski"):
        assert tt.heated_tube(**SODIUM, heat_flux=1e5, method="exact").method == "exact"


def test_it_says_what_it_used():
    assert "'gnielinski'" in repr(water(T_wall=350, length=1, method="gnielinski"))
    laminar = water(T_wall=320, length=1, mass_flow=0.01, method="gnielinski", entrance=False)
    assert laminar.method == "exact"
    assert re.search(
        "entrance is left out\nlaminar.*buoyancy.*\n.*viscosity at the wall", repr(laminar)
    )
    assert "momentum" in repr(tt.heated_tube(**AIR, T_in=300, T_wall=400))
    assert len(unit_tube(1000, 7, 10, T_wall=400).notes) == 2


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"mass_flow": 0.05}, "^the flow may be in transition[^;]*$"),
        ({"mass_flow": 0.02, "length": 20}, "transition"),
        ({"mass_flow": [0.8, 0.05, 0.02]}, r"transition.*\(1 of 3 points\)"),
        ({"mass_flow": 2e-4}, "axial conduction"),
        ({"mass_flow": 0.005}, "^buoyancy"),
        ({"T_wall": 376}, "a little above the boiling point"),
        ({"fluid": "air", "mass_flow": 0.08}, "Mach 0.3"),
        ({"fluid": "air", "mass_flow": 0.03, "length": 20}, "tenth of its pressure"),
        ({"fluid": own(1e3, 1e-3, 0.6, 4e3), "T_in": 20, "T_wall": 90}, "T_in looks like Celsius"),
        ({"diameter": 25}, "25 mm is 0.025"),
        ({"method": "reynolds"}, "reynolds is meant for"),
    ],
)
def test_one_warning(changes, warning):
    with pytest.warns(tt.RangeWarning, match=warning) as caught:
        water(**{"T_wall": 350, "length": 2, **changes})
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("changes", "error", "complaint"),
    [
        ({"T_wall": 350, "T_out": 360}, ValueError, "cannot be reached.*toward T_wall = 350"),
        ({"T_wall": 350, "T_out": 350}, ValueError, "cannot be reached"),
        ({"T_wall": 350, "T_out": 300}, ValueError, "cannot be reached"),
        ({"T_wall": 350, "T_out": 308.15}, ValueError, "no tube is needed"),
        ({"heat_flux": 1e4, "T_out": 300}, ValueError, "cannot be reached.*negative one cools"),
        ({"heat_flux": 0, "T_out": 320}, ValueError, "cannot be reached"),
        ({"T_wall": 350, "T_out": 60}, ValueError, "T_out = 60 looks like Celsius"),
        ({"T_wall": 90, "length": 1}, ValueError, "from the inlet on.*Celsius"),
        ({"T_wall": 400, "length": 1}, ValueError, "from the inlet on.*boil"),
        ({"T_wall": 350, "length": 1, "T_in": 35}, ValueError, "T_in = 35 K.*Celsius"),
        ({"heat_flux": -1e3, "length": 1, "T_in": 273.16}, ValueError, "at the inlet.*range"),
        ({"T_wall": 330, "length": 1, "T_in": 393}, ValueError, "^from.*raise the pressure"),
        ({"heat_flux": 1e9, "length": 1}, ValueError, "at x = 0 m.*boil"),
        ({"T_wall": 350}, TypeError, "one of length and T_out"),
        ({"length": 1}, TypeError, "one of T_wall and heat_flux"),
        ({"T_wall": 350, "length": 1, "velocity": 1}, TypeError, "one of mass_flow and velocity"),
        ({"T_wall": 350, "length": 0}, ValueError, "length must"),
        ({"T_wall": 350, "length": 1, "entrance": "no"}, TypeError, "True or False"),
        ({"T_wall": 350, "length": 1, "method": "lyon"}, ValueError, "does not cover"),
    ],
)
def test_bad_input_is_named(changes, error, complaint):
    with pytest.raises(error, match=complaint):
        water(**changes)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"heat_flux": 2e5}, "hot enough to boil"),
        ({"heat_flux": -1e5}, "outside the range"),
        ({"T_wall": 376}, "reaches 373.1 K and boils"),
        ({"fluid": "steam", "T_in": 450, "mass_flow": 0.01, "heat_flux": -1e3}, "condense"),
        ({"fluid": "air", "mass_flow": 0.01, "heat_flux": -3e3}, "condense"),
        ({"fluid": "glycol 30%", "heat_flux": 1e5}, "outside the range"),
        ({"fluid": own(1e3, 1e-3, 0.6, 4e3), "heat_flux": -1e6}, "absolute zero"),
    ],
)
@pytest.mark.parametrize("too_long", [60, 60_000])
def test_an_error_part_way_says_where(changes, cause, too_long):
    with pytest.raises(ValueError, match=cause) as caught:
        water(**changes, length=too_long)
    place = float(re.match(r"at x = (\S+) m along the tube", str(caught.value))[1])
    quietly({**WATER, **changes}, length=0.99 * place)
    with pytest.raises(ValueError, match=cause):
        water(**changes, length=1.01 * place)


@given(
    st.sampled_from(
        [("water", 280, 370), ("air", 250, 1200), ("oil", 290, 600), ("sodium", 450, 1000)]
    ),
    st.floats(0, 1),
    st.floats(0, 1),
    st.floats(-3, 0.5),
    st.floats(-2, 3),
)
def test_the_fluid_moves_toward_the_wall_within_its_range(fluid, inlet, wall, log_flow, log_length):
    name, coldest, hottest = fluid
    T_in, T_wall = (coldest + share * (hottest - coldest) for share in (inlet, wall))
    case = {"fluid": name, "T_in": T_in, "T_wall": T_wall, "diameter": 0.03}
    tube = quietly(case, mass_flow=10**log_flow, length=10**log_length)
    left = abs(T_wall - tube.T_bulk)
    assert np.all(np.diff(left) <= 1e-9)
    assert tube.duty * (T_wall - T_in) >= 0
    assert np.isfinite([*tube.h, *tube.h_high, tube.pressure_drop]).all()
    assert tube.T_out_low <= tube.T_out <= tube.T_out_high


def test_arrays_series_and_nan():
    lengths = pd.Series({"short": 1, "lost": np.nan, "long": 3})
    tubes = water(T_wall=350, length=lengths)
    assert tubes.T_out["long"] == water(T_wall=350, length=3).T_out
    assert tubes.h.shape == (3, marching.STATIONS)
    assert np.isnan([tubes.duty["lost"], *tubes.h[1]]).all()
    assert "image/png" not in DisplayFormatter().format(tubes)[0]
    assert isinstance(water(T_wall=350, length=1).duty, float)


def test_it_draws_itself():
    data, metadata = DisplayFormatter().format(water(heat_flux=1e5, length=2))
    picture = np.asarray(PIL.Image.open(io.BytesIO(data["image/png"])).convert("RGB"))
    for colour in [(0, 114, 178), (213, 94, 0), (0, 136, 102)]:
        assert (picture == colour).all(axis=2).sum() > 500
    assert "duty 15,708 W" in metadata["image/png"]["alt"]
