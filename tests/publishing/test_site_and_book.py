"""The site and the book of a very short course. The real one is in test_whole_course.py."""

import base64
import io
import re

import PIL.Image
import pypdf
import pytest
from playwright.sync_api import expect

from support import short_course, site_checks
from support.own_lessons import EXPLORER, TRY_THIS, slide, write
from support.short_course import WIDE
from turbteach._commands import cli
from turbteach._publishing import pictures

AS_IN_JUPYTER = r"""# Mine

![pasted](attachment:a.png) ![beside](b%20c.png) <img width="8" src="b c.png">
[Back](01-first.ipynb#Question-1)
\begin{equation} a = b \tag{2} \end{equation}
\begin{align} c &= d \tag{3} \\ e &= f \tag{4} \end{align}
$$\begin{align*} g &= h \\ i &= j \end{align*}$$

<details><summary>A. Where $h$ is low.</summary>

No.

</details>"""


@pytest.fixture
def home(tmp_path, monkeypatch):
    return short_course.install(tmp_path, monkeypatch)


@pytest.fixture
def mine(tmp_path):
    pasted, file = slide(AS_IN_JUPYTER), io.BytesIO()
    PIL.Image.new("RGB", (8, 8), "red").save(file, "png")
    pasted.attachments = {"a.png": {"image/png": base64.b64encode(file.getvalue()).decode()}}
    (tmp_path / "b c.png").write_bytes(file.getvalue())
    return write(tmp_path / "02 my lesson.ipynb", pasted, slide(EXPLORER), slide(TRY_THIS))


@pytest.mark.full
def test_a_lecturers_lesson_joins_the_site(home, mine, browser, tmp_path):
    assert cli.main(["site", mine, "--with-solutions"]) == 0
    out, problems = tmp_path / "site", []
    page = site_checks.offline_page(browser, problems, **site_checks.PHONE)
    site_checks.visit(page, out / "notebooks/02 my lesson.html")
    page.get_by_role("checkbox", name="marked").tap()
    page.get_by_role("slider").tap(position={"x": 335, "y": 16})
    expect(page.locator(".readout")).to_contain_text("is 2.00")
    widths = page.eval_on_selector_all("article img", "all => all.map(i => i.naturalWidth)")
    assert widths[:3] == [8, 8, 8]
    expect(page.locator("div.math")).to_have_count(4)
    expect(page.locator("div.math .number")).to_have_text(["(2)", "(3)", "(4)"])
    expect(page.locator("summary mjx-container")).to_be_visible()
    assert not page.locator("mjx-merror").count()
    assert page.get_by_role("link", name="Back").first.get_attribute("href").endswith("#question-1")

    site_checks.visit(page, out / "notebooks/01-first.html")
    assert not site_checks.equation_faults(page)
    page.add_style_tag(content="mjx-container { zoom: 1 !important }")
    assert "cut off" in site_checks.equation_faults(page)[-1], "it must need shrinking"
    assert not problems

    assert (out / "solutions/01-first.html").exists()
    (out / ".git").mkdir()
    assert cli.main(["site"]) == 0
    assert not list(out.rglob("solutions"))
    assert (out / ".git").exists()


@pytest.mark.full
def test_a_broken_link_fails_the_site(home, tmp_path, capsys):
    (home / "README.md").write_text("# Home\n\n[gone](gone.md)\n", encoding="utf-8")
    assert cli.main(["site"]) == 1
    assert "gone.md" in capsys.readouterr().err
    assert not (tmp_path / "site").exists()


@pytest.mark.full
@pytest.mark.parametrize("command", ["site", "book"])
def test_a_warning_in_a_lesson_fails_the_build(home, tmp_path, capsys, command):
    source = EXPLORER.replace("if marked:", "if np.sqrt(slope - 1):")
    write(home / "notebooks/02-warns.ipynb", slide("# Warns"), slide(source))
    assert cli.main([command, "--out", "out"]) == 1
    assert "02-warns.ipynb, cell 2 warns" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_the_site_never_replaces_a_folder_of_other_things(home, capsys):
    assert cli.main(["site", "--out", str(home)]) == 1
    assert "something other than an earlier site" in capsys.readouterr().err
    assert (home / "README.md").exists()


@pytest.mark.full
def test_our_pictures_are_remembered_until_their_code_changes(home):
    def draw(source):
        said, path = [], home / "notebooks/02.ipynb"
        write(path, slide(source))
        [redrawn] = pictures.redraw_all([path], False, said.append)
        return bool(said), pictures.picture_in(redrawn.notebook.cells[0].outputs[0])["readout"][-7:]

    changed = EXPLORER.replace('"nothing"', '"no more"')
    assert list(map(draw, [EXPLORER, EXPLORER, changed])) == [
        (True, "nothing"),
        (False, "nothing"),
        (True, "no more"),
    ]


@pytest.mark.full
def test_the_book_has_contents_links_and_answers_at_the_end(home, mine, tmp_path):
    assert cli.main(["book", mine]) == 0
    book = pypdf.PdfReader(tmp_path / "turbteach.pdf")
    cover, front, first, own, reference = (
        " ".join(page.extract_text().split()) for page in book.pages
    )
    assert [book.get_destination_page_number(e) for e in book.outline if "/Title" in e] == [2, 3, 4]
    assert cover.startswith("A short #course")
    assert "A. N. O'Ther" in cover
    assert re.search(r"First[ .]+3 Mine[ .]+4 Reference[ .]+5", front)
    in_order = ["10,000", "(7)", "mercury", "It falls", "Remember", "It cannot", "Right. See Eq. 7"]
    assert sorted(in_order, key=first.index) == in_order
    assert own.index("is 0.50") < own.rindex("Answers on page 4") < own.index("It steepens")
    assert {image.image.size for image in book.pages[3].images} == {(8, 8)}, "and no explorer"
    assert re.search(r"\(2\).*\(3\).*\(4\)", own)
    assert "begin" not in own
    assert "See Eq. 7 [p. 3], #1 @me a_b." in reference
    [link] = (annotation.get_object() for annotation in book.pages[4].annotations[:1])
    assert link["/Dest"][0] == book.pages[2].indirect_reference


@pytest.mark.parametrize(
    ("text", "why"),
    [
        (r"$$\nonsense{1}$$", "Could not convert TeX math"),
        (f"$${WIDE} + {WIDE} + {WIDE}$$", "too wide"),
        ("[Eq. 1](01-first.ipynb#cell-id=gone)", "no such cell"),
        ("![missing](gone.png)", "gone.png is not beside"),
    ],
)
@pytest.mark.full
def test_what_would_print_wrongly_fails_the_book(home, tmp_path, capsys, text, why):
    assert cli.main(["book", write(tmp_path / "02.ipynb", slide(f"# Mine\n\n{text}"))]) == 1
    said = capsys.readouterr().err
    assert why in said
    assert "02.ipynb, cell 1" in said
    assert not (tmp_path / "turbteach.pdf").exists()
