"""What a tube cannot do to a fluid, and where along it the trouble starts."""

from collections.abc import Callable

import numpy as np

from turbteach._equipment.fluid_properties import Fluid, State, superheat
from turbteach._equipment.marching import March
from turbteach._equipment.own_fluid import OwnFluid
from turbteach._inputs.arguments import Array
from turbteach._inputs.checking import collecting_doubts, doubt

_LEAST_SPAN = 1e-4  # K, so that the properties make a curve even if nothing is heated
_GREATEST_RISE = 1e4  # K
_ROUNDING = 0.01  # J/kg, in a difference of two enthalpies


class Limits:
    """``T_far`` is the furthest that the wall may go toward ``T_toward``, which heats or cools it.

    ``T_toward`` is the wall's own temperature if ``is_wall``, and otherwise the outside's. It is
    None at a given flux.
    """

    def __init__(
        self,
        fluid: Fluid | OwnFluid,
        inlet: State,
        pressure: float,
        T_toward: float | None,
        heat_flux: float,
        is_wall: bool,
    ) -> None:
        self._fluid, self._inlet, self._pressure = fluid, inlet, pressure
        self._sign = -1 if (heat_flux if T_toward is None else T_toward - inlet.T) < 0 else 1
        T_far, self._beyond = T_toward, ""
        if T_far is None:
            T_far = 0 if self._sign < 0 else inlet.T + _GREATEST_RISE
        if is_wall:
            try:
                self.wall_state(T_far)
            except ValueError as error:
                raise ValueError(f"from the inlet on, {error}") from None
        elif T_toward is None or _refusal(self.wall_state, T_far):
            T_far, self._beyond = _last_good(self.wall_state, inlet.T, T_far)
            if T_far == inlet.T:
                raise ValueError(f"at the inlet, {self._beyond}")
        self.T_far = inlet.T + self._sign * max(abs(T_far - inlet.T), _LEAST_SPAN)

    def wall_state(self, T: float) -> State:
        return self._fluid.wall_state(self._inlet, T, self._pressure)

    def outlet(self, march: March, march_to: Callable[[float, None], March]) -> State:
        """The fluid's state there, once the whole tube has been found within the limits."""

        def trouble(profile: Callable[[March], Array], limit: float, reason: str) -> ValueError:
            # The stations of a tube that is far too long are too sparse, so shorten it first.
            first = np.argmax(self._sign * (profile(march) - limit) > 0)
            shorter = march_to(march.x[first], None) if first else march
            past = np.maximum.accumulate(self._sign * (profile(shorter) - limit))
            return ValueError(
                f"at x = {np.interp(0, past, shorter.x):.3g} m along the tube, {reason}"
            )

        furthest_wall = self._sign * np.max(self._sign * march.T_wall[0])
        if self._beyond and self._sign * (furthest_wall - self.T_far) > 0:
            raise trouble(lambda tube: tube.T_wall[0], self.T_far, self._beyond)
        self.wall_state(furthest_wall)  # for its warnings
        try:
            return self._bulk_state(march.T_out[0])
        except ValueError:
            limit, reason = _last_good(self._bulk_state, self._inlet.T, march.T_out[0])
            raise trouble(lambda tube: tube.T_bulk, limit, reason) from None

    def boiling_place(self, march: March, is_liquid: Array, lost: Array) -> float:
        """The x at which a liquid has lost so much pressure that it boils, or else NaN."""
        if not np.any(is_liquid):
            return np.nan
        hottest = np.maximum(march.T_bulk, march.T_wall[0] - superheat(march.T_wall[0]))
        if self._pressure - lost.max() > self._fluid.vapour_pressure(hottest.max()):
            return np.nan  # most tubes are far from it, and this shows that quickly
        vapour = np.where(is_liquid, [self._fluid.vapour_pressure(T) for T in hottest], -np.inf)
        short = np.maximum.accumulate(vapour - (self._pressure - lost))
        if short[-1] <= 0 or short[0] > 0:  # the fluid itself warns of a boiling inlet
            return np.nan
        after = np.argmax(short > 0)
        if np.isinf(short[after - 1]):  # a gas has just become dense
            return float(march.x[after])
        return float(np.interp(0, short[after - 1 : after + 1], march.x[after - 1 : after + 1]))

    def doubt_balance(self, march: March, flow_per_perimeter: float, heat: float) -> None:
        """Compare ``heat``, in J/kg, with the fluid's own enthalpy and with what crosses the wall."""
        inlet, outlet = (self._fluid.enthalpy(T, self._pressure) for T in march.T_bulk[[0, -1]])
        through_wall = march.heat_per_perimeter / flow_per_perimeter
        doubt(
            np.ptp([heat, outlet - inlet, through_wall]) > 1e-3 * abs(heat) + _ROUNDING,
            "the energy balance could not be closed to 0.1%, as can happen very near the critical "
            "point, so do not rely on the result",
        )

    def _bulk_state(self, T: float) -> State:
        """A wall may be a little above the boiling point, but the mixed mean may not."""
        if self._inlet.is_liquid and self._fluid.boils(T, self._pressure):
            raise ValueError(
                f"the {self._fluid.label} reaches {T:.1f} K and boils at pressure = "
                f"{self._pressure:g} Pa; these methods are for one phase"
            )
        return self._fluid.state(T, self._pressure, "T_bulk")


def require_reachable(
    T_in: float, T_out: float, toward: str, T_toward: float | None, heat_flux: float
) -> None:
    """``toward`` is the name of the argument that gave ``T_toward``."""
    problem = f"T_out = {T_out:g} K cannot be reached at any length"
    if T_out == T_in:
        raise ValueError(f"T_out is T_in, {T_in:g} K, so no tube is needed")
    if T_toward is not None and (T_out - T_in) * (T_toward - T_out) <= 0:
        raise ValueError(
            f"{problem}: the fluid goes from T_in = {T_in:g} K toward {toward} = {T_toward:g} K, "
            "and never quite gets there"
        )
    if T_toward is None and (T_out - T_in) * heat_flux <= 0:
        raise ValueError(
            f"{problem} from T_in = {T_in:g} K with heat_flux = {heat_flux:g} W/m²: a positive "
            "flux heats the fluid, and a negative one cools it"
        )


def _refusal(probe: Callable[[float], object], T: float) -> str:
    """Why ``probe`` refuses this temperature, or nothing if it takes it."""
    try:
        with collecting_doubts():
            probe(T)
    except ValueError as error:
        return str(error)
    return ""


def _last_good(probe: Callable[[float], object], good: float, far: float) -> tuple[float, str]:
    """How far toward ``far`` a temperature can go before ``probe`` refuses it, and its reason."""
    T, reason = far, f"the temperature passes {far:,.0f} K"
    while abs(far - good) > 0.005:
        if refusal := _refusal(probe, T):
            far, reason = T, refusal
        else:
            good = T
        T = round((good + far) / 2, 3)
    return good, reason
