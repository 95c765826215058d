"""The shuffles of one sequence, as text: its circuits, with its breaks put back."""

import re
import warnings
from collections.abc import Callable
from itertools import chain
from typing import Any, Protocol, overload

import numpy as np

from dnaring._checks import whole, within
from dnaring._core.randomness import Seed, generator
from dnaring._letters import Alphabet, StrayLetter
from dnaring._words.circuits import MOST_KEPT, Circuits, check_length, checked_keep
from dnaring._words.counting import Stream
from dnaring._words.graph import EdgeCounter
from dnaring._words.spelling import spelling_of

MAX_LETTERS_IN_LIST = 10**10

_PART = 1 << 20


class _Seq(Protocol):
    def reverse_complement(self) -> Any: ...


@overload
def shuffle(
    sequence: str | _Seq,
    keep: int = 2,
    *,
    size: None = None,
    circular: bool = True,
    rng: Seed = None,
) -> str: ...
@overload
def shuffle(
    sequence: str | _Seq, keep: int = 2, *, size: int, circular: bool = True, rng: Seed = None
) -> list[str]: ...
def shuffle(
    sequence: str | _Seq,
    keep: int = 2,
    *,
    size: int | None = None,
    circular: bool = True,
    rng: Seed = None,
) -> str | list[str]:
    """Draw uniformly from the sequences with the same count of every word of ``keep`` letters.

    This is the null that `words` tests against. The result is in upper case, with U if the
    sequence has U and no T. Other letters, such as N, are breaks that no word spans: they keep
    their text and order, but not their places. It warns if every shuffle drawn is the sequence
    itself, or a rotation of it. Time and memory follow the length, which may be up to 10^9.

    Parameters
    ----------
    sequence
        Letters, as a ``str`` or a Biopython sequence or record.
    keep
        The length of the words to keep, from 1 to 12.
    size
        The number of shuffles, to get a list; by default, one ``str``.
    circular
        Whether words wrap round the origin. A linear shuffle keeps the first and last
        ``keep - 1`` letters, unless it has breaks.
    rng
        A seed or a ``numpy.random.Generator``.

    Examples
    --------
    >>> len(set(shuffle("ACCCACGATGATG", size=1000, circular=False, rng=1)))
    27
    """
    if not isinstance(circular, bool | np.bool_):
        raise TypeError(f"circular must be True or False, not {circular!r}")
    keep, many = checked_keep(keep), 1 if size is None else whole("size", size)
    text, source = _letters(sequence), np.random.default_rng(generator(rng).integers(2**63, size=4))
    way_out = "the command streams any number"
    within("size × length", many * len(text), MAX_LETTERS_IN_LIST, "one list", way_out)
    shuffler = Shuffler(text, keep, circular=circular)
    shuffles = [shuffler.draw(source).decode() for _ in range(many)]
    if shuffles and shuffler.unchanged:
        warnings.warn(unchanged_message(circular, "keep"), stacklevel=2)
    return shuffles[0] if size is None else shuffles


def unchanged_message(circular: bool, option: str) -> str:
    what = "the input, or a rotation of it" if circular else "the input"
    return f"every shuffle drawn is {what}; it may have no other, so lower {option}"


class Shuffler:
    """``text`` is checked letters in upper case."""

    def __init__(self, text: bytes, keep: int, *, circular: bool) -> None:
        check_length(len(text))
        self._text, self._circular = text, circular
        self.unchanged = True
        """Whether every shuffle so far is the text, or on a circle a rotation of it."""
        spelling = spelling_of(None)
        stream = Stream([edges := EdgeCounter(keep, spelling.size)])
        for start in range(0, len(text), _PART):
            stream.add(spelling.codes(text[start : start + _PART]))
        if not circular:
            stream.cut()
        stream.close()
        self.graph = edges.graph()
        self._circuits = Circuits(self.graph)
        bases = b"ACGU" if b"U" in text and b"T" not in text else b"ACGT"
        self._table = bytes.maketrans(bytes(range(5)), bases + b"#")
        self._breaks = _breaks(text, keep, circular=circular)

    def draw(
        self, rng: "np.random.Generator", advance: Callable[[int], object] | None = None
    ) -> bytes:
        """``advance`` is told the number of letters, as they come."""
        parts = []
        for codes in self._circuits.draw(rng):
            parts.append(codes.tobytes().translate(self._table))
            if advance:
                advance(len(codes))
        text = b"".join(parts)
        del parts
        if self._breaks:
            text = b"".join(chain(*zip(self._breaks, text.split(b"#"), strict=True)))
            if self._circular:
                turn = rng.integers(len(text))
                text = text[turn:] + text[:turn]
        self.unchanged = self.unchanged and self._is_original(text)
        return text

    def _is_original(self, text: bytes) -> bool:
        ours, theirs = self._text.replace(b"U", b"T"), text.replace(b"U", b"T")
        if not self._circular:
            return ours == theirs
        return _echoes(ours) == _echoes(theirs) and theirs in ours + ours


def _echoes(text: bytes) -> int:
    """A count that rotation keeps and shuffling does not. It is far quicker than a search."""
    letters = np.frombuffer(text, np.uint8)
    return int(np.count_nonzero(letters == np.roll(letters, MOST_KEPT + 1)))


def _breaks(text: bytes, keep: int, *, circular: bool) -> list[bytes]:
    """The text before each stretch and after the last. An unbroken circle has none."""
    least = max(keep - 1, 1)
    if not (others := text.translate(None, b"ACGTU")):
        return [] if circular else [b"", b""] if len(text) >= least else [text]
    origin = text.index(others[:1]) if circular else 0  # No stretch spans this place.
    return re.split(b"[ACGTU]{%d,}" % least, text[origin:] + text[:origin])


def _letters(sequence: object) -> bytes:
    if type(sequence).__module__.startswith("Bio."):
        sequence = str(getattr(sequence, "seq", sequence))
    if not isinstance(sequence, str):
        raise TypeError(f"sequence must be a str or a Biopython one, not {type(sequence).__name__}")
    try:
        text = Alphabet().checked(sequence.encode()).text
    except StrayLetter as stray:
        raise ValueError(f"sequence, position {stray.offset}: {stray}") from None
    if not re.search(rb"[ACGTU]", text):
        raise ValueError("sequence has no A, C, G, T or U to shuffle")
    return text
