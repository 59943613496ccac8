"""A fluid's properties as smooth curves of temperature, which are far quicker to ask than CoolProp."""

from collections.abc import Callable

import numpy as np

from turbteach._equipment.fluid_properties import State
from turbteach._inputs.arguments import Array, Numbers
from turbteach._inputs.checking import collecting_doubts

_TOLERANCE = 1e-4
#: Near the critical point, the peak in the heat capacity can be a thousandth of a kelvin wide.
_HALVINGS = 26
_MOST_KNOTS = 1500  # CoolProp's own noise would otherwise be chased for ever


class PropertyCurves:
    """From the inlet's temperature to ``T_far``, and constant beyond."""

    def __init__(self, state_at: Callable[[float], State], inlet: State, T_far: float) -> None:
        from scipy.interpolate import CubicSpline
        from scipy.optimize import bisect

        def logs_at(temperatures: Array) -> Array:
            return np.log([state_at(T)[1:5] for T in temperatures])

        T = np.sort(np.linspace(inlet.T, T_far, 9))
        with collecting_doubts():  # the caller judges the states that the fluid does reach
            self._liquid_below = np.inf if inlet.is_liquid else -np.inf
            if state_at(T_far).is_liquid != inlet.is_liquid:  # above the critical pressure
                self._liquid_below = bisect(lambda T: state_at(T).is_liquid - 0.5, T[0], T[-1])
                T = np.union1d(T, self._liquid_below)
            logs, unsettled = logs_at(T), (T[1:] + T[:-1]) / 2
            for _ in range(_HALVINGS):
                found = logs_at(unsettled)
                missed = abs(CubicSpline(T, logs)(unsettled) - found).max(axis=1) > _TOLERANCE
                T, order = np.unique(np.append(T, unsettled), return_index=True)
                logs = np.concatenate([logs, found])[order]
                at = np.searchsorted(T, unsettled[missed])
                # An interval can hide a cusp and yet be right at its middle, but its neighbours tell.
                gaps = np.union1d(np.append(at - 1, at), _far_wider_than_a_neighbour(np.diff(T)))
                unsettled = (T[gaps] + T[gaps + 1]) / 2
                if not unsettled.size or T.size > _MOST_KNOTS:
                    break
        self.T_in, self._logs = inlet.T, CubicSpline(T, logs.T, axis=1)
        #: Temperatures close enough together to follow anything that the properties do.
        self.knots = T
        self._fine = np.unique(np.interp(np.arange(8 * len(T) - 7) / 8, np.arange(len(T)), T))
        self._enthalpy = CubicSpline(self._fine, self(self._fine).heat_capacity).antiderivative()

    def __call__(self, T: Numbers) -> State:
        T = self._within(T)
        return State._make([T, *np.exp(self._logs(T)), np.nan, T < self._liquid_below])

    def heat_to(self, T: Numbers) -> Array:
        """The enthalpy gained since the inlet, in J/kg."""
        return self._enthalpy(self._within(T)) - self._enthalpy(self.T_in)

    def temperature_after(self, heat: Array) -> Array:
        T = np.interp(heat, self.heat_to(self._fine), self._fine)
        for _ in range(3):  # Newton's method
            T = self._within(T + (heat - self.heat_to(T)) / self(T).heat_capacity)
        return T

    def _within(self, T: Numbers) -> Array:
        return np.clip(T, self.knots[0], self.knots[-1])


def _far_wider_than_a_neighbour(widths: Array) -> Numbers:
    padded = np.pad(widths, 1, constant_values=np.inf)
    return np.flatnonzero(widths > 3 * np.minimum(padded[:-2], padded[2:]))
