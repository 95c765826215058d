"""The distribution of α for one composition, with the interface of ``scipy.stats``."""

import math
import numbers
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial
from typing import cast

import numpy as np
from flint import fmpq
from numpy.typing import ArrayLike

from dnaring._checks import whole, within
from dnaring._core.arrays import Values, as_floats, as_probabilities, plain
from dnaring._core.counting import exact_count, exact_table
from dnaring._core.expectation import Outline, expectation
from dnaring._core.fit import GaussianFit, least_squares_gaussian
from dnaring._core.hypergeometric import Floats, Ints
from dnaring._core.laws import Alternative, Laws, alternative_named
from dnaring._core.models import MODELS, ModelName, composition, model_named
from dnaring._core.randomness import Seed, from_random_state, generator

MAX_LENGTH = 10**12
MAX_DRAWS = 10**10 // 8  # As many bytes as one array of chains may have.


def distribution(n_at: int, n_gc: int, *, model: ModelName = "dihedral") -> "Distribution":
    """The distribution of α when every distinct chain of a composition is equally likely.

    Creating one costs nothing. A probability then takes constant time, and a tail takes time in
    proportion to the standard deviation. Logarithms are within ``1e-9 + 1e-13 * abs(value)`` of
    the truth and never underflow.

    Parameters
    ----------
    n_at, n_gc
        The numbers of AT and GC pairs; at most 10^12 together.
    model
        Which chains count as the same; see `count`.

    Examples
    --------
    >>> d = distribution(8, 6)
    >>> d.counts()
    {2: 1, 4: 12, 6: 38, 8: 52, 10: 19, 12: 4}
    >>> d.probability(10), round(d.sf(8), 4)
    (Fraction(19, 126), 0.1825)
    >>> round(distribution(2284000, 2357000).logcdf(2200000), 3)
    -6209.209
    """
    return Distribution(n_at, n_gc, model)


