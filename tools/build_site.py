"""Build the course as a static site. Any warning, a broken link included, fails the build.

uv run --extra docs python tools/build_site.py [--with-solutions] [--out DIR]
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat

ROOT = Path(__file__).resolve().parent.parent
MARKER = ".turbteach-site"
CELL_LINK = re.compile(r"\((?:\.\./notebooks/)?(?:([\w-]+)\.ipynb)?#cell-id=([\w-]+)\)")

CONF = """
project = html_title = "turbteach"
author = copyright = "the turbteach developers"
root_doc = "index"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx-mathjax-offline"]
html_theme = "sphinx_book_theme"
html_theme_options = {"use_download_button": True, "show_toc_level": 1, "navbar_persistent": []}
html_context = {"default_mode": "light"}
html_static_path, html_css_files = ["style"], ["course.css"]
nb_execution_mode = "off"
nb_render_markdown_format = "myst"
nb_code_prompt_show, nb_code_prompt_hide = "Show the code", "Hide the code"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
autodoc_typehints = "none"
autodoc_member_order = "bysource"
"""
# The lessons' lines of code run to 110 characters, which the theme's column would cut off.
STYLE = """
.bd-page-width { max-width: 100rem; }
.bd-main .bd-content .bd-article-container { max-width: 68rem; }
div.math { font-size: 0.92em; }
div.highlight pre { font-size: 0.8rem; white-space: pre-wrap; }
.bd-article details:not(.hide) { margin: 0.4rem 0; }
.bd-article details:not(.hide) > p { margin: 0.3rem 0 0.6rem 1.2rem; }
"""
# A velocity profile between two walls. Without an icon, every browser asks for one and gets a 404.
ICON = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">
<path d="M2 2C13 2 14 3 14 8S13 14 2 14Z" fill="#0072B2"/>
<path d="M0 1H16M0 15H16" stroke="#D55E00" stroke-width="2"/>
</svg>
"""


def adapt(path: Path) -> None:
    """MyST links to labels and not to cells, and reads a picture's alt text from its cell."""
    notebook = nbformat.read(path, as_version=4)

    def to_label(link: re.Match[str]) -> str:
        return f"(#in-{link[1] or path.stem}-{link[2]})"

    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = CELL_LINK.sub(to_label, cell.source)
            # Sphinx wraps a display that has a double backslash in "split", which forbids a tag.
            cell.source = cell.source.replace("\\\\\n", "\\cr\n")
            if path.parent.name == "notebooks":
                cell.source = f"(in-{path.stem}-{cell.id})=\n{cell.source}"
        pictures = [out.get("metadata", {}).get("image/png", {}) for out in cell.get("outputs", [])]
        if alt := " ".join(picture["alt"] for picture in pictures if "alt" in picture):
            cell.metadata["mystnb"] = {"image": {"alt": alt}}
    nbformat.write(notebook, path)


def stage(source: Path, with_solutions: bool) -> None:
    import turbteach as tt

    sections = {"Problem sets": "exercises", "Guides": "docs"}
    if with_solutions:
        sections["Solutions"] = "solutions"
    for folder in ["notebooks", *sections.values()]:
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns(".*"))
    for path in source.glob("*/*.ipynb"):
        adapt(path)
    (source / "turbteach/data").mkdir(parents=True)
    shutil.copy(ROOT / "turbteach/data/README.md", source / "turbteach/data")

    def tree(caption: str, *entries: str) -> str:
        return "\n".join(
            ["\n```{toctree}", ":hidden:", ":glob:", f":caption: {caption}\n", *entries, "```\n"]
        )

    index = (ROOT / "README.md").read_text(encoding="utf-8")
    opening = ["notebooks/00-*", "notebooks/primer-turbulence", "notebooks/primer-sympy"]
    index += tree("Lessons", *opening, "notebooks/[0-9]*")
    index += "".join(tree(caption, f"{folder}/*") for caption, folder in sections.items())
    index += tree("Reference", "notebooks/reference", "api", "turbteach/data/README")
    modules = [f"turbteach.{name}" for name in tt.__all__ if type(getattr(tt, name)) is type(tt)]
    api = "API reference\n=============\n"
    for name in ["turbteach", *modules, "turbteach.lesson", "turbteach.homework"]:
        api += f"\n{name}\n{'-' * len(name)}\n\n.. automodule:: {name}\n   :members:\n"
    (source / "style").mkdir()
    files = {"index.md": index, "api.rst": api, "style/course.css": STYLE, "icon.svg": ICON}
    files["conf.py"] = f'{CONF}html_favicon = "icon.svg"\n'
    for name, text in files.items():
        (source / name).write_text(text, encoding="utf-8")


def run_sphinx(source: Path, out: Path) -> int:
    command = ["-m", "sphinx", "-W", "--keep-going", "-q", "-d", str(source.parent / "cache")]
    return subprocess.call([sys.executable, *command, str(source), str(out)])


def build(out: Path, with_solutions: bool = False) -> int:
    if out.exists() and any(out.iterdir()) and not (out / MARKER).exists():
        sys.exit(f"{out} holds something other than an earlier site; choose another --out")
    with tempfile.TemporaryDirectory() as scratch:
        source, built = Path(scratch, "source"), Path(scratch, "site")
        stage(source, with_solutions)
        if status := run_sphinx(source, built):
            return status
        for download in built.glob("_sources/*/*.ipynb"):
            shutil.copy(ROOT / download.parent.name / download.name, download)
        # Start clean, or solutions from an earlier build would stay on the site.
        shutil.rmtree(out, ignore_errors=True)
        shutil.copytree(built, out, dirs_exist_ok=True)
    (out / MARKER).touch()
    print(f"Open {out / 'index.html'}")
    return 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--out", type=Path, default=Path("build/site"))
    parser.add_argument("--with-solutions", action="store_true")
    sys.exit(build(**vars(parser.parse_args())))
