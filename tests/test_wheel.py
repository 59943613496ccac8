"""The package as pip installs it, away from the checkout."""

import os
import subprocess
import sys
import zipfile

import pytest

from support import ROOT


@pytest.mark.full
def test_a_wheel_gives_the_course_and_builds_the_site(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(tmp_path)]
    subprocess.run(build, cwd=ROOT, check=True)
    [wheel] = tmp_path.glob("*.whl")
    zipfile.ZipFile(wheel).extractall(installed := tmp_path / "installed")
    assert list(installed.glob("*.data/data/share/jupyter/labextensions/*/static/*.js"))

    def run(*arguments):
        places = {"PYTHONPATH": str(installed), "XDG_CACHE_HOME": str(tmp_path / "cache")}
        command = [sys.executable, *arguments]
        return subprocess.check_output(command, cwd=tmp_path, env=os.environ | places, text=True)

    assert str(installed) in run("-c", "import turbteach; print(turbteach.__file__)")
    assert "36 files copied" in run("-m", "turbteach", "init")
    assert "up to date" in run("-m", "turbteach", "update")
    run("-m", "turbteach", "site")
    pages = {page.stem for page in tmp_path.glob("site/docs/*.html")}
    assert pages == {guide.stem for guide in ROOT.glob("docs/*.md")}
    lesson = (tmp_path / "site/notebooks/00-start-here.html").read_text(encoding="utf-8")
    assert "Dittus–Boelter 18% low" in lesson
    assert str(tmp_path) not in lesson
