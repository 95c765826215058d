"""Long paths cut down for a terminal, to as much as tells them apart."""

import os
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from dnaring._cli.output.cells import Row

_LONGEST_WHOLE = 24


def shortened(rows: Iterator[Row], column: int, ahead: int) -> Iterator[Row]:
    """The rows, with each long path as ``…`` and its shortest ending that no other path has.

    The others are those so far, and those in the first ``ahead`` rows.
    """
    head = list(islice(rows, ahead))
    known = {str(row[column]) for row in head}
    owners = Counter(ending for path in known for ending in _endings(path))
    names: dict[str, str] = {}
    for row in chain(head, rows):
        if (path := str(row[column])) not in names:
            if path not in known:
                owners.update(_endings(path))
            own = (f"…{ending}" for ending in _endings(path) if owners[ending] == 1)
            names[path] = next(own, path) if len(path) > _LONGEST_WHOLE else path
        yield *row[:column], names[path], *row[column + 1 :]


def _endings(path: str) -> list[str]:
    """From each separator on, shortest first."""
    return [path[i:] for i in range(len(path) - 1, 1, -1) if path[i] in (os.sep, os.altsep)]
