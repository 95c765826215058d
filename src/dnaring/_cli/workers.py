"""The executors behind -j and --scheduler."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent import futures
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext

from dnaring._cli.cluster import cluster


def workers(jobs: int, scheduler: str | None) -> AbstractContextManager[futures.Executor | None]:
    if scheduler:
        return cluster(scheduler)
    return _processes(jobs) if jobs > 1 else nullcontext()


@contextmanager
def _processes(jobs: int) -> Iterator[futures.Executor]:
    import multiprocessing

    # A fork spares each worker its imports. It is safe only on Linux, and only before the progress
    # bar starts its thread.
    forks = sys.platform == "linux" and threading.active_count() == 1
    context = multiprocessing.get_context("fork" if forks else "spawn")
    jobs = min(jobs, 4 * (os.cpu_count() or 1), 61 if sys.platform == "win32" else jobs)
    # A signal can strike while one of the pool's locks is held, and then it would never shut down.
    last_resort = threading.Timer(10, os._exit, [130])
    with ExitStack() as stack:
        stack.callback(last_resort.cancel)
        pool = stack.enter_context(futures.ProcessPoolExecutor(jobs, context, _forget_handlers))
        try:
            # Workers started now inherit the mask, so Ctrl-C reaches only this process.
            with _interrupts_held():
                for _ in range(jobs):
                    pool.submit(int)
            yield pool
        except BaseException as error:
            if isinstance(error, KeyboardInterrupt | SystemExit):
                last_resort.start()
            for child in multiprocessing.active_children():
                child.terminate()
            raise


def _forget_handlers() -> None:
    """The parent's would turn a worker's end into an exception, which the pool would catch."""
    for number in signal.valid_signals() - {signal.SIGINT}:
        if callable(signal.getsignal(number)):
            signal.signal(number, signal.SIG_DFL)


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
