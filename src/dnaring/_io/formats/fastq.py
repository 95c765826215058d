"""FASTQ: a header, letters, a + line, and as many qualities as letters."""

import re
from collections.abc import Iterator

from dnaring._io.cursor import Lines, Marker, Span
from dnaring._io.formats.fasta import first_word, header
from dnaring._io.notes import Note
from dnaring._io.problems import Fault
from dnaring._io.record import Found, RawRecord, Remark
from dnaring._io.text import decoded
from dnaring._io.topology import claim_in

START = Marker(rb"[ \t]*@")
OPENING = Marker(rb"[ \t]*@(\S|.*+\n++.*+\n++[ \t]*\+)")  # But not "@ the bench", a title.
_SEPARATOR = Marker(rb"[ \t]*[+@]")
_NEXT_READ = re.compile(rb"@.*\n([A-Za-z?.*~-]+\n\+|[A-Za-z?.*~-]{1000})")


def read(lines: Lines) -> Iterator[Found]:
    remarks: list[Remark] = []
    while lines.at(START):
        line, text = lines.number, header(lines)
        name = first_word(text)
        yield RawRecord(name, claim_in(text), _letters(lines, name, remarks), line)
        if remarks:
            yield remarks.pop()


def _letters(lines: Lines, name: str, remarks: list[Remark]) -> Iterator[Span]:
    bases = scores = 0
    first = lines.number
    for span in lines.until(_SEPARATOR):
        bases += _visible(span.joined)
        yield span
    where = lines.number
    if not lines.more() or lines.at(START):
        raise Fault("the record is truncated: it has no + line and no qualities", where)
    if (again := lines.line().strip()[1:]) and first_word(decoded(again)) != name:
        remarks.append(Remark(Note.OTHER_READ, name))
    while scores < bases and lines.more():
        # Wrapped qualities can look like anything, so only an unwrapped record may stop early.
        if where == first + 1 and lines.at(START) and _NEXT_READ.match(lines.peek(4096)):
            break
        scores += sum(map(_visible, lines.line_parts()))
    if scores != bases:
        cause = f"the record is truncated or damaged: {bases} letters but {scores} quality scores"
        raise Fault(cause, where)


def _visible(text: bytes) -> int:
    return len(text.translate(None, b" \t\n"))
