"""Z, a generalised inverse of a graph's Laplacian: the one dear part of the exact law."""

from collections.abc import Callable
from functools import cached_property
from graphlib import TopologicalSorter
from typing import Any

import numpy as np

from dnaring._core.classes import Bits
from dnaring._core.hypergeometric import Floats, Ints
from dnaring._words.graph import Graph

_SMALL = 400  # Vertices, up to which a plain inverse is the quickest.
_LARGE = 4**6 + 1  # Those of the largest table, whose inverse takes 134 MB.
_FEW_VECTORS = 64
_FEW_BRANCHES = 2000  # Edges beyond one a vertex, up to which a sparse factor stays sparse.
_STRIDE = 17  # Steps of the walk in one step of GMRES, which then needs only a handful.


class Laplacian:
    """L[v, v] is the out-degree, and L[tail, head] is less the copies. Loops cancel, and go."""

    def __init__(self, graph: Graph, advance: Callable[[float], object]) -> None:
        """``advance`` is told each share of a call of `products`, as it is done."""
        self._advance = advance
        self._graph, self._size = graph, len(graph.leaving)
        self._copies = np.where(graph.heads == np.arange(self._size)[:, None], 0, graph.leaving)
        self._degree = self._copies.sum(axis=1).astype(float)
        self._degree[-1] = graph.starts.sum()
        # A leak at one vertex makes L invertible, and any inverse so made will do.
        self._leak = int(self._degree.argmax())
        self._diagonal = np.maximum(self._degree, 1)
        self._diagonal[self._leak] *= 2

    def products(self, rows: Ints, left: Floats, columns: Ints, right: Floats) -> Floats:
        """``left[n, j] · Z · right[n, i]`` at [n, j, i], for vectors given by a few entries each.

        Many vectors share one whole inverse. A few, in a large graph, are each solved for.
        """
        vectors = np.nonzero(right.any(axis=2))
        if self._size <= _SMALL or (self._size <= _LARGE and len(vectors[0]) > _FEW_VECTORS):
            entries = self._inverse[rows[:, :, None, :, None], columns[:, None, :, None, :]]
            result: Floats = np.einsum("njb,njiba,nia->nji", left, entries, right)
            self._advance(1)
            return result
        result = np.zeros((*rows.shape[:2], rows.shape[1]))
        for n, i in zip(*vectors, strict=True):
            solution = self._solve(sums_by(columns[n, i], right[n, i], self._size))
            result[n, :, i] = (left[n] * solution[rows[n]]).sum(axis=1)
            self._advance(1 / len(vectors[0]))
        return result

    def _entries(self) -> tuple[Floats, Any]:
        """The copies of every edge, with its tail and head."""
        tails, letters = np.nonzero(self._copies)
        firsts = np.flatnonzero(self._graph.starts)
        copies = np.append(self._copies[tails, letters], self._graph.starts[firsts])
        heads = np.append(self._graph.heads[tails, letters], firsts)
        return copies.astype(float), (np.append(tails, np.full_like(firsts, self._size - 1)), heads)

    @cached_property
    def _inverse(self) -> Floats:
        if self._size > _SMALL:
            return self._inverse_by_core()
        copies, cells = self._entries()
        matrix = np.diag(self._diagonal)
        matrix[cells] = -copies
        return np.linalg.inv(matrix).astype(float, copy=False)

    def _inverse_by_core(self) -> Floats:
        """Only a core of vertices, which every cycle meets, needs a dense solve.

        The row of Z at any other vertex follows from the rows at the heads of its edges.
        """
        in_core = np.append(_meets_every_cycle(self._graph), True)
        in_core[self._leak] = True
        core, others = np.flatnonzero(in_core), np.flatnonzero(~in_core)
        heads, copies = self._graph.heads, self._copies.astype(float)
        after = {
            v: heads[v][(copies[v] > 0) & ~in_core[heads[v]]].tolist() for v in others.tolist()
        }
        order = list(TopologicalSorter(after).static_order())

        def extend(rows: Floats, *, unit: bool) -> None:
            """Fill in the other rows, so that L times the whole is 0, or I, outside the core."""
            for v in order:
                np.dot(copies[v] / self._diagonal[v], rows[heads[v]], out=rows[v])
                if unit:
                    rows[v, v] += 1 / self._diagonal[v]

        def times_core_of_l(rows: Floats) -> Floats:
            product = np.empty((len(core), rows.shape[1]))
            for i, v in enumerate(core):
                product[i] = self._diagonal[v] * rows[v] - copies[v] @ rows[heads[v]]
            product[-1] -= self._graph.starts @ rows
            return product

        arrivals, z = np.zeros((self._size, len(core))), np.zeros((self._size, self._size))
        arrivals[core] = np.eye(len(core))
        extend(arrivals, unit=False)
        extend(z, unit=True)
        lacking = -times_core_of_l(z)
        lacking[np.arange(len(core)), core] += 1
        z[core] = np.linalg.inv(times_core_of_l(arrivals)) @ lacking
        extend(z, unit=True)
        return z

    def _solve(self, right: Floats) -> Floats:
        """A graph with many branches mixes quickly, and one with few factors cheaply."""
        if self._adjacency.nnz - self._size > _FEW_BRANCHES:
            solution = self._iterated(right / np.maximum(self._degree, 1))
            if solution is not None:
                return solution
        return self._factored(right)

    @cached_property
    def _adjacency(self) -> Any:
        from scipy import sparse

        return sparse.csr_array(self._entries(), shape=(self._size, self._size))

    @cached_property
    def _factored(self) -> Callable[[Floats], Floats]:
        from scipy import sparse
        from scipy.sparse.linalg import splu

        matrix = sparse.csc_matrix(sparse.diags_array(self._diagonal) - self._adjacency)
        solve: Callable[[Floats], Floats] = splu(matrix).solve
        return solve

    def _iterated(self, right: Floats) -> Floats | None:
        """Solve x − Qx = right, where Q is a step of the random walk, less its limit."""
        from scipy.sparse.linalg import LinearOperator, gmres

        limit, scale = self._degree / self._degree.sum(), 1 / np.maximum(self._degree, 1)

        def stepped(x: Floats, steps: int) -> Floats:
            for _ in range(steps):
                x = scale * (self._adjacency @ x) - limit @ x
            return x

        summed = right
        for _ in range(_STRIDE - 1):
            summed = right + stepped(summed, 1)
        shape = self._size, self._size
        operator = LinearOperator(shape, lambda x: x - stepped(x, _STRIDE), dtype=float)
        x: Floats = gmres(operator, summed, rtol=1e-13, restart=100, maxiter=3)[0]
        error = np.abs(x - stepped(x, 1) - right).max()
        return x if error <= 1e-11 * np.abs(x).max() else None


def sums_by(places: Ints, values: Floats, size: int) -> Floats:
    return np.bincount(places, values, size).astype(float, copy=False)


def _meets_every_cycle(graph: Graph) -> Bits:
    """Mykkeltveit's set, which holds about one vertex in K − 1.

    Weigh a word's letters by one period of a sine. Round any cycle the weights add up to 0, so
    somewhere they fall to 0 or below, unless all are 0. The last letter weighs nothing, so a
    vertex knows the weight of the next.
    """
    places = np.arange(graph.keep - 1)
    letters = graph.vertices[:, None] // graph.size ** places[::-1] % graph.size
    here, following = (letters @ np.sin(2 * np.pi * j / len(places)) for j in (places + 1, places))
    zero = 1e-9
    falls = (here > zero) & (following <= zero)
    chosen: Bits = falls | (np.maximum(np.abs(here), np.abs(following)) <= zero)
    return chosen
