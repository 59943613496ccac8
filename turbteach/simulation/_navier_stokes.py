"""One time step of the Navier–Stokes equations, and of the temperatures that the flow carries.

Lengths are in half-gaps, velocities in u_τ, and times in turnovers. The equations are

    ∂u/∂t + ∇·(u u) = −∇p + e_x + ∇²u/a⁺,       ∇·u = 0,       u = 0 at the walls,
    ∂Θ/∂t + ∇·(u Θ) = U/U_m + ∇²Θ/(a⁺ Pr),                     Θ = 0 at the walls.

The term e_x is the mean pressure gradient, which drives the flow. Θ is how much colder the fluid
is than the wall. Under a uniform flux the wall warms steadily along the channel, so fluid that
moves downstream falls further behind it, and that is the term U/U_m. There U is the velocity
along the channel, and U_m is its mean over the whole box.

The pressure is removed as Kim, Moin and Moser (1987) removed it, by taking the curl of the first
equation once and twice. That leaves equations for the velocity v and the vorticity η normal to the
walls, and continuity then gives u and w. A state is the modes of u, v, w and of each Θ, stacked.
"""

from collections.abc import Sequence

import numpy as np

from turbteach.simulation._spectral import Array, Spectral, along_y

#: A step has three Runge–Kutta stages. Each weighs its own advection and that of the stage before.
STAGES = ((8 / 15, 0), (5 / 12, -17 / 60), (3 / 4, -5 / 12))
#: Each step is taken in a frame that moves at this speed, which near a⁺ = 180 is half that of
#: the fastest fluid, and so allows a longer step. It ends by returning to the frame of the walls.
FRAME_SPEED = 9


class Stepper:
    """Advection is explicit. Diffusion is implicit, since the points are so close at the walls."""

    def __init__(self, grid: Spectral, a_plus: float, Pr: Sequence[float], dt: float) -> None:
        self.grid, self.dt = grid, dt
        self.diffusivities = [1 / a_plus] * 3 + [1 / (a_plus * each) for each in Pr]
        self.stages = [_Diffusion(grid, self.diffusivities, sum(pair) * dt) for pair in STAGES]
        self.to_wall_frame = np.exp(-FRAME_SPEED * dt * grid.ik_x)

    def step(self, state: Array) -> Array:
        """The state one step later. The one that is given is left as it was."""
        state = state.copy()
        earlier = np.zeros_like(state)
        for (weight, earlier_weight), diffusion in zip(STAGES, self.stages, strict=True):
            rates = self._advection_and_sources(state)
            # A field's push is how much this stage would change it, if diffusion kept its present
            # rate. The implicit solve then allows for that rate's own change.
            pushes = []
            for index, diffusivity in enumerate(self.diffusivities):
                push = (diffusion.duration * diffusivity) * self.grid.laplacian(state[index])
                push += (self.dt * weight) * rates[index]
                push += (self.dt * earlier_weight) * earlier[index]
                pushes.append(push)
            self._push_velocity(state, pushes, diffusion)
            for index in range(3, len(state)):
                state[index] += diffusion.change(index, pushes[index])
            earlier = rates
        state *= self.to_wall_frame
        return state

    def _advection_and_sources(self, state: Array) -> Array:
        """How fast each field would change, if there were no diffusion and no eddies' pressure."""
        grid = self.grid

        def inflow(flux_x: Array, flux_y: Array, flux_z: Array) -> Array:
            return -(grid.ik_x * flux_x + grid.d_dy(flux_y) + grid.ik_z * flux_z)

        # Products are cheap as values and derivatives are cheap as modes, so we go to and fro.
        u, v, w = (grid.values(modes, padded=True) for modes in state[:3])
        u -= FRAME_SPEED
        uu, vv, ww = grid.modes(u * u), grid.modes(v * v), grid.modes(w * w)
        uv, uw, vw = grid.modes(u * v), grid.modes(u * w), grid.modes(v * w)
        rates = np.empty_like(state)
        rates[0] = inflow(uu, uv, uw)
        rates[1] = inflow(uv, vv, vw)
        rates[2] = inflow(uw, vw, ww)
        rates[0, :, 0, 0] += 1

        bulk_velocity = float(grid.weights @ state[0, :, 0, 0].real)
        dv_dy = grid.d_dy(v)
        for index in range(3, len(state)):
            theta = grid.values(state[index], padded=True)
            # Nothing pads y, so its shortest waves have errors. Viscosity damps them in the
            # velocity, but water's conduction does not, and with ∂(vΘ)/∂y alone water blows up.
            # Taking the mean of that form and of v ∂Θ/∂y + Θ ∂v/∂y keeps it stable.
            twice_y_term = grid.d_dy(v * theta) + v * grid.d_dy(theta) + theta * dv_dy
            rates[index] = (
                state[0] * (1 / bulk_velocity)
                - grid.ik_x * grid.modes(u * theta)
                - grid.modes(twice_y_term) * 0.5
                - grid.ik_z * grid.modes(w * theta)
            )
        return rates

    def _push_velocity(self, state: Array, pushes: list[Array], diffusion: "_Diffusion") -> None:
        """The pressure cancels any part of the pushes that is a gradient, so we use their curl."""
        grid = self.grid
        u, v, w = state[:3]
        push_u, push_v, push_w = pushes[:3]

        # The mean flow has no v and no η, and the eddies' pressure does not act on it.
        mean_u = u[:, 0, 0] + diffusion.change_of_mean(push_u)
        mean_w = w[:, 0, 0] + diffusion.change_of_mean(push_w)

        push_eta = grid.ik_z * push_u - grid.ik_x * push_w
        eta = grid.ik_z * u - grid.ik_x * w + diffusion.change(0, push_eta)
        push_laplacian_v = -grid.k_squared * push_v - grid.d_dy(
            grid.ik_x * push_u + grid.ik_z * push_w
        )
        v[:] = diffusion.next_v(v, push_laplacian_v)

        u[:], w[:] = from_continuity(grid, v, eta)
        u[:, 0, 0], w[:, 0, 0] = mean_u.real, mean_w.real


