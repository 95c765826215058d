"""dnaring sweep: moments and fits through a family of compositions."""

from pathlib import Path

import click

from dnaring._cli import options as o
from dnaring._cli.output import results
from dnaring._cli.terminal import watched
from dnaring._core.models import ModelName


@click.command()
@o.whole("--at", help="A fixed number of AT pairs.")
@click.option("--gc", metavar="LIST", help="The numbers of GC pairs to go with --at.")
@click.option("--ratio", metavar="GC:AT", help="Or else a fixed ratio.")
@click.option("--lengths", metavar="LIST", help="The values of N to go with --ratio.")
@o.model()
@o.plot
@o.table_format
@o.output
def sweep(
    at: int | None,
    gc: str | None,
    ratio: str | None,
    lengths: str | None,
    model: ModelName,
    plot: Path | None,
    format: str | None,
    output: Path | None,
) -> None:
    """Follow the moments and the Gaussian fit as a chain grows.

    A LIST holds numbers, or ranges LO:HI:STEP that include both ends, between commas.

    \b
    dnaring sweep --at 100 --gc 25,50,100:500:100
    dnaring sweep --ratio 2:1 --lengths 150:900:150 --plot ratio.png
    """
    from dnaring._studies.sweeps import Family, Sweep, SweepRow

    with results(output, format, plot) as out:
        if at is not None and gc and not (ratio or lengths):
            family = Family.at_fixed_at(at, o.number_list("--gc", gc), model)
        elif ratio and lengths and at is None and not gc:
            parts = o.number_list("--ratio", ratio.replace(":", " "))
            if len(parts) != 2 or ":" not in ratio:
                raise ValueError(f"--ratio must be GC:AT, such as 2:1, not {ratio!r}")
            family = Family.at_fixed_ratio(parts, o.number_list("--lengths", lengths), model)
        else:
            raise ValueError("give --at and --gc, or else --ratio and --lengths")
        slope, size, kept = family.slope(), len(family.pairs), list[SweepRow]()
        extra = {"slope": slope} if ratio else {}
        with out.counting(watched(family.rows(), kept.append), size, slow=size > 50) as rows:
            out.table((*SweepRow._fields, *extra), ((*row, *extra.values()) for row in rows))
        if plot:
            from dnaring import plots

            result = Sweep(tuple(kept), model, family.ratio, slope)
            panels = out.figure(11, 7.5).subplot_mosaic("ccc;msp", height_ratios=[1.3, 1])
            plots.sweep_curves(result, ax=panels["c"])
            plots.sweep_fits(result, "mean", ax=panels["m"])
            plots.sweep_fits(result, "sigma", ax=panels["s"])
            plots.sweep_fits(result, "peak", ax=panels["p"])
