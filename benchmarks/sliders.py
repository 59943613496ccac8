"""From a slider's move to the new picture, measured in Chromium.

uv run --extra test python benchmarks/sliders.py
"""

import contextlib
import statistics
import sys
import tempfile
import time
from pathlib import Path

import nbformat
from playwright.sync_api import Locator, Page

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))
from support.lab_in_browser import Lab, close, command, detachable_chromium, running_lab
from turbteach._publishing.printing import chromium

SET_UP = """
import ipywidgets, matplotlib.pyplot as plt, numpy as np, psutil
from turbteach import lesson
Pr = np.geomspace(0.5, 1000, 80)
def draw(ax, Re):
    lesson.error_curves(ax, Pr, ["churchill", "gnielinski", "dittus-boelter", "colburn"], Re=Re, Pr=Pr)
def slider():
    return lesson.log_slider("Reynolds number", 1e4, 3e6, 1e5)
"""
OURS = """
explorer = lesson.Explorer(lesson.frame(("Pr", 0.5, 1000), ("error", -65, 30)), draw, "", Re=slider())
explorer
"""
USUAL = """
@ipywidgets.interact(Re=slider())
def usual(Re):
    _, ax = plt.subplots(figsize=(9, 4), dpi=100, layout="constrained")
    ax.set(xscale="log", xlim=(0.5, 1000), ylim=(-65, 30))
    ax.set(xlabel="Prandtl number, Pr", ylabel="error in Nu (%)")
    ax.axhline(0, color="black", linewidth=1)
    draw(ax, Re)
    plt.show()
"""
#: Inline figures are cropped to their labels anyway, so a user in a hurry can skip the layout.
QUICKEST = USUAL.replace(', layout="constrained"', "")
MEMORY = """
def megabytes_after(moves):
    for Re in np.geomspace(1e4, 3e6, moves):
        explorer.children[0].children[0].value = Re
    return psutil.Process().memory_info().rss / 1e6
warm = megabytes_after(200)
print("growth", megabytes_after(1000) - warm)
"""

#: The milliseconds taken by each of four steps to the right and four back.
STEPS = """async cell => {
    const pause = ms => new Promise(done => setTimeout(done, ms)), times = [];
    cell.scrollIntoView({block: "center"});
    for (let step = 0; step < 8; step++) {
        await pause(250);
        const key = step < 4 ? "ArrowRight" : "ArrowLeft";
        const loaded = new Promise(done => cell.addEventListener("load", done, {capture: true, once: true}));
        const start = performance.now();
        cell.querySelector(".noUi-handle").dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
        times.push(await Promise.race([loaded.then(() => performance.now() - start), pause(2000)]));
    }
    return times;
}"""
RACE = """async (steps, rounds) => {
    const cells = [...document.querySelectorAll(".jp-Cell:has(.noUi-handle)")];
    const times = cells.map(() => []);
    await new Promise(done => setTimeout(done, 2000));
    for (let round = 0; round < rounds; round++)
        for (const [i, cell] of cells.entries()) times[i].push(...await steps(cell));
    return times;
}"""
WATCH = """cell => {
    window.frames_at = [];
    cell.addEventListener("load", () => frames_at.push(performance.now()), true);
    document.addEventListener("mouseup", () => window.released_at = performance.now(), true);
}"""


def write(path: Path, *sources: str) -> None:
    cells = [nbformat.v4.new_markdown_cell(f"# {path.stem}")]
    cells += [nbformat.v4.new_code_cell(source.strip()) for source in sources]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), path)


def race(lab: Lab, rounds: int = 8) -> list[float]:
    """Each plot's median time. They take turns, so that a busy spell falls on them alike.

    Playwright stays away meanwhile, since it has the browser copy every message to it.
    """
    with detachable_chromium() as attach:
        browser = attach()
        page = lab.visit(browser.contexts[0].pages[0], "race.ipynb")
        sliding_cells(page)
        page.evaluate(f"void (window.times = ({RACE})({STEPS}, {rounds}))")
        browser.close()
        time.sleep(15 * rounds)
        page = attach().contexts[0].pages[0]
        medians = [statistics.median(times) for times in page.evaluate("window.times")]
        close(page)
    return medians


def drag(page: Page, cell: Locator, steps: int = 200) -> tuple[int, float]:
    """The frames drawn in a fast drag, and how long after the release the last one came."""
    handle = cell.locator(".noUi-handle").first
    handle.press("Home")
    page.wait_for_timeout(500)
    cell.evaluate(WATCH)
    box, track = handle.bounding_box(), cell.locator(".noUi-base").first.bounding_box()
    middle = box["y"] + box["height"] / 2
    page.mouse.move(box["x"] + box["width"] / 2, middle)
    page.mouse.down()
    page.mouse.move(track["x"] + track["width"], middle, steps=steps)
    page.mouse.up()
    page.wait_for_timeout(1500)
    return page.evaluate("[frames_at.length, frames_at.at(-1) - released_at]")


def sliding_cells(page: Page) -> list[Locator]:
    command(page, "notebook:run-all-cells")
    page.wait_for_timeout(1500)
    return page.locator(".jp-Cell:has(.noUi-handle)").all()


def main() -> int:
    with contextlib.ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        lab = stack.enter_context(running_lab(Path(folder)))
        write(lab.course / "race.ipynb", SET_UP, OURS, USUAL, QUICKEST)
        write(lab.course / "memory.ipynb", SET_UP, OURS, MEMORY)

        ours, usual, quickest = race(lab)
        print(
            f"explorer {ours:.0f} ms, interact {usual:.0f} ms: {usual / ours:.1f} times faster (target ≥ 8)"
        )
        print(f"interact with no layout {quickest:.0f} ms: {quickest / ours:.1f} times faster")

        browser = stack.enter_context(chromium())
        page = lab.open(browser, "memory.ipynb")
        command(page, "notebook:run-all-cells")
        growth = float(
            page.locator(".jp-OutputArea-output", has_text="growth").inner_text().split()[1]
        )
        close(page)
        print(f"the kernel grows by {growth:.1f} MB in 1,000 moves (target < 5)")

        slowest, longest_lag = 0.0, 0.0
        for path in sorted((lab.course / "notebooks").glob("*.ipynb")):
            if "lesson.Explorer(" not in path.read_text(encoding="utf-8"):
                continue
            page = lab.open(browser, f"notebooks/{path.name}")
            for cell in sliding_cells(page):
                # A slider at the end of its track, or over a flat stretch, sends no picture.
                median = statistics.median(filter(None, cell.evaluate(STEPS)))
                frames, lag = drag(page, cell)
                slowest, longest_lag = max(slowest, median), max(longest_lag, lag)
                print(f"{path.stem:30}{median:4.0f} ms; drag: {frames} frames, {lag:.0f} ms behind")
            close(page)
    print(
        f"slowest explorer {slowest:.0f} ms (target < 100); longest lag {longest_lag:.0f} ms (target < 300)"
    )
    return 0 if usual / ours >= 8 and growth < 5 and slowest < 100 and longest_lag < 300 else 1


if __name__ == "__main__":
    sys.exit(main())
