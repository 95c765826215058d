"""Arguments that come once for all parts or once for each, and the limits on their answers."""

from collections.abc import Iterable
from math import ceil, log2
from typing import Any

from dnaring._checks import whole, within

MAX_WEIGHT = 10**6
MAX_COUNT_BITS = 10**9
MAX_SERIES_BITS = 10**10


def numbers(name: str, values: Any) -> list[int]:
    if isinstance(values, str | dict) or not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a list of whole numbers, not {type(values).__name__}")
    return [whole(name, value) for value in values]


def lists(name: str, values: Any) -> tuple[list[list[int]], bool]:
    """Lists of numbers, and whether they came nested, one for each part."""
    items = list(values) if isinstance(values, Iterable) and not isinstance(values, dict) else None
    if items and isinstance(items[0], Iterable):
        return [numbers(name, item) for item in items], True
    return [numbers(name, values if items is None else items)], False


def one_per_part(name: str, given: int, parts: int) -> None:
    if given != parts:
        raise ValueError(f"{name} must have one entry for each part: {parts}, not {given}")


def check_count(colors: list[int], sizes: tuple[int, ...]) -> int:
    """Refuse an answer too long to hold; return a bound on its bits."""
    return _checked_bits(n * log2(max(k, 1)) for k, n in zip(colors, sizes, strict=True))


def check_content(shares: list[list[int]]) -> None:
    _checked_bits(map(content_bits, shares))


def content_bits(share: list[int]) -> float:
    """A bound on the bits of the multinomial."""
    points = sum(share)
    return sum(n * log2(points / n) for n in share if n)


def _checked_bits(parts: Iterable[float]) -> int:
    bits = ceil(sum(parts))
    within("the size of the count in bits", bits, MAX_COUNT_BITS, "one count", "use fewer points")
    return bits


def check_series(
    series: list[list[int]], sizes: tuple[int, ...], tops: list[int], cells: int
) -> None:
    within("the total weight", max(tops), MAX_WEIGHT, "a series", "use smaller weights")
    bits = check_count([sum(f[: max(tops) + 1]) for f in series], sizes)
    within("the size of the series in bits", cells * (bits + 512), MAX_SERIES_BITS, "a series")
