"""The package as pip installs it, in each of three ways, away from the checkout."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv

import pytest

from support import ROOT
from support.lessons import EXERCISES, MASTERS, NOTEBOOKS

pytestmark = pytest.mark.full

CHECK = """
from turbteach.homework import Sheet
from turbteach._notebooks import course
Sheet("01").check("1a", (200 * 0.09 / 4 / 977.8) ** 0.5)
print(*course.key_files().values(), sep="\\n")
"""


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The checkout as it stands, committed to a repository of its own."""
    folder = tmp_path_factory.mktemp("repository")
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    for name in subprocess.check_output(listing, cwd=ROOT, encoding="utf-8").split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(ROOT / name, folder / name)
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for step in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "All"]):
        subprocess.run(["git", *step], cwd=folder, check=True, capture_output=True)
    return folder


class Environment:
    """A new environment, which borrows the libraries of this one and needs no network."""

    def __init__(self, folder):
        self.folder, self.prefix = folder, folder / "environment"
        venv.create(self.prefix, symlinks=os.name == "posix")
        self.python = self.prefix / ("bin" if os.name == "posix" else "Scripts") / "python"
        packages = self.run("-c", "import sysconfig; print(sysconfig.get_path('purelib'))").strip()
        with open(os.path.join(packages, "libraries.pth"), "w", encoding="utf-8") as file:
            file.write(sysconfig.get_path("purelib"))

    def run(self, *arguments):
        settings = {"XDG_CACHE_HOME": str(self.folder / "cache"), "PYTHONUTF8": "1"}
        command = [self.python, *arguments]
        return subprocess.check_output(
            command, cwd=self.folder, env=os.environ | settings, encoding="utf-8"
        )

    def install(self, *what):
        offline = ["--no-index", "--no-deps", "--no-build-isolation", "--ignore-installed"]
        self.run("-m", "pip", "install", *offline, *what)


def wheel_of(repository, folder):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(folder)]
    subprocess.run(build, cwd=repository, check=True)
    [wheel] = folder.glob("*.whl")
    return wheel


@pytest.mark.parametrize("way", ["wheel", "git", "editable"])
def test_every_kind_of_install_gives_the_course_and_finds_the_keys(repository, tmp_path, way):
    environment = Environment(tmp_path)
    if way == "wheel":
        environment.install(wheel_of(repository, tmp_path))
    elif way == "git":
        environment.install(f"git+{repository.as_uri()}")
    else:
        environment.install("--editable", repository)

    _, verdict, *key_files = environment.run("-c", CHECK).splitlines()
    assert verdict == "✓ 1a: correct"
    assert len(key_files) == len(MASTERS)
    home = repository if way == "editable" else environment.prefix
    assert all(file.startswith(str(home)) for file in key_files)

    environment.run("-m", "turbteach", "init", "--with-solutions")
    copy = tmp_path / "turbteach-course"
    copied = {path.relative_to(copy) for path in copy.rglob("[!.]*") if path.is_file()}
    films = list(ROOT.glob("notebooks/films/*"))
    assert copied == {path.relative_to(ROOT) for path in NOTEBOOKS + EXERCISES + MASTERS + films}
    assert "up to date" in environment.run("-m", "turbteach", "update")
    assert list(environment.prefix.glob("share/jupyter/labextensions/*/static/*.js"))


def test_a_wheel_builds_the_site(repository, tmp_path):
    environment = Environment(tmp_path)
    environment.install(wheel_of(repository, tmp_path))
    environment.run("-m", "turbteach", "site", "--with-solutions")
    pages = {page.stem for page in tmp_path.glob("site/docs/*.html")}
    assert pages == {guide.stem for guide in ROOT.glob("docs/*.md")}
    assert not list(tmp_path.glob("site/**/set_01*"))
    lesson = (tmp_path / "site/notebooks/00-start-here.html").read_text(encoding="utf-8")
    assert "Dittus–Boelter 18% low" in lesson
    assert str(tmp_path) not in lesson
