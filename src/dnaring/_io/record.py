"""What a format hands on: records whose letters are not yet checked, and what lay between them."""

from collections.abc import Iterator
from typing import NamedTuple

from dnaring._io.cursor import Span
from dnaring._io.problems import Fault

PROTEIN = "the record is protein; give DNA or RNA"
NO_SEQUENCE = "the record has no sequence"


class RawRecord(NamedTuple):
    """``spans`` must be used up before the next record is read. It raises the record's faults."""

    id: str
    topology: str | None
    spans: Iterator[Span]
    line: int | None = None
    declared_length: int | None = None


class Ignored(NamedTuple):
    """Text that was passed over, though it is not plainly a comment."""

    line: int


Found = RawRecord | Fault | Ignored
