"""The simulated channel as its user meets it: its settings, its fields, and its file."""

import hashlib
import json
import numbers
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from turbteach._solver.solution import solve
from turbteach.simulation._array_files import arrays_in, read_arrays, write_arrays
from turbteach.simulation._navier_stokes import Stepper, from_continuity
from turbteach.simulation._snapshots import Snapshot, cut_through
from turbteach.simulation._spectral import Array, Spectral


class HeatedChannel:
    """Flow between two uniformly heated plates, with no model of turbulence.

    ``grid`` is the number of points along the flow (x), between the walls (y) and across the flow
    (z). ``box`` is the length and the width, in wall units, after which the flow repeats. Each
    Prandtl number in ``Pr`` is a fluid, and the same eddies carry them all. ``time_step`` is in
    turnovers, of a/u_τ each. A new channel holds laminar flow, until you ``stir`` or ``start`` it.

    >>> channel = HeatedChannel(grid=(4, 17, 4), a_plus=10, Pr=[0.71], time_step=0.01)
    >>> channel.advance(0.1)
    >>> u, v, w = channel.velocity()
    >>> round(channel.time, 3), u.shape, round(float(u.max()), 3)
    (0.1, (17, 4, 4), 5.0)
    """

    def __init__(
        self,
        *,
        grid: Sequence[int] = (32, 65, 32),
        box: Sequence[float] = (707, 283),
        a_plus: float = 180,
        Pr: Sequence[float] = (0.025, 0.71, 7),
        time_step: float = 0.002,
    ) -> None:
        self._settings: dict[str, Any] = {
            "grid": _grid_points(grid),
            "box": _positive("box", box, count=2),
            "a_plus": _positive("a_plus", a_plus, count=1)[0],
            "Pr": _positive("Pr", Pr),
            "time_step": _positive("time_step", time_step, count=1)[0],
        }
        length, width = (side / self.a_plus for side in self._settings["box"])
        self._grid = Spectral(self._settings["grid"], length, width)
        self._stepper = Stepper(self._grid, self.a_plus, self.Pr.tolist(), self.time_step)

        y = self._grid.y
        laminar = np.zeros((3 + len(self.Pr), len(y), *self._grid.ik_x.shape), np.complex64)
        laminar[0, :, 0, 0] = self.a_plus * (1 - y**2) / 2
        laminar[3:, :, 0, 0] = self.a_plus * self.Pr[:, None] * (1 - y**2) * (5 - y**2) / 8
        self._laminar_peaks = abs(laminar).max(axis=(1, 2, 3))
        self._laminar_peaks[1:3] = self._laminar_peaks[0]
        self._state: Array
        self._limits: Array
        self._steps: int
        self._begin(laminar)

    def __repr__(self) -> str:
        settings = ", ".join(f"{name}={value}" for name, value in self._settings.items())
        return f"HeatedChannel({settings})"

    @property
    def settings(self) -> dict[str, Any]:
        """The arguments that made this channel, with which you can make another."""
        return dict(self._settings)

    @property
    def a_plus(self) -> float:
        return self._settings["a_plus"]

    @property
    def Pr(self) -> Array:
        return np.array(self._settings["Pr"])

    @property
    def time_step(self) -> float:
        return self._settings["time_step"]

    @property
    def time(self) -> float:
        """The turnovers since the start."""
        return self._steps * self.time_step

    @property
    def points(self) -> tuple[Array, Array, Array]:
        """The grid's x⁺, y⁺ and z⁺. Here y⁺ runs from one wall to the other, at 2a⁺."""
        (nx, _, nz), (length, width) = self._settings["grid"], self._settings["box"]
        y_plus = self.a_plus * (1 + self._grid.y)
        return np.arange(nx) * length / nx, y_plus, np.arange(nz) * width / nz

    def velocity(self) -> Array:
        """u⁺, v⁺ and w⁺ now. Each is indexed [y, x, z], so ``u[j]`` is a plane along the wall."""
        return np.array([self._grid.values(modes) for modes in self._state[:3]])

    def temperature(self) -> Array:
        """Θ now, indexed [fluid, y, x, z]. It is the usual T⁺, and is large in cold fluid."""
        return np.array([self._grid.values(modes) for modes in self._state[3:]])

    def snapshot(self, view: str, at: float | None = None) -> Snapshot:
        """A plane now, from the "side" at z⁺ = 0, the "end" at x⁺ = 0, or the "top" at y⁺ = 15.

        ``at`` moves the plane to another z⁺, x⁺ or y⁺.
        """
        fields = np.concatenate([self.velocity(), self.temperature()])
        return cut_through(fields, self.points, view, at)

    def start(self, velocity: Any, temperature: Any) -> None:
        """Begin again at time zero, from fields shaped like ``velocity()`` and ``temperature()``.

        Any divergence, and any slip at the walls, is lost in the first step.
        """
        nx, ny, nz = self._settings["grid"]
        fields = []
        for name, given, count in [
            ("velocity", velocity, 3),
            ("temperature", temperature, len(self.Pr)),
        ]:
            values = np.array(given, dtype=np.float32)
            if values.shape != (count, ny, nx, nz):
                raise ValueError(
                    f"{name} must have the shape {(count, ny, nx, nz)}, as {name}() has, "
                    f"but it has the shape {values.shape}."
                )
            if not np.isfinite(values).all():
                raise ValueError(f"{name} must be finite everywhere.")
            values[:, [0, -1]] = 0
            fields += [self._grid.modes(each) for each in values]
        if self._grid.weights @ fields[0][:, 0, 0].real <= 0:
            raise ValueError(
                "The mean velocity must be positive, or no fluid carries the heat off."
            )
        fields[1][:, 0, 0] = 0
        self._begin(np.array(fields))

    def stir(self, seed: int = 0) -> None:
        """Begin again from the model's mean profiles, with large and smooth random disturbances.

        At a⁺ = 180 they break down into turbulence within about two turnovers.
        """
        grid, y = self._grid, self._grid.y[:, None, None]
        random = np.random.default_rng(seed)

        def disturbance(shape: Array) -> Array:
            noise = random.standard_normal((4, grid.nx, grid.nz), dtype=np.float32)
            waves = grid.modes(noise) * np.exp(-grid.k_squared / 100)
            waves[:, 0, 0] = 0
            return (shape * sum(wave * y**n for n, wave in enumerate(waves))).astype(np.complex64)

        v = disturbance((1 - y**2) ** 2)
        u, w = from_continuity(grid, v, eta=8 * disturbance(1 - y**2))
        state = np.zeros_like(self._state)
        state[:3] = u, v, w
        energy = sum(grid.weights @ grid.covariance(each, each) for each in state[:3])
        if energy == 0:
            raise ValueError(
                "This grid and box are too small to hold eddies. The box is in wall units."
            )
        state *= 3 / np.sqrt(energy)

        from_wall = self.a_plus * (1 - abs(grid.y))
        for index, Pr in enumerate(self.Pr, start=3):
            model = solve(a_plus=self.a_plus, Pr=Pr, geometry="plates", heating="uniform-flux")
            state[0, :, 0, 0] = np.interp(from_wall, model.y_plus, model.u_plus)
            state[index, :, 0, 0] = np.interp(from_wall, model.y_plus, Pr * model.T_plus)
        self._begin(state)

    def advance(self, turnovers: float) -> None:
        """Take the whole number of steps that comes nearest to this many turnovers."""
        steps = round(_positive("turnovers", turnovers, count=1)[0] / self.time_step)
        if steps == 0:
            raise ValueError(
                f"{turnovers:g} turnovers is less than one time step, of {self.time_step:g}."
            )
        for _ in range(steps):
            with np.errstate(all="ignore"):
                state = self._stepper.step(self._state)
                peaks = abs(state.view(np.float32)).max(axis=(1, 2, 3))
            # Eddies only mix, so nothing can come to exceed its laminar value by very much.
            if not (peaks < self._limits).all():
                raise FloatingPointError(
                    f"The simulation blew up after {self.time:.3f} turnovers. Either the grid has "
                    "too few points for this box, a_plus and Pr, or it needs a time_step shorter "
                    f"than {self.time_step:.3g}."
                )
            self._state, self._steps = state, self._steps + 1

    def plane_means(self) -> dict[str, Array]:
        """The means over planes at this instant, from the wall to mid-gap, with both walls' halves
        averaged. A name with two letters is the mean product of two fluctuations, T stands for Θ,
        and v points away from the wall. A quantity with a T has a row for each fluid.
        """
        covariance, half = self._grid.covariance, len(self._grid.y) // 2 + 1
        u, v, w, *thetas = self._state
        profiles = {
            "u": u[:, 0, 0].real,
            "uu": covariance(u, u),
            "vv": covariance(v, v),
            "ww": covariance(w, w),
            "uv": covariance(u, v),
            "T": self._state[3:, :, 0, 0].real,
            "TT": np.array([covariance(theta, theta) for theta in thetas]),
            "uT": np.array([covariance(u, theta) for theta in thetas]),
            "vT": np.array([covariance(v, theta) for theta in thetas]),
        }
        folded = {}
        for name, profile in profiles.items():
            mirrored = -profile[..., ::-1] if name in ("uv", "vT") else profile[..., ::-1]
            folded[name] = ((profile + mirrored) / 2)[..., :half]
        return folded

    def probe(self) -> Array:
        """u⁺, v⁺, w⁺ and each Θ now, on the line from wall to wall at x = z = 0."""
        return (self._state.sum(axis=2).real * self._grid.copies).sum(axis=2)

    def save(self, path: str | Path) -> None:
        """Write the settings and the fields to a file, from which ``load`` continues exactly."""
        if Path(path).is_file() and "probes" in arrays_in(Path(path)):
            raise ValueError(
                f"{path} is a run's checkpoint, and saving there would lose its samples."
            )
        write_arrays(Path(path), channel_as_arrays(self))

    @classmethod
    def load(cls, path: str | Path) -> "HeatedChannel":
        """The channel that ``save`` wrote, or that a checkpoint holds."""
        arrays = read_arrays(Path(path), needing="state")
        channel = cls(**json.loads(str(arrays["settings"])))
        restore_channel(channel, arrays)
        return channel

    def _begin(self, state: Array) -> None:
        self._state, self._steps = state, 0
        self._limits = 10 * np.maximum(self._laminar_peaks, abs(state).max(axis=(1, 2, 3)))
        # A checkpoint carries this too, so that it is never mistaken for that of another run.
        self._origin = hashlib.sha256(state.tobytes()).hexdigest()


