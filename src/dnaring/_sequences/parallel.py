"""An analysis on any executor, with the results in the order of the files and their records."""

import os
import tempfile
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent import futures
from contextlib import ExitStack
from itertools import chain, islice
from typing import Any, TypeVar

from dnaring._io.sources import Advance, Source
from dnaring._sequences import spool
from dnaring._sequences.analysis import Analysis, Pace
from dnaring._sequences.pieces import Piece, Whole, pieces_of

_Result = TypeVar("_Result")

_MANY_FILES = 16
_TASKS_AHEAD = 256
_LETTERS_AHEAD = 1 << 26


def in_order(
    analysis: Analysis[_Result],
    sources: Iterator[Source],
    executor: futures.Executor | None,
    advance: Advance | None,
) -> Iterator[list[_Result]]:
    if executor is None:
        for source in sources:
            yield from _batches(analysis, Whole(source), advance)
        return
    first = list(islice(sources, _MANY_FILES))
    pieces = (
        piece
        for source in chain(first, sources)
        for piece in pieces_of(source, analysis, among_many=len(first) == _MANY_FILES)
    )
    yield from _spread(analysis, pieces, executor, advance)


def _spread(
    analysis: Analysis[_Result],
    pieces: Iterable[Piece],
    executor: futures.Executor,
    advance: Advance | None,
) -> Iterator[list[_Result]]:
    pending: deque[tuple[futures.Future[Any], int]] = deque()

    def oldest() -> Iterator[list[_Result]]:
        batches, size = pending[0][0].result()
        pending.popleft()
        if advance:
            advance(size)
        if isinstance(batches, str):
            with open(batches, "rb") as file:
                yield from spool.read(file)
            os.remove(batches)
        else:
            yield from batches

    def is_full() -> bool:
        held = sum(letters for _, letters in pending)
        return len(pending) > _TASKS_AHEAD or (len(pending) > 2 and held > _LETTERS_AHEAD)

    with ExitStack() as stack:
        folder = None
        if isinstance(executor, futures.ProcessPoolExecutor | futures.ThreadPoolExecutor):
            # Workers that share this disk leave their rows on it: a file may hold 10^8 reads.
            # Their queued tasks stop once the folder is gone. Cancelling them would crash the
            # manager of a process pool that then loses a worker (Python 3.11).
            folder = stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
        else:
            stack.callback(lambda: [task.cancel() for task, _ in pending])
        for piece in pieces:
            if piece.travels:
                pending.append((executor.submit(_task, analysis, piece, folder), piece.letters))
            while pending and (is_full() or pending[0][0].done() or not piece.travels):
                yield from oldest()
            if not piece.travels:
                yield from _batches(analysis, piece, advance)
        while pending:
            yield from oldest()


def _batches(
    analysis: Analysis[_Result], piece: Piece, advance: Advance | None
) -> Iterator[list[_Result]]:
    pace = Pace(advance)
    yield from analysis.batches(piece.events(analysis.reader, pace.read), pace)
    pace.finish()


def _task(
    analysis: Analysis[_Result], piece: Piece, folder: str | None
) -> tuple[list[list[_Result]] | str, int]:
    size = 0

    def advance(more: int) -> None:
        nonlocal size
        size += more

    batches = _batches(analysis, piece, advance)
    if folder is None:
        return list(batches), size
    with tempfile.NamedTemporaryFile(dir=folder, delete=False) as file:
        spool.write(batches, file)
    return file.name, size
