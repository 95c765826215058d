"""dnaring test: the exact runs test of one observed α."""

from pathlib import Path

import click

from dnaring._cli import options as o
from dnaring._cli.output import results
from dnaring._core.models import MODELS, ModelName, possible_alternations


@click.command("test")
@o.composition()
@o.whole(
    "--alternations",
    help="The observed α: the runs on a circle, or one fewer on a line.",
    required=True,
)
@o.model()
@o.alternative
@o.plot
@o.log
@o.table_format
@o.output
def runs_test(
    at: int,
    gc: int,
    alternations: int,
    model: ModelName,
    alternative: str,
    plot: Path | None,
    log: bool,
    format: str | None,
    output: Path | None,
) -> None:
    """Test an observed α exactly (a runs test).

    \b
    dnaring test --at 9219 --gc 7350 --alternations 8014
    The circular runs test, for two groups of 2,000 with 1,900 runs:
    dnaring test --at 2000 --gc 2000 --alternations 1900 --model labelled
    """
    import numpy as np

    from dnaring._core.distribution import distribution
    from dnaring._core.runs import runs_tests

    d = distribution(at, gc, model=model)
    possible_alternations(MODELS[model], at, gc, alternations)
    with results(output, format, plot) as out:
        a, b, k = np.array([[at], [gc], [alternations]])
        tests = runs_tests(MODELS[model], a, b, k, alternative)
        row = {
            "topology": "circular" if MODELS[model].circular else "linear",
            "model": model,
            "length": at + gc,
            "n_at": at,
            "n_gc": gc,
            "alternations": alternations,
            **{name: value for name, [value] in tests._asdict().items()},
        }
        out.value(row)
        if plot:
            from dnaring import plots

            plots.distribution(d, observed=alternations, log=log, ax=out.axes())
