"""Every lesson as a page, a deck, a handout and a chapter."""

import functools
import gzip
import http.server
import io
import random
import re
import threading

import nbformat
import numpy as np
import PIL.Image
import pypdf
import pytest
from playwright.sync_api import expect
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

from support import explorer_checks as explorers
from support import site_checks, slide_checks
from support.lessons import DECKS, NOTEBOOKS
from support.site_checks import DESKTOP, PHONE, offline_page
from turbteach._commands import cli

pytestmark = pytest.mark.full
each_deck = pytest.mark.parametrize("path", DECKS, ids=lambda path: path.stem)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    out = tmp_path_factory.mktemp("site")
    assert cli.main(["site", "--out", str(out)]) == 0
    assert not list(out.rglob("solutions"))
    return out


@each_deck
def test_every_explorer_moves_and_agrees_with_matplotlib(browser, site, path):
    problems, chance = [], random.Random(path.stem)
    file = site / f"notebooks/{path.stem}.html"
    assert len(gzip.compress(file.read_bytes())) < 500_000
    page, phone = (offline_page(browser, problems, **device) for device in (DESKTOP, PHONE))
    for each in (page, phone):
        site_checks.visit(each, file)
    lives = explorers.live_explorers(path)
    assert lives
    for live, published in zip(lives, page.locator(".explorer").all(), strict=True):
        opening = live._setting()
        explorers.assert_alike(live, published)
        assert live._setting() == opening or live._setting() == pytest.approx(opening)
        for end in ("Home", "End"):
            for control in explorers.controls(published):
                control.press("Space" if control.get_attribute("type") == "checkbox" else end)
            explorers.assert_alike(live, published)
        for _ in range(2):
            for control in explorers.controls(published):
                explorers.move(control, chance.randrange(explorers.stops(control)))
            explorers.assert_alike(live, published)
    for live, published in zip(lives, phone.locator(".explorer").all(), strict=True):
        before = published.locator(".picture").screenshot()
        for control in published.locator("input").all():
            control.tap(position={"x": 5, "y": 8})
        assert published.locator(".picture").screenshot() != before
        explorers.follow(live, published)
        expect(published.locator(".readout")).to_have_text(live._words)
    assert not problems
    page.close()
    phone.close()


def test_no_equation_is_cut_off_on_a_phone(browser, site):
    problems = []
    page = offline_page(browser, problems, **PHONE)
    for file in [site / "index.html", site / "api.html", *sorted(site.glob("[dne]*/*.html"))]:
        site_checks.visit(page, file)
        problems += [f"{file.stem}: {fault}" for fault in site_checks.equation_faults(page)]
        assert not page.locator("mjx-merror, img[alt^='Explorer: ']").count(), file.stem
        unrendered = page.locator("article p", has_text=re.compile(r"\$|\*\*\w|\|:?--"))
        assert not unrendered.filter(has_not=page.locator("code")).all_inner_texts()
    assert not problems


@pytest.fixture
def served(site):
    files = functools.partial(http.server.SimpleHTTPRequestHandler, directory=site)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), files) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


def test_the_site_has_its_equations_pictures_and_search(browser, site, served):
    problems = []
    page = offline_page(browser, problems, served)
    page.goto(f"{served}notebooks/07-churchill-analogy.html")
    expect(page.locator("div.math mjx-container").first).to_be_visible(timeout=60_000)
    expect(page.locator("img[alt*='Psi lies on the exact one']")).to_be_visible()
    reply = page.get_by_text("Right. In wall units")
    expect(reply).to_be_hidden()
    page.get_by_text("C. It stays the same.").click()
    expect(reply).to_be_visible()
    page.get_by_role("link", name="Eq. 32", exact=True).first.click()
    page.wait_for_url("**/03-energy-balance.html#*")
    expect(page.locator(":target")).to_be_attached()
    page.goto(f"{served}search.html?q=Reichardt")
    found = page.locator("#search-results li a", has_text="06 · Reichardt").first
    expect(found).to_be_visible(timeout=60_000)
    for phrase, lesson in [("P-function", "11"), ("Churchill's analogy", "07")]:
        page.goto(f"{served}search.html?q={phrase}")
        expect(page.locator(".search-summary")).to_contain_text("finished", timeout=60_000)
        expect(page.locator("#search-results li a").first).to_contain_text(f"{lesson} · ")
        page.wait_for_load_state("networkidle")
        snippets = page.locator("#search-results .context").all_inner_texts()
        assert snippets
        assert "\\" not in "".join(snippets)
    page.close()
    assert not problems
    assert "Apache License" in (site / "_static/mathjax/LICENSE").read_text(encoding="utf-8")


