"""FASTA: a header line that opens with >, and then letters."""

from collections.abc import Iterator

from dnaring._io.cursor import Lines, Marker, Span
from dnaring._io.record import RawRecord
from dnaring._io.text import decoded
from dnaring._io.topology import topology_in_header

START = Marker(rb"[ \t]*>", hint=b">")
_PEARSON_COMMENT = Marker(rb";")


def read(lines: Lines) -> RawRecord:
    line, name, topology = lines.number, *header(lines)
    return RawRecord(name, topology, _letters(lines), line)


def header(lines: Lines) -> tuple[str, str | None]:
    """Consume a header line; return its name and its topology."""
    text = decoded(lines.line().lstrip()[1:])
    return "".join(text.split(None, 1)[:1]), topology_in_header(text)


def _letters(lines: Lines) -> Iterator[Span]:
    while lines.at(_PEARSON_COMMENT):
        lines.line()
    yield from lines.until(START)
