"""One given chain: its alternations and its canonical form."""

import re
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dnaring._core.classes import SPLITS, Bits
from dnaring._core.models import Model, ModelName, model_named
from dnaring._letters import Alphabet, StrayLetter

ChainLike: TypeAlias = str | bytes | ArrayLike


def alternations(chain: ChainLike, *, circular: bool = True) -> int:
    """Count the places in a chain where an AT pair meets a GC pair.

    Parameters
    ----------
    chain
        Letters, or 1 for AT and 0 for GC, as text or as a one-dimensional array. Letters are read
        as `scan` reads them: ambiguous codes are left out and their neighbours joined.
    circular
        Whether the last pair neighbours the first.

    Examples
    --------
    >>> alternations("ATGGC"), alternations("ATGGC", circular=False)
    (2, 1)
    >>> alternations("00001011001")
    6
    """
    bits = as_bits(chain)
    return changes(bits) + int(circular and bits[0] != bits[-1])


def canonical(chain: ChainLike, *, model: ModelName = "dihedral") -> str:
    """The least 0/1 string among those that the model counts as the same chain, in linear time.

    Examples
    --------
    >>> canonical("10010")
    '00101'
    >>> canonical("AGCTT", model="linear-mirror")
    '10011'
    """
    return least_form(as_text(as_bits(chain)), model_named(model))


def changes(bits: Bits) -> int:
    return int(np.count_nonzero(bits[1:] != bits[:-1]))


def alternations_by_row(batch: Bits, circular: bool) -> NDArray[np.intp]:
    inner: NDArray[np.intp] = np.count_nonzero(batch[:, 1:] != batch[:, :-1], axis=1)
    return inner + (batch[:, 0] != batch[:, -1]) if circular else inner


def as_bits(chain: ChainLike) -> Bits:
    if type(chain).__module__.startswith("Bio."):
        chain = str(getattr(chain, "seq", chain))
    if isinstance(chain, str):
        chain = chain.encode()
    if isinstance(chain, bytes | bytearray):
        bits = _read(bytes(chain))
    else:
        array = np.asarray(chain)
        if array.dtype.kind not in "biuf" or array.ndim == 0:
            raise TypeError("chain must be text or an array of 0 and 1")
        if array.ndim > 1 or not ((array == 0) | (array == 1)).all():
            raise ValueError("chain must be one-dimensional and hold only 0 and 1")
        bits = array.astype(np.bool_)
    if not bits.size:
        raise ValueError("chain has no AT or GC pair")
    return bits


def as_text(bits: Bits) -> str:
    return (bits.view(np.uint8) + ord("0")).tobytes().decode()


def least_form(text: str, model: Model) -> str:
    readings = [text, text[::-1]] if model.reflections else [text]
    return min(map(_least_rotation, readings) if model.rotations else readings)


def _read(text: bytes) -> Bits:
    if not re.search(rb"[^01\s]", text):
        return np.equal(np.frombuffer(b"".join(text.split()), np.uint8), ord("1"))
    # Position numbers are for files. Here a digit among letters is more likely a mistake.
    if digit := re.search(rb"\d", text):
        raise ValueError(f"chain must be all letters or all 0 and 1 (position {digit.start()})")
    try:
        return SPLITS["ws"].bits(Alphabet().checked(text))[0]
    except StrayLetter as stray:
        raise ValueError(f"chain, position {stray.offset}: {stray}") from None


def _least_rotation(text: str) -> str:
    """It opens with a longest run of zeros, so only the stretches between those need ordering."""
    if "0" not in text or "1" not in text:
        return text
    cut = text.rindex("1") + 1
    text = text[cut:] + text[:cut]  # Now no run of zeros wraps round the end.
    longest = max(text.split("1"))
    cut = text.index(longest)
    stretches = (text[cut + len(longest) :] + text[:cut]).split(longest)
    start = _least_start(stretches)
    return longest + longest.join(stretches[start:] + stretches[:start])


def _least_start(items: Sequence[str]) -> int:
    """Where the least rotation begins. A candidate that loses rules out all that it matched."""
    n, best, rival, matched = len(items), 0, 1, 0
    while rival < n and matched < n:
        ours, theirs = items[(best + matched) % n], items[(rival + matched) % n]
        if ours == theirs:
            matched += 1
            continue
        if ours < theirs:
            rival += matched + 1
        else:
            best = max(best + matched + 1, rival)
            rival = best + 1
        matched = 0
    return best
