"""``turbteach update``, on copies made by this release and by the first."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import nbformat
import pytest
from hypothesis import given
from hypothesis import strategies as st
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from support import ROOT
from support.releases import RELEASES, checked_out
from turbteach._commands import cli, copying, versions
from turbteach._notebooks import course

LESSON = "notebooks/00-start-here.ipynb"


def contents(folder):
    files = [*folder.rglob("*.ipynb"), *folder.glob("notebooks/films/[!.]*")]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def text_of(path):
    return [cell.source for cell in nbformat.read(path, 4).cells]


def change(path, how):
    notebook = nbformat.read(path, 4)
    how(notebook)
    nbformat.write(notebook, path)


def run_and_save(notebook):
    for cell in notebook.cells:
        cell.metadata.update(trusted=True, scrolled=True)
        cell.metadata.pop("jupyter", None)  # unfolded, to read the code
        if cell.cell_type == "code":
            cell.update(execution_count=99, outputs=[new_output("stream", text="mine")])
    notebook.metadata.kernelspec.display_name = "My Python"
    notebook.cells.append(new_code_cell(""))


def jot(notebook):
    notebook.cells.append(new_markdown_cell("My note"))


@pytest.fixture
def released_copy(tmp_path):
    commit = RELEASES["version-1"]
    if subprocess.run(["git", "cat-file", "-e", commit], cwd=ROOT, capture_output=True).returncode:
        pytest.skip("this checkout lacks the released commit")
    with checked_out(commit, "notebooks", "exercises") as folder:
        return shutil.copytree(folder, tmp_path / "mon cours")


def test_a_copy_from_the_first_release_is_brought_up_to_date(released_copy, capsys):
    answered = "exercises/03-energy-balance.ipynb"
    change(released_copy / LESSON, run_and_save)
    change(released_copy / answered, jot)
    before = contents(released_copy)
    behind = [name for name in before if text_of(released_copy / name) != text_of(ROOT / name)]
    assert {LESSON, answered} <= set(behind)

    assert cli.main(["init", str(released_copy)]) == 0
    _, notice = capsys.readouterr().out.splitlines()
    assert f"{len(behind)} of your notebooks" in notice
    assert notice.endswith(f"turbteach update '{released_copy}'")
    assert before.items() <= contents(released_copy).items()

    assert cli.main(["update", str(released_copy)]) == 0
    assert f"{len(behind) - 1} replaced, 0 added, 1 put beside yours" in capsys.readouterr().out
    expected = {
        f.as_posix(): (ROOT / f).read_bytes() for f in copying.files(["notebooks", "exercises"])
    }
    expected[answered.replace(".ipynb", "-new.ipynb")] = expected[answered]
    assert contents(released_copy) == expected | {answered: before[answered]}

    assert cli.main(["update", str(released_copy)]) == cli.main(["init", str(released_copy)]) == 0
    assert "up to date" in (said := capsys.readouterr().out)
    assert "waiting" not in said


@pytest.fixture
def publish(tmp_path, monkeypatch):
    """A course of one lesson, whose text the test can revise, and a copy in ``turbteach-course``."""

    def publish(text):
        cell = new_markdown_cell(f"{text}\nmore", metadata={"slideshow": {"slide_type": "slide"}})
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python"}}
        notebook = new_notebook(cells=[cell, new_code_cell("Ψ = 1")], metadata=kernel)
        nbformat.write(notebook, home / LESSON)

    home = tmp_path.resolve() / "home"
    (home / "notebooks").mkdir(parents=True)
    monkeypatch.setattr(course, "HOME", home)
    monkeypatch.chdir(tmp_path)
    publish("first")
    assert cli.main(["init"]) == 0
    return publish


MINE = Path("turbteach-course", LESSON)


def first_lines():
    return {
        path.stem.removeprefix(MINE.stem): nbformat.read(path, 4).cells[0].source.split()[0]
        for path in MINE.parent.glob("*.ipynb")
    }


def as_text(how):
    return lambda: MINE.write_bytes(how(MINE.read_text(encoding="utf-8")))


def in_cells(how):
    return lambda: change(MINE, how)


@pytest.mark.parametrize(
    "save",
    [
        in_cells(run_and_save),
        in_cells(lambda notebook: [cell.metadata.clear() for cell in notebook.cells]),
        as_text(lambda text: text.replace("\n", "\r\n").replace("\\n", "\\r\\n").encode()),
        as_text(lambda text: text.encode("utf-8-sig")),
        as_text(lambda text: json.dumps(json.loads(text)).encode("utf-16")),
    ],
)
def test_running_and_saving_are_not_edits(publish, save):
    save()
    publish("second")
    assert cli.main(["update"]) == 0
    assert first_lines() == {"": "second"}


@pytest.mark.parametrize(
    "edit",
    [
        in_cells(jot),
        in_cells(lambda notebook: notebook.cells.pop()),
        in_cells(lambda notebook: notebook.cells.reverse()),
        in_cells(lambda notebook: notebook.cells[1].update(source="Ψ = 2")),
        in_cells(lambda notebook: notebook.cells[0].metadata.slideshow.update(slide_type="skip")),
        as_text(lambda text: text.encode()[:100]),
        as_text(lambda text: b"[]"),
        as_text(lambda text: b""),
    ],
)
def test_an_edited_notebook_is_never_touched(publish, edit):
    edit()
    mine = MINE.read_bytes()
    assert cli.main(["update"]) == 0
    assert list(MINE.parent.glob("*.ipynb")) == [MINE], "there is nothing newer yet"
    publish("second")
    assert cli.main(["update"]) == 0
    assert MINE.read_bytes() == mine
    assert b"second" in MINE.with_stem(f"{MINE.stem}-new").read_bytes()


def test_the_advice_leaves_one_complete_file_and_can_be_followed(publish, capsys):
    mine = Path("turbteach-course", LESSON)
    change(mine, jot)
    publish("second")
    assert cli.main(["update"]) == 0
    said = capsys.readouterr().out
    assert "one version only" in said
    assert "give its old name to the new one" in said
    mine.rename(mine.with_stem(f"{mine.stem}-mine"))
    mine.with_stem(f"{mine.stem}-new").rename(mine)
    publish("third")
    assert cli.main(["update"]) == 0
    assert first_lines() == {"": "third", "-mine": "first"}


def test_the_version_beside_is_kept_up_to_date_until_it_is_edited_too(publish):
    change(MINE, jot)
    for text in ("second", "third"):
        publish(text)
        assert cli.main(["update"]) == 0
        assert first_lines() == {"": "first", "-new": text}
    change(MINE.with_stem(f"{MINE.stem}-new"), jot)
    publish("fourth")
    assert cli.main(["update"]) == 0
    assert first_lines() == {"": "first", "-new": "third", "-new-2": "fourth"}


def test_an_old_version_saved_over_the_new_is_updated_again(publish):
    left_open = MINE.read_bytes()
    publish("second")
    assert cli.main(["update"]) == 0
    MINE.write_bytes(left_open)
    assert cli.main(["update"]) == 0
    assert first_lines() == {"": "second"}


@pytest.mark.parametrize("damage", [b"", b"[1]", b'{"00-start-here.ipynb": 1}', b"\xff"])
def test_a_damaged_record_loses_nothing(publish, damage):
    MINE.with_name(versions.RECORD).write_bytes(damage)
    publish("second")
    assert cli.main(["update"]) == 0
    assert first_lines() == {"": "first", "-new": "second"}


def test_a_linked_notebook_is_not_written_through(publish, tmp_path):
    MINE.rename(tmp_path / "shared.ipynb")
    MINE.symlink_to(tmp_path / "shared.ipynb")
    publish("second")
    assert cli.main(["update"]) == 0
    assert first_lines() == {"": "first", "-new": "second"}


def test_a_failed_write_is_named_and_the_update_still_waits(publish, monkeypatch, capsys):
    def disk_full(*_):
        raise OSError("No space left on device")

    publish("second")
    with monkeypatch.context() as patch:
        patch.setattr("os.fsync", disk_full)
        assert cli.main(["update"]) == 1
    assert re.search(f"{LESSON} was not updated: .*No space", capsys.readouterr().err)
    assert first_lines() == {"": "first"}
    assert cli.main(["update"]) == 0
    assert first_lines() == {"": "second"}


@pytest.mark.parametrize("inside", ["turbteach-course", "turbteach-course/notebooks"])
def test_the_copy_is_found_from_inside_it(publish, monkeypatch, inside):
    publish("second")
    with monkeypatch.context() as patch:
        patch.chdir(inside)
        assert cli.main(["update"]) == 0
    assert first_lines() == {"": "second"}


@pytest.mark.parametrize("folder", ["missing", "home", "."])
def test_a_folder_that_is_no_copy_is_refused(publish, tmp_path, capsys, folder):
    before = set(tmp_path.rglob("*"))
    assert cli.main(["update", folder]) == 1
    assert "no copy of the course" in capsys.readouterr().err
    assert set(tmp_path.rglob("*")) == before


@given(st.lists(st.text("ab #", min_size=1).map(lambda s: f"x{s}x"), min_size=1), st.data())
def test_any_typed_character_changes_the_fingerprint(sources, data):
    def of(sources):
        cells = [{"cell_type": "code", "source": source} for source in sources]
        return versions.fingerprint(json.dumps({"cells": cells}).encode())

    index = data.draw(st.integers(0, len(sources) - 1))
    at = data.draw(st.integers(1, len(sources[index]) - 1))
    typed = sources[index][:at] + data.draw(st.sampled_from("a \n")) + sources[index][at:]
    assert of([*sources[:index], typed, *sources[index + 1 :]]) != of(sources)
