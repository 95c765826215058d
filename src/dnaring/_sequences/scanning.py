"""Is each record more or less mixed than chance?"""

from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial

import numpy as np

from dnaring._core.classes import SPLITS, Classes, split_named
from dnaring._core.laws import Alternative, alternative_named
from dnaring._core.models import MODELS, ModelName, model_named
from dnaring._core.runs import Tests, runs_tests
from dnaring._io.problems import Problem
from dnaring._io.reading import Overlap, Read, Reader, Run, Topology
from dnaring._io.sources import Advance, Inputs
from dnaring._sequences.analysis import Analysis, Pace
from dnaring._sequences.measuring import Measured, measured
from dnaring._sequences.parallel import results_of
from dnaring._sequences.problems import Event, OnError
from dnaring._sequences.rows import ScanRow, renamed, values_in
from dnaring._sequences.tallies import Tallies, Tally

_Values = tuple[object, ...]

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
        The path of a file or folder, an open file, a Biopython record or sequence, or any iterable
        of them.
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
        Share the files and their records out on it. The rows and their order are the same.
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


@dataclass(frozen=True)
class Scanner(Analysis[_Values | Event]):
    classes: str
    model: str | None
    alternative: str

    many_files = 2  # Reading is most of the work.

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
        values: Iterator[_Values] = results_of(self, sources, executor, on_error, advance)
        return renamed(map(ScanRow._make, values), ScanRow, self.classes, fdr)

    def effort(self, length: int) -> int:
        return length + 10_000

    @property
    def longest_sent(self) -> int:
        return 1 << 21  # Sending a longer record costs more than counting it.

    def batches(self, events: Iterable[Read], pace: Pace) -> Iterator[list[_Values | Event]]:
        """Records are tested in batches, which share NumPy's overheads."""
        split, size = SPLITS[self.classes], 0
        tallies, problems = Tallies(split), list[tuple[int, Problem]]()
        for event in events:
            if isinstance(event, Run):
                tallies.add_run(event)
                size += event.length + sum(map(len, event.ids))
            else:
                [result] = measured([event], partial(Tally, split))
                if isinstance(result, Measured):
                    tallies.add(*result)
                    size += result.record.length + len(result.record.id)
                else:
                    problems.append((len(tallies.id) + len(problems), result))
                    size += len(str(result))
            if len(tallies.id) + len(problems) >= _BATCH_RECORDS or size > _BATCH_LETTERS:
                yield self._tested(tallies, problems)
                tallies, problems, size = Tallies(split), [], 0
        yield self._tested(tallies, problems)

    def _tested(
        self, tallies: Tallies, problems: list[tuple[int, Problem]]
    ) -> list[_Values | Event]:
        models = [self.model or _DEFAULT_MODELS[topology] for topology in tallies.topology]
        ones, bases, alphas = np.array([tallies.ones, tallies.bases, tallies.changes], np.int64)
        tests = np.empty((len(Tests._fields), len(models)))
        for name in set(models):
            model, alike = MODELS[name], np.equal(models, name)
            alphas += alike & np.array(tallies.ends_differ) & model.circular
            counts = ones[alike], (bases - ones)[alike], alphas[alike]
            tests[:, alike] = runs_tests(model, *counts, self.alternative)
        results: list[_Values | Event] = [
            *values_in(
                ScanRow,
                file=tallies.file,
                id=tallies.id,
                topology=tallies.topology,
                model=models,
                length=tallies.length,
                n_at=tallies.ones,
                n_gc=(bases - ones).tolist(),
                skipped=(tallies.length - bases).tolist(),
                alternations=alphas.tolist(),
                **Tests(*tests.tolist())._asdict(),
            )
        ]
        for place, problem in problems:
            results.insert(place, problem)
        return results
