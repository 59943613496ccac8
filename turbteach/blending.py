"""Churchill–Usagi blending: one smooth equation from two or three asymptotes.

The equation numbers are those of Churchill's teaching article (Chem. Eng. Ed., 2002), which
credits the method to Churchill and Usagi (AIChE J. 18, 1121, 1972).
"""

import numpy as np

from turbteach._inputs.arguments import Numbers, first
from turbteach._inputs.checking import checked

__all__ = ["exponent_from_point", "fit_exponent", "staggered", "three_regimes", "two_regimes"]


@checked
def two_regimes(*, y_0: Numbers, y_inf: Numbers, b: Numbers) -> Numbers:
    """Eq. 7: ``y^b = y_0^b + y_inf^b``.

    With b > 0 the result lies above both asymptotes, and with b < 0 below both.

    >>> two_regimes(y_0=3, y_inf=4, b=2)
    5.0
    """
    if np.count_nonzero(b == 0):
        raise ValueError("the exponents b and q must not be 0")
    small, large = np.minimum(y_0, y_inf), np.maximum(y_0, y_inf)
    # Only a ratio below 1 is raised to the power b, so nothing overflows. fmin reads 0/0 as 1.
    ratio = np.fmin(small / large, 1)
    return np.where(b > 0, large, small) * (1 + ratio ** abs(b)) ** (1 / b)


@checked
def three_regimes(*, y_0: Numbers, y_i: Numbers, y_inf: Numbers, b: Numbers, q: Numbers) -> Numbers:
    """Eq. 8: ``y^(bq) = (y_0^b + y_i^b)^q + y_inf^(bq)``, with y_i the middle asymptote.

    >>> round(three_regimes(y_0=1, y_i=2, y_inf=6, b=1, q=-1), 6)
    2.0
    """
    return two_regimes(y_0=two_regimes(y_0=y_0, y_inf=y_i, b=b), y_inf=y_inf, b=b * q)


@checked
def staggered(*, y_0: Numbers, y_i: Numbers, y_inf: Numbers, b: Numbers, q: Numbers) -> Numbers:
    """Eq. 9: ``(y^b − y_0^b)^q = y_i^(bq) + (y_inf^b − y_0^b)^q``.

    This blends the *rise* above y_0, so with q < 0 the result stays between y_0 and y_inf.

    >>> round(staggered(y_0=1, y_i=2, y_inf=3, b=1, q=-1), 6)
    2.0
    """
    start = np.where(y_0 == y_inf, 1.0, (y_0 / y_inf) ** b)
    if np.any(start > 1):
        raise ValueError("the staggered form needs y_inf ≥ y_0 if b > 0, and y_inf ≤ y_0 if b < 0")
    whole_rise = y_inf * (1 - start) ** (1 / b)
    return two_regimes(y_0=y_0, y_inf=two_regimes(y_0=y_i, y_inf=whole_rise, b=b * q), b=b)


@checked
def exponent_from_point(*, y: Numbers, y_0: Numbers, y_inf: Numbers) -> Numbers:
    """The b with which ``two_regimes`` passes through y.

    Where the asymptotes cross this is ``ln 2 / ln(y/y_0)``.

    >>> round(exponent_from_point(y=5, y_0=3, y_inf=4), 6)
    2.0
    """
    logs = np.broadcast_arrays(np.log(y_0 / y), np.log(y_inf / y))
    between = logs[0] * logs[1] <= 0
    if np.any(between):
        raise ValueError(
            f"y must lie above both asymptotes or below both; got {first(y, between):g}"
        )
    if np.any(np.isinf(logs[0] + logs[1])):
        raise ValueError("y_0 and y_inf must be positive and finite to fix an exponent")
    # Solve exp(−|b| near) + exp(−|b| far) = 1. The left side is convex, and the crossing formula
    # on the farther asymptote starts below the root, so Newton's method cannot overshoot.
    near, far = np.minimum(*np.abs(logs)), np.maximum(*np.abs(logs))
    size = np.log(2) / far
    for _ in range(60):
        excess = np.expm1(-size * near) + np.exp(-size * far)
        size = size + excess / (near * np.exp(-size * near) + far * np.exp(-size * far))
    return -np.sign(logs[0]) * size


@checked
def fit_exponent(*, y: Numbers, y_0: Numbers, y_inf: Numbers) -> float:
    """The b that fits ``two_regimes`` to many points, by least squares on ln y.

    Points may scatter to the wrong side of an asymptote. Points with a NaN are left out.

    >>> round(fit_exponent(y=[5, 13, 17], y_0=[3, 5, 15], y_inf=[4, 12, 8]), 4)
    2.0
    """
    from scipy.optimize import minimize_scalar

    points = np.reshape(np.broadcast_arrays(y, y_0, y_inf), (3, -1))
    y, y_0, y_inf = points[:, ~np.isnan(points).any(axis=0)]
    if y.size == 0:
        raise ValueError("y, y_0 and y_inf hold no complete point to fit")

    def misfit(log_size: float, sign: int) -> float:
        blend = two_regimes(y_0=y_0, y_inf=y_inf, b=sign * np.exp(log_size))
        return float(np.sum(np.log(blend / y) ** 2))

    # The misfit is flat at large |b|, so scan before refining.
    sizes = np.linspace(np.log(0.01), np.log(1000), 60)
    scan = np.array([[misfit(size, sign) for size in sizes] for sign in (1, -1)])
    row, best = np.unravel_index(np.argmin(scan), scan.shape)
    if best == 0 or scan[row, best] >= scan[row, -1]:
        raise ValueError("no exponent fits: y must lie mostly above both asymptotes, or below both")
    sign = (1, -1)[row]
    fit = minimize_scalar(misfit, bracket=tuple(sizes[best - 1 : best + 2]), args=(sign,))
    return float(sign * np.exp(fit.x))
