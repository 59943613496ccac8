import warnings

import numpy as np
import pytest

import turbteach as tt
from turbteach._inputs.arguments import CASES

SODIUM = {"Re": 8e5, "Pr": 0.005}
FLUX = {"heating": "uniform-flux"}


def warning_from(function, **arguments):
    with warnings.catch_warnings(record=True, action="always") as caught:
        function(**arguments)
    return " ".join(str(warning.message) for warning in caught)


@pytest.mark.parametrize(
    ("method", "heating", "at_Pe_1000"),
    [
        ("skupinski", "uniform-flux", 4.82 + 0.0185 * 302.69),
        ("lyon", "uniform-flux", 7 + 0.025 * 251.19),
        ("seban-shimazaki", "uniform-temperature", 5 + 0.025 * 251.19),
    ],
)
def test_the_handbook_equations(method, heating, at_Pe_1000):
    case = {"method": method, "heating": heating}
    assert tt.nusselt(Re=2e5, Pr=0.005, **case) == pytest.approx(at_Pe_1000, rel=1e-5)
    assert "Pe " in warning_from(tt.nusselt, Re=1e4, Pr=0.005, **case)
    assert "Pr ≤ 0.1" in warning_from(tt.nusselt, Re=1e4, Pr=0.7, **case)
    with pytest.raises(ValueError, match=f"it covers tube: {heating}"):
        tt.nusselt(Re=2e5, Pr=0.005, geometry="plates", **case)


def test_the_warning_falls_where_the_model_leaves_the_fit():
    rng = np.random.default_rng(5)
    Re, Pr = 10 ** rng.uniform(3.6, 6.3, 500), 10 ** rng.uniform(-3.5, -0.5, 500)
    Pe = Re * Pr
    gap = abs(tt.solve(Re=Re, Pr=Pr, **FLUX).Nu / (4.82 + 0.0185 * Pe**0.827) - 1)
    said = [warning_from(tt.nusselt, Re=one, Pr=other) for one, other in zip(Re, Pr, strict=True)]
    far, beyond = (np.array([words in text for text in said]) for words in ("puts a", "the top"))
    judged = (Pr < 0.1) & (Pe >= 100)
    assert (beyond == judged & ((Re > 9.05e5) | (Pe > 1e4))).all()
    assert not (far & (beyond | ~judged)).any()
    assert gap[far].min() > 0.147
    assert gap[judged & ~far & ~beyond].max() < 0.153


@pytest.mark.parametrize(("geometry", "heating"), CASES)
def test_every_case_warns_and_only_skupinskis_own_gets_his_figure(geometry, heating):
    text = warning_from(tt.nusselt, **SODIUM, geometry=geometry, heating=heating)
    assert "42% below Skupinski's" in text
    assert ("Nu = 22.4" in text) == ((geometry, heating) == ("tube", "uniform-flux"))


def test_who_warns():
    for method in ("churchill", "churchill-refit", "churchill-zajic", "reichardt"):
        assert "Skupinski" in warning_from(tt.nusselt, a_plus=15_000, Pr=0.005, method=method)
        assert not tt.compare(**SODIUM).in_range[method]
    assert "(1 of 3 points)" in warning_from(tt.nusselt, Re=8e5, Pr=[0.005, 7, np.nan])
    assert tt.compare(**SODIUM, **FLUX).in_range[["exact", "skupinski"]].all()
    assert not warning_from(tt.solve, **SODIUM)
    assert not warning_from(tt.nusselt, **SODIUM, method="exact")
    assert not warning_from(tt.nusselt, **SODIUM, Pr_t=1.2)


def test_real_sodium_keeps_its_value_and_gets_the_fit():
    tube = {"fluid": "sodium", "T": 700, "diameter": 0.05, "velocity": 5, **FLUX}
    with pytest.warns(tt.RangeWarning, match="Skupinski's fit.*Nu = 22.4"):
        assert tt.duct_flow(**tube, method="exact").Nu == pytest.approx(13.0, abs=0.05)
    assert tt.duct_flow(**tube, method="skupinski").Nu == pytest.approx(22.4, abs=0.05)
