"""How the problems of a file reach the caller."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

# Pickles of version 1 look for SequenceError in this module.
from dnaring._io.problems import Notice, Problem, SequenceError

_Row = TypeVar("_Row")

OnError = Callable[[SequenceError], object]


def deliver(events: Iterable[_Row | Problem], on_error: OnError | None) -> Iterator[_Row]:
    """Pass rows on, issue the warnings, and raise or hand over the errors."""
    for event in events:
        if isinstance(event, SequenceError):
            if on_error is None:
                raise event
            on_error(event)
        elif isinstance(event, Notice):
            warnings.warn(event.message, stacklevel=2)
        else:
            yield event
