"""dnaring list."""

import pytest
from Bio import SeqIO


def test_list(cli):
    assert cli("list --at 3 --gc 3") == (0, "000111\n001011\n010101\n", "")
    assert [row["alternations"] for row in cli("list --at 3 --gc 3 --format tsv").rows] == list(
        "246"
    )
    _, out, err = cli("list --at 50 --gc 50 --alternations 50 --limit 2")
    assert (len(out.split()), "79,898,207,099,804,793,165,091,506 chains" in err) == (2, True)
    assert cli("list --at 3 --gc 3 --alternations 3 --format json").out == "[]\n"


@pytest.mark.parametrize("name", ["x.fa", "x.FASTA", "x.fna"])
def test_fasta_in_w_and_s(cli, name):
    line = "list --at 100 --gc 2 --model linear --limit 150"
    assert cli(line, "-o", name).status == 0
    with open(name) as file:
        letters = [str(record.seq) for record in SeqIO.parse(file, "fasta")]
    assert letters == cli(line).out.replace("1", "W").replace("0", "S").split()
    scanned, listed = cli("scan", name).rows, cli(line, "--format", "tsv").rows
    assert [(r["topology"], r["n_at"], r["alternations"]) for r in scanned] == [
        ("linear", "100", r["alternations"]) for r in listed
    ]
