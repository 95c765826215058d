"""An output file appears whole or not at all, and never replaces an input."""

import errno
import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO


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
            raise _unwritable(error, self._name) from None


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


def _unwritable(error: OSError, name: object) -> OSError:
    return OSError(error.errno, f"cannot be written: {error.strerror}; choose another place", name)


def refuse_to_replace(inputs: Iterable[str], outputs: list[Path]) -> None:
    existing = {path: path.stat() for path in outputs if path.is_file()}
    for name in inputs if existing else ():
        with suppress(OSError):
            found = os.fstat(0) if name == "-" else os.stat(name)
            for path, status in existing.items():
                if os.path.samestat(found, status):
                    raise ValueError(f"{path} is also an input; write the results to another file")
