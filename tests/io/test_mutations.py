"""Seeded damage gives a result or our own error, wherever a buffer ends."""

import random

import pytest

from dnaring._io import archives

from reading import COMPRESSORS, CSV, DNA, GFA, GFF, RTF, TEXTS, as_tar, as_zip, read
from support import fasta, snapgene, wrapped

SAMPLES = [
    *(text_.encode() * 2 for text_ in TEXTS.values()),
    (fasta(DNA, "é") * 2).replace("\n", "\r\n").encode("utf-16"),
    (fasta(DNA) + ">bad\nAC\u00a0€\n").replace("\n", "\r\n").encode(),
    wrapped(DNA).encode(),
    snapgene(DNA),
    *(compress(fasta(DNA).encode() * 2) for compress in COMPRESSORS.values()),
    *(text_.encode() for text_ in (GFA, GFF, CSV * 2, CSV.replace(",", "\t"), RTF, f"5'-{DNA}-3'")),
    fasta(DNA + DNA[:33], "EDGE_1_length_9_cov_1:EDGE_1_length_9_cov_1;").encode(),
    as_zip({"a.fa": fasta(DNA), "b": CSV}),
    as_tar({"a.fa": fasta(DNA), "b": CSV})[:3072],
]


def mutated(data, rng):
    data = bytearray(data)
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(data) + 1)
        stop = start + rng.choice([0, 1, 1, 5, 80, len(data)])
        pieces = [b"", b"\n", b"\r", b">", b"@", b"\n+", b"\n//\n", b"\0", b"\nLOCUS ", b"9" * 30]
        data[start:stop] = rng.choice([*pieces, rng.randbytes(2), data[start:stop] * 2])
    return bytes(data)


def outcome(data):
    rows, errors, notices = read(data)
    return [row[1:9] for row in rows], list(map(str, errors)), notices


@pytest.mark.parametrize("index", range(len(SAMPLES)))
def test_mutations_give_a_result_or_our_error_wherever_a_buffer_ends(index, monkeypatch):
    rng = random.Random(index)
    for data in [SAMPLES[index], *(mutated(SAMPLES[index], rng) for _ in range(60))]:
        expected = outcome(data)
        assert expected[0] or expected[1]
        if any("archive is" in error and "damaged" in error for error in expected[1]):
            continue  # How much a decompressor yields before it fails is its own affair.
        with monkeypatch.context() as patch:
            patch.setattr(archives, "BLOCK_SIZE", rng.choice([1, 2, 3, 7, 64]))
            assert outcome(data) == expected
