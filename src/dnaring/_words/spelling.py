"""Letters as small codes, and words as the numbers that their codes spell."""

from functools import cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

from dnaring._checks import one_of
from dnaring._core.hypergeometric import Ints

Codes = NDArray[np.uint8]

BREAK = 4
"""The code of any letter that no word may span."""

_MEANINGS = "A=A C=C G=G T=T U=T R=AG Y=CT S=CG W=AT K=GT M=AC B=CGT D=AGT H=ACT V=ACG N=ACGT"
IUPAC = {meaning[0]: frozenset(meaning[2:]) for meaning in _MEANINGS.split()}
_COMPLEMENT = str.maketrans("ACGTRYSWKMBDHVN", "TGCAYRSWMKVHDBN")
_CLASSES = {"ws": "SW", "ry": "RY", "km": "KM"}


def reverse_complement(word: str) -> str:
    return word.translate(_COMPLEMENT)[::-1]


class Spelling:
    """The four bases, or the two codes of some classes. Numbers sort as their words do."""

    def __init__(self, letters: str) -> None:
        self.letters, self.size = letters, len(letters)
        table = bytearray([BREAK]) * 256
        for (symbol, bases), (code, letter) in product(IUPAC.items(), enumerate(letters)):
            if bases <= IUPAC[letter]:
                table[ord(symbol)] = code
        self._table = bytes(table)

    def codes(self, text: bytes) -> Codes:
        return np.frombuffer(text.translate(self._table), np.uint8)

    def matching(self, symbol: str) -> tuple[int, ...]:
        """The codes that an IUPAC symbol stands for; none if it splits one of our letters."""
        codes = [i for i, letter in enumerate(self.letters) if IUPAC[letter] & IUPAC[symbol]]
        return tuple(codes) if all(IUPAC[self.letters[i]] <= IUPAC[symbol] for i in codes) else ()

    def words(self, length: int) -> list[str]:
        return list(map("".join, product(self.letters, repeat=length)))

    def reverse_complements(self, length: int) -> Ints:
        """For each word of a length, the number of its reverse complement."""
        complement = np.array([self.letters.index(reverse_complement(c)) for c in self.letters])
        numbers = np.zeros(1, np.int64)
        for place in range(length):
            numbers = np.add.outer(numbers, complement * self.size**place).ravel()
        return numbers


@cache
def spelling_of(classes: str | None) -> Spelling:
    return Spelling("ACGT" if classes is None else _CLASSES[one_of("classes", classes, _CLASSES)])
