"""dnaring list: every distinct chain."""

import math
from itertools import islice
from pathlib import Path

import click

from dnaring._checks import within
from dnaring._cli import options as o
from dnaring._cli.output import results
from dnaring._cli.terminal import say
from dnaring._core.models import MODELS, ModelName, possible_alternations

_LONG_LISTING, _LONGEST_LISTING = 10**3, 10**8
_MOST_PAIRS_IN_A_FILE = 10**12


@click.command("list")
@o.composition()
@o.alternations
@o.model()
@o.whole("--limit", help="Stop after so many chains.")
@o.format(
    "bits", "fasta", help="By default the suffix of -o, or else bits. AT is 1, or W in fasta."
)
@o.output
def list_chains(
    at: int,
    gc: int,
    alternations: int | None,
    model: ModelName,
    limit: int | None,
    format: str | None,
    output: Path | None,
) -> None:
    """List every distinct chain once, in canonical form.

    \b
    dnaring list --at 8 --gc 6 --alternations 10
    dnaring list --at 50 --gc 50 --alternations 50 --limit 5
    """
    from dnaring._cli.output import bits, fasta
    from dnaring._core.counting import exact_count
    from dnaring._core.listing import chains

    listing = chains(at, gc, alternations, model=model)
    if alternations is not None:
        try:
            possible_alternations(MODELS[model], at, gc, alternations)
        except ValueError as impossible:
            say(f"nothing to list: {impossible}")
    total = exact_count(MODELS[model], at, gc, alternations)
    many = f"{int(total):,}" if total < 10**40 else f"about 10^{math.log10(int(total)):.0f}"
    if limit is None and total > _LONGEST_LISTING:
        raise ValueError(
            f"there are {many} chains, past 10^8; give --limit, or draw some with sample"
        )
    size = int(total) if limit is None else min(int(total), 2**62, limit)
    pairs = size * (at + gc)
    if output not in (None, Path("-")):  # The reader of a pipe can leave when it has enough.
        within("chains * N", pairs, _MOST_PAIRS_IN_A_FILE, "a file", "give a smaller --limit")
    with results(output, format, also=("fasta",), default="bits") as out:
        if total > _LONG_LISTING:
            say(f"there are {many} chains")
        with out.counting(islice(listing, size), size, slow=pairs > 10**6) as wanted:
            if out.format == "bits":
                out.text(word + "\n" for word in wanted)
            elif out.format == "fasta":
                out.data(fasta.classes(wanted, at, gc, model))
            else:
                out.table(bits.COLUMNS, bits.rows(wanted, model))
