"""From Moodle's zip to its upload file, with the marks typed in a real browser."""

import contextlib
import subprocess
import sys

import psutil
import pytest
from playwright.sync_api import expect

from support import made_up_class
from support.lab_in_browser import PATIENCE
from support.quiz import table
from turbteach._commands import cli

expect.set_options(timeout=PATIENCE)


@contextlib.contextmanager
def marking(out):
    command = [sys.executable, "-m", "turbteach", "mark", str(out), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield psutil.Process(server.pid), server.stdout.readline().split()[-1]
        finally:
            server.terminate()


def at(page, student):
    """Wait for a student's answer, with the cursor in its mark."""
    expect(page.locator(".student option:checked")).to_contain_text(student)
    expect(page.locator(".mark-field input")).to_be_focused()


def keys(page, *strokes):
    for stroke in strokes:
        is_a_key = stroke in ("Tab", "Enter", "Backspace") or "+" in stroke
        (page.keyboard.press if is_a_key else page.keyboard.type)(stroke)


@pytest.mark.full
def test_a_class_goes_from_its_export_to_the_gradebook(browser, tmp_path):
    made_up_class.write(tmp_path)
    out = tmp_path / "grades"
    grade = ["grade", "01", str(tmp_path / "moodle.zip"), "--out", str(out)]
    assert cli.main(grade) == 0

    with marking(out) as (server, address):
        assert {c.laddr.ip for c in server.net_connections() if c.status == "LISTEN"} == {
            "127.0.0.1"
        }
        stranger = browser.new_page()
        stranger.goto(address.partition("?")[0])
        assert "/login" in stranger.url, "the page needs its token"
        assert not server.children(), "and starts no kernel without it"
        stranger.close()

        context, requests = browser.new_context(viewport={"width": 1280, "height": 720}), []
        context.on("request", lambda request: requests.append(request.url))
        page = context.new_page()
        page.goto(address)
        at(page, "Alex Kim (102)")
        expect(page.locator(".answer")).to_contain_text("<script>window.ran = 1</script>")
        expect(page.locator(".scheme")).to_contain_text("One point for each")
        assert page.locator(".answer img").evaluate("plot => plot.naturalWidth") > 500
        keys(page, "1.5", "Tab", "No range of Re.", "Enter")

        at(page, "Alex Kim (103)")
        keys(page, "12", "Enter")
        expect(page.locator(".status")).to_contain_text("from 0 to 3")
        at(page, "Alex Kim (103)")
        keys(page, "Backspace", "Alt+1")
        expect(page.locator(".comment-field input")).to_have_value("No range of Re.")
        assert page.evaluate("window.ran") is None
        page.close()  # with no Enter

        page = context.new_page()
        page.goto(address)
        at(page, "Zoë Müller")
        expect(page.locator(".answer mfrac")).to_be_visible()
        assert page.locator(".answer .prose img").evaluate("sketch => sketch.naturalWidth") == 240
        keys(page, "3", "Enter")
        expect(page.locator(".progress")).to_contain_text("All marked")

        page.locator(".part select").select_option("01-2b (automatic)")
        expect(page.locator(".answer")).to_contain_text("The test gave 2 of 2")
        keys(page, "Shift+Enter")
        at(page, "Bo Li")
        keys(page, "Shift+Enter")
        at(page, "Alex Kim (103)")
        keys(page, "1", "Enter")
        expect(page.locator(".status")).to_contain_text("Give your reason")
        at(page, "Alex Kim (103)")
        keys(page, "Tab", "Darcy's f, used rightly.")
        expect(page.locator(".status [data-seen*='rightly.']")).to_have_text("Saved.")

        page.get_by_label("Hide names").check()
        at(page, "Student")
        for name in ("Alex", "Müller", "103", "assignsubmission"):
            assert name not in page.locator(".desk").text_content()

        for process in (*server.children(), server):
            process.kill()
        keys(page, "2")
        expect(page.get_by_role("alert")).to_contain_text("not saved")
        context.close()
    assert all(url.startswith(("http://127.0.0.1:", "data:", "blob:")) for url in requests)

    assert cli.main([*grade, "--gradebook", str(tmp_path / "moodle.csv")]) == 0
    uploaded = {row["Identifier"][-3:]: row["Grade"] for row in table(out / "upload.csv")}
    assert uploaded == {"101": "20", "102": "16.5", "103": "17", "104": "", " 99": ""}
    [feedback] = out.glob("feedback/*_103_*")
    for comment in ("No range of Re.", "used rightly."):
        assert comment in feedback.read_text(encoding="utf-8")


@pytest.mark.parametrize("folder", ["absent", "."])
def test_a_folder_with_no_grades_is_refused(tmp_path, capsys, folder):
    assert cli.main(["mark", str(tmp_path / folder)]) == 1
    assert "holds no grades" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
