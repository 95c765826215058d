"""The one place that says what a character of a sequence means."""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

SYMBOLS = b"ACGTURYSWKMBDHVNX?-.*~"
"""Everything that takes up a position in a sequence."""
_LAYOUT = b" \t\r\n\v\f0123456789"
# Web pages lay sequences out with no-break, thin and zero-width spaces, and soft hyphens.
_WEB_LAYOUT = re.compile(rb"\xc2?\xa0|\xc2\xad|\xe2\x80[\x80-\x8f\xaf]|\xe2\x81\xa0")
_AMINO_ACIDS_ONLY = "EFILPQ"
_STRAY = 0
_WORTH_VECTORS = 1 << 14


class Letters(NamedTuple):
    """A stretch of a sequence: checked, in upper case, and one byte a position."""

    text: bytes
    plain: bool = False
    """Whether it is known to be all A, C, G and T, which allows quicker arithmetic."""


class StrayLetter(ValueError):
    """A character that has no place in a sequence, at a byte offset of the text."""

    def __init__(self, cause: str, offset: int) -> None:
        super().__init__(cause)
        self.offset = offset


class Alphabet:
    """Checks text. ``allowed`` holds at least A, C, G and T; other symbols get the ``refusal``."""

    def __init__(self, allowed: bytes = SYMBOLS, refusal: str = "") -> None:
        table = bytearray([_STRAY]) * 256
        for letter, upper in zip(allowed + allowed.lower(), allowed * 2, strict=True):
            table[letter] = upper
        self._table, self._refusal = bytes(table), refusal

    def checked(self, text: bytes) -> Letters:
        """The letters of some text, without its layout. Raises `StrayLetter`."""
        if len(text) > _WORTH_VECTORS:
            upper, is_base = as_bases(text)
            if is_base.all():
                return Letters(upper, plain=True)
        cleaned = text if text.isascii() else _WEB_LAYOUT.sub(b"", text)
        upper = cleaned.translate(self._table, _LAYOUT)
        if _STRAY in upper:
            raise self.first_stray(text)
        return Letters(upper)

    def first_stray(self, text: bytes) -> StrayLetter:
        blanked = _WEB_LAYOUT.sub(lambda space: b" " * len(space[0]), text)
        offset = next(
            i
            for i, byte in enumerate(blanked)
            if self._table[byte] == _STRAY and byte not in _LAYOUT
        )
        character = text[offset : offset + 4].decode(errors="replace")[0]
        shown = f"byte 0x{text[offset]:02x}" if character == "\ufffd" else ascii(character)
        if text[offset : offset + 1].upper() in SYMBOLS:
            return StrayLetter(f"{shown} {self._refusal}", offset)
        if character.isascii() and character.upper() in _AMINO_ACIDS_ONLY:
            cause = "is an amino acid, not a nucleotide: this looks like protein; give DNA or RNA"
            return StrayLetter(f"{shown} {cause}", offset)
        mend = "remove or correct it"
        if character in ">/":
            mend = "if files were joined with no newline between, the next record is lost too"
        return StrayLetter(f"{shown} is not a nucleotide code; {mend}", offset)


def as_bases(text: bytes) -> tuple[bytes, NDArray[np.bool_]]:
    """Which bytes are A, C, G or T; and the text, with those in upper case and others spoilt.

    Vector comparisons beat a table look-up several times over.
    """
    array = np.frombuffer(text, np.uint8)
    if array.max(initial=0) >= ord("a"):
        array = array & np.uint8(0xDF)
        text = array.tobytes()
    known = (array & 0xF9) == ord("A")  # A, C, E and G differ in just two bits.
    known |= array == ord("T")
    if b"E" in text:
        known &= array != ord("E")
    return text, known
