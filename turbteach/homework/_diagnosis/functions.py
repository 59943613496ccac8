"""What to say of a wrong function: with which arguments it fails, which way, and why."""

import copy
import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from turbteach.homework._diagnosis import reasoning
from turbteach.homework._diagnosis.attempt import Attempt, Clues
from turbteach.homework._diagnosis.comparing import high_or_low, how_far, listed
from turbteach.homework._diagnosis.findings import Cause, Finding, Measure
from turbteach.homework._diagnosis.variables import numbers_inside
from turbteach.homework._working import Step, as_step, named, students_route


def diagnosis(
    function: Callable[..., Any],
    theirs: np.ndarray,
    right: np.ndarray,
    reference: Callable[..., Any],
    trials: Sequence[tuple[Any, ...]],
    mistakes: Mapping[str, np.ndarray],
    within: float,
    clues: Clues,
) -> list[Finding]:
    arguments = [named(f"`{name}`", None) for name in _parameters(function, min(map(len, trials)))]
    is_in_steps = bool(as_step(reference(*copy.deepcopy(trials[0]))).inputs)
    # A lecturer's function may be slow, so only its results are used.
    working = students_route(reference(*arguments)) if is_in_steps else Step()
    variables: dict[str, Step] = {}
    known = []
    for trial in trials:
        values = {step.inputs[0]: value for step, value in zip(arguments, trial, strict=False)}
        for name, value in numbers_inside(function, copy.deepcopy(trial)).items():
            values[variables.setdefault(name, Step(math.nan))] = value
        if not is_in_steps:
            values[working] = np.asarray(reference(*copy.deepcopy(trial)), float)
        known.append(values)
    attempt = Attempt(theirs, right, within, working, known, arguments)
    clues = Clues(variables, earlier=clues.earlier, deadline=clues.deadline)

    if np.ptp(theirs) == 0 < np.ptp(right):
        return [Finding(Cause.IGNORES_ARGUMENTS)]
    cause = reasoning.explain(attempt, mistakes, clues)
    worst, index = attempt.worst_place
    which = f"value {index + 1} of its result" if right.size > len(trials) else "its result"
    gap = (high_or_low if cause else how_far)(theirs[attempt.worst], right[attempt.worst])
    given = shown(function, trials[worst])
    case = Finding(Measure.GAP_IN_TRIAL, arguments=given, which=which, gap=gap)
    if cause:
        return [*cause, case]
    return [case, *_trend(attempt), *reasoning.where_to_look(attempt, clues)]


def _trend(attempt: Attempt) -> list[Finding]:
    count = len(attempt.trials)
    if attempt.is_off_by_a_constant_factor:
        return [Finding(Measure.CONSTANT_FACTOR)]
    if passed := count - len(set(attempt.trial_of[attempt.errors > attempt.within])):
        return [Finding(Measure.SOME_TRIALS_PASS, passed=passed, count=count)]
    return []


def _parameters(function: Any, count: int) -> list[str]:
    try:
        found = inspect.signature(function).parameters.values()
        names = [p.name for p in found if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    except (TypeError, ValueError):
        names = []
    return names[:count] + [f"argument {number + 1}" for number in range(len(names), count)]


def shown(function: Any, arguments: tuple[Any, ...]) -> str:
    """The arguments of one trial, by the names that the function gives them."""

    def one(value: Any) -> str:
        if isinstance(value, np.ndarray) and value.size > 2 and value.dtype == float:
            return f"[{value.flat[0]:.3g}, …, {value.flat[-1]:.3g}]"
        return f"{value:.7g}" if isinstance(value, float) else " ".join(repr(value).split())[:40]

    names = _parameters(function, len(arguments))
    pairs = [f"{name} = {one(value)}" for name, value in zip(names, arguments, strict=True)]
    return listed(pairs or ["no arguments"])
