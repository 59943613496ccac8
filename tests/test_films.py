"""The films: they reach a student's copy, play wherever a lesson is shown, and print as stills."""

import re
import shutil

import nbformat
import PIL.Image
import pypdf
import pytest
from selenium.webdriver.support.wait import WebDriverWait

from support import ROOT, lab_in_browser, short_course
from support.lab_in_browser import PATIENCE, close, command
from support.lessons import NOTEBOOKS
from support.own_lessons import slide, write
from support.site_checks import offline_page
from turbteach._commands import cli
from turbteach._publishing.markdown_cells import stills_for_films

FOLDER = ROOT / "notebooks/films"
FILMS = [
    film
    for path in NOTEBOOKS
    for cell in nbformat.read(path, 4).cells
    for film in re.findall("(?s)<video.*?</video>", cell.source)
]
THE_FILM = "document.querySelector('video')"
IS_PLAYING = f"!{THE_FILM}.paused && {THE_FILM}.currentTime > 0.2 && {THE_FILM}.videoWidth > 0"
IS_WAITING = f"{THE_FILM}?.readyState > 0 && {THE_FILM}.paused && {THE_FILM}.currentTime == 0"


def lesson_with_a_film(folder):
    shutil.copytree(FOLDER, folder / "films", dirs_exist_ok=True)
    cells = slide("# Mine"), slide(f"## Look\n\n{FILMS[0]}\n\nIt moves."), slide("## After")
    return write(folder / "mine.ipynb", *cells)


def test_every_film_is_shown_can_be_paused_and_has_a_still():
    named = set()
    for film in FILMS:
        assert " controls " in film
        assert "autoplay" not in film
        video, poster, still = re.findall('(?:src|poster)="films/(.*?)"', film)
        assert poster == still == video.replace(".mp4", ".jpg")
        assert re.search('alt=".{40,}"', film)
        named |= {video, still}
    assert named == {path.name for path in FOLDER.iterdir()}


def test_the_readme_opens_with_a_moving_picture():
    first = re.search(r"!\[.*?\]\((.*?)\)", (ROOT / "README.md").read_text(encoding="utf-8"))
    with PIL.Image.open(ROOT / first[1]) as picture:
        assert picture.n_frames > 50


def test_init_and_update_copy_the_films(tmp_path, capsys):
    def copied():
        return {path.name: path.read_bytes() for path in tmp_path.glob("notebooks/films/[!.]*")}

    ours = {path.name: path.read_bytes() for path in FOLDER.iterdir()}
    assert cli.main(["init", str(tmp_path)]) == 0
    assert copied() == ours
    shutil.rmtree(tmp_path / "notebooks/films")  # as in a copy from an earlier release
    for said in (f"{len(ours)} added", "is up to date"):
        assert cli.main(["update", str(tmp_path)]) == 0
        assert said in capsys.readouterr().out
        assert copied() == ours


def test_only_a_video_that_holds_a_picture_becomes_a_still():
    kept = '<video src="a.mp4"></video> <img src="b.png"> `<video><img src="c.png"></video>`'
    film = '<video src="d.mp4">\n<img src="d.png" alt="D">\n</video>'
    assert stills_for_films(f"{kept} {film}") == f'{kept} <img src="d.png" alt="D">'


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with lab_in_browser.running_lab(tmp_path_factory.mktemp("lab")) as lab:
        yield lab


@pytest.mark.full
@pytest.mark.parametrize("motion", ["no-preference", "reduce"])
def test_a_film_plays_in_jupyterlab_and_in_its_deck(browser, lab, motion):
    lesson_with_a_film(lab.course / motion)
    page = lab.open(browser, f"{motion}/mine.ipynb")
    page.emulate_media(reduced_motion=motion)
    page.wait_for_function(f"{IS_WAITING} && {THE_FILM}.poster.includes('/files/')")
    poster = page.request.get(page.evaluate(f"{THE_FILM}.poster"))
    assert poster.headers["content-type"] == "image/jpeg"
    command(page, "deck:start")
    for _ in range(2):
        page.keyboard.press("PageDown")
        page.locator(".jp-deck-mod-visible video").wait_for()
        if motion == "reduce":
            page.wait_for_timeout(500)
            assert page.evaluate(f"{THE_FILM}.paused")
            page.locator("video").click(position={"x": 20, "y": 10})
        page.wait_for_function(IS_PLAYING)
        page.keyboard.press("PageDown")
        page.locator(".jp-deck-mod-visible h2", has_text="After").wait_for()
        page.wait_for_function(f"{THE_FILM}.paused")
        page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex = 0")
        page.locator(".jp-deck-mod-visible h1").wait_for()
    command(page, "deck:stop")
    close(page)


