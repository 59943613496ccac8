"""What the notebooks draw and check with: figures, explorers and sketches.

Importing it sets the course's Matplotlib style.
"""

from turbteach.lesson._algebra import symbols
from turbteach.lesson._explorer import Explorer, choice, log_slider, slider, switch
from turbteach.lesson._figures import curve, frame, frames, note, points, show
from turbteach.lesson._judging import agree, error_curves, fluid_like, ignoring_range, off_by
from turbteach.lesson._parity import parity_plot
from turbteach.lesson._planes import planes
from turbteach.lesson._sketches import sketch
from turbteach.lesson._style import colour

__all__ = [
    "Explorer",
    "agree",
    "choice",
    "colour",
    "curve",
    "error_curves",
    "fluid_like",
    "frame",
    "frames",
    "ignoring_range",
    "log_slider",
    "note",
    "off_by",
    "parity_plot",
    "planes",
    "points",
    "show",
    "sketch",
    "slider",
    "switch",
    "symbols",
]
