"""Each claim of the sources that we have tested, with the computation behind docs/sources.md."""

from collections import defaultdict
from collections.abc import Callable

import numpy as np
import pandas as pd

import turbteach as tt
from support import evidence_tables
from turbteach import flat_plate, flow, limits, p_function
from turbteach._inputs.arguments import CASES
from turbteach.lesson import ignoring_range, off_by

Check = Callable[[], str]
CHECKS: dict[str, list[tuple[str, str, Check]]] = defaultdict(list)
A_PLUS = np.geomspace(150, 5e4, 41)
ONE_WALL = {"geometry": "plates", "heating": "one-wall"}
PANEL = {"Pr": 0.71, "Re_l": 1.4e5, "c": 2}


def claim(source: str, lesson: str, says: str) -> Callable[[Check], Check]:
    def register(check: Check) -> Check:
        CHECKS[source].append((says, lesson, check))
        return check

    return register


def error(method: str, **case: object) -> np.ndarray:
    with ignoring_range():
        return np.asarray(
            tt.nusselt(**case, method=method) / tt.nusselt(**case, method="exact") - 1
        )


def worst(ours: np.ndarray, exact: np.ndarray) -> str:
    return f"{abs(ours / exact - 1).max():.2%}"


@claim("churchill", "01", "Eq. 5 closely represents the integral for u_m⁺.")
def eq_5() -> str:
    return f"True: within {worst(flow.bulk_velocity_fit(a_plus=A_PLUS), flow.bulk_velocity(a_plus=A_PLUS))}."


@claim("churchill", "07", "Eq. 37 very closely represents the measured u_c⁺.")
def eq_37() -> str:
    high = flow.centre_velocity_fit(a_plus=A_PLUS) / flow.velocity(y_plus=A_PLUS, a_plus=A_PLUS) - 1
    return f"It is {high.min():.1%} to {high.max():.1%} above the model's own u_c⁺."


@claim("churchill", "04", "Eqs. 43 and 44 give Nu₀ and Nu₁ within 0.3%.")
def eqs_43_44() -> str:
    def both(a: np.ndarray) -> str:
        fits = np.array([limits.Nu_0_fit(a_plus=a), limits.Nu_1_fit(a_plus=a)])
        return worst(fits, np.array([limits.Nu_0(a_plus=a), limits.Nu_1(a_plus=a)]))

    return f"{both(A_PLUS[A_PLUS > 1000])} for a⁺ above 1,000, but {both(A_PLUS[:1])} at 150."


@claim("churchill", "06", "Reichardt's analogy is about 10% low near Pr = 3.")
def reichardt() -> str:
    return f"True: {-error('reichardt', a_plus=5000, Pr=3):.1%} low at a⁺ = 5,000."


@claim("churchill", "07", "Eq. 40 has the exponent +2/3.")
def eq_40() -> str:
    water, inverse = tt.solve(a_plus=5000, Pr=7), tt.turbulent_prandtl.churchill(Pr=7) / 7
    rest = flow.centre_velocity_fit(a_plus=5000) - 7.64 - 5.98
    printed, mended = (
        1e4 * water.T_plus[-1] / water.T_mean_plus / (inverse * (rest + inverse**power / 0.07343))
        for power in (2 / 3, -2 / 3)
    )
    return (
        f"A misprint for −2/3. At a⁺ = 5,000 and Pr = 7, Eq. 39 gives {printed:,.0f} as printed and "
        f"{mended:,.0f} mended; the exact Nu is {water.Nu:,.0f}."
    )


@claim("churchill", "07", "Eq. 39 has the right limits only if Ψ is Eq. 40.")
def only_if() -> str:
    ratio = np.geomspace(1, 1e4, 80)
    exact, chosen = (
        p_function.exact(Pr_ratio=ratio, a_plus=5000),
        p_function.churchill(Pr_ratio=ratio),
    )
    gap = abs((chosen + 7.64) / (exact + 7.64) - 1).max()
    return (
        f"Its second term is a choice, and a good one: within {gap:.1%} of the exact Ψ with γ = 0."
    )


