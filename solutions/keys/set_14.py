"""Set 14: the capstone."""

from collections.abc import Callable
from functools import lru_cache, partial
from operator import getitem
from typing import Any

import numpy as np
import sympy as sp
from scipy.optimize import least_squares, minimize_scalar

from turbteach import duct_flow, nusselt
from turbteach._inputs.arguments import Array
from turbteach.homework import _mistakes as usual
from turbteach.homework._draws import Draw
from turbteach.homework._keys import Corrected, Expression, Function, Number, quietly
from turbteach.homework._working import as_step, call, entries, marked_as, named, root, value_of
from turbteach.lesson import symbols

GIVEN = {
    1: {
        "mass_flow": Draw(0.03, 0.05, 0.002, "kg/s"),
        "T_out": Draw(360, 420, 10, "°C"),
        "T_limit": Draw(620, 700, 10, "°C"),
    },
    2: {
        "power": Draw(40, 60, 1, "kW"),
        "mass_flow": Draw(3, 4.5, 0.1, "kg/s"),
    },
}

_KELVIN = 273.15
_T_IN, _PRESSURE, _BORE, _ALLOWED_LOSS = 200.0, 10e5, 0.025, 6000.0
_UNCORRECTED = "That is for constant properties. Give duct_flow the wall's temperature, in kelvin."
_ATMOSPHERIC = "It looks as if the air is at atmospheric pressure. Give duct_flow the rig's."


@lru_cache(maxsize=1024)
def _looked_up(field: str, **case: Any) -> float:
    """One result of ``duct_flow``. Many slips lead to the same case."""
    with quietly():
        return float(getattr(duct_flow(**case), field))


def key_0a(p: Any) -> Number:
    duty = named("the duty", 50 * 1000)
    limit, outlet = named("the wall's limit", 75), named("the outlet temperature", 60)
    excess = named("the wall's excess over the water", limit - outlet)
    return Number(duty / (np.pi * named("Nu", 250) * named("k", 0.65) * excess))


def key_0b(p: Any) -> Number:
    def metal(field: str, T: Any, heating: str = "uniform-flux", **method: str) -> Any:
        tube = {"diameter": named("the diameter", 0.03), "mass_flow": named("the mass flow", 5)}
        return call(_looked_up, field, fluid="lead-bismuth", T=T, **tube, heating=heating, **method)

    T = named("the temperature", 400 + _KELVIN)
    return Corrected(
        metal("h", T),
        released=metal("h", T, method="exact"),
        mistakes={
            usual.CELSIUS: metal("h", 400),
            usual.WALL_CONDITION: metal("h", T, "uniform-temperature"),
            "That is Nu. The same result has h in it too.": metal("Nu", T),
        },
    )


def _heater(
    p: Any,
    diameter: Any = _BORE,
    zero: float = _KELVIN,
    pressure: float = _PRESSURE,
    field: str = "h",
    **end: Any,
) -> tuple[Any, Any]:
    """The length and the pressure gradient.

    ``zero`` is what gets added to a Celsius value, and ``field`` and ``end`` alter the call for h.
    """
    inlet = named("the inlet temperature", _T_IN + zero)
    outlet = named("the outlet temperature", value_of(p.T_out) + zero)
    limit = named("the wall's limit", value_of(p.T_limit) + zero)
    mean = named("the mean temperature", (inlet + outlet) / 2)
    air = partial(_looked_up, fluid="air", mass_flow=value_of(p.mass_flow), pressure=pressure)
    tube = partial(air, diameter=value_of(diameter))

    c_p = named("c_p", call(tube, "heat_capacity", T=mean))
    end = {"T": outlet, "T_wall": limit, "heating": "uniform-flux"} | end
    h = named("h", call(air, field, diameter=diameter, **end))
    duty = named("the duty", p.mass_flow * c_p * named("the air's rise", outlet - inlet))
    flux = named("the flux", h * named("the wall's excess over the air", limit - outlet))
    return (
        duty / (np.pi * diameter * flux),
        named("the pressure gradient", call(tube, "pressure_gradient", T=mean)),
    )


def _wrong_heaters(p: Any) -> dict[str, dict[str, Any]]:
    outlet, limit = value_of(p.T_out) + _KELVIN, value_of(p.T_limit) + _KELVIN
    mean = (_T_IN + _KELVIN + outlet) / 2
    return {
        usual.CELSIUS: {"zero": 0},
        _UNCORRECTED: {"T_wall": None},
        _ATMOSPHERIC: {"pressure": 101_325.0},
        "That takes h at the mean temperature. The wall is hottest at the outlet.": {"T": mean},
        "That takes h from the call at the mean temperature. Use the corrected one at the outlet.": {
            "T": mean,
            "T_wall": None,
        },
        "It looks as if you used Nu where h belongs. They differ by k/D.": {"field": "Nu"},
        "That uses h_low, as a cautious designer would. Here, use h itself.": {"field": "h_low"},
        "That takes h at the film temperature. Give duct_flow the air's and the wall's.": {
            "T": (outlet + limit) / 2,
            "T_wall": None,
        },
    }


