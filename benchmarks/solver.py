"""Speed of the exact solver, the default method and real tubes, as ratios measured in one run.

uv run --extra test python benchmarks/solver.py
"""

import math
import statistics
import subprocess
import sys
import timeit
import tracemalloc
import warnings
from collections.abc import Callable

import fluids.vectorized
import ht.vectorized
import numpy as np
from scipy.integrate import solve_ivp

import turbteach as tt


def obvious_solution(a_plus: float, Pr: float, method: str = "RK45") -> float:
    """Nu for a tube at uniform flux, in two passes of solve_ivp. Its default method is RK45."""
    ratio = Pr / (0.85 + 0.015 / Pr)

    def shear(y: float) -> float:
        if y < 1e-6:
            return 0.0
        core = abs(math.exp(-1 / (0.436 * y)) - (1 + 6.95 * y / a_plus) / (0.436 * a_plus))
        return ((0.0007 * y**3) ** (-8 / 7) + core ** (-8 / 7)) ** (-7 / 8)

    def flow(y: float, state: np.ndarray) -> list[float]:
        R = 1 - y / a_plus
        return [R * (1 - shear(y)), 2 * state[0] * R / a_plus]

    def integral(slopes: Callable[..., list[float]], count: int) -> float:
        solved = solve_ivp(slopes, (0, a_plus), [0] * count, method, rtol=1e-8, atol=1e-10)
        return float(solved.y[-1, -1])

    u_mean = integral(flow, 2)

    def heat(y: float, state: np.ndarray) -> list[float]:
        u, passed, T, _ = state.tolist()
        R, s = 1 - y / a_plus, shear(y)
        flux = (1 - passed / u_mean) / R if R > 1e-6 else 0.0
        mass = 2 * u * R / a_plus
        return [R * (1 - s), mass, flux / (1 + ratio * s / (1 - s)), mass * T / u_mean]

    return 2 * a_plus / integral(heat, 4)


def seconds(call: Callable[[], object], number: int = 1, repeat: int = 7) -> float:
    call()
    return statistics.median(timeit.repeat(call, number=number, repeat=repeat)) / number


def in_turns(rounds: int, *calls: tuple[Callable[[], object], int]) -> list[float]:
    """The median seconds for each call, repeated as often as it says. A busy spell slows all alike."""
    turns = [[seconds(call, number, repeat=1) for call, number in calls] for _ in range(rounds)]
    return [statistics.median(times) for times in zip(*turns, strict=True)]


def peak_megabytes(call: Callable[[], object]) -> float:
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def first_call_seconds() -> float:
    program = (
        "import time; start = time.perf_counter(); import turbteach as tt;"
        "tt.nusselt(Re=1e5, Pr=[0.01, 7]); print(time.perf_counter() - start)"
    )
    return float(subprocess.check_output([sys.executable, "-c", program]))


def slowest_tube_seconds() -> float:
    water = {"fluid": "water", "T_in": 308.15, "diameter": 0.025}
    slot = {"fluid": "water", "T_in": 308.15, "width": 0.04, "height": 0.01}
    cases = [
        {**water, "mass_flow": 0.8, "T_wall": 363.15, "length": 2},
        {**water, "mass_flow": 0.02, "T_wall": 363.15, "T_out": 355},
        {**water, "mass_flow": 0.8, "heat_flux": 1e5, "T_out": 340, "roughness": 5e-5},
        {**water, "fluid": "air", "velocity": 20, "heat_flux": 5e3, "length": 3},
        {**water, "mass_flow": 0.8, "T_outside": 420, "outer_resistance": 5e-4, "length": 5},
        {**slot, "mass_flow": 0.5, "T_wall": 350, "T_out": 330},
    ]
    return max(seconds(lambda case=case: tt.heated_tube(**case)) for case in cases)


def report(name: str, value: float, target: str, met: bool) -> bool:
    print(f"{name:62}{value:8.3g}   target {target:8}{'' if met else 'MISSED'}")
    return met


