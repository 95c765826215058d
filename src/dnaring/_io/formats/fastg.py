"""FASTG: FASTA whose headers are ``EDGE:NEXT,NEXT;``, with every edge on both strands."""

import re
from collections import deque
from collections.abc import Iterator

from dnaring._io.assemblers import SPADES_CIRCLE
from dnaring._io.cursor import Span
from dnaring._io.record import Found, RawRecord, Strand
from dnaring._io.topology import Claim

_HEADER = re.compile(r"((?:EDGE|NODE)_[\w+-]+?_length_[\w.+-]++'?)(?::([^\s;]*))?;")


def edge(header: str, spans: Iterator[Span], line: int | None) -> list[Found]:
    """What an edge gives; nothing if the header is not FASTG's. A reverse strand is used up."""
    if not (found := _HEADER.fullmatch(header)):
        return []
    name, following = found[1], (found[2] or "").split(",")
    if name.endswith("'"):
        deque(spans, maxlen=0)
        return [Strand(name)]
    claim = Claim("circular", SPADES_CIRCLE) if name in following else Claim("linear")
    return [Strand(name), RawRecord(name, claim, spans, line)]
