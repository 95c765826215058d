"""dnaring shuffle."""

import io
import signal
import tracemalloc

import pytest
from Bio import SeqIO

from dnaring._words import circuits

from support import fasta, genbank, process, random_dna, started
from word_oracles import kept

DNA = random_dna(500, 1)


def parsed(text):
    return {r.description: str(r.seq) for r in SeqIO.parse(io.StringIO(text), "fasta")}


def test_each_record_is_shuffled_by_its_own_topology(cli, folder):
    rna = fasta(DNA.replace("T", "U").lower(), "rna")
    (folder / "a").write_text(genbank(DNA, "open", "linear") + rna)
    status, out, err = cli("shuffle a -n 2 --keep 3 --seed 1")
    shuffles = parsed(out)
    assert (status, err, len(set(shuffles.values()))) == (0, "", 4)
    assert list(shuffles)[1:3] == [
        "open_shuffle_2 topology=linear",
        "rna_shuffle_1 topology=circular",
    ]
    for header, text in shuffles.items():
        original, circular = (DNA, False) if "open" in header else (DNA.replace("T", "U"), True)
        assert kept(text, 3, circular) == kept(original, 3, circular)


@pytest.mark.parametrize(
    "header",
    [
        "k21_7 flag=3 multi=9.0000 len=521",
        "NODE_1_length_521_cov_9.000000_cutoff_0_type_circular",
        "NODE_1_length_521_cov_9.000000",
        "ptg000001l",
        "ctg4_21x_l",
        "u1ctg_len-521_circular-possibly_depth-3-2-1_duplicated-no",
        "tig00000001 len=521 reads=9 class=contig suggestCircular=yes trim=9-400",
        "tig1|suggestCircular=yes|trim=9-400|topology=linear",
        "EDGE_1_length_521_cov_9.0:EDGE_1_length_521_cov_9.0;",
        "12+,7-(circular)",
        "x\x1b[2J",
    ],
)
@pytest.mark.parametrize("topology", ["", "--topology linear", "--topology circular"])
def test_the_output_reads_back_as_the_same_molecule(cli, folder, header, topology):
    (folder / "a.fa").write_text(fasta(DNA + DNA[:21], header))
    cli(f"shuffle a.fa --keep 12 -o b.fa {topology}")
    [before], after = cli(f"scan a.fa {topology}").rows, cli("scan b.fa")
    same = "topology", "length", "n_at", "alternations"
    assert [after.rows[0][column] for column in same] == [before[column] for column in same]
    assert (after.err, "\x1b" in after.out) == ("", False)


def test_a_records_shuffles_depend_on_the_seed_and_on_it_alone(cli, folder):
    texts = [fasta(random_dna(900, i % 9), f"r{i}") for i in range(12)]
    texts += [fasta(random_dna(900, i), f"record_{i}") for i in range(13, 16)]
    (folder / "a.fa").write_text("".join(texts))
    (folder / "b.fa").write_text("".join(texts[::-1]))
    first = cli("shuffle a.fa -n 90")
    again = process("shuffle", "b.fa", "-n", 90, "-j", 2, "--seed", first.err.split()[2])
    assert parsed(again.stdout.decode()) == parsed(first.out)
    assert len(set(parsed(first.out).values())) == 1350


def test_problems_are_said_and_good_records_still_come(cli, folder):
    (folder / "a.fa").write_text(fasta("ACTG" * 3, "ring") + fasta("NN", "bad") + fasta(DNA))
    status, out, err = cli("shuffle a.fa --seed 1")
    assert (status, len(parsed(out))) == (1, 2)
    assert "record ring: every shuffle drawn is the input, or a rotation of it" in err
    assert "(bad), line 3: the record has no usable base" in err


@pytest.mark.parametrize(
    ("options", "cause"),
    [("--keep 13", "limit of 12"), ("-o x.tsv", "are FASTA"), ("-o x.fa", "limit of 99 ")],
)
def test_refusals(cli, folder, options, cause, monkeypatch):
    monkeypatch.setattr(circuits, "MAX_LENGTH", 99)
    (folder / "a.fa").write_text(fasta(DNA))
    status, out, err = cli(f"shuffle a.fa {options}")
    assert (status, out, cause in err, len(list(folder.iterdir()))) == (2, "", True, 1)


def test_memory_is_a_few_bytes_a_base_whatever_the_number(cli, folder):
    (folder / "a.fa").write_text(fasta(DNA * 4000))
    cli("shuffle a.fa -o b.fa")  # Imports are not counted.
    tracemalloc.start()
    assert cli("shuffle a.fa -n 12 -o b.fa").status == 0
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * 2_000_000


@pytest.mark.parametrize("jobs", "12")
def test_an_endless_run_streams_until_ctrl_c(folder, jobs):
    (folder / "a.fa").write_text(fasta(DNA * 999))
    with started("shuffle", "a.fa", "-n", "1e9", "--seed", "1", "-j", jobs) as child:
        child.stdout.readline()
        child.send_signal(signal.SIGINT)
        assert (child.communicate(timeout=60)[1], child.returncode) == (b"", 130)
