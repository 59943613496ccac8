"""What our extension mends in JupyterLab: presenting, citations, questions and stored pictures."""

import re
from urllib.parse import unquote

import nbformat
import pytest
from playwright.sync_api import expect

from support import lab_in_browser
from support.lab_in_browser import PATIENCE, close, command
from support.own_lessons import EXPLORER, slide, write

pytestmark = pytest.mark.full
expect.set_options(timeout=PATIENCE)

QUESTION = """## Which?

<details><summary>A. This</summary>

No. It cannot.

</details>"""
CELLS = "jupyterapp.shell.currentWidget.content.model.toJSON().cells"
SHOWN = ".jp-Cell.jp-deck-mod-visible"
IS_PRESENTING = "'jpDeckMode' in document.body.dataset"


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with lab_in_browser.running_lab(tmp_path_factory.mktemp("lab")) as lab:
        yield lab


@pytest.fixture(scope="module")
def lecture(browser, lab):
    """A short lecture that has been run."""
    cells = [slide("# One"), slide(EXPLORER), slide("Say this", "notes"), slide(QUESTION)]
    cells += [slide(QUESTION.replace("This", "Later"), "fragment"), slide("print('code')")]
    write(lab.course / "lecture.ipynb", *cells, slide("The last word", "notes"))
    page = lab.open(browser, "lecture.ipynb")
    command(page, "notebook:run-all-cells")
    expect(page.locator(".noUi-handle")).to_be_attached()
    yield page
    close(page)


def present(page, first_cell):
    command(page, "deck:stop")
    page.evaluate("n => { jupyterapp.shell.currentWidget.content.activeCellIndex = n }", first_cell)
    command(page, "deck:start")
    return page.locator(SHOWN)


@pytest.mark.parametrize("control", [".noUi-handle", "select", "input", ".widget-readout", "img"])
def test_a_clicker_turns_the_slide_whatever_was_used_last(lecture, control):
    shown = present(lecture, 1)
    readout = shown.locator("[role=status]")
    for key, back, words in [
        ("PageDown", "PageUp", "Which?"),
        ("Space", "Shift+Space", "Which?"),
        ("ArrowRight", "ArrowLeft", "Which?"),
        ("ArrowDown", "ArrowUp", "Which?"),
        ("PageUp", "PageDown", "One"),
    ]:
        used = shown.locator(f".jp-OutputArea {control}").first
        if control == "select":  # its list is a window of its own, which a test cannot click in
            used.dispatch_event("pointerdown")
            used.focus()
        else:
            used.click()
        settings = "all => all.map(c => [c.value, c.checked, c.ariaValueNow])"
        controls = lecture.locator(".jp-OutputArea :is(.noUi-handle, select, input)")
        before = controls.evaluate_all(settings)
        lecture.keyboard.press(key)
        expect(shown.first).to_contain_text(words)
        lecture.keyboard.press(back)
        expect(readout).to_be_visible()
        assert controls.evaluate_all(settings) == before


def test_the_tab_key_gives_a_slider_its_arrows(lecture):
    shown = present(lecture, 1)
    shown.locator(".noUi-handle").press("Home")
    lecture.keyboard.press("Tab")
    lecture.keyboard.press("Shift+Tab")
    lecture.keyboard.press("ArrowRight")
    expect(shown.locator("[role=status]")).to_contain_text("is 0.50")
    lecture.keyboard.press("PageDown")
    expect(shown.first).to_contain_text("Which?")


