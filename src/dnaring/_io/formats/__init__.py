"""A file a format, and the tables that list them."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from dnaring._io.cursor import Cursor, Lines, Marker
from dnaring._io.formats import fasta, fastq, flat, gfa, gff, snapgene
from dnaring._io.record import Found, RawRecord


class TextFormat(NamedTuple):
    start: Marker
    """The first line of a record."""
    opening: Marker
    """The same for a file's first record, which must also be told from a title."""
    read: Callable[[Lines], Iterator[Found]]
    """Reads one record or more."""


TEXT_FORMATS = {
    "FASTA": TextFormat(fasta.START, fasta.START, fasta.read),
    "FASTQ": TextFormat(fastq.START, fastq.OPENING, fastq.read),
    "GenBank": TextFormat(flat.GENBANK, flat.GENBANK, flat.read),
    "EMBL": TextFormat(flat.EMBL, flat.EMBL, flat.read),
    "GFA": TextFormat(gfa.START, gfa.START, gfa.read),
    "GFF3": TextFormat(gff.START, gff.START, gff.read),
}

BINARY_FORMATS: dict[bytes, Callable[[Cursor, str], RawRecord]] = {snapgene.MAGIC: snapgene.read}
"""By their first bytes."""
