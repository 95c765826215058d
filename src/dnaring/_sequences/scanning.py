"""Is each record more or less mixed than chance?"""

from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from itertools import chain, repeat

import numpy as np

from dnaring._core.chain import changes
from dnaring._core.classes import SPLITS, Classes, Split, split_named
from dnaring._core.laws import Alternative, alternative_named
from dnaring._core.models import MODELS, ModelName, model_named
from dnaring._core.runs import runs_tests
from dnaring._io.problems import Problem
from dnaring._io.reading import Overlap, Reader, Record, Topology
from dnaring._io.sources import Advance, Inputs, sources_in
from dnaring._letters import Letters
from dnaring._sequences.analysis import Analysis, Pace
from dnaring._sequences.measuring import Measured, measured
from dnaring._sequences.parallel import in_order
from dnaring._sequences.problems import OnError, deliver
from dnaring._sequences.rows import ScanRow, from_columns, renamed

_DEFAULT_MODELS = {"circular": "dihedral", "linear": "linear"}
_BATCH_RECORDS, _BATCH_LETTERS = 4096, 1 << 24


def scan(
    sources: Inputs,
    *,
    topology: Topology | None = None,
    overlap: Overlap = "stated",
    model: ModelName | None = None,
    classes: Classes = "ws",
    alternative: Alternative = "two-sided",
    strict: bool = False,
    fdr: bool = False,
    executor: Executor | None = None,
    on_error: OnError | None = None,
) -> Iterator[ScanRow]:
    """Test every record against the random chains of its own composition.

    Files are streamed, so memory does not grow with a file or a record. The rows are named
    tuples: ``pandas.DataFrame(scan(...))`` has the columns of the command.

    Parameters
    ----------
    sources
        A path, an open file or a Biopython record, or any iterable of them.
    topology
        Overrides what the file says. A record that says nothing is circular.
    overlap
        Assemblers may repeat a circle's start at its end. ``stated`` cuts what the file states,
        ``auto`` also any circle's exact repeat of 20 to 10,000 bases, and ``none`` nothing.
    model
        By default ``dihedral`` for a circular record and ``linear`` for a linear one. The
        model's shape decides whether the last base neighbours the first.
    classes
        ``ws`` for AT against GC, ``ry`` for AG against CT, or ``km`` for GT against AC.
    alternative
        ``less`` tests for too few alternations, and ``greater`` for too many.
    strict
        Refuse ambiguous codes and gaps instead of leaving them out.
    fdr
        Add ``q_value``, by Benjamini and Hochberg. Rows then come after the last file is read.
    executor
        Scan paths on it, one task a file. The rows and their order are the same.
    on_error
        Called with the `SequenceError` of each bad record or file, after which the scan goes on.
        By default the first one is raised.

    Examples
    --------
    >>> import io
    >>> [row] = scan(io.StringIO(">blocks\\nAAATTTAAATTTGGGCCCGGGCCC"))
    >>> row.alternations, round(row.expected, 2), round(row.p_value, 6)
    (2, 12.52, 3.5e-05)
    """
    reader = Reader(topology, overlap, split_named(classes).alphabet(strict=strict))
    return Scanner(reader, classes, model, alternative).rows(sources, fdr, executor, on_error)


class _Tally:
    def __init__(self, split: Split) -> None:
        self._split = split
        self.bases = self.ones = self.changes = 0
        self.first = self.last = False

    def add(self, letters: Letters) -> None:
        bits, _ = self._split.bits(letters)
        if not len(bits):
            return
        if not self.bases:
            self.first = self.last = bool(bits[0])
        self.changes += changes(bits) + (self.last != bool(bits[0]))
        self.bases += len(bits)
        self.ones += int(np.count_nonzero(bits))
        self.last = bool(bits[-1])


@dataclass(frozen=True)
class Scanner(Analysis[ScanRow | Problem]):
    classes: str
    model: str | None
    alternative: str

    def __post_init__(self) -> None:
        alternative_named(self.alternative)
        if self.model is not None:
            model_named(self.model)

    def rows(
        self,
        sources: Inputs,
        fdr: bool,
        executor: Executor | None,
        on_error: OnError | None,
        advance: Advance | None = None,
    ) -> Iterator[ScanRow]:
        batches = in_order(self, sources_in(sources), executor, advance)
        rows: Iterator[ScanRow] = deliver(chain.from_iterable(batches), on_error)
        return renamed(rows, ScanRow, self.classes, fdr)

    def effort(self, length: int) -> int:
        return length + 20_000

    def batches(
        self, events: Iterable[Record | Problem], pace: Pace
    ) -> Iterator[list[ScanRow | Problem]]:
        """Records are tested in batches, which share NumPy's overheads and their tail sums."""
        batch: list[Measured[_Tally] | Problem] = []
        size = 0
        new = partial(_Tally, SPLITS[self.classes])
        for event in measured(events, new):
            batch.append(event)
            if isinstance(event, Measured):
                size += event.record.length + len(event.record.id)
            else:
                size += len(str(event))
            if len(batch) == _BATCH_RECORDS or size > _BATCH_LETTERS:
                yield self._tested(batch)
                batch, size = [], 0
        yield self._tested(batch)

    def _tested(self, batch: list[Measured[_Tally] | Problem]) -> list[ScanRow | Problem]:
        """The batch with a row in the place of each record."""
        by_topology: dict[str, list[Measured[_Tally]]] = {}
        for event in batch:
            if isinstance(event, Measured):
                by_topology.setdefault(event.record.topology, []).append(event)
        rows = {topology: self._rows(topology, alike) for topology, alike in by_topology.items()}
        return [next(rows[e.record.topology]) if isinstance(e, Measured) else e for e in batch]

    def _rows(self, topology: str, alike: list[Measured[_Tally]]) -> Iterator[ScanRow]:
        model = self.model or _DEFAULT_MODELS[topology]
        circular = MODELS[model].circular
        ones = [tally.ones for _, tally in alike]
        zeros = [tally.bases - tally.ones for _, tally in alike]
        alphas = [tally.changes + (circular and tally.first != tally.last) for _, tally in alike]
        counts = np.array(ones), np.array(zeros), np.array(alphas)
        return from_columns(
            ScanRow,
            file=(record.file for record, _ in alike),
            id=(record.id for record, _ in alike),
            topology=repeat(topology),
            model=repeat(model),
            length=(record.length for record, _ in alike),
            n_at=ones,
            n_gc=zeros,
            skipped=(record.length - tally.bases for record, tally in alike),
            alternations=alphas,
            **runs_tests(MODELS[model], *counts, self.alternative)._asdict(),
        )
