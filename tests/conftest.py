import os
import shutil

import pytest
from hypothesis import settings

from support import ROOT, selection
from turbteach._publishing import printing

settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")

collect_ignore_glob = ["release/version-*"]  # what a release stored is data, and is not run

# Containers often forbid bytecode beside the source. With none, each kernel starts seconds later.
if os.environ.pop("PYTHONDONTWRITEBYTECODE", None):
    os.environ["PYTHONPYCACHEPREFIX"] = str(ROOT / ".pytest_cache" / "bytecode")


def pytest_addoption(parser):
    parser.addoption("--lesson", help="test one lesson alone, such as 07 or primer-sympy")
    parser.addoption("--set", help="test one problem set alone, such as 07")


def pytest_configure(config):
    if chosen := selection.notebooks(config):
        config.option.markexpr = ""  # one notebook's slow checks are quick enough
        stored_runs = [path for path in sorted(chosen) if path.parent.name != "exercises"]
        config.args = [str(path) for path in (*stored_runs, ROOT / "tests")]


def pytest_collection_modifyitems(config, items):
    if chosen := selection.notebooks(config):
        items[:] = [item for item in items if selection.is_about(item, chosen)]


def give_up(why):
    """For a program that is missing. CI installs them all."""
    (pytest.fail if os.environ.get("TURBTEACH_REQUIRE_PROGRAMS") else pytest.skip)(why)


@pytest.fixture(scope="module")
def browser():
    if printing.find_chromium() is None:
        give_up("Chromium is not on PATH; install it, or set TURBTEACH_CHROMIUM")
    with printing.chromium() as browser:
        yield browser


@pytest.fixture
def firefox():
    from selenium import webdriver

    program = shutil.which("firefox-esr") or shutil.which("firefox")
    driver = shutil.which("geckodriver")
    if not program or not driver:
        give_up("Firefox and geckodriver are not both on PATH")
    options = webdriver.FirefoxOptions()
    options.binary_location = program
    options.add_argument("-headless")
    # Given the driver's path, Selenium downloads nothing.
    with webdriver.Firefox(options, webdriver.FirefoxService(driver)) as firefox:
        firefox.set_window_size(1400, 900)
        yield firefox


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    """Pictures that an earlier run drew are not under test."""
    folder = tmp_path_factory.mktemp("cache")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("platformdirs.user_cache_path", lambda _: folder)
        yield


@pytest.fixture(autouse=True)
def _unhurried(monkeypatch):
    """What the self-check finds must not depend on how busy the machine is."""
    monkeypatch.setattr("turbteach.homework._keys.REPLY_SECONDS", 300)


@pytest.fixture
def published_profiles():
    """Other people's data files, which the project may not redistribute."""
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the published profiles are not distributed with the project")
    return folder
