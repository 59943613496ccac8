"""``turbteach lab`` on loopback, driven through Chromium: for the browser tests and benchmarks."""

import contextlib
import json
import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from turbteach._publishing.printing import find_chromium

PATIENCE = 180_000  # milliseconds
AS_ROOT = hasattr(os, "geteuid") and os.geteuid() == 0
LOOPBACK_ONLY = [
    "--LabApp.expose_app_in_browser=True",
    # Nothing here may reach beyond loopback.
    "--LabApp.news_url=",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]
if AS_ROOT:
    LOOPBACK_ONLY.append("--allow-root")


@contextlib.contextmanager
def detachable_chromium() -> Iterator[Callable[[], Browser]]:
    """A function that attaches to a browser, which runs on when that connection is closed."""
    flags = ["--headless", "--window-size=1280,860", "--remote-debugging-port=0", "--no-first-run"]
    flags += ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    flags += ["--disable-quic", "--disable-gpu"]
    if AS_ROOT:
        flags.append("--no-sandbox")
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile,
        sync_playwright() as playwright,
    ):
        start = [find_chromium(), *flags, f"--user-data-dir={profile}", "about:blank"]
        process = subprocess.Popen(start, stderr=subprocess.DEVNULL)
        try:
            announcement = Path(profile, "DevToolsActivePort")
            while not announcement.exists() or not announcement.read_text():
                if process.poll() is not None:
                    raise RuntimeError("Chromium did not start")
                time.sleep(0.2)
            address = f"http://127.0.0.1:{announcement.read_text().split()[0]}"
            yield lambda: playwright.chromium.connect_over_cdp(address)
        finally:
            process.terminate()
            process.wait()


class Lab:
    def __init__(self, course: Path, server: dict) -> None:
        self.course, self.url, self.token = course, server["url"], server["token"]

    def open(self, browser: Browser, path: str = "") -> Page:
        """A notebook with its kernel ready. With no path, the one that the command opens."""
        return self.visit(browser.new_page(viewport={"width": 1280, "height": 720}), path)

    def visit(self, page: Page, path: str) -> Page:
        page.set_default_timeout(PATIENCE)
        where = f"lab/workspaces/{time.time_ns()}/tree/{path}" if path else ""
        page.goto(f"{self.url}{where}?token={self.token}")
        wait_for_the_kernel(page)
        return page


def wait_for_the_kernel(page: Page) -> None:
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'"
    )
    page.evaluate("jupyterapp.restored.then(() => jupyterapp.shell.collapseLeft())")


def command(page: Page, name: str) -> None:
    """Do what a JupyterLab menu item does, and wait for it."""
    page.evaluate("name => jupyterapp.commands.execute(name).then(() => null)", name)


def close(page: Page) -> None:
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    page.close()


def _listening_server(folder: Path) -> dict | None:
    """Jupyter says that it is running a moment before it opens its port."""
    if "is running at" not in (folder / "lab.log").read_text("utf-8", "replace"):
        return None
    [file] = (folder / "JUPYTER_RUNTIME_DIR").glob("jpserver-*.json")
    info = json.loads(file.read_text(encoding="utf-8"))
    try:
        socket.create_connection(("localhost", info["port"])).close()
    except OSError:
        return None
    return info


@contextlib.contextmanager
def running_lab(folder: Path) -> Iterator[Lab]:
    places = ["JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR", "JUPYTERLAB_WORKSPACES_DIR"]
    environment = {**os.environ, **{name: str(folder / name) for name in places}}
    course = folder / "mon cours d'été"
    options = ["--no-browser", *LOOPBACK_ONLY]
    start = [sys.executable, "-m", "turbteach", "lab", str(course), "--", *options]
    with (folder / "lab.log").open("w+", encoding="utf-8") as log:
        server = subprocess.Popen(start, env=environment, stdout=log, stderr=log)
        try:
            deadline = time.monotonic() + PATIENCE / 1000
            while (info := _listening_server(folder)) is None:
                if server.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError((folder / "lab.log").read_text("utf-8", "replace"))
                time.sleep(0.2)
            yield Lab(course, info)
        finally:
            server.terminate()
            server.wait()
