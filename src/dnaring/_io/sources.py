"""What a caller may pass as input, as named streams of records."""

import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from itertools import groupby
from typing import IO, Any, NamedTuple, Protocol, TypeAlias

from dnaring._io import archives
from dnaring._io.cursor import Span
from dnaring._io.detect import records
from dnaring._io.problems import FatalFault, Fault
from dnaring._io.record import NO_SEQUENCE, PROTEIN, Found, RawRecord
from dnaring._io.topology import topology_in_header

Advance = Callable[[int], object]
"""Told the number of bytes after each read."""


class BioRecord(Protocol):
    @property
    def seq(self) -> Any: ...


_Input: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str] | BioRecord
Inputs: TypeAlias = _Input | Iterable[_Input]


class File(NamedTuple):
    name: str
    origin: str | IO[bytes] | IO[str]
    """An absolute path, which means the same to a worker, or an open file."""

    def records(self, advance: Advance | None = None) -> Iterator[Found]:
        stem = re.sub(r"(\.\w+)?(\.(b?gz|bz2|xz|zst))?$", "", os.path.basename(self.name), count=1)
        unnamed = "sequence" if stem in ("", "-", "<stream>") else stem
        return records(archives.decompressed(self._blocks(advance)), unnamed)

    def _blocks(self, advance: Advance | None) -> Iterator[bytes]:
        try:
            with ExitStack() as stack:
                file = self.origin
                if isinstance(file, str):
                    file = stack.enter_context(open(file, "rb"))
                while block := file.read(archives.BLOCK_SIZE):
                    if advance:
                        advance(len(block))
                    yield block.encode(errors="replace") if isinstance(block, str) else block
        except IsADirectoryError:
            pattern = os.path.join(self.name, "*")
            raise FatalFault(f"it is a folder; name its files, as in {pattern}") from None
        except Exception as error:  # A caller's file object may raise its codec's own errors.
            raise FatalFault(f"cannot be read: {getattr(error, 'strerror', '') or error}") from None


class BioRecords(NamedTuple):
    """A run of Biopython records. They are tested together, which is far quicker than singly."""

    name: str
    items: Iterable[Any]

    def records(self, advance: Advance | None = None) -> Iterator[Found]:
        for item in self.items:
            name = item.name if item.id in (None, "", ".", "<unknown id>") else item.id
            topology = str(item.annotations.get("topology")).lower()
            stated = topology if topology in ("circular", "linear") else None
            tagged = topology_in_header(f"{name} {item.description}")
            yield RawRecord(name, stated or tagged, _bio_letters(item))


Source = File | BioRecords


def sources_in(inputs: Inputs) -> Iterator[Source]:
    single = isinstance(inputs, str | bytes | os.PathLike) or hasattr(inputs, "read")
    if single or _is_bio_record(inputs) or not isinstance(inputs, Iterable):
        return _sources([inputs])
    return _sources(inputs)


def _sources(items: Iterable[Any]) -> Iterator[Source]:
    for are_records, run in groupby(items, _is_bio_record):
        if are_records:
            yield BioRecords("<records>", run)
        else:
            yield from map(_file, run)


def _is_bio_record(item: object) -> bool:
    return hasattr(item, "seq") and hasattr(item, "annotations")


def _file(item: Any) -> File:
    if isinstance(item, str | os.PathLike):
        name = os.fsdecode(item)
        return File(name, sys.stdin.buffer if item == "-" else os.path.join(os.getcwd(), name))
    if hasattr(item, "read"):
        label = getattr(item, "name", None)
        return File(label if label and isinstance(label, str) else "<stream>", item)
    kind = type(item).__name__
    raise TypeError(f"sources must be paths, open files or Biopython records, not {kind}")


def _bio_letters(item: Any) -> Iterator[Span]:
    if "protein" in str(item.annotations.get("molecule_type")):
        raise Fault(PROTEIN)
    if item.seq is None or not item.seq.defined:
        raise Fault(NO_SEQUENCE)
    for start in range(0, len(item.seq), archives.BLOCK_SIZE):
        block = bytes(item.seq[start : start + archives.BLOCK_SIZE])
        yield Span(block, block)
