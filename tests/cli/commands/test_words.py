"""dnaring words."""

import os
import re

import pytest

import dnaring

from support import fasta, on_terminal, process, random_dna

DNA = random_dna(9000, 1).replace("GATC", "GTAC")


@pytest.fixture(autouse=True)
def _genome(folder):
    (folder / "a.fa").write_text(fasta(DNA))


def test_a_pipe_gets_every_row(cli):
    rows = cli("words a.fa --fdr --sort").rows
    assert list(rows[0]) == [*dnaring.WordRow._fields, "q_value"]
    assert (len(rows), rows[0]["word"], rows[0]["observed"]) == (256, "GATC", "0")


def test_motifs_are_repeated_or_listed(cli):
    status, out, err = outcome = cli("words a.fa --word g^atc,CG --word CCWGG --strands both")
    assert [(row["word"], row["keep"]) for row in outcome.rows] == [
        ("GATC", "3"),
        ("CG", "1"),
        ("CCWGG", "4"),
    ]
    assert (status, err, out.count("\texact\n")) == (0, "", 3)


def test_a_terminal_gets_the_extremes_and_the_way_to_the_rest():
    screen = on_terminal("words", "a.fa")
    shown = re.findall(r"\n([ACGT]{4}) ", screen)
    assert (len(shown), shown[0], shown[10]) == (20, "GATC", "GTAC")
    assert "file a.fa, id one, topology circular, keep 3, method exact" in screen
    assert "of 256 rows. -o FILE" in screen
    assert on_terminal("words", "a.fa", "--format", "table").count(" exact") == 256


def test_a_seed_is_reported_only_for_shuffles_and_repeats_the_run(cli):
    line = "words a.fa --word GCCNNNNNGGC,CAG --keep 2 --shuffles 50"
    first = cli(line)
    seed = first.err.split()[2]
    assert cli(line, "--seed", seed).out == first.out
    [row, _] = dnaring.words("a.fa", motifs="GCCNNNNNGGC,CAG", keep=2, shuffles=50, rng=int(seed))
    assert first.rows[0]["sd"] == repr(row.sd)


@pytest.mark.parametrize(
    ("options", "mend"),
    [("-k 9", "--word"), ("-k 4 --word CG", "not both"), ("--word GAXC", "'X'"), ("-k 0", "2")],
)
def test_a_bad_request_is_refused_before_any_file_is_opened(cli, options, mend):
    status, out, err = cli(f"words absent.fa {options}")
    assert (status, out, err.count("\n"), mend in err) == (2, "", 1, True)


def test_an_exact_table_loads_neither_numba_nor_scipy():
    result = process("words", "a.fa", "-k", 5, env={**os.environ, "PYTHONPROFILEIMPORTTIME": "1"})
    imported = set(re.findall(r"\| +(\w+)$", result.stderr.decode(), re.MULTILINE))
    assert imported & {"numpy", "numba", "scipy"} == {"numpy"}
