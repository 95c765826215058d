"""The tail of a sum of hypergeometric counts under a weight that is linear in each.

Each law is tilted by θ^x until the observed sum is central. A Fourier transform then convolves
them with full relative accuracy just where it is wanted, however far out that is.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dnaring._core.classes import Bits
from dnaring._core.hypergeometric import Floats, Hypergeometric, Ints

Spectra = NDArray[np.complex128]
Weigh = Callable[[Ints, Spectra, Spectra], Spectra]
"""For some rows, from the transforms of each h(x) and of (x − μ) h(x), that of the weighted sum."""

_CELLS = 1 << 15  # Probabilities held at once; they stay in the processor's cache.


class Tail(NamedTuple):
    """P(the sum is the observed or further out) and P(it is the observed), over a common scale."""

    log_scale: Floats
    outward: Floats
    point: Floats

    def log_both(self, upper: Bits) -> Floats:
        """Two rows: log P(sum <= observed) and log P(sum >= observed)."""
        tiny = np.finfo(float).tiny
        far = self.log_scale + np.log(np.maximum(self.outward, tiny))
        near = np.log(np.maximum(1 - np.exp(self.log_scale) * (self.outward - self.point), tiny))
        return np.where(upper, [near, far], [far, near])


class Tilted:
    """Laws of shape (rows, terms), each row tilted towards its observed sum."""

    def __init__(self, laws: Hypergeometric, observed: Ints, upper: Bits) -> None:
        self._laws, self._observed, self._sign = laws, observed, np.where(upper, 1, -1)
        low, high = laws.bounds()
        # From its least value, a count is the corner x of the table [[x, a - x], [b - x, e + x]].
        corner = laws.good - low, laws.draws - low, np.abs(laws.bad - laws.draws)
        self._table = np.array(corner, float)
        self._width = (high - low).sum(axis=1)
        above = observed - low.sum(axis=1)
        # No finite tilt reaches the very end of the support, so it aims just short.
        target = np.where(upper, np.minimum(above, self._width - 0.25), np.maximum(above, 0.25))
        self._log_tilt = self._tilt_to(target)
        self._steps = np.rint(self._centres(self._log_tilt))
        self._modes = low + self._steps.astype(np.int64)
        height = laws.logpmf(self._modes).sum(axis=1)
        height -= self._log_tilt * (observed - self._modes.sum(axis=1))
        is_reached = np.where(upper, above <= self._width, above >= 0)
        self.log_height: Floats = np.where(is_reached, height, -np.inf)
        """The logarithm of the unweighted tail, but for a factor near the deviation."""

    def tail(self, weigh: Weigh) -> Tail:
        terms = self._modes.shape[1]
        a, b, e = self._table
        cells = np.array([self._steps, a - self._steps, b - self._steps, e + self._steps])
        deviation = np.sqrt((1 / (1 / (cells + 1)).sum(axis=0)).sum(axis=1))
        reach = np.minimum(8 * deviation + 12 + terms / 2, self._width + 1)
        # Two sizes an octave, both quick to transform.
        halves = 2 ** np.ceil(np.log2(reach)).astype(np.int64)
        halves = np.where(reach <= halves // 4 * 3, halves // 4 * 3, halves)
        result = np.zeros((3, len(reach)))
        for half in set(halves.tolist()):
            alike, many = np.flatnonzero(halves == half), max(_CELLS // (2 * half * terms), 1)
            for first in range(0, len(alike), many):
                rows = alike[first : first + many]
                result[:, rows] = self._convolved(rows, half, weigh)
        return Tail(self.log_height + result[0], result[1], result[2])

    def _convolved(self, rows: Ints, half: int, weigh: Weigh) -> tuple[Floats, Floats, Floats]:
        offsets = np.fft.ifftshift(np.arange(-half, half, dtype=float))  # From the mode.
        masses = self._masses(rows, half)
        totals = masses.sum(axis=2, keepdims=True)
        excess = (self._modes[rows] - self._laws.take(rows).mean())[..., None] + offsets
        plain, moment = np.fft.rfft(masses) / totals, np.fft.rfft(masses * excess) / totals
        sums = np.fft.irfft(weigh(rows, plain, moment), 2 * half)
        shift = self._modes[rows].sum(axis=1) - self._observed[rows]
        beyond = (shift[:, None] + offsets) * self._sign[rows, None]
        untilted = sums * np.exp(-np.abs(self._log_tilt[rows, None] * beyond))
        outward, point = (untilted.sum(axis=1, where=part) for part in (beyond >= 0, beyond == 0))
        return np.log(totals).sum(axis=(1, 2)), outward, point

    def _masses(self, rows: Ints, half: int) -> Floats:
        """Tilted probabilities over that of the mode, by ratios of neighbours, up and then down."""
        (a, b, e), mode = self._table[:, rows, :, None], self._steps[rows, :, None]
        tilt = np.exp(self._log_tilt[rows, None, None])
        masses = np.ones((*mode.shape[:2], 2 * half))
        x = mode + np.arange(1.0, half)
        np.cumprod(
            tilt * (a + 1 - x) * (b + 1 - x) / (x * (e + x)), axis=2, out=masses[..., 1:half]
        )
        x = mode - np.arange(0.0, half)
        falling = masses[..., : half - 1 : -1]
        np.cumprod(x * (e + x) / (tilt * (a + 1 - x) * (b + 1 - x)), axis=2, out=falling)
        return masses

    def _centres(self, log_tilt: Floats) -> Floats:
        """The x at which each table has the odds ratio θ: a quadratic's root, in a stable form."""
        (a, b, e), tilt = self._table, np.exp(log_tilt)[:, None]
        root = np.sqrt((tilt * (a - b)) ** 2 + tilt * (2 * e * (a + b) + 4 * a * b) + e * e)
        centres: Floats = 2 * tilt * a * b / (tilt * (a + b) + e + root + 1e-300)
        return centres

    def _tilt_to(self, target: Floats) -> Floats:
        """log θ by bisection. It never leans away from the tail, and need not be precise."""
        log_tilt, step = np.zeros(len(target)), 32.0
        while step * np.sqrt(self._width.max(initial=0) + 1) > 0.05:
            trial = log_tilt + step * self._sign
            falls_short = (target - self._centres(trial).sum(axis=1)) * self._sign > 0
            log_tilt, step = np.where(falls_short, trial, log_tilt), step / 2
        return log_tilt


def bilinear(coefficients: Floats) -> Weigh:
    """The weight c0 + c1 δ1 + c2 δ2 + c3 δ1 δ2 on two counts, where δ is a count less its mean."""

    def weigh(rows: Ints, plain: Spectra, moment: Spectra) -> Spectra:
        c0, c1, c2, c3 = coefficients[:, rows, None]
        (f1, f2), (g1, g2) = plain.swapaxes(0, 1), moment.swapaxes(0, 1)
        spectra: Spectra = (c0 * f1 + c1 * g1) * f2 + (c2 * f1 + c3 * g1) * g2
        return spectra

    return weigh