def channel_as_arrays(channel: HeatedChannel) -> dict[str, Any]:
    return {
        "settings": json.dumps(channel.settings),
        "origin": channel._origin,
        "steps": channel._steps,
        "state": channel._state,
    }


def restore_channel(channel: HeatedChannel, arrays: dict[str, Array]) -> None:
    channel._begin(arrays["state"])
    channel._steps, channel._origin = int(arrays["steps"]), str(arrays["origin"])


def _positive(name: str, given: Any, count: int | None = None) -> tuple[float, ...]:
    values = np.atleast_1d(np.array(given, dtype=object)).tolist()
    wanted = {None: "one or more positive numbers", 1: "a positive number"}.get(
        count, f"{count} positive numbers"
    )
    are_positive = all(
        isinstance(each, numbers.Real) and 0 < float(each) < np.inf for each in values
    )
    if not values or not are_positive or count not in (None, len(values)):
        raise ValueError(f"{name} must be {wanted}, but it is {given!r}.")
    return tuple(float(each) for each in values)


def _grid_points(grid: Any) -> tuple[int, ...]:
    nx, ny, nz = _positive("grid", grid, count=3)
    if nx % 2 != 0 or nz % 2 != 0 or ny % 2 != 1 or ny < 9:
        raise ValueError(
            "grid must have even numbers of points along x and z, and an odd number of at least 9 "
            f"along y, such as (32, 65, 32), but it is {grid!r}."
        )
    return int(nx), int(ny), int(nz)
