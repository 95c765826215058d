"""The exact law of a word, or of a motif whose words form a rectangle at each middle.

A circuit pairs the edges that enter a middle with those that leave it. Free pairing would make the
count x at each middle hypergeometric. The BEST theorem multiplies that by det(I − diag(x − μ) κ),
because the pairs must make a single circuit.
"""

from typing import NamedTuple

import numpy as np

from dnaring._core.classes import Bits
from dnaring._core.hypergeometric import Floats, Hypergeometric, Ints
from dnaring._words.graph import Edges, Graph
from dnaring._words.laplacian import Laplacian
from dnaring._words.tilting import Spectra, Tilted, Weigh, bilinear


class Cells(NamedTuple):
    """Some motifs, each a few cells: a middle, and which first and last letters go with it."""

    middles: Ints
    """Of shape (motifs, cells)."""
    firsts: Bits
    """Of shape (motifs, cells, codes)."""
    lasts: Bits

    def take(self, motifs: Bits, cells: int) -> "Cells":
        part = motifs, slice(cells)
        return Cells(self.middles[part], self.firsts[part], self.lasts[part])


class Rectangles(NamedTuple):
    """The laws of some motifs. ``free`` has shape (motifs, middles)."""

    free: Hypergeometric
    kappa: Floats

    @classmethod
    def of(cls, graph: Graph, laplacian: Laplacian, cells: Cells) -> "Rectangles":
        entering, leaving = graph.edges_in(cells.middles), graph.edges_out(cells.middles)
        free = free_pairing(entering, leaving, cells)
        varies = (free.var() > 0)[..., None]  # Any other middle drops out of the determinant.
        into = contrast(entering, cells.firsts, ~cells.firsts) * varies
        out = contrast(leaving, cells.lasts, ~cells.lasts) * varies
        return cls(free, coupling(laplacian, leaving, out, entering, into))

    def take(self, which: Ints) -> "Rectangles":
        return Rectangles(self.free.take(which), self.kappa[which])

    def moments(self) -> tuple[Floats, Floats]:
        """The mean and the variance of each count."""
        var, own = self.free.var(), np.einsum("nii->ni", self.kappa)
        pull = var[:, :, None] * self.kappa
        lost = np.einsum("nij,nji->n", pull, pull)
        spread = (var - own * third_moment(self.free)).sum(axis=1) - lost
        mean = (self.free.mean() - own * var).sum(axis=1)
        return mean, zero_if_rounding(spread, var.sum(axis=1) + np.abs(lost))

    def log_tails(self, observed: Ints) -> Floats:
        """Two rows: log P(X <= observed) and log P(X >= observed)."""
        if self.kappa.shape[1] == 1:
            return self._log_tails_of_words(observed)
        upper = observed >= self.free.mean().sum(axis=1)
        weigh: Weigh = self._determinants
        if self.kappa.shape[1] == 2:
            (k11, k12), (k21, k22) = self.kappa.transpose(1, 2, 0)
            weigh = bilinear(np.array([np.ones_like(k11), -k11, -k22, k11 * k22 - k12 * k21]))
        return Tilted(self.free, observed, upper).tail(weigh).log_both(upper)

    def _log_tails_of_words(self, x: Ints) -> Floats:
        """With one middle the correction telescopes, and leaves a single term at the threshold."""
        law = Hypergeometric(*(column[:, 0] for column in self.free))
        point, (at_most, over) = law.logpmf(x), law.log_tails(x, np.arange(len(x)))
        tails = np.array([at_most, np.logaddexp(over, point)])
        good, bad, draws = np.array(law, float)
        flows = np.array([(good - x) * (draws - x), -x * (bad - draws + x)]) / (good + bad)
        shares = np.exp(point - np.maximum(tails, -1e300))  # Off the support, both are -inf.
        factors = 1 + self.kappa[:, 0, 0] * flows * shares
        logs: Floats = tails + np.log(np.maximum(factors, np.finfo(float).tiny))
        return logs

    def _determinants(self, rows: Ints, plain: Spectra, moment: Spectra) -> Spectra:
        kappa, (f, g) = self.kappa[rows], (plain.swapaxes(1, 2), moment.swapaxes(1, 2))
        # By Hadamard's bound, all but a few dozen frequencies are lost in the rounding.
        bound = (np.abs(f) + np.abs(g) * np.linalg.norm(kappa, axis=2)[:, None]).prod(axis=2)
        needed = np.nonzero(bound > 1e-20)
        matrices = f[needed][..., None] * np.eye(kappa.shape[1])
        matrices -= g[needed][..., None] * kappa[needed[0]]
        spectra = np.zeros(bound.shape, complex)
        with np.errstate(all="ignore"):  # LAPACK may raise flags on a singular matrix.
            spectra[needed] = np.linalg.det(matrices)
        return spectra


def free_pairing(entering: Edges, leaving: Edges, cells: Cells) -> Hypergeometric:
    chosen = entering.copies.sum(axis=-1, where=cells.firsts)
    others = entering.copies.sum(axis=-1) - chosen
    return Hypergeometric(chosen, others, leaving.copies.sum(axis=-1, where=cells.lasts))


def contrast(edges: Edges, chosen: Bits, rest: Bits) -> Floats:
    """Each edge's share of the chosen copies, less its share of the rest."""
    ours, others = edges.copies * chosen, edges.copies * rest
    shares: Floats = ours / np.maximum(ours.sum(axis=-1, keepdims=True), 1)
    shares -= others / np.maximum(others.sum(axis=-1, keepdims=True), 1)
    return shares


def coupling(
    laplacian: Laplacian, leaving: Edges, out: Floats, entering: Edges, into: Floats
) -> Floats:
    """κ[n, j, i]: how much more a walk that leaves by cell j comes back by cell i."""
    # At once, where the edge that leaves is itself one that enters; or else later, by way of Z.
    leaves, enters = leaving.words[:, :, None, :, None], entering.words[:, None, :, None, :]
    n, j, i, last, first = np.nonzero((leaves == enters) & (leaves >= 0))
    at_once = out[n, j, last] * into[n, i, first] / np.maximum(leaving.copies[n, j, last], 1)
    kappa = laplacian.products(leaving.far_ends, out, entering.far_ends, into)
    np.add.at(kappa, (n, j, i), at_once)
    return kappa


def third_moment(law: Hypergeometric) -> Floats:
    """About the mean."""
    n = np.maximum(law.good + law.bad, 1.0)
    skew: Floats = (n - 2 * law.good) * (n - 2 * law.draws) / (n * np.maximum(n - 2, 1))
    return law.var() * skew


def zero_if_rounding(variance: Floats, scale: Floats) -> Floats:
    """The weight can leave a law one value. Terms of about ``scale`` then cancel, but for dust."""
    return np.where(variance > 1e-6 * scale, variance, 0)
