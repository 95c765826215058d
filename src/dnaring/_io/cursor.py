"""Reading a stream of blocks with look-ahead, never holding more than a few."""

import re
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from dnaring._io.problems import FatalFault

_LINE_KEPT = 1 << 20


class Cursor:
    def __init__(self, blocks: Iterator[bytes]) -> None:
        self._blocks, self._block, self._position = blocks, b"", 0
        self._ahead = deque[bytes]()
        self._fault: FatalFault | None = None

    def more(self) -> bool:
        """Whether anything is left; if so, the current block holds some of it."""
        while self._position == len(self._block):
            if not (self._ahead or self._fetch()):
                if self._fault:
                    raise self._fault
                return False
            self._block, self._position = self._ahead.popleft(), 0
        return True

    def peek(self, size: int) -> bytes:
        head, seen = bytearray(self._block[self._position : self._position + size]), 0
        while len(head) < size and (seen < len(self._ahead) or self._fetch()):
            head += self._ahead[seen][: size - len(head)]
            seen += 1
        return bytes(head)

    def read(self, size: int) -> bytes:
        """Some bytes, at most ``size``; none only at the end."""
        self.more()
        data = self._block[self._position : self._position + size]
        self._position += len(data)
        return data

    def rest(self) -> Iterator[bytes]:
        while self.more():
            yield self.read(len(self._block))

    def _fetch(self) -> bool:
        try:
            self._ahead.append(next(self._blocks))
            return True
        except FatalFault as fault:  # It waits, so that what precedes it is still read.
            self._fault = fault
        except StopIteration:
            pass
        return False


@dataclass(slots=True)
class Span:
    """A stretch of a record's letters: as written, without its newlines, and where it starts."""

    text: bytes
    joined: bytes
    line: int | None = None

    def line_at(self, offset: int) -> int | None:
        return self.line and self.line + self.text.count(b"\n", 0, offset)


class Marker:
    """A kind of line. ``hints``, bytes of which every such line holds one, speed the search."""

    def __init__(self, pattern: bytes, hints: bytes = b"") -> None:
        self._pattern, self._hints = pattern, hints

    # Compiled on use, since a run meets few of the formats.
    @cached_property
    def match(self) -> Callable[..., re.Match[bytes] | None]:
        return re.compile(self._pattern).match

    @cached_property
    def _search(self) -> Callable[..., re.Match[bytes] | None]:
        return re.compile(b"\n(?:" + self._pattern + b")").search

    def find(self, block: bytes, start: int, at_line_start: bool = True) -> int:
        """Where the first such line begins, or the length of the block."""
        if self._hints:
            hit = len(block)
            for hint in self._hints:
                if (at := block.find(hint, start, hit)) >= 0:
                    hit = at
            if hit == len(block):
                return hit
            if hinted := block.rfind(b"\n", start, hit) + 1:
                start, at_line_start = hinted, True
        if at_line_start and self.match(block, start):
            return start
        found = self._search(block, start)
        return found.start() + 1 if found else len(block)


class Lines(Cursor):
    """A cursor over blocks of text that end with a line, unless the line is enormous."""

    number = 1
    """The line that comes next."""

    def at(self, marker: Marker) -> re.Match[bytes] | None:
        is_left = self._position < len(self._block) or self.more()
        return marker.match(self._block, self._position) if is_left else None

    def line(self) -> bytes:
        """Consume a line, and return at most its first megabyte."""
        start = self._position
        if stop := self._block.find(b"\n", start, start + _LINE_KEPT) + 1:  # The usual case.
            self._position = stop
            self.number += 1
            return self._block[start:stop]
        kept = b""
        for part in self.line_parts():
            kept += part[: _LINE_KEPT - len(kept)]
        return kept

    def line_parts(self) -> Iterator[bytes]:
        while self.more():
            start, stop = self._position, self._block.find(b"\n", self._position)
            self._position = len(self._block) if stop < 0 else stop + 1
            self.number += stop >= 0
            yield self._block[start : self._position]
            if stop >= 0:
                return

    def until(self, marker: Marker) -> Iterator[Span]:
        """Consume whole lines, up to the next marked one or the end."""
        at_line_start = True
        while self._position < len(self._block) or self.more():
            block, start = self._block, self._position
            stop = self._position = marker.find(block, start, at_line_start)
            if stop > start:
                text = block[start:stop]
                span = Span(text, text.replace(b"\n", b""), self.number)
                self.number += len(text) - len(span.joined)
                yield span
            if stop < len(block):
                return
            at_line_start = block.endswith(b"\n")

    def before_last(self, opening: bytes) -> bytes:
        """Consume this block from one line with that ``opening`` up to its last, if it has two.

        The lines are not added to ``number``: the caller can count them more cheaply.
        """
        start, last = self._position, self._block.rfind(opening, self._position)
        is_line = last > start and self._block.startswith(b"\n", last - 1)
        if is_line and self._block.startswith(opening, start):
            self._position = last
        return self._block[start : self._position]

    def skip_to(self, marker: Marker) -> None:
        for _ in self.until(marker):
            pass
