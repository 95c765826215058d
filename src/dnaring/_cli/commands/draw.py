"""dnaring draw: chains as beads."""

from pathlib import Path
from typing import Literal

import click

from dnaring._cli import options as o
from dnaring._cli.output import results
from dnaring._core.models import MODELS, ModelName


@click.command()
@click.argument("chain", required=False)
@o.choice(
    "--view",
    ["necklace", "chain", "containers", "rotation", "reflection"],
    "How to show CHAIN; by default, a necklace.",
)
@o.composition(required=False)
@o.alternations
@o.model()
@o.path("-o", "--output", "--plot", "output", help=".png, .svg or .pdf.", required=True)
def draw(
    chain: str | None,
    view: Literal["necklace", "chain", "containers", "rotation", "reflection"] | None,
    at: int | None,
    gc: int | None,
    alternations: int | None,
    model: ModelName,
    output: Path,
) -> None:
    """Draw one chain as beads, or all the chains of a small case.

    CHAIN is letters, or 1 for AT and 0 for GC. Without it, --at and --gc give a gallery.

    \b
    dnaring draw 00001011001 -o necklace.png
    dnaring draw 00001011001 --view reflection -o mirror.svg
    dnaring draw --at 8 --gc 6 --alternations 10 -o gallery.png
    """
    from dnaring import plots

    with results(None, None, output) as out:
        if chain is None and at is not None and gc is not None and not view:
            plots.gallery(at, gc, alternations, model=model, ax=out.figure(8, 6.6).add_subplot())
        elif chain is None or (at, gc, alternations) != (None, None, None):
            raise ValueError("give a CHAIN (and a --view), or else --at and --gc for a gallery")
        elif not MODELS[model].circular and view not in (None, "chain"):
            raise ValueError(f"--view {view} shows a circle, but --model {model} is open")
        elif view == "rotation" or view == "reflection":
            plots.symmetry(chain, view, ax=out.figure(7, 3.9).add_subplot())
        elif view == "containers":
            plots.containers(chain, ax=out.figure(4.5, 4.5).add_subplot())
        else:
            circular, side = MODELS[model].circular, min(4.5 + len(chain) / 40, 9)
            straight = view == "chain" or not circular
            size = (7, 1.5 + 0.45 * (len(chain) // 25)) if straight else (side, side)
            ax = out.figure(*size).add_subplot()
            plots.chain(chain, circular=circular, straight=straight, ax=ax)
