"""With no method named, ``duct_flow`` and ``heated_tube`` are one calculation."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import turbteach as tt
from support import tube_sweep
from support.tube_tables import own
from turbteach.lesson import ignoring_range

WATER = {"fluid": "water", "diameter": 0.02}
SPEED_PER_RE = 8.5374e-4 / 996.56 / 0.02  # water at 300 K


def both(T=300, T_wall=None, **case):
    """``duct_flow``, and a tube whose wall is by default at the fluid's own temperature."""
    with ignoring_range():
        return (
            tt.duct_flow(**case, T=T, T_wall=T_wall),
            tt.heated_tube(**case, T_in=T, T_wall=T_wall or T, length=1, entrance=False),
        )


@pytest.mark.parametrize(("Re", "blended", "turbulent"), [(3000, 301, 954), (4000, 765, 1185)])
def test_transition(Re, blended, turbulent):
    flow, tube = both(**WATER, velocity=Re * SPEED_PER_RE)
    assert (flow.h, tube.h[0]) == pytest.approx((blended, blended), abs=0.6)
    assert flow.method == tube.method == "transition-blend"
    assert "Churchill's blend of 1977" in repr(flow)
    # A named method keeps the value that each function was released with.
    flow, tube = both(**WATER, velocity=Re * SPEED_PER_RE, method="exact")
    assert (flow.h, tube.h[0]) == pytest.approx((turbulent, blended), abs=0.6)
    assert flow.method == tube.method == "exact"
    assert "blend" not in repr(flow)


def test_sodium_takes_the_fit_to_measurements():
    sodium = {"fluid": "sodium", "T": 700, "diameter": 0.05, "velocity": 5}
    flow, tube = both(**sodium)
    seban_shimazaki = (5 + 0.025 * (flow.Re * flow.Pr) ** 0.8) * flow.conductivity / 0.05
    assert (flow.h, tube.h[0], 32_660) == pytest.approx([seban_shimazaki] * 3, rel=1e-4)
    assert flow.method == tube.method == "seban-shimazaki"
    assert "fit to measurements" in repr(flow)
    assert tt.duct_flow(**sodium, heating="uniform-flux").method == "skupinski"
    flow, tube = both(**sodium, method="exact")
    assert (flow.h, tube.h[0]) == pytest.approx((14_240, 14_240), rel=1e-3)


@given(
    st.floats(3.362, 6.5),
    st.floats(-2.3, 3.5),
    st.sampled_from(
        [
            {"diameter": 0.02},
            {"diameter": 0.02, "roughness": 1e-4},
            {"diameter": 0.05, "inner_diameter": 0.03},
            {"width": 0.03, "height": 0.015},
        ]
    ),
)
def test_they_agree_at_any_Re_and_Pr(log_Re, log_Pr, shape):
    fluid = own(1000, 0.001, 4 / 10**log_Pr, 4000)
    flow, tube = both(fluid=fluid, velocity=10**log_Re * 5e-5, **shape)
    assert (tube.h[0], tube.h_low[0], tube.h_high[0], tube.pressure_drop) == pytest.approx(
        (flow.h, flow.h_low, flow.h_high, flow.pressure_gradient), rel=1e-9
    )
    assert flow.h_low < flow.h < flow.h_high
    assert (tube.method, tube.notes[1:-1]) == (flow.method, flow.notes[:-1])


@given(st.floats(3.904, 6.5), st.floats(-0.3, 3.5))
def test_in_turbulent_flow_h_low_is_the_share_of_h_that_lesson_10_teaches(log_Re, log_Pr):
    """Students' copies of the lesson assert this at Re = 8,029."""
    flow, tube = both(
        fluid=own(1000, 0.001, 4 / 10**log_Pr, 4000), velocity=10**log_Re * 5e-5, diameter=0.02
    )
    down = np.sqrt(9**2 + max(log_Pr, 0) ** 4 + (50_000 / 10**log_Re) ** 2)
    shares = flow.h_low / flow.h, tube.h_low[0] / tube.h[0]
    assert shares == pytest.approx([1 - down / 100] * 2, rel=1e-9)


@pytest.mark.parametrize("method", ["colburn", "gnielinski", "sieder-tate"])
def test_a_named_method_has_one_range_in_turbulent_flow(method):
    flow, tube = both(**WATER, velocity=3, method=method)
    assert (tube.h_low[0], tube.h_high[0]) == pytest.approx((flow.h_low, flow.h_high))


@pytest.mark.parametrize("method", [None, "exact", "colburn"])
def test_laminar_points_of_a_sweep_are_nan_with_one_warning(method):
    speeds = pd.Series({"creeping": 0.01, "slow": 0.09, "fast": 2})
    with pytest.warns(
        tt.RangeWarning, match=r"^the flow is laminar[^;]*\(2 of 3 points\)$"
    ) as said:
        sweep = tt.duct_flow(**WATER, T=300, velocity=speeds, method=method)
    assert len(said) == 1
    alone = tt.duct_flow(**WATER, T=300, velocity=2, method=method)
    for name in ("Nu", "h", "h_low", "h_high", "darcy", "pressure_gradient", "wall_stress"):
        assert getattr(sweep, name).isna().tolist() == [True, True, False]
        assert getattr(sweep, name)["fast"] == pytest.approx(getattr(alone, name))
    assert sweep.Re["slow"] == pytest.approx(0.09 / SPEED_PER_RE, rel=1e-4)
    assert sweep.method == alone.method
    with pytest.raises(ValueError, match="the flow is laminar"):
        tt.duct_flow(**WATER, T=300, velocity=0.09, method=method)


def test_a_long_sweep_of_annuli_gives_what_each_gives_alone():
    inner = np.linspace(0.002, 0.016, 50)
    case = {**WATER, "T": 300}
    speeds = 3000 * SPEED_PER_RE * 0.02 / (0.02 - inner)
    with ignoring_range():
        sweep = tt.duct_flow(**case, inner_diameter=inner, velocity=speeds)
        for i in (1, 20, 48):
            alone = tt.duct_flow(**case, inner_diameter=inner[i], velocity=speeds[i])
            assert sweep.h[i] == pytest.approx(alone.h, rel=1e-4)


def swept(seeds):
    """How many of these tubes were accepted, and how many of those were not laminar throughout."""
    accepted = compared = 0
    for seed in seeds:
        case = tube_sweep.drawn(seed)
        try:
            tube, warning = tube_sweep.run(case.arguments)
            gap = tube_sweep.disagreement(case)
        except ValueError as error:
            if "along the tube, T_wall" in str(error):  # a drawn flux may freeze or boil the wall
                continue
            raise
        assert "energy balance" not in warning, seed
        assert tube_sweep.imbalance(case, tube) < 1e-3, seed
        assert not gap > 1e-3, seed
        accepted, compared = accepted + 1, compared + (not np.isnan(gap))
    return accepted, compared


def test_a_few_realistic_tubes():
    accepted, compared = swept(range(1, 25))
    assert accepted == 24
    assert compared >= 18


@pytest.mark.full
@pytest.mark.parametrize("batch", range(4))
def test_a_sweep_of_realistic_tubes_finds_no_broken_balance_and_no_disagreement(batch):
    accepted, compared = swept(range(160 * batch, 160 * (batch + 1)))
    assert accepted >= 150
    assert compared >= 125
