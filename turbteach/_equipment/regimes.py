"""h and friction at one place in a channel, whether the flow there is laminar, turbulent or between.

This is the one calculation behind ``duct_flow`` and ``heated_tube``. The blends and their constants
are Churchill's of 1977, with this package's own laminar and turbulent values in place of his.
"""

import numpy as np

from turbteach._equipment import laminar, wall_effects
from turbteach._equipment.channel import Channel
from turbteach._equipment.developed import Developed, developed
from turbteach._equipment.evidence_range import SCATTER
from turbteach._equipment.fluid_properties import State
from turbteach._formulas.forms import LIQUID_METAL_PR
from turbteach._inputs.arguments import TURBULENT_RE, Array, Numbers
from turbteach._inputs.checking import doubt
from turbteach._methods.liquid_metals import FOR_METALS
from turbteach._methods.table import METHODS
from turbteach.blending import three_regimes

LAMINAR_RE, CLEAR_RE = 2100, 10_000
BLEND = "transition-blend"
_GRAVITY = 9.81
#: The low end of the range lets turbulence start this much later, at Re of about 4,000.
_DELAY = 1700
#: Between these, that allowance fades into the rule for turbulent flow.
_DELAY_FADES = 6000, 8000
#: An integral of h or its range should break at these.
CORNER_RE = (*np.linspace(LAMINAR_RE, TURBULENT_RE.low, 21), 3000, 4000, *_DELAY_FADES, CLEAR_RE)


class Regimes:
    """``mass_flux`` is in kg/(m² s). Without ``blends``, the flow is taken as turbulent at any Re."""

    def __init__(
        self,
        duct: Channel,
        mass_flux: Numbers,
        Pr: Numbers,
        heating: str,
        method: str | None,
        *,
        blends: bool = True,
    ) -> None:
        self.duct, self.mass_flux, self.heating, self.blends = duct, mass_flux, heating, blends
        self.is_metal = bool(np.any(Pr < LIQUID_METAL_PR))
        self.method = method or (FOR_METALS.get(heating, "exact") if self.is_metal else "exact")
        self.is_model = self.method == "exact" or METHODS[self.method].imitates_model
        self.is_default = method is None
        self._laminar_Nu = laminar.developed_nusselt(duct, heating) if blends else np.nan

    def Re(self, bulk: State) -> Array:
        return self.mass_flux * self.duct.D / bulk.viscosity

    def label(self, Re: Array) -> str:
        """What to call the method behind a tube, or a sweep, with these values of Re."""
        if np.all(Re <= LAMINAR_RE):
            return "exact"
        if not self.is_default or not np.any(in_transition(Re)):
            return self.method
        return f"{BLEND} and {self.method}" if np.any(_is_clear(Re)) else BLEND

    def if_turbulent(self, bulk: State) -> Developed:
        Re = np.maximum(self.Re(bulk), TURBULENT_RE.low)
        return developed(Re, bulk.Pr, self.duct, self.heating, self.method)

    def h(
        self, bulk: State, wall: State, plain: Developed, gains: tuple[Numbers, Numbers] = (1, 1)
    ) -> tuple[Array, Array, Array]:
        """h, and the two ends of its range. ``gains`` are the entrance's, laminar and turbulent."""
        Re, h_per_Nu = self.Re(bulk), bulk.conductivity / self.duct.D
        factors = wall_effects.on_turbulent_heat(bulk, wall, plain.case)
        scale = h_per_Nu * gains[1]
        fast = scale * plain.Nu * factors.chosen
        fast_low = np.fmin(scale * plain.low * factors.least, fast)
        fast_high = np.fmax(scale * plain.high * factors.most, fast)
        if not self.blends:
            return fast, fast_low, fast_high

        low_share = fast_low / fast
        if self.is_model and not self.is_metal:
            # The model is about 15% above the simulations at Re = 5,300.
            fast = fast * (np.clip(Re, TURBULENT_RE.low, CLEAR_RE) / CLEAR_RE) ** 0.25
        slow = h_per_Nu * gains[0] * self._laminar_Nu
        slow = slow * wall_effects.on_laminar_heat(bulk, wall)
        h = _blend(Re, slow, fast)
        # Turbulence may start late, or be complete as soon as it starts.
        late = _blend(Re - _DELAY, (1 - SCATTER) * slow, low_share * fast)
        low = late + np.interp(Re, _DELAY_FADES, [0, 1]) * (low_share * h - late)
        may_be_turbulent = np.interp(Re, [LAMINAR_RE, TURBULENT_RE.low], [0, 1])
        high = np.maximum(np.maximum((1 + SCATTER) * slow, may_be_turbulent * fast_high), h)
        return h, low, high

    def darcy(self, bulk: State, wall: State, if_turbulent: Numbers) -> Array:
        """``if_turbulent`` is Darcy's factor for turbulent flow at constant properties."""
        fast = if_turbulent * wall_effects.on_turbulent_friction(bulk, wall)
        if not self.blends:
            return fast
        Re = self.Re(bulk)
        slow = 64 / (self.duct.laminar_equivalent * Re)
        slow = slow * wall_effects.on_laminar_friction(bulk, wall)
        return three_regimes(y_0=fast, y_i=8 * (Re / 37_530) ** 2, y_inf=slow, b=-8, q=-1.5)

    def pressure_gradient(self, bulk: State, darcy: Array) -> Array:
        return darcy * self.mass_flux**2 / (2 * bulk.density * self.duct.D)

    def doubt_buoyancy(self, bulk: State, wall: State) -> None:
        lift = _GRAVITY * self.duct.D * abs(bulk.density - wall.density)
        Gr_over_Re_squared = lift * bulk.density / self.mass_flux**2
        Re = self.Re(bulk)
        # A laminar h is always called a lower estimate, so there only a ruling buoyancy is news.
        limit = np.exp(np.interp(np.log(Re), np.log([LAMINAR_RE, CLEAR_RE]), np.log([10, 0.25])))
        doubt(
            (Gr_over_Re_squared > limit) & (Re <= LAMINAR_RE),
            "buoyancy, which is left out, is likely to rule this laminar flow: Gr/Re² is over 10",
        )
        doubt(
            (Gr_over_Re_squared > limit) & (Re > LAMINAR_RE),
            "buoyancy, which is left out, can move h far outside its range: Gr/Re² is over 0.25",
        )

    def doubt_mach(self, bulk: State) -> None:
        mach = np.where(bulk.is_liquid, 0, self.mass_flux / (bulk.density * bulk.sound_speed))
        doubt(mach > 0.3, "above Mach 0.3 a gas is no longer incompressible")


def in_transition(Re: Array) -> Numbers:
    return (Re > LAMINAR_RE) & ~_is_clear(Re)


def _is_clear(Re: Array) -> Numbers:
    # The margin lets a Re of 10,000 come back as clear of transition, whatever the rounding.
    return np.greater(Re, CLEAR_RE * (1 - 1e-9))


def _blend(Re: Array, slow: Array, fast: Array) -> Array:
    rising = slow * np.exp((Re - 2200) / 730)
    return three_regimes(y_0=fast, y_i=rising, y_inf=slow, b=-2, q=-5)
