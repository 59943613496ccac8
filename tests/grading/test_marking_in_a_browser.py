"""The marking page in a real browser: what is typed is what is saved, whatever else happens."""

import contextlib
import os
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path
from urllib.parse import unquote, urlsplit

import psutil
import pytest
from playwright.sync_api import expect

from support import made_up_class
from support.lab_in_browser import PATIENCE
from support.quiz import classroom, student, table
from turbteach._commands import cli
from turbteach._grading import store

expect.set_options(timeout=PATIENCE)
LONG = "The range of Re is missing, and so is the size of the error at either end!!"


@contextlib.contextmanager
def marking(out, *options, **environment):
    command = [sys.executable, "-m", "turbteach", "mark", str(out), *(options or ["--no-browser"])]
    environment = {**os.environ, "JUPYTER_RUNTIME_DIR": str(out.parent / "runtime"), **environment}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as server:
        try:
            line = next(line for line in server.stdout if line.startswith("Mark at"))
            yield psutil.Process(server.pid), line.split()[-1]
        finally:
            server.kill()


@pytest.fixture
def out(tmp_path):
    names = ["Ann", "Bo", "Cy", "Di", "Ed", "Flo"]
    classroom(tmp_path / "grades", *(student(name, str(n)) for n, name in enumerate(names, 1)))
    return tmp_path / "grades"


@pytest.fixture
def tab(browser):
    """A function that opens an address in a new tab. No script may raise an error."""
    context, errors = browser.new_context(viewport={"width": 1280, "height": 720}), []

    def opened(address):
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(address)
        expect(page.locator("#mark")).to_be_focused()
        return page

    yield opened
    context.close()
    assert not errors


def at(page, name):
    expect(page.locator("#student option:checked")).to_contain_text(name)


def keys(page, *strokes):
    for stroke in strokes:
        is_a_key = stroke in ("Tab", "Enter", "Backspace") or "+" in stroke
        (page.keyboard.press if is_a_key else page.keyboard.type)(stroke)


def says(page, words, where="#status"):
    expect(page.locator(where)).to_contain_text(words)


def saved(out):
    rows = (row for row in table(out / "marks.csv") if row["mark"] or row["comment"])
    return {row["student"]: (row["mark"], row["comment"]) for row in rows}


def comes_to_hold(out, expected):
    deadline = time.monotonic() + PATIENCE / 1000
    while saved(out) != expected and time.monotonic() < deadline:
        time.sleep(0.1)
    assert saved(out) == expected


@pytest.mark.full
def test_a_class_goes_from_its_export_to_the_gradebook(browser, tab, tmp_path):
    made_up_class.write(tmp_path)
    out = tmp_path / "grades"
    grade = ["grade", "01", str(tmp_path / "moodle.zip"), "--out", str(out)]
    assert cli.main(grade) == 0

    with marking(out) as (server, address):
        listening = {c.laddr.ip for c in server.net_connections() if c.status == "LISTEN"}
        assert listening == {"127.0.0.1"}
        with contextlib.closing(browser.new_page()) as stranger:
            for path in ("", "state", "state?token=guess"):
                assert stranger.goto(address.partition("?")[0] + path).status == 403

        page, requests = tab(address), []
        page.on("request", lambda request: requests.append(request.url))
        at(page, "Alex Kim (102)")
        says(page, "<script>window.ran = 1</script>", "#answer")
        says(page, "One point for each", "#scheme")
        assert page.locator("#answer img").evaluate("plot => plot.naturalWidth") > 500
        keys(page, "1.5", "Tab", "No range of Re.", "Enter")

        at(page, "Alex Kim (103)")
        keys(page, "12", "Enter")
        says(page, "from 0 to 3")
        at(page, "Alex Kim (103)")
        keys(page, "1", "Alt+1")
        expect(page.locator("#comment")).to_have_value("No range of Re.")
        assert page.evaluate("window.ran") is None
        page.close()  # with no Enter

        page = tab(address)
        page.locator("#student").select_option(index=2)
        at(page, "Bo Li")
        keys(page, "Alt+0", "Enter")
        at(page, "Zoë Müller")
        expect(page.locator("#answer mfrac")).to_be_visible()
        assert page.locator("#answer .prose img").evaluate("sketch => sketch.naturalWidth") == 240
        keys(page, "3", "Enter")
        says(page, "All marked. Run", "#progress")

        page.locator("#part").select_option("01-2b (automatic)")
        says(page, "The test gave 2 of 2", "#answer")
        keys(page, "Shift+Enter", "Shift+Enter")
        at(page, "Alex Kim (103)")
        keys(page, "1", "Enter")
        says(page, "Give your reason")
        keys(page, "Darcy's f, used rightly.")
        says(page, "All marked. Run", "#progress")

        page.get_by_label("Hide names").check()
        at(page, "Student")
        says(page, "The test gave", "#answer")
        for name in ("Alex", "Müller", "103", "assignsubmission"):
            assert name not in page.locator("body").text_content()
        assert not server.children()
    assert all(url.startswith(("http://127.0.0.1:", "data:")) for url in requests)

    assert cli.main([*grade, "--gradebook", str(tmp_path / "moodle.csv")]) == 0
    uploaded = {row["Identifier"][-3:]: row["Grade"] for row in table(out / "upload.csv")}
    assert uploaded == {"101": "20", "102": "16.5", "103": "17", "104": "0", " 99": ""}
    [feedback] = out.glob("feedback/*_103_*")
    for words in ("No range of Re.", "used rightly.", "Plot the error of Blasius"):
        assert words in feedback.read_text(encoding="utf-8")