@pytest.mark.full
@pytest.mark.parametrize("motion", ["no-preference", "reduce"])
def test_a_film_plays_in_an_exported_deck_that_has_been_moved(browser, tmp_path, capsys, motion):
    source = lesson_with_a_film(tmp_path / "source")
    for _ in range(2):
        assert cli.main(["slides", source, "--out", str(tmp_path / "out")]) == 0
    assert not capsys.readouterr().err
    shutil.rmtree(tmp_path / "source")
    deck = (tmp_path / "out").rename(tmp_path / "on a stick") / "mine.html"
    problems = []
    page = offline_page(browser, problems)
    page.set_default_timeout(PATIENCE)
    page.emulate_media(reduced_motion=motion)
    page.goto(deck.as_uri())
    page.wait_for_function(f"Reveal.isReady() && {IS_WAITING}")
    page.keyboard.press("PageDown")
    if motion == "reduce":
        page.wait_for_timeout(500)
        assert page.evaluate(IS_WAITING)
        page.locator("video").click(position={"x": 20, "y": 10})
    page.wait_for_function(IS_PLAYING)
    page.keyboard.press("PageDown")
    page.wait_for_function(f"Reveal.getIndices().h == 2 && {THE_FILM}.paused")
    assert not problems
    page.close()


@pytest.fixture
def site(tmp_path, monkeypatch):
    home = short_course.install(tmp_path, monkeypatch)
    shutil.copytree(FOLDER, home / "notebooks/films")
    (home / "README.md").write_text("# A page\n\n![Moving.](docs/streaks.gif)\n", encoding="utf-8")
    assert cli.main(["site", lesson_with_a_film(tmp_path / "source")]) == 0
    return [tmp_path / "site/index.html", tmp_path / "site/notebooks/mine.html"]


@pytest.mark.full
def test_a_film_on_the_site_waits_and_then_plays_in_both_browsers(browser, firefox, site):
    problems = []
    page = offline_page(browser, problems, viewport={"width": 390, "height": 844})
    page.set_default_timeout(PATIENCE)
    for file in site:
        assert file.stat().st_size < 100_000, "the film and its still are files of their own"
        page.goto(file.as_uri())
        page.wait_for_function(IS_WAITING)
        assert page.locator("video").bounding_box()["width"] <= 390
        assert (file.parent / page.locator("video").get_attribute("poster")).is_file()
        page.locator("video").click(position={"x": 20, "y": 10})
        page.wait_for_function(IS_PLAYING)

        firefox.get(file.as_uri())
        firefox.execute_script(f"{THE_FILM}.muted = true; {THE_FILM}.play()")
        WebDriverWait(firefox, 120).until(lambda _: firefox.execute_script(f"return {IS_PLAYING}"))
    assert not problems
    page.close()


@pytest.mark.full
@pytest.mark.usefixtures("browser")
def test_paper_has_the_still(tmp_path, monkeypatch, capsys):
    short_course.install(tmp_path, monkeypatch)
    source = lesson_with_a_film(tmp_path / "source")
    assert cli.main(["book", source]) == 0
    assert cli.main(["slides", source, "--pdf"]) == 0
    assert not capsys.readouterr().err
    with PIL.Image.open(ROOT / "notebooks" / re.search('poster="(.*?)"', FILMS[0])[1]) as still:
        for file in ("turbteach.pdf", "slides/mine.pdf"):
            pages = pypdf.PdfReader(tmp_path / file).pages
            assert [each.image.size for page in pages for each in page.images] == [still.size]
