"""A table in aligned columns, for people to read."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from dnaring._cli.output.cells import Row, cell_writer, readable
from dnaring._cli.output.paths import shortened
from dnaring._cli.terminal import visible

_ROWS_MEASURED = 1000


def lines(columns: Sequence[str], rows: Iterable[Row], *, terminal: bool) -> Iterator[str]:
    """The first rows set the widths. A later, longer cell is out of line but whole."""
    from rich.cells import cell_len

    rows = iter(rows)
    if terminal and "file" in columns:
        rows = shortened(rows, columns.index("file"), _ROWS_MEASURED)
    cell, head = cell_writer(readable, visible), list(islice(rows, _ROWS_MEASURED))
    widths = [max(cell_len(cell(v)) for v in column) for column in zip(columns, *head, strict=True)]
    is_text = [type(value) is str for value in (head[0] if head else columns)]
    for row in chain([columns], head, rows):
        padded = []
        for text, width, left in zip(map(cell, row), widths, is_text, strict=True):
            gap = " " * (width - cell_len(text))
            padded.append(text + gap if left else gap + text)
        yield "  ".join(padded).rstrip() + "\n"
