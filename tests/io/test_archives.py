"""Compression."""

import sys

import pytest

import oracles
from reading import COMPRESSORS, DNA, assert_clean, read
from support import (
    fasta,
)

if sys.version_info >= (3, 14):
    pass
else:
    pass


@pytest.mark.parametrize("name", COMPRESSORS)
def test_every_member_of_an_archive_is_read_or_reported(name):
    data, compress = fasta(DNA).encode() * 2, COMPRESSORS[name]
    first, second = compress(data[:400]), compress(data[400:])
    assert_clean(first + second, records=2)
    assert_clean(first + bytes(4) + compress(b"") + second + bytes(8), records=2)
    damaged = [first + b"X" + second[1:], *(first + second[:cut] for cut in range(1, len(second)))]
    for archive in damaged:
        rows, [error], _ = read(archive)
        assert [row[4:9] for row in rows] == [oracles.tally(DNA)]  # Only the record that is whole.
        assert f"the {name} archive is" in error.cause


@pytest.mark.parametrize("name", COMPRESSORS)
def test_an_archive_that_expands_over_many_blocks(name):
    [row], _, _ = read(COMPRESSORS[name](b">one\n" + b"AAAG" * 1_000_000))
    assert row[4:9] == (4_000_000, 3_000_000, 1_000_000, 0, 2_000_000)
