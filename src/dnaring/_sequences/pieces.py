"""A source cut into pieces of work."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

from dnaring._io.problems import Problem, SequenceError
from dnaring._io.reading import Reader, Record
from dnaring._io.sources import Advance, File, Source
from dnaring._sequences.analysis import Analysis

_LARGE_FILE = 1 << 24
_EFFORT = 1 << 24  # Of a piece: enough to pay for its journey.
_PER_PROCESS = ("/dev/fd/", "/dev/stdin", "/proc/")  # To a worker these name something else.


@dataclass
class Whole:
    """A source that one process reads from end to end."""

    source: Source
    letters = 0

    @property
    def travels(self) -> bool:
        path = self.source.origin if isinstance(self.source, File) else None
        return isinstance(path, str) and not path.startswith(_PER_PROCESS)

    def events(self, reader: Reader, advance: Advance) -> Iterable[Record | Problem]:
        return reader.read(self.source, advance)


@dataclass
class Bundle:
    """Records that are already read. One too long to hold is still being read, and stays."""

    held: list[Record | Problem] = field(default_factory=list)
    letters: int = 0
    effort: int = 0
    size: int = 0
    """The bytes of input that they stand for."""
    travels: bool = True

    def events(self, reader: Reader, advance: Advance) -> Iterable[Record | Problem]:
        advance(self.size)
        return self.held


Piece = Whole | Bundle


def pieces_of(source: Source, analysis: Analysis[Any], *, among_many: bool) -> Iterator[Piece]:
    whole = Whole(source)
    if analysis.longest_sent is None or (among_many and whole.travels and _is_small(source)):
        return iter([whole])
    return _bundles(source, analysis, analysis.longest_sent)


def _is_small(source: Any) -> bool:
    return not os.path.isfile(source.origin) or os.path.getsize(source.origin) < _LARGE_FILE


def _bundles(source: Source, analysis: Analysis[Any], longest: int) -> Iterator[Bundle]:
    bundle = Bundle()

    def advance(size: int) -> None:
        bundle.size += size

    for event in analysis.reader.read(source, advance):
        if isinstance(event, Record):
            try:
                is_whole = _hold(event, longest)
            except SequenceError as error:
                event = error
            else:
                if not is_whole:
                    yield bundle
                    bundle = Bundle()
                    yield Bundle([event], travels=False)
                    continue
                bundle.letters += event.length
        bundle.held.append(event)
        bundle.effort += analysis.effort(event.length if isinstance(event, Record) else 0)
        if bundle.effort >= _EFFORT:
            yield bundle
            bundle = Bundle()
    yield bundle


def _hold(record: Record, longest: int) -> bool:
    """Read a record's letters into memory, but no more than ``longest``. Says if that was all."""
    held, letters = [], 0
    for part in record.letters:
        held.append(part)
        if (letters := letters + len(part.text)) > longest:
            record.letters = chain(held, record.letters)
            return False
    record.letters = iter(held)
    return True
