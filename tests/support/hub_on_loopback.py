"""A real JupyterHub with the shipped configuration, and its students: for a test and a benchmark.

A shared password and folders stand in for the machine's accounts, which only root could make.
"""

import contextlib
import json
import os
import re
import secrets
import socket
import subprocess
import sys
import time
import uuid
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import psutil
import requests
import websocket

from support import ROOT
from support.lab_in_browser import LOOPBACK_ONLY

SHIPPED = ROOT / "docs/jupyterhub_config.py"
LESSON = "turbteach-course/notebooks/00-start-here.ipynb"
PATIENCE = 400  # seconds
_STAND_INS = """
c.JupyterHub.authenticator_class, c.JupyterHub.spawner_class = "shared-password", "simple"
c.SharedPasswordAuthenticator.user_password = {password!r}
c.SimpleLocalProcessSpawner.home_dir_template = {homes!r}
c.JupyterHub.bind_url, c.JupyterHub.hub_bind_url, c.ConfigurableHTTPProxy.api_url = {addresses!r}
c.Spawner.args += {options!r}
c.Spawner.env_keep = ["PATH", "PYTHONPYCACHEPREFIX"]
"""


class Hub(NamedTuple):
    url: str
    password: str
    homes: Path
    process: psutil.Process


def wait_until(condition: Callable[[], Any], what: str) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {PATIENCE} s for {what}")
        time.sleep(0.5)


@contextlib.contextmanager
def running_hub(folder: Path, students: list[str], idle: str = "") -> Iterator[Hub]:
    """``idle`` replaces the configuration's two idle times."""
    with contextlib.ExitStack() as stack:
        spare = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(3)]
        addresses = [f"http://127.0.0.1:{each.getsockname()[1]}" for each in spare]
    password, config = secrets.token_hex(16), SHIPPED.read_text(encoding="utf-8")
    if idle:
        config = re.sub(r"(?<=IDLE_KERNEL, IDLE_SERVER = ).*", idle, config)
    homes = str(folder / "homes" / "{username}")
    config += _STAND_INS.format(
        password=password, homes=homes, addresses=addresses, options=LOOPBACK_ONLY
    )
    (folder / "jupyterhub_config.py").write_text(config, encoding="utf-8")
    (folder / "class.txt").write_text("\r\n".join(students), encoding="utf-8-sig")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    with (folder / "hub.log").open("wb") as log:
        command, environment = [sys.executable, "-m", "jupyterhub"], {**os.environ, "PATH": path}
        hub = psutil.Popen(
            command, cwd=folder, env=environment, stdout=log, stderr=subprocess.STDOUT
        )

    def is_up() -> bool:
        said = (folder / "hub.log").read_text("utf-8", "replace")
        if hub.poll() is not None:
            raise RuntimeError(said)
        return "JupyterHub is now running" in said

    try:
        wait_until(is_up, "the hub")
        yield Hub(addresses[0], password, folder / "homes", hub)
    finally:
        family = [hub, *hub.children(recursive=True)] if hub.poll() is None else []
        for process in family:
            with contextlib.suppress(psutil.Error):
                process.kill()
        hub.wait()


class Student:
    """Does over HTTP what a student's browser does."""

    def __init__(self, hub: Hub, name: str) -> None:
        self.hub, self.name, self.server = hub, name, f"{hub.url}/user/{name}"
        self.web = requests.Session()
        self.web.trust_env = False

    def get(self, url: str) -> requests.Response:
        return self.web.get(url, timeout=PATIENCE, headers=self._proof())

    def _proof(self) -> dict[str, str]:
        tokens = {c.path: c.value for c in self.web.cookies if c.name == "_xsrf"}
        return {"X-XSRFToken": tokens.get(f"/user/{self.name}/") or ""}

    def log_in(self) -> requests.Response:
        self.get(login := f"{self.hub.url}/hub/login")
        form = {"username": self.name, "password": self.hub.password}
        return self.web.post(login, form | {"_xsrf": self.web.cookies["_xsrf"]}, timeout=PATIENCE)

    def arrive(self) -> None:
        page = self.log_in()

        def is_in_the_lesson() -> bool:
            nonlocal page
            page.raise_for_status()
            if "spawn-pending" in page.url:
                page = self.get(page.url)
            return page.url.partition("?")[0] == f"{self.server}/lab/tree/{LESSON}"

        wait_until(is_in_the_lesson, f"{self.name}'s server")

    def run_the_lesson(self) -> list[dict[str, Any]]:
        """What its cells put out. The kernel is left running."""
        cells = self.get(f"{self.server}/api/contents/{LESSON}").json()["content"]["cells"]
        wanted = {"path": LESSON, "type": "notebook", "kernel": {"name": "python3"}}
        started = self.web.post(
            f"{self.server}/api/sessions", json=wanted, headers=self._proof(), timeout=PATIENCE
        )
        started.raise_for_status()
        address = f"{self.server}/api/kernels/{started.json()['kernel']['id']}/channels"
        cookies = requests.cookies.get_cookie_header(
            self.web.cookies, requests.Request(url=address)
        )
        channel = websocket.create_connection(
            address.replace("http", "ws", 1), PATIENCE, cookie=cookies, http_no_proxy=["127.0.0.1"]
        )
        with contextlib.closing(channel):
            code = (cell["source"] for cell in cells if cell["cell_type"] == "code")
            return [output for source in code for output in _execute(channel, source)]


def _execute(channel: websocket.WebSocket, code: str) -> Iterator[dict[str, Any]]:
    header = {"msg_id": uuid.uuid4().hex, "msg_type": "execute_request", "version": "5.3"}
    request = {"header": header | {"session": "student", "username": ""}, "channel": "shell"}
    content = {"code": code, "silent": False}
    channel.send(json.dumps(request | {"parent_header": {}, "metadata": {}, "content": content}))
    while True:
        if isinstance(frame := channel.recv(), bytes):  # a widget's picture
            continue
        reply = json.loads(frame)
        if reply["parent_header"].get("msg_id") != header["msg_id"]:
            continue
        if reply["msg_type"] == "error":
            raise RuntimeError(f"{reply['content']['ename']}: {reply['content']['evalue']}")
        if reply["content"].get("execution_state") == "idle":
            return
        if reply["msg_type"] in ("stream", "display_data", "execute_result"):
            yield reply["content"]
