"""dnaring dist: the distribution of α, as rows or as bars on a terminal."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from dnaring._checks import within
from dnaring._cli import options as o
from dnaring._cli.output import Results, results
from dnaring._cli.output.cells import Digits, readable
from dnaring._cli.terminal import say
from dnaring._core.models import MODELS, ModelName

if TYPE_CHECKING:
    from dnaring import Distribution, GaussianFit

_MOST_ROWS, _MOST_ROWS_ON_SCREEN, _BAR = 10_000, 200, 30
_MANY_ROWS, _MOST_ROWS_IN_A_FILE = 10**6, 10**10
_NEGLIGIBLE_TAIL = 4.99e-13  # On each side; together under 1e-12, rounding included.


@click.command()
@o.composition()
@o.model()
@o.flag("--exact", "Add the exact counts.")
@click.option("--range", "span", metavar="LO:HI", help="Only α from LO to HI, both included.")
@o.flag("--fit", "Add the least-squares Gaussian.")
@o.plot
@o.log
@o.table_format
@o.output
def dist(
    at: int,
    gc: int,
    model: ModelName,
    exact: bool,
    span: str | None,
    fit: bool,
    plot: Path | None,
    log: bool,
    format: str | None,
    output: Path | None,
) -> None:
    """Print the distribution of α.

    Past 10,000 rows it prints those that hold all but 1e-12 of the probability; --range 0: prints
    every row.

    \b
    dnaring dist --at 40 --gc 60
    dnaring dist --at 50 --gc 50 --fit --plot fit.png
    """
    from dnaring._core.counting import check_table
    from dnaring._core.distribution import distribution, possible_values

    d = distribution(at, gc, model=model)
    if exact:
        check_table(at, gc)
    values = _chosen(d, span) if span else possible_values(d)
    if span and (plot or output not in (None, Path("-"))):  # The reader of a pipe can leave.
        way_out = "narrow --range, or leave it out"
        within("the number of rows", len(values), _MOST_ROWS_IN_A_FILE, "-o and --plot", way_out)
    curve = d.fit_gaussian() if fit else None
    columns = (
        ["alternations", "probability", "log10_probability"] + ["count"] * exact + ["fit"] * fit
    )
    with results(output, format, plot) as out:
        on_screen = out.terminal and out.format == "table"
        fold = on_screen and not (span or exact)
        if not (span or fold) and len(values) > _MOST_ROWS:
            values = possible_values(d, *d.ppf([_NEGLIGIBLE_TAIL, 1 - _NEGLIGIBLE_TAIL]))
            say(
                f"printing α from {values[0]} to {values[-1]}, which holds all but 1e-12 of "
                "the probability; --range LO:HI chooses others"
            )
        if span and len(values) > _MANY_ROWS:
            say(f"printing {len(values):,} rows")
        if on_screen:
            _show(out, d, values, columns, curve, fold=fold)
        else:
            if curve:
                say(_described(curve))
            slow = len(values) > (_MOST_ROWS if exact else _MANY_ROWS // 10)
            with out.counting(_rows(d, values, exact, curve), len(values), slow=slow) as rows:
                out.table(columns, rows)
        if plot:
            from dnaring import plots

            plots.distribution(d, fit=fit, log=log, ax=out.axes())


def _chosen(d: "Distribution", span: str) -> range:
    from dnaring._core.distribution import possible_values

    first, last = d.support()
    low, colon, high = span.partition(":")
    try:
        values = possible_values(d, o.number(low or first), o.number(high or last))
        if not (colon and values):
            raise click.BadParameter(f"give LO:HI, holding some α from {first} to {last}")
    except click.BadParameter as error:
        raise click.BadParameter(error.message, param_hint="'--range'") from None
    return values


def _rows(
    d: "Distribution", values: range, exact: bool, curve: "GaussianFit | None"
) -> Iterator[tuple[Any, ...]]:
    import numpy as np

    from dnaring._core.counting import exact_table

    for start in range(0, len(values), 1 << 16):
        k = values[start : start + (1 << 16)]
        logs = d.logpmf(k)
        columns = [k, np.exp(logs).tolist(), (logs / np.log(10)).tolist()]
        if exact:
            columns.append(map(Digits, exact_table(MODELS[d.model], d.n_at, d.n_gc, k)))
        if curve:
            columns.append(curve(k).tolist())
        yield from zip(*columns, strict=True)


def _described(fit: "GaussianFit") -> str:
    return (
        f"Gaussian fit: mean {readable(fit.mean)}, sigma {readable(fit.sigma)}, "
        f"peak {fit.peak:.4g}, largest error {fit.max_error:.2g}"
    )


def _show(
    out: Results,
    d: "Distribution",
    values: range,
    columns: list[str],
    curve: "GaussianFit | None",
    *,
    fold: bool,
) -> None:
    """The view for a terminal: the moments, and a bar beside each row that matters."""
    from dnaring._core.distribution import bulk, possible_values, thinned

    heading = f"{d.n_at} AT and {d.n_gc} GC pairs, {d.model}"
    moments = f"mean {readable(d.mean())}, standard deviation {readable(d.std())}"
    out.text([f"{heading}: {moments}\n", f"{_described(curve)}\n" if curve else "", "\n"])
    shown = values
    if fold and len(values) > 20:
        shown = possible_values(d, *d.ppf([1e-6, 1 - 1e-6]))
    if fold and len(shown) > _MOST_ROWS_ON_SCREEN:
        shown = thinned(shown, most=50)
    peak = d.pmf(thinned(bulk(d, deviations=1), most=500)).max()
    rows = _rows(d, shown, "count" in columns, curve)
    out.table([*columns, ""], ((*row, _bar(row[1] / peak)) for row in rows))
    if shown != values:
        rest = d.cdf(shown[0] - 1) + d.sf(shown[-1])
        steps = f"; α in steps of {shown.step}" if shown.step != values.step else ""
        out.text([f"\nTails of probability {rest:.2g} folded{steps}. --range 0: shows all rows.\n"])


def _bar(share: float) -> str:
    full, eighths = divmod(round(share * _BAR * 8), 8)
    return "█" * full + " ▏▎▍▌▋▊▉"[eighths]
