"""The platforms' own files, filled in, and a term's sets, joined."""

import pytest

from support import made_up_class
from support.quiz import classroom, student, table
from turbteach._commands import cli
from turbteach._grading.faults import Fault, Kind
from turbteach._grading.intake.exports import File
from turbteach._grading.intake.platforms import Handin
from turbteach._grading.marks import marks_file, totals
from turbteach._grading.marks.gradebooks import Gradebook

GROUP = [
    made_up_class.Student("Zoë", "Müller", 101, []),
    made_up_class.Student("Alex", "Kim", 102, []),
    made_up_class.Student("Alex", "Kim", 103, []),
]


def marked(out, students, typed):
    room = classroom(out, *students)
    with marks_file.editing(out, room) as file:
        for one, mark in zip(students, typed, strict=True):
            file.enter(one, room.parts[1], mark, None)
    found = totals.of_class(room, file)
    for folder in (out, out / "store"):
        (folder / "totals.csv").write_bytes(totals.table(room, found))
    return found


def fill(out, data, students, typed, column=None, most=20, title=""):
    (out / "book.csv").write_bytes(data)
    handins = [Handin(File(s.file, bytes), s.name, s.platform, assignment=title) for s in students]
    book = Gradebook(out / "book.csv", column, "01-turbulent-flow", handins)
    book.introduce(students)
    notes = book.fill(out, marked(out, students, typed), most)
    return (out / "upload.csv").read_bytes(), "\n".join(notes)


@pytest.mark.parametrize(
    ("platform", "blank", "filled"),
    [
        ("Moodle", "grading,,", "grading,{},"),
        ("Canvas", "4.50,,", "4.50,{},"),
        ("Blackboard", '"Needs Grading"', '"{}"'),
    ],
)
def test_only_the_cells_for_the_marks_change(tmp_path, platform, blank, filled):
    data = made_up_class.gradebook(platform.lower(), GROUP)
    students = [student(s.name, str(s.number), platform=platform) for s in GROUP]
    students.append(student("Cy", "7", platform=platform))
    upload, notes = fill(tmp_path, data, students, ["3", "0.5", "", "1"])
    for total in ("5.5", "3"):
        data = data.replace(blank.encode(), filled.format(total).encode(), 1)
    assert upload == data
    assert "so enter these yourself: Cy (7), since no row has that ID." in notes
    assert "not complete: Alex Kim (103)." in notes
    assert "Idle" in notes
    assert "Warning" not in notes


def test_a_translated_worksheet_keeps_its_language_and_its_decimal_comma(tmp_path):
    text = (
        'ID,"Vollständiger Name",Matrikelnummer,Bewertung,Bestwertung,"Kann geändert werden"\n'
        'Teilnehmer/in101,"Zoë Müller",77,{},"100,00",Ja\n'
    )
    zoe = [student("Zoë Müller", "101")]
    upload, notes = fill(tmp_path, text.format('"4,00"').encode(), zoe, ["3"])
    assert upload.decode().splitlines()[1] == 'Teilnehmer/in101,Zoë Müller,77,"5,5","100,00",Ja'
    assert "out of 100,00, and the set is out of 20" in notes
    assert "replaced for: Zoë Müller (101), who had 4,00" in notes


def test_blackboards_tab_delimited_download_stays_so(tmp_path):
    text = '"Nom"\t"Prénom"\t"Identifiant"\t"Devoir [Total: 20 Note] |5"\r\n"Lee"\t"Ann"\t"ALee"\t"{}"\r\n'
    ann = [student("Ann Lee", "alee", platform="Blackboard")]
    upload, _ = fill(tmp_path, text.format("").encode("utf-16"), ann, ["3"], title="Devoir")
    assert upload == text.format("5.5").encode("utf-16")


def test_spaces_round_blackboards_headers_do_not_matter(tmp_path):
    text = "Last , First , Username , Set 1 [Total Pts: 20 Score] |5 \nLee,Ann,alee,{}\n"
    ann = [student("Ann Lee", "alee", platform="Blackboard")]
    upload, _ = fill(tmp_path, text.format("").encode(), ann, ["3"])
    assert upload == text.format("5.5").encode()


