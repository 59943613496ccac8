"""Every lesson as a page, a deck, a handout and a chapter."""

import functools
import gzip
import http.server
import random
import re
import threading

import nbformat
import pypdf
import pytest
from playwright.sync_api import expect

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
    for file in [site / "index.html", *sorted(site.glob("[dne]*/*.html"))]:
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


def test_the_site_has_its_equations_pictures_and_search(browser, served):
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
    page.close()
    assert not problems


def test_every_exported_slide_can_be_read_from_the_back(browser, tmp_path):
    assert cli.main(["slides", "--out", str(tmp_path)]) == 0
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
