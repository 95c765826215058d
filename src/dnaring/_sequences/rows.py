"""The rows that the analyses yield, and their variants under other options."""

from collections import namedtuple
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain, groupby, starmap
from typing import Any, NamedTuple, TypeVar

from dnaring._core.classes import SPLITS
from dnaring._core.models import ModelName
from dnaring._sequences.fdr import with_q_values


class ScanRow(NamedTuple):
    """The test of one record; docs/commands.md defines the columns. An undefined z is NaN.

    Other ``classes`` rename the two counts, and ``fdr`` adds ``q_value``.
    """

    file: str
    id: str
    topology: str
    model: ModelName
    length: int
    n_at: int
    n_gc: int
    skipped: int
    alternations: int
    expected: float
    sd: float
    z: float
    p_value: float
    log10_p: float


class WindowRow(NamedTuple):
    """The test of one window. ``end`` passes ``record_length`` where it wraps round the origin."""

    file: str
    id: str
    topology: str
    record_length: int
    start: int
    end: int
    n_at: int
    n_gc: int
    skipped: int
    alternations: int
    expected: float
    sd: float
    z: float
    p_value: float
    log10_p: float


_Row = TypeVar("_Row", ScanRow, WindowRow)


def columns(row: type[_Row], classes: str = "ws", *, fdr: bool = False) -> tuple[str, ...]:
    ones, zeros = (f"n_{name.lower()}" for name in SPLITS[classes].names)
    names = [{"n_at": ones, "n_gc": zeros}.get(name, name) for name in row._fields]
    return (*names, "q_value") if fdr else tuple(names)


def from_columns(row: type[_Row], **values: Iterable[object]) -> Iterator[_Row]:
    """Rows from their columns, by name. A column that does not vary may be endless."""
    return map(row._make, zip(*(values[name] for name in row._fields), strict=False))


def renamed(rows: Iterable[_Row], row: type[_Row], classes: str, fdr: bool) -> Iterator[_Row]:
    """The rows under the columns that the options call for."""
    make = row_type(columns(row, classes, fdr=fdr))._make
    if fdr:
        return starmap(lambda values, q: make((*values, q)), with_q_values(iter(rows)))
    return iter(rows) if classes == "ws" else map(make, rows)


def class_counts(row: ScanRow | WindowRow) -> list[tuple[str, int]]:
    """The name and count of each class, such as ``("AT", 40)``, whatever the row calls them."""
    return [(name[2:].upper(), getattr(row, name)) for name in row._fields if name[:2] == "n_"]


def by_record(rows: Iterable[WindowRow]) -> Iterator[tuple[WindowRow, Iterator[WindowRow]]]:
    """Each record's first window, and all its windows. Names repeat, so a start of 0 tells."""
    records = 0

    def number(row: WindowRow) -> int:
        nonlocal records
        records += row.start == 0
        return records

    for _, record in groupby(rows, number):
        first = next(record)
        yield first, chain([first], record)  # noqa: B031


@cache
def row_type(names: tuple[str, ...]) -> Any:
    """The row with these columns: one of those above, or a namesake made for the purpose."""
    row = WindowRow if "start" in names else ScanRow
    if names == row._fields:
        return row
    base = namedtuple("base", names)  # type: ignore[misc]
    # Pickle cannot find a class that is made here by its name.
    members = {"__slots__": (), "__reduce__": lambda self: (_rebuilt, (names, tuple(self)))}
    return type(row.__name__, (base,), members)


def _rebuilt(names: tuple[str, ...], values: Iterable[object]) -> object:
    """Stored pickles call this by name."""
    return row_type(names)._make(values)
