"""How far one set of values is from another, in numbers and in words."""

import math
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

_BANDS = [
    (1.05, "less than 5%"),
    (1.2, "between 5% and 20%"),
    (2, "more than 20%, but less than a factor of 2"),
    (10, "a factor between 2 and 10"),
    (math.inf, "more than a factor of 10"),
]


def errors(theirs: np.ndarray, right: np.ndarray) -> np.ndarray:
    """Relative errors, or absolute ones where the right value is zero."""
    relative = abs(theirs - right) / np.where(abs(right) > 1e-300, abs(right), 1)
    return np.nan_to_num(relative, nan=math.inf, posinf=math.inf)


def distance(theirs: np.ndarray, right: np.ndarray) -> float:
    return float(errors(theirs, right).max()) if theirs.shape == right.shape else math.inf


def closest(theirs: np.ndarray, mistakes: Mapping[str, np.ndarray]) -> tuple[str, float]:
    """The message of the listed mistake that lands nearest, and its distance."""
    misses = ((why, distance(theirs, values)) for why, values in mistakes.items())
    return min(misses, key=lambda miss: miss[1], default=("", math.inf))


def is_typed(values: Iterable[complex]) -> bool:
    """Whether each value has so few figures that it was typed in, and not computed."""
    return all(float(f"{value.real:.4g}") == value for value in values)


def high_or_low(theirs: complex, right: complex) -> str:
    return "too high" if theirs.real > right.real else "too low"


def how_far(theirs: complex, right: complex) -> str:
    """In bands so wide that the right value cannot be worked out from them."""
    side = high_or_low(theirs, right)
    if theirs.real * right.real <= 0:
        return f"{side}, and of the wrong sign" if theirs.real * right.real else side
    ratio = max(abs(theirs / right), abs(right / theirs))
    return f"{side}, by {next(words for most, words in _BANDS if ratio <= most)}"


def listed(words: Sequence[str], joint: str = "and") -> str:
    return f" {joint} ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
