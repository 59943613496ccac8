"""A lecturer may have called a set of their own "17" before the course had one."""

import hashlib

import pytest
from nbformat.v4 import new_code_cell, new_output

from support.own_lessons import write
from turbteach._notebooks import course
from turbteach.homework import Sheet, progress


@pytest.mark.parametrize("name", ["17", "18"])
def test_its_draws_and_its_messages_are_as_they_were(name, capsys):
    sheet = Sheet(name, "ab123")
    digest = hashlib.sha256(f"{name}\nab123\nRe".encode()).digest()
    assert sheet.draw("Re", 500, 2000, 50) == 500 + 50 * (int.from_bytes(digest) % 31)
    sheet.check("1a", 0.3)
    sheet.model_answer("2b")
    sheet.summary()
    assert capsys.readouterr().out.splitlines() == [
        f"Set {name}, with the numbers for ab123.",
        "○ 1a: this part has no self-check",
        f"Set {name} is your lecturer's own, and has no model answers here.",
        f"Set {name} is your lecturer's own, and has no self-checks to sum up.",
    ]


@pytest.mark.parametrize("is_drawn_first", [True, False])
def test_our_set_with_a_problem_added_to_it_keeps_its_checks(is_drawn_first, capsys):
    sheet = Sheet("17")
    calls = [lambda: sheet.draw("Re", 1, 9, 1), lambda: sheet.numbers(1)]
    for call in calls if is_drawn_first else reversed(calls):
        call()
    sheet.check("0a", 0.796)
    assert capsys.readouterr().out.endswith("✓ 0a: correct\n")


def test_it_is_not_counted_as_progress_in_ours(tmp_path, capsys):
    ticked = [new_output("stream", text="✓ 1a: correct\n")]
    for number, second_line in [("01", "sheet.numbers(1)"), ("17", "sheet.draw('Re', 1, 9, 1)")]:
        cell = new_code_cell(f'sheet = homework.Sheet("{number}")\n{second_line}', outputs=ticked)
        write(tmp_path / f"{number}-mine.ipynb", cell)
    progress(tmp_path)
    printed = capsys.readouterr().out
    assert "01-mine" in printed
    assert "17-mine" not in printed


@pytest.mark.parametrize("theirs", ["17-fins", "17-radiation"])
def test_its_master_is_still_chosen_when_an_update_puts_ours_beside_it(tmp_path, theirs):
    ours = course.master("17").stem
    for stem in (theirs, ours, f"{ours}-new"):
        (tmp_path / f"{stem}.ipynb").touch()
    assert course.master("17", tmp_path).stem == theirs
    assert course.master(ours, tmp_path).stem == ours
