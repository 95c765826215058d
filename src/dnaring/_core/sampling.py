"""Uniform random chains: pick a Burnside term, fill its motif, unfold it, and turn the result."""

import math
from collections.abc import Iterator
from hashlib import blake2b
from itertools import compress

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.random import Generator
from numpy.typing import NDArray

from dnaring._checks import whole, within
from dnaring._core.chain import as_text, least_form
from dnaring._core.classes import Bits
from dnaring._core.counting import exact_count
from dnaring._core.hypergeometric import Floats, log_arrangements
from dnaring._core.listing import listed
from dnaring._core.mixture import Mixture
from dnaring._core.models import (
    AT,
    GC,
    MODELS,
    Model,
    ModelName,
    Term,
    composition,
    model_named,
    possible_alternations,
)
from dnaring._core.randomness import Seed, generator

MAX_SAMPLED_LENGTH = 10**8
MAX_DISTINCT = 10**7
MAX_ARRAY_BYTES = 10**10
_BEADS_AT_ONCE = 1 << 19
_BEADS_HELD = 1 << 30


def sample(
    n_at: int,
    n_gc: int,
    alternations: int | None = None,
    *,
    size: int = 1,
    model: ModelName = "dihedral",
    distinct: bool = False,
    rng: Seed = None,
) -> NDArray[np.uint8]:
    """Draw chains uniformly from the distinct chains of a model.

    Nothing is rejected, so the cost is in proportion to ``size * N`` however rare α is. Each chain
    comes in a random one of its equivalent forms, so no position is special.

    Parameters
    ----------
    n_at, n_gc
        The numbers of AT and GC pairs; at most 10^8 together.
    alternations
        The α of every chain, or None to leave it free.
    size
        The number of chains.
    model
        Which chains count as the same; see `count`.
    distinct
        Draw without replacement: no two chains are the same under the model.
    rng
        A seed or a ``numpy.random.Generator``.

    Returns
    -------
    ndarray of uint8, shape (size, N)
        One chain a row: 1 is AT and 0 is GC.

    Examples
    --------
    >>> x = sample(30, 70, 20, size=100, distinct=True, rng=1)
    >>> x.shape, set(x.sum(axis=1).tolist())
    ((100, 100), {30})
    """
    (a, b), size = composition(n_at, n_gc), whole("size", size)
    way_out = "draw fewer at a time, or stream them with the sample command"
    within("size * N", size * (a + b), MAX_ARRAY_BYTES, "one array", way_out)
    batches = sample_batches(a, b, alternations, size, model, distinct, generator(rng))
    result, filled = np.empty((size, a + b), np.uint8), 0
    for batch in batches:
        result[filled : filled + len(batch)] = batch
        filled += len(batch)
    return result


def sample_batches(
    n_at: int,
    n_gc: int,
    alternations: int | None,
    size: int,
    model: ModelName,
    distinct: bool,
    rng: Generator,
) -> Iterator[Bits]:
    """`sample` as a stream. The arguments are checked at once, before the first batch."""
    a, b = composition(n_at, n_gc)
    group = model_named(model)
    within("N", a + b, MAX_SAMPLED_LENGTH, "sampling", "rvs draws α alone for longer chains")
    if alternations is not None:
        alternations = possible_alternations(group, a, b, alternations)
    sampler = _Sampler(group, a, b, alternations, rng)
    if not distinct:
        return map(sampler.draw, batch_sizes(size, a + b))
    # Counting takes up to a minute, and matters only where the chains may run short.
    plenty = _log_fewest_chains(group, a, b, alternations) > math.log(16 * max(size, 1))
    available = None if plenty else int(exact_count(group, a, b, alternations))
    if available is not None and size > available:
        raise ValueError(
            f"{size:,} distinct chains were asked for, but there are only {available:,}"
        )
    within("size", size, MAX_DISTINCT, "distinct chains", "list them, or allow repeats")
    if available is not None and 4 * size >= available and size * (a + b) <= _BEADS_HELD:
        return sampler.choose_from_all(size, available)
    return sampler.draw_unseen(size)  # Repeats are thrown back.


def _log_fewest_chains(model: Model, n_at: int, n_gc: int, alternations: int | None) -> float:
    """A chain has at most one arrangement for each symmetry."""
    a, b = np.array([n_at]), np.array([n_gc])
    logs = log_arrangements(a, b)
    if alternations is not None:
        logs += Mixture.of(model.plain, a, b).logpmf(np.array([0]), np.array([alternations]))
    return float(logs[0]) - math.log(model.order(n_at + n_gc))


