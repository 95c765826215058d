"""The executors behind -j and --scheduler."""

import signal
from collections.abc import Iterator
from concurrent import futures
from contextlib import AbstractContextManager, contextmanager, nullcontext

from dnaring._cli.cluster import cluster


def workers(jobs: int, scheduler: str | None) -> AbstractContextManager[futures.Executor | None]:
    if scheduler:
        return cluster(scheduler)
    return _processes(jobs) if jobs > 1 else nullcontext()


@contextmanager
def _processes(jobs: int) -> Iterator[futures.Executor]:
    import multiprocessing

    # Not forked, because the progress bar has a thread.
    with futures.ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn")) as pool:
        try:
            # Workers started now inherit the mask, so Ctrl-C reaches only this process.
            with _interrupts_held():
                for _ in range(jobs):
                    pool.submit(int)
            yield pool
        except BaseException:
            for child in multiprocessing.active_children():
                child.terminate()
            raise


@contextmanager
def _interrupts_held() -> Iterator[None]:
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
