"""What Jupyter shows of a lecturer's notebook is published, or else is reported with its cell."""

import base64
import io
import re
from pathlib import Path

import PIL.Image
import pypdf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output, new_raw_cell
from playwright.sync_api import expect

from support import short_course, site_checks, slide_checks
from support.own_lessons import slide, write
from support.site_checks import offline_page
from turbteach._commands import cli
from turbteach._publishing import printing
from turbteach._publishing.markdown_cells import Mathematics


def picture(kind):
    file = io.BytesIO()
    PIL.Image.new("RGB", (9, 9), "red").save(file, kind)
    return file.getvalue()


def showing(data):
    return new_code_cell("shown()", outputs=[new_output("display_data", data)])


def awkward(folder):
    """Jupyter shows all of this. It has no title, and the macros' cell is meant to be left out."""
    macros = slide(
        r"$\newcommand{\Nu}{\mathrm{Nu}} \def\pd#1#2{\frac{\partial #1}{\partial #2}}$"
        "\n"
        r"$$\DeclareMathOperator{\erfc}{erfc} \newcommand{\mean}[1]{\overline{\Nu}_{#1}}$$",
        "skip",
    )
    macros.metadata.tags = ["jupyter-only"]
    texts = [
        r"## Macros" "\n" r"Here $\mean{D}$ and $ \erfc x $ hold: $$\pd{\Nu}{x} = 0$$ at last.",
        "## Bars\n\n| test | limit |\n|--|--|\n| error | $|e| < 0.4$ |\n| norm | $\\|e\\|$ |\n\n---",
        '## HTML\n\n<div class="alert">Mind $a<b$ here.</div>\n\n#### Deep\n\n~~struck~~ one<br>two',
        "## Forms\n" r"\begin{cases} a \\ b \end{cases}" "\n" r"and \\(y\\) cost \$5 or `$ 6 $`.",
        "## Files\n\n![a][rig] <img src=rig.png>\n\n[rig]: rig.png\n\n```fluent\nsolve\n```",
        "## Quoted\n\n> $$\n> q = h % a comment\n> - T\n> $$\n\n"
        r"${\rm W} \large \color{blue}{z}$ at \\$7 or \$8",
        '## <a id="end"></a>End\n\n[Up](#end) ![d](fig(1).svg)\nA table:\n| p | q |\n|--|--|\n| r | s |',
    ]
    drawing = (
        '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M0 0h9v9"/></svg>'
    )
    (folder / "fig(1).svg").write_text(drawing, encoding="utf-8")
    (folder / "rig.png").write_bytes(picture("png"))
    outputs = [
        {"image/gif": base64.b64encode(picture("gif")).decode()},
        {"text/html": '<b>bold words</b><img src="rig.png">', "text/plain": "<HTML object>"},
        {"text/latex": r"It is $\Nu$ here"},
    ]
    cells = [macros, *map(new_markdown_cell, texts), new_raw_cell("<raw> text")]
    return write(folder / "week.ipynb", *cells, *map(showing, outputs))


def lossy(folder):
    (folder / "data.csv").touch()
    widget = {"application/vnd.jupyter.widget-view+json": {"model_id": "1", "version_major": 2}}
    return write(
        folder / "week.ipynb",
        slide("# Week"),
        showing({"application/vnd.plotly.v1+json": {"data": []}}),
        showing(widget | {"text/plain": "interactive(children=(FloatSlider(…"}),
        slide("```mermaid\ngraph LR\n```"),
        showing({"text/html": "<script>draw()</script>", "text/plain": "alt.Chart(...)"}),
        slide("The [readings](data.csv)"),
    )


@pytest.fixture
def home(tmp_path, monkeypatch):
    return short_course.install(tmp_path, monkeypatch)


