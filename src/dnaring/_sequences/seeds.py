"""Random numbers for one record, whatever its place in a file or the worker that has it."""

import hashlib
import re

import numpy as np

from dnaring._core.randomness import Seed, generator
from dnaring._io.reading import Record
from dnaring._words.graph import Graph


def entropy_of(rng: Seed) -> bytes:
    return generator(rng).bytes(16)


def generator_for(entropy: bytes, record: Record, graph: Graph) -> "np.random.Generator":
    """Copies of a sequence under different names get different shuffles."""
    name = "" if re.fullmatch(r"record_\d+", record.id) else record.id  # That tells only a place.
    digest = hashlib.blake2b(entropy + graph.digest() + name.encode(errors="replace")).digest()
    return np.random.default_rng(int.from_bytes(digest[:32]))
