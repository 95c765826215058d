"""Exact statistics of base-pair alternations, and of any word, in circular DNA.

A chain of AT and GC pairs has α *alternations*: places where the two kinds meet.

>>> import dnaring
>>> dnaring.count(8, 6, 10)
19
>>> round(dnaring.distribution(9219, 7350).pvalue(8014), 4)
0.0096

`dnaring.polya` holds the general enumeration theorem, and `dnaring.plots` the pictures.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from dnaring._version import __version__ as __version__

if TYPE_CHECKING:
    from dnaring._core.chain import alternations, canonical
    from dnaring._core.counting import count
    from dnaring._core.distribution import Distribution, distribution
    from dnaring._core.fit import GaussianFit
    from dnaring._core.listing import chains
    from dnaring._core.sampling import sample
    from dnaring._io.problems import SequenceError
    from dnaring._sequences.rows import ScanRow, WindowRow, WordRow
    from dnaring._sequences.scanning import scan
    from dnaring._sequences.windowing import windows
    from dnaring._sequences.word_tests import words
    from dnaring._studies.montecarlo import Simulation, simulate
    from dnaring._studies.sweeps import Sweep, sweep
    from dnaring._words.shuffling import shuffle

__all__ = [
    "Distribution",
    "GaussianFit",
    "ScanRow",
    "SequenceError",
    "Simulation",
    "Sweep",
    "WindowRow",
    "WordRow",
    "alternations",
    "canonical",
    "chains",
    "count",
    "distribution",
    "sample",
    "scan",
    "shuffle",
    "simulate",
    "sweep",
    "windows",
    "words",
]

# Each name is imported on first use, so that a small count does not wait for NumPy.
_HOMES = {
    "_core.chain": ("alternations", "canonical"),
    "_core.counting": ("count",),
    "_core.distribution": ("Distribution", "distribution"),
    "_core.fit": ("GaussianFit",),
    "_core.listing": ("chains",),
    "_core.sampling": ("sample",),
    "_io.problems": ("SequenceError",),
    "_sequences.rows": ("ScanRow", "WindowRow", "WordRow"),
    "_sequences.scanning": ("scan",),
    "_sequences.windowing": ("windows",),
    "_sequences.word_tests": ("words",),
    "_studies.montecarlo": ("Simulation", "simulate"),
    "_studies.sweeps": ("Sweep", "sweep"),
    "_words.shuffling": ("shuffle",),
}

if not TYPE_CHECKING:  # A type checker that saw this would accept any misspelt name.

    def __getattr__(name: str) -> object:
        if name in ("plots", "polya"):
            return _import_module(f"dnaring.{name}")
        for home, names in _HOMES.items():
            if name in names:
                value = globals()[name] = getattr(_import_module(f"dnaring.{home}"), name)
                return value
        raise AttributeError(f"module 'dnaring' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__", "plots", "polya"]


del TYPE_CHECKING
