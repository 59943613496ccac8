"""What a student typed, as a page shows it."""

from html.parser import HTMLParser

import pytest
from hypothesis import given
from hypothesis import strategies as st

from turbteach._grading.pages.markup import rendered

PIECES = [
    *["<script>x</script>", "<img src=x onerror=x>", "[a](javascript:x)", "<https://example.org>"],
    *["![a](https://example.org/a.png)", '![a](x "onerror=x)', "$", "$$", "\n\n", "`", "{", "}"],
    *[r"\text{<script>}", r"\text{&lt;img src=x&gt;}", r"\href{javascript:x}{a}", r"\color{red}"],
    *[r"\style{position:fixed}{a}", r"\begin{align}", r"\end{align}", r'\hspace{" onclick="x}'],
]


class Tags(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.found = []
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.found.append((tag, dict(attributes)))


@given(st.lists(st.sampled_from(PIECES), max_size=6), st.sampled_from(["{}", "${}$", "$${}$$"]))
def test_no_text_becomes_a_script_a_link_or_a_request(pieces, frame):
    for text in (*pieces, " ".join(pieces)):
        for tag, attributes in Tags(rendered(frame.format(text))).found:
            assert tag not in ("script", "a", "img", "style", "iframe")
            assert not [name for name in attributes if name.startswith(("on", "href", "style"))]


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("$a_1 < b_2$ and $c_3$", "<mo>&lt;</mo>"),
        ("So $$x^2$$ holds", '<math display="block">'),
        ("$$\n\\begin{aligned} a &= b \\\\ c &= d \\end{aligned}\n$$", "<mtable"),
        ("\\begin{equation}\n\\frac{a}{b}\n\\end{equation}", "<mfrac>"),
        ("$\\left( a$", "<code>\\left( a</code>"),
        ("| a |\n| - |\n| 1 |", "<td>1</td>"),
        ("[my plot](https://example.org/p)", "my plot (https://example.org/p)"),
        ("![](plot.png)", "not in the notebook: plot.png"),
        ('<img src="attachment:a.png" width=300>', 'src="data:image/png;base64,AA"'),
    ],
)
def test_markdown_and_latex_are_rendered(text, shown):
    assert shown in rendered(text, {"a.png": "data:image/png;base64,AA"})
