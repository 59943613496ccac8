"""The marking page: one answer at a time, beside its scheme, with every keystroke saved.

``templates/marking/index.html.j2`` adds the keys, and warns if what is typed has not been saved.
"""

import json
from collections import Counter
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from turbteach._grading.marks import graded_folders, marks_file, spreadsheets, totals
from turbteach._grading.pages import rendering
from turbteach._grading.records import Part, Student

_KEYS = (
    "<b>Enter</b> next · <b>Shift+Enter</b> back · <b>Tab</b> comment · "
    "<b>Alt+1</b> to <b>9</b> reuse one · <b>Page Down</b> scroll"
)


def _button(words: str, name: str, action: Any) -> widgets.Button:
    button = widgets.Button(description=words, tooltip=words).add_class(name)
    button.on_click(lambda _: action())
    return button


class Desk:
    def __init__(self, out: Path, hide_names: bool = False) -> None:
        self.out, self.room = out, graded_folders.classroom(out)
        self.marks = marks_file.read(out, self.room)
        self._is_moving = False
        self._unsaved: dict[str, str] = {}
        self._problem = ""

        parts = sorted(self.room.parts, key=lambda part: not part.is_written)
        parts = [part for part in parts if part.name != graded_folders.AUTOMATIC]
        titles = [p.name if p.is_written else f"{p.name} (automatic)" for p in parts]
        self.part = widgets.Dropdown(
            options=list(zip(titles, parts, strict=True)), description="Part"
        ).add_class("part")
        self.student = widgets.Dropdown(description="Answer").add_class("student")
        self.hide_names = widgets.Checkbox(hide_names, description="Hide names", indent=False)
        self.progress = widgets.HTML().add_class("progress")
        self.scheme = widgets.HTML().add_class("work").add_class("scheme")
        self.answer = widgets.VBox().add_class("answer")
        self.entry = widgets.VBox().add_class("entry")
        self.status = widgets.HTML().add_class("status")
        moves = [
            _button("Back", "back", partial(self.step, -1)),
            _button("Next", "next", partial(self.step, 1)),
        ]
        top = widgets.HBox(
            [self.part, self.student, *moves, self.hide_names, self.progress]
        ).add_class("top")
        work = widgets.VBox(
            [self.answer, self.entry, self.status, widgets.HTML(_KEYS).add_class("keys")]
        ).add_class("left")
        self.page = widgets.VBox(
            [top, widgets.HBox([work, self.scheme]).add_class("panes")]
        ).add_class("desk")

        self._show(*(self._waiting() or [(parts[0], self._order()[0])])[0])
        for control in (self.part, self.student, self.hide_names):
            control.observe(self._chosen, "value")

    def step(self, by: int) -> None:
        """Past the last answer to a part comes the first that still waits, in any part."""
        if self._unsaved:
            self._save()
        if self._problem:
            return
        order, part = self._order(), self.part.value
        at = order.index(self.student.value) + by
        if at >= len(order) and self._waiting():
            self._show(*self._waiting()[0])
        else:
            self._show(part, order[min(max(at, 0), len(order) - 1)])

    def _chosen(self, change: Any) -> None:
        if self._is_moving:
            return
        if self._unsaved:
            self._select(*self._at)
        else:
            self._show(self.part.value, self.student.value)

    def _order(self) -> list[Student]:
        """With the names hidden, not even the order tells who is who."""
        hidden = self.hide_names.value
        return sorted(
            self.room.students, key=lambda s: s.key if hidden else spreadsheets.comparable(s.name)
        )

    def _waits(self, part: Part, student: Student) -> bool:
        mark = self.marks.of(student, part)
        if mark.has_changed or mark.value is not None:
            return mark.has_changed or not (part.is_written or mark.comment)
        return student.result.is_graded and totals.automatic_points(student, part) is None

    def _waiting(self) -> list[tuple[Part, Student]]:
        order = self._order()
        return [(p, s) for _, p in self.part.options for s in order if self._waits(p, s)]

    def _label(self, number: int, part: Part, student: Student) -> str:
        mark = self.marks.of(student, part)
        name = f"Student {number}" if self.hide_names.value else student.label
        points = totals.automatic_points(student, part) if mark.value is None else mark.value
        state = "changed" if mark.has_changed else spreadsheets.shown(points) or "to mark"
        return f"{name} · {state}"

    def _select(self, part: Part, student: Student) -> None:
        self._is_moving = True
        self.part.value = part
        self.student.options = [
            (self._label(n, part, s), s) for n, s in enumerate(self._order(), 1)
        ]
        self.student.value = student
        self._is_moving = False

    def _show(self, part: Part, student: Student) -> None:
        self._select(part, student)
        found = rendering.answer(self.out, student, part)
        text = rendering.piece("to_mark", student, part, found, not self.hide_names.value)
        for old in self.answer.children:
            old.close()
        self.answer.children = [widgets.HTML(text).add_class("work")]  # new, so scrolled to its top
        self.scheme.value = rendering.piece("scheme", part)
        self._opened_with, self._unsaved, self._problem = self.marks.of(student, part), {}, ""
        self._lay_out_entry(part, student)
        self._report("")

    def _lay_out_entry(self, part: Part, student: Student) -> None:
        """The fields are new for each answer, so that a late keystroke cannot land on the next."""
        used = Counter(self.marks.of(other, part).comment for other in self.room.students)
        comments = [_one_line(words) for words, _ in used.most_common() if words]
        self.mark = widgets.Text(
            spreadsheets.shown(self._opened_with.value),
            description="Mark" if part.is_written else "New mark",
        )
        self.comment = widgets.Combobox(
            _one_line(self._opened_with.comment),
            options=comments,
            description="Comment" if part.is_written else "Reason",
        )
        for name, field in (("mark", self.mark), ("comment", self.comment)):
            field.add_class(f"{name}-field").observe(partial(self._typed, name), "value")
        reuse = [
            _button(f"{number}. {words}", "reuse", partial(self._reuse, words))
            for number, words in enumerate(comments[:9], 1)
        ]
        self._changed = widgets.HBox()
        if self._opened_with.has_changed:
            warning = '<p class="warning">This answer has changed since you marked it.</p>'
            keep = _button(
                "Keep my mark (Alt+K)", "keep", lambda: self._typed("mark", {"owner": self.mark})
            )
            self._changed.children = [widgets.HTML(warning).add_class("work"), keep]
        out_of = widgets.Label(f"of {part.points:g}")
        fields = widgets.HBox([self.mark, out_of, self.comment])
        self.entry.children = [self._changed, fields, widgets.HBox(reuse).add_class("comments")]
        self._at = part, student

    def _reuse(self, words: str) -> None:
        self.comment.value = words

    def _typed(self, name: str, change: Any) -> None:
        if change["owner"] is getattr(self, name):
            self._unsaved[name] = change["owner"].value.strip()
            self._save()

    def _save(self) -> None:
        (part, student), mark = self._at, self._unsaved.get("mark")
        value = spreadsheets.number(self.mark.value, part.points)
        self._problem = ""
        if self.mark.value.strip() and value is None:
            self._problem = f"Not saved: the mark must be a number from 0 to {part.points:g}."
            value = self._opened_with.value  # not the "1" that was saved on the way to "12"
        try:
            with marks_file.editing(self.out, self.room) as self.marks:
                text = None if mark is None else spreadsheets.shown(value)
                has_changed = bool(self._problem) and self._opened_with.has_changed
                self.marks.enter(student, part, text, self._unsaved.get("comment"), has_changed)
        except (ValueError, OSError) as error:
            self._problem = f"Not saved: {error} Put that right, then press Enter."
        else:
            self._unsaved = {}
            is_flagged = self.marks.of(student, part).has_changed
            self._changed.layout.display = None if is_flagged else "none"
            if value is not None and not part.is_written and not self.comment.value.strip():
                self._problem = self._problem or "Give your reason for changing an automatic mark."
        self._report(f"Saved. {self.marks.loss}".strip())

    def _report(self, news: str) -> None:
        part, waiting = self._at[0], self._waiting()
        left = sum(other is part for other, _ in waiting)
        sums = [] if waiting else totals.of_class(self.room, self.marks)
        blank = sum(total.total is None for total in sums)
        but = f", but {blank} could not be graded" if blank else ""
        self.progress.value = (
            f"{left} to mark in this part, and {len(waiting)} in all"
            if waiting
            else f"<b>All marked</b>{but}. Run <code>turbteach grade</code> again."
        )
        seen = escape(json.dumps([self.mark.value, self.comment.value]))
        kind = "problem" if self._problem else "saved"
        words = escape(self._problem or news)
        self.status.value = f'<span role="status" class="{kind}" data-seen="{seen}">{words}</span>'


def _one_line(text: str) -> str:
    return " ".join(text.split())
