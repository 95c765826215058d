"""Zip and tar archives, and folders."""

import gzip

import pytest

from dnaring import scan

from reading import CSV, DNA, GFF, as_tar, as_zip, read
from support import fasta, genbank

CLUTTER = {
    "README.md": "# Data\n\n> Please cite us.\n\nThanks for reading\n",
    "counts.txt": "3 5\n4 6\n",
    "genes.gff": GFF.split("##FASTA")[0],
    "picture.png": "\x89PNG\0\0",
    "._a.fa": "\0\5\x16\7",
    "words.tsv": "id\tword\na\tGAATTC\n",
}
FILES = {"a.fa": fasta(DNA), "sub/b.gb": genbank(DNA), "sub/c.csv": CSV}
packers = pytest.mark.parametrize("pack", [as_zip, as_tar])


@packers
def test_members_are_named_and_clutter_is_passed_over(pack, folder):
    data = pack({**CLUTTER, **FILES})
    (folder / "x").write_bytes(data)
    assert [row.file for row in scan("x")] == [f"x/{name}" for name in FILES]
    rows, errors, notices = read(gzip.compress(pack({"in": data})))
    assert (rows[0].file, len(rows), errors, notices) == ("<stream>/in/a.fa", 3, [], [])


@packers
def test_damage_depth_and_finding_nothing_are_errors(pack):
    rows, errors, _ = read(pack({"bad.fa": "\0\0", "cut": genbank(DNA)[:-9], **FILES}))
    assert (len(rows), [error.file[9:] for error in errors]) == (3, ["bad.fa", "cut"])
    assert "holds no sequences" in read(pack(CLUTTER))[1][0].cause
    data = whole = pack(FILES)
    for _ in range(4):
        data = pack({"x": data})
    assert "nested" in read(data)[1][0].cause
    for cut in range(512, len(whole.rstrip(b"\0")), 256):
        assert read(whole[:cut])[1]


@packers
def test_flyes_table_in_an_archive(pack):
    info = "#seq_name\tlength\tcov.\tcirc.\ncontig_1\t257\t9\tN\n"
    files = {"assembly_info.txt": info, "assembly.fasta": fasta(DNA, "contig_1")}
    assert read(pack(files))[0][0].topology == "linear"
    [row], _, notices = read(pack(dict(reversed(files.items()))))
    assert row.topology == "linear" or "too late" in notices[0]


def test_a_folder_with_link_loops(folder):
    (folder / "d/sub").mkdir(parents=True)
    for name, text in {**CLUTTER, **FILES, "../outside.fa": fasta(DNA)}.items():
        (folder / "d" / name).write_text(text)
    for link, target in {"sub/back": "..", "up": "..", "self": "self"}.items():
        (folder / "d" / link).symlink_to(target)
    assert [row.file for row in scan("d")] == [f"d/{name}" for name in FILES]


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (as_zip({"p.geneious": "<geneious>"}), "Geneious"),
        (as_zip({"xl/workbook.xml": ""}), "Excel"),
        (as_zip({"word/document.xml": ""}), "Word"),
        (gzip.compress(b"BAM\1\0"), "BAM"),
        (b"ABIF\0", "AB1"),
        (b"C'A\x1a\0", "2bit"),
        (f" 2 257\n101  {DNA}\n102  {DNA}\n", "PHYLIP"),
        (f"CLUSTAL W\n\n1  {DNA}\n2  {DNA}\n", "Clustal"),
        (f"# STOCKHOLM 1.0\n1  {DNA}\n2  {DNA}\n//\n", "Stockholm"),
    ],
    ids=range(9),
)
def test_known_formats_are_refused_by_name(data, name):
    rows, [error], _ = read(data)
    assert (rows, name in error.cause) == ([], True)


def test_the_proteins_beside_a_genome_are_passed_over_with_a_note():
    rows, errors, notices = read(as_zip({"protein.faa": fasta("MKVLE"), "genomic.fna": fasta(DNA)}))
    assert (len(rows), errors) == (1, [])
    assert notices == ["<stream>/protein.faa: passed over: it is named as protein"]
