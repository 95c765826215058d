"""dnaring reproduce: the paper's figures and numbers."""

from pathlib import Path

import click

from dnaring._cli import options as o
from dnaring._cli.output import results
from dnaring._cli.output.files import whole_file
from dnaring._cli.terminal import progress, say


@click.command()
@o.path("-o", "--output", help="The folder to fill.", metavar="DIR", required=True)
@o.whole("--seed", help="Random seed of the Monte Carlo figure.", default=2018)
def reproduce(output: Path, seed: int) -> None:
    """Recompute the paper's twelve figures and its numbers.

    \b
    dnaring reproduce -o paper
    """
    from dnaring._report.claims import Claim, claims
    from dnaring._report.figures import Paper
    from dnaring._report.page import figure_html, page
    from dnaring.plots._style import rendered

    output.mkdir(parents=True, exist_ok=True)
    paper, figures = Paper(seed), []
    with (
        whole_file(output / "index.html") as index,
        progress("Drawing", len(paper.exhibits())) as advance,
    ):
        for number, make in enumerate(paper.exhibits(), 1):
            exhibit = make()
            stem, png = f"figure-{number:02}-{exhibit.name}", rendered(exhibit.figure, "png")
            with whole_file(output / f"{stem}.png") as file:
                file.write(png)
            names = [f"{stem}-{table.name}".rstrip("-") + ".tsv" for table in exhibit.tables]
            for name, table in zip(names, exhibit.tables, strict=True):
                with results(output / name, "tsv") as out:
                    out.table(table.columns, table.rows)
            figures.append(figure_html(number, exhibit.caption, png, names))
            advance(1)
        compared = claims(paper)
        with results(output / "numbers.tsv", "tsv") as out:
            out.table(Claim._fields, compared)
        index.write(page(figures, compared, seed).encode())
    say(f"open {output / 'index.html'}")
