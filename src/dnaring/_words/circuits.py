"""Uniformly random Eulerian circuits of a word graph.

By the BEST theorem a circuit is a spanning tree directed to a root, and an order of each vertex's
other edges. Both are drawn uniformly, so the circuit is too.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from dnaring._checks import whole, within
from dnaring._words.graph import Graph
from dnaring._words.spelling import BREAK, Codes

MOST_KEPT = 12
MAX_LENGTH = 10**9

_STEPS = 1 << 16


def checked_keep(keep: object) -> int:
    value = whole("keep", keep, least=1)
    within("keep", value, MOST_KEPT, "shuffling", "keep shorter words")
    return value


def check_length(length: int) -> None:
    within("a sequence's length", length, MAX_LENGTH, "shuffling", "shuffle it in parts")


class Circuits:
    def __init__(self, graph: Graph) -> None:
        from dnaring._words import walk  # Numba takes a second to load.

        self._grow_tree, self._walk = walk.grow_tree, walk.walk
        self._graph, self._break = graph, len(graph.vertices)
        self._edges_up_to = graph.leaving.sum(axis=1).cumsum()
        self._firsts = np.flatnonzero(graph.starts).repeat(graph.starts[graph.starts > 0])
        places = graph.size ** np.arange(graph.keep - 1)[::-1]
        self._openings = (graph.vertices[self._firsts, None] // places % graph.size).astype(
            np.uint8
        )
        self.length = int(self._edges_up_to[-1]) + self._openings.size
        """The number of codes in a circuit."""
        check_length(self.length - len(self._firsts))

    def draw(self, rng: "np.random.Generator") -> Iterator[Codes]:
        """A circuit's codes, in parts. If there are breaks, a `BREAK` ends each stretch.

        ``rng`` must give 64 bits at a time, as NumPy's default does.
        """
        if not self.length:
            return
        left, heads = self._graph.leaving.astype(np.int32), self._graph.heads
        in_tree, exits = np.zeros(len(left), np.bool_), np.zeros(len(left), np.uint8)
        firsts, openings, root = self._firsts, self._openings, self._break
        if len(firsts) > 1:
            order = rng.permutation(len(firsts))
            firsts, openings = firsts[order], openings[order]
        elif len(firsts) == 1:
            # The one edge to # is in every tree, and a random walk would take long to find it.
            last = left[:, BREAK].argmax()
            in_tree[last], exits[last], left[last, BREAK] = True, BREAK, 0
        else:
            root = int(self._edges_up_to.searchsorted(rng.integers(self.length), side="right"))
        in_tree[root] = in_tree[self._break] = True
        start, at, steps = 0, 0, 8 * len(left)
        while start < len(left):
            noise = _noise(rng, steps := min(2 * steps, _STEPS))
            start, at = self._grow_tree(left, heads, in_tree, exits, start, at, noise)
        at, stretch, remaining = root, 0, self.length
        while remaining:
            noise = _noise(rng, min(remaining, _STEPS))
            out = np.empty(len(noise) + self._graph.keep, np.uint8)
            at, stretch, filled = self._walk(
                left, heads, exits, firsts, openings, at, stretch, out, noise
            )
            remaining -= filled
            yield out[:filled]


def _noise(rng: "np.random.Generator", size: int) -> NDArray[np.uint32]:
    return rng.bit_generator.random_raw(size // 2 + 1).view(np.uint32)[:size]
