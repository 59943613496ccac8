"""The values at which each of an explorer's controls is sampled."""

import math
import re
from typing import Any, NamedTuple

import ipywidgets as widgets
import numpy as np

#: How many settings to aim for in one explorer, and how many to refuse.
AIM, MOST = 1500, 10_000
#: Round numbers in each decade, from fine to coarse.
_DECADES = [
    (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8),
    (1, 1.5, 2, 3, 5, 7),
    (1, 2, 5),
    (1, 3),
    (1,),
    (),
]
_PRANDTL_NUMBERS = {"sodium": 0.005, "air": 0.7, "water": 7, "oil": 100}
_WORDS = {"thousand": "1e3", "million": "1e6"}
_NOT_VALUES = re.compile(r"\[[^\]]*\]\([^)]*\)|^\s*\d+\.\s|(Eq\.|[Ll]esson|Step) \d+", re.MULTILINE)
_NUMBER = re.compile(r"(?<![\w.])-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?(?![\d%]|\.\d)")


class Control(NamedTuple):
    kind: str  #: "slider", "choice" or "switch"
    label: str
    values: list[Any]
    names: list[str]
    start: int


def controls(of: dict[str, Any], try_this: str) -> dict[str, Control]:
    """Thin the sliders by turns, until there are few enough settings. The first keeps most."""
    grades = {name: _grades(name, widget, try_this) for name, widget in of.items()}
    weight = dict.fromkeys(of, 1.0) | dict.fromkeys(list(of)[:1], 0.7)
    while (count := math.prod(len(each[0].values) for each in grades.values())) > AIM:
        if not (can_thin := [name for name, each in grades.items() if len(each) > 1]):
            break
        grades[max(can_thin, key=lambda name: weight[name] * len(grades[name][0].values))].pop(0)
    if count > MOST:
        raise ValueError(f"its controls have {count:,} settings, and the most is {MOST:,}")
    return {name: each[0] for name, each in grades.items()}


def opening(of: dict[str, Any]) -> str:
    """Where the controls stand, in words."""
    settings = []
    for name, widget in of.items():
        try:
            control = _grades(name, widget, "")[0]
            settings.append(f"{control.label}: {control.names[control.start]}")
        except ValueError:
            settings.append(f"{name}: {widget.value}")
    return " · ".join(settings)


def _grades(name: str, widget: Any, try_this: str) -> list[Control]:
    """The ways to sample one control, from fine to coarse."""
    label = getattr(widget, "description", "") or name
    if isinstance(widget, widgets.Checkbox | widgets.ToggleButton):
        return [Control("switch", label, [False, True], ["off", "on"], int(widget.value))]
    if isinstance(getattr(widget, "index", None), int):
        values, names = list(widget._options_values), list(widget._options_labels)
        return [Control("choice", label, values, names, widget.index)]
    if not (hasattr(widget, "min") and isinstance(widget.value, int | float)):
        raise ValueError(f"its control {name} is a {type(widget).__name__}, which has no stops")

    is_log = isinstance(widget, widgets.FloatLogSlider)
    low, high = (_tidy(widget.base**end if is_log else end) for end in (widget.min, widget.max))
    named = _named_values(try_this, is_log, is_Pr=name == "Pr")
    whole = isinstance(widget.value, int) or (not is_log and widget.step == 1 and low % 1 == 0)
    needed = [low, high, widget.value, *(value for value in named if value % 1 == 0 or not whole)]
    found = []
    for grid in _log_grids(low, high) if is_log else _linear_grids(low, high, widget.step):
        inside = {_tidy(value) for value in [*grid, *needed] if low <= _tidy(value) <= high}
        values = list(map(type(widget.value), sorted(inside)))
        start = values.index(_tidy(widget.value))
        found.append(Control("slider", label, values, list(map(_written, values)), start))
    return found


def _named_values(try_this: str, is_log: bool, is_Pr: bool) -> list[float]:
    """Every number in the text might be meant for this slider, but a percentage or a citation."""
    text = _NOT_VALUES.sub(" ", try_this).replace("−", "-").replace("{,}", ",")
    for word, digits in _WORDS.items():
        text = re.sub(rf"(?<=\d) {word}", digits[1:], text).replace(word, digits)
    text = re.sub(r"(?<=\d)\s*(?:\\times|×)\s*10\^\{?(-?\d+)\}?", r"e\1", text)
    text = re.sub(r"\b10\^\{?(-?\d+)\}?", r"1e\1", text)
    asked, answered = (
        [float(number.replace(",", "")) for number in _NUMBER.findall(part)]
        for part in text.partition("<details>")[::2]
    )
    # An answer's longer numbers are results, and would crowd a slider that spans decades.
    answered = [value for value in answered if not is_log or value == float(f"{value:.2g}")]
    words = set(re.findall(r"\w+", text.lower())) if is_Pr else set()
    return asked + answered + [Pr for fluid, Pr in _PRANDTL_NUMBERS.items() if fluid in words]


def _log_grids(low: float, high: float) -> list[list[float]]:
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    return [[first * 10.0**power for power in powers for first in each] for each in _DECADES]


def _linear_grids(low: float, high: float, step: float | None) -> list[list[float]]:
    step = step or (high - low) / 100 or 1
    origin = 0 if _tidy(low / step) % 1 == 0 else low
    strides = [step * first * 10**power for power in range(12) for first in (1, 2, 5)]
    grids = []
    for stride in (stride for stride in strides if 1 <= (high - low) / stride <= 200):
        first, last = (round((end - origin) / stride) for end in (low, high))
        grids.append([origin + stride * index for index in range(first, last + 1)])
    return [*grids, []]


def _tidy(value: float) -> float:
    return float(f"{value:.12g}") + 0.0


def _written(value: float) -> str:
    digits = np.format_float_positional(abs(float(value)), precision=9, fractional=False, trim="-")
    whole, point, fraction = digits.partition(".")
    sign = "−" if value < 0 else ""
    return f"{sign}{int(whole):,}{point}{fraction}"
