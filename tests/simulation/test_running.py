"""Checkpoints, bad settings, blow-ups, and cutting up a run."""

import numpy as np
import pytest

from turbteach.simulation import ChannelRun, HeatedChannel, _recording, record


def stirred(seed=0, **settings):
    channel = HeatedChannel(**{"grid": (8, 17, 8), "time_step": 0.005, **settings})
    channel.stir(seed)
    return channel


def assert_same(one, other):
    assert np.array_equal(one.time, other.time)
    for name, samples in one.history.items():
        assert np.array_equal(samples, other.history[name])
    assert np.array_equal(one.probes[15].time, other.probes[15].time)
    assert np.array_equal(one.probes[15].T, other.probes[15].T)


def stopping(step, exception):
    def watch(channel):
        if round(channel.time / channel.time_step) == step:
            raise exception

    return watch


@pytest.fixture(scope="module")
def unbroken():
    return record(stirred(), until=0.3)


@pytest.mark.parametrize("stop_at", [1, 4, 30])
@pytest.mark.parametrize("is_restarted", [True, False])
def test_an_interrupted_run_resumes_as_if_it_had_never_stopped(
    unbroken, tmp_path, stop_at, is_restarted
):
    channel, file, steps = stirred(), tmp_path / "new folder" / "run", []
    with pytest.raises(KeyboardInterrupt):
        record(channel, until=0.3, checkpoint=file, watch=stopping(stop_at, KeyboardInterrupt))
    channel = stirred() if is_restarted else channel
    assert_same(record(channel, until=0.3, checkpoint=file, watch=steps.append), unbroken)
    assert len(steps) == 61 - stop_at


@pytest.mark.parametrize(("seconds", "steps_left"), [(0, 31), (1000, 59)])
def test_a_killed_run_resumes_from_its_last_checkpoint(
    unbroken, tmp_path, monkeypatch, seconds, steps_left
):
    monkeypatch.setattr(_recording, "SECONDS_BETWEEN_CHECKPOINTS", seconds)
    file, steps = tmp_path / "run.npz", []
    with pytest.raises(SystemExit):
        record(stirred(), until=0.3, checkpoint=file, watch=stopping(30, SystemExit))
    assert_same(record(stirred(), until=0.3, checkpoint=file, watch=steps.append), unbroken)
    assert len(steps) == steps_left


@pytest.mark.parametrize(("first", "second"), [(0, 0.05), (0.05, 0), (0, 0.25)])
def test_a_checkpoint_does_not_undo_a_start_up_that_was_added_or_removed(tmp_path, first, second):
    def after(start_up):
        channel = stirred()
        if start_up:
            channel.advance(start_up)
        return channel

    record(after(first), until=0.2, checkpoint=tmp_path / "run.npz")
    with pytest.raises(ValueError, match=f"from {first} to 0.2 turnovers, but the channel is at"):
        record(after(second), until=0.3, checkpoint=tmp_path / "run.npz")


def test_saving_a_channel_does_not_wipe_out_a_checkpoint(unbroken, tmp_path):
    channel, file = stirred(), tmp_path / "run.npz"
    record(channel, until=0.1, checkpoint=file)
    with pytest.raises(ValueError, match="would lose its samples"):
        channel.save(file)
    assert_same(record(channel, until=0.3, checkpoint=file), unbroken)


def test_a_finished_run_is_returned_again_or_extended(unbroken, tmp_path):
    file = tmp_path / "run.npz"
    first = record(stirred(), until=0.1, checkpoint=file)
    assert_same(record(stirred(), until=0.1, checkpoint=file, watch=pytest.fail), first)
    assert_same(record(HeatedChannel.load(file), until=0.3, checkpoint=str(file)), unbroken)


def test_a_saved_channel_continues_exactly(tmp_path):
    channel = stirred()
    channel.advance(0.05)
    for _ in range(2):
        channel.save(tmp_path / "channel.npz")
    loaded = HeatedChannel.load(tmp_path / "channel.npz")
    for each in (channel, loaded):
        each.advance(0.05)
    assert loaded.time == pytest.approx(0.1)
    assert np.array_equal(loaded.temperature(), channel.temperature())


@pytest.mark.parametrize(
    ("other", "until", "says"),
    [
        ({"seed": 1}, 0.2, "another start"),
        ({"Pr": [1]}, 0.2, "other settings"),
        ({}, 0.05, "already reached 0.1 turnovers"),
    ],
)
def test_the_checkpoint_of_another_run_is_refused_and_kept(tmp_path, other, until, says):
    file = tmp_path / "run.npz"
    record(stirred(), until=0.1, checkpoint=file)
    saved = file.read_bytes()
    with pytest.raises(ValueError, match=says):
        record(stirred(**other), until=until, checkpoint=file)
    assert file.read_bytes() == saved


