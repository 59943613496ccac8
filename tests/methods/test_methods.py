import inspect
import warnings

import fluids
import ht
import numpy as np
import pytest

import turbteach as tt
from turbteach._inputs.arguments import CASES
from turbteach._methods.nusselt import evaluate_quietly
from turbteach._methods.table import METHODS
from turbteach.lesson import ignoring_range


def error_percent(method, **case):
    with ignoring_range():
        return 100 * (tt.nusselt(method=method, **case) / tt.nusselt(method="exact", **case) - 1)


@pytest.mark.parametrize(("Re", "Pr"), [(2e4, 0.9), (1e5, 4), (2e6, 120)])
def test_against_ht(Re, Pr):
    def ours(method, **options):
        with ignoring_range():
            return pytest.approx(tt.nusselt(Re=Re, Pr=Pr, method=method, **options), rel=1e-9)

    assert ht.turbulent_Dittus_Boelter(Re, Pr) == ours("dittus-boelter")
    assert ht.turbulent_Dittus_Boelter(Re, Pr, heating=False) == ours(
        "dittus-boelter", cooling=True
    )
    assert ht.turbulent_Colburn(Re, Pr) == ours("colburn")
    assert ht.turbulent_Sieder_Tate(Re, Pr, 3, 2) == ours("sieder-tate", viscosity_ratio=1.5)
    assert ht.turbulent_Prandtl(Re, Pr, tt.flow.darcy(Re=Re)) == ours("prandtl")
    drew, petukhov = 8 * (0.0007 + 0.0625 * Re**-0.32), 8 / (2.235 * np.log(Re) - 4.64) ** 2
    assert ht.turbulent_Friend_Metzner(Re, Pr, drew) == ours("friend-metzner")
    assert ht.turbulent_Gnielinski(Re, Pr, petukhov) == ours("gnielinski")
    theirs = ht.turbulent_Churchill_Zajic(Re, Pr, tt.flow.darcy(Re=Re))
    assert tt.nusselt(Re=Re, Pr=Pr, method="churchill-zajic") == pytest.approx(theirs, rel=6e-4)


def test_against_values_worked_from_the_printed_formulas():
    f = tt.friction.fanning_karman_nikuradse(Re=1e5)
    assert f**-0.5 == pytest.approx(4 * np.log10(1e5 * f**0.5) - 0.4)
    assert 4 * f == pytest.approx(fluids.friction.Prandtl_von_Karman_Nikuradse(1e5), rel=2e-3)
    popov = 8e5 * f / 2 / (1.07 + 12.7 * 3 * (f / 2) ** 0.5)
    assert tt.nusselt(Re=1e5, Pr=8, method="petukhov-popov") == pytest.approx(popov)
    # At a⁺ = 5,000, Re √(f/2) is 10,000 and u_m⁺ is 22.683341.
    assert tt.nusselt(a_plus=5000, Pr=1, method="reynolds") == pytest.approx(1e4 / 22.683341)
    flux = {"heating": "uniform-flux"}
    churchill_1977 = tt.nusselt(a_plus=5000, Pr=1, method="churchill-1977", **flux)
    assert churchill_1977 == pytest.approx(6.3 + 790 / 2 ** (5 / 6))
    notter = tt.nusselt(Re=1e5, Pr=0.01, method="notter-sleicher", **flux)
    assert notter == pytest.approx(6.3 + 0.0167 * 10**2.39)


@pytest.mark.parametrize(
    ("method", "Pr", "stated", "leeway"),
    [
        ("colburn", 0.7, 8, 0.5),
        ("colburn", 1e4, -43, 0.5),
        ("friend-metzner", 0.87, -20, 2),
        ("friend-metzner", 1e4, 9, 1.5),
        ("petukhov", 0.87, -10, 2),
        ("petukhov", 1e4, 9, 1.5),
        ("reichardt", 3, -10, 1),
        ("reichardt", 0.8673, 0, 0.01),
        ("churchill", 3, 0, 0.7),
    ],
)
def test_against_the_text_of_the_papers_figure_3(method, Pr, stated, leeway):
    assert error_percent(method, a_plus=5000, Pr=Pr) == pytest.approx(stated, abs=leeway)


@pytest.mark.parametrize("method", ["reichardt", "churchill", "churchill-refit"])
@pytest.mark.parametrize(("geometry", "heating"), CASES)
def test_the_two_branches_keep_the_limits_and_meet_smoothly(method, geometry, heating):
    case = {"a_plus": 2000, "Pr_t": 1, "geometry": geometry, "heating": heating}
    assert error_percent(method, Pr=[0, 1, 1e18], **case) == pytest.approx(0, abs=1e-3)
    below, at, above = tt.nusselt(Pr=[1 - 1e-6, 1, 1 + 1e-6], method=method, **case)
    assert at - below == pytest.approx(above - at, rel=1e-4)


