"""Sketches for the lessons on the analogies and on judging them."""

import numpy as np

from turbteach.lesson._drawing import WARM, Drawing


def _beside_wall(s: Drawing, x: tuple[float, float], top: float) -> None:
    s.box(x, (6, top), "#EAF4FB")
    s.wall(x, 6, -1, "red")


def resistances() -> Drawing:
    """Reynolds has eddies run from the core right to the wall: one resistance. Prandtl stops them
    at a viscous sublayer: two resistances in series."""
    s = Drawing(33)
    for left, name, ink, edge in [(2, "Reynolds", "grey", 6), (47, "Prandtl", "orange", 12)]:
        _beside_wall(s, (left, left + 41), 28)
        s.title(left + 20, 30.6, name, ink)
        s.arrow((left + 6, 25), (left + 6, edge + 0.4), "blue", bend=0.3)
        s.arrow((left + 10, edge + 0.4), (left + 10, 25), "red", bend=0.3)
        s.text(left + 8, (25 + edge) / 2, r"$\dot m$")
        s.resistor((left + 21, 26), (left + 21, edge), "blue")
        s.text(left + 24, (26 + edge) / 2, "eddies", "blue", ha="left")
        s.dot(left + 21, [6, edge, 26])
        s.text(left + 23, 26, "$u_m$, $T_m$", ha="left")
        s.text(left + 21, 2.8, "$u = 0$, $T_w$")
    s.box((47, 88), (6, 12), WARM)
    s.resistor((68, 12), (68, 6), "red")
    s.text(71, 8.6, "conduction", "red", ha="left")
    s.text(70, 13.6, r"$u_\delta$, $T_\delta$", ha="left")
    s.arrow((61, 6), (61, 12), both=True)
    s.text(59, 9, r"$\delta$")
    return s


def fading_eddies() -> Drawing:
    """For Prandtl the shear fraction jumps from 0 to 1 at the edge of the sublayer. For Reichardt
    it grows smoothly, because ever smaller eddies reach toward the wall."""
    s = Drawing(33)
    y = np.linspace(6, 28, 200)
    smooth = (y - 6) ** 3 / ((y - 6) ** 3 + 7**3)
    for left, name, ink, share in [
        (2, "Prandtl", "orange", y > 13),
        (47, "Reichardt", "green", smooth),
    ]:
        _beside_wall(s, (left, left + 41), 28)
        s.title(left + 20, 30.6, name, ink)
        s.profile(left + 26, y, 12 * share, ink)
        s.text(left + 32, 21, "$s$", ink)
        s.text(left + 26, 2.8, "0")
        s.text(left + 38, 2.8, "1")
        for x, height, radius in [(6, 23, 3.2), (17, 22.5, 3.4), (11, 16.5, 2.2), (21, 16, 2)]:
            s.eddy(left + x, height, radius)
    s.guide([2, 28], 13)
    s.text(14, 9.5, "no eddies", "grey")
    for x, height, radius in [(52, 12.5, 1.5), (63, 11.8, 1.4), (57, 9.8, 1), (68, 9.2, 0.9)]:
        s.eddy(x, height, radius)
    for x in (51, 55, 61, 65):
        s.eddy(x, 7.4, 0.5)
    return s


def offset_of_the_log_line() -> Drawing:
    """Temperature against the logarithm of distance. In the core it is a straight line of known
    slope. Extended back to y+ = 1, the line has a height close to Psi."""
    s = Drawing(34)
    s.axes((10, 86), (5, 32), "", "")
    s.text(7.5, 30, "$T^+$")
    s.text(82, 2.6, r"$\ln y^+$")
    x = np.linspace(10, 80, 200)
    line = 19 + 0.14 * (x - 20)
    wake = 1.8 / (1 + np.exp(-(x - 74.5) / 1.7))
    s.box((45, 69), (5, 32), "#EAF4FB")
    s.guide(x[x > 20], line[x > 20], "blue")
    s.line(x, 5 + (line - 5) / (1 + np.exp(-(x - 29) / 4.2)) + wake, "red")
    s.arrow((20, 5), (20, 19), "blue", both=True)
    s.text(17.5, 13, r"$\Psi$", "blue", size=18)
    s.text(20, 2.6, "$y^+ = 1$")
    s.text(57, 16, "logarithmic region:\nwe know the slope", "blue")
    s.text(36, 9, "wall layer:\nhard", "red")
    s.text(76, 16, "outer\nregion", "grey")
    s.dot(80, line[-1] + wake[-1], "red")
    s.text(83.5, line[-1] + wake[-1], "$T_c^+$", "red")
    return s