@pytest.mark.parametrize(("cell", "clicked"), [(0, "h1"), (1, ".noUi-handle"), (5, ".cm-content")])
def test_no_key_edits_the_lecture(lecture, cell, clicked):
    shown = present(lecture, cell)
    before = lecture.evaluate(CELLS)
    for key in [*"axvyrm1zddM", "Enter", "Backspace", "F5", "Alt+Enter", "Control+Shift+-"]:
        shown.locator(clicked).first.click()
        lecture.keyboard.press(key)
    for key in "b.":
        lecture.keyboard.press(key)
        assert (
            lecture.evaluate("document.elementFromPoint(640, 360).className") == "turbteach-blank"
        )
        lecture.keyboard.press(key)
        expect(lecture.locator(".turbteach-blank")).to_have_count(0)
    after = lecture.evaluate(CELLS)
    for cells in (before, after):
        for each in cells:
            each.pop("execution_count", None)
            each.pop("outputs", None)
    assert after == before
    assert lecture.locator(".jp-MarkdownCell:not(.jp-mod-rendered)").count() == 0
    lecture.keyboard.press("Escape")
    lecture.wait_for_function(f"!({IS_PRESENTING})")


def test_no_stray_click_shows_an_answer(lecture):
    shown = present(lecture, 3)
    option, later = (lecture.locator("summary", has_text=text) for text in ("This", "Later"))
    expect(option).to_be_visible()
    lecture.get_by_role("heading", name="Which?").first.dblclick()
    beside, hidden = (
        option.bounding_box(),
        later.evaluate("e => e.getBoundingClientRect().toJSON()"),
    )
    lecture.mouse.click(900, beside["y"] + 10)
    lecture.mouse.click(hidden["x"] + 30, hidden["y"] + 10)
    expect(shown).to_have_count(1)
    assert lecture.locator("details[open]").count() == 0
    option.dblclick()
    expect(lecture.locator("details[open]")).to_have_count(1)
    command(lecture, "deck:stop")
    option.dblclick()
    expect(lecture.locator("details[open]")).to_have_count(0)
    option.press("Enter")
    expect(lecture.locator("details[open]")).to_have_count(1)
    assert lecture.locator(".jp-MarkdownCell:not(.jp-mod-rendered)").count() == 0
    option.click()


def test_a_deck_started_from_a_note_shows_its_slide(lecture):
    """That is where Run All Cells leaves a lesson."""
    expect(present(lecture, 6)).to_contain_text("print('code')")


def test_leaving_and_starting_again_on_a_slow_network_stays_started(lecture):
    present(lecture, 0)
    lecture.wait_for_timeout(1000)
    held, address = [], re.compile("api/settings/.*jupyterlab-deck")
    lecture.route(address, lambda route: held.append(route))

    def request(number):
        for _ in range(600):
            if len(held) >= number:
                break
            lecture.wait_for_timeout(50)
        return held[number - 1]

    command(lecture, "deck:stop")
    request(1).continue_()  # which saves "stopped"
    echo = request(2)
    command(lecture, "deck:start")
    with lecture.expect_response(address):
        echo.continue_()
    lecture.wait_for_timeout(1000)
    is_presenting = lecture.evaluate(IS_PRESENTING)
    lecture.unroute(address)
    assert is_presenting


def test_a_window_closed_while_presenting_leaves_the_next_one_a_notebook(browser, lab):
    page = lab.open(browser, "notebooks/reference.ipynb")
    with page.expect_response(lambda r: r.request.method == "PUT" and "jupyterlab-deck" in r.url):
        command(page, "deck:start")
    close(page)
    page = lab.open(browser, "notebooks/primer-sympy.ipynb")
    remembered = """jupyterapp.serviceManager.settings.fetch("@deathbeds/jupyterlab-deck:plugin")
        .then(found => found.settings.active)"""
    while page.evaluate(remembered):
        page.wait_for_timeout(200)
    expect(page.get_by_role("menuitem", name="File")).to_be_visible()
    assert not page.evaluate(IS_PRESENTING)
    assert not page.locator(".jp-Deck").count()
    close(page)


