"""A table as tab-separated values, with no quoting."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from dnaring._cli.output.cells import Row, cell_writer
from dnaring._cli.terminal import visible

_ESCAPES = str.maketrans({"\t": r"\t", "\n": r"\n", "\r": r"\r"})


def lines(columns: Sequence[str], rows: Iterable[Row], *, terminal: bool) -> Iterator[str]:
    cell = cell_writer(repr, visible if terminal else _escaped)
    for row in chain([columns], rows):
        # Most rows need nothing but str. Only those that show otherwise go cell by cell.
        line = "\t".join(map(str, row))
        undefined = "nan" in line or "inf" in line or "None" in line
        if terminal or undefined or "\n" in line or "\r" in line or line.count("\t") >= len(row):
            line = "\t".join(map(cell, row))
        yield line + "\n"


def _escaped(text: str) -> str:
    return text if text.isprintable() else text.translate(_ESCAPES)
