"""Measure a page of the site as a reader sees it."""

from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Page

PHONE = {"viewport": {"width": 390, "height": 844}, "is_mobile": True, "has_touch": True}
#: Wide enough to show a figure at its own size.
DESKTOP = {"viewport": {"width": 1700, "height": 1000}}
SMALLEST_MATHEMATICS = 10  # pixels

_EQUATIONS = """() => [...window.MathJax?.startup?.document.math ?? []].flatMap(({typesetRoot, math}) => {
  const boxes = query => [...typesetRoot.querySelectorAll(query)].map(e => e.getBoundingClientRect());
  const signs = boxes("mjx-c").filter(box => box.width);
  if (!signs.length) return [];
  const left = Math.min(...signs.map(box => box.left)), right = Math.max(...signs.map(box => box.right));
  let isCut = false;
  for (let at = typesetRoot; at; at = at.parentElement) {
    // A wide table scrolls sideways as a whole, and its equations with it.
    if (at.matches("table")) break;
    const box = at.getBoundingClientRect();
    if (getComputedStyle(at).overflowX != "visible" || at.matches("article"))
      isCut ||= left < box.left - 1 || right > box.right + 1;
  }
  const number = typesetRoot.closest("div.math")?.querySelector(".number");
  isCut ||= !!number && right > number.getBoundingClientRect().left;
  const size = parseFloat(getComputedStyle(typesetRoot).fontSize) * typesetRoot.currentCSSZoom;
  return [{math, isCut, size}];
})"""


def offline_page(browser: Browser, problems: list[str], home: str = "file:", **device: Any) -> Page:
    """A page that adds to ``problems`` its errors, and its requests for anything outside ``home``."""
    page = browser.new_page(**device or {"viewport": {"width": 1280, "height": 720}})
    page.on("console", lambda message: message.type == "error" and problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.route(
        lambda url: not url.startswith(home),
        lambda route: (problems.append(route.request.url), route.abort()),
    )
    return page


def visit(page: Page, file: Path) -> None:
    """Open a page and every fold in it, and let its equations settle."""
    page.goto(file.as_uri())
    page.evaluate("""async () => {
        await window.MathJax?.startup?.promise;
        await document.fonts.ready;
        for (const fold of document.querySelectorAll("article details")) fold.open = true;
        for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
    }""")


def equation_faults(page: Page) -> list[str]:
    faults, width = [], page.viewport_size["width"]
    if page.evaluate("width => document.documentElement.scrollWidth > width", width):
        faults.append("the page scrolls sideways")
    for equation in page.evaluate(_EQUATIONS):
        latex = " ".join(equation["math"].split())[:80]
        if equation["isCut"]:
            faults.append(f"cut off: {latex}")
        if equation["size"] < SMALLEST_MATHEMATICS:
            faults.append(f"{equation['size']:.1f} px: {latex}")
    return faults
