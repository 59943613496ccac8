"""How every public function treats its arguments, tried mostly on ``nusselt``."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import turbteach as tt


@pytest.mark.parametrize("function", [tt.nusselt, tt.solve, tt.compare])
@pytest.mark.parametrize(
    ("bad", "error", "complaint"),
    [
        ({"Re": -1}, ValueError, "Re must"),
        ({"Re": 2299}, ValueError, "laminar"),
        ({"Re": 1.1e9}, ValueError, "1e9"),
        ({"Re": np.inf}, ValueError, "Re must"),
        ({"Re": 10**400}, ValueError, "Re must"),
        ({"Re": "1e5"}, TypeError, "Re must"),
        ({"Re": 1e5 + 0j}, TypeError, "Re must"),
        ({"Re": True}, TypeError, "Re must"),
        ({"Re": [1e5, None]}, TypeError, "Re must"),
        ({"Re": [[1e5], [1e5, 1e6]]}, TypeError, "Re must"),
        ({"Re": None}, TypeError, "exactly one"),
        ({"a_plus": 500}, TypeError, "exactly one"),
        ({"Re": None, "a_plus": 90}, ValueError, "a_plus must.*laminar"),
        ({"Re": None, "a_plus": 1e7, "geometry": "plates"}, ValueError, "a_plus must"),
        ({"Pr": -0.1}, ValueError, "Pr must"),
        ({"Pr": None}, TypeError, "Pr must"),
        ({"Pr": pd.Series(["7"])}, TypeError, "Pr must"),
        ({"Pr_t": 0}, ValueError, "Pr_t must"),
        ({"geometry": "Plate"}, ValueError, "Did you mean 'plates'"),
        ({"geometry": None}, TypeError, "geometry must"),
        ({"heating": "uniform_flux"}, ValueError, "Did you mean 'uniform-flux'"),
        ({"heating": "one-wall"}, ValueError, "needs geometry='plates'"),
        ({"Re": [1e4, 1e5], "Pr": [1, 2, 3]}, ValueError, r"Re \(2,\), Pr \(3,\)"),
        ({"Re": pd.Series([1e5]), "Pr": pd.Series([7], index=["a"])}, ValueError, "same index"),
    ],
)
def test_bad_input_is_named(function, bad, error, complaint):
    with pytest.raises(error, match=complaint):
        function(**{"Re": 1e5, "Pr": 7, **bad})


@pytest.mark.parametrize(
    ("bad", "error", "complaint"),
    [
        ({"method": "gnielinsky"}, ValueError, "Did you mean 'gnielinski'"),
        ({"method": "colburn", "Pr_t": 0.9}, TypeError, "does not use Pr_t"),
        ({"method": "colburn", "cooling": True}, TypeError, "does not use cooling"),
        ({"method": "colburn", "fanning": 0.01}, TypeError, "does not use fanning"),
        ({"method": "dittus-boelter", "cooling": "no"}, TypeError, "True or False"),
        ({"method": "sieder-tate", "viscosity_ratio": -1}, ValueError, "viscosity_ratio"),
        ({"method": "sieder-tate", "viscosity_ratio": None}, TypeError, "viscosity_ratio"),
        ({"method": "churchill-zajic", "heating": "uniform-flux"}, ValueError, "does not cover"),
        ({"Pr_t": "kays-crawford"}, TypeError, "method='exact'"),
        ({"Re": None, "re": 1e5}, TypeError, "Did you mean 'Re'"),
    ],
)
def test_bad_methods_and_options_are_named(bad, error, complaint):
    with pytest.raises(error, match=complaint):
        tt.nusselt(**{"Re": 1e5, "Pr": 7, **bad})


@pytest.mark.parametrize("Pr", [7, np.int8(7), np.float32(7), Fraction(7), Decimal(7), np.array(7)])
def test_any_single_number_gives_a_float(Pr):
    Nu = tt.nusselt(Re=100_000, Pr=Pr)
    assert type(Nu) is float
    assert Nu == tt.nusselt(Re=1e5, Pr=7.0)


@pytest.mark.parametrize("method", ["churchill", "exact", "gnielinski"])
def test_shapes_and_missing_values(method):
    one = tt.nusselt(Re=1e5, Pr=7, method=method)
    assert tt.nusselt(Re=[[1e4], [1e5]], Pr=[1, 2, 7], method=method)[1, 2] == pytest.approx(one)
    assert tt.nusselt(Re=[], Pr=7, method=method).shape == (0,)
    for Re in (
        [1e5, np.nan],
        np.ma.array([1e5, -1], mask=[False, True]),
        pd.Series([100_000, None], dtype="Int64"),
    ):
        np.testing.assert_allclose(tt.nusselt(Re=Re, Pr=7, method=method), [one, np.nan])
    assert np.isnan(tt.nusselt(Re=1e5, Pr=np.nan, method=method))


def test_a_series_keeps_its_index():
    Pr = pd.Series({"air": 0.7, "water": 7})
    assert list(tt.nusselt(Re=1e5, Pr=Pr).index) == ["air", "water"]
    assert list(tt.solve(Re=1e5, Pr=Pr).Re.index) == ["air", "water"]


def test_one_warning_points_at_the_caller():
    with pytest.warns(tt.RangeWarning) as caught:
        tt.nusselt(Re=[3000, 1e5, 1e5], Pr=[7, 7, 500], method="colburn")
    [warning] = caught
    assert warning.filename == __file__
    assert "transitional" in str(warning.message)
    assert "Pr from 0.6 to 160 (1 of 3 points)" in str(warning.message)


@pytest.mark.parametrize(("geometry", "Re"), [("tube", 3800), ("plates", 8700)])
def test_transition_is_at_a_plus_145(geometry, Re):
    tt.nusselt(a_plus=145, Pr=1, geometry=geometry)
    tt.nusselt(Re=1.01 * Re, Pr=1, geometry=geometry)
    with pytest.warns(tt.RangeWarning, match="transitional"):
        tt.nusselt(Re=0.99 * Re, Pr=1, geometry=geometry)


def test_importing_the_package_stays_light():
    program = (
        "import sys, turbteach; turbteach.nusselt(Re=1e5, Pr=7);"
        "print({'matplotlib', 'sympy', 'pandas', 'CoolProp', 'pint'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"
