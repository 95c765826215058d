"""Telling formats by content, and records from the text that people put around them."""

from collections.abc import Callable, Iterator

from dnaring._io.cursor import Cursor, Lines, Marker
from dnaring._io.formats import BINARY_FORMATS, TEXT_FORMATS, bare
from dnaring._io.problems import FatalFault, Fault
from dnaring._io.record import Found, Ignored
from dnaring._io.text import lines_of

_LOOK_AHEAD = 1 << 20
_CONTENT = Marker(rb"[ \t]*[^#;\s]")


def records(source: Cursor, unnamed: str) -> Iterator[Found]:
    """The records of a file. ``unnamed`` names one whose format has no place for a name."""
    for magic, read in BINARY_FORMATS.items():
        if source.peek(len(magic)) == magic:
            yield read(source, unnamed)
            return
    lines = lines_of(source)
    lines.skip_to(_CONTENT)
    if not (head := lines.peek(_LOOK_AHEAD)):
        raise FatalFault("the file holds no sequences: it is empty, or all comments")
    first = len(head)
    for format in TEXT_FORMATS.values():
        if first:  # Most files open with a record, and then no more searching is needed.
            first = min(first, format.opening.find(head, 0))
    if b"\0" in head[: min(first, 1024)]:
        raise FatalFault(f"{bare.NO_SEQUENCES}; if it is a zip or tar archive, unpack it")
    if first == len(head):
        yield from bare.read(lines, head, unnamed)
    else:
        opening = lines.number + head.count(b"\n", 0, first)
        yield from _passed_over(lines, lambda lines: lines.number == opening, is_title=True)
    while lines.more():
        for format in TEXT_FORMATS.values():
            if lines.at(format.start):
                yield format.read(lines)
                break
        else:
            yield from _passed_over(lines, _at_record, is_title=False)


def _at_record(lines: Lines) -> bool:
    return any(lines.at(format.start) for format in TEXT_FORMATS.values())


def _passed_over(lines: Lines, done: Callable[[Lines], bool], *, is_title: bool) -> Iterator[Found]:
    """Consume lines until done. Letters outside a record are an error, not a loss."""
    first_letters = first_text = None
    while not done(lines) and lines.more():
        where, line = lines.number, lines.line()
        if bare.ASIDE.match(line):
            continue
        if bare.is_sequence(line, least=4):
            first_letters = first_letters or where
        first_text = first_text or where
    if first_letters:
        yield Fault("these letters belong to no record; is a header missing?", first_letters)
    elif first_text and not is_title:
        yield Ignored(first_text)
