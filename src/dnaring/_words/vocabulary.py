"""The words that are asked about: a table of all of one length, or a list of motifs.

Each kind says how to count its words, and sorts them into groups that one method answers.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Literal, NamedTuple, get_args

import numpy as np

from dnaring._checks import one_of, whole, within
from dnaring._core.hypergeometric import Ints
from dnaring._words.circuits import MOST_KEPT, checked_keep
from dnaring._words.counting import MotifCounter, WordCounter
from dnaring._words.crossed import Crossed
from dnaring._words.motifs import Motif, parsed
from dnaring._words.rectangles import Cells, Rectangles
from dnaring._words.spelling import BREAK, Spelling, spelling_of

Strands = Literal["one", "both"]

DEFAULT_LENGTH = 4
LONGEST_IN_TABLE = {4: 8, 2: 14}
"""By the number of letters. Either way the graph has up to 4,096 vertices."""
LONGEST_EXACT = {4: 10, 2: 14}
MOST_MIDDLES = 64

_Cell = tuple[int, set[int], set[int]]
_Kind = type[Rectangles] | type[Crossed] | None


class Group(NamedTuple):
    places: Ints
    """Which of the vocabulary's words."""
    keep: int
    exact: tuple[type[Rectangles] | type[Crossed], Cells] | None
    """The law and its cells; None where only shuffling can answer."""


class TableCounter(WordCounter):
    def __init__(self, length: int, size: int, chosen: Ints, partners: Ints) -> None:
        super().__init__(length, size)
        self._chosen, self._partners = chosen, partners

    def counts(self) -> Ints:
        table = self.words.table()
        return table[self._chosen] + np.where(
            self._partners == self._chosen, 0, table[self._partners]
        )


class Table:
    def __init__(
        self, spelling: Spelling, length: int, keep: int | None, *, both: bool, palindromes: bool
    ) -> None:
        self.spelling, self.length, self._keep = spelling, length, keep or length - 1
        words, mirrored = np.arange(spelling.size**length), spelling.reverse_complements(length)
        wanted = words == mirrored if palindromes else (words <= mirrored) | (not both)
        self._chosen = words[wanted]
        self._partners = mirrored[wanted] if both else self._chosen
        every = spelling.words(length)
        self.names = [every[word] for word in self._chosen.tolist()]

    def counter(self, places: Ints) -> TableCounter:
        chosen, partners = self._chosen[places], self._partners[places]
        return TableCounter(self.length, self.spelling.size, chosen, partners)

    @cached_property
    def groups(self) -> list[Group]:
        if self._keep < self.length - 1:
            return [Group(np.arange(len(self.names)), self._keep, None)]
        size, codes = self.spelling.size, np.arange(BREAK + 1)
        pairs = np.column_stack([self._chosen, self._partners])
        firsts, rest = np.divmod(pairs, size ** (self.length - 1))
        cells = Cells(rest // size, firsts[..., None] == codes, (rest % size)[..., None] == codes)
        alone, shared = pairs[:, 0] == pairs[:, 1], cells.middles[:, 0] == cells.middles[:, 1]
        kinds = (alone, Rectangles, 1), (~shared, Rectangles, 2), (shared & ~alone, Crossed, 2)
        return [
            Group(np.flatnonzero(which), self._keep, (law, cells.take(which, n)))
            for which, law, n in kinds
            if which.any()
        ]


class MotifList:
    def __init__(self, spelling: Spelling, motifs: Sequence[Motif], keep: int | None) -> None:
        self.spelling, self._motifs = spelling, motifs
        self.names = [motif.name for motif in motifs]
        self.length = max(map(len, self.names))
        alike = defaultdict[tuple[int, _Kind, int], dict[int, list[_Cell]]](dict)
        for place, motif in enumerate(motifs):
            kept = keep or len(motif.name) - 1
            law, cells = self._exactly(motif) if kept == len(motif.name) - 1 else (None, [])
            if not law and kept > MOST_KEPT:
                raise ValueError(
                    f"motif {motif.name} has no exact law, and shuffles keep words of at most "
                    f"{MOST_KEPT} letters; choose how much they keep, such as --keep 2"
                )
            alike[kept, law, len(cells)][place] = cells
        self.groups = [
            Group(np.array([*members]), kept, (law, _arrays([*members.values()])) if law else None)
            for (kept, law, _), members in alike.items()
        ]

    def counter(self, places: Ints) -> MotifCounter:
        return MotifCounter([self._motifs[place] for place in places])

    def _exactly(self, motif: Motif) -> tuple[_Kind, list[_Cell]]:
        size = self.spelling.size
        ends = motif.ends_by_middle(size, MOST_MIDDLES)
        if ends is None or len(motif.name) > LONGEST_EXACT[size]:
            return None, []
        cells = [(u, {a for a, _ in pairs}, {b for _, b in pairs}) for u, pairs in ends.items()]
        if all(len(ends[u]) == len(firsts) * len(lasts) for u, firsts, lasts in cells):
            return Rectangles, cells
        words = [(u, {a}, {b}) for u, pairs in ends.items() for a, b in sorted(pairs)]
        return (Crossed, words) if len(words) == 2 else (None, [])


Vocabulary = Table | MotifList


def vocabulary_of(
    length: int,
    motifs: str | Iterable[str] | None,
    strands: str,
    keep: int | None,
    palindromes: bool,
    classes: str | None,
) -> Vocabulary:
    """Everything that can be wrong with a request is refused here, before any reading."""
    spelling, both = spelling_of(classes), one_of("strands", strands, get_args(Strands)) == "both"
    if motifs is None:
        length, way_out = whole("k", length, least=2), "name longer words as motifs (--word)"
        within("k", length, LONGEST_IN_TABLE[spelling.size], "a table of all words", way_out)
        table = Table(spelling, length, _kept(keep, length), both=both, palindromes=palindromes)
        if not table.names:
            raise ValueError(f"no word of {length} letters is a palindrome; choose an even k")
        return table
    if palindromes:
        raise ValueError("palindromes are picked from a table of all words; give k, not motifs")
    typed = (
        list(motifs) if isinstance(motifs, Iterable) and not isinstance(motifs, str) else [motifs]
    )
    if not all(isinstance(text, str) for text in typed):
        raise TypeError("motifs must be a str or several")
    texts = [text for line in typed for text in line.split(",") if text.strip()]
    if not (listed := list(dict.fromkeys(parsed(t, spelling, both_strands=both) for t in texts))):
        raise ValueError("no motif is given; name one, such as GATC")
    return MotifList(spelling, listed, _kept(keep, min(len(m.name) for m in listed)))


def _kept(keep: int | None, shortest: int) -> int | None:
    if keep is None or (keep := whole("keep", keep, least=1)) == shortest - 1:
        return keep
    if keep >= shortest:
        cause = f"keep {keep} fixes the count of a word of {shortest} letters"
        raise ValueError(f"{cause}; keep at most {shortest - 1}")
    return checked_keep(keep)


def _arrays(motifs: list[list[_Cell]]) -> Cells:
    codes = range(BREAK + 1)
    return Cells(
        np.array([[middle for middle, _, _ in cells] for cells in motifs]),
        np.array([[[c in firsts for c in codes] for _, firsts, _ in cells] for cells in motifs]),
        np.array([[[c in lasts for c in codes] for _, _, lasts in cells] for cells in motifs]),
    )
