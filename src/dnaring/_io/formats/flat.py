"""GenBank and EMBL flat files, which differ only in their keywords."""

import re
from collections.abc import Iterator
from functools import lru_cache

from dnaring._io.cursor import Lines, Marker, Span
from dnaring._io.notes import Note
from dnaring._io.problems import Fault
from dnaring._io.record import NO_SEQUENCE, PROTEIN, RawRecord
from dnaring._io.text import decoded
from dnaring._io.topology import Claim

GENBANK = Marker(rb"[ \t]*LOCUS\s")
EMBL = Marker(rb"[ \t]*ID(   | +\S+;)")
_CLOSE = rb"//[ \t]*(\n|\Z)"
TERMINATOR = Marker(rb"[ \t]*" + _CLOSE, hints=b"/")
_SECOND_LINE = re.compile(rb"\s*?([ \t]*)(DEFINITION|ACCESSION|FEATURES|ORIGIN|XX|AC|SQ)\s")
_SHAPE = re.compile(r"(?:\b|(?<=[dr]na))(circular|linear)\b")
_NUMBERED_LINE = re.compile(rb"(?m)^[ \t]*\d+ \w")
_LENGTH = re.compile(r"(?<![\w,.-])(\d[\d,]{0,18})\s*(bp|aa)\b", re.IGNORECASE)


class _Layout:
    """The lines that matter, in an entry with this margin. Deeper lines are free text."""

    def __init__(self, margin: int, keyword: str) -> None:
        exact, near = rb"[ \t]{0,%d}" % margin, rb"[ \t]{0,%d}" % (margin + 4)
        # Annotations are free text, so among them only a format's own keywords count.
        own = rb"ORIGIN\b|LOCUS\s" if keyword == "LOCUS" else rb"SQ\b|ID   "
        entry_end = rb"%b(LOCUS\s|ID   |%b)|%b>" % (near, _CLOSE, exact)
        self.continuation = Marker(rb"[ \t]{%d,}\S" % (margin + 5))
        self.annotations_end = Marker(rb"%b(%b|%b)" % (near, own, _CLOSE))
        self.sequence_end = Marker(rb"%b(CONTIG\s|BASE COUNT)|%b" % (exact, entry_end))
        self.entry_end = Marker(entry_end)


_layout = lru_cache(_Layout)


def read(lines: Lines) -> Iterator[RawRecord]:
    """Editors ignore the columns of the first line, so only its words count."""
    line, first = lines.number, lines.line()
    keyword, *words = decoded(first).split() or [""]
    second = _SECOND_LINE.match(lines.peek(256))  # Pasting often spoils the first line's margin.
    layout = _layout(len(second[1]) if second else len(first) - len(first.lstrip()), keyword)
    if lines.at(layout.continuation):  # Mail and editors wrap the long first line.
        words += decoded(lines.line()).split()
    text = " ".join(words)
    lengths = list(_LENGTH.finditer(text))
    length = lengths[-1] if lengths else None  # The last, as a name may look like one.
    name = re.split("[ ;]", text[: length.start()] if length else text)[0]
    shapes = _SHAPE.findall(text[len(name) :].lower())  # The last, as a name may hold spaces.
    claim = Claim(shapes[-1]) if shapes else Claim(note=Note.BLANK)
    protein = bool(length and length[2].lower() == "aa")
    spans = _letters(lines, line, layout, protein=protein)
    declared = int(length[1].replace(",", "")) if length else None
    yield RawRecord(name, claim, spans, line, declared)


def _letters(lines: Lines, line: int, layout: _Layout, *, protein: bool) -> Iterator[Span]:
    lines.skip_to(layout.annotations_end)
    has_letters = lines.more() and not lines.at(layout.entry_end)
    if has_letters and not protein:
        lines.line()
        yield from lines.until(layout.sequence_end)
    # Letters after a CONTIG or BASE COUNT line would be lost, so there must be none.
    late = sum(bool(_NUMBERED_LINE.search(span.text)) for span in lines.until(layout.entry_end))
    if not lines.at(TERMINATOR):
        raise Fault("the record is truncated: it has no closing // line", line)
    lines.line()
    if protein:
        raise Fault(PROTEIN, line)
    if not has_letters:
        raise Fault(f"{NO_SEQUENCE} (no ORIGIN or SQ); fetch it with its sequence", line)
    if late:
        raise Fault("the sequence is interrupted by a CONTIG or BASE COUNT line", line)
