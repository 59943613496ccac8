"""The energy balance along one channel, at a given flux or toward a given temperature outside it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from turbteach._equipment.developed import Developed
from turbteach._equipment.fluid_properties import State
from turbteach._equipment.property_curves import PropertyCurves
from turbteach._equipment.regimes import CORNER_RE, Regimes
from turbteach._equipment.thermal_entrance import Entrance
from turbteach._inputs.arguments import Array, Numbers
from turbteach._inputs.checking import collecting_doubts
from turbteach._numerics.iteration import settled
from turbteach._numerics.quadrature import Panels

STATIONS = 201
_TOLERANCE = 1e-8
#: The panels in ln N, from a change in temperature too small to matter to one that is complete.
_LEAST_N, _MOST_N, _PANELS = 1e-11, 40, 60
#: By this N the fluid is within rounding of the wall, and a method could not tell heating from cooling.
_ARRIVED = 25


class March(NamedTuple):
    """A row of three is the answer, and then what the lowest and the highest h would give."""

    x: Array
    T_bulk: Array
    plain: Developed
    h: Array  #: three rows
    T_wall: Array  #: three rows
    T_out: Array  #: a row of three
    length: Array  #: a row of three

    @property
    def flux(self) -> Array:
        return self.h[0] * (self.T_wall[0] - self.T_bulk)

    @property
    def heat_per_perimeter(self) -> float:
        """What crosses the wall, in W/m, as a user would add it up from the profiles."""
        return float(np.trapezoid(self.flux, self.x))


class Tube:
    """One flow of one fluid in one channel. ``entrance`` is None if that is left out."""

    def __init__(self, regimes: Regimes, curves: PropertyCurves, entrance: Entrance | None) -> None:
        self.regimes, self.curves, self._entrance = regimes, curves, entrance
        self.flow_per_perimeter = (
            regimes.mass_flux * regimes.duct.area / regimes.duct.heated_perimeter
        )

    def gains(self, x: Array, bulk: State) -> tuple[Array, Array]:
        if self._entrance is None:
            return np.ones_like(x), np.ones_like(x)
        return self._entrance.gains(x, bulk)

    def if_turbulent(self, bulk: State) -> Developed:
        plain = self.regimes.if_turbulent(bulk)
        if np.isnan(plain.Nu).any():
            raise ValueError(
                f"method={self.regimes.method!r} gives no Nu for this flow of this fluid"
            )
        return plain

    def h(self, bulk: State, T_wall: Array, plain: Developed, gains: tuple[Array, Array]) -> Array:
        """Three rows: h, and the two ends of its range."""
        with collecting_doubts():  # they would only repeat those of ``plain``
            return np.array(self.regimes.h(bulk, self.curves(T_wall), plain, gains))

    def corners(self) -> Array:
        """The temperatures at which transition bends h or its range sharply."""
        T = np.linspace(self.curves.knots[0], self.curves.knots[-1], 5000)
        passed = np.searchsorted(CORNER_RE, self.regimes.Re(self.curves(T)))
        return T[1:][np.diff(passed) != 0]

    def profiles(
        self, x: Array, T_bulk: Array, wall_for: Callable[[Array, Array], Array]
    ) -> tuple[Developed, Array, Array]:
        """h and the wall's temperature depend on each other. ``wall_for`` takes T_bulk and h."""
        bulk = self.curves(T_bulk)
        plain = self.if_turbulent(bulk)
        # Where the heating starts h is infinite, so the first station takes it a little way in.
        gains = self.gains(np.maximum(x, x[1] / 8), bulk)

        def h_at(T_wall: Array) -> Array:
            return self.h(bulk, T_wall, plain, gains)

        T_wall, restless = settled(lambda T: wall_for(T_bulk, h_at(T)[0]), T_bulk, _TOLERANCE)
        if restless.any():
            raise ValueError(
                f"at x = {x[restless.argmax()]:.3g} m no wall temperature settles, because h "
                "changes too fast with it: heat or cool the tube more gently"
            )
        h = h_at(T_wall)
        return plain, h, wall_for(T_bulk, h)


class AtFlux:
    """The enthalpy alone gives the mixed mean."""

    def __init__(self, tube: Tube, heat_flux: float) -> None:
        self._tube, self._heat_flux = tube, heat_flux

    def __call__(self, length: float | None, T_out: float | None) -> March:
        tube, flux = self._tube, self._heat_flux
        if length is None:
            length = float(tube.flow_per_perimeter * tube.curves.heat_to(T_out) / flux)
        x = _stations(length)
        T_bulk = tube.curves.temperature_after(flux * x / tube.flow_per_perimeter)
        profiles = tube.profiles(x, T_bulk, lambda T, h: T + flux / h)
        return March(x, T_bulk, *profiles, np.full(3, T_bulk[-1]), np.full(3, length))


