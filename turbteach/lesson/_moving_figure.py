"""A fixed frame, and what a function draws on it for each setting."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes

from turbteach.lesson import _figures


class MovingFigure:
    def __init__(
        self, axes: Axes | Sequence[Axes], draw: Callable[..., str], opening: Mapping[str, Any]
    ) -> None:
        self.figure, self._draw = _figures.figure_of(axes), draw
        self._axes = [axes] if isinstance(axes, Axes) else list(axes)
        self._fixed = {artist for ax in self.figure.axes for artist in ax.get_children()}
        self._fixed_containers = [list(ax.containers) for ax in self.figure.axes]
        with self.showing(opening):
            _figures.lay_out(self.figure)

    @contextmanager
    def showing(self, setting: Mapping[str, Any]) -> Iterator[tuple[list[Artist], str]]:
        """The moving parts from back to front, which stay on the axes meanwhile, and the readout."""
        try:
            words = self._draw(*self._axes, **setting) or ""
            for ax in self.figure.axes:
                _figures.spread_margin_labels(ax)
            yield sorted(self._moving_parts(), key=Artist.get_zorder), words
        finally:
            for artist in self._moving_parts():
                artist.remove()
            for ax, containers in zip(self.figure.axes, self._fixed_containers, strict=True):
                ax.containers[:] = containers
                ax.set_prop_cycle(None)

    def _moving_parts(self) -> list[Artist]:
        return [a for ax in self.figure.axes for a in ax.get_children() if a not in self._fixed]