@pytest.mark.full
@pytest.mark.parametrize(
    ("command", "file"), [("slides", "slides/week.html"), ("site", "site/notebooks/week.html")]
)
def test_a_page_shows_what_jupyter_shows(home, browser, tmp_path, capsys, command, file):
    assert cli.main([command, awkward(tmp_path)]) == 0
    assert not capsys.readouterr().err
    page = offline_page(browser, problems := [])
    site_checks.visit(page, tmp_path / file)
    body = page.locator("article.bd-article, .slides")
    formulas = [" ".join(each.split()) for each in body.locator("math").all_text_contents()]
    spelt = ["Nu―D", "erfcx", "∂Nu∂x=0", "|e|<0.4", "‖e‖", "a<b", "{ab", "y"]
    spelt += ["q=h−T", "Wz", "Nu"]
    assert formulas == spelt
    expect(body.locator("td")).to_have_count(6)
    for words in ["<raw> text", "bold words", "cost $5 or $ 6 $", "at $7 or $8", "It is "]:
        expect(body).to_contain_text(words)
    assert body.locator("img").evaluate_all("all => all.map(i => i.naturalWidth)") == [9] * 5
    assert not problems


@pytest.mark.full
def test_the_book_shows_what_jupyter_shows(home, tmp_path, capsys):
    assert cli.main(["book", awkward(tmp_path)]) == 0
    assert not capsys.readouterr().err
    pages = pypdf.PdfReader(tmp_path / "turbteach.pdf").pages[3:-1]
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    assert "It is Nu here" in text
    assert "𝑞 = ℎ − 𝑇" in text
    for words in ["week", "Nu", "erfc", "< 0.4", "one two", "<raw> text", "bold words", "cost $5"]:
        assert words in text
    assert not re.search(r"\\|--|\$[a-z]", text)
    assert {image.image.size for page in pages for image in page.images} == {(9, 9)}


@pytest.mark.full
@pytest.mark.parametrize("command", ["slides", "site", "book"])
def test_what_needs_jupyter_is_named_with_its_cell(home, tmp_path, capsys, command):
    assert cli.main([command, lossy(tmp_path), "--out", "out"]) == 0
    said = capsys.readouterr().err
    for cell, what in [
        (2, "Plotly"),
        (3, "widget"),
        (4, "Mermaid"),
        (5, "script"),
        (6, "data.csv"),
    ]:
        assert re.search(f"week.ipynb, cell {cell}: .*{what}", said), said
    for page in (tmp_path / "out").rglob("week.html"):
        assert "interactive(children" not in page.read_text(encoding="utf-8")


@pytest.mark.full
@pytest.mark.parametrize(("command", "status"), [("slides", 0), ("site", 1), ("book", 1)])
def test_a_missing_image_is_named_with_its_cell(home, tmp_path, capsys, command, status):
    left_out = slide("![](skipped.png)", "skip")
    left_out.metadata.tags = ["jupyter-only"]
    cells = [slide("# Week <!-- ![](old.png) -->"), left_out, slide("![](figures/pipe.png)")]
    assert cli.main([command, write(tmp_path / "week.ipynb", *cells)]) == status
    [line] = capsys.readouterr().err.splitlines()
    assert "week.ipynb, cell 3: the file figures/pipe.png" in line


@pytest.mark.full
def test_the_site_counts_cells_as_the_notebook_does(home, tmp_path, capsys):
    left_out = new_markdown_cell("Run me", metadata={"tags": ["jupyter-only"]})
    assert cli.main(["site", write(tmp_path / "a.ipynb", left_out, slide("[b](b.ipynb)"))]) == 1
    assert "a.ipynb, cell 2:" in capsys.readouterr().err


@pytest.mark.parametrize("command", [["slides"], ["site"], ["book"]])
def test_two_lessons_with_one_name_are_refused(home, tmp_path, capsys, command):
    first, second = (write(tmp_path / term / "week.ipynb", slide("# A")) for term in "ab")
    assert cli.main([*command, first, second, "--out", "out"]) == 1
    assert f"{first} and {second} have the same name" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


