"""Showing the marking page with Voilà, on loopback and behind a token."""

import os
import secrets
import tempfile
import threading
import webbrowser
from collections.abc import Callable
from pathlib import Path

import nbformat
from traitlets.config import Config
from voila.app import Voila

from turbteach._grading.marks import graded_folders, marks_file

#: Voilà's own scripts need the first line. Nothing may come from another host.
_POLICY = (
    "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:; "
    "connect-src 'self' ws://127.0.0.1:* ws://localhost:*; frame-ancestors 'none'"
)
_EXTENSIONS = ["@jupyter-widgets/jupyterlab-manager", "@voila-dashboards/widgets-manager8"]


def serve(
    out: Path, hide_names: bool, port: int, opens_browser: bool, say: Callable[[str], None]
) -> None:
    room = graded_folders.classroom(out)
    if all(part.name == graded_folders.AUTOMATIC for part in room.parts):
        raise ValueError(f"{out} holds no written answers")
    with marks_file.editing(out, room) as typed:
        typed.bring_up_to_date(room)
    for note in typed.notes:
        say(note)
    token = secrets.token_hex(24)

    class Marking(Voila):
        def load_config_file(self, *_: object, **__: object) -> None:
            """Settings that were meant for a public dashboard must not apply."""

        def setup_template_dirs(self) -> None:
            super().setup_template_dirs()
            ours = Path(__file__).parent / "templates"
            self.template_paths[:0] = [str(ours / "marking"), str(ours)]

        def launch_browser(self) -> None:
            address = f"http://127.0.0.1:{self.port}/?token={token}"
            say(
                f"Mark at {address}\nMarks go to {out / marks_file.FILE} as you type. Press Ctrl-C to stop."
            )
            if opens_browser:
                threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    code = (
        "from pathlib import Path\nfrom turbteach._grading.pages.marking import Desk\n"
        f"Desk(Path({str(out.resolve())!a}), {hide_names}).page"
    )
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    notebook.metadata.kernelspec = {
        "name": "python3",
        "display_name": "Python",
        "language": "python",
    }
    # Use this environment's kernel, even if the user has another one called python3.
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        nbformat.write(notebook, Path(scratch, "Marking.ipynb"))
        server = {
            "ip": "127.0.0.1",
            "port": port,
            "token": token,
            "open_browser": True,
            "log_level": "ERROR",
            "tornado_settings": {
                "headers": {"Content-Security-Policy": _POLICY},
                "ws_ping_timeout": 30_000,  # Jupyter's default draws a warning from Tornado
            },
        }
        page = {"template": "lab", "show_tracebacks": True, "extension_allowlist": _EXTENSIONS}
        config = Config({"Voila": server, "VoilaConfiguration": page})
        if os.name == "posix" and len(tempfile.gettempdir()) < 35:  # a socket's path must be short
            config.KernelManager.transport = "ipc"  # so that no other account can listen in
        Marking.launch_instance([str(Path(scratch, "Marking.ipynb"))], config=config)
    say("Run 'turbteach grade' again to take in your marks.")
