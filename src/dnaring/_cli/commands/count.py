"""dnaring count: one exact count."""

from contextlib import nullcontext
from pathlib import Path

import click

from dnaring._cli import options as o
from dnaring._cli.output import results
from dnaring._cli.output.cells import Digits
from dnaring._cli.terminal import progress
from dnaring._core.models import MODELS, ModelName, composition


@click.command()
@o.composition()
@o.alternations
@o.model()
@o.row_format
@o.output
def count(
    at: int,
    gc: int,
    alternations: int | None,
    model: ModelName,
    format: str | None,
    output: Path | None,
) -> None:
    """Count the distinct chains exactly.

    \b
    dnaring count --at 8 --gc 6 --alternations 10
    """
    from dnaring._core.counting import exact_count

    with results(output, format, default="bare") as out:
        with progress("Counting", None) if at + gc > 10**7 else nullcontext():
            total = Digits(exact_count(MODELS[model], *composition(at, gc), alternations))
        case = {"model": model, "n_at": at, "n_gc": gc, "alternations": alternations}
        out.value({**case, "count": total})
