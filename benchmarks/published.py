"""The site's explorers: how fast they move against ``interact``, and what they weigh.

uv run --extra test python benchmarks/published.py
"""

import gzip
import statistics
import sys
import tempfile
import time
from pathlib import Path

from sliders import OURS, QUICKEST, SET_UP, USUAL, chromium, race, running_lab, write

from turbteach._publishing import site

#: Reading a pixel back makes the browser finish the picture, which it would otherwise put off.
MOVES = """async explorer => {
    const control = explorer.querySelector("[type=range]") ?? explorer.querySelector("input"), times = [];
    explorer.scrollIntoView({behavior: "instant"});
    for (let move = 0; move < 32; move++) {
        await new Promise(done => setTimeout(done, 100));
        const start = performance.now();
        if (control.type == "range") control.value = move % (+control.max + 1);
        else control.checked = !control.checked;
        control.dispatchEvent(new Event("input", {bubbles: true}));
        explorer.querySelector("canvas").getContext("2d").getImageData(0, 0, 1, 1);
        explorer.offsetHeight;
        times.push(performance.now() - start);
    }
    return times;
}"""


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        folder, start = Path(scratch), time.perf_counter()
        write(folder / "race.ipynb", SET_UP, OURS)
        if faults := site.build([folder / "race.ipynb"], folder / "site", False, print, print):
            sys.exit("\n".join(faults))
        print(f"the site took {time.perf_counter() - start:.0f} s to build")

        with running_lab(folder) as lab:
            write(lab.course / "race.ipynb", SET_UP, OURS, USUAL, QUICKEST)
            _, usual, quickest = race(lab)

        times, sizes = {}, {}
        with chromium() as browser:
            page = browser.new_page(viewport={"width": 1280, "height": 720})
            for file in sorted(folder.glob("site/notebooks/*.html")):
                page.goto(file.as_uri())
                page.evaluate("window.MathJax?.startup?.promise")
                if explorers := page.locator(".explorer").all():
                    times[file.stem] = max(statistics.median(e.evaluate(MOVES)) for e in explorers)
                    sizes[file.stem] = len(gzip.compress(file.read_bytes())) / 1000
                    print(f"{file.stem:30}{times[file.stem]:5.1f} ms {sizes[file.stem]:4.0f} kB")
    ours, largest = times["race"], max(sizes.values())
    print(
        f"site {ours:.1f} ms, interact {usual:.0f} ms: {usual / ours:.0f} times faster (target ≥ 25)"
    )
    print(f"interact with no layout {quickest:.0f} ms: {quickest / ours:.0f} times faster")
    print(f"slowest explorer {max(times.values()):.1f} ms")
    print(f"largest page {largest:.0f} kB gzipped (target < 500)")
    return 0 if usual / ours >= 25 and largest < 500 else 1


if __name__ == "__main__":
    sys.exit(main())
