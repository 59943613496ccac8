"""Nu in laminar flow, at constant properties: solved for a tube or an annulus, and borrowed for a
rectangle."""

import numpy as np

from turbteach._equipment.channel import Channel
from turbteach._inputs.arguments import Array, Numbers
from turbteach._solver.developing import in_laminar_tube

RECTANGLE = "laminar flow in a rectangle: Shah and London's Nu, with a tube's entrance scaled to it"
#: Shah and London's fits, as cited by the ht and TRANSFORM libraries: the value for plates, and
#: the factor on it as a polynomial in the short side over the long one.
_SHAH_LONDON = {
    "uniform-temperature": (7.541, [1, -2.610, 4.970, -5.119, 2.702, -0.548]),
    "uniform-flux": (8.235, [1, -2.0421, 3.0853, -2.4765, 1.0578, -0.1861]),
}
_PLATES_WITH_ONE_WALL = 70 / 13
_MOST_ANNULI_SOLVED = 16  # a longer sweep is interpolated


def developed_nusselt(duct: Channel, heating: str) -> Numbers:
    if heating == "one-wall":
        return _PLATES_WITH_ONE_WALL
    if duct.shape == "rectangle":
        plates, factor = _SHAH_LONDON[heating]
        alpha = np.minimum(duct.aspect_ratio, 1 / duct.aspect_ratio)
        return plates * np.polynomial.polynomial.polyval(alpha, factor)
    if np.ndim(duct.diameter_ratio) == 0 and not np.isnan(duct.diameter_ratio):
        return in_laminar_tube(float(duct.diameter_ratio), heating).developed
    return _in_annuli(np.asarray(duct.diameter_ratio), heating)


def entrance_gain(duct: Channel, heating: str, x_star: Array) -> Array:
    """The local Nu over the developed one, in a single channel. x* is x/(D Re Pr)."""
    curve = in_laminar_tube(float(duct.diameter_ratio), heating)
    if duct.shape == "rectangle":
        # This stretch of the tube's curve gives Lévêque's law with the rectangle's mean wall stress.
        over_tube = developed_nusselt(duct, heating) / curve.developed
        x_star = x_star * over_tube**3 * duct.laminar_equivalent
    return curve.nusselt(x_star) / curve.developed


def _in_annuli(ratios: Array, heating: str) -> Array:
    from scipy.interpolate import make_interp_spline

    solved = np.unique(ratios[~np.isnan(ratios)])
    if not solved.size:
        return ratios
    if solved.size > _MOST_ANNULI_SOLVED:
        solved = np.geomspace(solved[0], solved[-1], _MOST_ANNULI_SOLVED)
    Nu = [in_laminar_tube(ratio, heating).developed for ratio in solved.tolist()]
    spline = make_interp_spline(np.log(solved), np.log(Nu), k=min(3, solved.size - 1))
    return np.exp(spline(np.log(ratios)))
