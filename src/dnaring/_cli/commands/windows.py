"""dnaring windows: the test of α along each record."""

from array import array
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from dnaring._cli import options as o
from dnaring._cli.job import Job
from dnaring._cli.output import Results, results
from dnaring._cli.terminal import progress, say

if TYPE_CHECKING:
    from dnaring import WindowRow
    from dnaring._core.hypergeometric import Floats

_MOST_MAPS = 6
_BEDGRAPH_SUFFIXES = "bedgraph", "bdg", "bg"


@click.command()
@o.whole("--size", help="Length of a window.", least=1, required=True)
@o.whole("--step", help="Distance between starts; by default, the size.", least=1)
@o.files
@o.classes(default="ws")
@o.strict
@o.alternative
@o.plot
@o.format("bedgraph", help="bedgraph is z for a genome browser. By default as for scan.")
@o.output
def windows(
    size: int,
    step: int | None,
    files: tuple[str, ...],
    files_from: str | None,
    topology: str | None,
    overlap: str,
    classes: str,
    strict: bool,
    alternative: str,
    plot: Path | None,
    format: str | None,
    output: Path | None,
) -> None:
    """Find where a record is more or less mixed than chance.

    FILE is as for scan. Coordinates are 0-based and half-open. Windows wrap round the origin of a
    circular record, and then end past its length.

    \b
    dnaring windows plasmid.gb --size 200 --step 20 --plot map.png
    dnaring windows genome.fna.gz --size 1000 --step 100 -o z.bedgraph
    """
    from dnaring._cli.output import bedgraph
    from dnaring._core.classes import SPLITS
    from dnaring._io.reading import Reader
    from dnaring._sequences.rows import WindowRow, columns
    from dnaring._sequences.windowing import window_rows

    job, maps = Job(files, files_from), _Maps()
    reader = Reader(topology, overlap, SPLITS[classes].alphabet(strict=strict))
    with (
        job,
        results(output, format, plot, inputs=job.inputs, also=_BEDGRAPH_SUFFIXES) as out,
        progress("Reading", job.size()) as advance,
    ):
        rows = job.begun(
            window_rows(job.paths, size, step, reader, classes, alternative, job.fail, advance)
        )
        rows = maps.watching(rows) if plot else rows
        if out.format in _BEDGRAPH_SUFFIXES:
            out.data(bedgraph.blocks(rows, size, step or size))
        else:
            out.table(columns(WindowRow, classes), rows)
        if plot:
            maps.draw(out)


class _Maps:
    """What the picture needs of the longest records, gathered while their rows go by."""

    def __init__(self) -> None:
        self._longest: list[tuple[WindowRow, Floats]] = []
        self._records = 0

    def watching(self, rows: "Iterator[WindowRow]") -> "Iterator[WindowRow]":
        import numpy as np

        from dnaring._sequences.rows import by_record
        from dnaring.plots._records import plotted_values

        for first, record in by_record(rows):
            values = array("d")
            for row in record:
                values.extend(plotted_values(row))
                yield row
            self._records += 1
            self._longest.append((first, np.frombuffer(values).reshape(-1, 3)))
            self._longest.sort(key=lambda item: -item[0].record_length)
            del self._longest[_MOST_MAPS:]

    def draw(self, out: Results) -> None:
        from dnaring.plots._records import draw_windows

        if self._records > _MOST_MAPS:
            say(f"the picture shows the {_MOST_MAPS} longest of {self._records} records")
        rings = [first.topology == "circular" for first, _ in self._longest]
        across = min(len(rings), 3) if any(rings) else 1
        down = -(-len(rings) // across)
        figure = out.figure(5.8 * across, 6.2 * down) if any(rings) else out.figure(9, 4.2 * down)
        for i, (first, values) in enumerate(self._longest):
            draw_windows(first, values, figure.add_subplot(down, across, i + 1, polar=rings[i]))
