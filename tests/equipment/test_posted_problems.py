"""Rectangles, baths and meshes, each against a closed form."""

import math

import ht
import numpy as np
import pandas as pd
import pint
import pytest
from fluids.friction import friction_factor
from scipy.integrate import quad
from scipy.optimize import brentq

import turbteach as tt
from support.tube_tables import own
from turbteach.lesson import ignoring_range

Q = pint.UnitRegistry().Quantity
BOOK = {"fluid": own(1000, 0.001, 0.8, 4000), "T_in": 300}  # Pr = 5
SLOT = {**BOOK, "width": 0.04, "height": 0.01}  # D = 16 mm, and the perimeter is 0.1 m
PIPE = {**BOOK, "diameter": 0.05, "velocity": 2, "entrance": False}  # Re = 100,000
COLLECTOR = {"fluid": "air", "T": 310, "width": 0.5, "height": 0.025, "velocity": 8}


def test_a_rectangle_is_heated_over_its_whole_perimeter():
    case = {**SLOT, "mass_flow": 0.5, "length": 3, "method": "colburn", "entrance": False}
    h = 0.023 * 20_000**0.8 * 5 ** (1 / 3) * 0.8 / 0.016
    tube = tt.heated_tube(**case, T_wall=350)
    assert tube.T_out == pytest.approx(350 - 50 * math.exp(-h * 0.1 * 3 / 2000), abs=1e-5)
    assert tt.heated_tube(**case, heat_flux=1e4).duty == pytest.approx(1e4 * 0.1 * 3)
    on_its_side = tt.heated_tube(**case | {"width": 0.01, "height": 0.04}, T_wall=350)
    assert (on_its_side.duty, on_its_side.pressure_drop) == pytest.approx(
        (tube.duty, tube.pressure_drop)
    )


@pytest.mark.parametrize(
    ("width", "at_temperature", "at_flux", "f_Re"),
    [(0.01, 2.976, 3.608, 56.91), (0.04, 4.439, 5.331, 72.93), (9.99, 7.541, 140 / 17, 96)],
)
def test_a_laminar_rectangle(width, at_temperature, at_flux, f_Re):
    case = {**SLOT, "width": width, "velocity": 0.02, "length": 1, "entrance": False}
    D = 2 * width * 0.01 / (width + 0.01)
    held, heated = tt.heated_tube(**case, T_wall=310), tt.heated_tube(**case, heat_flux=100)
    assert (held.h_mean, heated.h_mean) == pytest.approx(
        np.array([at_temperature, at_flux]) * 0.8 / D, rel=3e-3
    )
    assert heated.h_mean * D / 0.8 == pytest.approx(
        ht.Nu_laminar_rectangular_Shan_London(0.01 / width)
    )
    assert held.pressure_drop == pytest.approx(f_Re * 0.001 * 0.02 / (2 * D**2), rel=2e-3)
    assert "Shah and London" in repr(held)


@pytest.mark.parametrize(
    ("wall", "heating"),
    [({"T_wall": 310}, "uniform-temperature"), ({"heat_flux": 100}, "uniform-flux")],
)
def test_the_laminar_entrance_of_a_wide_rectangle_is_near_that_of_plates(wall, heating):
    tube = tt.heated_tube(**SLOT | {"width": 9.99}, velocity=0.05, length=5, **wall)
    D = 2 * 9.99 * 0.01 / 10
    plates = tt.entrance.local_nusselt(
        Re=tube.Re[0],
        Pr=5,
        x_over_D=tube.x[1:] / D,
        geometry="plates",
        heating=heating,
        laminar=True,
    )
    ratio = tube.h[1:] * D / 0.8 / plates
    assert ratio == pytest.approx(1, abs=0.09)
    assert (ratio[0], ratio[-1]) == pytest.approx((1, 1), abs=0.01)


