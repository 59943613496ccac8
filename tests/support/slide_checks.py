"""Step through a deck at 1280×720, live or exported, and measure each slide as the room sees it."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Page

from support.lab_in_browser import command

SMALLEST_TEXT, SMALLEST_LABEL = 22, 18  # pixels
NONE = 99  # the size reported where a slide has no such text

# A slide must fit with any one of its folds open, since a lecturer opens a reply after the vote.
_MEASURE = """selector => {
  const parts = [...document.querySelectorAll(selector)].filter(e => e.checkVisibility());
  const all = query => parts.flatMap(part => [...part.querySelectorAll(query)]);
  const bottom = () => Math.max(...parts.map(part => part.getBoundingClientRect().bottom));
  const top = Math.min(...parts.map(part => part.getBoundingClientRect().top));
  let lowest = bottom();
  for (const fold of all("details")) {
    fold.open = true; lowest = Math.max(lowest, bottom()); fold.open = false;
  }
  const scale = window.Reveal?.getScale() ?? 1, text = [], labels = [];
  for (const element of all("*")) {
    const own = [...element.childNodes].some(n => n.nodeType == 3 && n.data.trim());
    if (!own || !element.checkVisibility()) continue;
    if (element.closest("mjx-container, sub, sup, .jp-InternalAnchorLink")) continue;
    const control = element.closest(".widget-slider, .widget-dropdown, .widget-checkbox, .explorer .panel");
    const size = element.currentCSSZoom * parseFloat(getComputedStyle(element).fontSize);
    (control ? labels : text).push(scale * size);
  }
  const shown = query => all(query).filter(e => e.checkVisibility());
  const wide = e => e.scrollWidth > e.clientWidth + 2 || e.getBoundingClientRect().right > innerWidth;
  return {
    title: (shown("h1, h2, h3")[0] ?? parts[0]).innerText.trim().split("\\n")[0].slice(0, 50),
    top, bottom: lowest, text: Math.min(99, ...text), labels: Math.min(99, ...labels),
    cut: shown("mjx-container[display], table, .widget-label, .cm-scroller").some(wide),
    code: shown(".jp-CodeCell .cm-editor, .input pre").length > 0,
    prose: shown("p, li, td, summary, img").length > 0,
    broken: all("[data-mjx-error], mjx-merror").length > 0
      || parts.some(part => /\\$|\\*\\*/.test(part.innerText) && !shown(".cm-editor, .input").length),
  };
}"""


class Slide(NamedTuple):
    title: str
    top: float
    bottom: float
    text: float
    labels: float
    cut: bool
    code: bool
    prose: bool
    broken: bool


def exported(page: Page, deck: Path) -> Iterator[Slide]:
    page.goto(deck.as_uri())
    page.wait_for_function("Reveal.isReady()")
    for index in range(page.evaluate("Reveal.getTotalSlides()")):
        page.evaluate("index => Reveal.slide(index, 0, 99)", index)
        yield Slide(**page.evaluate(_MEASURE, "section.present > div"))


def live(page: Page) -> Iterator[Slide]:
    """The slides of the notebook that is open, each with all its fragments shown."""
    command(page, "notebook:run-all-cells")
    page.evaluate("window.notebook = jupyterapp.shell.currentWidget.content, null")
    kinds = page.evaluate(
        "notebook.widgets.map(cell => cell.model.getMetadata('slideshow').slide_type)"
    )
    page.evaluate("notebook.activeCellIndex = 0")
    command(page, "deck:start")
    starts = [index for index, kind in enumerate(kinds) if kind == "slide"]
    for start, end in zip(starts, [*starts[1:], len(kinds)], strict=True):
        last = max(i for i in range(start, end) if kinds[i] in ("slide", "fragment"))
        page.evaluate("index => { notebook.activeCellIndex = index }", last)
        page.wait_for_function(
            """index => notebook.widgets[index].hasClass('jp-deck-mod-visible')
            && [...document.querySelectorAll('.jp-deck-mod-visible img')].every(i => i.complete)""",
            arg=last,
        )
        slide, before = None, 0
        while slide != before:  # until the mathematics and the widgets have settled
            page.wait_for_timeout(150)
            before, slide = slide, Slide(**page.evaluate(_MEASURE, ".jp-Cell.jp-deck-mod-visible"))
        yield slide
    command(page, "deck:stop")


def faults(slides: list[Slide]) -> list[str]:
    found = []
    for number, slide in enumerate(slides, 1):
        checks = {
            f"runs from {slide.top:.0f} to {slide.bottom:.0f} px": not (
                0 <= slide.top < slide.bottom <= 720
            ),
            f"has text of {slide.text:.1f} px": slide.text < SMALLEST_TEXT,
            f"has labels of {slide.labels:.1f} px": slide.labels < SMALLEST_LABEL,
            "is cut off at the side": slide.cut,
            "has no words or picture": not slide.prose,
            "has mathematics or Markdown that did not render": slide.broken,
        }
        found += [f"slide {number} ({slide.title}) {what}" for what, bad in checks.items() if bad]
    if 6 * (with_code := sum(slide.code for slide in slides)) > len(slides):
        found.append(f"{with_code} of {len(slides)} slides show code")
    return found
