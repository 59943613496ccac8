"""The solver against answers that are known exactly."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.polynomial import chebyshev

from turbteach.simulation import HeatedChannel, record


def coordinates(channel):
    """x, y and z in half-gaps, with the walls at y = ±1, shaped like a field."""
    x, y, z = (values / channel.a_plus for values in channel.points)
    return x[None, :, None], y[:, None, None] - 1, z[None, None, :]


def gradients(channel):
    """∂u/∂x, ∂v/∂y and ∂w/∂z, by NumPy's own transforms and in double precision."""
    u, v, w = channel.velocity().astype(float)
    x, y, z = (values.ravel() for values in coordinates(channel))

    def periodic(field, points, axis):
        k = 2j * np.pi * np.fft.fftfreq(len(points), points[1])
        along = np.moveaxis(field, axis, -1)
        return np.moveaxis(np.fft.ifft(k * np.fft.fft(along)).real, -1, axis)

    fit = chebyshev.chebfit(y, v.reshape(len(y), -1), len(y) - 1)
    dv_dy = chebyshev.chebval(y, chebyshev.chebder(fit)).T.reshape(v.shape)
    return periodic(u, x, 1), dv_dy, periodic(w, z, 2)


def test_a_flow_that_starts_far_from_it_settles_to_laminar_flow_with_nu_140_over_17():
    channel = HeatedChannel(grid=(4, 17, 4), box=(20, 10), a_plus=4, Pr=[0.2, 1], time_step=0.02)
    random = np.random.default_rng(0)
    channel.start(0.5 + 0.2 * random.normal(size=(3, 17, 4, 4)), np.zeros((2, 17, 4, 4)))
    run = record(channel, until=22).between(21, 22)
    assert run.Nu == pytest.approx(140 / 17, rel=1e-4)
    assert run.u_mean_plus == pytest.approx(4 / 3, rel=1e-4)
    assert run.wall_flux == pytest.approx(1, rel=1e-4)
    assert abs(run.shear_fraction).max() < 1e-6


@pytest.mark.parametrize(
    ("Re", "wavenumber", "published"),
    [(10_000, 1, 0.23752649 + 0.00373967j), (5772.22, 1.02056, 0.26400)],
    ids=["growing", "neutral"],
)
def test_a_small_wave_has_the_speed_and_growth_that_orszag_found(Re, wavenumber, published):
    """Orszag (1971), as others quote him. Re is on the half-gap and the centre speed."""
    a_plus = np.sqrt(2 * Re)
    centre_speed = a_plus / 2
    channel = HeatedChannel(
        grid=(4, 65, 2),
        box=(2 * np.pi * a_plus / wavenumber, 100),
        a_plus=a_plus,
        Pr=[1],
        time_step=0.05 / centre_speed,
    )
    x, y, _ = coordinates(channel)
    u, v, w = channel.velocity()
    u += 0.01 * 4 * y * (1 - y**2) * np.sin(wavenumber * x) / wavenumber
    v += 0.01 * (1 - y**2) ** 2 * np.cos(wavenumber * x)
    channel.start([u, v, w], channel.temperature())

    def amplitude():
        return np.fft.rfft(channel.velocity()[1, 32, :, 0])[1]

    channel.advance(250 / centre_speed)  # by which time the other waves have died away
    before = amplitude()
    channel.advance(10 / centre_speed)
    speed = 1j * np.log(amplitude() / before) / (10 * wavenumber)
    assert speed.real == pytest.approx(published.real, abs=3e-5)
    assert speed.imag == pytest.approx(published.imag, abs=3e-5)


