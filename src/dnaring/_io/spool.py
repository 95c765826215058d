"""Bytes that must wait for the end of a record or a file: in memory if few, or else on disk."""

import tempfile
from collections.abc import Iterator
from contextlib import suppress
from typing import Self

from dnaring._io import archives
from dnaring._io.problems import FatalFault

_IN_MEMORY = 1 << 21


class Spool:
    """Write everything first, and then read any stretches of it."""

    def __init__(self) -> None:
        self.size = 0
        self.file = tempfile.SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115

    def write(self, data: bytes) -> None:
        try:
            self.size += self.file.write(data)
            self.file.flush()
        except OSError as error:
            mend = "set TMPDIR to a folder with room"
            raise FatalFault(f"a temporary file failed ({error.strerror}); {mend}") from None

    def read(self, start: int, stop: int) -> bytes:
        self.file.seek(start)
        return self.file.read(stop - start)

    def blocks(self, start: int, stop: int) -> Iterator[bytes]:
        for at in range(start, stop, archives.BLOCK_SIZE):
            yield self.read(at, min(at + archives.BLOCK_SIZE, stop))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(OSError):  # Closing retries a failed write.
            self.file.close()
