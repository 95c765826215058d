"""Telling a table from numbered lines of letters, and which of its columns is which."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from dnaring._io.formats.bare import is_sequence
from dnaring._io.problems import FatalFault

_DELIMITERS = "\t,;| "
_ROWS_SEEN, _MOST_TITLES = 200, 10
_SEQUENCE = re.compile(
    r"(?i)(sequences?|(?<![a-z])(seq|[dr]na|bases|nucleotides))(?![a-z]|[_-]?\d|.(name|id|len))"
)
_NAME = re.compile(r"(?i)(name|(?<![a-z])(seq)?id|accession|label)(?![a-z]|[_-]?\d)")
_TOPOLOGY = re.compile(r"(?i)topology|(is.?)?circular\??")
_NUMBER = re.compile(r"[+-]?(\d{1,18})(?:-\d+)?[.:]?")


class Columns(NamedTuple):
    delimiter: str
    skipped: int
    """The number of lines above the first record."""
    header: list[str]
    width: int
    name: int
    sequence: int
    topology: int | None
    may_be_wrapped: bool
    """Whether the rows could as well be the numbered lines of one sequence."""


class _Row(NamedTuple):
    start: int
    cells: list[str]


def columns_in(head: bytes, comment: bytes, *, wary: bool) -> Columns | None:
    """The ``comment`` just above the head may be its header."""
    above = comment.decode("latin-1").lstrip("# \t")
    lines = [line.decode("latin-1") for line in head.split(b"\n", _ROWS_SEEN)[:_ROWS_SEEN]]
    # Cells are cut to suit csv. A line of a numbered listing is never so long.
    lines = [re.sub(r'[^\t,;|"]+', lambda run: run[0][:5000], line) for line in lines]
    for delimiter in _DELIMITERS:
        if delimiter.encode() in head and (found := _columns(lines, above, delimiter, wary)):
            return found
    return None


def _rows(lines: list[str], delimiter: str) -> list[_Row]:
    import csv

    rows, start = [], 0
    texts = ("\n" if line.lstrip().startswith("#") else f"{line}\n" for line in lines)
    reader = csv.reader(texts, delimiter=delimiter, skipinitialspace=True)
    with suppress(csv.Error):
        for cells in reader:
            if any(cells := [cell.strip(" \t\n") for cell in cells]):
                rows.append(_Row(start, cells))
            start = reader.line_num
    return rows


def _columns(lines: list[str], above: str, delimiter: str, wary: bool) -> Columns | None:
    rows = _rows(lines, delimiter)
    first = next((i for i, row in enumerate(rows) if any(map(_is_sequence, row.cells))), None)
    if first is None:
        return None
    header: list[str] = []
    if any(scores := [_headings(row.cells) for row in rows[: min(first, _MOST_TITLES)]]):
        first = scores.index(max(scores)) + 1
        header = rows[first - 1].cells
    body = [row.cells for row in rows[first:]]
    for row in () if header else _rows([above], delimiter):
        if _headings(row.cells) and len(row.cells) == len(body[0]):
            header = row.cells
    width = len(header) or max(map(len, body))
    if first > _MOST_TITLES or not _most([sum(map(bool, cells)) > 1 for cells in body]):
        return None
    table = [[cells[i] if i < len(cells) else "" for cells in body] for i in range(min(width, 500))]
    filled = {i: [*filter(None, column)] for i, column in enumerate(table) if any(column)}
    sequences = [i for i, cells in filled.items() if _most([*map(_is_sequence, cells)])]
    if len(sequences) > 1:  # Genes such as tatA and catA are spelt in bases too.
        sequences = [i for i in sequences if not _are_names(header[i] if header else "", filled, i)]
    others = [i for i in filled if i not in sequences]
    numbers = [i for i in others if all(map(_NUMBER.fullmatch, filled[i]))]
    named = [i for i in sequences if header and _SEQUENCE.search(header[i])]
    if not (sequences and others):
        return None
    sizes, may_be_wrapped = [len(re.sub(r"[\s\d]", "", c)) for c in table[sequences[0]]], False
    if numbers == others and delimiter in "\t ":
        if len(sequences) > 1 or any(_are_positions(table[i], sizes) for i in numbers):
            return None
        may_be_wrapped = not header and len(set(sizes[:-1])) == 1 and sizes[-1] <= sizes[0]
    elif delimiter == " " and not (others == [0] and _are_named_runs(table)):
        return None
    if wary and not named and max(map(len, filled[sequences[0]])) < 20:
        return None  # Words, alleles or barcodes, in some program's report.
    if len(named or sequences) > 1:
        raise FatalFault('several columns hold sequences; head only one of them "sequence"')
    shapes = [i for i in others if _is_topology(header[i] if header else "", filled[i])]
    names = [i for i, title in enumerate(header) if _NAME.search(title) and i not in sequences]
    names += sorted((i for i in others if i not in shapes), key=lambda i: i in numbers)
    name, sequence = (names or others)[0], (named or sequences)[0]
    return Columns(
        delimiter,
        rows[first].start,
        header,
        width,
        name,
        sequence,
        min(shapes, default=None),
        may_be_wrapped,
    )


def _is_sequence(cell: str) -> bool:
    return is_sequence(cell.encode("latin-1"), least=4)


def _headings(cells: list[str]) -> int:
    """How many cells head a column of names or of sequences. One cell alone is a title."""
    words = [c for c in cells if _NAME.search(c) or _SEQUENCE.search(c) or _TOPOLOGY.fullmatch(c)]
    return sum(len(word) < 40 for word in words) if sum(map(bool, cells)) > 1 else 0


def _is_topology(title: str, cells: list[str]) -> bool:
    shapes = [cell.lower() in ("circular", "linear") for cell in cells]
    return bool(_TOPOLOGY.fullmatch(title)) or _most(shapes)


def _are_named_runs(table: list[list[str]]) -> bool:
    """Spaces part much else: blocks of letters, marked strands, and the rows of an alignment."""
    names, *rest = table
    are_names = len(set(names)) == len(names) and not any(re.match(r"[35]\W", n) for n in names)
    return are_names and len(rest) == 1 and min(map(len, rest[0])) >= 20


def _are_names(title: str, filled: dict[int, list[str]], column: int) -> bool:
    """Headed so; or else short words in mixed case, before a column of long sequences."""
    if _NAME.search(title) and not _SEQUENCE.search(title):
        return True
    are_words = _most([len(c) < 10 and not (c.isupper() or c.islower()) for c in filled[column]])
    return are_words and min(map(len, filled.get(column + 1, [""]))) >= 20


def _are_positions(cells: list[str], sizes: list[int]) -> bool:
    """Whether most numbers rise by the letters between them, counted to a line's start or end."""
    found = [_NUMBER.fullmatch(cell) for cell in cells]
    places = [(int(number[1]), size) for number, size in zip(found, sizes, strict=True) if number]
    misses = [min(abs(abs(b - a) - m), abs(abs(b - a) - n)) for (a, m), (b, n) in pairwise(places)]
    return not misses or _most([miss <= 1 for miss in misses])


def _most(answers: Sequence[bool]) -> bool:
    return 2 * sum(answers) >= len(answers) > 0