@dataclass(frozen=True)
class Distribution:
    """What `distribution` returns. Methods of ``k`` or ``q`` take a number or an array."""

    n_at: int
    n_gc: int
    model: ModelName

    def __post_init__(self) -> None:
        a, b = composition(self.n_at, self.n_gc)
        model_named(self.model)
        within("N", a + b, MAX_LENGTH, "probabilities", "use the normal approximation there")
        object.__setattr__(self, "n_at", a)
        object.__setattr__(self, "n_gc", b)

    def pmf(self, k: ArrayLike) -> Values:
        """P(α = k)."""
        return plain(np.exp(self.logpmf(k)))

    def logpmf(self, k: ArrayLike) -> Values:
        """The natural logarithm of `pmf`."""
        values = as_floats("k", k)
        logs = self._at(values, self._laws.logpmf)
        return plain(np.where(values == np.floor(values), logs, -np.inf))

    def cdf(self, k: ArrayLike) -> Values:
        """P(α <= k)."""
        return plain(np.exp(self.logcdf(k)))

    def logcdf(self, k: ArrayLike) -> Values:
        """The natural logarithm of `cdf`."""
        return plain(self._at(as_floats("k", k), lambda *query: self._laws.log_tails(*query)[0]))

    def sf(self, k: ArrayLike) -> Values:
        """P(α > k)."""
        return plain(np.exp(self.logsf(k)))

    def logsf(self, k: ArrayLike) -> Values:
        """The natural logarithm of `sf`."""
        return plain(self._at(as_floats("k", k), lambda *query: self._laws.log_tails(*query)[1]))

    def pvalue(self, k: ArrayLike, alternative: Alternative = "two-sided") -> Values:
        """P(α <= k) for ``less``, P(α >= k) for ``greater``, or twice the smaller, at most 1."""
        return plain(np.exp(self.logpvalue(k, alternative)))

    def logpvalue(self, k: ArrayLike, alternative: Alternative = "two-sided") -> Values:
        """The natural logarithm of `pvalue`."""
        values, side = as_floats("k", k), alternative_named(alternative)
        if (values != np.floor(values)).any():
            raise ValueError("k must be a whole number of alternations")
        return plain(self._at(values, partial(self._laws.logpvalue, alternative=side)))

    def ppf(self, q: ArrayLike) -> Values:
        """The least k with ``cdf(k) >= q``. As in SciPy, ``ppf(0)`` is one below the support."""
        return self._quantiles(q, upper=False)

    def isf(self, q: ArrayLike) -> Values:
        """The least k with ``sf(k) <= q``. Unlike ``ppf(1 - q)``, it is right for a tiny q."""
        return self._quantiles(q, upper=True)

    def median(self) -> int:
        """``ppf(0.5)``."""
        return int(self.ppf(0.5))

    def interval(self, confidence: ArrayLike) -> tuple[Values, Values]:
        """The ends, both included, of a range that leaves out equal tails as nearly as it can."""
        level = as_probabilities("confidence", confidence)
        return self.ppf((1 - level) / 2), self.ppf((1 + level) / 2)

    def mean(self) -> float:
        """The mean of α under this model."""
        return self._moments[0]

    def var(self) -> float:
        """The variance of α under this model."""
        return self._moments[1]

    def std(self) -> float:
        """The standard deviation of α under this model."""
        return math.sqrt(self.var())

    def stats(self, moments: str = "mv") -> Values:
        """The mean, variance, skewness and excess kurtosis, as chosen by the letters of "mvsk".

        They come in that order, and one comes bare. The last two are NaN where α has one value.
        """
        if not isinstance(moments, str) or not moments or set(moments) - set("mvsk"):
            raise ValueError(f"moments must be some of the letters mvsk, not {moments!r}")
        shape = self._outline().shape() if set(moments) & set("sk") else ()
        known = zip("mvsk", (*self._moments, *shape), strict=False)
        chosen = tuple(value for letter, value in known if letter in moments)
        return chosen if len(chosen) > 1 else chosen[0]

    def moment(self, order: int) -> float:
        """The mean of ``α ** order``."""
        return self._outline().moment(whole("order", order))

    def entropy(self) -> float:
        """The entropy of α, in nats."""
        return self._outline().entropy()

    def expect(
        self,
        func: Callable[[Floats], ArrayLike] | None = None,
        lb: float | None = None,
        ub: float | None = None,
        conditional: bool = False,
    ) -> float:
        """The sum of ``func(k) * pmf(k)`` from ``lb`` to ``ub``, or the mean given that range.

        ``func`` takes an array of floats, and by default returns it. The sum stops once both the
        probabilities and the terms are negligible, so the time follows the standard deviation.

        >>> round(distribution(8, 6).expect(lb=10, conditional=True), 4)
        10.3478
        """
        low = 0 if lb is None else as_floats("lb", lb).clip(-1, MAX_LENGTH + 1).item()
        high = MAX_LENGTH if ub is None else as_floats("ub", ub).clip(-1, MAX_LENGTH + 1).item()
        if values := possible_values(self, low, high):
            return expectation(func or np.asarray, self.logpmf, values, self.mean(), conditional)
        if conditional:
            raise ValueError(f"no α lies from lb to ub; the support is {self.support()}")
        return 0.0

    def support(self) -> tuple[int, int]:
        """The least and the greatest α. On a circle, only the even numbers between them occur."""
        values = possible_values(self)
        return values[0], values[-1]

    def rvs(
        self,
        size: int | tuple[int, ...] | None = None,
        rng: Seed = None,
        *,
        random_state: "Seed | np.random.RandomState" = None,
    ) -> Values:
        """Random α: an array of shape ``size``, or one int. ``random_state`` is SciPy's ``rng``."""
        if rng is not None and random_state is not None:
            raise TypeError("rng and random_state mean the same; give only one")
        sizes = () if size is None else size if isinstance(size, tuple | list) else (size,)
        shape = tuple(whole("size", n) for n in sizes)
        within("size", math.prod(shape), MAX_DRAWS, "one array", "draw fewer at a time")
        rng = from_random_state(random_state) if rng is None else rng
        return plain(self._laws.draw(math.prod(shape), generator(rng)).reshape(shape))

    def counts(self) -> dict[int, int]:
        """The exact number of chains at each α that occurs, for N up to 10^5."""
        rows = possible_values(self)
        table = exact_table(MODELS[self.model], self.n_at, self.n_gc, rows)
        return dict(zip(rows, map(int, table), strict=True))

    def probability(self, k: int) -> Fraction:
        """P(α = k) as an exact fraction, for N up to 10^8."""
        chains = MODELS[self.model], self.n_at, self.n_gc
        ratio = fmpq(exact_count(*chains, whole("k", k, least=None)), exact_count(*chains, None))
        return Fraction(cast(numbers.Rational, _LowestTerms(int(ratio.p), int(ratio.q))))

    def fit_gaussian(self) -> GaussianFit:
        """Fit a Gaussian of free height to the probabilities, by least squares.

        The mean is kept within the support. Raises ValueError where α has fewer than three values,
        or they are all equally likely.

        Examples
        --------
        >>> fit = distribution(50, 50).fit_gaussian()
        >>> round(fit.mean, 3), round(fit.sigma, 3), round(fit.peak, 4)
        (50.505, 5.012, 0.1593)
        """
        k = np.array(thinned(bulk(self, deviations=10), most=2000))
        return least_squares_gaussian(k, self.pmf(k), self.mean(), self.std())

    @cached_property
    def _laws(self) -> Laws:
        return Laws(MODELS[self.model], np.array([self.n_at]), np.array([self.n_gc]))

    @cached_property
    def _moments(self) -> tuple[float, float]:
        mean, var = self._laws.moments()
        return mean.item(), var.item()

    def _at(self, values: Floats, question: Callable[[Ints, Ints], Floats]) -> Floats:
        k = np.floor(values.ravel()).clip(-1, MAX_LENGTH + 1).astype(np.int64)
        return question(np.zeros_like(k), k).reshape(values.shape)

    def _quantiles(self, q: ArrayLike, *, upper: bool) -> Values:
        levels = as_probabilities("q", q)
        first, last = self.support()
        result = np.where(levels == upper, first - 1, last)
        inside = (levels > 0) & (levels < 1)
        q = levels[inside]
        # A q near 1 was rounded, so its complement gives way by as much.
        tails = (np.maximum(1 - q - 2**-53, 5e-324), q) if upper else (q, 1 - q + 2**-53)
        result[inside] = self._laws.quantiles(*tails)
        return plain(result)

    def _outline(self) -> Outline:
        values = bulk(self, deviations=40)
        k = thinned(values, most=20_000)
        return Outline(np.array(k, float), self.logpmf(k), k.step // values.step)


def possible_values(d: Distribution, low: float = 0, high: float = MAX_LENGTH) -> range:
    """The values of α that occur, from ``low`` to ``high`` inclusive."""
    values = MODELS[d.model].support(d.n_at, d.n_gc)
    start = -((values.start - math.ceil(low)) // values.step)
    stop = (math.floor(high) - values.start) // values.step + 1
    return values[max(start, 0) : max(stop, 0)]


def bulk(d: Distribution, deviations: float) -> range:
    """The values around the mean; a few more, since a narrow law is far from Gaussian."""
    reach = deviations * (d.std() + 1)
    return possible_values(d, d.mean() - reach, d.mean() + reach)


def thinned(values: range, most: int) -> range:
    """At most ``most`` evenly spaced values. An odd stride meets both parities of an open chain."""
    return values[:: -(-len(values) // most) | 1]


@numbers.Rational.register
@dataclass
class _LowestTerms:
    """Fraction copies a Rational as it stands; from two ints it would take a quadratic gcd."""

    numerator: int
    denominator: int