class TowardOutside:
    """Heat passes through ``resistance`` and then the film. A wall at one temperature has none.

    With N = ln[(T_outside − T_in)/(T_outside − T_m)], and P the heated perimeter, the balance is
    dx = (ṁ c_p/P) (1/h + resistance) dN. We integrate for x, and not for the temperature, because
    the panels can then follow the properties, and no peak in c_p can be stepped over.
    """

    def __init__(self, tube: Tube, T_outside: float, resistance: float) -> None:
        self._tube, self._T_outside, self._resistance = tube, T_outside, resistance
        self._span = T_outside - tube.curves.T_in
        at_knots = self._transfer_units(np.append(tube.curves.knots, tube.corners()))
        at_knots = at_knots[(at_knots > _LEAST_N) & (at_knots < _MOST_N)]
        edges = np.union1d(np.geomspace(_LEAST_N, _MOST_N, _PANELS), at_knots)
        panels = Panels(np.log(edges)[None], order=5)
        self._N = N = np.exp(panels.nodes[0])
        T_bulk = self._temperature(N)
        bulk = tube.curves(T_bulk)
        plain = tube.if_turbulent(bulk)
        capacity = tube.flow_per_perimeter * bulk.heat_capacity * N

        def improved(guess: Array) -> Array:
            """h depends on x and on the wall, so we guess three rows of ln x and one of T_wall."""
            gains = tube.gains(np.exp(guess[:3]), bulk)
            h = tube.h(bulk, guess[3], plain, gains).diagonal().T  # each row at its own x
            self._dx_dlogN = capacity * (1 / h + resistance)
            self._x = self._dx_dlogN[:, :1] + panels.running_integral(self._dx_dlogN)
            return np.vstack([np.log(self._x), self._wall(T_bulk, h[0])])

        start = capacity * (tube.regimes.duct.D / (bulk.conductivity * plain.Nu) + resistance)
        # Much of this lies beyond the tube's end, so the caller checks the balance of the rest.
        settled(improved, np.vstack([*np.log([start] * 3), T_bulk]), 10 * _TOLERANCE)

    def __call__(self, length: float | None, T_out: float | None) -> March:
        if length is None:
            N_out = self._transfer_units(T_out)
            lengths = np.array([self._distance(N_out, row) for row in range(3)])
            outlets = np.full(3, T_out)
        else:
            lengths = np.full(3, length)
            outlets = np.array([self._temperature_at(length, row) for row in range(3)])

        def at(x: Array) -> March:
            T_bulk = np.append(self._temperature_at(x[:-1], 0), outlets[0])
            return March(x, T_bulk, *self._tube.profiles(x, T_bulk, self._wall), outlets, lengths)

        march = at(_stations(lengths[0]))
        gained = self._tube.flow_per_perimeter * self._tube.curves.heat_to(outlets[0])
        adds_up = np.isclose(march.heat_per_perimeter, gained, rtol=3e-4, atol=0)
        # h jumps where the rule for a liquid gives way to that for a gas.
        jumps = len(set(self._tube.curves(march.T_bulk).is_liquid)) > 1
        if jumps or not adds_up:
            for count in (5 * STATIONS, 5 * STATIONS, STATIONS):  # two surveys find any peak
                march = at(_following_the_flux(march, count))
        return march

    def _wall(self, T_bulk: Array, h: Array) -> Array:
        outer_share = h * self._resistance / (1 + h * self._resistance)
        return self._T_outside - outer_share * (self._T_outside - T_bulk)

    def _temperature(self, N: Array) -> Array:
        return self._tube.curves.T_in - self._span * np.expm1(-np.minimum(N, _ARRIVED))

    def _transfer_units(self, T: Numbers) -> Array:
        return -np.log1p((self._tube.curves.T_in - T) / np.float64(self._span))

    def _distance(self, N: Array, row: int) -> Array:
        return _read_off(N, self._N, self._x[row], self._dx_dlogN[row] / self._x[row])

    def _temperature_at(self, x: Numbers, row: int) -> Array:
        slopes = self._x[row] / self._dx_dlogN[row]
        return self._temperature(_read_off(x, self._x[row], self._N, slopes))


def _stations(length: float) -> Array:
    """They are evenly spaced in the cube root of x, in which the entrance is smooth."""
    return length * np.linspace(0, 1, STATIONS) ** 3


def _following_the_flux(march: March, count: int) -> Array:
    """Stations that crowd where the flux bends or jumps, as it does near the critical point."""
    x = march.x
    # The trapezoidal rule errs as the cube of a step, so its error is least if the roots are equal.
    bend = np.cbrt(abs(np.diff(np.gradient(march.flux, x))) * np.diff(x) ** 2)
    # A quarter of the stations keep their usual spacing, for the sake of the other profiles.
    along = np.cbrt(x / x[-1])
    weight = 3 * np.nan_to_num(bend / bend.sum()) + np.diff(along)
    reached = np.append(0, weight.cumsum())
    return x[-1] * np.interp(np.linspace(0, reached[-1], count), reached, along) ** 3


def _read_off(given: Numbers, known: Array, wanted: Array, log_slopes: Array) -> Array:
    """Interpolate in the logarithms. Beyond the table, the two are in proportion."""
    from scipy.interpolate import CubicHermiteSpline

    logs, distinct = np.unique(np.log(known), return_index=True)
    spline = CubicHermiteSpline(logs, np.log(wanted[distinct]), log_slopes[distinct])
    inside = np.clip(given, known[0], known[-1])
    return np.exp(spline(np.log(inside))) * given / inside
