"""The subcommands that need the docs extra."""

import importlib.metadata
from pathlib import Path

from turbteach._commands.output import complain, say


def _require_the_extra(*packages: str) -> None:
    try:
        for package in packages:
            importlib.metadata.version(package)
    except importlib.metadata.PackageNotFoundError:
        raise ValueError(
            "this needs the docs extra: in a clone of the course, run "
            "'uv run --extra docs turbteach …', or 'pip install \".[docs]\"'"
        ) from None


def _report(faults: list[str], done: str = "") -> int:
    for fault in faults:
        complain(fault)
    if done:
        say("Nothing was written." if faults else done)
    return int(bool(faults))


def slides(lessons: list[Path], out: Path, pdf: bool, notes: bool) -> int:
    _require_the_extra("sphinx-revealjs", "sphinx-mathjax-offline")
    if pdf:
        _require_the_extra("playwright")
    from turbteach._publishing import contents
    from turbteach._publishing.slides import export, export_pdf, has_slides

    if notes and not pdf:
        raise ValueError("--notes goes with --pdf; in the HTML slides, press S for the notes")
    lessons = lessons or list(filter(has_slides, contents.lessons([])))
    if pdf:
        return _report(export_pdf(lessons, out, notes, say, complain))
    return _report(export(lessons, out, say, complain))


def site(lessons: list[Path], out: Path, with_solutions: bool) -> int:
    _require_the_extra("myst-nb", "sphinx-book-theme", "sphinx-mathjax-offline")
    from turbteach._publishing.site import build

    return _report(build(lessons, out, with_solutions, say, complain), f"Open {out / 'index.html'}")


def book(lessons: list[Path], out: Path) -> int:
    _require_the_extra("pypandoc-binary", "typst")
    from turbteach._publishing.book import build

    out = out if out.suffix.lower() == ".pdf" and not out.is_dir() else out / "turbteach.pdf"
    return _report(build(lessons, out, say, complain), f"wrote {out}")
