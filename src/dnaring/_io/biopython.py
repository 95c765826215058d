"""Biopython's records and sequences, told by their attributes so that it is never imported."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple, Protocol

from dnaring._io import archives, flye
from dnaring._io.cursor import Span
from dnaring._io.documents import Document
from dnaring._io.formats import fastg
from dnaring._io.problems import Fault
from dnaring._io.record import NO_SEQUENCE, PROTEIN, Found, RawRecord
from dnaring._io.topology import Claim, claim_in


class BioRecord(Protocol):
    @property
    def seq(self) -> Any: ...


class BioSeq(Protocol):
    @property
    def defined(self) -> bool: ...


class BioRecords(NamedTuple):
    """A run of Biopython records. They are tested together, which is far quicker than singly."""

    name: str
    items: Iterable[Any]

    def documents(self, advance: object = None) -> Iterator[Document]:
        found = (event for item in self.items for event in _found(item))
        yield Document(self.name, found, flye.SideTable())


def is_biopython(item: object) -> bool:
    return _is_record(item) or (hasattr(item, "defined") and hasattr(item, "reverse_complement"))


def _is_record(item: object) -> bool:
    return hasattr(item, "seq") and hasattr(item, "annotations")


def _found(item: Any) -> list[Found]:
    if not _is_record(item):
        return [RawRecord("", Claim(), _letters(item))]
    name = item.name if item.id in (None, "", ".", "<unknown id>") else item.id
    spans = _letters(item.seq, str(item.annotations.get("molecule_type")))
    if (topology := str(item.annotations.get("topology")).lower()) in ("circular", "linear"):
        return [RawRecord(name, Claim(topology), spans)]
    # A parsed FASTA record's description is its whole header.
    header = f"{name} {str(item.description).removeprefix(str(name))}".strip()
    return fastg.edge(header, spans, None) or [RawRecord(name, claim_in(header), spans)]


def _letters(seq: Any, molecule: str = "") -> Iterator[Span]:
    if "protein" in molecule:
        raise Fault(PROTEIN)
    if seq is None or not seq.defined:
        raise Fault(NO_SEQUENCE)
    for start in range(0, len(seq), archives.BLOCK_SIZE):
        block = bytes(seq[start : start + archives.BLOCK_SIZE])
        yield Span(block, block)
