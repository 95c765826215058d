"""CSV and TSV, and the numbered listings that only look like them."""

import csv
import io

import pytest

import oracles
from reading import DNA, assert_clean, read
from support import random_dna

ROWS = [["p, 1", DNA], ["p2", DNA * 900]]


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
@pytest.mark.parametrize("header", [[], [["My sequences", "2026"], ["Name", "Sequence"]]])
def test_a_row_is_a_record(delimiter, quoting, header):
    file = io.StringIO()
    csv.writer(file, delimiter=delimiter, quoting=quoting).writerows(header + ROWS)
    rows, errors, notices = read(file.getvalue())
    assert [(row.id, row[4:9]) for row in rows] == [(n, oracles.tally(s)) for n, s in ROWS]
    assert errors == notices == []


def test_columns_are_found_by_heading_and_bad_rows_are_errors():
    text = f",sequence,topology,name\n0,NA,,a\n1,{DNA},linear,b\n2,{DNA},,c,d\n"
    [row], errors, _ = read(text)
    assert (row.id, row.topology, [error.line for error in errors]) == ("b", "linear", [2, 4])
    assert "several columns" in read(f"a,{DNA},{DNA}\n")[1][0].cause
    assert "line 1: text ignored" in read(f"seq1,MKVLE\nseq2,{DNA}\n")[2][0]


@pytest.mark.parametrize("layout", ["{0}\t{1}\n", "{0} {1}\n", "{1}\t{2}\n"])
def test_positions_are_not_names(layout):
    starts = range(0, len(DNA), 60)
    assert_clean("".join(layout.format(i + 1, DNA[i : i + 60], min(i + 60, 257)) for i in starts))
    assert len(read("".join(layout.format(i, DNA, i) for i in (1, 2, 3)))[0]) == 3


X, Y = random_dna(30, 1), random_dna(31, 2)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (f"tatA\t{X}\ntatC\t{Y}\n", ["tatA", "tatC"]),
        (f"name,sequence\nGATA,{X}\nTATA,{Y}\n", ["GATA", "TATA"]),
        (f"A1 {X}\nA2 {Y}\n", ["A1", "A2"]),
        (f"ACGTAC {X}\nTTGACA {Y}\n", ["sequence"]),
        (f"1-30\t{X}\n31-61\t{Y}\n", ["sequence"]),
    ],
)
def test_names_that_look_like_bases_or_positions(text, names):
    rows, errors, notices = read(text)
    assert ([row.id for row in rows], errors, notices) == (names, [], [])
    assert len(names) == 1 or [row.length for row in rows] == [30, 31]


@pytest.mark.parametrize(
    ("header", "no", "yes"),
    [
        ("name,sequence,circular", "F", "T"),
        ("name,sequence,circular", "0.0", "1.0"),
        ("#name,sequence,circular", "false", "true"),
        ("plasmid,insert,circular", "no", "yes"),
        ("name,sequence,shape", "linear", "unknown"),
    ],
)
def test_ways_to_state_a_topology(header, no, yes):
    rows, errors, notices = read(f"{header}\npA,{X},{no}\npB,{Y},{yes}\n")
    assert ([row.topology for row in rows], errors) == (["linear", "circular"], [])
    assert ["neither circular nor linear" in notice for notice in notices] == [True] * (
        yes == "unknown"
    )


def test_numbered_rows_of_one_width_are_pointed_out():
    rows, _, [notice] = read(f"1\t{Y}\n2\t{Y}\n3\t{X}\n")
    assert (len(rows), "if they are one, remove the numbers" in notice) == (3, True)


@pytest.mark.parametrize("text", [f"5' {X}\n3' {Y}\n", f"one {X}\ntwo {X}\n\none {Y}\ntwo {Y}\n"])
def test_strands_and_alignment_blocks_are_no_table(text):
    rows, errors, _ = read(text)
    assert (rows, len(errors)) == ([], 1)
