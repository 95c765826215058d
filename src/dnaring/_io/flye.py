"""Flye's assembly_info.txt, which holds the topology that its FASTA lacks."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property

from dnaring._io.cursor import Cursor
from dnaring._io.notes import Note
from dnaring._io.problems import FatalFault
from dnaring._io.text import lines_of
from dnaring._io.topology import Claim, stated

FILE_NAME = "assembly_info.txt"
PREFIXES = ("contig_", "scaffold_")
_HEADER = re.compile(rb"\s*#?seq_name\s+length\s+cov\.\s+circ\.")
_ROW = re.compile(rb"\s*(\w+)\s+(\d{1,18})\s+\S+\s+([YN+-])(?!\S)")


def path_beside(path: str) -> str:
    return os.path.join(os.path.dirname(path), FILE_NAME)


class SideTable:
    """The table beside a file. It is opened only when a record has a name of Flye's."""

    def __init__(self, blocks: Callable[[], Iterator[bytes]] = lambda: iter(())) -> None:
        self._blocks, self.was_sought = blocks, False

    def claim(self, name: str, length: int) -> Claim | None:
        self.was_sought = True
        if name not in self.rows:
            return None
        listed, topology = self.rows[name]
        return stated(topology) if listed == length else Claim(note=Note.STALE_TABLE)

    @cached_property
    def rows(self) -> dict[str, tuple[int, str]]:
        rows = {}
        with suppress(FatalFault):  # Most files have no table.
            lines = lines_of(Cursor(self._blocks()))
            is_flyes = _HEADER.match(lines.line())
            while is_flyes and lines.more():
                if row := _ROW.match(lines.line()):
                    rows[row[1].decode()] = int(row[2]), "circular" if row[3] in b"Y+" else "linear"
        return rows
