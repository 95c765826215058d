"""The colourings that a permutation fixes, with so many points of each colour."""

from collections import Counter
from functools import cache
from math import gcd, log2

from flint import fmpz, fmpz_poly

from dnaring.polya._arguments import content_bits
from dnaring.polya._costs import Cost, log2_binomial
from dnaring.polya._series import Series
from dnaring.polya._types import CycleType

_SHORT_SERIES = 10**4
_DEEPEST_TALLY = 1024
_PLENTY = 2.0**200

_Shares = tuple[int, ...]
"""The points that each colour still wants; sorted, as their order is immaterial."""


class Content:
    """The ways to give each cycle one colour, so that each colour has its share."""

    def __init__(self, content: list[int]) -> None:
        self._shares = tuple(sorted(filter(None, content)))
        self._points = sum(content)
        self._bits = content_bits(content)
        self._series = Series([[1, 1]], [self._points], min(self._shares, default=0))
        self._tally = cache(self._new_tally)

    def fixed(self, cycles: CycleType) -> fmpz:
        if self._by_series(cycles):
            return self._series.coefficient(cycles)
        if not cycles:
            return fmpz(1)
        singly, commonest = _order_of_dealing(cycles)
        states = {self._shares: 1}
        for k, m in singly:
            for _ in range(m):
                if not (states := _dealt_one(states, k)):
                    return fmpz(0)
        fitting = (left for left in states if not any(share % commonest for share in left))
        ways = (states[left] * _multinomial([n // commonest for n in left]) for left in fitting)
        return sum(ways, fmpz(0))

    def cost(self, cycles: CycleType) -> Cost:
        return self._series.cost(cycles) if self._by_series(cycles) else self._dealing(cycles)

    def _by_series(self, cycles: CycleType) -> bool:
        """Two colours are one weight."""
        return len(self._shares) == 2 and (
            self._points <= _SHORT_SERIES
            or self._series.cost(cycles).steps < self._dealing(cycles).steps
        )

    def _dealing(self, cycles: CycleType) -> Cost:
        """From bounds on the states: the ways to deal so far, and the shares that could be left."""
        if not cycles:
            return Cost(0, 0)
        colors, (singly, commonest) = len(self._shares), _order_of_dealing(cycles)
        states, most, visits, unit, dealt = 1.0, 1.0, 0.0, 0, 0
        for k, m in singly:
            unit, before, step = gcd(unit, k), states, m // 20 + 1
            for j in reversed(range(m, 0, -step)):
                deals = before * 2 ** min(log2_binomial(j + colors - 1, j), log2(_PLENTY))
                states = min(deals, self._remainders(unit, dealt + j * k))
                most, visits = max(most, states), visits + states * step
            dealt += k * m
        bits = self._bits / commonest
        # A state branches once for each different share, and each cycle can make one more.
        branches = min(colors, self._shares[-1], len(set(self._shares)) + sum(m for _, m in singly))
        steps = visits * branches * (80 + 3 * colors)
        # Only some states end with every share a multiple of the last length.
        fitting = max(states / (commonest / gcd(unit, commonest)) ** min(colors - 1, 20), 1)
        steps += states * 50 + fitting * (100 * colors + 5 * bits)
        return Cost(steps, most * (300 + 16 * colors) + bits)

    def _remainders(self, unit: int, dealt: int) -> float:
        """At most how many states there are once ``dealt`` points have gone, ``unit`` at a time."""
        if dealt // unit <= _DEEPEST_TALLY:
            depth = 1 << (dealt // unit).bit_length()
            return float(min(int(self._tally(unit, depth)[dealt // unit]), _PLENTY))
        alike = Counter(self._shares[:-1]).items()  # The others decide the last.
        bits = sum(log2_binomial(share // unit + n, n) for share, n in alike)
        return float(2 ** min(bits, log2(_PLENTY)))

    def _new_tally(self, unit: int, depth: int) -> fmpz_poly:
        """The states, by the units gone. Only shares of one residue can ever become alike."""
        residues: dict[int, list[int]] = {}
        for share in self._shares:
            residues.setdefault(share % unit, []).append(share // unit)
        total = fmpz_poly([1])
        for shares in residues.values():
            total = total.mul_low(_diagrams_within(shares, depth), depth)
        return total


def _order_of_dealing(cycles: CycleType) -> tuple[list[tuple[int, int]], int]:
    """Cycles are dealt singly, except for the commonest length, which a multinomial settles."""
    commonest, _ = max(cycles, key=lambda pair: pair[1])
    return [(k, m) for k, m in reversed(cycles) if k != commonest], commonest


def _dealt_one(states: dict[_Shares, int], k: int) -> dict[_Shares, int]:
    result: dict[_Shares, int] = {}
    for left, ways in states.items():
        for i, share in enumerate(left):
            if share >= k and (i == 0 or share != left[i - 1]):
                after = tuple(sorted((*left[:i], share - k, *left[i + 1 :])))
                result[after] = result.get(after, 0) + ways * left.count(share)
    return result


def _multinomial(shares: list[int]) -> fmpz:
    """By halves, so that long numbers are multiplied seldom."""
    if len(shares) < 2:
        return fmpz(1)
    low, high = shares[: len(shares) // 2], shares[len(shares) // 2 :]
    return fmpz.bin_uiui(sum(shares), sum(low)) * _multinomial(low) * _multinomial(high)


def _diagrams_within(rows: list[int], depth: int) -> fmpz_poly:
    """The sorted lists that lie under the sorted ``rows``, by how much less they add up to."""
    ending_at = {0: fmpz_poly([1])}
    for row, alike in Counter(rows).items():
        for _ in range(min(alike, depth)):  # No more than ``depth`` of them can have shrunk.
            lowest = max(row - depth + 1, 0)
            below = sum((ways for end, ways in ending_at.items() if end < lowest), fmpz_poly())
            before, ending_at = ending_at, {}
            for end in range(lowest, row + 1):
                below += before.get(end, 0)
                ending_at[end] = below.truncate(depth - row + end).left_shift(row - end)
    return sum(ending_at.values(), fmpz_poly())
