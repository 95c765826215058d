"""dnaring scan: the test of α for each record."""

from collections.abc import Iterable
from pathlib import Path

import click

from dnaring._cli import options as o
from dnaring._cli.job import Job
from dnaring._cli.output import results
from dnaring._cli.terminal import progress, watched
from dnaring._core.models import ModelName


@click.command()
@o.files
@o.classes(default="ws")
@o.strict
@o.alternative
@o.model("By default dihedral, or linear for a linear record.")
@o.fdr
@o.sort
@o.jobs
@o.scheduler
@o.plot
@o.log
@o.table_format
@o.output
def scan(
    files: tuple[str, ...],
    files_from: str | None,
    topology: str | None,
    overlap: str,
    classes: str,
    strict: bool,
    alternative: str,
    model: ModelName | None,
    fdr: bool,
    sort: bool,
    jobs: int,
    scheduler: str | None,
    plot: Path | None,
    log: bool,
    format: str | None,
    output: Path | None,
) -> None:
    """Test whether each record is more or less mixed than chance.

    A FILE is FASTA, FASTQ, GenBank, EMBL, GFF3, GFA, FASTG, CSV, TSV, SnapGene or bare letters,
    compressed or not, or a zip, tar or folder of them; - is standard input.

    A negative z means fewer alternations than chance. A small p says only that the order is not a
    random shuffle, which is true of most genomes; for long records, compare z.

    \b
    dnaring scan genome.fna.gz
    dnaring scan plasmids --fdr --sort
    """
    from dnaring._cli.workers import workers
    from dnaring._core.classes import SPLITS
    from dnaring._io.reading import Reader
    from dnaring._sequences.rows import ScanRow, columns
    from dnaring._sequences.scanning import Scanner

    job = Job(files, files_from)
    scanner = Scanner(
        Reader(topology, overlap, SPLITS[classes].alphabet(strict=strict)),
        classes,
        model,
        alternative,
    )
    names, kept = columns(ScanRow, classes, fdr=fdr), list[ScanRow]()
    with (
        job,
        workers(jobs, scheduler) as executor,
        results(output, format, plot, inputs=job.inputs) as out,
        progress("Scanning", job.size()) as advance,
    ):
        rows: Iterable[ScanRow] = job.begun(
            scanner.rows(job.paths, fdr, executor, job.fail, advance)
        )
        if sort:
            rows = sorted(rows, key=lambda row: row.log10_p)
        out.table(names, watched(rows, kept.append) if plot else rows)
        if plot:
            from dnaring import plots

            plots.scan(kept, log=log, ax=out.axes())