def test_work_from_elsewhere_is_matched_by_another_id_and_never_by_name(tmp_path):
    data = made_up_class.gradebook("canvas", GROUP).replace(b",00", b",s")
    students = [
        student("Zoë Müller", "S101", platform="Gradescope"),
        student("s102", "", platform=""),
        student("Ida Idle", "", platform=""),
        student("Somebody Else", "103", platform=""),
    ]
    _, notes = fill(tmp_path, data, students, ["1"] * 4, column="quiz 1", most=5)
    quiz = [row["Quiz 1 (71)"] for row in table(tmp_path / "upload.csv")]
    assert quiz == ["5.00", "3.5", "3.5", "4.50", "4.50"]
    assert "Ida Idle, since the file's name holds no ID" in notes
    assert "Somebody Else (103), since that ID is beside another name, Kim, Alex." in notes


@pytest.mark.parametrize(
    ("platform", "old", "new", "complaint"),
    [
        (
            "canvas",
            b"Problem set 1",
            b"Problem set 10",
            r"with --column, if it is one of 'Quiz 1 \(71\)'",
        ),
        ("canvas", b",101,", b",1,", "nobody who handed in"),
        ("moodle", b"", b"", "is Moodle's, but the submissions are Canvas's"),
        ("blackboard", b" |7", b" ", "download it again"),
    ],
)
def test_the_wrong_file_is_refused(tmp_path, platform, old, new, complaint):
    data = made_up_class.gradebook(platform, GROUP).replace(old, new)
    with pytest.raises(ValueError, match=complaint):
        fill(tmp_path, data, [student("Zoë", "101", platform="Canvas")], ["1"])
    assert not (tmp_path / "upload.csv").exists()


ANN = {"Moodle": "Ann Ames", "Canvas": "amesann", "Blackboard": "Ann Ames"}
CANVAS = 'Student,ID,Section,{}\nPoints Possible,,,20\n"Ames, Ann",1,A,{}\n'
BLACKBOARD = "Last Name,First Name,Username,Set 1 [{}] |71\nAmes,Ann,1,\n"
MOODLE = "Identifier,Full name,Grade,{}\nParticipant 1,Ann Ames,,{}\n"
GERMAN = "ID,Vollständiger Name,Bewertung,{}\nTeilnehmer/in1,Ann Ames,,{}\n"


def fill_for_ann(out, platform, text, column=None):
    ann = student(ANN[platform], "1", platform=platform)
    upload, notes = fill(out, text.encode(), [ann], ["3"], column)
    return upload.decode(), notes


@pytest.mark.parametrize(
    ("platform", "text", "column", "complaint"),
    [
        ("Canvas", CANVAS.format("Set 3 (1204)", 7), None, "--column"),
        ("Canvas", CANVAS.format("Midterm exam (71)", ""), None, "--column"),
        ("Canvas", CANVAS.format("Homework 1 (71)", 7), None, "--column"),
        ("Canvas", CANVAS.format("Set 1b (71)", ""), None, "--column"),
        ("Canvas", CANVAS.format("Set 10 (71)", 7), "Set 1", "no one column"),
        ("Canvas", CANVAS.format("Current Score", 7), "Current Score", "no one column"),
        ("Canvas", CANVAS.format("Set 1 (71)", "B+"), None, "not points"),
        ("Blackboard", BLACKBOARD.format("Total Pts: 20 Percentage"), None, "Display to Score"),
        ("Blackboard", BLACKBOARD.format("Total Pts: 20 Complete/Incomplete"), "Set 1", "Score"),
        ("Blackboard", BLACKBOARD.format("Total Pts: 20 Honours"), None, "cannot tell whether"),
        ("Blackboard", BLACKBOARD.format("Total Pts: up to 20 Score"), None, "calculated"),
        ("Moodle", MOODLE.format("Scale", '"Fail\nPass"'), "Grade", "on a scale"),
        ("Moodle", GERMAN.format("Skala", '"Nein\nJa"'), None, "on a scale"),
        ("Moodle", MOODLE.format("Maximum Grade", 20), "Full name", "no one column"),
    ],
)
def test_a_column_is_refused_unless_it_is_this_sets_and_takes_points(
    tmp_path, platform, text, column, complaint
):
    with pytest.raises(ValueError, match=complaint):
        fill_for_ann(tmp_path, platform, text, column)
    assert not (tmp_path / "upload.csv").exists()


