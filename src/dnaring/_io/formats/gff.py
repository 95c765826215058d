"""GFF3: annotations, which may state topology, and then FASTA."""

import re
from collections.abc import Iterator

from dnaring._io.cursor import Lines, Marker
from dnaring._io.formats import fasta
from dnaring._io.problems import NoSequences
from dnaring._io.record import Found
from dnaring._io.text import decoded
from dnaring._io.topology import MEANINGS, Claim, claim_in, stated

START = Marker(rb"[^\t\n>@#]([^\t\n]*+\t){3}\d+\t\d+\t[^\t\n]++\t[+.?-]\t[.012]\s", hints=b"\t")
_ANNOTATIONS_END = Marker(rb"[ \t]*(>|##FASTA)")
_FROM_BASE_ONE = re.compile(rb"(?m)^ *([^\t\n#]++)\t([^\t\n]*+)\t([^\t\n]++)\t1\t(.*)")
_IS_CIRCULAR = re.compile(rb"(?i)[\t;] *Is_circular=(\w+)")
_LANDMARKS = (b"region", b"chromosome", b"contig", b"plasmid")


def read(lines: Lines) -> Iterator[Found]:
    said, implied = _topologies(lines)
    while lines.at(fasta.ASIDE):
        lines.line()
    if not lines.more():
        raise NoSequences("the file holds no sequences, only annotations; give its FASTA instead")

    def judge(header: str) -> Claim:
        claim, name = claim_in(header), fasta.first_word(header)
        if name in said and not claim.firm:
            return stated(said[name], claim.ends)
        return stated("linear") if name in implied and not claim.topology else claim

    yield from fasta.read_singly(lines, judge)


def _topologies(lines: Lines) -> tuple[dict[str, str], set[str]]:
    """What is said of each sequence, and those whose silence means linear."""
    from urllib.parse import unquote

    said, landmarks, by_bakta = {}, set(), False
    for span in lines.until(_ANNOTATIONS_END):
        for seqid, source, kind, rest in _FROM_BASE_ONE.findall(span.text):
            names = {decoded(seqid), unquote(decoded(seqid))}
            if (tag := _IS_CIRCULAR.search(rest)) and (
                value := tag[1].decode().lower()
            ) in MEANINGS:
                said.update(dict.fromkeys(names, MEANINGS[value]))
            elif kind in _LANDMARKS:
                landmarks |= names
                by_bakta |= source == b"Bakta"
    return said, landmarks if by_bakta or "circular" in said.values() else set()
