"""Forms that several equations for Nu are built from. Numbers are Churchill and Zajic's."""

import numpy as np

from turbteach._inputs.arguments import Numbers

#: Who states the ranges of the older correlations.
HANDBOOK = "Rohsenow, Hartnett and Cho's handbook, as cited by the ht library"
SIEDER_TATE_EXPONENT = 0.14
#: Below this Pr a fluid is taken for a liquid metal.
LIQUID_METAL_PR = 0.1


def branch_power(Pr_ratio: Numbers, exponent: Numbers) -> Numbers:
    """The one power of Pr/Pr_t that a point needs: 2/3 in Eq. 41, and ``exponent`` in Eq. 42."""
    return Pr_ratio ** np.where(Pr_ratio >= 1, 2 / 3, exponent)


def high_branch(Pr_ratio: Numbers, power: Numbers, Nu_1: Numbers, Nu_inf_1: Numbers) -> Numbers:
    """Eq. 41, where ``power`` is (Pr/Pr_t)^(2/3)."""
    return Pr_ratio / ((power - 1) / Nu_inf_1 + 1 / Nu_1)


def low_branch(
    Pr_ratio: Numbers, term: Numbers, Nu_0: Numbers, Nu_1: Numbers, Nu_inf_1: Numbers
) -> Numbers:
    """Eq. 42, with its empirical ``term``."""
    rise = Nu_1 - Nu_0
    slope_match = Nu_1 * (1 - 2 / 3 * Nu_1 / Nu_inf_1) / rise
    term_per_ratio = np.where(Pr_ratio == 0, np.inf, term / Pr_ratio)  # its limit, in place of 0/0
    return Nu_0 + rise / (1 + (1 - Pr_ratio) * term_per_ratio * slope_match)


def two_branches(
    Pr_ratio: Numbers,
    Nu_0: Numbers,
    Nu_1: Numbers,
    Nu_inf_1: Numbers,
    exponent: Numbers = 0,
    factor: Numbers = 1,
) -> Numbers:
    """Eqs. 41 and 42, where Eq. 42's empirical term is ``factor (Pr/Pr_t)^exponent``."""
    power = branch_power(Pr_ratio, exponent)
    high = high_branch(Pr_ratio, power, Nu_1, Nu_inf_1)
    low = low_branch(Pr_ratio, factor * power, Nu_0, Nu_1, Nu_inf_1)
    return np.where(Pr_ratio >= 1, high, low)


def stanton_Pr(Pr: Numbers, fanning: Numbers, K_1: Numbers = 1, K_2: Numbers = 12.7) -> Numbers:
    """St Pr = Nu/Re in the form of Eq. 54. The default constants are Gnielinski's."""
    return Pr * fanning / 2 / (K_1 + K_2 * (Pr ** (2 / 3) - 1) * np.sqrt(fanning / 2))


def james_exponent(Re: Numbers) -> Numbers:
    return 231 * Re**-0.9
