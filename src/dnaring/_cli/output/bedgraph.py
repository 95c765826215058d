"""Windows as a bedGraph of z: sorted, not overlapping, and inside the sequence."""

import math
import re
import tempfile
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from dnaring._cli.terminal import say, visible
from dnaring._sequences.rows import WindowRow, by_record


class _Stretch(NamedTuple):
    """Lines in the waiting file. Those that wrapped round the origin sort before the others."""

    name: bytes
    unwrapped: bool
    start: int
    end: int


def blocks(rows: Iterator[WindowRow], size: int, step: int) -> Iterator[bytes]:
    """Each window paints the ``step`` bases at its centre. Lines wait on disk to be sorted."""
    stretches: list[_Stretch] = []
    taken: dict[str, int] = {}
    with tempfile.TemporaryFile() as file:
        for first, record in by_record(rows):
            name = _unique(first, taken).encode()
            for wrapped, intervals in groupby(_intervals(record, size, step), itemgetter(0)):
                offset = file.tell()
                for _, start, end, z in intervals:
                    file.write(b"%s\t%d\t%d\t%.6g\n" % (name, start, end, z))
                stretches.append(_Stretch(name, not wrapped, offset, file.tell()))
        yield b'track type=bedGraph name="alternation z"\n'
        for _, _, start, end in sorted(stretches):
            file.seek(start)
            for position in range(start, end, 1 << 20):
                yield file.read(min(end - position, 1 << 20))


def _intervals(
    record: Iterator[WindowRow], wanted: int, step: int
) -> Iterator[tuple[bool, int, int, float]]:
    """Along the windows; those that have passed the origin come last, and are flagged."""
    for row in record:
        if math.isnan(row.z):
            continue
        size, length = row.end - row.start, row.record_length
        width = min(step, size) if size == wanted else size  # A short record is painted whole.
        margin = (size - width) // 2
        start, end = row.start + margin, min(row.start + width, length) + margin
        if start < length:
            yield False, start, min(end, length), row.z
        if end > length:
            yield True, max(start - length, 0), end - length, row.z


def _unique(row: WindowRow, taken: dict[str, int]) -> str:
    name = wanted = re.sub(r"\s", "_", visible(row.id))
    while name in taken:
        taken[wanted] += 1
        name = f"{wanted}_{taken[wanted]}"
    if name != wanted:
        say(f"warning: {row.file}: {wanted} is repeated, so the bedGraph calls this one {name}")
    taken[name] = 1
    return name
