"""The list of commands."""

import click

from dnaring._cli.commands.count import count
from dnaring._cli.commands.dist import dist
from dnaring._cli.commands.draw import draw
from dnaring._cli.commands.list import list_chains
from dnaring._cli.commands.polya import polya
from dnaring._cli.commands.reproduce import reproduce
from dnaring._cli.commands.sample import sample
from dnaring._cli.commands.scan import scan
from dnaring._cli.commands.simulate import simulate
from dnaring._cli.commands.sweep import sweep
from dnaring._cli.commands.test import runs_test
from dnaring._cli.commands.windows import windows
from dnaring._version import __version__


@click.group(
    commands=[
        count,
        dist,
        runs_test,
        scan,
        windows,
        sample,
        list_chains,
        simulate,
        sweep,
        reproduce,
        draw,
        polya,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "show_default": True},
)
@click.version_option(__version__, message="dnaring %(version)s")
def app() -> None:
    """Exact statistics of alternations (α): the places in DNA where an AT pair meets a GC pair.

    \b
    dnaring dist --at 40 --gc 60
    dnaring scan plasmid.gb
    dnaring sample --at 30 --gc 70 --alternations 20 -n 100
    """
