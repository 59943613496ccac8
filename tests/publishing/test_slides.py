"""A lecturer's own lesson, exported. Ours are in test_whole_course.py."""

import itertools
import re
import urllib.request
from pathlib import Path

import nbformat
import numpy as np
import PIL.Image
import pypdf
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect

from support import ROOT, slide_checks
from support import explorer_checks as explorers
from support.own_lessons import EXPLORER, TRY_THIS, slide, write
from support.site_checks import PHONE, offline_page
from turbteach._commands import cli

pytestmark = pytest.mark.full


@pytest.fixture(scope="module")
def deck(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mes diapos é")
    question = "## The end\n\n<details><summary>A. This</summary>\n\nRight.\n\n</details>"
    notes = slide(r"Say $\Psi$. " + TRY_THIS, "notes")
    cells = [slide(EXPLORER), notes, slide(question)]
    assert cli.main(["slides", write(folder / "mine.ipynb", *cells), "--out", str(folder)]) == 0
    return folder / "mine.html"


def opened(browser, deck, problems, **device):
    page = offline_page(browser, problems, **device)
    page.goto(deck.as_uri())
    expect(page.locator(".explorer")).to_be_visible()
    return page


def test_whatever_matplotlib_draws_is_painted_alike(browser, deck):
    problems = []
    page = opened(browser, deck, problems)
    page.add_style_tag(content=".reveal .explorer { width: 900px !important }")
    page.evaluate("Reveal.configure({minScale: 1, maxScale: 1})")
    [live], published = (
        explorers.live_explorers(deck.with_suffix(".ipynb")),
        page.locator(".explorer"),
    )
    explorers.assert_alike(live, published)
    slope, extra, marked = explorers.controls(published)
    for setting in itertools.product([1, 3], range(4), [0, 1]):
        for control, stop in zip((slope, extra, marked), setting, strict=True):
            explorers.move(control, stop)
        explorers.assert_alike(live, published)
    assert "slope$ is 1.37" in published.inner_text()
    assert not published.locator("b, i, mjx-container").count(), "a lecturer's text stays text"
    assert not problems
    expect(published).to_have_css("text-align", "left")

    explorers.move(marked, 0)
    assert explorers.stray_pixels(live, published) > explorers.MOST_STRAYS, "one marker must show"


def test_the_keyboard_moves_a_control_and_the_clicker_goes_on(browser, deck):
    page = opened(browser, deck, [])
    readout, slope = page.get_by_role("status"), page.get_by_role("slider", name="<i>slope")
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowRight")
    expect(readout).to_contain_text("is 1.00")
    expect(slope).to_have_attribute("aria-valuetext", "1")
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowDown")
    expect(readout).to_contain_text("with fills")
    assert page.evaluate("Reveal.getIndices().h") == 0
    for key in ("PageDown", "Space"):
        slope.press(key)
        expect(page.get_by_role("heading", name="The end")).to_be_visible()
        page.keyboard.press("ArrowLeft")
        expect(readout).to_contain_text("is 1.00")


@pytest.mark.parametrize("control", ["[type=range]", "select", "[type=checkbox]"])
def test_the_decks_keys_work_whatever_the_mouse_used_last(browser, deck, control):
    page = opened(browser, deck, [])
    page.wait_for_function("Reveal.isReady()")
    for key, undo, result in [
        *((key, "ArrowUp", "getIndices().h") for key in ("PageDown", "Space", "ArrowRight")),
        ("ArrowDown", "ArrowLeft", "getIndices().h"),
        ("b", "b", "isPaused()"),
        (".", "PageDown", "isPaused()"),
        ("Escape", "Escape", "isOverview()"),
    ]:
        if control == "select":  # its list is a window of its own, which a test cannot click in
            page.locator(control).focus()
        else:
            page.locator(control).click()
        before = page.get_by_role("status").text_content()
        page.keyboard.press(key)
        assert page.evaluate(f"Reveal.{result}"), key
        page.keyboard.press(undo)
        assert not page.evaluate(f"Reveal.{result}"), undo
        expect(page.get_by_role("status")).to_have_text(before)


def test_the_speaker_reads_each_formula_once_and_shares_the_projectors_setting(browser, deck):
    page = browser.new_page()
    page.goto(deck.as_uri())
    page.wait_for_function("Reveal.isReady()")
    page.get_by_role("slider").press("End")
    with page.expect_popup() as popup:
        page.keyboard.press("s")
    notes = popup.value.locator(".speaker-controls-notes .value")
    expect(notes.locator("mjx-container svg")).to_have_count(1, timeout=60_000)
    assert "Ψ" not in notes.inner_text(), "the picture of it is enough"

    speakers = popup.value.frame_locator("#current-slide iframe")
    expect(speakers.get_by_role("status")).to_contain_text("is 2.00", timeout=60_000)
    speakers.get_by_role("checkbox").check()
    speakers.get_by_role("combobox").select_option("words")
    expect(page.get_by_role("status")).to_contain_text("is 2.00 with words")
    expect(page.get_by_role("checkbox")).to_be_checked()
    page.get_by_role("slider").press("Home")
    expect(speakers.get_by_role("status")).to_contain_text("is 0.00 with words")

    popup.value.locator("#upcoming-slide").click()
    popup.value.wait_for_function("document.activeElement.tagName != 'IFRAME'")
    for is_blank, key in [(True, "b"), (False, "PageDown")]:
        popup.value.keyboard.press(key)
        page.wait_for_function("is => Reveal.isPaused() == is", arg=is_blank)
    popup.value.keyboard.press("PageDown")
    expect(page.get_by_role("heading", name="The end")).to_be_visible()
    option = page.locator("summary", has_text="A. This")
    page.mouse.click(900, option.bounding_box()["y"] + 10)
    expect(page.get_by_text("Right.")).to_be_hidden()
    speakers.get_by_text("A. This", exact=True).click()
    expect(page.get_by_text("Right.", exact=True)).to_be_visible()

    page.reload()
    page.wait_for_function("Reveal.isReady()")
    page.evaluate("Reveal.slide(0)")
    page.get_by_role("slider").press("End")
    readout = speakers.locator(".readout")
    expect(readout).to_contain_text("is 2.00 with nothing", timeout=60_000)
    with popup.value.expect_event("close"):  # so that S can open it again
        popup.value.evaluate("location.reload()")
    page.context.close()


# On a slow machine, the projector's news reaches the speaker's window late.
LATE_NEWS = """addEventListener("message", (event) => {
  if (!event.isTrusted || !String(event.data).includes('"type":"state"')) return;
  event.stopImmediatePropagation();
  const { data, origin } = event;
  setTimeout(() => dispatchEvent(new MessageEvent("message", { data, origin })), 900);
}, true)"""


@pytest.mark.parametrize("has_the_keys", [".speaker-controls-time .label", "#current-slide"])
def test_no_key_of_the_speakers_is_lost_on_a_slow_machine(browser, tmp_path, has_the_keys):
    cells = [slide(f"## Slide {number}") for number in range(9)]
    assert cli.main(["slides", write(tmp_path / "nine.ipynb", *cells), "--out", str(tmp_path)]) == 0
    page = browser.new_page()
    page.goto((tmp_path / "nine.html").as_uri())
    page.wait_for_function("Reveal.isReady()")
    with page.expect_popup() as popup:
        page.keyboard.press("s")
    speaker = popup.value
    speakers_copy = speaker.frame_locator("#current-slide iframe")
    expect(speakers_copy.locator(".reveal.ready")).to_be_visible()
    speaker.evaluate(LATE_NEWS)
    speaker.locator(has_the_keys).first.click()

    for key in ["PageDown", "PageDown", "b", "PageDown", "PageDown", "PageUp", "Space", "Space"]:
        speaker.keyboard.press(key)
        speaker.wait_for_timeout(600)  # the pace of the lecturer's thumb
    for deck_shown in (speakers_copy, page):
        expect(deck_shown.locator("section.present h2")).to_contain_text("Slide 4")
    speaker.wait_for_timeout(2000)  # for any news still on its way to do its harm
    assert page.evaluate("[Reveal.getIndices().h, Reveal.isPaused()]") == [4, False]

    speakers_copy.get_by_role("button", name="previous slide").click()
    expect(page.locator("section.present h2")).to_contain_text("Slide 3")

    speaker.keyboard.press("Escape")
    expect(speakers_copy.locator(".reveal.overview")).to_be_visible()
    assert not page.evaluate("Reveal.isOverview()"), "the audience does not see the search"
    page.context.close()


def test_a_finger_drags_a_slider_and_not_the_slide(browser, deck):
    page = opened(browser, deck, [], **PHONE)
    track, screen = page.get_by_role("slider").bounding_box(), page.context.new_cdp_session(page)
    for kind, across in [
        ("Start", 0.9),
        *(("Move", 0.9 - 0.2 * n) for n in range(1, 8)),
        ("End", 0),
    ]:
        finger = {"x": track["x"] + across * track["width"], "y": track["y"] + track["height"] / 2}
        touch = {"type": f"touch{kind}", "touchPoints": [finger] * (kind != "End")}
        screen.send("Input.dispatchTouchEvent", touch)
    expect(page.get_by_role("status")).to_contain_text("is 0.00")
    assert page.evaluate("Reveal.getIndices().h") == 0


def test_without_javascript_there_is_the_opening_picture(browser, deck):
    page = opened(browser, deck, [], java_script_enabled=False)
    expect(page.get_by_role("img", name='A "line" <here>.')).to_be_visible()
    expect(page.get_by_role("status")).to_contain_text("is 0.50 with nothing")
    expect(page.get_by_text("<i>slope: 0.5 · extra: nothing · marked: off")).to_be_visible()
    assert not page.locator("input").count()


def test_an_explorer_that_cannot_be_drawn_fails_the_build_and_stays_a_picture(tmp_path, capsys):
    source = EXPLORER.replace("if marked:", "if marked and 1 / (slope - 2):")
    assert cli.main(["slides", write(tmp_path / "a.ipynb", slide(source)), "--out", str(tmp_path)])
    [line] = capsys.readouterr().err.splitlines()
    assert "a.ipynb, cell 1" in line
    assert "slope = 2, extra = nothing, marked = on it raises ZeroDivisionError" in line
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "is 0.50" in page
    assert "application/json" not in page


@pytest.mark.parametrize("is_as_released", [False, True])
def test_a_lesson_that_cannot_run_here_is_still_exported_from_its_outputs(
    browser, tmp_path, capsys, is_as_released
):
    cells = nbformat.read(ROOT / "notebooks/00-start-here.ipynb", 4).cells
    [explorer] = [cell for cell in cells if "lesson.Explorer(" in cell.source]
    if is_as_released:
        del explorer.outputs[0].metadata["turbteach"]
    else:
        explorer.outputs[0].data["text/plain"] = "Any other words"
    mine = write(tmp_path / "a.ipynb", slide("open('at-home.csv')", "skip"), explorer)
    assert cli.main(["slides", mine, "--out", str(tmp_path)]) == 0
    assert "cell 1: FileNotFoundError" in capsys.readouterr().err

    def lines_of_text(address):
        picture = PIL.Image.open(urllib.request.urlopen(address)).convert("L")
        inked = np.asarray(picture)[400:].min(axis=1) < 200
        return np.count_nonzero(np.diff(inked.astype(int), prepend=0) == 1)

    page = offline_page(browser, [])
    page.goto((tmp_path / "a.html").as_uri())
    stored = "data:image/png;base64," + explorer.outputs[0].data["image/png"]
    assert lines_of_text(stored) == 3, "two of readout, and 'Run this cell'"
    assert lines_of_text(page.locator("img").get_attribute("src")) == 2


def test_a_long_slide_is_shrunk_and_keeps_its_image(browser, tmp_path):
    PIL.Image.new("RGB", (300, 900), "red").save(tmp_path / "rig.png")
    mine = write(
        tmp_path / "a.ipynb", slide("One"), slide("Tall\n\n![](rig.png)\n\nThe last words")
    )
    assert cli.main(["slides", mine, "--out", str(tmp_path / "out")]) == 0
    page = offline_page(browser, problems := [])
    [fault] = slide_checks.faults(list(slide_checks.exported(page, tmp_path / "out/a.html")))
    assert "slide 2 (Tall) has text of" in fault
    expect(page.get_by_text("The last words", exact=True)).to_be_in_viewport(ratio=1)
    assert not problems


def test_a_lesson_with_no_explorer_is_not_run(tmp_path):
    mine = write(tmp_path / "a.ipynb", slide("open('ran', 'w')"))
    assert cli.main(["slides", mine, "--out", str(tmp_path)]) == 0
    assert not (tmp_path / "ran").exists()


@pytest.mark.usefixtures("browser")
def test_slides_print_with_and_without_their_notes(tmp_path, capsys):
    question = "## Which?\n\n<details><summary>A. This</summary>\n\nRight. It is.\n\n</details>"
    long = "\n\n".join(f"line {number}" for number in range(40))
    cells = [slide("# One"), slide("Say this", "notes"), slide(question), slide(long)]
    printing = [
        "slides",
        write(tmp_path / "a.ipynb", *cells),
        "--pdf",
        "--out",
        str(tmp_path / "o"),
    ]
    assert cli.main(printing) == cli.main([*printing, "--notes"]) == 0
    bare, noted = (
        [page.extract_text() for page in pypdf.PdfReader(tmp_path / "o" / name).pages]
        for name in ("a.pdf", "a-notes.pdf")
    )
    assert [text.split()[0] for text in bare] == ["One", "Which?", "line"]
    assert "line 39" in bare[2]
    for words in ("Say this", "Right. It is."):
        assert words in "".join(noted)
        assert words not in "".join(bare)

    write(Path(printing[1]), slide(r"$\frac{1}$"))
    assert cli.main(printing) == 1
    assert "an equation is broken" in capsys.readouterr().err


def test_the_slide_checks_can_fail(browser, tmp_path):
    def slide(make, source):
        return make(source, metadata={"slideshow": {"slide_type": "slide"}})

    cells = [
        slide(new_markdown_cell, "<small>faint</small>"),
        slide(
            new_markdown_cell, "<details><summary>A</summary>\n\n" + "long\n\n" * 30 + "</details>"
        ),
        slide(new_markdown_cell, "wide\n\n$$" + "x + " * 200 + "x$$"),
        slide(new_code_cell, "print(1)"),
    ]
    nbformat.write(new_notebook(cells=cells), tmp_path / "bad.ipynb")
    assert cli.main(["slides", str(tmp_path / "bad.ipynb"), "--out", str(tmp_path)]) == 0
    slides = list(slide_checks.exported(offline_page(browser, []), tmp_path / "bad.html"))
    faults = "\n".join(slide_checks.faults(slides))
    for fault in [
        "1 .* has text of",
        "2 .* runs from",
        "3 .* cut off",
        "4 .* no words",
        "show code",
    ]:
        assert re.search(fault, faults), faults
