"""The exact test of α, for many chains at once."""

from typing import NamedTuple

import numpy as np

from dnaring._core.hypergeometric import Ints
from dnaring._core.laws import Laws
from dnaring._core.models import Model


class Tests(NamedTuple):
    """A value for each chain. All are NaN for a chain of no bases."""

    expected: list[float]
    sd: list[float]
    z: list[float]
    p_value: list[float]
    log10_p: list[float]


def runs_tests(
    model: Model, n_at: Ints, n_gc: Ints, alternations: Ints, side: str, *, share: bool = False
) -> Tests:
    """Chains of one composition may ``share`` their tail sums.

    That is quicker, but the last digit of each then depends on the others.
    """
    result = np.full((len(Tests._fields), len(n_at)), np.nan)
    if (some := n_at + n_gc > 0).any():
        # Equal cases are computed once. Complex numbers hold a pair exactly, and sort far faster
        # than rows of an array.
        pairs, which = np.unique(n_at[some] + 1j * n_gc[some], return_inverse=True)
        cases, case = np.unique(which + 1j * alternations[some], return_inverse=True)
        law, k = cases.real.astype(np.int64), cases.imag.astype(np.int64)
        if not share:
            pairs, law = pairs[law], np.arange(len(law))
        laws = Laws(model, pairs.real.astype(np.int64), pairs.imag.astype(np.int64))
        logp = laws.logpvalue(law, k, side)[case]
        mean, var = (moment[law][case] for moment in laws.moments())
        z = (alternations[some] - mean) / np.where(var > 0, np.sqrt(var), np.nan)
        result[:, some] = mean, np.sqrt(var), z, np.exp(logp), logp / np.log(10)
    return Tests(*result.tolist())
