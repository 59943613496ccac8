"""Working through long arrays a piece at a time."""

from collections.abc import Callable

import numpy as np

from turbteach._inputs.arguments import Array, Numbers

#: Arrays of this many points stay in the processor's cache, and are just long enough for NumPy to
#: reuse its temporary ones.
CACHED = 32768


def in_blocks(function: Callable[..., Array], *arrays: Numbers, size: int) -> Array:
    """Apply ``function`` to ``size`` points at a time, which bounds memory and stays in cache."""
    broadcast = np.broadcast_arrays(*arrays)
    flat = [array.reshape(-1) for array in broadcast]
    result = np.empty(flat[0].size)
    for start in range(0, result.size, size):
        block = slice(start, start + size)
        result[block] = function(*(array[block] for array in flat)).reshape(-1)
    return result.reshape(broadcast[0].shape)


def piecemeal(function: Callable[[Numbers], Array], values: Numbers) -> Array:
    """``function(values)``, in blocks if there are too many for the cache."""
    return (
        function(values) if np.size(values) <= CACHED else in_blocks(function, values, size=CACHED)
    )
