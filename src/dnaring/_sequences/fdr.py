"""Benjamini–Hochberg q-values for a stream of rows."""

import tempfile
from array import array
from collections.abc import Iterator
from itertools import islice
from typing import Protocol, TypeVar

import numpy as np

from dnaring._sequences import spool


class _Tested(Protocol):
    @property
    def p_value(self) -> float: ...
    @property
    def log10_p(self) -> float: ...


_Row = TypeVar("_Row", bound=_Tested)


def with_q_values(rows: Iterator[_Row]) -> Iterator[tuple[_Row, float]]:
    """Each row with its q. The rows wait on disk, bar two floats each."""
    logs = array("d")
    with tempfile.TemporaryFile() as file:
        while batch := list(islice(rows, 4096)):
            logs.extend(row.log10_p for row in batch)
            spool.write([batch], file)
        if not logs:
            return
        ranked = np.frombuffer(logs)
        ranked.sort()
        # q is the least p * m / rank at this rank or any later one.
        log_q = np.arange(1.0, len(ranked) + 1)
        np.log10(np.divide(len(ranked), log_q, out=log_q), out=log_q)
        log_q += ranked
        np.minimum.accumulate(log_q[::-1], out=log_q[::-1])
        for batch in spool.read(file):
            q = 10 ** log_q[ranked.searchsorted([row.log10_p for row in batch])]
            for row, value in zip(batch, q.tolist(), strict=True):
                yield row, max(value, row.p_value)  # Rounding must not put q below p.
