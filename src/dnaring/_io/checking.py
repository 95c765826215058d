"""From a record's text to its letters, refusing what would only pass for a sequence."""

import re
from collections.abc import Iterator

from dnaring._io.cursor import Marker, Span
from dnaring._io.problems import Fault
from dnaring._io.record import PROTEIN
from dnaring._letters import Alphabet, Letters, StrayLetter

TWO_STRANDS = "this is a listing of two strands; give only the top strand, from 5' to 3'"

# As typed, and as word processors change them, in UTF-8 and in Windows-1252.
_PRIME = rb"(?:['`]|\xe2\x80[\x98\x99\xb2]|\xc2?\xb4|\x92)"
_DASH = rb"(?:-|\xe2\x80[\x90-\x94]|\xe2\x88\x92|[\x96\x97]){0,3}"
_FIVE, _THREE = rb"5%b[ \t]*%b" % (_PRIME, _DASH), rb"%b\s{0,3}3%b" % (_DASH, _PRIME)
_OPENING, _CLOSING = rb"\A((?:\s|\d+\s)*+)" + _FIVE, _THREE + rb"[\s\d]*\Z"
END_MARK = rb"[35]" + _PRIME

_NAME = Marker(rb"(?i:(?![ACGTX]+\d)[A-Z]{1,9}\d|chrX\s)")
_MASK = ord("X")
_COMPLEMENT = bytes.maketrans(b"ACGT", b"TGCA")
_NOT_LETTERS = bytes(byte for byte in range(256) if not bytes([byte]).isalpha())


def checked(span: Span, alphabet: Alphabet, later: Iterator[Span], is_first: bool) -> Letters:
    try:
        letters = alphabet.checked(span.joined)
    except StrayLetter:
        span = _without_end_marks(span, later, is_first)
        try:
            letters = alphabet.checked(span.text)  # Now with the newlines, for the line.
        except StrayLetter as stray:
            raise Fault(_cause(stray, span.text), span.line_at(stray.offset)) from None
    masked = not letters.plain and _MASK in letters.text
    if masked and _is_peptide(letters.text):
        raise Fault(PROTEIN, span.line)
    if masked or len(letters.text) < len(span.joined):
        _refuse_names(span)
        if has_two_strands(span.text):
            raise Fault(TWO_STRANDS, span.line)
    return letters


def has_two_strands(text: bytes) -> bool:
    """Whether one of the first lines of letters is the complement of the one above."""
    above = b""
    for line in text[:4096].upper().split(b"\n", 8)[:8]:
        if letters := line.translate(None, _NOT_LETTERS):
            # Simpler lines, such as a run of A above a run of T, do meet in one strand.
            if letters == above.translate(_COMPLEMENT) and len(above) >= 12 and len(set(above)) > 2:
                return True
            above = letters
    return False


def _without_end_marks(span: Span, later: Iterator[Span], is_first: bool) -> Span:
    """5'- may open a record and -3' close it. Anywhere else they would join two molecules."""
    text = re.sub(_OPENING, rb"\1", span.text) if is_first else span.text
    closing = re.search(_CLOSING, text)
    if closing and not any(rest.joined.strip(b" \t0123456789") for rest in later):
        text = text[: closing.start()]
    return Span(text, text.replace(b"\n", b""), span.line)


def _cause(stray: StrayLetter, text: bytes) -> str:
    if re.match(END_MARK, text[stray.offset - 1 : stray.offset + 3]):
        return "a 5' or 3' mark is out of place; give each record one strand, from 5' to 3'"
    return str(stray)


def _is_peptide(letters: bytes) -> bool:
    """X masks both kinds of sequence, but only protein is mostly other codes."""
    others = len(letters.translate(None, b"ACGTUNX?-.*~"))
    return others > max(3, len(letters) - len(letters.translate(None, b"ACGTU")))


def _refuse_names(span: Span) -> None:
    """A name such as chr2 is all nucleotide codes and digits, and would pass for sequence."""
    if (start := _NAME.find(span.text, 0)) < len(span.text):
        name = span.text[start : start + 30].split()[0].decode("latin-1")
        cause = f"{name!r} looks like a name and not like bases; is a header's > missing?"
        raise Fault(cause, span.line_at(start))
