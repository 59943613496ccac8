"""marks.csv, as the marking page and a spreadsheet each leave it."""

import csv
import io
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from support.quiz import Visit, classroom, student, table
from turbteach._grading import store
from turbteach._grading.marks import marks_file, spreadsheets, totals

ROWS = [
    ["student", "platform_id", "part", "max", "mark", "comment"],
    ["Zoë Müller", "'00101", "why", "3", "2.5", "Good; but why, exactly?"],
    ["Alex Kim", "102", "why", "3", "0", ""],
    ["Alex Kim", "103", "why", "3", "", ""],
]


def text_of(rows, **how):
    text = io.StringIO()
    csv.writer(text, **how).writerows(rows)
    return text.getvalue()


def totals_from(out, data):
    room = classroom(out)
    (out / "marks.csv").write_bytes(data)
    with marks_file.editing(out, room) as typed:
        typed.require_reasons()
        typed.bring_up_to_date(room)
    return [total.total for total in totals.of_class(room, marks_file.read(out, room))], typed.notes


PLAIN = text_of(ROWS)
SAVED = {
    "plain": PLAIN.encode(),
    "Excel": PLAIN.replace("'00101", "101").encode("cp1252"),
    "Excel in German": text_of(ROWS, delimiter=";").replace("2.5", "2,5").encode("utf-8-sig"),
    "Unicode text": text_of(ROWS, delimiter="\t").encode("utf-16"),
    "old Mac": PLAIN.replace("\r\n", "\r").encode("mac_roman"),
    "quoted": text_of(ROWS, quoting=csv.QUOTE_ALL).replace('","', '", "').encode(),
    "titled": f"sep=,\r\nSet 3, marks\r\n\r\n{PLAIN},,,,,\r\nTotal,,,,2.5,\r\n\r\n".encode(),
    "rearranged": text_of([[*row[::-1], "x"] for row in (ROWS[0], *ROWS[:0:-1])]).encode(),
    "retyped": PLAIN.replace("platform_id,part", "Platform ID, PART ")
    .replace("102", "102.0")
    .encode(),
    "unfinished": PLAIN.rpartition("\r\nAlex")[0].encode(),
}


@pytest.mark.parametrize("data", SAVED.values(), ids=SAVED)
def test_a_file_as_a_spreadsheet_saves_it_gives_the_same_totals(tmp_path, data):
    assert totals_from(tmp_path, data) == ([5, 0, None], [])
    assert Visit(tmp_path, "103").type("1,5", "=Ψ is right")
    room = store.classroom(tmp_path)
    found = totals.of_class(room, marks_file.read(tmp_path, room))
    assert [total.total for total in found] == [5, 0, 4]
    assert [total.marks["why"].comment for total in found] == [
        "Good; but why, exactly?",
        "",
        "=Ψ is right",
    ]
    assert ",=Ψ" not in (tmp_path / "marks.csv").read_text("utf-8", "replace")


@pytest.mark.parametrize(
    ("row", "complaint"),
    [
        (
            "Alex Kim,103,why,3,3.5,",
            r"row 5 \(Alex Kim, why\): the mark must be .* 0 to 3; got '3.5'",
        ),
        ("Alex Kim,103,why,30,4,", "row 5 .* from 0 to 3"),
        ("Alex Kim,103,why,3,-1,", "row 5 .* from 0 to 3"),
        ("Alex Kim,103,why,3,NaN,", "row 5 .* from 0 to 3"),
        ("Alex Kim,103,why,3,02-May,", "row 5 .* from 0 to 3"),
        ("Alex Kim,103,why,3,2,5,Fine", "row 5 .* more cells than the header"),
        ('Alex Kim,103,why,3,2,"Fine', "row 5: a quote"),
        ("Alex Kim,102,why,3,1,", "row 5 .* row 3 marks the same answer"),
        ("Alex Kim,,why,3,1,", "row 5 .* several students"),
        ("Zoë Müller,103,why,3,1,", "row 5 .* two different people"),
        ("Alex Kim,102,q,,2,", "row 5 .* needs its reason"),
    ],
)
def test_a_bad_row_is_named_and_the_file_is_left_alone(tmp_path, row, complaint):
    data = (PLAIN + row).encode()
    with pytest.raises(ValueError, match=complaint):
        totals_from(tmp_path, data)
    assert (tmp_path / "marks.csv").read_bytes() == data


def test_an_override_counts_and_a_stray_row_is_kept(tmp_path):
    added = "Alex Kim,102,q,,2,Only a sign\r\nCy,7,why,3,1,\r\nAlex Kim,102,whu,3,1,\r\n"
    found, notes = totals_from(tmp_path, (PLAIN + added).encode())
    assert found == [5, 2, None]
    assert [note.partition("marks.csv, ")[2] for note in notes] == [
        "row 6 (Cy, why) is kept but not counted: nobody in this class has that name and ID.",
        "row 7 (Alex Kim, whu) is kept but not counted: this set has no such part.",
    ]
    assert [row["mark"] for row in table(tmp_path / "marks.csv")] == ["2.5", "0", "", "2", "1", "1"]


def test_namesakes_with_no_id_keep_their_own_marks(tmp_path):
    twins = [student("Alex Kim", "", platform="") for _ in range(2)]
    twins[1].key = "sother"
    room = classroom(tmp_path, *twins)
    with marks_file.editing(tmp_path, room) as typed:
        typed.bring_up_to_date(None)
        typed.enter(twins[1], room.parts[1], "2", None)
    assert [t.written for t in totals.of_class(room, marks_file.read(tmp_path, room))] == [None, 2]


