"""What is said once a file, of all the records to which it applies."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum

from dnaring._io.problems import Notice

_ASSUMED = "circular is assumed (--topology sets it)"


class Note(StrEnum):
    """Each kind, with its words. {} stands for the records."""

    CUT = "the overlap of the ends was cut from {} (--overlap none keeps it)"
    CUT_UNLIKE = (
        "the stated overlap was cut from {} though the ends differ (--overlap none keeps it)"
    )
    REPEAT_KEPT = "the end repeats the start in {}, as in an uncut circle (--overlap auto cuts it)"
    MISFIT = (
        "the stated overlap does not fit the ends of {}, so nothing was cut "
        "(--overlap auto cuts an exact repeat)"
    )
    UNSIZED = (
        "the ends of {} may overlap, but the file does not say how far "
        "(--overlap auto cuts an exact repeat; trim an inexact one first)"
    )
    TAGGED = "a header calls {} circular"
    UNTAGGED = "no topology is stated for {}, though it is for other circles; " + _ASSUMED
    BLANK = "the first line states no topology for {}; " + _ASSUMED
    UNCLEAR = "the topology column says neither circular nor linear for {}; " + _ASSUMED
    PERHAPS = "the assembler is not sure of the topology of {}; " + _ASSUMED
    STALE_TABLE = "assembly_info.txt has another length for {}, and is not used; " + _ASSUMED
    PATH = "segments are read singly, and were not joined into {}, which the graph calls circular"
    LONE_TWIN = "only the reverse strand is given of {}, and it was not read; remove the prime"
    RESUMED = "letters follow a comment in {}, and were joined on; is a header missing?"
    NUMBERED = "numbered lines of one width were read as {}; if they are one, remove the numbers"
    OTHER_READ = "the + line names another read in {}; the file may be damaged"


_OF_TOPOLOGY = {Note.UNTAGGED, Note.BLANK, Note.UNCLEAR, Note.PERHAPS, Note.STALE_TABLE}


@dataclass
class Notes:
    """All that a file's records need to know of each other."""

    counts: dict[Note, int] = field(default_factory=dict)
    first: dict[Note, str] = field(default_factory=dict)
    unpaired: set[str] = field(default_factory=set)
    """The FASTG edges whose other strand has not come. It usually comes next."""

    def add(self, note: Note, name: str, count: int = 1) -> None:
        if note in self.counts:
            self.counts[note] += count
        else:
            self.counts[note], self.first[note] = count, name

    def pair(self, strand: str) -> None:
        twin = strand[:-1] if strand.endswith("'") else f"{strand}'"
        if twin in self.unpaired:
            self.unpaired.remove(twin)
        else:
            self.unpaired.add(strand)

    def merge(self, later: "Notes") -> None:
        """Take in the notes of the next part of the same file."""
        for note, count in later.counts.items():
            self.add(note, later.first[note], count)
        for strand in later.unpaired:
            self.pair(strand)

    def notices(self, file: str, *, topology_given: bool) -> Iterator[Notice]:
        unsaid = {Note.TAGGED, *(_OF_TOPOLOGY if topology_given else ())}
        if Note.TAGGED not in self.counts:
            unsaid.add(Note.UNTAGGED)
        for note in Note:
            if note in self.counts and note not in unsaid:
                yield _notice(file, note, self.counts[note], self.first[note])
        if lone := [strand for strand in self.unpaired if strand.endswith("'")]:
            yield _notice(file, Note.LONE_TWIN, len(lone), min(lone))


def _notice(file: str, note: Note, count: int, first: str) -> Notice:
    noun = "path" if note is Note.PATH else "record"
    which = f"1 {noun} ({first})" if count == 1 else f"{count:,} {noun}s ({first}, ...)"
    return Notice(f"{file}: {note.format(which)}")
