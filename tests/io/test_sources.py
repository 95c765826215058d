"""What a caller may pass, and the memory that reading it takes."""

import gzip
import io
import lzma
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import pytest
from Bio.Seq import MutableSeq, Seq
from Bio.SeqRecord import SeqRecord

from dnaring import SequenceError, scan

import oracles
from support import fasta, random_dna

DNA = random_dna(300, seed=3, letters="ACGT" * 5 + "NRYKMSW-")


def test_every_kind_of_source_in_order(folder):
    (folder / "a.gz").write_text(fasta(DNA, "a"))  # The suffix misleads.
    (folder / "b.txt").write_bytes(gzip.compress(DNA.encode()))
    records = [
        SeqRecord(Seq(DNA), id="c"),
        SeqRecord(Seq(DNA), name="d", annotations={"topology": "linear"}),
    ]
    with ThreadPoolExecutor(2) as pool:
        for executor in None, pool:
            with open("a.gz") as text, open("a.gz", "rb") as binary:
                sources = iter(["a.gz", *records, folder / "b.txt", text, binary])
                rows = list(scan(sources, executor=executor))
                assert not text.closed
            assert [row.id for row in rows] == list("acdbaa")
            assert [row[4:9] for row in rows] == [oracles.tally(DNA, row.id != "d") for row in rows]
    assert next(scan(records[0])).file == "<records>"


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("absent.fa", "absent.fa: cannot be read: No such file"),
        (".", "the folder holds no sequence files"),
        (lzma.open(io.BytesIO(b"not an xz archive at all")), "cannot be read"),  # noqa: SIM115
        (SeqRecord(Seq(None, 9), id="x"), "no sequence"),
        (SeqRecord(Seq("MAT"), id="x", annotations={"molecule_type": "protein"}), "protein"),
    ],
    ids=range(5),
)
def test_unusable_sources_raise_our_error(source, cause, folder):
    with pytest.raises(SequenceError, match=cause):
        list(scan(source))


@pytest.mark.parametrize("layout", [b">%s\nACGT", b">x\n%s", b"@x\n%s\n+\n%s", b"%s"])
def test_memory_does_not_follow_the_length_of_a_line(layout):
    data = io.BytesIO(layout.replace(b"%s", b"ACGT" * 10_000_000))
    tracemalloc.start()
    [row] = scan(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert row.length in (4, 40_000_000)
    assert peak < 15_000_000


def test_a_bare_seq_is_an_unnamed_record():
    rows = [*scan(Seq(DNA)), *scan([MutableSeq(DNA), Seq(DNA)])]
    assert [row.id for row in rows] == ["record_1", "record_1", "record_2"]
    assert {row[4:9] for row in rows} == {oracles.tally(DNA)}
