"""Shuffled controls for each record."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from dnaring._io.reading import Read, Record
from dnaring._letters import Letters
from dnaring._sequences.analysis import Analysis, Pace
from dnaring._sequences.measuring import Measured, measured
from dnaring._sequences.problems import Caution, Event
from dnaring._sequences.seeds import generator_for
from dnaring._words.circuits import MAX_LENGTH, check_length
from dnaring._words.shuffling import Shuffler, unchanged_message

_BATCH_LETTERS = 1 << 18


class Shuffled(NamedTuple):
    id: str
    number: int
    topology: str
    letters: bytes


class _Text:
    def __init__(self) -> None:
        self.parts: list[bytes] = []
        self.length = self.bases = 0

    def add(self, letters: Letters) -> None:
        self.length += len(letters.text)
        check_length(self.length)
        self.parts.append(letters.text)
        self.bases += len(letters.text)
        if not letters.plain:
            self.bases -= len(letters.text.translate(None, b"ACGTU"))

    def taken(self) -> bytes:
        parts, self.parts = self.parts, []
        return b"".join(parts)


@dataclass(frozen=True)
class Shuffles(Analysis[Shuffled | Event]):
    keep: int
    size: int
    entropy: bytes

    def effort(self, length: int) -> int:
        return 5 * (self.size + 2) * (length + 10_000)

    @property
    def longest_sent(self) -> int:
        return MAX_LENGTH

    @property
    def expansion(self) -> int:
        return self.size

    def batches(self, events: Iterable[Read], pace: Pace) -> Iterator[list[Shuffled | Event]]:
        pace.most_held = 2 * MAX_LENGTH
        for event in measured(events, _Text):
            if isinstance(event, Measured):
                yield from self._of(event.record, event.measure.taken(), pace)
            else:
                yield [event]

    def _of(self, record: Record, text: bytes, pace: Pace) -> Iterator[list[Shuffled | Event]]:
        circular = record.topology == "circular"
        shuffler = Shuffler(text, self.keep, circular=circular)
        rng = generator_for(self.entropy, record, shuffler.graph)
        per_letter = pace.share(len(text)) / (len(text) * self.size)
        batch: list[Shuffled | Event] = []
        for number in range(1, self.size + 1):
            letters = shuffler.draw(rng, lambda done: pace.report(done * per_letter))
            batch.append(Shuffled(record.id, number, record.topology, letters))
            if len(batch) * (len(text) + 100) > _BATCH_LETTERS:
                yield batch
                batch = []
        if shuffler.unchanged:
            message = f"{record.file}, record {record.id}: {unchanged_message(circular, '--keep')}"
            batch.append(Caution(message, "every shuffle drawn is the input"))
        yield batch
