"""dnaring simulate: the paper's Monte Carlo."""

from pathlib import Path

import click

from dnaring._cli import options as o
from dnaring._cli.output import results
from dnaring._cli.terminal import progress, say
from dnaring._core.models import ModelName


@click.command()
@o.composition()
@o.whole("-n", "--size", help="Number of shuffles.", least=1, default=20_000)
@o.model()
@o.flag("--convergence", "Print d at growing sizes instead.")
@o.whole("--repeats", help="Runs at each size, for --convergence.", default=5)
@o.seed
@o.plot
@o.log
@o.table_format
@o.output
def simulate(
    at: int,
    gc: int,
    size: int,
    model: ModelName,
    convergence: bool,
    repeats: int,
    seed: int | None,
    plot: Path | None,
    log: bool,
    format: str | None,
    output: Path | None,
) -> None:
    """Check the theory by shuffling (the paper's Monte Carlo).

    The distance d is the sum of the column abs_difference; it is reported on standard error.

    \b
    dnaring simulate --at 50 --gc 50 -n 20000 --seed 1
    dnaring simulate --at 50 --gc 50 --convergence --plot d.png
    """
    from dnaring._studies import montecarlo

    source = click.get_current_context().get_parameter_source("repeats")
    if source is click.core.ParameterSource.COMMANDLINE and not convergence:
        say("warning: --repeats changes nothing without --convergence")
    used = o.chosen_seed(seed)
    with results(output, format, plot) as out:
        with progress("Shuffling", None) as advance:
            result = montecarlo.simulate(
                at,
                gc,
                size,
                model=model,
                convergence=convergence,
                repeats=repeats,
                rng=used,
                progress=advance,
            )
        o.report_seed(seed, used)
        if convergence:
            rows = [(*row, result.floor) for row in result.convergence]
            out.table((*montecarlo.ConvergenceRow._fields, "floor"), rows)
        else:
            gaps = abs(result.simulated - result.theory)
            columns = result.alternations, result.counts, result.simulated, result.theory, gaps
            names = "alternations", "observed", "simulated", "theory", "abs_difference"
            out.table(names, zip(*(column.tolist() for column in columns), strict=True))
        say(f"d = {result.d:.6g} after {size:,} shuffles")
        if result.floor > min(1e-3, max(result.d / 10, 1e-9)):
            shuffling = montecarlo.shuffling_model(model)
            say(
                f"shuffling draws from {shuffling}, not {model}, so d settles at a floor of "
                f"{result.floor:.3g}, not 0; --model {shuffling} compares like with like"
            )
        if plot:
            from dnaring import plots

            figure = out.figure(11 if convergence else 6.4, 4.2)
            plots.simulation(result, log=log, ax=figure.add_subplot(1, 1 + convergence, 1))
            if convergence:
                plots.convergence(result, ax=figure.add_subplot(1, 2, 2))