def from_continuity(grid: Spectral, v: Array, eta: Array) -> tuple[Array, Array]:
    """The fluctuations of u and w that have no divergence with v, and whose vorticity is η."""
    over_k_squared = 1 / np.where(grid.k_squared == 0, np.inf, grid.k_squared)
    ik_x, ik_z = grid.ik_x * over_k_squared, grid.ik_z * over_k_squared
    dv_dy = grid.d_dy(v)
    return ik_x * dv_dy - ik_z * eta, ik_z * dv_dy + ik_x * eta


class _Diffusion:
    """The Crank–Nicolson rule over one stage: (1 − ½ Δt D ∇²) change = push, for a diffusivity D.

    We solve for the change and not for the new field, so that rounding is a share of the change.
    """

    def __init__(self, grid: Spectral, diffusivities: Sequence[float], duration: float) -> None:
        self.grid, self.duration = grid, duration
        self.inverses = [1 / (1 - duration * each / 2 * grid.eigenvalues) for each in diffusivities]
        self.inverse_for_v = self.inverses[0] / grid.eigenvalues

        # The equation for v is of fourth order, so it needs the change of ∇²v at the walls, which
        # is not known. We first take that as zero. We then add the solutions that come from a value
        # at each wall alone, in the amounts that make ∂v/∂y vanish there, as no slip demands.
        # A value at a wall reaches the points inside through that wall's column of d²/dy².
        every_mode = np.ones_like(grid.ik_x)
        solutions = [
            grid.solve(self.inverse_for_v, grid.second[:, wall, None, None] * every_mode).real
            for wall in (0, -1)
        ]
        # For each mode, mix the two so that the slope is 1 at one wall and 0 at the other. The
        # indices are s for the solution, w for the wall, y for the point, and x and z for the mode.
        self.wall_slopes = grid.first[[0, -1]]
        slopes = np.einsum("wy,syxz->xzsw", self.wall_slopes, solutions)
        self.unit_slope_at = np.einsum("xzws,syxz->wyxz", np.linalg.inv(slopes), solutions).copy()

    def change(self, index: int, push: Array) -> Array:
        return self.grid.solve(self.inverses[index], push)

    def change_of_mean(self, push: Array) -> Array:
        return self.grid.solve(self.inverses[0][:, :1, :1], push[:, :1, :1])[:, 0, 0]

    def next_v(self, v: Array, push_laplacian_v: Array) -> Array:
        v = v + self.grid.solve(self.inverse_for_v, push_laplacian_v)
        lower, upper = along_y(self.wall_slopes, v)
        return v - lower * self.unit_slope_at[0] - upper * self.unit_slope_at[1]
