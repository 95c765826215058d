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
from dnaring._cli.commands.shuffle import shuffle
from dnaring._cli.commands.simulate import simulate
from dnaring._cli.commands.sweep import sweep
from dnaring._cli.commands.test import runs_test
from dnaring._cli.commands.windows import windows
from dnaring._cli.commands.words import words
from dnaring._version import __version__


@click.group(
    commands=[
        count,
        dist,
        runs_test,
        scan,
        windows,
        words,
        shuffle,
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
    """Exact statistics of circular DNA: its words, and α, the places where AT pairs meet GC pairs.

    \b
    dnaring dist --at 40 --gc 60
    dnaring scan plasmid.gb
    dnaring words plasmid.gb -k 3
    dnaring shuffle plasmid.gb -n 20 -o controls.fa
    """
