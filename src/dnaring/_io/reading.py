"""The last stage: each record of a source, with its letters checked as they stream by."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, get_args

from dnaring._checks import one_of
from dnaring._io.cursor import Marker, Span
from dnaring._io.problems import FatalFault, Fault, Notice, Problem, SequenceError
from dnaring._io.record import NO_SEQUENCE, Ignored, RawRecord
from dnaring._io.sources import Advance, Source
from dnaring._letters import Alphabet, Letters, StrayLetter

Topology = Literal["circular", "linear"]
Overlap = Literal["stated", "auto", "none"]

_NAME = Marker(rb"(?i:(?![ACGT]+\d)[A-Z]{1,9}\d)")


@dataclass(slots=True)
class Record:
    """One molecule. Use up its ``letters`` before reading the next.

    They raise the record's `SequenceError`, if it has one. ``topology`` and ``length`` are final
    only once the letters have ended.
    """

    file: str
    id: str
    number: int
    line: int | None
    topology: str
    length: int = 0
    letters: Iterator[Letters] = field(init=False)

    def error(self, cause: str, line: int | None = None) -> SequenceError:
        return SequenceError(cause, self.file, self.id, self.number, line)


@dataclass(frozen=True)
class Reader:
    """The options of reading, in a form that can be sent to a worker."""

    topology: str | None = None
    overlap: str = "stated"
    alphabet: Alphabet = field(default_factory=Alphabet)

    def __post_init__(self) -> None:
        one_of("overlap", self.overlap, get_args(Overlap))
        if self.topology is not None:
            one_of("topology", self.topology, get_args(Topology))

    def read(self, source: Source, advance: Advance | None = None) -> Iterator[Record | Problem]:
        number = 0
        try:
            for found in source.records(advance):
                if isinstance(found, Ignored):
                    yield Notice(f"{source.name}, line {found.line}: text ignored: not a sequence")
                elif isinstance(found, Fault):
                    yield SequenceError(found.cause, source.name, line=found.line)
                else:
                    number += 1
                    name = found.id or f"record_{number}"
                    topology = self.topology or found.topology or "circular"
                    record = Record(source.name, name, number, found.line, topology)
                    faults: list[Fault] = []
                    record.letters = self._letters(found, record, faults)
                    yield record
                    if faults and isinstance(faults[0], FatalFault):
                        return
                    if faults:
                        _drain(found)
                    elif found.declared_length not in (None, record.length):
                        yield Notice(
                            f"{source.name}, record {number} ({name}): the first line says "
                            f"{found.declared_length} bp but the sequence has {record.length}; "
                            "the sequence is used"
                        )
        except FatalFault as fault:
            yield SequenceError(fault.cause, source.name)

    def _letters(self, raw: RawRecord, record: Record, faults: list[Fault]) -> Iterator[Letters]:
        """A fault is raised to the consumer, and left in ``faults`` for the reader."""
        try:
            for span in raw.spans:
                letters = self._checked(span)
                record.length += len(letters.text)
                yield letters
            if not record.length:
                raise Fault(NO_SEQUENCE, raw.line)
        except Fault as fault:
            faults.append(fault)
            raise record.error(fault.cause, fault.line) from None

    def _checked(self, span: Span) -> Letters:
        try:
            letters = self.alphabet.checked(span.joined)
        except StrayLetter:
            stray = self.alphabet.first_stray(span.text)  # Again with the newlines, for the line.
            raise Fault(str(stray), span.line_at(stray.offset)) from None
        if len(letters.text) < len(span.joined):
            _refuse_names(span)
        return letters


def _refuse_names(span: Span) -> None:
    """A name such as chr2 is all nucleotide codes and digits, and would pass for sequence."""
    if (start := _NAME.find(span.text, 0)) < len(span.text):
        name = span.text[start : start + 30].split()[0].decode("latin-1")
        cause = f"{name!r} looks like a name and not like bases; is a header's > missing?"
        raise Fault(cause, span.line_at(start))


def _drain(raw: RawRecord) -> None:
    """Pass the rest of a record that has already had its one error."""
    try:
        for _ in raw.spans:
            pass
    except FatalFault:
        raise
    except Fault:
        pass
