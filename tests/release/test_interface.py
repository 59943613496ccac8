"""What a release offered keeps working. ``tools/record_release.py`` made each record."""

import numpy as np
import pytest

import turbteach as tt
from support import ROOT, interface
from support.releases import RELEASES, DefaultChange, changed_on_purpose, recorded
from turbteach.homework import Sheet

every_release = pytest.mark.parametrize("version", RELEASES)


def broken_calls(released, offered, meant=()):
    allowed = {(change.name, change.parameter, change.was, change.now) for change in meant}
    for name, then in released.items():
        if name not in offered:
            yield f"{name} is gone"
            continue
        now = offered[name]
        by_position = [p[:2] for p in then if p[1] == "POSITIONAL_OR_KEYWORD"]
        if [p[:2] for p in now[: len(by_position)]] != by_position:
            yield f"{name} takes other arguments by position"
        defaults = {parameter: default for parameter, _, default in now}
        for parameter, _, default in then:
            new = defaults.get(parameter)
            if new is None:
                yield f"{name} has lost {parameter}"
            elif default not in ("", new) and (name, parameter, default, new) not in allowed:
                yield f"{name} has changed the default of {parameter} from {default} to {new}"
        for parameter, kind, default in now:
            if not default and "VAR" not in kind and parameter not in [p[0] for p in then]:
                yield f"{name} now needs {parameter}"


@every_release
def test_every_released_call_still_binds(version):
    meant = changed_on_purpose().defaults
    assert not list(broken_calls(recorded(version, "names"), interface.names(), meant))


X, Y = ["x", "POSITIONAL_OR_KEYWORD", ""], ["y", "KEYWORD_ONLY", "1"]


@pytest.mark.parametrize(
    ("offered", "complaint"),
    [
        ({}, "f is gone"),
        ({"f": [X]}, "f has lost y"),
        ({"f": [["x", "KEYWORD_ONLY", ""], Y]}, "f takes other arguments by position"),
        ({"f": [X, Y, ["z", "KEYWORD_ONLY", ""]]}, "f now needs z"),
        ({"f": [X, [*Y[:2], "3"]]}, "f has changed the default of y from 1 to 3"),
        ({"f": [X, [*Y[:2], "2"]]}, ""),
    ],
)
def test_only_the_listed_default_may_change(offered, complaint):
    meant = [DefaultChange("f", "y", was="1", now="2", reason="The old one was wrong.")]
    assert "".join(broken_calls({"f": [X, Y]}, offered, meant)) == complaint


def test_each_listed_default_has_changed_as_the_list_says():
    offered, released = interface.names(), [recorded(version, "names") for version in RELEASES]

    def default(names, change):
        return next((p[2] for p in names.get(change.name, []) if p[0] == change.parameter), None)

    for change in changed_on_purpose().defaults:
        assert default(offered, change) == change.now
        assert change.was in [default(names, change) for names in released]


@every_release
def test_every_released_flag_is_still_there(version):
    for command, flags in recorded(version, "flags").items():
        assert command in interface.commands()
        assert set(flags) <= set(interface.flags(command)), command


@every_release
def test_every_released_method_keeps_its_options(version):
    options = tt.methods()["options"]
    for method, then in recorded(version, "methods").items():
        assert set(then.split(", ")) - {""} <= set(options[method].split(", ")), method


def released_sets():
    return [
        pytest.param(version, ROOT / "solutions" / name, id=f"{version}-{name[:2]}")
        for version in RELEASES
        for name in recorded(version, "cells")
    ]


@pytest.mark.parametrize(("version", "path"), released_sets())
def test_an_id_draws_the_same_numbers_and_its_answers_stay_right(version, path):
    number = path.name[:2]
    for student_id, then in recorded(version, "sheets")[number].items():
        sheet = Sheet(number, student_id)
        for problem, drawn in then["drawn"].items():
            assert drawn.items() <= sheet.numbers(int(problem))._asdict().items()
        for part, answer in then["answers"].items():
            for edge in (-0.98, 0.98):
                sheet.mark(part, np.array(answer["value"]) * (1 + edge * answer["within"]))


@pytest.mark.parametrize(("version", "path"), released_sets())
def test_a_master_keeps_its_cells_and_its_total(version, path):
    then, now = recorded(version, "cells")[path.name], interface.graded_cells(path)
    assert then.items() <= now.items()
    assert sum(now.values()) == sum(then.values())
