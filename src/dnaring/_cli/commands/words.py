"""dnaring words: which words each record avoids or favours."""

from collections.abc import Iterable, Iterator, Sequence
from heapq import nsmallest
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING

import click

from dnaring._cli import options as o
from dnaring._cli.job import Job
from dnaring._cli.output import Results, results
from dnaring._cli.terminal import progress, visible, watched

if TYPE_CHECKING:
    from dnaring import WordRow

_MOST_ON_SCREEN, _EXTREMES = 40, 10


@click.command()
@o.files
@o.whole("-k", "--length", help="Test all words of this length, 2 to 8; by default, 4.")
@o.flag("--palindromes", "Only the words that equal their reverse complement.")
@click.option(
    "--word",
    "motifs",
    metavar="MOTIF",
    multiple=True,
    help="Test this instead, in IUPAC codes. Repeat it, or use commas.",
)
@o.choice("--strands", ["one", "both"], "both: with the reverse complement.", default="one")
@o.whole("--keep", help="The null keeps words of this length; by default, k - 1.", least=1)
@o.whole("--shuffles", help="For what has no exact law.", least=1, default=1000)
@o.seed
@o.flag("--pool", "Test each file as one sequence, with breaks between its records.")
@o.choice("--classes", ["ws", "ry", "km"], "Spell in these two IUPAC codes; -k then goes to 14.")
@o.choice(
    "--alternative",
    ["two-sided", "less", "greater"],
    "less: avoided words; greater: favoured ones.",
    default="two-sided",
)
@o.fdr
@o.sort
@o.jobs
@o.scheduler
@o.plot
@o.table_format
@o.output
def words(
    files: tuple[str, ...],
    files_from: str | None,
    topology: str | None,
    overlap: str,
    length: int | None,
    palindromes: bool,
    motifs: tuple[str, ...],
    strands: str,
    keep: int | None,
    shuffles: int,
    seed: int | None,
    pool: bool,
    classes: str | None,
    alternative: str,
    fdr: bool,
    sort: bool,
    jobs: int,
    scheduler: str | None,
    plot: Path | None,
    format: str | None,
    output: Path | None,
) -> None:
    """Find the words that each record avoids or favours.

    FILE is as for scan. A word of k letters is compared with the shuffles that keep the count of
    every word of k - 1, so a negative z means rarer than its own parts explain. That test is exact.
    A lower --keep, or a long or gapped motif, is answered by shuffling.

    \b
    dnaring words genome.fna.gz -k 4 --palindromes --fdr --plot sites.png
    dnaring words genome.fna.gz --word GATC,CCWGG --word GGTCT --strands both
    dnaring words genome.fna.gz --word GCCNNNNNGGC --keep 2
    """
    from dnaring._cli.workers import workers
    from dnaring._io.reading import Reader
    from dnaring._sequences.rows import WordRow, columns
    from dnaring._sequences.word_tests import WordTester
    from dnaring._words.vocabulary import DEFAULT_LENGTH, vocabulary_of

    if motifs and length is not None:
        raise ValueError("give -k for a table of all words, or --word, but not both")
    k = DEFAULT_LENGTH if length is None else length
    vocabulary = vocabulary_of(k, motifs or None, strands, keep, palindromes, classes)
    job = Job(files, files_from)
    used = seed if all(group.exact for group in vocabulary.groups) else o.chosen_seed(seed)
    tester = WordTester.of(Reader(topology, overlap), vocabulary, alternative, pool, shuffles, used)
    names, kept = columns(WordRow, fdr=fdr), list[WordRow]()
    with (
        job,
        workers(jobs, scheduler) as executor,
        results(output, format, plot, inputs=job.inputs) as out,
        progress("Testing words", job.size()) as advance,
    ):
        if used is not None:
            o.report_seed(seed, used)
        rows: Iterable[WordRow] = job.begun(
            tester.rows(job.paths, fdr, executor, job.fail, advance)
        )
        rows = watched(rows, kept.append) if plot else rows
        if sort:
            rows = sorted(rows, key=lambda row: row.log10_p)
        if out.terminal and out.format == "table" and not format:
            _show(out, names, iter(rows), alternative)
        else:
            out.table(names, rows)
        if plot:
            from dnaring import plots

            plots.words(kept, ax=out.figure(8, 5.5).add_subplot())


def _show(out: Results, names: Sequence[str], rows: "Iterator[WordRow]", side: str) -> None:
    """The view for a terminal: a short table whole, and of a long one its extremes."""
    head = list(islice(rows, _MOST_ON_SCREEN + 1))
    shown, total = head, len(head)
    if total > _MOST_ON_SCREEN:
        avoided, favoured, total = _extremes(chain(head, rows))
        avoided, favoured = avoided * (side != "greater"), favoured * (side != "less")
        shown = avoided + favoured
    # What all the rows share is said once, so that the table fits a screen.
    labels = "file", "id", "topology", "keep", "method"
    shared = [name for name in labels if len({getattr(row, name) for row in shown}) == 1]
    if shown:
        heading = ", ".join(f"{name} {getattr(shown[0], name)}" for name in shared)
        out.text([visible(heading) + "\n\n"] if shared else [])
        varying = [name for name in names if name not in shared]
        out.table(varying, ([getattr(row, name) for name in varying] for row in shown))
    if total > _MOST_ON_SCREEN:
        sides = {"avoided": avoided, "favoured": favoured}
        which = " and ".join(f"{len(few)} most {name}" for name, few in sides.items() if few)
        summary = f"The {which}" if which else "Nothing is avoided or favoured in any"
        out.text([f"\n{summary} of {total:,} rows. -o FILE, a pipe or --format table gets all.\n"])


def _extremes(rows: "Iterator[WordRow]") -> "tuple[list[WordRow], list[WordRow], int]":
    """The oddest rows on each side, oddest first, and the number of all rows."""
    from dnaring._sequences.rows import oddness

    avoided: list[WordRow] = []
    favoured: list[WordRow] = []
    total = 0
    while batch := list(islice(rows, 4096)):
        total += len(batch)
        avoided += [row for row in batch if row.observed < row.expected]
        favoured += [row for row in batch if row.observed > row.expected]
        avoided, favoured = (nsmallest(_EXTREMES, side, oddness) for side in (avoided, favoured))
    return avoided, favoured, total
