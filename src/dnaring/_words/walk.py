"""The two sequential loops of a shuffle, compiled by Numba. Import this only to shuffle.

Each takes its random numbers as ``noise``, and returns when those run out, so that Ctrl-C is seen
and progress is shown.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit
from numpy.typing import NDArray

from dnaring._core.classes import Bits
from dnaring._core.hypergeometric import Ints
from dnaring._words.spelling import BREAK, Codes

Table = NDArray[np.int32]
_Function = TypeVar("_Function", bound=Callable[..., Any])


def _compiled(function: _Function) -> _Function:
    try:
        return cast(_Function, njit(cache=True, nogil=True)(function))
    except RuntimeError:  # Neither the package's folder nor the user's cache can be written.
        return cast(_Function, njit(nogil=True)(function))


@_compiled
def _below(n: int, bits: int) -> int:
    """Exactly uniform on range(n), for n < 2^31, by Lemire's method; or -1, to draw again."""
    product = int(np.int64(bits) * n)
    fraction = product & 0xFFFFFFFF
    return product >> 32 if fraction >= n or fraction >= 2**32 % n else -1


@_compiled
def grow_tree(
    left: Table,
    heads: Table,
    in_tree: Bits,
    exits: Codes,
    start: int,
    at: int,
    noise: NDArray[np.uint32],
) -> tuple[int, int]:
    """Wilson's algorithm: from each vertex, walk to the tree and join it by the last exits taken.

    Each tree edge is taken out of ``left``. Returns where to go on; done when past the last vertex.
    """
    used = 0
    while start < len(left):
        while not in_tree[at]:
            if used == len(noise):
                return start, at
            # A loop never joins a tree, and a long run of one letter would hold the walk.
            total = 0
            for letter in range(BREAK + 1):
                total += left[at, letter] * (heads[at, letter] != at)
            draw, letter = _below(total, noise[used]), -1
            used += 1
            while draw >= 0:
                letter += 1
                draw -= left[at, letter] * (heads[at, letter] != at)
            if letter >= 0:
                exits[at] = letter
                at = heads[at, letter]
        at = start
        while not in_tree[at]:
            in_tree[at] = True
            left[at, exits[at]] -= 1
            at = heads[at, exits[at]]
        start += 1
        at = start
    return start, at


@_compiled
def walk(
    left: Table,
    heads: Table,
    exits: Codes,
    firsts: Ints,
    openings: Codes,
    at: int,
    stretch: int,
    out: Codes,
    noise: NDArray[np.uint32],
) -> tuple[int, int, int]:
    """Leave each vertex by an edge drawn from those left, and at last by its tree edge.

    From # the walk goes to the next of ``firsts``, and spells its ``openings``. Returns where to go
    on, and how many codes it wrote: about one for each of ``noise``, and at most an opening more.
    """
    filled, width = 0, openings.shape[1]
    for bits in noise:
        if filled >= len(noise):
            break
        if at == len(left) - 1:
            at = firsts[stretch]
            for i in range(width):
                out[filled + i] = openings[stretch, i]
            filled += width
            stretch += 1
            if filled >= len(noise):
                break
        here = np.uint64(at)  # An unsigned index needs no test for counting from the end.
        a = left[here, 0]
        c = a + left[here, 1]
        g = c + left[here, 2]
        t = g + left[here, 3]
        total = t + left[here, BREAK]
        if total:
            draw = _below(total, bits)
            if draw < 0:
                continue
            letter = np.uint64((draw >= a) + (draw >= c) + (draw >= g) + (draw >= t))
            left[here, letter] -= 1
        else:
            letter = np.uint64(exits[here])
        out[np.uint64(filled)] = letter
        filled += 1
        at = heads[here, letter]
    return at, stretch, filled
