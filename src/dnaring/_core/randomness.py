"""The one meaning of ``rng``: Scientific Python's SPEC 7."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

Seed: TypeAlias = (
    "int | Sequence[int] | np.random.SeedSequence | np.random.BitGenerator | np.random.Generator"
    " | None"
)


def from_random_state(state: "Seed | np.random.RandomState") -> Seed:
    """SciPy's older spelling of ``rng`` also takes NumPy's older generator."""
    if isinstance(state, np.random.RandomState):
        return np.random.default_rng(state.randint(2**32, size=4, dtype=np.uint32))
    return state


def generator(rng: Seed) -> "np.random.Generator":
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError) as error:
        wanted = "None, a seed of 0 or more, or a numpy.random.Generator"
        raise type(error)(f"rng must be {wanted}, not {rng!r}") from None
