"""What a caller may pass as input, as named streams of records."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from itertools import groupby, pairwise, repeat
from typing import IO, Any, NamedTuple, TypeAlias

from dnaring._io import archives, flye
from dnaring._io.biopython import BioRecord, BioRecords, BioSeq, is_biopython
from dnaring._io.containers import Member
from dnaring._io.documents import Document, documents
from dnaring._io.folders import files_in
from dnaring._io.problems import FatalFault, Notice, Problem

Advance = Callable[[int], object]
"""Told the number of bytes after each read."""

_Input: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str] | BioRecord | BioSeq
Inputs: TypeAlias = _Input | Iterable[_Input]


class File(NamedTuple):
    name: str
    origin: str | IO[bytes] | IO[str]
    """An absolute path, which means the same to a worker, or an open file."""
    is_named: bool = True
    """False if it was only found in a folder, and so may be any kind of file."""

    def documents(self, advance: Advance | None = None) -> Iterator[Document | Problem]:
        path = self.origin if isinstance(self.origin, str) else None
        file = Member(self.name, blocks_of(self.origin, advance), flye.SideTable(self.beside))
        reusable = path if path and os.path.isfile(path) else None
        return documents(file, is_named=self.is_named, path=reusable)

    def beside(self) -> Iterator[bytes]:
        path = self.origin if isinstance(self.origin, str) else self.name
        table = flye.path_beside(path)
        if not (self.is_named or os.path.isfile(table)):  # Flye's drafts lie a folder below.
            table = flye.path_beside(os.path.dirname(path))
        return blocks_of(table) if os.path.isfile(path) and os.path.isfile(table) else iter(())


Source = File | BioRecords


class _Listed(str):
    """A path that was found in a folder."""


def sources_in(inputs: Inputs) -> Iterator[Source]:
    single = isinstance(inputs, str | bytes | os.PathLike) or hasattr(inputs, "read")
    if single or is_biopython(inputs) or not isinstance(inputs, Iterable):
        return _sources([inputs])
    return _sources(inputs)


def expanded(path: str) -> list[str]:
    """The path, or a folder's files, in a form that `sources_in` does not expand again."""
    if isinstance(path, _Listed) or path == "-" or not os.path.isdir(path):
        return [path]
    paths: list[str] = [*map(_Listed, files_in(path))]
    # The files may go to separate workers, so only here can it be known that all are passed over.
    found = (document for listed in paths for document in _at(listed).documents())
    return [*paths, _Listed(path)] if all(isinstance(d, Notice) for d in found) else paths


def _sources(items: Iterable[Any]) -> Iterator[Source]:
    for are_records, run in groupby(items, is_biopython):
        if are_records:
            yield BioRecords("<records>", run)
        else:
            for item in run:
                yield from _files(item)


def _files(item: Any) -> Iterable[File]:
    if isinstance(item, str) and item == "-":
        return [File(item, sys.stdin.buffer)]
    if isinstance(item, str | os.PathLike):
        return map(_at, expanded(os.fsdecode(item)))
    if hasattr(item, "read"):
        label = getattr(item, "name", None)
        return [File(label if label and isinstance(label, str) else "<stream>", item)]
    kind = type(item).__name__
    raise TypeError(f"sources must be paths, open files or Biopython records, not {kind}")


def _at(path: str) -> File:
    return File(str(path), os.path.join(os.getcwd(), path), not isinstance(path, _Listed))


def blocks_of(
    file: str | IO[bytes] | IO[str], advance: Advance | None = None, span: range | None = None
) -> Iterator[bytes]:
    """A ``span`` of bytes is read in the blocks that the whole file would be."""
    try:
        with ExitStack() as stack:
            if isinstance(file, str):
                file = stack.enter_context(open(file, "rb"))
            for size in _sizes(file, span) if span else repeat(archives.BLOCK_SIZE):
                if not (block := file.read(size)):
                    break
                if advance:
                    advance(len(block))
                yield block.encode(errors="backslashreplace") if isinstance(block, str) else block
    except IsADirectoryError:
        raise FatalFault("the folder holds no sequence files") from None
    except Exception as error:  # A caller's file object may raise its codec's own errors.
        raise FatalFault(f"cannot be read: {getattr(error, 'strerror', '') or error}") from None


def _sizes(file: IO[Any], span: range) -> Iterator[int]:
    file.seek(span.start)
    size = archives.BLOCK_SIZE
    cuts = span.start, *range((span.start // size + 1) * size, span.stop, size), span.stop
    return (stop - start for start, stop in pairwise(cuts))
