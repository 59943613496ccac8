"""The course as a static site. Any warning, a broken link included, fails the build."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.parse import unquote

import nbformat
from markdown_it import MarkdownIt

import turbteach
from turbteach._notebooks import course
from turbteach._notebooks.notebook_files import read_notebook
from turbteach._notebooks.whole_files import copy_whole
from turbteach._publishing import contents, web
from turbteach._publishing.contents import Say
from turbteach._publishing.markdown_cells import FORMULA, embed_files

_MARKER = ".turbteach-site"
_CELL_LINK = re.compile(r"\((?:\.\./notebooks/)?(?:([\w-]+)\.ipynb)?#cell-id=([\w-]+)\)")
_ANCHOR = re.compile(r"""<a (?:id|name)=["']?([\w-]+)["']?\s*></a>""")  # the theme trips on one
_DRAWING = re.compile(r'!\[([^\]"]*)\]\((data:image/svg[^)\s]+)[^)]*\)')  # which MyST refuses
_MOVING_PICTURE = re.compile(r"!\[(?P<alt>[^\]]*)\]\(docs/(?P<name>[\w-]+)\.gif\)")
_HEADING_LINK = re.compile(r"(\]\((?:[^():#]+\.ipynb)?#)(?!cell-id=)([^()\s]+)")


def build(own: list[Path], out: Path, with_solutions: bool, say: Say, warn: Say) -> list[str]:
    """Return the faults. With any, an earlier site at ``out`` stays as it was."""
    if out.exists() and (out.is_file() or any(out.iterdir())) and not (out / _MARKER).exists():
        raise ValueError(f"{out} holds something other than an earlier site; choose another --out")
    lessons = contents.lessons(own)
    sections = {"Problem sets": "exercises", "Guides": "docs"}
    sections |= {"Solutions": "solutions"} if with_solutions else {}
    notebooks, faults = contents.redrawn(lessons, "site", say, warn)
    if faults:
        return faults
    with tempfile.TemporaryDirectory() as scratch:
        source, built = Path(scratch, "source"), Path(scratch, "site")
        _stage(source, notebooks, sections)
        if faults := _run_sphinx(source, built, say):
            return faults
        shutil.copyfile(web.MATHJAX_LICENCE, built / "_static/mathjax/LICENSE")
        for page in [built / "index.html", *built.glob("notebooks/*.html")]:
            text = web.with_films_apart(page.read_text(encoding="utf-8"), page.parent)
            page.write_text(text, encoding="utf-8")
        originals = {f"notebooks/{path.name}": path for path in lessons}
        for download in built.glob("_sources/*/*.ipynb"):
            name = f"{download.parent.name}/{download.name}"
            shutil.copyfile(originals.get(name, course.HOME / name), download)
        _replace(out, built)
    return []


def _stage(source: Path, notebooks: dict, sections: dict[str, str]) -> None:
    (source / "notebooks").mkdir(parents=True)
    for path, notebook in notebooks.items():
        _write_page(notebook, source / "notebooks" / path.name)
    for folder in sections.values():
        (source / folder).mkdir()
        for path in filter(Path.is_file, (course.HOME / folder).glob("[!.]*")):
            if path.suffix == ".ipynb":
                _write_page(read_notebook(path), source / folder / path.name)
            else:
                shutil.copyfile(path, source / folder / path.name)
    (source / "turbteach/data").mkdir(parents=True)
    data = Path(turbteach.__file__).with_name("data")
    shutil.copyfile(data / "README.md", source / "turbteach/data/README.md")
    (source / "static").mkdir()
    for path in [*web.EXPLORER_FILES, *(web.TEMPLATES / "site").iterdir()]:
        place = "conf.py" if path.name == "conf.py.txt" else f"static/{path.name}"
        shutil.copyfile(path, source / place)
    with (source / "conf.py").open("a", encoding="utf-8") as settings:
        settings.write(f"author = copyright = {course.manifest().author!r}\n")
    (source / "index.md").write_text(_index(list(notebooks), sections), encoding="utf-8")
    (source / "api.rst").write_text(_api(), encoding="utf-8")


def _write_page(notebook: nbformat.NotebookNode, path: Path) -> None:
    """MyST links to labels and not to cells, and reads a picture's alt text from its cell."""

    def label(stem: str, cell_id: str) -> str:
        return re.sub(r"[^\w-]", "-", f"in-{stem}-{cell_id}")

    def to_label(link: re.Match[str]) -> str:
        return f"(#{label(link[1] or path.stem, link[2])})"

    def to_anchor(link: re.Match[str]) -> str:
        is_written = any(
            re.search(f"(id|name)=[\"']?{link[2]}\\b", c.source) for c in notebook.cells
        )
        return f'<a href="#{link[2]}">{link[1]}</a>' if is_written else link[0]

    for data in (out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", [])):
        if "<script" not in data.get("text/html", "<script"):
            data["text/html"] = FORMULA.sub(_marked, data["text/html"])
    web.pictures_to_html(notebook)
    notebook.metadata.pop("widgets", None)  # or the page would fetch a widget manager
    notebook.metadata.setdefault("language_info", {"name": "python"})
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = re.sub(r"\[([^\[\]]*)\]\(#([\w-]+)\)", to_anchor, cell.source)
            cell.source = _ANCHOR.sub(r'<span id="\1"></span>', cell.source)
            cell.source = _DRAWING.sub(r'<img alt="\1" src="\2">', cell.source)
            cell.source = _HEADING_LINK.sub(_to_myst_heading, cell.source)
            cell.source = _CELL_LINK.sub(to_label, cell.source)
            cell.source = _mend_blocks(cell.source)
            # Sphinx wraps a display that has a double backslash in "split", which forbids a tag.
            cell.source = cell.source.replace("\\\\\n", "\\cr\n")
            if path.parent.name == "notebooks" and "id" in cell:
                cell.source = f"({label(path.stem, cell.id)})=\n{cell.source}"
        shown = [out.get("metadata", {}).get("image/png", {}) for out in cell.get("outputs", [])]
        if alt := " ".join(picture["alt"] for picture in shown if "alt" in picture):
            cell.metadata["mystnb"] = {"image": {"alt": alt}}
    title = nbformat.v4.new_markdown_cell(contents.missing_title(notebook, path.stem))
    if notebook.nbformat_minor < 5:
        del title["id"]
    notebook.cells.insert(0, title)
    nbformat.write(notebook, path)


def _to_myst_heading(link: re.Match[str]) -> str:
    return link[1] + re.sub(r"[^\w-]", "", unquote(link[2]).lower())


def _mend_blocks(source: str) -> str:
    """MyST passes over mathematics inside HTML, and allows a rule only between paragraphs."""
    lines = source.split("\n")
    for block in reversed(MarkdownIt().parse(source)):
        if block.map and block.type == "html_block":
            lines[slice(*block.map)] = [FORMULA.sub(_marked, "\n".join(lines[slice(*block.map)]))]
        elif block.map and block.type == "hr" and block.level == 0:
            lines[slice(*block.map)] = ["\n<hr>\n"]
    return "\n".join(lines)


def _marked(formula: re.Match[str]) -> str:
    if formula["display"]:
        return f'<div class="math">\\[{formula["display"]}\\]</div>'
    if formula["inline"] and "</" not in formula["inline"]:  # or else two prices in a table
        return f'<span class="math">\\({formula["inline"]}\\)</span>'
    return formula[0]


def _index(lessons: list[Path], sections: dict[str, str]) -> str:
    def tree(caption: str, *entries: str) -> str:
        options = [":hidden:", ":glob:", f":caption: {caption}\n"]
        return "\n".join(["\n```{toctree}", *options, *entries, "```\n"])

    *taught, reference = (f"notebooks/{path.stem}" for path in lessons)
    readme = (course.HOME / "README.md").read_text(encoding="utf-8")
    index = _MOVING_PICTURE.sub(_as_film, readme) + tree("Lessons", *taught)
    index += "".join(tree(caption, f"{folder}/*") for caption, folder in sections.items())
    return index + tree("Reference", reference, "api", "turbteach/data/README")


def _as_film(picture: re.Match[str]) -> str:
    """A reader cannot pause a GIF here, so the site shows the film that it was cut from."""
    film = f"films/{picture['name']}"
    still = f'<img src="{film}.jpg" alt="{picture["alt"]}">'
    video = f'<video src="{film}.mp4" poster="{film}.jpg" width="900" controls loop muted>'
    return embed_files(f"{video}\n{still}\n</video>", course.HOME / "notebooks", {})[0]


def _api() -> str:
    modules = [n for n in turbteach.__all__ if type(getattr(turbteach, n)) is type(turbteach)]
    page = "API reference\n=============\n"
    for name in ["turbteach", *(f"turbteach.{m}" for m in [*modules, "lesson", "homework"])]:
        page += f"\n{name}\n{'-' * len(name)}\n\n.. automodule:: {name}\n   :members:\n"
    return page


def _run_sphinx(source: Path, out: Path, say: Say) -> list[str]:
    say("making the pages")
    options = ["-W", "--keep-going", "-q", "--no-color", "-d", str(source.parent / "cache")]
    command = [sys.executable, "-P", "-m", "sphinx", *options, str(source), str(out)]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    # MyST-NB counts 10,000 lines to a cell, and the first cell is the one that we added.
    said = re.sub(r"(?<=\.ipynb):(\d+)\d{4}:", lambda at: f", cell {int(at[1]) - 1}:", done.stderr)
    lines = said.replace(f"{source.resolve()}{os.sep}", "").splitlines()
    return (list(filter(str.strip, lines)) or ["Sphinx failed"]) if done.returncode else []


def _replace(out: Path, built: Path) -> None:
    """Start clean, or solutions from an earlier build would stay. A host's own files are kept."""
    out.mkdir(parents=True, exist_ok=True)
    (out / _MARKER).touch()
    for old in out.glob("[!.]*"):
        if old.is_dir() and not old.is_symlink():
            shutil.rmtree(old)
        elif old.name != "CNAME":
            old.unlink()
    shutil.copytree(built, out, dirs_exist_ok=True, copy_function=copy_whole)
