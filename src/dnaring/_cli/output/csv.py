"""A table as comma-separated values that a spreadsheet can open safely."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from dnaring._cli.output.cells import Row, cell_writer
from dnaring._cli.terminal import visible


def lines(columns: Sequence[str], rows: Iterable[Row], *, terminal: bool) -> Iterator[str]:
    cell = cell_writer(repr, lambda text: _quoted(visible(text) if terminal else text))
    return (",".join(map(cell, row)) + "\n" for row in chain([columns], rows))


def _quoted(text: str) -> str:
    if text.startswith(("=", "+", "-", "@", "\t", "\r")):  # A spreadsheet would run it.
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if any(c in text for c in ',"\r\n') else text
