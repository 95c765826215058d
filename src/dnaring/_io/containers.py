"""The members of zip and tar archives, as streams. None is ever written out under its name."""

import posixpath
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import IO, NamedTuple, cast

from dnaring._io import archives, flye
from dnaring._io.cursor import Cursor
from dnaring._io.formats import refused
from dnaring._io.problems import FatalFault, Notice
from dnaring._io.spool import Spool

_TAR_BLOCK = 512


class Member(NamedTuple):
    """``blocks`` can be read only until the next member is asked for."""

    name: str
    blocks: Iterator[bytes]
    beside: flye.SideTable


def is_zip(source: Cursor) -> bool:
    return source.peek(4) in (b"PK\3\4", b"PK\5\6")


def is_tar(source: Cursor) -> bool:
    return source.peek(263)[257:] in (b"ustar\0", b"ustar ") and b"\0" in source.peek(257)


def is_hidden(path: str) -> bool:
    """Such files are copies and metadata: .git, .ipynb_checkpoints, and macOS's ._ files."""
    parts = set(path.split("/")) - {".", ".."}
    return any(part.startswith(".") or part == "__MACOSX" for part in parts)


def zip_members(source: Cursor, path: str | None) -> Iterator[Member]:
    """The index is at the end, so unless it is the file at ``path`` the archive is copied."""
    import zipfile

    with ExitStack() as stack:
        if path is None:
            spool = stack.enter_context(Spool())
            for block in source.rest():
                spool.write(block)
        with _damage("zip"):
            archive = stack.enter_context(zipfile.ZipFile(path or spool.file))
        refused.by_zip_members(archive.namelist())
        for entry in archive.infolist():
            is_link = entry.external_attr >> 28 == 0o12
            if not (entry.filename.endswith("/") or is_link):
                table = posixpath.join(posixpath.dirname(entry.filename), flye.FILE_NAME)
                beside = flye.SideTable(partial(_blocks, "zip", partial(archive.open, table)))
                if entry.flag_bits & 1:
                    raise FatalFault("the zip archive is encrypted; unpack it with its password")
                yield Member(entry.filename, _blocks("zip", partial(archive.open, entry)), beside)


def tar_members(source: Cursor) -> Iterator[Member | Notice]:
    while source.more():  # Archives may be joined end to end.
        yield from _one_tar(_Forward(source))
        while (ahead := source.peek(1 << 16)) and (zeros := len(ahead) - len(ahead.lstrip(b"\0"))):
            source.read(zeros)


def _one_tar(file: "_Forward") -> Iterator[Member | Notice]:
    import tarfile

    tables: dict[str, flye.SideTable] = {}
    with _damage("tar"):
        archive = tarfile.TarFile(fileobj=cast(IO[bytes], file))
    while True:
        with _damage("tar"):
            entry = archive.next()
        if entry is None:
            break
        if not entry.isfile():
            continue
        folder, name = posixpath.split(entry.name)
        blocks = _blocks("tar", partial(archive.extractfile, entry))
        beside = tables.setdefault(folder, flye.SideTable())
        if name != flye.FILE_NAME:
            yield Member(entry.name, blocks, beside)
        elif (table := flye.SideTable(partial(iter, blocks))).rows:
            tables[folder] = table
            if beside.was_sought:
                yield Notice(f"{entry.name} follows its FASTA, too late to use; unpack the archive")
    # tarfile takes a cut or damaged header for the end of the archive.
    if file.last != bytes(_TAR_BLOCK):
        raise FatalFault("the tar archive is truncated or damaged; fetch or write it again")


class _Forward:
    """As much of a file as tarfile needs. Its own stream mode hides where it stopped."""

    def __init__(self, source: Cursor) -> None:
        self._source, self._position, self.last = source, 0, b""

    def tell(self) -> int:
        return self._position

    def seekable(self) -> bool:
        return True

    def seek(self, position: int) -> None:
        if position < self._position:
            raise ValueError("a member overlaps another")
        while position > self._position and self.read(min(position - self._position, 1 << 20)):
            pass

    def read(self, size: int) -> bytes:
        if size > 1 << 24:
            raise ValueError("a header is too long")
        parts = []
        while size > 0 and (part := self._source.read(size)):
            parts.append(part)
            size -= len(part)
        self.last = b"".join(parts)
        self._position += len(self.last)
        return self.last


def _blocks(kind: str, opened: Callable[[], IO[bytes] | None]) -> Iterator[bytes]:
    with _damage(kind):
        file = opened()
        while file and (block := file.read(archives.BLOCK_SIZE)):
            yield block


@contextmanager
def _damage(kind: str) -> Iterator[None]:
    try:
        yield
    except (FatalFault, MemoryError):
        raise
    except NotImplementedError as error:
        raise FatalFault(f"the {kind} archive cannot be read ({error}); unpack it") from None
    except Exception as error:  # Both libraries let the errors of their codecs and of struct out.
        cause = f"the {kind} archive is truncated or damaged ({error})"
        raise FatalFault(f"{cause}; fetch or write it again") from None
