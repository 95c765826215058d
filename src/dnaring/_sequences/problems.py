"""How the problems of a file reach the caller."""

import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeVar

# Pickles of version 1 look for SequenceError in this module.
from dnaring._io.problems import Notice, Problem, SequenceError

_Row = TypeVar("_Row")

OnError = Callable[[SequenceError], object]

_FIRST_FEW = 3


class Caution(NamedTuple):
    """A warning that any number of records may call for. A run gives only its first few."""

    message: str
    summary: str | None = None
    """What to say of the others, with their number; None gives it once, and no more."""


Event = Problem | Caution


def deliver(events: Iterable[_Row | Event], on_error: OnError | None) -> Iterator[_Row]:
    """Pass rows on, issue the warnings, and raise or hand over the errors."""
    seen, said = Counter[str](), set[str]()
    for event in events:
        if not isinstance(event, (SequenceError, Notice, Caution)):
            yield event
        elif isinstance(event, SequenceError):
            if on_error is None:
                raise event
            on_error(event)
        elif isinstance(event, Notice):
            warnings.warn(event.message, stacklevel=2)
        elif event.summary is None:
            if event.message not in said:
                warnings.warn(event.message, stacklevel=2)
            said.add(event.message)
        else:
            seen[event.summary] += 1
            if seen[event.summary] <= _FIRST_FEW:
                warnings.warn(event.message, stacklevel=2)
    for summary, records in seen.items():
        if (more := records - _FIRST_FEW) > 0:
            warnings.warn(f"{more:,} more record{'s' * (more > 1)}: {summary}", stacklevel=2)
