"""FASTA: a header line that opens with >, and then letters."""

from collections.abc import Callable, Iterator

from dnaring._io.cursor import Lines, Marker, Span
from dnaring._io.formats import fasta_runs, fastg
from dnaring._io.notes import Note
from dnaring._io.record import Found, RawRecord, RawRun, Remark
from dnaring._io.text import decoded
from dnaring._io.topology import Claim, claim_in

START = Marker(rb"[ \t]*>", hints=b">")
ASIDE = Marker(rb"[ \t]*([#;\n\f]|//|\Z)")
"""A blank line, a comment or a stray terminator."""
_COMMENT = Marker(rb"[ \t]*[#;]")
_START_OR_COMMENT = Marker(rb"[ \t]*[>#;]", hints=b">#;")


def read(lines: Lines) -> Iterator[Found]:
    while lines.at(START):
        text = lines.before_last(b">")
        for run, size in fasta_runs.runs(text) if text else ():
            if isinstance(run, RawRun):
                yield run
            else:
                others = Lines(iter([run]))
                others.number = lines.number
                yield from read_singly(others, claim_in)
            lines.number += size
        yield from _record(lines, claim_in)


def read_singly(lines: Lines, judge: Callable[[str], Claim]) -> Iterator[Found]:
    while lines.at(START):
        yield from _record(lines, judge)


def _record(lines: Lines, judge: Callable[[str], Claim]) -> Iterator[Found]:
    line, text = lines.number, header(lines)
    if text.endswith(";") and (edge := fastg.edge(text, lines.until(START), line)):
        yield from edge
        return
    name, remarks = first_word(text), list[Remark]()
    yield RawRecord(name, judge(text), _letters(lines, name, remarks), line)
    yield from remarks


def header(lines: Lines) -> str:
    """Consume a header line, and return what follows its first character."""
    return decoded(lines.line().lstrip()[1:]).strip()


def first_word(header: str) -> str:
    return words[0] if (words := header.split(None, 1)) else ""


def _letters(lines: Lines, name: str, remarks: list[Remark]) -> Iterator[Span]:
    begun = False
    for span in lines.until(_START_OR_COMMENT):
        begun = begun or not span.text.isspace()
        yield span
    while lines.at(_COMMENT):
        lines.line()
        interrupted = begun
        for span in lines.until(_START_OR_COMMENT):
            if not span.text.isspace():
                begun = True
                if interrupted:  # The comment may be a header that someone has struck out.
                    remarks[:] = [Remark(Note.RESUMED, name)]
            yield span
