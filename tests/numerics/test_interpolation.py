import numpy as np
import pytest

from turbteach._numerics.interpolation import log_log_interpolant, log_nodes
from turbteach._numerics.long_arrays import CACHED


def smooth(x):
    return x * (3 + np.log(x) / 0.4)


def test_a_smooth_function_comes_back_at_any_size_and_stride():
    nodes = log_nodes(50, 1e7, 32)
    rebuilt = log_log_interpolant(nodes, smooth(nodes))
    x = np.exp(np.random.default_rng(0).uniform(np.log(50), np.log(1e7), (3, CACHED)))
    for at in (x, x.T, x[0, ::7], 50, 1e7, np.nextafter(1024, [0, 2000])):
        assert rebuilt(at) == pytest.approx(smooth(at), rel=1e-9)
    assert np.isnan(rebuilt(np.array([np.nan, -np.nan]))).all()
