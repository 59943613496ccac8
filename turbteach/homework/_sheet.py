"""One student's copy of one problem set."""

import inspect
import math
import textwrap
from collections import namedtuple
from collections.abc import Mapping
from functools import partial
from types import SimpleNamespace
from typing import Any

from turbteach.homework import _draws, _key_files, _self_study
from turbteach.homework._diagnosis.attempt import Clues
from turbteach.homework._diagnosis.variables import numbers_among
from turbteach.homework._diagnosis.wording import Outcome
from turbteach.homework._keys import Key, Number, Wrong, quietly
from turbteach.homework._self_study import RIGHT, UNTRIED, WRONG
from turbteach.homework._working import Step, named

# JupyterLab would break a long printed line in the middle of a word.
_LINES = textwrap.TextWrapper(88, subsequent_indent="  ", break_on_hyphens=False)


class Sheet:
    """A problem set, with numbers drawn from ``student_id``. An empty ID gives default numbers.

    ``name`` is ``"01"`` to ``"16"`` for the shipped sets, or anything else for a lecturer's own.

    >>> sheet = Sheet("01", "  AB 123")
    Set 01, with the numbers for ab123.
    >>> sheet.check("1a", None)
    ○ 1a: not answered yet
    """

    def __init__(self, name: str, student_id: str | int | None = "") -> None:
        self.name, self.student_id = str(name), _draws.normalised(student_id)
        self._set = _key_files.load(self.name)
        self._verdicts: dict[str, str] = {}
        self._self_marks: dict[str, float] = {}
        self._wrong_answers: dict[str, list[Any]] = {}
        whose = f"the numbers for {self.student_id}" if self.student_id else "the default numbers"
        print(f"Set {self.name}, with {whose}.")

    def draw(self, name: str, low: float, high: float, step: float) -> float:
        """This student's own value for ``name``: low plus whole steps, up to high."""
        return _draws.draw(self.name, self.student_id, name, low, high, step)

    def numbers(self, problem: int) -> Any:
        """Print a problem's numbers, and return them as attributes of one object."""
        if problem not in getattr(self._set, "GIVEN", {}):
            raise ValueError(f"set {self.name} has no numbers for problem {problem!r}")
        given = self._given(problem)
        for name, draw in vars(self._set)["GIVEN"][problem].items():
            print(f"{name} = {getattr(given, name):,.10g} {draw.unit}".rstrip())
        return given

    def check(self, part: str, answer: Any) -> None:
        """Say whether an answer is right, and if not, what seems to have gone wrong.

        To find where a wrong answer went astray, it looks at the numbers in the calling notebook.
        """
        if (key := self._key(part)) is None:
            print(f"{UNTRIED} {part}: this part has no self-check")
            return
        try:
            key._judge(answer, partial(self._clues, part, _callers_names()))
        except Wrong as verdict:
            sign = UNTRIED if verdict.reply.kind is Outcome.NOT_ANSWERED else WRONG
            words = verdict.reply.words
            if verdict.understood is not None:
                before = self._wrong_answers.get(part, [])
                self._wrong_answers[part] = [verdict.understood, *before[:2]]
        else:
            sign, words = RIGHT, "correct"
        self._verdicts[part] = sign
        print(_LINES.fill(f"{sign} {part}: {words}"))

    def mark(self, part: str, answer: Any) -> None:
        """Like ``check``, for a hidden test: silent if right, and ``AssertionError`` if not."""
        if (key := self._key(part)) is None:
            raise ValueError(f"set {self.name} has no key for part {part!r}")
        key._judge(answer, partial(self._clues, part, _callers_names()))

    def model_answer(self, part: str) -> None:
        """Show a written part's model answer, and a checklist to mark your own by.

        Only the shipped sets have one, and it is not shown if there is a student ID.
        """
        if self._set is None:
            print(f"Set {self.name} is your lecturer's own, and has no model answers here.")
        elif self.student_id:
            print(
                "You have entered an ID, so this set is for a class, and your lecturer will mark "
                f"{part}. Model answers are for those who study alone, with no ID."
            )
        else:
            _self_study.show_model_answer(self.name, part)

    def self_mark(self, part: str, points: float) -> None:
        """Record the points that you give your own written answer. They count in no grade."""
        print(_self_study.self_mark_line(self.name, part, points))
        self._self_marks[part] = points

    def summary(self) -> None:
        """Print which parts were right, wrong and untried when their checks last ran."""
        if self._set is None:
            print(f"Set {self.name} is your lecturer's own, and has no self-checks to sum up.")
        else:
            print(_self_study.summary(self.name, self._checked(), self._verdicts, self._self_marks))

    def _given(self, problem: int) -> Any:
        draws = vars(self._set)["GIVEN"].get(problem, {})
        values = [self.draw(f"{problem}.{name}", *draw[:3]) for name, draw in draws.items()]
        frozen: Any = namedtuple("Numbers", draws)  # type: ignore[misc]
        return frozen(*values)

    def _drawn(self, problem: int) -> dict[str, tuple[str, float]]:
        """Each draw's name in a message, and its value."""
        given = self._given(problem)._asdict()
        return {name: (f"`p{problem}.{name}`", value) for name, value in given.items()}

    def _checked(self) -> list[str]:
        return [name.removeprefix("key_") for name in dir(self._set) if name.startswith("key_")]

    def _key(self, part: str) -> Key | None:
        if (make := getattr(self._set, f"key_{part}", None)) is None:
            return None
        given = {name: named(*draw) for name, draw in self._drawn(int(part[:-1])).items()}
        with quietly():  # a key works out its mistakes too, far out of range
            return make(SimpleNamespace(**given))

    def _clues(self, part: str, names: Mapping[str, Any]) -> Clues:
        variables = numbers_among(names)
        strays = dict(
            draw for problem in vars(self._set)["GIVEN"] for draw in self._drawn(problem).values()
        )
        for other in self._checked():
            key = self._key(other) if "1" <= other < part else None
            if isinstance(key, Number) and isinstance(value := key._right, float):
                twins = [n for n, v in variables.items() if math.isclose(v, value, rel_tol=1e-3)]
                words = f"the answer to {other}"
                strays |= {f"{n} ({words})": variables[n] for n in twins} or {words: value}
        earlier = {
            other: (answers, self._verdicts[other] == RIGHT)
            for other, answers in self._wrong_answers.items()
            if other != part
        }
        own, others = ({n: Step(v) for n, v in found.items()} for found in (variables, strays))
        return Clues(own, others, earlier)


def _callers_names() -> Mapping[str, Any]:
    frame: Any = inspect.currentframe()
    return frame.f_back.f_back.f_globals
