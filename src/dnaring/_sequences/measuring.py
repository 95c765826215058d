"""Folding a record's letters, as they stream by, into what an analysis needs of them."""

from collections.abc import Callable, Iterable, Iterator
from typing import Generic, NamedTuple, Protocol, TypeVar

from dnaring._io.problems import Problem, SequenceError
from dnaring._io.reading import Read, Record, singly
from dnaring._letters import Letters


class Measure(Protocol):
    bases: int
    """How many of the letters so far were of use."""

    def add(self, letters: Letters) -> None:
        """Take the next stretch of the record."""


_M = TypeVar("_M", bound=Measure)


class Measured(NamedTuple, Generic[_M]):
    record: Record
    measure: _M


def measured(events: Iterable[Read], new: Callable[[], _M]) -> Iterator[Measured[_M] | Problem]:
    for event in singly(events):
        if not isinstance(event, Record):
            yield event
            continue
        measure = new()
        try:
            for letters in event.letters:
                measure.add(letters)
        except SequenceError as error:
            yield error
            continue
        if measure.bases:
            yield Measured(event, measure)
        else:
            cause = f"no usable base: all {event.length} letters are gaps or ambiguous"
            yield event.error(f"the record has {cause}", event.line)
