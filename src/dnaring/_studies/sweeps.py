"""The paper's two sweeps: a fixed number of AT pairs, and a fixed ratio."""

import math
import statistics
from collections.abc import Iterable, Iterator
from dataclasses import astuple, dataclass
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

import numpy as np

from dnaring._checks import whole
from dnaring._core.distribution import Distribution, distribution
from dnaring._core.laws import Laws
from dnaring._core.models import MODELS, ModelName

MAX_ROWS = 10**6
_MEANS_AT_ONCE = 1000


class SweepRow(NamedTuple):
    """The exact moments and the fit of one composition. The fit is NaN where there is none."""

    n_at: int
    n_gc: int
    length: int
    mean: float
    sd: float
    fit_mean: float
    fit_sigma: float
    fit_peak: float
    fit_max_error: float


@dataclass(frozen=True)
class Sweep:
    """What `sweep` returns."""

    rows: tuple[SweepRow, ...]
    model: ModelName
    ratio: tuple[int, int] | None
    slope: float | None
    """For a ratio and two or more lengths, the least-squares slope of the exact mean against N."""


def sweep(
    *,
    n_at: int | None = None,
    n_gc: Iterable[int] | None = None,
    ratio: tuple[int, int] | None = None,
    lengths: Iterable[int] | None = None,
    model: ModelName = "dihedral",
) -> Sweep:
    """Follow the moments and the Gaussian fit through a family of compositions.

    A composition takes about 10 ms, and there may be 10^6 of them.

    Parameters
    ----------
    n_at, n_gc
        One number of AT pairs, and the numbers of GC pairs to go with it.
    ratio, lengths
        Or else a ratio (GC, AT), in the paper's order, and the values of N. A length that the
        ratio does not divide gets the nearest composition.
    model
        Which chains count as the same; see `count`.

    Examples
    --------
    >>> [round(row.fit_mean, 2) for row in sweep(n_at=100, n_gc=[25, 100]).rows]
    [40.51, 100.5]
    >>> round(sweep(ratio=(2, 1), lengths=[300, 600, 900]).slope, 3)
    0.444
    """
    if n_at is not None and n_gc is not None and ratio is None and lengths is None:
        family = Family.at_fixed_at(n_at, n_gc, model)
    elif ratio is not None and lengths is not None and n_at is None and n_gc is None:
        family = Family.at_fixed_ratio(ratio, lengths, model)
    else:
        raise ValueError("a sweep takes either n_at and n_gc, or ratio and lengths")
    return Sweep(tuple(family.rows()), model, family.ratio, family.slope())


class Family:
    """The compositions of a sweep. Any refusal comes before any fit, and the rows can stream."""

    def __init__(
        self, pairs: list[tuple[int, int]], model: ModelName, ratio: tuple[int, int] | None
    ) -> None:
        for pair in pairs:
            distribution(*pair, model=model)
        self.pairs, self.model, self.ratio = pairs, model, ratio

    @classmethod
    def at_fixed_at(cls, n_at: int, n_gc: Iterable[int], model: ModelName) -> "Family":
        return cls([(n_at, b) for b in _values("n_gc", n_gc, least=0)], model, None)

    @classmethod
    def at_fixed_ratio(
        cls, ratio: Iterable[int], lengths: Iterable[int], model: ModelName
    ) -> "Family":
        if len(parts := _values("ratio", ratio, least=1)) != 2:
            raise ValueError("ratio must be two numbers, (GC, AT)")
        share = Fraction(parts[1], sum(parts))
        pairs = [(a := round(n * share), n - a) for n in _values("lengths", lengths, least=1)]
        return cls(pairs, model, (parts[0], parts[1]))

    def rows(self) -> Iterator[SweepRow]:
        return (_row(distribution(*pair, model=self.model)) for pair in self.pairs)

    def slope(self) -> float | None:
        lengths = [a + b for a, b in self.pairs]
        if not self.ratio or len(set(lengths)) < 2:
            return None
        means: list[float] = []
        for start in range(0, len(lengths), _MEANS_AT_ONCE):
            batch = np.array(self.pairs[start : start + _MEANS_AT_ONCE])
            means += Laws(MODELS[self.model], *batch.T).moments()[0].tolist()
        return statistics.linear_regression(lengths, means).slope


def _values(name: str, values: Iterable[int], least: int) -> list[int]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a list of whole numbers")
    if not (given := list(islice(values, MAX_ROWS + 1))):
        raise ValueError(f"{name} is empty")
    if len(given) > MAX_ROWS:
        raise ValueError(f"{name} passes the limit of {MAX_ROWS:,} values; take longer steps")
    return [whole(name, value, least=least) for value in given]


def _row(d: Distribution) -> SweepRow:
    try:
        fit = astuple(d.fit_gaussian())
    except ValueError:
        fit = (math.nan,) * 4
    return SweepRow(d.n_at, d.n_gc, d.n_at + d.n_gc, d.mean(), d.std(), *fit)
