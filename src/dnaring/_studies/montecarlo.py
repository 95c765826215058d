"""The paper's Monte Carlo: really shuffle chains, and compare their α with the theory."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from dnaring._checks import whole, within
from dnaring._core.chain import alternations_by_row
from dnaring._core.distribution import Distribution, bulk, distribution, possible_values
from dnaring._core.hypergeometric import Floats, Ints
from dnaring._core.models import MODELS, ModelName
from dnaring._core.randomness import Seed, generator
from dnaring._core.sampling import MAX_SAMPLED_LENGTH, batch_sizes, shuffled

MAX_REPEATS = 10**6
MAX_SHUFFLED_PAIRS = 10**13


class ConvergenceRow(NamedTuple):
    """The mean and sample deviation of d over the repeats, at one number of chains."""

    size: int
    mean_d: float
    sd_d: float


@dataclass(frozen=True, eq=False)
class Simulation:
    """What `simulate` returns. The arrays have one entry for each value in ``alternations``."""

    distribution: Distribution
    size: int
    alternations: Ints
    counts: Ints
    simulated: Floats
    theory: Floats
    d: float
    """The sum over α of ``abs(simulated - theory)``."""
    floor: float
    """What d tends to as ``size`` grows: the distance from the law of shuffling to the model's."""
    convergence: tuple[ConvergenceRow, ...]


def simulate(
    n_at: int,
    n_gc: int,
    size: int = 20_000,
    *,
    model: ModelName = "dihedral",
    convergence: bool = False,
    repeats: int = 5,
    rng: Seed = None,
    progress: Callable[[int, int], object] | None = None,
) -> Simulation:
    """Shuffle a chain ``size`` times and compare its alternations with a model's distribution.

    Shuffling draws from ``labelled`` (or ``linear``), so against a model with symmetries the
    distance d settles at ``floor`` and not at 0. That matters only for short or lopsided chains.
    Time is in proportion to ``size * N``; memory does not grow with ``size``.

    Parameters
    ----------
    n_at, n_gc, model
        As for `distribution`; at most 10^8 pairs.
    size
        The number of shuffles.
    convergence, repeats
        Also follow d at growing sizes up to ``size``, in ``repeats`` independent runs.
    rng
        A seed or a ``numpy.random.Generator``.
    progress
        Called after each batch, with its number of chains and the number in all.

    Examples
    --------
    >>> simulate(50, 50, 20_000, rng=1).d < 0.05
    True
    >>> round(simulate(4, 4, rng=1).floor, 3)
    0.214
    """
    law = distribution(n_at, n_gc, model=model)
    within("N", law.n_at + law.n_gc, MAX_SAMPLED_LENGTH, "shuffling", "rvs draws α alone")
    size, repeats = whole("size", size, least=1), whole("repeats", repeats, least=2)
    within("repeats", repeats, MAX_REPEATS, "a convergence study")
    total = size * (1 + repeats * bool(convergence))
    pairs = total * (law.n_at + law.n_gc)
    within("shuffles * N", pairs, MAX_SHUFFLED_PAIRS, "a simulation", "ask for fewer shuffles")
    shuffler = _Shuffler(law, generator(rng), total, progress)
    tally = shuffler.tally(size)
    rows = _convergence(shuffler, size, repeats) if convergence else ()
    k, counts, theory = shuffler.aligned(tally)
    plain = distribution(n_at, n_gc, model=shuffling_model(model))
    floor = float(np.abs(plain.pmf(k) - theory).sum())
    d = _distance(counts, theory)
    return Simulation(law, size, k, counts, counts / size, theory, d, floor, rows)


def shuffling_model(model: ModelName) -> ModelName:
    return "labelled" if MODELS[model].circular else "linear"


class _Shuffler:
    def __init__(
        self,
        law: Distribution,
        rng: Generator,
        total: int,
        progress: Callable[[int, int], object] | None,
    ) -> None:
        self._law, self._rng, self._progress = law, rng, progress
        self._total = total

    def tally(self, size: int) -> Counter[int]:
        law, tally = self._law, Counter[int]()
        for rows in batch_sizes(size, law.n_at + law.n_gc):
            chains = shuffled(law.n_at, law.n_gc, rows, self._rng)
            tally.update(alternations_by_row(chains, MODELS[law.model].circular).tolist())
            if self._progress:
                self._progress(rows, self._total)
        return tally

    def aligned(self, tally: Counter[int]) -> tuple[Ints, Ints, Floats]:
        """Every α that was seen or has any weight, with its count and its probability."""
        likely = bulk(self._law, deviations=10)
        values = possible_values(self._law, min(likely[0], *tally), max(likely[-1], *tally))
        k = np.array(values)
        return k, np.array([tally[alpha] for alpha in values]), self._law.pmf(k)


def _distance(counts: Ints, theory: Floats) -> float:
    return float(np.abs(counts / counts.sum() - theory).sum())


def _convergence(shuffler: _Shuffler, size: int, repeats: int) -> tuple[ConvergenceRow, ...]:
    ladder = (m * 10**e for e in range(1, len(str(size))) for m in (1, 2, 5))
    sizes = [*(n for n in ladder if size / 1000 <= n < size), size]
    distances = np.empty((len(sizes), repeats))
    for run in distances.T:
        tally = Counter[int]()
        for i, n in enumerate(sizes):
            tally += shuffler.tally(n - tally.total())
            _, counts, theory = shuffler.aligned(tally)
            run[i] = _distance(counts, theory)
    means, deviations = distances.mean(axis=1).tolist(), distances.std(axis=1, ddof=1).tolist()
    return tuple(map(ConvergenceRow, sizes, means, deviations))