def test_marks_that_a_stale_spreadsheet_overwrote_are_set_aside(tmp_path):
    totals_from(tmp_path, PLAIN.encode())
    Visit(tmp_path, "103").type("2")
    _, [note] = totals_from(tmp_path, PLAIN.encode())
    assert "1 of the marks" in note
    assert table(tmp_path / "marks-earlier-1.csv")[2]["mark"] == "2"


def test_two_tabs_at_once_lose_nothing(tmp_path):
    room = classroom(tmp_path, *(student(f"Student {n}", str(n)) for n in range(1, 21)))

    def enter(one):
        with marks_file.editing(tmp_path, room) as typed:
            typed.enter(one, room.parts[1], "1", None)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(enter, room.students))
    assert [row["mark"] for row in table(tmp_path / "marks.csv")] == ["1"] * 20


def test_a_row_that_was_written_for_a_group_is_not_given_to_whoever_has_its_number(tmp_path):
    row = "student,platform_id,part,mark,ref\nTeam Red,102,why,3,sgroup-bbbbbb\n"
    found, [note] = totals_from(tmp_path, row.encode())
    assert found == [None] * 3
    assert "kept but not counted" in note


def overridden(out, mark, earned_now):
    room = classroom(out, student("Bo", "1", points=0))
    Visit(out, "Bo", "q").type(mark, "Only a sign is wrong.")
    Visit(out, "Bo").type("3")
    room.students[0].result.points["q"], room.students[0].result.fingerprints["q"] = earned_now, "c"
    store.keep_classroom(out, room)
    return lambda: totals.of_class(room, marks_file.read(out, room))[0]


def test_an_override_of_an_earlier_answer_does_not_lower_a_new_one_until_it_is_kept(tmp_path):
    total = overridden(tmp_path, "1", earned_now=2.5)
    assert (total().total, total().lapsed, total().marks["q"].comment) == (5.5, ["q"], "")
    assert table(tmp_path / "marks.csv")[0]["comment"] == "Only a sign is wrong."
    Visit(tmp_path, "Bo", "q").type("1")
    assert (total().total, total().status) == (4, "overridden: q")


def test_a_zero_for_an_earlier_answer_waits_for_a_second_look(tmp_path):
    room = classroom(tmp_path, student("Bo", "1"))
    Visit(tmp_path, "Bo").type("0", "A PDF is not accepted.")
    room.students[0].result.fingerprints["why"] = "c"
    store.keep_classroom(tmp_path, room)
    [total] = totals.of_class(room, marks_file.read(tmp_path, room))
    assert (total.total, total.lapsed, total.marks["why"].comment) == (None, ["why"], "")


def test_an_override_that_still_raises_the_mark_stands_and_is_flagged(tmp_path):
    total = overridden(tmp_path, "1", earned_now=0)
    assert (total().total, total().changed, total().lapsed) == (4, ["q"], [])


@pytest.mark.parametrize(("note", "is_flagged"), [("Ask Bo about this.", True), ("", False)])
def test_a_changed_answer_stays_flagged_until_its_note_is_cleared(tmp_path, note, is_flagged):
    room = classroom(tmp_path, bo := student("Bo", "1"))
    path = tmp_path / "marks.csv"
    path.write_text(f"student,part,mark,note,ref\nBo,why,1,,{bo.key}-another")
    with marks_file.editing(tmp_path, room) as typed:
        typed.bring_up_to_date(room)
    assert table(path)[0]["note"] == marks_file.CHANGED

    path.write_bytes(path.read_bytes().replace(marks_file.CHANGED.encode(), note.encode()))
    for _ in range(2):
        with marks_file.editing(tmp_path, room) as typed:
            typed.bring_up_to_date(room)
        assert typed.of(bo, room.parts[1]) == marks_file.Mark(1, "", is_flagged)


def test_marks_for_answers_that_were_never_fingerprinted_are_not_vouched_for(tmp_path):
    room = classroom(tmp_path, student("Bo", "1"))
    (tmp_path / "marks.csv").write_text(f"student,part,mark,ref\nBo,why,1,{room.students[0].key}-")
    for is_first in (True, False):
        with marks_file.editing(tmp_path, room) as typed:
            typed.bring_up_to_date(None)
        assert any("cannot tell" in note for note in typed.notes) == is_first


def test_a_damaged_store_is_named(tmp_path):
    classroom(tmp_path)
    (tmp_path / "store" / "class.json").write_text("{")
    with pytest.raises(ValueError, match="delete it and grade again"):
        store.classroom(tmp_path)


@example("'+' should be '-'")
@given(
    st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\0\x1a")).map(str.strip)
)
def test_any_comment_comes_back_as_it_was_typed(comment):
    with tempfile.TemporaryDirectory() as folder:
        room = classroom(Path(folder))
        with marks_file.editing(Path(folder), room) as typed:
            typed.enter(room.students[0], room.parts[1], "1", comment)
        assert (
            marks_file.read(Path(folder), room).of(room.students[0], room.parts[1]).comment
            == comment
        )


@pytest.mark.parametrize(
    "value", ["=1", " +1", "-x", "@x", "007", "1e5", "3-4", "1234567890123456"]
)
def test_what_a_spreadsheet_would_alter_is_guarded(value):
    assert spreadsheets.as_text(value) == "'" + value
    assert spreadsheets.as_text("12345") == "12345"
