"""Sketches for the lessons on the thermal entrance and on real tubes."""

import numpy as np

from turbteach.lesson._drawing import FLUID, WARM, Drawing


def thermal_entrance() -> Drawing:
    """A flow whose velocity profile has settled meets a heated wall. A warm layer grows from the
    wall until it fills the tube, and the temperature profile then keeps its shape."""
    s = Drawing(31)
    s.duct((3, 87), (6, 24))
    s.wall((24, 87), 6, -1, "red")
    s.wall((24, 87), 24, 1, "red")
    x = np.linspace(24, 87, 400)
    depth = 9 * np.minimum((x - 24) / 44, 1) ** 0.5
    for wall, edge in [(6, 6 + depth), (24, 24 - depth)]:
        s.ax.fill_between(x, wall, edge, color=WARM, linewidth=0)
        s.line(x[x < 68], edge[x < 68], "orange", linewidth=1.3)
    y = np.linspace(6, 24, 200)
    from_wall = 9 - abs(y - 15)
    s.profile(6, y, 11 * (1 - (1 - from_wall / 9) ** 4), "blue", arrows=5)
    for at, thickness, core in [(29, 3, 0), (47, 6.5, 0), (74, 9, 3)]:
        warmth = np.maximum(1 - from_wall / thickness, 0) ** 2
        s.profile(at, y, core + (8 - core) * warmth, "red")
    s.text(13, 27.6, "unheated", "grey")
    s.text(55, 27.6, "wall at $T_w$", "red")
    s.text(39, 15, r"still at $T_{\rm in}$", "blue")
    s.arrow((41, 6), (41, 11.5), both=True)
    s.text(43, 8.7, r"$\delta$")
    s.text(24, 2.4, "$x = 0$")
    s.title(46, 2.4, "thermal entrance")
    s.title(78, 2.4, "developed")
    return s


def double_pipe() -> Drawing:
    """A double-pipe exchanger, along its length and in section. Hot water flows one way in the
    inner tube, and cold water the other way in the annulus around it."""
    s = Drawing(29)
    s.duct((10, 54), (6, 24))
    s.box((10, 54), (11, 19), WARM)
    for y, outward in [(11, -1), (19, 1)]:
        s.box((10, 54), (y, y + 0.6 * outward), "brown")
    s.arrow((2, 15), (9, 15), "red")
    s.arrow((55, 15), (61, 15), "red")
    for level in (8.2, 21.8):
        s.arrow((61, level), (55, level), "blue")
        s.arrow((9, level), (2, level), "blue")
    s.text(32, 15, r"hot water, $T_{\rm hot}$", "red")
    s.text(32, 21.8, r"cold water, $T_{\rm cold}$", "blue")
    s.text(32, 27, "insulated", "grey")
    s.text(10, 2.4, "$x = 0$")
    s.text(54, 2.4, "$x = L$")
    turn = np.linspace(0, 2 * np.pi, 100)
    for radius, fill, ink, width in [(9.6, FLUID, "grey", 8), (4.3, WARM, "brown", 4)]:
        s.ax.fill(77 + radius * np.cos(turn), 15 + radius * np.sin(turn), color=fill)
        s.line(77 + radius * np.cos(turn), 15 + radius * np.sin(turn), ink, linewidth=width)
    s.arrow((72.4, 15), (81.6, 15), both=True)
    s.text(77, 16.8, "$D_i$")
    s.arrow((68, 3.6), (86, 3.6), both=True)
    s.text(77, 1.6, "$D_o$")
    s.text(77, 21.6, "annulus", "blue")
    return s


def rough_wall() -> Drawing:
    """Two rough walls. On the left the bumps lie inside the viscous sublayer, and the flow does not
    feel them. On the right they stand through it, and each sheds an eddy."""
    s = Drawing(24)
    along = np.linspace(0, 40, 600)
    for left, height, pitch, title in [(3, 1.2, 2.5, "smooth"), (47, 6, 10, "fully rough")]:
        bumps = 5 + height * np.maximum(np.sin(2 * np.pi * along / pitch), 0)
        s.box((left, left + 40), (5, 23), FLUID)
        s.box((left, left + 40), (5, 7.6), WARM)
        s.ax.fill_between(left + along, 4, bumps, color="#777777", linewidth=0)
        s.arrow((left + 3, 19.5), (left + 14, 19.5), "blue")
        s.title(left + 20, 1.7, title)
    s.text(23, 10, "viscous sublayer", "red")
    for x in (54.6, 64.6, 74.6, 84.6):
        s.eddy(x, 9.6, 2.2)
    for x, y in [(27, 18), (36, 16.5), (70, 18), (80, 17.5)]:
        s.eddy(x, y, 2.6)
    s.arrow((45.3, 5), (45.3, 11), both=True)
    s.text(45.3, 13, r"$\varepsilon$")
    return s
