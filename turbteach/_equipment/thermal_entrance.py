"""How much the thermal entrance raises h, at any distance along one channel."""

import numpy as np

from turbteach import flow
from turbteach._equipment import laminar
from turbteach._equipment.fluid_properties import State
from turbteach._equipment.regimes import LAMINAR_RE, Regimes
from turbteach._inputs.arguments import TURBULENT_RE, Array
from turbteach._solver import developing
from turbteach._solver.prandtl_ratio import ratio_level


class Entrance:
    def __init__(self, regimes: Regimes, inlet: State) -> None:
        self._regimes = regimes
        # A turbulent entrance is short, so the inlet's properties settle its shape.
        Re = np.clip(regimes.Re(inlet), TURBULENT_RE.low, TURBULENT_RE.high)
        # Beside a fit to measurements on metals, the default Pr_t would make it much too long.
        Pr_t = "kays" if regimes.is_metal and not regimes.is_model else None
        level = ratio_level(inlet.Pr, Pr_t)
        self._turbulent = developing.in_duct(
            flow.a_plus_from_Re(Re=Re), level, Pr_t, "tube", regimes.heating
        )
        self._inlet_Pe = Re * inlet.Pr

    def gains(self, x: Array, bulk: State) -> tuple[Array, Array]:
        """The local h over the developed one, in laminar and in turbulent flow."""
        duct, heating = self._regimes.duct, self._regimes.heating
        laminar_Pe = np.minimum(self._regimes.Re(bulk), LAMINAR_RE) * bulk.Pr
        return (
            laminar.entrance_gain(duct, heating, x / (duct.D * laminar_Pe)),
            self._turbulent.nusselt(x / (duct.D * self._inlet_Pe)) / self._turbulent.developed,
        )
