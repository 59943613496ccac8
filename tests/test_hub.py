"""The shipped JupyterHub configuration, on a real hub."""

import shutil

import pytest
from conftest import give_up
from playwright.sync_api import expect

from support.hub_on_loopback import LESSON, PATIENCE, Student, running_hub, wait_until
from support.lab_in_browser import command, wait_for_the_kernel


@pytest.fixture(autouse=True)
def _proxy():
    if not shutil.which("configurable-http-proxy"):
        give_up("configurable-http-proxy is not on PATH; install it with npm")


@pytest.mark.full
def test_two_students_each_get_the_course_and_only_their_own_server(browser, tmp_path):
    with running_hub(tmp_path, ["ana", "Bo"]) as hub:
        assert Student(hub, "cy").log_in().status_code == 403, (
            "the right password, but not in the class"
        )
        bo = Student(hub, "bo")
        bo.arrive()
        assert "Explorer: Distance from the model" in str(bo.run_the_lesson())

        page = browser.new_page()
        page.set_default_timeout(1000 * PATIENCE)
        page.goto(hub.url)
        page.get_by_label("Username").fill("ana")
        page.get_by_label("Password").fill(hub.password)
        page.get_by_label("Password").press("Enter")
        page.wait_for_url("**/user/ana/lab/**")
        wait_for_the_kernel(page)
        expect(page.locator("h1")).to_contain_text("Start here")
        command(page, "notebook:run-all-cells")
        page.locator(".noUi-handle").last.press("Home")
        expect(page.get_by_role("status").filter(has_text="Pr = 0.5")).to_be_visible(timeout=60_000)

        for name in ("ana", "bo"):
            copy = hub.homes / name / "turbteach-course"
            assert {folder.name for folder in copy.iterdir()} == {"notebooks", "exercises"}
        for place in ("lab", f"api/contents/{LESSON}", f"files/{LESSON}"):
            assert bo.get(f"{bo.server}/{place}").status_code == 200
            assert bo.get(f"{hub.url}/user/ana/{place}").status_code in (403, 404)
        assert page.goto(f"{bo.server}/lab").status in (403, 404)
        page.close()


@pytest.mark.full
def test_an_idle_kernel_is_stopped_and_then_its_server(tmp_path):
    with running_hub(tmp_path, ["ana"], idle="12, 60") as hub:
        ana = Student(hub, "ana")
        ana.arrive()
        ana.run_the_lesson()
        kernels = f"{ana.server}/api/kernels?no_track_activity=1"
        assert ana.get(kernels).json()
        wait_until(lambda: ana.get(kernels).json() == [], "the kernel to be culled")
        log = tmp_path / "hub.log"
        wait_until(lambda: "User ana server took" in log.read_text("utf-8"), "the server to stop")
