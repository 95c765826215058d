"""Each format: its names, its topology, and the text around its records."""

import io

import pytest
from Bio import SeqIO

import oracles
from reading import DNA, TEXTS, assert_clean, read
from support import embl, fasta, genbank, snapgene, wrapped


def test_concatenated_files_of_several_kinds():
    assert_clean(b"".join(TEXTS[f].encode("utf-8-sig") for f in [*reversed(TEXTS), "fasta"]), 5)


@pytest.mark.parametrize(
    "title", ["Insert from the freezer", "my DNA", "ORIGIN", "GATA3", "U00096.3", "CAT cDNA"]
)
def test_a_title_above_bare_letters_is_reported(title):
    rows, errors, notices = read(f"{title}\n{wrapped(DNA)}")
    assert ([row[4:9] for row in rows], errors) == ([oracles.tally(DNA)], [])
    assert notices == ["<stream>, line 1: text ignored: not a sequence"]


@pytest.mark.parametrize(
    ("data", "name", "topology"),
    [
        (fasta(DNA, "1 length=9 circular=False"), "1", "linear"),
        (fasta(DNA, "x [Topology=LINEAR]"), "x", "linear"),
        (fasta(DNA, "tig1 suggestCircular=no"), "tig1", "linear"),
        (fasta(DNA, "tig1|suggestCircular=no|len=9"), "tig1|suggestCircular=no|len=9", "linear"),
        (fasta(DNA, "x suggestCircular=no circular=true"), "x", "circular"),
        (fasta(DNA, "x a linear plasmid, noncircular=no"), "x", "circular"),
        (fasta(DNA, ""), "record_1", "circular"),
        (genbank(DNA, topology="LINEAR"), "one", "linear"),
        (genbank(DNA, locus="LOCUS\tlinear_1\t257 bp\tDNA"), "linear_1", "circular"),
        (genbank(DNA, locus="LOCUS my circular 5 bp one 257bp ds-DNA linear"), "my", "linear"),
        (genbank(DNA, locus="LOCUS       257 bp DNA linear"), "record_1", "linear"),
        (genbank(DNA, locus="LOCUS x Linear"), "x", "linear"),
        (embl(DNA, "circular1", "Linear"), "circular1", "linear"),
        (snapgene(DNA, circular=False), "sequence", "linear"),
        (genbank(DNA, locus="LOCUS x DNA linear 257 bp"), "x", "linear"),
        (genbank(DNA, locus="LOCUS x linearized DNA circular"), "x", "circular"),
        (genbank(DNA, locus="LOCUS x 257 bp DNA\n        linear SYN"), "x", "linear"),
        (embl(DNA, "x linearized"), "x", "circular"),
        (genbank(DNA, locus="LOCUS GFP_238aa DNA linear"), "GFP_238aa", "linear"),
    ],
    ids=range(19),
)
def test_names_and_topology(data, name, topology):
    [row], errors, notices = read(data)
    assert (row.id, row.topology, errors) == (name, topology, [])
    assert ["states no topology" in notice for notice in notices] == [True] * (name == "linear_1")
    assert row.model == {"linear": "linear", "circular": "dihedral"}[topology]
    assert row[4:9] == oracles.tally(DNA, topology == "circular")


def test_a_wrong_declared_length_warns_with_both():
    [row], _, [notice] = read(genbank(DNA, locus="LOCUS one 999 bp DNA circular"))
    assert row.length == 257
    assert "says 999 bp but the sequence has 257" in notice


@pytest.mark.parametrize(
    ("format", "data"),
    [("genbank", genbank(DNA)), ("embl", embl(DNA)), ("snapgene", snapgene(DNA))],
)
@pytest.mark.filterwarnings("ignore::Bio.BiopythonParserWarning")
def test_biopython_reads_our_fixtures_alike(format, data):
    file = io.BytesIO(data) if format == "snapgene" else io.StringIO(data)
    assert oracles.tally(str(SeqIO.read(file, format).seq)) == assert_clean(data)[0][4:9]
