"""Notebooks such as a lecturer might write."""

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

EXPLORER = r"""
import ipywidgets, numpy as np
from turbteach import lesson

ax, x = lesson.frame(("x", 0, 1), ("y", 0, 2), "Mine"), np.linspace(0, 1, 200)

def draw(ax, slope, extra, marked):
    lesson.curve(ax, x, np.where(abs(x - 0.8) < 0.03, np.nan, slope * x**2), "line", linestyle="--")
    if extra == "fills":
        ax.fill_between(x, 0, slope * x**2 / 2, alpha=0.5, color="green")
        ax.bar([0.2, 0.3], [slope, 3], width=0.05, label="bars")
        ax.scatter([0.5, 0.6], [1.5, slope], s=[300, 100], c=[0, 1])
        ax.legend(loc="upper right")
    if extra == "words":
        ax.annotate(r"$\sqrt{x^2}$ here", (0.5, slope / 4), (0.2, 1), rotation=30, arrowprops={})
    if extra == "pixels":
        ax.imshow([[0, slope], [2, 1]], extent=(0.1, 0.4, 1, 1.8), aspect="auto")
        ax.bar([0.6], [slope], width=0.1, hatch="//", color="yellow")
    if marked:
        lesson.points(ax, [0.5, 2], [slope / 4, 1], "red", markersize=14)
    return f"</script><b>$slope$ is {slope:.2f} with {extra}"

lesson.Explorer(ax, draw, 'A "line" <here>.', slope=lesson.slider("<i>slope", 0, 2, 0.5, 0.5),
                extra=lesson.choice("extra", ["nothing", "fills", "words", "pixels"]),
                marked=ipywidgets.Checkbox())
"""
TRY_THIS = """**Try this.** Set the slope to 1.37.

<details><summary>Answer</summary>

It steepens.

</details>"""


def slide(source, kind="slide"):
    make = new_code_cell if source.startswith(("\nimport", "print", "open")) else new_markdown_cell
    cell = make(source, metadata={"slideshow": {"slide_type": kind}})
    if make is new_code_cell and "Explorer" in source:
        cell.metadata.update(tags=["hide-input"], jupyter={"source_hidden": True})
    return cell


def write(path, *cells):
    path.parent.mkdir(parents=True, exist_ok=True)
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(new_notebook(cells=list(cells), metadata=kernel), path)
    return str(path)
