"""GFA 1: the segments of a graph. A link may stand anywhere, so they wait for the file's end."""

import pickle
import re
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from dnaring._io.cursor import Lines, Marker, Span
from dnaring._io.formats import fasta
from dnaring._io.notes import Note
from dnaring._io.overlap import Ends, Repeat, Sought
from dnaring._io.problems import FatalFault, Fault, NoSequences
from dnaring._io.record import NO_SEQUENCE, Found, RawRecord, Remark
from dnaring._io.spool import Spool
from dnaring._io.text import decoded
from dnaring._io.topology import Claim, claim_in

START = Marker(
    rb" *(H\t\w\w:\w:|S\t\S++\t(\d+\t)?(\*|[A-Za-z]{4})|S\t\S++\t[A-Za-z]++\s*\n *[SL]\t"
    rb"|L\t\S++\t[+-]\t\S++\t[+-]\s|P\t\S++\t\S+[+-]\t)",
    hints=b"\t",
)
_SEGMENT = Marker(rb" *S\t([^\t\n]*)\t")
_LINK = re.compile(rb" *L\t([^\t]+)\t([+-])\t([^\t]+)\t([+-])(?:\t(\S*)|\s*$)")
_OTHER = re.compile(rb" *(?![SL]\t)[A-Za-z](\t|\s*$)")
_CIGAR = re.compile(rb"(?:\d{1,18}[MIDNSHPX=])+|\d{1,18}")
_LENGTH = re.compile(r"\tLN:i:(\d{1,18})(?!\S)")
_LONGEST_TAGS = 1 << 16


class _Segment(NamedTuple):
    name: str
    tags: str
    line: int
    start: int
    stop: int


def read(lines: Lines) -> Iterator[Found]:
    loops: dict[str, int | None] = {}  # Each circle's overlap, if it is stated.
    faults: list[Fault] = []
    paths: list[Remark] = []
    with Spool() as letters, Spool() as segments:
        while lines.more():
            where = lines.number
            if opening := lines.at(_SEGMENT):
                segments.write(pickle.dumps(tuple(_segment(lines, opening, letters))))
            elif link := _LINK.match(line := lines.line()):
                if link.group(1, 2) == link.group(3, 4) and not loops.get(decoded(link[1])):
                    loops[decoded(link[1])] = _overlap(link[5] or b"*", link[2])
            elif line.lstrip().startswith(b"P\t") and b"\tTP:Z:circular" in line:
                _, name, steps, *_ = decoded(line).split("\t")
                if "," in steps:
                    paths.append(Remark(Note.PATH, name))
                else:
                    loops.setdefault(steps[:-1], None)
            elif not (faults or _OTHER.match(line) or fasta.ASIDE.match(line)):
                faults.append(Fault("this line is not GFA, or is cut short; mend it", where))
        if not (segments.size or faults):
            raise NoSequences("the file holds no sequences: the graph has no segments")
        yield from chain(faults, _records(segments, letters, loops), paths)


def _segment(lines: Lines, opening: re.Match[bytes], letters: Spool) -> _Segment:
    line, start, tags = lines.number, letters.size, b""
    parts = lines.line_parts()
    first = next(parts)[len(opening[0]) :]
    if re.match(rb"\d+\t", first):
        raise FatalFault("this is GFA 2; convert it to GFA 1 or FASTA", line)
    for part in chain([first], parts):
        if tags:
            tags += part[: max(0, _LONGEST_TAGS - len(tags))]
        else:
            sequence, tab, rest = part.rstrip(b"\n").partition(b"\t")
            letters.write(sequence)
            tags = tab + rest
    return _Segment(decoded(opening[1]), decoded(tags), line, start, letters.size)


def _overlap(cigar: bytes, strand: bytes) -> int | None:
    """How much of the segment's end an alignment covers. On the - strand that end is the query."""
    if not _CIGAR.fullmatch(cigar):
        return None
    covering = b"M=XDN" if strand == b"+" else b"M=XI"
    return sum(int(size) for size, kind in re.findall(rb"(\d+)(\D?)", cigar) if kind in covering)


def _records(segments: Spool, letters: Spool, loops: dict[str, int | None]) -> Iterator[Found]:
    seen = set()
    segments.file.seek(0)
    while segments.file.tell() < segments.size:
        segment = _Segment(*pickle.load(segments.file))
        if segment.name in seen:
            cause = f"two segments are named {segment.name!r}, so either may be the circle"
            yield Fault(f"{cause}; give each graph its own file", segment.line)
            continue
        claim = claim_in(segment.name + segment.tags)
        if segment.name in loops and not claim.firm:
            seen.add(segment.name)
            claim = Claim("circular", _ends(loops[segment.name], claim))
        elif not claim.topology:
            claim = Claim("linear")
        length = _LENGTH.search(segment.tags)
        spans = _letters(letters, segment)
        yield RawRecord(segment.name, claim, spans, segment.line, length and int(length[1]))


def _ends(overlap: int | None, named: Claim) -> Ends | None:
    if overlap is None:
        return Sought(cut=False)
    # An assembler that names a segment's topology has cut it too: hifiasm's link is of two reads.
    otherwise = Note.MISFIT if named.topology else Note.CUT_UNLIKE
    return Repeat(overlap, (otherwise,)) if overlap else None


def _letters(letters: Spool, segment: _Segment) -> Iterator[Span]:
    for block in letters.blocks(segment.start, segment.stop):
        if segment.stop - segment.start < 4 and block.strip() == b"*":
            raise Fault(f"{NO_SEQUENCE}, only *; give the graph that has them", segment.line)
        yield Span(block, block, segment.line)
