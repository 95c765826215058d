"""One sequence in each format, and what reading some bytes gives."""

import bz2
import gzip
import io
import lzma
import sys
import warnings

from Bio import bgzf

from dnaring import scan

import oracles
from support import (
    embl,
    fasta,
    fastq,
    genbank,
    random_dna,
)

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

DNA = random_dna(257, seed=1, letters="ACGT" * 8 + "NRYSW")
TEXTS = {"fasta": fasta(DNA), "fastq": fastq(DNA), "genbank": genbank(DNA), "embl": embl(DNA)}
COMPRESSORS = {
    "gzip": gzip.compress,
    "bzip2": bz2.compress,
    "xz": lzma.compress,
    "zstd": zstd.compress,
}


def read(data):
    """The rows, errors and warnings of some bytes or text."""
    errors = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        file = io.BytesIO(data.encode() if isinstance(data, str) else data)
        rows = list(scan(file, on_error=errors.append))
    return rows, errors, [str(warning.message) for warning in caught]


def assert_clean(data, records=1):
    rows, errors, notices = read(data)
    assert (errors, notices) == ([], [])
    assert [row[4:9] for row in rows] == [oracles.tally(DNA)] * records
    return rows


def as_bgzf(data):
    file = io.BytesIO()
    writer = bgzf.BgzfWriter(fileobj=file)
    for part in data[:100], data[100:]:
        writer.write(part)
        writer.flush()
    return file.getvalue()  # Not closed, so without the final empty block.