def tubes(browser, site, **device):
    """Lesson 16's page, and its explorer that has a menu of fluids."""
    page = offline_page(browser, [], **device)
    site_checks.visit(page, site / "notebooks/16-real-tubes.html")
    return page, page.locator(".explorer", has=page.locator("option", has_text="oil")).first


def test_the_dark_theme_follows_the_system_and_shows_the_same_picture(browser, site):
    pictures = []
    for scheme in ("light", "dark"):
        page, explorer = tubes(browser, site, color_scheme=scheme, **DESKTOP)
        expect(page.locator("html")).to_have_attribute("data-theme", scheme)
        explorer.get_by_role("slider").first.press("End")
        picture = explorer.locator(".picture")
        # On a whole pixel, since the page above it is not as long in both themes.
        picture.evaluate("p => p.style = 'position: fixed; top: 99px; left: 400px; width: 900px'")
        shot = picture.screenshot()
        pictures.append(np.asarray(PIL.Image.open(io.BytesIO(shot)).convert("RGB"), int))
        page.close()
    light, dark = pictures
    assert light.shape == dark.shape
    assert light.std() > 10, "it must not be blank"
    assert np.array_equal(light, dark)


def test_after_back_the_menu_and_the_readout_agree(browser, site):
    page, explorer = tubes(browser, site)
    menu, readout = explorer.locator("select", has_text="oil"), explorer.locator(".readout")
    readouts = {menu.input_value(): readout.text_content()}
    menu.select_option(menu.locator("option", has_text="oil").first.text_content())
    readouts[menu.input_value()] = readout.text_content()
    assert len(set(readouts.values())) == 2
    page.locator("a.left-prev").click()
    page.go_back()
    page.wait_for_timeout(500)  # a browser restores a form a moment after the page has loaded
    assert readout.text_content() == readouts[menu.input_value()]
    page.close()


@pytest.mark.parametrize("width", [390, 1280, 1700])
def test_with_text_twice_as_large_the_sliders_can_be_used(browser, site, width):
    page, _ = tubes(browser, site, viewport={"width": width, "height": 900})
    page.context.new_cdp_session(page).send("Page.setFontSizes", {"fontSizes": {"standard": 32}})
    expect(page.locator("html")).to_have_css("font-size", "32px")
    for explorer in page.locator(".explorer").all():
        assert explorer.evaluate("box => box.scrollWidth <= box.clientWidth")
        for control in explorer.locator("[type=range], select").all():
            assert control.bounding_box()["width"] >= 150
    page.close()


def test_on_a_phone_a_figure_opens_at_a_tap_and_scrolling_moves_no_slider(browser, site):
    page, explorer = tubes(browser, site, **PHONE)
    for image in (page.locator(".cell_output img").first, explorer.locator("canvas")):
        small = image.bounding_box()["width"]
        image.tap()
        assert image.bounding_box()["width"] >= 2 * small
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        image.tap(position={"x": 100, "y": 100})
        assert image.bounding_box()["width"] == small

    slider, screen = explorer.get_by_role("slider").first, page.context.new_cdp_session(page)

    def swipe(across, down):
        slider.evaluate("s => s.scrollIntoView({block: 'center', behavior: 'instant'})")
        before, track = page.evaluate("scrollY"), slider.bounding_box()
        x, y = track["x"] + 0.95 * track["width"], track["y"] + track["height"] / 2
        for step, kind in enumerate(["Start", *["Move"] * 8, "End"]):
            fingers = [{"x": x + step * across, "y": y + step * down}] * (kind != "End")
            screen.send(
                "Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": fingers}
            )
            page.wait_for_timeout(100)
        return page.evaluate("scrollY") - before

    opening = slider.input_value(), explorer.locator(".readout").text_content()
    assert swipe(0, -20) > 50
    assert (slider.input_value(), explorer.locator(".readout").text_content()) == opening
    swipe(-42, 0)
    assert slider.input_value() == "0"
    assert explorer.locator(".readout").text_content() != opening[1]
    page.close()


def test_the_tab_key_passes_over_symbols(browser, site):
    page = offline_page(browser, [])
    site_checks.visit(page, site / "notebooks/07-churchill-analogy.html")
    stops = page.locator("article mjx-container").evaluate_all("all => all.map(m => m.tabIndex)")
    assert len(stops) > 100
    assert max(stops) < 0
    page.close()