@pytest.mark.parametrize(
    ("platform", "text", "column"),
    [
        ("Canvas", CANVAS.format("Homework 1 (71)", ""), None),
        ("Canvas", CANVAS.format("Midterm exam (71)", 7), "midterm"),
        ("Blackboard", BLACKBOARD.format("Total Pts: 20 Wynik"), "Set 1"),
    ],
)
def test_the_lecturer_can_settle_a_doubt(tmp_path, platform, text, column):
    assert fill_for_ann(tmp_path, platform, text, column)[0].endswith(",5.5\n")


@pytest.mark.parametrize(
    ("platform", "text", "reason"),
    [
        ("Canvas", CANVAS.format("Set 1 (71)", "N/A"), "not given to them: Ames, Ann (1)"),
        ("Canvas", CANVAS.format("Set 1 (71)", "EX"), "excused"),
        ("Moodle", MOODLE.format("Maximum Grade,Grade can be changed", "20,No"), "locked"),
        ("Moodle", GERMAN.format("Bestwertung,Kann geändert werden", "20,Nein"), "locked"),
        ("Moodle", MOODLE.format("Maximum Grade", 5), "above the assignment's maximum"),
    ],
)
def test_what_the_platform_would_skip_is_listed_and_not_counted(tmp_path, platform, text, reason):
    upload, notes = fill_for_ann(tmp_path, platform, text)
    assert upload == text
    assert "has 0 marks" in notes
    assert reason in notes


@pytest.mark.parametrize("header", ["Identifier,Full name,Group,Grade", "ID,Name,Gruppe,Bewertung"])
def test_every_member_gets_the_groups_mark_and_keeps_it_for_the_term(tmp_path, header):
    people = ["11,Ann Ames,Team 1.1", "12,Ben Boyd,Team 11", "13,Cy Cole,Team 1.1", "14,Di Dunn,"]
    text = f"{header},Maximum\n" + "".join(f"Participant {person},,20\n" for person in people)
    groups = [student("Team 1.1", "12", typed_id="s11"), student("Team 11", "13")]
    upload, _ = fill(tmp_path, text.encode(), groups, ["3", "0"])
    assert [line.split(",")[3] for line in upload.decode().split("\n")[1:5]] == [
        "5.5",
        "2.5",
        "5.5",
        "",
    ]
    assert [
        row[:4] for row in term(tmp_path, (groups, "30"), ([student("Cy Cole", "12")], "1"))
    ] == [
        ("Ann Ames", "5.5", "", "5.5"),
        ("Ben Boyd", "2.5", "", "2.5"),
        ("Cy Cole", "5.5", "3.5", "9"),
    ]


def term(folder, *sets):
    for number, (students, typed) in enumerate(sets, 1):
        marked(folder / f"set {number}", students, typed)
    folders = sorted(map(str, folder.glob("set *")))
    assert cli.main(["totals", *folders, "--out", str(folder / "term.csv")]) == 0
    columns = ("student", "set 1", "set 2", "total", "max_total", "status")
    return [tuple(row[column] for column in columns) for row in table(folder / "term.csv")]


def test_a_term_is_joined_although_moodle_numbers_each_assignment_afresh(tmp_path):
    def moodle(first, *people):
        return [
            student(name, str(n), typed_id=typed) for n, (name, typed) in enumerate(people, first)
        ]

    one = moodle(1, ("Alex Kim", "a"), ("Alex Kim", "b"), ("Bo", "c"), ("Cy", "d"))
    two = moodle(11, ("Alex Kim", "b"), ("Alex Kim", "a"), ("Bo", ""), ("Di", "e"))
    assert term(tmp_path, (one, "0123"), (two, ["1", "0", "2", ""])) == [
        ("Alex Kim", "2.5", "2.5", "5", "11", "another row has this name"),
        ("Alex Kim", "3.5", "3.5", "7", "11", "another row has this name"),
        ("Bo", "4.5", "4.5", "9", "11", "ok"),
        ("Cy", "5.5", "", "5.5", "11", "nothing handed in for set 2"),
        ("Di", "", "", "", "11", "nothing handed in for set 1; not complete in set 2"),
    ]