def key_1a(p: Any) -> Number:
    length = _heater(p, named("the diameter", _BORE))[0]
    at_inlet, at_outlet = p.T_limit - _T_IN, p.T_limit - p.T_out
    log_mean = (at_inlet - at_outlet) / np.log(at_inlet / at_outlet)
    return Number(
        length,
        mistakes={
            **{why: _heater(p, **slip)[0] for why, slip in _wrong_heaters(p).items()},
            usual.WALL_CONDITION: _heater(p, heating="uniform-temperature")[0],
            "It looks as if the area is a cross-section's. The heat passes through the wall.": (
                length * 4 / _BORE
            ),
            "A log-mean difference is for a wall at one temperature. Here the flux is uniform, "
            "and the wall reaches its limit only at the outlet.": length * at_outlet / log_mean,
            "It looks as if h is corrected twice. Given T_wall, duct_flow does that for you.": (
                length * np.sqrt((p.T_limit + _KELVIN) / (p.T_out + _KELVIN))
            ),
        },
    )


def key_1x(p: Any) -> Number:
    def kilopascals(**slip: Any) -> Any:
        length, gradient = _heater(p, **slip)
        return gradient * named("the length", length, part="1a") / 1000

    return Number(
        kilopascals(),
        mistakes={
            _ATMOSPHERIC: kilopascals(pressure=101_325.0),
            usual.CELSIUS: kilopascals(zero=0),
        },
    )


def _bore_in_millimetres(p: Any, fixed_length: float | None = None, **slip: Any) -> float:
    diameter = _BORE
    # The loss varies nearly as D⁻⁴, so each round gains about a digit.
    for _ in range(4):
        length, gradient = map(value_of, _heater(p, diameter, **slip))
        diameter *= ((fixed_length or length) * gradient / _ALLOWED_LOSS) ** 0.25
    return 1000 * diameter


def _against_bore(p: Any, which: int) -> Callable[[float], float]:
    """The heater's length or gradient, as a cubic in the logarithms, which is quick to search."""
    bores = np.geomspace(0.008, 0.04, 4)
    values = [value_of(_heater(p, bore)[which]) for bore in bores]
    cubic = np.polyfit(np.log(bores), np.log(values), 3)
    return lambda bore: float(np.exp(np.polyval(cubic, np.log(bore))))


def key_1b(p: Any) -> Number:
    length_at, gradient_at = (call(partial(_against_bore, p, which)) for which in (0, 1))
    # A length that is wrong in (a) is wrong by the same factor at any bore.
    first = named("the length from (a)", call(length_at, _BORE), part="1a")
    allowed = named("the allowed loss", _ALLOWED_LOSS)

    def length(bore: Any) -> Any:
        return call(lambda at, L, D: L * at(D) / at(_BORE), length_at, first, bore)

    def millimetres(factor: Any = None) -> Any:
        def overspend(bore: Any) -> Any:
            gradient = named("the pressure gradient", call(gradient_at, bore))
            loss = named("the loss", gradient * named("the length", length(bore)))
            return (loss if factor is None else factor * loss) - allowed

        return root("the bore in metres", overspend, 0.002, 0.2) * 1000

    def found(**slip: Any) -> Any:
        return call(partial(_bore_in_millimetres, p), **slip)

    air = {"fluid": "air", "diameter": 0.015, "mass_flow": p.mass_flow, "pressure": _PRESSURE}
    at_outlet, half_way = (
        call(_looked_up, "pressure_gradient", **air, T=T + _KELVIN)
        for T in (p.T_out, (_T_IN + p.T_out) / 2)
    )
    return Number(
        marked_as(found(), worked_as=millimetres()),
        mistakes={
            **{
                why: found(**slip)
                for why, slip in _wrong_heaters(p).items()
                if why in (usual.CELSIUS, _UNCORRECTED, _ATMOSPHERIC)
            },
            "That keeps the length from (a). A narrower tube can be shorter.": (
                found(fixed_length=_heater(p)[0])
            ),
            "That takes the pressure gradient at the outlet. Take it at the mean temperature.": (
                millimetres(at_outlet / half_way)
            ),
        },
    )


_TWO_PEAKS = "That adds two peaks which come at different places along the channel."
_MID_LENGTH = "That is the wall at mid-length. The coolant is still warming there."