def test_a_lesson_that_was_run_and_saved_opens_with_its_picture(browser, lab):
    write(lab.course / "yesterday.ipynb", slide(EXPLORER))
    page = lab.open(browser, "yesterday.ipynb")
    command(page, "notebook:run-all-cells")
    expect(page.locator(".noUi-handle")).to_be_visible()
    command(page, "docmanager:save")
    close(page)
    [saved] = nbformat.read(lab.course / "yesterday.ipynb", 4).cells[0].outputs
    assert "application/vnd.jupyter.widget-view+json" in saved.data

    page = lab.open(browser, "yesterday.ipynb")
    output = page.locator(".jp-OutputArea-output")
    expect(output).to_have_class(re.compile("jupyter-widgets"))  # the search for its model is over
    expect(output.get_by_role("img", name='A "line" <here>.')).to_be_visible()
    expect(output).to_have_text("")
    command(page, "notebook:run-all-cells")
    expect(page.locator(".noUi-handle")).to_be_visible()
    expect(output.locator("img")).to_have_count(1)
    close(page)


# The view must rest there: the cells above go on growing as their mathematics is set.
_RESTS_ON = """([file, cellId, number]) => {
    const { title, content } = jupyterapp.shell.currentWidget;
    const cell = content.widgets.find(each => each.model.id == cellId);
    const displays = cell?.model.sharedModel.source.match(/\\$\\$.+?\\$\\$/gs) ?? [];
    const index = Math.max(0, displays.findIndex(each => each.includes(`tag{${number}}`)));
    const box = cell?.node.querySelectorAll("mjx-container[display]")[index]?.getBoundingClientRect();
    const view = content.outerNode.getBoundingClientRect();
    const isThere = title.label == file && box?.height && box.top >= view.top && box.bottom <= view.bottom;
    if (!isThere || box.top != window.lastTop) window.since = performance.now();
    window.lastTop = box?.top;
    return performance.now() - window.since > 1500;
}"""


def follow(page, words):
    link = page.locator(".jp-NotebookPanel:not(.lm-mod-hidden)").locator("a", has_text=words).first
    file, _, cell_id = link.get_attribute("href").partition("#cell-id=")
    here = page.evaluate("jupyterapp.shell.currentWidget.title.label")
    file = unquote(file.partition("?")[0].rpartition("/")[2]) or here
    link.evaluate("link => link.closest('details')?.setAttribute('open', '')")
    link.click()
    page.wait_for_function(_RESTS_ON, arg=[file, cell_id, words.split()[-1]])
    return file


@pytest.mark.parametrize(
    ("start", "words", "cited"),
    [
        ("notebooks/07-churchill-analogy.ipynb", "Eq. 44", "04-three-limits.ipynb"),
        ("exercises/02-blending.ipynb", "staggered form", "02-blending.ipynb"),
    ],
)
def test_a_citation_lands_on_its_equation_closed_or_open(browser, lab, start, words, cited):
    page = lab.open(browser, start)
    assert follow(page, words) == cited
    page.mouse.move(640, 400)
    page.mouse.wheel(0, -100_000)
    page.wait_for_function("jupyterapp.shell.currentWidget.content.outerNode.scrollTop == 0")
    page.evaluate(
        "path => jupyterapp.commands.execute('docmanager:open', {path}).then(() => 0)", start
    )
    follow(page, words)
    close(page)


def test_a_citation_finds_the_last_equation_of_a_long_cell_on_a_slow_machine(browser, lab):
    long = slide("\n\n".join(f"$$x = \\frac{{1}}{{{n}}} \\tag{{{n}}}$$" for n in range(1, 30)))
    long.id = "long"
    above = [slide(r"$$\int_0^1 \frac{dx}{x}$$") for _ in range(30)]
    write(lab.course / "far é.ipynb", *above, long, slide("[Eq. 20](#cell-id=long)"))
    write(lab.course / "near.ipynb", slide("[Eq. 29](far%20é.ipynb#cell-id=long)"))
    page = lab.open(browser, "near.ipynb")
    page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": 4})
    follow(page, "Eq. 29")
    follow(page, "Eq. 20")
    close(page)
