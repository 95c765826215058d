"""A plain FASTA file as runs of whole records, which separate processes can read."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO, NamedTuple

from dnaring._io.documents import SEQUENCE_NAME, Document
from dnaring._io.flye import SideTable
from dnaring._io.formats import fasta
from dnaring._io.notes import Notes
from dnaring._io.record import Found
from dnaring._io.sources import Advance, File, blocks_of
from dnaring._io.text import plain_lines

_SAMPLE = 1 << 18


@dataclass
class Ledger:
    """What a file's later records need to know of the earlier ones."""

    lines: int = 0
    records: int = 0
    notes: Notes = field(default_factory=Notes)
    has_unnamed: bool = False
    """Whether a record has been named for its number."""

    def merge(self, later: "Ledger") -> None:
        self.lines += later.lines
        self.records += later.records
        self.notes.merge(later.notes)


class Part(NamedTuple):
    file: File
    start: int
    stop: int

    def document(self, ledger: Ledger, advance: Advance | None) -> Document:
        def found() -> Iterator[Found]:
            lines = plain_lines(blocks_of(self.file.origin, advance, range(self.start, self.stop)))
            lines.number += ledger.lines
            yield from fasta.read(lines)
            ledger.lines = lines.number - 1

        return Document(self.file.name, found(), SideTable(self.file.beside))


def record_length(file: File) -> int | None:
    """About how long a file's records are; None unless it is plain FASTA on a disk."""
    if not (isinstance(file.origin, str) and os.path.isfile(file.origin)):
        return None
    try:
        with open(file.origin, "rb") as stream:
            head = stream.read(_SAMPLE)
    except OSError:  # Reading it whole reports this.
        return None
    is_plain = head.startswith(b">") and b"\0" not in head[:1024]
    if is_plain and (file.is_named or SEQUENCE_NAME.search(file.name)):
        return len(head) // head.count(b">")
    return None


def parts(file: File, size: int) -> Iterator[Part]:
    """Parts of at least ``size`` bytes, but for the last."""
    assert isinstance(file.origin, str)
    with open(file.origin, "rb") as stream:
        start, end = 0, stream.seek(0, os.SEEK_END)
        while start < end:
            stop = _next_header(stream, start + size) or end
            yield Part(file, start, stop)
            start = stop


def _next_header(stream: IO[bytes], position: int) -> int | None:
    stream.seek(position - 1)
    while len(block := stream.read(_SAMPLE)) > 1:
        if b">" in block and (found := block.find(b"\n>")) >= 0:
            return position + found
        position = stream.seek(-1, os.SEEK_CUR) + 1
    return None