def test_namesakes_in_groups_are_joined_by_their_email(tmp_path):
    text = (
        "Identifier,Full name,Email,Group,Grade\n"
        "Participant 1,Alex Kim,a@example.edu,{},\nParticipant 2,Alex Kim,b@example.edu,{},\n"
    )
    alone, groups = (
        [student("Alex Kim", n) for n in "12"],
        [student("Red", "1"), student("Blue", "2")],
    )
    fill(tmp_path, text.format("", "").encode(), alone, "01")
    fill(tmp_path, text.format("Blue", "Red").encode(), groups, "23")
    assert [row[1:3] for row in term(tmp_path, (alone, "01"), (groups, "23"))] == [
        ("2.5", "5.5"),
        ("3.5", "4.5"),
    ]


def test_the_term_warns_of_groups_with_no_members_and_of_a_file_not_yet_chosen(tmp_path, capsys):
    bo = student("Bo", "1")
    bo.notes.append(Fault(Kind.UNDECIDED, {"count": 2, "names": ["other.ipynb"]}))
    rows = term(tmp_path, ([bo], "1"), ([student("Team Red", "1")], "2"))
    assert rows[0][:4] == ("Bo", "", "", "")
    said = capsys.readouterr().out
    assert "--count" in said
    assert "handed in by groups" in said


def test_a_unique_name_is_one_row_whatever_id_was_typed(tmp_path):
    one, two = ([student("Bo Li", "1", typed_id=typed)] for typed in ("s104", "s105"))
    assert term(tmp_path, (one, "1"), (two, "2")) == [
        ("Bo Li", "3.5", "4.5", "8", "11", "typed different IDs: s104, s105")
    ]


def test_a_moodle_number_means_nothing_in_another_set(tmp_path):
    one, two = [student("Ann", "1"), student("Bo", "2")], [student("Cy", "1"), student("Ann", "2")]
    rows = term(tmp_path, (one, "01"), (two, "23"))
    assert [row[:3] for row in rows] == [
        ("Ann", "2.5", "5.5"),
        ("Bo", "3.5", ""),
        ("Cy", "", "4.5"),
    ]


def test_a_name_that_two_students_share_joins_nobody(tmp_path):
    one = [student("Alex Kim", "1", typed_id="a"), student("Alex Kim", "2", typed_id="b")]
    two = [student("Alex Kim", "2")]
    assert [row[1:3] for row in term(tmp_path, (one, "01"), (two, "3"))] == [
        ("2.5", ""),
        ("3.5", ""),
        ("", "5.5"),
    ]


def test_a_lasting_id_outweighs_a_name(tmp_path):
    one = [student("kim", "1", platform="Canvas"), student("lee", "2", platform="Canvas")]
    two = [student("kim", "3", platform="Canvas"), student("park", "2", platform="Canvas")]
    rows = term(tmp_path, (one, "11"), (two, "22"))
    assert [row[:4] for row in rows] == [
        ("kim", "3.5", "", "3.5"),
        ("kim", "", "4.5", "4.5"),
        ("park", "3.5", "4.5", "8"),
    ]
    assert rows[2][-1] == "has the same platform ID as lee"


def test_a_row_of_sums_under_the_totals_is_no_student(tmp_path, capsys):
    path, out = tmp_path / "totals.csv", str(tmp_path / "term.csv")
    path.write_text("student;total;max_total\nAnn;7,5;20\nBo;9;20\nTotal;16,5;40\n")
    assert cli.main(["totals", str(tmp_path), "--out", out]) == 0
    found = [(row["total"], row["max_total"]) for row in table(tmp_path / "term.csv")]
    assert found == [("7.5", "20"), ("9", "20")]
    path.write_text("student;total;max_total\n")
    assert cli.main(["totals", str(tmp_path), "--out", out]) == 1
    assert "names no student" in capsys.readouterr().err


def test_the_term_warns_of_marks_that_were_typed_after_the_last_run(tmp_path, capsys):
    marked(tmp_path, [student("Bo", "1")], "1")
    (tmp_path / "marks.csv").write_text("student,part,mark\nBo,why,2\n")
    assert cli.main(["totals", str(tmp_path), "--out", str(tmp_path / "term.csv")]) == 0
    assert "lacks your latest marks" in capsys.readouterr().out
    assert cli.main(["totals", str(tmp_path / "store" / "runs")]) == 1
    assert "holds no grades" in capsys.readouterr().err
