"""How far the name of a student's variable suggests one of the key's quantities."""

import functools
import re
import unicodedata
from enum import IntEnum


class Likeness(IntEnum):
    NONE = 0
    SOME = 1  #: such as ``Re_pipe`` for Re
    CLOSE = 2  #: such as ``Prt`` for Pr_t, or ``rho`` for the density


#: What engineers call the quantities that the keys name in words.
_USUAL = {
    "the density": "rho",
    "the viscosity": "mu",
    "the kinematic viscosity": "nu",
    "the conductivity": "k",
    "the heat capacity": "c_p",
    "the wall stress": "tau_w tau_wall tau",
    "the friction velocity": "u_tau u_star",
    "the hydraulic diameter": "D_h",
    "the pressure drop": "dp dP",
    "the number of transfer units": "NTU",
    "the log-mean difference": "LMTD dT_lm",
    "the duty": "Q",
    "Fanning's f": "f f_F fanning f_fanning",
    "Darcy's f": "f_D darcy f_darcy",
    "Pr/Pr_t": "Pr_ratio",
    "a⁺": "ap",
    "y⁺": "yp",
    "u⁺": "up",
    "u_m⁺": "u_mean_plus u_plus",
    "T_m⁺": "T_mean_plus",
}


@functools.lru_cache(maxsize=4096)
def likeness(variable: str, quantity: str) -> Likeness:
    owner, _, variable = variable.strip("`").rpartition(".")
    theirs = _words(variable)
    if not theirs:
        return Likeness.NONE
    spellings = [_words(name) for name in (quantity, *_USUAL.get(quantity, "").split())]
    if any(_squeezed(theirs) == _squeezed(ours) for ours in spellings):
        return Likeness.SOME if owner else Likeness.CLOSE
    starts_alike = any(theirs[:1] == ours[:1] for ours in spellings)
    shares_a_word = any(
        len(word) > 2 or word[0].isupper() for word in set(theirs) & set(spellings[0])
    )
    return Likeness.SOME if starts_alike or shares_a_word else Likeness.NONE


def _words(name: str) -> list[str]:
    name = unicodedata.normalize("NFKC", name).replace("∞", " inf ").replace("Δ", "d")
    name = re.sub("[α-ωΑ-Ω]", lambda found: unicodedata.name(found[0]).split()[-1].lower(), name)
    name = re.sub(r"(?i)delta_?(?=[a-z])", "d", name).replace("two_", "2").replace("1/", "inverse ")
    words = re.findall(r"[^\W_]+", name.replace("'s", ""))
    return [word for word in words if word not in ("the", "of", "in", "plus", "your")]


def _squeezed(words: list[str]) -> str:
    """Case tells only short symbols apart, such as n and N, or nu and Nu."""
    joined = "".join(words).removesuffix("plus")
    return joined if len(joined) <= 2 else joined.casefold()
