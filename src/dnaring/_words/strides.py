"""Which terms of many long, log-concave sums need to be computed.

Where a summand is smooth, every nth term, times n, is the whole sum to within rounding.
"""

from collections.abc import Callable

import numpy as np

from dnaring._core.hypergeometric import Floats, Ints

_LogSize = Callable[[Ints, Ints], Floats]
"""Roughly the logarithm of some terms, from the sum that each is in and its index."""

_POINTS = 64
_DEPTH = 32.0  # Terms this many e-folds below the greatest are left out.
_MOST_BEND = 0.6  # Of the logarithm, from stride to stride. The error is then near exp(-2π²/0.6).


def summands(log_size: _LogSize, low: Ints, high: Ints, seed: Ints) -> tuple[Ints, Ints, Ints]:
    """Each term's sum and index, and each sum's stride. The term at ``seed`` must not be 0."""
    first, last = _peaks(log_size, low, high, seed)
    stride = _stride(last - first)
    while True:
        # With a stride to spare at each end, so that every term that matters has two neighbours.
        sizes = (last - first) // stride + 3
        starts, which = sizes.cumsum() - sizes, np.arange(len(sizes)).repeat(sizes)
        y = first[which] + stride[which] * (np.arange(len(which)) - starts[which] - 1)
        inside, logs = (low[which] <= y) & (y <= high[which]), np.full(len(y), -np.inf)
        logs[inside] = log_size(which[inside], y[inside])
        kept = (first[which] <= y) & (y <= last[which]) & (logs > -np.inf)
        large = np.flatnonzero(kept & (logs > np.maximum.reduceat(logs, starts)[which] - 25))
        # With two letters, say, a tail is a step in y, and a stride would land anywhere on it.
        rough = which[large[2 * logs[large] - logs[large - 1] - logs[large + 1] > _MOST_BEND]]
        if (stride[rough] == 1).all():
            return which[kept], y[kept], stride
        stride[rough] = np.maximum(stride[rough] // 3, 1)


def _peaks(log_size: _LogSize, low: Ints, high: Ints, best: Ints) -> tuple[Ints, Ints]:
    """The range of the terms that matter. It may lie anywhere, so a grid closes in on it."""
    while True:
        stride = _stride(high - low)
        y = (low + (best - low) % stride)[:, None] + stride[:, None] * np.arange(_POINTS)
        inside, logs = y <= high[:, None], np.full(y.shape, -np.inf)
        logs[inside] = log_size(np.nonzero(inside)[0], y[inside])
        best = y[np.arange(len(y)), logs.argmax(axis=1)]
        kept = np.where(logs > logs.max(axis=1, keepdims=True) - _DEPTH, y, best[:, None])
        low = np.maximum(low, kept.min(axis=1) - stride + 1)
        high = np.minimum(high, kept.max(axis=1) + stride - 1)
        if (_stride(high - low) > 0.75 * stride).all():
            return low, high


def _stride(width: Ints) -> Ints:
    """A wide peak is nearly Gaussian, and then two points to a deviation are enough."""
    return np.where(width < 4 * _POINTS, width // _POINTS, width // (_POINTS // 2)) + 1
