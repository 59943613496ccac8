"""Whose each file is, in every platform's export, and what a zip may not do."""

import io
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import made_up_class
from support.made_up_class import NAME, zipped
from turbteach._grading.intake import exports, platforms
from turbteach._grading.intake.exports import File
from turbteach._grading.intake.submissions import Unusable

BOOK = f"{NAME}.ipynb"
DATE = "2026-10-02-17-30-00"


def handins(contents):
    contents = contents if isinstance(contents, dict) else dict.fromkeys(contents, b"")
    files = [File(name, lambda data=data: data) for name, data in contents.items()]
    return platforms.handins(files, NAME)


def listed(export):
    with exports.opened(export, []) as files:
        return {file.name: file.read() for file in files}


@pytest.fixture(scope="module")
def group():
    return made_up_class.students()


@pytest.mark.parametrize("platform", made_up_class.PLATFORMS)
def test_a_zip_and_its_folder_hold_the_same_students(tmp_path, group, platform):
    (tmp_path / "export.zip").write_bytes(zipped(made_up_class.files(platform, group)))
    zipfile.ZipFile(tmp_path / "export.zip").extractall(tmp_path / "unpacked" / "export")
    for export in ("export.zip", "unpacked", "unpacked/export"):
        found = handins(listed(tmp_path / export))
        latest = {h.key: h for h in sorted(found, key=lambda handin: handin.order)}.values()
        assert {h.platform_id: h.file.read() for h in latest} == {
            str(student.number): student.attempts[-1] for student in group
        }
        assert len(found) == (5 if platform in ("canvas", "blackboard") else 4), "litter was read"
        assert {h.platform.lower() for h in found} == {platform}
        assert {h.platform_id for h in found if h.is_late} == (
            {"103"} if platform == "canvas" else set()
        )
        assert ("müllerzoë" if platform == "canvas" else "Zoë Müller") in {h.name for h in found}


@pytest.mark.parametrize(
    ("file", "name", "number", "is_late"),
    [
        (f"Ann Lee_12_assignsubmission_file_/{BOOK}", "Ann Lee", "12", False),
        (f"Ann Lee_12_assignsubmission_file_{BOOK}", "Ann Lee", "12", False),
        (f"Ann Lee_12_assignsubmission_file/lee_7_8_x.zip/a/{BOOK}", "Ann Lee", "12", False),
        ("Participant_12_assignsubmission_onlinetext/onlinetext.html", "Participant", "12", False),
        (f"surnamename_LATE_12345_678_{NAME}-2.ipynb", "surnamename", "12345", True),
        ("lee_ann_12_345_set_1_2_.ipynb", "lee_ann", "12", False),
        ("leeann_12_345_01_flow.ipynb", "leeann", "12", False),
        ("leeann_12_text.html", "leeann", "12", False),
        (f"LATE_anon_Ab3dE_345_{BOOK}", "anon_Ab3dE", "anon_Ab3dE", True),
        (f"Set 1_00123_attempt_{DATE}_my_7_8_set.ipynb", "00123", "00123", False),
        (f"hw_1_20_ann_poging_{DATE}_{BOOK}", "ann", "ann", False),
        (f"Surname Name_12345_late_{NAME} (1).ipynb", "Surname Name", "12345", True),
        (f"Zoë_{BOOK}", "Zoë", "", False),
        (f"Ann Lee/{BOOK}", "Ann Lee", "", False),
        (BOOK, NAME, "", False),
    ],
)
def test_a_name_and_an_id_come_from_the_files_path(file, name, number, is_late):
    [found] = handins([file])
    assert (found.name, found.platform_id, found.is_late) == (name, number, is_late)


@pytest.mark.parametrize(
    ("files", "names"),
    [
        (["hw_1_ann.ipynb", "hw_1_bob.ipynb"], ["hw", "hw"]),
        (["ann_2026_10_x.ipynb", "bob_2026_10_x.ipynb"], ["ann", "bob"]),
        ([f"Ann_{BOOK}", f"Ann_{NAME} (1).ipynb", f"Ann_{NAME}.pdf"], ["Ann", "Ann"]),
        (["Ann/a.ipynb", "Ann/a.pdf", f"Bob/work/{BOOK}", "Bob/02.ipynb"], ["Ann", "Bob"]),
        (["monday/Ann.ipynb", "monday/Bob.ipynb", f"late/Cy_{BOOK}"], ["Ann", "Bob", "Cy"]),
        ([f"Ann.zip/{BOOK}", "Bob.ipynb"], ["Ann", "Bob"]),
    ],
)
def test_files_that_were_named_by_hand_never_merge_two_students(files, names):
    assert sorted({handin.key: handin.name for handin in handins(files)}.values()) == names


