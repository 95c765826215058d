"""dnaring polya: cycle indices and counts of colourings."""

import re
from functools import partial, reduce
from operator import mul
from pathlib import Path
from typing import TYPE_CHECKING

import click

from dnaring._cli import options as o
from dnaring._cli.output import results
from dnaring._cli.output.cells import Digits
from dnaring._cli.terminal import progress, say
from dnaring._progress import shown_by

if TYPE_CHECKING:
    from dnaring.polya import CycleIndex

_GROUPS = ("identity", "cyclic", "dihedral", "symmetric", "containers")
_Texts = tuple[str, ...]
_repeatable = partial(click.option, multiple=True)


@click.command()
@_repeatable(
    "--group", metavar="NAME:N", help=f"{', '.join(_GROUPS)}. Repeat it for a direct product."
)
@_repeatable("-g", "--generator", metavar="CYCLES", help="Points count from 0. Repeatable.")
@_repeatable("--part", metavar="LIST", help="The points of a part, as 0,2,4 or 0:5. Repeatable.")
@o.whole("--degree", help="Number of points, if the generators fix the last ones.")
@o.flag("--pairs", "Act on the pairs of points.")
@click.option("--colors", metavar="LIST", help="Number of colours, or one for each part.")
@_repeatable(
    "--content", metavar="LIST", help="Points of each colour: once, or once for each part."
)
@o.flag("--latex", "Print the cycle index in LaTeX.")
@o.row_format
@o.output
def polya(
    group: _Texts,
    generator: _Texts,
    part: _Texts,
    degree: int | None,
    pairs: bool,
    colors: str | None,
    content: _Texts,
    latex: bool,
    format: str | None,
    output: Path | None,
) -> None:
    """Print a group's cycle index, or count its colourings.

    \b
    dnaring polya --group dihedral:6
    dnaring polya --group dihedral:80 --content 20,20,20,20
    dnaring polya --group symmetric:7 --pairs --colors 2
    A cube's faces (0 to 5) in two colours and its corners (6 to 13) in three:
    dnaring polya --part 0:5 --part 6:13 --colors 2,3 \\
      -g "(0 2 1 3)(6 7 9 8)(10 11 13 12)" -g "(0 2 4)(1 3 5)(7 8 10)(9 12 11)"
    """
    from flint import fmpz

    if (colors is not None) + bool(content) + latex > 1:
        raise ValueError("give only one of --colors, --content and --latex")
    with results(output, format, default="bare") as out, shown_by(progress):
        z = _action(group, generator, part, degree)
        z = z.on_pairs() if pairs else z
        if colors is not None:
            k = o.number_list("--colors", colors)
            total = z.colorings(k if len(k) > 1 else k[0])
        elif content:
            shares = [o.number_list("--content", text) for text in content]
            total = z.with_content(shares if len(shares) > 1 else shares[0])
        else:
            out.value({"cycle_index": z.latex() if latex else str(z)})
            return
        out.value({"count": Digits(fmpz(total))})


def _action(groups: _Texts, generators: _Texts, parts: _Texts, degree: int | None) -> "CycleIndex":
    from dnaring.polya import CycleIndex

    if groups and not (generators or parts or degree):
        return reduce(mul, map(_named, groups))
    if groups or not generators:
        raise ValueError("give --group, or else --generator with any --part and --degree")
    blocks = [o.number_list("--part", text) for text in parts]
    z = CycleIndex.from_generators(generators, blocks or None, degree=degree)
    if not (parts or degree or re.search(r"\b0\b", " ".join(generators))):
        say("warning: points count from 0, so 0 is a fixed point here; --degree confirms that")
    return z


def _named(text: str) -> "CycleIndex":
    from dnaring.polya import CycleIndex

    name, _, n = text.partition(":")
    if name not in _GROUPS or not re.fullmatch(r"[\w.]+", n):
        raise ValueError(f"--group must be NAME:N, with one of {', '.join(_GROUPS)}; not {text!r}")
    z: CycleIndex = getattr(CycleIndex, name)(*o.number_list("--group", n))
    return z
