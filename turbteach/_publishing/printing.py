"""Printing pages to PDF with a browser that the user already has."""

import contextlib
import os
import shutil
from collections.abc import Callable, Iterator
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
        else "printing needs Chromium, Chrome or Edge: install one, or set TURBTEACH_CHROMIUM"
    )


def require_a_browser() -> None:
    print_pages({}, print)


def print_pages(files: dict[Path, Path], say: Callable[[str], None]) -> list[str]:
    """Print each page to its file, and return what would not print. A page says so in ``ready``."""

    def print_all() -> list[str]:
        faults = []
        with chromium() as browser:
            for source, file in files.items():
                page = browser.new_page()
                page.goto(source.as_uri(), timeout=0)
                faults += [f"{source.stem}: {fault}" for fault in page.evaluate("ready")]
                pdf = page.pdf(prefer_css_page_size=True, print_background=True, tagged=True)
                write_whole(file, pdf)
                say(f"wrote {file}")
                page.close()
        return faults

    with ThreadPoolExecutor(1) as apart:  # Playwright refuses a thread that has an event loop
        return apart.submit(print_all).result()
