"""The lessons as one PDF, through pandoc and Typst. A warning from either fails the build."""

import importlib.metadata
import re
import subprocess
import tempfile
from pathlib import Path

import matplotlib
import pypandoc
import typst

from turbteach._notebooks import course
from turbteach._notebooks.whole_files import write_whole
from turbteach._publishing import contents, web
from turbteach._publishing.chapters import Chapter
from turbteach._publishing.contents import Say

_MARKDOWN = "commonmark+pipe_tables+tex_math_dollars+raw_attribute+smart+strikeout"
_ADVICE = r" (\1). The book knows less TeX than Jupyter does, so write it in a plainer way."


def build(own: list[Path], out: Path, say: Say, warn: Say) -> list[str]:
    """Return the faults. With any, nothing is written."""
    notebooks, faults = contents.redrawn(contents.lessons(own), "book", say, warn)
    if faults:
        return faults
    book = {path.stem: notebook for path, notebook in notebooks.items()}
    say("setting the pages")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        source = (web.TEMPLATES / "book/book.typ").read_text(encoding="utf-8")
        for name in book:
            chapter = Chapter(name, book, folder)
            typst_source, warnings = _to_typst(chapter.markdown(), folder)
            source += typst_source
            if warnings:
                faults += _by_cell(chapter, folder) or [f"{name}: {each}" for each in warnings]
        if faults:
            return faults
        pdf, faults = _typeset(source, folder)
    if not faults:
        write_whole(out, pdf)
    return faults


def _by_cell(chapter: Chapter, folder: Path) -> list[str]:
    """Pandoc does not say where a fault is, so it is given the cells one at a time."""
    pieces = chapter.pieces
    return [f"{where}: {each}" for where, text in pieces for each in _to_typst(text, folder)[1]]


def _to_typst(markdown: str, folder: Path) -> tuple[str, list[str]]:
    command = [pypandoc.get_pandoc_path(), f"--from={_MARKDOWN}", "--to=typst", "--wrap=none"]
    command += ["--extract-media=media", f"--lua-filter={web.TEMPLATES / 'book/filter.lua'}"]
    done = subprocess.run(
        command, input=markdown, capture_output=True, encoding="utf-8", cwd=folder
    )
    said = re.sub(r"Scripting warning at .*? column \d+:", "", done.stderr)
    said = re.sub(
        r"(?s), rendering as TeX:.*?(unexpected [^\n]*).*?(?=\[WARNING|\Z)", _ADVICE, said
    )
    warnings = [" ".join(each.split()) for each in said.split("[WARNING]") if each.strip()]
    if done.returncode and not warnings:
        warnings = ["pandoc failed"]
    return done.stdout, warnings


def _typeset(source: str, folder: Path) -> tuple[bytes, list[str]]:
    (folder / "book.typ").write_text(source, encoding="utf-8")
    manifest, version = course.manifest(), importlib.metadata.version("turbteach")
    try:
        pdf, warnings = typst.compile_with_warnings(
            str(folder / "book.typ"),
            # The same fonts on every machine: Typst's own, and Matplotlib's for rarer signs.
            font_paths=[str(Path(matplotlib.get_data_path(), "fonts", "ttf"))],
            ignore_system_fonts=True,
            sys_inputs={"title": manifest.title, "author": manifest.author, "version": version},
        )
    except typst.TypstError as error:
        return b"", [f"the book cannot be set: {error.message}"]
    assert isinstance(pdf, bytes)
    return pdf, [f"the book warns: {warning.message}" for warning in warnings]
