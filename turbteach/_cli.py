"""The ``turbteach`` command."""

import argparse
import io
import os
import signal
import subprocess
import sys
import warnings
from pathlib import Path
from typing import NoReturn

from turbteach import DataWarning, _course, assess, read_measurements
from turbteach._arguments import CHOICES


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

    ranker = commands.add_parser("assess", help="rank the methods on your measurements")
    ranker.add_argument(
        "file", metavar="FILE", type=_path, help="CSV, TSV or xlsx: Re, Pr, Nu or St"
    )
    for name, default in (("geometry", "tube"), ("heating", "uniform-temperature")):
        ranker.add_argument(
            f"--{name}",
            choices=CHOICES[name],
            default=default,
            help="for rows that do not give their own (default: %(default)s)",
        )
    ranker.add_argument("--plot", metavar="OUT.png", type=_path, help="save a parity plot")
    ranker.add_argument(
        "--decimal", choices=[".", ","], metavar="MARK", help="if 1,234 is ambiguous"
    )
    ranker.add_argument("--sheet", help="if several worksheets hold measurements")
    ranker.set_defaults(run=_assess)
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


def _assess(arguments: argparse.Namespace) -> int:
    plot, case = arguments.plot, {"geometry": arguments.geometry, "heating": arguments.heating}
    if plot and plot.suffix.lower() not in (".png", ".pdf", ".svg"):
        raise ValueError(f"--plot needs a name that ends in .png, .pdf or .svg; got {plot}")
    with warnings.catch_warnings(record=True) as notices:
        warnings.simplefilter("always", DataWarning)
        try:
            table = read_measurements(
                arguments.file, decimal=arguments.decimal, sheet=arguments.sheet
            )
            ranking = assess(table, **case)
        except ValueError as error:
            raise ValueError(f"{arguments.file}: {error}") from None
    for notice in notices:
        print(f"turbteach: {notice.message}", file=sys.stderr)

    print(f"{len(table)} measurements. A deviation is predicted/measured - 1.\n")
    print(f"{'method':22}{'RMS %':>8}{'bias %':>8}{'points':>8}{'in range':>10}")
    for name, rms, bias, points, in_range in ranking.itertuples():
        partial = " *" * (points < len(table))
        print(f"{name:22}{rms:8.1f}{bias:+8.1f}{points:8}{in_range:10}{partial}")
    if (ranking["points"] < len(table)).any():
        print("\n* gives no value for some rows, and is judged on the others only")
    if plot:
        from turbteach import lesson

        shown = list(dict.fromkeys([ranking.index[0], "exact", "dittus-boelter"]))
        lesson.parity_plot(table, shown, **case)[0].figure.savefig(plot, dpi=150)  # type: ignore[union-attr]
    return 0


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