@pytest.mark.parametrize(("geometry", "heating"), CASES)
def test_churchill_warns_just_where_it_is_far_off(geometry, heating):
    rng = np.random.default_rng(2)
    a_plus, ratio = 10 ** rng.uniform(2.17, 6.78, 3000), 10 ** rng.uniform(-11, 13, 3000)
    case = {"geometry": geometry, "heating": heating}
    error = abs(error_percent("churchill", a_plus=a_plus, Pr=ratio, Pr_t=1, **case))
    _, quiet = evaluate_quietly(
        METHODS["churchill"], None, a_plus, ratio, **case, options={"Pr_t": 1}
    )
    assert error[quiet].max() < 6.65
    assert error[~quiet].min() > 6.35


@pytest.mark.parametrize("method", ["reichardt", "churchill", "churchill-refit"])
def test_a_long_array_equals_its_points(method):
    rng = np.random.default_rng(3)
    Re, Pr = 10 ** rng.uniform(4, 6, 40_000), 10 ** rng.uniform(-1, 3, 40_000)
    singly = [tt.nusselt(Re=Re[at], Pr=Pr[at], method=method) for at in range(0, 40_000, 999)]
    assert tt.nusselt(Re=Re, Pr=Pr, method=method)[::999] == pytest.approx(singly, rel=1e-12)
    with pytest.warns(tt.RangeWarning, match="transitional.*1 of 2 points"):
        getattr(tt.refit if "refit" in method else tt.analogies, method.replace("-", "_"))(
            a_plus=[120, 500], Pr=7
        )


def test_churchill_warns_through_nusselt():
    with pytest.warns(tt.RangeWarning, match="6.5%"):
        tt.nusselt(Re=1e8, Pr=0.01)


@pytest.mark.parametrize("name", METHODS)
def test_no_method_returns_a_meaningless_Nu_in_silence(name):
    for geometry, heating in METHODS[name].cases:
        for Re in (2300, 1e5, 1e9):
            for Pr in (0, 1e-300, 1e-3, 1, 1e6, 1e308):
                with warnings.catch_warnings(record=True) as caught:
                    warnings.simplefilter("always")
                    Nu = tt.nusselt(Re=Re, Pr=Pr, geometry=geometry, heating=heating, method=name)
                assert [w.category for w in caught] in ([], [tt.RangeWarning])
                assert 0 < Nu < np.inf or (np.isnan(Nu) and caught)


def test_the_plain_functions_guard_themselves():
    with pytest.warns(tt.RangeWarning, match="no positive, finite Nu"):
        assert np.isnan(tt.analogies.prandtl(Re=1e4, Pr=0.01, fanning=0.008, delta_plus=30))
    with pytest.raises(ValueError, match="laminar"):
        tt.correlations.gnielinski(Re=500, Pr=1)


def test_compare_lists_what_applies_and_passes_options_on():
    table = tt.compare(Re=1e5, Pr=7, geometry="plates", cooling=True)
    assert "churchill-zajic" not in table.index
    assert table.Nu["dittus-boelter"] == pytest.approx(230 * 7**0.3)
    assert table.in_range[["gnielinski", "notter-sleicher"]].tolist() == [True, False]
    assert set(table.index) < set(tt.methods().index)
    with pytest.raises(ValueError, match="Pr must be a single number"):
        tt.compare(Re=1e5, Pr=[1, 7])


def test_a_uniform_source_is_solved_or_ignored_but_never_mistaken_for_a_wall():
    case = {"Re": 1e5, "Pr": 1, "heating": "uniform-source"}
    table = tt.compare(**case)
    assert table.Nu["exact"] == pytest.approx(tt.solve(**case).Nu)
    assert table.Nu["gnielinski"] == tt.nusselt(Re=1e5, Pr=1, method="gnielinski")
    for name in set(table.index) - {"exact"}:
        assert "heating" not in inspect.signature(METHODS[name].formula).parameters
    with pytest.raises(ValueError, match=r"all but uniform-source\. method='exact'"):
        tt.nusselt(**case)
    with pytest.raises(ValueError, match="heating must be one of"):
        tt.correlations.notter_sleicher(**case)


def test_the_default_methods_table_of_powers_keeps_to_the_papers_equations():
    """Inside the table and beyond it, and on both sides of the join."""
    ratios = 10 ** np.random.default_rng(0).uniform(-9, 9, 50_000)
    r = np.concatenate([ratios, np.nextafter(1, [0, 2]), [1, 1e-5, 1e6]])
    with ignoring_range():
        Nu_0, Nu_1 = tt.nusselt(a_plus=5000, Pr=[0, 1], Pr_t=1)
        found = tt.nusselt(a_plus=5000, Pr=r, Pr_t=1)
    Nu_inf_1 = tt.limits.Nu_inf(a_plus=5000)
    eq_41 = 1 / (1 / (r * Nu_1) + (1 - r ** (-2 / 3)) / (Nu_inf_1 * r ** (1 / 3)))
    lag = (1 / r - 1) * r ** (1 / 8) * Nu_1 * (Nu_inf_1 - 2 / 3 * Nu_1) / (Nu_inf_1 * (Nu_1 - Nu_0))
    eq_42 = Nu_0 + (Nu_1 - Nu_0) / (1 + lag)
    np.testing.assert_allclose(found, np.where(r >= 1, eq_41, eq_42), rtol=1e-9)
