"""SnapGene's binary .dna files."""

import re
from collections.abc import Iterator

from dnaring._io.cursor import Cursor, Span
from dnaring._io.problems import FatalFault
from dnaring._io.record import RawRecord
from dnaring._io.topology import Claim

MAGIC = b"\x09\0\0\0\x0eSnapGene"
_DNA_PACKET = 0


def read(source: Cursor, name: str) -> RawRecord:
    """A series of packets: a type, a 32-bit length, and that many bytes."""
    while source.more():
        kind, size = _packet_header(source)
        if kind == _DNA_PACKET and size:
            topology = "circular" if b"".join(_payload(source, 1))[0] & 1 else "linear"
            return RawRecord(name, Claim(topology), _letters(source, size - 1))
        _skip(source, size)
    raise FatalFault("the SnapGene file holds no DNA; it may be protein, or RNA to export as FASTA")


def _letters(source: Cursor, size: int) -> Iterator[Span]:
    for block in _payload(source, size):
        letters, *rest = re.split(rb"[\s\d]", block, maxsplit=1)
        yield Span(letters, letters)
        if rest:  # Layout belongs to text formats.
            raise FatalFault("the SnapGene file is damaged; save or copy it again")
    while source.more():  # A file cut anywhere is refused.
        _skip(source, _packet_header(source)[1])


def _packet_header(source: Cursor) -> tuple[int, int]:
    header = b"".join(_payload(source, 5))
    return header[0], int.from_bytes(header[1:])


def _payload(source: Cursor, size: int) -> Iterator[bytes]:
    while size:
        if not (block := source.read(size)):
            raise FatalFault("the SnapGene file is truncated; save or copy it again")
        size -= len(block)
        yield block


def _skip(source: Cursor, size: int) -> None:
    for _ in _payload(source, size):
        pass