def test_in_firefox_an_explorer_moves_on_the_site_and_in_a_deck(firefox, site, tmp_path):
    [path] = (path for path in DECKS if path.stem.startswith("07"))
    assert cli.main(["slides", str(path), "--out", str(tmp_path)]) == 0
    live = explorers.live_explorers(path)[0]
    slider = next(iter(live._controls.values()))
    until = WebDriverWait(firefox, 120).until

    def run(script):
        return firefox.execute_script(f"return {script}")

    def move_the_explorer(file):
        firefox.get(file.as_uri())
        until(
            lambda _: run(
                "document.querySelector('mjx-container') && (window.Reveal?.isReady() ?? 1)"
            )
        )
        explorer = firefox.find_element("css selector", ".explorer")
        run("window.Reveal?.slide(Reveal.getSlides().findIndex(s => s.querySelector('.explorer')))")
        picture = explorer.find_element("css selector", ".picture")
        before = picture.screenshot_as_png
        track = explorer.find_element("css selector", "[type=range]")
        track.click()
        track.send_keys(Keys.END)
        assert explorer.find_element("css selector", ".readout").text == live._words
        until(lambda _: picture.screenshot_as_png != before)
        assert not run("document.querySelector('mjx-merror, [data-mjx-error]')")

    slider.value = 10**slider.max if hasattr(slider, "base") else slider.max
    live._redraw()
    move_the_explorer(site / f"notebooks/{path.stem}.html")
    move_the_explorer(tmp_path / f"{path.stem}.html")
    place = run("Reveal.getIndices()")
    ActionChains(firefox).send_keys(Keys.PAGE_DOWN).perform()
    assert run("Reveal.getIndices()") != place


def test_every_exported_slide_can_be_read_from_the_back(browser, tmp_path, capsys):
    assert cli.main(["slides", "--out", str(tmp_path)]) == 0
    assert not capsys.readouterr().err
    decks, problems = [tmp_path / f"{path.stem}.html" for path in DECKS], []
    assert set(decks) == set(tmp_path.glob("*.html"))
    page = offline_page(browser, problems)
    for deck, path in zip(decks, DECKS, strict=True):
        faults = slide_checks.faults(list(slide_checks.exported(page, deck)))
        problems += [f"{deck.stem}: {fault}" for fault in faults]
        assert page.locator("mjx-container").count()
        assert not page.locator("a[href*='.ipynb'], a[href*='cell-id']").count(), deck.name
        live = page.locator(".explorer:has(canvas)")
        assert live.count() == path.read_text(encoding="utf-8").count("lesson.Explorer(")
    assert not problems


def test_the_book_holds_every_lesson_equation_and_reply(tmp_path):
    assert cli.main(["book", "--out", str(tmp_path)]) == 0
    book = pypdf.PdfReader(tmp_path / "turbteach.pdf")
    chapters = [entry for entry in book.outline if "/Title" in entry]
    starts = [*map(book.get_destination_page_number, chapters), len(book.pages)]
    texts = {
        chapter.title.replace("’", "'"): "\n".join(p.extract_text() for p in book.pages[start:end])
        for chapter, start, end in zip(chapters, starts, starts[1:], strict=False)
    }
    assert len(texts) == len(NOTEBOOKS)
    for path in NOTEBOOKS:
        cells = nbformat.read(path, 4).cells
        source = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
        text = texts[source.splitlines()[0].removeprefix("# ")]
        unset = r"\\(frac|tag)|</?details|<!--|Run this cell|(?<!\S)\*\*[A-Z][a-z]"
        assert not re.search(unset, text), path.stem
        for number in re.findall(r"\\tag\{(.*?)\}", source):
            assert f"({number})" in text, f"{path.stem}: Eq. {number}"
        lesson, _, answers = text.partition("\nAnswers\n")
        replies = re.compile(r"[A-D]\. ?(?:Right|No)\. ")
        assert len(replies.findall(answers)) == len(re.findall(r"<summary>[A-D]\. ", source))
        assert not replies.search(lesson)


@pytest.mark.usefixtures("browser")
def test_every_deck_prints_a_page_for_a_slide(tmp_path):
    assert cli.main(["slides", "--pdf", "--out", str(tmp_path)]) == 0
    for path in DECKS:
        kinds = [cell.metadata.slideshow.slide_type for cell in nbformat.read(path, 4).cells]
        assert len(pypdf.PdfReader(tmp_path / f"{path.stem}.pdf").pages) == kinds.count("slide")
