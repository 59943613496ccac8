"""Forms that several equations for Nu are built from. Numbers are Churchill and Zajic's."""

import numpy as np

from turbteach._inputs.arguments import Numbers

#: Who states the ranges of the older correlations.
HANDBOOK = "Rohsenow, Hartnett and Cho's handbook, as cited by the ht library"
SIEDER_TATE_EXPONENT = 0.14
#: Below this Pr a fluid is taken for a liquid metal.
LIQUID_METAL_PR = 0.1


def two_branches(
    Pr_ratio: Numbers,
    Nu_0: Numbers,
    Nu_1: Numbers,
    Nu_inf_1: Numbers,
    exponent: Numbers = 0,
    factor: Numbers = 1,
) -> Numbers:
    """Eqs. 41 and 42, where Eq. 42's empirical term is ``factor (Pr/Pr_t)^exponent``."""
    upper = Pr_ratio >= 1
    # Powers are slow, so take only the one that each point needs: −1/3 above, exponent − 1 below.
    power = np.exp(np.log(Pr_ratio) * (exponent - 1 + upper * (2 / 3 - exponent)))
    square = power * power
    high = 1 / (power * (square / Nu_1 + (1 - square) / Nu_inf_1))
    rise = Nu_1 - Nu_0
    slope_match = Nu_1 * (1 - 2 / 3 * Nu_1 / Nu_inf_1) / rise
    low = Nu_0 + rise / (1 + (1 - Pr_ratio) * power * factor * slope_match)
    return np.where(upper, high, low)


def stanton_Pr(Pr: Numbers, fanning: Numbers, K_1: Numbers = 1, K_2: Numbers = 12.7) -> Numbers:
    """St Pr = Nu/Re in the form of Eq. 54. The default constants are Gnielinski's."""
    return Pr * fanning / 2 / (K_1 + K_2 * (Pr ** (2 / 3) - 1) * np.sqrt(fanning / 2))


def james_exponent(Re: Numbers) -> Numbers:
    return 231 * Re**-0.9
