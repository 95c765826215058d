"""Where in a record is it more or less mixed than chance?"""

from collections.abc import Iterator
from functools import cached_property, partial
from itertools import repeat

import numpy as np
from numpy.typing import NDArray

from dnaring._checks import whole
from dnaring._core.classes import SPLITS, Bits, Classes, Split, split_named
from dnaring._core.hypergeometric import Ints
from dnaring._core.laws import Alternative, alternative_named
from dnaring._core.models import MODELS
from dnaring._core.runs import runs_tests
from dnaring._io.problems import Notice, Problem
from dnaring._io.reading import Overlap, Reader, Record, Topology
from dnaring._io.sources import Advance, Inputs, sources_in
from dnaring._letters import Letters
from dnaring._sequences.measuring import Measured, measured
from dnaring._sequences.problems import OnError, deliver
from dnaring._sequences.rows import WindowRow, from_columns, renamed

_WINDOWS_AT_ONCE = 1 << 16


def windows(
    sources: Inputs,
    size: int,
    step: int | None = None,
    *,
    topology: Topology | None = None,
    overlap: Overlap = "stated",
    classes: Classes = "ws",
    alternative: Alternative = "two-sided",
    strict: bool = False,
    on_error: OnError | None = None,
) -> Iterator[WindowRow]:
    """Test each window of each record as a linear chain of the window's own composition.

    Coordinates are 0-based and half-open, and count skipped letters too. Windows wrap round the
    origin of a circular record, and stop at the last whole one of a linear record. A record
    shorter than ``size`` is one window, with a warning.

    A window's counts cost the same however much it overlaps its neighbours. One record is held at
    a time, in under a byte a base.

    Parameters
    ----------
    size, step
        The length of a window, and the distance between starts (by default, ``size``).
    sources, topology, overlap, classes, alternative, strict, on_error
        As for `scan`.

    Examples
    --------
    >>> import io
    >>> rows = windows(io.StringIO(">x\\nAAAAGGGGAGAGAG"), size=8, step=4)
    >>> [(row.start, row.end, row.alternations) for row in rows]
    [(0, 8, 1), (4, 12, 4), (8, 16, 6), (12, 20, 3)]
    """
    reader = Reader(topology, overlap, split_named(classes).alphabet(strict=strict))
    return window_rows(sources, size, step, reader, classes, alternative, on_error)


def window_rows(
    sources: Inputs,
    size: int,
    step: int | None,
    reader: Reader,
    classes: str,
    alternative: str,
    on_error: OnError | None,
    advance: Advance | None = None,
) -> Iterator[WindowRow]:
    size = whole("size", size, least=2)
    stride = size if step is None else whole("step", step, least=1)
    alternative_named(alternative)
    new = partial(_Index, SPLITS[classes])

    def events() -> Iterator[WindowRow | Problem]:
        for source in sources_in(sources):
            for event in measured(reader.read(source, advance), new):
                if not isinstance(event, Measured):
                    yield event
                    continue
                record, index = event
                if record.length < size:
                    yield Notice(
                        f"{record.file}, record {record.id}: its {record.length} letters are fewer "
                        f"than the size, {size}, so the whole record is one window"
                    )
                yield from _tested(record, index, size, stride, alternative)

    return renamed(deliver(events(), on_error), WindowRow, classes, fdr=False)


class _RunningCount:
    """How many of the bits before a position are set, in constant time and two bits a bit."""

    def __init__(self) -> None:
        self.length = 0
        self._packed, self._loose = bytearray(), np.zeros(0, np.bool_)

    def extend(self, bits: Bits) -> None:
        self.length += len(bits)
        bits = np.concatenate([self._loose, bits])
        cut = len(bits) - len(bits) % 64
        self._packed += np.packbits(bits[:cut], bitorder="little").tobytes()
        self._loose = bits[cut:]

    def before(self, positions: Ints) -> Ints:
        """Past the end, the bits repeat."""
        words, totals = self._words
        laps, within = np.divmod(positions, self.length)
        word, bit = np.divmod(within, 64)
        part = np.bitwise_count(words[word] & ((np.uint64(1) << bit.astype(np.uint64)) - 1))
        counts: Ints = laps * totals[-1] + totals[word] + part
        return counts

    @cached_property
    def _words(self) -> tuple[NDArray[np.uint64], Ints]:
        self._packed += np.packbits(self._loose, bitorder="little").tobytes().ljust(8, b"\0")
        words = np.frombuffer(self._packed, "<u8")
        totals = np.zeros(len(words) + 1, np.int64)
        np.cumsum(np.bitwise_count(words), out=totals[1:])
        return words, totals


class _Index:
    """A record as running counts. ``ones`` and ``changes`` are indexed by usable base."""

    def __init__(self, split: Split) -> None:
        self._split, self.bases = split, 0
        self.usable, self.ones, self.changes = _RunningCount(), _RunningCount(), _RunningCount()
        self.first = self.last = np.zeros(0, np.bool_)

    def add(self, letters: Letters) -> None:
        bits, usable = self._split.bits(letters)
        self.bases += len(bits)
        self.usable.extend(np.ones(len(bits), np.bool_) if usable is None else usable)
        self.ones.extend(bits)
        if not len(self.first):
            self.first = bits[:1]
        joined = np.concatenate([self.last, bits])
        self.changes.extend(joined[1:] != joined[:-1])
        self.last = joined[-1:]


def _tested(record: Record, index: _Index, size: int, step: int, side: str) -> Iterator[WindowRow]:
    length = record.length
    index.changes.extend(index.first != index.last)  # Only a window that wraps reaches this one.
    wraps = record.topology == "circular" and size <= length
    size, step = min(size, length), min(step, length)
    stop = length if wraps else length - size + 1
    for first in range(0, stop, step * _WINDOWS_AT_ONCE):
        starts = np.arange(first, min(first + step * _WINDOWS_AT_ONCE, stop), step)
        # Where each window begins and ends among the usable bases.
        low, high = index.usable.before(starts), index.usable.before(starts + size)
        ones = index.ones.before(high) - index.ones.before(low)
        zeros = high - low - ones
        alpha = index.changes.before(np.maximum(high - 1, low)) - index.changes.before(low)
        yield from from_columns(
            WindowRow,
            file=repeat(record.file),
            id=repeat(record.id),
            topology=repeat(record.topology),
            record_length=repeat(length),
            start=starts.tolist(),
            end=(starts + size).tolist(),
            n_at=ones.tolist(),
            n_gc=zeros.tolist(),
            skipped=(size - ones - zeros).tolist(),
            alternations=alpha.tolist(),
            **runs_tests(MODELS["linear"], ones, zeros, alpha, side, share=True)._asdict(),
        )