def test_a_streak_and_a_ripple_of_temperature_fade_as_diffusion_says():
    """Nothing varies along x and there is no v or w, so neither is carried anywhere."""
    channel = HeatedChannel(grid=(2, 25, 4), box=(30, 20), a_plus=10, Pr=[0.5], time_step=0.002)
    _, y, z = coordinates(channel)
    laminar_u, laminar_T = channel.velocity(), channel.temperature()
    ripple = np.cos(np.pi * y / 2) * np.cos(np.pi * z)
    channel.start(
        laminar_u + np.array([0.3, 0, 0])[:, None, None, None] * ripple, laminar_T + ripple
    )
    channel.advance(0.5)

    k_squared = np.pi**2 / 4 + np.pi**2
    of_u, of_T = k_squared / 10, k_squared / 5
    # The streak is also a source of Θ, through the term u/u_m.
    fed = 0.3 / (10 / 3) * (np.exp(-of_u * 0.5) - np.exp(-of_T * 0.5)) / (of_T - of_u)
    assert (
        abs(channel.velocity()[0] - laminar_u[0] - 0.3 * np.exp(-of_u * 0.5) * ripple).max() < 1e-4
    )
    assert (
        abs(channel.temperature() - laminar_T - (np.exp(-of_T * 0.5) + fed) * ripple).max() < 1e-4
    )


@settings(max_examples=8)
@given(
    seed=st.integers(0, 1000),
    nx=st.sampled_from([8, 10, 16]),
    ny=st.sampled_from([17, 33]),
    nz=st.sampled_from([6, 12]),
)
def test_the_velocity_has_no_divergence_and_does_not_slip(seed, nx, ny, nz):
    channel = HeatedChannel(grid=(nx, ny, nz), Pr=[0.71])
    channel.stir(seed)
    channel.advance(0.02)
    terms = gradients(channel)
    assert abs(sum(terms)).max() < 1e-4 * abs(terms[1]).max()
    assert abs(channel.velocity()[:, [0, -1]]).max() < 1e-3
    assert abs(channel.temperature()[:, [0, -1]]).max() < 1e-4


def test_the_plane_means_and_the_probe_are_those_of_the_fields():
    channel = HeatedChannel(grid=(8, 17, 12))
    channel.stir()
    channel.advance(0.1)
    fields = np.concatenate([channel.velocity(), channel.temperature()]).astype(float)
    assert channel.probe() == pytest.approx(fields[:, :, 0, 0], abs=1e-4)

    mirrored = fields[:, ::-1].copy()
    mirrored[1] *= -1
    halves = np.stack([fields[:, :9], mirrored[:, :9]], axis=2)
    u, v, w, *_ = fluctuations = halves - halves.mean(axis=(3, 4), keepdims=True)
    T = fluctuations[3:]
    products = {"u": halves[0], "uu": u * u, "vv": v * v, "ww": w * w, "uv": u * v}
    products |= {"T": halves[3:], "TT": T * T, "uT": u * T, "vT": v * T}
    means = channel.plane_means()
    assert set(means) == set(products)
    for name, product in products.items():
        assert means[name] == pytest.approx(product.mean(axis=(-3, -2, -1)), rel=1e-3, abs=1e-5)


def test_halving_the_step_cuts_the_error_at_least_fourfold():
    def after(steps):
        channel = HeatedChannel(grid=(8, 33, 8), Pr=[0.71], time_step=0.08 / steps)
        channel.stir()
        channel.advance(0.08)
        return np.concatenate([channel.velocity(), channel.temperature()])

    exact = after(160)
    coarse, fine = (np.std(after(steps) - exact) for steps in (10, 20))
    assert 3.7 * fine < coarse < 0.05


def test_each_view_is_a_plane_of_the_fields_that_ends_where_it_began():
    channel = HeatedChannel(grid=(8, 17, 12))
    channel.stir()
    x, y, z = channel.points
    v, T = channel.velocity()[1], channel.temperature()
    side, end = channel.snapshot("side", at=z[2]), channel.snapshot("end", at=x[3])
    top = channel.snapshot("top", at=y[4])
    assert side.v[:, :-1] == pytest.approx(v[:, :, 2], abs=1e-6)
    assert end.T[:, :, :-1] == pytest.approx(T[:, :, 3], abs=1e-5)
    assert top.v[:-1, :-1] == pytest.approx(v[4].T, abs=1e-6)
    assert (top.columns[-1], top.rows[-1]) == pytest.approx((707, 283))
    assert np.array_equal(top.v[-1], top.v[0])