def key_2a(p: Any) -> Expression:
    T_b, T_f = symbols("T_b T_f")
    amplitude = sp.sqrt(T_b**2 / 4 + T_f**2)
    peak_if_linear = sp.acos(-T_b / (sp.pi * T_f))
    return Expression(
        T_b / 2 + amplitude,
        mistakes={
            _TWO_PEAKS: T_b + T_f,
            _MID_LENGTH: T_b / 2 + T_f,
            "Check the coolant's rise: it should reach T_b at the outlet, and no more.": (
                T_b + sp.sqrt(T_b**2 + T_f**2)
            ),
            "That is the sinusoid's least value. Take the other root.": T_b / 2 - amplitude,
            "That is the sinusoid's amplitude alone. About what level does it swing?": amplitude,
            "That is the wall at the outlet, where the flux is zero. It is hotter upstream.": T_b,
            "That is a point before mid-length. Check the sign of tan θ, or of cos θ, at the peak.": (
                T_b / 2 + (T_f**2 - T_b**2 / 4) / amplitude
            ),
            "That lets the coolant warm at a steady rate, as it would with a uniform flux.": (
                T_b * peak_if_linear / sp.pi + T_f * sp.sin(peak_if_linear)
            ),
        },
    )


def _searched(bulk_rise: float, film_drop: float) -> float:
    theta = np.linspace(0, np.pi, 1001)
    return float(np.max(bulk_rise * np.sin(theta / 2) ** 2 + film_drop * np.sin(theta)))


def key_2b(p: Any) -> Number:
    bore, length = named("the bore", 0.02), named("the length", 1.5)
    coolant = partial(
        _looked_up, fluid="lead-bismuth", diameter=value_of(bore), mass_flow=value_of(p.mass_flow)
    )
    T, power = 350 + _KELVIN, named("the power", 1000 * p.power)
    c_p = named("c_p", call(coolant, "heat_capacity", T=T))
    h = named("h", call(coolant, "h", T=T, heating="uniform-flux"))
    mean_flux = named("the mean flux", power / named("the wall's area", np.pi * bore * length))
    peak_flux = named("the peak flux", mean_flux * named("the ratio of peak to mean", np.pi / 2))
    bulk_rise, film_drop = named("T_b", power / (p.mass_flow * c_p)), named("T_f", peak_flux / h)
    formula = named("your expression", key_2a(p).expression, part="2a")
    hottest = partial(call, call(sp.lambdify, symbols("T_b T_f"), formula))
    right = hottest(bulk_rise, film_drop)
    by_model = coolant("h", T=T, heating="uniform-flux", method="exact")
    return Corrected(
        marked_as(call(_searched, bulk_rise, film_drop), worked_as=right),
        released=_searched(value_of(bulk_rise), value_of(peak_flux) / by_model),
        mistakes={
            usual.WALL_CONDITION: hottest(bulk_rise, peak_flux / call(coolant, "h", T=T)),
            _TWO_PEAKS: bulk_rise + film_drop,
            _MID_LENGTH: bulk_rise / 2 + film_drop,
            "It looks as if you used the mean flux where the peak flux belongs.": (
                hottest(bulk_rise, mean_flux / h)
            ),
            "Your peak flux is less than the mean. Is the mean of the sine upside down?": (
                hottest(bulk_rise, 2 / np.pi * mean_flux / h)
            ),
            "That is a temperature. Give only the wall's excess over the inlet.": 350 + right,
        },
    )


def _fit(X: Array, Nu: Array, relative: bool = True) -> tuple[float, float, float]:
    """A and B enter linearly, so only n needs a search."""
    weight = 1 / Nu if relative else np.ones_like(Nu)

    def linear_fit(n: float) -> Any:
        return np.linalg.lstsq(np.column_stack([weight, weight * X**n]), weight * Nu, rcond=None)

    # LAPACK prints its complaint about a NaN, where no warning filter can reach it.
    np.asarray_chkfinite([weight * X**0.3, weight * X**2])
    n = minimize_scalar(lambda n: linear_fit(n)[1][0], bounds=(0.3, 2), method="bounded").x
    A, B = linear_fit(n)[0]
    return A, B, n


def _fit_of(misfit: Callable[..., Any]) -> Callable[[Array, Array], Any]:
    """The fit that makes another misfit small. It is a function of A, B Xⁿ and Nu."""
    return lambda X, Nu: (
        least_squares(lambda c: misfit(c[0], c[1] * X ** c[2], Nu), (6, 0.02, 0.8)).x
    )


def _with_B_raised(X: Array, Nu: Array) -> tuple[float, float, float]:
    A, B, n = _fit(X, Nu)
    return A, B ** (1 / n), n


