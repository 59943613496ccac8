"""One student's copy of one problem set."""

import inspect
import math
import textwrap
from collections import namedtuple
from collections.abc import Mapping
from functools import partial
from types import SimpleNamespace
from typing import Any

from turbteach._notebooks import course
from turbteach.homework import _draws, _key_files, _notebook_state, _self_study
from turbteach.homework._diagnosis.attempt import SAME, Clues, is_same
from turbteach.homework._diagnosis.comparing import distance, is_typed
from turbteach.homework._diagnosis.findings import Finding, Stale, Unfit, has_kind
from turbteach.homework._diagnosis.variables import numbers_among
from turbteach.homework._diagnosis.wording import Outcome
from turbteach.homework._keys import Key, Number, Wrong, quietly
from turbteach.homework._self_study import RIGHT, UNTRIED, WRONG
from turbteach.homework._working import Step, named, students_route, worked

# JupyterLab would break a long printed line in the middle of a word.
_LINES = textwrap.TextWrapper(88, subsequent_indent="  ", break_on_hyphens=False)


class Sheet:
    """A problem set, with numbers drawn from ``student_id``. An empty ID gives default numbers.

    ``name`` is ``"01"`` to ``"17"`` for the shipped sets, or anything else for a lecturer's own.
    A set ``"17"`` that calls ``draw``, and never ``numbers``, is a lecturer's own too.

    >>> sheet = Sheet("01", "  AB 123")
    Set 01, with the numbers for ab123.
    >>> sheet.check("1a", None)
    ○ 1a: not answered yet
    """

    def __init__(self, name: str, student_id: str | int | None = "") -> None:
        self.name, self.student_id = str(name), _draws.normalised(student_id)
        self._set = _key_files.load(self.name)
        self._may_be_a_lecturers = self.name in course.LATER_SETS
        self._verdicts: dict[str, str] = {}
        self._self_marks: dict[str, float] = {}
        self._wrong_answers: dict[str, list[Any]] = {}
        self._origins = _notebook_state.Origins()
        self._quantities: dict[str, tuple[Any, list[float]]] = {}

        self._notebook = names = _callers_names()
        self._id_as_typed = _notebook_state.typed_id(names)
        #: The latest answer to each part that was checked, and those from before the ID changed.
        self._answers: dict[str, Any] = {}
        self._old_answers: dict[str, Any] = {}
        if isinstance(before := names.get("sheet"), Sheet) and before.name == self.name:
            self._old_answers = before._old_answers
            if before.student_id == self.student_id:
                self._answers = before._answers
            else:
                self._old_answers = before._answers

        whose = f"the numbers for {self.student_id}" if self.student_id else "the default numbers"
        print(f"Set {self.name}, with {whose}.")
        if self._set is None and _key_files.load(padded := self.name.strip().zfill(2)):
            print(f'It is taken for a lecturer\'s own set. Did you mean Sheet("{padded}")?')

    def draw(self, name: str, low: float, high: float, step: float) -> float:
        """This student's own value for ``name``: low plus whole steps, up to high."""
        if self._may_be_a_lecturers:
            self._set = None
        return _draws.draw(self.name, self.student_id, name, low, high, step)

    def numbers(self, problem: int) -> Any:
        """Print a problem's numbers, and return them as attributes of one object."""
        if self._may_be_a_lecturers:  # only a shipped set has numbers, so that settles it
            self._set, self._may_be_a_lecturers = _key_files.load(self.name), False
        if problem not in getattr(self._set, "GIVEN", {}):
            raise ValueError(f"set {self.name} has no numbers for problem {problem!r}")
        print("\n".join(_draws.lines(self.name, self.student_id, problem, self._ranges(problem))))
        return self._given(problem)

    def check(self, part: str, answer: Any) -> None:
        """Say whether an answer is right, and if not, what seems to have gone wrong.

        To find where a wrong answer went astray, it looks at the numbers in the calling notebook.
        """
        if (key := self._key(part)) is None:
            print(f"{UNTRIED} {part}: this part has no self-check")
            return
        try:
            if self._has_another_id():
                raise Wrong(Finding(Stale.SHEET))
            self._judge(key, part, answer, _callers_names(), is_for_marks=False)
        except Wrong as verdict:
            is_unjudged = has_kind(verdict.findings, Stale.SHEET, Stale.NUMBERS, Unfit.TOO_SLOW)
            sign = UNTRIED if is_unjudged or verdict.reply.kind is Outcome.NOT_ANSWERED else WRONG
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
        self._judge(key, part, answer, _callers_names(), is_for_marks=True)

    def model_answer(self, part: str) -> None:
        """Show a written part's model answer, and a checklist to mark your own by.

        Only the shipped sets have one, and it is not shown if there is a student ID.
        """
        if self._set is None:
            print(f"Set {self.name} is your lecturer's own, and has no model answers here.")
        elif self.student_id or (
            self._has_another_id() and _notebook_state.typed_id(self._notebook)
        ):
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
        elif self._has_another_id():
            print(_LINES.fill(f"Set {self.name} is {Stale.SHEET.value}"))
        else:
            print(_self_study.summary(self.name, self._checked(), self._verdicts, self._self_marks))

    def _has_another_id(self) -> bool:
        return _notebook_state.typed_id(self._notebook) != self._id_as_typed

    def _judge(
        self, key: Key, part: str, answer: Any, names: Mapping[str, Any], is_for_marks: bool
    ) -> None:
        """A right answer is right. A wrong one is blamed on stale numbers before it is on the working."""
        problem = int(part[:-1])
        self._origins.note(numbers_among(names), part)
        try:
            key._judge(answer, partial(self._clues, part, names), is_for_marks)
        except Wrong as verdict:
            if verdict.understood is None or not self._ranges(problem):
                raise
            if _notebook_state.holds_other_numbers(names, problem, self._given(problem)):
                whose = f"the ID {self.student_id}" if self.student_id else "an empty ID"
                stale = Finding(Stale.NUMBERS, name=f"p{problem}", problem=problem, whose=whose)
                raise Wrong(stale) from None
            if isinstance(key, Number):
                self._require_own_numbers(key, part, verdict.understood)
                self._answers[part] = verdict.understood
            raise
        if isinstance(key, Number) and self._ranges(problem):
            self._answers[part] = key._accepted(answer)

    def _require_own_numbers(self, key: Number, part: str, answer: Any) -> None:
        theirs = key._values(answer)
        if self.student_id and (default := self._key(part, student_id="")):
            with quietly():
                miss = distance(theirs, default._values(default._right))
            if miss <= (key.within / 2 if is_typed(theirs) else SAME):
                raise Wrong(Finding(Stale.DEFAULT_ANSWER, name=f"p{part[:-1]}")) from None
        if (
            part in self._old_answers
            and distance(theirs, key._values(self._old_answers[part])) == 0
        ):
            raise Wrong(Finding(Stale.OLD_ANSWER)) from None

    def _ranges(self, problem: int) -> dict[str, _draws.Draw]:
        return vars(self._set)["GIVEN"].get(problem, {})

    def _given(self, problem: int, student_id: str | None = None) -> Any:
        whose = self.student_id if student_id is None else student_id
        values = _draws.of_problem(self.name, whose, problem, self._ranges(problem))
        frozen: Any = namedtuple("Numbers", values)  # type: ignore[misc]
        return frozen(**values)

    def _drawn(self, problem: int, student_id: str | None = None) -> dict[str, tuple[str, float]]:
        """Each draw's name in a message, and its value."""
        given = self._given(problem, student_id)._asdict()
        return {name: (f"`p{problem}.{name}`", value) for name, value in given.items()}

    def _checked(self) -> list[str]:
        return [name.removeprefix("key_") for name in dir(self._set) if name.startswith("key_")]

    def _key(self, part: str, student_id: str | None = None) -> Key | None:
        if (make := getattr(self._set, f"key_{part}", None)) is None:
            return None
        drawn = self._drawn(int(part[:-1]), student_id)
        given = {name: named(*draw) for name, draw in drawn.items()}
        with quietly():  # a key works out its mistakes too, far out of range
            return make(SimpleNamespace(**given))

    def _clues(self, part: str, names: Mapping[str, Any]) -> Clues:
        variables = numbers_among(names)
        strays = dict(
            draw for problem in vars(self._set)["GIVEN"] for draw in self._drawn(problem).values()
        )
        elsewhere = self._origins.from_other_parts(part)
        for other in (other for other in self._checked() if other < part):
            answer, quantities = self._worked(other)
            for name, value in variables.items():
                if any(is_same(quantity, value) for quantity in quantities):
                    elsewhere.add(name)
            if other >= "1" and isinstance(answer, float):
                twins = [n for n, v in variables.items() if math.isclose(v, answer, rel_tol=1e-3)]
                words = f"the answer to {other}"
                strays |= {f"{n} ({words})": variables[n] for n in twins} or {words: answer}
        earlier = {other: ([answer], True) for other, answer in self._old_answers.items()}
        for other, answers in self._wrong_answers.items():
            earlier[other] = answers, self._verdicts[other] == RIGHT
        earlier.pop(part, None)
        own, others = ({n: Step(v) for n, v in found.items()} for found in (variables, strays))
        return Clues(own, others, earlier, frozenset(elsewhere))

    def _worked(self, part: str) -> tuple[Any, list[float]]:
        """The right answer to a part that asks for numbers, and every number on the way to it."""
        if part not in self._quantities:
            key, steps = self._key(part), dict[Step, Any]()
            answer = (
                worked(students_route(key.value), {}, steps) if isinstance(key, Number) else None
            )
            self._quantities[part] = answer, [v for v in steps.values() if isinstance(v, float)]
        return self._quantities[part]


def _callers_names() -> Mapping[str, Any]:
    frame: Any = inspect.currentframe()
    return frame.f_back.f_back.f_globals
