"""The course as people meet it: in JupyterLab, as exported slides, and as a site."""

import functools
import http.server
import re
import threading
import urllib.error
import urllib.request

import build_site
import lab_in_browser
import nbformat
import pytest
import slide_checks
from conftest import ROOT
from lab_in_browser import PATIENCE, close, command
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect

from turbteach._commands import cli

expect.set_options(timeout=PATIENCE)
DECKS = [*sorted(ROOT.glob("notebooks/[0-9]*.ipynb")), ROOT / "notebooks/primer-turbulence.ipynb"]


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with lab_in_browser.running_lab(tmp_path_factory.mktemp("lab")) as lab:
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
    close(page)


def test_a_citation_opens_the_lesson_at_its_equation(browser, lab):
    page = lab.open(browser, "notebooks/reference.ipynb")
    page.get_by_role("link", name="Eq. 9", exact=True).first.click()
    page.wait_for_function("""() => {
        const panel = jupyterapp.shell.currentWidget, cell = panel.content.activeCell;
        const top = cell?.node.getBoundingClientRect().top;
        return panel.title.label.startsWith("03") && cell?.model.id == "eq-9" && 0 < top && top < 720;
    }""")
    close(page)


def test_an_exercise_is_answered_wrongly_and_then_rightly(browser, lab):
    page = lab.open(browser, "exercises/01-turbulent-flow.ipynb")
    command(page, "notebook:run-all-cells")
    verdict = page.locator(".jp-OutputArea-output", has_text="1a:")
    expect(verdict).to_contain_text("not answered yet")
    for divisor, words in [(2, "diameter stands where the radius belongs"), (4, "✓ 1a: correct")]:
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


def offline_page(browser, problems, home="file:"):
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.on("console", lambda message: message.type == "error" and problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.route(
        lambda url: not url.startswith(home),
        lambda route: (problems.append(route.request.url), route.abort()),
    )
    return page


def test_every_exported_slide_can_be_read_from_the_back(browser, tmp_path):
    assert cli.main(["slides", "--out", str(tmp_path)]) == 0
    decks, problems = sorted(tmp_path.glob("*.html")), []
    assert [deck.stem for deck in decks] == [path.stem for path in DECKS]
    page = offline_page(browser, problems)
    for deck in decks:
        faults = slide_checks.faults(list(slide_checks.exported(page, deck)))
        problems += [f"{deck.stem}: {fault}" for fault in faults]
        assert page.locator("mjx-container").count()
        assert not page.locator("a[href*='.ipynb'], a[href*='cell-id']").count(), deck.name
    assert not problems


@pytest.mark.parametrize("path", DECKS, ids=lambda path: path.stem)
def test_every_live_slide_can_be_read_from_the_back(browser, lab, path):
    page = lab.open(browser, f"notebooks/{path.name}")
    slides = list(slide_checks.live(page))
    assert any(slide.labels < slide_checks.NONE for slide in slides), "no explorer came to life"
    assert not slide_checks.faults(slides)
    assert not page.locator(".Toastify__toast").count(), "a pop-up covers the deck"
    close(page)


def test_the_slide_checks_can_fail(browser, tmp_path):
    def slide(make, source):
        return make(source, metadata={"slideshow": {"slide_type": "slide"}})

    cells = [
        slide(new_markdown_cell, "<small>faint</small>"),
        slide(
            new_markdown_cell, "<details><summary>A</summary>\n\n" + "long\n\n" * 30 + "</details>"
        ),
        slide(new_markdown_cell, "wide\n\n$$" + "x + " * 60 + "x$$"),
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


@pytest.fixture
def site(tmp_path):
    assert build_site.build(tmp_path) == 0
    assert not list(tmp_path.rglob("solutions"))
    files = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), files) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


def test_the_site_has_its_equations_pictures_and_search(browser, site):
    problems = []
    page = offline_page(browser, problems, site)
    for path in sorted(ROOT.glob("notebooks/*.ipynb")):
        page.goto(f"{site}notebooks/{path.stem}.html")
        expect(page.locator("article mjx-container").last).to_be_attached()
        page.evaluate("MathJax.startup.promise")
        assert not page.locator("mjx-merror").count(), path.stem
        unrendered = page.locator("article p", has_text=re.compile(r"\$|\*\*\w|\|:?--"))
        assert not unrendered.filter(has_not=page.locator("code")).all_inner_texts()
    page.goto(f"{site}notebooks/07-churchill-analogy.html")
    expect(page.locator("div.math mjx-container").first).to_be_visible()
    expect(page.locator("img[alt*='Psi lies on the exact one']")).to_be_visible()
    reply = page.get_by_text("Right. In wall units")
    expect(reply).to_be_hidden()
    page.get_by_text("C. It stays the same.").click()
    expect(reply).to_be_visible()
    page.get_by_role("link", name="Eq. 32", exact=True).first.click()
    page.wait_for_url("**/03-energy-balance.html#*")
    expect(page.locator(":target")).to_be_attached()
    page.goto(f"{site}search.html?q=Reichardt")
    expect(page.locator("#search-results li a", has_text="06 · Reichardt").first).to_be_visible()
    page.close()
    assert not problems


def test_a_broken_link_fails_the_site(tmp_path):
    source = tmp_path / "source"
    (source / "style").mkdir(parents=True)
    (source / "conf.py").write_text(build_site.CONF, encoding="utf-8")
    (source / "index.md").write_text("# Home\n", encoding="utf-8")
    assert build_site.run_sphinx(source, tmp_path / "site") == 0
    (source / "index.md").write_text("# Home\n\n[gone](gone.md)\n", encoding="utf-8")
    assert build_site.run_sphinx(source, tmp_path / "site") != 0
