"""The course in JupyterLab, as students and a lecturer meet it."""

import hashlib
import json
import urllib.error
import urllib.request

import pytest
from playwright.sync_api import expect

from support import ROOT, lab_in_browser, slide_checks
from support.lab_in_browser import PATIENCE, close, command
from support.lessons import DECKS

expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """It has an administrator's own shortcut, which the deck's keys must live beside."""
    folder = tmp_path_factory.mktemp("lab")
    theirs = {"command": "notebook:insert-cell-above", "keys": ["F8"], "selector": "body"}
    overrides = folder / "JUPYTER_CONFIG_DIR/labconfig/default_setting_overrides.json"
    overrides.parent.mkdir(parents=True)
    plugin = "@jupyterlab/shortcuts-extension:shortcuts"
    overrides.write_text(json.dumps({plugin: {"shortcuts": [theirs]}}), encoding="utf-8")
    with lab_in_browser.running_lab(folder) as lab:
        yield lab


def test_a_request_without_the_token_is_refused(lab):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    assert lab.url.startswith(("http://localhost:", "http://127.0.0.1:"))
    assert direct.open(f"{lab.url}api/contents?token={lab.token}").status == 200
    with pytest.raises(urllib.error.HTTPError, match="403"):
        direct.open(f"{lab.url}api/contents")


def test_lesson_00_opens_and_its_slider_moves_the_picture(browser, lab):
    page = lab.open(browser)
    expect(page.locator("h1")).to_contain_text("Start here")
    command(page, "notebook:run-all-cells")
    picture, readout = page.locator(".widget-image"), page.locator(".widget-html [role=status]")
    expect(readout).to_contain_text("Dittus–Boelter 18% low")
    picture.scroll_into_view_if_needed()
    before = picture.screenshot()
    page.locator(".noUi-handle").first.press("End")
    expect(readout).not_to_contain_text("Dittus–Boelter 18% low")
    page.wait_for_function("document.querySelector('.widget-image').complete")
    assert picture.screenshot() != before
    close(page)


@pytest.mark.full
def test_a_deck_advances_to_a_live_explorer(browser, lab):
    page = lab.open(browser, "notebooks/01-turbulent-flow.ipynb")
    command(page, "notebook:run-all-cells")
    page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex = 0")
    page.locator(".jp-NotebookPanel-toolbar [data-command='deck:toggle']").click()
    shown = page.locator(".jp-Cell.jp-deck-mod-visible")
    title, second = "01 · Turbulent flow", "The forces on a cylinder"
    expect(shown.first).to_contain_text(title)
    # A presenter's clicker sends the page keys.
    for forward, back in [
        ("Space", "ArrowLeft"),
        ("ArrowRight", "PageUp"),
        ("PageDown", "ArrowUp"),
    ]:
        page.keyboard.press(forward)
        expect(shown.first).to_contain_text(second)
        page.keyboard.press(back)
        expect(shown.first).to_contain_text(title)
    while not shown.locator(".noUi-handle").count():
        before = shown.all_text_contents()
        page.keyboard.press("Space")
        expect(shown, "every press should show something").not_to_have_text(before, timeout=30_000)
        expect(shown.last).to_be_in_viewport(ratio=0.99)
    expect(shown.locator(".widget-image")).to_be_in_viewport(ratio=1)
    shown.locator(".noUi-handle").first.press("Home")
    expect(shown.locator("[role=status]")).to_contain_text("a⁺ = 150")
    page.keyboard.press("Space")
    expect(shown.locator(".widget-image")).to_have_count(0)
    command(page, "deck:stop")
    close(page)


