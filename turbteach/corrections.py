"""Factors that correct a duct's constant-property Nu for a wall that is much hotter or colder.

Equation numbers are those of the thesis on rectangular channels that the course's sources list,
and the rules' authors are as cited by it.
"""

import numpy as np

from turbteach._formulas.forms import SIEDER_TATE_EXPONENT, james_exponent
from turbteach._inputs.arguments import Numbers
from turbteach._inputs.checking import checked_with, doubt, doubt_celsius

__all__ = ["gas", "liquid"]


@checked_with(rule=("sieder-tate", "petukhov", "james"))
def liquid(*, viscosity_ratio: Numbers, rule: str = "sieder-tate", Re: Numbers = None) -> Numbers:
    """Eq. 6.1: ``(μ_bulk/μ_wall)^n``.

    n is 0.14 for ``"sieder-tate"``. For ``"petukhov"`` it is 0.11 in heating, where the ratio is
    above 1, and 0.25 in cooling, which is as cited by the ht library. For ``"james"`` (one heated
    wall, and heating only) it is ``231 Re^−0.9``, and that rule alone takes ``Re``.

    >>> round(liquid(viscosity_ratio=2), 3)
    1.102
    """
    if (rule == "james") != (Re is not None):
        raise TypeError("give Re with rule='james', and with no other rule")
    if rule == "sieder-tate":
        return viscosity_ratio**SIEDER_TATE_EXPONENT
    if rule == "petukhov":
        return viscosity_ratio ** np.where(viscosity_ratio < 1, 0.25, 0.11)
    doubt(viscosity_ratio < 1, "the rule 'james' is meant for heating: viscosity_ratio ≥ 1")
    return viscosity_ratio ** james_exponent(Re)


@checked_with(rule=("kays", "petukhov"))
def gas(*, T_bulk: Numbers, T_wall: Numbers, rule: str = "kays") -> Numbers:
    """Eq. 6.4: ``(T_bulk/T_wall)^m``, with temperatures in kelvin.

    For ``"kays"``, m is 0.5 in heating and 0 in cooling. For ``"petukhov"``, it is
    ``0.3 log₁₀(T_wall/T_bulk) + 0.36`` in heating and 0.36 in cooling.

    >>> round(gas(T_bulk=300, T_wall=600), 3)
    0.707
    """
    doubt_celsius(T_bulk=T_bulk, T_wall=T_wall)
    heating = np.maximum(T_wall / T_bulk, 1)
    if rule == "kays":
        return heating**-0.5
    return (T_bulk / T_wall) ** (0.3 * np.log10(heating) + 0.36)
