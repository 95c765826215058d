"""Counting words as a sequence streams by, in memory that does not follow its length.

Every sequence is counted as a circle. A linear one is a circle with one more break, at its ends.
"""

from collections.abc import Iterable, Sequence
from functools import reduce
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from dnaring._core.classes import Bits
from dnaring._core.hypergeometric import Ints
from dnaring._words.motifs import Motif
from dnaring._words.spelling import BREAK, Codes

Numbers = NDArray[np.unsignedinteger]

_BLOCK = 1 << 16  # Its arrays stay in the processor's cache.
_A_BREAK = np.array([BREAK], np.uint8)


class Counter(Protocol):
    length: int
    """The longest word that it looks at."""

    def add(self, block: Codes, starts: int) -> None:
        """Count at the first ``starts`` positions. The block runs on far enough for each."""


class Stream:
    """Shows some counters each position of a sequence once, with the letters that follow it."""

    def __init__(self, counters: Sequence[Counter]) -> None:
        self._counters, self._ahead = counters, max(c.length for c in counters) - 1
        self._waiting: list[Codes] = []
        self._size = 0
        self._opening: Codes | None = None

    def add(self, codes: Codes) -> None:
        for start in range(0, len(codes), _BLOCK):
            self._waiting.append(codes[start : start + _BLOCK])
            self._size += len(self._waiting[-1])
            if self._size >= _BLOCK + self._ahead:
                block = np.concatenate(self._waiting)
                if self._opening is None:
                    self._opening = block[: self._ahead]
                self._count(block)
                self._waiting, self._size = [block[len(block) - self._ahead :]], self._ahead

    def cut(self) -> None:
        self.add(_A_BREAK)

    def close(self) -> None:
        """Count the words that wrap round the origin; several times round, if it is very short."""
        rest = np.concatenate(self._waiting)
        opening = np.resize(rest[: self._ahead], self._ahead)
        self._count(np.concatenate([rest, opening if self._opening is None else self._opening]))

    def _count(self, block: Codes) -> None:
        for counter in self._counters:
            counter.add(block, len(block) - self._ahead)


def count_round(parts: Iterable[Codes], counters: Sequence[Counter]) -> None:
    stream = Stream(counters)
    for codes in parts:
        stream.add(codes)
    stream.close()


def numbers(block: Codes, length: int, size: int) -> Numbers:
    """The word at each position, as a number. It is meaningless where the word holds a break."""
    if length <= 1:
        return block if length else np.zeros(len(block) + 1, np.uint8)
    half = length // 2
    halves = numbers(block, half, size).astype(np.min_scalar_type(size**length - 1), copy=False)
    words: Numbers = halves[:-half] * size**half + halves[half:]
    return words[:-1] * size + block[2 * half :] if length % 2 else words


def unbroken(bases: Bits, length: int) -> Bits:
    """Whether the word at each position is all bases."""
    if length <= 1:
        return bases if length else np.ones(len(bases) + 1, np.bool_)
    halves = unbroken(bases, (length + 1) // 2)
    return halves[: -(length // 2)] & halves[length // 2 :]


class Histogram:
    """How often each number below ``size`` comes. A few are only listed, which spares a table."""

    def __init__(self, size: int) -> None:
        self._size, self._listed = size, 0
        self._list: list[Numbers] = [np.zeros(0, np.uint8)]
        self._table: Ints | None = None

    def add(self, values: Numbers) -> None:
        if self._table is None and self._listed + len(values) < self._size // 4:
            if len(values):
                self._list.append(values)
                self._listed += len(values)
        elif self._size <= _BLOCK:
            self.table()[:] += np.bincount(values, minlength=self._size)
        else:
            np.add.at(self.table(), values, 1)

    def table(self) -> Ints:
        if self._table is None:
            self._table = np.bincount(np.concatenate(self._list), minlength=self._size)
            self._list.clear()
        return self._table

    def present(self) -> tuple[Ints, Ints]:
        """The numbers that came, in order, and how often."""
        if self._table is None:
            values, counts = np.unique(np.concatenate(self._list), return_counts=True)
            return values.astype(np.int64), counts
        seen = np.flatnonzero(self._table)
        return seen, self._table[seen]


class WordCounter:
    """All the words of one length."""

    def __init__(self, length: int, size: int) -> None:
        self.length, self._size = length, size
        self.words = Histogram(size**length)

    def add(self, block: Codes, starts: int) -> None:
        words = numbers(block, self.length, self._size)[:starts]
        if block.max() == BREAK:
            words = words[unbroken(block != BREAK, self.length)[:starts]]
        self.words.add(words)


class MotifCounter:
    def __init__(self, motifs: Sequence[Motif]) -> None:
        self._motifs, self.length = motifs, max(len(motif.name) for motif in motifs)
        self._symbols = {codes for m in motifs for pattern in m.patterns for codes in pattern}
        self._counts = np.zeros(len(motifs), np.int64)

    def add(self, block: Codes, starts: int) -> None:
        fits = {
            codes: reduce(np.logical_or, (block == c for c in codes)) for codes in self._symbols
        }
        for i, motif in enumerate(self._motifs):
            matches = (
                reduce(np.logical_and, (fits[c][j : j + starts] for j, c in enumerate(pattern)))
                for pattern in motif.patterns
            )
            self._counts[i] += np.count_nonzero(reduce(np.logical_or, matches))

    def counts(self) -> Ints:
        return self._counts
