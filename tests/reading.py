"""One sequence in each format, and what reading some bytes gives."""

import bz2
import gzip
import io
import lzma
import sys
import tarfile
import warnings
import zipfile

from Bio import bgzf

from dnaring import scan

import oracles
from support import (
    embl,
    fasta,
    fastq,
    genbank,
    random_dna,
    wrapped,
)

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

DNA = random_dna(257, seed=1, letters="ACGT" * 8 + "NRYSW")
TEXTS = {"fasta": fasta(DNA), "fastq": fastq(DNA), "genbank": genbank(DNA), "embl": embl(DNA)}
GFA = f"H\tVN:Z:1.0\nS\tone\t{DNA}\tLN:i:257\nL\tone\t+\tone\t+\t0M\n"
GFF = f"##gff-version 3\none\tx\tregion\t1\t257\t.\t+\t.\tIs_circular=true\n##FASTA\n{fasta(DNA)}"
CSV = f'name,sequence\n"one",{DNA}\n'
RTF = "{\\rtf1{\\fonttbl\\f0 Courier;}\\f0 >one\\par " + wrapped(DNA).replace("\n", "\\par\n") + "}"
COMPRESSORS = {
    "gzip": gzip.compress,
    "bzip2": bz2.compress,
    "xz": lzma.compress,
    "zstd": zstd.compress,
}


def read(data, **options):
    """The rows, errors and warnings of some bytes or text."""
    errors = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        file = io.BytesIO(data.encode() if isinstance(data, str) else data)
        rows = list(scan(file, on_error=errors.append, **options))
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


def as_zip(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def as_tar(files):
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode="w") as archive:
        for name, text in files.items():
            data, entry = text.encode() if isinstance(text, str) else text, tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return file.getvalue()