def parallel_paths() -> Drawing:
    """In an ordinary fluid, conduction at the wall and eddies in the core are in series. In a
    liquid metal, conduction reaches the core, in parallel with the eddies."""
    s = Drawing(33)
    for left, name in [(2, "ordinary fluid: in series"), (47, "liquid metal: in parallel")]:
        _beside_wall(s, (left, left + 41), 28)
        s.title(left + 20, 30.6, name)
        s.dot(left + 20, [6, 26])
        s.text(left + 20, 2.8, "$T_w$")
    s.resistor((22, 6), (22, 13), "red")
    s.resistor((22, 13), (22, 26), "blue")
    s.text(25, 9.5, "conduction", "red", ha="left")
    s.text(25, 19.5, "eddies", "blue", ha="left")
    s.text(19, 26, "$T_m$")
    s.line([63, 71, np.nan, 63, 71, np.nan, 67, 67, np.nan, 67, 67],
           [8, 8, np.nan, 24, 24, np.nan, 6, 8, np.nan, 24, 26], linewidth=2)  # fmt: skip
    s.resistor((63, 8), (63, 24), "red")
    s.resistor((71, 8), (71, 24), "blue")
    s.text(60.5, 16, "conduction", "red", ha="right")
    s.text(73.5, 16, "eddies", "blue", ha="left")
    s.text(64, 26, "$T_m$")
    return s


def chord_and_curve() -> Drawing:
    """On logarithmic axes a power law is a straight line. It fits a short stretch of a curve, and
    leaves it on both sides."""
    s = Drawing(30)
    s.axes((14, 80), (5, 28), "log Pr", "log Nu")
    x = np.linspace(17, 76, 100)
    height = 19.52 + 0.296 * (x - 46) - 0.0034 * (x - 46) ** 2 + 3e-5 * (x - 46) ** 3
    s.box((38, 54), (5, 28), "#F1F1F1")
    s.text(46, 8, "the data", "grey")
    s.line(x, height)
    s.line([17, 74], 19.4 + 0.296 * (np.array([17, 74]) - 46), "red", linestyle="--")
    s.line(
        x[37:62:4],
        height[37:62:4] + [0.5, -0.6, 0.4, 0.7, -0.5, 0.3, -0.4],
        "red",
        marker="o",
        linestyle="",
    )
    s.text(24, 17, "power law", "red")
    s.text(72, 22, "the truth")
    return s


def leaking_eddy() -> Drawing:
    """An eddy carries hot fluid away from the wall. In water it arrives with its heat. In a liquid
    metal the heat leaks out on the way."""
    s = Drawing(33)
    for left, name, leak in [
        (2, "water: the heat arrives", 0),
        (47, "sodium: the heat leaks out", 1),
    ]:
        _beside_wall(s, (left, left + 41), 28)
        s.title(left + 20, 30.6, name)
        for step in range(3):
            x, y = left + 8 + 12.5 * step, 10.5 + 6.3 * step
            s.line(x, y, "red", marker="o", markersize=34, alpha=0.9 * 0.38 ** (step * leak))
            if step < 2:
                s.arrow((x + 3.4, y + 1.7), (x + 9, y + 4.6), "blue")
            if leak and step == 1:
                for dx, dy in [(-0.5, 1), (0.4, 1), (0.5, -1), (-0.4, -1)]:
                    s.arrow(
                        (x + 2.8 * dx, y + 2.8 * dy), (x + 5.6 * dx, y + 5.6 * dy), "red", width=1
                    )
        s.text(left + 20, 2.4, ("Pr$_t$ near 1", "Pr$_t$ well above 1")[leak])
    return s
