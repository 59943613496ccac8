"""Run in a lesson's kernel: figures come out as SVG, and explorers with every setting drawn."""

import io
import itertools
import json
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from turbteach._publishing import outlines, stops
from turbteach._publishing.pictures import PICTURE
from turbteach.lesson._explorer import Explorer, parts_of
from turbteach.lesson._figures import Picture

_MOST_BYTES = 20_000_000


def prepare(shell: Any, try_this: str | None) -> None:
    """``try_this`` is the text that follows the next explorer, or None to leave explorers still."""

    def picture(shown: Picture) -> dict[str, Any]:
        return _bundle({"svg": _svg(shown.figure), "alt": shown.alt})

    def explorer(shown: Explorer) -> dict[str, Any]:
        moving, widgets, alt = parts_of(shown)
        with moving.showing({name: w.value for name, w in widgets.items()}) as (_, words):
            found: dict[str, Any] = {"svg": _svg(moving.figure), "alt": alt, "readout": words}
        found["setting"] = stops.opening(widgets)
        if try_this is not None:
            try:
                found["live"] = sample(shown, try_this)
            except ValueError as error:
                found["fault"] = str(error)
        return _bundle(found)

    shell.display_formatter.mimebundle_formatter.for_type(Picture, picture)
    shell.display_formatter.mimebundle_formatter.for_type(Explorer, explorer)


def sample(explorer: Explorer, try_this: str) -> dict[str, Any]:
    """Each setting's parts and readout. The last control counts fastest."""
    moving, widgets, _ = parts_of(explorer)
    controls = stops.controls(widgets, try_this)
    recorder, readouts, settings = outlines.Recorder(moving.figure), outlines.Numbering(), []
    for indices in itertools.product(*(range(len(each.values)) for each in controls.values())):
        chosen = list(zip(controls.items(), indices, strict=True))
        try:
            with moving.showing({name: c.values[i] for (name, c), i in chosen}) as (parts, words):
                settings.append([readouts[words], *map(recorder.part, parts)])
        except Exception as error:  # it is the lesson's own code
            where = ", ".join(f"{name} = {control.names[i]}" for (name, control), i in chosen)
            raise ValueError(f"at {where} it raises {type(error).__name__}: {error}") from None
        if recorder.shapes.size + recorder.parts.size > _MOST_BYTES:
            raise ValueError(f"its pictures come to more than {_MOST_BYTES // 10**6} MB")
    return {
        "controls": [
            {"kind": each.kind, "label": each.label, "stops": each.names, "start": each.start}
            for each in controls.values()
        ],
        "frame": _svg(moving.figure),
        "size": [round(outlines.UNITS * side) for side in moving.figure.bbox.size],
        "units": outlines.UNITS,
        "styles": [json.loads(str(style)) for style in recorder.styles],
        "shapes": list(recorder.shapes),
        "parts": list(recorder.parts),
        "readouts": list(readouts),
        "settings": settings,
    }


def _bundle(found: dict[str, Any]) -> dict[str, Any]:
    # As one string, which Jupyter passes on without walking through it.
    return {PICTURE: json.dumps(found, ensure_ascii=False), "text/plain": found["alt"]}


def _svg(figure: Figure) -> str:
    file = io.StringIO()
    steady: dict[Any, Any] = {"svg.hashsalt": "", "svg.fonttype": "path", "savefig.bbox": None}
    with matplotlib.rc_context(steady):
        unsigned = dict.fromkeys(["Creator", "Date", "Format", "Type"])
        figure.savefig(file, format="svg", dpi=200, metadata=unsigned)
    text = file.getvalue()
    return " ".join(text[text.index("<svg") :].split())
