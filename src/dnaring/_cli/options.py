"""The options that several commands share, and how numbers are read."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import wraps
from pathlib import Path
from typing import Any, Literal

import click

from dnaring._cli.terminal import say
from dnaring._core.models import MODELS

Option = Callable[[Callable[..., None]], Callable[..., None]]

_DIGITS = r"[0-9]+(_[0-9]+)*|[1-9][0-9]{0,2}(,[0-9]{3})+"
_SCIENTIFIC = r"[0-9]+(\.[0-9]+)?[eE]\+?[0-9]{1,2}"
_LONGEST_RANGE = 10**5


def number(text: str | int) -> int:
    """1000, 1_000, 1,000 or 1e3. Both 1,5 and 1.000 mean different things in different places."""
    text = str(text).strip()
    if len(text) < 200 and re.fullmatch(f"{_DIGITS}|{_SCIENTIFIC}", text):
        value = Decimal(text.replace(",", ""))
        if value == int(value):
            return int(value)
    raise click.BadParameter(
        f"{text!r} is not a whole number of 0 or more, such as 40, 1,000 or 1e6"
    )


def positive(text: str | int) -> int:
    if (value := number(text)) == 0:
        raise click.BadParameter("it must be at least 1")
    return value


def number_list(option: str, text: str) -> list[int]:
    """Numbers and inclusive ranges LO:HI[:STEP], between commas."""
    values: list[int] = []
    try:
        for item in re.split(r"\s*,\s*|\s+", text.strip()):
            if re.fullmatch(r"0[0-9]{2}", item):
                raise click.BadParameter("commas separate the values here; write 1000 or 1_000")
            low, *rest = map(number, item.split(":", 2))
            high, step = (*rest, 1)[:2] if rest else (low, 1)
            if not (step and low <= high <= low + step * _LONGEST_RANGE):
                raise click.BadParameter(f"{item!r} must rise, in at most {_LONGEST_RANGE:,} steps")
            values += range(low, high + 1, step)
    except click.BadParameter as error:
        raise click.BadParameter(error.message, param_hint=f"'{option}'") from None
    return values


def chosen_seed(seed: int | None) -> int:
    import secrets

    return secrets.randbits(32) if seed is None else seed


def report_seed(given: int | None, used: int) -> None:
    if given is None:
        say(f"seed {used} (repeat this run with --seed {used})")


def whole(*names: str, help: str, least: Literal[0, 1] = 0, **settings: Any) -> Option:
    kind = positive if least else number
    return click.option(*names, type=kind, metavar="N", help=help, **settings)


def choice(name: str, choices: Iterable[str], help: str, **settings: Any) -> Option:
    return click.option(name, type=click.Choice(list(choices)), help=help, **settings)


def flag(name: str, help: str) -> Option:
    return click.option(name, is_flag=True, help=help)


complete_paths = click.Path().shell_complete  # Or else the shell would offer no files.


def path(*names: str, help: str, metavar: str = "FILE", **settings: Any) -> Option:
    def kind(text: str) -> Path:
        if metavar == "FILE" and str(text).endswith("/"):
            raise click.BadParameter(f"{text!r} names a folder; give a file's name")
        return Path(text)

    settings["shell_complete"] = complete_paths
    return click.option(*names, type=kind, metavar=metavar, help=help, **settings)


def composition(*, required: bool = True) -> Option:
    at = whole("--at", help="Number of AT pairs.", required=required)
    gc = whole("--gc", help="Number of GC pairs.", required=required)
    return lambda command: at(gc(command))


def files(command: Callable[..., None]) -> Callable[..., None]:
    """What every command that reads sequences takes."""
    names = click.argument("files", metavar="FILE...", nargs=-1, shell_complete=complete_paths)
    listing = click.option(
        "--files-from",
        metavar="LIST",
        help="Read paths from here, one a line.",
        shell_complete=complete_paths,
    )
    shape = choice("--topology", ["circular", "linear"], "By default the file's, or else circular.")
    return names(listing(shape(overlap(command))))


def classes(default: str | None) -> Option:
    help = "ws: AT against GC; ry: AG against CT; km: GT against AC."
    return choice("--classes", ["ws", "ry", "km"], help, default=default)


def model(otherwise: str = "") -> Option:
    """``otherwise`` describes a default that depends on the input."""
    help = (
        "Which chains count as the same. On a circle: dihedral (rotated or reflected), cyclic "
        "(rotated) or labelled (none: the circular runs test). Open: linear (none: the ordinary "
        f"runs test) or linear-mirror (reversed). {otherwise}"
    )
    return choice(
        "--model", MODELS, help, metavar="MODEL", default=None if otherwise else "dihedral"
    )


def log(command: Callable[..., None]) -> Callable[..., None]:
    """For a command that also has --plot."""

    @wraps(command)
    def checked(**given: Any) -> None:
        if given["log"] and not given["plot"]:
            say("warning: --log changes only the picture; add --plot FILE to draw one")
        command(**given)

    return flag("--log", "Plot probabilities on a logarithmic axis.")(checked)


def format(*others: str, help: str) -> Option:
    return choice("--format", [*others, "table", "tsv", "csv", "json"], help)


alternations = whole("--alternations", help="Number of alternations, α; by default, any.")
alternative = choice(
    "--alternative",
    ["two-sided", "less", "greater"],
    "less: too few alternations; greater: too many.",
    default="two-sided",
)
overlap = choice(
    "--overlap",
    ["stated", "auto", "none"],
    "What to cut where a circle's end repeats its start: what the file states; also any exact "
    "repeat of 20 to 10,000 bases; or nothing.",
    default="stated",
)
fdr = flag("--fdr", "Add Benjamini-Hochberg q-values.")
sort = flag("--sort", "Rank the rows, smallest p first.")
jobs = whole("-j", "--jobs", help="Processes to work at once.", least=1, default=1)
scheduler = click.option("--scheduler", metavar="ADDRESS", help="Work on this Dask cluster.")
strict = flag("--strict", "Refuse ambiguous codes and gaps.")
seed = whole("--seed", help="Random seed; by default, one is chosen and reported.")
table_format = format(help="By default: the suffix of -o; table on a terminal; else tsv.")
row_format = format(help="Print a row, and not the bare answer.")
output = path("-o", "--output", help="Write the results here.")
plot = path("--plot", help="Draw a picture: .png, .svg or .pdf.")
