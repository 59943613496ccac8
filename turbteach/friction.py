"""The friction formulas that the correlations were built with. Each gives Fanning's factor.

"The thesis" is the one on rectangular channels that the course's sources list. For the friction
of Churchill's model, see ``turbteach.flow``.
"""

import numpy as np

from turbteach._inputs.arguments import Numbers
from turbteach._inputs.checking import checked, doubt

__all__ = [
    "fanning_blasius",
    "fanning_drew",
    "fanning_karman_nikuradse",
    "fanning_patel_head",
    "fanning_petukhov",
]


@checked
def fanning_blasius(*, Re: Numbers) -> Numbers:
    """Blasius, Eq. 2.2 of the thesis: ``f = 0.079 Re^(−1/4)``. For Re up to 10⁵.

    >>> round(fanning_blasius(Re=1e4), 6)
    0.0079
    """
    doubt(Re > 1e5, "Blasius's friction formula is meant for Re up to 100,000")
    return 0.079 * Re**-0.25


@checked
def fanning_karman_nikuradse(*, Re: Numbers) -> Numbers:
    """Kármán and Nikuradse, Eq. 2.3 of the thesis: ``1/√f = 4 log₁₀(Re √f) − 0.4``.

    >>> round(fanning_karman_nikuradse(Re=1e5), 5)
    0.0045
    """
    from scipy.special import wrightomega

    slope = 4 / np.log(10)
    return (slope * wrightomega(np.log(Re / slope) - 0.4 / slope)) ** -2


@checked
def fanning_patel_head(*, Re: Numbers) -> Numbers:
    """Patel and Head, for parallel plates, Eq. 2.5 of the thesis: ``f = 0.0376 Re^(−1/6)``.

    Their measurements ran from Re = 2,800 to 10⁴.

    >>> round(fanning_patel_head(Re=1e4), 5)
    0.0081
    """
    doubt((Re < 2800) | (Re > 1e4), "Patel and Head measured from Re = 2,800 to 10,000")
    return 0.0376 * Re ** (-1 / 6)


@checked
def fanning_drew(*, Re: Numbers) -> Numbers:
    """Drew, Koo and McAdams, Eq. 52 of Churchill and Zajic: ``f/2 = 0.0007 + 0.0625 Re^−0.32``.

    >>> round(fanning_drew(Re=1e5), 5)
    0.00454
    """
    return 2 * (0.0007 + 0.0625 * Re**-0.32)


@checked
def fanning_petukhov(*, Re: Numbers) -> Numbers:
    """Petukhov's choice, Eq. 57 of Churchill and Zajic: ``√(2/f) = 2.235 ln Re − 4.64``.

    >>> round(fanning_petukhov(Re=1e5), 5)
    0.0045
    """
    return 2 / (2.235 * np.log(Re) - 4.64) ** 2
