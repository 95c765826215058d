"""GenBank and EMBL flat files, which differ only in their keywords."""

import re
from collections.abc import Iterator

from dnaring._io.cursor import Lines, Marker, Span
from dnaring._io.problems import Fault
from dnaring._io.record import NO_SEQUENCE, PROTEIN, RawRecord
from dnaring._io.text import decoded

_TERMINATOR = rb"[ \t]{0,4}//[ \t]*(\n|\Z)"
GENBANK = Marker(rb"[ \t]*LOCUS\s")
EMBL = Marker(rb"[ \t]*ID(   | +\S+;)")
TERMINATOR = Marker(_TERMINATOR, hint=b"/")
# Annotations are free text, so among them only a format's own keywords count.
_GENBANK_ANNOTATIONS_END = Marker(rb"[ \t]{0,4}(ORIGIN\b|LOCUS\s)|" + _TERMINATOR)
_EMBL_ANNOTATIONS_END = Marker(rb"[ \t]{0,4}(SQ\b|ID   )|" + _TERMINATOR)
_ENTRY_END = rb"[ \t]{0,4}(LOCUS\s|ID   )|>|" + _TERMINATOR
_SEQUENCE_END = Marker(rb"CONTIG\s|BASE COUNT|" + _ENTRY_END)
_ENTRY_OVER = Marker(_ENTRY_END)
_CONTINUATION = Marker(rb"[ \t]{5,}\S")
_SHAPE = re.compile(r"(?:\b|(?<=[dr]na))(circular|linear)\b")
_NUMBERED_LINE = re.compile(rb"(?m)^ *\d+ \w")
_LENGTH = re.compile(r"(?<![\w,.-])(\d[\d,]{0,18})\s*(bp|aa)\b", re.IGNORECASE)


def read(lines: Lines) -> RawRecord:
    """Editors ignore the columns of the first line, so only its words count."""
    line = lines.number
    keyword, *words = decoded(lines.line()).split()
    if lines.at(_CONTINUATION):  # Mail and editors wrap the long first line.
        words += decoded(lines.line()).split()
    text = " ".join(words)
    lengths = list(_LENGTH.finditer(text))
    length = lengths[-1] if lengths else None  # The last, as a name may look like one.
    name = re.split("[ ;]", text[: length.start()] if length else text)[0]
    shapes = _SHAPE.findall(text[len(name) :].lower())  # The last, as a name may hold spaces.
    annotations_end = _GENBANK_ANNOTATIONS_END if keyword == "LOCUS" else _EMBL_ANNOTATIONS_END
    protein = bool(length and length[2].lower() == "aa")
    spans = _letters(lines, line, annotations_end, protein=protein)
    declared = int(length[1].replace(",", "")) if length else None
    return RawRecord(name, shapes[-1] if shapes else None, spans, line, declared)


def _letters(lines: Lines, line: int, annotations_end: Marker, *, protein: bool) -> Iterator[Span]:
    lines.skip_to(annotations_end)
    has_letters = lines.more() and not lines.at(_ENTRY_OVER)
    if has_letters and not protein:
        lines.line()
        yield from lines.until(_SEQUENCE_END)
    # Letters after a CONTIG or BASE COUNT line would be lost, so there must be none.
    late = sum(bool(_NUMBERED_LINE.search(span.text)) for span in lines.until(_ENTRY_OVER))
    if not lines.at(TERMINATOR):
        raise Fault("the record is truncated: it has no closing // line", line)
    lines.line()
    if protein:
        raise Fault(PROTEIN, line)
    if not has_letters:
        raise Fault(f"{NO_SEQUENCE} (no ORIGIN or SQ); fetch it with its sequence", line)
    if late:
        raise Fault("the sequence is interrupted by a CONTIG or BASE COUNT line", line)
