"""The ``turbteach`` command."""

import argparse
import io
import os
import signal
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

from turbteach import _course


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"turbteach: {message} (see '{self.prog} --help')\n")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="turbteach", description="A Jupyter course on turbulent heat transfer.")
    commands = parser.add_subparsers(dest="command", required=True)

    lab = commands.add_parser(
        "lab",
        help="copy the course to DIR and open it in JupyterLab",
        epilog="Options after -- go to JupyterLab, as in: turbteach lab -- --port 9000",
    )
    init = commands.add_parser("init", help="copy the course to DIR; never overwrites a file")
    for command, run in ((lab, _lab), (init, _init)):
        command.add_argument(
            "folder",
            metavar="DIR",
            nargs="?",
            type=_path,
            default="turbteach-course",
            help="where your copy goes (default: %(default)s)",
        )
        command.set_defaults(run=run)
    return parser


def _path(text: str) -> Path:
    # Windows' shells leave ~ to the program.
    return Path(os.path.expanduser(text))


def _init(arguments: argparse.Namespace) -> int:
    copied, kept = _course.copy(arguments.folder, ["notebooks"])
    for path in kept:
        print(f"kept your {path.as_posix()}")
    print(f"The course is in {arguments.folder}: {len(copied)} files copied, {len(kept)} kept.")
    return 0


def _lab(arguments: argparse.Namespace) -> int:
    _init(arguments)
    sys.stdout.flush()
    command = [sys.executable, "-P", "-m", "jupyterlab"]
    command += [f"--LabApp.default_url=/lab/tree/{_course.FIRST_LESSON}"]
    if not any("root_dir" in o or "notebook-dir" in o for o in arguments.jupyter_options):
        command += [f"--ServerApp.root_dir={arguments.folder.resolve()}"]
    command += arguments.jupyter_options
    # Use this environment's kernel, even if the user has another one called python3.
    environment = {"JUPYTER_PREFER_ENV_PATH": "1", **os.environ}
    if os.name == "posix":
        os.execve(sys.executable, command, environment)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is Jupyter's to answer
    return subprocess.call(command, env=environment)


def main(argv: list[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack a name's letters
    split = argv.index("--") if argv[:1] == ["lab"] and "--" in argv else len(argv)
    arguments = _parser().parse_args(argv[:split])
    arguments.jupyter_options = argv[split + 1 :]
    try:
        return int(arguments.run(arguments))
    except OSError as error:
        problem = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    except ValueError as error:
        problem = str(error)
    except KeyboardInterrupt:
        problem = "interrupted"
    print("turbteach:", " ".join(problem.splitlines()), file=sys.stderr)
    return 1
