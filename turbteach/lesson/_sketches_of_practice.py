"""Sketches for the lessons on wall functions, ducts, the flat plate and design."""

import numpy as np

from turbteach.lesson._drawing import FLUID, WARM, Drawing


def wall_function() -> Drawing:
    """The first cell of a CFD mesh is thicker than the whole wall layer. A wall function spans it
    with two resistances in series: one like that for momentum, and an extra one, P."""
    s = Drawing(32)
    s.box((3, 39), (5, 31), FLUID)
    s.box((3, 39), (5, 11), WARM)
    s.wall((3, 39), 5, -1, "red")
    for x in (3, 15, 27, 39):
        s.line(x, [5, 31], "grey", linewidth=1)
    s.line([3, 39], 27, "grey", linewidth=1)
    s.dot([9, 21, 33], 16)
    s.text(21, 19.5, "first node", backgroundcolor=FLUID)
    s.text(21, 8, "wall layer", "red")
    # The circuit lies along the page, or it would seem to put u+ outside the wall layer.
    s.resistor((47, 18), (65, 18), "red")
    s.resistor((65, 18), (83, 18), "blue")
    s.dot([47, 83], 18)
    s.text(47, 22, "$T_w$")
    s.text(81, 22, "$T$ at the node")
    s.text(76, 11.5, "$u^+$: wall to node,\nas for momentum", "blue")
    s.text(55, 11.5, "$P$: the wall layer's\nextra, for heat", "red")
    return s


def duct_shapes() -> Drawing:
    """Three ducts in section with the same hydraulic diameter: a tube, a rectangle heated on all
    sides, and a wide channel heated on one side."""
    s = Drawing(27)
    turn = np.linspace(0, 2 * np.pi, 100)
    s.ax.fill(12 + 7 * np.cos(turn), 15 + 7 * np.sin(turn), color=FLUID)
    s.line(12 + 7 * np.cos(turn), 15 + 7 * np.sin(turn), "red", linewidth=6)
    s.arrow((5.6, 15), (18.4, 15), both=True)
    s.text(12, 17, "$D$")
    s.box((26, 47), (9.75, 20.25), FLUID, edgecolor="#D55E00", linewidth=6)
    s.text(36.5, 15, "sides\n2 to 1")
    s.duct((54, 88), (11.5, 18.5), "red", "grey")
    s.arrow((60, 11.5), (60, 18.5), both=True)
    s.text(62, 15, "$2a = D/2$", ha="left")
    s.text(71, 22, "insulated", "grey")
    s.text(71, 8, "heated", "red")
    for x, name in [(12, "tube"), (36.5, "rectangle"), (71, "plates, one wall")]:
        s.title(x, 3, name)
    return s


def boundary_layer() -> Drawing:
    """A boundary layer grows along a plate. It is laminar at first, then passes through a
    transition about as long as the laminar part, and becomes turbulent."""
    s = Drawing(28)
    x = np.linspace(0, 74, 200)
    turbulent = 1 / (1 + np.exp(-(x - 34) / 4))
    edge = 6 + (1 - turbulent) * 0.85 * np.sqrt(x) + turbulent * 0.48 * x**0.8
    s.ax.fill_between(13 + x, 6, edge, color=FLUID)
    s.line(13 + x, edge, "blue")
    s.wall((13, 87), 6, -1, "red")
    for y in (8.0, 13.0, 18.0):
        s.arrow((2, y), (10, y), "blue")
    s.text(6, 21.5, r"$u_\infty$, $T_\infty$", "blue")
    for at, name in [(35, "Re$_l$"), (57, "Re$_u$"), (87, "Re$_L$")]:
        s.guide(at, [6, 24])
        s.text(at, 2.4, name)
    for at, name in [(24, "laminar"), (46, "transition"), (72, "turbulent")]:
        s.title(at, 25, name)
    for at, y, radius in [
        (43, 8.2, 1.1),
        (52, 10, 1.9),
        (62, 10.5, 2.6),
        (71, 13.5, 3),
        (80, 10, 2.4),
        (82, 16.5, 2),
    ]:
        s.eddy(at, y, radius)
    return s


def heater() -> Drawing:
    """An electrically heated tube. The water and the wall both warm steadily along it, and the
    wall is hottest at the outlet."""
    s = Drawing(36)
    s.duct((16, 74), (27, 32), "red", "red")
    s.arrow((7, 29.5), (15, 29.5), "blue")
    s.arrow((75, 29.5), (83, 29.5), "red")
    s.text(45, 29.5, "diameter $D$, length $L$, uniform flux $j_w$")
    s.axes((16, 80), (4, 23), "distance along the tube, $x$", "temperature")
    s.line([16, 74], [6, 15], "blue")
    s.line([16, 74], [12.5, 20], "red")
    s.guide([16, 80], 20)
    s.text(26, 21.6, "limit for the wall", "grey")
    s.text(48, 8.6, "water, $T_m$", "blue")
    s.text(26, 16, "wall, $T_w$", "red")
    s.arrow((74, 15), (74, 20), both=True)
    s.text(75.5, 17.3, "$j_w/h$", ha="left")
    return s
