"""An analysis on any executor, with the results in the order of the files and their records."""

import os
import tempfile
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent import futures
from contextlib import ExitStack
from dataclasses import replace
from itertools import chain
from typing import Any, NamedTuple, TypeVar

from dnaring._io.parts import Ledger
from dnaring._io.problems import Notice, SequenceError
from dnaring._io.sources import Advance, Inputs, Source, sources_in
from dnaring._sequences import spool
from dnaring._sequences.analysis import Analysis, Pace
from dnaring._sequences.pieces import Bundle, Piece, Slice, Whole, pieces_of
from dnaring._sequences.problems import Event, OnError, deliver

_Result = TypeVar("_Result")

# How far the workers may run ahead of whoever takes the results.
_FILES_AHEAD, _PARTS_AHEAD = 1024, 64
_LETTERS_AHEAD = 1 << 26
_DISK_AHEAD = 1 << 31


class _Done(NamedTuple):
    batches: list[Any] | str
    """Or the path of a file that holds them."""
    size: int
    has_errors: bool
    ledger: Ledger | None


def results_of(
    analysis: Analysis[_Result | Event],
    inputs: Inputs,
    executor: futures.Executor | None,
    on_error: OnError | None,
    advance: Advance | None,
) -> Iterator[_Result]:
    """The results, with the warnings issued and the errors handed over as they come."""
    batches = _in_order(analysis, sources_in(inputs), executor, advance)
    return deliver(chain.from_iterable(batches), on_error)


def _in_order(
    analysis: Analysis[_Result],
    sources: Iterator[Source],
    executor: futures.Executor | None,
    advance: Advance | None,
) -> Iterator[Sequence[_Result | Notice]]:
    if executor is None:
        for source in sources:
            yield from _batches(analysis, Whole(source), advance)
        return
    pending: deque[tuple[Piece, futures.Future[_Done]]] = deque()

    load = 0.0

    def is_due() -> bool:
        return (load > 1 and len(pending) > 2) or pending[0][1].done()

    def oldest() -> Iterator[Sequence[_Result | Notice]]:
        nonlocal load
        # Python misses a signal that comes just as it begins to wait, so it never waits long.
        while not pending[0][1].done():
            futures.wait([pending[0][1]], timeout=0.2)
        piece, done = pending[0][0], pending[0][1].result()
        pending.popleft()
        load -= _load(analysis, piece)
        if advance:
            advance(done.size)
        yield from _collected(analysis, piece, done)
        if isinstance(done.batches, str):
            os.remove(done.batches)

    with ExitStack() as stack:
        folder = None
        if isinstance(executor, futures.ProcessPoolExecutor | futures.ThreadPoolExecutor):
            # Workers that share this disk leave their rows on it: a file may hold 10^8 reads.
            # Their queued tasks stop once the folder is gone. Cancelling them would crash the
            # manager of a process pool that then loses a worker (Python 3.11).
            folder = stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
        else:
            stack.callback(lambda: [task.cancel() for _, task in pending])
        for piece in pieces_of(sources, analysis):
            # Results too large to wait on a disk are made here, where they stream.
            travels = piece.travels and piece.letters * analysis.expansion <= _DISK_AHEAD
            if travels:
                sent = replace(piece, ledger=Ledger()) if isinstance(piece, Slice) else piece
                pending.append((piece, executor.submit(_task, analysis, sent, folder)))
                load += _load(analysis, piece)
            while pending and (is_due() or not travels):
                yield from oldest()
            if not travels:
                yield from _batches(analysis, piece, advance)
                yield _closing(analysis, piece)
        while pending:
            yield from oldest()


def _load(analysis: Analysis[Any], piece: Piece) -> float:
    """The share that a piece takes of all that may wait."""
    return max(
        1 / (_FILES_AHEAD if isinstance(piece, Whole) else _PARTS_AHEAD),
        piece.letters / _LETTERS_AHEAD if isinstance(piece, Bundle) else 0,
        piece.letters * analysis.expansion / _DISK_AHEAD,
    )


def _batches(
    analysis: Analysis[_Result], piece: Piece, advance: Advance | None
) -> Iterator[list[_Result]]:
    pace = Pace(advance)
    yield from analysis.batches(piece.events(analysis.reader, pace.read), pace)
    pace.finish()


def _task(analysis: Analysis[Any], piece: Piece, folder: str | None) -> _Done:
    size, has_errors = 0, False

    def advance(more: int) -> None:
        nonlocal size
        size += more

    def batches() -> Iterator[list[Any]]:
        nonlocal has_errors
        for batch in _batches(analysis, piece, advance):
            has_errors = has_errors or SequenceError in map(type, batch)
            yield batch

    if folder is None:
        results: list[Any] | str = list(batches())
    else:
        with tempfile.NamedTemporaryFile(dir=folder, delete=False) as file:
            spool.write(batches(), file)
        results = file.name
    return _Done(results, size, has_errors, piece.ledger if isinstance(piece, Slice) else None)


def _collected(
    analysis: Analysis[_Result], piece: Piece, done: _Done
) -> Iterator[Sequence[_Result | Notice]]:
    if not (isinstance(piece, Slice) and done.ledger):
        yield from _unpacked(done.batches)
        return
    if piece.part.start and (done.has_errors or done.ledger.has_unnamed):
        # Its lines and records were counted from its own start. Now their true numbers are known.
        yield from _batches(analysis, piece, None)
    else:
        yield from _unpacked(done.batches)
        piece.ledger.merge(done.ledger)
    yield _closing(analysis, piece)


def _closing(analysis: Analysis[Any], piece: Piece) -> list[Notice]:
    """The notes on a file that was read in parts come after its last."""
    if isinstance(piece, Slice) and piece.is_last:
        return list(analysis.reader.notices(piece.part.file.name, piece.ledger))
    return []


def _unpacked(batches: list[Any] | str) -> Iterator[Any]:
    if isinstance(batches, str):
        with open(batches, "rb") as file:
            yield from spool.read(file)
    else:
        yield from batches
