"""dnaring sample: uniformly random chains."""

import warnings
from pathlib import Path
from typing import TYPE_CHECKING

import click

from dnaring._cli import options as o
from dnaring._cli.job import Job
from dnaring._cli.output import results
from dnaring._cli.terminal import progress, say, watched
from dnaring._core.models import ModelName

if TYPE_CHECKING:
    from dnaring import ScanRow
    from dnaring._io.reading import Overlap


@click.command()
@o.composition(required=False)
@o.alternations
@click.option(
    "--like",
    metavar="FILE",
    shell_complete=o.complete_paths,
    help="Take the composition, α and topology from a sequence.",
)
@click.option("--record", metavar="ID", help="The record for --like; by default, the first.")
@o.overlap
@o.whole("-n", "--size", help="Number of chains.", least=1, default=1)
@o.model("By default dihedral, or linear --like a linear record.")
@o.flag("--distinct", "Never repeat a chain.")
@o.seed
@o.format("fasta", "bits", "npy", help="By default the suffix of -o, or else fasta. 1 is AT.")
@o.output
def sample(
    at: int | None,
    gc: int | None,
    alternations: int | None,
    like: str | None,
    record: str | None,
    overlap: "Overlap",
    size: int,
    model: ModelName | None,
    distinct: bool,
    seed: int | None,
    format: str | None,
    output: Path | None,
) -> None:
    """Draw uniformly random chains, with any α.

    \b
    dnaring sample --at 30 --gc 70 --alternations 20 -n 100 --distinct -o chains.npy
    dnaring sample --like plasmid.gb -n 20 -o controls.fa
    """
    import numpy as np

    from dnaring._cli.output import bits, fasta, npy
    from dnaring._core.chain import as_text
    from dnaring._core.sampling import sample_batches

    inputs = Job((like,), None).inputs if like else []
    if like and (at, gc, alternations) == (None, None, None):
        row = _template(like, record, model, overlap)
        at, gc, alternations, model = row.n_at, row.n_gc, row.alternations, row.model
    elif like or record or at is None or gc is None:
        raise ValueError("give --at and --gc, or else --like FILE without them and --alternations")
    model, used = model or "dihedral", o.chosen_seed(seed)
    rng = np.random.default_rng(used)
    letters = rng.spawn(1)[0]  # Apart, so that one seed gives the same chains in every format.
    batches = sample_batches(at, gc, alternations, size, model, distinct, rng)
    with results(output, format, inputs=inputs, also=("bits", "npy"), default="fasta") as out:
        if out.format == "npy" and out.terminal:
            raise ValueError("npy is binary; write it to a file with -o")
        o.report_seed(seed, used)
        with progress("Sampling", size) as advance:
            batches = watched(batches, lambda batch: advance(len(batch)))
            if out.format == "fasta":
                out.data(fasta.chains(batches, at, gc, model, letters))
            elif out.format == "npy":
                out.data(npy.blocks(batches, (size, at + gc)))
            elif out.format == "bits":
                out.data(map(bits.lines, batches))
            else:
                words = (as_text(row) for batch in batches for row in batch)
                out.table(bits.COLUMNS, bits.rows(words, model))


def _template(
    path: str, record: str | None, model: ModelName | None, overlap: "Overlap"
) -> "ScanRow":
    from dnaring import SequenceError, scan

    rows: list[ScanRow] = []

    def unless_elsewhere(error: SequenceError) -> None:
        if len(rows) < 2 and (record is None or error.record in (None, record)):
            raise error

    with warnings.catch_warnings(record=True) as notes:
        # To the end of the file, where its notes are.
        for row in scan(path, overlap=overlap, model=model, on_error=unless_elsewhere):
            if record in (None, row.id) and len(rows) < 2:
                rows.append(row)
    for note in map(str, (note.message for note in notes)):
        if not (model and "(--topology " in note):  # Here the model sets the topology.
            say(f"warning: {note.replace('(--topology ', '(--model ')}")
    if not rows:
        raise ValueError(f"{path} has no record {record}; scan lists its identifiers")
    row, *others = rows
    if others:
        say(f"warning: {path} has several records; using the first, {row.id} (--record chooses)")
    if row.skipped:
        say(f"warning: the chains leave out the {row.skipped} ambiguous letters of {row.id}")
    return row
