"""The stored runs against other people's simulations, and against the balances that they must obey."""

import hashlib

import numpy as np
import pandas as pd
import pytest

import turbteach as tt
from support import ROOT
from support.simulation_tables import worst_heat_imbalance
from turbteach.simulation import record, stored, stored_channel

PUBLISHED = pd.read_csv(tt.data_file("published-ducts.csv"))


@pytest.fixture(scope="module", params=["fine", "coarse", "small"])
def run(request):
    whole = stored(request.param)
    return whole.between(4) if request.param == "small" else whole


def test_the_bulk_velocity_is_lee_and_mosers(run):
    theirs = PUBLISHED.query("a_plus == 182.1").u_mean_plus.item()
    assert run.u_mean_plus == pytest.approx(theirs, rel=0.015)
    assert run.u_mean_plus / np.sqrt(run.wall_stress) == pytest.approx(theirs, rel=0.015)


def test_the_metals_nusselt_number_is_kawamuras(run):
    assert run.Nu[0] == pytest.approx(PUBLISHED.query("Pr == 0.025").Nu.item(), rel=0.03)


def test_the_stresses_add_up_to_a_straight_line(run):
    assert abs(run.stress_ratio - (1 - run.y_plus / run.a_plus)).max() < 0.03


def test_the_heat_that_crosses_each_plane_warms_the_fluid_beyond_it(run):
    assert worst_heat_imbalance(run) < 0.03


def test_what_the_wall_gives_and_the_flow_does_not_carry_off_is_stored():
    """So a wall flux that is short of 1 is water that is still settling, and is not lost heat."""
    small = stored("small")
    first, *_, last = small.blocks(len(small.time))
    gain = np.trapezoid(last.mean("T") - first.mean("T"), small.y_plus) / small.a_plus
    fluxes = [block.wall_flux for block in small.blocks(len(small.time))]
    shortfall = np.trapezoid(1 - np.array(fluxes), small.time, axis=0)
    assert shortfall[3] > 10
    assert gain == pytest.approx(shortfall, abs=0.1)


def test_water_from_a_very_different_start_gives_the_same_nusselt_number():
    small = stored("small")
    assert small.between(0, 1).mean("T")[3, -1] < 0.75 * small.between(0, 1).mean("T")[2, -1]
    settled = small.between(4, 44)
    assert settled.Nu[3] == pytest.approx(settled.Nu[2], rel=0.005)


def test_the_profiles_are_kawamuras(published_profiles):
    text = (published_profiles / "kawamura-channel-180-pr0.025.dat").read_text(encoding="utf-8")
    theirs = np.loadtxt(text.replace("|", " ").splitlines()).T
    run = stored()
    flux = run.wall_flux[0]
    at_centres, at_faces = theirs[0], theirs[7]
    comparisons = {  # our profile, their heights and values, and the share of their peak allowed
        "u": (run.u_plus, at_centres, theirs[1], 0.02),
        "T": (run.Pr[0] * run.T_plus[0], at_centres, theirs[4], 0.02),
        "-uv": (-run.mean("uv"), at_faces, theirs[9], 0.03),
        "u rms": (np.sqrt(run.mean("uu")), at_centres, np.sqrt(theirs[2]), 0.06),
        "v rms": (np.sqrt(run.mean("vv")), at_faces, np.sqrt(theirs[8]), 0.06),
        "w rms": (np.sqrt(run.mean("ww")), at_centres, np.sqrt(theirs[3]), 0.06),
        "-vT": (-run.mean("vT")[0] / flux, at_faces, theirs[10], 0.1),
    }
    for name, (ours, heights, values, allowed) in comparisons.items():
        gap = abs(np.interp(heights, run.y_plus, ours) - values).max() / values.max()
        assert gap < allowed, name


def test_the_run_has_the_names_and_the_meanings_of_a_solution():
    run = stored()
    model = tt.solve(a_plus=180, Pr=run.Pr, geometry="plates", heating="uniform-flux")
    assert (run.y_plus[0], run.y_plus[-1], run.a_plus) == (0, pytest.approx(180), 180)
    for name in ("Re", "Nu", "u_mean_plus", "T_mean_plus"):
        assert getattr(run, name) == pytest.approx(np.ravel(getattr(model, name)), rel=0.07), name
    for name in ("u_plus", "T_plus", "shear_fraction", "flux_ratio"):
        for y_plus, by_model, measured in zip(
            model.y_plus,
            getattr(model, name),
            np.broadcast_to(getattr(run, name), (3, len(run.y_plus))),
            strict=True,
        ):
            assert (
                abs(np.interp(run.y_plus, y_plus, by_model) - measured).max() < 0.1 * measured.max()
            )


def test_the_probes_and_the_snapshots_are_of_the_same_flow_as_the_means():
    run = stored()
    for height, signal in run.probes.items():
        assert signal.time[-1] == run.time[-1]
        spread = np.interp(height, run.y_plus, np.sqrt(run.mean("uu")))
        assert abs(signal.u.mean() - np.interp(height, run.y_plus, run.u_plus)) < spread
        assert np.corrcoef(signal.u, signal.T[1])[0, 1] > 0.5
    top = run.snapshots["top"]
    assert top.u.mean() == pytest.approx(np.interp(15, run.y_plus, run.u_plus), rel=0.05)
    for view in ("side", "end"):
        snapshot = run.snapshots[view]
        assert snapshot.T.shape == (3, len(snapshot.rows), len(snapshot.columns))
        assert run.warmth(snapshot.T)[:, [0, -1]] == pytest.approx(1, abs=1e-4)


def test_changing_a_stored_run_does_not_change_the_next_one():
    stored().history["u"][:] = 0
    stored_channel().advance(0.002)
    assert stored().u_mean_plus > 15
    assert stored_channel().time == 0


def test_the_stored_channel_goes_on_being_turbulent():
    run = record(stored_channel(), until=0.05)
    assert 0.8 < run.wall_stress < 1.2
    assert 0.5 < -run.mean("uv").min() < 1


def test_the_digits_behind_set_17_are_those_that_were_released():
    """Students' marks rest on them. New results need new names, as docs/simulation.md says."""
    fine, small = stored(), stored("small")
    arrays = [*fine.history.values(), *small.history.values(), fine.probes[30].u, fine.probes[30].v]
    digest = hashlib.sha256(b"".join(array.astype("<f4").tobytes() for array in arrays))
    assert digest.hexdigest()[:16] == "c07ab5fb1f7f5cc9"


def test_the_results_and_the_films_fit_in_ten_megabytes():
    patterns = ["turbteach/data/simulation/*", "notebooks/films/*", "docs/*.gif"]
    sizes = [[path.stat().st_size for path in ROOT.glob(pattern)] for pattern in patterns]
    assert all(sizes)
    assert sum(map(sum, sizes)) <= 10e6