@pytest.mark.full
@pytest.mark.parametrize("second", ["1", "12"])
def test_a_second_tab_replaces_no_mark_that_it_has_not_shown(out, tab, second):
    with marking(out) as (_, address):
        one, other = tab(address), tab(address)
        keys(one, "3", "Tab", "Good.")
        comes_to_hold(out, {"Ann": ("3", "Good.")})
        keys(other, second)
        says(other, "saved elsewhere with a mark of 3, with the comment “Good.”", "#notices")
        says(other, "Not saved")
        expect(other.locator("#mark")).to_have_value(second)
        assert saved(out) == {"Ann": ("3", "Good.")}

        other.locator("#mark").fill("2")
        says(other, "first choose")
        keys(other, "Enter")
        other.get_by_text("Replace it with mine").click()
        says(other, "Saved.")
        comes_to_hold(out, {"Ann": ("2", "")})
        says(one, "saved elsewhere with a mark of 2", "#notices")
        expect(one.locator("#status")).to_be_empty()
        expect(one.locator("#comment")).to_have_value("Good.")
        one.get_by_text("Use that").click()
        expect(one.locator("#mark")).to_have_value("2")


@pytest.mark.full
def test_what_is_typed_is_what_is_saved_however_slow_the_server(out, tab):
    with marking(out) as (server, address):
        page, is_done = tab(address), threading.Event()

        def stutter():
            while not is_done.is_set():
                server.suspend()
                time.sleep(0.4)
                server.resume()
                time.sleep(0.03)

        (slowing := threading.Thread(target=stutter)).start()
        expected = {}
        try:
            for number, name in enumerate(["Ann", "Bo", "Cy", "Di", "Ed", "Flo"]):
                expected[name] = str(number % 4), f"{name}: {LONG}"
                keys(page, expected[name][0], "Tab")  # the digit comes straight after Enter
                page.keyboard.type(expected[name][1], delay=15)
                assert page.locator("#comment").input_value() == expected[name][1]
                keys(page, "Enter")
            says(page, "All marked. Run", "#progress")
        finally:
            is_done.set()
            slowing.join()
        assert saved(out) == expected


@pytest.mark.full
def test_a_mark_typed_ahead_of_a_slow_server_is_kept_if_another_tab_got_there_first(out, tab):
    with marking(out) as (server, address):
        page = tab(address)
        server.suspend()
        (out / "marks.csv").write_text("student,part,mark,comment\nAnn,why,3,First.\n")
        keys(page, "1", "Enter", "2")
        says(page, "slow to answer", "#alerts")
        server.resume()
        says(page, "marked elsewhere meanwhile. Ann (1), why: a mark of 1", "#alerts")
        comes_to_hold(out, {"Ann": ("3", "First."), "Bo": ("2", "")})
        page.get_by_text("Show it").click()
        expect(page.locator("#mark")).to_have_value("1")


@pytest.mark.full
@pytest.mark.parametrize("then", ["wait", "reload", "open another tab"])
def test_what_was_typed_outlives_a_killed_server(out, tab, then):
    with marking(out) as (_, address):
        page = tab(address)
        keys(page, "1")
        says(page, "Saved.")
    says(page, "has stopped. All that you typed is saved.", "#alerts")
    keys(page, "Tab", LONG, "Enter", "2")
    says(page, "not saved yet", "#alerts")
    expect(page.locator("#status")).not_to_contain_text("Saved.")
    if then == "open another tab":
        page.close()

    port = str(urlsplit(address).port)
    with marking(out, "--no-browser", "--port", port) as (_, new_address):
        if then == "reload":
            page.reload()
        elif then == "open another tab":
            page = tab(new_address)
        comes_to_hold(out, {"Ann": ("1", LONG), "Bo": ("2", "")})
        says(page, "4 to mark", "#progress")
        expect(page.locator("#alerts")).to_be_empty()


