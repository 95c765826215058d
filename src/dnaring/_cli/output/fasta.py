"""Chains and shuffles as FASTA."""

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import numpy as np

from dnaring._cli.terminal import visible
from dnaring._core.chain import alternations, alternations_by_row
from dnaring._core.classes import Bits
from dnaring._core.models import MODELS

if TYPE_CHECKING:
    from dnaring._sequences.shuffles import Shuffled

_LINE = 80
_BASES = bytes.maketrans(bytes(range(4)), b"GCAT")
_CLASSES = bytes.maketrans(b"01", b"SW")


def chains(
    batches: Iterator[Bits], n_at: int, n_gc: int, model: str, rng: np.random.Generator
) -> Iterator[bytes]:
    """Each pair faces either way at random."""
    circular, n, number = MODELS[model].circular, n_at + n_gc, 0
    header = _header(n_at, n_gc, model)
    for batch in batches:
        codes = 2 * batch.view(np.uint8) + rng.integers(2, size=batch.shape, dtype=np.uint8)
        letters, lines = codes.tobytes().translate(_BASES), []
        for row, alpha in enumerate(alternations_by_row(batch, circular).tolist()):
            number += 1
            lines.append(header % (number, alpha))
            end = (row + 1) * n
            lines += [letters[i : min(i + _LINE, end)] for i in range(row * n, end, _LINE)]
        yield b"\n".join([*lines, b""])


def classes(words: Iterable[str], n_at: int, n_gc: int, model: str) -> Iterator[bytes]:
    """Chains of 0 and 1 in the IUPAC codes, which choose no base: W is AT, and S is GC."""
    circular, header = MODELS[model].circular, _header(n_at, n_gc, model)
    for number, word in enumerate(words, 1):
        letters = word.encode().translate(_CLASSES)
        lines = (letters[i : i + _LINE] for i in range(0, len(letters), _LINE))
        yield b"\n".join([header % (number, alternations(word, circular=circular)), *lines, b""])


def shuffles(records: "Iterable[Shuffled]") -> Iterator[bytes]:
    """The tag comes last and outranks whatever the old name may say, so the record reads back."""
    for record in records:
        name = re.sub(r"\s", "_", visible(record.id))
        yield f">{name}_shuffle_{record.number} topology={record.topology}\n".encode()
        letters = record.letters
        for start in range(0, len(letters), _LINE << 12):
            starts = range(start, min(start + (_LINE << 12), len(letters)), _LINE)
            yield b"\n".join([letters[i : i + _LINE] for i in starts]) + b"\n"


def _header(n_at: int, n_gc: int, model: str) -> bytes:
    """It awaits a chain's number and α. The topology tag is one that scan reads."""
    tags = f"topology={'circular' if MODELS[model].circular else 'linear'} model={model}"
    return f">chain_%d n_at={n_at} n_gc={n_gc} alternations=%d {tags}".encode()
