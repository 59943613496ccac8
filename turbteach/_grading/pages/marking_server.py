"""Serving the marking page, on loopback and behind a token."""

import asyncio
import contextlib
import hashlib
import hmac
import html
import json
import secrets
import socket
import threading
import webbrowser
from collections.abc import Callable
from pathlib import Path
from typing import Any

from jupyter_core.paths import jupyter_runtime_dir, secure_write
from tornado import httpserver, netutil, web

from turbteach._grading.marks import graded_folders, marks_file, merging
from turbteach._grading.pages import rendering
from turbteach._grading.pages.marking import Desk, Edit

#: No script of a student's can run, and nothing may come from another host.
_POLICY = "default-src 'self'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'"
_SCRIPTS = Path(__file__).parent / "templates" / "marking"
_PORTS_TO_TRY = 50


def serve(
    out: Path, hide_names: bool, port: int, opens_browser: bool, say: Callable[[str], None]
) -> None:
    room = graded_folders.classroom(out)
    if all(part.name == graded_folders.AUTOMATIC for part in room.parts):
        raise ValueError(f"{out} holds no written answers")
    with marks_file.editing(out, room) as typed:
        typed.bring_up_to_date(room)
    for note in typed.notes + merging.unmerged_copies(out, room):
        say(note)

    folder_id = hashlib.sha256(bytes(out.resolve())).hexdigest()[:16]
    token, sockets = _token(folder_id), _listening(port)
    port = sockets[0].getsockname()[1]
    page = {"folder_id": folder_id, "hide_names": hide_names, "port": port}
    application = web.Application(
        [("/(state|answer|save|)", _Handler), (r"/(\w+\.js)", _Script)],
        desk=Desk(out),
        token=token,
        page=page,
        log_function=lambda _: None,
    )
    address = f"http://127.0.0.1:{port}/?token={token}"

    async def run() -> None:
        httpserver.HTTPServer(application).add_sockets(sockets)
        say(f"Mark at {address}")
        say(f"Marks go to {out / marks_file.FILE} as you type. Press Ctrl-C to stop.")
        if opens_browser:
            _open_in_a_browser(address, folder_id)
        await asyncio.Event().wait()

    with contextlib.suppress(KeyboardInterrupt):
        asyncio.run(run())
    say("Run 'turbteach grade' again to take in your marks.")


def _private_file(name: str) -> Path:
    folder = Path(jupyter_runtime_dir())
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder / f"turbteach-mark-{name}"


def _token(folder_id: str) -> str:
    """A folder keeps its token, so that a page which is open carries on after a restart."""
    path = _private_file(f"{folder_id}.token")
    if not path.exists() or not path.stat().st_size:
        with secure_write(str(path)) as file:
            file.write(secrets.token_hex(24))
    return path.read_text("ascii")


def _open_in_a_browser(address: str, folder_id: str) -> None:
    """By way of a private file, since other accounts can read a browser's command line."""
    path, link = _private_file(f"{folder_id}.html"), html.escape(address)
    with secure_write(str(path)) as file:
        file.write(f'<meta http-equiv="refresh" content="0;url={link}"><a href="{link}">Mark</a>')
    threading.Thread(target=webbrowser.open, args=[path.as_uri()], daemon=True).start()


def _listening(first: int) -> list[socket.socket]:
    for port in range(first, first + _PORTS_TO_TRY):
        with contextlib.suppress(OSError):
            return netutil.bind_sockets(port, "127.0.0.1")
    raise ValueError(f"none of the {_PORTS_TO_TRY} ports from {first} is free; give another --port")


class _Script(web.RequestHandler):
    def get(self, name: str) -> None:
        if not (_SCRIPTS / name).is_file():
            raise web.HTTPError(404)
        self.set_header("Content-Type", "text/javascript; charset=utf-8")
        self.write((_SCRIPTS / name).read_bytes())


class _Handler(web.RequestHandler):
    def prepare(self) -> None:
        self.set_header("Content-Security-Policy", _POLICY)
        self.set_header("Referrer-Policy", "no-referrer")
        self.set_header("Cache-Control", "no-store")
        offered = self.get_query_argument("token", "")
        if not hmac.compare_digest(offered.encode(), self.settings["token"].encode()):
            self.set_status(403)
            self.finish("Open the whole address that 'turbteach mark' printed, with its token.")

    def get(self, what: str) -> None:
        desk, asked = self.settings["desk"], self.get_query_argument
        if what == "state":
            self._reply(lambda: desk.state(asked("version", "")))
        elif what == "answer":
            self._reply(
                lambda: desk.answer(asked("student"), asked("part"), asked("named") == "true")
            )
        else:
            self.write(rendering.page("marking/desk.html", **self.settings["page"]))

    def post(self, _: str) -> None:
        self._reply(lambda: self.settings["desk"].save(Edit(**json.loads(self.request.body))))

    def _reply(self, find: Callable[[], dict[str, Any]]) -> None:
        try:
            self.write(find())
        except (ValueError, OSError) as error:
            self.write({"problem": str(error)})
