"""CSV and TSV: a record a row."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from dnaring._io.cursor import Lines, Span
from dnaring._io.formats.columns import Columns
from dnaring._io.notes import Note
from dnaring._io.problems import FatalFault, Fault
from dnaring._io.record import Found, Ignored, RawRecord, Remark
from dnaring._io.spool import Spool
from dnaring._io.text import decoded
from dnaring._io.topology import MEANINGS, Claim, claim_in, stated

_LONG_RUN, _LONGEST_ROW = 1 << 12, 1 << 20
_STAND_IN = re.compile("([^\0-\xff])")
_MEANINGS = MEANINGS | {"t": "circular", "1.0": "circular", "f": "linear", "0.0": "linear"}
_MISSING = ("NA", "NaN", "nan")  # As R and pandas write it, in nucleotide codes.


def read(lines: Lines, columns: Columns) -> Iterator[Found]:
    for _ in range(columns.skipped):
        where, line = lines.number, lines.line()
        if not columns.header and re.search(rb"^\s*[^#\s].*\w", line):
            yield Ignored(where)  # A title, but perhaps a damaged row.
    while lines.more():
        where = lines.number
        with Spool() as spool:
            row = _Row(spool, columns.delimiter)
            try:
                cells = row.read(lines)
            except FatalFault:
                raise
            except Fault as fault:
                yield fault
                continue
            if any(cells) and cells != columns.header:
                yield (record := _record(row, cells, columns, where))
                if columns.may_be_wrapped:
                    yield Remark(Note.NUMBERED, record.id)


class _Row:
    """``csv`` holds whole cells, so each long run waits in a spool and one character stands in."""

    def __init__(self, spool: Spool, delimiter: str) -> None:
        self._spool, self._delimiter = spool, delimiter
        self._runs: list[tuple[int, int]] = []

    def read(self, lines: Lines) -> list[str]:
        import csv

        where, text = lines.number, self._lines(lines)
        if (first := next(text)).lstrip().startswith("#"):
            return []
        rows = csv.reader(
            chain([first], text), delimiter=self._delimiter, skipinitialspace=True, strict=True
        )
        try:
            return [cell.strip(" \t\n") for cell in next(rows)]
        except csv.Error as error:
            raise Fault(f"the row cannot be read ({error}); check its quotes", where) from None

    def pieces(self, cell: str) -> Iterator[bytes]:
        for piece in filter(None, _STAND_IN.split(cell)):
            if _STAND_IN.match(piece):
                yield self._spool.read(*self._runs[ord(piece) - 256])
            else:
                yield piece.encode("latin-1")

    def _lines(self, lines: Lines) -> Iterator[str]:
        while lines.more():
            line = ""
            for part in lines.line_parts():
                text = part.decode("latin-1")
                if len(part) > _LONG_RUN:
                    text = re.sub(f'[^{self._delimiter}"\n]{{200,}}', self._parked, text)
                if len(line := line + text) > _LONGEST_ROW:
                    raise FatalFault("the row has too many cells; give FASTA", lines.number)
            yield line

    def _parked(self, run: re.Match[str]) -> str:
        self._runs.append((self._spool.size, self._spool.size + len(run[0])))
        self._spool.write(run[0].encode("latin-1"))
        return chr(255 + len(self._runs))


def _record(row: _Row, cells: list[str], columns: Columns, line: int) -> RawRecord:
    cells = cells + [""] * (columns.width - len(cells))
    name = " ".join(decoded(b"".join(islice(row.pieces(cells[columns.name]), 2))).split())
    claim = claim_in(name)
    if columns.topology is not None and (cell := cells[columns.topology].lower()):
        said = _MEANINGS.get(cell)
        claim = stated(said, claim.ends) if said else Claim(ends=claim.ends, note=Note.UNCLEAR)
    return RawRecord(name, claim, _letters(row, cells, columns, line), line)


def _letters(row: _Row, cells: list[str], columns: Columns, line: int) -> Iterator[Span]:
    if any(cells[columns.width :]):
        raise Fault(
            f"the row has over {columns.width} cells; quote any that holds a separator", line
        )
    if cells[columns.sequence] not in _MISSING:
        for piece in row.pieces(cells[columns.sequence]):
            yield Span(piece, piece.replace(b"\n", b""), line)
