"""Measuring pages, and printing them to PDF, with a browser that the user already has."""

import contextlib
import os
import shutil
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from playwright.sync_api import Browser, Error, sync_playwright

from turbteach._notebooks.whole_files import write_whole


def find_chromium() -> str | None:
    names = [os.environ.get("TURBTEACH_CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)


@contextlib.contextmanager
def chromium() -> Iterator[Browser]:
    path = find_chromium()
    with sync_playwright() as playwright:
        for channel in [None] if path else ["chrome", "msedge", None]:
            try:
                browser = playwright.chromium.launch(executable_path=path, channel=channel)
            except Error:
                continue
            yield browser
            browser.close()
            return
    raise ValueError(
        f"{path} did not start"
        if path
        else "this needs Chromium, Chrome or Edge: install one, or set TURBTEACH_CHROMIUM"
    )


def require_a_browser() -> None:
    measure_pages({}, print)


def measure_pages(
    files: Mapping[Path, Path | None], say: Callable[[str], None]
) -> list[tuple[str, bool]]:
    """What is wrong with each page, and whether it is grave. A page with a file is printed to it."""

    def measure_all() -> list[tuple[str, bool]]:
        findings = []
        with chromium() as browser:
            for source, file in files.items():
                # Only a printed page needs the images that it has on other machines.
                page = browser.new_page(offline=file is None)
                page.goto(source.resolve().as_uri(), timeout=0)
                for cell, words, is_grave in page.evaluate("measure()"):
                    findings.append((f"{source.stem}.ipynb, cell {cell}: {words}", is_grave))
                if file:
                    pdf = page.pdf(prefer_css_page_size=True, print_background=True, tagged=True)
                    write_whole(file, pdf)
                    say(f"wrote {file}")
                page.close()
        return list(dict.fromkeys(findings))

    with ThreadPoolExecutor(1) as apart:  # Playwright refuses a thread that has an event loop
        try:
            return apart.submit(measure_all).result()
        except Error as error:
            raise ValueError(f"the browser failed ({error.message.splitlines()[0]})") from None
