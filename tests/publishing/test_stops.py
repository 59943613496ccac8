import math

import ipywidgets
import pytest
from hypothesis import given
from hypothesis import strategies as st

from turbteach import lesson
from turbteach._publishing import stops


def values(control, try_this="", name="x"):
    return stops.controls({name: control}, try_this)[name].values


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("Set Re to 12,345.", 12_345),
        ("Take $x = 12{,}345$, then stop", 12_345),
        (r"At $1.3 \times 10^{4}$", 13_000),
        ("At 1.7e-2", 0.017),
        ("Go to 1.3 million", 1.3e6),
        ("<details>About 0.87.", 0.87),
    ],
)
def test_a_number_in_the_text_is_a_stop(text, value):
    slider = lesson.log_slider("x", 0.01, 1e7, 1)
    assert value not in values(slider)
    assert value in values(slider, text)


@pytest.mark.parametrize(
    "text", ["It is 37% off", "By [Eq. 37](#cell-id=eq-37)", "37. Now", "<details>It is 37.4"]
)
def test_other_numbers_are_not(text):
    slider = lesson.log_slider("x", 0.01, 1e7, 1)
    assert values(slider, text) == values(slider)


def test_a_count_has_only_whole_stops():
    for slider in (ipywidgets.IntSlider(2, min=1, max=4), lesson.slider("n", 1, 4, 2, 1)):
        assert values(slider, "Try 2.5") == [1, 2, 3, 4]
        assert {type(value) for value in values(slider)} == {type(slider.value)}


@given(
    st.lists(
        st.tuples(st.floats(-6, 6), st.floats(0.1, 8), st.floats(0, 1)), min_size=1, max_size=4
    )
)
def test_sliders_keep_their_ends_and_start_and_say_their_values(shapes):
    sliders = {}
    for index, (low, span, start) in enumerate(shapes):
        ends = [low, low + span, low + start * span]
        sliders[f"x{index}"] = (
            lesson.slider("", *ends, 0.01)
            if index % 2
            else lesson.log_slider("", *(10 ** round(end, 3) for end in ends))
        )
    found = stops.controls(sliders, "")
    assert math.prod(len(control.values) for control in found.values()) <= stops.AIM
    for (name, control), (low, span, _) in zip(found.items(), shapes, strict=True):
        assert control.values[control.start] == pytest.approx(sliders[name].value)
        ends = [control.values[0], control.values[-1]]
        ends = list(map(math.log10, ends)) if hasattr(sliders[name], "base") else ends
        assert ends == pytest.approx([low, low + span], abs=1e-3)
        read = [float(text.replace(",", "").replace("−", "-")) for text in control.names]
        assert read == pytest.approx(control.values)


@pytest.mark.parametrize(
    ("controls", "why"),
    [
        (lambda: {"x": ipywidgets.Text()}, "x is a Text"),
        (lambda: {"x": ipywidgets.FloatRangeSlider()}, "x is a FloatRangeSlider"),
        (lambda: {f"x{n}": lesson.switch("") for n in range(14)}, "16,384 settings"),
    ],
)
def test_controls_that_cannot_be_sampled_are_named(controls, why):
    with pytest.raises(ValueError, match=why):
        stops.controls(controls(), "")
