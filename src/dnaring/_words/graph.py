"""The word graph. The shuffles that keep K are its Eulerian circuits.

Its edges are the K-letter words of a sequence, and its vertices those of K − 1 letters. One more
vertex, #, stands for every break: each stretch of bases has an edge from it, and an edge to it.
"""

import hashlib
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dnaring._core.hypergeometric import Ints
from dnaring._words.counting import Histogram, WordCounter, numbers, unbroken
from dnaring._words.spelling import BREAK, Codes


class Edges(NamedTuple):
    """The edges on one side of some vertices. The last axis is a letter's code, or `BREAK`."""

    copies: Ints
    far_ends: Ints
    """The index of the vertex at the other end; of no meaning where there is no copy."""
    words: Ints
    """Each edge's K letters as a number, and -1 for an edge of #."""


class Graph(NamedTuple):
    keep: int
    size: int
    """The number of letters."""
    vertices: Ints
    """The words that occur, as numbers in order. The index after the last is #."""
    leaving: Ints
    """For each vertex, and then #, the copies of its edge by each letter, and of that to #."""
    heads: NDArray[np.int32]
    """Where those edges lead."""
    starts: Ints
    """The copies of the edge from # to each vertex."""

    def find(self, words: Ints) -> Ints:
        """Where some vertices are. One that does not occur gets #'s rows, which are all 0."""
        found = self.vertices.searchsorted(words)
        return np.where(np.append(self.vertices, -1)[found] == words, found, len(self.vertices))

    def edges_out(self, middles: Ints) -> Edges:
        letters, here = np.arange(BREAK + 1), self.find(middles)
        words = np.where(letters < self.size, middles[..., None] * self.size + letters, -1)
        return Edges(self.leaving[here], self.heads[here].astype(np.int64), words)

    def edges_in(self, middles: Ints) -> Edges:
        letters = np.arange(BREAK + 1)
        step = self.size ** (self.keep - 1)
        words = np.where(letters < self.size, letters * step + middles[..., None], -1)
        tails = np.where(words < 0, len(self.vertices), self.find(words // self.size))
        copies = self.leaving[tails, words % self.size]
        copies[..., BREAK] = self.starts[self.find(middles)]
        return Edges(copies, tails, words)

    def digest(self) -> bytes:
        """The same for all sequences with the same shuffles, on any machine."""
        digest = hashlib.blake2b(digest_size=16)
        for array in self.vertices, self.leaving, self.starts:
            digest.update(array.astype("<i8", copy=False).data)
        return digest.digest()


class EdgeCounter:
    """Gathers the graph of a sequence. A stretch of fewer than K − 1 bases is part of a break."""

    def __init__(self, keep: int, size: int) -> None:
        self._keep, self._size, self.length = keep, size, max(keep, 2)
        self._edges = WordCounter(keep, size)
        self._firsts, self._lasts = Histogram(size ** (keep - 1)), Histogram(size ** (keep - 1))

    def add(self, block: Codes, starts: int) -> None:
        self._edges.add(block, starts)
        if block.max() == BREAK:
            least = max(self._keep - 1, 1)  # Or else each N in a run would be a break of its own.
            is_break = block == BREAK
            is_whole = unbroken(~is_break, least)
            vertices = numbers(block, self._keep - 1, self._size)
            after = slice(1, starts + 1)
            self._firsts.add(vertices[after][is_break[:starts] & is_whole[after]])
            self._lasts.add(vertices[:starts][is_whole[:starts] & is_break[least : least + starts]])

    def graph(self) -> Graph:
        size, (edges, copies) = self._size, self._edges.words.present()
        (firsts, openings), (lasts, closings) = self._firsts.present(), self._lasts.present()
        vertices = np.sort(np.concatenate([edges // size, lasts]), kind="stable")
        vertices = vertices[np.diff(vertices, prepend=-1) > 0]
        shape = len(vertices) + 1, BREAK + 1
        leaving, starts = np.zeros(shape, np.int64), np.zeros(shape[0], np.int64)
        heads = np.full(shape, len(vertices), np.int32)
        cells = vertices.searchsorted(edges // size), edges % size
        leaving[cells] = copies
        heads[cells] = vertices.searchsorted(edges % size ** (self._keep - 1))
        leaving[vertices.searchsorted(lasts), BREAK] = closings
        starts[vertices.searchsorted(firsts)] = openings
        return Graph(self._keep, size, vertices, leaving, heads, starts)
