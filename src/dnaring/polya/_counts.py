"""Burnside's lemma: each count is the average of what the permutations leave fixed."""

from collections.abc import Callable, Sequence
from math import log2, prod
from typing import Any

from flint import fmpz, fmpz_poly

from dnaring._progress import stage
from dnaring.polya._content import Content
from dnaring.polya._costs import Cost, is_slow, together
from dnaring.polya._series import Series
from dnaring.polya._types import CycleType, Monomial

_Census = Sequence[tuple[Monomial, int]]


def colorings(census: _Census, colors: list[int]) -> int:
    def powers(monomial: Monomial) -> list[tuple[int, int]]:
        return [(k, sum(m for _, m in cycles)) for k, cycles in zip(colors, monomial, strict=True)]

    def cost(monomial: Monomial) -> Cost:
        bits = sum(m * log2(k or 1) for k, m in powers(monomial))
        return Cost(300 + bits / 4, bits)

    return int(_average(census, lambda m: prod(fmpz(k) ** n for k, n in powers(m)), cost))


def with_content(census: _Census, shares: list[list[int]]) -> int:
    parts = [Content(share) for share in shares]

    def fixed(monomial: Monomial) -> Any:
        return prod(part.fixed(cycles) for part, cycles in zip(parts, monomial, strict=True))

    def cost(monomial: Monomial) -> Cost:
        return together([part.cost(cycles) for part, cycles in zip(parts, monomial, strict=True)])

    return int(_average(census, fixed, cost))


class Weights:
    """Colourings by one total weight, or by one for each part. Each total is an axis."""

    def __init__(
        self,
        census: _Census,
        colors: list[list[int]],
        sizes: Sequence[int],
        tops: list[int],
        *,
        per_part: bool,
    ) -> None:
        self._census, self._tops = census, tops if per_part else tops[:1]
        self._parts = [slice(i, i + 1) for i in range(len(tops))] if per_part else [slice(None)]
        self._axes = [
            Series(colors[parts], sizes[parts], top)
            for parts, top in zip(self._parts, self._tops, strict=True)
        ]

    def count(self) -> int:
        def fixed(monomial: Monomial) -> Any:
            return prod(axis.coefficient(*cycles) for axis, cycles in self._each(monomial))

        return int(_average(self._census, fixed, self._cost))

    def table(self) -> list[Any]:
        # One polynomial holds the table: each axis steps over all the cells of those after it.
        tops = self._tops
        strides = [prod(top + 1 for top in tops[i + 1 :]) for i in range(len(tops))]

        def fixed(monomial: Monomial) -> fmpz_poly:
            each = (axis.polynomial(*cycles) for axis, cycles in self._each(monomial))
            spread = (f.inflate(n) for f, n in zip(each, strides, strict=True))
            return prod(spread, start=fmpz_poly([1]))

        def cost(monomial: Monomial) -> Cost:
            lengths, bits = zip(*(axis.size(*c) for axis, c in self._each(monomial)), strict=True)
            size = prod(lengths) * sum(bits)
            # Axes are multiplied together; one alone is only copied.
            holding = Cost(size, size) if len(tops) > 1 else Cost(size / 50, size / 2)
            return together([self._cost(monomial), holding])

        total = _average(self._census, fixed, cost)
        table: list[Any] = [int(total[i]) for i in range(strides[0] * (tops[0] + 1))]
        for top in reversed(tops[1:]):
            table = [table[i : i + top + 1] for i in range(0, len(table), top + 1)]
        return table

    def _each(self, monomial: Monomial) -> list[tuple[Series, tuple[CycleType, ...]]]:
        return [(a, monomial[parts]) for a, parts in zip(self._axes, self._parts, strict=True)]

    def _cost(self, monomial: Monomial) -> Cost:
        return together([axis.cost(*cycles) for axis, cycles in self._each(monomial)])


def _average(
    census: _Census, fixed: Callable[[Monomial], Any], cost: Callable[[Monomial], Cost]
) -> Any:
    total = 0
    with stage("Counting", len(census), slow=is_slow(census, cost)) as advance:
        # The identity comes last: each addition copies the sum so far.
        for monomial, number in reversed(census):
            total += number * fixed(monomial)
            advance(1)
        return total // sum(number for _, number in census)
