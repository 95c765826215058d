"""A file a format, and the tables that list them."""

from collections.abc import Callable
from typing import NamedTuple

from dnaring._io.cursor import Cursor, Lines, Marker
from dnaring._io.formats import fasta, fastq, flat, snapgene
from dnaring._io.record import RawRecord


class TextFormat(NamedTuple):
    start: Marker
    """The first line of a record."""
    opening: Marker
    """The same for a file's first record, which must also be told from a title."""
    read: Callable[[Lines], RawRecord]


TEXT_FORMATS = {
    "FASTA": TextFormat(fasta.START, fasta.START, fasta.read),
    "FASTQ": TextFormat(fastq.START, fastq.OPENING, fastq.read),
    "GenBank": TextFormat(flat.GENBANK, flat.GENBANK, flat.read),
    "EMBL": TextFormat(flat.EMBL, flat.EMBL, flat.read),
}

BINARY_FORMATS: dict[bytes, Callable[[Cursor, str], RawRecord]] = {snapgene.MAGIC: snapgene.read}
"""By their first bytes."""