@pytest.mark.full
def test_a_vote_is_answered_and_the_clicker_goes_on(browser, lab):
    page = lab.open(browser, "notebooks/07-churchill-analogy.ipynb")
    page.evaluate("""() => {
        const notebook = jupyterapp.shell.currentWidget.content;
        notebook.activeCellIndex = notebook.widgets.findIndex(
            cell => cell.model.sharedModel.source.startsWith("## Question 1"));
    }""")
    command(page, "deck:start")
    shown = page.locator(".jp-Cell.jp-deck-mod-visible")
    reply = shown.locator("details p", has_text="Right.")
    expect(reply).to_be_hidden()
    shown.locator("summary", has_text="C. ").click()
    expect(reply).to_be_visible()
    page.keyboard.press("PageDown")
    expect(shown.first).to_contain_text("Question 2")
    command(page, "deck:stop")
    cells = "jupyterapp.shell.currentWidget.content.widgets.length"
    before = page.evaluate(cells)
    page.keyboard.press("F8")
    page.wait_for_function(f"{cells} == {before + 1}", timeout=30_000)
    command(page, "notebook:delete-cell")
    close(page)


def test_our_settings_hold_no_list_to_erase_an_administrators():
    settings = ROOT / "turbteach/_publishing/jupyterlab/settings.json5"
    assert "[" not in settings.read_text(encoding="utf-8")


def test_the_extensions_name_changes_with_its_code():
    """Or a browser would go on using the copy that it has kept."""
    folder = ROOT / "turbteach/_publishing/jupyterlab/extension"
    [entry] = folder.glob("static/remoteEntry.*.js")
    files = [entry, *sorted(set(folder.glob("static/*")) - {entry})]
    code = "".join(file.read_text(encoding="utf-8") for file in files)
    name = f"remoteEntry.{hashlib.sha256(code.encode()).hexdigest()[:8]}.js"
    assert entry.name == name, f"rename it {name}, in package.json too"
    package = json.loads((folder / "package.json").read_text(encoding="utf-8"))
    assert package["jupyterlab"]["_build"]["load"] == f"static/{name}"


@pytest.mark.full
def test_an_exercise_is_answered_wrongly_and_then_rightly(browser, lab):
    page = lab.open(browser, "exercises/01-turbulent-flow.ipynb")
    command(page, "notebook:run-all-cells")
    verdict = page.locator(".jp-OutputArea-output", has_text="1a:")
    expect(verdict).to_contain_text("not answered yet")
    for divisor, words in [(2, "diameter where the radius belongs"), (4, "✓ 1a: correct")]:
        page.locator(".cm-content", has_text="u_tau = ").first.click()
        page.keyboard.press("ControlOrMeta+a")
        page.keyboard.insert_text(
            f"u_tau = (p1.pressure_gradient * p1.D / {divisor} / density) ** 0.5"
        )
        page.keyboard.press("Shift+Enter")
        page.keyboard.press("Shift+Enter")
        expect(verdict).to_contain_text(words)
    first_step = page.locator("details p", has_text="For one metre of pipe")
    expect(first_step).to_be_hidden()
    page.locator("details", has_text="For one metre of pipe").locator("summary").click()
    expect(first_step).to_be_visible()

    expect(page.get_by_text("A model answer to 4b")).to_have_count(0)
    page.evaluate("""() => {
        const notebook = jupyterapp.shell.currentWidget.content;
        notebook.activeCellIndex = notebook.widgets.findIndex(cell => cell.model.id == "01-model-4b");
        const text = notebook.activeCell.model.sharedModel;
        text.setSource(text.getSource().replace("# sheet", "sheet"));
    }""")
    command(page, "notebook:run-all-below")
    expect(page.locator(".jp-OutputArea-output li", has_text="☐")).to_have_count(3)
    expect(page.locator(".jp-OutputArea-output", has_text="You have 2 of the 17")).to_be_visible()
    close(page)


@pytest.mark.full
@pytest.mark.parametrize("path", DECKS, ids=lambda path: path.stem)
def test_every_live_slide_can_be_read_from_the_back(browser, lab, path):
    page = lab.open(browser, f"notebooks/{path.name}")
    slides = list(slide_checks.live(page))
    assert any(slide.labels < slide_checks.NONE for slide in slides), "no explorer came to life"
    assert not slide_checks.faults(slides)
    assert not page.locator(".Toastify__toast").count(), "a pop-up covers the deck"
    close(page)
