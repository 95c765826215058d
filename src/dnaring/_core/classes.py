"""The three ways to divide the four bases into two classes."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

from dnaring._checks import one_of
from dnaring._letters import Alphabet, Letters

Classes = Literal["ws", "ry", "km"]
Bits = NDArray[np.bool_]

_SKIPPED = 2


class Split:
    """Each class is given as its two bases, and then the other codes that it holds."""

    def __init__(self, ones: bytes, zeros: bytes) -> None:
        self.ones, self.zeros = ones, zeros
        self.names: tuple[str, str] = ones[:2].decode(), zeros[:2].decode()
        codes = (1 if byte in ones else 0 if byte in zeros else _SKIPPED for byte in range(256))
        self._table = bytes(codes)

    def alphabet(self, *, strict: bool) -> Alphabet:
        refusal = "is in neither class ({} or {}), which strict mode refuses".format(*self.names)
        return Alphabet(self.ones + self.zeros, refusal) if strict else Alphabet()

    def bits(self, letters: Letters) -> tuple[Bits, Bits | None]:
        """The class of each usable base, and which positions are usable (None: all of them)."""
        if letters.plain:
            return self._plain_bits(np.frombuffer(letters.text, np.uint8)), None
        codes = letters.text.translate(self._table)
        if _SKIPPED not in codes:
            return np.frombuffer(codes, np.bool_), None
        array = np.frombuffer(codes, np.uint8)
        usable = array != _SKIPPED
        return array[usable].view(np.bool_), usable

    def _plain_bits(self, bases: NDArray[np.uint8]) -> Bits:
        if self.names[0] == "AT":  # The usual split takes a pass less: C and G have this bit.
            weak: Bits = (bases & 2) == 0
            return weak
        bits: Bits = (bases == self.ones[0]) | (bases == self.ones[1])
        return bits


SPLITS = {
    "ws": Split(b"ATUW", b"GCS"),
    "ry": Split(b"AGR", b"CTUY"),
    "km": Split(b"GTUK", b"ACM"),
}


def split_named(classes: object) -> Split:
    return SPLITS[one_of("classes", classes, SPLITS)]
