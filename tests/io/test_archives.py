"""Compression."""

import gzip
import zlib

import pytest

from dnaring._io import archives
from dnaring._io.cursor import Cursor

import oracles
from reading import COMPRESSORS, DNA, as_bgzf, assert_clean, read, zstd
from support import fasta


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


def gzip_member(data, flags):
    header = b"\x1f\x8b\x08" + bytes([flags]) + bytes(6)
    for flag, field in (4, b"\6\0XY\2\0ab"), (8, b"one.fa\0"), (16, b"by hand\0"):
        header += field * bool(flags & flag)
    header += (zlib.crc32(header) & 0xFFFF).to_bytes(2, "little") * bool(flags & 2)
    return header + gzip.compress(data)[10:]


@pytest.mark.parametrize("flags", range(0, 32, 2))
def test_any_gzip_header_in_reads_of_every_small_size(flags):
    data = fasta(DNA).encode()
    archive = gzip_member(data, flags) * 2
    assert gzip.decompress(archive) == data * 2
    for size in range(1, 50):
        blocks = (archive[i : i + size] for i in range(0, len(archive), size))
        assert b"".join(archives.decompressed(Cursor(blocks)).rest()) == data * 2


def test_bgzf_needs_its_last_block_wherever_it_stands():
    cut, plain = as_bgzf(fasta(DNA).encode()), gzip.compress(fasta(DNA).encode())
    whole = cut + bytes.fromhex("1f8b08040000000000ff0600424302001b0003") + bytes(9)
    assert_clean(whole + plain + whole, records=3)
    for archive in cut + plain, plain + cut:
        assert "lacks the empty block" in read(archive)[1][0].cause


@pytest.mark.parametrize("log", [28, 31])
def test_zstd_with_a_long_window(log):
    compressor = zstd.ZstdCompressor(options={zstd.CompressionParameter.window_log: log})
    assert_clean(compressor.compress(fasta(DNA).encode()) + compressor.flush())
