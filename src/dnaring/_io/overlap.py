"""The ways in which a file states that a circle's end repeats its start, and what each keeps."""

from typing import NamedTuple

from dnaring._io.notes import Note
from dnaring._io.spool import Spool

_LONGEST_SOUGHT = 10_000


class Kept(NamedTuple):
    start: int
    stop: int
    notes: tuple[Note, ...] = ()


class Trim(NamedTuple):
    """The molecule is [start:stop] of a record of this length."""

    start: int
    stop: int
    length: int

    def kept(self, letters: Spool) -> Kept:
        if letters.size == self.stop - self.start:  # Trimmed already, under the old header.
            return Kept(0, letters.size)
        if self.start < self.stop <= self.length == letters.size:
            return Kept(self.start, self.stop)
        return Kept(0, letters.size, (Note.MISFIT,))


class Repeat(NamedTuple):
    """The last ``size`` letters repeat the first. If they differ, ``otherwise`` says what to do."""

    size: int
    otherwise: tuple[Note, ...] = ()

    def kept(self, letters: Spool) -> Kept:
        rest = letters.size - self.size
        if rest <= 0:
            return Kept(0, letters.size, (Note.MISFIT,))
        ends = zip(letters.blocks(0, self.size), letters.blocks(rest, letters.size), strict=True)
        if all(head == tail for head, tail in ends):
            return Kept(0, rest)
        return Kept(0, rest if Note.CUT_UNLIKE in self.otherwise else letters.size, self.otherwise)


class Sought(NamedTuple):
    """The size is not known, so it is that of the longest exact repeat of ``least`` or more."""

    least: int = 20
    cut: bool = True

    def kept(self, letters: Spool) -> Kept:
        size = self._longest(letters)
        if size and not self.cut:
            return Kept(0, letters.size, (Note.REPEAT_KEPT,))
        return Kept(0, letters.size - size)

    def _longest(self, letters: Spool) -> int:
        most = min(_LONGEST_SOUGHT, letters.size - 1)
        if most < self.least:
            return 0
        head, tail = letters.read(0, most), letters.read(letters.size - most, letters.size)
        at = -1
        while (at := tail.find(head[: self.least], at + 1)) >= 0:
            if head.startswith(tail[at:]):
                return most - at if tail[at:].strip(b"NX?-.*~") else 0  # Padding is no evidence.
        return 0


class Unsized:
    """There is an inexact overlap, of which nothing more is known."""

    def kept(self, letters: Spool) -> Kept:
        return Kept(0, letters.size, (Note.UNSIZED,))


Ends = Trim | Repeat | Sought | Unsized
