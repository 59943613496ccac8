"""Which of a student's notebooks counts, and who they are in a later export."""

import io
import zipfile

import pytest

from support.quiz import student
from turbteach._grading.faults import Kind
from turbteach._grading.intake import exports, platforms
from turbteach._grading.marks import succession
from turbteach._grading.records import Result
from turbteach._grading.running import choosing

FOLDER = "Ann Ames_7_assignsubmission_file"


def result(answers):
    return Result(is_graded=True, fingerprints=dict(enumerate(answers)))


def counted(tmp_path, *files, wanted=()):
    """Each file is its name, its day and minute in October, and a letter for each answer."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, (day, minute), answers in files:
            member = zipfile.ZipInfo(f"{FOLDER}/{name}.ipynb", (2026, 10, day, 9, minute, 0))
            archive.writestr(member, answers)
    (tmp_path / "export.zip").write_bytes(data.getvalue())
    with exports.opened(tmp_path / "export.zip", []) as found:
        handins = platforms.handins(found, "01")
        attempts = [choosing.Candidate(h, result(h.file.read().decode())) for h in handins]
    chosen = choosing.named_files(wanted, handins)
    winner, why = choosing.choose(attempts, result("--"), chosen)
    return winner.handin.file.name.removeprefix(f"{FOLDER}/").removesuffix(".ipynb"), why


@pytest.mark.parametrize("ending", ["_resubmission", "_v2", "_final", " (1)"])
def test_the_dates_decide_and_a_name_does_not(tmp_path, ending):
    def with_dates(first, second):
        return counted(tmp_path, ("01", first, "ab"), (f"01{ending}", second, "ac"))

    assert with_dates((2, 0), (6, 0)) == (f"01{ending}", Kind.LATEST_ATTEMPT)
    assert with_dates((6, 0), (2, 0)) == ("01", Kind.LATEST_ATTEMPT)
    assert with_dates((6, 0), (6, 1))[1] is Kind.UNDECIDED


@pytest.mark.parametrize("spare", ["--", "a-", "ab"])
def test_a_spare_copy_or_a_blank_handout_is_no_rival(tmp_path, spare):
    found = counted(tmp_path, ("01", (2, 0), "ab"), ("01_new", (6, 0), spare))
    assert found == ("01", Kind.FULLEST_ATTEMPT)


def test_the_lecturers_choice_outweighs_the_dates_if_it_names_one_file(tmp_path):
    files = ("draft", (2, 0), "ab"), ("final", (6, 0), "ac")
    assert counted(tmp_path, *files, wanted=["draft"]) == ("draft", Kind.CHOSEN_ATTEMPT)
    for wanted, complaint in [(["Ann"], "fits 2 files"), (["draft", "final"], "two files of one")]:
        with pytest.raises(ValueError, match=complaint):
            counted(tmp_path, *files, wanted=wanted)


def test_a_moodle_number_that_is_now_somebody_elses_passes_on_no_marks():
    group, person = student("Team Red", "12"), student("Benjamin Boyd", "12")
    person.result.fingerprints["why"] = "other"
    assert [s.name for s in succession.carry_over([group], [person])] == ["Team Red"]
    assert not person.earlier_keys


def test_a_student_is_known_again_once_a_name_is_revealed_or_read_rightly():
    hidden, named = student("Participant", "12"), student("Ann Ames", "12")
    misread, read = student("शर्माअनु", "", platform=""), student("शर्माअनु", "103", platform="Canvas")
    misread.file = read.file
    assert not succession.carry_over([hidden, misread], [read, named])
    assert (named.earlier_keys, read.earlier_keys) == ([hidden.key], [misread.key])