def test_blackboards_receipts_settle_where_a_username_begins():
    found = handins(
        {
            f"Set_1_ann_lee_attempt_{DATE}.txt": "Name: Ann (A.) Lee (ann_lee)\r\n".encode(
                "utf-16"
            ),
            f"Set_1_ann_lee_attempt_{DATE}_{BOOK}": b"",
            f"Set_1_ann_kim_attempt_{DATE}_notes.txt": b"",
            f"Set_1_bo_attempt_{DATE}.txt": b"Name: Bo Li (bo)\nSubmission Field:\nSee my email.",
        }
    )
    assert [(h.name, h.platform_id) for h in found] == [
        ("ann_kim", "ann_kim"),
        ("Ann (A.) Lee", "ann_lee"),
        ("Bo Li", "bo"),
    ]


def test_each_member_of_a_gradescope_group_has_the_file():
    records = (
        b"submission_5:\n  :submitters:\n  - :name: Ann\n    :sid: 00123\n"
        b"  - :name: Bo\n    :sid:\n    :email: bo@example.edu\n"
        b"  :created_at: !ruby/object:ActiveSupport::TimeWithZone\n    utc: 2026-10-02\n"
    )
    files = {f"submission_5/{BOOK}": b"", "submission_5/metadata.yml": b""}
    found = handins({**files, "submission_metadata.yml": records})
    assert [(h.name, h.platform_id) for h in found] == [("Ann", "00123"), ("Bo", "bo@example.edu")]
    with pytest.raises(ValueError, match=r"submission_metadata\.yml is damaged"):
        handins({**files, "submission_metadata.yml": b"[what"})


@given(st.lists(st.text(min_size=1).filter(lambda name: "/" not in name), min_size=1, max_size=4))
def test_any_names_keep_their_moodle_ids_apart(names):
    names = [exports.readable(name).replace("\n", "") for name in names]
    found = handins([f"{name}_{n}_assignsubmission_file/{BOOK}" for n, name in enumerate(names)])
    assert sorted(int(handin.platform_id) for handin in found) == list(range(len(names)))


def test_a_zip_cannot_name_a_place_outside_itself(tmp_path):
    names = ["../../a.ipynb", "/etc/b.ipynb", "C:\\x\\..\\c.ipynb", "a.ipynb"]
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "export.zip").write_bytes(zipped(dict.fromkeys(names, b"{}")))
    found = listed(tmp_path / "in")
    assert list(found) == ["a (2).ipynb", "a.ipynb", "etc/b.ipynb", "x/c.ipynb"]
    assert [path.name for path in tmp_path.rglob("*")] == ["in", "export.zip"]


def declaring(size):
    """A small zip that says that its file is this large, so that reading it would fail."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr(BOOK, b"{}")
        archive.infolist()[0].file_size = size
    return data.getvalue()


@pytest.mark.parametrize(
    ("data", "complaint"),
    [
        (declaring(exports.ZIP_LIMIT + 1), "2 GB unpacked"),
        (zipped({BOOK: b"{}"})[:-30], "not a folder or a whole zip"),
        (zipped({".DS_Store": b""}), "no submissions"),
    ],
    ids=["large", "cut short", "empty"],
)
def test_a_bad_export_is_refused_unread(tmp_path, data, complaint):
    (tmp_path / "export.zip").write_bytes(data)
    with pytest.raises(ValueError, match=complaint):
        listed(tmp_path / "export.zip")


def test_one_students_bad_zip_costs_nobody_else(tmp_path):
    inner = {
        "good.zip": zipped({f"work/{BOOK}": b"mine", "__MACOSX/._x.ipynb": b"", "a.pdf": b""}),
        "huge.zip": declaring(exports.ZIP_LIMIT + 1),
        "large.zip": declaring(exports.FILE_LIMIT + 1),
        "none.zip": zipped({"a.pdf": b""}),
        "torn.zip": b"PK",
    }
    (tmp_path / "export.zip").write_bytes(zipped(inner))
    with exports.opened(tmp_path / "export.zip", []) as (good, *bad):
        assert (good.name, good.read()) == (f"good.zip/work/{BOOK}", b"mine")
        for file, reason in zip(bad, ["2 GB", "50 MB", "no notebooks", "damaged"], strict=True):
            with pytest.raises(Unusable, match=reason):
                file.read()


def test_a_name_that_macos_zipped_keeps_its_accents(tmp_path):
    decomposed = "Zoe\u0308.ipynb".encode()
    stand_in = "x" * len(decomposed)
    data = zipped({stand_in: b""}).replace(stand_in.encode(), decomposed)
    (tmp_path / "export.zip").write_bytes(data)
    assert list(listed(tmp_path / "export.zip")) == ["Zoë.ipynb"]
