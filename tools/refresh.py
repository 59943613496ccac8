"""Run notebooks from the top and store their outputs, in the form that the project keeps.

    uv run python tools/refresh.py notebooks/03-energy-balance.ipynb

Widget state is dropped, because a viewer without a kernel would show an error in its place.
"""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}
# jupyterlab-deck presents at reading size. These rules apply only while it is presenting.
SLIDE_STYLE = {
    "&.jp-Deck": {"--jp-content-font-size1": "21px", "--jp-code-font-size": "16px"},
    "&.jp-Deck h1": {"font-size": "44px"},
    "&.jp-Deck h2, &.jp-Deck h3": {"font-size": "32px"},
    "&.jp-Deck .jp-MarkdownOutput": {"padding-top": "8px"},
    "&.jp-Deck table": {"font-size": "19px"},
    "&.jp-Deck td, &.jp-Deck th": {"padding": "6px 10px"},
    "&.jp-Deck .jp-Collapser, &.jp-Deck .jp-InputPlaceholder": {"display": "none"},
    "&.jp-Deck .jp-OutputArea-output img": {"display": "block", "margin": "auto"},
    "&.jp-Deck .widget-vbox": {"align-items": "center"},
    "&.jp-Deck .jp-WindowedPanel-outer::after": {"display": "none"},
    "&.jp-Deck .jp-Cell.jp-deck-mod-layer": {"position": "relative"},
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
    NotebookClient(
        notebook,
        kernel_name="python3",
        record_timing=False,
        coalesce_streams=True,
        store_widget_state=False,
        resources={"metadata": {"path": str(path.parent)}},
    ).execute()
    notebook.metadata.pop("widgets", None)
    notebook.metadata.update(METADATA)
    if any("slideshow" in cell.metadata for cell in notebook.cells):
        prepare_deck(notebook)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for name in sys.argv[1:]:
        refresh(Path(name))
