"""What a student typed, as a page shows it, and how the class's mistakes are counted."""

import csv
from html.parser import HTMLParser

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import ROOT
from turbteach._grading.class_page import cause
from turbteach._grading.markup import rendered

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


def test_one_slip_has_one_cause_whatever_the_students_variables_and_numbers():
    slip = "It looks as if the diameter stands where the radius belongs."
    followed = (
        "It is too high to be the wall stress, and your answer follows from using it as that."
    )
    for reply in (
        f"{slip} Look at `tau_w`. {followed}",
        f"{slip} With Re = 6000, it is too low. The error is not a constant factor.",
    ):
        assert cause(reply) == slip
    assert cause(f"Look at `t`. {followed}") == cause(f"Look at `stress`. {followed}")


def test_no_reply_that_names_its_mistake_is_counted_as_having_no_cause():
    with (ROOT / "benchmarks/diagnosis/model-labels.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["first label"] == "specific"]
    unknown = cause("Your answer is too high, by more than 20%. I cannot tell why. Try the hints.")
    assert "no cause" in unknown
    assert len(rows) > 200
    assert not [row for row in rows if cause(row["reply"].split(": ", 1)[1]) == unknown]
