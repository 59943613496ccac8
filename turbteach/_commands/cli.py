"""The ``turbteach`` command."""

import argparse
import importlib.metadata
import io
import os
import sys
from pathlib import Path
from typing import NoReturn

from turbteach._commands import actions, assess, lecturer, publish
from turbteach._commands.output import complain, say
from turbteach._inputs.arguments import CHOICES
from turbteach._measurements.column_names import COLUMNS
from turbteach._measurements.written_numbers import readings


class _Parser(argparse.ArgumentParser):
    def print_help(self, file: object = None) -> None:
        say(self.format_help(), end="")

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"turbteach: {message} (see '{self.prog} --help')\n")


def _path(text: str) -> Path:
    return Path(os.path.expanduser(text))  # Windows' shells leave ~ to the program


def _seconds(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"must be a whole number of seconds; got {text!r}")
    return int(text)


def _port(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 65_000:
        raise argparse.ArgumentTypeError(f"must be a number from 1 to 64999; got {text!r}")
    return int(text)


def _column(text: str) -> tuple[str, str]:
    name, _, header = text.partition("=")
    known = {column.lower(): column for column in COLUMNS}
    if name.strip().lower() not in known or not header.strip():
        raise argparse.ArgumentTypeError(
            f"must be like Nu=Nu_lab, and start with one of {', '.join(COLUMNS)}; got {text!r}"
        )
    return known[name.strip().lower()], header


def _number(text: str) -> float:
    point, comma = readings(text)
    if "," in text and point and comma:
        raise argparse.ArgumentTypeError(f"{text!r} is ambiguous; write it with a decimal point")
    if (value := comma if point is None else point) is None:
        raise argparse.ArgumentTypeError(f"must be a number; got {text!r}")
    return value


def _version() -> str:
    try:
        return importlib.metadata.version("turbteach")
    except importlib.metadata.PackageNotFoundError:
        return "(not installed)"


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="turbteach", description="A Jupyter course on turbulent heat transfer.")
    parser.add_argument("--version", action="version", version=f"turbteach {_version()}")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, summary: str, more: str = "") -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, epilog=more)

    def option(to: argparse.ArgumentParser, name: str, about: str, **how: object) -> None:
        default = " (default: %(default)s)" if how.get("default") else ""
        to.add_argument(name, help=about + default, **how)  # type: ignore[arg-type]

    lab = command(
        "lab",
        "copy the course to DIR, and open it in JupyterLab",
        "Options after -- go to JupyterLab, as in: turbteach lab -- --port 9000",
    )
    for copier in (lab, command("init", "copy the course to DIR; never overwrites a file")):
        folder = {"metavar": "DIR", "nargs": "?", "default": "turbteach-course"}
        option(copier, "folder", "where your copy goes", type=_path, **folder)
        option(copier, "--with-solutions", "copy the worked solutions too", action="store_true")

    update = command(
        "update",
        "bring your copy of the course up to date",
        "A notebook that you have edited is never touched: its new version is put beside it.",
    )
    about = "your copy (default: turbteach-course, or the copy that you are in)"
    option(update, "folder", about, metavar="DIR", nargs="?", type=_path)

    tally = command("progress", "show how far you are with each problem set, as last saved")
    option(
        tally,
        "folder",
        "your copy of the course",
        metavar="DIR",
        nargs="?",
        type=_path,
        default=".",
    )

    ranker = command("assess", "rank the methods on your measurements")
    option(ranker, "file", "CSV, TSV or xlsx with Re, Pr and Nu or St", metavar="FILE", type=_path)
    for name, default in (("geometry", "tube"), ("heating", "uniform-temperature")):
        option(
            ranker, f"--{name}", "for rows that name none", choices=CHOICES[name], default=default
        )
    option(ranker, "--plot", "save a parity plot", metavar="OUT.png", type=_path)
    option(ranker, "--decimal", ". or , if 1,234 is ambiguous", choices=[".", ","], metavar="MARK")
    option(ranker, "--sheet", "the worksheet, if several hold measurements")
    named = {"metavar": "NAME=HEADER", "type": _column, "action": "append"}
    option(ranker, "--column", "a quantity's column, as in Nu=Nu_lab; may be repeated", **named)
    option(ranker, "--Pr", "one Prandtl number for every row", metavar="NUMBER", type=_number)

    grade = command(
        "grade",
        "grade a class's notebooks; run it again to take in your marks",
        "This runs students' code with your permissions: use a container or a spare account.",
    )
    option(grade, "number", "the problem set's number, such as 03", metavar="SET")
    option(grade, "export", "the platform's zip, or a folder", metavar="EXPORT", type=_path)
    option(grade, "--out", "where the results go", metavar="DIR", type=_path, default="grades")
    option(grade, "--master", "grade against your own master", metavar="PATH", type=_path)
    option(grade, "--gradebook", "the platform's CSV, to fill in", metavar="FILE", type=_path)
    option(grade, "--column", "the gradebook's column for this set", metavar="NAME")
    counts = "the file that counts, of a student's several; may be repeated"
    option(grade, "--count", counts, metavar="FILE", action="append")

    mark = command("mark", "mark the written answers in a browser, into marks.csv")
    graded = {"metavar": "DIR", "type": _path}
    option(mark, "folder", "where grade put its results", nargs="?", default="grades", **graded)
    option(mark, "--hide-names", "start with the names hidden", action="store_true")
    option(mark, "--port", "or the next that is free", metavar="NUMBER", type=_port, default=8866)
    option(mark, "--no-browser", "only print the address", action="store_true")
    merges = "take in another marker's marks.csv, and open no page"
    option(mark, "--merge", merges, metavar="FILE", type=_path)

    totals = command("totals", "join a term's sets into one table")
    option(totals, "folders", "where grade put each set's results", nargs="+", **graded)
    option(totals, "--out", "the table", metavar="FILE", type=_path, default="term.csv")

    release = command("release", "make the students' version of master notebooks")
    option(
        release, "masters", "notebooks, or folders of them", metavar="MASTER", type=_path, nargs="+"
    )
    option(release, "--out", "where they go", metavar="DIR", type=_path, default="exercises")
    for runner in (grade, release):
        option(
            runner, "--time-limit", "for each cell", metavar="SECONDS", type=_seconds, default=30
        )

    slides = command("slides", "export lessons as slides that need no Python or network")
    option(slides, "lessons", "by default, every lesson", metavar="FILE", type=_path, nargs="*")
    option(slides, "--out", "where they go", metavar="DIR", type=_path, default="slides")
    option(slides, "--pdf", "print them, in place of HTML", action="store_true")
    option(slides, "--notes", "print each slide with its notes beneath", action="store_true")

    site = command("site", "build the course as a web site, with explorers that need no Python")
    book = command("book", "print the lessons as one PDF")
    for whole in (site, book):
        own = "your own lessons; each replaces ours of the same name, or is added"
        option(whole, "lessons", own, metavar="FILE", type=_path, nargs="*")
    option(site, "--out", "where it goes", metavar="DIR", type=_path, default="site")
    option(site, "--with-solutions", "publish the worked solutions too", action="store_true")
    option(
        book, "--out", "a file, or a folder", metavar="PATH", type=_path, default="turbteach.pdf"
    )
    return parser


def main(argv: list[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack a name's letters
    split = argv.index("--") if argv[:1] == ["lab"] and "--" in argv else len(argv)
    arguments = vars(_parser().parse_args(argv[:split]))
    if (name := arguments.pop("command")) == "lab":
        arguments["jupyter_options"] = argv[split + 1 :]
    try:
        module = next(m for m in (assess, lecturer, publish, actions) if hasattr(m, name))
        return getattr(module, name)(**arguments) or 0
    except OSError as error:
        problem = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    except ValueError as error:
        problem = str(error)
    except KeyboardInterrupt:
        problem = "interrupted"
    complain(problem)
    return 1
