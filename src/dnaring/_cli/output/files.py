"""An output file appears whole or not at all, and never replaces an input."""

import errno
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

_NO_ROOM = (errno.EFBIG, errno.ENOSPC, errno.EDQUOT)


class Destination:
    """A file whose failures carry the name that the user gave it."""

    def __init__(self, file: BinaryIO, name: object) -> None:
        self._file, self._name, self.terminal = file, name, file.isatty()

    def write(self, block: bytes, *, flush: bool = False) -> None:
        try:
            self._file.write(block)
            if flush:
                self._file.flush()
        except OSError as error:
            if sys.platform == "win32" and error.errno == errno.EINVAL and self._is_pipe():
                error = OSError(errno.EPIPE, os.strerror(errno.EPIPE))  # What Windows means by it.
            raise _unwritable(error, self._name) from None

    def _is_pipe(self) -> bool:
        return stat.S_ISFIFO(os.fstat(self._file.fileno()).st_mode)


def standard_output() -> Destination:
    return Destination(sys.stdout.buffer, "standard output")


@contextmanager
def failures_named() -> Iterator[None]:
    """Name the two kinds of file that are no `Destination`: Click's help, and temporary files."""
    try:
        yield
    except OSError as error:
        if error.filename or error.errno not in (*_NO_ROOM, errno.EINVAL):
            raise
        standard_output().write(b"", flush=True)  # If it was the help, this fails in the same way.
        if error.errno == errno.EINVAL:
            raise
        from tempfile import gettempdir

        place = f"a temporary file in {gettempdir()}"
        raise _unwritable(error, place, "set TMPDIR to a folder with more room") from None


@contextmanager
def whole_file(path: Path) -> Iterator[Destination]:
    """Write beside the target, and rename on success. A device or a pipe is written directly."""
    target = Path(os.path.realpath(path))
    temporary = target.parent / f".dnaring-{os.urandom(6).hex()}.part"
    direct = str(path).startswith(("/dev/fd/", "/dev/std")) or (
        path.exists() and not path.is_file()
    )
    file = None
    try:
        with _blamed_on(path):
            if path.exists() and not os.access(path, os.W_OK):
                raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
            file = path.open("ab") if direct else temporary.open("xb")
        yield Destination(file, path)
        with _blamed_on(path):
            file.flush()
            if not direct:
                os.fsync(file.fileno())
                file.close()
                if path.exists():
                    temporary.chmod(stat.S_IMODE(path.stat().st_mode))
                temporary.replace(target)
    finally:
        with suppress(OSError):
            if file:
                file.close()
        with suppress(OSError):
            temporary.unlink()


@contextmanager
def _blamed_on(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise _unwritable(error, path) from None


def _unwritable(error: OSError, name: object, mend: str = "choose another place") -> OSError:
    if error.errno == errno.EFBIG:
        mend += ", or raise ulimit -f"
    return OSError(error.errno, f"cannot be written: {error.strerror}; {mend}", name)


def refuse_to_replace(inputs: Iterable[str], outputs: list[Path]) -> None:
    existing = {path: path.stat() for path in outputs if path.is_file()}
    for name in inputs if existing else ():
        with suppress(OSError):
            found = os.fstat(0) if name == "-" else os.stat(name)
            for path, status in existing.items():
                if os.path.samestat(found, status):
                    raise ValueError(f"{path} is also an input; write the results to another file")
