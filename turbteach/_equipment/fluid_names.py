"""Real fluids by name: a plain one in any letter case, or one of CoolProp's."""

import functools
import math
import re
from collections.abc import Mapping

from turbteach._equipment.fluid_properties import Fluid, ask
from turbteach._equipment.own_fluid import OwnFluid
from turbteach._inputs.arguments import Numbers, did_you_mean
from turbteach._inputs.checking import doubt

_PURE = {
    "air": "Air",
    "water": "Water",
    "steam": "Water",
    "oil": "INCOMP::T66",
    "therminol 66": "INCOMP::T66",
    "sodium": "INCOMP::LiqNa",
    "lead bismuth": "INCOMP::LBE",
    "lbe": "INCOMP::LBE",
    **dict.fromkeys(["seawater", "sea water"], "INCOMP::MITSW[0.035]"),
    **dict.fromkeys(["solar salt", "molten salt", "nitrate salt"], "INCOMP::NaK"),
}
_IN_WATER = {
    "glycol": "MEG",
    "ethylene glycol": "MEG",
    "propylene glycol": "MPG",
    "glycerol": "MGL",
    "glycerine": "MGL",
}
_LABELS = {
    "INCOMP::T66": "oil (Therminol 66)",
    "INCOMP::LBE": "lead–bismuth eutectic",
    "INCOMP::MITSW[0.035]": "seawater, with 35 g of salt in a kilogram",
    "INCOMP::NaK": "molten nitrate salt (60% NaNO₃ and 40% KNO₃), not the metal NaK",
    "MEG": "ethylene glycol",
    "MPG": "propylene glycol",
    "MGL": "glycerol",
}
_PERCENT = re.compile(r"((?:(?<!\w)-)?\d*[.,]?\d+)\s*%")
_AROUND_SOLUTE = ("water", "in", "mixture", "and", "with")
_BETWEEN_PARTS = re.compile(r"[,;+(]|\b(?:and|with|in)\b")


def find(name: str | Mapping[str, Numbers]) -> Fluid | OwnFluid:
    if isinstance(name, Mapping):
        return OwnFluid(name)
    if not isinstance(name, str):
        raise TypeError(
            f"fluid must be a name, such as 'water', or a dict of its properties; got {name!r}"
        )
    percent = _PERCENT.search(name)
    words = re.findall(
        r"[a-z]+|\d+", name.replace(percent[0], " ").lower() if percent else name.lower()
    )
    if (plain := " ".join(words)) in _PURE and not percent:
        return Fluid(_PURE[plain], _LABELS.get(_PURE[plain], plain))
    solute = " ".join(word for word in words if word not in _AROUND_SOLUTE)
    if solute in _IN_WATER:
        doubt(
            percent is None, f"{solute} is taken as 50% in water; say how much, as '{solute} 30%'"
        )
        share = _share_of_solute(name, solute) if percent else 50
        if not 0 <= share <= 60:
            raise ValueError(
                f"fluid: CoolProp has {solute} from 0 up to 60% in water; got {share:g}%"
            )
        code = _IN_WATER[solute]
        return Fluid(
            f"INCOMP::{code}[{share / 100:g}]", f"{_LABELS[code]}, {share:g}% by mass in water"
        )
    known = _coolprop_names()
    name = known.get(name.strip().lower(), name.strip())
    if math.isnan(ask("Tmin", name)):
        raise ValueError(
            f"fluid must be air, water, steam, oil, seawater, solar salt, sodium, lead-bismuth, "
            f"'glycol 30%', 'glycerol 30%', a CoolProp name, or a dict of properties; got {name!r}."
            # Chemicals' names are so alike that only a near miss is likely to be a misspelling.
            + did_you_mean(name, [*known.values(), *_PURE, *_IN_WATER], likeness=0.8)
        )
    fractions = re.findall(r"\[([\d.]+)\]", name)
    if "&" in name and abs(sum(map(float, fractions)) - 1) > 0.005:  # CoolProp takes any total
        raise ValueError(f"fluid: the mole fractions in {name!r} must add up to 1")
    return Fluid(name, _LABELS.get(name, name))


def _share_of_solute(name: str, solute: str) -> float:
    """A percentage belongs to the word that stands with it, as in "glycol, 60% water"."""
    text = re.sub(r"\(\s*([\d.,]+\s*%)\s*\)", r"\1,", name.lower().replace("mixture", ""))
    before, number, after = _PERCENT.split(text, maxsplit=1)
    share = float(number.replace(",", "."))
    left, right = (
        re.findall("[a-z]+", part)
        for part in (_BETWEEN_PARTS.split(before)[-1], _BETWEEN_PARTS.split(after)[0])
    )
    is_apart = not re.search(r"(\bin|\band|\+)\W*water\W*$", before)  # unlike "glycol in water 30%"
    if (left, right) == ([], ["water"]) or ((left, right) == (["water"], []) and is_apart):
        return 100 - share
    advice = f"give the {solute}'s share alone, as '{solute} 30%'"
    if right == ["water"]:
        raise ValueError(f"fluid: the {share:g}% in {name!r} could be either part's; {advice}")
    doubt(right[:1] == ["water"], f"{name!r} is taken as {share:g}% {solute}: {advice}")
    return share


@functools.cache
def _coolprop_names() -> dict[str, str]:
    from CoolProp.CoolProp import get_global_param_string

    names = get_global_param_string("FluidsList").split(",")
    names += [
        f"INCOMP::{n}" for n in get_global_param_string("incompressible_list_pure").split(",")
    ]
    return {name.lower(): name for name in names}
