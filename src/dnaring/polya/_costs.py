"""What a count will take, judged before it starts. A step is about 10 ns of one core."""

import mmap
from collections.abc import Callable, Sequence
from math import lgamma, log
from typing import NamedTuple

from dnaring._checks import within
from dnaring.polya._types import Monomial

MAX_STEPS = 3 * 10**11
MAX_BYTES = 10**10
_SLOW_STEPS = 3 * 10**7
_TERMS_JUDGED = 40


class Cost(NamedTuple):
    steps: float
    memory: float
    """In bytes, at the peak."""


def together(costs: Sequence[Cost]) -> Cost:
    """One after another."""
    return Cost(sum(cost.steps for cost in costs), max(cost.memory for cost in costs))


def is_slow(census: Sequence[tuple[Monomial, int]], cost: Callable[[Monomial], Cost]) -> bool:
    """Refuse a sum over the terms that is past the limits, or else say whether it deserves a bar.

    The first terms have the most cycles, so each is judged. A sample stands for the others.
    """
    rest = census[_TERMS_JUDGED:]
    stride = len(rest) // _TERMS_JUDGED + 1
    sample = [(m, 1) for m, _ in census[:_TERMS_JUDGED]]
    sample += [(m, stride) for m, _ in rest[stride // 2 :: stride]]
    steps = memory = 0.0
    for monomial, weight in sample:
        each = cost(monomial)
        steps, memory = steps + weight * each.steps, max(memory, each.memory)
    way_out = "use fewer colours or points, or smaller weights"
    within("the estimated work in steps", _rounded(steps), MAX_STEPS, "one count", way_out)
    within("the estimated memory in bytes", _rounded(memory), MAX_BYTES, "one count", way_out)
    _reserve(int(memory))
    return steps > _SLOW_STEPS


def log2_binomial(n: int, k: int) -> float:
    return (lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1)) / log(2)


def _rounded(estimate: float) -> int:
    return int(float(f"{min(estimate, 1e99):.1e}"))


def _reserve(size: int) -> None:
    """FLINT ends the process when it runs out of memory, so ask for the memory first."""
    try:
        mmap.mmap(-1, size + 1).close()
    except OSError:
        raise MemoryError(f"this count needs about {size / 1e9:.1f} GB") from None
