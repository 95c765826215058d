"""The last stage: each record of a source, with its letters checked as they stream by."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import accumulate, groupby, pairwise
from typing import Literal, NamedTuple, get_args

from dnaring._checks import one_of
from dnaring._io import flye
from dnaring._io.checking import checked
from dnaring._io.cursor import Span
from dnaring._io.documents import Document
from dnaring._io.notes import Note
from dnaring._io.overlap import Ends, Kept, Sought
from dnaring._io.parts import Ledger, Part
from dnaring._io.problems import FatalFault, Fault, Notice, Problem, SequenceError
from dnaring._io.record import NO_SEQUENCE, Found, Ignored, RawRecord, RawRun, Remark, Strand
from dnaring._io.sources import Advance, Source
from dnaring._io.spool import Spool
from dnaring._letters import Alphabet, Letters

Topology = Literal["circular", "linear"]
Overlap = Literal["stated", "auto", "none"]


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


class Run(NamedTuple):
    """Short records in a row, all A, C, G and T, which an analysis may take all at once."""

    file: str
    first_number: int
    ids: list[str]
    topologies: list[str]
    lengths: list[int]
    letters: bytes

    @property
    def length(self) -> int:
        return len(self.letters)


Read = Record | Run | Problem


def singly(events: Iterable[Read]) -> Iterator[Record | Problem]:
    for event in events:
        if not isinstance(event, Run):
            yield event
            continue
        for i, text in enumerate(_apart(event)):
            number, topology = event.first_number + i, event.topologies[i]
            record = Record(event.file, event.ids[i], number, None, topology, len(text))
            record.letters = iter([Letters(text, plain=True)])
            yield record


def _apart(run: Run | RawRun) -> Iterator[bytes]:
    return (run.letters[a:b] for a, b in pairwise(accumulate(run.lengths, initial=0)))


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

    def read(self, source: Source, advance: Advance | None = None) -> Iterator[Read]:
        for document in source.documents(advance):
            if isinstance(document, Document):
                ledger = Ledger()
                yield from _Reading(self, document, ledger).records()
                yield from self.notices(document.name, ledger)
            else:
                yield document

    def read_part(self, part: Part, ledger: Ledger, advance: Advance | None) -> Iterator[Read]:
        """The ledger is brought up to date. After the last part, ask for its `notices`."""
        return _Reading(self, part.document(ledger, advance), ledger).records()

    def notices(self, file: str, ledger: Ledger) -> Iterator[Notice]:
        return ledger.notes.notices(file, topology_given=bool(self.topology))


class _Reading:
    """One pass over one document."""

    def __init__(self, options: Reader, document: Document, ledger: Ledger) -> None:
        self._options, self._document = options, document
        self._ledger, self._notes = ledger, ledger.notes
        # What the letters of the current record have left for the loop over records.
        self._aftermath: Fault | Notice | None = None

    def records(self) -> Iterator[Read]:
        file, ledger = self._document.name, self._ledger
        try:
            for found in self._found():
                if isinstance(found, RawRun):
                    yield self._run(found)
                elif isinstance(found, RawRecord):
                    number = ledger.records = ledger.records + 1
                    ledger.has_unnamed |= not found.id
                    topology = self._options.topology or found.claim.topology or "circular"
                    name = found.id or f"record_{number}"
                    record = Record(file, name, number, found.line, topology)
                    record.letters, self._aftermath = self._letters(found, record), None
                    yield record
                    if self._aftermath is None:
                        continue
                    if isinstance(self._aftermath, FatalFault):
                        return
                    if isinstance(self._aftermath, Fault):
                        _drain(found)
                    else:
                        yield self._aftermath
                elif isinstance(found, Remark):
                    self._notes.add(*found)
                elif isinstance(found, Strand):
                    self._notes.pair(found.name)
                elif isinstance(found, Ignored):
                    yield Notice(f"{file}, line {found.line}: text ignored: not a sequence")
                else:
                    yield SequenceError(found.cause, file, line=found.line)
        except FatalFault as fault:
            yield SequenceError(fault.cause, file, line=fault.line)

    def _found(self) -> Iterator[Found]:
        for found in self._document.found:
            if isinstance(found, RawRun) and self._options.overlap == "auto":  # Any may be cut.
                for name, claim, text in zip(found.ids, found.claims, _apart(found), strict=True):
                    yield RawRecord(name, claim, iter([Span(text, text)]))
            else:
                yield found

    def _run(self, raw: RawRun) -> Run:
        topologies: list[str] = []
        for claim, alike in groupby(raw.claims):
            many = len(list(alike))
            if claim.note:
                self._notes.add(claim.note, raw.ids[len(topologies)], many)
            topologies += [self._options.topology or claim.topology or "circular"] * many
        first = self._ledger.records + 1
        self._ledger.records += len(raw.ids)
        return Run(self._document.name, first, raw.ids, topologies, raw.lengths, raw.letters)

    def _letters(self, raw: RawRecord, record: Record) -> Iterator[Letters]:
        overlap = self._options.overlap
        may_cut = overlap == "auto" or (raw.claim.ends is not None and overlap == "stated")
        if may_cut and "circular" in (raw.claim.topology, record.topology):
            return self._cut(raw, record)
        return self._whole(raw, record)

    def _whole(self, raw: RawRecord, record: Record) -> Iterator[Letters]:
        try:
            for span in raw.spans:
                letters = checked(span, self._options.alphabet, raw.spans, not record.length)
                record.length += len(letters.text)
                yield letters
            if not record.length:
                raise Fault(NO_SEQUENCE, raw.line)
        except Fault as fault:
            raise self._failed(record, fault) from None
        claim = raw.claim
        if not claim.topology and raw.id.startswith(flye.PREFIXES):
            claim = self._document.beside.claim(raw.id, record.length) or claim
            record.topology = self._options.topology or claim.topology or "circular"
        if claim.note:
            self._notes.add(claim.note, record.id)
        if raw.declared_length not in (None, record.length):
            self._aftermath = Notice(
                f"{record.file}, record {record.number} ({record.id}): the first line says "
                f"{raw.declared_length} bp but the sequence has {record.length}; "
                "the sequence is used"
            )

    def _cut(self, raw: RawRecord, record: Record) -> Iterator[Letters]:
        """What to keep depends on the length and the last letters, so the record must wait."""
        with Spool() as spool:
            try:
                for letters in self._whole(raw, record):
                    spool.write(letters.text)
            except Fault as fault:
                raise self._failed(record, fault) from None
            start, stop, notes = self._kept(spool, raw.claim.ends, record.topology)
            record.length = stop - start
            for note in (*notes, Note.CUT) if record.length < spool.size else notes:
                self._notes.add(note, record.id)
            yield from map(self._options.alphabet.checked, spool.blocks(start, stop))

    def _kept(self, spool: Spool, ends: Ends | None, topology: str) -> Kept:
        kept = ends.kept(spool) if ends else Kept(0, spool.size)
        is_whole = kept.stop - kept.start == spool.size
        if is_whole and self._options.overlap == "auto" and topology == "circular":
            sought = Sought().kept(spool)
            return sought if sought.stop < spool.size else kept
        return kept

    def _failed(self, record: Record, fault: Fault) -> SequenceError:
        self._aftermath = fault
        return record.error(fault.cause, fault.line)


def _drain(raw: RawRecord) -> None:
    """Pass the rest of a record that has already had its one error."""
    try:
        for _ in raw.spans:
            pass
    except FatalFault:
        raise
    except Fault:
        pass
