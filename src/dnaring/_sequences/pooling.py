"""A file's records as one linear sequence, with breaks between them: a draft genome."""

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from dnaring._io.problems import Notice, Problem, SequenceError
from dnaring._io.reading import Read, Record, singly
from dnaring._sequences.measuring import Measured
from dnaring._words.judging import Census


def pooled(
    events: Iterable[Read], new: Callable[[], Census]
) -> Iterator[Measured[Census] | Problem]:
    """A pool with a bad record would pass for the whole file, so it gives no result."""
    file = ""

    def file_of(event: Record | Problem) -> str:
        nonlocal file
        file = file if isinstance(event, Notice) else event.file
        return file

    for name, group in groupby(singly(events), file_of):
        pool, census, failed = Record(name, "pooled", 0, None, "linear"), new(), False
        for event in group:
            problem = _added(event, census) if isinstance(event, Record) else event
            if problem:
                failed = failed or isinstance(problem, SequenceError)
                yield problem
            elif isinstance(event, Record):
                pool.length += event.length
        if pool.length and failed:
            yield SequenceError("the records are not pooled, since one is bad; mend it", name)
        elif pool.length and not census.bases:
            yield SequenceError("the file has no usable base: all are gaps or ambiguous", name)
        elif pool.length:
            yield Measured(pool, census)


def _added(record: Record, census: Census) -> SequenceError | None:
    try:
        for letters in record.letters:
            census.add(letters)
    except SequenceError as error:
        return error
    census.cut()
    return None
