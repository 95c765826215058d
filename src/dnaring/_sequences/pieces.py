"""Sources cut into pieces of work."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, pairwise
from typing import Any

from dnaring._io.parts import Ledger, Part, parts, record_length
from dnaring._io.problems import SequenceError
from dnaring._io.reading import Read, Reader, Record, Run, singly
from dnaring._io.sources import Advance, File, Source
from dnaring._sequences.analysis import Analysis

_EFFORT = 1 << 24  # Of a piece: enough to pay for its journey.
_PER_PROCESS = ("/dev/fd/", "/dev/stdin", "/proc/")  # To a worker these name something else.


@dataclass
class Whole:
    """A source that one process reads from end to end."""

    source: Source

    @property
    def travels(self) -> bool:
        return bool(self._path) and not self._path.startswith(_PER_PROCESS)

    @cached_property
    def letters(self) -> int:
        """A guess, as the file may be compressed."""
        return 4 * os.path.getsize(self._path) if os.path.isfile(self._path) else 0

    @property
    def _path(self) -> str:
        origin = self.source.origin if isinstance(self.source, File) else None
        return origin if isinstance(origin, str) else ""

    def events(self, reader: Reader, advance: Advance) -> Iterable[Read]:
        return reader.read(self.source, advance)


@dataclass
class Slice:
    """A part of a file. A worker reads it with a fresh ledger, as if the file began there."""

    part: Part
    ledger: Ledger
    is_last: bool
    travels = True

    @property
    def letters(self) -> int:
        return self.part.stop - self.part.start

    def events(self, reader: Reader, advance: Advance) -> Iterable[Read]:
        return reader.read_part(self.part, self.ledger, advance)


@dataclass
class Bundle:
    """Records that are already read. One too long to hold is still being read, and stays."""

    held: list[Read] = field(default_factory=list)
    letters: int = 0
    effort: int = 0
    size: int = 0
    """The bytes of input that they stand for."""
    travels: bool = True

    def events(self, reader: Reader, advance: Advance) -> Iterable[Read]:
        advance(self.size)
        return self.held


Piece = Whole | Slice | Bundle


def pieces_of(sources: Iterator[Source], analysis: Analysis[Any]) -> Iterator[Piece]:
    first: list[Source] = []
    for source in sources:
        first.append(source)
        # Only paths can be listed ahead: the caller may close a file once asked for the next.
        if len(first) == analysis.many_files or not Whole(source).travels:
            break
    for source in chain(first, sources):
        whole, longest = Whole(source), analysis.longest_sent
        if longest is None:
            yield whole
        elif isinstance(source, File) and whole.travels and (length := record_length(source)):
            yield from _slices(source, length * max(_EFFORT // analysis.effort(length), 1))
        elif whole.travels and len(first) == analysis.many_files:
            yield whole
        else:
            yield from _bundles(source, analysis, longest)


def _slices(file: File, size: int) -> Iterator[Slice]:
    """They share the ledger of the whole file."""
    ledger = Ledger()
    for part, following in pairwise(chain(parts(file, size), [None])):
        assert part
        yield Slice(part, ledger, is_last=following is None)


def _bundles(source: Source, analysis: Analysis[Any], longest: int) -> Iterator[Bundle]:
    bundle = Bundle()

    def advance(size: int) -> None:
        bundle.size += size

    def effort(event: Read) -> int:
        if isinstance(event, Run):
            return sum(map(analysis.effort, event.lengths))
        return analysis.effort(event.length if isinstance(event, Record) else 0)

    for read in analysis.reader.read(source, advance):
        for event in singly([read]) if effort(read) > _EFFORT else [read]:
            if isinstance(event, Record):
                try:
                    is_whole = _hold(event, longest)
                except SequenceError as error:
                    event = error
                else:
                    if not is_whole:
                        yield replace(bundle, travels=bool(bundle.held))
                        bundle = Bundle()
                        yield Bundle([event], travels=False)
                        continue
            bundle.held.append(event)
            bundle.letters += event.length if isinstance(event, Record | Run) else 0
            bundle.effort += effort(event)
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