def test_a_file_that_is_no_checkpoint_is_refused_and_kept(tmp_path):
    file = tmp_path / "run.npz"
    record(stirred(), until=0.05, checkpoint=file)
    whole = file.read_bytes()
    np.save(tmp_path / "array.npy", np.arange(6).reshape(3, 2))
    stirred().save(tmp_path / "channel.npz")
    others = [(tmp_path / name).read_bytes() for name in ("array.npy", "channel.npz")]
    flipped = whole[:5000] + bytes([whole[5000] ^ 1]) + whole[5001:]
    for content in (b"", b"my notes", whole[: len(whole) // 2], flipped, *others):
        file.write_bytes(content)
        with pytest.raises(ValueError, match="run.npz is damaged, or is not the kind of file"):
            record(stirred(), until=0.1, checkpoint=file)
        assert file.read_bytes() == content


def test_a_blow_up_is_an_error_that_leaves_the_channel_and_its_checkpoint_finite(tmp_path):
    channel = stirred(time_step=0.05)
    with pytest.raises(FloatingPointError, match="blew up after .* time_step shorter than 0.05"):
        record(channel, until=5, checkpoint=tmp_path / "run.npz")
    assert np.isfinite(channel.velocity()).all()
    assert np.isfinite(HeatedChannel.load(tmp_path / "run.npz").temperature()).all()


@pytest.mark.parametrize(
    ("settings", "says"),
    [
        ({"grid": (32, 64, 32)}, "an odd number"),
        ({"grid": (31, 65, 32)}, "even numbers"),
        ({"grid": (32.5, 65, 32)}, "even numbers"),
        ({"grid": 32}, "grid must be 3 positive numbers"),
        ({"box": (707, -283)}, "box must be 2 positive numbers"),
        ({"a_plus": float("nan")}, "a_plus must be a positive number"),
        ({"a_plus": "180"}, "a_plus must be a positive number"),
        ({"Pr": []}, "Pr must be one or more"),
        ({"Pr": [0.71, 0]}, "Pr must be one or more"),
        ({"time_step": 0}, "time_step must be a positive number"),
    ],
)
def test_a_bad_setting_is_named(settings, says):
    with pytest.raises(ValueError, match=says):
        HeatedChannel(**settings)


@pytest.mark.parametrize(
    ("misuse", "says"),
    [
        (lambda c: c.advance(-1), "turnovers must be a positive number"),
        (lambda c: c.advance(1e-4), "less than one time step"),
        (
            lambda c: c.start(c.velocity()[0], c.temperature()),
            r"velocity must have the shape \(3, ",
        ),
        (lambda c: c.start(c.velocity(), np.nan * c.temperature()), "temperature must be finite"),
        (lambda c: c.start(0 * c.velocity(), c.temperature()), "mean velocity must be positive"),
        (lambda c: c.snapshot("front"), "view must be"),
        (lambda c: c.snapshot("top", at=400), "y⁺ from 0 to 360"),
        (lambda c: record(c, until=0.01), "leaves no time for a sample"),
        (lambda c: record(c, until=float("inf")), "until must be a number"),
    ],
)
def test_a_misuse_is_named_and_changes_nothing(misuse, says):
    channel = stirred()
    with pytest.raises(ValueError, match=says):
        misuse(channel)
    assert np.array_equal(channel.velocity(), stirred().velocity())


def test_between_keeps_the_samples_after_its_start_and_up_to_its_stop(unbroken):
    assert unbroken.between(0.1, 0.2).time == pytest.approx([0.15, 0.2])
    assert unbroken.between(0, 0.3).between(0.1, 0.3).between(0.1, 0.15).time == pytest.approx(
        [0.15]
    )
    for window in [(0.2, 0.1), (0.1, 0.35), (-1, 0.2), (0.11, 0.12)]:
        with pytest.raises(ValueError, match="does not cover"):
            unbroken.between(*window)


def test_a_part_has_only_its_own_readings_of_the_probes(unbroken):
    assert unbroken.between(0.2).probes[15].time == pytest.approx(np.arange(41, 61) * 0.005)
    pieces = [block.probes[15].T for block in unbroken.blocks(4)]
    assert np.array_equal(np.concatenate(pieces, axis=1), unbroken.probes[15].T)


def test_a_slope_is_right_whether_or_not_the_profile_changes_sign_at_mid_gap(unbroken):
    R = 1 - unbroken.y_plus / 180
    for profile, by_R in [(R**2, 2 * R), (1 - R**4, -4 * R**3), (R - R**3, 1 - 3 * R**2), (R, 1)]:
        assert unbroken.slope(profile) == pytest.approx(-by_R / 180, abs=1e-9)


@pytest.mark.parametrize(
    ("misuse", "says"),
    [
        (lambda run: run.slope("u"), "a value at each of the 9 heights"),
        (lambda run: run.warmth(run.mean("T")[1:2]), "for all the fluids"),
        (lambda run: run.error(run.Nu), "Give the name of the result"),
        (lambda run: run.mean("vu"), "has no 'vu'. It has u, uu"),
    ],
)
def test_a_misuse_of_a_run_is_named(unbroken, misuse, says):
    with pytest.raises((ValueError, TypeError), match=says):
        misuse(unbroken)


def test_the_error_is_the_standard_error_of_the_blocks_means():
    levels = np.repeat([1.0, 2.0, 3.0, 6.0], 5)
    history = {"u": levels[:, None] * np.ones(9)}
    run = ChannelRun(stirred().settings, np.arange(1, 21) / 20, history)
    assert run.error("u_mean_plus", blocks=4) == pytest.approx(np.sqrt(14 / 3 / 4))
    assert run.error(lambda part: 2 * part.u_plus, blocks=2) == pytest.approx(np.full(9, 3))
    for blocks in (0, 1, 2.5, 21):
        with pytest.raises(ValueError, match="must be"):
            run.error("Re", blocks=blocks)