@claim("churchill", "07", "Eq. 41 is within 0.7% for a tube at uniform wall temperature.")
def eq_41() -> str:
    off = abs(error("churchill", a_plus=A_PLUS[:, None], Pr=np.geomspace(1, 1e4, 81), Pr_t=1))
    return f"{off[A_PLUS > 1000].max():.1%} for a⁺ above 1,000, and {off.max():.1%} at 150."


@claim("churchill", "08", "Eq. 42 is within 3% for tubes and plates; the article says 1% or 2%.")
def eq_42() -> str:
    flows = {"a_plus": A_PLUS[::4, None], "Pr": np.geomspace(1e-5, 1, 101), "Pr_t": 1}
    off = [abs(error("churchill", **flows, geometry=g, heating=h)).max() for g, h in CASES]
    fast = abs(error("churchill", Re=1e8, Pr=flows["Pr"], Pr_t=1)).max()
    return (
        f"Up to {max(off[:4]):.0%} with symmetric heating and {max(off):.0%} with asymmetric. "
        f"Beyond the paper's range, a tube is {fast:.0%} off at Re = 10⁸."
    )


@claim("churchill", "09", "At Pr = 10⁴, Colburn is 56% low for a⁺ = 500 and 26% low for 50,000.")
def colburn() -> str:
    slow, fast = -error("colburn", a_plus=[500, 5e4], Pr=1e4)
    return f"{slow:.0%} and {fast:.0%}: the two seem to be swapped."


@claim("churchill", "09", "Eq. 55 has K₁ = 1 + 3.4 (f/2), about 1.07.")
def petukhov() -> str:
    half_f = tt.friction.fanning_petukhov(Re=1e5) / 2
    return (
        f"That is {1 + 3.4 * half_f:.2f} at Re = 10⁵. The 3.4 belongs with Darcy's factor, "
        f"which makes it {1 + 27.2 * half_f:.2f}."
    )


@claim("churchill", "10", "Two models of Pr_t change Nu by less than 3%.")
def models() -> str:
    flows = {"a_plus": [[500], [5000], [5e4]], "Pr": [0.005, 0.7, 7, 100], "method": "exact"}
    change = abs(tt.nusselt(**flows, Pr_t="kays-crawford") / tt.nusselt(**flows) - 1)
    return (
        f"Kays–Crawford against Eq. 32: up to {change[:, 1:].max():.0%} for Pr from 0.7 to 100, "
        f"and up to {change[:, 0].max():.0%} for sodium."
    )


@claim("churchill", "10", "The uncertainty in Nu is probably less than 3%.")
def uncertainty() -> str:
    off = evidence_tables.errors(evidence_tables.simulations(), "model")
    return f"The model is within 3% of {(abs(off) < 3).sum()} of {off.size} [simulations](accuracy.md)."


@claim("churchill", "10", "Eq. 4 is used right down to the wall, at any Pr.")
def notch() -> str:
    ratio = np.geomspace(1e4, 1e9, 101)
    slow, fast = (error("churchill", a_plus=a, Pr=ratio, Pr_t=1).max() for a in (5e4, 1e6))
    return (
        f"Its core term vanishes at a fraction of a wall unit. Above Pr = 10⁴ this artefact puts "
        f"Eq. 41 up to {slow:.0%} above the exact Nu at a⁺ = 50,000, and {fast:.0%} at 10⁶."
    )


@claim("thesis", "11", "It is open whether the tube's P serves other geometries.")
def open_question() -> str:
    ratio, drifts = np.array([1, 2, 8, 100]), []
    for case in (
        {"heating": "uniform-flux"},
        {"geometry": "plates", "heating": "uniform-flux"},
        ONE_WALL,
    ):
        s = tt.solve(a_plus=2000, Pr=ratio, Pr_t=1, **case)
        P = p_function.from_stanton(
            St=s.Nu / s.Re / ratio, fanning=2 / s.u_mean_plus**2, Pr_t=1, **case
        )
        drifts.append(P - p_function.exact(Pr_ratio=ratio, a_plus=2000))
    return (
        f"In the model, yes. From Pr/Pr_t = 1 to 100, each geometry's P is the same function, to "
        f"within {np.ptp(drifts, axis=1).max():.1f}, plus a constant that belongs to the core."
    )


