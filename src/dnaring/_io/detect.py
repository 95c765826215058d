"""Telling formats by content, and records from the text that people put around them."""

import re
from collections.abc import Callable, Iterator

from dnaring._io.cursor import Cursor, Lines, Marker
from dnaring._io.formats import BINARY_FORMATS, TEXT_FORMATS, bare, fasta, refused, rtf, table
from dnaring._io.formats.columns import columns_in
from dnaring._io.problems import Empty, Fault, NoSequences
from dnaring._io.record import Found, Ignored
from dnaring._io.text import lines_of

_LOOK_AHEAD = 1 << 20
_CONTENT = Marker(rb"[ \t]*[^#;\s]")
_RESIDUES = re.compile(rb"[A-Z*]{20,}\s*")
_FLAT_FILE = re.compile(rb"(?im)\d *(bp|aa)\b|^[ \t]*(ORIGIN|SQ)\b")


def records(source: Cursor, unnamed: str, *, wary: bool = False) -> Iterator[Found]:
    """The records of a file. ``unnamed`` names one whose format has no place for a name.

    Be ``wary`` of a file that nobody named: prose, too, has lines that open with > or @.
    """
    for magic, read in BINARY_FORMATS.items():
        if source.peek(len(magic)) == magic:
            yield read(source, unnamed)
            return
    refused.by_magic(source.peek(256))
    lines = lines_of(source)
    if (top := lines.peek(1024)).lstrip().startswith(rtf.MAGIC):
        lines = rtf.text_of(lines)
        top = lines.peek(1024)
    comment = b""
    for span in lines.until(_CONTENT):
        comment = span.text.rstrip().rpartition(b"\n")[2] or comment
    if not (head := lines.peek(_LOOK_AHEAD)):
        raise Empty("the file holds no sequences: it is empty, or all comments")
    first = len(head)
    for format in TEXT_FORMATS.values():
        if first:  # Most files open with a record, and then no more searching is needed.
            first = min(first, format.opening.find(head, 0))
    if b"\0" in head[: min(first, 1024)] or (wary and _is_prose(head, first)):
        raise NoSequences(bare.NO_SEQUENCES)
    if first == len(head):
        for text in top, head:
            refused.if_alignment(text)
        if columns := columns_in(head, comment, wary=wary):
            yield from table.read(lines, columns)
        else:
            yield from bare.read(lines, head, unnamed, wary=wary)
    else:
        opening = lines.number + head.count(b"\n", 0, first)
        yield from _passed_over(lines, lambda lines: lines.number == opening, is_title=True)
    while lines.more():
        for format in TEXT_FORMATS.values():
            if lines.at(format.start):
                yield from format.read(lines)
                break
        else:
            yield from _passed_over(lines, _at_record, is_title=False)


def _is_prose(head: bytes, first: int) -> bool:
    """Whether what looks like a header has no line of letters, or of keywords, soon after it."""
    opening, *following = head[first:].split(b"\n", 50)[:50]
    if opening.lstrip().startswith((b"LOCUS", b"ID")):
        return not _FLAT_FILE.search(head, first)
    return opening.lstrip().startswith((b">", b"@")) and not any(
        bare.is_sequence(line, least=4) or _RESIDUES.fullmatch(line) for line in following
    )


def _at_record(lines: Lines) -> bool:
    return any(lines.at(format.start) for format in TEXT_FORMATS.values())


def _passed_over(lines: Lines, done: Callable[[Lines], bool], *, is_title: bool) -> Iterator[Found]:
    """Consume lines until done. Letters outside a record are an error, not a loss."""
    first_letters = first_text = None
    while not done(lines) and lines.more():
        where, line = lines.number, lines.line()
        if fasta.ASIDE.match(line):
            continue
        if bare.is_sequence(line, least=4):
            first_letters = first_letters or where
        first_text = first_text or where
    if first_letters:
        yield Fault("these letters belong to no record; is a header missing?", first_letters)
    elif first_text and not is_title:
        yield Ignored(first_text)
