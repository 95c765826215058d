"""One task a file on any executor, with the results in the order of the files."""

import os
import tempfile
from collections import deque
from collections.abc import Callable, Iterator
from concurrent import futures
from contextlib import ExitStack
from typing import Any, TypeVar

from dnaring._io.sources import Advance, File, Source
from dnaring._sequences import spool

_Batch = TypeVar("_Batch")
_Work = Callable[[Source, Advance | None], Iterator[_Batch]]

_TASKS_AHEAD = 1024
_PER_PROCESS = ("/dev/fd/", "/dev/stdin", "/proc/")  # To a worker these name something else.


def in_order(
    work: _Work[_Batch],
    sources: Iterator[Source],
    executor: futures.Executor | None,
    advance: Advance | None,
) -> Iterator[_Batch]:
    """The batches of ``work`` on each source. Open files and records are read here."""
    pending: deque[futures.Future[Any]] = deque()

    def collect(leaving: int) -> Iterator[_Batch]:
        while len(pending) > leaving:
            batches, size = pending[0].result()
            pending.popleft()
            if advance:
                advance(size)
            if isinstance(batches, str):
                with open(batches, "rb") as file:
                    yield from spool.read(file)
                os.remove(batches)
            else:
                yield from batches

    with ExitStack() as stack:
        folder = None
        if isinstance(executor, futures.ProcessPoolExecutor | futures.ThreadPoolExecutor):
            # Workers that share this disk leave their rows on it: a file may hold 10^8 reads.
            # Their queued tasks stop once the folder is gone. Cancelling them would crash the
            # manager of a process pool that then loses a worker (Python 3.11).
            folder = stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
        else:
            stack.callback(lambda: [task.cancel() for task in pending])
        for source in sources:
            if executor and _can_travel(source):
                pending.append(executor.submit(_task, work, source, folder))
                yield from collect(_TASKS_AHEAD)
            else:
                yield from collect(0)
                yield from work(source, advance)
        yield from collect(0)


def _can_travel(source: Source) -> bool:
    path = source.origin if isinstance(source, File) else None
    return isinstance(path, str) and not path.startswith(_PER_PROCESS)


def _task(
    work: _Work[_Batch], source: Source, folder: str | None
) -> tuple[list[_Batch] | str, int]:
    sizes: list[int] = []
    batches = work(source, sizes.append)
    if folder is None:
        return list(batches), sum(sizes)
    with tempfile.NamedTemporaryFile(dir=folder, delete=False) as file:
        spool.write(batches, file)
    return file.name, sum(sizes)
