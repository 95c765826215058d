"""A table as tab-separated values, with no quoting."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any

from dnaring._cli.output.cells import Row, cell_writer
from dnaring._cli.terminal import visible

_ESCAPES = str.maketrans({"\t": r"\t", "\n": r"\n", "\r": r"\r"})
_ROWS_SINGLY, _BATCH_TEXT = 300, 1 << 16


def lines(columns: Sequence[str], rows: Iterable[Row], *, terminal: bool) -> Iterator[str]:
    """Writing floats is most of the work in a long table, so that goes by batches of columns."""
    cell, rows = cell_writer(repr, visible if terminal else _escaped), iter(rows)
    for row in chain([columns], islice(rows, None if terminal else _ROWS_SINGLY)):
        yield (text := "\t".join(map(cell, row)) + "\n")
    batch = [row]
    while batch := list(islice(rows, _BATCH_TEXT * len(batch) // len(text) + 1)):
        cells = [_column(values, cell) for values in zip(*batch, strict=True)]
        yield (text := "\n".join(map("\t".join, zip(*cells, strict=True))) + "\n")


def _column(values: Sequence[Any], cell: Callable[[object], str]) -> Iterable[str]:
    import orjson

    kinds = set(map(type, values))
    if kinds == {str} and "".join(set(values)).isprintable():
        return values
    if kinds == {int}:
        return map(repr, values)
    if kinds != {float}:
        return map(cell, values)
    # It has the digits of repr, ten times sooner, but its own way with exponents and NaN.
    text = orjson.dumps(values).decode()[1:-1]
    if not ("e" in text or "0.0000" in text or "null" in text):
        return text.split(",")
    return [
        cell(value) if "e" in digits or "0.0000" in digits or digits == "null" else digits
        for digits, value in zip(text.split(","), values, strict=True)
    ]


def _escaped(text: str) -> str:
    return text if text.isprintable() else text.translate(_ESCAPES)
