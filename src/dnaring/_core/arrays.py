"""Arguments that may be a number or an array, and results to match."""

import numbers
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from dnaring._core.hypergeometric import Floats

Values: TypeAlias = Any
"""A number for a number, and an array of the same shape for an array."""


def as_floats(name: str, values: ArrayLike) -> Floats:
    array = np.asarray(values)
    if array.dtype == object and all(isinstance(v, numbers.Real) for v in array.flat):
        array = np.asarray(array.clip(-1e300, 1e300), float)  # Python ints of any size.
    if array.dtype.kind not in "iuf":
        raise TypeError(f"{name} must be a number or an array of numbers")
    if np.isnan(array).any():
        raise ValueError(f"{name} must not be NaN")
    return array.astype(float)


def as_probabilities(name: str, values: ArrayLike) -> Floats:
    levels = as_floats(name, values)
    if ((levels < 0) | (levels > 1)).any():
        raise ValueError(f"{name} must lie between 0 and 1")
    return levels


def plain(array: Any) -> Values:
    return array.item() if array.ndim == 0 else array
