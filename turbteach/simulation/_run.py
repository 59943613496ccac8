"""What a simulation has recorded, and the averages that follow from it."""

import dataclasses
import functools
import operator
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from turbteach._inputs.arguments import Array, Numbers
from turbteach.simulation._snapshots import Snapshot
from turbteach.simulation._spectral import chebyshev_points

TURNOVERS_BETWEEN_SAMPLES = 0.05
_ROUNDING = 1e-6  # turnovers


@dataclass(frozen=True, eq=False)
class Signal:
    """What a probe has read, in wall units. ``T`` is Θ, with a row for each fluid."""

    y_plus: float
    time: Array = field(repr=False)  #: in turnovers
    u: Array = field(repr=False)
    v: Array = field(repr=False)
    w: Array = field(repr=False)
    T: Array = field(repr=False)


@dataclass(frozen=True, eq=False, repr=False)
class ChannelRun:
    """A simulation's record. Each result is an average over planes, and over all of ``time``.

    Profiles run from the wall to mid-gap, and have the names that they have in a ``Solution``.
    Whatever depends on the fluid has a first axis, with an entry for each of ``Pr``.
    """

    settings: dict[str, Any]  #: the arguments of the ``HeatedChannel``
    time: Array  #: when each sample was taken, in turnovers
    history: dict[str, Array]  #: the channel's ``plane_means``, with a first axis for the samples
    probes: dict[float, Signal] = field(default_factory=dict)  #: the signal at each y⁺
    snapshots: dict[str, Snapshot] = field(default_factory=dict)  #: only in the stored fine run

    def __repr__(self) -> str:
        return (
            f"<ChannelRun at a⁺ = {self.a_plus:g} and Pr = {self.Pr.tolist()}, sampled from "
            f"{self.time[0]:g} to {self.time[-1]:g} turnovers>"
        )

    def between(self, start: float, stop: float = np.inf) -> "ChannelRun":
        """The part of the run that is after ``start``, and no later than ``stop``."""
        kept = np.flatnonzero((self.time > start + _ROUNDING) & (self.time <= stop + _ROUNDING))
        # An end that is a whole sample beyond the run would make the part shorter than it seems.
        begins_early = start < self.time[0] - self._spacing - _ROUNDING
        ends_late = np.isfinite(stop) and stop > self.time[-1] + self._spacing - _ROUNDING
        if kept.size == 0 or begins_early or ends_late:
            raise ValueError(
                f"This run does not cover the time from {start:g} to {stop:g} turnovers. "
                f"Its samples lie between {self.time[0]:g} and {self.time[-1]:g}."
            )
        return self._with_samples(kept)

    def blocks(self, count: int) -> list["ChannelRun"]:
        """The run cut into this many pieces, as nearly equal as they can be, in order of time."""
        if count not in range(1, len(self.time) + 1):
            raise ValueError(
                f"The number of blocks must be a whole number from 1 to {len(self.time)}, which is "
                f"how many samples the run has, but it is {count!r}."
            )
        pieces = np.array_split(np.arange(len(self.time)), int(count))
        return [self._with_samples(piece) for piece in pieces]

    def error(self, result: str | Callable[["ChannelRun"], Numbers], blocks: int = 7) -> Numbers:
        """The standard error of a result, which is a name such as "Nu", or a function of a run.

        It comes from the scatter between blocks of the run. It is too small if a block is shorter
        than the flow's memory, which is a turnover or two. It leaves out the error of the grid.
        """
        if blocks == 1:
            raise ValueError("One block has no scatter, so blocks must be 2 or more.")
        measure = operator.attrgetter(result) if isinstance(result, str) else result
        if not callable(measure):
            raise TypeError('Give the name of the result, such as "Nu", or a function of a run.')
        values = [measure(block) for block in self.blocks(blocks)]
        return np.std(values, axis=0, ddof=1) / np.sqrt(blocks)

    def mean(self, name: str) -> Array:
        """The average over time of one entry of ``history``."""
        if name not in self.history:
            raise ValueError(f"The history has no {name!r}. It has {', '.join(self.history)}.")
        return self.history[name].mean(axis=0, dtype=float)

    def slope(self, profile: Array) -> Array:
        """The derivative with respect to y⁺ of a mean profile, or of one for each fluid."""
        if np.shape(profile)[-1:] != self.y_plus.shape:
            raise ValueError(
                f"A profile has a value at each of the {len(self.y_plus)} heights, as "
                f'mean("u") has, but this has the shape {np.shape(profile)}.'
            )
        # Beyond mid-gap a velocity is its own mirror image, but a stress changes its sign. The
        # wrong continuation has a jump or a kink, so we take the one that is smoother.
        continued = [_whole_gap(profile, mirror) for mirror in (1, -1)]
        whole = min(continued, key=lambda values: abs(np.diff(values, 6)).sum())
        _, derivative, _ = self._chebyshev
        return (whole @ derivative.T)[..., : len(self.y_plus)] / self.a_plus

    def warmth(self, theta: Array) -> Array:
        """Θ of every fluid, turned over so that hot is high: 1 at the wall, and 0 at mid-gap."""
        if np.shape(theta)[:1] != self.Pr.shape:
            raise ValueError("Give Θ for all the fluids, and choose one afterward: warmth(T)[1].")
        return 1 - (np.transpose(theta) / self.mean("T")[:, -1]).T

    @property
    def a_plus(self) -> float:
        return self.settings["a_plus"]

    @property
    def Pr(self) -> Array:
        return np.array(self.settings["Pr"])

    @property
    def y_plus(self) -> Array:
        y, _, _ = self._chebyshev
        return self.a_plus * (1 - abs(y[: len(y) // 2 + 1]))

    @property
    def u_plus(self) -> Array:
        return self.mean("u")

    @property
    def u_mean_plus(self) -> float:
        return float(self._across_the_gap(self.u_plus))

    @property
    def Re(self) -> float:
        """The Reynolds number, on the hydraulic diameter."""
        return 4 * self.a_plus * self.u_mean_plus

    @property
    def wall_stress(self) -> float:
        """The measured stress on the walls, over that which would balance the pressure gradient."""
        return float(self.slope(self.u_plus)[0])

    @property
    def wall_flux(self) -> Array:
        """The measured heat flux at the walls, over that which would balance the fluid's warming.

        It comes to 1 only when the mean temperature has settled, and water takes very long to
        settle. So ``T_plus`` and ``Nu`` are formed with this measured flux.
        """
        return self.slope(self.mean("T"))[:, 0] / self.Pr

    @property
    def T_plus(self) -> Array:
        """Churchill's T⁺, for the measured wall flux. Multiply it by Pr for the usual one."""
        return self.mean("T") / (self.Pr * self.wall_flux)[:, None]

    @property
    def T_mean_plus(self) -> Array:
        """The mixed mean of ``T_plus``."""
        return self._across_the_gap(self.u_plus * self.T_plus) / self.u_mean_plus

    @property
    def Nu(self) -> Array:
        """The Nusselt number, on the hydraulic diameter."""
        return 4 * self.a_plus / self.T_mean_plus

    @property
    def stress_ratio(self) -> Array:
        """The viscous and the turbulent stress together, which should come to 1 − y⁺/a⁺."""
        return self.slope(self.u_plus) - self.mean("uv")

    @property
    def flux_ratio(self) -> Array:
        """The conducted and the turbulent heat flux together, over the flux at the wall."""
        return self.slope(self.T_plus) - self.mean("vT") / self.wall_flux[:, None]

    @property
    def shear_fraction(self) -> Array:
        """The share of the shear stress that the eddies carry."""
        return self._share(-self.mean("uv"), self.slope(self.u_plus))

    @property
    def heat_fraction(self) -> Array:
        """The share of the heat flux that the eddies carry."""
        return self._share(-self.mean("vT"), self.slope(self.mean("T")) / self.Pr[:, None])

    @property
    def Pr_t(self) -> Array:
        """The turbulent Prandtl number. It is NaN where there are no eddies, as at the wall."""
        shear, heat = self.shear_fraction, self.heat_fraction
        with np.errstate(divide="ignore", invalid="ignore"):
            return self.Pr[:, None] * (shear / (1 - shear)) / (heat / (1 - heat))

    @property
    def _spacing(self) -> float:
        if len(self.time) == 1:
            return TURNOVERS_BETWEEN_SAMPLES
        return self.time[1] - self.time[0]

    def _with_samples(self, chosen: np.ndarray) -> "ChannelRun":
        time = self.time[chosen]
        history = {name: samples[chosen] for name, samples in self.history.items()}
        ends = np.array([time[0] - self._spacing, time[-1]]) + _ROUNDING
        probes = {}
        for height, signal in self.probes.items():
            part = slice(*np.searchsorted(signal.time, ends))
            readings = (signal.time, signal.u, signal.v, signal.w, signal.T)
            probes[height] = Signal(height, *(values[..., part] for values in readings))
        return dataclasses.replace(self, time=time, history=history, probes=probes)

    @property
    def _chebyshev(self) -> tuple[Array, Array, Array]:
        return _remembered_points(self.settings["grid"][1])

    def _across_the_gap(self, profile: Array) -> Array:
        _, _, weights = self._chebyshev
        return _whole_gap(profile, mirror=1) @ weights

    def _share(self, turbulent: Array, molecular: Array) -> Array:
        # Both fluxes vanish at mid-gap, so there we take the ratio of their slopes.
        for flux in (turbulent, molecular):
            flux[..., -1] = self.slope(flux)[..., -1]
        return turbulent / (turbulent + molecular)


_remembered_points = functools.cache(chebyshev_points)


def _whole_gap(profile: Array, mirror: int) -> Array:
    profile = np.asarray(profile)
    return np.concatenate([profile, mirror * profile[..., -2::-1]], axis=-1)
