"""The files in a folder and its subfolders, in order of name."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from dnaring._io.containers import is_hidden
from dnaring._io.documents import SEQUENCE_NAME


def files_in(folder: str) -> Iterator[str]:
    """Links are followed, but no folder is entered twice, nor one above the first.

    What cannot be opened is listed too, so that reading it gives the error.
    """
    seen = {_identity(parent) for parent in Path(folder).resolve().parents}
    outputs = {_identity(stream) for stream in (1, 2)} - {None}  # As in: scan . > rows.tsv
    pending = [folder]
    while pending:
        identity = _identity(path := pending.pop())
        if not os.path.isdir(path):
            is_broken_link = identity is None and SEQUENCE_NAME.search(path)
            if is_broken_link or (os.path.isfile(path) and identity not in outputs):
                yield path
        elif identity not in seen:
            seen.add(identity)
            try:
                names = sorted(os.listdir(path), reverse=True)
            except OSError:
                yield path
            else:
                pending += (os.path.join(path, name) for name in names if not is_hidden(name))


def _identity(file: str | Path | int) -> tuple[int, int] | None:
    with suppress(OSError):
        status = os.stat(file)
        return status.st_dev, status.st_ino
    return None
