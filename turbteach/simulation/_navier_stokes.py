"""One time step of the Navier–Stokes equations, and of the temperatures that the flow carries.

Lengths are in half-gaps, velocities in u_τ, and times in turnovers. The equations are

    ∂u/∂t + ∇·(u u) = −∇p + e_x + ∇²u/a⁺,       ∇·u = 0,       u = 0 at the walls,
    ∂Θ/∂t + ∇·(u Θ) = u_x/u_m + ∇²Θ/(a⁺ Pr),                   Θ = 0 at the walls.

The term e_x is the mean pressure gradient, which drives the flow. Θ is how much colder the fluid
is than the wall. Under a uniform flux the wall warms steadily along the channel, so fluid that
moves downstream falls further behind it, and that is the term u_x/u_m.

The pressure is removed as Kim, Moin and Moser (1987) removed it, by taking the curl of the first
equation once and twice. That leaves equations for the velocity v and the vorticity η normal to the
walls, and continuity then gives u and w. A state is the modes of u, v, w and of each Θ, stacked.
"""

from collections.abc import Sequence

import numpy as np

from turbteach.simulation._spectral import Array, Spectral, along_y

#: A step has three Runge–Kutta stages. Each weighs its own advection and that of the stage before.
STAGES = ((8 / 15, 0), (5 / 12, -17 / 60), (3 / 4, -5 / 12))
#: Each step is taken in a frame that moves at this speed, which halves the speed of the fastest
#: fluid and so allows a longer step. It ends by returning to the frame of the walls.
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
            # Nothing pads y. With either way of writing ∂(vΘ)/∂y, errors in the shortest waves can
            # feed on themselves, and water blows up. In the mean of the two ways they cancel.
            twice_y_term = grid.d_dy(v * theta) + v * grid.d_dy(theta) + theta * dv_dy
            rates[index] = (
                state[0] * (1 / bulk_velocity)
                - grid.ik_x * grid.modes(u * theta)
                - grid.modes(twice_y_term) * 0.5
                - grid.ik_z * grid.modes(w * theta)
            )
        return rates

    def _push_velocity(self, state: Array, pushes: list[Array], diffusion: "_Diffusion") -> None:
        """Apply the part of the pushes that the pressure cannot resist, which is their curl."""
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

        # The equation for v is of fourth order, and ∇²v is not known at the walls. So we take it
        # as zero there, and then add the two solutions that make ∂v/∂y vanish, as no slip demands.
        everywhere = np.ones_like(grid.ik_x)
        from_each_wall = [
            grid.solve(self.inverse_for_v, grid.second[:, wall, None, None] * everywhere)
            for wall in (0, -1)
        ]
        self.wall_slopes = grid.first[[0, -1]]
        slopes = np.array([along_y(self.wall_slopes, each).real for each in from_each_wall])
        mixtures = np.linalg.inv(slopes.transpose(2, 3, 0, 1))
        self.unit_slope_at = np.einsum("xzwe,eyxz->wyxz", mixtures, np.real(from_each_wall)).copy()

    def change(self, index: int, push: Array) -> Array:
        return self.grid.solve(self.inverses[index], push)

    def change_of_mean(self, push: Array) -> Array:
        return self.grid.solve(self.inverses[0][:, :1, :1], push[:, :1, :1])[:, 0, 0]

    def next_v(self, v: Array, push_laplacian_v: Array) -> Array:
        v = v + self.grid.solve(self.inverse_for_v, push_laplacian_v)
        lower, upper = along_y(self.wall_slopes, v)
        return v - lower * self.unit_slope_at[0] - upper * self.unit_slope_at[1]
