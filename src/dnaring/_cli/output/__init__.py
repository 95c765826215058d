"""Where results go, and in which format. Each format has a file here, and streams."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from dnaring._cli.output import aligned, csv, json, tsv
from dnaring._cli.output.cells import Row
from dnaring._cli.output.files import Destination, refuse_to_replace, standard_output, whole_file
from dnaring._cli.terminal import clear_progress, progress

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_Item = TypeVar("_Item")
_TABLES = {"table": aligned, "tsv": tsv, "csv": csv, "json": json}
_TABLE_SUFFIXES = ("tsv", "csv", "json")
_SYNONYMS = {"fa": "fasta", "fas": "fasta", "fna": "fasta"}
_PICTURE_FORMATS = ("png", "svg", "pdf")


class Results:
    """A command's output and its picture. Both are opened first, so a bad path costs no work."""

    def __init__(self, file: Destination, format: str | None, *, plotted: bool) -> None:
        self._file, self._plotted = file, plotted
        self.terminal = file.terminal
        self.format = format or ("table" if self.terminal else "tsv")
        self.picture: Figure | None = None

    def table(self, columns: Sequence[str], rows: Iterable[Row]) -> None:
        self.text(_TABLES[self.format].lines(columns, rows, terminal=self.terminal))

    def value(self, row: dict[str, object]) -> None:
        """One row; in the format ``bare``, only its last cell."""
        if self.format == "bare":
            self.text([f"{[*row.values()][-1]}\n"])
        else:
            self.table(list(row), [list(row.values())])

    def text(self, lines: Iterable[str]) -> None:
        self.data(line.encode(errors="surrogateescape") for line in lines)

    def data(self, blocks: Iterable[bytes]) -> None:
        blocks = iter(blocks)
        try:
            for block in blocks:
                if self.terminal:
                    clear_progress()
                self._file.write(block, flush=self.terminal)
            self._file.write(b"", flush=True)
        except BrokenPipeError:
            if not self._plotted:
                raise
            for _ in blocks:  # The reader has left, but the picture still needs every row.
                pass

    @contextmanager
    def counting(
        self, items: Iterable[_Item], total: int, *, slow: bool
    ) -> Iterator[Iterable[_Item]]:
        """The items to write, with a bar if they are slow to come."""

        def counted() -> Iterator[_Item]:
            step = min(total // 10_000 + 1, 1000)
            for number, item in enumerate(items, 1):
                yield item
                if number % step == 0:
                    advance(step)

        if not slow:
            yield items
            return
        with progress("Writing", total) as advance:
            yield counted()

    def figure(self, width: float, height: float) -> "Figure":
        from dnaring.plots._style import new_figure

        self.picture = new_figure(width, height)
        return self.picture

    def axes(self) -> "Axes":
        return self.figure(6.4, 4.2).add_subplot()


@contextmanager
def results(
    output: Path | None,
    format: str | None,
    plot: Path | None = None,
    *,
    inputs: Iterable[str] = (),
    also: Sequence[str] = (),
    default: str | None = None,
) -> Iterator[Results]:
    """With no ``format``, the suffix of ``output`` chooses a table format or one of ``also``."""
    output = None if output == Path("-") else output
    if plot and _suffix(plot) not in _PICTURE_FORMATS:
        raise ValueError(f"{plot}: a picture's name must end in .png, .svg or .pdf")
    if output and _suffix(output) in ("gz", "bz2", "xz", "zst"):
        raise ValueError(f"{output}: output is not compressed; pipe it to a compressor instead")
    if output and plot and os.path.realpath(output) == os.path.realpath(plot):
        raise ValueError("-o and --plot name the same file; give each its own")
    refuse_to_replace(inputs, [path for path in (output, plot) if path])
    if output and not format and _suffix(output) in (*_TABLE_SUFFIXES, *also):
        format = _suffix(output)
    if output and not format and _suffix(output) in ("npy", "bedgraph", *_PICTURE_FORMATS):
        raise ValueError(f"{output}: -o cannot write that format here; see --format and --plot")
    with ExitStack() as stack:
        picture = stack.enter_context(whole_file(plot)) if plot else None
        file = stack.enter_context(whole_file(output)) if output else standard_output()
        yield (out := Results(file, format or default, plotted=bool(plot)))
        if plot and picture and out.picture:
            from dnaring.plots._style import rendered

            picture.write(rendered(out.picture, _suffix(plot)), flush=True)


def _suffix(path: Path) -> str:
    suffix = path.suffix[1:].lower()
    return _SYNONYMS.get(suffix, suffix)