def key_3a(p: Any) -> Function:
    X = np.geomspace(30, 2e4, 12)
    # Neither curve has the fitted form, so the measure of error decides the constants.
    return Function(
        lambda X, Nu: entries(call(_fit, X, Nu), "A", "B", "n"),
        trials=[(X, np.hypot(7, 0.04 * X**0.75)), (X, 5 + 0.2 * X**0.4 + 0.004 * X)],
        within=0.01,
        mistakes={
            "That minimises the differences in Nu. The question asks for relative errors.": (
                partial(_fit, relative=False)
            ),
            "That squares the errors twice. Hand them to least_squares as they are.": (
                _fit_of(lambda A, term, Nu: ((A + term) / Nu - 1) ** 2)
            ),
            "That minimises the lesson's high power of the errors. Here we want their squares.": (
                _fit_of(lambda A, term, Nu: (((A + term) / Nu - 1) / 0.03) ** 8)
            ),
            "Check your brackets: the whole of A + B Xⁿ is divided by Nu.": (
                _fit_of(lambda A, term, Nu: A + term / Nu - 1)
            ),
            "Check your brackets: only X is raised to the power n, and not B.": _with_B_raised,
            "That is the first guess. Return what the search finds, which is in .x.": (
                lambda X, Nu: (6, 0.02, 0.8)
            ),
        },
    )


def _simulated(Re_values: Array, Pr_values: list[float]) -> tuple[Array, Array, Array]:
    Re, Pr = (grid.ravel() for grid in np.meshgrid(Re_values, Pr_values))
    return Re, Pr, nusselt(Re=Re, Pr=Pr, heating="uniform-flux", method="exact")


_RE_ALL = np.geomspace(2e4, 1e6, 13)
_SIGNS_KEPT = "That looks only on the high side. Drop the signs before you take the largest error."


def _training() -> tuple[Array, Array, Array]:
    return _simulated(_RE_ALL[::2], [0.005, 0.01, 0.02, 0.03])


def _errors(Pr_t_power: int, fitted_to: Any, judged_on: Any) -> Any:
    """The relative errors of a fit in Re Pr times that power of Pr_t: -1, 0 or 1."""

    def variable(Re: Array, Pr: Array, _: Array) -> Any:
        if not Pr_t_power:
            return Re * Pr
        Pr_t = named("Pr_t", 0.85 + named("the second term of Pr_t", 0.015 / as_step(Pr)))
        return Re * Pr / Pr_t if Pr_t_power < 0 else Re * Pr * Pr_t

    found = call(named("your function", _fit, part="3a"), variable(*fitted_to), fitted_to[2])
    A, B, n = (call(getitem, found, index) for index in range(3))
    fitted = named("the predicted Nu", A + B * variable(*judged_on) ** n)
    return named("the relative error", fitted / judged_on[2] - 1)


def _worst(error: Any) -> Any:
    return 100 * call(np.max, abs(error))


def key_3b(p: Any) -> Number:
    training, testing = _training(), _simulated(_RE_ALL[1::2], [0.007, 0.015, 0.025])
    both = [_errors(power, training, testing) for power in (0, -1)]
    first, second = map(_worst, both)
    return Number(
        [first, second],
        within=0.02,
        mistakes={
            "Those are the errors at the training points. Judge a fit on the others.": [
                _worst(_errors(power, training, training)) for power in (0, -1)
            ],
            "It looks as if the constants were fitted to the test points.": [
                _worst(_errors(power, testing, testing)) for power in (0, -1)
            ],
            "Those are the right errors in the wrong order.": [second, first],
            "It looks as if Pr is multiplied by Pr_t, where it should be divided.": [
                first,
                _worst(_errors(1, training, testing)),
            ],
            "Your two fits are the same. A constant Pr_t only rescales B, so give each fluid "
            "its own.": [first, first],
            _SIGNS_KEPT: [100 * call(np.max, error) for error in both],
            "Those are the mean errors. Give the worst.": [
                100 * call(np.mean, abs(error)) for error in both
            ],
            "Those are the root-mean-square errors. Give the worst.": [
                100 * np.sqrt(call(np.mean, error**2)) for error in both
            ],
            "Those errors are relative to the formula's Nu. Divide by the exact one.": [
                _worst(error / (1 + error)) for error in both
            ],
            "Those are differences in Nu. Divide each by the exact Nu, and give percent.": [
                _worst(error * testing[2]) / 100 for error in both
            ],
        },
    )


def key_3x(p: Any) -> Number:
    error = _errors(0, _training(), _simulated(_RE_ALL, [0.04]))
    return Number(
        _worst(error),
        within=0.02,
        mistakes={
            _SIGNS_KEPT: 100 * call(np.max, error),
            "That drops the sign too late. Do it before you take the largest error.": (
                100 * abs(call(np.max, error))
            ),
        },
    )
