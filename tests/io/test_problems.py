"""A bad record or file is a clear error, and its neighbours survive."""

import gzip

import pytest

import oracles
from reading import DNA, RTF, TEXTS, as_bgzf, read
from support import embl, fasta, fastq, genbank, random_dna, snapgene, wrapped


@pytest.mark.parametrize(
    ("bad", "good", "line", "cause"),
    [
        (">bad\nACGT\nACJT\n", "fasta", 3, "'J' is not a nucleotide"),
        (">bad\nACGT\n\nAC€T\n", "fasta", 4, "'\\u20ac' is not a nucleotide"),
        (">bad\nACGT>joined\nACGT\n", "fasta", 2, "'>' is not a nucleotide"),
        (">bad\nMKVLAT\n", "fasta", 2, "protein"),
        (">bad\n\n", "fasta", 1, "no sequence"),
        (">bad\nNN--\n", "fasta", 1, "no usable base"),
        ("@bad\nACGT\n+\nII\n", "fastq", 3, "4 letters but 2 quality scores"),
        ("@bad\nACGT\n+\nIIIII\n", "fastq", 3, "4 letters but 5 quality scores"),
        ("@bad\nACGT\n+\n", "fastq", 3, "4 letters but 0 quality scores"),
        ("@bad\nACGT\n", "fastq", 3, "no + line"),
        ("@bad\n\n+\n\n", "fastq", 1, "no sequence"),
        ("@bad\nAC!T\n+\n@@@@\n", "fastq", 2, "'!'"),
        (genbank(DNA, "bad")[:-40] + "\n", "genbank", 1, "truncated"),
        ("LOCUS bad 9 bp\nFEATURES\n", "genbank", 1, "truncated"),
        ("LOCUS bad 9 bp\nCONTIG join(X:1..9)\n//\n", "genbank", 1, "no sequence"),
        ("LOCUS bad 4 aa\nORIGIN\n 1 mkat\n//\n", "genbank", 1, "protein"),
        ("LOCUS bad 8 bp\nORIGIN\n 1 acgt\nCONTIG x\n 5 acgt\n//\n", "genbank", 1, "interrupted"),
        (embl(DNA, "bad")[:-3], "embl", 1, "truncated"),
        (">bad\nACGT\nchr2\nACGT\n", "fasta", 3, "'chr2' looks like a name"),
    ],
    ids=range(19),
)
@pytest.mark.parametrize("last", [False, True])
def test_a_bad_record_is_named_and_its_neighbours_survive(bad, good, line, cause, last):
    rows, [error], _ = read(TEXTS[good] + bad + TEXTS[good] * (not last))
    line += TEXTS[good].count("\n")
    assert [row[4:9] for row in rows] == [oracles.tally(DNA)] * (2 - last)
    assert (error.file, error.record, error.number, error.line) == ("<stream>", "bad", 2, line)
    assert str(error).startswith(f"<stream>, record 2 (bad), line {line}: ")
    assert cause in error.cause


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b" \n\n", "empty"),
        (gzip.compress(b""), "empty"),
        (b"# only a comment\n", "holds no sequences"),
        (b"name\tlength\ncontig_1\t70606\n", "holds no sequences"),
        (b"12 13 14\n", "no sequence"),
        (b"PK\3\4\0\0one.fa\n>one\nACGT\n", "zip archive is truncated or damaged"),
        (b"MKVLAAGIEELPQRST\nMKVLAAGIEE\n", "protein"),
        (b"ACGTACGTJACGTACGT\nACGT\n", "'J'"),
        (b"@one\nACGT", "truncated"),
        (fasta(DNA).encode("utf-16")[:-1], "truncated"),
        (snapgene(DNA)[:19], "holds no DNA"),
        (snapgene(DNA)[:100], "truncated"),
        (snapgene("ACGT9 ACGT"), "damaged"),
        (snapgene(DNA)[:-2], "truncated"),
        (as_bgzf(fasta(DNA).encode()), "lacks the empty block"),
        (b"chr1\t2489\t6\t60\t61\nchrM\t16569\t9\t60\t61\n", "holds no sequences"),
        (b"chr1 ACGTTGCAAT\nchr2 ACGTTGCAAT\n", "looks like a name"),
    ],
    ids=range(18),
)
def test_a_bad_file_yields_no_row(data, cause):
    rows, [error], _ = read(data)
    assert (rows, error.file) == ([], "<stream>")
    assert cause in error.cause


@pytest.mark.parametrize("data", [wrapped(DNA) + fasta(DNA), genbank(DNA) + genbank(DNA)[1:]])
def test_letters_outside_any_record_are_not_dropped_in_silence(data):
    rows, [error], _ = read(data)
    assert (len(rows), "belong to no record" in error.cause) == (1, True)


@pytest.mark.parametrize("first", ["@bad\n\n+\n\n", "@bad\n"])
def test_a_bad_first_read_is_no_title(first):
    rows, [error], _ = read(first + fastq(DNA))
    assert (len(rows), error.record) == (1, "bad")


@pytest.mark.parametrize("format", ["fastq", "genbank", "embl"])
def test_a_record_cut_anywhere_yields_no_row(format):
    whole = TEXTS[format]
    for cut in range(1, len(whole) - 1):
        rows, errors, notices = read(whole + whole[:cut])
        assert len(rows) == 1
        assert errors or notices


def test_a_stray_letter_far_into_a_file_has_the_right_line():
    body = wrapped(random_dna(60, seed=2) * 30_000)
    _, [error], _ = read(f">one\n{body}AC!T\n{body}".replace("\n", "\r\n"))
    assert error.line == 30_002


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("AACGTTAGGCATCA\nTTGCAATCCGTAGT\n", "two strands"),
        (">x\n1 AACGTTA GGCATCA\n  TTGCAAT CCGTAGT\n", "two strands"),
        ("5'-ACGT-3'\n5'-AAGG-3'\n", "out of place"),
        ("3'-ACGT-5'\n", "out of place"),
        (">x\nMKXVWHRDA\n", "protein"),
        (">x\nACGT\nchrX\nACGT\n", "looks like a name"),
        (RTF[:-9], "truncated"),
    ],
    ids=range(7),
)
def test_what_only_looks_like_one_strand_is_refused(data, cause):
    rows, [error], _ = read(data)
    assert (rows, cause in error.cause) == ([], True)


@pytest.mark.parametrize(
    ("data", "note"),
    [("@a\nAG\n+b\nII\n", "another read"), (">a\nA\n#>b\nG\n", "follow a comment")],
)
def test_a_doubt_is_noted_once_a_file(data, note):
    rows, _, [notice] = read(data * 3)
    assert (len(rows), note in notice) == (3, True)


@pytest.mark.parametrize("symbol", "?~X")
def test_unknown_letters_are_skipped(symbol):
    [row], _, _ = read(fasta(symbol * 70 + DNA))
    assert row[4:9] == oracles.tally("N" * 70 + DNA)
