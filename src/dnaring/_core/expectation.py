"""Sums over a law whose support may be far too long to visit."""

import math
from bisect import bisect_left
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from dnaring._core.hypergeometric import NEGLIGIBLE, Floats

_VALUES_AT_ONCE = 1 << 15
_UNSEEN = math.exp(-NEGLIGIBLE)


class Outline(NamedTuple):
    """A law at evenly spaced values, each of which stands for ``stride`` of them.

    With hundreds of values to a deviation, a smooth sum over them is right to rounding: the
    error of the trapezoid rule on a bell falls exponentially with the square of that number.
    """

    k: Floats
    logs: Floats
    stride: int

    def entropy(self) -> float:
        return float(np.exp(self.logs) @ -self.logs) * self.stride + 0.0  # Never -0.0.

    def moment(self, order: int) -> float:
        k, p = self._weighted()
        # Scaled, so that the far tail does not overflow before the moment does.
        scale = np.maximum(k @ p, 1)
        with np.errstate(over="ignore"):
            return float(np.average((k / scale) ** order, weights=p) * scale**order)

    def shape(self) -> tuple[float, float]:
        """The skewness and the excess kurtosis."""
        k, p = self._weighted()
        gaps = k - k[p.argmax()]  # Whole numbers first: a mean near 10^12 has lost its fraction.
        gaps -= gaps @ p
        second, third, fourth = (float(gaps**n @ p) for n in (2, 3, 4))
        return (third / second**1.5, fourth / second**2 - 3) if second else (math.nan, math.nan)

    def _weighted(self) -> tuple[Floats, Floats]:
        p = np.exp(self.logs)
        return self.k[p > 0], p[p > 0] / p.sum()


def expectation(
    func: Callable[[Floats], ArrayLike],
    logpmf: Callable[[ArrayLike], Floats],
    values: range,
    mean: float,
    conditional: bool,
) -> float:
    """Outward from the likeliest of ``values``. ``func`` may be rough, so none is skipped."""
    middle = min(bisect_left(values, mean), len(values) - 1)
    # Weights are relative to this one, so that a condition far out in a tail does not underflow.
    anchor = float(logpmf(values[middle]))
    total = size = mass = 0.0
    for side in values[middle:], values[:middle][::-1]:
        for start in range(0, len(side), _VALUES_AT_ONCE):
            batch = side[start : start + _VALUES_AT_ONCE]
            k = np.arange(batch.start, batch.stop, batch.step, dtype=float)
            weights = np.exp(logpmf(k) - anchor)
            k, weights = k[weights > 0], weights[weights > 0]
            if not k.size:
                break
            terms = weights * np.asarray(func(k), float)
            total += terms.sum()
            size += np.abs(terms).sum()
            mass += weights.sum()
            if weights.sum() < _UNSEEN * mass and np.abs(terms).sum() < _UNSEEN * size:
                break
    return float(total / mass if conditional else total * math.exp(anchor))
