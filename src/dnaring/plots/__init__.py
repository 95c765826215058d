"""Pictures. Each function draws on ``ax``, or on new axes, and returns the axes."""

from dnaring.plots._beads import chain, containers, gallery, symmetry
from dnaring.plots._laws import convergence, distribution, simulation
from dnaring.plots._records import scan, windows
from dnaring.plots._sweeps import sweep_curves, sweep_fits
from dnaring.plots._words import words

__all__ = [
    "chain",
    "containers",
    "convergence",
    "distribution",
    "gallery",
    "scan",
    "simulation",
    "sweep_curves",
    "sweep_fits",
    "symmetry",
    "windows",
    "words",
]