@pytest.mark.parametrize("T_outside", [350, 250])
def test_resistances_in_series(T_outside):
    flow = tt.duct_flow(fluid=BOOK["fluid"], T=300, diameter=0.05, velocity=2)
    U = 1 / (1 / np.array([flow.h, flow.h_low, flow.h_high]) + 2e-4)
    per_metre = U * math.pi * 0.05 / (flow.mass_flow * 4000)
    bath = {**PIPE, "T_outside": T_outside, "outer_resistance": 2e-4}
    tube = tt.heated_tube(**bath, length=20)
    duties = flow.mass_flow * 4000 * (T_outside - 300) * -np.expm1(-20 * per_metre)
    assert (tube.duty, tube.duty_low, tube.duty_high) == pytest.approx(
        (duties[0], duties.min(), duties.max())
    )
    assert tube.T_wall - tube.T_bulk == pytest.approx((T_outside - tube.T_bulk) * U[0] / flow.h)
    half_way = tt.heated_tube(**bath, T_out=(300 + T_outside) / 2)
    assert (half_way.length, half_way.length_high, half_way.length_low) == pytest.approx(
        math.log(2) / per_metre
    )


def test_no_resistance_is_a_wall_and_a_great_one_is_a_flux():
    water = {"fluid": "water", "T_in": 300, "diameter": 0.02, "velocity": 1, "length": 4}
    held = tt.heated_tube(**water, T_wall=350)
    bare = tt.heated_tube(**water, T_outside=350, outer_resistance=0)
    assert (bare.T_out, bare.pressure_drop) == pytest.approx((held.T_out, held.pressure_drop))
    # Water at the outside's temperature would boil or freeze, but the wall stays mild.
    for T_outside in (1200, 240):
        lagged = tt.heated_tube(**water, T_outside=T_outside, outer_resistance=100)
        assert lagged.duty == pytest.approx(math.pi * 0.08 * (T_outside - 300) / 100, rel=1e-4)


def test_a_real_oil_in_a_bath_against_a_quadrature_of_duct_flow():
    oil = {"fluid": "oil", "diameter": 0.02, "mass_flow": 1, "pressure": 1e6}

    def metres_per_kelvin(T):
        def unmatched(T_wall):
            return tt.duct_flow(**oil, T=T, T_wall=T_wall).h * (T - T_wall) - (T_wall - 300) / 5e-4

        flux = (brentq(unmatched, 300, T) - 300) / 5e-4
        return tt.duct_flow(**oil, T=T).heat_capacity / (math.pi * 0.02 * flux)

    tube = tt.heated_tube(
        **oil, T_in=430, T_out=380, T_outside=300, outer_resistance=5e-4, entrance=False
    )
    assert tube.length == pytest.approx(quad(metres_per_kelvin, 380, 430, epsrel=1e-6)[0], rel=1e-5)


def test_the_outside_takes_quantities_and_arrays():
    plain = tt.heated_tube(**PIPE, length=5, T_outside=353.15, outer_resistance=1.7611e-4)
    fouled = Q(pd.Series([0.001, 0.002]).to_numpy(), "hr * ft**2 * delta_degF / BTU")
    dressed = tt.heated_tube(**PIPE, length=5, T_outside=Q(80, "degC"), outer_resistance=fouled)
    assert dressed.duty[0] == pytest.approx(plain.duty, rel=1e-4)
    assert dressed.duty[1] < dressed.duty[0]
    with pytest.warns(tt.RangeWarning, match="T_outside = 80 looks like Celsius"):
        tt.heated_tube(**PIPE, length=5, T_outside=80, outer_resistance=1e-3)


