"""The sequence files of one run, and whether any of their records has failed."""

import os
import re
import sys
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import click

from dnaring._cli.terminal import say

if TYPE_CHECKING:
    from dnaring import SequenceError

_Row = TypeVar("_Row")

_ERRORS_SHOWN = 5
_PARTICULARS = re.compile(r"^'.*?'(?= )|^byte \w+|\b\d+(?= letters| quality)")


class Job:
    """The files of one run. Leaving it sets the exit status to 1 if any record has failed."""

    def __init__(self, files: tuple[str, ...], listing: str | None) -> None:
        from dnaring._io import flye
        from dnaring._io.sources import expanded

        named = [*files, *(_listed(listing) if listing else [])]
        # Folders are listed now, before any output can appear in them.
        self.paths = [path for name in named for path in expanded(name)]
        tables = {flye.path_beside(path) for path in self.paths}
        self.inputs = [*self.paths, *filter(os.path.isfile, tables), *filter(None, [listing])]
        self._failed = False
        self._file, self._causes = "", Counter[str]()
        if not self.paths:
            raise ValueError(
                "no FILE given; name one, or - for standard input, or use --files-from"
            )
        if self.inputs.count("-") > 1:
            raise ValueError("standard input (-) can be read only once")

    def size(self) -> int | None:
        return (
            sum(map(os.path.getsize, self.paths)) if all(map(os.path.isfile, self.paths)) else None
        )

    def fail(self, error: "SequenceError") -> None:
        """Report an error. Of those with one cause in one file, only the first few are shown."""
        self._failed = True
        if error.file != self._file:
            self._count_the_rest()
            self._file = error.file
        cause = _PARTICULARS.sub("...", error.cause)
        self._causes[cause] += 1
        if self._causes[cause] <= _ERRORS_SHOWN:
            say(f"error: {error}")

    def _count_the_rest(self) -> None:
        for cause, count in self._causes.items():
            if count > _ERRORS_SHOWN:
                say(f"error: {self._file}: and {count - _ERRORS_SHOWN:,} more: {cause}")
        self._causes.clear()

    def begun(self, rows: Iterator[_Row]) -> Iterator[_Row]:
        """The rows, if there is one. A run that gives none must not replace earlier results."""
        if (first := next(rows, None)) is None:
            raise click.exceptions.Exit(1)
        return chain([first], rows)

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        self._count_the_rest()
        if self._failed and kind in (None, BrokenPipeError):
            raise click.exceptions.Exit(1)


def _listed(listing: str) -> Iterator[str]:
    from dnaring._io.cursor import Cursor
    from dnaring._io.problems import FatalFault, SequenceError
    from dnaring._io.text import lines_of

    data = sys.stdin.buffer.read() if listing == "-" else Path(listing).read_bytes()
    lines = lines_of(Cursor(iter([data])))
    try:
        while lines.more():
            if path := os.fsdecode(lines.line().strip()):
                yield path
    except FatalFault as fault:
        raise SequenceError(fault.cause, listing) from None