def batch_sizes(size: int, length: int) -> Iterator[int]:
    rows = max(_BEADS_AT_ONCE // length, 1)
    return (min(rows, size - done) for done in range(0, size, rows))


def shuffled(ones: int, zeros: int, rows: int, rng: Generator) -> Bits:
    """Independent uniform arrangements, one a row."""
    if rows < 256:
        bits = np.zeros((rows, ones + zeros), np.bool_)
        bits[:, :ones] = True
        return rng.permuted(bits, axis=1, out=bits)
    # Dealing one place at a time to all rows is the same law, and several times as fast.
    places = np.empty((ones + zeros, rows), np.bool_)
    kind = np.uint16 if ones + zeros < 1 << 16 else np.uint32
    left: NDArray[np.uint32] = np.full(rows, ones, kind)
    for i, place in enumerate(places):
        np.less(rng.integers(ones + zeros - i, size=rows, dtype=kind), left, out=place)
        left -= place
    return np.ascontiguousarray(places.T)


class _Sampler:
    def __init__(
        self, model: Model, n_at: int, n_gc: int, alternations: int | None, rng: Generator
    ) -> None:
        self._chains = model, n_at, n_gc, alternations
        self._model, self._length, self._alpha, self._rng = model, n_at + n_gc, alternations, rng
        self._terms = model.terms(n_at, n_gc)
        self._chances = _chances(
            Mixture.of(model, np.array([n_at]), np.array([n_gc])), alternations
        )

    def draw(self, rows: int) -> Bits:
        picks = self._rng.choice(len(self._terms), rows, p=self._chances)
        batch = np.empty((rows, self._length), np.bool_)
        for pick in np.unique(picks).tolist():
            chosen, term = picks == pick, self._terms[pick]
            batch[chosen] = _unfolded(term, self._motifs(term, int(chosen.sum())))
        if self._model == MODELS["labelled"] and self._alpha:
            return self._rotated(batch)  # The rings were all cut where a container begins.
        return self._turned(batch)

    def draw_unseen(self, size: int) -> Iterator[Bits]:
        seen: set[bytes] = set()

        def is_new(row: Bits) -> bool:
            before = len(seen)
            form = least_form(as_text(row), self._model)
            seen.add(blake2b(form.encode(), digest_size=16).digest())
            return len(seen) > before

        while len(seen) < size:
            batch = self.draw(next(batch_sizes(size - len(seen), self._length)))
            yield batch[[is_new(row) for row in batch]]

    def choose_from_all(self, size: int, available: int) -> Iterator[Bits]:
        wanted = shuffled(size, available - size, 1, self._rng)[0]
        packed = np.empty((size, -(-self._length // 8)), np.uint8)
        kept = compress(listed(*self._chains), wanted)
        for row, chain in zip(self._rng.permutation(size), kept, strict=True):
            packed[row] = np.packbits(np.frombuffer(chain.encode(), np.uint8) & 1)
        for rows in batch_sizes(size, self._length):
            batch, packed = packed[:rows], packed[rows:]
            yield self._turned(np.unpackbits(batch, axis=1, count=self._length).view(np.bool_))

    def _motifs(self, term: Term, rows: int) -> Bits:
        a, b, ends = term.n_at, term.n_gc, term.ends
        if self._alpha:
            j = term.series().index_of(self._alpha)
            assert j is not None  # The term was picked, so it is not zero here.
            # A ring is cut where an AT container begins; a random rotation hides the cut.
            return _with_runs(a, b, j, ends or (AT, GC), rows, self._rng)
        if ends is None:
            return shuffled(a, b, rows, self._rng)
        motifs = np.empty((rows, a + b), np.bool_)
        motifs[:, 0], motifs[:, -1] = ends
        motifs[:, 1:-1] = shuffled(a - ends.count(AT), b - ends.count(GC), rows, self._rng)
        return motifs

    def _turned(self, batch: Bits) -> Bits:
        """Each row under a random symmetry of the model."""
        if self._model.reflections:
            flipped = self._rng.random(len(batch)) < 0.5
            batch[flipped] = batch[flipped, ::-1]
        return self._rotated(batch) if self._model.rotations else batch

    def _rotated(self, batch: Bits) -> Bits:
        turns = sliding_window_view(np.hstack([batch, batch]), self._length, axis=1)
        return turns[np.arange(len(batch)), self._rng.integers(self._length, size=len(batch))]


def _chances(mixture: Mixture, alternations: int | None) -> Floats:
    logs = mixture.log_weight
    if alternations is not None:
        x, off_lattice = np.divmod(alternations - mixture.offset, mixture.stride)
        logs = np.where(off_lattice, -np.inf, logs + mixture.law.logpmf(x))
    chances: Floats = np.exp(logs - logs.max())
    chances /= chances.sum()
    return chances


def _with_runs(a: int, b: int, j: int, ends: tuple[int, int], rows: int, rng: Generator) -> Bits:
    """Uniform open chains with these ends and ``j`` containers of each kind, plus one if alike."""
    first, alike = ends[0], int(ends[0] == ends[1])
    opening, other = (a, b) if first == AT else (b, a)
    leading = _container_ends(opening, j + alike, rows, rng)
    trailing = _container_ends(other, j, rows, rng)
    # A container ends at the number of beads of both kinds placed so far; a change follows it.
    changes = np.zeros((rows, a + b + 1), np.bool_)
    flat, row_starts = changes.reshape(-1), np.arange(rows)[:, None] * (a + b + 1)
    trailing += row_starts
    flat[leading[:, 0] + row_starts[:, 0]] = True
    flat[leading[:, :j] + trailing] = True
    flat[leading[:, 1:] + trailing[:, : j + alike - 1]] = True
    changes[:, 0] = first
    motifs: Bits = np.logical_xor.accumulate(changes[:, :-1], axis=1)
    return motifs


def _container_ends(beads: int, containers: int, rows: int, rng: Generator) -> NDArray[np.intp]:
    """The running totals of a uniform filling of non-empty containers, one a row."""
    is_end = np.ones((rows, beads), np.bool_)
    is_end[:, :-1] = shuffled(containers - 1, beads - containers, rows, rng)
    ends = np.flatnonzero(is_end).reshape(rows, containers)
    ends -= np.arange(rows)[:, None] * beads - 1
    return ends


def _unfolded(term: Term, motifs: Bits) -> Bits:
    if term.on_axis is None:
        return np.tile(motifs, term.copies)
    shares_first, shares_last = term.on_axis
    image = motifs[:, int(shares_first) : motifs.shape[1] - shares_last]
    return np.hstack([motifs, image[:, ::-1]])
