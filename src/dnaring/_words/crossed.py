"""The exact law of a word and its reverse complement, where the two share their middle.

They are opposite corners of a 2 × 2 table, and so no rectangle. Given the count y in a third
corner, the two are independent but for a bilinear weight. The law is a sum over y.
"""

from typing import NamedTuple

import numpy as np

from dnaring._core.hypergeometric import Floats, Hypergeometric, Ints
from dnaring._words.graph import Graph
from dnaring._words.laplacian import Laplacian, sums_by
from dnaring._words.rectangles import (
    Cells,
    contrast,
    coupling,
    free_pairing,
    third_moment,
    zero_if_rounding,
)
from dnaring._words.strides import summands
from dnaring._words.tilting import Tail, Tilted, bilinear


class Crossed(NamedTuple):
    """The laws of some pairs. ``free`` has shape (pairs, 2), and holds each word's own law."""

    free: Hypergeometric
    kappa: Floats

    @classmethod
    def of(cls, graph: Graph, laplacian: Laplacian, cells: Cells) -> "Crossed":
        entering, leaving = graph.edges_in(cells.middles), graph.edges_out(cells.middles)
        into = contrast(entering, cells.firsts, ~(cells.firsts | cells.firsts[:, ::-1]))
        out = contrast(leaving, cells.lasts, ~(cells.lasts | cells.lasts[:, ::-1]))
        kappa = coupling(laplacian, leaving, out, entering, into)
        return cls(free_pairing(entering, leaving, cells), kappa)

    def take(self, which: Ints) -> "Crossed":
        return Crossed(self.free.take(which), self.kappa[which])

    def moments(self) -> tuple[Floats, Floats]:
        """The mean and the variance of each count."""
        corner = self._corner()
        pair, y, _ = summands(
            lambda i, y: corner.take(i).logpmf(y), *corner.bounds(), corner.mode()
        )
        laws, (c0, c1, c2, c3) = self.take(pair)._given(y)
        free_mean, chance = self.free.mean().sum(axis=1), np.exp(corner.take(pair).logpmf(y))
        gap, (v1, v2) = laws.mean().sum(axis=1) - free_mean[pair], laws.var().T
        t1, t2 = third_moment(laws).T
        first = c1 * v1 + c2 * v2
        second = c0 * (v1 + v2) + c1 * t1 + c2 * t2 + 2 * c3 * v1 * v2
        powers = c0, c0 * gap + first, c0 * gap**2 + 2 * gap * first + second
        total, shift, square = (sums_by(pair, chance * power, len(free_mean)) for power in powers)
        shift, square = shift / total, square / total
        own = self.free.var().sum(axis=1)
        variance = zero_if_rounding(square - shift**2, own + shift**2)
        return free_mean + shift, np.where(own > 0, variance, 0)

    def log_tails(self, observed: Ints) -> Floats:
        """Two rows: log P(X <= observed) and log P(X >= observed)."""
        corner, upper = self._corner(), observed >= self.free.mean().sum(axis=1)

        def tilted(pair: Ints, y: Ints) -> Tilted:
            return Tilted(self.take(pair)._given(y)[0], observed[pair], upper[pair])

        def log_size(pair: Ints, y: Ints) -> Floats:
            return corner.take(pair).logpmf(y) + tilted(pair, y).log_height

        # The search starts from the end of y's range at which the tail is surely not empty.
        low, high = corner.bounds()
        pair, y, stride = summands(log_size, low, high, np.where(upper, low, high))
        parts = tilted(pair, y).tail(bilinear(self.take(pair)._given(y)[1]))
        logs = parts.log_scale + corner.take(pair).logpmf(y)
        peak = np.full(len(observed), -1e300)
        np.maximum.at(peak, pair, logs)
        shares = np.exp(logs - peak[pair]) * stride[pair]
        sums = (sums_by(pair, shares * part, len(peak)) for part in (parts.outward, parts.point))
        return Tail(peak, *sums).log_both(upper)

    def _corner(self) -> Hypergeometric:
        """The free law of y: word 2's first letter paired with word 1's last."""
        return Hypergeometric(self.free.good[:, 1], self.free.bad[:, 1], self.free.draws[:, 0])

    def _given(self, y: Ints) -> tuple[Hypergeometric, Floats]:
        """The two counts' laws given y, and the coefficients of their weight, as for `bilinear`."""
        (a1, a2), (b1, b2) = self.free.good.T, self.free.draws.T
        d = a1 + self.free.bad[:, 0]
        columns = (a1, a2 - y), (d - a2 - a1, d - b1 - a2 + y), (b1 - y, b2)
        laws = Hypergeometric(*(np.array(column).T for column in columns))
        (m1, m2), (k11, k12), (k21, k22) = laws.mean().T, *self.kappa.transpose(1, 2, 0)
        per_edge, left = 1 / np.maximum(d, 1), d - a2 - b1 + y
        e1, e2, ey = m1 - a1 * per_edge * b1, m2 - a2 * per_edge * b2, y - a2 * per_edge * b1
        # The weight is linear in the fourth corner, so that count is replaced by its mean,
        # (a1 − x1)(b2 − x2) / left.
        p, q, per_left = a1 - m1, b2 - m2, (left > 0) / np.maximum(left, 1)
        det = k11 * k22 - k12 * k21
        slope = -(k21 + ey * det)
        c0 = 1 - e1 * k11 - e2 * k22 - ey * k12 + e1 * e2 * det
        c0 += slope * (p * q * per_left - a1 * per_edge * b2)
        c1 = e2 * det - k11 - slope * q * per_left
        c2 = e1 * det - k22 - slope * p * per_left
        return laws, np.array([c0, c1, c2, det + slope * per_left])
