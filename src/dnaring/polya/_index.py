"""The cycle index: building one, and the counts that follow from it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from math import gcd, prod
from typing import Any

from dnaring._checks import whole, within
from dnaring._progress import stage
from dnaring.polya import _arguments, _counts, _printing, _types
from dnaring.polya._permutations import read_action
from dnaring.polya._types import Census, Monomial

MAX_POINTS = 10**12
MAX_SYMMETRIC = 50
MAX_TERMS = 10**6
_MANY_TERMS = 5000

_Lists = Sequence[int] | Sequence[Sequence[int]]


@dataclass(frozen=True, init=False, repr=False)
class CycleIndex:
    """The average, over a permutation group, of ``x1^c1 x2^c2 ...``, with ck cycles of length k.

    Where the points fall into parts that the group preserves, each part has its own variables:
    x, y, z and so on. The value is immutable, hashable and exact. Make one with a class method;
    ``a * b`` is the direct product, acting on the parts of ``a`` and then those of ``b``.

    Examples
    --------
    >>> z = CycleIndex.containers(5)
    >>> print(z)
    (x1^5 y1^5 + 5 x1 x2^2 y1 y2^2 + 4 x5 y5)/10
    >>> z.with_weights([0] + [1] * 8, totals=[8, 6])
    19
    """

    _census: tuple[tuple[Monomial, int], ...]

    def __init__(self) -> None:
        raise TypeError("make a CycleIndex with a class method, such as CycleIndex.cyclic(n)")

    @classmethod
    def identity(cls, n: int) -> "CycleIndex":
        """The trivial group on n points."""
        return _of([((((1, _points(n)),),), 1)])

    @classmethod
    def cyclic(cls, n: int) -> "CycleIndex":
        """The rotations of n points on a circle."""
        return _of(_types.rotations(_points(n)))

    @classmethod
    def dihedral(cls, n: int) -> "CycleIndex":
        """The rotations and reflections of n points on a circle."""
        n = _points(n)
        axes = [(1, n)] if n % 2 else [(0, n // 2), (2, n // 2)]
        mirrors = [((_types.mirror(n, fixed),), number) for fixed, number in axes]
        return _of([*_types.rotations(n), *mirrors])

    @classmethod
    def symmetric(cls, n: int) -> "CycleIndex":
        """All permutations of n points, for n up to 50: a term for each partition of n."""
        n = _points(n)
        within(
            "n", n, MAX_SYMMETRIC, "the symmetric group", "it has a term for each partition of n"
        )
        return _of(_types.partitions(n))

    @classmethod
    def containers(cls, m: int) -> "CycleIndex":
        """The paper's action on 2m containers round a circle, alternately of two parts."""
        m = _points(m, "m")
        axes = [(1, 1, m)] if m % 2 else [(2, 0, m // 2), (0, 2, m // 2)]
        mirrors = [((_types.mirror(m, x), _types.mirror(m, y)), number) for x, y, number in axes]
        return _of([*_types.rotations(m, parts=2), *mirrors])

    @classmethod
    def from_generators(
        cls,
        generators: Any,
        parts: Iterable[Iterable[int]] | None = None,
        *,
        degree: int | None = None,
    ) -> "CycleIndex":
        """The group that some permutations generate; the time follows its order times its degree.

        A group of 10^7 elements or more is refused before any is visited.

        Parameters
        ----------
        generators
            A SymPy group, or a list of permutations of the points 0, 1, 2, ... Each is an image
            list, cycles as text or as lists, or a SymPy permutation.
        parts
            Lists of points: a partition that every generator preserves.
        degree
            The number of points, at most 10^4. Cycles need it if the last points are fixed.

        Examples
        --------
        >>> print(CycleIndex.from_generators(["(0 1)(2 3)"], parts=[[0, 1], [2, 3, 4]]))
        (x1^2 y1^3 + x2 y1 y2)/2
        """
        from dnaring.polya._groups import census  # The named groups need no NumPy.

        return _of(census(*read_action(generators, parts, degree)))

    def on_pairs(self) -> "CycleIndex":
        """The action on unordered pairs: a part for those within each part, then across each two.

        >>> CycleIndex.symmetric(5).on_pairs().colorings(2)  # Graphs on five vertices.
        34
        """
        census, terms = [], len(self._census)
        with stage("Pairing", terms, slow=terms > _MANY_TERMS) as advance:
            for monomial, number in self._census:
                census.append((_types.on_pairs(monomial), number))
                advance(1)
            return _of(census)

    def merged(self) -> "CycleIndex":
        """The same action with all points in one part."""
        return _of(((_types.cycle_type(chain(*m)),), number) for m, number in self._census)

    def __mul__(self, other: "CycleIndex") -> "CycleIndex":
        if not isinstance(other, CycleIndex):
            return NotImplemented
        within(
            "the number of terms", len(self._census) * len(other._census), MAX_TERMS, "a product"
        )
        return _of((x + y, m * n) for x, m in self._census for y, n in other._census)

    @property
    def order(self) -> int:
        """The number of different permutations."""
        return sum(number for _, number in self._census)

    @property
    def sizes(self) -> tuple[int, ...]:
        """The number of points in each part."""
        return tuple(sum(k * m for k, m in cycles) for cycles in self._census[0][0])

    def terms(self) -> dict[Monomial, Fraction]:
        """The coefficient of each monomial: for each part, pairs of (length, number of cycles)."""
        order = self.order
        return {monomial: Fraction(number, order) for monomial, number in self._census}

    def orbits(self) -> int:
        """The number of orbits of the points themselves."""
        fixed = (n * m for monomial, n in self._census for k, m in chain(*monomial) if k == 1)
        return sum(fixed) // self.order

    def colorings(self, k: int | Sequence[int]) -> int:
        """The distinct colourings with k colours, or with one k for each part."""
        colors = _arguments.numbers("k", k if isinstance(k, Iterable) else [k] * len(self.sizes))
        _arguments.one_per_part("k", len(colors), len(self.sizes))
        _arguments.check_count(colors, self.sizes)
        return _counts.colorings(self._census, colors)

    def with_content(self, content: _Lists) -> int:
        """The distinct colourings with so many points of each colour: in all, or in each part.

        Necklaces and bracelets cost a few multinomials. Where elements have many cycles of unlike
        lengths, the time grows as a power of the points, with the number of colours as exponent.
        The work is estimated first, and refused if it would take hours.

        >>> CycleIndex.dihedral(14).with_content([8, 6])
        126
        """
        shares, per_part = _arguments.lists("content", content)
        z = self if per_part or len(self.sizes) == 1 else self.merged()
        _arguments.one_per_part("content", len(shares), len(z.sizes))
        for share, size in zip(shares, z.sizes, strict=True):
            if sum(share) != size:
                raise ValueError(f"content {share} adds up to {sum(share)}, not to {size} points")
        _arguments.check_content(shares)
        return _counts.with_content(z._census, shares)

    def with_weights(self, series: _Lists, totals: int | Sequence[int]) -> int:
        """The distinct colourings of a given weight.

        Parameters
        ----------
        series
            The number of colours of weight 0, 1, 2, ...: one list, or one for each part.
        totals
            The weight of the whole colouring (the paper's Theorem 1), or a list with the weight
            in each part (its corollary).
        """
        return self._weights(series, totals, table=False).count()

    def generating_function(self, series: _Lists, up_to: int | Sequence[int]) -> list[Any]:
        """`with_weights` at every total from 0 to ``up_to``; nested, for a list of totals.

        >>> CycleIndex.symmetric(4).on_pairs().generating_function([1, 1], 6)  # Graphs by edges.
        [1, 1, 2, 3, 2, 1, 1]
        """
        return self._weights(series, up_to, table=True).table()

    def latex(self) -> str:
        """The polynomial in LaTeX, without dollar signs."""
        return _printing.as_latex(self._census, self.order)

    def __str__(self) -> str:
        return _printing.as_text(self._census, self.order)

    def __repr__(self) -> str:
        return f"<CycleIndex {self}>"

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def _weights(
        self, series: _Lists, totals: int | Sequence[int], *, table: bool
    ) -> _counts.Weights:
        parts = len(self.sizes)
        colors, nested = _arguments.lists("series", series)
        colors = colors if nested else colors * parts
        _arguments.one_per_part("series", len(colors), parts)
        per_part = isinstance(totals, Iterable)
        name = "up_to" if table else "totals"
        tops = _arguments.numbers(name, totals if per_part else [totals] * parts)
        _arguments.one_per_part(name, len(tops), parts)
        cells = prod(top + 1 for top in tops) if table and per_part else max(tops) + 1
        _arguments.check_series(colors, self.sizes, tops, cells)
        return _counts.Weights(self._census, colors, self.sizes, tops, per_part=per_part)


def _points(n: int, name: str = "n") -> int:
    n = whole(name, n, least=1)
    within(name, n, MAX_POINTS, "a named group")
    return n


def _of(census: Census) -> CycleIndex:
    """The one form of each polynomial: like terms joined, in lowest terms, the identity first."""
    numbers = Counter[Monomial]()
    for monomial, number in census:
        numbers[monomial] += number
    kernel = gcd(*numbers.values())
    ordered = sorted(numbers, key=lambda monomial: [(k, -m) for k, m in chain(*monomial)])
    z = object.__new__(CycleIndex)
    object.__setattr__(z, "_census", tuple((m, numbers[m] // kernel) for m in ordered))
    return z
