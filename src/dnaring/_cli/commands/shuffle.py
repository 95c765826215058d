"""dnaring shuffle: uniform shuffles that keep the counts of short words."""

from collections.abc import Iterator
from pathlib import Path

import click

from dnaring._cli import options as o
from dnaring._cli.job import Job
from dnaring._cli.output import results
from dnaring._cli.terminal import progress


@click.command()
@o.files
@o.whole("--keep", help="Keep the count of every word of this length, 1 to 12.", least=1, default=2)
@o.whole("-n", "--size", help="Shuffles of each record.", least=1, default=1)
@o.seed
@o.jobs
@o.output
def shuffle(
    files: tuple[str, ...],
    files_from: str | None,
    topology: str | None,
    overlap: str,
    keep: int,
    size: int,
    seed: int | None,
    jobs: int,
    output: Path | None,
) -> None:
    """Shuffle each record, keeping its short words, and write FASTA.

    FILE is as for scan. Every sequence with the record's word counts is equally likely. A circle's
    words wrap round its origin; a linear record keeps its ends. Runs of N keep their text and
    order, but move.

    \b
    dnaring shuffle plasmid.gb -n 20 --seed 1 -o controls.fa
    dnaring shuffle genome.fna.gz --keep 6 -o control.fa
    """
    from dnaring._cli.output import fasta
    from dnaring._cli.workers import workers
    from dnaring._io.reading import Reader
    from dnaring._sequences.parallel import results_of
    from dnaring._sequences.seeds import entropy_of
    from dnaring._sequences.shuffles import Shuffled, Shuffles
    from dnaring._words.circuits import checked_keep

    job, used = Job(files, files_from), o.chosen_seed(seed)
    analysis = Shuffles(Reader(topology, overlap), checked_keep(keep), size, entropy_of(used))
    with (
        job,
        workers(jobs, None) as executor,
        results(output, None, inputs=job.inputs, default="fasta") as out,
    ):
        if out.format != "fasta":
            raise ValueError(f"{output}: shuffles are FASTA; give a name such as controls.fa")
        o.report_seed(seed, used)
        with progress("Shuffling", job.size()) as advance:
            shuffles: Iterator[Shuffled] = results_of(
                analysis, job.paths, executor, job.fail, advance
            )
            out.data(fasta.shuffles(job.begun(shuffles)))
