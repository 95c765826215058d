"""What a format hands on: records whose letters are not yet checked, and what lay between them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from dnaring._io.cursor import Span
from dnaring._io.notes import Note
from dnaring._io.problems import Fault
from dnaring._io.topology import Claim

PROTEIN = "the record is protein; give DNA or RNA"
NO_SEQUENCE = "the record has no sequence"


@dataclass(slots=True)
class RawRecord:
    """``spans`` must be used up before the next record is read. It raises the record's faults."""

    id: str
    claim: Claim
    spans: Iterator[Span]
    line: int | None = None
    declared_length: int | None = None


class RawRun(NamedTuple):
    """Records in a row whose letters, laid end to end here, are all A, C, G and T."""

    ids: list[str]
    claims: list[Claim]
    lengths: list[int]
    letters: bytes


class Ignored(NamedTuple):
    """Text that was passed over, though it is not plainly a comment."""

    line: int


class Remark(NamedTuple):
    """One more case for a note at the end of the file."""

    note: Note
    name: str


class Strand(NamedTuple):
    """One of the two strands of a FASTG edge. The reverse one's name ends in a prime."""

    name: str


Found = RawRecord | RawRun | Fault | Ignored | Remark | Strand
