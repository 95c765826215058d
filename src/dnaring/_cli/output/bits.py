"""Chains in 0 and 1: as bare lines, or as the rows of a table."""

from collections.abc import Iterable, Iterator

import numpy as np

from dnaring._core.chain import alternations
from dnaring._core.classes import Bits
from dnaring._core.models import MODELS

COLUMNS = "chain", "alternations"


def lines(batch: Bits) -> bytes:
    ends = np.full((len(batch), 1), ord("\n"), np.uint8)
    return np.hstack([batch.view(np.uint8) + ord("0"), ends]).tobytes()


def rows(chains: Iterable[str], model: str) -> Iterator[tuple[str, int]]:
    return ((chain, alternations(chain, circular=MODELS[model].circular)) for chain in chains)
