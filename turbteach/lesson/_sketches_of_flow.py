"""Sketches for the lessons on flow, blending, the energy balance and its limits."""

import numpy as np

from turbteach import blending, solve
from turbteach._inputs.arguments import Array
from turbteach.lesson._drawing import WARM, Drawing


def _across_pipe(y: tuple[float, float], Pr_ratio: float = 1) -> tuple[Array, Array, Array]:
    """Height on the sheet, and the real velocity and temperature there, each from 0 to 1."""
    pipe = solve(a_plus=300, Pr=Pr_ratio, Pr_t=1)
    half = pipe.y_plus / pipe.a_plus * (y[1] - y[0]) / 2
    u, T = (np.r_[values, values[::-1]] / values[-1] for values in (pipe.u_plus, pipe.T_plus))
    return np.r_[y[0] + half, y[1] - half[::-1]], u, 1 - T


def heated_pipe() -> Drawing:
    """A heated pipe in section. The velocity is blunt, and falls to zero at the wall. The
    temperature is nearly flat, and rises steeply at the wall."""
    s = Drawing(30)
    s.duct((4, 86), (6, 24), "red", "red")
    y, u, T = _across_pipe((6, 24))
    s.profile(8, y, 13 * u, "blue", arrows=5)
    s.text(22.5, 15, "velocity $u$\nmean $u_m$", "blue", ha="left")
    s.profile(46, y, 3 + 13 * T, "red", fill=WARM)
    s.text(52, 15, "temperature $T$\nmixed mean $T_m$", "red", ha="left")
    for x, height, radius in [
        (38, 19, 2.2),
        (41, 12, 2.6),
        (33, 9, 1.3),
        (73, 10, 1.8),
        (74, 20, 1.6),
    ]:
        s.eddy(x, height, radius)
    for x in range(10, 84, 9):
        s.arrow((x, 1), (x, 4.6), "red")
    s.text(45, 27.6, "wall at $T_w$, passing the heat flux $j_w$ to the fluid", "red")
    s.arrow((81, 6), (81, 24), both=True)
    s.text(83, 15, "$D$")
    return s


def force_balance() -> Drawing:
    """A cylinder of fluid inside a pipe. Pressure pushes it along and shear stress holds it
    back. The stress grows linearly from zero on the axis to its value at the wall."""
    s = Drawing(30)
    s.duct((3, 87), (3, 27))
    s.guide([3, 87], 15)
    s.box((27, 47), (9, 21), "#C5E1F5", edgecolor="#0072B2")
    for y in (11, 15, 19):
        s.arrow((21, y), (27, y))
        s.arrow((50.5, y), (47, y))
    s.text(22.5, 21.5, "$p$")
    s.text(52, 21.5, r"$p - \Delta p$")
    for y in (8, 22):
        s.arrow((43, y), (31, y), "red")
    s.text(37, 24.3, r"shear stress $\tau$", "red")
    s.arrow((6, 3), (6, 15), both=True)
    s.text(7.6, 9, "$a$")
    s.arrow((13, 3), (13, 9), width=1.2)
    s.arrow((13, 15), (13, 9), width=1.2)
    s.guide([11, 27], 9)
    s.text(14.8, 5.8, "$y$")
    s.text(14.8, 12.3, "$r$")
    across = np.array([3, 15, 27])
    s.profile(62, across, abs(across - 15), "red", fill=WARM)
    s.text(76.5, 25, r"$\tau_w$", "red")
    s.text(69, 17.6, r"$\tau = \tau_w\, r/a$", "red", ha="left")
    return s


def asymptotes() -> Drawing:
    """Two straight asymptotes cross. With a positive exponent the blend passes above the
    crossing, and with a negative exponent below it."""
    s = Drawing(30)
    t = np.linspace(-1, 1, 100)
    for left, slopes, b, words in [(6, (0, 1.6), 2.5, "above"), (51, (1.6, 0), -2.5, "below")]:
        s.axes((left, left + 36), (4, 26), "log $x$", "log $y$")
        x, middle = left + 18 + 16 * t, 15 - 3 * np.sign(b)
        for slope, end, name in zip(slopes, (0, -1), ("$y_0$", r"$y_\infty$"), strict=True):
            height = middle + 8 * slope * t
            s.guide(x, np.where(abs(height - 15) < 10.5, height, np.nan))
            s.text(
                x[end] + (3 if end == 0 else -3),
                height[end] * 0.8 + middle * 0.2 - np.sign(b) * 2.4,
                name,
            )
        blend = blending.two_regimes(y_0=np.exp(slopes[0] * t), y_inf=np.exp(slopes[1] * t), b=b)
        s.line(x, middle + 8 * np.log(blend), "blue")
        s.title(left + 18, 28, f"$b {'>' if b > 0 else '<'} 0$: {words} both", "blue")
    return s


def heat_balance() -> Drawing:
    """A cylinder of fluid inside a heated pipe. The heat that crosses its side warms the fluid
    that flows through it."""
    s = Drawing(31)
    s.duct((3, 87), (3, 25), "red", "red")
    s.guide([3, 87], 14)
    s.box((32, 58), (9, 19), WARM, edgecolor="#D55E00")
    for x in (37, 45, 53):
        s.arrow((x, 4.5), (x, 9), "red")
        s.arrow((x, 23.5), (x, 19), "red")
    for y in (11.5, 16.5):
        s.arrow((23, y), (32, y), "blue")
        s.arrow((58, y), (67, y), "blue")
    s.text(22, 16.5, "enters at $T$", "blue", ha="right")
    s.text(68, 16.5, "leaves warmer", "blue", ha="left")
    s.text(55, 22, "heat flux $j$", "red", ha="left")
    s.text(45, 28.6, "heat flux $j_w$ at the wall", "red")
    s.arrow((45, 14), (45, 9.3), width=1.2)
    s.text(46.6, 11.8, "$r$")
    s.arrow((72, 6), (81, 6), width=1.2)
    s.text(82.6, 6, "$x$")
    return s


def three_limits() -> Drawing:
    """Temperature across a pipe in three limits: rounded when conduction does all the work,
    shaped like the velocity when Pr equals Pr_t, and flat but for a skin at very large Pr."""
    s = Drawing(33)
    limits = [
        (0, "Pr = 0", "conduction does\nall the work"),
        (1, "Pr = Pr$_t$", "heat moves\nlike momentum"),
        (300, r"Pr $\to \infty$", "only a skin at\nthe wall resists"),
    ]
    for left, (Pr_ratio, name, words) in zip((3, 32.5, 62), limits, strict=True):
        s.duct((left, left + 25), (8, 27), "red", "red")
        y, _, T = _across_pipe((8, 27), Pr_ratio)
        s.profile(left + 2, y, 3 + 18 * T, "red", fill=WARM)
        s.text(left + 9, 17.5, "$T$", "red")
        s.eddy(left + 16, 19, 2.2)
        s.eddy(left + 21, 15, 1.8)
        s.title(left + 12.5, 30.6, name)
        s.text(left + 12.5, 3.4, words)
    return s