@pytest.mark.full
def test_the_page_follows_a_regrade_and_never_swaps_an_answer_unasked(out, tab):
    def regrade(text):
        room = store.classroom(out)
        for each in room.students:
            each.texts["why"] = each.result.fingerprints["why"] = text
        store.keep_classroom(out, room)

    regrade("draft")
    with marking(out) as (_, address):
        page = tab(address)
        says(page, "draft", "#answer")
        regrade("resubmitted")
        says(page, "This page is out of date", "#notices")
        keys(page, "1")
        says(page, "Saved.")
        says(page, "draft", "#answer")
        page.get_by_text("Show the new answer").click()
        says(page, "resubmitted", "#answer")
        says(page, "has changed since you marked it", "#notices")
        keys(page, "Alt+K", "Enter")
        at(page, "Bo")
        says(page, "resubmitted", "#answer")
        says(page, "5 to mark", "#progress")
        expect(page.locator("#notices")).to_be_empty()


@pytest.mark.full
def test_two_markers_with_copies_settle_their_conflict_on_the_page(out, tab):
    theirs = shutil.copytree(out, out.with_name("theirs"))
    with marking(out) as (_, mine), marking(theirs) as (_, other):
        page = tab(mine)
        keys(page, "3", "Tab", "Mine.", "Enter")
        keys(tab(other), "1", "Tab", "Theirs.", "Enter", "2")
        comes_to_hold(out, {"Ann": ("3", "Mine.")})
        comes_to_hold(theirs, {"Ann": ("1", "Theirs."), "Bo": ("2", "")})
        copy = shutil.copy(theirs / "marks.csv", out / "marks (conflicted copy).csv")
        says(page, "2 of the marks in marks (conflicted copy).csv", "#alerts")

        assert cli.main(["mark", str(out), "--merge", str(copy)]) == 0
        says(page, "saved elsewhere with a mark of 2", "#notices")
        keys(page, "Shift+Enter")
        says(page, "The other marker gave a mark of 1, with the comment “Theirs.”", "#notices")
        page.get_by_text("Use theirs").click()
        comes_to_hold(out, {"Ann": ("1", "Theirs."), "Bo": ("2", "")})
        expect(page.locator("#notices")).to_be_empty()
        expect(page.locator("#alerts")).to_be_empty()


@pytest.mark.full
def test_a_mistyped_mark_leaves_the_last_whole_one(out, tab):
    with marking(out) as (_, address):
        page = tab(address)
        keys(page, "3", "Control+A", "15", "Tab", "Noted.")
        says(page, "from 0 to 3")
        comes_to_hold(out, {"Ann": ("3", "Noted.")})


@pytest.mark.full
def test_a_comment_keeps_its_number_however_often_it_is_used(out, tab):
    with marking(out) as (_, address):
        page = tab(address)
        keys(page, "1", "Tab", "One.", "Enter", "2", "Tab", "Two.", "Enter")
        for _ in range(2):
            keys(page, "2", "Alt+2", "Enter")
        says(page, "2 to mark", "#progress")
        comes_to_hold(
            out, {"Ann": ("1", "One.")} | dict.fromkeys(["Bo", "Cy", "Di"], ("2", "Two."))
        )
        page.reload()
        expect(page.locator("#comments button")).to_have_text(["1. One.", "2. Two."])


@pytest.mark.full
@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for a browser is a shell script")
def test_the_token_is_not_on_the_browsers_command_line(out, tab):
    opener, told = out.parent / "browser", out.parent / "told"
    opener.write_text(f'#!/bin/sh\necho "$@" > "{told}.part"; mv "{told}.part" "{told}"')
    opener.chmod(0o700)
    with marking(out, "--hide-names", BROWSER=str(opener)) as (_, address):
        deadline = time.monotonic() + PATIENCE / 1000
        while not told.exists() and time.monotonic() < deadline:
            time.sleep(0.1)
        given = told.read_text().strip()
        assert address.partition("=")[2] not in given
        assert Path(unquote(urlsplit(given).path)).stat().st_mode & 0o077 == 0
        at(tab(given), "Student 1")


@pytest.mark.parametrize("folder", ["absent", "."])
def test_a_folder_with_no_grades_is_refused(tmp_path, capsys, folder):
    assert cli.main(["mark", str(tmp_path / folder)]) == 1
    assert "holds no grades" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
