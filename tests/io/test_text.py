"""Encodings, line ends and layouts give the same result as a clean file."""

import gzip
import textwrap

import pytest

from dnaring._io import archives, text

from reading import CSV, DNA, GFA, GFF, RTF, TEXTS, assert_clean, read
from support import fasta, genbank, snapgene, wrapped

DISGUISES = {
    "plain": str.encode,
    "bom": lambda s: s.encode("utf-8-sig"),
    "utf-16": lambda s: s.encode("utf-16"),
    "utf-16-le": lambda s: s.encode("utf-16-le"),
    "utf-16-be": lambda s: s.encode("utf-16-be"),
    "utf-32": lambda s: s.encode("utf-32"),
    "crlf": lambda s: s.replace("\n", "\r\n"),
    "cr": lambda s: s.replace("\n", "\r"),
    "blank lines": lambda s: "\n \n" + s.replace("\n", "\n\n"),
    "trailing blanks": lambda s: s.replace("\n", " \t\n"),
    "no-break spaces": lambda s: s.replace(" ", "\u00a0"),
    "indented": lambda s: "  " + s.replace("\n", "\n  "),
    "no final newline": str.rstrip,
    "comments": lambda s: "# ACGTACGT\n; by hand\n" + s,
    "title": lambda s: "@ the bench: my DNA\nDATA\nContact\nGATA3 cDNA\n\n" + s,
    "gzip twice": lambda s: gzip.compress(gzip.compress(s.encode())),
    "gzip of utf-16": lambda s: gzip.compress(s.encode("utf-16")),
}


@pytest.mark.parametrize("format", TEXTS)
@pytest.mark.parametrize("disguise", DISGUISES)
def test_a_disguise_changes_nothing(format, disguise):
    rows = assert_clean(DISGUISES[disguise](TEXTS[format] * 2), records=2)
    assert {(row.id, row.topology) for row in rows} == {("one", "circular")}


@pytest.mark.parametrize(
    "data",
    [
        DNA,
        wrapped(DNA.lower()),
        "# pasted\n" + genbank(DNA).split("ORIGIN\n")[1],
        fasta(DNA.replace("T", "U")),
        ">one\n; an old-style comment\n" + " ".join(DNA),
        ">one\n" + "\u00a0".join(DNA),
        fasta(DNA, "one " + "x" * 3_000_000),
        f"@one\n{wrapped(DNA)}+one\n{wrapped('@' * len(DNA), 31)}",
        genbank(DNA).replace(
            "ORIGIN\n", "CONTIG      join(X1:1..257,\n            gap(1))\nORIGIN\n"
        ),
        genbank(DNA).replace("//", "CONTIG      join(X1:1..257)\n//"),
        snapgene(DNA),
        "# a long preamble\n\n" * 100_000 + fasta(DNA),
        genbank(DNA).replace(
            "FEATURES", "COMMENT     a\n            //\nID   X; SV 1\n>95%\nFEATURES"
        ),
        GFA,
        GFF.replace("##FASTA", "one\tx\tgene\t2\t9\t.\t+\t.\tID=g\n" * 40_000 + "##FASTA"),
        CSV,
        RTF,
        textwrap.indent(genbank(DNA), " " * 12),
        fasta(DNA) + "# checked\n; twice\n",
        f"5'-{DNA}-3'",
        fasta("5\u2032 " + "\u200b".join(DNA)) + "\u20133\u2019\n",
    ],
    ids=range(21),
)
def test_other_layouts(data):
    assert_clean(data)


@pytest.mark.parametrize("encoding", ["utf-8", "latin-1", "utf-16"])
def test_headers_keep_their_letters(encoding):
    assert assert_clean(fasta(DNA, "pBé-µ café").encode(encoding))[0].id == "pBé-µ"


@pytest.mark.parametrize("size", [1, 5, 4096])
def test_enormous_lines_are_cut_anywhere(size, monkeypatch):
    monkeypatch.setattr(archives, "BLOCK_SIZE", size)
    monkeypatch.setattr(text, "_LONGEST_WHOLE_LINE", 100)
    monkeypatch.setattr("dnaring._io.detect._LOOK_AHEAD", 8)
    assert_clean(f">one {'é' * 200}\r\n{chr(0xA0).join(DNA)}\r\n" * 2, records=2)


def test_every_byte_means_the_same_in_a_long_record_as_in_a_short_one():
    for byte in set(range(256)) - set(b"\r\n"):
        results = [read(b">one\n" + b"AC" * n + b"A" + bytes([byte]) + b"A") for n in (0, 9000)]
        short, long = ((len(errors), [row.skipped for row in rows]) for rows, errors, _ in results)
        assert short == long
