import base64
import io

import matplotlib.style
import numpy as np
import PIL.Image
import pytest
import sympy as sp
from scipy.ndimage import center_of_mass

from turbteach import lesson
from turbteach._methods.table import METHODS
from turbteach.lesson import _figures, _lettering


def picture(explorer):
    return explorer.children[1].value


@pytest.fixture
def explorer():
    ax = lesson.frame(("x", 0, 1), ("y", 0, 2))

    def draw(ax, slope):
        if slope == 2:
            raise ZeroDivisionError("too steep")
        lesson.curve(ax, [0, 1], [0, slope], "line")
        ax.bar([0.5], [slope], width=0.1)
        return f"<b>slope {slope}"

    return lesson.Explorer(ax, draw, "A line.", slope=lesson.slider("slope", 0, 2, 1, 0.1))


def test_a_move_changes_the_picture_and_leaves_nothing_behind(explorer):
    [slope], opening = explorer.children[0].children, picture(explorer)
    slope.value = 0.5
    assert picture(explorer) != opening
    assert "&lt;b&gt;slope 0.5" in explorer.children[2].value
    slope.value = 1
    assert picture(explorer) == opening
    assert not explorer._figure.axes[0].containers


def test_a_failure_is_shown_and_the_explorer_recovers(explorer):
    [slope], opening = explorer.children[0].children, picture(explorer)
    with pytest.raises(ZeroDivisionError):
        slope.value = 2
    assert "too steep" in explorer.children[2].value
    slope.value = 1
    assert picture(explorer) == opening


@pytest.mark.parametrize("words", ["Dittus–Boelter gy", r"$a^+ = \mathrm{Nu}_\infty$"])
def test_a_stamped_label_is_where_matplotlib_would_draw_it(words):
    def ink(stamped):
        figure = _figures.new_figure(1)
        figure.text(0.3, 0.4, words, color="#c00000")
        if stamped:
            _lettering.stamp_text(figure.canvas.get_renderer())
        figure.canvas.draw()
        return 255.0 - np.asarray(_figures.pixels(figure))

    fresh, stamped = ink(False), ink(True)
    assert stamped.sum(axis=(0, 1)) == pytest.approx(fresh.sum(axis=(0, 1)), rel=0.05)
    assert center_of_mass(stamped) == pytest.approx(center_of_mass(fresh), abs=1)
    rows = [picture.sum(axis=(1, 2)) for picture in (fresh, stamped)]
    assert np.correlate(*rows, "full").max() > 0.97 * rows[0] @ rows[0], "upside down?"


def test_an_explorer_offers_a_picture_to_viewers_without_a_kernel(explorer):
    data, metadata = explorer._repr_mimebundle_()
    assert data["text/plain"] == "Explorer: A line."
    assert metadata["image/png"]["alt"] == "A line."
    assert np.ptp(np.asarray(PIL.Image.open(io.BytesIO(data["image/png"])).convert("L"))) > 200


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (1, 1.00001),
        (np.nan, np.nan),
        (1, np.inf),
        ([], []),
        ([1, 2], [1, 3]),
        (sp.Symbol("x") ** 2, sp.Symbol("x")),
        (sp.Symbol("x"), 1),
    ],
)
def test_agree_can_fail(one, other):
    with pytest.raises(AssertionError):
        lesson.agree("these", one, other)


def test_every_method_has_a_colour():
    assert all(lesson.colour(name).startswith("#") for name in METHODS)


def test_symbols_keep_whole_subscripts_and_part_their_products():
    odd, Pr, Re, f = lesson.symbols("Nu_odd Pr Re f")
    assert sp.latex(odd) == r"\mathrm{Nu}_{\mathrm{odd}}"
    assert sp.latex(Pr * Re * f) == r"\mathrm{Pr}\,\mathrm{Re}\,f"


def test_a_move_from_the_browser_is_answered_with_a_picture_and_no_echo(explorer, monkeypatch):
    [slope], sent = explorer.children[0].children, []
    monkeypatch.setattr(slope, "_send", lambda message, **_: sent.append(message))
    slope.set_state({"value": 0.5})
    assert not sent
    jpeg = base64.b64decode(bytes(picture(explorer)).removeprefix(b"data:image/jpeg;base64,"))
    shown = np.asarray(PIL.Image.open(io.BytesIO(jpeg)), float)
    assert abs(shown - np.asarray(_figures.pixels(explorer._figure))).mean() < 0.5


def test_a_curve_on_free_axes_sets_their_limits():
    ax = _figures.new_figure(3).subplots()
    lesson.curve(ax, [0, 50], [0, 70])
    assert ax.get_xlim()[1] >= 50
    assert ax.get_ylim()[1] >= 70


@pytest.mark.parametrize("style", ["dark_background", "Solarize_Light2", "ggplot"])
def test_a_users_style_changes_no_colour(style):
    def colours():
        ax = lesson.frame(("x", 0, 1), ("y", 0, 1), "title")
        [line] = ax.plot([0, 1], label="line")
        words = [ax.title, ax.xaxis.label, ax.text(0, 0, "note"), *ax.legend().get_texts()]
        inked = [line, *words, *ax.get_xticklabels(), *ax.get_ygridlines()]
        grounds = [ax.get_facecolor(), ax.figure.get_facecolor()]
        return grounds + [matplotlib.colors.to_rgba(artist.get_color()) for artist in inked]

    usual = colours()
    assert usual[:2] == [(1, 1, 1, 1)] * 2
    with matplotlib.style.context(style):
        assert colours() == usual
