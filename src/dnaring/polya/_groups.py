"""The cycle types of a group given by generators: Schreier–Sims, then arrays of elements.

A permutation is a row of images, so ``g[h]`` is h followed by g. The chain is built here, and not
by SymPy, because it can stop as soon as the order is known to pass the limit.
"""

from collections import Counter
from collections.abc import Iterator
from math import prod

import numpy as np
from numpy.typing import NDArray

from dnaring._checks import within
from dnaring._progress import stage
from dnaring.polya._types import Monomial

ORDER_LIMIT = 10**7
MAX_IMAGES = 10**10
_CELLS = 1 << 16
_MANY_IMAGES = 10**7

_Rows = NDArray[np.int16]


def census(
    images: list[list[int]], part_of: list[int], parts: int
) -> Iterator[tuple[Monomial, int]]:
    n = len(part_of)
    chain: list[_Level] = []
    _absorb(chain, 0, np.array(images, np.int16).reshape(-1, n))
    way_out = "use a named group, or an action on fewer points"
    within("order * degree", _order(chain) * n, MAX_IMAGES, "a group from generators", way_out)
    tables = [level.cosets for level in chain[1:]]
    offsets = np.array(part_of, np.int32) * (n + 1)
    found = Counter[bytes]()
    identity = np.arange(n, dtype=np.int16)[None]
    with stage("Visiting", _order(chain), slow=_order(chain) * n > _MANY_IMAGES) as advance:
        for weight, cosets in _conjugate_cosets(chain, n):
            for elements in _products(identity, [cosets, *tables]):
                for key, number in Counter(_cycle_keys(elements, offsets)).items():
                    found[key] += weight * number
                advance(weight * len(elements))
    for key, number in found.items():
        cycles: list[list[tuple[int, int]]] = [[] for _ in range(parts)]
        codes, points = np.unique(np.frombuffer(key, np.int32), return_counts=True)
        for code, covered in zip(codes.tolist(), points.tolist(), strict=True):
            part, length = divmod(code, n + 1)
            cycles[part].append((length, covered // length))
        yield tuple(map(tuple, cycles)), number


class _Level:
    """A group, with one element for each point of an orbit that takes that point to the base."""

    def __init__(self, base: int, n: int) -> None:
        self.base, self.generators = base, list[_Rows]()
        self.row_of = np.full(n, -1)
        self.row_of[base] = 0
        self.orbit, self.cosets = [base], np.arange(n, dtype=np.int16)[None]

    def add(self, generator: _Rows) -> None:
        self.generators.append(generator)
        moves = [(g.astype(np.intp), np.argsort(g).tolist()) for g in self.generators]
        rows = list(self.cosets)
        for point, row in zip(self.orbit, rows, strict=True):  # Both lists grow as they are read.
            for g, inverse in moves:
                if self.row_of[source := inverse[point]] < 0:
                    self.row_of[source] = len(rows)
                    self.orbit.append(source)
                    rows.append(row.take(g))
        self.cosets = np.array(rows)

    def reduced(self, elements: _Rows) -> _Rows:
        """Each element with its coset divided out; one outside the orbit still moves the base."""
        rows = self.row_of[(elements == self.base).argmax(axis=1)].clip(0)
        result = np.empty_like(elements)
        result.reshape(-1)[_flat(self.cosets[rows])] = elements.reshape(-1)
        return result


def _absorb(chain: list[_Level], depth: int, candidates: _Rows) -> None:
    """Grow the group at ``depth`` until it holds the candidates, and keep those below it whole."""
    n = candidates.shape[1]
    while len(candidates := _outsiders(chain[depth:], candidates)):
        if depth == len(chain):
            chain.append(_Level(int((candidates[0] != np.arange(n)).argmax()), n))
        level, rows = chain[depth], max(_CELLS // n, 1)
        level.add(candidates[0])
        if _order(chain) >= ORDER_LIMIT:
            raise ValueError(
                f"the group has {ORDER_LIMIT:,} elements or more, past the limit for generators; "
                "build it from named groups, products and pairs"
            )
        for g in level.generators:  # Schreier's lemma: these generate the base's stabiliser.
            for start in range(0, len(level.cosets), rows):
                moved = level.cosets[start : start + rows].take(g, axis=1)
                _absorb(chain, depth + 1, level.reduced(moved))


def _order(chain: list[_Level]) -> int:
    """The order of a finished chain, and a lower bound while it grows."""
    return prod(len(level.orbit) for level in chain)


def _outsiders(chain: list[_Level], elements: _Rows) -> _Rows:
    identity = np.arange(elements.shape[1], dtype=np.int16)
    residues = elements = elements[(elements != identity).any(axis=1)]
    for level in chain:
        residues = level.reduced(residues)
    outside: _Rows = elements[(residues != identity).any(axis=1)]
    return outside


def _conjugate_cosets(chain: list[_Level], n: int) -> Iterator[tuple[int, _Rows]]:
    """Cosets that the stabiliser permutes have the same cycle types, so one stands for them all."""
    top = chain[0] if chain else _Level(0, n)
    moves = [g.tolist() for g in chain[1].generators] if len(chain) > 1 else []
    by_weight: dict[int, list[int]] = {}
    seen: set[int] = set()
    for row, start in enumerate(top.orbit):
        if start not in seen:
            orbit = frontier = {start}
            while frontier := {g[point] for g in moves for point in frontier} - orbit:
                orbit |= frontier
            seen |= orbit
            by_weight.setdefault(len(orbit), []).append(row)
    return ((weight, top.cosets[rows]) for weight, rows in by_weight.items())


def _products(partial: _Rows, tables: list[_Rows]) -> Iterator[_Rows]:
    if not tables:
        yield partial
        return
    rows = max(_CELLS // partial.size, 1)
    for start in range(0, len(tables[0]), rows):
        longer = tables[0][start : start + rows].take(partial, axis=1)
        yield from _products(longer.reshape(-1, partial.shape[1]), tables[1:])


def _cycle_keys(elements: _Rows, offsets: NDArray[np.int32]) -> list[bytes]:
    """Each element's sorted (part, cycle length) of every point. Doubling labels the cycles."""
    step = jump = _flat(elements)
    label = np.arange(len(step))
    while (label != label.take(step)).any():
        label = np.minimum(label, label.take(jump))
        jump = jump.take(jump)
    codes = np.bincount(label).take(label).astype(np.int32).reshape(elements.shape) + offsets
    codes.sort(axis=1)
    keys: list[bytes] = codes.view(f"V{4 * codes.shape[1]}").ravel().tolist()
    return keys


def _flat(elements: _Rows) -> NDArray[np.intp]:
    """The rows as one permutation of all their cells."""
    rows, n = elements.shape
    cells: NDArray[np.intp] = elements + np.arange(rows)[:, None] * n
    return cells.ravel()
