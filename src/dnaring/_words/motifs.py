"""Motifs: sets of words, written in IUPAC codes, on one strand or both."""

import math
import re
from collections import defaultdict
from itertools import product
from typing import NamedTuple

from dnaring._checks import within
from dnaring._words.spelling import IUPAC, Spelling, reverse_complement

LONGEST_MOTIF = 32

_PRIME = r"['\u2019\u2032]"
# Catalogues mark the ends (5'-…-3'), the cut (G^AATTC) and cuts outside the site (GGTCTC(1/5)).
_MARKS = re.compile(f"^5{_PRIME}[-. …]*|[-. …]*3{_PRIME}$|" + r"\(-?\d+/-?\d+\)|[\^/|_'↓↑▼▲]")

Pattern = tuple[tuple[int, ...], ...]
"""The codes that each position allows."""


class Motif(NamedTuple):
    name: str
    patterns: tuple[Pattern, ...]
    """A position counts once if any of these starts there."""

    def ends_by_middle(self, size: int, most: int) -> dict[int, set[tuple[int, int]]] | None:
        """The first and last letters that go with each middle; None past ``most`` middles."""
        ends = defaultdict[int, set[tuple[int, int]]](set)
        for first, *inner, last in self.patterns:
            if math.prod(map(len, inner)) > most:
                return None
            for middle in product(*inner):
                number = sum(code * size**place for place, code in enumerate(reversed(middle)))
                ends[number].update(product(first, last))
        return ends if len(ends) <= most else None


def parsed(text: str, spelling: Spelling, *, both_strands: bool) -> Motif:
    name = _MARKS.sub("", text.strip()).upper().replace("U", "T")
    for symbol in name:
        if symbol not in IUPAC:
            mend = "write every letter out, as in GCCNNNNNGGC, with commas between motifs"
            if symbol in "([":
                mend = "write a choice of bases as its code, such as W for (A/T)"
            raise ValueError(f"motif {text!r}: {symbol!r} is not an IUPAC code; {mend}")
        if not spelling.matching(symbol):
            letters = ", ".join(spelling.letters)
            raise ValueError(f"motif {text!r}: with these classes, write it in {letters} and N")
    if len(name) < 2:
        raise ValueError(f"motif {text!r} is too short; give at least 2 letters")
    within(f"the length of {name[:LONGEST_MOTIF]}…", len(name), LONGEST_MOTIF, "a motif")
    strands = sorted({name, reverse_complement(name)}) if both_strands else [name]
    return Motif(name, tuple(tuple(map(spelling.matching, strand)) for strand in strands))
