"""Forms that several equations for Nu are built from. Numbers are Churchill and Zajic's."""

import numpy as np

from turbteach._inputs.arguments import Numbers

#: Who states the ranges of the older correlations.
HANDBOOK = "Rohsenow, Hartnett and Cho's handbook, as cited by the ht library"
SIEDER_TATE_EXPONENT = 0.14


def two_branches(
    Pr_ratio: Numbers, Nu_0: Numbers, Nu_1: Numbers, Nu_inf_1: Numbers, factor_over_ratio: Numbers
) -> Numbers:
    """Eqs. 41 and 42. The last argument is Eq. 42's empirical factor, divided by Pr/Pr_t."""
    root = np.cbrt(Pr_ratio)
    high = 1 / (1 / (Pr_ratio * Nu_1) + (1 - 1 / root**2) / (Nu_inf_1 * root))
    slope_match = Nu_1 * (Nu_inf_1 - 2 / 3 * Nu_1) / (Nu_inf_1 * (Nu_1 - Nu_0))
    lag = (1 - Pr_ratio) * factor_over_ratio * slope_match
    return np.where(Pr_ratio >= 1, high, Nu_0 + (Nu_1 - Nu_0) / (1 + lag))


def stanton_Pr(Pr: Numbers, fanning: Numbers, K_1: Numbers = 1, K_2: Numbers = 12.7) -> Numbers:
    """St Pr = Nu/Re in the form of Eq. 54. The default constants are Gnielinski's."""
    return Pr * fanning / 2 / (K_1 + K_2 * (Pr ** (2 / 3) - 1) * np.sqrt(fanning / 2))


def james_exponent(Re: Numbers) -> Numbers:
    return 231 * Re**-0.9
