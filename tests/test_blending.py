import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from turbteach import blending

values = st.floats(0.1, 10)
exponents = st.floats(0.3, 8) | st.floats(-8, -0.3)


@given(values, values, values, exponents, exponents)
def test_blends_satisfy_their_equations(y_0, y_i, y_inf, b, q):
    assert blending.two_regimes(y_0=y_0, y_inf=y_inf, b=b) ** b == pytest.approx(y_0**b + y_inf**b)
    y = blending.three_regimes(y_0=y_0, y_i=y_i, y_inf=y_inf, b=b, q=q)
    assert y ** (b * q) == pytest.approx((y_0**b + y_i**b) ** q + y_inf ** (b * q))


@given(values, values, st.floats(1.1, 10), exponents, st.floats(-4, -0.3))
def test_the_staggered_form_satisfies_its_equation_and_its_bounds(y_0, y_i, spread, b, q):
    y_inf = y_0 * spread ** np.sign(b)
    y = blending.staggered(y_0=y_0, y_i=y_i, y_inf=y_inf, b=b, q=q)
    rise = (y_i ** (b * q) + (y_inf**b - y_0**b) ** q) ** (1 / q)
    assert y == pytest.approx((y_0**b + rise) ** (1 / b))
    assert min(y_0, y_inf) <= y <= max(y_0, y_inf)


def test_nothing_overflows():
    assert blending.two_regimes(y_0=1e300, y_inf=1e-300, b=[500, -500]).tolist() == [1e300, 1e-300]
    assert blending.two_regimes(y_0=[0, 0, 2], y_inf=[0, 3, np.inf], b=-2).tolist() == [0, 0, 2]
    assert blending.three_regimes(y_0=1e-200, y_i=1e200, y_inf=1e250, b=90, q=-9) == 1e200
    assert blending.staggered(y_0=1e200, y_i=1e250, y_inf=1e300, b=90, q=-9) == 1e250
    assert np.isnan(blending.two_regimes(y_0=np.nan, y_inf=1, b=2))


@given(st.floats(0.5, 2), exponents)
def test_one_point_returns_the_exponent(y_inf, b):
    y = (1 + y_inf**b) ** (1 / b)
    assert blending.exponent_from_point(y=y, y_0=1, y_inf=y_inf) == pytest.approx(b)


@pytest.mark.parametrize("b", [-12, -1.5, 0.7, 3])
def test_a_fit_sees_through_noise(b):
    x = np.geomspace(0.7, 1.4, 200)
    y = (1 + x**b) ** (1 / b) * (1 + 0.01 * np.random.default_rng(0).standard_normal(200))
    y[3] = np.nan
    assert blending.fit_exponent(y=y, y_0=1, y_inf=x) == pytest.approx(b, rel=0.05)


@pytest.mark.parametrize(
    ("function", "arguments", "complaint"),
    [
        (blending.two_regimes, {"b": 0}, "must not be 0"),
        (blending.two_regimes, {"b": 1, "y_0": -1}, "y_0"),
        (blending.staggered, {"y_i": 1, "b": -1, "q": -1}, "y_inf ≤ y_0"),
        (blending.exponent_from_point, {"y": 3}, "above both"),
        (blending.fit_exponent, {"y": [3, 4]}, "no exponent fits"),
        (blending.fit_exponent, {"y": []}, "no complete point"),
    ],
)
def test_what_has_no_answer_is_refused(function, arguments, complaint):
    with pytest.raises(ValueError, match=complaint):
        function(**{"y_0": 2, "y_inf": 5, **arguments})


def test_one_asymptote_may_be_an_array_and_the_other_a_number():
    b = blending.exponent_from_point(y=5, y_0=[3, 2], y_inf=4)
    assert (3 ** b[0] + 4 ** b[0], 2 ** b[1] + 4 ** b[1]) == pytest.approx(tuple(5**b))
