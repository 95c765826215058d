"""CSV and TSV, and the numbered listings that only look like them."""

import csv
import io

import pytest

import oracles
from reading import DNA, assert_clean, read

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
