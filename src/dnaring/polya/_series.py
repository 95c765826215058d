"""The colourings that a permutation fixes, by weight: a product of powers of f(x^k)."""

from collections import deque
from collections.abc import Iterator, Sequence
from functools import lru_cache, reduce
from math import gcd, log2, prod

from flint import fmpz, fmpz_poly

from dnaring.polya._costs import Cost, log2_binomial
from dnaring.polya._types import CycleType

_CACHED_BITS = 10**9
_SMALL_BITS = 10**7

_Factors = list[tuple[int, int, int]]
"""(part, k, m) stands for that part's f(x^k)^m."""


class Series:
    """Up to ``x^top``, for parts that each have an f and share one total weight.

    FLINT multiplies the factors, in eight times the room of the result. Where the result is large
    and each f is short, a recurrence gives its coefficients one by one, in next to none.
    """

    def __init__(self, colors: Sequence[list[int]], sizes: Sequence[int], top: int) -> None:
        self._top = top
        self._f = [fmpz_poly(f[: top + 1]) for f in colors]
        self._log_sums = [log2(sum(f[: top + 1]) or 1) for f in colors]
        self._log_peaks = [log2(max(f[: top + 1], default=0) or 1) for f in colors]
        self._weights = [sum(map(bool, f[: top + 1])) for f in colors]
        length, bits = self._size([(part, 1, n) for part, n in enumerate(sizes) if n])
        self._large = length * bits > _SMALL_BITS
        kept = min(int(_CACHED_BITS / (length * bits)), 1024)
        self._power = lru_cache(kept)(self._new_power)

    def coefficient(self, *cycles: CycleType) -> fmpz:
        """That of ``x^top``, given the cycles in each part."""
        if not self._recurs(factors := _factors(cycles)):
            return self._multiplied(factors)[self._top]
        return next((c for n, c in self._terms(factors) if n == self._top), fmpz(0))

    def polynomial(self, *cycles: CycleType) -> fmpz_poly:
        if not self._recurs(factors := _factors(cycles)):
            return self._multiplied(factors)
        result = fmpz_poly()
        for n, c in self._terms(factors):
            result[n] = c
        return result

    def cost(self, *cycles: CycleType) -> Cost:
        factors = _factors(cycles)
        return self._recurring(factors) if self._recurs(factors) else self._multiplying(factors)

    def size(self, *cycles: CycleType) -> tuple[int, float]:
        """Bounds on the length of `polynomial`, and on the bits that each coefficient takes."""
        return self._size(_factors(cycles))

    def _recurs(self, factors: _Factors) -> bool:
        return self._large and self._recurring(factors).steps < self._multiplying(factors).steps

    def _multiplied(self, factors: _Factors) -> fmpz_poly:
        powers = [self._power(*factor) for factor in factors] or [fmpz_poly([1])]
        return reduce(lambda a, b: a.mul_low(b, self._top + 1), powers)

    def _new_power(self, part: int, k: int, m: int) -> fmpz_poly:
        if k > self._top:
            return fmpz_poly([self._f[part][0] ** m])
        return self._f[part].pow_trunc(m, self._top // k + 1).inflate(k)

    def _terms(self, factors: _Factors) -> Iterator[tuple[int, fmpz]]:
        """Exponents and coefficients of g = prod h^m, from q g' = p g, where q = prod h."""
        stride, lowest, first = _stride(factors), 0, fmpz(1)
        p, q = fmpz_poly(), fmpz_poly([1])
        for part, k, m in factors:
            if not (f := self._f[part].coeffs()):
                return
            least = next(weight for weight, number in enumerate(f) if number)
            h = fmpz_poly(f[least : least + self._top // k + 1]).inflate(k // stride)
            p, q = p * h + m * h.derivative() * q, q * h
            lowest, first = lowest + least * k * m, first * f[least] ** m
        lags = [(j, p[j - 1], q[j]) for j in range(1, q.length()) if p[j - 1] or q[j]]
        recent = deque([first], maxlen=q.length())
        for n, exponent in enumerate(
            range(lowest, min(self._top, self._degree(factors)) + 1, stride)
        ):
            if n:
                parts = ((a - (n - j) * b) * recent[-j] for j, a, b in lags if j <= n)
                recent.append(sum(parts, fmpz(0)) // (n * q[0]))
            yield exponent, recent[-1]

    def _degree(self, factors: _Factors) -> int:
        return sum(k * m * max(self._f[part].degree(), 0) for part, k, m in factors)

    def _size(self, factors: _Factors) -> tuple[int, float]:
        cycles = sum(m for _, _, m in factors)
        reach = self._top // min((k for _, k, _ in factors), default=1)
        in_all = sum(m * self._log_sums[part] for part, _, m in factors)
        up_to_top = sum(m * self._log_peaks[part] for part, _, m in factors)
        up_to_top += log2_binomial(reach + cycles, cycles)
        return min(self._top, self._degree(factors)) + 1, min(in_all, up_to_top) + 64

    def _multiplying(self, factors: _Factors) -> Cost:
        length, bits = self._size(factors)
        if len(factors) == 1:  # Its gaps are put in afterwards.
            size = length * 64 + length // _stride(factors) * bits
            return Cost(500 + 2 * size, size)
        return Cost(len(factors) * (500 + length * bits / 4) + length * bits, length * bits)

    def _recurring(self, factors: _Factors) -> Cost:
        (length, bits), stride = self._size(factors), _stride(factors)
        span = min(self._degree([(part, k, 1) for part, k, _ in factors]), length) // stride + 1
        lags = min(span, prod(self._weights[part] for part, _, _ in factors))
        steps = length / stride * (lags + 2) * (50 + bits / 500)
        return Cost(steps, (span + 8) * bits / 8)


def _factors(cycles: Sequence[CycleType]) -> _Factors:
    return [(part, k, m) for part, each in enumerate(cycles) for k, m in each]


def _stride(factors: _Factors) -> int:
    return gcd(*(k for _, k, _ in factors)) or 1