@pytest.mark.full
def test_a_notebook_with_no_slide_types_is_split_at_its_headings(browser, tmp_path, capsys):
    texts = [f"## Part {n}\n\nSome words." for n in range(1, 20)]
    texts += ["More.\n\n## Inside\n\n```python\n# no heading\n```", "## Long" + "\n\nline" * 30]
    mine = write(tmp_path / "a.ipynb", *map(new_markdown_cell, texts), slide(r"$\Nu$", "-"))
    assert cli.main(["slides", mine, mine, "--out", str(tmp_path)]) == 0
    too_long, undefined = capsys.readouterr().err.splitlines()
    assert "a.ipynb, cell 21: slide 21 does not fit" in too_long
    assert r"cell 22: an equation uses \Nu, which is not defined" in undefined
    slides = list(slide_checks.exported(offline_page(browser, []), tmp_path / "a.html"))
    assert [each.title for each in slides[-3:]] == ["Part 19", "Inside", "Long"]
    assert all(0 <= each.top < each.bottom <= 720 for each in slides)


@pytest.mark.full
@pytest.mark.usefixtures("browser")
def test_an_extension_that_mathjax_lacks_is_named_with_its_cell(tmp_path, capsys):
    mine = write(tmp_path / "a.ipynb", slide("$x$"), slide(r"$\require{nosuch} y$"))
    assert cli.main(["slides", mine, "--out", str(tmp_path)]) == 0
    assert "a.ipynb, cell 2: no equation is set" in capsys.readouterr().err


def test_without_a_browser_the_deck_is_written_and_said_to_be_unmeasured(
    tmp_path, monkeypatch, capsys
):
    monkeypatch.setattr(printing, "find_chromium", lambda: str(tmp_path / "no-browser"))
    assert (
        cli.main(["slides", write(tmp_path / "a.ipynb", slide("A")), "--out", str(tmp_path)]) == 0
    )
    assert "the slides were not measured" in capsys.readouterr().err
    assert (tmp_path / "a.html").exists()
    assert "Apache License" in Path(tmp_path, "lib/LICENSE-MathJax.txt").read_text("utf-8")


@pytest.mark.full
def test_the_cells_after_a_fragment_belong_to_it(browser, tmp_path):
    cells = [slide("Ask"), slide("at once", "-"), slide("Reply", "fragment"), slide("42", "-")]
    mine = write(tmp_path / "a.ipynb", *cells, slide("Moral", "fragment"))
    assert cli.main(["slides", mine, "--out", str(tmp_path)]) == 0
    page = offline_page(browser, [])
    page.goto((tmp_path / "a.html").as_uri())
    page.wait_for_function("Reveal.isReady()")
    for shown in (2, 4, 5):
        words = ["Ask", "at once", "Reply", "42", "Moral"][:shown]
        expect(page.locator("section p:visible")).to_have_text(words)
        page.keyboard.press("PageDown")


def test_a_macro_that_is_defined_again_changes_only_what_follows():
    mathematics = Mathematics(is_for_slides=False)
    assert mathematics.rewrite(r"$\newcommand{\k}{\{1}$") == ""
    assert mathematics.rewrite(r"$\k$ $\kappa$") == r"$\newcommand{\k}{\{1}\k$ $\kappa$"
    assert mathematics.rewrite(r"$\renewcommand\k{2} \k$") == r"$\newcommand{\k}{2}\k$"


def test_a_macros_bars_are_kept_and_do_not_end_a_tables_cell():
    mathematics = Mathematics(is_for_slides=False)
    mathematics.rewrite(r"$\def\n#1{\|#1\|}$")
    assert mathematics.rewrite(r"$\n x$") == r"$\newcommand{\n}[1]{\|#1\|}\n x$"
    assert mathematics.rewrite(r"| $\n x$") == r"| $\newcommand{\n}[1]{\Vert{}#1\Vert{}}\n x$"


@given(st.text(alphabet="a $\\{}|\n5", max_size=30))
def test_code_is_never_taken_for_mathematics(text):
    code = f"```\n{text}\n```"
    assert Mathematics(is_for_slides=False).rewrite(code) == code
