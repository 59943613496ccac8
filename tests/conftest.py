import os
from pathlib import Path

import lab_in_browser
import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")

ROOT = Path(__file__).resolve().parent.parent

# Containers often forbid bytecode beside the source. With none, each kernel starts seconds later.
if os.environ.pop("PYTHONDONTWRITEBYTECODE", None):
    os.environ["PYTHONPYCACHEPREFIX"] = str(ROOT / ".pytest_cache" / "bytecode")


@pytest.fixture(scope="module")
def browser():
    if lab_in_browser.find_chromium() is None:
        give_up = pytest.fail if os.environ.get("TURBTEACH_REQUIRE_BROWSER") else pytest.skip
        give_up("Chromium is not on PATH; install it, or set TURBTEACH_CHROMIUM")
    with lab_in_browser.chromium() as browser:
        yield browser


@pytest.fixture
def published_profiles():
    """Other people's data files, which the project may not redistribute."""
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the published profiles are not distributed with the project")
    return folder
