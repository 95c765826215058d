"""The entry point, and the one place where errors become messages and exit statuses."""

import gc
import io
import os
import signal
import sys
from collections.abc import Sequence

from dnaring._cli.terminal import say

_ENDING_SIGNALS = ("SIGTERM", "SIGHUP", "SIGXCPU", "SIGBREAK")
_COMPLETION = "_DNARING_COMPLETE"


def main() -> None:
    # Nothing here multiplies large matrices, and idle threads cost time and memory at start-up.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    _leave_tidily_on_signals()
    for name, mode in ("stdin", "r"), ("stdout", "w"), ("stderr", "w"):
        if getattr(sys, name) is None:  # The caller closed it.
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    gc.set_threshold(50_000)  # Imports and rows make many objects, and hardly any garbage.
    # Freeing one large block teaches glibc to keep the buffers that each read frees. Otherwise it
    # hands them back, and page faults take a third of a scan.
    bytes(1 << 24)
    status = run(sys.argv[1:])
    gc.freeze()  # Spares a last collection, at exit.
    try:
        sys.stdout.flush()
    except OSError:  # Already reported, or a closed pipe. Python would complain again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)


def _leave_tidily_on_signals() -> None:
    """Leave by an exception, so that temporary files and workers are cleared away."""

    def leave(number: int, _: object) -> None:
        if number != signal.SIGTERM:  # The others repeat unasked, and would cut the tidying short.
            signal.signal(number, signal.SIG_IGN)
        sys.exit(128 + number)

    for name in _ENDING_SIGNALS:
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) != signal.SIG_IGN:  # As nohup leaves SIGHUP.
            signal.signal(number, leave)


def run(args: Sequence[str]) -> int:
    try:
        return _run(args)
    except KeyboardInterrupt:
        return 130


def _run(args: Sequence[str]) -> int:
    """In place of Click's ``main``, which exits 1 on a closed pipe and prints on Ctrl-C."""
    import warnings
    from concurrent.futures import BrokenExecutor

    import click

    from dnaring._cli.app import app
    from dnaring._cli.output.files import failures_named
    from dnaring._io.problems import SequenceError

    if instruction := os.environ.get(_COMPLETION):
        from click.shell_completion import shell_complete

        return shell_complete(app, {}, "dnaring", _COMPLETION, instruction)
    if sys.platform == "win32":
        args = [name for argument in args for name in _expanded(argument)]
    try:
        with warnings.catch_warnings(), failures_named():
            warnings.simplefilter("always", UserWarning)
            warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
            with app.make_context("dnaring", list(args) or ["--help"]) as context:
                app.invoke(context)
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except BrokenPipeError:
        return 0
    except click.ClickException as error:
        path = getattr(getattr(error, "ctx", None), "command_path", "dnaring")
        return _fail(f"{' '.join(error.format_message().split())} (see '{path} --help')", 2)
    except ValueError as error:
        return _fail(str(error), 2)
    except SequenceError as error:
        return _fail(str(error), 1)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        return _fail(f"{place}{error.strerror or error}", 1)
    except BrokenExecutor:
        return _fail("a worker died, perhaps for want of memory; run again with fewer jobs", 1)
    except MemoryError as error:
        cause = f" ({error})" if str(error) else ""
        return _fail(f"out of memory{cause}; ask for less at a time", 1)
    return 0


def _expanded(argument: str) -> list[str]:
    """What a POSIX shell makes of ``~`` and wildcards. Those of Windows leave them to us."""
    from glob import glob

    path = os.path.expanduser(argument)
    if os.path.lexists(path):  # Brackets in a real name are no pattern.
        return [path]
    return sorted(glob(path, recursive=True)) or [path]


def _fail(message: str, status: int) -> int:
    say(f"error: {message}")
    return status