@claim("thesis", "11", "With one wall heated, the truth lies between its two profiles.")
def bounds() -> str:
    s = tt.solve(a_plus=2000, Pr=1, Pr_t=1, **ONE_WALL)
    low, high = (
        p_function.core_resistance(fanning=2 / s.u_mean_plus**2, profile=profile, **ONE_WALL)
        for profile in ("two-portion", "uniform")
    )
    both = f"{low:.1f} and {high:.1f}"
    return f"No: at Pr = Pr_t and a⁺ = 2,000 they give Z = {both}, against {s.T_mean_plus:.1f}."


@claim("thesis", "12", "Eq. 2.8 gives Jones's φ* within about 2%.")
def jones() -> str:
    fit, series = (
        tt.ducts.jones_factor(aspect_ratio=np.linspace(0, 1, 101), approximate=a)
        for a in (True, False)
    )
    return f"True: within {abs(fit / series - 1).max():.1%}."


def scores(source: str, method: str) -> str:
    rows = pd.read_csv(tt.data_file("duct-measurements.csv"))
    rows = rows[rows.source == source]
    measured, predicted = (
        tt.assess(rows, relative_to=r).rms_percent[method] for r in ("measured", "predicted")
    )
    both = f"{predicted:.1f}% of the predicted value, {measured:.1f}% of the measured"
    return f"On {len(rows)} legible rows: {both}."


@claim("thesis", "12", "Barrow's equation is 44.7% RMS from Sparrow's data.")
def barrow() -> str:
    return scores("Sparrow et al.", "barrow") + " So it seems to divide by the prediction."


@claim("thesis", "12", "James, Martin and Martin's equation is 5.7% RMS from their own data.")
def james() -> str:
    return scores("James et al.", "james-martin-martin") + " Our formula is a reconstruction."


@claim(
    "lienhard",
    "13",
    "Eq. 15 has Re_L in its laminar term, and 0.037 and 0.664 in its transition term.",
)
def eq_15() -> str:
    mended = flat_plate.mean_nusselt_piecewise(Re_L=6e5, Re_u=3.35e5, **PANEL)
    whole = flat_plate.mean_nusselt(Re_L=6e5, gas_law=True, **PANEL)
    return (
        f"Misprints for Re_l, 0.0296 and 0.332. Mended, it gives {mended:.1f} for his example; "
        f"integrating Eq. 9 gives {whole:.1f}."
    )


@claim("lienhard", "13", "In the example, transition contributes 259.2.")
def example() -> str:
    ends = {"Re_L": [[1.4e5], [3.35e5]], "Re_u": 3.35e5, **PANEL, "Pr": [0.71, 0.70]}
    [[ours, his]] = np.diff(flat_plate.mean_nusselt_piecewise(**ends), axis=0)
    return f"{ours:.1f} with the Pr = 0.71 of his other terms, and {his:.1f} with 0.70."


@claim("lienhard", "13", "At Re_l, Eq. 9 is 7% above the laminar law.")
def corner() -> str:
    blend = flat_plate.local_nusselt(Re_x=1.4e5, **PANEL)
    return f"{blend / flat_plate.laminar(Re_x=1.4e5, Pr=0.71) - 1:.1%}, the fifth root of 2."


@claim("lienhard", "13", "An abrupt transition errs by +11% or −17%.")
def abrupt() -> str:
    whole = flat_plate.mean_nusselt(Re_L=6e5, gas_law=True, **PANEL)
    at = np.array([1.4e5, 3.35e5])
    turbulent = flat_plate.turbulent_gas(Re_x=6e5, Pr=0.71) - flat_plate.turbulent_gas(
        Re_x=at, Pr=0.71
    )
    early, late = 2 * flat_plate.laminar(Re_x=at, Pr=0.71) + turbulent / 0.8
    return f"{off_by(early, whole)} or {off_by(late, whole)}."
