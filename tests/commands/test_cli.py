import errno
import os
import subprocess
import sys
import tomllib

import pytest

from support import ROOT
from support.quiz import master, written
from turbteach._commands import cli


def test_init_copies_the_course_and_never_overwrites(tmp_path, capsys):
    folder = tmp_path / "mes cours d'été" / "turbulence"
    assert cli.main(["init", str(folder)]) == 0
    originals = sorted((ROOT / "notebooks").glob("*.ipynb"))
    for original in originals:
        assert (folder / "notebooks" / original.name).read_bytes() == original.read_bytes()

    assert {path.name for path in folder.iterdir()} == {"notebooks", "exercises"}

    mine, lost = (folder / "notebooks" / original.name for original in originals[:2])
    mine.write_text("my work", encoding="utf-8")
    lost.unlink()
    kept = set(folder.rglob("[!.]*.*"))
    capsys.readouterr()
    assert cli.main(["init", str(folder), "--with-solutions"]) == 0
    assert (folder / "solutions" / lost.name).exists()
    assert mine.read_text(encoding="utf-8") == "my work"
    assert lost.exists()
    assert not list(folder.rglob("keys")), "the keys are the checker's, and never a student's"
    [report] = capsys.readouterr().out.splitlines()
    copied = set(folder.rglob("[!.]*.*")) - kept
    assert f"{len(copied)} files copied, {len(kept)} kept" in report


def test_the_version_is_the_projects(capsys):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    with pytest.raises(SystemExit) as stop:
        cli.main(["--version"])
    assert not stop.value.code
    assert capsys.readouterr().out == f"turbteach {project['version']}\n"


def disk_full(_):
    raise OSError(errno.ENOSPC, "No space left on device")


def test_a_failed_copy_leaves_no_half_file(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(os, "fsync", disk_full)
    assert cli.main(["init", str(tmp_path)]) == 1
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]
    assert capsys.readouterr().err.endswith(".ipynb: No space left on device\n")


def test_an_init_that_was_killed_is_finished_by_the_next(tmp_path):
    dies = "import os, sys; os.fsync = lambda _: os._exit(9); from turbteach._commands import cli"
    command = [sys.executable, "-c", f"{dies}; cli.main(sys.argv[1:])", "init", str(tmp_path)]
    assert subprocess.run(command).returncode == 9
    assert not list(tmp_path.rglob("[!.]*.ipynb"))
    lesson = "notebooks/02-blending.ipynb"  # as an earlier release could leave it
    (tmp_path / lesson).write_bytes((ROOT / lesson).read_bytes()[:5000])
    assert cli.main(["init", str(tmp_path)]) == 0
    for path in ROOT.glob("notebooks/*.ipynb"):
        assert (tmp_path / "notebooks" / path.name).read_bytes() == path.read_bytes()


def test_a_release_onto_a_full_disk_can_be_tried_again(tmp_path, monkeypatch):
    path = master(tmp_path / "quiz.ipynb", written())
    command = ["release", str(path), "--out", str(tmp_path / "out")]
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", disk_full)
        assert cli.main(command) == 1
    assert not list((tmp_path / "out").iterdir())
    assert cli.main(command) == 0
    whole = (handout := tmp_path / "out" / path.name).read_bytes()
    handout.write_bytes(whole[:100])
    assert cli.main(command) == 0
    assert handout.read_bytes() == whole


@pytest.mark.parametrize("inside", ["", "course"])
def test_a_file_in_the_way_gets_one_line(tmp_path, capsys, inside):
    (tmp_path / "file").touch()
    assert cli.main(["init", str(tmp_path / "file" / inside)]) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert str(tmp_path / "file") in line


@pytest.mark.parametrize("argv", [[], ["lesson"], ["init", "--force"]])
def test_bad_usage_gets_one_line(argv, capsys):
    with pytest.raises(SystemExit) as stop:
        cli.main(argv)
    assert stop.value.code == 2
    assert len(capsys.readouterr().err.splitlines()) == 1


def test_lab_hands_its_options_to_jupyter_and_adds_none_that_weaken_it(tmp_path, monkeypatch):
    started = []
    monkeypatch.setattr(os, "execve", lambda _, command, env: None)
    monkeypatch.setattr("signal.signal", lambda *_: None)
    monkeypatch.setattr("subprocess.call", lambda command, env: started.append(command) or 0)
    monkeypatch.chdir(tmp_path)
    assert cli.main(["lab", "--", "--port", "9000"]) == 0
    assert started[0][3:] == [
        "jupyterlab",
        "--LabApp.default_url=/lab/tree/notebooks/00-start-here.ipynb",
        f"--ServerApp.root_dir={tmp_path.resolve() / 'turbteach-course'}",
        "--ServerApp.kernel_websocket_connection_class=turbteach._commands.kernel_connection.Prompt",
        "--port",
        "9000",
    ]
    assert (tmp_path / "turbteach-course" / "notebooks/00-start-here.ipynb").exists()
