"""The rows that the analyses yield, and their variants under other options."""

from collections import namedtuple
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain, groupby, starmap
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeVar

from dnaring._core.classes import SPLITS
from dnaring._core.models import ModelName
from dnaring._sequences.fdr import with_q_values

if TYPE_CHECKING:
    from dnaring._words.judging import Law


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


class _WordColumns(NamedTuple):
    file: str
    id: str
    topology: str
    word: str
    keep: int
    observed: int
    expected: float
    sd: float
    ratio: float
    z: float
    p_value: float
    log10_p: float
    method: Literal["exact", "shuffles"]


class WordRow(_WordColumns):
    """The test of one word in one record: a named tuple, with the columns of docs/commands.md.

    An undefined ``ratio`` or ``z`` is NaN, and ``fdr`` adds ``q_value``.
    """

    _law: "Law | None" = None
    """A motif's law, for its picture. It is no column."""


_Row = TypeVar("_Row", ScanRow, WindowRow, WordRow)


def columns(row: type[_Row], classes: str = "ws", *, fdr: bool = False) -> tuple[str, ...]:
    ones, zeros = (f"n_{name.lower()}" for name in SPLITS[classes].names)
    names: list[str] = [{"n_at": ones, "n_gc": zeros}.get(name, name) for name in row._fields]
    return (*names, "q_value") if fdr else tuple(names)


def from_columns(row: type[_Row], **values: Iterable[object]) -> Iterator[_Row]:
    """Rows from their columns, by name. A column that does not vary may be endless."""
    return map(row._make, values_in(row, **values))


def values_in(row: type[_Row], **values: Iterable[object]) -> Iterator[tuple[object, ...]]:
    """The same as plain tuples, which cross between processes several times quicker."""
    return zip(*(values[name] for name in row._fields), strict=False)


def renamed(rows: Iterable[_Row], row: type[_Row], classes: str, fdr: bool) -> Iterator[_Row]:
    """The rows under the columns that the options call for."""
    make = row_type(columns(row, classes, fdr=fdr))._make

    def with_q(values: _Row, q: float) -> _Row:
        longer: _Row = make((*values, q))
        if law := getattr(values, "_law", None):
            vars(longer)["_law"] = law
        return longer

    if fdr:
        return starmap(with_q, with_q_values(iter(rows)))
    return iter(rows) if classes == "ws" else map(make, rows)


def class_counts(row: ScanRow | WindowRow) -> list[tuple[str, int]]:
    """The name and count of each class, such as ``("AT", 40)``, whatever the row calls them."""
    return [(name[2:].upper(), getattr(row, name)) for name in row._fields if name[:2] == "n_"]


def oddness(row: WordRow) -> tuple[float, float]:
    """A key that sorts the oddest first. Shuffling leaves ties in p, which z breaks."""
    return row.log10_p, -abs(row.z) if row.sd else 0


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
    row = WindowRow if "start" in names else WordRow if "word" in names else ScanRow
    if names == row._fields:
        return row
    base = namedtuple("base", names)  # type: ignore[misc]

    def reduce(self: Any) -> tuple[object, ...]:
        """Pickle cannot find a class that is made here by its name."""
        return _rebuilt, (names, tuple(self)), getattr(self, "__dict__", None) or None

    slots = {} if row is WordRow else {"__slots__": ()}
    return type(row.__name__, (base,), {"__reduce__": reduce, **slots})


def _rebuilt(names: tuple[str, ...], values: Iterable[object]) -> object:
    """Stored pickles call this by name."""
    return row_type(names)._make(values)
