"""Probabilities, moments and p-values of α, for one composition or for many."""

from collections.abc import Callable
from functools import cached_property
from typing import Literal, get_args

import numpy as np
from numpy.typing import NDArray

from dnaring._checks import one_of
from dnaring._core.hypergeometric import NEGLIGIBLE, Floats, Ints, log1mexp, log_arrangements
from dnaring._core.mixture import Mixture
from dnaring._core.models import Model

Alternative = Literal["two-sided", "less", "greater"]


def alternative_named(name: object) -> str:
    return one_of("alternative", name, get_args(Alternative))


class Laws:
    """One model over an array of compositions; ``which`` picks one for each query.

    Every answer comes first from the identity's terms alone. The symmetric terms are built only
    where a bound on their whole mass says that they could change it.
    """

    def __init__(self, model: Model, n_at: Ints, n_gc: Ints) -> None:
        self._model, self._n_at, self._n_gc = model, n_at, n_gc
        self._plain = Mixture.of(model.plain, n_at, n_gc)

    def logpmf(self, which: Ints, k: Ints) -> Floats:
        return self._refined(Mixture.logpmf, which, k)

    def log_tails(self, which: Ints, k: Ints) -> Floats:
        """Two rows: log P(α <= k) and log P(α > k)."""
        tails = self._refined(Mixture.log_tails, which, k)
        # The larger tail is known best from the smaller, and cannot then pass 1.
        small = tails.min(axis=0)
        large = log1mexp(small)
        return np.where(tails[0] <= tails[1], [small, large], [large, small])

    def logpvalue(self, which: Ints, k: Ints, alternative: str) -> Floats:
        def tail(queries: Ints, greater: NDArray[np.bool_]) -> Floats:
            tails = self.log_tails(which[queries], k[queries] - greater)
            chosen: Floats = np.where(greater, tails[1], tails[0])
            return chosen

        everyone = np.arange(len(k))
        if alternative != "two-sided":
            return tail(everyone, np.full(len(k), alternative == "greater"))
        # The tails add up to 1 or more, so one that is under 1/2 is the smaller. Mostly it is the
        # tail away from the mean, and the other is never needed.
        greater = k > self._plain.moments()[0][which]
        logs: Floats = tail(everyone, greater) + np.log(2)
        if (unsure := np.flatnonzero(logs > 0)).size:
            logs[unsure] = tail(unsure, ~greater[unsure]) + np.log(2)
        logs[logs > -1e-13] = 0  # A tail of exactly 1/2 gives 1.
        return logs

    def moments(self) -> tuple[Floats, Floats]:
        """The mean and variance of each composition."""
        mean, var = self._plain.moments()
        # A unit of stray mass can move the variance by N^2, and the variance can be 1/N.
        unsure = np.flatnonzero(self._trusted_above + 3 * np.log(self._n_at + self._n_gc) > 0)
        if unsure.size:
            mean[unsure], var[unsure] = self._whole(unsure).moments()
        return mean, var

    def quantiles(self, below: Floats, above: Floats) -> Ints:
        """For the first composition, the least k with P(α <= k) >= below, or P(α > k) <= above.

        The two say the same, and the smaller says it more precisely.
        """
        support = self._model.support(self._n_at.item(0), self._n_gc.item(0))
        low, high = (np.full((len(below), 1), k) for k in (support[0] - 1, support[-1]))
        lower, level = (below < above)[:, None], np.log(np.minimum(below, above))[:, None]
        # Many probes a round cost little more than one, since their tails share a walk.
        cuts = max(256 // max(len(below), 1), 2)
        while (high - low > 1).any():
            probes = low + (high - low) * np.arange(1, cuts) // cuts
            tails = self.log_tails(np.zeros(probes.size, np.int64), probes.ravel())
            logcdf, logsf = tails.reshape(2, *probes.shape)
            # The slack absorbs rounding, so that ppf(cdf(k)) is k.
            reached = np.where(lower, logcdf >= level - 1e-11, logsf <= level + 1e-11)
            high = np.where(reached, probes, high).min(axis=1, keepdims=True)
            low = np.where(reached, low, probes).max(axis=1, keepdims=True)
        return high[:, 0]

    def draw(self, size: int, rng: "np.random.Generator") -> Ints:
        """Random α for the first composition."""
        return self._whole(np.zeros(1, np.int64)).draw(size, rng)

    @cached_property
    def _trusted_above(self) -> Floats:
        """The log-probability above which the symmetric terms cannot matter.

        Fewer than 2N symmetries fix at most 2 sqrt(C(N, a)) chains each.
        """
        a, b = self._n_at, self._n_gc
        if self._model == self._model.plain:
            return np.full(len(a), -np.inf)
        bound: Floats = np.log(4.0 * (a + b)) - log_arrangements(a, b) / 2
        return bound + NEGLIGIBLE

    @cached_property
    def _answer_trusted_above(self) -> Floats:
        """The same for one value or one tail, which only symmetric chains of those α can change.

        Of L chains with one α, a symmetry fixes at most 4 N^2 sqrt(L). There are under 2N
        symmetries and N values, so only a few α at each end of a long support need the terms.
        """
        a, b = self._n_at, self._n_gc
        enough_chains = 2 * (np.log(8) + 4 * np.log(a + b) + NEGLIGIBLE)
        bound: Floats = np.minimum(self._trusted_above, enough_chains - log_arrangements(a, b))
        return bound

    def _whole(self, compositions: Ints) -> Mixture:
        return Mixture.of(self._model, self._n_at[compositions], self._n_gc[compositions])

    def _refined(
        self, question: Callable[[Mixture, Ints, Ints], Floats], which: Ints, k: Ints
    ) -> Floats:
        answer = question(self._plain, which, k)
        smallest = np.atleast_2d(answer).min(axis=0)
        unsure = (smallest < self._answer_trusted_above[which]) & (smallest > -np.inf)
        if unsure.any():
            compositions, position = np.unique(which[unsure], return_inverse=True)
            answer[..., unsure] = question(self._whole(compositions), position, k[unsure])
        return answer