def main() -> int:
    warnings.simplefilter("ignore", tt.RangeWarning)  # every check still runs
    rng = np.random.default_rng(0)
    a_plus, Pr = 10 ** rng.uniform(2.2, 4.7, 100_000), 10 ** rng.uniform(-2, 3, 100_000)
    flux = {"heating": "uniform-flux"}
    exact = tt.solve(a_plus=5000, Pr=7, **flux).Nu
    for method in ("RK45", "LSODA"):
        assert math.isclose(obvious_solution(5000, 7, method), exact, rel_tol=1e-6)

    def many(count: int, **case: object) -> Callable[[], object]:
        case = {"a_plus": a_plus[:count], **flux, **case}
        return lambda: tt.nusselt(Pr=Pr[:count], method="exact", **case)

    baseline, quickest, one = in_turns(
        25,
        (lambda: obvious_solution(5000, 7), 5),
        (lambda: obvious_solution(5000, 7, "LSODA"), 5),
        (lambda: tt.solve(a_plus=5000, Pr=7, **flux), 100),
    )
    batch = seconds(many(10_000))
    Re = tt.flow.Re_from_a_plus(a_plus=a_plus[:10_000])
    dearer = {
        "one solve, uniform temperature": seconds(lambda: tt.solve(a_plus=5000, Pr=0.01), 200)
        / one,
        "one solve, Re given": seconds(lambda: tt.solve(Re=2e5, Pr=7, **flux), 200) / one,
        "10,000, uniform temperature": seconds(many(10_000, heating="uniform-temperature")) / batch,
        "10,000, Re given": seconds(many(10_000, a_plus=None, Re=Re)) / batch,
    }
    stations = np.geomspace(0.01, 100, 100)
    curve = seconds(
        lambda: tt.entrance.local_nusselt(a_plus=5000, Pr=7, x_over_D=stations, **flux), 50
    )
    curve /= seconds(lambda: tt.solve(a_plus=5000, Pr=7, **flux), 200)
    tube = slowest_tube_seconds()
    Re_million, Pr_million = 10 ** rng.uniform(4, 6.4, 10**6), 10 ** rng.uniform(-2, 3, 10**6)

    def ours() -> object:
        return tt.nusselt(Re=Re_million, Pr=Pr_million)

    def vectorised() -> object:
        darcy = fluids.vectorized.friction_factor(Re_million)  # a keyword would slow it by half
        return ht.vectorized.turbulent_Churchill_Zajic(Re_million, Pr_million, darcy)

    def on_arrays() -> object:
        """ht's function is plain arithmetic, so it takes arrays. Clamond's is fluids' default."""
        darcy = fluids.vectorized.Clamond(Re_million, 0.0)
        return ht.turbulent_Churchill_Zajic(Re_million, Pr_million, darcy)

    single, per_point = baseline / one, baseline / (batch / 10_000)
    million, by_ht, by_ht_on_arrays = in_turns(7, (ours, 10), (vectorised, 1), (on_arrays, 1))
    default = by_ht / million
    exact_memory, default_memory = peak_megabytes(many(100_000)), peak_megabytes(ours)
    start_up = first_call_seconds()
    print(f"solve_ivp takes {baseline * 1e3:.1f} ms for one point, tt.solve {one * 1e3:.2f} ms")
    results = [
        report("one exact solve, times faster than solve_ivp", single, "≥ 20", single >= 20),
        report("10,000 exact points, times faster per point", per_point, "≥ 200", per_point >= 200),
        report("100,000 exact points, peak MB", exact_memory, "< 500", exact_memory < 500),
        *(report(f"{name}, times dearer", x, "≤ 5", x <= 5) for name, x in dearer.items()),
        report(
            "default method, 10⁶ points, times faster than ht.vectorized",
            default,
            "≥ 35",
            default >= 35,
        ),
        report(
            "default method, 10⁶ points, peak MB", default_memory, "< 300", default_memory < 300
        ),
        report("an entrance curve of 100 stations, in solves", curve, "≤ 15", curve <= 15),
        report("the slowest of six heated tubes, seconds", tube, "< 0.5", tube < 0.5),
        report("import and first call, seconds", start_up, "< 1", start_up < 1),
    ]
    print("Against each peer in the fastest ordinary form that we know:")
    print(f"  one exact solve is {quickest / one:.3g} times faster than solve_ivp's LSODA")
    print(f"  10,000 exact points are {quickest / (batch / 10_000):.3g} times faster per point")
    print(f"  the default method is {by_ht_on_arrays / million:.3g} times faster than ht on arrays")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
