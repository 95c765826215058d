"""dnaring sample."""

import gzip

import numpy as np
import pytest

import dnaring

from support import genbank, process, random_dna, table


def test_one_seed_gives_the_same_chains_in_every_format(cli, folder):
    line = "sample --at 70 --gc 100 --alternations 20 -n 4000 --seed 5"
    expected = dnaring.sample(70, 100, 20, size=4000, rng=5)
    words = ["".join(map(str, row)) for row in expected.tolist()]
    assert cli(line, "-o", "x.npy") == (0, "", "")
    loaded = np.load(folder / "x.npy")
    assert (loaded.dtype, loaded.tolist()) == (np.uint8, expected.tolist())
    assert cli(line, "--format", "bits").out.split() == words
    assert [row["chain"] for row in cli(line, "--format", "tsv").rows] == words
    letters = "".join(text for text in cli(line).out.splitlines() if text[0] != ">")
    assert letters.translate(str.maketrans("ATGC", "1100")) == "".join(words)
    assert letters.count("A") / letters.count("T") == pytest.approx(1, abs=0.02)


def test_controls_like_a_sequence(cli, folder):
    (folder / "a.gb").write_text(genbank("AAGGA") + genbank(random_dna(90, 1) + "N", "b", "linear"))
    assert "using the first, one" in cli("sample --like a.gb").err
    assert "1 ambiguous" in cli("sample --like a.gb --record b -n 3 -o c.fa").err
    real, *controls = cli("scan a.gb c.fa").rows[1:]
    same = "topology", "model", "n_at", "n_gc", "alternations"
    assert [[row[c] for c in same] for row in controls] == [[real[c] for c in same]] * 3


@pytest.mark.parametrize(("model", "alpha"), [("dihedral", 30), ("linear-mirror", 31)])
def test_sample_piped_to_scan_gives_what_was_asked(model, alpha):
    drawn = process(
        "sample", "--at", 90, "--gc", 60, "--alternations", alpha, "-n", 50, "--model", model
    )
    rows = table(process("scan", "-", input=gzip.compress(drawn.stdout)).stdout.decode())
    assert [(r["n_at"], r["n_gc"], r["alternations"]) for r in rows] == [
        ("90", "60", str(alpha))
    ] * 50


def test_controls_are_like_the_cut_molecule(cli, folder):
    ring = random_dna(90, 1)
    (folder / "a.fa").write_text(f">k21_1 flag=3\n{ring}{ring[:21]}\n" * 3)
    cut, whole = (
        cli(f"sample --like a.fa --format bits --overlap {o}") for o in ("stated", "none")
    )
    assert (len(cut.out.strip()), len(whole.out.strip())) == (90, 111)
    assert "was cut from 3 records" in cut.err