@pytest.mark.parametrize(
    ("changes", "error", "complaint"),
    [
        ({"outer_resistance": None}, TypeError, "go together"),
        ({"T_outside": None, "T_wall": 350}, TypeError, "go together"),
        ({"T_wall": 350}, TypeError, "exactly one of"),
        ({"outer_resistance": -1}, ValueError, "outer_resistance must"),
        ({"outer_resistance": Q(1, "K/W")}, ValueError, "outer_resistance must be convertible"),
        ({"length": None, "T_out": 360}, ValueError, "toward T_outside = 350"),
        ({"fluid": "water", "T_outside": 900, "length": 500}, ValueError, r"^at x = \d.*boil"),
        ({"width": 0.1, "height": 0.1}, TypeError, "either diameter"),
        ({"diameter": None, "width": 0.1}, TypeError, "both width and height"),
    ],
)
def test_bad_input_is_named(changes, error, complaint):
    with pytest.raises(error, match=complaint):
        tt.heated_tube(**PIPE | {"length": 1, "T_outside": 350, "outer_resistance": 5e-3} | changes)


def test_one_heated_wall_gives_the_collector_of_lesson_12():
    slot = tt.duct_flow(**COLLECTOR, heating="one-wall")
    plates = {"Re": slot.Re, "Pr": slot.Pr, "geometry": "plates", "method": "exact"}
    even, odd = (tt.nusselt(**plates, heating=h) for h in ("uniform-flux", "opposed-temperatures"))
    assert slot.Nu == pytest.approx(2 / (1 / even + 1 / odd))
    assert slot.h == pytest.approx(27.2, abs=0.05)
    all_round = tt.duct_flow(**COLLECTOR, heating="uniform-flux")
    assert slot.h_low < slot.h < slot.h_high < all_round.h
    assert slot.darcy == all_round.darcy
    assert "one heated wall" in repr(slot)


def test_one_heated_wall_of_a_deep_duct():
    deep = {"fluid": BOOK["fluid"], "T": 300, "width": 0.01, "height": 0.03, "velocity": 2}
    with pytest.warns(tt.RangeWarning, match="not like plates.*james-martin-martin"):
        tt.duct_flow(**deep, heating="one-wall")
    fitted = tt.duct_flow(**deep, heating="one-wall", method="james-martin-martin")
    assert fitted.Nu == pytest.approx(
        0.104 * 30_000**0.7516 * 5**0.4 / (2.05 + 1.62 * math.exp(-3))
    )
    with pytest.raises(ValueError, match="is for a rectangular duct"):
        tt.duct_flow(fluid="air", T=300, diameter=0.05, velocity=9, heating="one-wall")


def test_the_wall_stress_and_the_first_node_of_a_mesh():
    flow = tt.duct_flow(fluid=BOOK["fluid"], T=300, diameter=0.05, velocity=2)
    assert flow.wall_stress == pytest.approx(friction_factor(1e5) / 8 * 1000 * 2**2, rel=0.02)
    assert flow.wall_stress * math.pi * 0.05 == pytest.approx(
        flow.pressure_gradient * math.pi * 0.025**2
    )
    assert flow.friction_velocity == pytest.approx(2 * math.sqrt(flow.darcy / 8))
    assert flow.wall_distance(y_plus=30) == pytest.approx(30e-6 / flow.friction_velocity)
    assert flow.wall_distance(y_plus=tt.flow.a_plus_from_Re(Re=1e5)) == pytest.approx(0.025)
    assert isinstance(flow.wall_distance(y_plus=1), float)
    assert "wall_stress" in repr(flow)
    with pytest.raises(ValueError, match="y_plus must"):
        flow.wall_distance(y_plus=-1)


def test_the_first_node_in_a_sweep():
    speeds = pd.Series({"laminar": 0.01, "fast": 2})
    with ignoring_range():
        sweep = tt.duct_flow(fluid="water", T=300, diameter=0.05, velocity=speeds)
    alone = tt.duct_flow(fluid="water", T=300, diameter=0.05, velocity=2)
    heights = sweep.wall_distance(y_plus=30)
    assert np.isnan(heights["laminar"])
    assert heights["fast"] == pytest.approx(alone.wall_distance(y_plus=[1, 30])[1])
