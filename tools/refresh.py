"""Run notebooks from the top and store their outputs, in the form that the project keeps.

    uv run --extra test python tools/refresh.py notebooks/03-energy-balance.ipynb

Widget state is dropped, because a viewer without a kernel would show an error in its place.
Each citation of an equation is linked to its display. For a master in ``solutions/``, the
students' version in ``exercises/`` is written again too.
"""

import sys
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))
from support import ROOT, equations
from turbteach._grading.release import write_handouts
from turbteach._notebooks import kernels

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}
# jupyterlab-deck presents at reading size. These rules apply only while it is presenting.
# At 1100 px, a figure's lettering is 22 px. Only !important outranks a widget's own style.
_IN_THE_DECK = {
    "": {
        "--jp-content-font-size1": "24px",
        "--jp-content-line-height": "1.35",
        "--jp-code-font-size": "22px",
        "--jp-widgets-font-size": "18px",
    },
    "h1": {"font-size": "44px"},
    "h2, h3": {"font-size": "32px", "margin": "0 0 12px !important"},
    "p, ul, ol": {"margin-bottom": "12px"},
    "code, table": {"font-size": "22px !important"},
    "td, th": {"padding": "4px 12px", "max-width": "none"},
    "details": {"margin": "8px 0"},
    "details p": {"margin": "4px 0 4px 28px", "font-size": "22px"},
    "mjx-container[display]": {"margin": "12px 0 !important"},
    ".jp-MarkdownOutput": {"padding-top": "8px"},
    ".jp-Collapser, .jp-InputPlaceholder, .jp-InputPrompt, .jp-OutputPrompt": {"display": "none"},
    ".jp-OutputArea-promptOverlay, .jp-collapseHeadingButton": {"display": "none"},
    ".jp-OutputArea-output img": {
        "display": "block",
        "margin": "auto",
        "width": "1100px !important",
    },
    "video": {"display": "block", "margin": "auto", "width": "1100px", "height": "auto"},
    ".widget-vbox": {"align-items": "center"},
    ".widget-vbox > *": {"max-width": "1100px !important"},
    ".widget-slider, .widget-dropdown, .widget-checkbox": {"width": "530px !important"},
    ".widget-slider .widget-label, .widget-dropdown .widget-label": {"width": "220px !important"},
    ".widget-readout": {"min-width": "100px"},
    "[role=status]": {"font-size": "22px !important", "line-height": "28px !important"},
    ".jp-WindowedPanel-outer::after": {"display": "none"},
    ".jp-Cell.jp-deck-mod-layer": {"position": "relative"},
}
SLIDE_STYLE = {
    ", ".join(f"&.jp-Deck {one}".strip() for one in selectors.split(", ")): rules
    for selectors, rules in _IN_THE_DECK.items()
}


def prepare_deck(notebook: nbformat.NotebookNode) -> None:
    """Style the slides, and make a layer of each cell that continues one.

    The deck spends a key press on every cell but a layer, even if it is on show already.
    A layer appears with the cell before it, so it cannot follow notes, nor close the deck.
    """
    notebook.metadata["@deathbeds/jupyterlab-fonts"] = {"styles": {":root": SLIDE_STYLE}}
    kinds = [cell.metadata.get("slideshow", {}).get("slide_type", "") for cell in notebook.cells]
    for index, cell in enumerate(notebook.cells):
        cell.metadata.pop("jupyterlab-deck", None)
        before = [kind for kind in kinds[:index] if kind not in ("", "skip")]
        if not kinds[index] and before[-1:] != ["notes"] and "slide" in kinds[index:]:
            cell.metadata["jupyterlab-deck"] = {"layer": "slide"}


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    with tempfile.TemporaryDirectory() as scratch:
        NotebookClient(
            notebook,
            km=kernels.manager(Path(scratch)),
            record_timing=False,
            coalesce_streams=True,
            store_widget_state=False,
            resources={"metadata": {"path": str(path.parent)}},
        ).execute(cleanup_kc=True)
    notebook.metadata.pop("widgets", None)
    notebook.metadata.update(METADATA)
    if any("slideshow" in cell.metadata for cell in notebook.cells):
        prepare_deck(notebook)
    sources = equations.linked(path, notebook)
    for cell in notebook.cells:
        cell.source = sources.get(cell.id, cell.source)
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)
    nbformat.write(notebook, path)


def main(*names: str) -> None:
    for path in map(Path, names):
        refresh(path)
        print(f"refreshed {path}")
        if path.resolve().parent == ROOT / "solutions":
            write_handouts([path], ROOT / "exercises")
            print(f"wrote exercises/{path.name}")


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except (OSError, ValueError) as error:
        sys.exit(str(error))
