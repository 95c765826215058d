"""The law of α as a mixture: each Burnside term is one hypergeometric component."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from dnaring._core.hypergeometric import Floats, Hypergeometric, Ints, log_arrangements
from dnaring._core.models import Model, Term

_PAIRS_AT_ONCE = 1 << 16


class Mixture(NamedTuple):
    """The components of several compositions, laid end to end.

    Methods take ``which``, the composition that each query is about, so that one call serves
    many values of one law or one value of many laws.
    """

    first: Ints
    """Where each composition's components begin."""
    sizes: Ints
    log_weight: Floats
    law: Hypergeometric
    stride: Ints
    """A component's value x stands for ``stride * x + offset`` alternations."""
    offset: Ints

    @classmethod
    def of(cls, model: Model, n_at: Ints, n_gc: Ints) -> "Mixture":
        # With no symmetry, and room for every pair of ends, all compositions have the same terms.
        is_regular = len(n_at) > 1 and model == model.plain and min(n_at.min(), n_gc.min()) >= 2
        sizes, table, multipliers = (_regular if is_regular else _tabled)(model, n_at, n_gc)
        first = np.cumsum(sizes) - sizes
        a, b, at_top, at_lag, gc_top, gc_lag, stride, offset = table.T
        # Relative to the identity's motif, so that for its own terms the huge logarithms cancel.
        motifs = log_arrangements(a, b)
        weight = motifs - motifs[first].repeat(sizes) + np.log(multipliers)
        weight -= np.logaddexp.reduceat(weight, first).repeat(sizes)
        law = Hypergeometric(at_top, gc_top, gc_top + gc_lag - at_lag)
        return cls(first, sizes, weight, law, stride, offset + stride * at_lag)

    def moments(self) -> tuple[Floats, Floats]:
        """The mean and variance of each composition."""
        weight, means = np.exp(self.log_weight), self.stride * self.law.mean() + self.offset
        # Measured from the first component, so that a law with one value has variance exactly 0.
        gaps = means - means[self.first].repeat(self.sizes)
        shift = np.add.reduceat(weight * gaps, self.first)
        spread = self.stride.astype(float) ** 2 * self.law.var()
        spread += (gaps - shift.repeat(self.sizes)) ** 2
        return means[self.first] + shift, np.add.reduceat(weight * spread, self.first)

    def logpmf(self, which: Ints, k: Ints) -> Floats:
        result = np.empty(len(k))
        for queries, starts, part, x, off_lattice in self._pairs(which, k):
            values, on = np.full(len(x), -np.inf), off_lattice == 0
            values[on] = self.law.take(part[on]).logpmf(x[on])
            result[queries] = np.logaddexp.reduceat(values + self.log_weight[part], starts)
        return np.minimum(result, 0)

    def log_tails(self, which: Ints, k: Ints) -> Floats:
        """Two rows: log P(α <= k) and log P(α > k)."""
        result = np.empty((2, len(k)))
        for queries, starts, part, x, _ in self._pairs(which, k):
            values = np.array(self.law.take(part).log_tails(x, part)) + self.log_weight[part]
            result[:, queries] = np.logaddexp.reduceat(values, starts, axis=1)
        return result

    def draw(self, size: int, rng: "np.random.Generator") -> Ints:
        """Random α for the first composition, by rejection under a log-concave law's envelope."""
        weight = np.exp(self.log_weight[: self.sizes[0]])
        modes = self.law.mode()
        log_peaks = self.law.logpmf(modes)
        result = np.empty(size, np.int64)
        for start in range(0, size, _PAIRS_AT_ONCE):
            left = np.arange(start, min(start + _PAIRS_AT_ONCE, size))
            part = rng.choice(len(weight), len(left), p=weight / weight.sum())
            while left.size:
                # P(mode + d) <= peak * min(1, exp(1 - peak * |d|)); the half is for rounding d.
                peak, n = np.exp(log_peaks[part]), len(left)
                flat = 1 + peak / 2
                slope = np.where(rng.random(n) < flat / (1 + flat), 0, rng.exponential(size=n))
                distance = np.where(slope > 0, flat + slope, flat * rng.random(n)) / peak
                x = modes[part] + rng.choice([-1, 1], n) * np.rint(distance).astype(np.int64)
                drop = log_peaks[part] - slope - self.law.take(part).logpmf(x)
                kept = rng.exponential(size=n) >= drop
                result[left[kept]] = (self.stride[part] * x + self.offset[part])[kept]
                left, part = left[~kept], part[~kept]
        return result

    def _pairs(self, which: Ints, k: Ints) -> Iterator[tuple[Ints, Ints, Ints, Ints, Ints]]:
        """Each query against each component of its composition, in batches of bounded size."""
        order = np.lexsort((k, which))  # Neighbours in a batch share their tail walks.
        batch = max(_PAIRS_AT_ONCE // int(self.sizes.max()), 1)
        for start in range(0, len(k), batch):
            queries = order[start : start + batch]
            sizes = self.sizes[which[queries]]
            starts = np.cumsum(sizes) - sizes
            part = np.arange(sizes.sum()) + (self.first[which[queries]] - starts).repeat(sizes)
            x, rest = np.divmod(k[queries].repeat(sizes) - self.offset[part], self.stride[part])
            yield queries, starts, part, x, rest


def _tabled(model: Model, n_at: Ints, n_gc: Ints) -> tuple[Ints, Ints, Floats]:
    """Each composition's number of terms; and for each term, its series and its multiplier."""
    lists = [model.terms(a, b) for a, b in zip(n_at.tolist(), n_gc.tolist(), strict=True)]
    terms = [term for terms in lists for term in terms]
    table = np.array([(term.n_at, term.n_gc, *term.series()[2:]) for term in terms])
    multipliers = np.array(
        [_multiplier(term, float(term.n_at), float(term.n_gc)) for term in terms]
    )
    return np.array([len(terms) for terms in lists]), table, multipliers


def _regular(model: Model, n_at: Ints, n_gc: Ints) -> tuple[Ints, Ints, Floats]:
    """The same without a loop, by adding beads to the terms of 2 AT and 2 GC pairs."""
    sizes, small, _ = _tabled(model, np.array([2]), np.array([2]))
    table = np.tile(small, (len(n_at), 1))
    table[:, [0, 2]] += (n_at - 2).repeat(len(small))[:, None]  # The motif, and its binomial's top.
    table[:, [1, 4]] += (n_gc - 2).repeat(len(small))[:, None]
    multipliers = np.empty((len(n_at), len(small)))
    for i, term in enumerate(model.terms(2, 2)):
        multipliers[:, i] = _multiplier(term, n_at.astype(float), n_gc.astype(float))
    return sizes.repeat(len(n_at)), table, multipliers.ravel()


def _multiplier(term: Term, n_at: float | Floats, n_gc: float | Floats) -> float | Floats:
    """The term's total, as a multiple of the number of all arrangements of its motif."""
    if term.ends is None:
        return term.symmetries
    beads, (first, last) = (n_gc, n_at), term.ends
    n = n_at + n_gc
    return term.symmetries * beads[first] * (beads[last] - (first == last)) / (n * (n - 1))
